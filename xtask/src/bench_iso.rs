//! `cargo xtask bench-iso`: isomorphism of renamed, shuffled copies, against reading and Traces.

mod nauty;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use ped_core::{Budget, Pair, Pedigree, Sex};
use ped_io::OutputFormat;
use ped_iso::leaf_labelled;
use ped_sim::{Labelled, Mating, Moran, Perturbation, Population, Scenario, WrightFisher};

use crate::save::save;

/// Each time is the least of the runs that fit into this long. Ours have at least three.
const REPEAT_FOR: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Use a hundredth of the sizes, to check that the benchmark runs
    #[arg(long)]
    quick: bool,
    /// Give up on Traces after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    traces_limit: u64,
    /// Further pedigrees to measure without labels
    files: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Test {
    /// The paper's, with the leaves labelled.
    Sort,
    /// The general one, with the leaves labelled.
    Labelled,
    Unlabelled,
    AgainstTraces,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let large = if args.quick { 10_000 } else { 1_000_000 };
    let medium = large / 10;
    let measure =
        |name: &str, population: &Population, test| measure(name, population, test, &args);
    let simulate = |size: usize, family| WrightFisher::new(size / 5, 5).family_mean(family);
    println!(
        "| pedigree | individuals | test | read both | decide | ÷ reading | Traces | ÷ Traces |"
    );
    println!("|---|--:|---|--:|--:|--:|--:|--:|");

    let population = simulate(large, 3.0).simulate(1)?;
    for test in [Test::Sort, Test::Labelled, Test::Unlabelled] {
        measure("Wright–Fisher", &population, test)?;
    }
    let chain = table(large - 1, |k| (k, Some(k + 1), None))?;
    measure("one line of descent", &chain, Test::Sort)?;
    measure("one line of descent", &chain, Test::Unlabelled)?;
    measure("Moran", &Moran::new(1000, large - 1000).simulate(1)?, Test::Unlabelled)?;
    let trios = |size: usize| table(size / 3, |k| (3 * k, Some(3 * k + 1), Some(3 * k + 2)));
    measure("separate trios", &trios(large)?, Test::Unlabelled)?;

    let one_sire = table(medium / 2, |k| (2 * k + 1, Some(0), Some(2 * k + 2)))?;
    for (name, population) in [
        ("Wright–Fisher", simulate(medium, 3.0).simulate(1)?),
        ("sibships of 20", simulate(medium, 20.0).simulate(1)?),
        ("sibships of 200", simulate(medium, 200.0).simulate(1)?),
        (
            "sibships of 200, polygamous",
            simulate(medium, 200.0).mating(Mating::Polygamous).simulate(1)?,
        ),
        ("one sire, a dam for each child", one_sire),
    ] {
        measure(name, &population, Test::AgainstTraces)?;
    }
    for path in &args.files {
        let population = ped_io::read(path)?.pedigree.into();
        measure(&path.display().to_string(), &population, Test::AgainstTraces)?;
    }
    Ok(())
}

/// The sons that `row` gives as numbers of a child, its father and its mother.
fn table(
    rows: usize,
    row: impl Fn(usize) -> (usize, Option<usize>, Option<usize>),
) -> anyhow::Result<Population> {
    let id = |number: usize| format!("i{number}");
    let rows = (0..rows)
        .map(row)
        .map(|(child, sire, dam)| (id(child), sire.map(id), dam.map(id), Sex::Male));
    Ok(Pedigree::from_rows(rows)?.into())
}

fn measure(name: &str, population: &Population, test: Test, args: &Args) -> anyhow::Result<()> {
    let (labelled, description) = match test {
        Test::Sort => (Labelled::Leaves, "leaf-labelled"),
        Test::Labelled => (Labelled::Leaves, "auto, leaves labelled"),
        Test::Unlabelled | Test::AgainstTraces => (Labelled::Nobody, "auto, no labels"),
    };
    let planted = Scenario::new(Perturbation::new(0.0)?).labelled(labelled).generate(population, 1);
    let directory = tempfile::tempdir()?;
    let paths = ["a.tsv", "b.tsv"].map(|name| directory.path().join(name));
    for (path, pedigree) in paths.iter().zip([planted.a, planted.b]) {
        save(&pedigree, OutputFormat::Tsv, path)?;
    }

    let (reading, [a, b]) =
        fastest(|| Ok([ped_io::read(&paths[0])?.pedigree, ped_io::read(&paths[1])?.pedigree]))?;
    // Finding the labels is part of the work.
    let (deciding, (pair, outcome)) = fastest(|| {
        let pair = Pair::new(&a, &b);
        let outcome = match test {
            Test::Sort => leaf_labelled::isomorphism(&pair, &Budget::unlimited())?,
            _ => ped_iso::isomorphism(&pair, &Budget::unlimited()),
        };
        Ok((pair, outcome))
    })?;
    let matching =
        outcome.into_matching().with_context(|| format!("{name}: the copy was not recognised"))?;
    ensure!(
        matching.len() == a.len() && pair.distance(&matching)? == 0,
        "{name}: a wrong matching"
    );

    let limit = args.traces_limit;
    let traces = if test != Test::AgainstTraces {
        " | ".to_owned()
    } else if let Some(answer) = fastest_of_traces(&pair, Duration::from_secs(limit))? {
        let remark = if answer.isomorphic { "" } else { ", and says no" };
        // Traces reports hundredths of a second.
        format!("{:.2} s{remark} | {:.3}", answer.seconds, deciding / answer.seconds.max(0.01))
    } else {
        format!("over {limit} s | ")
    };
    let (size, ratio) = (a.len(), deciding / reading);
    println!(
        "| {name} | {size} | {description} | {reading:.3} s | {deciding:.3} s | {ratio:.2} | {traces} |"
    );
    Ok(())
}

/// The least time in seconds, and the result.
fn fastest<T>(work: impl Fn() -> anyhow::Result<T>) -> anyhow::Result<(f64, T)> {
    let (first_started, mut least, mut runs) = (Instant::now(), Duration::MAX, 0);
    loop {
        let started = Instant::now();
        let result = work()?;
        (least, runs) = (least.min(started.elapsed()), runs + 1);
        if runs >= 3 && first_started.elapsed() >= REPEAT_FOR {
            return Ok((least.as_secs_f64(), result));
        }
    }
}

fn fastest_of_traces(pair: &Pair<'_>, limit: Duration) -> anyhow::Result<Option<nauty::Answer>> {
    let started = Instant::now();
    let mut answers = Vec::new();
    while started.elapsed() < REPEAT_FOR {
        answers.extend(nauty::ask(nauty::TRACES, pair, limit)?);
    }
    Ok(answers.into_iter().min_by(|one, other| one.seconds.total_cmp(&other.seconds)))
}
