//! Giving each column of a header its role.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::dialects;
use super::header::{Found, column_named};
use super::layout::{Heading, Layout, Places};
use super::names::{Candidates, Rank};
use super::sample::{Fit, Split};
use crate::ReadOptions;
use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::options::{Column, Role};
use crate::rows::Order;

/// A header with the options applied.
struct Table<'a> {
    names: Vec<String>,
    candidates: Candidates,
    parent_roles: [Role; 2],
    rows: &'a [&'a Split<'a>],
    options: &'a ReadOptions,
}

pub(super) fn layout(
    found: Found<'_, '_>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Layout, Fault> {
    let line = found.row.line;
    let format = options.format.unwrap_or_else(|| dialects::by_header(&found.names));
    let mut table = Table::new(found.names.clone(), &found.below, found.width, options)
        .map_err(|fault| fault.on_line(line.number))?;
    if found.width == found.names.len() + 1 {
        let names = std::iter::once(String::new()).chain(found.names).collect();
        let shifted = Table::new(names, &found.below, found.width, options)?;
        if table.has_row_names(&shifted) {
            table = shifted;
            log.guess("row names", "the first column has no name, as R writes it");
        }
    }
    let places = table.places(log).map_err(|fault| fault.on_line(line.number))?;
    Ok(Layout {
        format,
        separator: found.separator,
        first_line: line.number + 1,
        places,
        order: if table.parent_roles[0] == Role::Father { Order::Known } else { Order::Unsexed },
        width: table.names.len(),
        ragged: found.below.iter().filter(|row| row.filled_width() > table.names.len()).count() * 2
            > found.below.len().max(2),
        sex_is_doubtful: false,
        header: Some(Heading { line: line.number, text: line.text.to_owned(), names: table.names }),
    })
}

impl<'a> Table<'a> {
    fn new(
        names: Vec<String>,
        rows: &'a [&'a Split<'a>],
        width: usize,
        options: &'a ReadOptions,
    ) -> Result<Self, Fault> {
        let mut candidates = Candidates::new(&names);
        let width = width.max(names.len());
        for role in Role::ALL {
            match options.columns.get(role) {
                None => {}
                Some(Column::Absent) => candidates.fix(role, None),
                Some(Column::Name(name)) => candidates.fix(role, column_named(&names, name)),
                Some(&Column::Index(column)) if column < width => {
                    candidates.fix(role, Some(column))
                }
                Some(Column::Index(column)) => return Err(no_such_column(*column, width)),
            }
        }
        let (sexed, unsexed) = ([Role::Father, Role::Mother], [Role::Parent1, Role::Parent2]);
        let given = [sexed, unsexed].into_iter().find(|roles| options.columns.places(roles));
        let parent_roles = given.unwrap_or_else(|| candidates.parent_roles());
        Ok(Self { names, candidates, parent_roles, rows, options })
    }

    fn name(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => excerpt(name),
            None => format!("column {}", column + 1),
        }
    }

    /// The plainest column for each role, around the given ID column.
    fn plainest(&self, id: usize) -> Places {
        let best = |role| self.candidates.best(role);
        let parents = self.parent_roles.map(best);
        Places { family: best(Role::Family), id, parents, sex: best(Role::Sex) }
    }

    /// Whether the one cell that rows have more than the header is their first, not their last.
    fn has_row_names(&self, shifted: &Self) -> bool {
        let mut firsts = HashSet::new();
        if !self.rows.iter().all(|row| firsts.insert(row.cell(0))) {
            return false;
        }
        let merit = |table: &Self| {
            let id = table.candidates.best(Role::Id).or_else(|| table.unnamed_ids().pop())?;
            let fit = Fit::of(table.rows, table.plainest(id));
            Some((Reverse(fit.oddities()), fit.linked))
        };
        let counts_up = self.rows.iter().zip(1..).all(|(row, n)| row.cell(0).parse() == Ok(n));
        let is_filled = self.rows.iter().any(|row| row.filled_width() > self.names.len());
        (merit(shifted), counts_up && is_filled) > (merit(self), false)
    }

    /// The columns before the parents that have no role.
    fn unnamed_ids(&self) -> Vec<usize> {
        let parents = self.parent_roles.iter().filter_map(|&role| self.candidates.best(role));
        (0..parents.min().unwrap_or(0)).filter(|&column| !self.candidates.claims(column)).collect()
    }

    fn places(&self, log: &mut Log) -> Result<Places, Fault> {
        let mut places = self.plainest(self.choose_id(log)?);
        for (slot, role) in self.parent_roles.into_iter().enumerate() {
            places.parents[slot] = self.choose_parent(role, places.id, log)?;
        }
        if places.parents == [None, None] {
            return Err(Fault::malformed("--columns leaves no column of parents"));
        }
        for (role, _) in self.parent_roles.iter().zip(places.parents).filter(|(_, p)| p.is_none()) {
            if self.options.columns.get(*role).is_some() {
                continue;
            }
            let role = role.name();
            let is_spare = |&column: &usize| !places.all().contains(&Some(column));
            if (0..self.names.len()).filter(is_spare).any(|column| !self.names[column].is_empty()) {
                return Err(Fault::ambiguous(format!(
                    "no column is named as the {role}; \
                     pass --columns {role}=NAME, or --columns {role}=none if there is none"
                )));
            }
            log.warn("one-parent-column", format!("the table has no column for the {role}"));
        }
        Ok(places)
    }

    /// Of the columns that could be the ID, the one in which most parents are found.
    fn choose_id(&self, log: &mut Log) -> Result<usize, Fault> {
        let named: Vec<usize> = self.candidates.of(Role::Id).iter().map(|&(_, c)| c).collect();
        let mut columns = named.clone();
        if !self.candidates.is_plain(Role::Id) && self.options.columns.get(Role::Id).is_none() {
            columns.extend(self.unnamed_ids().into_iter().rev());
        }
        let merit = |&column: &usize| {
            let fit = Fit::of(self.rows, self.plainest(column));
            (fit.faults * 4 > self.rows.len(), Reverse(fit.linked))
        };
        let Some(id) = columns.iter().copied().take(16).min_by_key(merit) else {
            return Err(Fault::ambiguous("no column is named as the ID; pass --columns id=NAME"));
        };
        if named.first() != Some(&id) {
            let name = self.name(id);
            log.note(
                "id-column",
                format!("took {name} as the ID; --columns id=NAME chooses another"),
            );
        }
        Ok(id)
    }

    /// Of the columns that could be this parent, the plainest that holds IDs.
    fn choose_parent(&self, role: Role, id: usize, log: &mut Log) -> Result<Option<usize>, Fault> {
        let mut rivals = self.candidates.of(role).to_vec();
        let holds_ids = |&(_, column): &(_, usize)| {
            let places = Places { family: None, id, parents: [Some(column), None], sex: None };
            let fit = Fit::of(self.rows, places);
            fit.linked > 0
        };
        // Sires often have no rows, so lacking them only loses to another plain name.
        let are_linked = rivals.len() > 1 && rivals.iter().any(holds_ids);
        if are_linked && rivals[0].0 != rivals[1].0 {
            let (first, is_outdone) = (rivals[0], !holds_ids(&rivals[0]));
            rivals.retain(|rival| holds_ids(rival) || *rival == first);
            if is_outdone && rivals[1].0 < Rank::Qualified {
                rivals.remove(0);
            }
        }
        let Some(&(rank, column)) = rivals.first() else { return Ok(None) };
        let differs =
            |&&(_, other): &&(_, usize)| self.rows.iter().any(|r| r.cell(other) != r.cell(column));
        if let Some(&(rival_rank, rival)) = rivals.iter().find(differs) {
            let (role, chosen, other) = (role.name(), self.name(column), self.name(rival));
            if rival_rank == rank {
                return Err(Fault::ambiguous(format!(
                    "both {chosen} and {other} could be the {role}; pass --columns {role}=NAME"
                )));
            } else if are_linked {
                let message = format!("took {chosen} as the {role}, not {other}; see --columns");
                log.note("parent-column", message);
            }
        }
        Ok(Some(column))
    }
}

pub(super) fn no_such_column(column: usize, width: usize) -> Fault {
    Fault::malformed(format!("--columns names column {}, but there are {width}", column + 1))
}
