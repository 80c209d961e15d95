//! The primal-dual hybrid gradient method, with reflection and Halpern anchoring, on several
//! variants of one linear program at once.
//!
//! Floating point is safe here because no bound is taken from this file, only prices.

use std::array::from_fn;

use super::matrix::{Lists, Matrix};
use crate::blocks::{Blend, Block, Blocks, Order, block};

/// The gain of a column in a variant that lacks it.
const PROHIBITIVE: f32 = -1e9;

/// A stake counts the children on both sides, and two individuals share what they keep.
const PRICE_PER_STAKE: f32 = 0.25;

/// A point of the iteration, and what it is worth.
#[derive(Clone)]
pub(super) struct Iterate {
    pub(super) values: Vec<f32>,
    pub(super) prices: Vec<f32>,
    /// The Lagrangian there. It is no bound, but nears the optimum much sooner than any bound.
    pub(super) estimate: f32,
}

pub(super) struct Pdhg<'m> {
    matrix: &'m Matrix,
    columns: Orientation,
    rows: Orientation,
    capacities: Vec<Block<1>>,
    /// The capacities of the node rows, and zero for slots.
    limits: Vec<Block<1>>,
}

struct Orientation {
    order: Order,
    lists: Blocks,
    steps: Vec<Block<1>>,
}

impl<'m> Pdhg<'m> {
    /// The steps are diagonally preconditioned. A larger `weight` lengthens those of the values and
    /// shortens those of the prices.
    pub(super) fn new(matrix: &'m Matrix, weight: f32) -> Self {
        let transposed = matrix.columns.transposed(matrix.capacities.len());
        let (columns, rows) =
            (Order::new(&matrix.columns, usize::MAX), Order::new(&transposed, usize::MAX));
        let (by_column, by_row) = (
            Blocks::new(&matrix.columns, &columns, &rows),
            Blocks::new(&transposed, &rows, &columns),
        );
        let capacity = |row: usize| matrix.capacities[row] as f32;
        let capacities = rows.sorted(|row| [capacity(row)]);
        let limits =
            rows.sorted(|row| [if matrix.is_slot(row as u32) { 0.0 } else { capacity(row) }]);
        // A column that counts many siblings has further to move.
        let ranges = columns.sorted(|column| {
            [matrix
                .columns
                .get(column)
                .0
                .iter()
                .map(|&row| capacity(row as usize))
                .fold(f32::MAX, f32::min)]
        });
        let scales = price_scales(matrix, &transposed);
        let scales = rows.sorted(|row| [scales[row]]);
        let incomes = Vec::from_iter(
            scales
                .iter()
                .zip(&capacities)
                .map(|(scale, capacity)| block(|k, _| scale[k][0] * capacity[k][0])),
        );
        let (mut column_steps, mut row_steps) = (ranges.clone(), limits.clone());
        by_column.for_each(&scales, &incomes, |at, taken, supplied| {
            column_steps[at] =
                block(|k, _| weight * ranges[at][k][0] / (taken[k][0] + supplied[k][0]).max(1.0));
        });
        by_row.for_each(&ranges, &ranges, |at, taken, supplied| {
            row_steps[at] = block(|k, _| {
                scales[at][k][0]
                    / (weight * (taken[k][0] + capacities[at][k][0] * supplied[k][0]).max(1.0))
            });
        });
        let columns = Orientation { order: columns, lists: by_column, steps: column_steps };
        let rows = Orientation { order: rows, lists: by_row, steps: row_steps };
        Self { matrix, columns, rows, capacities, limits }
    }

    /// Iterates from `start`. Variant `lane` lacks the columns whose `absences` have that bit.
    pub(super) fn run<const N: usize>(
        &self,
        start: &Iterate,
        absences: impl Fn(usize) -> u32,
        iterations: usize,
    ) -> [Iterate; N] {
        let Self { matrix, columns, rows, capacities, limits } = self;
        let masked = |column: usize, present: f32, absent: f32| -> [f32; N] {
            from_fn(|lane| if absences(column) >> lane & 1 == 1 { absent } else { present })
        };
        let gains =
            columns.order.sorted(|column| masked(column, matrix.gains[column] as f32, PROHIBITIVE));
        let mut values = columns.order.sorted(|column| masked(column, start.values[column], 0.0));
        let mut prices = rows.order.sorted(|row| [start.prices[row]; N]);
        let mut worths =
            rows.order.sorted(|row| [start.prices[row] * matrix.capacities[row] as f32; N]);
        let (first_values, first_prices, mut reflected) =
            (values.clone(), prices.clone(), values.clone());
        for iteration in 0..iterations {
            let blend = match iteration + 1 < iterations {
                true => Blend::anchored(1.0 / (iteration + 2) as f32),
                false => Blend::PLAIN,
            };
            columns.lists.for_each(&prices, &worths, |at, cost, income| {
                let (value, gain, step) = (values[at], &gains[at], columns.steps[at]);
                let next: Block<N> = block(|k, l| {
                    positive(value[k][l] + step[k][0] * (gain[k][l] + income[k][l] - cost[k][l]))
                });
                reflected[at] = block(|k, l| 2.0 * next[k][l] - value[k][l]);
                values[at] = blend.of(next, value, first_values[at]);
            });
            rows.lists.for_each(&reflected, &reflected, |at, taken, supplied| {
                let (price, step, capacity, limit) =
                    (prices[at], rows.steps[at], capacities[at], limits[at]);
                let excess = |k: usize, l: usize| {
                    taken[k][l] - capacity[k][0] * supplied[k][l] - limit[k][0]
                };
                let next = block(|k, l| positive(price[k][l] + step[k][0] * excess(k, l)));
                let price = blend.of(next, price, first_prices[at]);
                (prices[at], worths[at]) = (price, block(|k, l| price[k][l] * capacity[k][0]));
            });
        }
        let mut estimates = [0f64; N];
        let mut add = |terms: Block<N>| {
            terms.iter().for_each(|term| {
                estimates = from_fn(|lane| estimates[lane] + f64::from(term[lane]))
            });
        };
        prices
            .iter()
            .zip(limits)
            .for_each(|(price, limit)| add(block(|k, l| price[k][l] * limit[k][0])));
        columns.lists.for_each(&prices, &worths, |at, cost, income| {
            add(block(|k, l| values[at][k][l] * (gains[at][k][l] + income[k][l] - cost[k][l])));
        });
        from_fn(|lane| Iterate {
            values: columns.order.unsorted(&values, lane).collect(),
            prices: rows.order.unsorted(&prices, lane).collect(),
            estimate: estimates[lane] as f32,
        })
    }
}

/// About how large each row's price will be. A slot for children is worth a link, but an individual
/// or a couple is worth its brood, and its price must take steps to match.
fn price_scales(matrix: &Matrix, rows: &Lists) -> Vec<f32> {
    let stake = |column: usize| {
        let slots = matrix
            .columns
            .get(column)
            .1
            .iter()
            .map(|&slot| matrix.capacities[slot as usize] as f32);
        matrix.gains[column] as f32 + slots.sum::<f32>()
    };
    let stakes = Vec::from_iter((0..matrix.gains.len()).map(stake));
    let scale = |row: usize| {
        let takers = rows.get(row).0;
        let is_for_children =
            |&taker: &u32| !matrix.is_slot(matrix.columns.get(taker as usize).0[0]);
        if matrix.is_slot(row as u32) && takers.first().is_none_or(is_for_children) {
            return 1.0;
        }
        let sum: f32 = takers.iter().map(|&taker| stakes[taker as usize]).sum();
        (PRICE_PER_STAKE * sum / takers.len().max(1) as f32).max(1.0)
    };
    (0..rows.len()).map(scale).collect()
}

/// `max(0.0)` without its care for NaN, which costs several instructions.
#[inline]
fn positive(value: f32) -> f32 {
    if value > 0.0 { value } else { 0.0 }
}
