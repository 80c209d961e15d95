//! The options that say how files are read and labelled.
