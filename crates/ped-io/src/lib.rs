//! Reading and writing pedigree files and comparison reports.

mod error;
mod file;
mod note;
pub mod report;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use file::{Format, PedigreeFile, read};
pub use note::{Note, Severity};
pub use write::{OutputFormat, write};
