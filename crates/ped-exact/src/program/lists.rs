//! A sparse matrix, by rows or by columns.

use super::Entry;
use crate::blocks::TwoPartLists;

/// The new number of an index that is to be left out.
pub(super) const DROPPED: u32 = u32::MAX;

/// Lists of entries in one flat array.
#[derive(Clone)]
pub(super) struct Lists {
    pub(super) starts: Vec<u32>,
    pub(super) entries: Vec<Entry>,
}

impl Lists {
    pub(super) fn from_lists<'l>(lists: impl IntoIterator<Item = &'l [Entry]>) -> Self {
        let mut all = Self { starts: vec![0], entries: Vec::new() };
        for list in lists {
            all.entries.extend_from_slice(list);
            all.starts.push(all.entries.len() as u32);
        }
        all
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[Entry] {
        &self.entries[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// With each index replaced by its number, and those without one left out.
    pub(super) fn renumbered(mut self, numbers: &[u32]) -> Self {
        let (mut read, mut written) = (0, 0);
        for end in &mut self.starts[1..] {
            for place in read..*end as usize {
                let entry = self.entries[place];
                self.entries[written] = entry.at(numbers[entry.index()] & (DROPPED >> 1));
                written += usize::from(numbers[entry.index()] != DROPPED);
            }
            read = std::mem::replace(end, written as u32) as usize;
        }
        self.entries.truncate(written);
        self
    }

    pub(super) fn transposed(&self, len: usize) -> Self {
        let mut starts = vec![0u32; len + 1];
        self.entries.iter().for_each(|entry| starts[entry.index()] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut entries = vec![Entry(0); self.entries.len()];
        for list in (0..self.len()).rev() {
            for entry in self.get(list) {
                starts[entry.index()] -= 1;
                entries[starts[entry.index()] as usize] = entry.at(list as u32);
            }
        }
        Self { starts, entries }
    }
}

/// What is taken, and what is provided.
impl TwoPartLists for Lists {
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn items(&self, list: usize) -> impl Iterator<Item = (usize, usize)> {
        self.get(list).iter().map(|entry| (usize::from(entry.is_provider()), entry.index()))
    }
}
