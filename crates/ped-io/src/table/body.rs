//! Streaming the rows of a table whose layout is known, and accounting for every line.

mod aligned;
mod asides;
mod frame;
mod headers;
mod widths;

use std::borrow::Cow;

use ped_core::Sex;

use super::cells::{cells, row_extent};
use super::layout::{Layout, Places};
use super::names::could_name_a_role;
use super::sexes::parse_sex;
use crate::error::Fault;
use crate::memory::Watch;
use crate::note::{Log, Tally, excerpt};
use crate::rows::{Row, Rows, SexCode};
use crate::text::{Line, Lines, is_digits};
use crate::tools::{Dialect, Record};
use crate::{LineUse, ReadOptions, SexCodes};

/// The width of a row is checked only up to here, so that genotypes cost nothing.
const CHECKED_COLUMNS: usize = 64;
/// How much a dialect's tables may grow by at once, for each row so far.
const DIALECT_BYTES: usize = 300;

/// The cells that matter in one row.
#[derive(Default)]
struct Picked<'t> {
    /// The family, the ID, the two parents and the sex.
    cells: [Cow<'t, str>; 5],
    /// How many cells the row has, up to the width that is checked.
    count: usize,
    /// Whether it holds something beyond the table's width, other than a comment.
    overflows: bool,
}

/// The reader of the lines below a table's opening.
pub(super) struct Body<'a> {
    layout: &'a Layout,
    options: &'a ReadOptions,
    dialect: &'a mut Option<Box<dyn Dialect>>,
    /// How many rows the dialect has been given.
    added: usize,
    watch: Watch,
    /// The layout's, until a later header moves them.
    places: Places,
    names: Vec<String>,
    /// For each column that is looked at, its place in [`Picked::cells`].
    slots: Vec<Option<usize>>,
    /// The number of cells in an ordinary row.
    width: usize,
    /// Those of them that are looked at.
    checked_width: usize,
    checks_overflow: bool,
    /// Every line up to this one is reviewed: those down to the header, or all after `end`.
    reviewed_to: u32,
    has_ended: bool,
    /// What is to be said, each once: the kind, the message and where.
    remarks: Vec<(&'static str, &'static str, Tally)>,
    doubted: Vec<asides::Doubted>,
    odd_sexes: Tally,
    odd_sex: String,
}

impl<'a> Body<'a> {
    pub(super) fn new(
        layout: &'a Layout,
        dialect: &'a mut Option<Box<dyn Dialect>>,
        options: &'a ReadOptions,
    ) -> Self {
        let header = layout.header.as_ref();
        let mut body = Self {
            layout,
            options,
            dialect,
            added: 0,
            watch: Watch::default(),
            places: layout.places,
            names: header.map(|header| header.names.clone()).unwrap_or_default(),
            slots: Vec::new(),
            width: 0,
            checked_width: 0,
            checks_overflow: false,
            reviewed_to: header.map_or(0, |header| header.line).max(layout.first_line - 1),
            has_ended: false,
            remarks: Vec::new(),
            doubted: Vec::new(),
            odd_sexes: Tally::default(),
            odd_sex: String::new(),
        };
        body.set_columns(layout.places, layout.width);
        body
    }

    pub(super) fn read(mut self, lines: &mut Lines<'_>, log: &mut Log) -> Result<Rows, Fault> {
        let mut rows = self.no_rows();
        while let Some((length, count)) = row_extent(lines.upcoming()?, self.layout.separator) {
            self.take(lines.take(length, count), count, &mut rows, log)?;
        }
        Ok(self.finish(rows, log))
    }

    fn no_rows(&self) -> Rows {
        let mut rows = Rows::new(self.layout.order, self.options.limits);
        rows.has_families = self.layout.places.family.is_some();
        rows
    }

    /// Accounts for one row of text, which spans `count` lines.
    #[inline(always)]
    fn take(
        &mut self,
        line: Line<'_>,
        count: u32,
        rows: &mut Rows,
        log: &mut Log,
    ) -> Result<(), Fault> {
        let separator = self.layout.separator;
        let mut picked = self.pick(cells(line, separator));
        if !self.is_ordinary(line, &picked, count) {
            let line_use = self.review(line, &mut picked)?;
            if line_use != LineUse::Used {
                log.account.add(line_use, count);
                return Ok(());
            }
        }
        log.account.add(LineUse::Used, count);
        let row = self.row(&picked, line.number);
        match self.dialect {
            Some(dialect) => {
                self.added += 1;
                self.watch.check(self.added, DIALECT_BYTES)?;
                dialect.add(row, Record { line, separator }, rows)
            }
            None => rows.push(row),
        }
    }

    #[inline(always)]
    fn row<'p>(&mut self, picked: &'p Picked<'_>, line: u32) -> Row<'p> {
        let [family, id, first, second, sex] = &picked.cells;
        let (id, parents) = (as_text(id), [as_text(first), as_text(second)]);
        Row { family, id, parents, sex: self.sex(sex, line), line }
    }

    fn finish(mut self, rows: Rows, log: &mut Log) -> Rows {
        self.settle_doubts(&rows);
        self.report(log);
        rows
    }

    fn set_columns(&mut self, places: Places, width: usize) {
        let (all, checked) = (places.all(), width.min(CHECKED_COLUMNS));
        let looked_at = all.iter().flatten().fold(checked, |most, column| most.max(column + 1));
        self.slots =
            (0..looked_at).map(|c| all.iter().position(|&place| place == Some(c))).collect();
        (self.places, self.width, self.checked_width) =
            (places, width, checked.max(places.needed()));
        self.checks_overflow = !self.layout.ragged && width <= CHECKED_COLUMNS;
    }

    #[inline]
    fn pick<'t>(&self, mut cells: impl Iterator<Item = Cow<'t, str>>) -> Picked<'t> {
        let mut picked = Picked::default();
        for (slot, cell) in self.slots.iter().zip(&mut cells) {
            picked.count += 1;
            if let Some(slot) = *slot {
                picked.cells[slot] = cell;
            }
        }
        picked.overflows = self.checks_overflow
            && cells.find(|cell| !cell.is_empty()).is_some_and(|cell| !cell.starts_with('#'));
        picked
    }

    /// The quick test that nearly every row passes.
    #[inline(always)]
    fn is_ordinary(&self, line: Line<'_>, picked: &Picked<'_>, line_count: u32) -> bool {
        let id = &*picked.cells[1];
        picked.count >= self.checked_width
            && !picked.overflows
            && line_count == 1
            && line.number > self.reviewed_to
            && id.starts_with(|c: char| c.is_ascii_alphanumeric())
            && !self.could_be_header(picked)
            && !line.text.trim_ascii_start().starts_with(['#', '%', '/', '!'])
    }

    #[inline]
    fn could_be_header(&self, picked: &Picked<'_>) -> bool {
        let id = &*picked.cells[1];
        let is_repeated = |name: &String| id.eq_ignore_ascii_case(name);
        self.names.get(self.places.id).is_some_and(is_repeated)
            || (!id.ends_with(|c: char| c.is_ascii_digit())
                && picked.cells[2..4].iter().any(|cell| could_name_a_role(cell)))
    }

    /// What is to become of a line that is not plainly a row. It may be split anew.
    #[cold]
    fn review<'t>(&mut self, line: Line<'t>, picked: &mut Picked<'t>) -> Result<LineUse, Fault> {
        if let Some(line_use) = self.review_aside(line, picked)? {
            return Ok(line_use);
        }
        self.review_quotes(line, picked)?;
        if picked.count < self.checked_width || picked.overflows {
            match self.split_otherwise(line) {
                Some(better) if self.repeats_header(&better) => return Ok(LineUse::Header),
                Some(better) => *picked = better,
                None if self.review_width(line, picked)? => {}
                None => return Ok(LineUse::Skipped),
            }
        }
        if picked.cells[1..4].iter().all(|cell| cell.is_empty()) {
            self.remark("skipped-line", "skipped a row with no ID and no parents", line);
            return Ok(LineUse::Skipped);
        }
        Ok(LineUse::Used)
    }

    fn remark(&mut self, kind: &'static str, message: &'static str, line: Line<'_>) {
        let known = self.remarks.iter().position(|remark| remark.1 == message);
        let position = known.unwrap_or_else(|| {
            self.remarks.push((kind, message, Tally::default()));
            self.remarks.len() - 1
        });
        self.remarks[position].2.add(line.number);
    }

    #[inline]
    fn sex(&mut self, cell: &str, line: u32) -> SexCode {
        let code = match &self.options.sex_codes {
            Some(SexCodes { male, .. }) if cell == male => Some(SexCode::Plain(Sex::Male)),
            Some(SexCodes { female, .. }) if cell == female => Some(SexCode::Plain(Sex::Female)),
            Some(_) => Some(SexCode::Plain(Sex::Unknown)),
            None => parse_sex(cell),
        };
        code.unwrap_or_else(|| {
            if self.odd_sexes.count == 0 {
                self.odd_sex = excerpt(cell);
            }
            self.odd_sexes.add(line);
            SexCode::Blank
        })
    }

    fn report(&self, log: &mut Log) {
        self.remarks.iter().for_each(|(kind, message, tally)| tally.warn(log, kind, message));
        if !self.layout.sex_is_doubtful {
            let message = format!("the sex {} was read as unknown; see --sex-codes", self.odd_sex);
            self.odd_sexes.warn(log, "odd-sex-code", &message);
        }
    }
}

/// Undoes the two ways of keeping a spreadsheet from computing with an ID: `'=x` and `="007"`.
#[inline(always)]
fn as_text(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'\'', ..] if is_formula(cell.trim_start_matches('\'').trim_start()) => &cell[1..],
        [b'=', b'"', .., b'"'] => &cell[2..cell.len() - 1],
        _ => cell,
    }
}

/// Whether a spreadsheet would run the text. A negative number it only shows.
fn is_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@']) && !text.strip_prefix('-').is_some_and(is_digits)
}
