//! Carries calls from R to `ped-job` and their answers back. `../init.c` registers the functions.

#![cfg(feature = "r")]

#[cfg(panic = "abort")]
compile_error!("a panic must unwind, or it would end the R session");

mod cells;
mod reply;
mod request;

use ped_job::call::Reply;
use savvy::{FunctionArgs, FunctionSexp, ListSexp, Sexp, savvy};

use request::Request;

/// The long table is made unasked if it has no more rows than these.
const ROWS_UNASKED: u64 = 100_000;

/// Runs the job of `request`, which `run_job` in `R/job.R` makes, and calls `tick` while it waits.
#[savvy]
fn call_job(request: ListSexp, tick: FunctionSexp) -> savvy::Result<Sexp> {
    // savvy's hook prints through R, which the job's threads must not call. Their panics come back
    // as failures, and savvy puts the first hook back when this returns.
    std::panic::set_hook(Box::new(|_| {}));
    let tick = |drawing: &str| {
        let mut arguments = FunctionArgs::new();
        arguments.add("", drawing)?;
        tick.call(arguments).map(drop)
    };
    let Request { call, mut lent, wants_long_table } = Request::new(&request)?;
    let Reply { notes, warnings, mut outcome, .. } =
        call.run(tick, |column, rows| lent[column].rows(rows))?;
    if let Ok(answer) = &mut outcome
        && let Some(details) = answer.details.take()
        && wants_long_table
            .unwrap_or(details.long_row_count().is_some_and(|rows| rows <= ROWS_UNASKED))
    {
        match details.long_table(tick)?.outcome {
            Ok(table) => answer.tables.push((details.long_table_name(), table)),
            Err(failure) => outcome = Err(failure),
        }
    }
    reply::list(&notes, &warnings, &outcome)
}

/// The options that a command takes.
#[savvy]
fn option_names(command: &str) -> savvy::Result<Sexp> {
    ped_job::call::option_names(command).try_into()
}
