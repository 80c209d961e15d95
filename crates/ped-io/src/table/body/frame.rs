//! The rows of a frame. An ordinary one needs no splitting; any other is read as a line of text.

use std::borrow::Cow;

use super::{Body, Picked};
use crate::LineUse;
use crate::error::Fault;
use crate::frame::{Cursor, Frame, FrameColumn, Stretch};
use crate::note::Log;
use crate::rows::Rows;
use crate::text::Line;

/// The rows whose cells are found together, a column at a time.
const BATCH: usize = 512;

impl Body<'_> {
    pub(in crate::table) fn read_frame(
        mut self,
        frame: &Frame,
        log: &mut Log,
    ) -> Result<Rows, Fault> {
        let (mut rows, mut first_rounded) = (self.no_rows(), None);
        if let Some(header) = frame.header() {
            self.take(Line::new(&header, 1), 1, &mut rows, log)?;
        }
        let mut line = frame.first_line();
        for stretch in frame.stretches(self.places.all().into_iter().flatten().collect()) {
            first_rounded = first_rounded.or(self.read_stretch(&stretch, line, &mut rows, log)?);
            line += stretch.len() as u32;
        }
        if let Some(line) = first_rounded {
            let message = "an ID is a floating-point number too long to be exact, so different IDs \
                           may have become one; read the IDs as text";
            log.warn("rounded-id", message).on_line(line);
        }
        Ok(self.finish(rows, log))
    }

    /// Returns the first line with a number that is too long to be exact.
    fn read_stretch(
        &mut self,
        stretch: &Stretch<'_>,
        first_line: u32,
        rows: &mut Rows,
        log: &mut Log,
    ) -> Result<Option<u32>, Fault> {
        let (places, absent, mut text) =
            (self.places, FrameColumn::with_capacity(0), String::new());
        let mut columns = [&absent; 5];
        for (column, place) in columns.iter_mut().zip(places.all()) {
            *column = place.map_or(Ok(None), |place| stretch.column(place))?.unwrap_or(&absent);
        }
        let mut cursors = columns.map(Cursor::new);
        let is_suspect = cursors.iter().any(Cursor::is_suspect);
        let needs_lines = self.dialect.as_ref().is_some_and(|dialect| dialect.needs_records());

        for start in (0..stretch.len()).step_by(BATCH) {
            let batch = start..stretch.len().min(start + BATCH);
            let [family, id, first, second, sex] =
                cursors.each_mut().map(|cursor| cursor.read(batch.clone()));
            for (at, row) in batch.enumerate() {
                let number = first_line + row as u32;
                let cells = [family[at], id[at], first[at], second[at], sex[at]];
                if is_suspect && cells.iter().any(|cell| cell.contains('\0')) {
                    return Err(Fault::malformed("a zero byte, which no ID holds").on_line(number));
                }
                let cells = cells.map(Cow::Borrowed);
                let picked = Picked { cells, count: self.checked_width, overflows: false };
                if !needs_lines
                    && self.places == places
                    && self.is_ordinary(Line::new("", number), &picked, 1)
                {
                    log.account.add(LineUse::Used, 1);
                    rows.push(self.row(&picked, number))?;
                } else {
                    stretch.write_row(row, &mut text)?;
                    self.take(Line { text: &text, number, cut: false }, 1, rows, log)?;
                }
            }
        }
        let rounded = columns.into_iter().filter_map(FrameColumn::first_rounded).min();
        Ok(rounded.map(|row| first_line + row as u32))
    }
}
