//! Asking nauty or Traces, through `dreadnaut`, whether two pedigrees are isomorphic.

use std::fmt::Write;
use std::fs::{self, File};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use ped_core::{Individual, Pair, Sex, Side};

/// The command of `dreadnaut` that selects Traces. It is the faster, but version 2.8.6 gives some
/// isomorphic pedigrees different canonical forms, so the cross-checks ask sparse nauty instead.
pub(super) const TRACES: &str = "At";

pub(super) struct Answer {
    pub(super) isomorphic: bool,
    /// Processor time for the two canonical forms, as reported. Reading is not included.
    pub(super) seconds: f64,
}

/// Traces takes simple undirected graphs. Depth gives each link its direction back, and a flag
/// stands for the second link of a selfing.
type Colour = (u32, Sex, bool, Option<Individual>);

/// The engine's answer, or none if it needs longer than `limit`.
pub(super) fn ask(
    engine: &str,
    pair: &Pair<'_>,
    limit: Duration,
) -> anyhow::Result<Option<Answer>> {
    let [(colours_a, a), (colours_b, b)] = [Side::A, Side::B].map(|side| encode(pair, side));
    let directory = tempfile::tempdir()?;
    let (script, log) = (directory.path().join("script"), directory.path().join("log"));
    fs::write(&script, format!("{engine} -a -m V=0 c\n{a}x @\n{b}x #\nq\n"))?;
    let mut child = Command::new("dreadnaut")
        .stdin(File::open(script)?)
        .stdout(File::create(&log)?)
        .spawn()
        .context("cannot start dreadnaut; it is in Debian's package nauty")?;
    let started = Instant::now();
    while child.try_wait()?.is_none() {
        if started.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    let log = fs::read_to_string(log)?;
    let times = log.split("cpu time = ").skip(1);
    let times: Vec<f64> = times.filter_map(|rest| rest.split(' ').next()?.parse().ok()).collect();
    ensure!(times.len() == 2 && log.contains("h and h' "), "dreadnaut said:\n{log}");
    // Canonical forms know the order of the colours, but not what they are.
    let isomorphic = log.contains("are identical") && colours_a == colours_b;
    Ok(Some(Answer { isomorphic, seconds: times.iter().sum() }))
}

/// The sorted colours, and the commands that enter the coloured graph.
fn encode(pair: &Pair<'_>, side: Side) -> (Vec<Colour>, String) {
    let pedigree = pair.pedigree(side);
    let depths = pedigree.depths();
    let mut text = format!("n={} g\n", pedigree.len());
    let mut coloured: Vec<(Colour, usize)> = Vec::new();
    for individual in pedigree.individuals() {
        let [first, second] = pedigree.parents(individual);
        let selfed = first.is_some() && first == second;
        for parent in first.into_iter().chain(second.filter(|_| !selfed)) {
            let _ = writeln!(text, "{}:{}", individual.index(), parent.index());
        }
        let label = match side {
            Side::A => pair.labels().in_b(individual),
            Side::B => pair.labels().in_a(individual).map(|_| individual),
        };
        let colour = (depths[individual.index()], pedigree.sex(individual), selfed, label);
        coloured.push((colour, individual.index()));
    }
    coloured.sort_unstable();
    let cell =
        |cell: &[(Colour, usize)]| Vec::from_iter(cell.iter().map(|v| v.1.to_string())).join(",");
    let cells: Vec<String> = coloured.chunk_by(|one, next| one.0 == next.0).map(cell).collect();
    let _ = writeln!(text, ".\nf=[{}]", cells.join("|"));
    (coloured.into_iter().map(|(colour, _)| colour).collect(), text)
}

#[cfg(test)]
mod tests {
    use ped_core::{Budget, Pedigree};
    use ped_iso::Outcome;
    use ped_sim::reductions::{bipartite, partition_tree, with_mates};
    use ped_sim::{Labelled, Perturbation, Scenario, WrightFisher, rename};
    use ped_testkit::{random_pedigree, renamed, rewired, rng};
    use rand::Rng;
    use rand::seq::SliceRandom;

    use super::*;

    const SPARSE_NAUTY: &str = "As";

    /// Checks that ped and nauty agree on every pair, and that both answers are common.
    fn cross_check(count: u64, make: impl Fn(u64) -> [Pedigree; 2]) {
        let mut yes = 0;
        for seed in 0..count {
            let [a, b] = make(seed);
            let pair = Pair::new(&a, &b);
            let theirs =
                ask(SPARSE_NAUTY, &pair, Duration::from_secs(60)).unwrap().unwrap().isomorphic;
            match ped_iso::isomorphism(&pair, &Budget::unlimited()) {
                Outcome::Isomorphic(matching) => {
                    assert!(theirs && pair.distance(&matching) == Ok(0), "seed {seed}");
                    yes += 1;
                }
                outcome => assert!(!theirs && outcome != Outcome::Undecided, "seed {seed}"),
            }
        }
        assert!((count / 10..count * 9 / 10).contains(&yes), "{yes} of {count} are isomorphic");
    }

    fn hidden(pedigree: Pedigree, seed: u64) -> Pedigree {
        rename(&pedigree, |_| false, seed).pedigree
    }

    #[test]
    #[ignore = "needs nauty's dreadnaut"]
    fn agrees_with_nauty_on_arbitrary_pedigrees() {
        cross_check(500, |seed| {
            let rng = &mut rng(seed);
            let a = random_pedigree(rng, 2 + seed as usize % 60);
            let b = rewired(rng, &a, 1.5 / a.len() as f64);
            [a, renamed(rng, &b, "x", |i| seed % 3 == 0 && i.index() % 5 == 0)]
        });
    }

    #[test]
    #[ignore = "needs nauty's dreadnaut"]
    fn agrees_with_nauty_on_simulated_pedigrees() {
        cross_check(500, |seed| {
            let size = [4, 6, 14, 200][seed as usize % 4];
            let population = WrightFisher::new(size, 3).family_mean(5.0).simulate(seed).unwrap();
            let changes = Perturbation::new((seed % 3) as f64 / (2 * size) as f64).unwrap();
            let labelled = if seed % 5 == 0 { Labelled::Leaves } else { Labelled::Nobody };
            let planted = Scenario::new(changes).labelled(labelled).generate(&population, seed);
            [planted.a, planted.b]
        });
    }

    /// Refinement cannot tell regular graphs apart, so these need the search.
    #[test]
    #[ignore = "needs nauty's dreadnaut"]
    fn agrees_with_nauty_on_the_pedigrees_of_regular_graphs() {
        let regular = |seed: u64, side: usize, degree: usize| {
            let rng = &mut rng(seed);
            let mut ends: Vec<usize> = (0..side * degree).map(|end| end / degree).collect();
            while {
                ends.shuffle(rng);
                ends.chunks(degree)
                    .any(|of_one| (1..degree).any(|k| of_one[..k].contains(&of_one[k])))
            } {}
            bipartite(ends.into_iter().enumerate().map(|(edge, right)| (edge / degree, right)))
        };
        cross_check(700, |seed| {
            let (side, degree) =
                ([5, 6, 7, 8, 12, 20, 40][seed as usize % 7], 2 + seed as usize % 2);
            let other = if seed % 5 == 0 { seed } else { seed + 1000 };
            [regular(seed, side, degree), hidden(regular(other, side, degree), seed)]
        });
    }

    #[test]
    #[ignore = "needs nauty's dreadnaut"]
    fn agrees_with_nauty_on_the_pedigrees_of_partitions() {
        cross_check(300, |seed| {
            let rng = &mut rng(seed);
            let [a, b] = [(); 2].map(|()| {
                let mut parts = [1; 3];
                (0..6).for_each(|_| parts[rng.random_range(0..3)] += 1);
                with_mates(&partition_tree(&parts))
            });
            [a, hidden(b, seed)]
        });
    }
}
