//! The primal-dual hybrid gradient method, with reflection and Halpern anchoring, in short epochs.
//!
//! The values follow their profits, and then the prices follow the excesses of their rows. Neither
//! half has a branch or an order to keep, so each runs in vector registers, and on any number of
//! threads with the same result.
//!
//! Each value and price has a *weight*: how far it has lately moved. Its step is that weight, over
//! the weights of all that it meets in the matrix. By Schur's test any weights make a stable
//! method, and these spend its speed on the few that are still on their way.

mod axis;

use ped_search::together;

use super::Point;
use crate::blocks::{Blend, Order};
use crate::parallel::on_pool;
use crate::program::Program;
use axis::{Axis, WINDOW};

/// The iterations between two choices of the weights.
const EPOCH: usize = 20;
/// So many iterations take about as long as one proximal sweep over every row.
const ITERATIONS_PER_SWEEP: usize = 5;
/// Half of Halpern's pull towards the anchor. Mostly the point drifts, and the anchor only slows that.
const ANCHORING: f32 = 0.5;
/// Lengthens the steps of the values, and shortens those of the prices.
const PRIMAL_WEIGHT: f32 = 1.2;
/// If one axis were weighted as moving less than this share of the other, the other's steps would be
/// long enough to follow rounding errors.
const LOPSIDED: f32 = 1.0 / 32.0;
/// An epoch in which nothing moves further than this has solved the program.
const TOLERANCE: f32 = 1e-5;

#[derive(Clone)]
pub(super) struct Gradient {
    columns: Axis,
    rows: Axis,
    size: usize,
    /// `None` before the first epoch with the present gains.
    last: Option<Epoch>,
}

/// How things stood after an epoch, in edges.
#[derive(Clone, Copy)]
struct Epoch {
    /// The Lagrangian. It is no bound, but nears the optimum much sooner.
    estimate: f64,
    bound: f64,
    /// By how much the bound may still fall, as far as the epoch shows.
    unrest: f64,
    largest_move: f32,
}

impl Gradient {
    pub(super) fn new(program: &Program, start: &Point) -> Self {
        let size = program.size();
        let (by_column, by_row) = together(
            size / 8,
            || Order::new(&program.columns, WINDOW),
            || Order::new(&program.rows, WINDOW),
        );
        let limits = Vec::from_iter(program.limits.iter().map(|&limit| f64::from(limit)));
        let (columns, rows) = together(
            size / 8,
            || Axis::new(&program.columns, &by_column, &by_row, &start.gains, &start.values),
            || Axis::new(&program.rows, &by_row, &by_column, &limits, &start.prices),
        );
        let mut method = Self { columns, rows, size, last: None };
        method.set_steps();
        method
    }

    pub(super) fn prices(&self) -> impl Iterator<Item = f64> {
        self.rows.point()
    }

    pub(super) fn values(&self) -> impl Iterator<Item = f64> {
        self.columns.point()
    }

    /// Whether nothing moves, or the bound will hardly fall by more than `negligible`.
    pub(super) fn is_at_rest(&self, negligible: f64) -> bool {
        self.last.is_some_and(|last| last.largest_move < TOLERANCE || last.unrest < negligible)
    }

    pub(super) fn nudge(&mut self, bonuses: &[f64]) {
        self.columns.raise_constants(bonuses);
        self.last = None;
    }

    /// The bound that the prices give, up to rounding.
    pub(super) fn bound(&self) -> f64 {
        self.last.map_or_else(|| self.columns.lagrangian(&self.rows).1, |last| last.bound)
    }

    /// Returns the work done.
    pub(super) fn run_epoch(&mut self) -> usize {
        on_pool(self.size, || {
            for iteration in 1..EPOCH {
                self.iterate(Blend::anchored(ANCHORING / iteration as f32));
            }
            self.iterate(Blend::PLAIN);
            self.restart();
        });
        self.size * EPOCH / ITERATIONS_PER_SWEEP
    }

    fn iterate(&mut self, blend: Blend) {
        self.columns.advance(&self.rows, blend, Blend::anchored(0.0));
        self.rows.advance(&self.columns, blend, blend);
    }

    fn restart(&mut self) {
        let [values, prices] = [&self.columns, &self.rows].map(Axis::moves);
        let least = (LOPSIDED * values.mean.max(prices.mean)).max(TOLERANCE / 100.0);
        self.columns.restart(values.mean.max(least));
        self.rows.restart(prices.mean.max(least));
        self.set_steps();

        let (estimate, bound) = self.columns.lagrangian(&self.rows);
        let drift = self.last.map_or(f64::INFINITY, |last| (estimate - last.estimate).abs());
        let (unrest, largest_move) =
            (bound - estimate + 2.0 * drift, values.largest.max(prices.largest));
        self.last = Some(Epoch { estimate, bound, unrest, largest_move });
    }

    fn set_steps(&mut self) {
        self.columns.set_steps(&self.rows, PRIMAL_WEIGHT);
        // A price falls where its row has room.
        self.rows.set_steps(&self.columns, -1.0 / PRIMAL_WEIGHT);
    }
}
