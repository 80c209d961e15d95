//! What validation can find.

use std::fmt;

use crate::Sex;

/// A longer cycle is cut short in its message, though not in its [`ProblemKind::Cycle`].
const CYCLE_MEMBERS_SHOWN: usize = 50;

/// One fault or oddity in the records of a pedigree.
///
/// It displays as the cause alone; whoever knows the file adds its name and [`line`](Self::line).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The individual concerned.
    pub id: String,
    /// The line of the record that shows the problem, if the records had lines.
    pub line: Option<u64>,
    /// What is wrong.
    pub kind: ProblemKind,
}

/// The rule that a [`Problem`] breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemKind {
    /// Error: an ID is the empty string.
    EmptyId,
    /// Error: there are more individuals than 32-bit link counts allow.
    TooManyIndividuals,
    /// Error: two rows for one ID disagree.
    #[non_exhaustive]
    ConflictingRows {
        /// The line of the earlier row.
        first_line: Option<u64>,
        /// Whether they disagree on the parents. Otherwise it is on the sex.
        on_parents: bool,
    },
    /// Error: an individual is its own parent.
    OwnParent,
    /// Error: an individual is its own ancestor.
    #[non_exhaustive]
    Cycle {
        /// The IDs and their lines. Each is a child of the next, and the last of the first.
        members: Vec<(String, Option<u64>)>,
    },
    /// Error, if [strict](crate::PedigreeBuilder::strict): exactly one parent is known.
    OneParent,
    /// Error, if strict: the sex is not known.
    UnknownSex,
    /// Error, if strict: the two parents are of one sex, or are one individual.
    SameSexParents,
    /// Warning: a father is declared female, or a mother male. The declared sex stands.
    #[non_exhaustive]
    SexAgainstColumn {
        /// The sex in the individual's own row.
        declared: Sex,
    },
    /// Warning: an individual of undeclared sex is both a father and a mother.
    FatherAndMother,
    /// Warning: both parents are one individual.
    #[non_exhaustive]
    Selfed {
        /// That individual's ID.
        parent: String,
    },
}

impl Problem {
    /// Whether it keeps the pedigree from being built. Otherwise it is a warning.
    pub fn is_error(&self) -> bool {
        use ProblemKind::{FatherAndMother, Selfed, SexAgainstColumn};
        !matches!(self.kind, SexAgainstColumn { .. } | FatherAndMother | Selfed { .. })
    }
}

impl ProblemKind {
    /// A stable name for scripts, such as `own-parent`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::EmptyId => "empty-id",
            Self::TooManyIndividuals => "too-many-individuals",
            Self::ConflictingRows { .. } => "conflicting-rows",
            Self::OwnParent => "own-parent",
            Self::Cycle { .. } => "cycle",
            Self::OneParent => "one-parent",
            Self::UnknownSex => "unknown-sex",
            Self::SameSexParents => "same-sex-parents",
            Self::SexAgainstColumn { .. } => "sex-against-column",
            Self::FatherAndMother => "father-and-mother",
            Self::Selfed { .. } => "selfed",
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let id = &self.id;
        match &self.kind {
            ProblemKind::EmptyId => write!(f, "an ID is empty"),
            ProblemKind::TooManyIndividuals => write!(f, "too many individuals at {id:?}"),
            ProblemKind::ConflictingRows { first_line, on_parents } => {
                let what = if *on_parents { "different parents" } else { "a different sex" };
                match first_line {
                    Some(line) => write!(f, "{id:?} already has a row on line {line}, with {what}"),
                    None => write!(f, "{id:?} already has a row, with {what}"),
                }
            }
            ProblemKind::OwnParent => write!(f, "{id:?} is its own parent (a cycle)"),
            ProblemKind::Cycle { members } => {
                write!(f, "{id:?} is its own ancestor (a cycle): {id:?} is a child of ")?;
                for (member, line) in members.iter().skip(1).take(CYCLE_MEMBERS_SHOWN) {
                    write!(f, "{member:?}")?;
                    if let Some(line) = line {
                        write!(f, " (line {line})")?;
                    }
                    write!(f, ", a child of ")?;
                }
                if let more @ 1.. = members.len().saturating_sub(CYCLE_MEMBERS_SHOWN + 1) {
                    write!(f, "… {more} more …, a child of ")?;
                }
                write!(f, "{id:?}")
            }
            ProblemKind::OneParent => write!(f, "{id:?} has one parent, not two or none"),
            ProblemKind::UnknownSex => write!(f, "{id:?} has no known sex"),
            ProblemKind::SameSexParents => write!(f, "{id:?} does not have a parent of each sex"),
            ProblemKind::SexAgainstColumn { declared } => {
                let role = if *declared == Sex::Female { "father" } else { "mother" };
                write!(f, "{id:?} is declared {declared} but named as a {role}; kept as {declared}")
            }
            ProblemKind::FatherAndMother => {
                write!(f, "{id:?} is named both as a father and as a mother; its sex stays unknown")
            }
            ProblemKind::Selfed { parent } => {
                write!(f, "{id:?} has {parent:?} as both parents; read as selfing")
            }
        }
    }
}

/// Records that are not a pedigree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidPedigree {
    /// Every error found, in line order.
    pub problems: Vec<Problem>,
}

impl fmt::Display for InvalidPedigree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, problem) in self.problems.iter().enumerate() {
            if position > 0 {
                writeln!(f)?;
            }
            if let Some(line) = problem.line {
                write!(f, "line {line}: ")?;
            }
            write!(f, "{problem}")?;
        }
        Ok(())
    }
}

impl std::error::Error for InvalidPedigree {}
