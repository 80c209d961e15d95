//! Which findings of an optimal matching hold in all the others.
//!
//! A *finding* is a matched pair or a lost link. [`ties`] refutes findings by looking for other
//! optimal matchings, and the [`sieve`] proves many at once. What is proved makes the instance
//! smaller: a certain pair becomes a label, and a certainly lost link is cut. So each pass works on
//! less than the last, and has more labels to hold on to.

mod detour;
mod names;
mod record;
mod sieve;
#[cfg(test)]
mod tests;
mod ties;
mod unmatchable;

use std::time::Instant;

use ped_core::{Budget, Pair, Solution, Step};
use ped_search::{A, B, Instance, Kernel, Node, Pairing};

use super::Tuning;
use super::standing::with_counts;
use crate::program::UNIT;
use crate::relaxation::MAX_BONUS;
use crate::{Certify, Options};
use record::Record;
use sieve::{Pass, Scope};

/// The passes of one cycle. Pairs go first, since they shrink the instance most. A small bonus
/// tempts fewer matchings that lose a link, but needs prices that are closer to the best.
const PASSES: [Pass; 4] = [
    Pass { is_hasty: true, ..Pass::new(Scope::Pairs, UNIT / 4) },
    Pass::new(Scope::Pairs, UNIT / 16),
    Pass::new(Scope::Anchors, UNIT / 8),
    Pass::new(Scope::Links, UNIT / 16),
];
/// Each cycle tries harder than the last. After this many there is nothing new to try.
const CYCLES: usize = 8;
/// The work that [`Certify::Auto`] allows.
const AUTO_WORK: usize = 1 << 28;
/// The work of narrowing an instance and listing its findings, for each node.
const WORK_PER_NODE: usize = 32;

/// `solution` with its certainty. Among ties it then has the pairs of like names.
pub(crate) fn decide(
    pair: &Pair<'_>,
    solution: Solution,
    options: &Options,
    tuning: Tuning,
    budget: &Budget,
) -> Solution {
    let unlabelled = pair.a().len() + pair.b().len() - 2 * pair.labels().len();
    let most_work = match options.certainty {
        Certify::Off => return solution,
        Certify::Auto if unlabelled > tuning.certified_size => 0,
        Certify::Auto => AUTO_WORK,
        Certify::All | Certify::Matches => usize::MAX,
    };
    let record = Record::new(pair, &solution);
    let (distance, steps, since) = (solution.distance(), Vec::new(), Instant::now());
    let mut inquiry =
        Inquiry { record, distance, options, tuning, budget, most_work, work: 0, steps, since };
    // Where everyone is labelled, the record has decided all already.
    if most_work == 0 || unlabelled == 0 || budget.is_spent() {
        return solution.with_certainty(inquiry.record.into_certainty());
    }
    let instance = Instance::new(pair);
    let pairs = free_pairs(pair, &instance, &solution);
    let left = inquiry.narrow(&instance, &pairs);
    if !solution.is_optimal() {
        return solution.with_certainty(inquiry.record.into_certainty());
    }
    let left = inquiry.run_passes(left);

    let mut matching = solution.matching().clone();
    names::pair_namesakes(pair, &left, &mut matching, budget);
    let steps = solution.steps().iter().cloned().chain(inquiry.steps);
    let named = Solution::new(pair, matching, solution.algorithm()).expect("the matching is valid");
    assert_eq!(named.distance(), distance, "names choose among ties only");
    named
        .with_lower_bound(distance)
        .with_statistics(steps.collect(), ped_core::Stop::Proved)
        .with_certainty(inquiry.record.into_certainty())
}

/// The unlabelled pairs of `solution`, as nodes.
fn free_pairs(pair: &Pair<'_>, instance: &Instance, solution: &Solution) -> Vec<[Node; 2]> {
    let mut nodes_of_b = vec![ped_search::NONE; pair.b().len()];
    instance.free(B).for_each(|b| nodes_of_b[instance.graphs[B].individual(b).index()] = b);
    let partner = |a| solution.matching().in_b(instance.graphs[A].individual(a));
    instance.free(A).filter_map(|a| Some([a, nodes_of_b[partner(a)?.index()]])).collect()
}

/// What is known so far, and the means that are left to find out more.
struct Inquiry<'i> {
    record: Record<'i>,
    distance: usize,
    options: &'i Options,
    tuning: Tuning,
    budget: &'i Budget,
    most_work: usize,
    /// That of the steps so far.
    work: usize,
    steps: Vec<Step>,
    since: Instant,
}

impl Inquiry<'_> {
    /// Returns what is left of the instance.
    fn run_passes(&mut self, mut left: Kernel) -> Kernel {
        for patience in 0..CYCLES {
            let is_wanted = |pass: &Pass| {
                pass.scope == Scope::Pairs || self.options.certainty != Certify::Matches
            };
            for usual in Vec::from_iter(PASSES.into_iter().filter(is_wanted)) {
                let mut pass =
                    Pass { patience, is_hasty: usual.is_hasty && patience == 0, ..usual };
                loop {
                    if self.is_over(0) {
                        return left;
                    }
                    let outcome = sieve::run(self, &left, pass);
                    if outcome.proved > 0 {
                        left = self.narrow(&left.instance, &left.pairs);
                    }
                    match outcome.stalled_at {
                        // Well-supported pairs can still be proved, by a bonus above the gap.
                        Some(gap)
                            if pass.scope == Scope::Pairs
                                && pass.bonus.max(gap + gap / 4) < MAX_BONUS =>
                        {
                            pass.bonus = (gap + gap / 4).max(2 * pass.bonus).min(MAX_BONUS);
                        }
                        _ if outcome.is_worth_repeating => pass.bonus = usual.bonus,
                        _ => break,
                    }
                }
            }
        }
        left
    }

    /// Applies what has been proved, and then the losses that the new labels make certain.
    fn narrow(&mut self, instance: &Instance, pairs: &[[Node; 2]]) -> Kernel {
        let left = self.narrow_once(instance, pairs);
        self.narrow_once(&left.instance, &left.pairs)
    }

    fn narrow_once(&mut self, instance: &Instance, pairs: &[[Node; 2]]) -> Kernel {
        let best = Pairing::with_pairs(instance, pairs);
        unmatchable::prove_losses(instance, &mut self.record);
        self.work += WORK_PER_NODE * instance.size();
        self.record.residue(instance, &best)
    }

    /// Whether to stop, if the step under way has done this much `work`.
    fn is_over(&self, work: usize) -> bool {
        self.work + work >= self.most_work || self.budget.is_spent()
    }

    fn close_step(&mut self, method: &'static str, work: usize, counts: &[(&'static str, usize)]) {
        let now = Instant::now();
        let step = Step::new(method, work as u64, now - self.since, self.distance, self.distance);
        self.steps.push(with_counts(step, counts));
        (self.work, self.since) = (self.work + work, now);
    }
}
