//! The pedigree edit distance, with proof.
//!
//! [`solve`] takes any pair: it needs no generations, equal sizes, labels or connectedness. It
//! improves a matching and a lower bound until they meet, or until its budget runs out.
//! [`branch_and_bound`] is the plain search of *Comparing Pedigree Graphs*, kept as a baseline.
//!
//! ```
//! use std::time::Duration;
//! use ped_core::{Budget, Pair, Pedigree, Sex};
//!
//! let truth = Pedigree::from_rows([
//!     ("ann", Some("rex"), Some("bella"), Sex::Female),
//!     ("bob", Some("rex"), Some("bella"), Sex::Male),
//! ])?;
//! // The reconstruction found the shared father, but gave each child a mother of its own.
//! let inferred = Pedigree::from_rows([
//!     ("ann", Some("M0001"), Some("F0001"), Sex::Female),
//!     ("bob", Some("M0001"), Some("F0002"), Sex::Male),
//! ])?;
//! let budget = Budget::unlimited().with_time_limit(Duration::from_secs(30));
//! let solution = ped_exact::solve(&Pair::new(&truth, &inferred), &budget);
//! assert_eq!((solution.distance(), solution.is_optimal()), (2, true));
//! # Ok::<(), ped_core::InvalidPedigree>(())
//! ```

mod bits;
mod blocks;
pub mod branch_and_bound;
mod census;
mod couples;
mod parallel;
mod program;
mod relaxation;
mod sex_check;
mod solver;

pub use sex_check::check_sexes;

use ped_core::{Budget, Pair, Solution};

/// Settings of the default solver.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Seeds the random choices of the search. It can change which optimal matching is returned.
    pub seed: u64,
    /// Stops the search after this many rounds. Unlike a time limit, this gives the same result on
    /// every run and for any number of threads.
    pub rounds: Option<usize>,
    /// Stops the search once the lower bound is within this share of the distance found.
    pub gap: f64,
    /// How hard to work out which matches and edits every optimal matching has.
    pub certainty: Certify,
}

/// How much work may go into [`Solution::certainty`], once the distance is proved. With any but
/// `Off`, individuals of the same name are also paired where a tie allows it.
///
/// ```
/// use ped_core::{Alternative, Budget, Pair, Pedigree, Sex, Side, Verdict};
/// use ped_exact::{Certify, Options};
///
/// let sibs = |dams: [&str; 2]| {
///     Pedigree::from_rows([("x", None, Some(dams[0]), Sex::Male), ("y", None, Some(dams[1]), Sex::Male)])
/// };
/// // The reconstruction gives each of Clover's lambs a dam of its own.
/// let (truth, inferred) = (sibs(["Clover", "Clover"])?, sibs(["F0001", "F0002"])?);
/// let options = Options::default().certainty(Certify::Auto);
/// let solution = ped_exact::solve_with(&Pair::new(&truth, &inferred), &options, &Budget::unlimited());
///
/// let clover = truth.find("Clover").unwrap();
/// let (dummy, certainty) = (solution.matching().in_b(clover).unwrap(), solution.certainty().unwrap());
/// assert_eq!(certainty.of_match(clover, dummy), Verdict::Tied);
/// assert!(matches!(certainty.alternative(Side::A, clover, dummy), Some(Alternative::Partner(_))));
/// # Ok::<(), ped_core::InvalidPedigree>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certify {
    /// None.
    #[default]
    Off,
    /// A fixed amount, a few seconds at most, so that the result is the same on every run. With
    /// more than 50,000 unlabelled individuals in both pedigrees together, only the edits between
    /// labelled ones are decided.
    Auto,
    /// As much as the budget allows.
    All,
    /// The same for the matches alone. Edits are decided only where that costs nothing more.
    Matches,
}

impl Options {
    /// Sets the seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the gap at which to stop, such as 0.01 for one per cent.
    #[must_use]
    pub fn gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// Sets how hard to work out what is certain.
    #[must_use]
    pub fn certainty(self, certainty: Certify) -> Self {
        Self { certainty, ..self }
    }

    /// Sets the most rounds.
    #[must_use]
    pub fn rounds(self, rounds: usize) -> Self {
        Self { rounds: Some(rounds), ..self }
    }
}

/// The best matching that can be found within `budget`, with a bound that holds over all matchings.
///
/// The matching holds the labels, and otherwise only pairs that keep a link. Work runs on the
/// current rayon pool, and a proved result is the same for any number of threads.
///
/// Time and memory are close to linear when the pedigrees are similar. The problem is NP-hard,
/// though, and a pair that differs widely may never be proved, so give the budget a time limit.
/// Memory stays bounded however long it runs. [`Solution::steps`] and [`Solution::stop`] say what
/// the search did and why it ended.
pub fn solve(pair: &Pair<'_>, budget: &Budget) -> Solution {
    solve_with(pair, &Options::default(), budget)
}

/// [`solve`] with other options.
pub fn solve_with(pair: &Pair<'_>, options: &Options, budget: &Budget) -> Solution {
    solver::solve(pair, options, solver::Tuning::default(), budget)
}
