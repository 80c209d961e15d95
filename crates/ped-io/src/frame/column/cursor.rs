//! Reading a column from top to bottom, a batch of rows at a time.

use std::ops::Range;

use super::{Cells, FrameColumn, Texts};
use crate::text::{composed, trim};

pub(crate) struct Cursor<'c> {
    column: &'c FrameColumn,
    /// Whether no cell needs trimming or composing.
    is_bare: bool,
    /// Where the next cell of bare text starts.
    start: usize,
    /// The batch, where the column does not hold it as it is read.
    spelled: Texts,
}

impl<'c> Cursor<'c> {
    pub(crate) fn new(column: &'c FrameColumn) -> Self {
        let is_bare = match &column.0 {
            Cells::Texts(texts) | Cells::Factor { levels: texts, .. } => texts.is_bare(),
            Cells::Doubles(_) | Cells::Integers(_) => true,
        };
        Self { column, is_bare, start: 0, spelled: Texts::with_capacity(0) }
    }

    /// Whether a cell may hold a zero byte.
    pub(crate) fn is_suspect(&self) -> bool {
        !self.is_bare
    }

    /// The cells of `rows`, which follow those of the last call, as decoding and splitting a line
    /// would leave them.
    pub(crate) fn read(&mut self, rows: Range<usize>) -> Vec<&str> {
        let mut cells = Vec::with_capacity(rows.len());
        match &self.column.0 {
            Cells::Texts(Texts { text, .. }) if self.is_bare => {
                let mut rest = &text[self.start..];
                cells.extend(rows.map(|_| {
                    let length = cell_length(rest.as_bytes());
                    let cell = &rest[..length];
                    rest = rest.get(length + 1..).unwrap_or("");
                    cell
                }));
                self.start = text.len() - rest.len();
            }
            // With nothing else in between, the processor waits for many scattered levels at once.
            Cells::Factor { levels, codes } if self.is_bare => {
                cells.extend(rows.map(|row| levels.at(codes.get(row))));
            }
            _ => {
                let (spelled, mut digits) = (&mut self.spelled, itoa::Buffer::new());
                spelled.clear();
                for row in rows.clone() {
                    match self.column.spell(row, &mut digits) {
                        cell if self.is_bare => spelled.push(&cell),
                        cell => spelled.push(&composed(trim(&cell))),
                    }
                }
                cells.extend((0..rows.len()).map(|row| self.spelled.get(row)));
            }
        }
        cells
    }
}

/// The bytes of ASCII `text` before its first zero. Most IDs are so short that a search costs more
/// than a look at 16 bytes at once.
#[inline]
fn cell_length(text: &[u8]) -> usize {
    const ONES: u128 = u128::MAX / 0xff;
    // Only a zero sets its top bit when one is taken from it.
    let zeros = text.first_chunk().map(|&bytes| u128::from_le_bytes(bytes).wrapping_sub(ONES));
    match zeros.map(|zeros| zeros & (ONES << 7)) {
        Some(zeros) if zeros != 0 => zeros.trailing_zeros() as usize / 8,
        _ => memchr::memchr(0, text).unwrap_or(text.len()),
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    #[test]
    fn batches_hold_the_same_cells_as_the_column() {
        for seed in 0..300 {
            let rng = &mut ped_testkit::rng(seed);
            let letters = ["a7~!", "a \u{301}é", "a\0"][seed as usize % 3];
            let letters = Vec::from_iter(letters.chars());
            let cells = Vec::from_iter((0..rng.random_range(1..40)).map(|_| {
                let length = rng.random_range(0..24);
                String::from_iter((0..length).map(|_| letters[rng.random_range(0..letters.len())]))
            }));
            let pushed = FrameColumn::from_iter(&cells);
            let mut joined = FrameColumn::from_joined(&cells[0]);
            cells[1..].iter().for_each(|cell| joined.push_joined(cell));
            let codes = (0..50).map(|row| Some(7 * row % 41).filter(|_| row % 5 > 0));
            let numbers = FrameColumn::from(vec![1e5, f64::NAN, 0.5]);
            for column in [pushed.clone().select(codes), pushed, joined, numbers] {
                let (mut cursor, mut read) = (Cursor::new(&column), Vec::new());
                while read.len() <= column.len() {
                    let rows = read.len()..read.len() + rng.random_range(1..9);
                    read.extend(cursor.read(rows).into_iter().map(str::to_owned));
                }
                let (head, mut plain) = (column.head(9).ids(), column.ids());
                assert_eq!(head, plain[..plain.len().min(9)], "seed {seed}");
                plain.resize(read.len(), String::new());
                assert_eq!(read, plain, "seed {seed}");
            }
        }
    }
}
