//! Solving the linear relaxation of a program, by whichever of two methods suits how much moves.
//!
//! The [proximal] method visits only the rows that are disturbed. The [gradient] method visits all,
//! but many times faster each, and on all threads. So the first hands over to the second if much of
//! a large program is disturbed.
//!
//! Floating point is safe here because no bound is taken from these files, only prices.

mod gradient;
mod proximal;

use std::ops::RangeInclusive;

use ped_search::Pace;
use rayon::iter::Either;

use super::{Price, Program, UNBOUNDED, UNIT};
use gradient::Gradient;
use proximal::Proximal;

/// The first sweep visits every row, so these are the ones to show how much moves.
const TELLING_SWEEPS: RangeInclusive<usize> = 2..=3;
/// If one of them reads this share of the entries, the disturbance will not soon die down.
const WIDESPREAD: f64 = 0.55;
/// A run is allowed so many sweeps only where short ones have failed. Then that share is enough.
const LONG_RUN: usize = 40;
const PERSISTENT: f64 = 0.25;
/// The gradient method has no cheap end game, so it leaves this share of the gap to the next round.
const NEGLIGIBLE: f64 = 0.05;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    /// The bound is down to the goal.
    Reached,
    /// The relaxation is as good as solved, and its value is above the goal.
    Solved,
    Unfinished,
}

/// A point of either method, with the gains for which it is to become optimal. All in edges.
struct Point {
    gains: Vec<f64>,
    values: Vec<f64>,
    prices: Vec<f64>,
}

#[derive(Clone)]
enum Method {
    Proximal(Proximal),
    Gradient(Box<Gradient>),
}

#[derive(Clone)]
pub(crate) struct Descent {
    method: Method,
    /// The least size of a program that is worth laying out for the gradient method.
    pub(super) large_program: usize,
    work: usize,
}

impl Descent {
    pub(crate) fn new(
        program: &Program,
        prices: &[Price],
        values: impl Iterator<Item = f64>,
        large_program: usize,
    ) -> Self {
        let method = Method::Proximal(Proximal::new(program, prices, values));
        Self { method, large_program, work: 0 }
    }

    /// The prices of the rows: never negative, and [repaired](Program::repair).
    pub(crate) fn prices(&self, program: &Program) -> Vec<Price> {
        let whole = |price: f64| ((price * UNIT as f64 + 0.5) as Price).clamp(0, UNBOUNDED);
        let mut prices: Vec<Price> = match &self.method {
            Method::Proximal(method) => method.prices().map(whole).collect(),
            Method::Gradient(method) => method.prices().map(whole).collect(),
        };
        program.repair(&mut prices);
        prices
    }

    /// The values of the variables, which satisfy the rows only in the limit.
    pub(crate) fn values(&self) -> impl Iterator<Item = f64> + '_ {
        match &self.method {
            Method::Proximal(method) => Either::Left(method.values()),
            Method::Gradient(method) => Either::Right(method.values()),
        }
    }

    /// The gain of those values.
    pub(super) fn value(&self, program: &Program) -> Price {
        self.values().zip(&program.gains).map(|(value, &gain)| value * gain as f64).sum::<f64>()
            as Price
    }

    /// Adds to each variable's gain the edges that `bonus` gives for its number and value. The
    /// prices then belong to another program, and bound nothing.
    pub(crate) fn nudge(&mut self, bonus: impl Fn(usize, f64) -> f64) {
        let bonuses = Vec::from_iter(self.values().enumerate().map(|(at, value)| bonus(at, value)));
        match &mut self.method {
            Method::Proximal(method) => method.nudge(&bonuses),
            Method::Gradient(method) => method.nudge(&bonuses),
        }
    }

    /// The entries that the proximal method has read so far, or would have in the same time.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    pub(crate) fn follows_gradient(&self) -> bool {
        matches!(self.method, Method::Gradient(_))
    }

    /// Goes on until the bound is at most `goal`, nothing moves, or `allowance` more work is done.
    pub(crate) fn run(
        &mut self,
        program: &Program,
        goal: Option<Price>,
        allowance: usize,
        pace: &mut Pace<'_>,
    ) -> Outcome {
        let end = self.work.saturating_add(allowance);
        let mut next_look = self.work;
        let dense = if allowance >= LONG_RUN * program.size() { PERSISTENT } else { WIDESPREAD };
        loop {
            let excess = || goal.map(|goal| self.excess(program, goal));
            let at_rest = match &self.method {
                Method::Proximal(method) => method.is_at_rest(),
                Method::Gradient(method) => method.is_at_rest(NEGLIGIBLE * excess().unwrap_or(0.0)),
            };
            if at_rest || self.work >= next_look.min(end) {
                if excess().is_some_and(|excess| excess <= 0.0) {
                    return Outcome::Reached;
                } else if at_rest {
                    return Outcome::Solved;
                } else if self.work >= end {
                    return Outcome::Unfinished;
                }
                next_look = self.work + 2 * program.size();
            }
            if self.advance(program, dense, pace).is_none() {
                return Outcome::Unfinished;
            }
        }
    }

    /// Makes one sweep or epoch, and hands over if a telling sweep reads the share `dense` of the
    /// entries. `None` if the budget has run out.
    fn advance(&mut self, program: &Program, dense: f64, pace: &mut Pace<'_>) -> Option<()> {
        match &mut self.method {
            Method::Gradient(method) => {
                (!pace.stops_after(program.size())).then(|| self.work += method.run_epoch())
            }
            Method::Proximal(method) => {
                let work = method.sweep(program, pace)?;
                self.work += work;
                if TELLING_SWEEPS.contains(&method.sweeps())
                    && program.size() >= self.large_program
                    && work as f64 > dense * program.size() as f64
                {
                    let gradient = Gradient::new(program, &method.point(program));
                    self.method = Method::Gradient(Box::new(gradient));
                    self.work += 2 * program.size();
                }
                Some(())
            }
        }
    }

    /// By how many edges the bound that the prices give exceeds `goal`, up to rounding.
    pub(super) fn excess(&self, program: &Program, goal: Price) -> f64 {
        let bound = match &self.method {
            Method::Proximal(method) => method.bound(program),
            Method::Gradient(method) => method.bound(),
        };
        bound - real(goal)
    }
}

#[inline]
fn real(price: Price) -> f64 {
    price as f64 / UNIT as f64
}
