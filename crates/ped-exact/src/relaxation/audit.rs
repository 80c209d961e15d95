//! The bound that the prices prove, in exact integers, and where it exceeds the best matching.
//!
//! By weak duality no solution is worth more than the node prices plus every variable's positive
//! profit: its reduced cost, or its worth less the prices of the constraints that it takes up.

use ped_core::Budget;
use ped_search::{A, B, NONE, Node, Pairing, Side, each_side, together};

use super::candidates::Candidate;
use super::variables::{Count, Half, Meeting, Visitor};
use super::{Relaxation, Slot, Slots};
use crate::parallel::map_chunks;
use crate::program::{Price, UNIT};

/// What one node's variables add to the bound, and how much of that the best matching leaves
/// unexplained. The gaps sum to the bound less the kept edges.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Account {
    bound: Price,
    gap: Price,
}

/// The accounts of all nodes.
pub(crate) struct Ledger {
    accounts: [Vec<Account>; 2],
    bound: i128,
}

impl Ledger {
    /// Audits every node. `None` if the budget runs out first.
    pub(crate) fn new(
        relaxation: &Relaxation<'_>,
        best: &Pairing<'_>,
        budget: &Budget,
    ) -> Option<Self> {
        let instance = relaxation.instance;
        let blank = |side: Side| vec![Account::default(); instance.graphs[side].len()];
        let mut ledger = Self { accounts: each_side(instance.size(), blank), bound: 0 };
        ledger.update(relaxation, best, &relaxation.everyone(), budget)?;
        Some(ledger)
    }

    /// Audits whatever has changed, and returns the work done. After `None`, for a spent budget,
    /// the ledger is void.
    pub(crate) fn catch_up(
        &mut self,
        relaxation: &mut Relaxation<'_>,
        best: &Pairing<'_>,
        budget: &Budget,
    ) -> Option<usize> {
        let changed = std::mem::take(&mut relaxation.changed);
        if changed.is_empty() {
            return Some(0);
        }
        let owners = relaxation.owners_near(&changed);
        self.update(relaxation, best, &owners, budget)?;
        debug_assert!(self.is_current(relaxation, best));
        Some(owners.iter().map(|nodes| relaxation.work(nodes)).sum())
    }

    fn update(
        &mut self,
        relaxation: &Relaxation<'_>,
        best: &Pairing<'_>,
        owners: &[Vec<Node>; 2],
        budget: &Budget,
    ) -> Option<()> {
        let update = |side: Side, accounts: &mut Vec<Account>| {
            let fresh =
                map_chunks(&owners[side], relaxation.work(&owners[side]), budget, |nodes| {
                    let audit = |&node: &Node| {
                        let mut auditor = Auditor { relaxation, best, account: Account::default() };
                        relaxation.visit(side, node, &mut auditor);
                        auditor.account
                    };
                    nodes.iter().map(audit).collect::<Vec<_>>()
                })?;
            let replace = |(&node, account): (&Node, Account)| {
                i128::from(account.bound - std::mem::replace(&mut accounts[node], account).bound)
            };
            Some(owners[side].iter().zip(fresh.into_iter().flatten()).map(replace).sum::<i128>())
        };
        let [of_a, of_b] = &mut self.accounts;
        let (rise_a, rise_b) = together(owners[A].len(), || update(A, of_a), || update(B, of_b));
        self.bound += rise_a? + rise_b?;
        Some(())
    }

    /// No matching keeps more than this, in [`UNIT`]s, as far as the debtors deserve their credit.
    pub(crate) fn bound(&self) -> i128 {
        self.bound
    }

    /// What everyone but `owners` adds to the bound.
    pub(crate) fn bound_without(&self, owners: &[Vec<Node>; 2]) -> i128 {
        let of_side = |side: Side| {
            owners[side].iter().map(move |&node| i128::from(self.accounts[side][node].bound))
        };
        self.bound - of_side(A).chain(of_side(B)).sum::<i128>()
    }

    /// Whether a full audit would give the same accounts, and their gaps add up. For assertions.
    pub(crate) fn is_current(&self, relaxation: &Relaxation<'_>, best: &Pairing<'_>) -> bool {
        let gap: i128 = self.accounts.iter().flatten().map(|account| i128::from(account.gap)).sum();
        let fresh = Self::new(relaxation, best, &Budget::unlimited());
        fresh.is_some_and(|fresh| fresh.accounts == self.accounts)
            && self.bound - gap == best.kept() as i128 * i128::from(UNIT)
    }

    /// The nodes with a gap, less the smallest gaps up to a total of `negligible`.
    pub(crate) fn troubled(&self, negligible: Price) -> Vec<(Side, Node)> {
        let of_side = |side: Side| {
            let open = self.accounts[side].iter().enumerate().filter(|(_, own)| own.gap > 0);
            Vec::from_iter(open.map(|(node, account)| (account.gap, side, Node::new(node))))
        };
        let mut gaps = each_side(self.accounts[A].len() / 8, of_side).concat();
        gaps.sort_unstable();
        let mut total = 0;
        let is_negligible = |&(gap, _, _): &(Price, Side, Node)| {
            total += gap;
            total <= negligible
        };
        let mut troubled: Vec<_> = gaps
            .into_iter()
            .skip_while(is_negligible)
            .map(|(_, side, node)| (side, node))
            .collect();
        troubled.sort_unstable();
        troubled
    }
}

struct Auditor<'r> {
    relaxation: &'r Relaxation<'r>,
    best: &'r Pairing<'r>,
    account: Account,
}

impl Auditor<'_> {
    #[inline]
    fn variable(&mut self, profit: Price, in_best: bool) {
        self.account.bound += profit.max(0);
        self.account.gap += if in_best { -profit } else { profit }.max(0);
    }

    /// The prices of the pair's slots whose links the best matching does not keep.
    fn idle_slots(&self, pair: &Candidate) -> Price {
        let Self { relaxation, best, .. } = self;
        let mut idle = 0;
        for (side, graph) in [A, B].into_iter().zip(&relaxation.instance.graphs) {
            let node = pair.nodes[side];
            if best.keeps_all(side, node) {
                continue;
            }
            for (parent_rank, &parent) in graph.parents(node).iter().enumerate() {
                let price = relaxation.price(pair.up(side, parent_rank));
                idle += if price == 0 || best.keeps(side, parent, node) { 0 } else { price };
            }
            for (rank, &child) in graph.free_children(node).iter().enumerate() {
                let price = relaxation.price(pair.down(side, rank));
                idle += if price == 0 || best.keeps(side, node, child) { 0 } else { price };
            }
        }
        idle
    }
}

impl Visitor for Auditor<'_> {
    fn constant(&mut self, weight: u32) {
        self.account.bound += worth(weight);
    }

    #[inline]
    fn node(&mut self, side: Side, node: Node, wild: bool) {
        let price = self.relaxation.node_prices[side][node];
        self.account.bound += price;
        if self.best.mate(side, node) == NONE {
            self.account.gap += price;
        }
        if wild {
            self.variable(self.relaxation.wild_profit(side, node), false);
        }
    }

    #[inline]
    fn pair(&mut self, pair: &Candidate) {
        let in_best = self.best.mate(A, pair.nodes[A]) == pair.nodes[B];
        // A bonus for leaving the pair is paid in advance, and taken back in the pair's profit.
        self.account.bound += self.relaxation.bonuses.forgone(pair.nodes);
        self.variable(self.relaxation.pair_profit(pair), in_best);
        if in_best {
            self.account.gap += self.idle_slots(pair);
        }
    }

    #[inline]
    fn meeting(&mut self, meeting: &Meeting) {
        let profit = self.relaxation.profit(meeting.worth, &meeting.slots);
        self.variable(profit, profit != 0 && meeting.is_in(self.best));
    }

    fn family_hub(&mut self, _: [Node; 2], halves: &[Half]) {
        let price = self.relaxation.hub_price(halves);
        halves
            .iter()
            .for_each(|half| self.variable(self.relaxation.half_profit(half, price), false));
    }

    #[inline]
    fn far_half(&mut self, hub: usize, _: Node, half: &Half) {
        self.variable(self.relaxation.half_profit(half, self.relaxation.far.prices[hub]), false);
    }

    fn far_count(&mut self, count: &Count) {
        self.variable(self.relaxation.profit(count.worth, &count.slots), false);
    }
}

impl Meeting {
    #[inline]
    pub(super) fn is_in(&self, pairing: &Pairing<'_>) -> bool {
        [self.parents, self.children].iter().all(|pair| pairing.mate(A, pair[A]) == pair[B])
    }
}

/// A number of edges, in the units of prices.
#[inline]
pub(super) fn worth(edges: u32) -> Price {
    Price::from(edges) * UNIT
}

impl Relaxation<'_> {
    #[inline]
    pub(super) fn profit(&self, worth: Price, slots: &[Slot]) -> Price {
        worth
            - slots
                .iter()
                .filter(|&&slot| slot != Slot::NONE)
                .map(|&slot| self.price(slot))
                .sum::<Price>()
    }

    /// A site provides its slots, so it earns their prices.
    #[inline]
    pub(super) fn slot_income(&self, slots: Slots) -> Price {
        self.slot_prices[slots.0].iter().map(|&p| Price::from(p)).sum()
    }

    /// The profit of a node's wildcard if it had no credit.
    #[inline]
    pub(super) fn debt(&self, side: Side, node: Node) -> Price {
        self.slot_income(self.wild_range(side, node)) - self.node_prices[side][node]
    }

    #[inline]
    pub(super) fn wild_profit(&self, side: Side, node: Node) -> Price {
        self.debt(side, node) - self.debtors.credit(side, node)
    }

    #[inline]
    pub(super) fn pair_profit(&self, pair: &Candidate) -> Price {
        let [a, b] = pair.nodes;
        let nodes = self.node_prices[A][a] + self.node_prices[B][b];
        self.pair_worth(pair) + self.slot_income(pair.slots()) - nodes
    }

    #[inline]
    pub(super) fn pair_worth(&self, pair: &Candidate) -> Price {
        worth(pair.anchored) + self.pair_bonus(pair.nodes)
    }

    /// A's half pays the hub's price, and B's half earns it.
    #[inline]
    pub(super) fn half_profit(&self, half: &Half, hub_price: Price) -> Price {
        self.profit(half.worth, &half.slots) + if half.side == A { -hub_price } else { hub_price }
    }

    /// The price of a family's hub that gives the least bound. It need not be stored: it is where
    /// as many halves of A want to buy as halves of B want to sell.
    pub(super) fn hub_price(&self, halves: &[Half]) -> Price {
        let threshold =
            |half: &Half| self.half_profit(half, 0) * if half.side == A { 1 } else { -1 };
        let mut thresholds: Vec<Price> = halves.iter().map(threshold).collect();
        let buyers = halves.iter().filter(|half| half.side == A).count();
        (*thresholds.select_nth_unstable(buyers.saturating_sub(1)).1).max(0)
    }
}
