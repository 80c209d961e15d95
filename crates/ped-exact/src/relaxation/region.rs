//! The nodes whose prices are open to change in one round.

use ped_search::{A, B, NONE, Node, Pairing, Side, each_side};

use super::Relaxation;
use crate::bits::Bits;
use crate::program::{Price, UNIT};

/// A candidate that loses less than this at the present prices is a likely partner.
const NEARLY_TIGHT: Price = UNIT / 64;

/// A set of nodes of both sides.
pub(crate) struct Region {
    contains: [Bits; 2],
    members: Vec<(Side, Node)>,
    /// Whether the prices of the far hubs are open too. Then everyone is a member.
    pub(super) has_far_hubs: bool,
}

impl Region {
    fn empty(relaxation: &Relaxation<'_>) -> Self {
        let contains = [A, B].map(|side| relaxation.nobody(side));
        Self { contains, members: Vec::new(), has_far_hubs: false }
    }

    #[inline]
    fn insert(&mut self, side: Side, node: Node) {
        if !self.contains(side, node) {
            self.contains[side].insert(node.index());
            self.members.push((side, node));
        }
    }

    pub(super) fn insert_with_partner(&mut self, best: &Pairing<'_>, side: Side, node: Node) {
        self.insert(side, node);
        if best.mate(side, node) != NONE {
            self.insert(side.other(), best.mate(side, node));
        }
    }

    #[inline]
    pub(super) fn contains(&self, side: Side, node: Node) -> bool {
        self.contains[side].contains(node.index())
    }

    /// The members, as `(side, node)`.
    pub(crate) fn members(&self) -> &[(Side, Node)] {
        &self.members
    }

    /// The members of each side, in order.
    pub(super) fn sorted(&self) -> [Vec<Node>; 2] {
        self.contains.each_ref().map(sorted)
    }
}

impl Relaxation<'_> {
    /// Everyone within `radius` links of `centres`, with their partners and likely partners. It
    /// stops spreading at `limit` nodes.
    pub(crate) fn region(
        &self,
        best: &Pairing<'_>,
        centres: &[(Side, Node)],
        radius: usize,
        limit: usize,
    ) -> Region {
        let instance = self.instance;
        let mut region = Region::empty(self);
        centres.iter().for_each(|&(side, node)| region.insert_with_partner(best, side, node));
        let mut ring = 0..region.members.len();
        for _ in 0..radius {
            // Likely partners are no step away: their neighbours belong to the next ring too.
            for next in ring.clone() {
                let (side, node) = region.members[next];
                for pair in self.candidates.of(side, node) {
                    if region.members.len() < limit && self.pair_profit(pair) > -NEARLY_TIGHT {
                        region.insert_with_partner(best, side.other(), pair.nodes[side.other()]);
                    }
                }
            }
            let end = region.members.len();
            for next in ring.start..end {
                let (side, node) = region.members[next];
                let graph = &instance.graphs[side];
                // A large family's children join one by one, as solutions come to use them.
                let family = Some(graph.free_children(node))
                    .filter(|family| family.len() <= self.tuning.large_family * radius);
                for &other in graph.parents(node).iter().chain(family.unwrap_or(&[])) {
                    if region.members.len() < limit && instance.is_free(other) {
                        region.insert_with_partner(best, side, other);
                    }
                }
            }
            ring = end..region.members.len();
        }
        region
    }

    /// Every price that there is.
    pub(crate) fn whole_region(&self) -> Region {
        let mut region = Region { has_far_hubs: true, ..Region::empty(self) };
        for side in [A, B] {
            self.instance.free(side).for_each(|node| region.insert(side, node));
        }
        region
    }

    pub(super) fn everyone(&self) -> [Vec<Node>; 2] {
        [A, B].map(|side| self.instance.graphs[side].nodes().collect())
    }

    /// The owners of every variable that a change to the prices, candidates or partners of
    /// `changed` can affect.
    pub(crate) fn owners_near(&self, changed: &[(Side, Node)]) -> [Vec<Node>; 2] {
        let instance = self.instance;
        let surroundings = |side: Side| {
            let (graph, mut near) = (&instance.graphs[side], self.nobody(side));
            let own = changed.iter().filter(|&&(of, node)| of == side && instance.is_free(node));
            own.for_each(|(_, node)| near.insert(node.index()));
            let own = sorted(&near);
            let neighbours = own.iter().flat_map(|&node| graph.neighbours(node));
            neighbours.for_each(|node| near.insert(node.index()));
            (near, own.len() == instance.free(side).len())
        };
        let [(mut in_a, is_all_a), (in_b, is_all_b)] = each_side(changed.len(), surroundings);
        if is_all_a && is_all_b {
            return self.everyone();
        }
        // Pairs and labels belong to their node in A.
        let in_b = sorted(&in_b);
        for &node in &in_b {
            match instance.is_free(node) {
                true => {
                    self.candidates.of(B, node).for_each(|pair| in_a.insert(pair.nodes[A].index()))
                }
                false => in_a.insert(node.index()),
            }
        }
        [sorted(&in_a), in_b]
    }

    fn nobody(&self, side: Side) -> Bits {
        Bits::empty(self.instance.graphs[side].len())
    }

    /// Roughly how many slots a visit to these nodes reads.
    pub(super) fn work(&self, nodes: &[Node]) -> usize {
        nodes.len() * self.size().div_ceil(self.instance.size().max(1))
    }
}

fn sorted(nodes: &Bits) -> Vec<Node> {
    nodes.iter().map(Node::new).collect()
}
