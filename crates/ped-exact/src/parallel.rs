//! Parallel work whose result does not depend on the number of threads.

use ped_core::Budget;
use rayon::prelude::*;

/// The work, in slots, between two looks at the budget. Less than this is not worth a thread.
const WORK_PER_CHUNK: usize = 1 << 15;

/// Maps chunks of `items`, which take about `work` steps in all, and returns the results in order.
/// `None` if the budget runs out.
pub(crate) fn map_chunks<T: Sync, R: Send>(
    items: &[T],
    work: usize,
    budget: &Budget,
    map: impl Fn(&[T]) -> R + Sync,
) -> Option<Vec<R>> {
    let checked = |chunk| (!budget.is_spent()).then(|| map(chunk));
    match work / WORK_PER_CHUNK {
        0 | 1 => checked(items).map(|result| vec![result]),
        chunks => items.par_chunks(items.len().div_ceil(chunks).max(1)).map(checked).collect(),
    }
}

/// Maps each of `items`, which take about `work` steps in all, and returns the results in order.
pub(crate) fn map_each<T: Send, R: Send>(
    items: &mut [T],
    work: usize,
    map: impl Fn(&mut T) -> R + Sync + Send,
) -> Vec<R> {
    if work < 8 * WORK_PER_CHUNK || items.len() < 2 {
        items.iter_mut().map(map).collect()
    } else {
        items.par_iter_mut().with_max_len(8).map(map).collect()
    }
}
