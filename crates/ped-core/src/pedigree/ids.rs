//! All IDs in one buffer, with a table to look them up.
//!
//! The table is our own so that a batch of lookups can wait for memory together. One at a time,
//! that waiting is most of the cost of reading a large pedigree.

use std::hash::BuildHasher;
use std::hint::black_box;

use hashbrown::DefaultHashBuilder;

use crate::Individual;

/// How many IDs [`Ids::hash_ahead`] takes at once.
pub(super) const BATCH: usize = 96;

#[derive(Clone, Debug, Default)]
pub(super) struct Ids {
    text: String,
    ends: Vec<usize>,
    /// Open addressing with linear probing. Empty, or a power of two and never full.
    slots: Vec<Slot>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    individual: Option<Individual>,
}

/// An ID with its hash in one [`Ids`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hashed<'a> {
    id: &'a str,
    hash: u32,
}

impl Ids {
    #[inline]
    pub(super) fn get(&self, individual: Individual) -> &str {
        let index = individual.index();
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    #[inline]
    pub(super) fn find(&self, id: &str) -> Option<Individual> {
        if self.slots.is_empty() {
            return None;
        }
        self.slots[self.probe(self.hash(id).hash, |known| self.get(known) == id)].individual
    }

    #[inline]
    pub(super) fn hash<'a>(&self, id: &'a str) -> Hashed<'a> {
        Hashed { id, hash: (self.hasher.hash_one(id) >> 32) as u32 }
    }

    /// Hashes the IDs, and brings into the cache what looking them up will read. Each pass makes
    /// loads that do not depend on each other, which the processor overlaps.
    pub(super) fn hash_ahead<'a>(&self, ids: [&'a str; BATCH]) -> [Hashed<'a>; BATCH] {
        let hashed = ids.map(|id| self.hash(id));
        if !self.ends.is_empty() {
            let mask = self.slots.len() - 1;
            black_box(hashed.map(|id| self.slots[id.hash as usize & mask].hash));
            let likely = hashed.map(|id| self.slots[self.probe(id.hash, |_| true)].individual);
            let ends = likely.map(|known| self.ends[known.map_or(0, Individual::index)]);
            black_box(ends.map(|end| self.text.as_bytes().get(end.wrapping_sub(1)).copied()));
        }
        hashed
    }

    /// Makes room for this many more IDs, with the table at most two thirds full.
    #[inline]
    pub(super) fn reserve(&mut self, additional: usize) {
        let needed = (self.ends.len() + additional) * 3 / 2 + 1;
        if needed > self.slots.len() {
            self.ends.reserve(additional);
            self.grow(needed.next_power_of_two());
        }
    }

    /// The individual with this ID, who gets the next index if new.
    #[inline]
    pub(super) fn intern(&mut self, Hashed { id, hash }: Hashed<'_>) -> Individual {
        self.reserve(1);
        let position = self.probe(hash, |known| self.get(known) == id);
        if let Some(known) = self.slots[position].individual {
            return known;
        }
        let new = Individual::new(self.ends.len());
        self.text.push_str(id);
        self.ends.push(self.text.len());
        self.slots[position] = Slot { hash, individual: Some(new) };
        new
    }

    /// The position of the slot that has this hash and is `wanted`, or else of a free one.
    #[inline]
    fn probe(&self, hash: u32, wanted: impl Fn(Individual) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut position = hash as usize & mask;
        while let Slot { hash: known_hash, individual: Some(known) } = self.slots[position]
            && !(known_hash == hash && wanted(known))
        {
            position = (position + 1) & mask;
        }
        position
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        let old = std::mem::replace(&mut self.slots, vec![Slot::default(); size]);
        for slot in old.into_iter().filter(|slot| slot.individual.is_some()) {
            let position = self.probe(slot.hash, |_| false);
            self.slots[position] = slot;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn agrees_with_a_plain_map_as_it_grows() {
        let (mut ids, mut plain) = (Ids::default(), HashMap::new());
        // Enough IDs that some share all 32 bits of their hash.
        for step in 0..400_000_u64 {
            let id = (step * step % 700_001).to_string();
            assert_eq!(ids.find(&id), plain.get(&id).copied());
            let next = Individual::new(plain.len());
            let individual = ids.intern(ids.hash(&id));
            assert_eq!(ids.get(individual), id);
            assert_eq!(individual, *plain.entry(id).or_insert(next));
        }
    }
}
