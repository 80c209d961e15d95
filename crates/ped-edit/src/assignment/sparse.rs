//! The Hungarian method on the positive entries alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ped_core::Budget;

use super::{Assignment, Weights};

const STEPS_BETWEEN_CHECKS: usize = 1 << 12;

/// An assignment of the greatest weight, made of positive entries only. If the budget runs out, the
/// error holds the best assignment of the rows reached.
///
/// Each row takes one shortest-path search, so the worst case is O(rows · entries · log entries).
/// With the small weights of pedigrees the searches are short, and the time is near linear.
///
/// ```
/// use ped_core::Budget;
/// use ped_edit::assignment::{Weights, heaviest};
///
/// let weights = Weights::new(2, 2, [(0, 0, 3), (0, 1, 2), (1, 0, 2)]);
/// let best = heaviest(&weights, &Budget::unlimited()).unwrap();
/// assert_eq!((best.pairs, best.weight), (vec![(0, 1), (1, 0)], 4));
/// ```
pub fn heaviest(weights: &Weights, budget: &Budget) -> Result<Assignment, Assignment> {
    let mut solver = Solver {
        weights,
        profits: (0..weights.rows()).map(|row| weights.row_maximum(row)).collect(),
        columns: vec![Column::default(); weights.columns()],
        column_of: vec![None; weights.rows()],
        queue: BinaryHeap::new(),
        reached: Vec::new(),
    };
    let mut steps = 0;
    let finished = (0..weights.rows()).all(|row| {
        steps += solver.add(row);
        steps < STEPS_BETWEEN_CHECKS || {
            steps = 0;
            !budget.is_spent()
        }
    });
    let pairs =
        solver.column_of.iter().enumerate().filter_map(|(row, &column)| Some((row, column?)));
    let assignment = weights.assignment(pairs.collect());
    if finished { Ok(assignment) } else { Err(assignment) }
}

/// A row's profit and a column's price together cover their cell's weight, exactly so if they are
/// paired. An unpaired row or column is worth nothing. That proves the assignment optimal.
struct Solver<'w> {
    weights: &'w Weights,
    profits: Vec<u64>,
    columns: Vec<Column>,
    column_of: Vec<Option<usize>>,
    /// Among equal distances, the earlier comes first, so that plateaus are crossed breadth first.
    queue: BinaryHeap<Reverse<(u64, usize, usize)>>,
    reached: Vec<usize>,
}

#[derive(Clone, Default)]
struct Column {
    price: u64,
    row: Option<usize>,
    /// The distance in the current search, and the row that it was reached from.
    path: Option<(u64, usize)>,
}

impl Solver<'_> {
    /// Brings one more row in along the cheapest alternating path, and returns the work done.
    fn add(&mut self, root: usize) -> usize {
        // A path ends with some row taking a free column, or giving its own up.
        let mut end = (self.profits[root], root, None);
        let mut scanned = Vec::new();
        let mut next = Some((0, root));
        let mut steps = 1;
        while let Some((distance, row)) = next {
            scanned.push((distance, row));
            if distance + self.profits[row] < end.0 {
                end = (distance + self.profits[row], row, None);
            }
            for &(column, weight) in self.weights.row(row) {
                steps += 1;
                let Column { price, row: owner, path } = &mut self.columns[column];
                let further = distance + self.profits[row] + *price - weight;
                if further >= end.0 || path.is_some_and(|(known, _)| known <= further) {
                    continue;
                }
                if owner.is_none() {
                    end = (further, row, Some(column));
                } else {
                    *path = Some((further, row));
                    self.reached.push(column);
                    self.queue.push(Reverse((further, steps, column)));
                }
            }
            next = self.nearest().filter(|&(distance, _)| distance < end.0);
        }

        let (length, last_row, last_column) = end;
        for (distance, row) in scanned {
            self.profits[row] -= length - distance;
            if let Some(column) = self.column_of[row] {
                self.columns[column].price += length - distance;
            }
        }
        self.shift(last_row, last_column);
        self.queue.clear();
        self.reached.drain(..).for_each(|column| self.columns[column].path = None);
        steps
    }

    /// The owner of the nearest column not yet scanned, with its distance.
    fn nearest(&mut self) -> Option<(u64, usize)> {
        loop {
            let Reverse((distance, _, column)) = self.queue.pop()?;
            let Column { row, path, .. } = self.columns[column];
            if path.is_some_and(|(known, _)| known == distance) {
                return row.map(|row| (distance, row));
            }
        }
    }

    /// Gives `row` this column, its old one to the row that reached it, and so on back to the root.
    fn shift(&mut self, mut row: usize, mut column: Option<usize>) {
        loop {
            if let Some(column) = column {
                self.columns[column].row = Some(row);
            }
            column = std::mem::replace(&mut self.column_of[row], column);
            let Some((_, from)) = column.and_then(|freed| self.columns[freed].path) else { return };
            row = from;
        }
    }
}
