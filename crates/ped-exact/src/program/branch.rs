//! Branch-and-bound on the sites of a program, depth first, with every bound taken in integers.

mod subproblem;

use ped_search::Pace;

use super::{Descent, Price, Program, UNBOUNDED, UNIT};
use subproblem::Subproblem;

/// The entries that waiting subproblems may hold, whatever the time limit.
const MAX_WAITING_SIZE: usize = 1 << 24;

/// Whether to drop the variables whose loss alone would take the bound down to the goal.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fixing {
    ByReducedCost,
    Never,
}

/// What a search is to show, and with what means.
#[derive(Clone, Copy)]
pub(crate) struct Task<'t> {
    /// Whether each variable is in a known solution, and the worth of that.
    pub(crate) known: &'t [bool],
    pub(crate) worth: Price,
    /// No 0/1 solution is to be worth more.
    pub(crate) goal: Price,
    /// The least gain that matters.
    pub(crate) grain: Price,
    pub(crate) fixing: Fixing,
    /// About the most work.
    pub(crate) allowance: usize,
}

impl Task<'_> {
    /// A solution that is worth more than this seems to beat the goal.
    fn threshold(&self) -> Price {
        self.goal - (self.goal - self.worth).min(UNIT) / 2
    }
}

/// What a search found out about the program's best 0/1 solution.
pub(crate) struct Verdict {
    /// No 0/1 solution is worth more.
    pub(crate) bound: Price,
    /// The values of a solution with whole sites that seems to be worth more than the goal.
    pub(crate) witness: Option<Vec<f64>>,
    /// If the bound rests on other prices than the root's, the least that any of them left.
    pub(crate) least: Option<Least>,
    pub(crate) work: usize,
    pub(crate) subproblems: usize,
}

/// What holds at the prices of every subproblem, the root included.
pub(crate) struct Least {
    /// For each row that a site provides, its least price while that site was possible.
    pub(crate) prices: Vec<Price>,
    /// For each site, the most profit that it had.
    pub(crate) profits: Vec<Price>,
}

impl Program {
    /// Tries to show that no 0/1 solution is worth more than the goal. It gives up at the first that
    /// is, or when the allowance is spent.
    ///
    /// With [`Fixing::ByReducedCost`] the subproblems are smaller, but the bound has then used up
    /// the reduced costs, and they are no longer a waste on top of it.
    pub(crate) fn branch(&self, descent: &Descent, task: Task<'_>, pace: &mut Pace<'_>) -> Verdict {
        let Task { goal, fixing, allowance, .. } = task;
        let prices = descent.prices(self);
        let bound = self.bound(&prices);
        let mut verdict =
            Verdict { bound: bound.min(goal), witness: None, least: None, work: 0, subproblems: 0 };
        if bound <= goal {
            return verdict;
        }
        let profits =
            (0..self.gains.len()).map(|variable| self.clamped_profit(variable, &prices)).collect();
        let mut least = Least { prices, profits };
        let mut waiting = vec![Subproblem::root(self, descent, bound)];

        while verdict.witness.is_none()
            && verdict.work < allowance
            && waiting.iter().map(|node| node.program.size()).sum::<usize>() < MAX_WAITING_SIZE
            && !pace.stops_after(self.size())
            && let Some(mut node) = waiting.pop()
        {
            verdict.work += node.tighten(goal, pace) + 4 * node.program.size() + 1;
            let prices = node.descent.prices(&node.program);
            node.lower(&mut least, self, &prices);
            verdict.subproblems += 1;
            let own_bound = node.gained + node.program.bound(&prices);
            node.bound = node.bound.min(own_bound);
            if node.bound <= goal {
                continue;
            }
            // Setting one of these to 1 would take the bound down to the goal.
            let room = i128::from(own_bound - goal);
            let hopeless = |variable| {
                fixing == Fixing::ByReducedCost
                    && room < (UNBOUNDED / 2).into()
                    && node.program.profit(variable, &prices) <= -room
            };
            let mut excluded: Vec<bool> = (0..node.program.gains.len()).map(hopeless).collect();
            verdict.work += node.drop_ties(task, pace);
            let is_whole = node.fractional_site(&[]).is_none();
            let is_better = node.worth(&node.descent) > task.threshold();
            let site = node.fractional_site(&excluded).or_else(|| node.fullest_site(&excluded));
            if (is_whole && is_better) || (site.is_none() && !excluded.contains(&true)) {
                verdict.witness = Some(node.values(self.gains.len()));
                waiting.push(node);
                continue;
            }
            let with = site.map(|site| node.child(excluded.clone(), Some(site), &prices));
            site.into_iter().for_each(|site| excluded[site] = true);
            waiting.push(node.child(excluded, None, &prices));
            waiting.extend(with);
        }
        verdict.bound = waiting.iter().map(|node| node.bound).fold(verdict.bound, Price::max);
        verdict.least = Some(least);
        verdict
    }
}
