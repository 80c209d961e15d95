//! Which findings hold in every optimal matching.

use std::collections::BTreeMap;

use crate::threads::each_side;
use crate::{Edit, Individual, Matching, Pair, Side, Solution};

/// Whether a match or an edit is the same in all optimal matchings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// A bound shows that every optimal matching has it.
    Certain,
    /// An optimal matching without it was found.
    Tied,
    /// Neither was shown.
    Undecided,
}

impl Verdict {
    /// The word in tables: `certain`, `tied` or `undecided`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Certain => "certain",
            Self::Tied => "tied",
            Self::Undecided => "undecided",
        }
    }

    /// The value in JSON: true if certain, false if tied.
    pub fn is_certain(self) -> Option<bool> {
        (self != Self::Undecided).then_some(self == Self::Certain)
    }
}

/// What becomes of an individual in another optimal matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alternative {
    /// It is matched with this individual of the other pedigree, and keeps a link that way.
    Partner(Individual),
    /// It is matched with nobody.
    Nobody,
}

/// What is known about all the optimal matchings of a pair. It answers for any one of them, and not
/// only for the solution that it was worked out from.
///
/// ```
/// use ped_core::{Certainty, Pair, Pedigree, Sex, Solution, Verdict};
///
/// let a = Pedigree::from_rows([("kid", Some("rex"), None, Sex::Male)])?;
/// let b = Pedigree::from_rows([("kid", Some("M0001"), None, Sex::Male)])?;
/// let (pair, rex, dummy) = (Pair::new(&a, &b), a.find("rex").unwrap(), b.find("M0001").unwrap());
/// let mut matching = pair.labels().clone();
/// matching.insert(rex, dummy);
///
/// // Nothing is known until an algorithm, such as the one in `ped-exact`, has looked.
/// let certainty = Certainty::new(&pair, &Solution::new(&pair, matching, "by hand")?);
/// assert_eq!(certainty.of_match(rex, dummy), Verdict::Undecided);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certainty {
    reference: Matching,
    /// The verdict on whatever the reference lacks: a tie, if it is known to be optimal.
    if_lacking: Verdict,
    /// For each individual of A, the verdict on its pair in the reference.
    matches: Vec<Verdict>,
    alternatives: [BTreeMap<Individual, Alternative>; 2],
    /// For each side, child and parent column, the verdict on losing that link.
    links: [Vec<[Verdict; 2]>; 2],
}

impl Certainty {
    /// What `solution` shows by itself: the labels are certain, and so is each edit between two of
    /// them. Linear time.
    pub fn new(pair: &Pair<'_>, solution: &Solution) -> Self {
        let reference = solution.matching().clone();
        let if_lacking = if solution.is_optimal() { Verdict::Tied } else { Verdict::Undecided };
        let of_pair = |a| match pair.is_labelled(Side::A, a) {
            true => Verdict::Certain,
            false => Verdict::Undecided,
        };
        let links = each_side(pair.a().len(), |side| {
            let pedigree = pair.pedigree(side);
            let of_child = |child| {
                let (kept, parents) = (pair.kept(&reference, side, child), pedigree.parents(child));
                let is_fixed = |one| pair.is_labelled(side, one);
                [0, 1].map(|column| match kept[column] {
                    true => if_lacking,
                    false if parents[column].is_some_and(is_fixed) && is_fixed(child) => {
                        Verdict::Certain
                    }
                    false => Verdict::Undecided,
                })
            };
            pedigree.individuals().map(of_child).collect()
        });
        let matches = pair.a().individuals().map(of_pair).collect();
        Self { reference, if_lacking, matches, alternatives: Default::default(), links }
    }

    /// Whether every optimal matching pairs `a` with `b`, given that one does.
    pub fn of_match(&self, a: Individual, b: Individual) -> Verdict {
        if self.reference.in_b(a) == Some(b) { self.matches[a.index()] } else { self.if_lacking }
    }

    /// Whether every optimal matching loses the link in this parent column, 0 or 1, of `child`.
    /// As in [`Pair::kept`], the second link of a selfing is kept only if the first is.
    pub fn of_link(&self, side: Side, child: Individual, column: usize) -> Verdict {
        self.links[side as usize][child.index()][column]
    }

    /// Whether every optimal matching needs this edit of `matching`. Two like edits, as a selfing
    /// gives, are tied as soon as one of them is.
    pub fn of_edit(&self, pair: &Pair<'_>, matching: &Matching, edit: Edit) -> Verdict {
        let (side, parent, child) = match edit {
            Edit::Delete { parent, child } => (Side::A, parent, child),
            Edit::Insert { parent, child } => (Side::B, parent, child),
        };
        let [first, second] = pair.pedigree(side).parents(child);
        let is_second =
            first != Some(parent) || (first == second && pair.kept(matching, side, child)[0]);
        self.of_link(side, child, usize::from(is_second))
    }

    /// What else `individual` of `side` is in some optimal matching, if it need not be `partner`.
    pub fn alternative(
        &self,
        side: Side,
        individual: Individual,
        partner: Individual,
    ) -> Option<Alternative> {
        let own = match side {
            Side::A => self.reference.in_b(individual),
            Side::B => self.reference.in_a(individual),
        };
        let found = self.alternatives[side as usize].get(&individual).copied();
        match own {
            Some(own) if own == partner => found,
            _ if self.if_lacking != Verdict::Tied => None,
            _ => Some(own.map_or(Alternative::Nobody, Alternative::Partner)),
        }
    }

    /// Records that a bound over **all** matchings shows the pair of `a` to be certain.
    pub fn prove_match(&mut self, a: Individual) {
        assert_ne!(self.matches[a.index()], Verdict::Tied, "a matching refutes the bound");
        self.matches[a.index()] = Verdict::Certain;
    }

    /// Records an optimal matching that parts `a` from its partner, and what it makes of each of
    /// the two, A's first. The first partner that is recorded for someone stays.
    pub fn tie_match(&mut self, a: Individual, alternatives: [Alternative; 2]) {
        let Some(b) = self.reference.in_b(a) else { return };
        assert_ne!(self.matches[a.index()], Verdict::Certain, "a matching refutes the bound");
        self.matches[a.index()] = Verdict::Tied;
        for ((known, one), found) in self.alternatives.iter_mut().zip([a, b]).zip(alternatives) {
            let known = known.entry(one).or_insert(found);
            if *known == Alternative::Nobody {
                *known = found;
            }
        }
    }

    /// Records that a bound over **all** matchings shows this [link](Self::of_link) to be lost.
    pub fn prove_link(&mut self, side: Side, child: Individual, column: usize) {
        let verdict = &mut self.links[side as usize][child.index()][column];
        assert_ne!(*verdict, Verdict::Tied, "a matching refutes the bound");
        *verdict = Verdict::Certain;
    }

    /// Records an optimal matching that keeps this [link](Self::of_link).
    pub fn tie_link(&mut self, side: Side, child: Individual, column: usize) {
        let verdict = &mut self.links[side as usize][child.index()][column];
        assert_ne!(*verdict, Verdict::Certain, "a matching refutes the bound");
        *verdict = Verdict::Tied;
    }
}
