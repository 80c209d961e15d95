//! All IDs in one buffer, with a table to look them up.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::Individual;

#[derive(Clone, Debug, Default)]
pub(super) struct Ids {
    text: String,
    ends: Vec<usize>,
    table: HashTable<Individual>,
    hasher: DefaultHashBuilder,
}

impl Ids {
    #[inline]
    pub(super) fn get(&self, individual: Individual) -> &str {
        slice(&self.text, &self.ends, individual)
    }

    #[inline]
    pub(super) fn find(&self, id: &str) -> Option<Individual> {
        self.table.find(self.hasher.hash_one(id), |&known| self.get(known) == id).copied()
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        let Self { text, ends, table, hasher } = self;
        table.reserve(additional, |&known| hasher.hash_one(slice(text, ends, known)));
        ends.reserve(additional);
    }

    /// The individual called `id`, who gets the next index if new.
    pub(super) fn intern(&mut self, id: &str) -> Individual {
        let Self { text, ends, table, hasher } = self;
        let hash = hasher.hash_one(id);
        if let Some(&known) = table.find(hash, |&known| slice(text, ends, known) == id) {
            return known;
        }
        let new = Individual::new(ends.len());
        text.push_str(id);
        ends.push(text.len());
        table.insert_unique(hash, new, |&known| hasher.hash_one(slice(text, ends, known)));
        new
    }
}

#[inline]
fn slice<'a>(text: &'a str, ends: &[usize], individual: Individual) -> &'a str {
    let index = individual.index();
    let start = if index == 0 { 0 } else { ends[index - 1] };
    &text[start..ends[index]]
}
