//! A sparse integer program in which columns take from some rows and supply others.
//!
//! A *node row* says that its takers sum to at most its capacity. Any other row is a *slot*, and
//! says that its takers sum to at most its capacity times the sum of its suppliers.

use crate::blocks::TwoPartLists;

/// Lists of numbers, each in two parts, stored end to end.
#[derive(Clone)]
pub(super) struct Lists {
    ends: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    pub(super) fn new() -> Self {
        Self { ends: vec![0], items: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len() / 2
    }

    pub(super) fn push(
        &mut self,
        first: impl IntoIterator<Item = u32>,
        second: impl IntoIterator<Item = u32>,
    ) {
        self.items.extend(first);
        self.ends.push(self.items.len() as u32);
        self.items.extend(second);
        self.ends.push(self.items.len() as u32);
    }

    #[inline]
    pub(super) fn get(&self, list: usize) -> (&[u32], &[u32]) {
        let ends = &self.ends[2 * list..2 * list + 3];
        self.items[ends[0] as usize..ends[2] as usize].split_at((ends[1] - ends[0]) as usize)
    }

    /// For each number below `len`, the lists that have it in their first and in their second part.
    pub(super) fn transposed(&self, len: usize) -> Self {
        let parts = || {
            self.ends
                .windows(2)
                .map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
                .enumerate()
        };
        let mut ends = vec![0u32; 2 * len + 2];
        for (part, items) in parts() {
            items.iter().for_each(|&item| ends[2 * item as usize + part % 2 + 2] += 1);
        }
        (1..ends.len()).for_each(|at| ends[at] += ends[at - 1]);
        let mut lists = vec![0; self.items.len()];
        for (part, items) in parts() {
            for &item in items {
                let end = &mut ends[2 * item as usize + part % 2 + 1];
                lists[*end as usize] = (part / 2) as u32;
                *end += 1;
            }
        }
        ends.pop();
        Self { ends, items: lists }
    }
}

impl TwoPartLists for Lists {
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn items(&self, list: usize) -> impl Iterator<Item = (usize, usize)> {
        let (first, second) = self.get(list);
        let part = |number| move |&item: &u32| (number, item as usize);
        first.iter().map(part(0)).chain(second.iter().map(part(1)))
    }
}

/// The suppliers of a slot come before its takers.
#[derive(Clone)]
pub(super) struct Matrix {
    /// For each column, the rows that it takes from and the slots that it supplies.
    pub(super) columns: Lists,
    /// The links that one unit of each column keeps.
    pub(super) gains: Vec<u32>,
    pub(super) capacities: Vec<u32>,
    /// The node rows come first: A's end at the first number, and B's at the second.
    pub(super) node_rows: [usize; 2],
}

impl Matrix {
    /// The number of entries: the work of one pass.
    pub(super) fn size(&self) -> usize {
        self.columns.items.len()
    }

    #[inline]
    pub(super) fn is_slot(&self, row: u32) -> bool {
        row as usize >= self.node_rows[1]
    }

    /// A column's gain, less the prices of what it takes, plus those of what it supplies.
    #[inline]
    pub(super) fn profit(&self, column: usize, prices: &[f32]) -> f32 {
        let (taken, supplied) = self.columns.get(column);
        let worth = |&row: &u32| self.capacities[row as usize] as f32 * prices[row as usize];
        self.gains[column] as f32 + supplied.iter().map(worth).sum::<f32>()
            - taken.iter().map(|&row| prices[row as usize]).sum::<f32>()
    }

    /// The program of these columns alone, and the number here of each of its rows. It keeps all
    /// node rows, and the slots that some column takes from.
    pub(super) fn restricted(&self, columns: &[u32]) -> (Self, Vec<u32>) {
        const ABSENT: u32 = u32::MAX;
        let mut rows = Vec::from_iter(0..self.node_rows[1] as u32);
        let mut numbers = rows.clone();
        numbers.resize(self.capacities.len(), ABSENT);
        for &column in columns {
            for &row in self.columns.get(column as usize).0 {
                if numbers[row as usize] == ABSENT {
                    numbers[row as usize] = rows.len() as u32;
                    rows.push(row);
                }
            }
        }
        let mut lists = Lists::new();
        for &column in columns {
            let (taken, supplied) = self.columns.get(column as usize);
            let renumber = |&row: &u32| numbers[row as usize];
            lists.push(
                taken.iter().map(renumber),
                supplied.iter().map(renumber).filter(|&row| row != ABSENT),
            );
        }
        let (gains, capacities) = (pick(&self.gains, columns), pick(&self.capacities, &rows));
        (Self { columns: lists, gains, capacities, node_rows: self.node_rows }, rows)
    }
}

/// The items at the given positions.
pub(super) fn pick<T: Copy>(items: &[T], positions: &[u32]) -> Vec<T> {
    positions.iter().map(|&position| items[position as usize]).collect()
}
