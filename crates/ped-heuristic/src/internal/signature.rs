//! Fingerprints of each node's surroundings, by colour refinement.

use ped_core::Sex;

use super::{A, B, Graph, Node, Problem, both, scramble};

/// The number of radii in a signature.
pub(super) const RADII: u32 = 4;

/// Where the hash of each radius ends, from the top bit. Wider surroundings vary more.
const FIELD_ENDS: [u32; RADII as usize] = [10, 24, 40, 64];

/// Hashes of a node's surroundings at growing radii, narrowest in the top bits, so that sorting
/// puts similar nodes together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature(u64);

impl Signature {
    /// How many radii agree, from 0 to [`RADII`].
    #[inline]
    pub(super) fn likeness(self, other: Self) -> u32 {
        let agreeing_bits = (self.0 ^ other.0).leading_zeros();
        FIELD_ENDS.iter().map(|&end| u32::from(agreeing_bits >= end)).sum()
    }

    fn record(&mut self, radius: usize, colour: u32) {
        let start = radius.checked_sub(1).map_or(0, |inner| FIELD_ENDS[inner]);
        let width = FIELD_ENDS[radius] - start;
        self.0 |= u64::from(colour >> (32 - width)) << (64 - FIELD_ENDS[radius]);
    }
}

/// Whose sex is known on both sides, and so may go into a signature.
#[derive(Clone, Copy)]
pub(super) struct KnownSexes {
    parents: bool,
    leaves: bool,
}

impl KnownSexes {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut known = Self { parents: true, leaves: true };
        for (side, graph) in problem.graphs.iter().enumerate() {
            for node in problem.free(side).filter(|&node| graph.sex(node) == Sex::Unknown) {
                match (graph.parents(node), graph.children(node)) {
                    ([], []) => {}
                    (_, []) => known.leaves = false,
                    _ => known.parents = false,
                }
            }
        }
        known
    }

    pub(super) fn colour(self, graph: &Graph, node: Node) -> u32 {
        let known = if graph.children(node).is_empty() { self.leaves } else { self.parents };
        if known { graph.sex(node) as u32 } else { Sex::Unknown as u32 }
    }
}

/// The signatures of all nodes. Labels count as colours of their own.
pub(super) fn signatures(problem: &Problem, sexes: KnownSexes) -> [Vec<Signature>; 2] {
    let of_side = |side: usize| {
        let graph = &problem.graphs[side];
        let mut colours: Vec<u32> = (0..problem.labels).map(|label| label + 3).collect();
        colours.extend(problem.free(side).map(|node| {
            let degrees = graph.parents(node).len() + 3 * graph.children(node).len();
            hash(u64::from(sexes.colour(graph, node)) + 3 * degrees as u64 + (1 << 40))
        }));
        refine(graph, problem.free(side), colours, true)
    };
    both(problem.size(), || of_side(A), || of_side(B))
}

/// The signatures of `nodes` in the graph that they induce, in their order.
pub(super) fn induced_signatures(
    graph: &Graph,
    nodes: &[Node],
    sexes: KnownSexes,
) -> Vec<Signature> {
    let mut colours = vec![0; graph.len()];
    nodes.iter().for_each(|&node| colours[node as usize] = 1 + sexes.colour(graph, node));
    let all = refine(graph, nodes.iter().copied(), colours, false);
    nodes.iter().map(|&node| all[node as usize]).collect()
}

/// Nodes of colour 0 count as absent. `degrees_known` says that the colours already are radius 0.
fn refine(
    graph: &Graph,
    nodes: impl Iterator<Item = Node> + Clone,
    mut colours: Vec<u32>,
    degrees_known: bool,
) -> Vec<Signature> {
    let mut signatures = vec![Signature::default(); graph.len()];
    let mut next = Vec::new();
    for radius in 0..RADII as usize {
        if radius > 0 || !degrees_known {
            // Scrambling maps 0 to 0, so the absent add nothing.
            let sum = |others: &[Node]| {
                let hashes = others.iter().map(|&other| scramble(colours[other as usize].into()));
                hashes.fold(0, u64::wrapping_add)
            };
            next.clear();
            next.extend(nodes.clone().map(|node| {
                let around = sum(graph.parents(node)).rotate_left(21) ^ sum(graph.children(node));
                hash(around.wrapping_add(colours[node as usize].into()))
            }));
            nodes.clone().zip(&next).for_each(|(node, &colour)| colours[node as usize] = colour);
        }
        for node in nodes.clone() {
            signatures[node as usize].record(radius, colours[node as usize]);
        }
    }
    signatures
}

fn hash(value: u64) -> u32 {
    scramble(value) as u32 | 1
}
