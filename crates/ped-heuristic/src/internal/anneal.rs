//! Simulated annealing by exchanges of partners.

use rand::Rng;

use super::{A, B, NONE, Node, Pace, Pairing};

/// Exchanges that touch a node with more neighbours than this are tried less often, in proportion.
const CHEAP_DEGREE: usize = 16;

/// Tries `steps` exchanges, each of which makes a link at a `focus` node kept. The chance of
/// accepting the loss of an edge falls from `heat` to nothing.
pub(super) fn anneal(
    pairing: &mut Pairing<'_>,
    focus: &[(usize, Node)],
    steps: usize,
    heat: f32,
    rng: &mut impl Rng,
    pace: &mut Pace<'_>,
) {
    if focus.is_empty() {
        return;
    }
    // Taking the focus in turn, not at random, lets memory be read in order.
    for (step, &(side, node)) in focus.iter().cycle().take(steps).enumerate() {
        if pace.stops_after(4) {
            return;
        }
        let mut dice = Dice(rng.random());
        let Some([a, b]) = pick_pair(pairing, side, node, &mut dice) else { continue };
        let cooled = 1.0 - step as f32 / steps as f32;
        let (luck, chance) = (rng.random::<f32>(), heat * cooled);
        let affordable_loss = usize::from(luck < chance) + usize::from(luck < chance * chance);
        exchange(pairing, a, b, affordable_loss, &mut dice);
    }
}

/// Several small draws from one random number.
struct Dice(u64);

impl Dice {
    #[inline]
    fn below(&mut self, bound: usize) -> usize {
        let product = u128::from(self.0) * bound as u128;
        self.0 = product as u64;
        (product >> 64) as usize
    }

    #[inline]
    fn pick(&mut self, nodes: &[Node]) -> Option<Node> {
        nodes.get(self.below(nodes.len())).copied()
    }
}

/// A new partner for `node` that would keep its link to a random neighbour.
#[inline]
fn pick_pair(pairing: &Pairing<'_>, side: usize, node: Node, dice: &mut Dice) -> Option<[Node; 2]> {
    let (own, other) = (&pairing.problem.graphs[side], &pairing.problem.graphs[1 - side]);
    let (parents, link) = (own.parents(node), dice.below(own.degree(node)));
    let image =
        |neighbour: &Node| Some(pairing.mate(side, *neighbour)).filter(|&image| image != NONE);
    let partner = match parents.get(link) {
        Some(parent) => dice.pick(other.free_children(image(parent)?))?,
        None => dice.pick(other.parents(image(own.children(node).get(link - parents.len())?)?))?,
    };
    let [a, b] = if side == A { [node, partner] } else { [partner, node] };
    (pairing.mate(A, a) != b && pairing.problem.fits(a, b)).then_some([a, b])
}

/// Matches `a` to `b` and their old partners to each other, unless that loses too much.
#[inline]
fn exchange(pairing: &mut Pairing<'_>, a: Node, b: Node, affordable_loss: usize, dice: &mut Dice) {
    let problem = pairing.problem;
    let degree = problem.graphs[A].degree(a).max(problem.graphs[B].degree(b));
    if degree > CHEAP_DEGREE && dice.below(degree) >= CHEAP_DEGREE {
        return;
    }
    let (old_b, old_a) = (pairing.mate(A, a), pairing.mate(B, b));
    let both_left = old_a != NONE && old_b != NONE && problem.fits(old_a, old_b);
    // This is exact unless `a` and `old_a` are neighbours; the trial around it settles exactly.
    let support = |a, b| if a == NONE || b == NONE { 0 } else { pairing.support(a, b) as usize };
    let before = support(a, old_b) + support(old_a, b);
    let after = support(a, b) + if both_left { support(old_a, old_b) } else { 0 };
    if after + affordable_loss >= before {
        pairing.join(a, b);
        if both_left {
            pairing.join(old_a, old_b);
        }
    }
}
