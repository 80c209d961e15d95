//! The steps of the search for a good matching: construct, shake, adopt.

use ped_core::Budget;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::anneal::anneal;
use super::grow::Growth;
use super::propose::{LIKELY, Proposer};
use super::seed::{plant_leftovers, plant_unique};
use super::signature::{KnownSexes, Signature, signatures};
use super::{A, B, NONE, Node, Pace, Pairing, Problem};

/// The best matching so far, and the means to improve it. No step makes it worse.
pub struct Search<'p> {
    pairing: Pairing<'p>,
    tools: Tools<'p>,
}

struct Tools<'p> {
    signatures: [Vec<Signature>; 2],
    sexes: KnownSexes,
    rng: ChaCha8Rng,
    budget: &'p Budget,
}

impl<'p> Search<'p> {
    /// Constructs a first matching: outwards from the labels, then from rare shapes.
    pub fn new(problem: &'p Problem, seed: u64, budget: &'p Budget) -> Self {
        let sexes = KnownSexes::new(problem);
        let rng = ChaCha8Rng::seed_from_u64(seed);
        let mut tools = Tools { signatures: signatures(problem, sexes), sexes, rng, budget };
        let mut pairing = Pairing::new(problem);
        tools.fill(&mut pairing, 0, Order::UniqueShapesBeforeDoubts);
        Self { pairing, tools }
    }

    /// The best matching so far.
    pub fn pairing(&self) -> &Pairing<'p> {
        &self.pairing
    }

    /// The free nodes that have a link without an image, as `(side, node)`.
    pub fn dissatisfied(&self) -> Vec<(usize, Node)> {
        let of_side = |side| {
            let nodes = self.pairing.problem.free(side);
            nodes
                .filter(move |&node| self.pairing.loses_a_link(side, node))
                .map(move |node| (side, node))
        };
        of_side(A).chain(of_side(B)).collect()
    }

    /// Anneals around `focus` with `passes` tries a node. Returns `(node of A, earlier partner)`
    /// for each change.
    pub fn anneal(
        &mut self,
        focus: &[(usize, Node)],
        passes: usize,
        heat: f32,
    ) -> Vec<(Node, Node)> {
        let Tools { rng, budget, .. } = &mut self.tools;
        self.pairing.attempt(0, |pairing| {
            anneal(pairing, focus, passes * focus.len(), heat, rng, &mut Pace::new(budget));
        })
    }

    /// Unmatches random patches around `focus` and grows them anew. Returns the changes, as
    /// [`anneal`](Self::anneal) does.
    pub fn shake(&mut self, focus: &[(usize, Node)]) -> Vec<(Node, Node)> {
        let tools = &mut self.tools;
        let problem = self.pairing.problem;
        let patch = 1usize << tools.rng.random_range(1..8);
        // Patches must stay apart to be judged apart.
        let room = problem.free(A).len() as f64 / (8 * patch * focus.len().max(1)) as f64;
        let share = room.clamp(1.0 / focus.len().max(2) as f64, 0.5);
        let orders = [Order::VotesFirst, Order::UniqueShapesBeforeDoubts, Order::LeftoversFirst];
        let order = orders[tools.rng.random_range(0..orders.len())];
        let noise = tools.rng.random_range(0..20);
        self.pairing.attempt(0, |pairing| {
            let mut cleared = Vec::new();
            for &(side, node) in focus {
                if tools.rng.random_bool(share) {
                    clear_patch(pairing, (side, node), patch, &mut tools.rng, &mut cleared);
                }
            }
            tools.fill(pairing, noise, order);
            anneal(
                pairing,
                &cleared,
                4 * cleared.len(),
                0.0,
                &mut tools.rng,
                &mut Pace::new(tools.budget),
            );
        })
    }

    /// Tries a suggestion: unmatch the nodes in `cleared`, match `pairs` as far as they do not
    /// clash (earlier ones win), and fill the gaps. The parts that gain are kept, and returned as
    /// by [`anneal`](Self::anneal).
    pub fn adopt(
        &mut self,
        cleared: &[(usize, Node)],
        pairs: &[(Node, Node)],
    ) -> Vec<(Node, Node)> {
        let tools = &mut self.tools;
        let order = if tools.rng.random() { Order::LeftoversFirst } else { Order::VotesFirst };
        self.pairing.attempt(1, |pairing| {
            let mut touched = cleared.to_vec();
            touched.extend(pairs.iter().flat_map(|&(a, b)| [(A, a), (B, b)]));
            touched.iter().for_each(|&(side, node)| pairing.release(side, node));
            for &(a, b) in pairs {
                if pairing.mate(A, a) == NONE && pairing.mate(B, b) == NONE {
                    pairing.join(a, b);
                }
            }
            tools.fill(pairing, 0, order);
            anneal(
                pairing,
                &touched,
                4 * touched.len(),
                0.0,
                &mut tools.rng,
                &mut Pace::new(tools.budget),
            );
        })
    }
}

/// Which evidence is used first when gaps are filled.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    VotesFirst,
    UniqueShapesBeforeDoubts,
    LeftoversFirst,
}

impl Tools<'_> {
    /// Matches unmatched nodes for as long as that keeps more links.
    fn fill(&mut self, pairing: &mut Pairing<'_>, noise: u64, order: Order) {
        let pace = &mut Pace::new(self.budget);
        let salt = self.rng.random();
        let mut growth = Growth::new(Proposer::new(&self.signatures, salt, noise), pairing);
        if order == Order::LeftoversFirst {
            plant_leftovers(pairing, &mut growth, self.sexes, salt, pace);
        }
        growth.consider(pairing.problem.free(A).filter(|&node| pairing.mate(A, node) == NONE));
        if order == Order::UniqueShapesBeforeDoubts {
            growth.run(pairing, LIKELY, pace);
            plant_unique(pairing, &mut growth, &self.signatures, pace);
        }
        growth.run(pairing, 0, pace);
        plant_leftovers(pairing, &mut growth, self.sexes, salt, pace);
    }
}

/// Unmatches a random connected patch of up to `size` nodes, spreading on both sides.
fn clear_patch(
    pairing: &mut Pairing<'_>,
    start: (usize, Node),
    size: usize,
    rng: &mut impl Rng,
    cleared: &mut Vec<(usize, Node)>,
) {
    let problem = pairing.problem;
    let mut frontier = vec![start];
    for _ in 0..size {
        if frontier.is_empty() {
            return;
        }
        let (side, node) = frontier.swap_remove(rng.random_range(0..frontier.len()));
        for (side, node) in [(side, node), (1 - side, pairing.mate(side, node))] {
            if node != NONE {
                pairing.release(side, node);
                cleared.push((side, node));
                let around = problem.graphs[side].neighbours(node).take(size + 2);
                let matched =
                    |&other: &Node| problem.is_free(other) && pairing.mate(side, other) != NONE;
                frontier.extend(around.filter(matched).map(|other| (side, other)));
            }
        }
    }
}
