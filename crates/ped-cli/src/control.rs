//! Time limit, threads, Ctrl-C and live progress.
