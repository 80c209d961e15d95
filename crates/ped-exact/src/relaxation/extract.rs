//! Writing out the part of the relaxed program that a region can change.
//!
//! The region's constraints become rows. All others keep their prices, which are folded into the
//! variables' gains. So the bound is the worth of what no row touches plus the best value of the
//! program, however that is bounded.

use std::cmp::Reverse;

use ped_core::Budget;
use ped_search::{A, B, Node, Pairing, Side, each_side};

use super::audit::worth;
use super::candidates::Candidate;
use super::far::FAR_HUBS;
use super::parts::{Column, Columns, Constraint, Part, Role, split};
use super::variables::{Count, Half, Meeting, Visitor};
use super::{PARENT_SLOTS, Region, Relaxation, Slot, Slots};
use crate::parallel::map_chunks;
use crate::program::{Entry, Price};

/// The rows of a region, and how to find them. In the lookups 0 means closed and `n` row `n - 1`.
struct Rows {
    constraints: Vec<Constraint>,
    of_slot: Vec<u32>,
    of_node: [Vec<u32>; 2],
    /// Whether the first rows are the far hubs.
    has_far_hubs: bool,
}

impl Rows {
    fn new(relaxation: &Relaxation<'_>, region: &Region, of_slot: Vec<u32>) -> Self {
        let instance = relaxation.instance;
        let of_node = [A, B].map(|side| vec![0; instance.graphs[side].len()]);
        let has_far_hubs = region.has_far_hubs;
        let constraints =
            (0..FAR_HUBS as u8).filter(|_| has_far_hubs).map(Constraint::FarHub).collect();
        let mut rows = Self { constraints, of_slot, of_node, has_far_hubs };
        // A pair's rows are numbered together, so that a sweep over them stays in cache.
        for (side, nodes) in [A, B].into_iter().zip(region.sorted()) {
            for node in nodes.into_iter().filter(|&node| instance.is_free(node)) {
                rows.open_node(relaxation, region, side, node);
                for pair in relaxation.candidates.of(side, node) {
                    if side == A || !region.contains(A, pair.nodes[A]) {
                        for side in [A, B] {
                            let (node, slots) = (pair.nodes[side], pair.slots_of(side));
                            rows.open_slots(relaxation, region, side, node, slots);
                        }
                    }
                    if side == A && region.contains(B, pair.nodes[B]) {
                        rows.open_node(relaxation, region, B, pair.nodes[B]);
                    }
                }
            }
        }
        rows
    }

    fn open_node(&mut self, relaxation: &Relaxation<'_>, region: &Region, side: Side, node: Node) {
        if self.of_node[side][node] == 0 {
            if relaxation.has_wildcard(side, node) {
                self.open_slots(relaxation, region, side, node, relaxation.wild_range(side, node));
            }
            self.constraints.push(Constraint::Node(side, node));
            self.of_node[side][node] = self.constraints.len() as u32;
        }
    }

    /// Opens the slots that `node` has at one site. In a large family, those that cost nothing
    /// stay closed unless the child is in the region: most of them will never be wanted.
    fn open_slots(
        &mut self,
        relaxation: &Relaxation<'_>,
        region: &Region,
        side: Side,
        node: Node,
        slots: Slots,
    ) {
        let children = relaxation.instance.graphs[side].free_children(node);
        let is_large = children.len() > relaxation.tuning.large_family;
        for (place, slot) in slots.enumerate() {
            let is_idle = is_large
                && relaxation.price(slot) == 0
                && (place.checked_sub(PARENT_SLOTS).and_then(|rank| children.get(rank)))
                    .is_some_and(|&child| !region.contains(side, child));
            if !is_idle {
                self.constraints.push(Constraint::Slot(slot));
                self.of_slot[slot.index()] = self.constraints.len() as u32;
            }
        }
    }

    #[inline]
    fn slot(&self, slot: Slot) -> Option<u32> {
        self.of_slot.get(slot.index())?.checked_sub(1)
    }

    #[inline]
    fn node(&self, side: Side, node: Node) -> Option<u32> {
        self.of_node[side][node].checked_sub(1)
    }
}

impl Relaxation<'_> {
    /// The region's program as independent parts, and what the variables and constraints of
    /// `owners` outside them add to the bound. `None` if the budget runs out.
    pub(crate) fn extract(
        &mut self,
        best: &Pairing<'_>,
        region: &Region,
        owners: &[Vec<Node>; 2],
        budget: &Budget,
    ) -> Option<(Vec<Part>, i128)> {
        let mut of_slot = std::mem::take(&mut self.rows_of_slots);
        of_slot.resize(self.size(), 0);
        let mut rows = Rows::new(self, region, of_slot);
        let write = |side: Side| {
            map_chunks(&owners[side], self.work(&owners[side]), budget, |nodes| {
                let columns = Columns::new(rows.constraints.len());
                let mut writer =
                    Writer { relaxation: self, best, rows: &rows, columns, outside: 0 };
                nodes.iter().for_each(|&node| self.visit(side, node, &mut writer));
                (writer.columns, writer.outside)
            })
        };
        let [of_a, of_b] = each_side(owners[A].len(), write);
        let (batches, outside): (Vec<_>, Vec<i128>) = of_a?.into_iter().chain(of_b?).unzip();
        for constraint in &rows.constraints {
            if let Constraint::Slot(slot) = constraint {
                rows.of_slot[slot.index()] = 0;
            }
        }
        self.rows_of_slots = rows.of_slot;
        Some((split(self, rows.constraints, batches, budget)?, outside.into_iter().sum()))
    }
}

struct Writer<'r> {
    relaxation: &'r Relaxation<'r>,
    best: &'r Pairing<'r>,
    rows: &'r Rows,
    columns: Columns,
    outside: i128,
}

impl Writer<'_> {
    fn leave_outside(&mut self, profit: Price) {
        self.outside += i128::from(profit.max(0));
    }

    /// Writes a site: it takes up its nodes and provides its slots.
    fn site(
        &mut self,
        role: Role,
        mut gain: Price,
        nodes: &[(Side, Node)],
        slots: Slots,
        in_best: bool,
    ) {
        for &(side, node) in nodes {
            match self.rows.node(side, node) {
                Some(row) => self.columns.enter(Entry::takes(row)),
                None => gain -= self.relaxation.node_prices[side][node],
            }
        }
        slots
            .filter_map(|slot| self.rows.slot(slot))
            .for_each(|row| self.columns.enter(Entry::provides(row)));
        self.columns.finish(gain, Column { role, in_best });
    }

    /// Enters the open ones of `slots`, and returns the gain that is left after paying the others.
    #[inline]
    fn take_slots(&mut self, mut gain: Price, slots: &[Slot]) -> Price {
        for &slot in slots.iter().filter(|&&slot| slot != Slot::NONE) {
            match self.rows.slot(slot) {
                Some(row) => self.columns.enter(Entry::takes(row)),
                None => gain -= self.relaxation.price(slot),
            }
        }
        gain
    }

    /// Finishes a variable that only takes up rows. With no row it stays outside, and with no gain
    /// it is of no use.
    #[inline]
    fn finish_taker(&mut self, gain: Price, column: Column) {
        if self.columns.is_bare() {
            self.leave_outside(gain);
        } else if gain > 0 || column.in_best {
            self.columns.finish(gain, column);
        } else {
            self.columns.abandon();
        }
    }

    /// Writes a half whose hub is a row. That row's price comes on top of `least_price`.
    fn half(&mut self, half: &Half, role: Role, hub: u32, least_price: Price) {
        let gain = self.take_slots(half.worth, &half.slots)
            + if half.side == A { -least_price } else { least_price };
        if self.columns.is_bare() {
            let own = self.columns.new_row(Constraint::Single);
            self.columns.enter(Entry::takes(own));
        }
        self.columns.enter(if half.side == A { Entry::takes(hub) } else { Entry::provides(hub) });
        self.columns.finish(gain, Column { role, in_best: false });
    }
}

impl Visitor for Writer<'_> {
    fn constant(&mut self, weight: u32) {
        self.leave_outside(worth(weight));
    }

    #[inline]
    fn node(&mut self, side: Side, node: Node, wild: bool) {
        let relaxation = self.relaxation;
        if self.rows.node(side, node).is_none() {
            self.leave_outside(relaxation.node_prices[side][node]);
            self.leave_outside(if wild { relaxation.wild_profit(side, node) } else { 0 });
        } else if wild {
            self.site(
                Role::Wildcard(side, node),
                -relaxation.debtors.credit(side, node),
                &[(side, node)],
                relaxation.wild_range(side, node),
                false,
            );
        }
    }

    #[inline]
    fn pair(&mut self, pair: &Candidate) {
        let [a, b] = pair.nodes;
        self.outside += i128::from(self.relaxation.bonuses.forgone(pair.nodes));
        if self.rows.slot(pair.up(A, 0)).is_none() {
            self.leave_outside(self.relaxation.pair_profit(pair));
        } else {
            self.site(
                Role::Pair(pair.nodes),
                self.relaxation.pair_worth(pair),
                &[(A, a), (B, b)],
                pair.slots(),
                self.best.mate(A, a) == b,
            );
        }
    }

    #[inline]
    fn meeting(&mut self, meeting: &Meeting) {
        let gain = self.take_slots(meeting.worth, &meeting.slots);
        let role = Role::Meeting { parents: meeting.parents, children: meeting.children };
        self.finish_taker(gain, Column { role, in_best: meeting.is_in(self.best) });
    }

    fn family_hub(&mut self, parents: [Node; 2], halves: &[Half]) {
        let price = self.relaxation.hub_price(halves);
        if halves.iter().flat_map(|half| half.slots).all(|slot| self.rows.slot(slot).is_none()) {
            return halves
                .iter()
                .for_each(|half| self.leave_outside(self.relaxation.half_profit(half, price)));
        }
        let hub = self.columns.new_row(Constraint::Hub(price as u32));
        let is_closed =
            |half: &&Half| half.slots.iter().all(|&slot| self.rows.slot(slot).is_none());
        let (mut closed, mut written): (Vec<&Half>, Vec<&Half>) =
            halves.iter().partition(is_closed);
        // Closed halves differ only in their gains, and no more can be used than the other side
        // has halves. So the best few stand for all, and of equals those with least to lose.
        let relaxation = self.relaxation;
        closed.sort_by_cached_key(|half| {
            let gain = relaxation.half_profit(half, 0);
            (half.side, Reverse((gain, relaxation.wild_profit(half.side, half.child))))
        });
        for of_side in closed.chunk_by(|first, second| first.side == second.side) {
            let usable = halves.iter().filter(|half| half.side != of_side[0].side).count();
            written.extend(of_side.iter().take(2 * usable));
        }
        for half in written {
            let role = Role::FamilyHalf { side: half.side, child: half.child, parents };
            self.half(half, role, hub, 0);
        }
    }

    #[inline]
    fn far_half(&mut self, hub: usize, parent: Node, half: &Half) {
        let role = Role::FarHalf { side: half.side, parent, child: half.child };
        if self.rows.has_far_hubs {
            return self.half(half, role, hub as u32, self.relaxation.least_far_price());
        }
        let price = self.relaxation.far.prices[hub];
        let gain =
            self.take_slots(half.worth, &half.slots) + if half.side == A { -price } else { price };
        self.finish_taker(gain, Column { role, in_best: false });
    }

    fn far_count(&mut self, &Count { side, parent, child, worth, ref slots }: &Count) {
        let (gain, role) = (self.take_slots(worth, slots), Role::FarHalf { side, parent, child });
        self.finish_taker(gain, Column { role, in_best: false });
    }
}
