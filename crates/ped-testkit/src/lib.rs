//! Shared by the workspace's tests: plain algorithms written from the definitions, and seeded
//! random pedigrees to compare the fast ones with them on.

mod enumeration;
mod random;
mod text;

pub use enumeration::{enumerated_distance, for_each_matching, plain_distance};
pub use random::{Case, random_pedigree, renamed, rewired, rng};
pub use text::{pedigree, rows, to_text};
