//! An upper bound on the kept edges of **all** matchings that stores only a few of the n² pairs.
//!
//! Every matching is a 0/1 solution of a linear program, described in [`terms`]. This module holds
//! a price for each constraint of that program. Any non-negative prices give a valid bound, which
//! [`audit`] adds up in integers; everything else only looks for better prices. docs/solver.md has
//! the argument in full.

mod audit;
mod candidates;
mod extract;
mod parts;
mod region;
mod start;
mod terms;
mod wildcards;

pub(crate) use audit::Ledger;
pub(crate) use parts::{Part, Role};
pub(crate) use region::Region;
pub(crate) use wildcards::Usage;

use hashbrown::HashMap;
use ped_core::Sex;
use ped_heuristic::internal::{A, B, Node, Problem};

use crate::program::{Price, UNIT};
use candidates::Candidates;

/// The index of a constraint "this link, at this site, is used at most as much as the site". A
/// site is a candidate pair or a node's wildcard.
type Slot = u32;

/// The slots of a node's two parent links come before those of its children.
const PARENT_SLOTS: Slot = 2;

/// No link is worth more than two edges, so no slot needs a higher price. It fits `u32`.
const MAX_SLOT_PRICE: Price = 2 * UNIT;

/// Far links are told apart by the sexes of parent and child.
const FAR_CLASSES: usize = 4;

/// Candidate pairs and the prices that bound all matchings.
pub(crate) struct Relaxation<'p> {
    problem: &'p Problem,
    candidates: Candidates,
    /// For each side and node, the first slot of its wildcard.
    wild_slots: [Vec<Slot>; 2],
    slot_prices: Vec<u32>,
    node_prices: [Vec<Price>; 2],
    /// For each class, the part of a far link's worth that B's end must cover. A's covers the rest.
    far_prices: [Price; FAR_CLASSES],
    /// Whether every free parent, and every free child, has a known sex.
    sexed: [bool; 2],
    /// The heaviest link to a free child of B.
    heaviest_in_b: u32,
    /// A star with more child pairs than this for each child is pooled in a hub.
    star_ratio: usize,
    /// The last fractional solution, where it differs from the best matching. Only a warm start.
    memory: HashMap<u64, f32>,
}

impl<'p> Relaxation<'p> {
    /// No candidates, and every price zero.
    fn empty(problem: &'p Problem, star_ratio: usize) -> Self {
        let mut slot_count = 0;
        let mut sexed = [true; 2];
        let wild_slots = [A, B].map(|side| {
            let graph = &problem.graphs[side];
            let mut starts = vec![0; graph.len()];
            for node in problem.free(side) {
                starts[node as usize] = slot_count;
                slot_count += PARENT_SLOTS + graph.children(node).len() as Slot;
                if graph.sex(node) == Sex::Unknown {
                    sexed[0] &= graph.free_children(node).is_empty();
                    sexed[1] &= graph.parents(node).is_empty();
                }
            }
            starts
        });
        Self {
            problem,
            candidates: Candidates::new(problem),
            wild_slots,
            slot_prices: vec![0; slot_count as usize],
            node_prices: [A, B].map(|side| vec![0; problem.graphs[side].len()]),
            far_prices: [UNIT / 2; FAR_CLASSES],
            sexed,
            heaviest_in_b: problem.free(B).map(|b| problem.graphs[B].weight(b)).max().unwrap_or(1),
            star_ratio,
            memory: HashMap::new(),
        }
    }

    /// The number of slots, which is what memory and time grow with.
    pub(crate) fn size(&self) -> usize {
        self.slot_prices.len()
    }

    /// Makes two nodes that fit a candidate pair, and says whether it is new. Its slots start at
    /// the prices of the two wildcards, so the bound gets no worse.
    pub(crate) fn add_candidate(&mut self, a: Node, b: Node) -> bool {
        if self.candidates.find(a, b).is_some() {
            return false;
        }
        let problem = self.problem;
        self.candidates.push(problem, [a, b], self.slot_prices.len() as Slot);
        for (side, node) in [(A, a), (B, b)] {
            let graph = &problem.graphs[side];
            let wild = self.wild_slots[side][node as usize] as usize;
            let (own, len) = (self.size(), PARENT_SLOTS as usize + graph.free_children(node).len());
            self.slot_prices.extend_from_within(wild..wild + len);
            for (column, &parent) in graph.parents(node).iter().enumerate() {
                if !problem.is_free(parent) {
                    self.slot_prices[own + column] = 0;
                }
            }
        }
        true
    }

    #[inline]
    fn price(&self, slot: Slot) -> Price {
        Price::from(self.slot_prices[slot as usize])
    }

    #[inline]
    fn set_price(&mut self, slot: Slot, price: Price) {
        self.slot_prices[slot as usize] = price.clamp(0, MAX_SLOT_PRICE) as u32;
    }

    /// The wildcard's slot for the link from `child` to its parent number `column`.
    #[inline]
    fn wild_up(&self, side: usize, child: Node, column: usize) -> Slot {
        self.wild_slots[side][child as usize] + column as Slot
    }

    /// The parent's wildcard's slot for that same link.
    #[inline]
    fn wild_down(&self, side: usize, child: Node, column: usize) -> Slot {
        let graph = &self.problem.graphs[side];
        let parent = graph.parents(child)[column];
        self.wild_slots[side][parent as usize] + PARENT_SLOTS + graph.birth_rank(child, column)
    }

    /// All the slots of a free node's wildcard.
    #[inline]
    fn wild_range(&self, side: usize, node: Node) -> std::ops::Range<Slot> {
        let start = self.wild_slots[side][node as usize];
        start..start + PARENT_SLOTS + self.problem.graphs[side].children(node).len() as Slot
    }

    /// Links that can be matched with each other are in the same class.
    #[inline]
    fn far_class(&self, side: usize, parent: Node, child: Node) -> usize {
        let female = |node| self.problem.graphs[side].sex(node) == Sex::Female;
        2 * usize::from(self.sexed[0] && female(parent))
            + usize::from(self.sexed[1] && female(child))
    }
}
