//! The answer, with its evidence.

use std::fmt;

use ped_core::Matching;

/// The answer to a question of isomorphism.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Yes: this matching covers all of A and keeps every link.
    Isomorphic(Matching),
    /// No.
    NotIsomorphic(Reason),
    /// The budget ran out first.
    Undecided,
}

impl Outcome {
    /// The matching, if the answer is yes.
    pub fn into_matching(self) -> Option<Matching> {
        match self {
            Self::Isomorphic(matching) => Some(matching),
            _ => None,
        }
    }

    pub(crate) fn of(search: Result<Matching, Stop>) -> Self {
        match search {
            Ok(matching) => Self::Isomorphic(matching),
            Err(Stop::Refuted(reason)) => Self::NotIsomorphic(reason),
            Err(Stop::Spent) => Self::Undecided,
        }
    }
}

/// Why there is no isomorphism. It displays as a sentence, with IDs quoted and escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    kind: ReasonKind,
    text: String,
}

/// The sort of evidence that a [`Reason`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReasonKind {
    /// The numbers of individuals, of links, or of individuals of some description do not fit.
    Counts,
    /// A labelled individual is male in one pedigree and female in the other.
    Sex,
    /// A labelled individual, or an ancestor of one, has other relatives in A than in B.
    Relatives,
    /// Some individual's place in the pedigree has no counterpart.
    Surroundings,
    /// The shapes may agree, but only by matching different real IDs under `Labels::All`.
    Names,
    /// Every possibility was tried, and there is no shorter evidence.
    Search,
}

impl Reason {
    /// The sort of evidence.
    pub fn kind(&self) -> ReasonKind {
        self.kind
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Why a search ends without a matching.
#[derive(Debug)]
pub(crate) enum Stop {
    Refuted(Reason),
    Spent,
}

impl ReasonKind {
    pub(crate) fn because(self, text: impl Into<String>) -> Stop {
        Stop::Refuted(Reason { kind: self, text: text.into() })
    }
}
