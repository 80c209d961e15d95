//! A small instance cut out of a large one, so that an exact method can rematch its nodes.

use std::collections::BTreeSet;

use rand::Rng;
use rand::seq::SliceRandom;

use crate::{A, B, Instance, NONE, Node, Pairing, Side, a_first, each_side};

/// A node that keeps at most this many edges is cheap to move.
const CHEAP: u32 = 3;
/// A lost link is a start if its two ends keep at most this many edges between them.
const AT_STAKE: u32 = 2;
/// How many cheap nodes join the excerpt around each start.
const PIECE: usize = 7;
/// A node with more neighbours would bring too many along.
const MAX_DEGREE: usize = 16;

/// Some free nodes of both sides, with their matched neighbours as labels.
pub struct Excerpt {
    /// The small instance, under the name that the first release gave it.
    pub problem: Instance,
    /// The pairs of the matching that it was cut from.
    pub start: Vec<[Node; 2]>,
    /// For each side, the original of each of its nodes.
    originals: [Vec<Node>; 2],
}

impl Excerpt {
    /// Takes about `size` nodes a side: first around `suspects`, then around the lost links whose
    /// ends have least to lose, wherever they lie. Those are the ones that may gain by matching
    /// each other, and only together, which is more than local search finds by chance.
    pub(crate) fn new(
        pairing: &Pairing<'_>,
        suspects: &[(Side, Node)],
        size: usize,
        rng: &mut impl Rng,
    ) -> Self {
        let instance = pairing.instance;
        let mut starts = each_side(instance.size(), |side| starts(pairing, side)).concat();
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
            for node in piece_around(pairing, side, start, PIECE) {
                enrol(pairing, &mut members, side, node);
                // A tie may have gone the wrong way, so those who compete for its place come too.
                for (side, node) in [(side, node), (side.other(), pairing.mate(side, node))] {
                    for rival in rivals(pairing, side, node) {
                        let family = piece_around(pairing, side.other(), rival, PIECE / 2);
                        family
                            .into_iter()
                            .for_each(|node| enrol(pairing, &mut members, side.other(), node));
                    }
                }
            }
        }
        Self::of(pairing, &members)
    }

    /// `members` holds the partner of each of its nodes.
    fn of(pairing: &Pairing<'_>, members: &[BTreeSet<Node>; 2]) -> Self {
        let graphs = &pairing.instance.graphs;
        let mut labels = BTreeSet::new();
        for side in [A, B] {
            let around = members[side].iter().flat_map(|&node| graphs[side].neighbours(node));
            for node in around.filter(|node| !members[side].contains(node)) {
                let mate = pairing.mate(side, node);
                labels.extend((mate != NONE).then_some(a_first(side, node, mate)));
            }
        }
        let originals = [A, B].map(|side| {
            labels
                .iter()
                .map(|pair| pair[side])
                .chain(members[side].iter().copied())
                .collect::<Vec<_>>()
        });
        let [(graph_a, in_a), (graph_b, in_b)] =
            [A, B].map(|side| graphs[side].induced(&originals[side], labels.len()));
        let matched = members[A].iter().filter(|&&a| pairing.held(A, a) > 0);
        let start = matched.map(|&a| [in_a[a], in_b[pairing.mate(A, a)]]).collect();
        let instance =
            Instance { graphs: [graph_a, graph_b], labels: labels.len(), ..*pairing.instance };
        Self { problem: instance, start, originals }
    }

    /// The excerpt's free nodes, as `(side, node)` in the original numbering.
    pub fn nodes(&self) -> Vec<(Side, Node)> {
        let of_side = |side: Side| {
            self.problem.free(side).map(move |node| (side, self.originals[side][node]))
        };
        of_side(A).chain(of_side(B)).collect()
    }

    /// The free pairs of a matching of the excerpt, in the original numbering.
    pub fn pairs(&self, pairing: &Pairing<'_>) -> Vec<[Node; 2]> {
        pairing
            .free_pairs()
            .map(|pair| [A, B].map(|side| self.originals[side][pair[side]]))
            .collect()
    }
}

/// `(rank, side, node)` for each place worth a try, the most promising with the lowest rank.
fn starts(pairing: &Pairing<'_>, side: Side) -> Vec<(u32, Side, Node)> {
    let (instance, mut starts, mut piece) = (pairing.instance, Vec::new(), Vec::new());
    let graph = &instance.graphs[side];
    for node in instance
        .free(side)
        .filter(|&node| pairing.held(side, node) <= AT_STAKE && !pairing.keeps_all(side, node))
    {
        for &parent in graph.parents(node).iter().filter(|&&parent| instance.is_free(parent)) {
            let at_stake = pairing.held(side, parent) + pairing.held(side, node);
            if at_stake <= AT_STAKE && !pairing.keeps(side, parent, node) {
                starts.push((2 * at_stake, side, node));
            }
        }
        // Pieces adrift that are more than a trio are rare, and so are the shapes that they offer.
        if pairing.piece_adrift(side, node, &mut piece) && piece.len() > 3 {
            starts.push((2 * AT_STAKE - 1, side, node));
        }
    }
    starts
}

fn enrol(pairing: &Pairing<'_>, members: &mut [BTreeSet<Node>; 2], side: Side, node: Node) {
    members[side].insert(node);
    members[side.other()].extend(Some(pairing.mate(side, node)).filter(|&mate| mate != NONE));
}

/// The cheap nodes of the other side that `node`, which may be [`NONE`], would keep a child with.
fn rivals(pairing: &Pairing<'_>, side: Side, node: Node) -> Vec<Node> {
    let (graphs, other) = (&pairing.instance.graphs, side.other());
    let children = if node == NONE { &[] } else { graphs[side].children(node) };
    let images =
        children.iter().map(|&child| pairing.mate(side, child)).filter(|&image| image != NONE);
    let links = images
        .flat_map(|image| graphs[other].parents(image).iter().map(move |&parent| (parent, image)));
    let lost = links.filter(|&(parent, image)| !pairing.keeps(other, parent, image));
    lost.map(|(parent, _)| parent).filter(|&parent| is_cheap(pairing, other, parent)).collect()
}

fn is_movable(pairing: &Pairing<'_>, side: Side, node: Node) -> bool {
    let (instance, mate) = (pairing.instance, pairing.mate(side, node));
    instance.is_free(node)
        && instance.graphs[side].degree(node) <= MAX_DEGREE
        && (mate == NONE || instance.graphs[side.other()].degree(mate) <= MAX_DEGREE)
}

fn is_cheap(pairing: &Pairing<'_>, side: Side, node: Node) -> bool {
    pairing.held(side, node) <= CHEAP && is_movable(pairing, side, node)
}

fn piece_around(pairing: &Pairing<'_>, side: Side, start: Node, size: usize) -> Vec<Node> {
    let mut piece = Vec::from_iter(is_movable(pairing, side, start).then_some(start));
    let mut next = 0;
    while let Some(&node) = piece.get(next) {
        next += 1;
        for other in pairing.instance.graphs[side].neighbours(node) {
            if piece.len() < size && is_cheap(pairing, side, other) && !piece.contains(&other) {
                piece.push(other);
            }
        }
    }
    piece
}
