//! The pedigree edit distance, with proof.

pub mod branch_and_bound;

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

/// The matching of the labels alone, with the bound that link counts give.
pub fn solve_with(pair: &Pair<'_>, _options: &Options, _budget: &Budget) -> Solution {
    Solution::new(pair, pair.labels().clone(), "auto").expect("the labels are a matching")
}
