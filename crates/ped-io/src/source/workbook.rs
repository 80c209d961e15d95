//! Spreadsheets. A sheet is turned into tab-separated text, a line a row, and read as a table.

use std::io::Cursor;
use std::panic::{self, AssertUnwindSafe};

use calamine::{Data, Reader, SheetType, Sheets};

use super::Content;
use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::text::Lines;
use crate::{Format, Limits, ReadOptions, Separator, table};

type Workbook<'b> = Sheets<Cursor<&'b [u8]>>;

/// Columns beyond these hold genotypes, not parents.
const COLUMNS: u32 = 1024;
/// No spreadsheet program has more rows.
const ROWS: u32 = 1 << 24;

pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Format, Content), Fault> {
    let mut workbook = guarded(|| calamine::open_workbook_auto_from_rs(Cursor::new(bytes)))?;
    let sheets =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    let listed = names.iter().take(20).map(|name| excerpt(name)).collect::<Vec<_>>().join(", ");
    let names = match &options.sheet {
        None => &names[..],
        Some(wanted) => std::slice::from_ref(find(&names, wanted).ok_or_else(|| {
            Fault::malformed(format!("there is no sheet {wanted:?}; the sheets are {listed}"))
        })?),
    };
    let mut options = options.clone();
    options.separator.get_or_insert(Separator::Byte(b'\t'));

    // Sheets with a header come first, since any numbers can pass for a table without one.
    let (mut headed, mut others) = (Vec::new(), Vec::new());
    for name in names {
        let text = sheet_text(&mut workbook, name, options.limits)?;
        if !text.trim().is_empty() {
            let has_header = table::has_header(&mut lines(&text, options.limits)?, &options);
            let list = if has_header.unwrap_or(false) { &mut headed } else { &mut others };
            // Only the first of either kind can be chosen.
            list.push((name, if list.is_empty() { text } else { String::new() }));
        }
    }
    let (name, text) = match (&headed[..], &others[..]) {
        ([], []) => return Err(Fault::empty("the workbook is empty")),
        ([only], _) | ([], [only]) => only,
        ([first, (second, _), ..], _) => {
            let (chosen, second) = (excerpt(first.0), excerpt(second));
            log.warn(
                "several-sheets",
                format!("read the sheet {chosen}, but {second} also holds a pedigree; see --sheet"),
            );
            first
        }
        ([], _) => {
            let cause = format!(
                "no sheet has a header that names parents; pass --sheet with one of {listed}"
            );
            return Err(Fault::ambiguous(cause));
        }
    };
    log.guess("sheet", excerpt(name));
    // A CSV file that was opened with the wrong separator has all its cells in the first column.
    let (format, rows) = if text.contains('\t') {
        table::read(&mut lines(text, options.limits)?, &options, log)?
    } else {
        options.separator = options.separator.filter(|&given| given != Separator::Byte(b'\t'));
        table::read(&mut lines(&unquoted(text), options.limits)?, &options, log)?
    };
    log.guesses.retain(|guess| guess.what != "separator");
    Ok((format, Content::Rows(rows)))
}

fn find<'n>(names: &'n [String], wanted: &str) -> Option<&'n String> {
    let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    names.iter().find(|name| name.eq_ignore_ascii_case(wanted)).or_else(by_number)
}

fn lines(text: &str, limits: Limits) -> Result<Lines<'_>, Fault> {
    Lines::new(&[], Box::new(text.as_bytes()), None, limits)
}

/// Text of one column, without the quotes that [`SheetText`] added.
fn unquoted(text: &str) -> String {
    let line = |line: &str| match line.strip_prefix('"').and_then(|line| line.strip_suffix('"')) {
        Some(inner) => inner.replace("\"\"", "\"") + "\n",
        None => line.to_owned() + "\n",
    };
    text.lines().map(line).collect()
}

/// Runs the workbook library, which can panic on a damaged file.
fn guarded<T>(work: impl FnOnce() -> Result<T, calamine::Error>) -> Result<T, Fault> {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(error)) => Err(Fault::malformed(format!("cannot read this as a workbook: {error}"))),
        Err(_) => Err(Fault::malformed("the workbook is damaged")),
    }
}

fn sheet_text(workbook: &mut Workbook<'_>, name: &str, limits: Limits) -> Result<String, Fault> {
    let mut sheet = SheetText { cells: Vec::new(), bytes: 0, limit: limits.document_bytes };
    guarded(|| {
        // A range is dense, so one stray cell far down an xlsx sheet would cost gigabytes.
        if let Sheets::Xlsx(xlsx) = workbook {
            let mut cells = xlsx.worksheet_cells_reader(name)?;
            while let Some(cell) = cells.next_cell()? {
                sheet.add(cell.get_position(), &cell.get_value().clone().into());
            }
        } else {
            let range = workbook.worksheet_range(name)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                sheet.add((top + row as u32, left + column as u32), value);
            }
        }
        Ok(())
    })?;
    sheet.finish()
}

/// The cells of a sheet that hold anything, with their rows and columns.
struct SheetText {
    cells: Vec<((u32, u32), Box<str>)>,
    /// Shared strings let a small file stand for much text, so this is counted apart.
    bytes: u64,
    limit: u64,
}

impl SheetText {
    fn add(&mut self, (row, column): (u32, u32), value: &Data) {
        if column >= COLUMNS || row >= ROWS || self.bytes > self.limit {
            return;
        }
        let text = match value {
            Data::Empty => return,
            Data::DateTime(date) if date.is_datetime() && (0.0..3e6).contains(&date.as_f64()) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                format!("{year:04}-{month:02}-{day:02}")
            }
            // A whole number displays with no point, so the ID 1081 stays 1081.
            other => other.to_string().replace(['\t', '\n', '\r', '\0'], " "),
        };
        self.bytes += text.len() as u64;
        self.cells.push(((row, column), text.into()));
    }

    fn finish(mut self) -> Result<String, Fault> {
        self.cells.sort_by_key(|(position, _)| *position);
        let left = self.cells.iter().map(|((_, column), _)| *column).min().unwrap_or(0);
        let width = self.cells.iter().map(|((_, column), _)| *column).max().unwrap_or(0) - left;
        let (mut text, mut next_row) = (String::new(), 0);
        for cells in self.cells.chunk_by(|a, b| a.0.0 == b.0.0) {
            let (row, mut at) = (cells[0].0.0, left);
            text.extend((next_row..row).map(|_| '\n'));
            for ((_, column), cell) in cells {
                text.extend((at..*column).map(|_| '\t'));
                at = *column;
                if cell.contains('"') {
                    text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
                } else {
                    text.push_str(cell);
                }
            }
            text.extend((at - left..width).map(|_| '\t').chain(['\n']));
            next_row = row + 1;
            if self.bytes.max(text.len() as u64) > self.limit {
                return Err(Fault::too_large("the sheet", self.limit, "bytes"));
            }
        }
        Ok(text)
    }
}
