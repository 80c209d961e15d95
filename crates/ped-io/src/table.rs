//! Every format that has a row for each individual.
//!
//! The first lines give a [`Layout`]. The rows are then streamed through it. What needs the whole
//! file is settled last: which words mean "no parent", and what the sexes say of the columns.

mod aligned;
mod body;
pub(crate) mod cells;
mod dialects;
mod header;
mod headerless;
mod layout;
mod makeped;
mod missing;
mod names;
mod roles;
mod sample;
mod sexes;

use crate::error::Fault;
use crate::note::Log;
use crate::options::Role;
use crate::rows::Rows;
use crate::text::Lines;
use crate::{Format, ReadOptions};
use layout::Layout;
use sample::Sample;

pub(crate) fn read(
    lines: &mut Lines<'_>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Format, Rows), Fault> {
    let layout = guess_layout(lines.upcoming()?, options, log)?;
    layout.report(log);
    let mut rows = body::read(lines, &layout, options, log)?;
    missing::settle(&mut rows, options.missing.as_deref(), log)?;
    if rows.len() == 0 {
        return Err(Fault::empty("the table has a header but no rows"));
    }
    let format = dialects::finish(&mut rows, layout.format, options, log)?;
    let order_was_given = options.columns.places(&[Role::Father, Role::Mother]);
    sexes::settle(&mut rows, &layout, order_was_given, log)?;
    Ok((format, rows))
}

/// Whether the text has a header that names the parents, which marks a workbook's right sheet.
pub(crate) fn has_header(lines: &mut Lines<'_>, options: &ReadOptions) -> Result<bool, Fault> {
    let samples = Sample::for_each_separator(lines.upcoming()?, options.separator);
    Ok(header::find(&samples, options)?.is_some())
}

fn guess_layout(text: &str, options: &ReadOptions, log: &mut Log) -> Result<Layout, Fault> {
    let samples = Sample::for_each_separator(text, options.separator);
    if let Some(header) = header::find(&samples, options)? {
        return roles::layout(header, options, log);
    }
    if let Some(name) = options.columns.names().next() {
        let cause = format!("no header has the columns that --columns names, such as {name:?}");
        return Err(Fault::malformed(cause));
    }
    headerless::layout(&samples, options, log)
}
