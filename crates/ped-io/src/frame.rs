//! A table that is already in memory, such as a data frame of R or pandas.

mod column;
mod numbering;
mod stretch;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::Receiver;

pub(crate) use column::Cursor;
pub use column::FrameColumn;
pub(crate) use numbering::Numbering;
pub(crate) use stretch::Stretch;
use stretch::Supply;

use crate::error::Fault;
use crate::text::{composed, is_digits};

/// The rows that are fetched together: enough to outweigh a call into an interpreter, and so few
/// that their memory is used again.
const STRETCH: usize = 1 << 16;
/// The stretches that are asked for ahead, so that neither an interpreter nor the reader waits.
const AHEAD: usize = 3;
/// As much as the layout of a file is guessed from.
const OPENING_BYTES: usize = 1 << 19;
const OPENING_ROWS: Range<usize> = 32..2000;

/// Columns in memory, which [`Source::from_frame`](crate::Source::from_frame) reads as it would the
/// same table in a file. Messages name a row where they would name a line.
///
/// ```
/// use ped_io::{Frame, FrameColumn, ReadOptions, Source};
///
/// let mut frame = Frame::counting_from(1);
/// frame.push("id", FrameColumn::from_iter(["007", "100000"]));
/// frame.push("sire", FrameColumn::from(vec![1e5, f64::NAN]));
/// frame.push("dam", FrameColumn::from_iter(["bella", ""]));
/// let herd = Source::from_frame("herd", &frame, &ReadOptions::default())?.into_file()?.pedigree;
/// assert_eq!(herd.parents(herd.find("007").unwrap()), [herd.find("100000"), herd.find("bella")]);
/// # Ok::<(), ped_io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Frame {
    names: Vec<String>,
    columns: Vec<Supply>,
    first_row: u32,
}

impl Frame {
    /// Columns beyond this many are ignored, as genotypes are in a file.
    pub const WIDEST: usize = 4096;

    /// A frame with no columns, whose first row has this number in messages: 1 in R, 0 in Python.
    pub fn counting_from(first_row: u32) -> Self {
        Self { names: Vec::new(), columns: Vec::new(), first_row }
    }

    /// Adds a column. If it is shorter than the others, its last cells are missing.
    ///
    /// A frame has no header if every name is empty or one that a library made up: `0`, `V1`, `X1`
    /// or `column_1`. Its first row may then be one.
    pub fn push(&mut self, name: &str, column: FrameColumn) {
        self.add(name, Supply::Whole(column));
    }

    /// Adds a column of `len` cells that are elsewhere. The reader calls `fetch` for a range of rows
    /// some time before it needs them, and then waits for them on the channel. Of a column that it
    /// has no use for, it mostly asks only for the first rows.
    ///
    /// ```
    /// use ped_io::{Frame, FrameColumn, ReadOptions, Source};
    ///
    /// let mut frame = Frame::counting_from(0);
    /// frame.push_fetched("id", 9, |rows| {
    ///     let (sender, receiver) = std::sync::mpsc::channel();
    ///     std::thread::spawn(move || sender.send(rows.map(|row| format!("calf{row}")).collect()));
    ///     receiver
    /// });
    /// frame.push("sire", FrameColumn::from_iter(["rex"; 9]));
    /// frame.push("dam", FrameColumn::from_iter(["bella"; 9]));
    /// let herd = Source::from_frame("herd", &frame, &ReadOptions::default())?.into_file()?;
    /// assert_eq!(herd.pedigree.len(), 11);
    /// # Ok::<(), ped_io::ReadError>(())
    /// ```
    pub fn push_fetched(
        &mut self,
        name: &str,
        len: usize,
        fetch: impl Fn(Range<usize>) -> Receiver<FrameColumn> + Send + Sync + 'static,
    ) {
        self.add(name, Supply::Fetched(len, Arc::new(fetch)));
    }

    fn add(&mut self, name: &str, column: Supply) {
        if self.columns.len() < Self::WIDEST {
            self.names.push(name.to_owned());
            self.columns.push(column);
        }
    }

    pub(crate) fn row_count(&self) -> usize {
        self.columns.iter().map(Supply::len).max().unwrap_or(0)
    }

    /// Those of `rows` that there are.
    fn stretch(&self, rows: Range<usize>) -> Stretch<'_> {
        Stretch::new(&self.columns, rows.start..rows.end.min(self.row_count()))
    }

    /// All rows in order, with their `likely` columns asked for ahead.
    pub(crate) fn stretches(&self, likely: Vec<usize>) -> impl Iterator<Item = Stretch<'_>> {
        let mut asked = (0..self.row_count()).step_by(STRETCH).map(move |start| {
            let stretch = self.stretch(start..start + STRETCH);
            likely.iter().for_each(|&position| stretch.ask_for(position));
            stretch
        });
        let mut coming = VecDeque::from_iter(asked.by_ref().take(AHEAD));
        std::iter::from_fn(move || {
            coming.extend(asked.next());
            coming.pop_front()
        })
    }

    pub(crate) fn has_header(&self) -> bool {
        let is_made_up = |name: &String| {
            let mut numbers = ["", "V", "X", "column_"].iter().filter_map(|p| name.strip_prefix(p));
            name.is_empty() || numbers.any(is_digits)
        };
        !self.names.iter().all(is_made_up)
    }

    /// The line that the first row would have in a file.
    pub(crate) fn first_line(&self) -> u32 {
        1 + u32::from(self.has_header())
    }

    pub(crate) fn numbering(&self) -> Numbering {
        Numbering::Rows { first_line: self.first_line(), first_row: self.first_row }
    }

    /// The header as a line of tab-separated text.
    pub(crate) fn header(&self) -> Option<String> {
        let mut line = String::new();
        self.names.iter().for_each(|name| write_cell(name, false, &mut line));
        line.pop();
        self.has_header().then_some(line)
    }

    /// The header and the first rows as text, a line each.
    pub(crate) fn opening(&self) -> Result<String, Fault> {
        let (mut text, mut line) = (String::new(), String::new());
        let add = |line: &str, text: &mut String| text.extend([&line.replace('\n', " "), "\n"]);
        self.header().inspect(|header| add(header, &mut text));
        let head = self.stretch(0..OPENING_ROWS.end);
        (0..self.columns.len()).for_each(|position| head.ask_for(position));
        for row in 0..head.len() {
            if row >= OPENING_ROWS.start && text.len() >= OPENING_BYTES {
                break;
            }
            head.write_row(row, &mut line)?;
            add(&line, &mut text);
        }
        Ok(text)
    }
}

/// Appends the cell and a tab. Quotes keep it one cell, and its row from being a comment.
fn write_cell(cell: &str, could_be_comment: bool, line: &mut String) {
    let cell = composed(cell);
    let start = cell.trim_start();
    let is_comment = could_be_comment && start.starts_with(['#', '%', '/', '!']);
    if is_comment || start.starts_with('\'') || cell.contains(['"', '\t', '\n']) {
        line.extend(["\"", &cell.replace('"', "\"\""), "\""]);
    } else {
        line.push_str(&cell);
    }
    line.push('\t');
}
