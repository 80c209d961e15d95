//! The kinds of file that can be read.

use std::fmt;
use std::str::FromStr;

use crate::InvalidOption;

/// A kind of pedigree file. Any of the tables may also sit in a workbook, and any file in gzip.
///
/// It displays as a description, and parses from its [`name`](Self::name) or a common alias.
///
/// ```
/// assert_eq!("merlin".parse(), Ok(ped_io::Format::Plink));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Any table of individuals and parents. Without a header: the ID, then two parents.
    Table,
    /// Animal, sire and dam, in that order and with no header.
    Blupf90,
    /// Family, ID, father, mother and sex: PLINK .fam, .ped and .psam, LINKAGE and MERLIN.
    Plink,
    /// LINKAGE after makeped, which moves the sex to column 8 and doubles people to break loops.
    Makeped,
    /// KING's `updateparents.txt`: family, ID, father and mother.
    King,
    /// The .fam files of PRIMUS and COMPADRE.
    Primus,
    /// COLONY's BestConfig and BestCluster.
    Colony,
    /// The pedigrees that sequoia writes.
    Sequoia,
    /// The text pedigrees of msprime.
    Msprime,
    /// FRANz's list of arcs, or its table of parentages.
    Franz,
    /// GEDCOM 5.5 or 7.
    Gedcom,
    /// A Graphviz graph with an arrow from each parent to each child.
    Dot,
    /// The JSON that [`write`](fn@crate::write) writes.
    Json,
}

/// Each format, its name and then its aliases, and its description.
const FORMATS: [(Format, &[&str], &str); 13] = [
    (Format::Table, &["table", "csv", "tsv", "xlsx", "xls", "ods"], "table"),
    (Format::Blupf90, &["blupf90", "wombat", "alphapeel"], "BLUPF90"),
    (Format::Plink, &["plink", "fam", "ped", "psam", "linkage", "merlin"], "PLINK/LINKAGE"),
    (Format::Makeped, &["makeped"], "LINKAGE after makeped"),
    (Format::King, &["king"], "KING"),
    (Format::Primus, &["primus"], "PRIMUS"),
    (Format::Colony, &["colony"], "COLONY"),
    (Format::Sequoia, &["sequoia"], "sequoia"),
    (Format::Msprime, &["msprime"], "msprime"),
    (Format::Franz, &["franz"], "FRANz"),
    (Format::Gedcom, &["gedcom", "ged"], "GEDCOM"),
    (Format::Dot, &["dot", "gv"], "DOT"),
    (Format::Json, &["json"], "JSON"),
];

impl Format {
    /// A stable name for scripts, such as `plink`.
    pub fn name(self) -> &'static str {
        FORMATS[self as usize].1[0]
    }

    /// Whether its rows begin with a family ID.
    pub(crate) fn starts_with_family(self) -> bool {
        matches!(self, Self::Plink | Self::Makeped | Self::King | Self::Primus)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(FORMATS[*self as usize].2)
    }
}

impl FromStr for Format {
    type Err = InvalidOption;

    fn from_str(name: &str) -> Result<Self, InvalidOption> {
        let name = name.to_ascii_lowercase();
        let found = FORMATS.iter().find(|(_, names, _)| names.contains(&&*name));
        let names = FORMATS.map(|(format, ..)| format.name());
        found.map(|&(format, ..)| format).ok_or_else(|| InvalidOption::expected(&names.join(", ")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_parses_from_its_name() {
        for (format, ..) in FORMATS {
            assert_eq!(format.name().parse(), Ok(format));
        }
    }
}
