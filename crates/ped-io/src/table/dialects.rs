//! What particular tools do to their tables.

use hashbrown::HashSet;

use super::names::plain;
use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::rows::{Rows, SexCode};
use crate::text::is_digits;
use crate::{Format, ReadOptions};

/// The tool that writes this header.
pub(super) fn by_header(names: &[String]) -> Format {
    let names: Vec<String> = names.iter().map(|name| plain(name)).collect();
    let has = |wanted: &[&str]| wanted.iter().all(|wanted| names.iter().any(|name| name == wanted));
    if has(&["offspringid", "fatherid", "motherid"]) {
        Format::Colony
    } else if has(&["id", "dam", "sire", "llrdam"]) {
        Format::Sequoia
    } else if has(&["id", "parent0", "parent1"]) {
        Format::Msprime
    } else if has(&["offspring", "locityped", "parent1"]) {
        Format::Franz
    } else if has(&["iid", "pat", "mat"]) {
        Format::Plink
    } else {
        Format::Table
    }
}

/// Repairs what a tool or its users are known to do, and returns the format as it turned out.
pub(super) fn finish(
    rows: &mut Rows,
    format: Format,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Format, Fault> {
    drop_total(rows, log)?;
    note_rounded_ids(rows, log);
    restore_integers(rows, log)?;
    match format {
        Format::Colony => restore_colony_marks(rows, log)?,
        Format::King => note_king(rows, log),
        Format::Plink if options.format.is_none() && is_primus(rows) => return Ok(Format::Primus),
        _ => {}
    }
    Ok(format)
}

/// A spreadsheet often ends with a row of sums.
fn drop_total(rows: &mut Rows, log: &mut Log) -> Result<(), Fault> {
    let last = rows.get(rows.len() - 1);
    let is_total = last.sex == SexCode::Blank
        && matches!(&*plain(last.id), "total" | "totals" | "grandtotal" | "sum");
    if is_total && rows.len() > 1 && rows.mentions().filter(|&id| id == last.id).count() == 1 {
        let line = last.line;
        *rows =
            rows.rewritten(|row, kept| if row.line == line { Ok(()) } else { kept.push(row) })?;
        log.warn("skipped-line", "skipped a last row that looks like a total").on_line(line);
    }
    Ok(())
}

/// A spreadsheet shows a long number as `2.76E+14`, and saves what it shows.
fn note_rounded_ids(rows: &Rows, log: &mut Log) {
    let is_rounded = |id: &str| {
        matches!(id.as_bytes(), [b'1'..=b'9', b'.' | b',', .., b'E', b'+', b'1'..=b'9', _])
    };
    if let Some(row) = rows.ids().position(is_rounded).map(|index| rows.get(index)) {
        let message = format!(
            "the ID {} looks like a long number that a spreadsheet has rounded; \
             export it again with the IDs as text",
            excerpt(row.id)
        );
        log.warn("rounded-id", message).on_line(row.line).about(row.id);
    }
}

/// pandas writes a column of numbers as `12.0` once it has a gap, and the IDs have none.
fn restore_integers(rows: &mut Rows, log: &mut Log) -> Result<(), Fault> {
    fn whole(id: &str) -> Option<&str> {
        id.strip_suffix(".0").filter(|whole| is_digits(whole.strip_prefix('-').unwrap_or(whole)))
    }
    let is_decimal = [0, 1].map(|column| {
        let mut parents =
            rows.iter().map(|row| row.parents[column]).filter(|id| !id.is_empty()).peekable();
        parents.peek().is_some() && parents.all(|id| whole(id).is_some())
    });
    if is_decimal.contains(&true) && !rows.iter().any(|row| row.id.contains('.')) {
        let restore = |id: &str, column: Option<usize>| {
            whole(id).filter(|_| column.is_some_and(|column| is_decimal[column])).map(str::to_owned)
        };
        *rows = rows.renamed(|_, id, column| restore(id, column))?;
        log.note(
            "decimal-parents",
            "the parents end in \".0\" and the IDs do not, so that was dropped",
        );
    }
    Ok(())
}

/// COLONY's father `*1` and mother `#1` are two animals, even once their marks are stripped.
fn restore_colony_marks(rows: &mut Rows, log: &mut Log) -> Result<(), Fault> {
    let ids: HashSet<&str> = rows.iter().map(|row| row.id).collect();
    let unlisted_numbers = [0, 1].map(|column| {
        let parents = rows.iter().map(|row| row.parents[column]);
        parents.filter(|id| is_digits(id) && !ids.contains(id)).collect::<HashSet<_>>()
    });
    if !unlisted_numbers.iter().all(|numbers| numbers.contains("1")) {
        return Ok(());
    }
    let marked = rows.renamed(|_, id, column| {
        let column = column.filter(|&column| unlisted_numbers[column].contains(id))?;
        Some(format!("{}{id}", ["*", "#"][column]))
    })?;
    drop((ids, unlisted_numbers));
    *rows = marked;
    let message = "fathers and mothers are both numbered from 1, so they were read as COLONY's *1 \
                   and #1; --format table reads them as they are";
    log.warn("colony-marks", message);
    Ok(())
}

fn note_king(rows: &Rows, log: &mut Log) {
    if !rows.iter().any(|row| row.family.strip_prefix("KING").is_some_and(is_digits)) {
        return;
    }
    let mut message = "KING lists only the families that it rebuilt".to_owned();
    if rows.mentions().any(is_digits) && !rows.iter().all(|row| is_digits(row.id)) {
        message += ", and numbers the parents that it invents; --dummy '^[0-9]+$' marks those";
    }
    log.note("king", message);
}

fn is_primus(rows: &Rows) -> bool {
    let is_dummy = |id: &str| id.strip_prefix("Missing").is_some_and(is_digits);
    rows.iter().all(|row| is_dummy(row.id) || row.id.contains("__"))
        || (rows.iter().all(|row| row.family.starts_with("Network"))
            && rows.mentions().any(is_dummy))
}
