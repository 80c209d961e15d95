//! The edit-distance algorithms of *Comparing Pedigree Graphs* that go generation by generation.
//!
//! | module | section | needs | result |
//! |---|---|---|---|
//! | [`two_generation`] | 4.1 | every child labelled | exact |
//! | [`dp`] | 4.2 | generational pedigrees, few differences | upper bound |
//! | [`k_best`] | 4.3 | generational pedigrees | upper bound |
//!
//! They rest on the solvers in [`assignment`] and on the common [`generations`] of a pair.
//!
//! ```
//! use ped_core::{Budget, Pair, Pedigree, Sex};
//!
//! let pup = |id, sire| (id, Some(sire), None, Sex::Female);
//! let truth = Pedigree::from_rows([pup("ada", "rex"), pup("bea", "rex"), pup("cleo", "max")])?;
//! let found = Pedigree::from_rows(["ada", "bea", "cleo"].map(|id| pup(id, "M0001")))?;
//! let solution = ped_edit::two_generation::solve(&Pair::new(&truth, &found), &Budget::unlimited())?;
//! assert_eq!((solution.distance(), solution.is_optimal()), (2, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod assignment;
pub mod dp;
mod error;
pub mod generations;
pub mod k_best;
mod kinds;
mod layer;
mod sweep;
pub mod two_generation;
mod weights;

pub use error::Unsupported;
pub use kinds::complete;
