//! Who counts as the same individual in both pedigrees.

use hashbrown::HashSet;

use super::Dummies;
use crate::{Matching, Pedigree};

/// Which IDs are labels. An ID is only ever a label if it is in both pedigrees.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// Every ID except dummies. Everyone else is free to match.
    #[default]
    Shared,
    /// As `Shared`, and two different IDs are matched only if one is a dummy.
    All,
    /// The IDs that are childless in both pedigrees, except dummies.
    Leaves,
    /// Nobody.
    None,
    /// These IDs, even if they look like dummies.
    Listed(Vec<String>),
}

/// How a [`Pair`](crate::Pair) is labelled.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LabelOptions {
    /// Which IDs are labels.
    pub labels: Labels,
    /// Which IDs are placeholders.
    pub dummies: Dummies,
}

impl LabelOptions {
    /// Sets which IDs are labels.
    #[must_use]
    pub fn labels(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    /// Sets which IDs are placeholders.
    #[must_use]
    pub fn dummies(self, dummies: Dummies) -> Self {
        Self { dummies, ..self }
    }
}

pub(super) struct Chosen {
    pub(super) labels: Matching,
    pub(super) shared_ids: usize,
    pub(super) shared_dummies: usize,
}

impl Labels {
    pub(super) fn choose(&self, a: &Pedigree, b: &Pedigree, dummies: &[Vec<bool>; 2]) -> Chosen {
        let listed: Option<HashSet<&str>> = match self {
            Self::Listed(ids) => Some(ids.iter().map(String::as_str).collect()),
            _ => None,
        };
        let labels = Matching::new(a.len(), b.len());
        let mut chosen = Chosen { labels, shared_ids: 0, shared_dummies: 0 };
        for (in_a, in_b) in a.individuals().zip(a.namesakes_in(b)) {
            let Some(in_b) = in_b else { continue };
            chosen.shared_ids += 1;
            let wanted = match self {
                Self::Shared | Self::All => true,
                Self::Leaves => a.is_leaf(in_a) && b.is_leaf(in_b),
                Self::None => false,
                Self::Listed(_) => listed.as_ref().is_some_and(|ids| ids.contains(a.id(in_a))),
            };
            let dummy = listed.is_none() && (dummies[0][in_a.index()] || dummies[1][in_b.index()]);
            if wanted && dummy {
                chosen.shared_dummies += 1;
            } else if wanted {
                chosen.labels.insert(in_a, in_b);
            }
        }
        chosen
    }
}
