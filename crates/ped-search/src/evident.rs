//! Pairs that every optimal matching has, because nobody else has about as many links.
//!
//! A node loses every link that its partner has too few for, and so does the partner. If that comes
//! to more than some known matching loses on the same side, no optimal matching pairs the two.

use crate::{A, B, Instance, Kernel, Node, Pairing, each_side};

impl Pairing<'_> {
    /// The instance with the evident pairs as labels, if there are any whose node of A has more than
    /// `least` links. Both instances have the same optimal matchings. Near-linear time.
    pub fn with_evident_labels(&self, least: usize) -> Option<Kernel> {
        let (instance, evident) = (self.instance, self.evident_nodes(least));
        if evident.is_empty() {
            return None;
        }
        let labels = instance.labels + evident.len();
        let is_evident = |a: Node| evident.binary_search(&a).is_ok();
        let [(graph_a, in_a), (graph_b, in_b)] = each_side(instance.size(), |side| {
            let of_side = |&a: &Node| if side == A { a } else { self.mate(A, a) };
            let stays_free =
                |&node: &Node| !is_evident(if side == A { node } else { self.mate(B, node) });
            let free = instance.free(side).filter(stays_free);
            let nodes = instance.labelled().chain(evident.iter().map(of_side)).chain(free);
            instance.graphs[side].induced(&Vec::from_iter(nodes), labels)
        });
        let pairs = self.free_pairs().filter(|&[a, _]| !is_evident(a));
        Some(Kernel {
            instance: Instance { graphs: [graph_a, graph_b], labels, ..*instance },
            pairs: pairs.map(|[a, b]| [in_a[a], in_b[b]]).collect(),
            settled: Vec::new(),
        })
    }

    /// The free nodes of A, in order, that can be neither unmatched nor matched otherwise.
    fn evident_nodes(&self, least: usize) -> Vec<Node> {
        let (instance, [graph_a, graph_b]) = (self.instance, &self.instance.graphs);
        let lost = [A, B].map(|side| instance.graphs[side].edge_count() - self.kept());
        let is_large = |&a: &Node| graph_a.degree(a) > lost[A].max(least);
        let mut nodes = Vec::from_iter(instance.free(A).filter(is_large));
        let Some(smallest) = nodes.iter().map(|&a| graph_a.degree(a)).min() else { return nodes };
        let degrees = instance.free(B).map(|b| graph_b.degree(b));
        let mut degrees = Vec::from_iter(degrees.filter(|&degree| degree >= smallest - lost[A]));
        degrees.sort_unstable();
        nodes.retain(|&a| {
            let below = degrees.partition_point(|&other| other < graph_a.degree(a) - lost[A]);
            let up_to = degrees.partition_point(|&other| other <= graph_a.degree(a) + lost[B]);
            up_to == below + 1
        });
        nodes
    }
}
