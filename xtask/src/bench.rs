//! `cargo xtask bench`: whole runs of `ped distance`, beside the time to read the two files and,
//! if one is given, a peer.

mod cases;
mod measure;
mod paper;
mod shapes;

use std::path::PathBuf;

use anyhow::ensure;

use cases::{Case, Suite};
use measure::{Files, Run};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The built-in suites to run [default: all, unless --pairs is given]
    #[arg(value_enum)]
    suites: Vec<Suite>,
    /// Folders that each hold an a.tsv and a b.tsv, whose shared IDs are the labels
    #[arg(long, value_name = "FOLDER", num_args = 1..)]
    pairs: Vec<PathBuf>,
    /// Also compare each of those a.tsv with renamed copies of itself
    #[arg(long, requires = "pairs")]
    copies: bool,
    /// Run only the pairs whose name contains this
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// A program and its arguments, to which the two files are added. It must print its lower and
    /// upper bound first
    #[arg(long, value_name = "COMMAND")]
    peer: Option<String>,
    /// Skip the peer on pairs with more individuals a side than this
    #[arg(long, value_name = "N", default_value_t = 500)]
    peer_limit: usize,
    /// Seconds for each search
    #[arg(long, value_name = "SECONDS", default_value_t = 30.0)]
    time_limit: f64,
    /// Seeds the simulated pairs
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let every_suite = args.suites.is_empty() && args.pairs.is_empty();
    let suites = if every_suite { clap::ValueEnum::value_variants() } else { &args.suites[..] };
    if suites.contains(&Suite::Paper) && args.only.is_empty() {
        paper::run(args.seed)?;
    }
    let mut cases: Vec<Case> = suites.iter().flat_map(|suite| suite.cases(args.seed)).collect();
    cases.extend(
        args.pairs.iter().flat_map(|folder| cases::from_folder(folder, args.copies, args.seed)),
    );
    cases.retain(|case| case.name.contains(&args.only));
    if cases.is_empty() {
        return Ok(());
    }
    let ped = measure::build_ped()?;
    let scratch = tempfile::tempdir()?;
    println!(
        "| pair | individuals | bounds | gap | seconds | MB | reading | × reading | one thread | peer |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for case in cases {
        let files = (case.write)(scratch.path())?;
        let (reading, individuals) = measure::reading(&files)?;
        let run_on = |threads| measure::ped(&ped, &files, threads, args.time_limit, scratch.path());
        let run = run_on(None)?;
        let alone =
            (run.is_proved() && individuals >= 50_000).then(|| run_on(Some(1))).transpose()?;
        let peer = args.peer.as_deref().filter(|_| individuals <= args.peer_limit);
        println!(
            "| {} | {individuals} | {} | {} | {:.3} | {} | {reading:.3} | {} | {} | {} |",
            case.name,
            run.bounds(),
            run.gap(),
            run.seconds,
            run.megabytes.map_or_else(String::new, |megabytes| megabytes.to_string()),
            if run.is_proved() { format!("{:.1}", run.seconds / reading) } else { String::new() },
            alone.map_or_else(String::new, |alone| format!("{:.2}×", alone.seconds / run.seconds)),
            peer.map_or(Ok(String::new()), |peer| against_peer(peer, &files, &run))?,
        );
    }
    Ok(())
}

/// The peer's time and its ratio to ours. Bounds that exclude each other are an error.
fn against_peer(command: &str, files: &Files, ours: &Run) -> anyhow::Result<String> {
    let peer = measure::peer(command, files)?;
    ensure!(
        peer.lower <= ours.upper && ours.lower <= peer.upper,
        "ped says {} but the peer says {}",
        ours.bounds(),
        peer.bounds()
    );
    Ok(format!("{:.2} s, {:.0}×", peer.seconds, peer.seconds / ours.seconds))
}
