//! Maximum-weight bipartite matching.

mod murty;
mod sparse;

pub use murty::{Ranking, ranked};
pub use sparse::heaviest;

/// Pairs of a row and a column, in which no row or column occurs twice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assignment {
    /// The `(row, column)` pairs, in row order.
    pub pairs: Vec<(usize, usize)>,
    /// The sum of their weights.
    pub weight: u64,
}

/// A table of weights, most of which may be zero.
///
/// ```
/// use ped_edit::assignment::Weights;
///
/// let weights = Weights::new(2, 3, [(0, 2, 1), (1, 0, 5), (0, 2, 1)]);
/// assert_eq!((weights.get(0, 2), weights.get(1, 1)), (2, 0));
/// ```
#[derive(Clone, Debug)]
pub struct Weights {
    columns: usize,
    starts: Vec<usize>,
    entries: Vec<(usize, u64)>,
}

impl Weights {
    /// A table of this size from `(row, column, weight)` entries. Entries for one cell add up.
    ///
    /// # Panics
    /// If an entry is outside the table.
    pub fn new(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, u32)>,
    ) -> Self {
        let mut cells: Vec<_> = entries.into_iter().filter(|entry| entry.2 > 0).collect();
        cells.sort_unstable();
        let mut this = Self { columns, starts: vec![0; rows + 1], entries: Vec::new() };
        for cell in cells.chunk_by(|one, next| (one.0, one.1) == (next.0, next.1)) {
            let (row, column, _) = cell[0];
            assert!(row < rows && column < columns, "({row}, {column}) is outside the table");
            this.entries.push((column, cell.iter().map(|entry| u64::from(entry.2)).sum()));
            this.starts[row + 1] += 1;
        }
        (0..rows).for_each(|row| this.starts[row + 1] += this.starts[row]);
        this
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The weight of one cell.
    pub fn get(&self, row: usize, column: usize) -> u64 {
        let row = self.row(row);
        row.binary_search_by_key(&column, |entry| entry.0).map_or(0, |at| row[at].1)
    }

    /// The positive `(column, weight)` entries of a row, in column order.
    pub(crate) fn row(&self, row: usize) -> &[(usize, u64)] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }

    pub(crate) fn row_maximum(&self, row: usize) -> u64 {
        self.row(row).iter().map(|entry| entry.1).max().unwrap_or(0)
    }

    fn assignment(&self, mut pairs: Vec<(usize, usize)>) -> Assignment {
        pairs.sort_unstable();
        Assignment { weight: pairs.iter().map(|&(row, column)| self.get(row, column)).sum(), pairs }
    }
}
