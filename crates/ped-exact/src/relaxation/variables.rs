//! The variables of the relaxed program. This is its only definition.
//!
//! A matching puts each free node in one *site*: a candidate pair, or the node's wildcard, which
//! stands for any partner that is not a candidate. A kept link then is one of four cases:
//!
//! | parents' pair | children's pair | variable |
//! |---|---|---|
//! | named | named | a [`Meeting`], or `anchored` if one pair is a label |
//! | wild | named | a [`Meeting`] |
//! | named | wild | a [`Meeting`], or in a large family two [`Half`]s of the family's hub |
//! | wild | wild | two [`Half`]s of a [far hub](super::FarHubs), or a [`Count`] on one side |
//!
//! Each variable takes up the link's slot at every site that it touches, and a hub has at most as
//! many halves from A as from B. So the kept links of any matching make a feasible solution whose
//! value is at least their number.

use ped_core::Sex;
use ped_search::{A, B, Node, Side, a_first};

use super::candidates::{Candidate, fitting_counts};
use super::{Relaxation, Slot, worth};
use crate::program::Price;

/// A link of A matched with a link of B.
pub(super) struct Meeting {
    pub(super) worth: Price,
    /// Padded with [`Slot::NONE`]: labelled pairs have no slots.
    pub(super) slots: [Slot; 4],
    pub(super) parents: [Node; 2],
    pub(super) children: [Node; 2],
}

/// A link matched with any like link on the other side through a hub.
pub(super) struct Half {
    pub(super) side: Side,
    pub(super) child: Node,
    /// A's half carries the edges, and each its own bonus.
    pub(super) worth: Price,
    /// Padded with [`Slot::NONE`].
    pub(super) slots: [Slot; 2],
}

/// The first far link of a child, or its having two, where those are [counted](super::FarHubs) on
/// one side only.
pub(super) struct Count {
    pub(super) side: Side,
    pub(super) parent: Node,
    pub(super) child: Node,
    pub(super) worth: Price,
    /// Padded with [`Slot::NONE`].
    pub(super) slots: [Slot; 4],
}

/// Receives the variables that one node owns.
pub(super) trait Visitor {
    /// Edges kept between labelled individuals.
    fn constant(&mut self, weight: u32);
    /// A free node, which is at most one site's. `wild` says whether it has a wildcard.
    fn node(&mut self, side: Side, node: Node, wild: bool);
    fn pair(&mut self, pair: &Candidate);
    fn meeting(&mut self, meeting: &Meeting);
    /// All the halves of one hub under the named `parents`, with some from each side.
    fn family_hub(&mut self, parents: [Node; 2], halves: &[Half]);
    fn far_half(&mut self, hub: usize, parent: Node, half: &Half);
    fn far_count(&mut self, count: &Count);
}

impl Relaxation<'_> {
    /// Visits what a node owns. Over all nodes of both sides, each variable comes up once. A
    /// variable's owner is, or is paired with, a neighbour of every node whose slots it takes up.
    #[inline]
    pub(super) fn visit(&self, side: Side, node: Node, visitor: &mut impl Visitor) {
        if !self.instance.is_free(node) {
            if side == A {
                self.visit_parent_links([node; 2], None, visitor);
                self.visit_wild_children([node; 2], None, visitor);
            }
            return;
        }
        let wild = self.has_wildcard(side, node);
        visitor.node(side, node, wild);
        match self.far.first_links {
            _ if !wild => {}
            None => self.visit_far_links(side, node, visitor),
            Some(first) => self.visit_far_counts(side, node, side == first, visitor),
        }
        if side == A {
            for pair in self.candidates.of(A, node) {
                visitor.pair(pair);
                self.visit_parent_links(pair.nodes, Some(pair), visitor);
                self.visit_wild_children(pair.nodes, Some(pair), visitor);
            }
        }
    }

    #[inline]
    pub(super) fn has_wildcard(&self, side: Side, node: Node) -> bool {
        self.candidates.has_outsiders(self.instance, side, node)
    }

    /// The links up from a named pair, whose `site` is `None` if it is a label.
    #[inline]
    fn visit_parent_links(
        &self,
        children: [Node; 2],
        site: Option<&Candidate>,
        visitor: &mut impl Visitor,
    ) {
        let instance = self.instance;
        let ([graph_a, graph_b], [a, b]) = (&instance.graphs, children);
        for (up_a, &p) in graph_a.parents(a).iter().enumerate() {
            for (up_b, &q) in graph_b.parents(b).iter().enumerate() {
                if p == q && !instance.is_free(p) && site.is_none() {
                    visitor.constant(instance.weight(a, b));
                }
                if !instance.fits(p, q) {
                    continue;
                }
                let down = match self.candidates.find(p, q) {
                    Some(_) if site.is_none() => continue,
                    Some(above) => {
                        let ranks = [graph_a.birth_rank(a, up_a), graph_b.birth_rank(b, up_b)];
                        [above.down(A, ranks[A]), above.down(B, ranks[B])]
                    }
                    None => [self.wild_down(A, a, up_a), self.wild_down(B, b, up_b)],
                };
                let up = site.map_or([Slot::NONE; 2], |site| [site.up(A, up_a), site.up(B, up_b)]);
                let slots = [down[A], down[B], up[A], up[B]];
                let worth = self.link_worth([p, q], children);
                visitor.meeting(&Meeting { worth, slots, parents: [p, q], children });
            }
        }
    }

    /// The links down from a named pair to children whose pair is not a candidate.
    #[inline]
    fn visit_wild_children(
        &self,
        parents: [Node; 2],
        site: Option<&Candidate>,
        visitor: &mut impl Visitor,
    ) {
        let instance = self.instance;
        let families = [A, B].map(|side| instance.graphs[side].free_children(parents[side]));
        let sizes = families.map(<[Node]>::len);
        if sizes[A] * sizes[B] > self.tuning.star_ratio * (sizes[A] + sizes[B]) {
            return self.visit_family_hubs(parents, site, visitor);
        }
        for (rank_a, &a) in families[A].iter().enumerate() {
            if !self.has_wildcard(A, a) {
                continue;
            }
            for (rank_b, &b) in families[B].iter().enumerate() {
                if instance.fits(a, b) && self.candidates.find(a, b).is_none() {
                    let [up_a, down_a] = self.child_slots(A, parents[A], site, rank_a, a);
                    let [up_b, down_b] = self.child_slots(B, parents[B], site, rank_b, b);
                    let (worth, slots) =
                        (self.link_worth(parents, [a, b]), [up_a, up_b, down_a, down_b]);
                    visitor.meeting(&Meeting { worth, slots, parents, children: [a, b] });
                }
            }
        }
    }

    /// The same for a family too large to list its pairs of children.
    fn visit_family_hubs(
        &self,
        parents: [Node; 2],
        site: Option<&Candidate>,
        visitor: &mut impl Visitor,
    ) {
        let instance = self.instance;
        let families = [A, B].map(|side| instance.graphs[side].free_children(parents[side]));
        let heaviest = families[B].iter().map(|&b| instance.graphs[B].weight(b)).max().unwrap_or(1);
        let mut halves: Vec<Half> = Vec::new();
        for (side, other) in [(A, B), (B, A)] {
            let (graph, parent) = (&instance.graphs[side], parents[side]);
            let fitting = fitting_counts(&instance.graphs[other], families[other].iter().copied());
            for (rank, &child) in families[side].iter().enumerate() {
                let is_outsider = |&cousin: &Node| {
                    let [a, b] = a_first(side, child, cousin);
                    instance.fits(a, b) && self.candidates.find(a, b).is_none()
                };
                let fitting = fitting[graph.kind(child)];
                if self.candidates.count(side, child) < fitting
                    || (fitting > 0
                        && self.has_wildcard(side, child)
                        && families[other].iter().any(is_outsider))
                {
                    let weight = if side == A { graph.weight(child).min(heaviest) } else { 0 };
                    let slots = self.child_slots(side, parent, site, rank, child);
                    let worth =
                        worth(weight) + self.link_bonus(side, parent, child, graph.weight(child));
                    halves.push(Half { side, child, worth, slots });
                }
            }
        }
        let sex = |half: &Half| instance.graphs[half.side].sex(half.child);
        let sexed = halves.iter().all(|half| sex(half) != Sex::Unknown);
        if sexed {
            halves.sort_by_key(sex);
        }
        for hub in halves.chunk_by(|first, second| !sexed || sex(first) == sex(second)) {
            visitor.family_hub(parents, hub);
        }
    }

    /// The slots of the link from a named parent to a wild child: the child's, then the parent's.
    #[inline]
    fn child_slots(
        &self,
        side: Side,
        parent: Node,
        site: Option<&Candidate>,
        rank: usize,
        child: Node,
    ) -> [Slot; 2] {
        let parent_rank = self.instance.graphs[side].parent_rank(child, parent);
        [
            self.wild_up(side, child, parent_rank),
            site.map_or(Slot::NONE, |site| site.down(side, rank)),
        ]
    }

    /// Two wild children that are matched have equally many far links. So those are as many as one
    /// side's children with any, and the other side's with two.
    fn visit_far_counts(
        &self,
        side: Side,
        child: Node,
        is_first: bool,
        visitor: &mut impl Visitor,
    ) {
        let graph = &self.instance.graphs[side];
        let is_wild = |parent| self.instance.is_free(parent) && self.has_wildcard(side, parent);
        let link = |rank| [self.wild_down(side, child, rank), self.wild_up(side, child, rank)];
        let worth = worth(graph.weight(child));
        if is_first {
            for (rank, &parent) in graph.parents(child).iter().enumerate() {
                if is_wild(parent) {
                    let [down, up] = link(rank);
                    let slots = [down, up, self.wild_first(side, child), Slot::NONE];
                    visitor.far_count(&Count { side, parent, child, worth, slots });
                }
            }
        } else if let &[parent, other] = graph.parents(child)
            && is_wild(parent)
            && is_wild(other)
        {
            let [[down, up], [other_down, other_up]] = [link(0), link(1)];
            let slots = [down, up, other_up, other_down];
            visitor.far_count(&Count { side, parent, child, worth, slots });
        }
    }

    #[inline]
    fn visit_far_links(&self, side: Side, child: Node, visitor: &mut impl Visitor) {
        let graph = &self.instance.graphs[side];
        let weight = if side == A { graph.weight(child).min(self.heaviest_in_b) } else { 0 };
        for (rank, &parent) in graph.parents(child).iter().enumerate() {
            if self.instance.is_free(parent) && self.has_wildcard(side, parent) {
                let hub = self.far.of_link(self.instance, side, parent, child);
                let slots = [self.wild_down(side, child, rank), self.wild_up(side, child, rank)];
                let worth =
                    worth(weight) + self.bonuses.of_link(side, child, rank, graph.weight(child));
                visitor.far_half(hub, parent, &Half { side, child, worth, slots });
            }
        }
    }
}
