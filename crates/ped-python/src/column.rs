//! Python's columns as the reader's.

use std::hint::black_box;

use numpy::PyReadonlyArray1;
use ped_io::FrameColumn;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString};

/// The objects that are brought into the cache together.
const BATCH: usize = 256;

/// A column on its way into a call, which empties it.
#[pyclass(module = "peddiff._native")]
pub(crate) struct Column(FrameColumn);

#[pymethods]
impl Column {
    /// From any objects. `spell` is given each that is not plain text, a float or `None`, with its row.
    #[staticmethod]
    fn of_cells(cells: &Bound<'_, PyAny>, spell: &Bound<'_, PyAny>) -> PyResult<Self> {
        let mut column = FrameColumn::with_capacity(cells.len()?);
        for (row, cell) in cells.try_iter()?.enumerate() {
            let cell = cell?;
            if push_plain(&mut column, &cell) {
                continue;
            }
            if cell.is_exact_instance_of::<pyo3::types::PyInt>() {
                column.push(cell.str()?.to_str()?);
            } else {
                let spelled = spell.call1((cell, row))?;
                match spelled.cast::<PyString>() {
                    Ok(text) => column.push(text.to_str()?),
                    Err(_) => column.push_double(spelled.extract()?),
                }
            }
        }
        Ok(Self(column))
    }

    /// From texts with a zero between each two cells, `count` in all. `None` if a cell holds one itself.
    #[staticmethod]
    fn of_joined(texts: &Bound<'_, PyAny>, count: usize) -> PyResult<Option<Self>> {
        let mut column = FrameColumn::with_capacity(0);
        for text in texts.try_iter()? {
            column.push_joined(text?.cast::<PyString>()?.to_str()?);
        }
        Ok((column.len() == count).then_some(Self(column)))
    }

    /// From an array of objects, where they lie. `None` unless all are plain text, floats or `None`.
    #[staticmethod]
    fn of_objects(py: Python<'_>, cells: PyReadonlyArray1<'_, Py<PyAny>>) -> Option<Self> {
        let cells = cells.as_array();
        let (mut column, mut batch) = (FrameColumn::with_capacity(cells.len()), Vec::new());
        let mut cells = cells.iter().map(|cell| cell.bind(py));
        while cells.len() > 0 {
            batch.clear();
            batch.extend(cells.by_ref().take(BATCH));
            // They are scattered. In a pass that only loads, the processor overlaps the loads.
            black_box(batch.iter().filter(|cell| cell.is_exact_instance_of::<PyString>()).count());
            if !batch.iter().all(|cell| push_plain(&mut column, cell)) {
                return None;
            }
        }
        Some(Self(column))
    }

    /// From the bytes of 64-bit floats.
    #[staticmethod]
    fn of_doubles(bytes: &[u8]) -> Self {
        let (numbers, _) = bytes.as_chunks();
        Self(Vec::from_iter(numbers.iter().map(|&number| f64::from_ne_bytes(number))).into())
    }

    /// From the bytes of 64-bit integers, of which the least stands for a missing one.
    #[staticmethod]
    fn of_integers(bytes: &[u8]) -> Self {
        let numbers = bytes.as_chunks().0.iter().map(|&number| i64::from_ne_bytes(number));
        Self(Vec::from_iter(numbers.map(|number| (number != i64::MIN).then_some(number))).into())
    }

    /// The cells as the reader would spell them.
    fn ids(&self) -> Vec<String> {
        self.0.ids()
    }
}

impl Column {
    pub(crate) fn take(&mut self) -> FrameColumn {
        std::mem::replace(&mut self.0, FrameColumn::with_capacity(0))
    }
}

/// Adds the cell if it is plain text, a float or `None`, and says whether. It runs no Python code.
#[inline]
fn push_plain(column: &mut FrameColumn, cell: &Bound<'_, PyAny>) -> bool {
    if let Some(text) = cell.cast_exact::<PyString>().ok().and_then(|text| text.to_str().ok()) {
        column.push(text);
    } else if cell.is_none() {
        column.push("");
    } else if let Ok(number) = cell.cast::<PyFloat>() {
        column.push_double(number.value());
    } else {
        return false;
    }
    true
}
