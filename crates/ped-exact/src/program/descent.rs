//! Solving the linear relaxation of a program by a proximal method, one row at a time.
//!
//! Each variable is pulled from its last value by its profit, and cut off at zero. A sweep sets the
//! price of each unbalanced row so that it balances; then the variables take their new values as
//! the point to be pulled from. At a fixed point the values and the prices are both optimal. Rows
//! that nothing disturbs are not visited, so the work goes only where the solution still moves.
//!
//! Floating point is safe here because no bound is taken from this file, only prices.

use ped_heuristic::internal::Pace;

use super::{Entry, Price, Program, UNBOUNDED, UNIT};

#[derive(Clone, Copy)]
struct Variable {
    /// The last value plus `step` times the profit. The value is its positive part.
    pull: f64,
    step: f64,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    /// The bound is down to the goal.
    Reached,
    /// The relaxation is solved, and its value is above the goal.
    Solved,
    Unfinished,
}

#[derive(Clone)]
pub(crate) struct Descent {
    prices: Vec<f64>,
    variables: Vec<Variable>,
    /// The values at the end of the last sweep.
    centres: Vec<f64>,
    due_rows: Bits,
    moved: Bits,
    /// Entries read so far.
    work: usize,
}

impl Descent {
    pub(crate) fn new(
        program: &Program,
        prices: &[Price],
        values: impl Iterator<Item = f64>,
    ) -> Self {
        let centres: Vec<f64> = values.collect();
        let (sigma, power) = (crate::knob("SIGMA", 3.0), crate::knob("POWER", 1.0));
        let variable = |(index, centre): (usize, &f64)| {
            let rows = program.columns.get(index).len().max(1) as f64;
            let step = if power == 1.0 { sigma / rows } else { sigma / rows.powf(power) };
            Variable { pull: centre + step * real(program.profit(index, prices) as Price), step }
        };
        Self {
            prices: prices.iter().map(|&price| real(price)).collect(),
            variables: centres.iter().enumerate().map(variable).collect(),
            due_rows: Bits::full(prices.len()),
            moved: Bits::full(centres.len()),
            centres,
            work: 0,
        }
    }

    pub(crate) fn prices(&self) -> impl Iterator<Item = Price> + '_ {
        self.prices.iter().map(|price| ((price * UNIT as f64 + 0.5) as Price).clamp(0, UNBOUNDED))
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = f64> + '_ {
        self.centres.iter().copied()
    }

    /// Sweeps until the bound is at most `goal`, nothing moves by more than `tolerance`, or
    /// `allowance` entries have been read.
    pub(crate) fn run(
        &mut self,
        program: &Program,
        goal: Price,
        allowance: usize,
        pace: &mut Pace<'_>,
    ) -> Outcome {
        let end = self.work.saturating_add(allowance);
        let mut next_look = self.work;
        let tolerance = crate::knob("TOL", 1e-6);
        loop {
            let at_rest = self.due_rows.is_empty() && self.moved.is_empty();
            if at_rest || self.work >= next_look.min(end) {
                if self.excess(program, goal) <= 0.0 {
                    return Outcome::Reached;
                } else if at_rest {
                    return Outcome::Solved;
                } else if self.work >= end {
                    return Outcome::Unfinished;
                }
                next_look = self.work + 3 * program.size();
            }
            if self.sweep(program, tolerance, pace).is_none() {
                return Outcome::Unfinished;
            }
        }
    }

    /// The gain of the current values, which satisfy the rows only in the limit.
    pub(super) fn value(&self, program: &Program) -> Price {
        self.values().zip(&program.gains).map(|(value, &gain)| value * gain as f64).sum::<f64>()
            as Price
    }

    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// By how many edges the bound that the prices give exceeds `goal`, up to rounding.
    pub(crate) fn excess(&self, program: &Program, goal: Price) -> f64 {
        let limits =
            self.prices.iter().zip(&program.limits).map(|(price, &limit)| price * f64::from(limit));
        let profit = |(variable, centre): (&Variable, &f64)| {
            (variable.pull - centre).max(0.0) / variable.step
        };
        limits.sum::<f64>() + self.variables.iter().zip(&self.centres).map(profit).sum::<f64>()
            - real(goal)
    }

    fn sweep(&mut self, program: &Program, tolerance: f64, pace: &mut Pace<'_>) -> Option<()> {
        let omega = crate::knob("OMEGA", 1.0);
        for word in 0..self.due_rows.0.len() {
            let mut work = 1;
            for row in self.due_rows.take_word(word) {
                let entries = program.rows.get(row);
                work += entries.len();
                let change = self.balancing_change(
                    entries,
                    f64::from(program.limits[row]),
                    self.prices[row],
                    tolerance,
                );
                if change != 0.0 {
                    let change = (change * omega).max(-self.prices[row]);
                    self.prices[row] += change;
                    for entry in entries {
                        let variable = &mut self.variables[entry.index()];
                        let before = variable.pull;
                        variable.pull -= sign(*entry) * variable.step * change;
                        self.moved.insert_if(entry.index(), before.max(variable.pull) > 0.0);
                    }
                }
            }
            self.work += work;
            (!pace.stops_after(work)).then_some(())?;
        }
        let tau = crate::knob("TAU", 1.0);
        for word in 0..self.moved.0.len() {
            for index in self.moved.take_word(word) {
                let (variable, centre) = (&mut self.variables[index], &mut self.centres[index]);
                let movement = variable.pull.max(0.0) - *centre;
                if movement.abs() > tolerance * variable.step.min(1.0) {
                    *centre += tau * movement;
                    variable.pull += tau * movement;
                    self.moved.insert_if(index, true);
                    program
                        .columns
                        .get(index)
                        .iter()
                        .for_each(|entry| self.due_rows.insert_if(entry.index(), true));
                }
            }
        }
        Some(())
    }

    /// The change of a row's price at which it balances, by Newton steps on its excess.
    #[inline]
    fn balancing_change(&self, entries: &[Entry], limit: f64, price: f64, tolerance: f64) -> f64 {
        let excess_at = |change: f64| {
            let (mut excess, mut slope) = (-limit, 0.0);
            for &entry in entries {
                let Variable { pull, step } = self.variables[entry.index()];
                let pull = pull - sign(entry) * step * change;
                excess += sign(entry) * pull.max(0.0);
                slope += if pull > 0.0 { step } else { 0.0 };
            }
            (excess, slope)
        };
        let (first, mut slope) = excess_at(0.0);
        if first.abs() <= tolerance || (first < 0.0 && price == 0.0) {
            return 0.0;
        }
        let (mut change, mut excess) = (0.0, first);
        // The excess falls as the price rises, so these bracket the answer.
        let (mut low, mut high) =
            if first > 0.0 { (0.0, f64::INFINITY) } else { (f64::NEG_INFINITY, 0.0) };
        for _ in 0..8 {
            let newton = (change + excess / slope).max(-price);
            change =
                if low < newton && newton < high { newton } else { (low.max(-price) + high) / 2.0 };
            (excess, slope) = excess_at(change);
            if excess.abs() <= 0.1 * first.abs() || (excess < 0.0 && change == -price) {
                break;
            }
            *(if excess > 0.0 { &mut low } else { &mut high }) = change;
        }
        change
    }
}

#[inline]
fn sign(entry: Entry) -> f64 {
    if entry.is_provider() { -1.0 } else { 1.0 }
}

#[inline]
fn real(price: Price) -> f64 {
    price as f64 / UNIT as f64
}

/// A set of indices that is emptied a word at a time, while it may be filled again.
#[derive(Clone)]
struct Bits(Vec<u64>);

impl Bits {
    fn full(len: usize) -> Self {
        let mut words = vec![u64::MAX; len / 64];
        words.push((1 << (len % 64)) - 1);
        Self(words)
    }

    fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    #[inline]
    fn insert_if(&mut self, index: usize, wanted: bool) {
        self.0[index / 64] |= u64::from(wanted) << (index % 64);
    }

    #[inline]
    fn take_word(&mut self, word: usize) -> impl Iterator<Item = usize> + use<> {
        let mut bits = std::mem::take(&mut self.0[word]);
        std::iter::from_fn(move || {
            let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(64 * word + bit)
        })
    }
}
