//! Making a call, and waiting for it with the interpreter's lock released.

use std::ffi::OsString;
use std::io;
use std::ops::Range;
use std::path::PathBuf;

use ped_io::Frame;
use ped_job::call::{Call, Failure, FailureKind, Reply, Setting};
use ped_job::input::Input;
use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::column::Column;

#[derive(FromPyObject)]
pub(crate) enum Source<'py> {
    Frame(String, Vec<(String, Cells<'py>)>),
    File(PathBuf),
}

#[derive(FromPyObject)]
pub(crate) enum Cells<'py> {
    Copied(Bound<'py, Column>),
    /// Their number, and a function that copies those from one row up to another.
    Lent(usize, Py<PyAny>),
}

#[derive(FromPyObject)]
pub(crate) enum Value {
    Flag(bool),
    Text(OsString),
    List(Vec<String>),
    Map(Vec<(String, String)>),
}

pub(crate) type Tick<'t> = &'t mut dyn FnMut(&str) -> PyResult<()>;

#[pyfunction]
pub(crate) fn call(
    command: &str,
    inputs: Vec<Source<'_>>,
    reference: Option<Source<'_>>,
    options: Vec<(String, Value)>,
    listener: &Bound<'_, PyAny>,
) -> PyResult<Answer> {
    let (mut call, mut lent) = (Call::new(command), Vec::new());
    for source in inputs {
        call.add(input(source, &call, &mut lent));
    }
    if let Some(source) = reference {
        call.set_reference(input(source, &call, &mut lent));
    }
    options.into_iter().for_each(|(name, value)| call.set(&name, value.into()));
    let supply = |column: usize, rows: Range<usize>| {
        Python::attach(|py| {
            let cells = lent[column].bind(py).call1((rows.start, rows.end))?;
            Ok(cells.cast::<Column>()?.borrow_mut().take())
        })
    };
    wait(listener, |tick| call.run(tick, supply)).map(Answer)
}

/// Adds the functions of the columns that are only lent to `lent`.
fn input(source: Source<'_>, call: &Call, lent: &mut Vec<Py<PyAny>>) -> Input {
    let (name, columns) = match source {
        Source::File(path) => return Input::File(path),
        Source::Frame(name, columns) => (name, columns),
    };
    let mut frame = Frame::counting_from(0);
    for (title, cells) in columns {
        match cells {
            Cells::Copied(column) => frame.push(&title, column.borrow_mut().take()),
            Cells::Lent(len, copy) => {
                frame.push_fetched(&title, len, call.fetcher(lent.len()));
                lent.push(copy);
            }
        }
    }
    Input::Frame(name, frame)
}

/// Runs `work` without the lock, taking it back only for a moment at a time.
/// `listener` is a `peddiff._messages.Listener`.
pub(crate) fn wait<T: Send>(
    listener: &Bound<'_, PyAny>,
    work: impl FnOnce(Tick<'_>) -> PyResult<Reply<T>> + Send,
) -> PyResult<T> {
    let detached = listener.as_unbound();
    let mut tick = |drawing: &str| {
        Python::attach(|py| {
            py.check_signals()?;
            if !drawing.is_empty() {
                detached.call_method1(py, "draw", (drawing,))?;
            }
            Ok(())
        })
    };
    let Reply { notes, warnings, outcome, .. } = listener.py().detach(|| work(&mut tick))?;
    listener.call_method1("hear", (notes, warnings))?;
    outcome.map_err(|failure| exception(listener, failure))
}

fn exception(listener: &Bound<'_, PyAny>, failure: Failure) -> PyErr {
    let Failure { kind, message, source, row, .. } = failure;
    match kind {
        FailureKind::Usage => PyTypeError::new_err(message),
        FailureKind::Io(kind) => io::Error::new(kind, message).into(),
        FailureKind::Bug => PyRuntimeError::new_err(message),
        _ => listener
            .call_method1("error", (message, source, row))
            .map_or_else(|other| other, PyErr::from_value),
    }
}

impl From<Value> for Setting {
    fn from(value: Value) -> Self {
        match value {
            Value::Flag(flag) => Self::Flag(flag),
            Value::Text(text) => Self::Text(text),
            Value::List(items) => Self::List(items),
            Value::Map(pairs) => Self::Map(pairs),
        }
    }
}
