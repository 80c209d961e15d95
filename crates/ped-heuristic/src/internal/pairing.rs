//! A matching under change, with its number of kept edges always at hand.

use super::trial::Journal;
use super::{A, B, NONE, Node, Problem};

/// A valid matching of a [`Problem`].
pub struct Pairing<'p> {
    pub(super) problem: &'p Problem,
    mates: [Vec<Node>; 2],
    kept: usize,
    pub(super) journal: Journal,
}

impl<'p> Pairing<'p> {
    /// The labels alone.
    pub fn new(problem: &'p Problem) -> Self {
        let labels = 0..problem.labels;
        let mates =
            [A, B].map(|side| labels.clone().chain(problem.free(side).map(|_| NONE)).collect());
        let mut pairing = Self { problem, mates, kept: 0, journal: Journal::new(problem) };
        pairing.kept = labels.map(|node| pairing.support_from_parents(node, node) as usize).sum();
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

    /// Whether the link from `parent` to `child`, on the given side, has an image.
    #[inline]
    pub fn keeps(&self, side: usize, parent: Node, child: Node) -> bool {
        let image = self.mate(side, child);
        image != NONE && self.problem.graphs[1 - side].has_parent(image, self.mate(side, parent))
    }

    /// Whether some link of the node has no image.
    pub fn loses_a_link(&self, side: usize, node: Node) -> bool {
        let graph = &self.problem.graphs[side];
        graph.parents(node).iter().any(|&parent| !self.keeps(side, parent, node))
            || graph.children(node).iter().any(|&child| !self.keeps(side, node, child))
    }

    /// The edges at `a` that matching it to `b` keeps, given its neighbours' partners. The cost is
    /// the smaller of the two degrees.
    #[inline]
    pub fn support(&self, a: Node, b: Node) -> u32 {
        let graphs = &self.problem.graphs;
        let children = [graphs[A].children(a), graphs[B].children(b)];
        let (side, target) = if children[A].len() <= children[B].len() { (A, b) } else { (B, a) };
        let mut support = self.support_from_parents(a, b);
        for &child in children[side] {
            let image = self.mate(side, child);
            if image != NONE && graphs[1 - side].has_parent(image, target) {
                support += graphs[side].weight(child).min(graphs[1 - side].weight(image));
            }
        }
        support
    }

    #[inline]
    fn support_from_parents(&self, a: Node, b: Node) -> u32 {
        let [graph_a, graph_b] = &self.problem.graphs;
        let kept = graph_a.parents(a).iter().filter(|&&p| graph_b.has_parent(b, self.mate(A, p)));
        kept.count() as u32 * self.problem.weight(a, b)
    }

    /// Matches two free nodes that fit. Their earlier partners become unmatched.
    #[inline]
    pub fn join(&mut self, a: Node, b: Node) {
        debug_assert!(self.problem.fits(a, b));
        self.release(A, a);
        self.release(B, b);
        self.journal.record(a, NONE);
        self.kept += self.support(a, b) as usize;
        (self.mates[A][a as usize], self.mates[B][b as usize]) = (b, a);
    }

    /// Unmatches a free node, if it is matched.
    #[inline]
    pub fn release(&mut self, side: usize, node: Node) {
        debug_assert!(self.problem.is_free(node));
        let mate = self.mate(side, node);
        if mate != NONE {
            let (a, b) = if side == A { (node, mate) } else { (mate, node) };
            self.journal.record(a, b);
            self.kept -= self.support(a, b) as usize;
            (self.mates[A][a as usize], self.mates[B][b as usize]) = (NONE, NONE);
        }
    }
}
