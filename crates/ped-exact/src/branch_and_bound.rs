//! The paper's plain branch-and-bound.
