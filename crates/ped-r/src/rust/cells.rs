//! The columns that `R/cells.R` makes, as the reader's.

use ped_io::FrameColumn;
use savvy::{
    FunctionArgs, FunctionSexp, IntegerSexp, NotAvailableValue, RawSexp, Sexp, TypedSexp, savvy_err,
};

use crate::request::part;

pub(crate) fn column(cells: Sexp) -> savvy::Result<FrameColumn> {
    match cells.into_typed() {
        TypedSexp::Real(numbers) => Ok(numbers.to_vec().into()),
        TypedSexp::Integer(numbers) => {
            let number = |number: &i32| (!number.is_na()).then_some(i64::from(*number));
            Ok(Vec::from_iter(numbers.iter().map(number)).into())
        }
        TypedSexp::Function(pieces) => text(&pieces, |_| false),
        TypedSexp::List(factor) => {
            let pieces = part(&factor, "levels")?.try_into()?;
            let levels = text(&pieces, |piece| piece.contains('+') && piece.contains("e+"))?;
            let codes = IntegerSexp::try_from(part(&factor, "codes")?)?;
            // NA is negative, and so has no level.
            Ok(levels.select(codes.iter().map(|&code| usize::try_from(code).ok()?.checked_sub(1))))
        }
        _ => Err(savvy_err!("a column is neither text nor numbers")),
    }
}

/// Takes the text as it is, until a piece is not UTF-8 or `needs_mending`, and from there on mended.
fn text(pieces: &FunctionSexp, needs_mending: fn(&str) -> bool) -> savvy::Result<FrameColumn> {
    let (mut column, mut is_mended) = (FrameColumn::with_capacity(0), false);
    loop {
        let mut arguments = FunctionArgs::new();
        arguments.add("done", column.len() as f64)?;
        arguments.add("is_mended", is_mended)?;
        let reply = pieces.call(arguments)?;
        let bytes = RawSexp::try_from(Sexp(reply.inner())).ok();
        let piece = bytes.as_ref().and_then(|bytes| str::from_utf8(bytes.as_slice()).ok());
        match piece.filter(|piece| is_mended || !needs_mending(piece)) {
            Some(piece) => match piece.rsplit_once('\0') {
                Some((cells, _padding)) => column.push_joined(cells),
                None => return Ok(column),
            },
            None if is_mended => return Err(savvy_err!("some text could not be made UTF-8")),
            None => is_mended = true,
        }
    }
}
