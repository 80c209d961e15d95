//! Preconditions that fail.

use std::fmt;

use ped_core::Side;

/// Why an algorithm has no answer for a pair. The default solver of `ped-exact` takes any pair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unsupported {
    /// These two, in A and in B, have a parent but no label.
    UnlabelledChildren(String, String),
    /// In this pedigree not every child can be put exactly one generation below its parents.
    NotGenerational(Side),
    /// No matching keeps generations and has fewer than this many edits between every two.
    TooDifferent(usize),
    /// The algorithm's tables would need `size` of what `unit` names, which is over its limit.
    TooLarge {
        /// What is counted.
        unit: &'static str,
        /// How many the pair needs, at least.
        size: u64,
        /// How many are allowed.
        limit: u64,
    },
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnlabelledChildren(a, b) => write!(
                f,
                "everyone with a parent must be labelled in one of the pedigrees, \
                 but {a:?} in A and {b:?} in B are not"
            ),
            Self::NotGenerational(side) => write!(
                f,
                "{side:?} is not generational: its children cannot all be put exactly one \
                 generation below their parents"
            ),
            Self::TooDifferent(k) => write!(
                f,
                "no matching that keeps generations has fewer than k = {k} edits between every \
                 two of them"
            ),
            Self::TooLarge { unit, size, limit } => {
                write!(f, "the pair needs at least {size} {unit}, and the limit is {limit}")
            }
        }
    }
}

impl std::error::Error for Unsupported {}
