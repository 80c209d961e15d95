//! Some consecutive rows of a frame, whose columns are fetched when they are first wanted.

use std::cell::OnceCell;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::{FrameColumn, write_cell};
use crate::error::Fault;

type Fetch = dyn Fn(Range<usize>) -> Receiver<FrameColumn> + Send + Sync;

/// Where the cells of a column come from.
#[derive(Clone)]
pub(super) enum Supply {
    Whole(FrameColumn),
    /// With the number of cells.
    Fetched(usize, Arc<Fetch>),
}

impl Supply {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Whole(column) => column.len(),
            Self::Fetched(len, _) => *len,
        }
    }
}

impl fmt::Debug for Supply {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(column) => column.fmt(out),
            Self::Fetched(len, _) => write!(out, "Fetched({len})"),
        }
    }
}

/// Its own rows count from 0.
pub(crate) struct Stretch<'f> {
    supplies: &'f [Supply],
    rows: Range<usize>,
    columns: Vec<Slot>,
}

#[derive(Default)]
struct Slot {
    delivery: OnceCell<Receiver<FrameColumn>>,
    cells: OnceCell<FrameColumn>,
}

impl<'f> Stretch<'f> {
    pub(super) fn new(supplies: &'f [Supply], rows: Range<usize>) -> Self {
        Self { supplies, rows, columns: supplies.iter().map(|_| Slot::default()).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// Those of its rows that a column has.
    fn rows_of(&self, supply: &Supply) -> Range<usize> {
        self.rows.start.min(supply.len())..self.rows.end.min(supply.len())
    }

    /// Has the column fetched if it must be, and does not wait for it.
    pub(super) fn ask_for(&self, position: usize) {
        if let Some(supply @ Supply::Fetched(_, fetch)) = self.supplies.get(position) {
            self.columns[position].delivery.get_or_init(|| fetch(self.rows_of(supply)));
        }
    }

    /// `None` beyond the last column.
    pub(crate) fn column(&self, position: usize) -> Result<Option<&FrameColumn>, Fault> {
        let Some(slot) = self.columns.get(position) else { return Ok(None) };
        if slot.cells.get().is_none() {
            let supply = &self.supplies[position];
            let rows = self.rows_of(supply);
            self.ask_for(position);
            let cells = match supply {
                Supply::Whole(column) => Some(column.slice(rows.clone())),
                Supply::Fetched(..) => slot.delivery.get().and_then(|cells| cells.recv().ok()),
            };
            let cells = cells.ok_or_else(|| Fault::malformed("a column could not be fetched"))?;
            if cells.len() != rows.len() {
                return Err(Fault::malformed("a column changed its length while it was read"));
            }
            slot.cells.get_or_init(|| cells);
        }
        Ok(slot.cells.get())
    }

    /// Sets `line` to the row as tab-separated text.
    pub(crate) fn write_row(&self, row: usize, line: &mut String) -> Result<(), Fault> {
        line.clear();
        for position in 0..self.columns.len() {
            self.column(position)?.inspect(|column| write_cell(&column.cell(row), true, line));
        }
        line.pop();
        Ok(())
    }
}
