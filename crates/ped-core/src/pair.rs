//! Two pedigrees and the rules for matching them.

mod dummies;
mod labels;
mod score;

pub use dummies::Dummies;
pub use labels::{LabelOptions, Labels};
pub use score::{Edit, InvalidMatching};

use std::borrow::Cow;

use crate::threads::each_side;
use crate::{Individual, Matching, Pedigree, Sex};

/// One of the two pedigrees of a [`Pair`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The first, by convention the truth.
    A,
    /// The second, by convention the reconstruction.
    B,
}

/// Two pedigrees with their labels: the input of every algorithm.
#[derive(Clone, Debug)]
pub struct Pair<'p> {
    pedigrees: [Cow<'p, Pedigree>; 2],
    labels: Matching,
    dummies: [Vec<bool>; 2],
    names_bind: bool,
    sex_ignored: bool,
    shared_ids: usize,
    shared_dummies: usize,
}

impl<'p> Pair<'p> {
    /// Labels every ID that is in both pedigrees, except dummies. Linear time.
    pub fn new(a: &'p Pedigree, b: &'p Pedigree) -> Self {
        Self::with_options(a, b, &LabelOptions::default())
    }

    /// Labels the individuals that `options` asks for. Linear time.
    ///
    /// ```
    /// use ped_core::{LabelOptions, Labels, Pair, Pedigree, Sex};
    ///
    /// let trio = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
    /// let leaves = LabelOptions::default().labels(Labels::Leaves);
    /// assert_eq!(Pair::with_options(&trio, &trio, &leaves).labels().len(), 1);
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    pub fn with_options(a: &'p Pedigree, b: &'p Pedigree, options: &LabelOptions) -> Self {
        let dummies = each_side(a.len(), |side| options.dummies.mark([a, b][side as usize]));
        let chosen = options.labels.choose(a, b, &dummies);
        Self {
            pedigrees: [Cow::Borrowed(a), Cow::Borrowed(b)],
            labels: chosen.labels,
            dummies,
            names_bind: options.labels == Labels::All,
            sex_ignored: false,
            shared_ids: chosen.shared_ids,
            shared_dummies: chosen.shared_dummies,
        }
    }

    /// The same pair, in which the unlabelled may be matched whatever their sex or column. DNA
    /// cannot tell which of two unsampled parents is the father, so a tool's choice means nothing.
    ///
    /// ```
    /// use ped_core::{Pair, Pedigree, Sex};
    ///
    /// let a = Pedigree::from_rows([("kid", Some("M0001"), None, Sex::Male)])?;
    /// let b = Pedigree::from_rows([("kid", None, Some("F0001"), Sex::Male)])?;
    /// let (father, mother) = (a.find("M0001").unwrap(), b.find("F0001").unwrap());
    /// assert!(!Pair::new(&a, &b).allows(father, mother));
    /// assert!(Pair::new(&a, &b).ignoring_sex().allows(father, mother));
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    #[must_use]
    pub fn ignoring_sex(self) -> Self {
        Self { sex_ignored: true, ..self }
    }

    /// Whether this pair is [`ignoring_sex`](Self::ignoring_sex).
    pub fn ignores_sex(&self) -> bool {
        self.sex_ignored
    }

    /// The individual's sex as matchings see it: unknown if it is unlabelled and sex is ignored.
    #[inline]
    pub fn sex(&self, side: Side, individual: Individual) -> Sex {
        if self.sex_ignored && !self.is_labelled(side, individual) {
            return Sex::Unknown;
        }
        self.pedigree(side).sex(individual)
    }

    /// The first pedigree.
    #[inline]
    pub fn a(&self) -> &Pedigree {
        &self.pedigrees[0]
    }

    /// The second pedigree.
    #[inline]
    pub fn b(&self) -> &Pedigree {
        &self.pedigrees[1]
    }

    /// The pedigree on the given side.
    #[inline]
    pub fn pedigree(&self, side: Side) -> &Pedigree {
        &self.pedigrees[side as usize]
    }

    /// The labelled pairs, which every matching must contain.
    #[inline]
    pub fn labels(&self) -> &Matching {
        &self.labels
    }

    /// Whether the individual is labelled.
    #[inline]
    pub fn is_labelled(&self, side: Side, individual: Individual) -> bool {
        match side {
            Side::A => self.labels.in_b(individual).is_some(),
            Side::B => self.labels.in_a(individual).is_some(),
        }
    }

    /// Whether the individual's ID is a placeholder under the [`Dummies`] rule.
    #[inline]
    pub fn is_dummy(&self, side: Side, individual: Individual) -> bool {
        self.dummies[side as usize][individual.index()]
    }

    /// Whether the individual's ID is a real name under [`Labels::All`]. Two unlabelled
    /// individuals for whom this holds may not be matched to each other.
    #[inline]
    pub fn has_binding_name(&self, side: Side, individual: Individual) -> bool {
        self.names_bind && !self.is_dummy(side, individual)
    }

    /// Whether a matching may pair `a` with `b`.
    #[inline]
    pub fn allows(&self, a: Individual, b: Individual) -> bool {
        if let Some(label) = self.labels.in_b(a) {
            return label == b;
        }
        !self.is_labelled(Side::B, b)
            && self.sex(Side::A, a).fits(self.sex(Side::B, b))
            && !(self.has_binding_name(Side::A, a) && self.has_binding_name(Side::B, b))
    }

    /// The links of both pedigrees together: the distance of a matching that keeps none.
    pub fn edge_count(&self) -> usize {
        self.a().edge_count() + self.b().edge_count()
    }

    /// The number of IDs that are in both pedigrees as given, labelled or not.
    pub fn shared_id_count(&self) -> usize {
        self.shared_ids
    }

    /// The number of IDs that would be labels if they were not dummies.
    pub fn shared_dummy_count(&self) -> usize {
        self.shared_dummies
    }

    /// The labelled pairs that are male in one pedigree and female in the other.
    pub fn sex_conflicts(&self) -> impl Iterator<Item = (Individual, Individual)> + '_ {
        self.labels.pairs().filter(|&(a, b)| !self.a().sex(a).fits(self.b().sex(b)))
    }

    /// Whether `a` and `b` are unlabelled, and one is male and the other female. Only a pair that
    /// is [`ignoring_sex`](Self::ignoring_sex) can match them.
    #[inline]
    pub fn crosses_sexes(&self, a: Individual, b: Individual) -> bool {
        !self.is_labelled(Side::A, a) && !self.a().sex(a).fits(self.b().sex(b))
    }

    /// The paper's pruning: only the labelled individuals and their ancestors. Linear time.
    ///
    /// The result has pedigrees of its own, so individuals must be looked up in those.
    pub fn pruned(&self) -> Pair<'static> {
        let a = self.a().ancestry(self.labels.pairs().map(|(a, _)| a));
        let b = self.b().ancestry(self.labels.pairs().map(|(_, b)| b));
        let mut labels = Matching::new(a.len(), b.len());
        for (old, _) in self.labels.pairs() {
            let id = self.a().id(old);
            if let (Some(in_a), Some(in_b)) = (a.find(id), b.find(id)) {
                labels.insert(in_a, in_b);
            }
        }
        let dummies = [(Side::A, &a), (Side::B, &b)].map(|(side, pruned)| {
            let old = |new| self.pedigree(side).find(pruned.id(new));
            let was_dummy = |new| old(new).is_some_and(|old| self.is_dummy(side, old));
            pruned.individuals().map(was_dummy).collect()
        });
        Pair {
            pedigrees: [Cow::Owned(a), Cow::Owned(b)],
            labels,
            dummies,
            names_bind: self.names_bind,
            sex_ignored: self.sex_ignored,
            shared_ids: self.shared_ids,
            shared_dummies: self.shared_dummies,
        }
    }
}
