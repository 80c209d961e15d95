//! Matching the plain cases of a large pair on all threads, before growth takes the rest.

use ped_core::Budget;
use rayon::prelude::*;

use crate::propose::{CERTAIN, LARGE_FAMILY, Proposer};
use crate::signature::Signature;
use crate::{A, B, NONE, Node, Pairing};

/// Goes up from the labels through the layers of at least `width` nodes, and down again with the
/// parents' votes. All of a layer propose at once, and of those who are certain the first to ask for a
/// partner gets it.
pub(crate) fn sweep(
    pairing: &mut Pairing<'_>,
    signatures: &[Vec<Signature>; 2],
    width: usize,
    budget: &Budget,
) {
    let instance = pairing.instance;
    if instance.labels == 0 || instance.free(A).len() < width {
        return;
    }
    let layers = instance.layers(width).wide;
    for layer in layers.iter().chain(layers.iter().rev().skip(1)) {
        let of_chunk = |nodes: &[Node]| match budget.is_spent() {
            true => Vec::new(),
            false => certain_pairs(pairing, signatures, nodes),
        };
        let pairs: Vec<_> = layer.par_chunks(width.div_ceil(4)).map(of_chunk).collect();
        pairs.into_iter().flatten().for_each(|pair| pairing.join_unscored(pair));
    }
    pairing.rescore();
}

fn certain_pairs(
    pairing: &Pairing<'_>,
    signatures: &[Vec<Signature>; 2],
    nodes: &[Node],
) -> Vec<[Node; 2]> {
    let [graph_a, graph_b] = &pairing.instance.graphs;
    let mut proposer = Proposer::new(signatures, 0, 0);
    // A large family is searched through an index, which is too dear to build for each chunk.
    let is_large = |&parent: &Node| {
        let image = pairing.mate(A, parent);
        image != NONE && graph_b.free_children(image).len() > LARGE_FAMILY
    };
    let is_plain = |&&node: &&Node| {
        pairing.mate(A, node) == NONE && !graph_a.parents(node).iter().any(is_large)
    };
    let pair = |&node: &Node| {
        let best = proposer.propose(pairing, node).filter(|best| best.confidence >= CERTAIN)?;
        debug_assert!(pairing.mate(B, best.partner) == NONE);
        Some([node, best.partner])
    };
    nodes.iter().filter(is_plain).filter_map(pair).collect()
}

#[cfg(test)]
mod tests {
    use ped_testkit::Case;

    use super::*;
    use crate::Instance;
    use crate::signature::{KnownSexes, signatures};

    #[test]
    fn a_sweep_scores_its_pairs_as_joining_them_one_by_one_does() {
        let mut matched = 0;
        for seed in 0..500 {
            let case = Case::random(seed, 40);
            let instance = Instance::new(&case.pair());
            let signatures = signatures(&instance, KnownSexes::new(&instance));
            let mut swept = Pairing::new(&instance);
            sweep(&mut swept, &signatures, 1 + seed as usize % 3, &Budget::unlimited());
            let pairs = Vec::from_iter(swept.free_pairs());
            let plain = Pairing::with_pairs(&instance, &pairs);
            assert_eq!(swept.kept(), plain.kept(), "{case}");
            for side in [A, B] {
                for node in instance.graphs[side].nodes() {
                    let of = |pairing: &Pairing<'_>| {
                        (pairing.mate(side, node), pairing.held(side, node))
                    };
                    assert_eq!(of(&swept), of(&plain), "{case}");
                }
            }
            matched += pairs.len();
        }
        assert!(matched > 300, "only {matched} pairs were matched");
    }

    #[test]
    fn layers_put_everyone_after_their_children() {
        for seed in 0..500 {
            let case = Case::random(seed, 40);
            let instance = Instance::new(&case.pair());
            let layers = instance.layers(seed as usize % 6);
            let steps = layers.wide.iter().map(Vec::as_slice).chain(layers.rest.chunks(1));
            let mut done = std::collections::BTreeSet::new();
            for step in steps {
                let mut children =
                    step.iter().flat_map(|&node| instance.graphs[A].free_children(node));
                assert!(children.all(|child| done.contains(child)), "{case}");
                assert!(step.iter().all(|&node| done.insert(node)), "{case}");
            }
            assert!(done.into_iter().eq(instance.free(A)), "{case}");
        }
    }
}
