//! A pedigree that can still be changed.

use std::borrow::Cow;

use ped_core::{Individual, ParentColumns, Pedigree, PedigreeBuilder, Record, Sex};

/// The rows of the two parents.
pub(crate) type Parents = [Option<usize>; 2];

pub(crate) struct Row<'p> {
    pub(crate) id: Cow<'p, str>,
    pub(crate) parents: Parents,
    pub(crate) sex: Sex,
}

/// Rows with distinct IDs and no cycle, which whoever changes them must see to.
#[derive(Default)]
pub(crate) struct Table<'p> {
    pub(crate) rows: Vec<Row<'p>>,
    pub(crate) columns: ParentColumns,
}

impl<'p> Table<'p> {
    /// One row for each individual, at its index.
    pub(crate) fn of(pedigree: &'p Pedigree) -> Self {
        let row = |individual| Row {
            id: pedigree.id(individual).into(),
            parents: pedigree.parents(individual).map(|parent| parent.map(Individual::index)),
            sex: pedigree.sex(individual),
        };
        Self { rows: pedigree.individuals().map(row).collect(), columns: pedigree.parent_columns() }
    }

    /// Adds a row, and returns its number.
    pub(crate) fn push(&mut self, id: String, parents: Parents, sex: Sex) -> usize {
        self.rows.push(Row { id: id.into(), parents, sex });
        self.rows.len() - 1
    }

    /// The pedigree. If parents come before their children, row numbers become its indices.
    pub(crate) fn build(&self) -> Pedigree {
        self.build_in_order(0..self.rows.len())
    }

    pub(crate) fn build_in_order(&self, order: impl IntoIterator<Item = usize>) -> Pedigree {
        let mut builder = PedigreeBuilder::new(self.columns);
        for row in order {
            let Row { id, parents, sex } = &self.rows[row];
            let parents = parents.map(|parent| parent.map(|parent| &*self.rows[parent].id));
            builder.add(Record::new(id, parents, *sex));
        }
        builder.build().expect("a table has distinct IDs and no cycle")
    }
}

/// Simulated populations alternate males and females, so that the sexes stay even.
pub(crate) fn alternating_sex(position: usize) -> Sex {
    [Sex::Male, Sex::Female][position % 2]
}
