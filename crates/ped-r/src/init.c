// Registers the compiled functions with R.

#include <stdint.h>

#include <Rinternals.h>
#include <R_ext/Rdynload.h>

SEXP peddiff_joined(SEXP strings, SEXP codes, SEXP rows, SEXP is_utf8_native);
SEXP savvy_call_job__ffi(SEXP request, SEXP tick);
SEXP savvy_option_names__ffi(SEXP command);

// R must not jump over Rust's frames, so savvy returns a failure, with the lowest bit of its pointer
// set. It is a message, or a jump that was held up, such as that of an interrupt.
static SEXP unwrapped(SEXP result) {
    if (((uintptr_t)result & 1) == 0) {
        return result;
    }
    SEXP failure = (SEXP)((uintptr_t)result - 1);
    if (TYPEOF(failure) == CHARSXP) {
        Rf_errorcall(R_NilValue, "%s", CHAR(failure));
    }
    R_ContinueUnwind(failure);
}

static SEXP call_job(SEXP request, SEXP tick) {
    return unwrapped(savvy_call_job__ffi(request, tick));
}

static SEXP option_names(SEXP command) {
    return unwrapped(savvy_option_names__ffi(command));
}

static SEXP check_interrupt(void) {
    R_CheckUserInterrupt();
    return R_NilValue;
}

void R_init_peddiff(DllInfo *library) {
    static const R_CallMethodDef functions[] = {
        {"call_job", (DL_FUNC)&call_job, 2},
        {"joined", (DL_FUNC)&peddiff_joined, 4},
        {"option_names", (DL_FUNC)&option_names, 1},
        {"check_interrupt", (DL_FUNC)&check_interrupt, 0},
        {NULL, NULL, 0},
    };
    R_registerRoutines(library, NULL, functions, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
}
