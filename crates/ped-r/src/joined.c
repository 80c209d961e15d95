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

static SEXP cell_at(const SEXP *cells, R_xlen_t row) {
    return cells[row] == NA_STRING ? R_BlankString : cells[row];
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

static bool has_latin1(const SEXP *cells, R_xlen_t start, R_xlen_t end) {
    for (R_xlen_t row = start; row < end; row++) {
        if (Rf_getCharCE(cell_at(cells, row)) == CE_LATIN1) {
            return true;
        }
    }
    return false;
}

// The next strings after the first `done`, valid until the next call, and empty after the last.
// Each has its bytes and then a zero, with no bytes for NA. Some spaces may follow.
// NULL if a string may be in another encoding than UTF-8, by its mark or by `is_utf8_native`.
SEXP peddiff_joined(SEXP strings, SEXP done, SEXP is_utf8_native) {
    const SEXP *cells = STRING_PTR_RO(strings);
    R_xlen_t count = XLENGTH(strings), start = (R_xlen_t)Rf_asReal(done), row = start, used = 0;
    if (start >= count) {
        return Rf_allocVector(RAWSXP, 0);
    }
    R_xlen_t first_size = (R_xlen_t)LENGTH(cell_at(cells, start)) + 1;
    SEXP piece = first_size > PIECE_BYTES ? Rf_allocVector(RAWSXP, first_size) : shared_buffer();
    PROTECT(piece);
    Rbyte *bytes = RAW(piece);
    R_xlen_t room = XLENGTH(piece);
    for (; row < count; row++) {
        if (row + LOOK_AHEAD < count) {
            // A string's header and its first bytes may be on two cache lines.
            const char *ahead = (const char *)cells[row + LOOK_AHEAD];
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
