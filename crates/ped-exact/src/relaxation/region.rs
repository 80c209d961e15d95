//! The nodes whose prices are open to change in one round.

use ped_heuristic::internal::{A, B, NONE, Node, Pairing};

use super::Relaxation;
use crate::program::{Price, UNIT};

/// A candidate that loses less than this at the present prices is a likely partner.
const NEARLY_TIGHT: Price = UNIT / 64;

/// A set of nodes of both sides.
pub(crate) struct Region {
    contains: [Vec<bool>; 2],
    members: Vec<(usize, Node)>,
}

impl Region {
    fn empty(relaxation: &Relaxation<'_>) -> Self {
        let contains = [A, B].map(|side| vec![false; relaxation.problem.graphs[side].len()]);
        Self { contains, members: Vec::new() }
    }

    #[inline]
    fn insert(&mut self, side: usize, node: Node) {
        if !std::mem::replace(&mut self.contains[side][node as usize], true) {
            self.members.push((side, node));
        }
    }

    pub(super) fn insert_with_partner(&mut self, best: &Pairing<'_>, side: usize, node: Node) {
        self.insert(side, node);
        if best.mate(side, node) != NONE {
            self.insert(1 - side, best.mate(side, node));
        }
    }

    #[inline]
    pub(super) fn contains(&self, side: usize, node: Node) -> bool {
        self.contains[side][node as usize]
    }

    /// The members, as `(side, node)`.
    pub(crate) fn members(&self) -> &[(usize, Node)] {
        &self.members
    }

    /// Whether nobody is left out.
    pub(crate) fn is_everyone(&self) -> bool {
        self.members.len() == self.contains[A].len() + self.contains[B].len()
    }

    /// The members of each side, in order.
    pub(super) fn sorted(&self) -> [Vec<Node>; 2] {
        let mut sides = [Vec::new(), Vec::new()];
        self.members.iter().for_each(|&(side, node)| sides[side].push(node));
        sides.iter_mut().for_each(|nodes| nodes.sort_unstable());
        sides
    }
}

impl Relaxation<'_> {
    /// Everyone within `radius` links of `centres`, with their partners and likely partners. It
    /// stops spreading at `limit` nodes.
    pub(crate) fn region(
        &self,
        best: &Pairing<'_>,
        centres: &[(usize, Node)],
        radius: usize,
        limit: usize,
    ) -> Region {
        let problem = self.problem;
        let mut region = Region::empty(self);
        centres.iter().for_each(|&(side, node)| region.insert_with_partner(best, side, node));
        let mut ring = 0..region.members.len();
        for _ in 0..radius {
            // Likely partners are no step away: their neighbours belong to the next ring too.
            for next in ring.clone() {
                let (side, node) = region.members[next];
                for pair in self.candidates.of(side, node) {
                    if region.members.len() < limit && self.pair_profit(pair) > -NEARLY_TIGHT {
                        region.insert_with_partner(best, 1 - side, pair.nodes[1 - side]);
                    }
                }
            }
            let end = region.members.len();
            for next in ring.start..end {
                let (side, node) = region.members[next];
                for other in problem.graphs[side].neighbours(node) {
                    if region.members.len() < limit && problem.is_free(other) {
                        region.insert_with_partner(best, side, other);
                    }
                }
            }
            ring = end..region.members.len();
        }
        region
    }

    pub(crate) fn whole_region(&self) -> Region {
        let mut region = Region::empty(self);
        for (side, nodes) in self.everyone().into_iter().enumerate() {
            nodes.into_iter().for_each(|node| region.insert(side, node));
        }
        region
    }

    pub(super) fn everyone(&self) -> [Vec<Node>; 2] {
        [A, B].map(|side| (0..self.problem.graphs[side].len() as Node).collect())
    }

    /// The owners of every variable that a change to the prices, candidates or partners of
    /// `changed` can affect.
    pub(crate) fn owners_near(&self, changed: &[(usize, Node)]) -> [Vec<Node>; 2] {
        let problem = self.problem;
        if 2 * changed.len() > problem.size() {
            return self.everyone();
        }
        let mut owners = Region::empty(self);
        for &(side, node) in changed.iter().filter(|&&(_, node)| problem.is_free(node)) {
            owners.insert(side, node);
            problem.graphs[side].neighbours(node).for_each(|other| owners.insert(side, other));
        }
        // Pairs belong to their node in A.
        for next in 0..owners.members.len() {
            match owners.members[next] {
                (B, label) if !problem.is_free(label) => owners.insert(A, label),
                (B, node) => {
                    self.candidates.of(B, node).for_each(|pair| owners.insert(A, pair.nodes[A]))
                }
                _ => {}
            }
        }
        owners.sorted()
    }

    /// Roughly how many slots a visit to these nodes reads.
    pub(super) fn work(&self, nodes: &[Node]) -> usize {
        nodes.len() * self.size().div_ceil(self.problem.size().max(1))
    }
}
