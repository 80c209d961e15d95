//! The values or the prices of the gradient method, laid out for its passes.

use crate::blocks::{Blend, Block, Blocks, Order, WIDTH, block};
use crate::parallel::for_each_window;
use crate::program::lists::Lists;

/// The lists that are sorted by length together. More would scatter neighbours over the cache.
pub(super) const WINDOW: usize = 4096;
const BLOCKS_PER_WINDOW: usize = WINDOW / WIDTH;
/// Less than this is zero. Otherwise numbers dwindle until the processor slows down for them.
const TINY: f32 = 1e-9;

#[derive(Clone)]
pub(super) struct Axis {
    order: Order,
    windows: Vec<Blocks>,
    size: usize,
    /// The gains of the columns, or the limits of the rows.
    constants: Vec<Block<1>>,
    point: Vec<Block<1>>,
    /// What the other axis takes for the point.
    shown: Vec<Block<1>>,
    /// The point at the start of the epoch.
    anchor: Vec<Block<1>>,
    weights: Vec<Block<1>>,
    /// Whether the weights are more than a first guess.
    is_weighed: bool,
    steps: Vec<Block<1>>,
}

/// How far the point is from its anchor.
pub(super) struct Moves {
    pub(super) mean: f32,
    pub(super) largest: f32,
}

impl Axis {
    /// `lists` are in the order `own`, and their entries in the order `other`.
    pub(super) fn new(
        lists: &Lists,
        own: &Order,
        other: &Order,
        constants: &[f64],
        start: &[f64],
    ) -> Self {
        let sorted = |numbers: &[f64]| own.sorted(|list| [numbers[list] as f32]);
        let (point, weights) = (sorted(start), own.sorted(|_| [1.0]));
        let blocks = own.len().div_ceil(WIDTH);
        Self {
            order: own.clone(),
            windows: Blocks::of_windows(lists, own, other, WINDOW),
            size: lists.entries.len(),
            constants: sorted(constants),
            shown: sorted(start),
            anchor: point[..blocks].to_vec(),
            steps: weights[..blocks].to_vec(),
            point,
            weights,
            is_weighed: false,
        }
    }

    /// In the program's order.
    pub(super) fn point(&self) -> impl Iterator<Item = f64> {
        self.order.unsorted(&self.point, 0).map(f64::from)
    }

    pub(super) fn raise_constants(&mut self, amounts: &[f64]) {
        let amounts = self.order.sorted(|list| [amounts[list] as f32]);
        for (constant, amount) in self.constants.iter_mut().zip(amounts) {
            *constant = block(|k, _| constant[k][0] + amount[k][0]);
        }
    }

    /// Takes one step against `other`, and blends it into the point that is `kept` and the one that
    /// is `shown`.
    pub(super) fn advance(&mut self, other: &Self, kept: Blend, shown: Blend) {
        let Self { windows, constants, anchor, steps, size, .. } = self;
        let written = [&mut self.point, &mut self.shown].map(|all| &mut all[..steps.len()]);
        for_each_window(written, BLOCKS_PER_WINDOW, *size, &|window, [point, show]| {
            let [constants, anchor, steps] = [&*constants, &*anchor, &*steps]
                .map(|all| &all[window * BLOCKS_PER_WINDOW..][..point.len()]);
            windows[window].for_each(&other.shown, &other.shown, |at, taken, provided| {
                let (old, step, constant) = (point[at], steps[at], constants[at]);
                let slope = |k: usize| constant[k][0] + provided[k][0] - taken[k][0];
                let new = block(|k, _| positive(old[k][0] + step[k][0] * slope(k)));
                point[at] = kept.of(new, old, anchor[at]);
                show[at] = shown.of(new, old, anchor[at]);
            });
        });
    }

    pub(super) fn moves(&self) -> Moves {
        let (mut total, mut largest) = ([0.0; WIDTH], [0.0; WIDTH]);
        for (now, before) in self.point.iter().zip(&self.anchor) {
            for k in 0..WIDTH {
                let length = (now[k][0] - before[k][0]).abs();
                total[k] += length;
                largest[k] = if length > largest[k] { length } else { largest[k] };
            }
        }
        let mean = total.iter().sum::<f32>() / self.order.len().max(1) as f32;
        Moves { mean, largest: largest.into_iter().fold(0.0, f32::max) }
    }

    /// Weighs the moves of the last epoch, and anchors the next. One that stood still may wake, so
    /// it gets half of the `typical` move.
    pub(super) fn restart(&mut self, typical: f32) {
        let memory = if std::mem::replace(&mut self.is_weighed, true) { 0.5 } else { 0.0 };
        let weights = self.weights.as_flattened_mut()[..self.order.len()].iter_mut();
        let points = self.point.as_flattened().iter().zip(self.anchor.as_flattened_mut());
        for ([weight], (&[now], [anchor])) in weights.zip(points) {
            let length = (now - std::mem::replace(anchor, now)).abs();
            *weight = memory * *weight + (1.0 - memory) * (length + typical / 2.0);
        }
    }

    pub(super) fn set_steps(&mut self, other: &Self, scale: f32) {
        let written = [&mut self.weights[..self.steps.len()], &mut self.steps[..]];
        for_each_window(written, BLOCKS_PER_WINDOW, self.size, &|window, [weights, steps]| {
            self.windows[window].for_each(&other.weights, &other.weights, |at, taken, provided| {
                let met = |k: usize| taken[k][0] + provided[k][0] + TINY;
                steps[at] = block(|k, _| scale * weights[at][k][0] / met(k));
            });
        });
    }

    /// With these as the columns: the Lagrangian, and its greatest value for the prices of `rows`.
    pub(super) fn lagrangian(&self, rows: &Self) -> (f64, f64) {
        let sum = |terms: Block<1>| f64::from(terms.as_flattened().iter().sum::<f32>());
        let limits = rows.point.iter().zip(&rows.constants).take(rows.steps.len());
        let paid = limits.map(|(price, limit)| sum(block(|k, _| price[k][0] * limit[k][0]))).sum();
        let (mut here, mut greatest) = (paid, paid);
        for (lists, first) in self.windows.iter().zip((0..).step_by(BLOCKS_PER_WINDOW)) {
            let (gains, values) = (&self.constants[first..], &self.point[first..]);
            lists.for_each(&rows.point, &rows.point, |at, cost, income| {
                let profits: Block<1> = block(|k, _| gains[at][k][0] + income[k][0] - cost[k][0]);
                here += sum(block(|k, _| values[at][k][0] * profits[k][0]));
                greatest += sum(block(|k, _| positive(profits[k][0])));
            });
        }
        (here, greatest)
    }
}

#[inline]
fn positive(value: f32) -> f32 {
    if value > TINY { value } else { 0.0 }
}
