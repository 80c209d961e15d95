//! Moving a piece of one pedigree, as a whole, to where it fits best in the other.
//!
//! Growth places one node at a time, so it seldom finds a place that only pays once a dozen have
//! moved. Here the piece, on the *guest* side, is a tree, and dynamic programming tries it all over
//! the *host*. Two distant members may choose the same partner, so the result is only a proposal.

use hashbrown::HashMap;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::{Graph, NONE, Node, Pairing, Side, a_first};

/// The most branches of a member, and the most links of a partner that are tried for them.
const BRANCHES: usize = 5;
const IMAGES: usize = 10;
/// A parent of more is no member: it would only be matched back.
const MAX_DEGREE: usize = 16;
/// How many of the host's open places are tried for each member.
const WINDOW: usize = 4096;

/// A number of links.
type Loss = u32;

struct Member {
    node: Node,
    /// The partner that it had.
    home: Node,
    /// Whether it is a parent of the member that it was reached from.
    is_up: bool,
    branches: Vec<usize>,
    /// How many of those are children, and how many parents.
    branch_counts: [usize; 2],
    /// What they lose wherever they are.
    floor: Loss,
    /// The partners of its matched neighbours outside the piece, and whether each is a parent.
    anchors: Vec<(Node, bool)>,
    /// Its best partner, or [`NONE`], and the loss from here down, if the link above is given up.
    apart: (Node, Loss),
}

/// A tree of unmatched nodes. Each member comes before its branches.
pub(crate) struct Piece {
    guest: Side,
    members: Vec<Member>,
    /// For a member, a partner and where that was reached from: a floor under the loss, and
    /// whether it is exact.
    known: HashMap<(u32, Node, Node), (Loss, bool)>,
    /// The pairs looked at.
    pub(crate) looks: usize,
}

impl Piece {
    /// Unmatches a random tree of up to `size` nodes around `start`. It closes no cycle.
    pub(crate) fn lift(
        pairing: &mut Pairing<'_>,
        (guest, start): (Side, Node),
        size: usize,
        rng: &mut impl Rng,
    ) -> Self {
        let (instance, mut members) = (pairing.instance, Vec::<Member>::new());
        let graph = &instance.graphs[guest];
        let mut frontier = vec![(start, None)];
        while members.len() < size && !frontier.is_empty() {
            let (node, above) = frontier.swap_remove(rng.random_range(0..frontier.len()));
            let is_member = |other: &Node| members.iter().any(|member| member.node == *other);
            if graph.degree(node) > MAX_DEGREE
                || is_member(&node)
                || graph.neighbours(node).filter(is_member).count() > 1
                || above.is_some_and(|above: usize| members[above].branches.len() == BRANCHES)
            {
                continue;
            }
            let (number, home) = (members.len(), pairing.mate(guest, node));
            let is_up = above.is_some_and(|above| graph.has_parent(members[above].node, node));
            if let Some(above) = above {
                members[above].branches.push(number);
                members[above].branch_counts[usize::from(is_up)] += 1;
            }
            let (branches, branch_counts, floor, anchors) = Default::default();
            let apart = (NONE, 0);
            members.push(Member {
                node,
                home,
                is_up,
                branches,
                branch_counts,
                floor,
                anchors,
                apart,
            });
            pairing.release(guest, node);
            let free = graph.neighbours(node).filter(|&other| instance.is_free(other));
            frontier.extend(free.map(|other| (other, Some(number))));
        }
        for Member { node, anchors, .. } in &mut members {
            let tie = |other| (pairing.mate(guest, other), graph.has_parent(*node, other));
            anchors.extend(graph.neighbours(*node).map(tie).filter(|tie| tie.0 != NONE));
        }
        Self { guest, members, known: HashMap::new(), looks: 0 }
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = (Side, Node)> {
        self.members.iter().map(|member| (self.guest, member.node))
    }

    /// Matches the piece where it loses least: beside its anchors, or at some of the host's `open`
    /// nodes. Whoever is in the way becomes unmatched, and is returned.
    pub(crate) fn embed(
        &mut self,
        pairing: &mut Pairing<'_>,
        open: &[Node],
        rng: &mut impl Rng,
    ) -> Vec<(Side, Node)> {
        for number in (0..self.members.len()).rev() {
            let branches = self.members[number].branches.iter();
            self.members[number].floor = branches.map(|&next| self.members[next].apart.1).sum();
            self.members[number].apart = self.best_place(pairing, number, open, rng);
        }
        let mut pairs = Vec::new();
        let mut waiting = Vec::from_iter(self.members.first().map(|root| (0, root.apart.0, NONE)));
        while let Some((number, partner, from)) = waiting.pop() {
            let mut images = [NONE; BRANCHES];
            if partner != NONE {
                pairs.push((self.members[number].node, partner));
                images = self.assign(pairing, number, partner, from, Loss::MAX / 2).1;
            }
            waiting.extend(self.members[number].branches.iter().zip(images).map(
                |(&next, image)| {
                    if image == NONE {
                        (next, self.members[next].apart.0, NONE)
                    } else {
                        (next, image, partner)
                    }
                },
            ));
        }
        let mut displaced = Vec::new();
        for (node, partner) in pairs.into_iter().rev() {
            let rival = pairing.mate(self.guest.other(), partner);
            displaced.extend((rival != NONE).then_some((self.guest, rival)));
            let [a, b] = a_first(self.guest, node, partner);
            pairing.join(a, b);
        }
        displaced
    }

    /// The best partner of a member whose branches know theirs. Of equals the first is taken, and
    /// the old one comes last, so that the search drifts.
    fn best_place(
        &mut self,
        pairing: &Pairing<'_>,
        number: usize,
        open: &[Node],
        rng: &mut impl Rng,
    ) -> (Node, Loss) {
        let (member, host) = (&self.members[number], &pairing.instance.graphs[self.guest.other()]);
        let branches = member.branches.iter().map(|&next| &self.members[next]);
        let floor = member.floor;
        let all_lost = floor + (member.anchors.len() + member.branches.len()) as Loss;
        let ties = branches.map(|next| (next.apart.0, next.is_up)).filter(|tie| tie.0 != NONE);
        let mut near = Vec::new();
        for (image, is_up) in ties.chain(member.anchors.iter().copied()) {
            near.extend(beyond(host, image, !is_up).choose_multiple(rng, IMAGES));
        }
        let home = member.home;
        let mut best = (NONE, all_lost);
        for partner in near.iter().copied().chain([home]).filter(|&partner| partner != NONE) {
            let loss = self.loss(pairing, number, partner, NONE, best.1);
            best = if loss < best.1 { (partner, loss) } else { best };
        }
        let (before, after) = open.split_at(rng.random_range(0..=open.len()));
        let mut enough = best.1 + 1;
        // No stranger keeps a link to an anchor.
        let least = floor + self.members[number].anchors.len() as Loss;
        for &partner in after.iter().chain(before).take(WINDOW) {
            if enough <= least {
                break;
            } else if enough <= least + pairing.held(self.guest.other(), partner) {
                self.looks += 1;
                continue;
            }
            let loss = self.loss(pairing, number, partner, NONE, enough);
            if loss < enough {
                (best, enough) = ((partner, loss), loss);
            }
        }
        best
    }

    /// The links lost from a member down, or those displaced, if it is matched to `partner`, which
    /// was reached `from` a neighbour. It is exact if it is less than `enough`.
    fn loss(
        &mut self,
        pairing: &Pairing<'_>,
        number: usize,
        partner: Node,
        from: Node,
        enough: Loss,
    ) -> Loss {
        let (member, host) = (&self.members[number], &pairing.instance.graphs[self.guest.other()]);
        let [a, b] = a_first(self.guest, member.node, partner);
        self.looks += 1;
        if !pairing.instance.fits(a, b) {
            return enough;
        }
        let is_lost = |&&(image, is_up): &&(Node, bool)| match is_up {
            true => !host.has_parent(partner, image),
            false => !host.has_parent(image, partner),
        };
        let own = pairing.held(self.guest.other(), partner)
            + member.anchors.iter().filter(is_lost).count() as Loss;
        if own >= enough || member.branches.is_empty() {
            return own;
        }
        // A branch for which the partner has no neighbour left loses its link.
        let places = [host.free_children(partner).len(), host.parents(partner).len()];
        let lacking = |way: usize| member.branch_counts[way].saturating_sub(places[way]) as Loss;
        let least = own + member.floor + lacking(0) + lacking(1);
        if least >= enough {
            return least;
        }
        let key = (number as u32, partner, from);
        match self.known.get(&key).filter(|_| from != NONE) {
            Some(&(loss, is_exact)) if is_exact || loss >= enough => loss,
            _ => {
                let loss = own + self.assign(pairing, number, partner, from, enough - own).0;
                if from != NONE {
                    self.known.insert(key, (loss.min(enough), loss < enough));
                }
                loss
            }
        }
    }

    /// Gives each branch another neighbour of `partner`, or [`NONE`], so that they lose least.
    fn assign(
        &mut self,
        pairing: &Pairing<'_>,
        number: usize,
        partner: Node,
        from: Node,
        enough: Loss,
    ) -> (Loss, [Node; BRANCHES]) {
        let host = &pairing.instance.graphs[self.guest.other()];
        let branches = self.members[number].branches.len();
        // A branch loses what it must anywhere, and one link more unless a neighbour suits it as well.
        let mut suited = [[NONE; BRANCHES]; BRANCHES];
        let (mut images, mut loss) = ([NONE; BRANCHES], self.members[number].floor);
        for branch in 0..branches {
            if loss >= enough {
                break;
            }
            let next = self.members[number].branches[branch];
            let least = self.members[next].apart.1;
            let others = beyond(host, partner, self.members[next].is_up).iter();
            let mut count = 0;
            for &image in others.filter(|&&image| image != from).take(IMAGES) {
                if count < branches && self.loss(pairing, next, image, partner, least + 1) <= least
                {
                    suited[branch][count] = image;
                    count += 1;
                }
            }
            loss += Loss::from(!augment(branch, &suited, &mut images, &mut [false; BRANCHES]));
        }
        (loss, images)
    }
}

/// The parents of `node`, or its free children.
fn beyond(graph: &Graph, node: Node, is_up: bool) -> &[Node] {
    if is_up { graph.parents(node) } else { graph.free_children(node) }
}

/// Finds `branch` an image that suits it, moving others aside: one step of bipartite matching.
fn augment(
    branch: usize,
    suited: &[[Node; BRANCHES]; BRANCHES],
    images: &mut [Node; BRANCHES],
    seen: &mut [bool; BRANCHES],
) -> bool {
    seen[branch] = true;
    for &image in suited[branch].iter().take_while(|&&image| image != NONE) {
        let holder = images.iter().position(|&held| held == image);
        if holder.is_none_or(|holder| !seen[holder] && augment(holder, suited, images, seen)) {
            images[branch] = image;
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use ped_core::Budget;
    use ped_testkit::{Case, rng};

    use super::*;
    use crate::{A, B, Instance, Search};

    /// The least loss of all ways to give the members after `placed` different partners, or none.
    fn naive_loss(pairing: &Pairing<'_>, piece: &Piece, placed: &mut Vec<Node>) -> Loss {
        let (guest, instance) = (piece.guest, pairing.instance);
        let (graph, host) = (&instance.graphs[guest], &instance.graphs[guest.other()]);
        if let Some(member) = piece.members.get(placed.len()) {
            let fits = |&partner: &Node| {
                let [a, b] = a_first(guest, member.node, partner);
                instance.fits(a, b) && !placed.contains(&partner)
            };
            let partners = Vec::from_iter(instance.free(guest.other()).filter(fits).chain([NONE]));
            let loss = |partner| {
                placed.push(partner);
                let loss = naive_loss(pairing, piece, placed);
                placed.pop();
                loss
            };
            return partners.into_iter().map(loss).min().unwrap();
        }
        let place = |node| piece.members.iter().position(|member| member.node == node);
        let image = |node| place(node).map_or(pairing.mate(guest, node), |place| placed[place]);
        let is_at_stake = |ends: &[Node; 2]| {
            ends.iter().any(|&end| place(end).is_some())
                && ends.iter().all(|&end| place(end).is_some() || image(end) != NONE)
        };
        let is_lost = |&[parent, child]: &[Node; 2]| {
            image(child) == NONE || !host.has_parent(image(child), image(parent))
        };
        let links =
            graph.nodes().flat_map(|child| graph.parents(child).iter().map(move |&p| [p, child]));
        let matched = placed.iter().filter(|&&partner| partner != NONE);
        links.filter(is_at_stake).filter(is_lost).count() as Loss
            + matched.map(|&partner| pairing.held(guest.other(), partner)).sum::<Loss>()
    }

    #[test]
    fn no_placement_of_a_piece_loses_less_than_the_one_proposed() {
        let (mut tried, mut exact, budget) = (0, 0, Budget::unlimited());
        for seed in 0..1500 {
            let (case, rng) = (Case::random(seed, 10), &mut rng(seed));
            let (instance, guest) = (Instance::new(&case.pair()), [A, B][seed as usize % 2]);
            let Some(&start) = Vec::from_iter(instance.free(guest)).choose(rng) else { continue };
            let search = Search::new(&instance, seed, &budget);
            let pairs = Vec::from_iter(search.pairing().free_pairs().filter(|_| rng.random()));
            let mut pairing = Pairing::with_pairs(&instance, &pairs);
            let mut piece = Piece::lift(&mut pairing, (guest, start), 4, rng);
            let least = naive_loss(&pairing, &piece, &mut Vec::new());
            piece.embed(&mut pairing, &Vec::from_iter(instance.free(guest.other())), rng);
            let Some(root) = piece.members.first() else { continue };
            assert!(root.apart.1 <= least, "{case}");
            tried += 1;
            exact += usize::from(root.apart.1 == least);
        }
        assert!(tried > 1000 && 10 * exact > 8 * tried, "{exact} of {tried} were exact");
    }
}
