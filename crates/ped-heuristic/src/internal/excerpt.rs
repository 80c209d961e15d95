//! A small problem cut out of a large one, so that an exact method can rematch its nodes.

use std::collections::{BTreeMap, BTreeSet};

use rand::Rng;
use rand::seq::SliceRandom;

use super::{A, B, NONE, Node, Pairing, Problem, each_side};

/// A node that keeps at most this many edges is cheap to move.
const CHEAP: u32 = 2;
/// How many cheap nodes join the excerpt around each start.
const PIECE: usize = 6;
/// A node with more neighbours would bring too many along.
const MAX_DEGREE: usize = 16;

/// Some free nodes of both sides, with their matched neighbours as labels.
pub struct Excerpt {
    /// The small problem.
    pub problem: Problem,
    /// For each side, the original of each of its nodes.
    originals: [Vec<Node>; 2],
}

impl Excerpt {
    /// Takes about `size` nodes a side: first around `suspects`, then around the lost links whose
    /// ends have least to lose, wherever they lie. Those are the ones that may gain by matching
    /// each other, and only together, which is more than local search finds by chance.
    pub(super) fn new(
        pairing: &Pairing<'_>,
        suspects: &[(usize, Node)],
        size: usize,
        rng: &mut impl Rng,
    ) -> Self {
        let problem = pairing.problem;
        let mut starts = each_side(problem.size(), |side| cheap_lost_links(pairing, side)).concat();
        starts.shuffle(rng);
        let mut suspects = suspects.to_vec();
        suspects.shuffle(rng);
        starts.splice(..0, suspects.into_iter().take(size / 2).map(|(side, node)| (0, side, node)));
        starts.sort_by_key(|start| start.0);

        let mut members = [BTreeSet::new(), BTreeSet::new()];
        for (_, side, start) in starts {
            if members[A].len().max(members[B].len()) >= size {
                break;
            }
            for node in piece_around(pairing, side, start) {
                members[side].insert(node);
                members[1 - side]
                    .extend(Some(pairing.mate(side, node)).filter(|&mate| mate != NONE));
            }
        }
        Self::of(pairing, &members)
    }

    /// `members` holds the partner of each of its nodes.
    fn of(pairing: &Pairing<'_>, members: &[BTreeSet<Node>; 2]) -> Self {
        let graphs = &pairing.problem.graphs;
        let mut labels = BTreeSet::new();
        for side in [A, B] {
            let around = members[side].iter().flat_map(|&node| graphs[side].neighbours(node));
            for node in around.filter(|node| !members[side].contains(node)) {
                let mate = pairing.mate(side, node);
                labels.extend((mate != NONE).then_some(if side == A {
                    [node, mate]
                } else {
                    [mate, node]
                }));
            }
        }
        let originals = [A, B].map(|side| {
            labels
                .iter()
                .map(|pair| pair[side])
                .chain(members[side].iter().copied())
                .collect::<Vec<_>>()
        });
        let graphs = [A, B].map(|side| {
            let numbers: BTreeMap<Node, Node> = originals[side].iter().copied().zip(0..).collect();
            graphs[side].induced(&originals[side], labels.len(), |node| numbers.get(&node).copied())
        });
        Self { problem: Problem { graphs, labels: labels.len() as Node }, originals }
    }

    /// The excerpt's free nodes, as `(side, node)` in the original numbering.
    pub fn nodes(&self) -> Vec<(usize, Node)> {
        let of_side = |side: usize| {
            self.problem.free(side).map(move |node| (side, self.originals[side][node as usize]))
        };
        of_side(A).chain(of_side(B)).collect()
    }

    /// The free pairs of a matching of the excerpt, in the original numbering.
    pub fn pairs(&self, pairing: &Pairing<'_>) -> Vec<[Node; 2]> {
        let matched =
            self.problem.free(A).map(|a| [a, pairing.mate(A, a)]).filter(|pair| pair[B] != NONE);
        matched.map(|pair| [A, B].map(|side| self.originals[side][pair[side] as usize])).collect()
    }
}

/// `(edges at stake, side, child)` for each lost link between two cheap nodes.
fn cheap_lost_links(pairing: &Pairing<'_>, side: usize) -> Vec<(u32, usize, Node)> {
    let (problem, mut links) = (pairing.problem, Vec::new());
    for child in problem.free(side).filter(|&child| pairing.held(side, child) <= CHEAP) {
        for &parent in
            problem.graphs[side].parents(child).iter().filter(|&&parent| problem.is_free(parent))
        {
            let at_stake = pairing.held(side, parent) + pairing.held(side, child);
            if at_stake <= CHEAP && !pairing.keeps(side, parent, child) {
                links.push((at_stake, side, child));
            }
        }
    }
    links
}

fn piece_around(pairing: &Pairing<'_>, side: usize, start: Node) -> Vec<Node> {
    let (problem, graph) = (pairing.problem, &pairing.problem.graphs[side]);
    let is_small = |node| {
        let mate = pairing.mate(side, node);
        graph.degree(node) <= MAX_DEGREE
            && (mate == NONE || problem.graphs[1 - side].degree(mate) <= MAX_DEGREE)
    };
    let mut piece: Vec<Node> =
        Some(start).filter(|&node| problem.is_free(node) && is_small(node)).into_iter().collect();
    let mut next = 0;
    while let Some(&node) = piece.get(next) {
        next += 1;
        for other in graph.neighbours(node) {
            let is_cheap =
                problem.is_free(other) && pairing.held(side, other) <= CHEAP && is_small(other);
            if piece.len() < PIECE && is_cheap && !piece.contains(&other) {
                piece.push(other);
            }
        }
    }
    piece
}
