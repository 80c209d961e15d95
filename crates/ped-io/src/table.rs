//! Every format that has rows and columns.
//!
//! The first lines give a [`Layout`], and perhaps the dialect of a [tool](crate::tools). The rows
//! are then streamed through it. What needs the whole file is settled last: which words mean "no
//! parent", and what the sexes say of the columns.

mod body;
pub(crate) mod cells;
mod fit;
mod header;
mod headerless;
mod layout;
mod missing;
mod names;
mod opening;
mod roles;
mod sample;
mod several;
mod sexes;
mod spreadsheets;

pub(crate) use layout::Places;
pub(crate) use missing::could_mean_missing;
pub(crate) use names::plain;
pub(crate) use opening::Opening;
pub(crate) use sample::{Split, is_blank};
pub(crate) use sexes::parse_sex;

use crate::error::Fault;
use crate::note::Log;
use crate::options::Role;
use crate::rows::Rows;
use crate::text::Lines;
use crate::tools::Dialect;
use crate::{Format, Frame, Header, ReadOptions, Separator};
use body::Body;
use layout::Layout;
use sample::Sample;

/// A layout, and what is special about the rows if a tool is known to have written them.
type Plan = (Layout, Option<Box<dyn Dialect>>);

pub(crate) fn read(
    lines: &mut Lines<'_>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Format, Rows), Fault> {
    let plan = plan(lines.upcoming()?, options, log)?;
    follow(plan, options, log, |body, log| body.read(lines, log))
}

pub(crate) fn read_frame(
    frame: &Frame,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Format, Rows), Fault> {
    options.limits.check_count(frame.row_count())?;
    if frame.row_count() == 0 {
        return Err(Fault::empty("the table has no rows"));
    }
    let header = if frame.has_header() { Some(Header::Line(1)) } else { options.header };
    let options =
        &ReadOptions { separator: Some(Separator::Byte(b'\t')), header, ..options.clone() };
    let plan = plan(&frame.opening()?, options, log)?;
    let outcome = follow(plan, options, log, |body, log| body.read_frame(frame, log));
    log.guesses.retain(|guess| !matches!(guess.what, "separator" | "header"));
    outcome
}

/// Has `read` take the rows, and settles what needs them all.
fn follow(
    (layout, mut dialect): Plan,
    options: &ReadOptions,
    log: &mut Log,
    read: impl FnOnce(Body<'_>, &mut Log) -> Result<Rows, Fault>,
) -> Result<(Format, Rows), Fault> {
    layout.report(log);
    let mut rows = read(Body::new(&layout, &mut dialect, options), log)?;
    missing::settle(&mut rows, options.missing.as_deref(), log)?;
    if rows.len() == 0 {
        return Err(Fault::empty("the table has a header but no rows"));
    }
    spreadsheets::repair(&mut rows, log)?;
    several::drop_lists(&mut rows, log);
    if let Some(dialect) = &mut dialect {
        dialect.finish(&mut rows, log)?;
    }
    let order_was_given = options.columns.places(&[Role::Father, Role::Mother]);
    sexes::settle(&mut rows, &layout, order_was_given, log)?;
    Ok((layout.format, rows))
}

/// Whether the text has a header that names the parents, which marks a workbook's right sheet.
#[cfg(feature = "workbooks")]
pub(crate) fn has_header(text: &str, options: &ReadOptions) -> bool {
    let samples = Sample::for_each_separator(text, options.separator);
    matches!(header::find(&samples, options), Ok(Some(_)))
}

fn plan(text: &str, options: &ReadOptions, log: &mut Log) -> Result<Plan, Fault> {
    let samples = Sample::for_each_separator(text, options.separator);
    if let Some(header) = header::find(&samples, options)? {
        return roles::plan(header, options, log);
    }
    if let Some(name) = options.columns.names().next() {
        let cause = format!("no header has the columns that --columns names, such as {name:?}");
        return Err(Fault::malformed(cause));
    }
    headerless::plan(&samples, options, log)
}
