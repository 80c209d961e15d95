//! When each remedy applies.

use ped_search::{A, B};

use super::actions::FIRST_BRANCHING;
use crate::couples::CoupleSearch;
use crate::relaxation::slots_of_all_pairs;
use crate::solver::Standing;
use crate::solver::schedule::{Schedule, Sharing};

/// After this many fruitless cycles in a row, each with more effort, the relaxation is given up.
const PATIENCE: usize = 10;
/// A round that leaves more than this share of the gap is too slow for a tiny pair.
const SLOW: f64 = 0.4;
/// A solution is blind if it sends this many links through far hubs for each edge that it gains,
/// and one for so many kept edges.
const BLIND: f64 = 32.0;
const KEPT_PER_FAR_LINK: usize = 100;
/// Branching closes a gap of a few edges at best, and a restart pays only for a wider one.
const NARROW_GAP: f64 = 4.0;
/// One pedigree is a mere part of the other if that has lost this many times more links.
const LOPSIDED: usize = 3;
/// An excerpt saves time only if the whole is this many times larger.
const EXCERPTS_IN_WHOLE: usize = 4;
/// A share of the links that is too small to matter: one in this many.
const FEW: usize = 16;
/// The search over couples needs some hundred sweeps for its first bound. Cheaper remedies get the
/// work of this many first.
const SWEEPS_BEFORE_COUPLES: usize = 20;

/// Whether the relaxation may still close the gap.
pub(super) fn has_hope(schedule: &Schedule<'_, '_>) -> bool {
    // Once the search over couples is well ahead, it is left to finish.
    let is_overtaken = schedule.memory.couples.is_some()
        && schedule.gap() > schedule.standing.unproved_edges() + NARROW_GAP;
    schedule.fruitless < PATIENCE && !is_overtaken
}

fn uses_hubs(schedule: &Schedule<'_, '_>) -> bool {
    schedule.findings.usage.hub_links() > 0
}

pub(super) fn is_fractional(schedule: &Schedule<'_, '_>) -> bool {
    schedule.findings.usage.fractional > 0
}

pub(super) fn is_slow(schedule: &Schedule<'_, '_>) -> bool {
    schedule.findings.gap_left > SLOW
}

/// Whether the last solution went wild so widely that it says little about who is who.
pub(super) fn is_blind(schedule: &Schedule<'_, '_>) -> bool {
    let far_links = schedule.findings.usage.far_link_count();
    far_links as f64 > BLIND * schedule.gap()
        && KEPT_PER_FAR_LINK * far_links > schedule.standing.kept()
}

fn is_tiny(standing: &Standing<'_>) -> bool {
    let (instance, most) = (standing.instance, standing.run.tuning.few_slots);
    slots_of_all_pairs(instance) <= most
}

/// Whether neither pedigree is a mere part of the other, as a reconstruction is of the truth.
pub(super) fn is_balanced(standing: &Standing<'_>) -> bool {
    let lost = [A, B].map(|side| standing.instance.graphs[side].edge_count() - standing.kept());
    lost[A].max(lost[B]) <= LOPSIDED * lost[A].min(lost[B]) + standing.kept() / FEW
}

/// Whether the links to labels are too few to pay for the differences among all the others.
pub(in crate::solver) fn lacks_labels(standing: &Standing<'_>) -> bool {
    let (instance, graph) = (standing.instance, &standing.instance.graphs[A]);
    let to_labels: usize = instance.labelled().map(|label| graph.degree(label)).sum();
    FEW * to_labels < graph.edge_count() && is_balanced(standing) && !is_tiny(standing)
}

pub(super) fn wants_all_pairs(schedule: &Schedule<'_, '_>) -> bool {
    uses_hubs(schedule) && !schedule.memory.all_named && is_tiny(schedule.standing)
}

pub(super) fn wants_landmarks(schedule: &Schedule<'_, '_>) -> bool {
    schedule.sharing == Sharing::Even
        && !schedule.memory.has_landmarks
        && (lacks_labels(schedule.standing) || (is_slow(schedule) && is_blind(schedule)))
}

/// A narrow gap is more often the bound's fault, so the other remedies get a cycle first.
pub(super) fn wants_relocation(schedule: &Schedule<'_, '_>) -> bool {
    has_hope(schedule)
        && schedule.standing.run.tuning.shortcuts
        && schedule.findings.usage.far_link_count() > 0
        && !is_tiny(schedule.standing)
        && (schedule.gap() > NARROW_GAP || schedule.fruitless > 0)
}

/// Where one pedigree is a mere part of the other, most of that one is loose.
pub(super) fn wants_excerpt(schedule: &Schedule<'_, '_>) -> bool {
    let standing = &schedule.standing;
    has_hope(schedule)
        && !standing.run.is_excerpt
        && schedule.memory.excerpted_at != Some(standing.kept())
        && schedule.findings.usage.far_link_count() > 0
        && standing.instance.free(A).len() > EXCERPTS_IN_WHOLE * standing.run.tuning.excerpt_size
        && is_balanced(standing)
}

pub(super) fn wants_credit(schedule: &Schedule<'_, '_>) -> bool {
    has_hope(schedule) && uses_hubs(schedule) && schedule.sharing != Sharing::ByChild
}

/// While hubs are in use they are the likelier cause, so they get a cycle first.
pub(super) fn wants_branching(schedule: &Schedule<'_, '_>) -> bool {
    has_hope(schedule)
        && is_fractional(schedule)
        && (!uses_hubs(schedule) || (schedule.gap() < NARROW_GAP && schedule.fruitless > 0))
}

/// Loose pieces far apart make small parts, and they gain most by being wild only in part.
pub(super) fn wants_early_branching(schedule: &Schedule<'_, '_>) -> bool {
    has_hope(schedule)
        && is_fractional(schedule)
        && uses_hubs(schedule)
        && schedule.findings.work < FIRST_BRANCHING
        && schedule.dual.relaxation.debtor_count() == 0
        && is_balanced(schedule.standing)
        && !is_tiny(schedule.standing)
}

pub(super) fn wants_couples(schedule: &Schedule<'_, '_>) -> bool {
    let (standing, memory) = (&schedule.standing, &schedule.memory);
    let size = *memory.couples_size.get_or_init(|| CoupleSearch::size(standing.instance));
    // It takes a long turn, which must not interrupt credit that is closing the last few edges.
    let is_closing = schedule.fruitless == 0
        && schedule.gap() < NARROW_GAP
        && schedule.dual.relaxation.debtor_count() > 0;
    size < standing.run.tuning.couples_size
        && !is_closing
        && !memory.are_couples_done
        && schedule.sharing != Sharing::ByChild
        && (!has_hope(schedule) || standing.run.work_so_far() >= SWEEPS_BEFORE_COUPLES * size)
}

/// Its first prices are poor everywhere, so the pair must fit one region.
pub(super) fn wants_sharing_by_child(schedule: &Schedule<'_, '_>) -> bool {
    let (standing, run) = (&schedule.standing, &schedule.standing.run);
    may_share_otherwise(schedule)
        && schedule.fruitless >= run.tuning.patience_with_fitted.min(1)
        && !is_blind(schedule)
        && !schedule.memory.has_shared_by_child
        && !run.is_excerpt
        && standing.instance.size() <= run.tuning.largest_region
}

pub(super) fn wants_even_sharing(schedule: &Schedule<'_, '_>) -> bool {
    let is_stuck = schedule.fruitless >= schedule.standing.run.tuning.patience_with_fitted
        || (is_blind(schedule) && schedule.gap() > NARROW_GAP);
    is_stuck && may_share_otherwise(schedule)
}

fn may_share_otherwise(schedule: &Schedule<'_, '_>) -> bool {
    schedule.sharing == Sharing::Fitted
        && schedule.findings.usage.far_link_count() > 0
        && schedule.memory.couples.is_none()
        && is_balanced(schedule.standing)
}
