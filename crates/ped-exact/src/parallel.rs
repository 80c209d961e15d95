//! Parallel work whose result does not depend on the number of threads.

use ped_core::Budget;
use rayon::prelude::*;

/// The work, in slots, between two looks at the budget. Less than this is not worth a thread.
const WORK_PER_CHUNK: usize = 1 << 15;
/// The least work of one in a series of passes that is worth sharing. In a shorter one, waking the
/// other threads takes longer than they save.
const WORK_PER_PASS: usize = 1 << 18;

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

/// Calls `task` with the number of each window of two slices, and the two windows. Together they
/// take about `work` steps.
pub(crate) fn for_each_window<T: Send>(
    [first, second]: [&mut [T]; 2],
    width: usize,
    work: usize,
    task: &(dyn Fn(usize, [&mut [T]; 2]) + Sync),
) {
    let task = |(number, windows): (usize, (&mut [T], &mut [T]))| task(number, windows.into());
    if work < WORK_PER_PASS {
        first.chunks_mut(width).zip(second.chunks_mut(width)).enumerate().for_each(task);
    } else {
        first.par_chunks_mut(width).zip(second.par_chunks_mut(width)).enumerate().for_each(task);
    }
}

/// Runs a task that shares out many short passes of about `work` steps. From outside the pool, each
/// of those would wait for a thread to wake.
pub(crate) fn on_pool(work: usize, task: impl FnOnce() + Send) {
    if work < WORK_PER_PASS { task() } else { rayon::scope(|_| task()) }
}
