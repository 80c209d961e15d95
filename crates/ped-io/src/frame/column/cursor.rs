//! Reading a column from top to bottom, a batch of rows at a time.

use std::ops::Range;

use super::{Cells, FrameColumn, Texts};
use crate::text::{composed, trim};

/// The bytes that are searched for zeros at once.
const BLOCK: usize = u64::BITS as usize;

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
            Cells::Texts(texts) => texts.is_bare(),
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
                self.start += split_off(&text[self.start..], rows.len(), &mut cells);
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
        cells.resize(rows.len(), "");
        cells
    }
}

/// Fills `cells` up to `count` from bare `text`, and returns the bytes that they took.
fn split_off<'t>(text: &'t str, count: usize, cells: &mut Vec<&'t str>) -> usize {
    let mut start = 0;
    for (number, block) in text.as_bytes().chunks(BLOCK).enumerate() {
        let mut zeros = zeros_in(block);
        while zeros != 0 {
            if cells.len() == count {
                return start;
            }
            let end = number * BLOCK + zeros.trailing_zeros() as usize;
            cells.push(&text[start..end]);
            (start, zeros) = (end + 1, zeros & (zeros - 1));
        }
    }
    start
}

/// A bit for each zero in a block of bare text. IDs are so short that a search for each end, which
/// must wait for the last, costs more.
#[inline]
fn zeros_in(block: &[u8]) -> u64 {
    const ONES: u64 = u64::MAX / 0xff;
    /// Multiplying by this brings the top bits of all bytes together in the highest.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    let Some(block) = block.first_chunk::<BLOCK>() else {
        return block.iter().rfold(0, |zeros, &byte| zeros << 1 | u64::from(byte == 0));
    };
    block.as_chunks().0.iter().rfold(0, |zeros, &word| {
        // Only a zero sets its top bit when one is taken from it.
        let tops = u64::from_le_bytes(word).wrapping_sub(ONES) & ONES << 7;
        zeros << 8 | tops.wrapping_mul(GATHER) >> 56
    })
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
            let mut joined = FrameColumn::with_capacity(0);
            cells.iter().for_each(|cell| joined.push_joined(cell));
            let numbers = FrameColumn::from(vec![1e5, f64::NAN, 0.5]);
            for column in [pushed, joined, numbers] {
                let (mut cursor, mut read) = (Cursor::new(&column), Vec::new());
                while read.len() <= column.len() {
                    let rows = read.len()..read.len() + rng.random_range(1..9);
                    read.extend(cursor.read(rows).into_iter().map(str::to_owned));
                }
                let (tail, mut plain) = (column.slice(1..column.len()).ids(), column.ids());
                assert_eq!(tail, plain[1..], "seed {seed}");
                plain.resize(read.len(), String::new());
                assert_eq!(read, plain, "seed {seed}");
            }
        }
    }
}
