//! From pairs of breeders to a whole matching.

use ped_core::Budget;
use ped_edit::assignment::{Weights, heaviest};
use ped_search::{A, B, NONE, Node, Pairing};

use super::Context;
use super::decision::{Leaning, Question};

/// A matching, as its free pairs in order.
pub(super) struct Found {
    pub(super) kept: usize,
    pub(super) pairs: Vec<[Node; 2]>,
}

impl Found {
    pub(super) fn of(pairing: &Pairing<'_>) -> Self {
        let pairs = pairing.free_pairs();
        Self { kept: pairing.kept(), pairs: pairs.collect() }
    }
}

/// Takes the pairs of breeders greedily, by their values, and completes them.
pub(super) fn round(context: &Context<'_>, leanings: &[Leaning], budget: &Budget) -> Option<Found> {
    let mut leanings = leanings.to_vec();
    leanings.sort_by(|one, other| other.value.total_cmp(&one.value));
    let pairs = leanings.into_iter().filter_map(|leaning| match leaning.question {
        Question::Pair(pair) => Some(pair),
        Question::Couples(_) => None,
    });
    complete(context, pairs, budget)
}

/// Matches each of these pairs of breeders unless an earlier one is in its way, and then everyone
/// else by an assignment that keeps the most links to those pairs and to the labels. `None` if
/// the budget runs out.
pub(super) fn complete(
    context: &Context<'_>,
    pairs: impl IntoIterator<Item = [u32; 2]>,
    budget: &Budget,
) -> Option<Found> {
    let Context { instance, sides, .. } = context;
    let mut pairing = Pairing::new(instance);
    for pair in pairs {
        let [a, b] = [A, B].map(|side| sides[side].all[pair[side] as usize].members[0]);
        if pairing.mate(A, a) == NONE && pairing.mate(B, b) == NONE {
            pairing.join(a, b);
        }
    }
    let [left_in_a, left_in_b] = [A, B].map(|side| {
        let members = sides[side].all.iter().flat_map(|class| &class.members).copied();
        let mut members = Vec::from_iter(members.filter(|&node| pairing.mate(side, node) == NONE));
        members.sort_unstable();
        members
    });
    let graphs = &instance.graphs;
    let mut entries = Vec::new();
    for (row, &a) in left_in_a.iter().enumerate() {
        let mut offer = |b: Node, weight: u32| {
            let column = left_in_b.binary_search(&b).ok().filter(|_| instance.fits(a, b));
            entries.extend(column.map(|column| (row, column, weight)));
        };
        let matched =
            |&node: &Node| Some((node, pairing.mate(A, node))).filter(|pair| pair.1 != NONE);
        for (_, image) in graphs[A].parents(a).iter().filter_map(matched) {
            graphs[B].free_children(image).iter().for_each(|&b| offer(b, instance.weight(a, b)));
        }
        for (child, image) in graphs[A].children(a).iter().filter_map(matched) {
            graphs[B].parents(image).iter().for_each(|&b| offer(b, instance.weight(child, image)));
        }
    }
    for (row, column) in
        heaviest(&Weights::new(left_in_a.len(), left_in_b.len(), entries), budget).ok()?.pairs
    {
        pairing.join(left_in_a[row], left_in_b[column]);
    }
    Some(Found::of(&pairing))
}
