//! The options that say how files are read and labelled.

#![allow(dead_code, unused_imports)]

mod labels;
mod notes;
mod reading;

pub(crate) use labels::{LabelArgs, Labelling};
pub(crate) use notes::tell;
pub(crate) use reading::ReadArgs;

use std::path::PathBuf;

use ped_core::Pair;
use ped_io::{Note, PedigreeFile, Severity};

/// Two files, and everything that makes a labelled pair of them.
#[derive(clap::Args)]
pub(crate) struct PairArgs {
    /// The first pedigree, by convention the truth (- for standard input)
    #[arg(value_name = "A")]
    pub(crate) a: PathBuf,
    /// The second pedigree, by convention the reconstruction
    #[arg(value_name = "B")]
    pub(crate) b: PathBuf,
    #[command(flatten)]
    labels: LabelArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

/// Two files, read and keyed alike.
pub(crate) struct LoadedPair {
    /// A and B, before any pruning.
    pub(crate) files: [PedigreeFile; 2],
    pub(crate) labelling: Labelling,
    warnings: Vec<String>,
}

impl PairArgs {
    /// Reads both files on the current thread pool, and prints their notes and warnings.
    pub(crate) fn load(&self) -> anyhow::Result<LoadedPair> {
        let labelling = self.labels.resolve()?;
        let mut files = self.reading.read_all(&[self.a.clone(), self.b.clone()])?;
        let (b, a) = (files.remove(1), files.remove(0));
        let warnings = tell(a.notes.iter().chain(&b.notes));
        Ok(LoadedPair { files: [a, b], labelling, warnings })
    }

    /// Every file that is read, so that no output is written over one.
    pub(crate) fn paths(&self) -> Vec<&std::path::Path> {
        [&*self.a, &*self.b].into_iter().chain(self.labels.path()).collect()
    }
}

impl LoadedPair {
    /// The labelled pair, pruned if that was asked for. Linear time, so call it once.
    pub(crate) fn pair(&self) -> Pair<'_> {
        self.labelling.pair(&self.files[0].pedigree, &self.files[1].pedigree)
    }

    /// The warnings as they were printed, for reports.
    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
