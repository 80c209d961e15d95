//! The best matching and the best bound so far, and the record of the steps that led there.

use std::time::Instant;

use ped_core::{Budget, Step, Stop};
use ped_search::{Instance, Node, Pairing, Search};

use super::Tuning;
use crate::Options;
use crate::program::{Price, UNIT};

/// What the bound is to show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// That no matching keeps more edges than the best.
    Distance,
    /// That no matching is worth a whole bonus more than the best, which is known to be optimal.
    Margin { bonus: Price, is_reached: bool },
}

/// What outlasts the move from an instance to its kernel.
pub(super) struct Run<'r> {
    pub(super) options: &'r Options,
    pub(super) tuning: Tuning,
    pub(super) budget: &'r Budget,
    /// Whether the instance is an excerpt, whose bounds mean nothing to the caller.
    pub(super) is_excerpt: bool,
    pub(super) goal: Goal,
    /// No matching has a smaller distance.
    pub(super) lower_bound: usize,
    pub(super) steps: Vec<Step>,
    /// The rounds so far.
    pub(super) rounds: usize,
    /// The work of the step under way, and when it began.
    pub(super) work: usize,
    pub(super) since: Instant,
}

impl<'r> Run<'r> {
    pub(super) fn new(
        options: &'r Options,
        tuning: Tuning,
        budget: &'r Budget,
        since: Instant,
    ) -> Self {
        let steps = Vec::new();
        Self {
            options,
            tuning,
            budget,
            is_excerpt: false,
            goal: Goal::Distance,
            lower_bound: 0,
            steps,
            rounds: 0,
            work: 0,
            since,
        }
    }

    /// Counts a round, unless the caller's limit on them is reached.
    pub(super) fn begin_round(&mut self) -> Result<(), Stop> {
        if self.options.rounds.is_some_and(|most| self.rounds >= most) {
            return Err(Stop::Interrupted);
        }
        self.rounds += 1;
        Ok(())
    }

    /// The work of all finished steps.
    pub(super) fn work_so_far(&self) -> usize {
        self.steps.iter().map(|step| step.work as usize).sum()
    }
}

pub(super) struct Standing<'p> {
    pub(super) instance: &'p Instance,
    pub(super) search: Search<'p>,
    pub(super) run: Run<'p>,
}

impl<'p> Standing<'p> {
    /// The same run on an instance that loses the same links, from these of its `pairs`.
    pub(super) fn moved_to<'q>(self, instance: &'q Instance, pairs: &[[Node; 2]]) -> Standing<'q>
    where
        'p: 'q,
    {
        let Self { search, run, .. } = self;
        drop(search);
        let search = Search::starting_from(instance, pairs, run.options.seed, run.budget);
        Standing { instance, search, run }
    }

    pub(super) fn best(&self) -> &Pairing<'p> {
        self.search.pairing()
    }

    pub(super) fn kept(&self) -> usize {
        self.best().kept()
    }

    /// No matching keeps more edges.
    pub(super) fn most_kept(&self) -> usize {
        (self.instance.edge_count() - self.run.lower_bound) / 2
    }

    /// By how many edges the best bound so far exceeds the best matching.
    pub(super) fn unproved_edges(&self) -> f64 {
        (self.most_kept() - self.kept()) as f64
    }

    /// The least by which a matching that matters is worth more than the best: an edge or a bonus.
    pub(super) fn grain(&self) -> Price {
        match self.run.goal {
            Goal::Distance => UNIT,
            Goal::Margin { bonus, .. } => bonus,
        }
    }

    /// The worth of a matching that is just better than the best, in [`UNIT`]s.
    pub(super) fn worth_of_better(&self) -> i128 {
        self.kept() as i128 * i128::from(UNIT) + i128::from(self.grain())
    }

    /// A bound must be less than this, in [`UNIT`]s, to show anything new.
    pub(super) fn worth_to_refute(&self) -> i128 {
        match self.run.goal {
            Goal::Distance => self.most_kept() as i128 * i128::from(UNIT),
            Goal::Margin { .. } => self.worth_of_better(),
        }
    }

    pub(super) fn distance(&self) -> usize {
        self.instance.edge_count() - 2 * self.kept()
    }

    /// By how many [grains](Self::grain) a bound, in [`UNIT`]s, exceeds the best matching.
    pub(super) fn gap(&self, bound: i128) -> f64 {
        (bound - self.kept() as i128 * i128::from(UNIT)) as f64 / self.grain() as f64
    }

    /// Takes in a bound on the kept edges of all matchings, in [`UNIT`]s. Edges are whole, so it
    /// is rounded down.
    pub(super) fn bound_by(&mut self, bound: i128) {
        let is_enough = bound < self.worth_of_better();
        if let Goal::Margin { is_reached, .. } = &mut self.run.goal {
            return *is_reached |= is_enough;
        }
        self.bound_by_edges((bound / i128::from(UNIT)).min(self.most_kept() as i128) as usize);
    }

    pub(super) fn bound_by_edges(&mut self, most_kept: usize) {
        self.run.lower_bound = self.instance.edge_count() - 2 * most_kept.min(self.most_kept());
    }

    /// Reports the bounds, and says why to stop if the search is over.
    pub(super) fn carry_on(&self) -> Result<(), Stop> {
        if let Goal::Margin { is_reached, .. } = self.run.goal {
            let stop = is_reached.then_some(Stop::Proved);
            let stop = stop.or_else(|| self.run.budget.is_spent().then_some(Stop::Interrupted));
            return stop.map_or(Ok(()), Err);
        }
        let (lower, upper) = (self.run.lower_bound, self.distance());
        if !self.run.is_excerpt {
            self.run.budget.report(lower, upper);
        }
        if lower >= upper {
            Err(Stop::Proved)
        } else if (upper - lower) as f64 <= self.run.options.gap * upper as f64 {
            Err(Stop::GapReached)
        } else if self.run.budget.is_spent() {
            Err(Stop::Interrupted)
        } else {
            Ok(())
        }
    }

    /// Closes the step under way.
    pub(super) fn record(&mut self, method: &'static str, counts: &[(&'static str, usize)]) {
        let (now, upper, run) = (Instant::now(), self.distance(), &mut self.run);
        let (work, time) = (std::mem::take(&mut run.work), now - run.since);
        let step = Step::new(method, work as u64, time, run.lower_bound, upper);
        run.steps.push(with_counts(step, counts));
        run.since = now;
    }
}

/// `step` with those of `counts` that are not zero.
pub(super) fn with_counts(mut step: Step, counts: &[(&'static str, usize)]) -> Step {
    let counted = counts.iter().filter(|count| count.1 > 0);
    step.counts = counted.map(|&(name, count)| (name, count as u64)).collect();
    step
}
