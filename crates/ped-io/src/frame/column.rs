//! One column of a frame, and how its numbers are spelled.

mod cursor;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use crate::text::{composed, trim};
pub(crate) use cursor::Cursor;

/// From here on, a double cannot tell a whole number from the next.
const EXACT_BELOW: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// The cells of one column of a [`Frame`](crate::Frame). Empty text, NaN and `None` are missing.
///
/// A whole number is spelled without a point or an exponent whatever its type, so that `1081.0` in
/// one column is `1081` in another. Numbers are spelled only in the columns that are read.
#[derive(Clone, Debug)]
pub struct FrameColumn(Cells);

#[derive(Clone, Debug)]
enum Cells {
    Texts(Texts),
    Doubles(Vec<f64>),
    Integers(Vec<Option<i64>>),
}

/// Cells of text, each with a zero byte after it.
#[derive(Clone, Debug)]
struct Texts {
    text: String,
    count: usize,
    /// Found when first wanted, which reading from top to bottom never does.
    ends: OnceLock<Vec<usize>>,
}

impl FrameColumn {
    /// An empty column, with room for this many cells.
    pub fn with_capacity(cells: usize) -> Self {
        Self(Cells::Texts(Texts::with_capacity(cells)))
    }

    /// Adds the cells of `text`, which has a zero byte between each two. That is several times
    /// quicker than one by one, unless some were [pushed](Self::push) before.
    pub fn push_joined(&mut self, text: &str) {
        match &mut self.0 {
            Cells::Texts(texts) if texts.count == 0 || texts.ends.get().is_none() => {
                texts.ends.take();
                texts.text.extend([text, "\0"]);
                texts.count += count_bytes(text, |byte| byte == 0) + 1;
            }
            _ => text.split('\0').for_each(|cell| self.push(cell)),
        }
    }

    /// Adds a cell of text.
    #[inline]
    pub fn push(&mut self, cell: &str) {
        match &mut self.0 {
            Cells::Texts(texts) => texts.push(cell),
            _ => {
                self.0 = Cells::Texts(std::mem::replace(self, Self::with_capacity(0)).into_texts());
                self.push(cell);
            }
        }
    }

    /// Adds a number among cells of text.
    pub fn push_double(&mut self, number: f64) {
        self.push(&spelled(number, &mut itoa::Buffer::new()));
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        match &self.0 {
            Cells::Texts(texts) => texts.count,
            Cells::Doubles(numbers) => numbers.len(),
            Cells::Integers(numbers) => numbers.len(),
        }
    }

    /// Whether there are no cells.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every cell as it would be read as an ID: trimmed, with its accents composed.
    pub fn ids(&self) -> Vec<String> {
        (0..self.len()).map(|row| composed(trim(&self.cell(row))).into_owned()).collect()
    }

    /// The cell as text, which is empty if it is missing.
    pub fn cell(&self, row: usize) -> Cow<'_, str> {
        match &self.0 {
            Cells::Texts(texts) => texts.get(row).into(),
            _ => self.spell(row, &mut itoa::Buffer::new()).into_owned().into(),
        }
    }

    fn into_texts(self) -> Texts {
        if let Cells::Texts(texts) = self.0 {
            return texts;
        }
        let (mut texts, mut digits) = (Texts::with_capacity(self.len()), itoa::Buffer::new());
        (0..self.len()).for_each(|row| texts.push(&self.spell(row, &mut digits)));
        texts
    }

    /// A copy of these rows, which it must have.
    pub(super) fn slice(&self, rows: Range<usize>) -> Self {
        match &self.0 {
            Cells::Texts(texts) => rows.map(|row| texts.get(row)).collect(),
            Cells::Doubles(numbers) => numbers[rows].to_vec().into(),
            Cells::Integers(numbers) => numbers[rows].to_vec().into(),
        }
    }

    /// The first row whose number is too long for a double to hold.
    pub(crate) fn first_rounded(&self) -> Option<usize> {
        let Cells::Doubles(numbers) = &self.0 else { return None };
        numbers.iter().position(|number| number.abs() >= EXACT_BELOW)
    }

    #[inline]
    fn spell<'s>(&'s self, row: usize, digits: &'s mut itoa::Buffer) -> Cow<'s, str> {
        match &self.0 {
            Cells::Texts(texts) => texts.get(row).into(),
            Cells::Doubles(numbers) => spelled(*numbers.get(row).unwrap_or(&f64::NAN), digits),
            Cells::Integers(numbers) => {
                numbers.get(row).copied().flatten().map_or("", |whole| digits.format(whole)).into()
            }
        }
    }
}

#[inline]
fn spelled(number: f64, digits: &mut itoa::Buffer) -> Cow<'_, str> {
    let whole = number as i64;
    if number.is_nan() {
        "".into()
    } else if whole as f64 == number && number.abs() < EXACT_BELOW {
        digits.format(whole).into()
    } else {
        number.to_string().into()
    }
}

impl Texts {
    fn with_capacity(cells: usize) -> Self {
        Self { text: String::new(), count: 0, ends: Vec::with_capacity(cells).into() }
    }

    #[inline]
    fn push(&mut self, cell: &str) {
        // A cell may hold a zero itself, so the ends cannot be found afterwards.
        self.ends.get_or_init(|| self.find_ends());
        self.text.push_str(cell);
        self.ends.get_mut().into_iter().for_each(|ends| ends.push(self.text.len()));
        self.text.push('\0');
        self.count += 1;
    }

    fn find_ends(&self) -> Vec<usize> {
        // IDs are so short that a search for each zero costs more than a loop with no branch.
        let (mut ends, mut row) = (vec![0; self.count], 0);
        for (position, byte) in self.text.bytes().enumerate() {
            ends[row] = position;
            row += usize::from(byte == 0);
        }
        ends
    }

    /// The cell, or nothing past the last.
    #[inline]
    fn get(&self, row: usize) -> &str {
        let ends = self.ends.get_or_init(|| self.find_ends());
        let Some(&end) = ends.get(row) else { return "" };
        &self.text[row.checked_sub(1).map_or(0, |above| ends[above] + 1)..end]
    }

    fn clear(&mut self) {
        self.text.clear();
        self.ends.get_mut().into_iter().for_each(Vec::clear);
        self.count = 0;
    }

    fn is_bare(&self) -> bool {
        count_bytes(&self.text, |byte| !byte.is_ascii_graphic()) == self.count
    }
}

/// Counting a byte's worth at a time is vectorised.
fn count_bytes(text: &str, test: impl Fn(u8) -> bool) -> usize {
    let count = |bytes: &[u8]| bytes.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    text.as_bytes().chunks(128).map(count).map(usize::from).sum()
}

impl<S: AsRef<str>> FromIterator<S> for FrameColumn {
    fn from_iter<I: IntoIterator<Item = S>>(cells: I) -> Self {
        let cells = cells.into_iter();
        let mut column = Self::with_capacity(cells.size_hint().0);
        cells.for_each(|cell| column.push(cell.as_ref()));
        column
    }
}

impl From<Vec<f64>> for FrameColumn {
    fn from(numbers: Vec<f64>) -> Self {
        Self(Cells::Doubles(numbers))
    }
}

impl From<Vec<Option<i64>>> for FrameColumn {
    fn from(numbers: Vec<Option<i64>>) -> Self {
        Self(Cells::Integers(numbers))
    }
}
