//! One node of the search tree: its program, its prices, and the site to split it on.

use ped_search::Pace;

use super::{Least, Task};
use crate::program::{Descent, Outcome, Price, Program, UNBOUNDED, UNIT};

/// A value this close to 0 or 1 is not branched on.
const WHOLE: f64 = 0.05;
/// A subproblem is split once this many sweeps leave more than `STALLED` of its excess.
const SWEEPS_PER_LOOK: usize = 12;
const STALLED: f64 = 0.7;
const MAX_LOOKS: usize = 64;
/// The grains that a site pays for differing from the known solution, and for how many sweeps.
const PULL: f64 = 0.02;
const PULLED_SWEEPS: usize = 20;

pub(super) struct Subproblem {
    pub(super) program: Program,
    pub(super) descent: Descent,
    /// Each variable's number in the root.
    origins: Vec<u32>,
    /// The same for each row.
    row_origins: Vec<u32>,
    /// The sites set to 1, by their numbers in the root, and their gain.
    chosen: Vec<u32>,
    pub(super) gained: Price,
    /// A bound on the subproblem, `gained` included.
    pub(super) bound: Price,
}

impl Subproblem {
    pub(super) fn root(program: &Program, descent: &Descent, bound: Price) -> Self {
        Self {
            program: program.clone(),
            descent: descent.clone(),
            origins: (0..program.gains.len() as u32).collect(),
            row_origins: (0..program.limits.len() as u32).collect(),
            chosen: Vec::new(),
            gained: 0,
            bound,
        }
    }

    /// Improves the prices while that promises to reach the goal, and returns the work done.
    pub(super) fn tighten(&mut self, goal: Price, pace: &mut Pace<'_>) -> usize {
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

    /// Draws the values towards the known solution, unless that loses their gain, and returns the
    /// work done. Most fractions are mere ties with it, and branching on those gains nothing. The
    /// prices of the descent bound nothing afterwards.
    pub(super) fn drop_ties(&mut self, task: Task<'_>, pace: &mut Pace<'_>) -> usize {
        let (mut drawn, pull) = (self.descent.clone(), PULL * task.grain as f64 / UNIT as f64);
        drawn.nudge(|variable, _| match self.program.is_site[variable] {
            true if task.known[self.origins[variable] as usize] => pull,
            true => -pull,
            false => 0.0,
        });
        drawn.run(&self.program, None, PULLED_SWEEPS * self.program.size(), pace);
        let work = drawn.work() - self.descent.work();
        if self.worth(&drawn) > task.threshold() {
            self.descent = drawn;
        }
        work
    }

    /// That of the values of `descent`, with the chosen sites.
    pub(super) fn worth(&self, descent: &Descent) -> Price {
        self.gained + descent.value(&self.program)
    }

    /// Takes this subproblem's `prices` into `least`. A row that it has dropped costs nothing, and
    /// a site that it has chosen loses nothing.
    pub(super) fn lower(&self, least: &mut Least, root: &Program, prices: &[Price]) {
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
    pub(super) fn fractional_site(&self, excluded: &[bool]) -> Option<usize> {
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
    pub(super) fn fullest_site(&self, excluded: &[bool]) -> Option<usize> {
        let sites = self
            .descent
            .values()
            .enumerate()
            .filter(|&(variable, _)| self.program.is_site[variable] && !excluded[variable]);
        sites.max_by(|first, second| first.1.total_cmp(&second.1)).map(|site| site.0)
    }

    pub(super) fn child(
        &self,
        excluded: Vec<bool>,
        chosen: Option<usize>,
        prices: &[Price],
    ) -> Self {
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
    pub(super) fn values(&self, len: usize) -> Vec<f64> {
        let mut values = vec![0.0; len];
        self.chosen.iter().for_each(|&site| values[site as usize] = 1.0);
        self.origins
            .iter()
            .zip(self.descent.values())
            .for_each(|(&origin, value)| values[origin as usize] = value);
        values
    }
}
