//! One round: open the prices around the gaps, optimise them, and learn from the solution.

use ped_core::Stop;
use ped_search::{Node, Pace, Side};

use super::dual::Dual;
use super::standing::Goal;
use super::{Standing, branching};
use crate::parallel::map_each;
use crate::program::{Outcome, Price};
use crate::relaxation::{Part, Region, Usage};

/// One part in this many of a grain is left alone, in all, when the troubled nodes are chosen.
const NEGLIGIBLE: Price = 4;
/// The same for the gap that a round's parts may leave between them. It is less, or they would be
/// chosen again.
const SETTLED: Price = 10;
/// A round is brisk if it leaves less than this share of the gap.
pub(super) const BRISK: f64 = 0.88;
/// Writing a program out and reading it back costs about this many sweeps over it.
const SWEEPS_PER_EXTRACTION: usize = 16;
/// A region has about this many nodes for each that it is grown from.
const NODES_PER_CENTRE: usize = 4;

/// How hard a round tries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// How many links from a gap prices are open.
    pub(super) radius: usize,
    /// Whether instead all are open, those of the far hubs too, if the instance fits one region.
    pub(super) opens_all: bool,
    pub(super) sweeps: usize,
    pub(super) sequel: Sequel,
}

/// What a round does with its parts once their prices are optimised.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sequel {
    Nothing,
    /// Looks for whole solutions near the fractional ones.
    Rounding,
    /// Branches, with about this much work.
    Branching(usize),
}

/// What a round found.
#[derive(Default)]
pub(super) struct Findings {
    /// What the solutions of the parts that kept a gap make use of.
    pub(super) usage: Usage,
    /// The same for the whole solutions that rounding or branching came to.
    pub(super) whole: Usage,
    /// The bound of its prices, with the debtors' shortfall if that was measured.
    pub(super) bound: i128,
    /// The share of the gap that it left.
    pub(super) gap_left: f64,
    /// The gap that it left, in hundredths of an edge.
    pub(super) hundredths: usize,
    pub(super) open_nodes: usize,
    /// Whether it left closed what the round before had moved.
    pub(super) is_narrow: bool,
    /// The parts that the gradient method took over.
    pub(super) gradient_parts: usize,
    pub(super) broken_promises: usize,
    /// Whether the bound rests on credit that was not checked.
    pub(super) is_unchecked: bool,
    pub(super) subproblems: usize,
    /// That of optimising the prices.
    pub(super) work: usize,
}

impl Findings {
    /// Whether another round is worth its work: this one was brisk, or the next will open more.
    pub(super) fn is_promising(&self) -> bool {
        self.gap_left < BRISK || self.is_narrow
    }

    /// For the statistics.
    pub(super) fn counts(&self, dual: &Dual<'_>) -> Vec<(&'static str, usize)> {
        vec![
            ("gap in hundredths", self.hundredths),
            ("open", self.open_nodes),
            ("gradient parts", self.gradient_parts),
            ("candidates", dual.relaxation.candidate_count()),
            ("fractional", self.usage.fractional),
            ("hub links", self.usage.hub_links()),
            ("debtors", dual.relaxation.debtor_count()),
            ("broken promises", self.broken_promises),
            ("subproblems", self.subproblems),
        ]
    }
}

/// Replaces the `findings` of the last round by those of a new one.
pub(super) fn run(
    standing: &mut Standing<'_>,
    dual: &mut Dual<'_>,
    effort: Effort,
    findings: &mut Findings,
) -> Result<(), Stop> {
    let budget = standing.run.budget;
    dual.audit(standing)?;
    let gap_before = standing.gap(dual.ledger.bound().min(findings.bound));
    // What a brisk round has moved is mostly settled, unless it was to draw on credit.
    let is_settled = findings.gap_left < BRISK && dual.relaxation.debtor_count() == 0;
    let moved = if is_settled { &[] } else { &findings.usage.moved[..] };
    let region = choose_region(standing, dual, moved, effort);
    *findings = Findings {
        is_narrow: moved.len() < findings.usage.moved.len(),
        open_nodes: region.members().len(),
        bound: findings.bound,
        ..Findings::default()
    };
    let owners = dual.relaxation.owners_near(region.members());
    let extract = dual.relaxation.extract(standing.best(), &region, &owners, budget);
    let (mut parts, beside) = extract.ok_or(Stop::Interrupted)?;
    let outside = beside + dual.ledger.bound_without(&owners);

    let outcomes = descend(standing, &mut parts, effort.sweeps);
    for (part, outcome) in parts.iter().zip(outcomes) {
        findings.work += part.descent.work() + SWEEPS_PER_EXTRACTION * part.program.size();
        findings.gradient_parts += usize::from(part.descent.follows_gradient());
        if outcome != Outcome::Reached {
            findings.usage.add(&dual.relaxation, part, part.descent.values());
        }
    }
    standing.run.work += findings.work;
    dual.relaxation.store(&parts);
    dual.relaxation.mark_changed(region.members().iter().copied());

    // Credit is checked, and branching done, while the candidates are still those of the parts.
    let certificate = match matches!(effort.sequel, Sequel::Branching(_))
        || is_worth_pricing(standing, dual, gap_before)?
    {
        true => Some(dual.certify(standing)?),
        false => None,
    };
    if let Some(certificate) = &certificate {
        findings.bound = dual.ledger.bound() + certificate.shortfall();
        if let Sequel::Branching(allowance) = effort.sequel {
            let search = branching::run(
                standing,
                dual,
                &mut parts,
                outside,
                certificate.shortfall(),
                allowance,
            )?;
            findings.subproblems = search.subproblems;
            findings.whole = search.usage;
            learn(standing, dual, &findings.whole);
        }
        findings.broken_promises = dual.relaxation.mend_promises(certificate);
    }
    let before_naming = (dual.relaxation.debtor_count() > 0).then(|| dual.ledger.bound());
    learn(standing, dual, &findings.usage);
    if effort.sequel == Sequel::Rounding {
        findings.whole = round_off(standing, dual, &mut parts);
        learn(standing, dual, &findings.whole);
    }
    dual.audit(standing)?;
    if certificate.is_none() {
        findings.is_unchecked = before_naming.is_some();
        findings.bound = before_naming.unwrap_or(dual.ledger.bound());
    }
    findings.hundredths = (100.0 * standing.gap(findings.bound)) as usize;
    Ok(())
}

/// Prices that are still closing the gap fast are not worth checking, since they will move.
fn is_worth_pricing(
    standing: &mut Standing<'_>,
    dual: &mut Dual<'_>,
    gap_before: f64,
) -> Result<bool, Stop> {
    if dual.relaxation.debtor_count() == 0 {
        return Ok(false);
    }
    dual.audit(standing)?;
    Ok(!(1.0..gap_before / 2.0).contains(&standing.gap(dual.ledger.bound())))
}

/// The surroundings of the gaps, and of the nodes that the last solutions `moved`.
fn choose_region(
    standing: &Standing<'_>,
    dual: &mut Dual<'_>,
    moved: &[(Side, Node)],
    effort: Effort,
) -> Region {
    let (largest, best) = (standing.run.tuning.largest_region, standing.best());
    if effort.opens_all && standing.instance.size() <= largest {
        return dual.relaxation.whole_region();
    }
    let hundredth = standing.gap(dual.ledger.bound()) / 100.0 * standing.grain() as f64;
    let mut centres = dual.ledger.troubled((standing.grain() / NEGLIGIBLE).max(hundredth as Price));
    centres.extend(moved);
    centres.sort_unstable();
    centres.dedup();
    // If they are too many for one region, they take turns.
    let turns = (NODES_PER_CENTRE * centres.len()).div_ceil(largest).max(1);
    let (turn, start) = (standing.run.rounds % turns, |turn: usize| turn * centres.len() / turns);
    let mut region = dual.relaxation.region(
        best,
        &centres[start(turn)..start(turn + 1)],
        effort.radius,
        largest,
    );
    dual.relaxation.name_rival_parents(best, &mut region);
    region
}

pub(super) fn settled_gap(standing: &Standing<'_>) -> Price {
    standing.grain() / SETTLED
}

/// Optimises the prices of each part until it is within its share of the gap that is allowed.
fn descend(standing: &Standing<'_>, parts: &mut [Part], sweeps: usize) -> Vec<Outcome> {
    let total: usize = parts.iter().map(|part| part.program.size()).sum();
    let (budget, settled) = (standing.run.budget, settled_gap(standing));
    map_each(parts, total * sweeps / 2, |part| {
        let share = (settled as f64 * part.program.size() as f64 / total as f64) as Price;
        let allowance = sweeps.saturating_mul(part.program.size());
        part.descent.run(
            &part.program,
            Some(part.target + share),
            allowance,
            &mut Pace::new(budget),
        )
    })
}

/// Nearly whole solutions of the parts that may hold a better matching.
fn round_off(standing: &mut Standing<'_>, dual: &Dual<'_>, parts: &mut [Part]) -> Usage {
    let (budget, salt, grain) = (standing.run.budget, standing.run.rounds as u64, standing.grain());
    let solutions = map_each(parts, standing.run.work, |part| {
        (part.excess() > grain / 2).then(|| part.sharpened(grain, salt, &mut Pace::new(budget)))
    });
    let mut usage = Usage::default();
    for (part, solution) in parts.iter().zip(solutions) {
        if let Some((values, work)) = solution {
            usage.add(&dual.relaxation, part, values.into_iter());
            standing.run.work += work;
        }
    }
    usage
}

/// Names the pairs that a solution reached for, and offers its pairs to the local search.
fn learn(standing: &mut Standing<'_>, dual: &mut Dual<'_>, usage: &Usage) {
    dual.relaxation.name_wanted(usage);
    if standing.run.goal == Goal::Distance && usage.differs_from(standing.best()) {
        let moves = standing.search.adopt(&usage.wild_nodes, &usage.suggestions(standing.instance));
        dual.follow(standing, moves);
    }
}
