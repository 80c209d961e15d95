//! The options that choose an edit-distance algorithm.
