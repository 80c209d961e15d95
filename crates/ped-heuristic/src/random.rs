//! The paper's random matching by descendant splits.
