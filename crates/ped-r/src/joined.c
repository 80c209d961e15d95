// Copying a character vector, a piece at a time.
//
// R's strings lie all over memory, and fetching them one by one from Rust took longer than parsing
// the same table from a file. Here the processor is told which it will need next, and each piece
// goes through the same buffer, which stays in the cache.

#include <stdbool.h>
#include <string.h>

#include <Rinternals.h>

enum { LOOK_AHEAD = 16, PIECE_BYTES = 1 << 17, PADDING = ' ' };

static SEXP shared_buffer(void) {
    static SEXP buffer = NULL;
    if (buffer == NULL) {
        SEXP made = PROTECT(Rf_allocVector(RAWSXP, PIECE_BYTES));
        R_PreserveObject(made);
        UNPROTECT(1);
        buffer = made;
    }
    return buffer;
}

// A character vector, or a factor's levels and its codes, which count from 1.
typedef struct {
    const SEXP *strings;
    R_xlen_t count;
    const int *codes;
} Cells;

// Where a row's string is listed. NULL if it has none.
static inline const SEXP *place_of(Cells cells, R_xlen_t row) {
    R_xlen_t at = cells.codes == NULL ? row : (R_xlen_t)cells.codes[row] - 1;
    return at >= 0 && at < cells.count ? cells.strings + at : NULL;
}

static inline SEXP cell_at(Cells cells, R_xlen_t row) {
    const SEXP *place = place_of(cells, row);
    return place == NULL || *place == NA_STRING ? R_BlankString : *place;
}

static bool is_ascii(const Rbyte *bytes, R_xlen_t size) {
    unsigned long all = 0, word;
    R_xlen_t at = 0;
    for (; at + (R_xlen_t)sizeof word <= size; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        all |= word;
    }
    for (; at < size; at++) {
        all |= bytes[at];
    }
    return (all & (~0UL / 0xff * 0x80)) == 0;
}

static bool has_latin1(Cells cells, R_xlen_t start, R_xlen_t end) {
    for (R_xlen_t row = start; row < end; row++) {
        if (Rf_getCharCE(cell_at(cells, row)) == CE_LATIN1) {
            return true;
        }
    }
    return false;
}

// Some of the cells after the first `rows[0]` and up to `rows[1]`, valid until the next call.
// Each has its bytes and then a zero, with no bytes for NA. Some spaces may follow.
// NULL if a string may be in another encoding than UTF-8, by its mark or by `is_utf8_native`.
SEXP peddiff_joined(SEXP strings, SEXP codes, SEXP rows, SEXP is_utf8_native) {
    Cells cells = {STRING_PTR_RO(strings), XLENGTH(strings), Rf_isNull(codes) ? NULL : INTEGER(codes)};
    R_xlen_t start = (R_xlen_t)REAL(rows)[0], end = (R_xlen_t)REAL(rows)[1], row = start, used = 0;
    if (start < 0 || start >= end || end > XLENGTH(Rf_isNull(codes) ? strings : codes)) {
        Rf_error("the column has no such rows");
    }
    R_xlen_t first_size = (R_xlen_t)LENGTH(cell_at(cells, start)) + 1;
    SEXP piece = first_size > PIECE_BYTES ? Rf_allocVector(RAWSXP, first_size) : shared_buffer();
    PROTECT(piece);
    Rbyte *bytes = RAW(piece);
    R_xlen_t room = XLENGTH(piece);
    for (; row < end; row++) {
        if (row + 2 * LOOK_AHEAD < end) {
            __builtin_prefetch(place_of(cells, row + 2 * LOOK_AHEAD));
            // A string's header and its first bytes may be on two cache lines.
            const char *ahead = (const char *)cell_at(cells, row + LOOK_AHEAD);
            __builtin_prefetch(ahead);
            __builtin_prefetch(ahead + 55);
        }
        SEXP cell = cell_at(cells, row);
        R_xlen_t size = (R_xlen_t)LENGTH(cell) + 1;
        if (size > room - used) {
            break;
        }
        memcpy(bytes + used, CHAR(cell), size);
        used += size;
    }
    if (!is_ascii(bytes, used) && (!Rf_asLogical(is_utf8_native) || has_latin1(cells, start, row))) {
        piece = R_NilValue;
    } else if (used < room / 2) {
        piece = Rf_allocVector(RAWSXP, used);
        memcpy(RAW(piece), bytes, used);
    } else {
        memset(bytes + used, PADDING, room - used);
    }
    UNPROTECT(1);
    return piece;
}
