//! What two parents have in common.

use ped_core::{Individual, Pair};

/// For the links of child `a` and of its partner `b`: each pair of parents that may be matched, once
/// for every link that matching them would keep.
pub(crate) fn parent_pairs(
    pair: &Pair<'_>,
    a: Individual,
    b: Individual,
) -> impl Iterator<Item = (Individual, Individual)> {
    let (in_a, in_b) = (pair.a().parents(a), pair.b().parents(b));
    // The two links of a selfed child can stand for at most two links, not four.
    let is_selfed = in_a[0] == in_a[1] || in_b[0] == in_b[1];
    let columns = [(0, 0), (1, 1), (0, 1), (1, 0)].into_iter().take(if is_selfed { 2 } else { 4 });
    let parents = columns.filter_map(move |(one, other)| in_a[one].zip(in_b[other]));
    parents.filter(|&(p, q)| pair.allows(p, q))
}
