//! What a matching says about a reconstruction: which links are right, and how the rest went wrong.
//!
//! Pedigree A is taken as the truth and B as the reconstruction.

mod accuracy;
mod coverage;
mod link;
mod patterns;
mod reunite;
mod sex_check;
mod uncross;

pub use accuracy::{Accuracy, Counts};
pub use coverage::{Coverage, Tally};
pub use link::{Link, Member, Outcome, Role};
pub use patterns::{Mate, Pattern, PatternKind, Patterns};
pub use sex_check::{Effort, SexCheck};

use crate::threads::{Block, each_side, map_blocks, map_individuals, together};
use crate::{Individual, InvalidMatching, Matching, Pair, Side};

/// The depth of an individual with no labelled descendant.
const NO_DEPTH: u32 = u32::MAX;

/// Two pedigrees laid over each other by a matching.
///
/// ```
/// use ped_core::comparison::Comparison;
/// use ped_core::{Pair, Pedigree, Sex};
///
/// let truth = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
/// let inferred = Pedigree::from_rows([("kid", Some("rex"), None, Sex::Male)])?;
/// let pair = Pair::new(&truth, &inferred);
/// let total = Comparison::new(&pair, pair.labels())?.accuracy().total();
/// assert_eq!((total.precision(), total.recall()), (Some(1.0), Some(0.5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison<'c> {
    pair: &'c Pair<'c>,
    matching: Matching,
    /// For each individual of A, the kept links that it is an end of.
    support: Vec<u32>,
    /// On each side, the generations down to the nearest labelled descendant.
    depths: [Vec<u32>; 2],
    accuracy: Accuracy,
    differences: Vec<Link>,
}

impl<'c> Comparison<'c> {
    /// Classifies every link under `matching`. Linear time.
    pub fn new(pair: &'c Pair<'c>, matching: &Matching) -> Result<Self, InvalidMatching> {
        pair.check(matching)?;
        let size = pair.a().len();
        let ((matching, support), depths) = together(
            size,
            || tidied(pair, matching.clone()),
            || each_side(size, |side| depths(pair, side)),
        );
        let mut comparison = Self {
            pair,
            matching,
            support,
            depths,
            accuracy: Accuracy::default(),
            differences: Vec::new(),
        };
        (comparison.accuracy, comparison.differences) = comparison.classify();
        Ok(comparison)
    }

    /// The two pedigrees and their labels.
    pub fn pair(&self) -> &'c Pair<'c> {
        self.pair
    }

    /// The matching, less the unlabelled pairs that keep no link. Those are no evidence of who is
    /// who, and the distance is the same without them. Where that keeps as many links, a couple is
    /// also matched with one couple, and the right way round if the pair ignores sex.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// The links counted by outcome.
    pub fn accuracy(&self) -> &Accuracy {
        &self.accuracy
    }

    /// The links that do not agree, in the order of [`members`](Self::members).
    pub fn differences(&self) -> &[Link] {
        &self.differences
    }

    /// The mixed-up samples and the split or merged sibships among the differences. The time is
    /// linear but for sorting the differences.
    pub fn patterns(&self) -> Patterns {
        Patterns::find(self)
    }

    /// Recall over the links that could be found, and counts by child and by parent. Linear time.
    pub fn coverage(&self) -> Coverage {
        Coverage::new(self)
    }

    /// Whether the member is unlabelled, and is male on one side and female on the other.
    #[inline]
    pub fn crosses_sexes(&self, member: Member) -> bool {
        member.a.zip(member.b).is_some_and(|(a, b)| self.pair.crosses_sexes(a, b))
    }

    /// Everyone once: those in A in its order, then those only in B in its order.
    pub fn members(&self) -> impl Iterator<Item = Member> + '_ {
        let in_a = self.pair.a().individuals().map(|a| self.member(Side::A, a));
        let only_b = self.pair.b().individuals().filter(|&b| self.matching.in_a(b).is_none());
        in_a.chain(only_b.map(|b| self.member(Side::B, b)))
    }

    /// The individual together with its partner, if it has one.
    #[inline]
    pub fn member(&self, side: Side, individual: Individual) -> Member {
        match side {
            Side::A => Member { a: Some(individual), b: self.matching.in_b(individual) },
            Side::B => Member { a: self.matching.in_a(individual), b: Some(individual) },
        }
    }

    /// The links to `child`'s two parents, the sire's first where the roles are known.
    #[inline]
    pub fn links(&self, child: Member) -> [Option<Link>; 2] {
        link::align(self.pair, &self.matching, child)
    }

    /// Whether the member is labelled.
    #[inline]
    pub fn is_labelled(&self, member: Member) -> bool {
        member.a.is_some_and(|a| self.pair.is_labelled(Side::A, a))
    }

    /// Whether the link's parent is labelled; for a wrong link, whether either of the two is.
    #[inline]
    pub fn has_labelled_parent(&self, link: &Link) -> bool {
        let labelled = |side| link.parent(side).is_some_and(|p| self.pair.is_labelled(side, p));
        labelled(Side::A) || (link.outcome != Outcome::Agree && labelled(Side::B))
    }

    /// The number of agreeing links, to parents and to children, that the member is an end of.
    #[inline]
    pub fn support(&self, member: Member) -> usize {
        member.a.map_or(0, |a| self.support[a.index()] as usize)
    }

    /// How far the link's parent is above the labelled individuals: 1 if the child is labelled, 2
    /// if the child has a labelled child in either pedigree, and so on. `None` if neither the child
    /// nor any descendant is labelled.
    #[inline]
    pub fn depth(&self, link: &Link) -> Option<u32> {
        let on = |side| {
            link.child.on(side).map_or(NO_DEPTH, |child| self.depths[side as usize][child.index()])
        };
        on(Side::A).min(on(Side::B)).checked_add(1)
    }

    /// The distance of what is left of the matching after pruning.
    fn pruned_distance(&self) -> usize {
        let stays =
            |side: Side, one: Individual| self.depths[side as usize][one.index()] != NO_DEPTH;
        let links = |side| self.pair.pedigree(side).edges().filter(move |edge| stays(side, edge.1));
        let staying =
            self.matching.pairs().filter(|&(a, b)| stays(Side::A, a) && stays(Side::B, b));
        let kept = staying.flat_map(|(child, _)| self.pair.kept(&self.matching, Side::A, child));
        links(Side::A).count() + links(Side::B).count() - 2 * kept.filter(|&kept| kept).count()
    }

    fn classify(&self) -> (Accuracy, Vec<Link>) {
        let mut accuracy = Accuracy::default();
        let mut differences = Vec::new();
        for side in [Side::A, Side::B] {
            let of_block = |block: Block| {
                let members = block.map(|one| self.member(side, one));
                self.classify_links(members.filter(|member| side == Side::A || member.a.is_none()))
            };
            for (counts, links) in map_blocks(self.pair.pedigree(side), of_block) {
                accuracy.absorb(&counts);
                differences.extend(links);
            }
        }
        (accuracy, differences)
    }

    fn classify_links(&self, children: impl Iterator<Item = Member>) -> (Accuracy, Vec<Link>) {
        let mut accuracy = Accuracy::default();
        let mut differences = Vec::new();
        for child in children {
            for link in self.links(child).into_iter().flatten() {
                let labelled = [self.is_labelled(child), self.has_labelled_parent(&link)];
                accuracy.add(&link, labelled, self.depth(&link));
                if link.outcome != Outcome::Agree {
                    differences.push(link);
                }
            }
        }
        (accuracy, differences)
    }
}

/// The matching that a comparison [shows](Comparison::matching), and everyone's support in it.
fn tidied(pair: &Pair<'_>, mut matching: Matching) -> (Matching, Vec<u32>) {
    let mut support = drop_unsupported(pair, &mut matching);
    if pair.ignores_sex() {
        uncross::uncross(pair, &mut matching);
        support = drop_unsupported(pair, &mut matching);
    }
    if let Some(mut reunited) = reunite::reunited(pair, &matching, &support) {
        let other = drop_unsupported(pair, &mut reunited);
        let total = |support: &[u32]| support.iter().map(|&links| links as usize).sum::<usize>();
        if total(&other) == total(&support) {
            return (reunited, other);
        }
    }
    (matching, support)
}

/// Removes the unlabelled pairs that keep no link, and returns everyone's support.
fn drop_unsupported(pair: &Pair<'_>, matching: &mut Matching) -> Vec<u32> {
    let support = support(pair, matching);
    for a in pair.a().individuals() {
        if support[a.index()] == 0 && !pair.is_labelled(Side::A, a) {
            matching.remove(a);
        }
    }
    support
}

fn support(pair: &Pair<'_>, matching: &Matching) -> Vec<u32> {
    let mut support = vec![0; pair.a().len()];
    let kept = map_individuals(pair.a(), |child| pair.kept(matching, Side::A, child));
    for (child, kept) in pair.a().individuals().zip(kept) {
        let links = pair.a().parents(child).into_iter().zip(kept);
        for parent in links.filter_map(|(parent, kept)| parent.filter(|_| kept)) {
            support[parent.index()] += 1;
            support[child.index()] += 1;
        }
    }
    support
}

fn depths(pair: &Pair<'_>, side: Side) -> Vec<u32> {
    let pedigree = pair.pedigree(side);
    let start = |individual| if pair.is_labelled(side, individual) { 0 } else { NO_DEPTH };
    let mut depths: Vec<u32> = pedigree.individuals().map(start).collect();
    for &child in pedigree.parents_first().iter().rev() {
        let above = depths[child.index()].saturating_add(1);
        for parent in pedigree.parents(child).into_iter().flatten() {
            depths[parent.index()] = depths[parent.index()].min(above);
        }
    }
    depths
}
