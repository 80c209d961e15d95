//! The validated, immutable pedigree.

mod builder;
mod cycles;
mod generations;
mod ids;
mod links;
mod problem;
mod remarks;

pub use builder::{ParentColumns, PedigreeBuilder, Record, Validation};
pub use problem::{InvalidPedigree, Problem, ProblemKind};

use crate::threads::map_blocks;
use crate::{Individual, Sex};
use ids::Ids;
use links::{Children, Parents};
use remarks::Remarks;

/// An acyclic family graph in which everyone has an ID, a sex and at most two parents.
///
/// Build one with [`PedigreeBuilder`] or [`Pedigree::from_rows`]. Every accessor takes constant
/// time unless it says otherwise, and panics if given an [`Individual`] beyond this pedigree.
#[derive(Clone, Debug)]
pub struct Pedigree {
    ids: Ids,
    sexes: Vec<Sex>,
    parents: Vec<Parents>,
    children: Children,
    parents_first: Vec<Individual>,
    parent_columns: ParentColumns,
    remarks: Remarks,
}

impl Pedigree {
    /// Joins a family to an ID that is only unique within it, as in `Network1:Missing1`.
    pub const FAMILY_SEPARATOR: char = ':';

    /// Builds a pedigree from `(id, father, mother, sex)` rows. Parents need no row of their own.
    ///
    /// ```
    /// use ped_core::{Pedigree, Sex};
    ///
    /// let trio = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Unknown)])?;
    /// assert_eq!((trio.len(), trio.edge_count()), (3, 2));
    /// assert_eq!(trio.sex(trio.find("bella").unwrap()), Sex::Female);
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    pub fn from_rows<S: AsRef<str>>(
        rows: impl IntoIterator<Item = (S, Option<S>, Option<S>, Sex)>,
    ) -> Result<Self, InvalidPedigree> {
        let mut builder = PedigreeBuilder::new(ParentColumns::FatherMother);
        for (id, father, mother, sex) in rows {
            let parents = [&father, &mother].map(|parent| parent.as_ref().map(S::as_ref));
            builder.add(Record::new(id.as_ref(), parents, sex));
        }
        builder.build()
    }

    /// The number of individuals, parents without a row included.
    #[inline]
    pub fn len(&self) -> usize {
        self.sexes.len()
    }

    /// Whether there is nobody in it.
    pub fn is_empty(&self) -> bool {
        self.sexes.is_empty()
    }

    /// The number of parent–child links. Selfing counts twice.
    pub fn edge_count(&self) -> usize {
        self.children.edge_count()
    }

    /// Everyone, in order of first mention.
    pub fn individuals(
        &self,
    ) -> impl DoubleEndedIterator<Item = Individual> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(Individual::new)
    }

    /// Everyone, ordered so that parents come before their children.
    pub fn parents_first(&self) -> &[Individual] {
        &self.parents_first
    }

    /// The individual's ID.
    #[inline]
    pub fn id(&self, individual: Individual) -> &str {
        self.ids.get(individual)
    }

    /// The individual with exactly this ID.
    #[inline]
    pub fn find(&self, id: &str) -> Option<Individual> {
        self.ids.find(id)
    }

    /// For each individual, by [index](Individual::index), who has the same ID in `other`. Linear
    /// time, in batches that wait for memory together, which a [`find`](Self::find) for each cannot.
    ///
    /// ```
    /// use ped_core::{Pedigree, Sex};
    ///
    /// let a = Pedigree::from_rows([("kid", Some("rex"), None, Sex::Male)])?;
    /// let b = Pedigree::from_rows([("rex", None, None, Sex::Male)])?;
    /// assert_eq!(a.namesakes_in(&b), [None, b.find("rex")]);
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    pub fn namesakes_in(&self, other: &Self) -> Vec<Option<Individual>> {
        map_blocks(self, |block| other.ids.find_all(block.map(|one| self.id(one))))
            .flatten()
            .collect()
    }

    /// The declared sex, or else the one that the parent columns imply.
    #[inline]
    pub fn sex(&self, individual: Individual) -> Sex {
        self.sexes[individual.index()]
    }

    /// The two parent columns, father first if [`parent_columns`](Self::parent_columns) says so.
    ///
    /// A distance never depends on which column a parent is in.
    #[inline]
    pub fn parents(&self, individual: Individual) -> [Option<Individual>; 2] {
        self.parents[individual.index()]
    }

    /// What the two parent columns mean.
    pub fn parent_columns(&self) -> ParentColumns {
        self.parent_columns
    }

    /// The children in index order, one entry a link: a selfed child is listed twice.
    #[inline]
    pub fn children(&self, individual: Individual) -> &[Individual] {
        self.children.of(individual)
    }

    /// Whether no parent is known.
    #[inline]
    pub fn is_founder(&self, individual: Individual) -> bool {
        self.parents(individual) == [None, None]
    }

    /// Whether the individual is childless.
    #[inline]
    pub fn is_leaf(&self, individual: Individual) -> bool {
        self.children(individual).is_empty()
    }

    /// Every link, as `(parent, child)`.
    pub fn edges(&self) -> impl Iterator<Item = (Individual, Individual)> + '_ {
        self.individuals().flat_map(|child| {
            self.parents(child).into_iter().flatten().map(move |parent| (parent, child))
        })
    }

    /// The sub-pedigree of `roots` and all their ancestors. Linear time.
    ///
    /// ```
    /// use ped_core::{Pedigree, Sex};
    ///
    /// let sibs = Pedigree::from_rows(["a", "b"].map(|id| (id, Some("rex"), None, Sex::Male)))?;
    /// let pruned = sibs.ancestry(sibs.find("a"));
    /// assert!(pruned.find("rex").is_some() && pruned.find("b").is_none());
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    pub fn ancestry(&self, roots: impl IntoIterator<Item = Individual>) -> Self {
        let mut kept = vec![false; self.len()];
        roots.into_iter().for_each(|root| kept[root.index()] = true);
        for &child in self.parents_first.iter().rev() {
            if kept[child.index()] {
                self.parents(child).into_iter().flatten().for_each(|p| kept[p.index()] = true);
            }
        }
        self.induced(|individual| kept[individual.index()])
    }

    /// The sub-pedigree of those for whom `keep` holds, with every link among them. IDs, names,
    /// sexes and order are unchanged. Linear time.
    pub fn induced(&self, mut keep: impl FnMut(Individual) -> bool) -> Self {
        let mut ids = Ids::default();
        let new: Vec<Option<Individual>> = self
            .individuals()
            .map(|old| keep(old).then(|| ids.intern(ids.hash(self.id(old)))))
            .collect();
        let kept = || self.individuals().filter(|old| new[old.index()].is_some());
        let parents: Vec<Parents> =
            kept().map(|old| self.parents(old).map(|p| p.and_then(|p| new[p.index()]))).collect();
        Self {
            ids,
            sexes: kept().map(|old| self.sex(old)).collect(),
            children: Children::new(&parents),
            parents,
            parents_first: self.parents_first.iter().filter_map(|old| new[old.index()]).collect(),
            parent_columns: self.parent_columns,
            remarks: self.remarks.renumbered(&new),
        }
    }
}
