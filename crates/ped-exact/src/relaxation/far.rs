//! Sharing the cost of far links between the two sides.

use ped_core::Sex;
use ped_search::{A, B, Instance, Node, Pairing, Side, each_side};

use super::PARENT_SLOTS;
use crate::program::{Price, UNIT};

/// One hub for each combination of the parent's and the child's sex.
pub(super) const FAR_HUBS: usize = 4;

/// The hubs for far links, and their prices, which touch everyone and so mostly stay as they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FarHubs {
    /// For each hub, the part of the worth that B's half must cover. A's covers the rest.
    pub(super) prices: [Price; FAR_HUBS],
    /// If set, far links are counted by their children and go through no hub. This side covers the
    /// first far link of each child, and the other side the second. Nobody can then have credit,
    /// since a single link has no price of its own to waste.
    pub(super) first_links: Option<Side>,
    pub(super) parents_sexed: bool,
    pub(super) children_sexed: bool,
}

impl FarHubs {
    /// The prices that a tight bound around `best` is likely to have.
    ///
    /// A piece that no kept link ties to a label earns just enough to cover its kept links. So a
    /// lost link between two such pieces can pay nothing, and the other side must cover all of its
    /// hub. Such links are few and `best` may still change, so each hub also follows the
    /// others. With no evidence the sides share equally.
    pub(crate) fn fitted(instance: &Instance, best: &Pairing<'_>) -> Self {
        let mut hubs = Self::even(instance);
        let [in_a, in_b] = each_side(instance.size(), |side| {
            let mut adrift: [Price; FAR_HUBS] = [0; FAR_HUBS];
            for (parent, child) in best.lost_links_adrift(side) {
                adrift[hubs.of_link(instance, side, parent, child)] += 1;
            }
            adrift
        });
        let lead = |hub: usize| in_a[hub] - in_b[hub];
        let overall: Price = (0..FAR_HUBS).map(lead).sum();
        for hub in 0..FAR_HUBS {
            hubs.prices[hub] = UNIT / 2 * (1 + (2 * lead(hub) + overall).signum());
        }
        hubs
    }

    /// With the sides sharing equally, so that a spare link is a waste on either.
    pub(crate) fn even(instance: &Instance) -> Self {
        Self {
            prices: [UNIT / 2; FAR_HUBS],
            first_links: None,
            parents_sexed: instance
                .sexes_known(|graph, node| !graph.free_children(node).is_empty()),
            children_sexed: instance.sexes_known(|graph, node| !graph.parents(node).is_empty()),
        }
    }

    /// Counted by their children. The side with more to gain from [fitted](Self::fitted) hubs has
    /// links to spare, but mostly beside one that is kept, so it gains little from first links.
    pub(crate) fn by_child(instance: &Instance, best: &Pairing<'_>) -> Self {
        let in_b: Price = Self::fitted(instance, best).prices.iter().sum();
        let side = if 2 * in_b >= FAR_HUBS as Price * UNIT { A } else { B };
        Self { first_links: Some(side), ..Self::even(instance) }
    }

    /// The slots of a wildcard with so many children.
    #[inline]
    pub(super) fn wild_width(&self, side: Side, children: usize) -> usize {
        PARENT_SLOTS + children + usize::from(self.first_links == Some(side))
    }

    pub(super) fn is_even(&self) -> bool {
        self.prices == [UNIT / 2; FAR_HUBS]
    }

    /// Any two links that can be matched with each other have the same hub.
    #[inline]
    pub(super) fn of_link(
        &self,
        instance: &Instance,
        side: Side,
        parent: Node,
        child: Node,
    ) -> usize {
        let female = |node| instance.graphs[side].sex(node) == Sex::Female;
        2 * usize::from(self.parents_sexed && female(parent))
            + usize::from(self.children_sexed && female(child))
    }

    /// What the half on this side must cover, out of `worth`.
    #[inline]
    pub(super) fn share(&self, side: Side, hub: usize, worth: Price) -> Price {
        if side == A { worth - self.prices[hub] } else { self.prices[hub].min(worth) }
    }
}
