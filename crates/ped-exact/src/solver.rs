//! The default solver: local search from above and a relaxation from below, until they meet.
//!
//! No decision here depends on the clock or on the number of threads, so a run that is not cut
//! short always takes the same steps. [`schedule`] is the place to start reading.

mod branching;
mod certainty;
mod copies;
mod dual;
mod remedies;
mod round;
mod schedule;
mod standing;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use tuning::Tuning;

use std::time::Instant;

use ped_core::{Budget, Matching, Pair, Solution, Step, Stop};
use ped_search::{Instance, Kernel, Search, together};

use crate::{Options, census};
use schedule::{End, Sharing};
use standing::{Run, Standing};

/// At the start, a kernel is worth building if it is smaller by one part in this many.
const KERNEL_GAIN: usize = 8;
/// It is not even looked for among this many free nodes, if one in that many has an edit.
const SMALL: usize = 1 << 15;
const NODES_PER_EDIT: usize = 64;
/// The work of constructing a matching, for each node.
const WORK_PER_NODE: usize = 64;

pub(crate) fn solve(
    pair: &Pair<'_>,
    options: &Options,
    tuning: Tuning,
    budget: &Budget,
) -> Solution {
    let solution = find_distance(pair, options, tuning, budget);
    certainty::decide(pair, solution, options, tuning, budget)
}

fn find_distance(pair: &Pair<'_>, options: &Options, tuning: Tuning, budget: &Budget) -> Solution {
    let (since, edges) = (Instant::now(), pair.edge_count());
    let score = |matching| Solution::new(pair, matching, "auto").expect("the matching is valid");
    if tuning.shortcuts
        && let Some(matching) = copies::isomorphism(pair, budget)
    {
        let step = Step::new("isomorphism", edges as u64, since.elapsed(), 0, 0);
        return score(matching).with_statistics(vec![step], Stop::Proved);
    }
    // Neither this step nor the next looks at the budget before it has passed over everyone.
    let instance = (!budget.is_spent()).then(|| Instance::new(pair));
    let Some(instance) = instance.filter(|_| !budget.is_spent()) else {
        return score(pair.labels().clone()).with_statistics(Vec::new(), Stop::Interrupted);
    };
    let (mut search, most_kept) = together(
        instance.size(),
        || Search::new(&instance, options.seed, budget),
        || if tuning.shortcuts { census::most_kept(&instance) } else { edges },
    );
    if tuning.shortcuts && search.pairing().kept() < most_kept {
        search.polish();
    }
    let run =
        Run { work: WORK_PER_NODE * instance.size(), ..Run::new(options, tuning, budget, since) };
    let mut standing = Standing { instance: &instance, search, run };
    standing.bound_by_edges(most_kept);
    standing.record("construction", &[]);

    let Outcome { matching, lower_bound, steps, stop } = match standing.carry_on() {
        Err(stop) => Outcome::new(standing, stop),
        Ok(()) => solve_with_evident_labels(standing),
    };
    score(matching).with_lower_bound(lower_bound).with_statistics(steps, stop)
}

struct Outcome {
    matching: Matching,
    lower_bound: usize,
    steps: Vec<Step>,
    stop: Stop,
}

impl Outcome {
    fn new(standing: Standing<'_>, stop: Stop) -> Self {
        let matching = standing.instance.matching(standing.best());
        Self { matching, lower_bound: standing.run.lower_bound, steps: standing.run.steps, stop }
    }
}

/// A sire who is like nobody else would otherwise hold all his family in one piece.
fn solve_with_evident_labels(standing: Standing<'_>) -> Outcome {
    let Some(Kernel { instance, pairs, .. }) =
        standing.best().with_evident_labels(standing.run.tuning.sire)
    else {
        return solve_constructed(standing);
    };
    let new_labels = instance.labels - standing.instance.labels;
    let mut standing = standing.moved_to(&instance, &pairs);
    standing.record("evident pairs", &[("new labels", new_labels)]);
    solve_constructed(standing)
}

fn solve_constructed(standing: Standing<'_>) -> Outcome {
    let (sharing, instance) = (Sharing::first(&standing), standing.instance);
    let free = instance.size() - 2 * instance.labels;
    if (SMALL..NODES_PER_EDIT * standing.distance()).contains(&free) {
        follow_schedule(standing, sharing)
    } else {
        solve_kernel(standing, sharing, free / (2 * KERNEL_GAIN))
    }
}

/// Goes on with the kernel, if that sets aside at least `least` nodes of a side.
fn solve_kernel(standing: Standing<'_>, sharing: Sharing, least: usize) -> Outcome {
    let Some(Kernel { instance, pairs, settled, .. }) = standing.best().kernel(least.max(1)) else {
        return follow_schedule(standing, sharing);
    };
    let mut standing = standing.moved_to(&instance, &pairs);
    standing.record("kernel", &[("pairs set aside", settled.len())]);
    let mut outcome = follow_schedule(standing, sharing);
    for (a, b) in settled {
        outcome.matching.insert(a, b);
    }
    outcome
}

fn follow_schedule(mut standing: Standing<'_>, sharing: Sharing) -> Outcome {
    match schedule::run(&mut standing, sharing) {
        End::Stop(stop) => Outcome::new(standing, stop),
        End::Restart(sharing) => solve_kernel(standing, sharing, 1),
    }
}
