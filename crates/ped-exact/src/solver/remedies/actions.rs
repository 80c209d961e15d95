//! What each remedy does. Each says whether it has given rounds something new to work on.

use std::cell::OnceCell;

use ped_core::Stop;
use ped_search::{A, B, Move, Search};

use super::symptoms::{is_balanced, is_blind};
use crate::Options;
use crate::couples::CoupleSearch;
use crate::program::UNIT;
use crate::relaxation::{LANDMARK_SIDE, Offer};
use crate::solver::Tuning;
use crate::solver::dual::{SPARE_DEBTORS, most_debtors};
use crate::solver::round::{Effort, Findings, Sequel};
use crate::solver::schedule::{self, End, Schedule, Sharing};
use crate::solver::standing::{Run, Standing};

/// The work for branching, and the least for local search. Each fruitless cycle doubles both.
pub(super) const FIRST_BRANCHING: usize = 1 << 22;
const FIRST_SHAKING: usize = 1 << 16;
/// Before the first prices, local search gets this much work for each node that has lost a link,
/// but no more than that much for each node.
const SHAKING_PER_FAULT: usize = 2000;
const SHAKING_PER_NODE: usize = 512;
/// Each cycle doubles the excerpt, this many times at most, and an excerpt gets this many rounds.
const EXCERPT_DOUBLINGS: usize = 3;
const EXCERPT_ROUNDS: usize = 30;
/// The work of the cheapest pass over a pair, for each node.
const WORK_PER_PASS: usize = 4;
/// Landmarks for each edge of the gap. Each earns about half an edge, and not all can be drawn on.
const LANDMARKS_PER_EDGE: f64 = 4.0;
/// For this many fruitless cycles, only the side of the landmarks has debtors.
const LANDMARKS_ALONE: usize = 2;
/// The search over couples is sure to finish in the end, so it gets this many times the work of
/// all else, and at least that much at a time.
const COUPLES_SHARE: usize = 16;
const LEAST_COUPLES_WORK: usize = 1 << 20;

/// What the remedies remember of their earlier use.
#[derive(Default)]
pub(in crate::solver) struct Memory<'p> {
    pub(super) all_named: bool,
    pub(super) has_landmarks: bool,
    pub(super) has_shared_by_child: bool,
    pub(super) couples: Option<CoupleSearch<'p>>,
    pub(super) couples_size: OnceCell<usize>,
    pub(super) are_couples_done: bool,
    couples_work: usize,
    /// The kept edges at which an excerpt last held every loose piece. Another would be the same.
    pub(super) excerpted_at: Option<usize>,
    /// What the remedy under way has counted.
    pub(in crate::solver) counts: Vec<(&'static str, usize)>,
}

pub(super) fn name_all_pairs(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    schedule.memory.all_named = true;
    let bound = schedule.dual.name_everyone(schedule.standing)?;
    // New pairs come with poor prices, and rounds are brisk as long as they mend those.
    schedule.findings.bound = schedule.findings.bound.max(bound);
    Ok(true)
}

pub(super) fn appoint_landmarks(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let gap = schedule.gap();
    let count = (LANDMARKS_PER_EDGE * gap) as usize + SPARE_DEBTORS;
    let (dual, standing) = (&mut schedule.dual, &mut *schedule.standing);
    let troubled = dual.ledger.troubled(UNIT / 4);
    let landmarks = dual.relaxation.appoint_landmarks(
        standing.best(),
        &troubled,
        gap,
        count,
        standing.run.budget,
    );
    let (credit, work) = landmarks.ok_or(Stop::Interrupted)?;
    standing.run.work += work;
    schedule.memory.has_landmarks = true;
    schedule.memory.counts = vec![("edges of credit", (credit / UNIT) as usize)];
    Ok(true)
}

/// With few labels construction errs often, and prices around a poor matching are wasted.
pub(in crate::solver) fn search_before_pricing(standing: &mut Standing<'_>) -> Result<(), Stop> {
    if standing.run.tuning.shortcuts {
        let focus = standing.search.dissatisfied();
        let patience =
            (SHAKING_PER_FAULT * focus.len()).min(SHAKING_PER_NODE * standing.instance.size());
        standing.search.persevere(&focus, patience);
        standing.run.work += patience;
        standing.record("local search", &[]);
    }
    standing.carry_on()
}

pub(super) fn search_locally(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let (is_blind, thrift) = (is_blind(schedule), thrift(schedule));
    let (standing, findings) = (&mut *schedule.standing, &schedule.findings);
    // A blind solution says nothing of where to look, and is the poorer use of the time.
    let (focus, work) = if is_blind {
        (standing.search.dissatisfied(), findings.work / thrift)
    } else {
        let troubled = schedule.dual.ledger.troubled(UNIT / 4);
        ([troubled, findings.usage.moved.clone()].concat(), findings.work / 4)
    };
    let (kept, patience) = (standing.kept(), work.max(FIRST_SHAKING << schedule.fruitless));
    let moves = standing.search.persevere(&focus, patience);
    standing.run.work += patience;
    schedule.dual.follow(standing, moves);
    Ok(standing.kept() > kept)
}

/// By how much to cut a search that a blind solution cannot guide. While the bound rises from cycle
/// to cycle, the time is better spent on that.
fn thrift(schedule: &Schedule<'_, '_>) -> usize {
    if is_blind(schedule) && schedule.cycles > 0 && schedule.fruitless == 0 { 8 } else { 1 }
}

pub(super) fn relocate(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let thrift = thrift(schedule);
    let (standing, findings) = (&mut *schedule.standing, &schedule.findings);
    let (kept, patience) = (standing.kept(), findings.work / thrift);
    let moves = standing.search.relocate(&findings.usage.moved, patience);
    standing.run.work += patience;
    schedule.dual.follow(standing, moves);
    Ok(standing.kept() > kept)
}

/// While excerpts cost less than a pass over the whole pair, which credit needs, larger ones follow.
pub(super) fn solve_excerpts(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let kept = schedule.standing.kept();
    for doublings in schedule.cycles.min(EXCERPT_DOUBLINGS)..=EXCERPT_DOUBLINGS {
        solve_excerpt(schedule, doublings);
        let is_cheap =
            schedule.standing.run.work < WORK_PER_PASS * schedule.standing.instance.size();
        if !is_cheap || schedule.memory.excerpted_at.is_some() {
            break;
        }
        schedule.standing.carry_on()?;
    }
    Ok(schedule.standing.kept() > kept)
}

/// Rematches the loose pieces among themselves, with this same solver. Only the matching is kept.
fn solve_excerpt(schedule: &mut Schedule<'_, '_>, doublings: usize) {
    let suspects = if is_blind(schedule) { &[] } else { &schedule.findings.usage.wild_nodes[..] };
    let standing = &mut *schedule.standing;
    let kept = standing.kept();
    let Run { tuning, budget, .. } = standing.run;
    let size = tuning.excerpt_size << doublings;
    let excerpt = standing.search.excerpt(suspects, size);
    let is_complete = excerpt.problem.free(A).len().max(excerpt.problem.free(B).len()) < size;
    schedule.memory.excerpted_at = is_complete.then_some(kept);
    let options = Options::default().seed(standing.run.rounds as u64).rounds(EXCERPT_ROUNDS);
    let search = Search::starting_from(&excerpt.problem, &excerpt.start, options.seed, budget);
    let run = Run {
        is_excerpt: true,
        ..Run::new(&options, Tuning { couples_size: 0, ..tuning }, budget, standing.run.since)
    };
    let mut small = Standing { instance: &excerpt.problem, search, run };
    schedule::run(&mut small, Sharing::Fitted);
    standing.run.work += small.run.work_so_far();
    schedule.memory.counts =
        vec![("free nodes", excerpt.problem.free(A).len()), ("rounds", small.run.rounds)];
    let moves = standing.search.adopt(&excerpt.nodes(), &excerpt.pairs(small.best()));
    schedule.dual.follow(standing, moves);
}

pub(super) fn grant_credit(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    // Debtors on the other side cost the landmarks some of their credit, so they come last.
    let keeps_to_landmarks = schedule.memory.has_landmarks && schedule.fruitless < LANDMARKS_ALONE;
    let offer = Offer {
        side: keeps_to_landmarks.then_some(LANDMARK_SIDE),
        most: most_debtors(schedule.gap()),
        has_room: !is_balanced(schedule.standing),
    };
    // A whole solution, if branching has just left one, blames fewer nodes than a fractional one.
    let Findings { usage, whole, subproblems, .. } = &schedule.findings;
    let usage = if *subproblems > 0 && whole.hub_links() > 0 { whole } else { usage };
    let grant = schedule.dual.grant_credit(schedule.standing, usage, offer)?;
    schedule.memory.counts =
        vec![("applicants", grant.applicants), ("wide territories", grant.wide)];
    Ok(true)
}

pub(super) fn round_off(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    special_round(schedule, Effort { sequel: Sequel::Rounding, ..schedule.effort() })
}

pub(super) fn branch(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let sequel = Sequel::Branching(FIRST_BRANCHING << schedule.fruitless);
    special_round(schedule, Effort { radius: 2, sequel, ..schedule.effort() })
}

/// Runs a schedule with prices of its own. The present ones, and their credit, wait for it.
pub(super) fn share_by_child(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    schedule.memory.has_shared_by_child = true;
    let standing = &mut *schedule.standing;
    let as_it_is = |node| Move { node, earlier: standing.best().mate(A, node) };
    let (mut moves, kept) =
        (Vec::from_iter(standing.instance.free(A).map(as_it_is)), standing.kept());
    match schedule::run(standing, Sharing::ByChild) {
        End::Stop(Stop::Exhausted) => {}
        end => return Err(end),
    }
    moves.retain(|change| standing.best().mate(A, change.node) != change.earlier);
    schedule.dual.follow(standing, moves);
    Ok(standing.kept() > kept)
}

pub(super) fn widen(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let (usual, more) = (schedule.effort(), schedule.fruitless);
    special_round(
        schedule,
        Effort { radius: 1 + more, sweeps: usual.sweeps * (1 + more / 2), ..usual },
    )
}

fn special_round(schedule: &mut Schedule<'_, '_>, effort: Effort) -> Result<bool, End> {
    let kept = schedule.standing.kept();
    let outcome = schedule.round(effort);
    schedule.memory.counts = schedule.findings.counts(&schedule.dual);
    outcome?;
    Ok(schedule.standing.kept() > kept)
}

pub(super) fn search_couples(schedule: &mut Schedule<'_, '_>) -> Result<bool, End> {
    let (standing, memory) = (&mut *schedule.standing, &mut schedule.memory);
    standing.run.begin_round()?;
    let due = COUPLES_SHARE * (standing.run.work_so_far() - memory.couples_work);
    let work = due
        .saturating_sub(memory.couples_work)
        .max(memory.couples_work / 4)
        .max(LEAST_COUPLES_WORK);
    let search = memory.couples.get_or_insert_with(|| CoupleSearch::new(standing.instance));
    let progress = search.advance(standing.best(), work, standing.run.budget);
    memory.couples_work += progress.work;
    memory.are_couples_done = progress.work + progress.nodes == 0;
    memory.counts = vec![("subproblems", progress.nodes)];
    standing.run.work += progress.work;
    standing.bound_by_edges(progress.most_kept);
    if let Some(pairs) = progress.better {
        let everyone: Vec<_> = standing.instance.free(A).map(|node| (A, node)).collect();
        let moves = standing.search.adopt(&everyone, &pairs);
        schedule.dual.follow(standing, moves);
    }
    Ok(false)
}
