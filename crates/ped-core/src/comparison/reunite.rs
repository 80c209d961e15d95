//! Keeping couples together where a tie parts them.
//!
//! If a full-sib family fits two others equally well, a solver may send the sire to one and the dam
//! to the other. That tells one mistake as two, and leaves no child with both parents right.

use crate::threads::map_blocks;
use crate::{Individual, Matching, Pair, Side};

/// The matching in which each couple's second parent follows the first, if that is another. Only
/// couples of whom nothing is known but their common offspring are moved. Linear time.
pub(super) fn reunited(pair: &Pair<'_>, matching: &Matching, support: &[u32]) -> Option<Matching> {
    let a = pair.a();
    let parted = |second: Individual| {
        // One who keeps every link has followed already.
        (a.is_founder(second) && (support[second.index()] as usize) < a.children(second).len())
            .then_some(())?;
        let (first, _) = only_mate(pair, Side::A, second).filter(|&(_, is_first)| !is_first)?;
        let (place, _) = only_mate(pair, Side::B, matching.in_b(first)?)?;
        let may_follow = pair.allows(second, place) && !pair.crosses_sexes(second, place);
        (may_follow && matching.in_b(second) != Some(place)).then_some((second, place))
    };
    let mut reunited = None;
    for (a, b) in map_blocks(pair.a(), |block| Vec::from_iter(block.filter_map(parted))).flatten() {
        reunited.get_or_insert_with(|| matching.clone()).insert(a, b);
    }
    reunited
}

/// The other half of such a couple, and whether `parent` is the first.
fn only_mate(pair: &Pair<'_>, side: Side, parent: Individual) -> Option<(Individual, bool)> {
    let pedigree = pair.pedigree(side);
    let [Some(p), Some(q)] = pedigree.parents(*pedigree.children(parent).first()?) else {
        return None;
    };
    let is_bare = |one| pedigree.is_founder(one) && !pair.is_labelled(side, one);
    let is_couple =
        p != q && is_bare(p) && is_bare(q) && pedigree.children(p) == pedigree.children(q);
    is_couple.then_some(if parent == p { (q, true) } else { (p, false) })
}
