//! The options that choose an edit-distance algorithm.

#![allow(dead_code)]

use ped_core::{Budget, Pair, Solution};

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Algorithm")]
pub(crate) struct AlgorithmArgs {
    /// How to search for the best matching
    #[arg(long, value_enum, default_value_t = Algorithm::Auto)]
    algorithm: Algorithm,

    /// Seeds the random choices; the same seed gives the same result
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Algorithm {
    /// Any two pedigrees, of any size, with proof
    Auto,
}

impl AlgorithmArgs {
    /// Runs the chosen algorithm. It fails only if the pair is outside that algorithm's scope.
    pub(crate) fn run(&self, pair: &Pair<'_>, budget: &Budget) -> anyhow::Result<Solution> {
        match self.algorithm {
            Algorithm::Auto => {
                let options = ped_exact::Options::default().seed(self.seed);
                Ok(ped_exact::solve_with(pair, &options, budget))
            }
        }
    }
}
