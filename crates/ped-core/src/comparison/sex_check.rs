//! Whether much of a distance comes from the sexes of the unlabelled.

use super::{Comparison, support};
use crate::threads::{Block, map_blocks, together};
use crate::{Individual, Matching, Pair, Side, Solution};

/// A pair with at most this many individuals, on both sides together, is always given a glance.
const SMALL: usize = 5000;

/// A pair is suspect if the screen sees one part in this many of the gain that would matter. It
/// looks only one step ahead, and so sees a part of the truth.
const SEEN_PART: usize = 4;

/// What was found by matching a pair again while [ignoring sex](Pair::ignoring_sex).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SexCheck {
    /// The distance of the best matching found.
    pub distance: usize,
    /// Whether no matching that ignores sex does better.
    pub is_optimal: bool,
    /// The distance of that matching after [pruning](Pair::pruned), which is an upper bound.
    pub pruned_distance: usize,
    /// Whether ignoring sex gains much more than chance would.
    pub matters: bool,
}

/// How hard [`SexCheck::new`] asks a solver to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// A good matching is enough.
    Glance,
    /// The number will be shown, so it is worth a try at a proof.
    Search,
}

impl SexCheck {
    /// Screens `solution` for signs of made-up sexes, in linear time, and calls `solve` only if
    /// there are some or the pair is small. `None` if it was not called. `ped_exact::check_sexes`
    /// is this with the default solver.
    ///
    /// # Panics
    /// If `solution`, or what `solve` returns, is not a solution of its pair.
    pub fn new(
        pair: &Pair<'_>,
        solution: &Solution,
        solve: impl Fn(&Pair<'_>, Effort) -> Solution,
    ) -> Option<Self> {
        let unavoidable = pair.a().edge_count().abs_diff(pair.b().edge_count());
        if pair.ignores_sex() || solution.distance() == unavoidable {
            return None;
        }
        // Chance alone gains up to a tenth between unrelated pedigrees, and an edit or two anywhere.
        let telling_gain = |distance: usize| {
            (distance - unavoidable).div_ceil(10).max(distance / 50).max(distance.clamp(1, 4))
        };
        let is_small = pair.a().len() + pair.b().len() <= SMALL;
        let seen = visible_gain(pair, solution.matching());
        let is_suspect = SEEN_PART * seen >= telling_gain(solution.distance());
        if !is_small && !is_suspect {
            return None;
        }
        let sexless = pair.clone().ignoring_sex();
        let (mut found, mut effort) = (solve(&sexless, Effort::Glance), Effort::Glance);
        // Without sexes a search can take far longer, so a glance must first gain on one with them.
        if is_small
            && is_suspect
            && !found.is_optimal()
            && found.distance() + telling_gain(solution.distance()) / 2
                <= solve(pair, Effort::Glance).distance()
        {
            (found, effort) = (solve(&sexless, Effort::Search), Effort::Search);
        }
        let beats = |sexed: usize| found.distance() + telling_gain(sexed) <= sexed;
        // An unproved distance may be beaten by a better search alone, so the same one is made.
        let matters = beats(solution.distance())
            && (beats(solution.lower_bound()) || beats(solve(pair, effort).distance()));
        let best = std::cmp::min_by_key(&found, solution, |one| one.distance());
        let overlay = Comparison::new(&sexless, best.matching()).expect("a solution of the pair");
        Some(Self {
            distance: best.distance(),
            is_optimal: found.lower_bound() == best.distance(),
            pruned_distance: overlay.pruned_distance(),
            matters,
        })
    }
}

/// The edits saved if each unlabelled parent of A, alone, could take a partner of the other sex who
/// fits it better than any of its own. That partner must have mostly the same children, and gain by
/// it too. Both a misnamed half sibship and a couple whose ancestors are the wrong way round show so.
fn visible_gain(pair: &Pair<'_>, matching: &Matching) -> usize {
    let (a, b) = (pair.a(), pair.b());
    let matched_children = || {
        let mut counts = vec![0_u32; b.len()];
        for (parent, _) in b.edges().filter(|&(_, child)| matching.in_a(child).is_some()) {
            counts[parent.index()] += 1;
        }
        counts
    };
    let (support, matched_children) =
        together(a.len(), || support(pair, matching), matched_children);
    let support_of = |one: Option<Individual>| one.map_or(0, |one| support[one.index()] as usize);
    let gain = |parent, rivals: &mut Vec<Individual>| {
        let (elders, children) = (a.parents(parent).into_iter().flatten(), a.children(parent));
        if support_of(Some(parent)) == elders.clone().count() + children.len() {
            return 0;
        }
        rivals.clear();
        let images = children.iter().filter_map(|&child| matching.in_b(child));
        let parents = images.flat_map(|child| b.parents(child)).flatten();
        rivals.extend(parents.filter(|&rival| !pair.is_labelled(Side::B, rival)));
        rivals.sort_unstable();
        let (mut crossing, mut plain) = (0, support_of(Some(parent)));
        for shared_children in rivals.chunk_by(PartialEq::eq) {
            let rival = shared_children[0];
            let images = elders.clone().filter_map(|elder| matching.in_b(elder));
            let above = images.filter(|&image| b.parents(rival).contains(&Some(image))).count();
            let kept = shared_children.len() + above;
            if !pair.crosses_sexes(parent, rival) {
                plain = plain.max(kept);
            } else if kept > support_of(matching.in_a(rival))
                && 2 * shared_children.len() > matched_children[rival.index()] as usize
            {
                crossing = crossing.max(kept);
            }
        }
        2 * crossing.saturating_sub(plain)
    };
    let of_block = |block: Block| {
        let (free, mut rivals) = (block.filter(|&one| !pair.is_labelled(Side::A, one)), Vec::new());
        free.map(|parent| gain(parent, &mut rivals)).sum::<usize>()
    };
    map_blocks(a, of_block).sum()
}
