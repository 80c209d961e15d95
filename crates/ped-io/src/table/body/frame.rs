//! The rows of a frame. An ordinary one needs no splitting; any other is read as a line of text.

use std::borrow::Cow;

use super::{Body, Picked};
use crate::LineUse;
use crate::error::Fault;
use crate::frame::{Cursor, Frame, FrameColumn};
use crate::note::Log;
use crate::rows::Rows;
use crate::text::Line;

/// The rows that are fetched together, a column at a time.
const BATCH: usize = 512;

impl Body<'_> {
    pub(in crate::table) fn read_frame(
        mut self,
        frame: &Frame,
        log: &mut Log,
    ) -> Result<Rows, Fault> {
        let (mut rows, mut text) = (self.no_rows(), String::new());
        if let Some(header) = frame.header() {
            self.take(Line::new(&header, 1), 1, &mut rows, log)?;
        }
        let (places, first_line) = (self.places, frame.first_line());
        let columns = places.all().map(|place| frame.column(place?));
        warn_of_rounding(&columns, first_line, log);
        let absent = FrameColumn::with_capacity(0);
        let mut cursors = columns.map(|column| Cursor::new(column.unwrap_or(&absent)));
        let is_suspect = cursors.iter().any(Cursor::is_suspect);
        let needs_lines = self.dialect.as_ref().is_some_and(|dialect| dialect.needs_records());

        for start in (0..frame.row_count()).step_by(BATCH) {
            let batch = start..frame.row_count().min(start + BATCH);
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
                    frame.write_row(row, &mut text);
                    self.take(Line { text: &text, number, cut: false }, 1, &mut rows, log)?;
                }
            }
        }
        Ok(self.finish(rows, log))
    }
}

fn warn_of_rounding(columns: &[Option<&FrameColumn>], first_line: u32, log: &mut Log) {
    if let Some(row) = columns.iter().flatten().filter_map(|column| column.first_rounded()).min() {
        let message = "an ID is a floating-point number too long to be exact, so different IDs may \
                       have become one; read the IDs as text";
        log.warn("rounded-id", message).on_line(first_line + row as u32);
    }
}
