//! `cargo xtask bench-read`: reading and validating a large table, against sorting its lines.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use ped_io::OutputFormat;
use ped_sim::{WrightFisher, rename};

use crate::save::save;

const GENERATIONS: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The number of rows
    #[arg(long, default_value_t = 1_000_000)]
    rows: usize,
    /// Each time is the least of this many runs
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let by_birth =
        WrightFisher::new(args.rows / GENERATIONS, GENERATIONS).simulate(1)?.into_pedigree();
    let directory = tempfile::tempdir()?;
    let path = directory.path().join("pedigree");
    println!("| file | rows | MB | read and validate | sort | ÷ sort |\n|---|--:|--:|--:|--:|--:|");
    // Renaming gives the rows a random order, and IDs that say nothing of it.
    let shuffled = rename(&by_birth, |_| false, 1).pedigree;
    for (name, pedigree, format) in [
        ("table in order of birth", &by_birth, OutputFormat::Tsv),
        ("table in random order", &shuffled, OutputFormat::Tsv),
        (".fam in random order", &shuffled, OutputFormat::Fam),
    ] {
        save(pedigree, format, &path)?;

        // The two take turns, so that other load on the machine falls on both.
        let (mut reading, mut sorting) = (Duration::MAX, Duration::MAX);
        for _ in 0..args.runs {
            let start = Instant::now();
            let file = ped_io::read(&path)?;
            reading = reading.min(start.elapsed());
            let counts = [pedigree, &file.pedigree].map(|p| (p.len(), p.edge_count()));
            ensure!(counts[0] == counts[1], "the {name} was misread");
            sorting = sorting.min(sort(&path)?);
        }
        let (reading, sorting) = (reading.as_secs_f64(), sorting.as_secs_f64());
        let (rows, megabytes) = (pedigree.len(), fs::metadata(&path)?.len() as f64 / 1e6);
        let ratio = reading / sorting;
        println!(
            "| {name} | {rows} | {megabytes:.0} | {reading:.3} s | {sorting:.3} s | {ratio:.2} |"
        );
    }
    Ok(())
}

/// `sort` at its fastest on one thread: comparing bytes, and writing nowhere.
fn sort(path: &Path) -> anyhow::Result<Duration> {
    let mut command = Command::new("sort");
    command.env("LC_ALL", "C").arg("--parallel=1").arg(path).stdout(Stdio::null());
    let start = Instant::now();
    ensure!(command.status().context("cannot run sort")?.success(), "sort failed");
    Ok(start.elapsed())
}
