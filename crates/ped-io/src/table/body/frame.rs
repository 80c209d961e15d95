//! The rows of a frame. An ordinary one needs no splitting; any other is read as a line of text.

use std::borrow::Cow;

use super::{Body, Picked};
use crate::LineUse;
use crate::error::Fault;
use crate::frame::{Frame, FrameColumn};
use crate::note::Log;
use crate::rows::Rows;
use crate::text::{Line, composed, trim};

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
        let columns = columns.map(|column| column.unwrap_or(&absent).in_order());
        let columns: [&FrameColumn; 5] = columns.each_ref().map(|column| &**column);
        let (is_bare, mut digits) = (columns.map(FrameColumn::is_bare), [itoa::Buffer::new(); 5]);
        let needs_lines = self.dialect.as_ref().is_some_and(|dialect| dialect.needs_records());

        for (row, number) in (0..frame.row_count()).zip(first_line..) {
            let mut cells = [const { Cow::Borrowed("") }; 5];
            for ((cell, column), digits) in cells.iter_mut().zip(columns).zip(&mut digits) {
                *cell = column.spell(row, digits);
            }
            for (cell, _) in cells.iter_mut().zip(is_bare).filter(|(_, is_bare)| !is_bare) {
                tidy(cell).map_err(|fault| fault.on_line(number))?;
            }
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
        Ok(self.finish(rows, log))
    }
}

/// Does to a cell what decoding and splitting a line would.
fn tidy(cell: &mut Cow<'_, str>) -> Result<(), Fault> {
    if cell.contains('\0') {
        return Err(Fault::malformed("a zero byte, which no ID holds"));
    }
    if let Cow::Borrowed(text) = *cell {
        *cell = composed(trim(text));
    }
    Ok(())
}

fn warn_of_rounding(columns: &[Option<&FrameColumn>], first_line: u32, log: &mut Log) {
    if let Some(row) = columns.iter().flatten().filter_map(|column| column.first_rounded()).min() {
        let message = "an ID is a floating-point number too long to be exact, so different IDs may \
                       have become one; read the IDs as text";
        log.warn("rounded-id", message).on_line(first_line + row as u32);
    }
}
