//! First prices, read off the best matching in linear time.
//!
//! Each kept link pays its worth to the parents' pair. Out of that income, pairs pay what their
//! wildcards need to cover any use of their links elsewhere. Where the pedigrees agree this is
//! already exact, so that only the surroundings of differences are left to optimise.

use std::mem::take;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicI64, AtomicU32};

use ped_core::{Budget, Sex};
use ped_search::{A, B, Instance, Layers, NONE, Node, Pace, Pairing, Side, a_first, together};

use super::audit::worth;
use super::{Bonuses, FarHubs, Relaxation, Slot, Slots};
use crate::parallel::map_chunks;
use crate::program::Price;
use crate::solver::Tuning;

/// A child pays its links in this many steps, so that the prices stay round and the sums exact.
const SHARE_STEPS: Price = 16;

impl<'p> Relaxation<'p> {
    /// The pairs of `best` as the only candidates. `None` if the budget runs out.
    pub(crate) fn around(
        instance: &'p Instance,
        best: &Pairing<'_>,
        far: FarHubs,
        bonuses: Bonuses,
        tuning: Tuning,
        budget: &Budget,
    ) -> Option<Self> {
        let mut relaxation = Self::empty(instance, far, bonuses, tuning);
        let push_candidates = || {
            let mut pace = Pace::new(budget);
            relaxation.candidates.reserve(instance.free(A).len().min(instance.free(B).len()));
            best.free_pairs().try_for_each(|[a, b]| {
                (!pace.stops_after(8)).then(|| relaxation.push_candidate(a, b))
            })
        };
        let (pushed, layers) =
            together(instance.size(), push_candidates, || instance.layers(tuning.wide_layer));
        pushed?;

        let slots = take(&mut relaxation.slot_prices).into_iter().map(AtomicU32::new).collect();
        let nodes = take(&mut relaxation.node_prices)
            .map(|prices| prices.into_iter().map(AtomicI64::new).collect());
        let start = Start { relaxation: &relaxation, best, slots, nodes, budget };
        start.set_prices(&layers)?;
        let Start { slots, nodes, .. } = start;
        relaxation.slot_prices = slots.into_iter().map(AtomicU32::into_inner).collect();
        relaxation.node_prices =
            nodes.map(|prices| prices.into_iter().map(AtomicI64::into_inner).collect());
        Some(relaxation)
    }
}

fn matched(best: &Pairing<'_>, a: Node) -> Option<[Node; 2]> {
    Some([a, best.mate(A, a)]).filter(|pair| pair[B] != NONE)
}

/// The prices while threads share them. In each pass a price is touched for one node only, so the
/// result does not depend on the order.
struct Start<'s> {
    relaxation: &'s Relaxation<'s>,
    best: &'s Pairing<'s>,
    slots: Vec<AtomicU32>,
    nodes: [Vec<AtomicI64>; 2],
    budget: &'s Budget,
}

impl Start<'_> {
    fn set_prices(&self, layers: &Layers) -> Option<()> {
        let (relaxation, best) = (self.relaxation, self.best);
        let everyone = relaxation.everyone();
        self.share(&everyone[A], &|a| {
            matched(best, a).into_iter().for_each(|pair| self.price_family(pair))
        })?;
        for side in [A, B] {
            self.share(&everyone[side], &|child| {
                if !best.keeps_all(side, child) {
                    self.cover_lost_links(side, child);
                }
            })?;
        }
        let settle = |a| matched(best, a).into_iter().for_each(|pair| self.settle_pair(pair));
        layers.wide.iter().try_for_each(|layer| self.share(layer, &settle))?;
        let mut pace = Pace::new(self.budget);
        layers.rest.iter().try_for_each(|&a| (!pace.stops_after(8)).then(|| settle(a)))?;
        for side in [A, B] {
            for node in relaxation.instance.free(side).filter(|&node| best.mate(side, node) == NONE)
            {
                let income = self.income(relaxation.wild_range(side, node));
                self.nodes[side][node].store(income, Relaxed);
            }
        }
        Some(())
    }

    fn share(&self, nodes: &[Node], task: &(dyn Fn(Node) + Sync)) -> Option<()> {
        map_chunks(nodes, 8 * nodes.len(), self.budget, |chunk| {
            chunk.iter().copied().for_each(task)
        })
        .map(drop)
    }

    #[inline]
    fn price(&self, slot: Slot) -> Price {
        self.slots[slot.index()].load(Relaxed).into()
    }

    #[inline]
    fn set_price(&self, slot: Slot, price: Price) {
        self.slots[slot.index()].store(self.relaxation.storable(price), Relaxed);
    }

    #[inline]
    fn income(&self, slots: Slots) -> Price {
        self.slots[slots.0].iter().map(|price| Price::from(price.load(Relaxed))).sum()
    }

    /// Prices the links to the free children of a matched pair.
    fn price_family(&self, parents: [Node; 2]) {
        let &Self { relaxation, best, .. } = self;
        let graphs = &relaxation.instance.graphs;
        let families = [A, B].map(|side| graphs[side].free_children(parents[side]));
        if families.iter().all(|family| family.is_empty()) {
            return;
        }
        let whole = [A, B].map(|side| best.keeps_all(side, parents[side]));
        let is_kept = |side: Side, child| whole[side] || best.keeps(side, parents[side], child);
        let sexed = relaxation.far.children_sexed;
        let group =
            |side: Side, child| usize::from(sexed && graphs[side].sex(child) == Sex::Female);
        // For each sex and side, how many children there are and how many links are lost.
        let mut counts = [[(0, 0); 2]; 2];
        for side in [A, B] {
            for &child in families[side] {
                let (all, lost) = &mut counts[group(side, child)][side];
                *all += 1;
                *lost += usize::from(!is_kept(side, child));
            }
        }
        let site = relaxation
            .instance
            .is_free(parents[A])
            .then(|| relaxation.candidates.find(parents[A], parents[B]))
            .flatten();
        let first_slots = site.map(|site| [site.down(A, 0), site.down(B, 0)]);
        for (side, other) in [(A, B), (B, A)] {
            for (rank, &child) in families[side].iter().enumerate() {
                let counts = counts[group(side, child)];
                let weight = graphs[side].weight(child);
                // The side with no child to spare is the one that limits the family.
                let share = match (counts[side].1 > 0, counts[other].1 > 0) {
                    (true, false) => 0,
                    (false, true) => worth(weight),
                    _ => self.far_share(side, parents[side], child),
                };
                let kept = is_kept(side, child);
                let has_rival = counts[other].0 > usize::from(kept);
                match first_slots {
                    Some(first) if kept => self.set_price(first[side] + rank, share),
                    _ if has_rival => {
                        let parent_rank = graphs[side].parent_rank(child, parents[side]);
                        self.set_price(relaxation.wild_up(side, child, parent_rank), share);
                    }
                    _ => {}
                }
            }
        }
    }

    /// Covers the links from `child` to free parents that `best` does not keep.
    fn cover_lost_links(&self, side: Side, child: Node) {
        let &Self { relaxation, best, .. } = self;
        let instance = relaxation.instance;
        let (graph, other) = (&instance.graphs[side], side.other());
        // A parent's income comes from the children that it keeps.
        let has_income = |side: Side, parent| {
            let mut children = instance.graphs[side].children(parent).iter().take(16);
            children.any(|&child| best.keeps(side, parent, child))
        };
        for (parent_rank, &parent) in graph.parents(child).iter().enumerate() {
            if !instance.is_free(parent) || best.keeps(side, parent, child) {
                continue;
            }
            let down = relaxation.wild_down(side, child, parent_rank);
            let up = instance.is_free(child).then(|| relaxation.wild_up(side, child, parent_rank));
            let image = best.mate(side, child);
            let rivals = if image == NONE { &[] } else { instance.graphs[other].parents(image) };
            let fits = |&&rival: &&Node| {
                let [a, b] = a_first(side, parent, rival);
                instance.fits(a, b)
            };
            let share = self.far_share(side, parent, child);
            let rival_can_pay = rivals.iter().find(fits).map(|&rival| has_income(other, rival));
            let price = match (has_income(side, parent), rival_can_pay) {
                (false, Some(true)) => 0,
                (true, Some(false)) => worth(graph.weight(child)),
                (_, Some(_)) => share,
                (true, None) => up.map_or(0, |up| share - self.price(up)),
                (false, None) => 0,
            };
            self.set_price(down, price);
            if let Some(up) = up {
                self.set_price(up, self.price(up).max(share - self.price(down)));
            }
        }
    }

    /// Covers the kept links up from a pair, out of its income as far as that goes and out of its
    /// parents' for the rest, and sets its two node prices. Its children are settled already.
    fn settle_pair(&self, pair: [Node; 2]) {
        let &Self { relaxation, .. } = self;
        let Some(site) = relaxation.candidates.find(pair[A], pair[B]) else { return };
        let income = relaxation.pair_worth(site) + self.income(site.slots());
        let wild = [relaxation.wild_range(A, pair[A]), relaxation.wild_range(B, pair[B])];
        let wild_income = |side: Side| self.income(wild[side].clone());
        let spare = (income - wild_income(A) - wild_income(B)).max(0);
        let shares = [self.kept_far_shares(A, pair[A]), self.kept_far_shares(B, pair[B])];
        // A first far link is covered once at the child, whichever it is.
        let cost = |side: Side| match relaxation.far.first_links == Some(side) {
            true => shares[side][0].max(shares[side][1]),
            false => shares[side][0] + shares[side][1],
        };
        let total = cost(A) + cost(B);
        let affordable = if spare >= total { SHARE_STEPS } else { SHARE_STEPS * spare / total };
        for side in [A, B] {
            for (rank, &share) in shares[side].iter().enumerate().filter(|&(_, &share)| share > 0) {
                let own = share * affordable / SHARE_STEPS;
                match relaxation.far.first_links == Some(side) {
                    true => self.set_price(relaxation.wild_first(side, pair[side]), own),
                    false => self.raise_price(relaxation.wild_up(side, pair[side], rank), own),
                }
                self.raise_price(relaxation.wild_down(side, pair[side], rank), share - own);
            }
        }
        let least = [wild_income(A), wild_income(B)];
        let left = (income - least[A] - least[B]).max(0);
        self.nodes[A][pair[A]].store(least[A] + left / 2, Relaxed);
        self.nodes[B][pair[B]].store(least[B] + left - left / 2, Relaxed);
    }

    /// What each kept link up from `child` must cost, so that it gains nothing as a far link.
    #[inline]
    fn kept_far_shares(&self, side: Side, child: Node) -> [Price; 2] {
        let &Self { relaxation, best, .. } = self;
        let (mut shares, whole) = ([0; 2], best.keeps_all(side, child));
        for (share, &parent) in
            shares.iter_mut().zip(relaxation.instance.graphs[side].parents(child))
        {
            if relaxation.instance.is_free(parent) && (whole || best.keeps(side, parent, child)) {
                *share = match relaxation.far.first_links == Some(side) {
                    true => worth(relaxation.instance.graphs[side].weight(child)),
                    false => self.far_share(side, parent, child),
                };
            }
        }
        shares
    }

    #[inline]
    fn raise_price(&self, slot: Slot, amount: Price) {
        self.set_price(slot, self.price(slot) + amount);
    }

    /// This side's part of a link's worth, when the link is shared as the far hubs share it.
    #[inline]
    fn far_share(&self, side: Side, parent: Node, child: Node) -> Price {
        let &Self { relaxation, .. } = self;
        let hub = relaxation.far.of_link(relaxation.instance, side, parent, child);
        let edges = relaxation.instance.graphs[side].weight(child);
        let bonus = relaxation.link_bonus(side, parent, child, edges);
        relaxation.far.share(side, hub, worth(edges)).max(0) + bonus
    }
}
