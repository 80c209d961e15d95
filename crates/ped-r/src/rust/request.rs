//! R's list as a call.

use ped_io::Frame;
use ped_job::call::{Call, Setting};
use ped_job::input::Input;
use savvy::{ListSexp, LogicalSexp, Sexp, savvy_err};

use crate::cells::{Text, column};

/// A longer column of text is not copied beforehand. The reader asks for the rows that it needs.
const LONG: usize = 1 << 14;

pub(crate) struct Request {
    pub(crate) call: Call,
    /// The columns that the call will ask for, by their numbers.
    pub(crate) lent: Vec<Text>,
    /// `None` leaves it to the table's size.
    pub(crate) wants_long_table: Option<bool>,
}

impl Request {
    pub(crate) fn new(request: &ListSexp) -> savvy::Result<Self> {
        let list = |name| ListSexp::try_from(part(request, name)?);
        let mut call = Call::new(part(request, "command")?.try_into()?);
        let mut lent = Vec::new();
        for (name, pedigree) in list("inputs")?.iter() {
            call.add(input(name, pedigree, &call, &mut lent)?);
        }
        for (name, pedigree) in list("reference")?.iter() {
            call.set_reference(input(name, pedigree, &call, &mut lent)?);
        }
        for (name, value) in list("options")?.iter() {
            call.set(name, setting(value)?);
        }
        let wants_long_table = LogicalSexp::try_from(part(request, "long_table")?)?.iter().next();
        Ok(Self { call, lent, wants_long_table })
    }
}

fn input(name: &str, pedigree: Sexp, call: &Call, lent: &mut Vec<Text>) -> savvy::Result<Input> {
    if !pedigree.is_list() {
        return Ok(Input::File(<&str>::try_from(pedigree)?.into()));
    }
    let mut frame = Frame::counting_from(1);
    for (title, cells) in ListSexp::try_from(pedigree)?.iter().take(Frame::WIDEST) {
        let text = cells.is_function().then(|| Text::new(Sexp(cells.0).try_into()?)).transpose()?;
        match text.filter(|text| text.len > LONG) {
            Some(text) => {
                frame.push_fetched(title, text.len, call.fetcher(lent.len()));
                lent.push(text);
            }
            None => frame.push(title, column(cells)?),
        }
    }
    Ok(Input::Frame(name.to_owned(), frame))
}

fn setting(value: Sexp) -> savvy::Result<Setting> {
    if value.is_logical() {
        return Ok(Setting::Flag(value.try_into()?));
    } else if !value.is_list() {
        return Ok(Setting::Text(column(value)?.cell(0).into_owned().into()));
    }
    let vectors = ListSexp::try_from(value)?;
    let mut lists = vectors.values_iter().map(column);
    let items = lists.next().transpose()?.map(|items| items.ids()).unwrap_or_default();
    Ok(match lists.next().transpose()? {
        Some(values) => Setting::Map(items.into_iter().zip(values.ids()).collect()),
        None => Setting::List(items),
    })
}

fn part(list: &ListSexp, name: &str) -> savvy::Result<Sexp> {
    list.get(name).ok_or_else(|| savvy_err!("the request lacks its {name}"))
}
