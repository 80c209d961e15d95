//! Reading a table with a header or a PLINK .fam.

use std::fmt;
use std::path::Path;

use ped_core::{ParentColumns, Pedigree, PedigreeBuilder, Record, Sex};

use crate::error::Fault;
use crate::{Note, ReadError, ReadErrorKind};

/// A kind of pedigree file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A delimited table.
    Table,
    /// PLINK .fam or .ped.
    Plink,
}

impl Format {
    /// A stable name for scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Plink => "plink",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A pedigree, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PedigreeFile {
    /// The file's name, for messages.
    pub name: String,
    /// The format that it was read as.
    pub format: Format,
    /// The pedigree.
    pub pedigree: Pedigree,
    /// Notes and warnings.
    pub notes: Vec<Note>,
}

/// Reads the pedigree at `path`.
pub fn read(path: impl AsRef<Path>) -> Result<PedigreeFile, ReadError> {
    let name = path.as_ref().display().to_string();
    let (format, builder) = parse(path.as_ref()).map_err(|fault| fault.in_file(&name))?;
    let validation = builder.validate();
    let Some(pedigree) = validation.pedigree else {
        let errors = validation.problems.into_iter().filter(|problem| problem.is_error());
        return Err(ReadError::invalid(name, errors.collect()));
    };
    let notes = validation.problems.iter().map(|p| Note::from_problem(&name, p)).collect();
    Ok(PedigreeFile { name, format, pedigree, notes })
}

fn parse(path: &Path) -> Result<(Format, PedigreeBuilder), Fault> {
    let text = std::fs::read_to_string(path)?;
    let first = text.lines().next().ok_or(Fault::new(ReadErrorKind::Empty, "the file is empty"))?;
    let commas = first.contains(',');
    let split = |line| -> Vec<&str> {
        let fields = str::split(line, |c: char| if commas { c == ',' } else { c.is_whitespace() });
        fields.filter(|field| commas || !field.is_empty()).map(|f| f.trim_matches('"')).collect()
    };
    let header = split(first);
    let find = |names: &[&str]| header.iter().position(|h| names.contains(&&*h.to_lowercase()));
    let named = (find(&["father", "sire"]), find(&["mother", "dam"]));
    let (format, [id, father, mother], sex) = match named {
        (Some(father), Some(mother)) => (Format::Table, [0, father, mother], find(&["sex"])),
        _ => (Format::Plink, [1, 2, 3], Some(4)),
    };
    let mut builder = PedigreeBuilder::new(ParentColumns::FatherMother);
    for (line, number) in text.lines().zip(1..).skip(usize::from(format == Format::Table)) {
        let fields = split(line);
        if fields.is_empty() || line.starts_with('#') {
            continue;
        }
        if fields.len() <= father.max(mother) {
            return Err(Fault::malformed("too few fields").on_line(number));
        }
        let known = |id: &&str| !["0", "NA", ".", "*", "-9", ""].contains(id);
        let parents = [father, mother].map(|column| Some(fields[column]).filter(known));
        let sex = match sex.and_then(|column| fields.get(column)) {
            Some(&("1" | "M" | "male")) => Sex::Male,
            Some(&("2" | "F" | "female")) => Sex::Female,
            _ => Sex::Unknown,
        };
        builder.add(Record::new(fields[id], parents, sex).on_line(number.into()));
    }
    Ok((format, builder))
}
