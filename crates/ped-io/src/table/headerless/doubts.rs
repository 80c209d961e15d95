//! Whether the first row is a row at all, and whether the rows are a pedigree.

use super::{REGULAR_COLUMNS, Rows};
use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::options::Role;
use crate::table::layout::Layout;
use crate::table::missing::could_mean_missing;
use crate::table::names::{Candidates, plain};
use crate::table::sample::{Fit, Sample, Split};
use crate::text::is_digits;

/// Refuses a .psam with no columns of parents, which is legal there.
pub(super) fn check_not_parentless_psam(sample: &Sample<'_>) -> Result<(), Fault> {
    let mut comments = sample.rows.iter().take_while(|row| row.is_comment());
    match comments.find(|row| ["#FID", "#IID"].iter().any(|name| row.line.text.starts_with(name))) {
        Some(row) => Err(Fault::unrecognised(
            "the header has no PAT and MAT columns, so there is no pedigree",
        )
        .on_line(row.line.number)),
        None => Ok(()),
    }
}

/// Refuses KING's other file of four columns, which maps old families and IDs to new ones.
pub(super) fn check_not_renaming(rows: Rows<'_>) -> Result<(), Fault> {
    let renames = |row: &&Split<'_>| {
        row.cells.len() == 4 && row.cell(1) == row.cell(3) && row.cell(2).starts_with("KING")
    };
    if rows.iter().all(renames) {
        return Err(Fault::unrecognised(
            "this is KING's updateids; the pedigree is in updateparents",
        ));
    }
    Ok(())
}

/// Takes any title off the rows, and then a header if the first row is unlike the others.
pub(super) fn without_heading<'a>(
    all: Rows<'a>,
    width: usize,
    log: &mut Log,
) -> (Option<&'a Split<'a>>, Rows<'a>) {
    let is_gap = |cell: &str| !cell.is_empty() && could_mean_missing(cell);
    let is_title = |row: &Split<'_>| {
        let is_odd = row.cells.len().min(REGULAR_COLUMNS) != width.min(REGULAR_COLUMNS);
        let is_prose = row.filled_width() == 1 && row.cell(0).contains(' ');
        let is_parent =
            || all.iter().any(|other| other.cells.iter().skip(1).take(3).any(|c| c == row.cell(0)));
        (is_odd || is_prose) && !row.cells.iter().any(|cell| is_gap(cell)) && !is_parent()
    };
    let titles = all.iter().take(all.len() / 2).take(20).take_while(|row| is_title(row)).count();
    for title in &all[..titles] {
        let message = format!("skipped as a title: {}; see --header", excerpt(title.line.text));
        log.warn("title", message).on_line(title.line.number);
    }
    let [first, rest @ ..] = &all[titles..] else { return (None, all) };
    let names: Vec<String> =
        first.cells.iter().take(REGULAR_COLUMNS).map(|c| c.to_string()).collect();
    let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    let candidates = Candidates::new(&names);
    let is_named = (candidates.is_plain(Role::Id) || candidates.is_plain(Role::Sex))
        && !names.iter().any(|name| is_digits(name));
    let is_unlike = rest.len() >= 2
        && names.iter().take(3).all(|name| !has_digit(name) && !could_mean_missing(name))
        && rest.iter().all(|row| has_digit(row.cell(0)));
    let recurs = |row: &&Split<'_>| {
        row.cells.iter().take(4).any(|cell| names.iter().take(3).any(|n| n == cell))
    };
    let lists_pairs =
        matches!(&names[..], [a, b, c] if plain(a) == "id1" && plain(b) == "id2" && !has_digit(c));
    // A word over a column of numbers.
    let heads_numbers = |column: usize| {
        let is_number = |cell: &str| cell.parse::<f64>().is_ok() && has_digit(cell);
        !rest.is_empty()
            && !has_digit(first.cell(column))
            && rest.iter().all(|row| is_number(row.cell(column)) && row.cell(column) != "0")
    };
    let is_header =
        (is_named || (1..3).any(heads_numbers) || lists_pairs || is_unlike || are_numbered(&names))
            && !names.iter().skip(1).any(|name| is_gap(name))
            && (names[0] == "0" || !rest.iter().any(recurs));
    if is_header { (Some(first), rest) } else { (None, &all[titles..]) }
}

/// Whether these are the names that R or pandas make up: `V1 V2 V3`, `X1 X2 X3`, `0 1 2`.
fn are_numbered(names: &[String]) -> bool {
    let counts = |prefix: &str, from| {
        names.iter().zip(from..).all(|(name, n)| plain(name) == format!("{prefix}{n}"))
    };
    counts("", 0) || ["v", "x", "col", "column"].iter().any(|prefix| counts(prefix, 1))
}

/// Any three columns can be read as a pedigree. This asks for some sign that they are one.
pub(super) fn check_is_pedigree(
    rows: Rows<'_>,
    layout: &Layout,
    log: &mut Log,
) -> Result<(), Fault> {
    let fit = Fit::of(rows, layout.places);
    if let Some(header) = layout.header.as_ref().filter(|header| !are_numbered(&header.names)) {
        let names = excerpt(&header.text);
        if fit.oddities() > 0 || fit.gaps == 0 || fit.linked * 2 <= fit.parents {
            return Err(Fault::ambiguous(format!(
                "the header {names} names no parents that are known; \
                 pass --columns id=NAME,father=NAME,mother=NAME"
            ))
            .on_line(header.line));
        }
        let message = format!(
            "the names in {names} are not known, so the columns were taken by \
                               position; --columns names them"
        );
        log.warn("unknown-header", message).on_line(header.line);
    } else if fit.linked == 0 && fit.gaps == 0 && layout.places.sex.is_none() {
        let is_measure = |cell: &str| cell.contains('.') && cell.parse::<f64>().is_ok();
        let has_measure = |row: &&Split<'_>| is_measure(row.cell(1)) || is_measure(row.cell(2));
        if rows.iter().any(|row| row.cells.len() != layout.width) || rows.iter().all(has_measure) {
            let cause = "not a pedigree in any known format; if it is a table, pass --columns";
            return Err(Fault::unrecognised(cause));
        }
        let message = "there is no header and no parent has a row, so this may not be a pedigree; \
                       --columns confirms it";
        log.warn("doubtful-table", message);
    }
    Ok(())
}
