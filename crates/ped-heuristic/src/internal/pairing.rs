//! A matching under change, with its number of kept edges always at hand.

use super::trial::Journal;
use super::{A, B, NONE, Node, Problem, a_first};

/// A valid matching of a [`Problem`].
pub struct Pairing<'p> {
    pub(super) problem: &'p Problem,
    mates: [Vec<Node>; 2],
    /// For each node of A, the kept edges at it.
    held: Vec<u32>,
    kept: usize,
    /// Each side's unmatched nodes that have a link, and some that have been matched since.
    loose: [Vec<Node>; 2],
    pub(super) journal: Journal,
}

impl<'p> Pairing<'p> {
    /// The labels alone.
    pub fn new(problem: &'p Problem) -> Self {
        let labels = 0..problem.labels;
        let mates =
            [A, B].map(|side| labels.clone().chain(problem.free(side).map(|_| NONE)).collect());
        let held = vec![0; problem.graphs[A].len()];
        let loose = [A, B].map(|side| {
            problem.free(side).filter(|&node| problem.graphs[side].degree(node) > 0).collect()
        });
        let mut pairing =
            Self { problem, mates, held, kept: 0, loose, journal: Journal::new(problem) };
        for child in labels {
            for &parent in problem.graphs[A].parents(child) {
                if !problem.is_free(parent) && problem.graphs[B].has_parent(child, parent) {
                    let weight = problem.weight(child, child);
                    pairing.held[parent as usize] += weight;
                    pairing.held[child as usize] += weight;
                    pairing.kept += weight as usize;
                }
            }
        }
        pairing
    }

    /// The number of edges of A that are kept.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// The partner of a node of the given side, or [`NONE`].
    #[inline]
    pub fn mate(&self, side: usize, node: Node) -> Node {
        self.mates[side][node as usize]
    }

    /// The unmatched nodes of one side, in order; those without links may be left out. The cost
    /// is that of sorting them and those released since the last call.
    pub(super) fn unmatched(&mut self, side: usize) -> &[Node] {
        let (loose, mates) = (&mut self.loose[side], &self.mates[side]);
        loose.retain(|&node| mates[node as usize] == NONE);
        loose.sort_unstable();
        loose.dedup();
        loose
    }

    /// The kept edges at a node.
    #[inline]
    pub fn held(&self, side: usize, node: Node) -> u32 {
        let in_a = if side == A { node } else { self.mate(B, node) };
        self.held.get(in_a as usize).copied().unwrap_or(0)
    }

    /// Whether the link from `parent` to `child`, on the given side, has an image.
    #[inline]
    pub fn keeps(&self, side: usize, parent: Node, child: Node) -> bool {
        let image = self.mate(side, child);
        image != NONE && self.problem.graphs[1 - side].has_parent(image, self.mate(side, parent))
    }

    /// Whether every edge at the node has an image.
    #[inline]
    pub fn keeps_all(&self, side: usize, node: Node) -> bool {
        self.held(side, node) == self.problem.graphs[side].edges_at(node)
    }

    /// The edges at `a` that matching it to `b` keeps, given its neighbours' partners. The cost is
    /// the smaller of the two degrees.
    #[inline]
    pub fn support(&self, a: Node, b: Node) -> u32 {
        let mut support = 0;
        for_each_kept_link(self.problem, &self.mates, [a, b], |_, weight| support += weight);
        support
    }

    /// Matches two free nodes that fit. Their earlier partners become unmatched.
    #[inline]
    pub fn join(&mut self, a: Node, b: Node) {
        debug_assert!(self.problem.fits(a, b));
        self.release(A, a);
        self.release(B, b);
        self.journal.record(a, NONE);
        for_each_kept_link(self.problem, &self.mates, [a, b], |neighbour, weight| {
            self.held[neighbour as usize] += weight;
            self.held[a as usize] += weight;
        });
        self.kept += self.held[a as usize] as usize;
        (self.mates[A][a as usize], self.mates[B][b as usize]) = (b, a);
    }

    /// Unmatches a free node, if it is matched.
    #[inline]
    pub fn release(&mut self, side: usize, node: Node) {
        debug_assert!(self.problem.is_free(node));
        let mate = self.mate(side, node);
        if mate != NONE {
            let [a, b] = a_first(side, node, mate);
            self.journal.record(a, b);
            self.loose[A].push(a);
            self.loose[B].push(b);
            self.kept -= std::mem::take(&mut self.held[a as usize]) as usize;
            for_each_kept_link(self.problem, &self.mates, [a, b], |neighbour, weight| {
                self.held[neighbour as usize] -= weight;
            });
            (self.mates[A][a as usize], self.mates[B][b as usize]) = (NONE, NONE);
        }
    }
}

/// Calls `visit` with the other end, in A, and the weight of each link that `pair` would keep.
#[inline]
fn for_each_kept_link(
    problem: &Problem,
    mates: &[Vec<Node>; 2],
    pair: [Node; 2],
    mut visit: impl FnMut(Node, u32),
) {
    let graphs = &problem.graphs;
    for &parent in graphs[A].parents(pair[A]) {
        if graphs[B].has_parent(pair[B], mates[A][parent as usize]) {
            visit(parent, problem.weight(pair[A], pair[B]));
        }
    }
    let children = [graphs[A].children(pair[A]), graphs[B].children(pair[B])];
    let (side, other) = if children[A].len() <= children[B].len() { (A, B) } else { (B, A) };
    for &child in children[side] {
        let image = mates[side][child as usize];
        if image != NONE && graphs[other].has_parent(image, pair[other]) {
            let [a, b] = a_first(side, child, image);
            visit(a, problem.weight(a, b));
        }
    }
}
