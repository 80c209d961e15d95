//! Writing the pedigrees that the benchmarks read back.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use ped_core::Pedigree;
use ped_io::OutputFormat;

pub(crate) fn save(pedigree: &Pedigree, format: OutputFormat, path: &Path) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    ped_io::write(pedigree, format, &mut out)?;
    out.flush()
}
