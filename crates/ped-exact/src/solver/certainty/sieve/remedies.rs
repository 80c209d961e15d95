//! Bringing the gap of one wave below a bonus, by the remedies that prove a distance.

use ped_core::Stop;

use super::{Scope, Sieve};
use crate::program::UNIT;
use crate::relaxation::{Offer, slots_of_all_pairs};
use crate::solver::dual::most_debtors;
use crate::solver::round::{self, BRISK, Effort, Sequel};
use crate::solver::standing::Standing;

/// A round that leaves more than this share of the gap has stalled.
const STALLED: f64 = 0.96;
/// The work for branching, in the first cycle.
const BRANCHING: usize = 1 << 22;
/// Prices for all pairs take about this much work to settle. If that is not allowed, none are named.
const WORK_PER_SLOT: usize = 512;

impl Sieve<'_, '_, '_> {
    /// Fails with [`Stop::Proved`] if the gap is closed, and succeeds if nothing is asked any more.
    pub(super) fn close_gap(&mut self) -> Result<(), Stop> {
        match self.try_remedies() {
            Err(Stop::Exhausted) if self.asked.is_empty() => Ok(()),
            outcome => outcome,
        }
    }

    fn try_remedies(&mut self) -> Result<(), Stop> {
        self.dual.audit(&mut self.standing)?;
        self.last.bound = self.dual.ledger.bound();
        self.rounds()?;
        let (patience, usual) = (self.pass.patience, self.effort());
        let (mut cycles, mut fruitless, mut least) = (0, 0, f64::INFINITY);
        while fruitless <= 1 + patience {
            let asked = self.asked.len();
            least = least.min(self.gap());
            // A first pass should be quick: the next has less to look at.
            if self.pass.is_hasty && (self.defer() || self.last.gap_left < STALLED) {
                self.rounds()?;
                continue;
            }
            if self.uses_hubs() && !self.is_all_named && self.is_tiny() {
                self.is_all_named = true;
                self.last.bound = self.last.bound.max(self.dual.name_everyone(&mut self.standing)?);
                self.rounds()?;
            }
            if self.has_doubts() && self.round(Effort { sequel: Sequel::Rounding, ..usual })? {
                self.rounds()?;
            }
            if self.uses_hubs() {
                let most = most_debtors(self.gap_in_edges());
                let offer = Offer { side: None, most, has_room: false };
                self.dual.grant_credit(&mut self.standing, &self.last.usage, offer)?;
                self.rounds()?;
            }
            if self.last.usage.fractional > 0 && (patience > 0 || !self.has_doubts()) {
                let sequel = Sequel::Branching(BRANCHING << (fruitless + patience));
                self.round(Effort { radius: 2, sequel, ..usual })?;
            }
            // While ties keep turning up, a later pass has the time to wait for them.
            if cycles >= patience && (patience == 0 || self.asked.len() == asked) && self.defer() {
                self.rounds()?;
            } else if fruitless > 0 {
                self.round(Effort { radius: 1 + fruitless, sweeps: 2 * usual.sweeps, ..usual })?;
            }
            let is_fruitful = self.asked.len() < asked || self.gap() < BRISK * least;
            (cycles, fruitless) = (cycles + 1, if is_fruitful { 0 } else { fruitless + 1 });
        }
        Err(Stop::Exhausted)
    }

    fn effort(&self) -> Effort {
        let sweeps = self.inquiry.tuning.sweeps * (1 + self.pass.patience);
        let opens_all = self.pass.scope == Scope::Links;
        Effort { radius: 1, opens_all, sweeps, sequel: Sequel::Nothing }
    }

    /// Runs rounds until one is not brisk.
    fn rounds(&mut self) -> Result<(), Stop> {
        let mut may_settle = true;
        loop {
            let is_brisk = self.round(self.effort())? || self.last.is_promising();
            // Where credit was cut, the debt must first find its way elsewhere.
            if !(is_brisk || self.last.broken_promises > 0 && std::mem::take(&mut may_settle)) {
                return Ok(());
            }
        }
    }

    /// Says whether it has led to ties that explain much of the gap.
    fn round(&mut self, effort: Effort) -> Result<bool, Stop> {
        if self.asked.is_empty() {
            return Err(Stop::Exhausted);
        } else if self.inquiry.is_over(self.standing.run.work) {
            return Err(Stop::Interrupted);
        }
        self.standing.run.begin_round()?;
        let gap = self.gap();
        let outcome = round::run(&mut self.standing, &mut self.dual, effort, &mut self.last);
        self.last.gap_left = self.gap() / gap;
        self.counts.subproblems += self.last.subproblems;
        outcome?;
        Ok(self.pursue_doubts() as f64 > (1.0 - BRISK) * self.gap())
    }

    fn uses_hubs(&self) -> bool {
        self.last.usage.hub_links() > 0
    }

    fn is_tiny(&self) -> bool {
        let most = self.inquiry.tuning.few_slots << (2 * self.pass.patience).min(4);
        slots_of_all_pairs(self.standing.instance)
            <= most.min(self.inquiry.most_work / WORK_PER_SLOT)
    }

    fn gap_in_edges(&self) -> f64 {
        self.standing.gap(self.dual.ledger.bound()) * self.pass.bonus as f64 / UNIT as f64
    }

    pub(super) fn appoint_landmarks(&mut self) -> Result<(), Stop> {
        let (gap, Standing { search, run, .. }) = (self.gap_in_edges(), &mut self.standing);
        let (troubled, relaxation) = (self.dual.ledger.troubled(0), &mut self.dual.relaxation);
        let landmarks = relaxation.appoint_landmarks(
            search.pairing(),
            &troubled,
            gap,
            most_debtors(gap) / 2,
            run.budget,
        );
        run.work += landmarks.ok_or(Stop::Interrupted)?.1;
        Ok(())
    }
}
