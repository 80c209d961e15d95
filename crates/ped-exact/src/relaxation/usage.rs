//! Reading the fractional solutions of a round.

use ped_search::{A, B, Instance, Node, Pairing, Side};

use super::bonuses::for_each_anchor;
use super::parts::Role;
use super::{Finding, Part, Relaxation};

/// Less than this of a variable is noise.
pub(super) const USED: f64 = 0.02;
/// One link may be spread over hundreds of places, so this much of a bonus is no noise.
const TRACE: f64 = 0.001;
/// More than this of a pair is worth trying in the matching.
const LIKELY: f64 = 0.2;

/// A child that is matched through its family's hub.
#[derive(Clone, Copy)]
pub(super) struct FamilyHalf {
    pub(super) side: Side,
    pub(super) child: Node,
    pub(super) parents: [Node; 2],
    pub(super) amount: f64,
}

/// A link that is matched through a far hub.
pub(super) struct FarLink {
    pub(super) side: Side,
    pub(super) ends: [Node; 2],
    pub(super) amount: f64,
}

/// A share of a bonus that a solution earns.
#[derive(Clone, Copy)]
pub(crate) struct Doubt {
    pub(crate) finding: Finding,
    pub(crate) amount: f64,
    /// For a lost link that goes through no hub, the link that it is kept as: `[parent, child]`.
    pub(crate) image: Option<[Node; 2]>,
}

/// What the solutions of some parts make use of.
#[derive(Default)]
pub(crate) struct Usage {
    /// Pairs that are matched to a fair extent, with that extent.
    pairs: Vec<(f64, [Node; 2])>,
    /// How many pairs are matched only in part.
    pub(crate) fractional: usize,
    /// Nodes that are mostly wild.
    pub(crate) wild_nodes: Vec<(Side, Node)>,
    /// Nodes at which the solutions differ from the best matching, some more than once.
    pub(crate) moved: Vec<(Side, Node)>,
    /// Pairs that are no candidates, and keep a link with one that is.
    pub(super) wanted: Vec<[Node; 2]>,
    pub(super) family_halves: Vec<FamilyHalf>,
    pub(super) far_links: Vec<FarLink>,
    pub(crate) doubts: Vec<Doubt>,
    /// While there are bonuses, the pairs outside the best matching that are used at all.
    pub(crate) traces: Vec<(f64, [Node; 2])>,
}

impl Usage {
    /// Adds a solution of `part`.
    pub(crate) fn add(
        &mut self,
        relaxation: &Relaxation<'_>,
        part: &Part,
        values: impl Iterator<Item = f64>,
    ) {
        for (column, amount) in part.columns.iter().zip(values) {
            if (amount - column.best_value()).abs() > USED {
                self.add_moved(relaxation.instance, column.role);
            }
            if amount > USED {
                self.add_used(relaxation, column.role, amount);
            }
            if relaxation.bonuses.amount() > 0 {
                self.add_doubts(relaxation, column.role, amount);
                if let Role::Pair(pair) = column.role {
                    self.traces
                        .extend((amount > TRACE && !column.in_best).then_some((amount, pair)));
                }
            }
        }
    }

    fn add_doubts(&mut self, relaxation: &Relaxation<'_>, role: Role, amount: f64) {
        if let Role::Pair(pair) = role
            && amount < 1.0 - USED
            && relaxation.bonuses.forgone(pair) > 0
        {
            self.doubts.push(Doubt {
                finding: Finding::Pair(pair),
                amount: 1.0 - amount,
                image: None,
            });
        }
        let instance = relaxation.instance;
        let mut keep = |side: Side, parent, child, edges, image| {
            if amount > TRACE && relaxation.link_bonus(side, parent, child, edges) > 0 {
                self.doubts.push(Doubt {
                    finding: Finding::Loss { side, parent, child },
                    amount,
                    image,
                });
            }
        };
        let mut meet = |parents: [Node; 2], children: [Node; 2]| {
            let edges = instance.weight(children[A], children[B]);
            for (side, other) in [(A, B), (B, A)] {
                keep(
                    side,
                    parents[side],
                    children[side],
                    edges,
                    Some([parents[other], children[other]]),
                );
            }
        };
        match role {
            Role::Pair(pair) if amount > TRACE => for_each_anchor(instance, pair, meet),
            Role::Meeting { parents, children } => meet(parents, children),
            Role::FamilyHalf { side, child, parents } => keep(side, parents[side], child, 2, None),
            Role::FarHalf { side, parent, child } => keep(side, parent, child, 2, None),
            Role::Pair(_) | Role::Wildcard(..) => {}
        }
    }

    fn add_moved(&mut self, instance: &Instance, role: Role) {
        let mut add =
            |side, node| self.moved.extend(instance.is_free(node).then_some((side, node)));
        match role {
            Role::Pair(pair) => [A, B].into_iter().for_each(|side| add(side, pair[side])),
            Role::Meeting { parents, children } => {
                for side in [A, B] {
                    add(side, parents[side]);
                    add(side, children[side]);
                }
            }
            Role::Wildcard(side, child) | Role::FamilyHalf { side, child, .. } => add(side, child),
            Role::FarHalf { side, parent, child } => {
                add(side, parent);
                add(side, child);
            }
        }
    }

    fn add_used(&mut self, relaxation: &Relaxation<'_>, role: Role, amount: f64) {
        match role {
            Role::Pair(pair) => {
                self.fractional += usize::from(amount < 1.0 - USED);
                self.pairs.extend((amount > LIKELY).then_some((amount, pair)));
            }
            Role::Wildcard(side, node) => {
                self.wild_nodes.extend((amount > 0.5).then_some((side, node)));
            }
            Role::Meeting { parents, children } => {
                let is_wild = |&[a, b]: &[Node; 2]| {
                    relaxation.instance.is_free(a) && relaxation.candidates.find(a, b).is_none()
                };
                self.wanted.extend([parents, children].into_iter().filter(is_wild));
            }
            Role::FamilyHalf { side, child, parents } => {
                self.family_halves.push(FamilyHalf { side, child, parents, amount })
            }
            Role::FarHalf { side, parent, child } => {
                self.far_links.push(FarLink { side, ends: [parent, child], amount })
            }
        }
    }

    /// How many links go through hubs, which do not say what they are matched with.
    pub(crate) fn hub_links(&self) -> usize {
        self.far_links.len() + self.family_halves.len()
    }

    /// The far links, as `(side, [parent, child])`.
    pub(crate) fn far_links(&self) -> impl Iterator<Item = (Side, [Node; 2])> {
        self.far_links.iter().map(|link| (link.side, link.ends))
    }

    pub(crate) fn far_link_count(&self) -> usize {
        self.far_links.len()
    }

    /// Whether the solutions would change `best` at all.
    pub(crate) fn differs_from(&self, best: &Pairing<'_>) -> bool {
        !self.wild_nodes.is_empty() || self.pairs.iter().any(|&(_, [a, b])| best.mate(A, a) != b)
    }

    /// Pairs that would realise the solution, surest first. The children in a family's hub are
    /// all alike to the solution, so they are paired off in any order.
    pub(crate) fn suggestions(&self, instance: &Instance) -> Vec<[Node; 2]> {
        let mut pairs = self.pairs.clone();
        let mut halves: Vec<_> =
            self.family_halves.iter().filter(|half| half.amount > LIKELY).collect();
        let sex = |half: &FamilyHalf| instance.graphs[half.side].sex(half.child);
        halves.sort_by(|x, y| {
            (x.parents, sex(x)).cmp(&(y.parents, sex(y))).then(y.amount.total_cmp(&x.amount))
        });
        for hub in halves.chunk_by(|x, y| (x.parents, sex(x)) == (y.parents, sex(y))) {
            let [in_a, in_b] = [A, B].map(|side| hub.iter().filter(move |half| half.side == side));
            let fitting = in_a.zip(in_b).filter(|(a, b)| instance.fits(a.child, b.child));
            pairs.extend(fitting.map(|(a, b)| (a.amount.min(b.amount), [a.child, b.child])));
        }
        pairs.sort_by(|first, second| second.0.total_cmp(&first.0));
        pairs.into_iter().map(|(_, pair)| pair).collect()
    }
}
