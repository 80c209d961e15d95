//! The steps of the search for a good matching.

use ped_core::Budget;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::embed::Piece;
use crate::exchange::exchange_around;
use crate::fill::{Filler, Order};
use crate::{A, B, Excerpt, Instance, Move, NONE, Node, Pace, Pairing, Side, each_side};

/// Exchanges tried for each node that a step has disturbed.
const PASSES: usize = 4;
/// The work of a step for each node that it disturbs, in the units of [`Search::persevere`].
const WORK_PER_NODE: usize = 64;
/// The same for each place that a piece is tried at.
const WORK_PER_LOOK: usize = 2;

/// A node that keeps at most this many edges is open to a piece that looks for a place.
const OPEN: u32 = 2;

/// The best matching so far, and the means to improve it. No step makes it worse, and each returns
/// the moves that it made. Nodes are given as `(side, node)`.
pub struct Search<'p> {
    pairing: Pairing<'p>,
    tools: Tools<'p>,
}

struct Tools<'p> {
    filler: Filler,
    rng: ChaCha8Rng,
    budget: &'p Budget,
}

impl<'p> Search<'p> {
    /// Constructs a first matching: outwards from the labels, then from rare shapes.
    pub fn new(instance: &'p Instance, seed: u64, budget: &'p Budget) -> Self {
        Self::starting_from(instance, &[], seed, budget)
    }

    /// The same, around free `pairs` that fit and share no node.
    pub fn starting_from(
        instance: &'p Instance,
        pairs: &[[Node; 2]],
        seed: u64,
        budget: &'p Budget,
    ) -> Self {
        let mut search = Self::resuming(Pairing::with_pairs(instance, pairs), seed, budget);
        if pairs.is_empty() {
            search.tools.filler.sweep(&mut search.pairing, budget);
        }
        search.tools.mend(&mut search.pairing, &[], Order::UniqueShapesBeforeDoubts, 0);
        search
    }

    /// Takes `pairing` as it is.
    pub fn resuming(pairing: Pairing<'p>, seed: u64, budget: &'p Budget) -> Self {
        let (filler, rng) = (Filler::new(pairing.instance), ChaCha8Rng::seed_from_u64(seed));
        Self { pairing, tools: Tools { filler, rng, budget } }
    }

    /// The best matching so far.
    pub fn pairing(&self) -> &Pairing<'p> {
        &self.pairing
    }

    /// The free nodes that have a link without an image.
    pub fn dissatisfied(&self) -> Vec<(Side, Node)> {
        let (pairing, instance) = (&self.pairing, self.pairing.instance);
        let of_side = |side| {
            let nodes = instance.free(side).filter(|&node| !pairing.keeps_all(side, node));
            nodes.map(|node| (side, node)).collect::<Vec<_>>()
        };
        each_side(instance.size(), of_side).concat()
    }

    /// Makes the exchanges of partners that gain at once, at the nodes that look most amiss.
    pub fn polish(&mut self) -> Vec<Move> {
        let mut focus = self.dissatisfied();
        let (pairing, graphs) = (&self.pairing, &self.pairing.instance.graphs);
        focus.retain(|&(side, node)| 2 * pairing.held(side, node) <= graphs[side].edges_at(node));
        let Tools { rng, budget, .. } = &mut self.tools;
        self.pairing.attempt(0, |pairing| {
            exchange_around(pairing, &focus, PASSES, rng, &mut Pace::new(budget))
        })
    }

    /// Tries a suggestion: unmatch `cleared`, match `pairs` as far as they do not clash (earlier
    /// ones win), and fill the gaps. The parts of it that gain are kept.
    pub fn adopt(&mut self, cleared: &[(Side, Node)], pairs: &[[Node; 2]]) -> Vec<Move> {
        self.suggest(1, cleared, pairs)
    }

    /// Tries a suggestion as [`adopt`](Self::adopt) does, shows `visit` the matching with all the
    /// parts that lose nothing, and takes them back.
    pub fn explore(
        &mut self,
        cleared: &[(Side, Node)],
        pairs: &[[Node; 2]],
        visit: impl FnOnce(&Pairing<'p>, &[Move]),
    ) {
        let moves = self.suggest(0, cleared, pairs);
        visit(&self.pairing, &moves);
        self.pairing.undo(&moves);
    }

    fn suggest(
        &mut self,
        least_gain: i64,
        cleared: &[(Side, Node)],
        pairs: &[[Node; 2]],
    ) -> Vec<Move> {
        let tools = &mut self.tools;
        let order = if tools.rng.random() { Order::LeftoversFirst } else { Order::VotesFirst };
        self.pairing.attempt(least_gain, |pairing| {
            let mut touched = cleared.to_vec();
            touched.extend(pairs.iter().flat_map(|&[a, b]| [(A, a), (B, b)]));
            touched.iter().for_each(|&(side, node)| pairing.release(side, node));
            for &[a, b] in pairs {
                let is_open = |side, node| {
                    pairing.mate(side, node) == NONE
                        && pairing.instance.graphs[side].degree(node) > 0
                };
                if is_open(A, a) && is_open(B, b) {
                    pairing.join(a, b);
                }
            }
            touched.retain(|&(side, node)| !pairing.keeps_all(side, node));
            tools.mend(pairing, &touched, order, 0);
        })
    }

    /// About `size` nodes a side: around `suspects`, and those that have least to lose.
    pub fn excerpt(&mut self, suspects: &[(Side, Node)], size: usize) -> Excerpt {
        Excerpt::new(&self.pairing, suspects, size, &mut self.tools.rng)
    }

    /// Shakes the matching around `focus` until about `patience` work has brought no gain. A unit
    /// of work is a few nanoseconds. Each node of A appears at most once in the moves.
    pub fn persevere(&mut self, focus: &[(Side, Node)], patience: usize) -> Vec<Move> {
        self.repeat(focus, patience, Self::shake)
    }

    /// The same with another step: a tree of relatives around one of `focus` is moved as a whole to
    /// where it fits best. That finds places that are far from its matched neighbours.
    pub fn relocate(&mut self, focus: &[(Side, Node)], patience: usize) -> Vec<Move> {
        let (pairing, instance) = (&self.pairing, self.pairing.instance);
        let open = each_side(instance.size(), |side| {
            let is_open = |&node: &Node| {
                instance.graphs[side].degree(node) > 0 && pairing.held(side, node) <= OPEN
            };
            instance.free(side).filter(is_open).collect::<Vec<_>>()
        });
        self.repeat(focus, patience, |search, focus, work| {
            let Tools { rng, budget, .. } = &mut search.tools;
            let start = focus[rng.random_range(0..focus.len())];
            let size = 1usize << rng.random_range(2..7);
            search.pairing.attempt(0, |pairing| {
                let mut piece = Piece::lift(pairing, start, size, rng);
                let mut disturbed = piece.embed(pairing, &open[start.0.other()], rng);
                disturbed.extend(piece.nodes());
                exchange_around(pairing, &disturbed, PASSES, rng, &mut Pace::new(budget));
                *work += WORK_PER_LOOK * piece.looks + WORK_PER_NODE * (1 + disturbed.len());
            })
        })
    }

    /// Takes `step`, which adds up its work, until `patience` work has brought no gain.
    fn repeat(
        &mut self,
        focus: &[(Side, Node)],
        patience: usize,
        mut step: impl FnMut(&mut Self, &[(Side, Node)], &mut usize) -> Vec<Move>,
    ) -> Vec<Move> {
        let instance = self.pairing.instance;
        let focus: Vec<_> =
            focus.iter().copied().filter(|&(_, node)| instance.is_free(node)).collect();
        let mut first_moves = std::collections::BTreeMap::new();
        let mut fruitless = 0;
        while fruitless < patience && !focus.is_empty() && !self.tools.budget.is_spent() {
            let kept = self.pairing.kept();
            for Move { node, earlier } in step(self, &focus, &mut fruitless) {
                first_moves.entry(node).or_insert(earlier);
            }
            if self.pairing.kept() > kept {
                fruitless = 0;
            }
        }
        let moves = first_moves.into_iter().map(|(node, earlier)| Move { node, earlier });
        moves.filter(|change| self.pairing.mate(A, change.node) != change.earlier).collect()
    }

    /// Unmatches random patches around `focus` and grows them anew. Ties are
    /// accepted, so that the search drifts across plateaus.
    fn shake(&mut self, focus: &[(Side, Node)], work: &mut usize) -> Vec<Move> {
        let tools = &mut self.tools;
        let instance = self.pairing.instance;
        let patch = 1usize << tools.rng.random_range(1..8);
        // Patches must stay apart to be judged apart.
        let patches = (instance.free(A).len() / (8 * patch)).min(focus.len() / 2).max(1);
        let orders = [Order::VotesFirst, Order::UniqueShapesBeforeDoubts, Order::LeftoversFirst];
        let order = orders[tools.rng.random_range(0..orders.len())];
        let noise = tools.rng.random_range(0..20);
        self.pairing.attempt(0, |pairing| {
            let (mut cleared, mut pace) = (Vec::new(), Pace::new(tools.budget));
            for _ in 0..patches {
                let Some(&start) =
                    focus.choose(&mut tools.rng).filter(|_| !pace.stops_after(patch))
                else {
                    break;
                };
                if !pairing.keeps_all(start.0, start.1) || tools.rng.random_bool(0.25) {
                    clear_patch(pairing, start, patch, &mut tools.rng, &mut cleared);
                }
            }
            *work += WORK_PER_NODE * (8 + cleared.len() + pairing.unmatched(A).len());
            tools.mend(pairing, &cleared, order, noise);
        })
    }
}

impl Tools<'_> {
    /// Fills the gaps in the matching, and then tries exchanges at the `disturbed` nodes.
    fn mend(
        &mut self,
        pairing: &mut Pairing<'_>,
        disturbed: &[(Side, Node)],
        order: Order,
        noise: u64,
    ) {
        let pace = &mut Pace::new(self.budget);
        self.filler.fill(pairing, order, self.rng.random(), noise, pace);
        exchange_around(pairing, disturbed, PASSES, &mut self.rng, pace);
    }
}

/// Unmatches a random connected patch of up to `size` nodes, spreading on both sides.
fn clear_patch(
    pairing: &mut Pairing<'_>,
    start: (Side, Node),
    size: usize,
    rng: &mut impl Rng,
    cleared: &mut Vec<(Side, Node)>,
) {
    let instance = pairing.instance;
    let mut frontier = vec![start];
    for _ in 0..size {
        if frontier.is_empty() {
            return;
        }
        let (side, node) = frontier.swap_remove(rng.random_range(0..frontier.len()));
        // A parent of many more than a patch holds would only be matched back, at great cost.
        if instance.graphs[side].degree(node) > 16 * size {
            continue;
        }
        for (side, node) in [(side, node), (side.other(), pairing.mate(side, node))] {
            if node != NONE {
                pairing.release(side, node);
                cleared.push((side, node));
                let around = instance.graphs[side].neighbours(node).take(size + 2);
                let matched =
                    |&other: &Node| instance.is_free(other) && pairing.mate(side, other) != NONE;
                frontier.extend(around.filter(matched).map(|other| (side, other)));
            }
        }
    }
}
