//! All IDs in one buffer, with a table to look them up.
//!
//! The table is our own so that a batch of lookups can wait for memory together. One at a time,
//! that waiting is most of the cost of reading a large pedigree.

use std::hash::BuildHasher;
use std::hint::black_box;
use std::ops::Range;

use hashbrown::DefaultHashBuilder;

use crate::Individual;

/// So many lookups still find in the cache what was loaded for them.
const LOOKED_AHEAD: usize = 256;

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
    /// Who it probably is, if that was looked up ahead.
    pub(super) likely: Option<Individual>,
}

impl Ids {
    #[inline]
    pub(super) fn get(&self, individual: Individual) -> &str {
        &self.text[self.span(individual.index())]
    }

    #[inline]
    fn span(&self, index: usize) -> Range<usize> {
        (if index == 0 { 0 } else { self.ends[index - 1] })..self.ends[index]
    }

    #[inline]
    fn is_called(&self, individual: Individual, id: &str) -> bool {
        let (known, id) = (&self.text.as_bytes()[self.span(individual.index())], id.as_bytes());
        // Most IDs are short enough that two words compare them, with no call to `memcmp`.
        known.len() == id.len()
            && match id.len() {
                4..8 => {
                    known.first_chunk::<4>() == id.first_chunk()
                        && known.last_chunk::<4>() == id.last_chunk()
                }
                8..=16 => {
                    known.first_chunk::<8>() == id.first_chunk()
                        && known.last_chunk::<8>() == id.last_chunk()
                }
                _ => known == id,
            }
    }

    #[inline]
    pub(super) fn find(&self, id: &str) -> Option<Individual> {
        if self.slots.is_empty() {
            return None;
        }
        self.look_up(self.hash(id))
    }

    /// The table must not be empty.
    #[inline]
    fn look_up(&self, Hashed { id, hash, .. }: Hashed<'_>) -> Option<Individual> {
        self.slots[self.probe(hash, |known| self.is_called(known, id))].individual
    }

    /// [`find`](Self::find) for each, with the waiting for memory shared.
    pub(super) fn find_all<'a>(
        &self,
        ids: impl Iterator<Item = &'a str>,
    ) -> Vec<Option<Individual>> {
        let mut hashed: Vec<_> = ids.map(|id| self.hash(id)).collect();
        let mut found = Vec::with_capacity(hashed.len());
        for batch in hashed.chunks_mut(LOOKED_AHEAD) {
            self.look_ahead(batch);
            found.extend(batch.iter().map(|&id| id.likely.and_then(|_| self.look_up(id))));
        }
        found
    }

    #[inline]
    pub(super) fn hash<'a>(&self, id: &'a str) -> Hashed<'a> {
        Hashed { id, hash: (self.hasher.hash_one(id) >> 32) as u32, likely: None }
    }

    /// Brings into the cache what looking these IDs up will read. Each pass makes
    /// loads that do not depend on each other, which the processor overlaps.
    pub(super) fn look_ahead(&self, batch: &mut [Hashed<'_>]) {
        if self.ends.is_empty() {
            return;
        }
        let mask = self.slots.len() - 1;
        black_box(batch.iter().fold(0, |sum, id| sum ^ self.slots[id.hash as usize & mask].hash));
        for id in batch.iter_mut() {
            id.likely = self.slots[self.probe(id.hash, |_| true)].individual;
        }
        let spans = || batch.iter().map(|id| self.span(id.likely.map_or(0, Individual::index)));
        black_box(spans().fold(0, |sum, span| sum ^ span.start ^ span.end));
        let byte = |at: usize| self.text.as_bytes().get(at).copied().unwrap_or(0);
        black_box(spans().fold(0, |sum, span| sum ^ byte(span.start) ^ byte(span.end)));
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
    pub(super) fn intern(&mut self, Hashed { id, hash, .. }: Hashed<'_>) -> Individual {
        self.reserve(1);
        let position = self.probe(hash, |known| self.is_called(known, id));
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
            let number = step * step % 700_001;
            let id = format!("{number:0width$}", width = number as usize % 20);
            assert_eq!(ids.find(&id), plain.get(&id).copied());
            let next = Individual::new(plain.len());
            let individual = ids.intern(ids.hash(&id));
            assert_eq!(ids.get(individual), id);
            assert_eq!(individual, *plain.entry(id).or_insert(next));
        }
        let asked: Vec<String> = (0..700_001).map(|number| number.to_string()).collect();
        let expected: Vec<_> = asked.iter().map(|id| plain.get(id).copied()).collect();
        assert!(ids.find_all(asked.iter().map(String::as_str)) == expected);
    }
}
