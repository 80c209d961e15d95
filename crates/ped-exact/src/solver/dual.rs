//! The relaxation together with its ledger, kept in step with the best matching.

use ped_core::Stop;
use ped_search::{A, B, Move, NONE};

use super::Standing;
use super::schedule::Sharing;
use crate::relaxation::{Bonuses, Certificate, FarHubs, Grant, Ledger, Offer, Relaxation, Usage};

/// New debtors for each edge of the gap. More would crowd each other's territories.
const DEBTORS_PER_EDGE: f64 = 8.0;
/// However narrow the gap, this many debtors or landmarks may be tried.
pub(super) const SPARE_DEBTORS: usize = 32;

/// The most new debtors for a gap of so many edges.
pub(super) fn most_debtors(gap: f64) -> usize {
    (DEBTORS_PER_EDGE * gap) as usize + SPARE_DEBTORS
}

pub(super) struct Dual<'p> {
    pub(super) relaxation: Relaxation<'p>,
    pub(super) ledger: Ledger,
}

impl<'p> Dual<'p> {
    /// First prices around the best matching.
    pub(super) fn new(standing: &mut Standing<'p>, sharing: Sharing) -> Result<Self, Stop> {
        let mut dual = Self::unaudited(standing, sharing, Bonuses::default())?;
        dual.audit(standing)?;
        Ok(dual)
    }

    /// The same with bonuses, before the bound has been taken in.
    pub(super) fn unaudited(
        standing: &mut Standing<'p>,
        sharing: Sharing,
        bonuses: Bonuses,
    ) -> Result<Self, Stop> {
        let (best, budget) = (standing.best(), standing.run.budget);
        let far = match sharing {
            Sharing::Fitted => FarHubs::fitted(standing.instance, best),
            Sharing::ByChild => FarHubs::by_child(standing.instance, best),
            Sharing::Even => FarHubs::even(standing.instance),
        };
        let relaxation =
            Relaxation::around(standing.instance, best, far, bonuses, standing.run.tuning, budget)
                .ok_or(Stop::Interrupted)?;
        let ledger = Ledger::new(&relaxation, best, budget).ok_or(Stop::Interrupted)?;
        standing.run.work += 8 * relaxation.size();
        Ok(Self { relaxation, ledger })
    }

    /// Follows changes to the best matching, whose pairs must all be candidates.
    pub(super) fn follow(&mut self, standing: &Standing<'_>, moves: Vec<Move>) {
        for Move { node, earlier } in moves {
            let partner = standing.best().mate(A, node);
            let nodes = [(A, node), (B, earlier), (B, partner)];
            self.relaxation.mark_changed(nodes.into_iter().filter(|&(_, node)| node != NONE));
            if partner != NONE {
                self.relaxation.add_candidate(node, partner);
            }
        }
    }

    /// Makes every pair a candidate, and returns the bound that this leaves.
    pub(super) fn name_everyone(&mut self, standing: &mut Standing<'_>) -> Result<i128, Stop> {
        self.relaxation.name_everyone();
        self.audit(standing)?;
        Ok(self.ledger.bound())
    }

    /// Offers credit to those whom `usage` takes through hubs, as far as `offer` goes.
    pub(super) fn grant_credit(
        &mut self,
        standing: &mut Standing<'_>,
        usage: &Usage,
        offer: Offer,
    ) -> Result<Grant, Stop> {
        let (best, budget) = (standing.best(), standing.run.budget);
        let grant = self.relaxation.grant_credit(best, usage, offer, budget);
        let grant = grant.ok_or(Stop::Interrupted)?;
        standing.run.work += grant.work;
        Ok(grant)
    }

    /// Brings the ledger up to date. Its bound counts at once only if nobody has credit.
    pub(super) fn audit(&mut self, standing: &mut Standing<'_>) -> Result<(), Stop> {
        let work = self.ledger.catch_up(&mut self.relaxation, standing.best(), standing.run.budget);
        standing.run.work += work.ok_or(Stop::Interrupted)?;
        if self.relaxation.debtor_count() == 0 {
            standing.bound_by(self.ledger.bound());
        }
        standing.carry_on()
    }

    /// Checks the debtors' credit, so that the ledger's bound counts.
    pub(super) fn certify(&mut self, standing: &mut Standing<'_>) -> Result<Certificate, Stop> {
        self.audit(standing)?;
        let certificate = self.relaxation.certify(standing.run.budget).ok_or(Stop::Interrupted)?;
        standing.run.work += certificate.work;
        standing.bound_by(self.ledger.bound() + certificate.shortfall());
        standing.carry_on().map(|()| certificate)
    }
}
