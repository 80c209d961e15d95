//! Who is offered credit: the nodes that a solution takes through hubs.

use hashbrown::{HashMap, HashSet};
use ped_search::{Groups, Node, Side};

use super::{Relaxation, Usage};
use crate::program::{Price, UNIT};

/// A wildcard that earns less than this has no price worth lowering.
const EARNS_LITTLE: Price = UNIT / 16;

/// To whom a grant of credit is open.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    /// The one side that may apply, if not both.
    pub(crate) side: Option<Side>,
    /// The most applicants.
    pub(crate) most: usize,
    /// Whether the other pedigree has so much room that a small territory fits somewhere in it.
    /// A large piece that goes wild as a whole then gets a few wide territories, not many narrow.
    pub(crate) has_room: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Applicant {
    pub(super) side: Side,
    pub(super) node: Node,
    pub(super) is_wide: bool,
}

impl Relaxation<'_> {
    /// The nodes that send links into hubs: first the debtors that do so in spite of their credit,
    /// then those who send most. One serves its near relatives, so they are passed over for now.
    pub(super) fn applicants(&self, usage: &Usage, offer: Offer) -> Vec<Applicant> {
        let mut pieces = offer.has_room.then(|| WildPieces::new(usage));
        let (mut served, mut applicants) = (HashSet::new(), Vec::new());
        for (side, node) in self.hub_users(usage, offer.side) {
            if applicants.len() == offer.most || !served.insert((side, node)) {
                continue;
            }
            let wide = self.tuning.wide_territory;
            let piece = pieces.as_mut().and_then(|pieces| pieces.piece_of(side, node));
            let large = piece.filter(|piece| piece.nodes >= wide);
            let is_wide = large.is_some();
            if let Some(piece) = large {
                if piece.applicants * wide >= piece.nodes {
                    continue;
                }
                piece.applicants += 1;
            }
            applicants.push(Applicant { side, node, is_wide });
            let graph = &self.instance.graphs[side];
            for near in graph.neighbours(node).filter(|&near| self.is_ordinary(side, near)) {
                served.extend(graph.neighbours(near).chain([near]).map(|next| (side, next)));
            }
        }
        applicants
    }

    fn hub_users(&self, usage: &Usage, only: Option<Side>) -> Vec<(Side, Node)> {
        let mut flows: HashMap<(Side, Node), f64> = HashMap::new();
        let far = usage
            .far_links
            .iter()
            .flat_map(|link| link.ends.map(|end| (link.side, end, link.amount)));
        let near = usage.family_halves.iter().map(|half| (half.side, half.child, half.amount));
        for (side, node, amount) in far.chain(near) {
            if only.is_none_or(|only| only == side)
                && self.slot_income(self.wild_range(side, node)) > EARNS_LITTLE
            {
                *flows.entry((side, node)).or_default() += amount;
            }
        }
        let mut users: Vec<_> = flows.into_iter().collect();
        users.sort_by(|first, second| second.1.total_cmp(&first.1).then(first.0.cmp(&second.0)));
        users.sort_by_key(|&((side, node), _)| !self.is_debtor(side, node));
        users.into_iter().map(|(user, _)| user).collect()
    }
}

/// The components of the far links that a solution uses.
struct WildPieces {
    numbers: HashMap<(Side, Node), usize>,
    groups: Groups,
    /// At the number of each component's root.
    pieces: Vec<WildPiece>,
}

#[derive(Clone, Default)]
struct WildPiece {
    nodes: usize,
    applicants: usize,
}

impl WildPieces {
    fn new(usage: &Usage) -> Self {
        let mut numbers = HashMap::new();
        let mut groups = Groups::new(2 * usage.far_link_count());
        for (side, ends) in usage.far_links() {
            let [parent, child] = ends.map(|end| {
                let next = numbers.len();
                *numbers.entry((side, end)).or_insert(next)
            });
            groups.join(parent, child);
        }
        let mut pieces = vec![WildPiece::default(); numbers.len()];
        (0..numbers.len()).for_each(|number| pieces[groups.root(number)].nodes += 1);
        Self { numbers, groups, pieces }
    }

    fn piece_of(&mut self, side: Side, node: Node) -> Option<&mut WildPiece> {
        Some(&mut self.pieces[self.groups.root(*self.numbers.get(&(side, node))?)])
    }
}
