//! Links counted by outcome.

use std::iter::Sum;

use super::{Link, Outcome, Role};

/// The number of links with each [`Outcome`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The same parent in both pedigrees.
    pub agree: usize,
    /// Another parent in B than in A.
    pub wrong: usize,
    /// A parent in A and none in B.
    pub only_a: usize,
    /// A parent in B and none in A.
    pub only_b: usize,
}

/// The [`Counts`] of a comparison, split in several ways. Each split adds up to the total.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Accuracy {
    /// By role, then by whether the child is labelled, then by whether the parent is.
    cells: [[[Counts; 2]; 2]; 3],
    by_depth: Vec<Counts>,
    without_depth: Counts,
}

impl Counts {
    /// The links of all four outcomes.
    pub fn total(&self) -> usize {
        self.agree + self.wrong + self.only_a + self.only_b
    }

    /// The share of B's links that A has too; `None` if B has none.
    pub fn precision(&self) -> Option<f64> {
        share(self.agree, self.total() - self.only_a)
    }

    /// The share of A's links that B has too; `None` if A has none.
    pub fn recall(&self) -> Option<f64> {
        share(self.agree, self.total() - self.only_b)
    }

    /// The harmonic mean of precision and recall; `None` if there are no links.
    pub fn f1(&self) -> Option<f64> {
        share(2 * self.agree, self.total() + self.agree + self.wrong)
    }

    #[inline]
    fn add(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Agree => self.agree += 1,
            Outcome::Wrong => self.wrong += 1,
            Outcome::OnlyA => self.only_a += 1,
            Outcome::OnlyB => self.only_b += 1,
        }
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::default(), |sum, next| Self {
            agree: sum.agree + next.agree,
            wrong: sum.wrong + next.wrong,
            only_a: sum.only_a + next.only_a,
            only_b: sum.only_b + next.only_b,
        })
    }
}

impl Accuracy {
    /// All links.
    pub fn total(&self) -> Counts {
        self.cells.iter().flatten().flatten().copied().sum()
    }

    /// The links to sires, to dams, or to parents of unknown role.
    pub fn by_role(&self, role: Role) -> Counts {
        self.cells[role as usize].iter().flatten().copied().sum()
    }

    /// The links whose child and parent are, or are not, labelled: of one role, or of all for
    /// `None`. A wrong link has a labelled parent if either of its two is.
    pub fn by_labels(&self, role: Option<Role>, child: bool, parent: bool) -> Counts {
        let cell = |cells: &[[Counts; 2]; 2]| cells[usize::from(child)][usize::from(parent)];
        match role {
            Some(role) => cell(&self.cells[role as usize]),
            None => self.cells.iter().map(cell).sum(),
        }
    }

    /// The links at each [depth](super::Comparison::depth) from 1 to the greatest, and then, if
    /// there are any, those that have no depth.
    pub fn by_depth(&self) -> impl Iterator<Item = (Option<u32>, Counts)> + '_ {
        let rest = Some((None, self.without_depth)).filter(|(_, counts)| counts.total() > 0);
        (1..).map(Some).zip(self.by_depth.iter().copied()).chain(rest)
    }

    #[inline]
    pub(super) fn add(&mut self, link: &Link, [child, parent]: [bool; 2], depth: Option<u32>) {
        self.cells[link.role as usize][usize::from(child)][usize::from(parent)].add(link.outcome);
        let Some(depth) = depth.map(|depth| depth as usize) else {
            return self.without_depth.add(link.outcome);
        };
        if self.by_depth.len() < depth {
            self.by_depth.resize(depth, Counts::default());
        }
        self.by_depth[depth - 1].add(link.outcome);
    }

    /// Adds the counts of other links.
    pub(super) fn absorb(&mut self, other: &Self) {
        self.by_depth.resize(self.by_depth.len().max(other.by_depth.len()), Counts::default());
        let cells = self.cells.iter_mut().flatten().flatten();
        let all = (cells.zip(other.cells.iter().flatten().flatten()))
            .chain(self.by_depth.iter_mut().zip(&other.by_depth))
            .chain([(&mut self.without_depth, &other.without_depth)]);
        all.for_each(|(own, &more)| *own = [*own, more].into_iter().sum());
    }
}

pub(super) fn share(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}
