//! Streaming the rows of a table whose layout is known.

use std::borrow::Cow;

use ped_core::Sex;

use super::aligned::cells_under;
use super::cells::{cells, row_extent};
use super::layout::Layout;
use super::makeped::Originals;
use super::names::plain;
use super::sample::is_blank;
use super::sexes::parse_sex;
use crate::error::Fault;
use crate::note::{Log, Tally, counted, excerpt};
use crate::rows::{Row, Rows, SexCode};
use crate::text::{KEPT_BYTES, Line, Lines};
use crate::{Format, ReadOptions, Separator, SexCodes};

/// The width of a row is checked only up to here, so that genotypes cost nothing.
const CHECKED_COLUMNS: usize = 64;

pub(super) fn read(
    lines: &mut Lines<'_>,
    layout: &Layout,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Rows, Fault> {
    let mut body = Body::new(layout, options.sex_codes.as_ref());
    let mut rows = Rows::new(layout.order, options.limits);
    rows.has_families = layout.places.family.is_some();
    let mut originals = (layout.format == Format::Makeped).then(Originals::default);
    while let Some((length, count)) = row_extent(lines.upcoming()?, layout.separator) {
        let line = lines.take(length, count);
        if line.number < layout.first_line {
            continue;
        }
        let mut picked = body.pick(cells(line, layout.separator));
        if !body.is_ordinary(line, &picked, count) {
            match body.review(line, &mut picked)? {
                Verdict::Keep => {}
                Verdict::Skip => continue,
                Verdict::Stop => break,
            }
        }
        let [family, id, first, second, sex] = &picked.cells;
        let (id, parents) = (as_text(id), [as_text(first), as_text(second)]);
        let row = Row { family, id, parents, sex: body.sex(sex, line.number), line: line.number };
        if let Some(originals) = &mut originals {
            originals.add(&row, line, layout.separator);
        }
        rows.push(row)?;
    }
    body.report(log);
    match originals {
        Some(originals) => originals.restore(&rows, log),
        None => Ok(rows),
    }
}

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

enum Verdict {
    Keep,
    Skip,
    Stop,
}

struct Body<'a> {
    layout: &'a Layout,
    sex_codes: Option<&'a SexCodes>,
    /// For each column that is looked at, its place in [`Picked::cells`].
    slots: Vec<Option<usize>>,
    /// The cells that a whole row has, among those that are looked at.
    width: usize,
    checks_overflow: bool,
    id_name: &'a str,
    short: Tally,
    long: Tally,
    prose: Tally,
    commented: Tally,
    hashed: Tally,
    swallowing: Tally,
    odd_sexes: Tally,
    odd_sex: String,
}

impl<'a> Body<'a> {
    fn new(layout: &'a Layout, sex_codes: Option<&'a SexCodes>) -> Self {
        let (places, width) = (layout.places.all(), layout.width.min(CHECKED_COLUMNS));
        let looked_at = places.iter().flatten().fold(width, |most, column| most.max(column + 1));
        let slot = |column| places.iter().position(|&place| place == Some(column));
        let id_name = layout.header.as_ref().and_then(|header| header.names.get(layout.places.id));
        Self {
            layout,
            sex_codes,
            slots: (0..looked_at).map(slot).collect(),
            width: width.max(layout.places.needed()),
            checks_overflow: !layout.ragged && layout.width <= CHECKED_COLUMNS,
            id_name: id_name.map_or("", String::as_str),
            short: Tally::default(),
            long: Tally::default(),
            prose: Tally::default(),
            commented: Tally::default(),
            hashed: Tally::default(),
            swallowing: Tally::default(),
            odd_sexes: Tally::default(),
            odd_sex: String::new(),
        }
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
    #[inline]
    fn is_ordinary(&self, line: Line<'_>, picked: &Picked<'_>, line_count: u32) -> bool {
        let id = &*picked.cells[1];
        picked.count >= self.width
            && !picked.overflows
            && line_count == 1
            && id.starts_with(|c: char| c.is_ascii_alphanumeric())
            && !id.eq_ignore_ascii_case(self.id_name)
            && !line.text.trim_ascii_start().starts_with('#')
    }

    fn review<'t>(&mut self, line: Line<'t>, picked: &mut Picked<'t>) -> Result<Verdict, Fault> {
        let Layout { separator, format, .. } = *self.layout;
        if is_blank(line.text) || self.repeats_header(picked) || self.is_comment(line, picked) {
            return Ok(Verdict::Skip);
        }
        if format.starts_with_family() && line.text.trim().eq_ignore_ascii_case("end") {
            return Ok(Verdict::Stop);
        }
        if let Some((_, rest)) = line.text.split_once('\n') {
            if picked.cells[1..4].iter().any(|cell| cell.contains('\n')) {
                let cause = "a quote makes an ID run on into the next line";
                return Err(Fault::malformed(cause).on_line(line.number));
            }
            let is_row = |text| cells(Line::new(text, 0), separator).count() == self.layout.width;
            if rest.lines().any(is_row) && line.text.lines().next().is_some_and(is_row) {
                self.swallowing.add(line.number);
            }
        }
        if picked.count < self.width || picked.overflows {
            match self.split_otherwise(line) {
                Some(better) => *picked = better,
                None => return self.review_width(line, picked),
            }
        }
        let is_empty = picked.cells[1..4].iter().all(|cell| cell.is_empty());
        Ok(if is_empty { Verdict::Skip } else { Verdict::Keep })
    }

    /// Whether files were joined, each with its header.
    fn repeats_header(&self, picked: &Picked<'_>) -> bool {
        let Some(header) = &self.layout.header else { return false };
        let places = self.layout.places.all();
        (1..4).all(|slot| {
            let name = places[slot].and_then(|column| header.names.get(column));
            name.is_none_or(|name| plain(name) == plain(&picked.cells[slot]))
        })
    }

    /// A `#` begins a comment, except on a whole row whose ID is like COLONY's `#12`.
    fn is_comment(&mut self, line: Line<'_>, picked: &Picked<'_>) -> bool {
        let Some(rest) = line.text.trim_start().strip_prefix('#') else { return false };
        let is_whole = picked.count >= self.width && !picked.overflows;
        if !is_whole || rest.starts_with([' ', '#']) || self.layout.places.family == Some(0) {
            return true;
        }
        if self.layout.format == Format::Colony {
            return false;
        }
        let is_id = rest.starts_with(|c: char| c.is_ascii_digit());
        (if is_id { &mut self.hashed } else { &mut self.commented }).add(line.number);
        !is_id
    }

    /// Tries the other ways in which a row of the wrong width may have been typed.
    fn split_otherwise<'t>(&self, line: Line<'t>) -> Option<Picked<'t>> {
        let Layout { separator, width, ragged, ref header, .. } = *self.layout;
        let other = match separator {
            Separator::Whitespace => Separator::Padding,
            Separator::Byte(b'\t') | Separator::Padding => Separator::Whitespace,
            Separator::Byte(_) => return None,
        };
        let aligned =
            header.as_ref().and_then(|header| cells_under(&header.text, width, line.text));
        let count = cells(line, other).count();
        // With a tab in the row, a space is more likely part of a name, unless the row is long.
        let may_split = other == Separator::Padding || ragged || !line.text.contains('\t');
        if may_split && (count == width || (ragged && count > width)) {
            return Some(self.pick(cells(line, other)));
        }
        aligned.map(|cells| self.pick(cells.into_iter().map(Cow::Borrowed)))
    }

    fn review_width(&mut self, line: Line<'_>, picked: &Picked<'_>) -> Result<Verdict, Fault> {
        let Layout { separator, width, places, .. } = *self.layout;
        let is_delimited = matches!(separator, Separator::Byte(_));
        let lacks_parents = picked.count < places.needed();
        if line.cut && lacks_parents {
            return Err(Fault::too_large("the row up to its parents", KEPT_BYTES, "bytes")
                .on_line(line.number));
        }
        if is_delimited && picked.count == 1 && (places.id > 0 || picked.cells[1].contains(' ')) {
            self.prose.add(line.number);
            return Ok(Verdict::Skip);
        }
        let shifts_parents = picked.overflows && places.needed() == width;
        let is_lone_id = picked.count == 1 && places.id == 0;
        if !is_delimited && !is_lone_id && (lacks_parents || shifts_parents) {
            let count = counted(cells(line, separator).count(), "cell");
            return Err(Fault::malformed(format!(
                "found {count} where the table has {width}: {}; write NA for no parent, and put \
                 quotes around an ID that holds a space",
                excerpt(line.text)
            ))
            .on_line(line.number));
        }
        if picked.overflows {
            self.long.add(line.number);
        } else if lacks_parents || !is_delimited {
            self.short.add(line.number);
        }
        Ok(Verdict::Keep)
    }

    #[inline]
    fn sex(&mut self, cell: &str, line: u32) -> SexCode {
        let code = match self.sex_codes {
            Some(codes) if cell == codes.male => Some(SexCode::Plain(Sex::Male)),
            Some(codes) if cell == codes.female => Some(SexCode::Plain(Sex::Female)),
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
        self.short.warn(log, "short-row", "the row is short; its last cells were read as empty");
        self.long.warn(log, "long-row", "the row has more cells than the table; check it");
        self.prose.warn(log, "skipped-line", "skipped a line that is not a row");
        let quote = "put quotes around the ID if it is one";
        self.commented.warn(
            log,
            "commented-row",
            &format!("skipped a row that begins with #; {quote}"),
        );
        self.hashed.warn(
            log,
            "hash-id",
            "read a row that begins with # as an ID, not as a comment",
        );
        self.swallowing.warn(log, "open-quote", "a quoted cell holds lines that look like rows");
        if !self.layout.sex_is_doubtful {
            let message = format!("the sex {} was read as unknown; see --sex-codes", self.odd_sex);
            self.odd_sexes.warn(log, "odd-sex-code", &message);
        }
    }
}

/// Undoes the two ways of keeping a spreadsheet from computing with an ID: `'=x` and `="007"`.
#[inline]
fn as_text(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'\'', ..]
            if cell.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@']) =>
        {
            &cell[1..]
        }
        [b'=', b'"', .., b'"'] => &cell[2..cell.len() - 1],
        _ => cell,
    }
}
