//! What is simulated, and which algorithms run on it.

use std::time::Duration;

use ped_core::{Budget, Pair, Solution};
use ped_edit::{dp, k_best};
use ped_heuristic::random;
use ped_sim::{Moran, Move, Perturbation, Planted, Scenario, WrightFisher};

/// The paper's 2m, λ and number of generations. Its k = 8 is the DP's default.
const SIZE: usize = 14;
const FAMILY_MEAN: f64 = 3.0;
const GENERATIONS: usize = 3;

/// About two million steps of branch-and-bound. A count caps the same runs on every machine.
const BRANCH_AND_BOUND_CHECKS: u64 = 500;

/// A proof that takes longer than this fails the run instead of stalling it.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Algorithm {
    Auto,
    BranchAndBound,
    Dp,
    KBest,
    Random,
    RandomOnce,
}

pub(super) struct Experiment {
    /// Names its files.
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    size: usize,
    is_moran: bool,
    step: Move,
    /// The values of x are 1, 2, … `steps` out of `steps`.
    pub(super) steps: usize,
    pub(super) pairs_a_step: usize,
    /// The default solver comes first.
    pub(super) algorithms: &'static [Algorithm],
    /// Without one, every distance must be proved.
    pub(super) time_limit: Option<Duration>,
}

impl Experiment {
    /// The paper's, the one that preserves monogamy, and then ours.
    pub(super) fn all(quick: bool) -> [Self; 5] {
        use Algorithm::*;
        let paper = Self {
            name: "paper",
            title: "The paper's experiment",
            size: SIZE,
            is_moran: false,
            step: Move::Parent,
            steps: 50,
            pairs_a_step: 50,
            algorithms: &[Auto, BranchAndBound, Dp, KBest, Random, RandomOnce],
            time_limit: None,
        };
        let algorithms = &[Auto, Dp, KBest, Random, RandomOnce];
        let larger = |name, title, times: usize, pairs_a_step, seconds| Self {
            name,
            title,
            size: times * SIZE,
            steps: 10,
            pairs_a_step,
            algorithms,
            time_limit: Some(Duration::from_secs(seconds) / if quick { 10 } else { 1 }),
            ..paper
        };
        let others = [
            Self {
                name: "monogamy",
                title: "Perturbation that preserves monogamy",
                step: Move::Couple,
                steps: 25,
                pairs_a_step: 20,
                algorithms,
                ..paper
            },
            larger("10x", "10 times the size", 10, 10, 1),
            larger("100x", "100 times the size", 100, 3, 4),
            // The two dynamic programmes need generations.
            Self {
                name: "moran",
                title: "Moran pedigrees",
                is_moran: true,
                steps: 25,
                pairs_a_step: 20,
                algorithms: &[Auto, Random, RandomOnce],
                ..paper
            },
        ];
        let [monogamy, ten, hundred, moran] = others;
        [paper, monogamy, ten, hundred, moran].map(|full| match quick {
            true => {
                Self { steps: full.steps / 5, pairs_a_step: full.pairs_a_step.div_ceil(10), ..full }
            }
            false => full,
        })
    }

    pub(super) fn pair_count(&self) -> usize {
        self.steps * self.pairs_a_step
    }

    pub(super) fn individuals(&self) -> usize {
        self.size * GENERATIONS
    }

    pub(super) fn pair(&self, x: f64, seed: u64) -> anyhow::Result<Planted> {
        let population = match self.is_moran {
            true => Moran::new(self.size, self.individuals() - self.size).simulate(seed)?,
            false => {
                WrightFisher::new(self.size, GENERATIONS).family_mean(FAMILY_MEAN).simulate(seed)?
            }
        };
        Ok(Scenario::new(Perturbation::new(x)?.by(self.step)).generate(&population, seed))
    }

    pub(super) fn solve(
        &self,
        algorithm: Algorithm,
        pair: &Pair<'_>,
        seed: u64,
    ) -> anyhow::Result<Solution> {
        let budget = Budget::unlimited().with_time_limit(self.time_limit.unwrap_or(PATIENCE));
        let draws = random::Options::default().seed(seed);
        Ok(match algorithm {
            Algorithm::Auto => {
                ped_exact::solve_with(pair, &ped_exact::Options::default().seed(seed), &budget)
            }
            Algorithm::BranchAndBound => ped_exact::branch_and_bound::solve(
                pair,
                &budget.with_check_limit(BRANCH_AND_BOUND_CHECKS),
            ),
            Algorithm::Dp => random::dp_or_random(pair, &dp::Options::default(), &draws, &budget)?,
            Algorithm::KBest => k_best::solve(pair, &k_best::Options::default(), &budget)?,
            Algorithm::Random => random::solve(pair, &draws, &budget)?,
            Algorithm::RandomOnce => random::solve(pair, &draws.trials(1), &budget)?,
        })
    }
}

impl Algorithm {
    /// Its prefix in the CSV files.
    pub(super) fn column(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::BranchAndBound => "branch_and_bound",
            Self::Dp => "dp",
            Self::KBest => "k_best",
            Self::Random => "random",
            Self::RandomOnce => "random_once",
        }
    }

    pub(super) fn label(self) -> String {
        match self {
            Self::Auto => "default solver".to_owned(),
            Self::BranchAndBound => "branch-and-bound".to_owned(),
            Self::Dp => format!("DP, k = {}", dp::Options::default().k),
            Self::KBest => format!("γ-best, γ = {}", k_best::Options::default().gamma),
            Self::Random => format!("random, {} trials", random::Options::default().trials),
            Self::RandomOnce => "random, 1 trial".to_owned(),
        }
    }
}
