//! Passes over a large pedigree, shared between threads so that the result does not depend on them.
//!
//! Without the feature `parallel`, the same pieces run one after the other.

use std::ops::Range;

use crate::{Individual, Pedigree, Side};

/// Fewer individuals than this are not worth another thread.
const BLOCK: usize = 1 << 13;

/// Runs two tasks on about `size` individuals.
pub(crate) fn together<T: Send, U: Send>(
    size: usize,
    first: impl FnOnce() -> T + Send,
    second: impl FnOnce() -> U + Send,
) -> (T, U) {
    if size > BLOCK {
        #[cfg(feature = "parallel")]
        return rayon::join(first, second);
    }
    (first(), second())
}

/// Runs a task for each side, [`together`].
pub(crate) fn each_side<T: Send>(size: usize, task: impl Fn(Side) -> T + Sync) -> [T; 2] {
    together(size, || task(Side::A), || task(Side::B)).into()
}

/// Consecutive individuals.
#[derive(Clone)]
pub(crate) struct Block(Range<usize>);

impl Iterator for Block {
    type Item = Individual;

    #[inline]
    fn next(&mut self) -> Option<Individual> {
        self.0.next().map(Individual::new)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

/// Runs `task` on blocks that together are everyone, and returns the results in order.
pub(crate) fn map_blocks<T: Send>(
    pedigree: &Pedigree,
    task: impl Fn(Block) -> T + Sync,
) -> impl Iterator<Item = T> {
    let mut results: Vec<Option<T>> = Vec::new();
    results.resize_with(pedigree.len().div_ceil(BLOCK), || None);
    fill(&mut results, 0, &|start| task(Block(start..pedigree.len().min(start + BLOCK))));
    results.into_iter().flatten()
}

/// What `task` gives for each individual, in order.
pub(crate) fn map_individuals<T: Send>(
    pedigree: &Pedigree,
    task: impl Fn(Individual) -> T + Sync,
) -> Vec<T> {
    let mut all = Vec::with_capacity(pedigree.len());
    map_blocks(pedigree, |block| Vec::from_iter(block.map(&task)))
        .for_each(|part| all.extend(part));
    all
}

fn fill<T: Send>(results: &mut [Option<T>], start: usize, task: &(dyn Fn(usize) -> T + Sync)) {
    match results {
        [] => {}
        [only] => *only = Some(task(start)),
        _ => {
            let size = results.len() * BLOCK;
            let (left, right) = results.split_at_mut(results.len() / 2);
            let middle = start + left.len() * BLOCK;
            together(size, || fill(left, start, task), || fill(right, middle, task));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sex;

    #[test]
    fn blocks_hold_everyone_once_and_in_order() {
        for len in [0, 1, BLOCK, BLOCK + 1, 5 * BLOCK - 1] {
            let rows = (0..len).map(|id| (id.to_string(), None, None, Sex::Unknown));
            let pedigree = Pedigree::from_rows(rows).unwrap();
            assert_eq!(
                map_individuals(&pedigree, |one| one),
                Vec::from_iter(pedigree.individuals())
            );
        }
    }
}
