//! The pedigree edit distance, with proof.

#![allow(dead_code, unused_imports, clippy::all)]
pub mod branch_and_bound;
mod census;
mod parallel;
mod program;
mod relaxation;
mod solver;

use ped_core::{Budget, Pair, Solution};

/// Settings of the default solver.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Seeds the random choices of the search.
    pub seed: u64,
}

impl Options {
    /// Sets the seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed }
    }
}

/// [`solve_with`] the default options.
pub fn solve(pair: &Pair<'_>, budget: &Budget) -> Solution {
    solve_with(pair, &Options::default(), budget)
}

/// Solve.
pub fn solve_with(pair: &Pair<'_>, options: &Options, budget: &Budget) -> Solution {
    solver::solve(pair, options.seed, solver::Tuning::default(), budget)
}
pub(crate) fn knob(name: &str, default: f64) -> f64 {
    static K: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| {
        std::env::vars()
            .filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_owned(), v.parse().ok()?)))
            .collect()
    });
    K.iter().find(|k| k.0 == name).map_or(default, |k| k.1)
}
pub(crate) static T0: std::sync::LazyLock<std::time::Instant> =
    std::sync::LazyLock::new(std::time::Instant::now);
pub(crate) fn log(text: impl FnOnce() -> String) {
    if knob("LOG", 0.0) > 0.0 {
        eprintln!("{:8.4} {}", T0.elapsed().as_secs_f64(), text());
    }
}
