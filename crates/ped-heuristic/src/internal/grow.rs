//! Extending a matching outwards from what is matched, surest pairs first.

use super::propose::{CERTAIN, CONFIDENCE_LEVELS, Proposer};
use super::{A, B, NONE, Node, Pace, Pairing};

/// A node with many neighbours is looked at again only once this share of them has news, which
/// keeps the total work on it linear.
const NEWS_SHARE: usize = 16;

/// The frontier of a growing matching: unmatched nodes of A beside matched ones.
pub(super) struct Growth<'s> {
    proposer: Proposer<'s>,
    /// Nodes whose neighbours were matched since their last proposal.
    stale: Vec<Node>,
    /// For each node, how many such neighbours.
    news: Vec<u32>,
    /// Nodes by the confidence of their last proposal.
    waiting: [Vec<Node>; CONFIDENCE_LEVELS],
    /// For each node, one more than the level at which it waits; older entries are void.
    levels: Vec<u8>,
}

impl<'s> Growth<'s> {
    pub(super) fn new(proposer: Proposer<'s>, pairing: &Pairing<'_>) -> Self {
        let len = pairing.problem.graphs[A].len();
        let (news, levels) = (vec![0; len], vec![0; len]);
        Self { proposer, stale: Vec::new(), news, waiting: Default::default(), levels }
    }

    /// Puts nodes of A on the frontier.
    pub(super) fn consider(&mut self, nodes: impl IntoIterator<Item = Node>) {
        self.stale.extend(nodes);
    }

    /// Matches a pair and puts its neighbours on the frontier.
    pub(super) fn plant(&mut self, pairing: &mut Pairing<'_>, a: Node, b: Node) {
        debug_assert!(pairing.mate(A, a) == NONE && pairing.mate(B, b) == NONE);
        pairing.join(a, b);
        let graph = &pairing.problem.graphs[A];
        for other in graph.neighbours(a).filter(|&other| pairing.mate(A, other) == NONE) {
            let index = other as usize;
            self.news[index] += 1;
            if self.news[index] as usize == 1 + graph.degree(other) / NEWS_SHARE {
                self.stale.push(other);
            } else if self.levels[index] == 0 {
                self.wait(other, 0);
            }
        }
    }

    /// Matches every node whose proposal reaches `least` confidence, and those that follow.
    pub(super) fn run(&mut self, pairing: &mut Pairing<'_>, least: usize, pace: &mut Pace<'_>) {
        let mut wave = Vec::new();
        loop {
            let mut enough = CERTAIN.max(least);
            if self.stale.is_empty() {
                let mut levels = (least..CONFIDENCE_LEVELS).rev();
                let Some(level) = levels.find(|&level| !self.waiting[level].is_empty()) else {
                    return;
                };
                let node = self.waiting[level].pop();
                wave.extend(
                    node.filter(|&node| usize::from(self.levels[node as usize]) == level + 1),
                );
                enough = level;
            } else {
                std::mem::swap(&mut wave, &mut self.stale);
                // Youngest first, as labels mostly lie below; it is also the order of memory.
                wave.sort_unstable_by(|first, second| second.cmp(first));
            }
            for node in wave.drain(..) {
                if pairing.mate(A, node) != NONE {
                    continue;
                }
                if pace.stops_after(4 * pairing.problem.graphs[A].degree(node) + 1) {
                    return;
                }
                (self.news[node as usize], self.levels[node as usize]) = (0, 0);
                match self.proposer.propose(pairing, node) {
                    Some(best) if best.confidence >= enough => {
                        self.plant(pairing, node, best.partner)
                    }
                    Some(best) => self.wait(node, best.confidence),
                    None => {}
                }
            }
        }
    }

    fn wait(&mut self, node: Node, level: usize) {
        self.levels[node as usize] = level as u8 + 1;
        self.waiting[level].push(node);
    }
}
