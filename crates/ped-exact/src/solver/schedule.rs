//! What to try next.
//!
//! Rounds follow one another for as long as they close the gap briskly. When one does not, the next
//! of the [remedies](super::remedies) that applies is used, and rounds go on. A *cycle* is one pass
//! through that list, and each cycle tries harder than the last. The search is exhausted when a
//! cycle finds no remedy that applies.

use ped_core::Stop;

use super::Standing;
use super::dual::Dual;
use super::remedies::{self, REMEDIES};
use super::round::{self, BRISK, Effort, Findings, Sequel};
use crate::relaxation::MAX_NODES;

/// A check of credit that multiplies the gap by this much has corrected it, and not failed to close it.
const CORRECTION: f64 = 2.0;
/// A cycle is fruitful if it is brisk as a whole, or takes this many edges off the gap.
const FRUITFUL: f64 = 0.25;
/// Each cycle adds the first round's sweeps to a round, up to this many times.
const MOST_SWEEPS: usize = 4;
/// A detour ends after this many fruitless cycles, or if its prices are this many edges behind the
/// best bound, which is more than branching makes up for.
const DETOUR_PATIENCE: usize = 4;
const BEHIND: f64 = 3.0;

/// How the price of far links is shared between the two sides, for the whole of one schedule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sharing {
    /// It falls on the side that has less to gain. Often that alone proves the matching.
    Fitted,
    /// One side pays for a child's first far link, and the other for its second. A loose piece can
    /// then no longer gain by being taken apart into single links.
    ByChild,
    /// Half on each side. Wherever a stranger's links differ, that is then a waste.
    Even,
}

impl Sharing {
    pub(super) fn first(standing: &Standing<'_>) -> Self {
        if remedies::lacks_labels(standing) { Self::Even } else { Self::Fitted }
    }
}

/// Why a schedule ends.
pub(super) enum End {
    Stop(Stop),
    Restart(Sharing),
}

impl From<Stop> for End {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// All that the remedies see and change.
pub(super) struct Schedule<'s, 'p> {
    pub(super) standing: &'s mut Standing<'p>,
    pub(super) dual: Dual<'p>,
    pub(super) sharing: Sharing,
    /// Those of the last round.
    pub(super) findings: Findings,
    /// The cycles so far, and how many of the last were not fruitful.
    pub(super) cycles: usize,
    pub(super) fruitless: usize,
    pub(super) memory: remedies::Memory<'p>,
}

/// Works until there is a reason to stop or to start again.
pub(super) fn run(standing: &mut Standing<'_>, sharing: Sharing) -> End {
    let Err(end) = Schedule::start(standing, sharing).and_then(|mut schedule| schedule.run());
    end
}

impl<'s, 'p> Schedule<'s, 'p> {
    fn start(standing: &'s mut Standing<'p>, sharing: Sharing) -> Result<Self, End> {
        standing.carry_on()?;
        if standing.instance.size() > MAX_NODES {
            return Err(Stop::Exhausted.into());
        }
        if sharing == Sharing::Even && standing.run.rounds == 0 {
            remedies::search_before_pricing(standing)?;
        }
        let dual = Dual::new(standing, sharing);
        standing.record("first prices", &[]);
        let dual = dual?;
        let findings = Findings { bound: dual.ledger.bound(), ..Findings::default() };
        let memory = remedies::Memory::default();
        Ok(Self { standing, dual, sharing, findings, cycles: 0, fruitless: 0, memory })
    }

    fn run(&mut self) -> Result<std::convert::Infallible, End> {
        self.rounds()?;
        if self.sharing == Sharing::ByChild {
            // Its first round names so many pairs that the gap may widen.
            self.rounds()?;
        }
        let mut least = f64::INFINITY;
        loop {
            let mut has_tried = false;
            least = least.min(self.gap());
            for remedy in &REMEDIES {
                if (remedy.applies)(self) {
                    has_tried = true;
                    if self.apply(remedy)? {
                        self.rounds()?;
                    }
                }
            }
            // Some remedies wait for a fruitless cycle.
            if (!has_tried && self.fruitless > 0) || self.is_detour_over() {
                return Err(Stop::Exhausted.into());
            }
            let is_fruitful = self.gap() < (BRISK * least).max(least - FRUITFUL);
            self.fruitless = if is_fruitful { 0 } else { self.fruitless + 1 };
            self.cycles += 1;
        }
    }

    /// Sharing by child is a detour from another schedule. It ends when it brings nothing, and
    /// sooner if its bound is far behind what is known.
    fn is_detour_over(&self) -> bool {
        let is_behind = self.gap() > self.standing.unproved_edges() + BEHIND;
        self.sharing == Sharing::ByChild && (is_behind || self.fruitless >= DETOUR_PATIENCE)
    }

    /// Says whether the remedy has given rounds something new to work on.
    fn apply(&mut self, remedy: &remedies::Remedy) -> Result<bool, End> {
        let outcome = (remedy.apply)(self);
        let counts = std::mem::take(&mut self.memory.counts);
        self.standing.record(remedy.name, &counts);
        self.standing.carry_on()?;
        outcome
    }

    /// Runs rounds until one neither is brisk nor improves the matching. An urgent remedy does not
    /// wait for that.
    fn rounds(&mut self) -> Result<(), End> {
        let (mut may_settle, mut may_correct, mut is_unchecked) = (true, true, false);
        loop {
            for remedy in &REMEDIES {
                if (remedy.is_urgent)(self) && (remedy.applies)(self) {
                    self.apply(remedy)?;
                }
            }
            let (gap, kept) = (self.gap(), self.standing.kept());
            let outcome = self.round(self.effort());
            self.standing.record("round", &self.findings.counts(&self.dual));
            outcome?;
            self.findings.gap_left = self.gap() / gap;
            // A gap that rested on unchecked credit is no standard for one that does not.
            let is_correction = std::mem::replace(&mut is_unchecked, self.findings.is_unchecked)
                && self.findings.gap_left > CORRECTION;
            let is_brisk = self.findings.is_promising()
                || self.standing.kept() > kept
                || (is_correction && std::mem::take(&mut may_correct));
            // Where credit was cut, the debt must first find its way elsewhere.
            if !(is_brisk || self.findings.broken_promises > 0 && std::mem::take(&mut may_settle)) {
                return Ok(());
            }
        }
    }

    /// The effort of an ordinary round.
    pub(super) fn effort(&self) -> Effort {
        let sweeps = self.standing.run.tuning.sweeps * (1 + self.cycles).min(MOST_SWEEPS);
        Effort { radius: 1, opens_all: false, sweeps, sequel: Sequel::Nothing }
    }

    pub(super) fn round(&mut self, effort: Effort) -> Result<(), Stop> {
        self.standing.run.begin_round()?;
        if self.dual.relaxation.is_overgrown() {
            self.dual = Dual::new(self.standing, self.sharing)?;
        }
        round::run(self.standing, &mut self.dual, effort, &mut self.findings)
    }

    /// By how many edges the last round's bound exceeds the best matching.
    pub(super) fn gap(&self) -> f64 {
        self.standing.gap(self.findings.bound)
    }
}
