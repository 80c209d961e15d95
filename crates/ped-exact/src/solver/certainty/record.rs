//! The verdicts so far, in terms of whichever instance is being worked on.

use ped_core::{Alternative, Certainty, Individual, Pair, Solution, Verdict};
use ped_search::{A, B, Instance, Kernel, Move, NONE, Node, Pairing, Side, a_first};

use crate::relaxation::Finding;

pub(super) struct Record<'r> {
    pair: &'r Pair<'r>,
    certainty: Certainty,
    /// How many findings have been refuted.
    pub(super) ties: usize,
}

impl<'r> Record<'r> {
    pub(super) fn new(pair: &'r Pair<'r>, solution: &Solution) -> Self {
        Self { pair, certainty: Certainty::new(pair, solution), ties: 0 }
    }

    pub(super) fn into_certainty(self) -> Certainty {
        self.certainty
    }

    /// The child of a link, and its parent columns: one, or two under selfing.
    fn columns(
        &self,
        instance: &Instance,
        side: Side,
        [parent, child]: [Node; 2],
    ) -> (Individual, std::ops::Range<usize>) {
        let [parent, child] = [parent, child].map(|node| instance.graphs[side].individual(node));
        let [first, second] = self.pair.pedigree(side).parents(child).map(|p| p == Some(parent));
        (child, usize::from(!first)..1 + usize::from(second))
    }

    fn of_pair(&self, instance: &Instance, [a, b]: [Node; 2]) -> Verdict {
        self.certainty.of_match(instance.graphs[A].individual(a), instance.graphs[B].individual(b))
    }

    /// If the finding is undecided, the edges that a matching must keep to refute it: 1, or 2 if
    /// one edge of a selfing is known to be kept.
    pub(super) fn open(&self, instance: &Instance, finding: Finding) -> Option<u32> {
        match finding {
            Finding::Pair(pair) => {
                (self.of_pair(instance, pair) == Verdict::Undecided).then_some(1)
            }
            Finding::Loss { side, parent, child } => {
                let (child, mut columns) = self.columns(instance, side, [parent, child]);
                let is_open = |at| self.certainty.of_link(side, child, at) == Verdict::Undecided;
                columns.position(is_open).map(|kept| kept as u32 + 1)
            }
        }
    }

    /// The undecided links. None is between two labels.
    pub(super) fn open_losses(&self, instance: &Instance) -> Vec<Finding> {
        let mut losses = Vec::new();
        for (side, graph) in [A, B].into_iter().zip(&instance.graphs) {
            for child in graph.nodes() {
                let links =
                    graph.parents(child).iter().filter(|&&up| instance.is_free(up.max(child)));
                let links = links.map(|&parent| Finding::Loss { side, parent, child });
                losses.extend(links.filter(|&loss| self.open(instance, loss).is_some()));
            }
        }
        losses
    }

    /// Notes that no optimal matching lacks the pair, or keeps so many `edges` of the link.
    pub(super) fn prove(&mut self, instance: &Instance, finding: Finding, edges: u32) {
        match finding {
            Finding::Pair([a, _]) => self.certainty.prove_match(instance.graphs[A].individual(a)),
            Finding::Loss { side, parent, child } => {
                let (child, columns) = self.columns(instance, side, [parent, child]);
                for column in columns.skip(edges as usize - 1) {
                    self.certainty.prove_link(side, child, column);
                }
            }
        }
    }

    /// Learns from an optimal matching, which `moves` have made of the solution.
    pub(super) fn observe(&mut self, instance: &Instance, other: &Pairing<'_>, moves: &[Move]) {
        for &Move { node: a, earlier } in moves {
            let b = other.mate(A, a);
            if b == earlier {
                continue;
            } else if earlier != NONE {
                self.part(instance, other, [a, earlier]);
            }
            for near in instance.graphs[A].neighbours(a) {
                let image = other.mate(A, near);
                if image == NONE {
                    continue;
                } else if instance.is_free(near) && other.held(A, near) == 0 {
                    // A pair that has lost its last link may as well be parted.
                    if self.of_pair(instance, [near, image]) == Verdict::Undecided {
                        self.part(instance, other, [near, image]);
                    }
                } else if b != NONE && instance.graphs[A].has_parent(a, near) {
                    self.keep(instance, [near, image], [a, b]);
                } else if b != NONE {
                    self.keep(instance, [a, b], [near, image]);
                }
            }
        }
    }

    fn part(&mut self, instance: &Instance, other: &Pairing<'_>, pair: [Node; 2]) {
        let a = instance.graphs[A].individual(pair[A]);
        let alternative = |side: Side| match other.held(side, pair[side]) {
            0 => Alternative::Nobody,
            _ => Alternative::Partner(
                instance.graphs[side.other()].individual(other.mate(side, pair[side])),
            ),
        };
        self.ties += usize::from(self.of_pair(instance, pair) == Verdict::Undecided);
        self.certainty.tie_match(a, [A, B].map(alternative));
    }

    /// Notes the link from `parents` to `children` as kept, if B has it.
    fn keep(&mut self, instance: &Instance, parents: [Node; 2], children: [Node; 2]) {
        if !instance.graphs[B].has_parent(children[B], parents[B]) {
            return;
        }
        for side in [A, B] {
            let (child, columns) = self.columns(instance, side, [parents[side], children[side]]);
            for column in columns.take(instance.weight(children[A], children[B]) as usize) {
                self.ties +=
                    usize::from(self.certainty.of_link(side, child, column) != Verdict::Tied);
                self.certainty.tie_link(side, child, column);
            }
        }
    }

    fn is_fixed(&self, instance: &Instance, best: &Pairing<'_>, side: Side, node: Node) -> bool {
        let mate = best.mate(side, node);
        mate != NONE && self.of_pair(instance, a_first(side, node, mate)) == Verdict::Certain
    }

    /// The instance with the certain pairs of `best` as labels, and without the links that are
    /// certainly lost. A lost link between two such pairs is one of those.
    pub(super) fn residue(&mut self, instance: &Instance, best: &Pairing<'_>) -> Kernel {
        for loss in self.open_losses(instance) {
            if let Finding::Loss { side, parent, child } = loss
                && [parent, child].iter().all(|&end| self.is_fixed(instance, best, side, end))
                && let Some(edges) = self.open(instance, loss)
            {
                self.prove(instance, loss, edges);
            }
        }
        best.residue(
            |a| self.is_fixed(instance, best, A, a),
            |side, parent, child| {
                let (child, columns) = self.columns(instance, side, [parent, child]);
                self.certainty.of_link(side, child, columns.start) == Verdict::Certain
            },
        )
    }
}
