//! A node's links with their wildcard prices, as pricing reads them.

use ped_core::Sex;
use ped_search::{Node, Side};

use super::Relaxation;
use crate::program::Price;
use crate::relaxation::candidates::Candidate;
use crate::relaxation::{PARENT_SLOTS, Slot, worth};

/// Links can be matched only within a group.
pub(super) const GROUPS: usize = 4;

/// Down or up, and to a male or a female where every sex is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Group(u8);

impl Group {
    pub(super) const ALL: [Self; GROUPS] = [Self(0), Self(1), Self(2), Self(3)];

    #[inline]
    pub(super) fn index(self) -> usize {
        usize::from(self.0) % GROUPS
    }

    /// Whether the links lead to parents.
    #[inline]
    pub(super) fn is_up(self) -> bool {
        self.0 >= 2
    }
}

/// A link, seen from one of its ends, which is free.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The other end, and its kind.
    pub(super) to: Node,
    pub(super) kind: u8,
    pub(super) group: Group,
    /// The group of the same link, seen from the other end.
    pub(super) group_back: Group,
    weight: u8,
    bonus: u32,
    /// The prices of its slots in the wildcards of this end and of the other.
    prices: [u32; 2],
}

impl Link {
    /// The most that keeping it as `image`, a link of the other side, is worth.
    #[inline]
    pub(super) fn worth_as(self, image: Self) -> Price {
        worth(self.weight.min(image.weight).into()) + Price::from(self.bonus + image.bonus)
    }

    /// The same for any image, but for that image's bonus.
    #[inline]
    pub(super) fn worth(self) -> Price {
        worth(self.weight.into()) + Price::from(self.bonus)
    }

    #[inline]
    pub(super) fn near(self) -> Price {
        self.prices[0].into()
    }

    #[inline]
    pub(super) fn far(self) -> Price {
        self.prices[1].into()
    }

    /// The parent and the child, given the end that it is seen from.
    #[inline]
    pub(super) fn ends(self, from: Node) -> (Node, Node) {
        if self.group.is_up() { (self.to, from) } else { (from, self.to) }
    }
}

impl Relaxation<'_> {
    /// All the links of a free node.
    pub(super) fn links(&self, side: Side, node: Node) -> impl Iterator<Item = Link> {
        let graph = &self.instance.graphs[side];
        let up = graph.parents(node).iter().map(move |&parent| self.link(side, node, parent, true));
        up.chain(graph.children(node).iter().map(move |&child| self.link(side, node, child, false)))
    }

    /// Of each of those links only the other end, the group and the [near](Link::near) price, which
    /// are at hand without going to the other end's slots.
    pub(super) fn near_links(
        &self,
        side: Side,
        node: Node,
    ) -> impl Iterator<Item = (Node, Group, Price)> {
        let (graph, first) = (&self.instance.graphs[side], self.wild_slots[side][node]);
        let end = move |first: Slot, is_up: bool| {
            move |(rank, &to): (usize, &Node)| {
                (to, self.group(side, to, is_up), self.price(first + rank))
            }
        };
        let up = graph.parents(node).iter().enumerate().map(end(first, true));
        up.chain(graph.children(node).iter().enumerate().map(end(first + PARENT_SLOTS, false)))
    }

    /// The group of a link that leads `to` a parent or to a child.
    #[inline]
    fn group(&self, side: Side, to: Node, is_up: bool) -> Group {
        let sexed = if is_up { self.far.parents_sexed } else { self.far.children_sexed };
        let is_female = self.instance.graphs[side].sex(to) == Sex::Female;
        Group(2 * u8::from(is_up) + u8::from(sexed && is_female))
    }

    #[inline]
    pub(super) fn link(&self, side: Side, from: Node, to: Node, is_up: bool) -> Link {
        let graph = &self.instance.graphs[side];
        let (parent, child) = if is_up { (to, from) } else { (from, to) };
        let rank = graph.parent_rank(child, parent);
        let price = |end: Node| match (self.instance.is_free(end), end == child) {
            (false, _) => 0,
            (true, true) => self.slot_prices[self.wild_up(side, child, rank).index()],
            (true, false) => self.slot_prices[self.wild_down(side, child, rank).index()],
        };
        Link {
            to,
            kind: graph.kind(to) as u8,
            group: self.group(side, to, is_up),
            group_back: self.group(side, from, !is_up),
            weight: graph.weight(child) as u8,
            bonus: self.bonuses.of_link(side, child, rank, graph.weight(child)) as u32,
            prices: [price(from), price(to)],
        }
    }

    /// The price of a link's slot in a candidate pair of its other end.
    pub(super) fn price_beyond(
        &self,
        side: Side,
        from: Node,
        link: Link,
        pair: &Candidate,
    ) -> Price {
        let (graph, (parent, child)) = (&self.instance.graphs[side], link.ends(from));
        let rank = graph.parent_rank(child, parent);
        self.price(match link.group.is_up() {
            true => pair.down(side, graph.birth_rank(child, rank)),
            false => pair.up(side, rank),
        })
    }

    /// By how much a node's price exceeds what its wildcard earns.
    #[inline]
    pub(super) fn surplus(&self, side: Side, node: Node) -> Price {
        (-self.debt(side, node)).max(0)
    }
}

/// How many links to free nodes a node has in each group, and the least that losing one wastes.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub(super) counts: [u32; GROUPS],
    pub(super) cheapest: [u32; GROUPS],
}

impl Profile {
    pub(super) const EMPTY: Self = Self { counts: [0; GROUPS], cheapest: [u32::MAX; GROUPS] };

    pub(super) fn add(&mut self, group: Group, loss: Price) {
        self.counts[group.index()] += 1;
        let cheapest = &mut self.cheapest[group.index()];
        *cheapest = loss.min((*cheapest).into()) as u32;
    }

    /// For each group, the least waste from one node having more links in it than the other.
    #[inline]
    pub(super) fn mismatch(&self, other: &Self) -> [Price; GROUPS] {
        std::array::from_fn(|group| {
            let (own, others) = (self.counts[group], other.counts[group]);
            let cheapest = if own > others { self.cheapest[group] } else { other.cheapest[group] };
            Price::from(own.abs_diff(others)) * Price::from(cheapest)
        })
    }
}
