//! Branching.
