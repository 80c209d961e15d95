//! The columns that `R/cells.R` makes, as the reader's.

use std::ops::Range;

use ped_io::FrameColumn;
use savvy::{FunctionArgs, FunctionSexp, NotAvailableValue, RawSexp, Sexp, TypedSexp, savvy_err};

pub(crate) fn column(cells: Sexp) -> savvy::Result<FrameColumn> {
    match cells.into_typed() {
        TypedSexp::Real(numbers) => Ok(numbers.to_vec().into()),
        TypedSexp::Integer(numbers) => {
            let number = |number: &i32| (!number.is_na()).then_some(i64::from(*number));
            Ok(Vec::from_iter(numbers.iter().map(number)).into())
        }
        TypedSexp::Function(pieces) => {
            Text::new(pieces).and_then(|mut text| text.rows(0..text.len))
        }
        _ => Err(savvy_err!("a column is neither text nor numbers")),
    }
}

/// Text or a factor, still in R's memory. The request keeps it from the garbage collector.
pub(crate) struct Text {
    pieces: FunctionSexp,
    pub(crate) len: usize,
    is_factor: bool,
    /// Whether a piece would not do as it was, so that all further ones are asked for mended.
    is_mended: bool,
}

impl Text {
    pub(crate) fn new(pieces: FunctionSexp) -> savvy::Result<Self> {
        let attribute = |name| {
            let value = Sexp(pieces.inner()).get_attrib(name)?;
            value.ok_or_else(|| savvy_err!("a column lacks its {name}"))
        };
        let len = f64::try_from(attribute("count")?)? as usize;
        let is_factor = attribute("is_factor")?.try_into()?;
        Ok(Self { pieces, len, is_factor, is_mended: false })
    }

    pub(crate) fn rows(&mut self, rows: Range<usize>) -> savvy::Result<FrameColumn> {
        let mut column = FrameColumn::with_capacity(0);
        while column.len() < rows.len() {
            let mut arguments = FunctionArgs::new();
            arguments.add("rows", vec![(rows.start + column.len()) as f64, rows.end as f64])?;
            arguments.add("is_mended", self.is_mended)?;
            let reply = self.pieces.call(arguments)?;
            let bytes = RawSexp::try_from(Sexp(reply.inner())).ok();
            match bytes.as_ref().and_then(|bytes| self.cells_in(bytes.as_slice())) {
                Some(cells) => column.push_joined(cells),
                None if self.is_mended => return Err(savvy_err!("some text is not UTF-8")),
                None => self.is_mended = true,
            }
        }
        Ok(column)
    }

    /// `None` if they need mending: they are not UTF-8, or a level may be a number such as `1e+05`.
    fn cells_in<'p>(&self, piece: &'p [u8]) -> Option<&'p str> {
        let (cells, _padding) = str::from_utf8(piece).ok()?.rsplit_once('\0')?;
        (self.is_mended || !self.is_factor || !cells.contains('+')).then_some(cells)
    }
}
