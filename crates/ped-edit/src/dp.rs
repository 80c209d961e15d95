//! The dynamic programme over generations with the bounded enumeration (section 4.2).
//!
//! The paper assumes connected pedigrees with m males and m females in every generation, and labels
//! on the last one only. Here generations may have any size, parts may be disconnected (see
//! [`Generations`](crate::generations::Generations)), and anyone may have a label or lack one.

mod enumeration;

use ped_core::{Budget, Pair, Solution};

use crate::layer::Layers;
use crate::{Unsupported, sweep};

/// Settings of the dynamic programme.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Only matchings with *fewer* than this many edits between every two consecutive generations
    /// are considered. The default is the paper's 8.
    pub k: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { k: 8 }
    }
}

impl Options {
    /// Sets k.
    #[must_use]
    pub fn k(self, k: usize) -> Self {
        Self { k }
    }
}

/// The best of the matchings that keep generations and have fewer than k edits between every two.
///
/// That is the edit distance if some optimal matching is among them, which cannot be known here, so
/// the result is an upper bound. If there is no such matching the error is
/// [`Unsupported::TooDifferent`]; `ped_heuristic::random::dp_or_random` then falls back on the random
/// heuristic, as the paper does. If the budget or 500 MB run out, the result says so in a note, and
/// may exceed k.
///
/// Each generation multiplies the work by at most the square of [`enumeration_bound`].
///
/// ```
/// use ped_core::{Budget, Pair, Pedigree, Sex};
/// use ped_edit::dp;
///
/// let son = |id, father| (id, Some(father), None, Sex::Male);
/// let a = Pedigree::from_rows([son("x", "p"), son("y", "q"), son("p", "r"), son("q", "r")])?;
/// let b = Pedigree::from_rows([son("x", "1"), son("y", "2"), son("1", "3"), son("2", "4")])?;
/// let solution = dp::solve(&Pair::new(&a, &b), &dp::Options::default(), &Budget::unlimited())?;
/// assert_eq!(solution.distance(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(pair: &Pair<'_>, options: &Options, budget: &Budget) -> Result<Solution, Unsupported> {
    let layers = Layers::new(pair)?;
    let candidates: &sweep::Candidates<'_> =
        &|problem, limit, visit| enumeration::for_each_under(problem, limit, budget, visit);
    sweep::solve(&layers, options.k, candidates, "dp", budget)
        .ok_or(Unsupported::TooDifferent(options.k))
}

/// The paper's T(m, k), or `u128::MAX` if it is larger. It takes O(m) time.
///
/// T(n, c) = T(n − 1, c) + (n − 1) T(n − 1, c − 2), and it is 1 where n or c is below 2. If both
/// pedigrees have m unlabelled males and m unlabelled females in a generation, all with children,
/// then at most T(m, k)² of its matchings cost less than k (Lemma 4.2).
///
/// ```
/// assert_eq!(ped_edit::dp::enumeration_bound(7, 8), 1 + 21 + 175 + 735 + 1624);
/// ```
pub fn enumeration_bound(m: usize, k: usize) -> u128 {
    // T grows with c only in steps of two, and 40 steps are enough to reach n! or to saturate.
    let steps = (k / 2).min(40);
    let mut row = vec![1_u128; steps + 1];
    for n in 2..=m as u128 {
        for c in (1..=steps).rev() {
            row[c] = row[c].saturating_add(row[c - 1].saturating_mul(n - 1));
        }
    }
    row[steps]
}
