//! Where everything is in a table.

use crate::note::{Log, excerpt};
use crate::options::Role;
use crate::rows::Order;
use crate::{Format, Separator};

/// The columns that are read, counting from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Places {
    pub(super) family: Option<usize>,
    pub(super) id: usize,
    pub(super) parents: [Option<usize>; 2],
    pub(super) sex: Option<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) format: Format,
    pub(super) separator: Separator,
    pub(super) header: Option<Heading>,
    /// Everything above this line is title or header.
    pub(super) first_line: u32,
    pub(super) places: Places,
    pub(super) order: Order,
    /// The number of cells in an ordinary row.
    pub(super) width: usize,
    /// Whether a row with more cells than that is ordinary too.
    pub(super) ragged: bool,
    /// Whether the sex column is only a column of small numbers, until the parents bear it out.
    pub(super) sex_is_doubtful: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub(super) line: u32,
    pub(super) text: String,
    pub(super) names: Vec<String>,
}

impl Places {
    /// The ID, then two parents.
    pub(super) const TRIO: Self =
        Self { family: None, id: 0, parents: [Some(1), Some(2)], sex: None };
    /// The family, the ID, the father and the mother.
    pub(super) const FAMILY: Self =
        Self { family: Some(0), id: 1, parents: [Some(2), Some(3)], sex: None };

    /// The family, the ID, the two parents and the sex.
    pub(super) fn all(&self) -> [Option<usize>; 5] {
        [self.family, Some(self.id), self.parents[0], self.parents[1], self.sex]
    }

    /// The cells that a row needs to give an ID and both parents.
    pub(super) fn needed(&self) -> usize {
        self.parents.into_iter().flatten().fold(self.id, usize::max) + 1
    }
}

impl Layout {
    pub(super) fn report(&self, log: &mut Log) {
        log.guess("separator", self.separator);
        log.guess(
            "header",
            self.header.as_ref().map_or("none".into(), |h| format!("line {}", h.line)),
        );
        self.report_columns(self.places, log);
        if self.width > self.places.all().into_iter().flatten().count() {
            log.guess("other columns", "ignored");
        }
    }

    pub(super) fn report_columns(&self, places: Places, log: &mut Log) {
        let [first, second] = match self.order {
            Order::Unsexed => [Role::Parent1, Role::Parent2],
            _ => [Role::Father, Role::Mother],
        };
        let roles = [Role::Family, Role::Id, first, second, Role::Sex];
        let describe = |(role, column): (Role, Option<usize>)| {
            let (role, column) = (role.name(), column?);
            let name = self.header.as_ref().and_then(|header| header.names.get(column));
            Some(match name.filter(|name| !name.is_empty()) {
                Some(name) => format!("{role}={} ({})", column + 1, excerpt(name)),
                None => format!("{role}={}", column + 1),
            })
        };
        let described: Vec<_> = roles.into_iter().zip(places.all()).filter_map(describe).collect();
        log.guess("columns", described.join(", "));
    }
}
