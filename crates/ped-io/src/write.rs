//! Writing pedigrees.

use std::io::{self, Write};

use ped_core::Pedigree;

/// A format that [`write`](fn@write) writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A tab-separated table of `id father mother sex`.
    Tsv,
}

/// Writes the pedigree to `out`, which should be buffered. Returns what the format could not hold.
pub fn write(
    pedigree: &Pedigree,
    format: OutputFormat,
    mut out: impl Write,
) -> io::Result<Vec<String>> {
    let OutputFormat::Tsv = format;
    writeln!(out, "id\tfather\tmother\tsex")?;
    for individual in pedigree.individuals() {
        let [father, mother] =
            pedigree.parents(individual).map(|p| p.map_or("0", |p| pedigree.id(p)));
        let sex = ["M", "F", "U"][pedigree.sex(individual) as usize];
        writeln!(out, "{}\t{father}\t{mother}\t{sex}", pedigree.id(individual))?;
    }
    Ok(Vec::new())
}
