//! Working out a table whose columns have no names, or names that mean nothing to us.

mod doubts;

use ped_core::Sex;

use super::layout::{Heading, Layout, Places};
use super::makeped;
use super::missing::could_mean_missing;
use super::roles::no_such_column;
use super::sample::{Fit, Sample, Split, commonest};
use super::sexes::parse_sex;
use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::options::{Column, Role};
use crate::rows::{Order, SexCode};
use crate::text::is_digits;
use crate::{Format, Header, ReadOptions, Separator};
use doubts::{check_is_pedigree, check_not_parentless_psam, check_not_renaming, without_heading};

/// Beyond PLINK's six columns, rows may differ in length.
const REGULAR_COLUMNS: usize = 6;

type Rows<'a> = &'a [&'a Split<'a>];

pub(super) fn layout(
    samples: &[Sample<'_>],
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Layout, Fault> {
    let is_told = options.columns.places(&[Role::Id]);
    if !is_told {
        check_not_parentless_psam(&samples[0])?;
    }
    let (separator, all) = choose_separator(samples, options, if is_told { 2 } else { 3 })?;
    let width = commonest(all.iter().map(|row| row.cells.len())).unwrap_or(0);
    let (header, rows) = match options.header {
        Some(_) => (None, &all[..]),
        None => without_heading(&all, width, log),
    };
    check_not_renaming(&all)?;
    let forced = options.format.map(Format::starts_with_family);
    let has_family = match forced {
        Some(has_family) => has_family,
        None => !is_told && starts_with_family(rows, width)?,
    };
    let format = options.format.unwrap_or(match width {
        _ if !has_family => Format::Table,
        4 => Format::King,
        _ if makeped::fits(rows) => Format::Makeped,
        _ => Format::Plink,
    });
    let mut layout = Layout {
        format,
        separator,
        header: header.map(|row| Heading {
            line: row.line.number,
            text: row.line.text.to_owned(),
            names: row.cells.iter().map(|cell| cell.to_string()).collect(),
        }),
        first_line: match options.header {
            Some(Header::Line(line)) => line + 1,
            _ if rows.len() == all.len() => 1,
            _ => all[all.len() - rows.len() - 1].line.number + 1,
        },
        places: if has_family { Places::FAMILY } else { Places::TRIO },
        order: if format == Format::Table { Order::Assumed } else { Order::Known },
        width: if has_family { width.min(REGULAR_COLUMNS) } else { width },
        ragged: has_family,
        sex_is_doubtful: false,
    };
    if has_family {
        layout.places.sex =
            Some(if format == Format::Makeped { 7 } else { 4 }).filter(|&c| c < width);
    } else if !is_told {
        find_sex_column(rows, &mut layout);
    }
    apply_options(&mut layout, width, options)?;
    if !is_told && forced.is_none() {
        check_is_pedigree(rows, &layout, log)?;
    }
    Ok(layout)
}

/// The separator that gives the most rows of one width, and those rows.
fn choose_separator<'s>(
    samples: &'s [Sample<'s>],
    options: &ReadOptions,
    narrowest: usize,
) -> Result<(Separator, Vec<&'s Split<'s>>), Fault> {
    let after = if let Some(Header::Line(line)) = options.header { line } else { 0 };
    let mut best: Option<(_, Separator, Vec<_>)> = None;
    let mut first = None;
    for sample in samples {
        let is_row = |row: &&Split<'_>| row.line.number > after && !row.is_comment();
        let rows: Vec<_> = sample.rows.iter().filter(is_row).collect();
        first = first.or(rows.first().map(|row| row.line));
        let widths = || rows.iter().map(|row| row.cells.len().min(REGULAR_COLUMNS));
        let Some(width) = commonest(widths().filter(|&width| width >= narrowest)) else { continue };
        let is_delimited = matches!(sample.separator, Separator::Byte(_));
        let points =
            |count| if count == width { 2 } else { usize::from(is_delimited && count > 1) };
        let agreement = widths().map(points).sum::<usize>() * 50 / rows.len();
        // Tabs or commas may part only the genotypes, after columns that spaces part.
        let hides_columns = rows.iter().all(|row| row.cell(0).split(' ').nth(2).is_some());
        let merit = (agreement, !hides_columns);
        if agreement >= 50 && best.as_ref().is_none_or(|(best, ..)| merit > *best) {
            best = Some((merit, sample.separator, rows));
        }
    }
    match (best, first) {
        (Some((_, separator, rows)), _) => Ok((separator, rows)),
        (None, None) => Err(Fault::empty("the file has no rows, only comments or a header")),
        (None, Some(line)) => Err(Fault::unrecognised(format!(
            "not a pedigree in any known format: expected an ID and two parents, found {}; \
             if it is a table, see --separator and --columns",
            excerpt(line.text)
        ))
        .on_line(line.number)),
    }
}

/// Tells `family id father mother …` from `id sire dam …`.
fn starts_with_family(rows: Rows<'_>, width: usize) -> Result<bool, Fault> {
    if width < 4 {
        return Ok(false);
    }
    let [trio, family] = [Places::TRIO, Places::FAMILY].map(|places| Fit::of(rows, places));
    let all = |column, test: fn(&str) -> bool| rows.iter().all(|row| test(row.cell(column)));
    let is_sex = |cell: &str| parse_sex(cell).is_some();
    let is_year = |cell: &str| {
        let year = cell.get(..4).filter(|y| is_digits(y) && matches!(&y[..2], "18" | "19" | "20"));
        year.is_some() && !cell[4..].starts_with(|c: char| c.is_alphanumeric())
    };
    if width == REGULAR_COLUMNS && all(4, is_sex) && all(5, |phenotype| phenotype == "-9") {
        Ok(true)
    } else if trio.faults.abs_diff(family.faults) * 20 > rows.len() {
        // A real pedigree has its errors too, so only a clear difference counts.
        Ok(family.faults < trio.faults)
    } else if all(2, could_mean_missing) && all(3, could_mean_missing) {
        Ok(true)
    } else if trio.linked.abs_diff(family.linked) * 2 > trio.linked.max(family.linked) {
        Ok(family.linked > trio.linked)
    } else if all(3, is_year) && !all(2, is_year) {
        Ok(false)
    } else if width > 4 && all(4, is_sex) && (!all(3, is_sex) || width >= REGULAR_COLUMNS) {
        Ok(true)
    } else if all(3, is_sex)
        && !all(3, could_mean_missing)
        && (rows.len() > 2 || !all(3, is_digits))
    {
        Ok(false)
    } else {
        let cause = "there is no header, and the columns could be family, ID, father, mother or \
                     ID, sire, dam and more; pass --format plink, --format table or --columns";
        Err(Fault::ambiguous(cause))
    }
}

fn find_sex_column(rows: Rows<'_>, layout: &mut Layout) {
    let codes = |column| rows.iter().map(move |row| parse_sex(row.cell(column)));
    let is_word = |code| matches!(code, Some(SexCode::Plain(Sex::Male | Sex::Female)));
    let mut columns =
        (3..layout.width.min(16)).filter(|&column| codes(column).all(|c| c.is_some()));
    let worded = columns.clone().find(|&column| codes(column).any(is_word));
    let is_number = |code| matches!(code, Some(SexCode::Number(1..)));
    layout.places.sex = worded.or_else(|| columns.find(|&column| codes(column).any(is_number)));
    layout.sex_is_doubtful = worded.is_none() && layout.places.sex.is_some();
}

fn apply_options(layout: &mut Layout, width: usize, options: &ReadOptions) -> Result<(), Fault> {
    let (columns, places) = (&options.columns, &mut layout.places);
    let unsexed = [Role::Parent1, Role::Parent2];
    let [first, second] =
        if columns.places(&unsexed) { unsexed } else { [Role::Father, Role::Mother] };
    if columns.places(&[first, second]) {
        layout.order = if first == Role::Father { Order::Known } else { Order::Unsexed };
    }
    layout.sex_is_doubtful &= columns.get(Role::Sex).is_none() && options.sex_codes.is_none();
    let mut all = places.all();
    for (place, role) in all.iter_mut().zip([Role::Family, Role::Id, first, second, Role::Sex]) {
        match columns.get(role) {
            Some(&Column::Index(column)) => *place = Some(column),
            Some(_) => *place = None,
            None => {}
        }
    }
    if let Some(&column) = all.iter().flatten().find(|&&column| column >= width) {
        return Err(match options.columns.places(&Role::ALL) {
            true => no_such_column(column, width),
            false => Fault::malformed(format!("{} needs more than {width} columns", layout.format)),
        });
    }
    let repeats = (0..all.len()).any(|i| all[i].is_some() && all[..i].contains(&all[i]));
    let ([family, Some(id), first, second, sex], false) = (all, repeats) else {
        return Err(Fault::malformed(
            "with no header, --columns must give the ID and both parents",
        ));
    };
    *places = Places { family, id, parents: [first, second], sex };
    Ok(())
}
