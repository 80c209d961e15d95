//! Running an experiment, and holding the algorithms' answers against each other.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use anyhow::ensure;
use indicatif::ProgressBar;
use ped_core::Pair;

use super::experiment::{Algorithm, Experiment};

pub(super) struct Results {
    pub(super) experiment: Experiment,
    /// In order of x.
    pub(super) samples: Vec<Sample>,
}

/// One simulated pair.
pub(super) struct Sample {
    pub(super) x: f64,
    pub(super) seed: u64,
    pub(super) edges: usize,
    /// The distance of the planted matching.
    pub(super) edits_made: usize,
    /// Whether exactly the labelled are leaves, in both pedigrees.
    pub(super) same_leaves: bool,
    pub(super) runs: Vec<Run>,
}

pub(super) struct Run {
    pub(super) algorithm: Algorithm,
    pub(super) distance: usize,
    pub(super) lower_bound: usize,
    pub(super) seconds: f64,
    pub(super) end: End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Finished,
    /// The DP found nothing under k.
    FellBack,
    Capped,
}

impl Sample {
    pub(super) fn run(&self, algorithm: Algorithm) -> &Run {
        self.runs.iter().find(|run| run.algorithm == algorithm).expect("the experiment runs it")
    }

    /// The proved lower bound, which is the distance unless the default solver was capped.
    pub(super) fn floor(&self) -> usize {
        self.run(Algorithm::Auto).lower_bound
    }

    pub(super) fn normalized(&self, distance: usize) -> f64 {
        distance as f64 / self.edges as f64
    }

    /// How far an algorithm is above the floor, normalized.
    pub(super) fn excess(&self, algorithm: Algorithm) -> f64 {
        self.normalized(self.run(algorithm).distance - self.floor())
    }
}

impl Results {
    pub(super) fn count(&self, algorithm: Algorithm, end: End) -> usize {
        self.samples.iter().filter(|sample| sample.run(algorithm).end == end).count()
    }

    /// The running times in seconds at these shares of the way from the least to the greatest.
    pub(super) fn times<const N: usize>(&self, algorithm: Algorithm, shares: [f64; N]) -> [f64; N] {
        let mut times: Vec<f64> =
            self.samples.iter().map(|sample| sample.run(algorithm).seconds).collect();
        times.sort_by(f64::total_cmp);
        shares.map(|share| times[(share * (times.len() - 1) as f64).round() as usize])
    }
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub(super) fn threads() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Pairs run side by side, but each algorithm has one thread, so that their times compare.
pub(super) fn run(
    experiment: Experiment,
    seed: u64,
    progress: &ProgressBar,
) -> anyhow::Result<Results> {
    progress.set_message(experiment.name);
    let next = AtomicUsize::new(0);
    let work = || -> anyhow::Result<Vec<Sample>> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let samples =
            numbers.take_while(|&number| number < experiment.pair_count()).map(|number| {
                progress.inc(1);
                let x = (number / experiment.pairs_a_step + 1) as f64 / experiment.steps as f64;
                pool.install(|| {
                    sample(&experiment, x, seed.wrapping_mul(1_000_000).wrapping_add(number as u64))
                })
            });
        samples.collect()
    };
    let mut samples = Vec::new();
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads()).map(|_| scope.spawn(work)).collect();
        let mut outcomes =
            workers.into_iter().map(|worker| worker.join().expect("no algorithm panics"));
        outcomes.try_for_each(|outcome| outcome.map(|some| samples.extend(some)))
    })?;
    samples.sort_by(|one, other| one.x.total_cmp(&other.x).then(one.seed.cmp(&other.seed)));
    Ok(Results { experiment, samples })
}

fn sample(experiment: &Experiment, x: f64, seed: u64) -> anyhow::Result<Sample> {
    let planted = experiment.pair(x, seed)?;
    let pair = Pair::new(&planted.a, &planted.b);
    let mut runs = Vec::new();
    for &algorithm in experiment.algorithms {
        let started = Instant::now();
        let solution = experiment.solve(algorithm, &pair, seed)?;
        let seconds = started.elapsed().as_secs_f64();
        let end = match algorithm {
            Algorithm::Auto | Algorithm::BranchAndBound if solution.is_optimal() => End::Finished,
            Algorithm::Auto | Algorithm::BranchAndBound => End::Capped,
            Algorithm::Dp if solution.algorithm() == "random" => End::FellBack,
            _ if solution.notes().is_empty() => End::Finished,
            _ => End::Capped,
        };
        let (distance, lower_bound) = (solution.distance(), solution.lower_bound());
        runs.push(Run { algorithm, distance, lower_bound, seconds, end });
    }
    let edits_made = pair.distance(&planted.matching)?;
    let least = runs.iter().map(|run| run.distance).fold(edits_made, usize::min);
    let place = format!("{}, x = {x}, seed {seed}", experiment.name);
    ensure!(runs.iter().all(|run| run.lower_bound <= least), "{place}: a lower bound is wrong");
    ensure!(experiment.time_limit.is_some() || runs[0].end == End::Finished, "{place}: not proved");
    let same_leaves =
        planted.matching.pairs().all(|(a, b)| planted.a.is_leaf(a) == planted.b.is_leaf(b));
    Ok(Sample { x, seed, edges: pair.edge_count(), edits_made, same_leaves, runs })
}
