//! The rules that can only be checked once every record is in.

use super::PedigreeBuilder;
use crate::pedigree::cycles::disjoint_cycles;
use crate::{Individual, ProblemKind, Sex};

impl PedigreeBuilder {
    /// Gives parents of undeclared sex their column's, and reports those who contradict it.
    pub(super) fn settle_sexes(&mut self) {
        let mut columns = vec![[false; 2]; self.sexes.len()];
        for parents in &self.parents {
            for (column, parent) in parents.iter().enumerate() {
                if let Some(parent) = parent {
                    columns[parent.index()][column] = true;
                }
            }
        }
        for (index, used) in columns.into_iter().enumerate() {
            match (self.sexes[index], used) {
                (Sex::Unknown, [true, false]) => self.sexes[index] = Sex::Male,
                (Sex::Unknown, [false, true]) => self.sexes[index] = Sex::Female,
                (Sex::Unknown, [true, true]) => self.report_at(index, ProblemKind::FatherAndMother),
                (declared @ Sex::Female, [true, _]) | (declared @ Sex::Male, [_, true]) => {
                    self.report_at(index, ProblemKind::SexAgainstColumn { declared });
                }
                _ => {}
            }
        }
    }

    pub(super) fn report_selfing(&mut self) {
        for child in 0..self.parents.len() {
            if let [Some(first), Some(second)] = self.parents[child]
                && first == second
            {
                let parent = self.ids.get(first).to_owned();
                self.report_at(child, ProblemKind::Selfed { parent });
            }
        }
    }

    pub(super) fn report_incomplete(&mut self) {
        for index in 0..self.parents.len() {
            if self.sexes[index] == Sex::Unknown {
                self.report_at(index, ProblemKind::UnknownSex);
            }
            match self.parents[index].map(|parent| parent.map(|p| (p, self.sexes[p.index()]))) {
                [Some(_), None] | [None, Some(_)] => self.report_at(index, ProblemKind::OneParent),
                [Some(a), Some(b)] if a == b || (a.1 == b.1 && a.1 != Sex::Unknown) => {
                    self.report_at(index, ProblemKind::SameSexParents)
                }
                _ => {}
            }
        }
    }

    pub(super) fn report_cycles(&mut self) {
        // Own parents go first, so that they cannot hide a longer cycle through the other parent.
        let mut parents = self.parents.clone();
        for (index, pair) in parents.iter_mut().enumerate() {
            let own = Some(Individual::new(index));
            if pair.contains(&own) {
                *pair = pair.map(|parent| parent.filter(|_| parent != own));
                self.report_at(index, ProblemKind::OwnParent);
            }
        }
        for cycle in disjoint_cycles(&parents) {
            let describe =
                |&m: &Individual| (self.ids.get(m).to_owned(), self.lines[m.index()].get());
            let members = cycle.iter().map(describe).collect();
            self.report_at(cycle[0].index(), ProblemKind::Cycle { members });
        }
    }
}
