//! A proximal method, one row at a time.
//!
//! Each variable is pulled from its last value by its profit, and cut off at zero. A sweep moves
//! the price of each unbalanced row towards where it balances; then the variables take their new
//! values as the point to be pulled from. At a fixed point the values and the prices are both
//! optimal. Rows that nothing disturbs are not visited, so the work goes only where the solution
//! still moves.

mod balance;

use ped_search::Pace;

use super::{Point, real};
use crate::bits::Bits;
use crate::program::{Entry, Price, Program};
use balance::price_change;

/// How far one edge of profit pulls a variable that is in one row. One in many rows is heavier.
const PULL: f64 = 3.0;
/// Imbalances and movements below this are ignored.
const TOLERANCE: f64 = 1e-6;
/// Overshooting the new values saves about a fifth of the sweeps, but too much of it makes the
/// method circle. So a run that has not finished after `BOLD_SWEEPS` turns cautious.
const BOLD: f64 = 1.3;
const CAUTIOUS: f64 = 0.9;
const BOLD_SWEEPS: usize = 200;

#[derive(Clone, Copy)]
struct Variable {
    /// The last value plus `step` times the profit. The new value is its positive part.
    pull: f64,
    step: f64,
}

#[derive(Clone)]
pub(super) struct Proximal {
    prices: Vec<f64>,
    variables: Vec<Variable>,
    /// The values at the end of the last sweep.
    centres: Vec<f64>,
    due_rows: Bits,
    moved: Bits,
    sweeps: usize,
}

impl Proximal {
    pub(super) fn new(
        program: &Program,
        prices: &[Price],
        values: impl Iterator<Item = f64>,
    ) -> Self {
        let centres: Vec<f64> = values.collect();
        let prices = Vec::from_iter(prices.iter().map(|&price| real(price)));
        let variable = |(index, centre): (usize, &f64)| {
            let entries = program.columns.get(index);
            let step = PULL / entries.len().max(1) as f64;
            let profit = real(program.gains[index]) - cost(entries, &prices);
            Variable { pull: centre + step * profit, step }
        };
        Self {
            variables: centres.iter().enumerate().map(variable).collect(),
            due_rows: Bits::full(prices.len()),
            moved: Bits::full(centres.len()),
            prices,
            centres,
            sweeps: 0,
        }
    }

    pub(super) fn prices(&self) -> impl Iterator<Item = f64> {
        self.prices.iter().copied()
    }

    pub(super) fn values(&self) -> impl Iterator<Item = f64> {
        self.centres.iter().copied()
    }

    pub(super) fn sweeps(&self) -> usize {
        self.sweeps
    }

    /// Where the method stands, with the gains as they have been nudged.
    pub(super) fn point(&self, program: &Program) -> Point {
        let gain = |(index, (variable, centre)): (usize, (&Variable, &f64))| {
            (variable.pull - centre) / variable.step
                + cost(program.columns.get(index), &self.prices)
        };
        let gains = self.variables.iter().zip(&self.centres).enumerate().map(gain).collect();
        Point { gains, values: self.centres.clone(), prices: self.prices.clone() }
    }

    pub(super) fn is_at_rest(&self) -> bool {
        self.due_rows.is_empty() && self.moved.is_empty()
    }

    pub(super) fn nudge(&mut self, bonuses: &[f64]) {
        for (index, (variable, &bonus)) in self.variables.iter_mut().zip(bonuses).enumerate() {
            variable.pull += variable.step * bonus;
            self.moved.insert_if(index, bonus != 0.0);
        }
    }

    /// The bound that the prices give, up to rounding.
    pub(super) fn bound(&self, program: &Program) -> f64 {
        let limits =
            self.prices.iter().zip(&program.limits).map(|(price, &limit)| price * f64::from(limit));
        let profit = |(variable, centre): (&Variable, &f64)| {
            positive(variable.pull - centre) / variable.step
        };
        limits.sum::<f64>() + self.variables.iter().zip(&self.centres).map(profit).sum::<f64>()
    }

    /// Returns the entries read, or `None` if the budget has run out.
    pub(super) fn sweep(&mut self, program: &Program, pace: &mut Pace<'_>) -> Option<usize> {
        let work = self.adjust_prices(program, pace)?;
        self.move_centres(program);
        Some(work)
    }

    fn adjust_prices(&mut self, program: &Program, pace: &mut Pace<'_>) -> Option<usize> {
        let (variables, prices, mut total) = (&mut self.variables[..], &mut self.prices[..], 0);
        for word in 0..self.due_rows.word_count() {
            let mut work = 1;
            for row in self.due_rows.take_word(word) {
                let entries = program.rows.get(row);
                work += entries.len();
                let Some(change) =
                    price_change(variables, entries, program.limits[row], prices[row])
                else {
                    continue;
                };
                prices[row] += change;
                for &entry in entries {
                    let variable = &mut variables[entry.index()];
                    let before = variable.pull;
                    variable.pull -= sign(entry) * variable.step * change;
                    self.moved.insert_if(entry.index(), larger(before, variable.pull) > 0.0);
                }
                // The step may have fallen short, with no value to show for it.
                self.due_rows.insert(row);
            }
            total += work;
            (!pace.stops_after(work)).then_some(())?;
        }
        Some(total)
    }

    fn move_centres(&mut self, program: &Program) {
        self.sweeps += 1;
        let boldness = if self.sweeps <= BOLD_SWEEPS { BOLD } else { CAUTIOUS };
        for word in 0..self.moved.word_count() {
            for index in self.moved.take_word(word) {
                let (variable, centre) = (&mut self.variables[index], &mut self.centres[index]);
                let movement = positive(variable.pull) - *centre;
                if movement.abs() > TOLERANCE * variable.step {
                    let movement = larger(boldness * movement, -*centre);
                    *centre += movement;
                    variable.pull += movement;
                    self.moved.insert(index);
                    program
                        .columns
                        .get(index)
                        .iter()
                        .for_each(|entry| self.due_rows.insert(entry.index()));
                }
            }
        }
    }
}

/// The prices of what a variable takes, less those of what it provides.
#[inline]
fn cost(entries: &[Entry], prices: &[f64]) -> f64 {
    entries.iter().map(|&entry| sign(entry) * prices[entry.index()]).sum()
}

/// `f64::max` without its care for NaN, which costs several instructions.
#[inline]
fn larger(first: f64, second: f64) -> f64 {
    if first > second { first } else { second }
}

#[inline]
fn positive(value: f64) -> f64 {
    larger(value, 0.0)
}

#[inline]
fn sign(entry: Entry) -> f64 {
    [1.0, -1.0][usize::from(entry.is_provider())]
}
