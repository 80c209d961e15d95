//! Some consecutive rows of a frame, whose columns are fetched when they are first wanted.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;
use std::{fmt, io};

use super::{FrameColumn, write_cell};
use crate::error::Fault;

type Fetch = dyn Fn(Range<usize>) -> io::Result<FrameColumn> + Send + Sync;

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

    fn cells(&self, rows: &Range<usize>) -> Result<FrameColumn, Fault> {
        let rows = rows.start..rows.end.min(self.len());
        let count = rows.len();
        let cells = match self {
            _ if count == 0 => FrameColumn::with_capacity(0),
            Self::Whole(column) => column.slice(rows),
            Self::Fetched(_, fetch) => fetch(rows)?,
        };
        match cells.len() == count {
            true => Ok(cells),
            false => Err(Fault::malformed("a column changed its length while it was read")),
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
    columns: Vec<OnceCell<FrameColumn>>,
}

impl<'f> Stretch<'f> {
    pub(super) fn new(supplies: &'f [Supply], rows: Range<usize>) -> Self {
        Self { supplies, rows, columns: vec![OnceCell::new(); supplies.len()] }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// `None` beyond the last column.
    pub(crate) fn column(&self, position: usize) -> Result<Option<&FrameColumn>, Fault> {
        let Some(column) = self.columns.get(position) else { return Ok(None) };
        if column.get().is_none() {
            let cells = self.supplies[position].cells(&self.rows)?;
            column.get_or_init(|| cells);
        }
        Ok(column.get())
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
