//! Reports on a comparison.
