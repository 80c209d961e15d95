//! The first rows of a table, and what they say of a way to read it.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::cells::{cells, rows};
use super::layout::Places;
use super::missing::could_mean_missing;
use crate::Separator;
use crate::text::Line;

const ROWS: usize = 1000;
/// Columns beyond this many are never looked at.
pub(super) const WIDEST: usize = 4096;

/// In the order that breaks a tie. Commas come late because they are also decimal marks.
const SEPARATORS: [Separator; 6] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b','),
    Separator::Byte(b'|'),
    Separator::Whitespace,
    Separator::Padding,
];

/// The first rows that hold anything, as one separator splits them.
pub(super) struct Sample<'t> {
    pub(super) separator: Separator,
    pub(super) rows: Vec<Split<'t>>,
}

pub(super) struct Split<'t> {
    pub(super) line: Line<'t>,
    pub(super) cells: Vec<Cow<'t, str>>,
}

/// How well some rows read as a pedigree with the columns in given places.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fit {
    /// Rows with no ID, that are their own parent, or that contradict an earlier row.
    pub(super) faults: usize,
    /// Distinct parents.
    pub(super) parents: usize,
    /// Those of them that have a row.
    pub(super) linked: usize,
    /// Those of them that are in both columns.
    pub(super) in_both_columns: usize,
    /// Cells that say "no parent".
    pub(super) gaps: usize,
}

impl<'t> Sample<'t> {
    pub(super) fn for_each_separator(text: &'t str, chosen: Option<Separator>) -> Vec<Self> {
        let separators = chosen.as_ref().map_or(&SEPARATORS[..], std::slice::from_ref);
        let mut samples: Vec<Self> =
            separators.iter().map(|&separator| Self::new(text, separator)).collect();
        // The IDs in a .fam may hold commas and the like, with no quotes to say so.
        if samples.iter().any(Self::is_plain_fam) {
            samples.retain(Self::is_plain_fam);
        }
        samples
    }

    fn is_plain_fam(&self) -> bool {
        let fits = |row: &Split<'_>| {
            row.cells.len() == 6 && row.cell(5) == "-9" && !row.line.text.contains('\t')
        };
        self.separator == Separator::Whitespace && self.rows.iter().all(fits)
    }

    fn new(text: &'t str, separator: Separator) -> Self {
        let split = |line| Split { line, cells: cells(line, separator).take(WIDEST).collect() };
        let filled = rows(text, 1, separator).map(split).filter(|row| !is_blank(row.line.text));
        Self { separator, rows: filled.take(ROWS).collect() }
    }
}

impl Split<'_> {
    /// The cell, or nothing if the row is too short.
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(super) fn is_comment(&self) -> bool {
        self.line.text.trim_start().starts_with('#')
    }

    /// The number of cells up to the last that holds anything.
    pub(super) fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// Whether a line is empty, only separators, a rule drawn under a header, or a Markdown fence.
#[inline]
pub(super) fn is_blank(line: &str) -> bool {
    let is_empty = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"' | '\u{1a}');
    let is_rule = |c: char| c.is_whitespace() || matches!(c, '-' | '=' | '+' | '|' | ':');
    line.chars().all(is_empty)
        || line.strip_prefix("```").is_some_and(|tag| tag.chars().all(char::is_alphanumeric))
        || (line.chars().all(is_rule) && (line.contains("--") || line.contains("==")))
}

/// The commonest value, and the largest of those that tie.
pub(super) fn commonest(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().max_by_key(|&(value, count)| (count, value)).map(|(value, _)| value)
}

impl Fit {
    pub(super) fn of(rows: &[&Split<'_>], places: Places) -> Self {
        let mut fit = Self::default();
        let mut seen = HashMap::new();
        let mut columns: HashMap<&str, [bool; 2]> = HashMap::new();
        for row in rows {
            let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
            let (id, parents) = (row.cell(places.id), places.parents.map(cell));
            let conflicts = *seen.entry((cell(places.family), id)).or_insert(parents) != parents;
            fit.faults += usize::from(could_mean_missing(id) || parents.contains(&id) || conflicts);
            for (column, parent) in parents.into_iter().enumerate() {
                if could_mean_missing(parent) {
                    fit.gaps += 1;
                } else {
                    columns.entry(parent).or_default()[column] = true;
                }
            }
        }
        let ids: HashSet<&str> = seen.keys().map(|&(_, id)| id).collect();
        fit.parents = columns.len();
        fit.linked = columns.keys().filter(|&parent| ids.contains(parent)).count();
        fit.in_both_columns = columns.values().filter(|&&used| used == [true; 2]).count();
        fit
    }

    /// Everything that speaks against this reading.
    pub(super) fn oddities(&self) -> usize {
        self.faults + self.in_both_columns
    }
}
