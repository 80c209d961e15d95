//! Branch-and-bound on the sites of a program, depth first, with every bound taken in integers.

use std::ops::RangeInclusive;

use ped_search::Pace;

use super::{Descent, Outcome, Price, Program, UNBOUNDED, UNIT};

/// A value this close to 0 or 1 is not branched on.
const WHOLE: f64 = 0.05;
/// A subproblem is split once this many sweeps leave more than `STALLED` of its excess.
const SWEEPS_PER_LOOK: usize = 12;
const STALLED: f64 = 0.7;
const MAX_LOOKS: usize = 64;
/// The entries that waiting subproblems may hold, whatever the time limit.
const MAX_WAITING_SIZE: usize = 1 << 24;

/// Whether to drop the variables whose loss alone would take the bound down to the goal.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fixing {
    ByReducedCost,
    Never,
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

struct Subproblem {
    program: Program,
    descent: Descent,
    /// Each variable's number in the root.
    origins: Vec<u32>,
    /// The same for each row.
    row_origins: Vec<u32>,
    /// The sites set to 1, by their numbers in the root, and their gain.
    chosen: Vec<u32>,
    gained: Price,
    /// A bound on the subproblem, `gained` included.
    bound: Price,
}

impl Program {
    /// Tries to show that no 0/1 solution is worth more than the end of `values`, whose start is
    /// the worth of a known one. It gives up at the first solution that is, or after about
    /// `allowance` work.
    ///
    /// With [`Fixing::ByReducedCost`] the subproblems are smaller, but the bound has then used up
    /// the reduced costs, and they are no longer a waste on top of it.
    pub(crate) fn branch(
        &self,
        descent: &Descent,
        values: RangeInclusive<Price>,
        fixing: Fixing,
        allowance: usize,
        pace: &mut Pace<'_>,
    ) -> Verdict {
        let (known, goal) = values.into_inner();
        let prices = descent.prices(self);
        let bound = self.bound(&prices);
        let mut verdict =
            Verdict { bound: bound.min(goal), witness: None, least: None, work: 0, subproblems: 0 };
        if bound <= goal {
            return verdict;
        }
        let origins = (0..self.gains.len() as u32).collect();
        let row_origins = (0..prices.len() as u32).collect();
        let profits =
            (0..self.gains.len()).map(|variable| self.clamped_profit(variable, &prices)).collect();
        let mut least = Least { prices, profits };
        let (program, descent) = (self.clone(), descent.clone());
        let mut waiting = vec![Subproblem {
            program,
            descent,
            origins,
            row_origins,
            chosen: Vec::new(),
            gained: 0,
            bound,
        }];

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
            let mut excluded: Vec<bool> = (0..node.origins.len()).map(hopeless).collect();
            let is_whole = node.fractional_site(&[]).is_none();
            let is_better = node.gained + node.descent.value(&node.program)
                > goal - (goal - known).min(UNIT) / 2;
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

impl Subproblem {
    /// Improves the prices while that promises to reach the goal, and returns the work done.
    fn tighten(&mut self, goal: Price, pace: &mut Pace<'_>) -> usize {
        let (goal, before) = (goal - self.gained, self.descent.work());
        let step = SWEEPS_PER_LOOK * self.program.size();
        let mut excess = f64::INFINITY;
        for _ in 0..MAX_LOOKS {
            // Aiming a little lower leaves room for the rounding of the prices.
            let margin = self.program.size() as Price;
            if self.descent.run(&self.program, Some(goal - margin), step, pace)
                != Outcome::Unfinished
            {
                break;
            }
            let last = std::mem::replace(&mut excess, self.descent.excess(&self.program, goal));
            let stalled = excess > STALLED * last;
            if pace.stops_after(0) || (stalled && self.fractional_site(&[]).is_some()) {
                break;
            }
        }
        self.descent.work() - before
    }

    /// Takes this subproblem's `prices` into `least`. A row that it has dropped costs nothing, and
    /// a site that it has chosen loses nothing.
    fn lower(&self, least: &mut Least, root: &Program, prices: &[Price]) {
        let mut in_root = vec![0; least.prices.len()];
        self.row_origins
            .iter()
            .zip(prices)
            .for_each(|(&row, &price)| in_root[row as usize] = price);
        let open = self.origins.iter().enumerate().filter(|&(site, _)| self.program.is_site[site]);
        let open = open.map(|(site, &origin)| (origin, self.program.clamped_profit(site, prices)));
        for (site, profit) in open.chain(self.chosen.iter().map(|&site| (site, UNBOUNDED))) {
            least.profits[site as usize] = profit.max(least.profits[site as usize]);
            for entry in root.columns.get(site as usize).iter().filter(|entry| entry.is_provider())
            {
                least.prices[entry.index()] =
                    in_root[entry.index()].min(least.prices[entry.index()]);
            }
        }
    }

    /// The fractional site whose decision settles the most links.
    fn fractional_site(&self, excluded: &[bool]) -> Option<usize> {
        let open = |&(variable, value): &(usize, f64)| {
            self.program.is_site[variable]
                && excluded.get(variable) != Some(&true)
                && WHOLE < value
                && value < 1.0 - WHOLE
        };
        // Leaning towards large values makes the first dive a good rounding.
        let merit = |&(variable, value): &(usize, f64)| {
            value * (1.5 - value) * self.program.columns.get(variable).len() as f64
        };
        let sites = self.descent.values().enumerate().filter(open);
        sites.max_by(|first, second| merit(first).total_cmp(&merit(second))).map(|site| site.0)
    }

    /// The site to branch on when none is fractional, yet the prices have not settled.
    fn fullest_site(&self, excluded: &[bool]) -> Option<usize> {
        let sites = self
            .descent
            .values()
            .enumerate()
            .filter(|&(variable, _)| self.program.is_site[variable] && !excluded[variable]);
        sites.max_by(|first, second| first.1.total_cmp(&second.1)).map(|site| site.0)
    }

    fn child(&self, excluded: Vec<bool>, chosen: Option<usize>, prices: &[Price]) -> Self {
        let smaller = self.program.restricted(excluded, chosen);
        let prices: Vec<Price> = smaller.rows.iter().map(|&row| prices[row as usize]).collect();
        let values: Vec<f64> = self.descent.values().collect();
        let values = smaller.variables.iter().map(|&variable| values[variable as usize]);
        Self {
            descent: Descent::new(&smaller.program, &prices, values, self.descent.large_program),
            program: smaller.program,
            origins: smaller
                .variables
                .iter()
                .map(|&variable| self.origins[variable as usize])
                .collect(),
            row_origins: smaller.rows.iter().map(|&row| self.row_origins[row as usize]).collect(),
            chosen: self
                .chosen
                .iter()
                .copied()
                .chain(chosen.map(|site| self.origins[site]))
                .collect(),
            gained: self.gained + chosen.map_or(0, |site| self.program.gains[site]),
            bound: self.bound,
        }
    }

    /// The values of all `len` variables of the root.
    fn values(&self, len: usize) -> Vec<f64> {
        let mut values = vec![0.0; len];
        self.chosen.iter().for_each(|&site| values[site as usize] = 1.0);
        self.origins
            .iter()
            .zip(self.descent.values())
            .for_each(|(&origin, value)| values[origin as usize] = value);
        values
    }
}
