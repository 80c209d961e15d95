//! Who corresponds to whom.

use crate::Individual;

/// A partial one-to-one map from the individuals of pedigree A to those of pedigree B.
///
/// It is one-to-one by construction. Whether it respects labels and sexes is for
/// [`Pair::distance`](crate::Pair::distance) to say. Methods panic on an individual beyond the
/// sizes given to [`new`](Self::new).
///
/// ```
/// use ped_core::{Individual, Matching};
///
/// let [first, second] = [0, 1].map(Individual::new);
/// let mut matching = Matching::new(2, 2);
/// matching.insert(first, second);
/// matching.insert(second, second); // displaces the earlier pair
/// assert_eq!(matching.pairs().collect::<Vec<_>>(), [(second, second)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matching {
    in_b: Vec<Option<Individual>>,
    in_a: Vec<Option<Individual>>,
    len: usize,
}

impl Matching {
    /// The empty matching between pedigrees of these sizes.
    pub fn new(a_len: usize, b_len: usize) -> Self {
        Self { in_b: vec![None; a_len], in_a: vec![None; b_len], len: 0 }
    }

    /// The number of matched pairs.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether nobody is matched.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The partner in B of an individual of A.
    #[inline]
    pub fn in_b(&self, a: Individual) -> Option<Individual> {
        self.in_b[a.index()]
    }

    /// The partner in A of an individual of B.
    #[inline]
    pub fn in_a(&self, b: Individual) -> Option<Individual> {
        self.in_a[b.index()]
    }

    /// Matches `a` to `b`. Their earlier partners become unmatched.
    #[inline]
    pub fn insert(&mut self, a: Individual, b: Individual) {
        self.remove(a);
        if let Some(rival) = self.in_a(b) {
            self.remove(rival);
        }
        self.in_b[a.index()] = Some(b);
        self.in_a[b.index()] = Some(a);
        self.len += 1;
    }

    /// Unmatches an individual of A, and returns the partner that it had.
    #[inline]
    pub fn remove(&mut self, a: Individual) -> Option<Individual> {
        let b = self.in_b[a.index()].take()?;
        self.in_a[b.index()] = None;
        self.len -= 1;
        Some(b)
    }

    /// The pairs `(in A, in B)`, in A's order.
    pub fn pairs(&self) -> impl Iterator<Item = (Individual, Individual)> + '_ {
        self.in_b.iter().enumerate().filter_map(|(a, b)| b.map(|b| (Individual::new(a), b)))
    }

    pub(crate) fn sizes(&self) -> (usize, usize) {
        (self.in_b.len(), self.in_a.len())
    }
}
