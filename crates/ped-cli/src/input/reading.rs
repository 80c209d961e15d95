//! The options that override what the readers guess.

use std::path::PathBuf;

use ped_io::PedigreeFile;
use rayon::prelude::*;

/// How every file of a command is read.
#[derive(clap::Args)]
pub(crate) struct ReadArgs {}

impl ReadArgs {
    /// Reads each file once, in parallel, and keys them all alike so that any two can be
    /// compared. Prints nothing: pass the files' notes to [`tell`](super::tell).
    pub(crate) fn read_all(&self, paths: &[PathBuf]) -> anyhow::Result<Vec<PedigreeFile>> {
        let files: Vec<_> = paths.par_iter().map(ped_io::read).collect();
        Ok(files.into_iter().collect::<Result<_, _>>()?)
    }

    /// Reads one file, and prints its notes and warnings.
    pub(crate) fn load(&self, path: &std::path::Path) -> anyhow::Result<PedigreeFile> {
        let file = ped_io::read(path)?;
        super::tell(&file.notes);
        Ok(file)
    }
}
