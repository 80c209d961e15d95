//! A matching under change, with its number of kept edges always at hand.

use rayon::prelude::*;

use crate::trial::Journal;
use crate::{A, B, Instance, NONE, Node, Side, a_first};

/// A valid matching of an [`Instance`].
pub struct Pairing<'p> {
    pub(crate) instance: &'p Instance,
    mates: [Vec<Node>; 2],
    /// For each node of A, the kept edges at it.
    held: Vec<u32>,
    kept: usize,
    /// Each side's unmatched nodes that have a link, and some that have been matched since.
    loose: [Vec<Node>; 2],
    pub(crate) journal: Journal,
}

impl<'p> Pairing<'p> {
    /// The labels alone.
    pub fn new(instance: &'p Instance) -> Self {
        let labels = instance.labelled();
        let mates =
            [A, B].map(|side| labels.clone().chain(instance.free(side).map(|_| NONE)).collect());
        let held = vec![0; instance.graphs[A].len()];
        let loose = [A, B].map(|side| {
            instance.free(side).filter(|&node| instance.graphs[side].degree(node) > 0).collect()
        });
        let mut pairing =
            Self { instance, mates, held, kept: 0, loose, journal: Journal::new(instance) };
        for child in labels {
            for &parent in instance.graphs[A].parents(child) {
                if !instance.is_free(parent) && instance.graphs[B].has_parent(child, parent) {
                    let weight = instance.weight(child, child);
                    pairing.held[parent] += weight;
                    pairing.held[child] += weight;
                    pairing.kept += weight as usize;
                }
            }
        }
        pairing
    }

    /// The labels and these free `pairs`, which fit.
    pub fn with_pairs(instance: &'p Instance, pairs: &[[Node; 2]]) -> Self {
        let mut pairing = Self::new(instance);
        pairs.iter().for_each(|&[a, b]| pairing.join(a, b));
        pairing
    }

    /// The number of edges of A that are kept.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// The partner of a node of the given side, or [`NONE`].
    #[inline]
    pub fn mate(&self, side: Side, node: Node) -> Node {
        self.mates[side][node]
    }

    /// The matched pairs that are not labels, in A's order.
    pub fn free_pairs(&self) -> impl Iterator<Item = [Node; 2]> + '_ {
        self.instance.free(A).map(|a| [a, self.mate(A, a)]).filter(|pair| pair[B] != NONE)
    }

    /// The unmatched nodes of one side, in order; those without links may be left out. The cost
    /// is that of sorting them and those released since the last call.
    pub(crate) fn unmatched(&mut self, side: Side) -> &[Node] {
        let (loose, mates) = (&mut self.loose[side], &self.mates[side]);
        loose.retain(|&node| mates[node] == NONE);
        loose.sort_unstable();
        loose.dedup();
        loose
    }

    /// The kept edges at a node.
    #[inline]
    pub fn held(&self, side: Side, node: Node) -> u32 {
        let in_a = if side == A { node } else { self.mate(B, node) };
        self.held.get(in_a.index()).copied().unwrap_or(0)
    }

    /// Whether the link from `parent` to `child`, on the given side, has an image.
    #[inline]
    pub fn keeps(&self, side: Side, parent: Node, child: Node) -> bool {
        let image = self.mate(side, child);
        image != NONE
            && self.instance.graphs[side.other()].has_parent(image, self.mate(side, parent))
    }

    /// Whether every edge at the node has an image.
    #[inline]
    pub fn keeps_all(&self, side: Side, node: Node) -> bool {
        self.held(side, node) == self.instance.graphs[side].edges_at(node)
    }

    /// The edges at `a` that matching it to `b` keeps, given its neighbours' partners. The cost is
    /// the smaller of the two degrees.
    #[inline]
    pub fn support(&self, a: Node, b: Node) -> u32 {
        let mut support = 0;
        for_each_kept_link(self.instance, &self.mates, [a, b], |_, weight| support += weight);
        support
    }

    /// Matches two free nodes that fit. Their earlier partners become unmatched.
    #[inline]
    pub fn join(&mut self, a: Node, b: Node) {
        debug_assert!(self.instance.fits(a, b));
        self.release(A, a);
        self.release(B, b);
        self.journal.record(a, NONE);
        for_each_kept_link(self.instance, &self.mates, [a, b], |neighbour, weight| {
            self.held[neighbour] += weight;
            self.held[a] += weight;
        });
        self.kept += self.held[a] as usize;
        (self.mates[A][a], self.mates[B][b]) = (b, a);
    }

    /// Matches two free nodes that fit if both are unmatched, and leaves the counts of kept edges
    /// stale until [`rescore`](Self::rescore).
    #[inline]
    pub(crate) fn join_unscored(&mut self, [a, b]: [Node; 2]) {
        if self.mate(A, a) == NONE && self.mate(B, b) == NONE {
            (self.mates[A][a], self.mates[B][b]) = (b, a);
        }
    }

    /// Counts the kept edges anew, on all threads.
    pub(crate) fn rescore(&mut self) {
        let mut held = std::mem::take(&mut self.held);
        held.par_iter_mut().enumerate().for_each(|(index, held)| {
            let (a, b) = (Node::new(index), self.mates[A][index]);
            *held = if b == NONE { 0 } else { self.support(a, b) };
        });
        self.kept = held.iter().map(|&edges| edges as usize).sum::<usize>() / 2;
        self.held = held;
    }

    /// Unmatches a free node, if it is matched.
    #[inline]
    pub fn release(&mut self, side: Side, node: Node) {
        debug_assert!(self.instance.is_free(node));
        let mate = self.mate(side, node);
        if mate != NONE {
            let [a, b] = a_first(side, node, mate);
            self.journal.record(a, b);
            self.loose[A].push(a);
            self.loose[B].push(b);
            self.kept -= std::mem::take(&mut self.held[a]) as usize;
            for_each_kept_link(self.instance, &self.mates, [a, b], |neighbour, weight| {
                self.held[neighbour] -= weight;
            });
            (self.mates[A][a], self.mates[B][b]) = (NONE, NONE);
        }
    }
}

/// Calls `visit` with the other end, in A, and the weight of each link that `pair` would keep.
#[inline]
fn for_each_kept_link(
    instance: &Instance,
    mates: &[Vec<Node>; 2],
    pair: [Node; 2],
    mut visit: impl FnMut(Node, u32),
) {
    let graphs = &instance.graphs;
    for &parent in graphs[A].parents(pair[A]) {
        if graphs[B].has_parent(pair[B], mates[A][parent]) {
            visit(parent, instance.weight(pair[A], pair[B]));
        }
    }
    let children = [graphs[A].children(pair[A]), graphs[B].children(pair[B])];
    let (side, other) = if children[A].len() <= children[B].len() { (A, B) } else { (B, A) };
    for &child in children[side] {
        let image = mates[side][child];
        if image != NONE && graphs[other].has_parent(image, pair[other]) {
            let [a, b] = a_first(side, child, image);
            visit(a, instance.weight(a, b));
        }
    }
}
