//! A Lagrangian bound on the kept edges of **all** matchings that stores only a few of the n² pairs.
//!
//! Every matching is a 0/1 solution of a linear program, described in [`variables`]. This module
//! holds a price, or Lagrange multiplier, for each constraint of that program. Any non-negative
//! prices give a valid bound, which [`audit`] adds up in integers and [`pricing`] completes;
//! everything else only looks for better prices. docs/solver.md has the argument and a glossary.

mod applicants;
mod audit;
mod bonuses;
mod branched;
mod candidates;
mod debtors;
mod extract;
mod far;
mod landmarks;
mod naming;
mod parts;
mod pricing;
mod region;
mod rounding;
mod slot;
mod start;
#[cfg(test)]
mod tests;
mod usage;
mod variables;

pub(crate) use applicants::Offer;
pub(crate) use audit::Ledger;
pub(crate) use bonuses::{Bonuses, Finding, MAX_BONUS};
pub(crate) use debtors::Grant;
pub(crate) use far::FarHubs;
pub(crate) use landmarks::LANDMARK_SIDE;
pub(crate) use naming::slots_of_all_pairs;
pub(crate) use parts::Part;
pub(crate) use pricing::Certificate;
pub(crate) use region::Region;
pub(crate) use usage::{Doubt, Usage};

use hashbrown::{HashMap, HashSet};
use ped_search::{A, B, Instance, Node, Side};

use crate::program::{Price, UNIT};
use crate::solver::Tuning;
use audit::worth;
use candidates::Candidates;
use debtors::Debtors;
use parts::Role;
use slot::{PARENT_SLOTS, Slot, Slots};

/// Up to this many nodes, the slots of any relaxation can be numbered in 32 bits.
pub(crate) const MAX_NODES: usize = 1 << 27;

/// Candidate pairs and the prices that bound all matchings.
pub(crate) struct Relaxation<'p> {
    instance: &'p Instance,
    tuning: Tuning,
    candidates: Candidates,
    debtors: Debtors,
    bonuses: Bonuses,
    /// For each side and node, the first slot of its wildcard.
    wild_slots: [Vec<Slot>; 2],
    slot_prices: Vec<u32>,
    node_prices: [Vec<Price>; 2],
    far: FarHubs,
    /// The heaviest link to a free child of B.
    heaviest_in_b: u32,
    /// The last fractional solution, where it differs from the best matching.
    warm_start: HashMap<Role, f32>,
    /// No more candidates are named once there are this many slots, so memory stays bounded.
    size_limit: usize,
    /// The nodes whose candidates, credit or prices have changed since the ledger last heard.
    changed: Vec<(Side, Node)>,
    /// While branching is certified, the nodes whose pairs have no one reduced cost.
    branched: HashSet<(Side, Node)>,
    /// For each slot 0, between extractions. Kept because it is large and little of it is used.
    rows_of_slots: Vec<u32>,
}

impl<'p> Relaxation<'p> {
    /// No candidates, and every price zero.
    fn empty(instance: &'p Instance, far: FarHubs, bonuses: Bonuses, tuning: Tuning) -> Self {
        let mut slot_count = 0;
        let wild_slots = [A, B].map(|side| {
            let graph = &instance.graphs[side];
            let mut starts = vec![Slot::NONE; graph.len()];
            for node in instance.free(side) {
                starts[node] = Slot::new(slot_count);
                slot_count += far.wild_width(side, graph.children(node).len());
            }
            starts
        });
        let weights_in_b = instance.free(B).map(|b| instance.graphs[B].weight(b));
        Self {
            instance,
            tuning,
            candidates: Candidates::new(instance),
            debtors: Debtors::default(),
            bonuses,
            wild_slots,
            slot_prices: vec![0; slot_count],
            node_prices: [A, B].map(|side| vec![0; instance.graphs[side].len()]),
            far,
            heaviest_in_b: weights_in_b.max().unwrap_or(1),
            warm_start: HashMap::new(),
            size_limit: 3 * slot_count + tuning.spare_slots,
            changed: Vec::new(),
            branched: HashSet::new(),
            rows_of_slots: Vec::new(),
        }
    }

    /// The number of slots, which is what memory and time grow with.
    pub(crate) fn size(&self) -> usize {
        self.slot_prices.len()
    }

    pub(crate) fn candidate_count(&self) -> usize {
        self.candidates.len()
    }

    /// Whether the matchings that came and went have left so many candidates behind that it is
    /// time to start afresh.
    pub(crate) fn is_overgrown(&self) -> bool {
        self.size().max(self.warm_start.len()) > self.size_limit + self.size_limit / 4
    }

    /// Tells the next audit to look at these nodes again.
    pub(crate) fn mark_changed(&mut self, nodes: impl IntoIterator<Item = (Side, Node)>) {
        self.changed.extend(nodes);
    }

    /// Makes two nodes that fit a candidate pair, and says whether it is new.
    pub(crate) fn add_candidate(&mut self, a: Node, b: Node) -> bool {
        let is_new = self.candidates.find(a, b).is_none();
        if is_new {
            self.push_candidate(a, b);
            self.mark_changed([(A, a), (B, b)]);
        }
        is_new
    }

    /// The new pair's slots start at the prices of the two wildcards, so the bound changes little.
    fn push_candidate(&mut self, a: Node, b: Node) {
        let instance = self.instance;
        self.candidates.push(instance, [a, b], Slot::new(self.size()));
        for (side, node) in [(A, a), (B, b)] {
            let graph = &instance.graphs[side];
            let wild = self.wild_slots[side][node].index();
            let (own, len) = (self.size(), PARENT_SLOTS + graph.free_children(node).len());
            self.slot_prices.extend_from_within(wild..wild + len);
            for (rank, &parent) in graph.parents(node).iter().enumerate() {
                if !instance.is_free(parent) {
                    self.slot_prices[own + rank] = 0;
                }
            }
        }
    }

    #[inline]
    fn price(&self, slot: Slot) -> Price {
        Price::from(self.slot_prices[slot.index()])
    }

    #[inline]
    fn set_price(&mut self, slot: Slot, price: Price) {
        self.slot_prices[slot.index()] = self.storable(price);
    }

    /// No link is worth more than two edges and two bonuses, so no slot needs a higher price.
    #[inline]
    fn storable(&self, price: Price) -> u32 {
        price.clamp(0, 2 * (UNIT + self.bonuses.amount())) as u32
    }

    /// The wildcard's slot for the link from `child` to its parent of this rank.
    #[inline]
    fn wild_up(&self, side: Side, child: Node, parent_rank: usize) -> Slot {
        self.wild_slots[side][child] + parent_rank
    }

    /// The parent's wildcard's slot for that same link.
    #[inline]
    fn wild_down(&self, side: Side, child: Node, parent_rank: usize) -> Slot {
        let graph = &self.instance.graphs[side];
        let parent = graph.parents(child)[parent_rank];
        self.wild_slots[side][parent] + PARENT_SLOTS + graph.birth_rank(child, parent_rank)
    }

    /// All the slots of a free node's wildcard.
    #[inline]
    fn wild_range(&self, side: Side, node: Node) -> Slots {
        let start = self.wild_slots[side][node];
        let children = self.instance.graphs[side].children(node).len();
        start.until(start + self.far.wild_width(side, children))
    }

    /// On the side that covers first far links, the wildcard's slot for that one link.
    #[inline]
    fn wild_first(&self, side: Side, child: Node) -> Slot {
        self.wild_slots[side][child]
            + PARENT_SLOTS
            + self.instance.graphs[side].children(child).len()
    }
}
