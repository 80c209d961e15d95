//! Formats that list links, not rows.

use hashbrown::HashMap;
use ped_core::Sex;

use crate::Limits;
use crate::error::Fault;
use crate::note::excerpt;
use crate::rows::{Order, Row, Rows};

/// Gathers individuals and links into rows, in order of first mention.
#[derive(Default)]
pub(crate) struct Links {
    positions: HashMap<String, usize>,
    members: Vec<Member>,
}

struct Member {
    id: String,
    parents: [Option<usize>; 2],
    sex: Sex,
    line: u32,
}

impl Links {
    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// The individual's position. A known sex replaces an earlier one.
    pub(crate) fn add(&mut self, id: &str, sex: Sex, line: u32) -> usize {
        let position = *self.positions.entry_ref(id).or_insert(self.members.len());
        if position == self.members.len() {
            self.members.push(Member { id: id.to_owned(), parents: [None; 2], sex, line });
        } else if sex != Sex::Unknown {
            self.members[position].sex = sex;
        }
        position
    }

    /// Links a parent to a child, in the given column or else in the first that is free.
    pub(crate) fn link(
        &mut self,
        [parent, child]: [&str; 2],
        column: Option<usize>,
        line: u32,
    ) -> Result<(), Fault> {
        let [parent, child] = [parent, child].map(|id| self.add(id, Sex::Unknown, line));
        let child = &mut self.members[child];
        let free = column.into_iter().chain(0..2).find(|&column| child.parents[column].is_none());
        let Some(column) = free else {
            let cause = format!("{} has more than two parents", excerpt(&child.id));
            return Err(Fault::malformed(cause).on_line(line));
        };
        (child.parents[column], child.line) = (Some(parent), line);
        Ok(())
    }

    pub(crate) fn into_rows(self, order: Order, limits: Limits) -> Result<Rows, Fault> {
        let mut rows = Rows::new(order, limits);
        for Member { id, parents, sex, line } in &self.members {
            let parents =
                parents.map(|parent| parent.map_or("", |parent| &self.members[parent].id));
            rows.push(Row::new(id, parents, *sex, *line))?;
        }
        Ok(rows)
    }
}
