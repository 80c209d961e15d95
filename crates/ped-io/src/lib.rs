//! Reading and writing pedigree files and comparison reports.

pub mod report;
