//! What a reader has to say about a file that it could read.

use std::fmt;

use ped_core::Problem;

use crate::error::Place;

/// How much a [`Note`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, and needs no action.
    Note,
    /// The file may not have been read as its author meant.
    Warning,
    /// The rows are not a pedigree.
    Error,
}

/// One remark on a file. It displays as the file, the line if there is one, and the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for scripts, such as `swapped-columns`.
    pub kind: &'static str,
    /// The name of the file.
    pub file: String,
    /// The line concerned, counting from 1.
    pub line: Option<u64>,
    /// The individual concerned.
    pub id: Option<String>,
    /// What was noticed, and the option of the `ped` command that changes it if there is one.
    pub message: String,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl Note {
    pub(crate) fn from_problem(file: &str, problem: &Problem) -> Self {
        Self {
            severity: if problem.is_error() { Severity::Error } else { Severity::Warning },
            kind: problem.kind.name(),
            file: file.to_owned(),
            line: problem.line,
            id: Some(problem.id.clone()),
            message: problem.to_string(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", Place { name: &self.file, line: self.line }, self.message)
    }
}
