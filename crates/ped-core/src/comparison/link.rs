//! Setting a child's parents in A beside its parents in B.

use std::cmp::Reverse;

use crate::{Individual, Matching, Pair, ParentColumns, Pedigree, Sex, Side};

/// One individual of the overlay: in A, in B, or matched and so in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub(super) a: Option<Individual>,
    pub(super) b: Option<Individual>,
}

/// One of a child's two parents, as the two pedigrees give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub(super) child: Member,
    parents: [Option<Individual>; 2],
    pub(super) role: Role,
    pub(super) outcome: Outcome,
}

/// How the two pedigrees compare on one parent of one child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// Both give the same parent.
    Agree,
    /// Both give a parent, but not the same one.
    Wrong,
    /// Only A gives a parent: the reconstruction missed it.
    OnlyA,
    /// Only B gives a parent.
    OnlyB,
}

/// Which parent a link leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The father.
    Sire,
    /// The mother.
    Dam,
    /// Neither the parent's column nor its sex says.
    Unknown,
}

impl Member {
    /// Who this is on the given side.
    #[inline]
    pub fn on(self, side: Side) -> Option<Individual> {
        match side {
            Side::A => self.a,
            Side::B => self.b,
        }
    }
}

impl Link {
    /// The child.
    #[inline]
    pub fn child(&self) -> Member {
        self.child
    }

    /// The parent that the given side names.
    #[inline]
    pub fn parent(&self, side: Side) -> Option<Individual> {
        self.parents[side as usize]
    }

    /// The parent's role in A, or else in B.
    #[inline]
    pub fn role(&self) -> Role {
        self.role
    }

    /// How the two sides compare.
    #[inline]
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }
}

impl Outcome {
    /// What one such link adds to the distance. A wrong parent is a deletion and an insertion.
    pub fn edits(self) -> usize {
        match self {
            Self::Agree => 0,
            Self::Wrong => 2,
            Self::OnlyA | Self::OnlyB => 1,
        }
    }
}

/// A filled parent column.
type Parent = (Individual, Role);

/// Pairs `child`'s parent columns in A with those in B, straight or crossed. Agreement comes first,
/// because the distance ignores columns; then a sire is not set against a dam; and then two
/// different parents make one wrong link rather than a missed and an extra one.
#[inline(always)]
pub(super) fn align(pair: &Pair<'_>, matching: &Matching, child: Member) -> [Option<Link>; 2] {
    let in_a = parents(pair.a(), child.a);
    let straight = parents(pair.b(), child.b);
    let images = in_a.map(|parent| parent.and_then(|(a, _)| matching.in_b(a)));
    let merit = |in_b: [Option<Parent>; 2]| {
        let (mut agreeing, mut clashing, mut paired) = (0, 0, 0);
        for column in 0..2 {
            let (Some((a, role_a)), Some((b, role_b))) = (in_a[column], in_b[column]) else {
                continue;
            };
            agreeing += u8::from(images[column] == Some(b));
            let roles_count = !pair.ignores_sex()
                || (pair.is_labelled(Side::A, a) && pair.is_labelled(Side::B, b));
            let differ = role_a != role_b && ![role_a, role_b].contains(&Role::Unknown);
            clashing += u8::from(roles_count && differ);
            paired += 1;
        }
        (agreeing, Reverse(clashing), paired)
    };
    let crossed = [straight[1], straight[0]];
    let agrees = images == straight.map(|parent| Some(parent?.0)) && !images.contains(&None);
    let in_b = if !agrees && merit(crossed) > merit(straight) { crossed } else { straight };

    let mut links = [0, 1].map(|column| {
        let sides = [in_a[column], in_b[column]];
        let outcome = match sides {
            [Some(_), Some((b, _))] if images[column] == Some(b) => Outcome::Agree,
            [Some(_), Some(_)] => Outcome::Wrong,
            [Some(_), None] => Outcome::OnlyA,
            [None, Some(_)] => Outcome::OnlyB,
            [None, None] => return None,
        };
        let mut roles = sides.into_iter().flatten().map(|(_, role)| role);
        let role = roles.find(|&role| role != Role::Unknown).unwrap_or(Role::Unknown);
        Some(Link { child, parents: sides.map(|side| side.map(|(p, _)| p)), role, outcome })
    });
    let place = |link: Option<Link>| match link.map(|link| link.role) {
        Some(Role::Sire) => 0,
        Some(Role::Unknown) | None => 1,
        Some(Role::Dam) => 2,
    };
    if place(links[0]) > place(links[1]) {
        links.swap(0, 1);
    }
    links
}

#[inline]
fn parents(pedigree: &Pedigree, child: Option<Individual>) -> [Option<Parent>; 2] {
    let [first, second] = child.map_or([None; 2], |child| pedigree.parents(child));
    let role = |parent, column_role| match pedigree.parent_columns() {
        ParentColumns::FatherMother => column_role,
        _ => match pedigree.sex(parent) {
            Sex::Male => Role::Sire,
            Sex::Female => Role::Dam,
            Sex::Unknown => Role::Unknown,
        },
    };
    [first.map(|p| (p, role(p, Role::Sire))), second.map(|p| (p, role(p, Role::Dam)))]
}
