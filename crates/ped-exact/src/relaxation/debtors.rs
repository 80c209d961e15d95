//! Debtors: nodes whose wildcard is charged a credit, on the promise that being wild loses as much.
//!
//! A wildcard knows nothing of its partner, so it claims every link. In truth a stranger seldom has
//! the right relatives. The credit stands for that loss, and lets the node's price sink below what
//! its wildcard earns. [Pricing](super::pricing) then checks the promise against every partner.

use hashbrown::{HashMap, HashSet};
use ped_core::Budget;
use ped_search::{A, Node, Pairing, Side, each_side};

use super::applicants::{Applicant, Offer};
use super::pricing::{Claim, Verdict};
use super::{Certificate, Relaxation, Usage};
use crate::program::{Price, UNIT};
use crate::solver::Tuning;

/// A shortfall below this is left to the prices, which still move by more.
const SLIGHT: Price = UNIT / 1000;
/// Credit is less than what was measured by one part in this many.
const MARGIN: Price = 32;
/// A witness in a wide territory is many pairs, so it has fewer of them by this factor.
const FEWER_WITNESSES: usize = 8;
/// Each grant doubles a debtor's witnesses, this many times at most.
const MOST_DOUBLINGS: u32 = 6;

#[derive(Clone, Copy)]
struct Debtor {
    side: Side,
    node: Node,
    credit: Price,
    /// How often a solution has called for credit here.
    grants: u32,
    /// The most members of its territory. Each takes waste from others, so it starts small.
    reach: usize,
    is_wide: bool,
}

/// How many asked for credit, how many of them for a wide territory, and the work done.
pub(crate) struct Grant {
    pub(crate) applicants: usize,
    pub(crate) wide: usize,
    pub(crate) work: usize,
}

#[derive(Default)]
pub(super) struct Debtors {
    list: Vec<Debtor>,
    /// For each side, the place of each debtor in the list.
    places: [HashMap<Node, usize>; 2],
    /// For each side, which nodes were loose at the last grant. Empty before the first.
    loose: [Vec<bool>; 2],
}

impl Debtors {
    #[inline]
    pub(super) fn credit(&self, side: Side, node: Node) -> Price {
        self.places[side].get(&node).map_or(0, |&place| self.list[place].credit)
    }

    pub(super) fn is_loose(&self, side: Side, node: Node) -> bool {
        self.loose[side].get(node.index()) == Some(&true)
    }

    fn entry(&mut self, side: Side, node: Node) -> &mut Debtor {
        let place = *self.places[side].entry(node).or_insert(self.list.len());
        if place == self.list.len() {
            self.list.push(Debtor { side, node, credit: 0, grants: 0, reach: 0, is_wide: false });
        }
        &mut self.list[place]
    }
}

impl Relaxation<'_> {
    pub(crate) fn debtor_count(&self) -> usize {
        self.debtors.list.len()
    }

    pub(crate) fn is_debtor(&self, side: Side, node: Node) -> bool {
        self.debtors.places[side].contains_key(&node)
    }

    /// Gives the claimant a little less than `measured`, since the prices that it was measured by
    /// will move.
    pub(super) fn set_credit(&mut self, claim: &Claim, measured: Price) {
        let debtor = self.debtors.entry(claim.side, claim.node);
        (debtor.credit, debtor.reach) = (measured - measured / MARGIN, claim.reach);
        self.mark_changed([(claim.side, claim.node)]);
    }

    fn claim(&self, debtor: &Debtor, amount: Price) -> Claim {
        let doublings = debtor.grants.checked_sub(1);
        let first =
            self.tuning.witnesses.div_ceil(if debtor.is_wide { FEWER_WITNESSES } else { 1 });
        let witnesses = doublings.map_or(0, |times| first << times.min(MOST_DOUBLINGS));
        Claim { side: debtor.side, node: debtor.node, amount, reach: debtor.reach, witnesses }
    }

    /// The credit that the present prices draw on. A debtor that draws none keeps its territory,
    /// so that those of the others stay as they were measured.
    pub(super) fn claims(&self) -> Vec<Claim> {
        let has_credit =
            |debtor: &&Debtor| debtor.credit > 0 && self.has_wildcard(debtor.side, debtor.node);
        let drawn = |debtor: &Debtor| {
            self.claim(debtor, self.debt(debtor.side, debtor.node).clamp(0, debtor.credit))
        };
        self.debtors.list.iter().filter(has_credit).map(drawn).collect()
    }

    /// Names the few partners that stand out, and makes the credit what the others deserve.
    fn settle(&mut self, verdict: &Verdict) {
        let named = verdict.pairs.iter().filter(|&&[a, b]| self.name(A, a, b)).count();
        let deserved = if named == 0 { verdict.waste } else { verdict.others };
        if deserved < verdict.claim.amount
            || self.debtors.credit(verdict.claim.side, verdict.claim.node) < deserved
        {
            self.set_credit(&verdict.claim, deserved);
        }
    }

    /// Settles with the debtors whose promise was broken, and returns how many there were.
    pub(crate) fn mend_promises(&mut self, certificate: &Certificate) -> usize {
        let is_broken = |verdict: &&Verdict| verdict.waste + SLIGHT < verdict.claim.amount;
        certificate.verdicts.iter().filter(is_broken).map(|verdict| self.settle(verdict)).count()
    }

    /// Grants what credit they deserve to nodes that `usage` takes through hubs.
    pub(crate) fn grant_credit(
        &mut self,
        best: &Pairing<'_>,
        usage: &Usage,
        offer: Offer,
        budget: &Budget,
    ) -> Option<Grant> {
        // A piece that cheats seldom gains more than its side's share of one link.
        let more = if self.far.is_even() { UNIT / 2 } else { UNIT };
        self.debtors.loose = each_side(self.instance.size(), |side| best.loose_nodes(side));
        let applicants = self.applicants(usage, offer);
        let Tuning { first_territory, territory, wide_territory, .. } = self.tuning;
        // Credit that is not drawn lapses, which frees its territory. The rest is measured anew,
        // since the newcomers take some of its waste.
        let asking: HashSet<_> = applicants.iter().map(|one| (one.side, one.node)).collect();
        let mut claims = self.claims();
        claims.retain(|claim| !asking.contains(&(claim.side, claim.node)));
        for claim in claims.extract_if(.., |claim| claim.amount < SLIGHT).collect::<Vec<_>>() {
            self.set_credit(&claim, 0);
        }
        claims
            .iter_mut()
            .for_each(|claim| claim.amount = self.debtors.credit(claim.side, claim.node));
        for &Applicant { side, node, is_wide } in &applicants {
            let debtor = self.debtors.entry(side, node);
            debtor.grants += 1;
            debtor.is_wide |= is_wide;
            let (least, most) = match debtor.is_wide {
                true => (wide_territory, 2 * wide_territory),
                false => (first_territory, territory),
            };
            debtor.reach = (2 * debtor.reach).max(least).min(most);
            let debtor = *debtor;
            claims.push(self.claim(&debtor, debtor.credit + more));
        }
        let certificate = self.price_claims(&claims, budget)?;
        certificate.verdicts.iter().for_each(|verdict| self.settle(verdict));
        let wide = applicants.iter().filter(|one| one.is_wide).count();
        Some(Grant { applicants: applicants.len(), wide, work: certificate.work })
    }

    /// Whether a node is free, and not the parent of a large family.
    pub(super) fn is_ordinary(&self, side: Side, node: Node) -> bool {
        self.instance.is_free(node)
            && self.instance.graphs[side].degree(node) <= self.tuning.large_family
    }
}
