//! The distance of a matching, and the edits that make it up.

use std::fmt;

use super::{Pair, Side};
use crate::threads::map_blocks;
use crate::{Individual, Matching};

/// One step in turning pedigree A into pedigree B.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Edit {
    /// Remove a link that only A has.
    Delete {
        /// The parent, in A.
        parent: Individual,
        /// The child, in A.
        child: Individual,
    },
    /// Add a link that only B has.
    Insert {
        /// The parent, in B.
        parent: Individual,
        /// The child, in B.
        child: Individual,
    },
}

/// Why a [`Matching`] is not a matching of a given [`Pair`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvalidMatching {
    /// It was made for pedigrees of other sizes.
    WrongSize,
    /// The labelled individual with this ID is not matched to itself.
    BrokenLabel(String),
    /// The sexes or names of these two, in A and in B, forbid matching them.
    ForbiddenPair(String, String),
}

impl Pair<'_> {
    /// The number of links, in either pedigree, that `matching` does not keep. Linear time.
    pub fn distance(&self, matching: &Matching) -> Result<usize, InvalidMatching> {
        self.check(matching)?;
        let kept = map_blocks(self.a(), |children| {
            children.flat_map(|child| self.kept(matching, Side::A, child)).filter(|&is| is).count()
        });
        Ok(self.edge_count() - 2 * kept.sum::<usize>())
    }

    /// The links that `matching` does not keep: deletions in A's order, then insertions in B's.
    /// There are as many as its distance. Linear time.
    pub fn edits(&self, matching: &Matching) -> Result<Vec<Edit>, InvalidMatching> {
        self.check(matching)?;
        let mut edits = Vec::new();
        for side in [Side::A, Side::B] {
            for child in self.pedigree(side).individuals() {
                let parents = self.pedigree(side).parents(child);
                for (parent, kept) in parents.into_iter().zip(self.kept(matching, side, child)) {
                    edits.extend(parent.filter(|_| !kept).map(|parent| match side {
                        Side::A => Edit::Delete { parent, child },
                        Side::B => Edit::Insert { parent, child },
                    }));
                }
            }
        }
        Ok(edits)
    }

    /// For each of `child`'s parent columns, whether it holds a link that `matching` keeps.
    #[inline]
    pub fn kept(&self, matching: &Matching, side: Side, child: Individual) -> [bool; 2] {
        let (other, image): (_, fn(&Matching, Individual) -> Option<Individual>) = match side {
            Side::A => (self.b(), Matching::in_b),
            Side::B => (self.a(), Matching::in_a),
        };
        let Some(partner) = image(matching, child) else { return [false; 2] };
        // Each link over there answers for one link here, which matters under selfing.
        let mut unused = other.parents(partner);
        let parents = self.pedigree(side).parents(child);
        let images = parents.map(|parent| parent.and_then(|parent| image(matching, parent)));
        images.map(|image| {
            let found = unused.iter_mut().find(|link| link.is_some() && **link == image);
            found.and_then(Option::take).is_some()
        })
    }

    pub(crate) fn check(&self, matching: &Matching) -> Result<(), InvalidMatching> {
        if matching.sizes() != self.labels.sizes() {
            return Err(InvalidMatching::WrongSize);
        }
        if let Some((a, _)) = self.labels.pairs().find(|&(a, b)| matching.in_b(a) != Some(b)) {
            return Err(InvalidMatching::BrokenLabel(self.a().id(a).to_owned()));
        }
        let forbidden = |a| Some(a).zip(matching.in_b(a)).filter(|&(a, b)| !self.allows(a, b));
        match map_blocks(self.a(), |mut block| block.find_map(forbidden)).flatten().next() {
            Some((a, b)) => {
                Err(InvalidMatching::ForbiddenPair(self.a().id(a).into(), self.b().id(b).into()))
            }
            None => Ok(()),
        }
    }
}

impl fmt::Display for InvalidMatching {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongSize => write!(f, "the matching was made for other pedigrees"),
            Self::BrokenLabel(id) => write!(f, "the labelled {id:?} is not matched to itself"),
            Self::ForbiddenPair(a, b) => write!(f, "{a:?} may not be matched to {b:?}"),
        }
    }
}

impl std::error::Error for InvalidMatching {}
