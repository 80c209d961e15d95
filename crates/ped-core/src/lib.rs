//! The model that every `ped` crate shares.
//!
//! A [`Pedigree`] is a validated, immutable family graph. A [`Pair`] puts two of them side by side
//! and fixes who is *labelled*: known to be the same individual in both. A [`Matching`] says who
//! corresponds to whom. A parent–child link is *kept* if its image is a link too, and the distance
//! of a matching is the number of links, in either pedigree, that are not kept. Solvers search for
//! the matching of least distance within a [`Budget`], and return a [`Solution`].
//!
//! ```
//! use ped_core::{Matching, Pair, Pedigree, Sex};
//!
//! let truth = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Female)])?;
//! let inferred = Pedigree::from_rows([("kid", Some("M0001"), None, Sex::Female)])?;
//! let pair = Pair::new(&truth, &inferred);
//!
//! // The labels alone keep no link. Recognising M0001 as rex leaves only the missing dam.
//! let mut matching: Matching = pair.labels().clone();
//! assert_eq!(pair.distance(&matching)?, 3);
//! matching.insert(truth.find("rex").unwrap(), inferred.find("M0001").unwrap());
//! assert_eq!(pair.distance(&matching)?, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod comparison;

mod budget;
mod certainty;
mod individual;
mod matching;
mod pair;
mod pedigree;
mod side;
mod solution;
mod spreadsheet;
mod statistics;
mod threads;

pub use budget::{Bounds, Budget};
pub use certainty::{Alternative, Certainty, Verdict};
pub use individual::{Individual, Sex};
pub use matching::Matching;
pub use pair::{Dummies, Edit, InvalidMatching, LabelOptions, Labels, Pair, Side};
pub use pedigree::{
    InvalidPedigree, ParentColumns, Pedigree, PedigreeBuilder, Problem, ProblemKind, Record,
    Validation,
};
pub use solution::Solution;
pub use spreadsheet::spreadsheet_safe;
pub use statistics::{Step, Stop};
