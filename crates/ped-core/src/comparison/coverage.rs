//! Counts that put the accuracy of the links in proportion.

use super::accuracy::share;
use super::{Comparison, NO_DEPTH};
use crate::threads::{each_side, together};
use crate::{Individual, Pair, Side};

/// How many of something agree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// How many there are.
    pub total: usize,
    /// How many of those are the same on the other side.
    pub right: usize,
}

/// What a reconstruction from the labelled individuals could have found, and what B did find.
///
/// ```
/// use ped_core::comparison::Comparison;
/// use ped_core::{Pair, Pedigree, Sex};
///
/// let pup = |id| (id, Some("rex"), None, Sex::Male);
/// let truth = Pedigree::from_rows([pup("sampled"), pup("unsampled")])?;
/// let inferred = Pedigree::from_rows([pup("sampled")])?;
/// let pair = Pair::new(&truth, &inferred);
/// let comparison = Comparison::new(&pair, pair.labels())?;
/// assert_eq!(comparison.accuracy().total().recall(), Some(0.5));
/// assert_eq!(comparison.coverage().ancestral.share(), Some(1.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// The links of A whose child is labelled or has a labelled descendant: those that
    /// [pruning](Pair::pruned) keeps.
    pub ancestral: Tally,
    /// The same links of B, whose share is a precision.
    pub ancestral_in_b: Tally,
    /// The links of A that the R package sequoia calls assignable. Both ends are labelled or
    /// *dummifiable*: with a labelled child, and with a second child or a parent who is labelled or
    /// dummifiable too.
    pub assignable: Tally,
    /// The labelled individuals who have two parents in A. One is right if both links agree.
    pub both_parents: Tally,
    /// How many individuals are a parent of someone labelled, in A and in B.
    pub parents_of_labelled: [usize; 2],
    /// The agreeing links to an unlabelled parent who agrees in nothing else. Any such parent can
    /// be matched to any other, so these are no evidence that B is right.
    pub lone_links: usize,
}

impl Tally {
    /// The share that is right; `None` of none.
    pub fn share(&self) -> Option<f64> {
        share(self.right, self.total)
    }

    fn add(&mut self, is_counted: bool, is_right: bool) {
        self.total += usize::from(is_counted);
        self.right += usize::from(is_counted && is_right);
    }
}

impl Coverage {
    pub(super) fn new(comparison: &Comparison<'_>) -> Self {
        let pair = comparison.pair;
        let mut agreeing = vec![[true; 2]; pair.a().len()];
        for link in &comparison.differences {
            if let (Some(child), Some(_)) = (link.child.a, link.parent(Side::A)) {
                agreeing[child.index()] = pair.kept(&comparison.matching, Side::A, child);
            }
        }
        let size = pair.a().len();
        let is_parent = each_side(size, |side| parents_of_labelled(pair, side));
        let (known, ancestral_in_b) = together(
            size,
            || labelled_or_dummifiable(pair, &is_parent[0]),
            || ancestral_in_b(comparison),
        );
        let parents_of_labelled = is_parent.map(|all| all.into_iter().filter(|&is| is).count());
        let mut coverage = Self { ancestral_in_b, parents_of_labelled, ..Self::default() };
        for (child, agree) in pair.a().individuals().zip(agreeing) {
            let parents = pair.a().parents(child);
            let is_complete = pair.is_labelled(Side::A, child) && !parents.contains(&None);
            coverage.both_parents.add(is_complete, agree == [true; 2]);
            for (parent, agrees) in parents.into_iter().zip(agree) {
                let Some(parent) = parent else { continue };
                coverage.ancestral.add(comparison.depths[0][child.index()] != NO_DEPTH, agrees);
                coverage.assignable.add(known[child.index()] && known[parent.index()], agrees);
                let is_lone =
                    comparison.support[parent.index()] == 1 && !pair.is_labelled(Side::A, parent);
                coverage.lone_links += usize::from(agrees && is_lone);
            }
        }
        coverage
    }
}

fn ancestral_in_b(comparison: &Comparison<'_>) -> Tally {
    let is_ancestral = |child: Individual| comparison.depths[1][child.index()] != NO_DEPTH;
    let total = comparison.pair.b().edges().filter(|&(_, child)| is_ancestral(child)).count();
    let of_b =
        comparison.differences.iter().filter_map(|link| link.parent(Side::B).and(link.child.b));
    Tally { total, right: total - of_b.filter(|&child| is_ancestral(child)).count() }
}

fn parents_of_labelled(pair: &Pair<'_>, side: Side) -> Vec<bool> {
    let pedigree = pair.pedigree(side);
    let mut is_parent = vec![false; pedigree.len()];
    for child in pedigree.individuals().filter(|&child| pair.is_labelled(side, child)) {
        pedigree.parents(child).into_iter().flatten().for_each(|p| is_parent[p.index()] = true);
    }
    is_parent
}

/// One dummy can make another possible, above it or below, so this spreads until it stops.
fn labelled_or_dummifiable(pair: &Pair<'_>, has_labelled_child: &[bool]) -> Vec<bool> {
    let a = pair.a();
    let mut known: Vec<bool> = a.individuals().map(|one| pair.is_labelled(Side::A, one)).collect();
    let mut fresh: Vec<Individual> = a.individuals().filter(|one| known[one.index()]).collect();
    // A labelled child is one known relative, and any other is the second that it takes.
    let mut has_one = vec![false; a.len()];
    while let Some(one) = fresh.pop() {
        let [p, q] = a.parents(one);
        let parents = p.into_iter().chain(q.filter(|_| p != q));
        for relative in parents.chain(a.children(one).iter().copied()) {
            let at = relative.index();
            if has_labelled_child[at] && !known[at] && std::mem::replace(&mut has_one[at], true) {
                known[at] = true;
                fresh.push(relative);
            }
        }
    }
    known
}
