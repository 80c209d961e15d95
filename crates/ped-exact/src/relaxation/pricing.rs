//! Pricing: checking a debtor's credit against every partner that is not its candidate.
//!
//! The bound exceeds the links that a matching keeps by at least that matching's *waste*: the
//! prices of the slots that it leaves unused, what its sites and links are priced above their
//! worth, and the prices of the nodes that it leaves unmatched. All these terms are non-negative.
//! Each debtor gets a [territory] of nearby nodes, and the terms are shared out so that none is
//! counted twice. If the territory holds at least some waste *whoever* the debtor's partner is, that
//! much of its credit is deserved. What is not is added back to the bound.
//!
//! This is the pricing step of column generation: the partners with least waste are the pairs that
//! the program lacks.

mod assignment;
mod ladder;
mod link;
mod partners;
mod scan;
mod territory;
mod totals;
mod waste;

use ped_core::Budget;
use ped_search::{A, B, Node, Side, each_side};

use super::Relaxation;
use crate::parallel::map_chunks;
use crate::program::Price;
use partners::Partners;
use territory::Territories;
use totals::Totals;
use waste::Meter;

/// The work of a typical claim, by which the claims are shared between threads.
const WORK_PER_CLAIM: usize = 1 << 13;

/// Credit that a debtor draws on.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) side: Side,
    pub(super) node: Node,
    pub(super) amount: Price,
    /// The most members of its territory.
    pub(super) reach: usize,
    /// For how many of the partners that fall short to list the pairs.
    pub(super) witnesses: usize,
}

pub(super) struct Verdict {
    pub(super) claim: Claim,
    /// Every partner wastes at least this. It is at most the amount claimed.
    pub(super) waste: Price,
    /// What all partners but the few that were looked for are likely to waste.
    pub(super) others: Price,
    /// The pairs of the partners that waste least, and of their relatives.
    pub(super) pairs: Vec<[Node; 2]>,
}

/// The outcome of pricing. It holds for the prices and candidates of that moment only.
#[derive(Default)]
pub(crate) struct Certificate {
    pub(super) verdicts: Vec<Verdict>,
    pub(crate) work: usize,
}

impl Certificate {
    /// The credit that was drawn and is not deserved. With it the ledger's bound holds.
    pub(crate) fn shortfall(&self) -> i128 {
        self.verdicts.iter().map(|verdict| i128::from(verdict.claim.amount - verdict.waste)).sum()
    }
}

impl Relaxation<'_> {
    /// Checks all the credit that the prices draw on. `None` if the budget runs out.
    pub(crate) fn certify(&self, budget: &Budget) -> Option<Certificate> {
        self.price_claims(&self.claims(), budget)
    }

    pub(super) fn price_claims(&self, claims: &[Claim], budget: &Budget) -> Option<Certificate> {
        let mut certificate = Certificate::default();
        if claims.iter().all(|claim| claim.amount == 0) {
            return Some(certificate);
        }
        assert!(self.far.first_links.is_none(), "credit needs a price for each far link");
        let claims = [A, B].map(|side| {
            claims.iter().copied().filter(|claim| claim.side == side).collect::<Vec<_>>()
        });
        let (size, totals) = (self.instance.size(), Totals::new(self));
        let territories = each_side(size, |side| {
            let is_contested = !claims[side.other()].is_empty();
            Territories::new(self, &totals, side, &claims[side], is_contested)
        });
        let partners = each_side(size, |side| {
            (!claims[side.other()].is_empty())
                .then(|| Partners::new(self, side, &territories[side]))
        });
        for side in [A, B] {
            let Some(partners) = &partners[side.other()] else { continue };
            let numbered: Vec<_> = claims[side]
                .iter()
                .copied()
                .enumerate()
                .filter(|(_, claim)| claim.amount > 0)
                .collect();
            let chunks = map_chunks(&numbered, numbered.len() * WORK_PER_CLAIM, budget, |chunk| {
                let mut meter =
                    Meter::new(self, &totals, side, &territories[side], partners, budget);
                let verdicts =
                    chunk.iter().map(|&(root, claim)| scan::judge(&mut meter, root, claim));
                Some((verdicts.collect::<Option<Vec<_>>>()?, meter.work()))
            })?;
            for chunk in chunks {
                let (verdicts, work) = chunk?;
                certificate.verdicts.extend(verdicts);
                certificate.work += work;
            }
            certificate.work += 16 * self.instance.free(side.other()).len();
        }
        Some(certificate)
    }
}
