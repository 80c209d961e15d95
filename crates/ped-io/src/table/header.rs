//! Finding the header among titles, comments and rows that only look like one.

use std::cmp::Reverse;

use super::missing::could_mean_missing;
use super::names::{Candidates, plain};
use super::sample::{Sample, Split, commonest};
use crate::error::Fault;
use crate::options::Role;
use crate::{Header, ReadOptions, Separator};

/// How many lines may stand above the header.
const TITLE_LINES: usize = 200;

/// A line that is taken for the header, and the rows below it.
pub(super) struct Found<'s, 't> {
    pub(super) separator: Separator,
    pub(super) row: &'s Split<'t>,
    pub(super) names: Vec<String>,
    pub(super) candidates: Candidates,
    pub(super) below: Vec<&'s Split<'t>>,
    /// The usual number of cells in those rows.
    pub(super) width: usize,
    /// How well the widths of those rows agree with it, in per cent.
    agreement: usize,
}

pub(super) fn find<'s, 't>(
    samples: &'s [Sample<'t>],
    options: &ReadOptions,
) -> Result<Option<Found<'s, 't>>, Fault> {
    let given_line = match options.header {
        Some(Header::None) => return Ok(None),
        Some(Header::Line(line)) => Some(line),
        None => None,
    };
    let mut found = Vec::new();
    for sample in samples {
        for (position, row) in sample.rows.iter().enumerate() {
            if given_line.map_or(position < TITLE_LINES, |line| line == row.line.number) {
                let told = given_line.is_some() || options.columns.names().next().is_some();
                // This spares most rows of genotypes the search for names.
                if !told && row.cells.iter().take(5).any(|cell| is_code(cell)) {
                    continue;
                }
                let candidate = Found::new(sample, position, options);
                found.extend(
                    candidate.filter(|found| told || found.is_header(&sample.rows[..position])),
                );
            }
        }
    }
    // First the best separator for each line, then the best line. The sort is stable.
    found
        .sort_by_key(|found| (found.row.line.number, Reverse((found.agreement, found.is_exact()))));
    found.dedup_by_key(|found| found.row.line.number);
    let best = found.into_iter().min_by_key(|found| Reverse(found.merit()));
    if let Some(line) = given_line
        && !samples[0].rows.iter().any(|row| row.line.number == line)
    {
        return Err(Fault::malformed(format!("--header names line {line}, which holds no header")));
    }
    Ok(best)
}

impl<'s, 't> Found<'s, 't> {
    /// The row as a header, if it names a parent, or all the columns that the options name.
    fn new(sample: &'s Sample<'t>, position: usize, options: &ReadOptions) -> Option<Self> {
        let (separator, row) = (sample.separator, &sample.rows[position]);
        let mut names = names(row, separator);
        let mut wanted = options.columns.names().peekable();
        let is_named = match wanted.peek() {
            Some(_) => wanted.all(|name| column_named(&names, name).is_some()),
            None => {
                let candidates = Candidates::new(&names);
                candidates.parent_roles().iter().any(|&role| candidates.has(role))
            }
        };
        if !is_named || names.len() < 2 {
            return None;
        }
        let below: Vec<_> =
            sample.rows[position + 1..].iter().filter(|r| !r.is_comment()).collect();
        let width = commonest(below.iter().map(|row| row.cells.len())).unwrap_or(names.len());
        if separator == Separator::Whitespace && names.len() > width {
            names = with_id_joined(names);
        }
        let points = |row: &&Split<'_>| match row.cells.len() {
            count if count == names.len() || (count == width && count > names.len()) => 100,
            count if count > names.len() => 50,
            2.. if matches!(separator, Separator::Byte(_)) => 50,
            _ => 0,
        };
        let agreement = below.iter().map(points).sum::<usize>().checked_div(below.len());
        let candidates = Candidates::new(&names);
        let agreement = agreement.unwrap_or(100);
        Some(Self { separator, row, names, candidates, below, width, agreement })
    }

    fn is_exact(&self) -> bool {
        self.width == self.names.len()
    }

    fn parents(&self) -> impl Iterator<Item = usize> {
        self.candidates.parent_roles().into_iter().filter_map(|role| self.candidates.best(role))
    }

    fn merit(&self) -> impl Ord + use<> {
        let [first, second] = self.candidates.parent_roles();
        let plain = [Role::Id, first, second].map(|role| self.candidates.is_plain(role));
        let plain = plain.into_iter().filter(|&is_plain| is_plain).count();
        (
            self.agreement >= 50,
            self.parents().count(),
            plain,
            self.is_exact(),
            !self.row.is_comment(),
        )
    }

    /// Tells a header from a title, and from a row whose parents are called `dad` and `mom`.
    fn is_header(&self, above: &[Split<'_>]) -> bool {
        let candidates = &self.candidates;
        let last = self.parents().max().unwrap_or(0);

        let is_row = |row: &Split<'_>| {
            !row.is_comment()
                && row.cells.len() == self.row.cells.len()
                && self
                    .parents()
                    .any(|c| !row.cell(c).is_empty() && could_mean_missing(row.cell(c)))
        };
        if self.names.iter().take(last + 4).any(|name| is_code(name)) || above.iter().any(is_row) {
            return false;
        }
        let has_both = self.parents().count() == 2;
        if candidates.is_plain(Role::Id) {
            return self.agreement >= 50 || (has_both && !self.row.is_comment());
        }
        let is_wordy =
            self.parents().all(|c| !self.names[c].contains(|c: char| c.is_ascii_digit()));
        let roles = candidates.parent_roles();
        let are_plain = roles.iter().all(|&role| candidates.is_plain(role));
        let is_named = match candidates.has(Role::Id) {
            true => is_wordy || are_plain,
            false => are_plain && (is_wordy || self.parents().all(|c| self.names[c].len() > 2)),
        };
        let recurs = |row: &Split<'_>| {
            let mut cells = row.cells.iter().take(last + 1);
            row.cells != self.row.cells
                && cells.any(|cell| self.parents().any(|column| self.names[column] == *cell))
        };
        let mut others = self.below.iter().copied().chain(above.iter().filter(|r| !r.is_comment()));
        has_both && is_named && self.agreement >= 50 && !others.any(recurs)
    }
}

/// Whether the cell is one of the codes for sex, status or no parent, which no header has.
fn is_code(cell: &str) -> bool {
    matches!(cell, "0" | "1" | "2" | "-9")
}

/// The column with exactly this name, or else with the same letters and digits.
pub(super) fn column_named(names: &[String], wanted: &str) -> Option<usize> {
    let letters = plain(wanted);
    let similar = || names.iter().position(|name| !letters.is_empty() && plain(name) == letters);
    names.iter().position(|name| name == wanted).or_else(similar)
}

/// The names in a header, without the `#` that may begin it.
fn names(row: &Split<'_>, separator: Separator) -> Vec<String> {
    let mut names: Vec<String> = row.cells.iter().map(|cell| cell.to_string()).collect();
    if let Some(first) = names.first_mut()
        && first.starts_with('#')
    {
        *first = first.trim_start_matches(['#', ' ']).to_owned();
        if first.is_empty() && !matches!(separator, Separator::Byte(_)) {
            names.remove(0);
        }
    }
    names
}

/// Joins `Paternal` and `ID`, in a header whose names hold the spaces that also part them.
fn with_id_joined(words: Vec<String>) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in words {
        match names.last_mut() {
            Some(last) if word.eq_ignore_ascii_case("id") => last.extend([" ", &word]),
            _ => names.push(word),
        }
    }
    names
}
