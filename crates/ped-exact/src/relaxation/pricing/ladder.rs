//! What a sire wastes with a partner that has fewer links.
//!
//! A territory is a tree, and cannot follow the many children of a sire on its rim. But the size of
//! a family tells most sires apart, so that a tie to one does nearly the work of a tie to a label.

use ped_search::{Node, Side};

use super::Relaxation;
use super::link::GROUPS;
use crate::program::Price;

/// For each group of a node's links to free nodes, the price of its 0, 1, 2… cheapest slots.
pub(super) struct Ladder([Vec<Price>; GROUPS]);

impl Ladder {
    /// A link to a node that is `spoken_for` has its slot counted elsewhere, so here it costs nothing.
    pub(super) fn new(
        relaxation: &Relaxation<'_>,
        side: Side,
        node: Node,
        spoken_for: impl Fn(Node) -> bool,
    ) -> Self {
        let mut groups: [Vec<Price>; GROUPS] = std::array::from_fn(|_| vec![0]);
        for (to, group, price) in relaxation.near_links(side, node) {
            if relaxation.instance.is_free(to) {
                groups[group.index()].push(if spoken_for(to) { 0 } else { price });
            }
        }
        for prices in &mut groups {
            prices.sort_unstable();
            (1..prices.len()).for_each(|rung| prices[rung] += prices[rung - 1]);
        }
        Self(groups)
    }

    /// The links in each group.
    #[inline]
    pub(super) fn counts(&self) -> [u32; GROUPS] {
        self.0.each_ref().map(|rungs| rungs.len() as u32 - 1)
    }

    /// The least price of the slots that a partner with these `counts` of links leaves unused.
    #[inline]
    pub(super) fn unused(&self, counts: [u32; GROUPS]) -> Price {
        let spare = |(rungs, count): (&Vec<Price>, u32)| {
            rungs[(rungs.len() - 1).saturating_sub(count as usize)]
        };
        self.0.iter().zip(counts).map(spare).sum()
    }
}

impl Relaxation<'_> {
    /// Whether a node has so many links that it is known by their number. It may be a female.
    pub(in crate::relaxation) fn is_sire(&self, side: Side, node: Node) -> bool {
        self.instance.graphs[side].degree(node) > self.tuning.sire
    }

    /// The free ones.
    pub(super) fn sires(&self, side: Side) -> impl Iterator<Item = Node> {
        self.instance.free(side).filter(move |&node| self.is_sire(side, node))
    }
}
