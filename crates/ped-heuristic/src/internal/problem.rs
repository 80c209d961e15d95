//! A labelled pair in the form that the search works on.

use std::ops::Range;

use ped_core::{Matching, Pair, Sex, Side};

use super::{Graph, NONE, Node, Pairing};

/// The index of the first pedigree in arrays of two.
pub const A: usize = 0;
/// The index of the second pedigree in arrays of two.
pub const B: usize = 1;

/// A node of `side` and one of the other side, with A's first.
#[inline]
pub fn a_first(side: usize, own: Node, other: Node) -> [Node; 2] {
    if side == A { [own, other] } else { [other, own] }
}

/// Two graphs in which nodes below `labels` are matched to their own number.
pub struct Problem {
    /// The graphs of [`A`] and [`B`].
    pub graphs: [Graph; 2],
    /// The number of labelled pairs.
    pub labels: Node,
}

impl Problem {
    /// Renumbers both pedigrees, in linear time.
    pub fn new(pair: &Pair<'_>) -> Self {
        let ordered = pair.a().parents_first().iter();
        let (in_a, in_b): (Vec<_>, Vec<_>) =
            ordered.filter_map(|&a| Some((a, pair.labels().in_b(a)?))).unzip();
        let labels = in_a.len() as Node;
        let build = |side: usize| Graph::new(pair, [Side::A, Side::B][side], [&in_a, &in_b][side]);
        let graphs = super::each_side(pair.edge_count(), build);
        Self { graphs, labels }
    }

    /// Whether the node, of either side, is unlabelled.
    #[inline]
    pub fn is_free(&self, node: Node) -> bool {
        node >= self.labels
    }

    /// The unlabelled nodes of one side, parents before children.
    #[inline]
    pub fn free(&self, side: usize) -> Range<Node> {
        self.labels..self.graphs[side].len() as Node
    }

    /// The number of nodes on both sides.
    pub fn size(&self) -> usize {
        self.graphs[A].len() + self.graphs[B].len()
    }

    /// Whether every free node that `matters`, on either side, has a known sex. Only then can sex
    /// tell such nodes apart, since an unknown one fits both.
    pub fn sexes_known(&self, matters: impl Fn(&Graph, Node) -> bool) -> bool {
        self.graphs.iter().enumerate().all(|(side, graph)| {
            self.free(side).all(|node| graph.sex(node) != Sex::Unknown || !matters(graph, node))
        })
    }

    /// Whether `a` and `b` are both free and may be matched.
    #[inline]
    pub fn fits(&self, a: Node, b: Node) -> bool {
        self.is_free(a.min(b)) && Graph::kinds_fit(self.graphs[A].kind(a), self.graphs[B].kind(b))
    }

    /// The edges kept when a link to child `a` is matched with a link to child `b`.
    #[inline]
    pub fn weight(&self, a: Node, b: Node) -> u32 {
        self.graphs[A].weight(a).min(self.graphs[B].weight(b))
    }

    /// The pairing in the pedigrees' own numbering, less free pairs that keep no link.
    pub fn matching(&self, pairing: &Pairing<'_>) -> Matching {
        let [a, b] = &self.graphs;
        let mut matching = Matching::new(a.len(), b.len());
        for node in 0..a.len() as Node {
            let mate = pairing.mate(A, node);
            if mate != NONE && (!self.is_free(node) || pairing.held(A, node) > 0) {
                matching.insert(a.individuals[node as usize], b.individuals[mate as usize]);
            }
        }
        matching
    }
}
