//! The least waste in a territory, given the debtor's partner: a dynamic programme over its tree.
//!
//! Each member's links are assigned to those of its partner, and a kept link leads on to the next
//! member. Two members may come to the same partner, which only lowers the result. Every function
//! here returns a lower bound, and stops looking once that reaches `enough`.

mod choice;

use hashbrown::HashMap;
use ped_core::Budget;
use ped_search::{NONE, Node, Pace, Side, a_first};

use super::Relaxation;
use super::assignment::MAX_SIDE;
use super::link::{GROUPS, Group};
use super::partners::Partners;
use super::territory::{Member, Territories};
use super::totals::Totals;
use crate::program::Price;
use choice::Cell;

/// The work of one look at a pair, in the units of a sweep.
const WORK_PER_LOOK: usize = 8;
/// No search follows more links from the debtor.
const MAX_DEPTH: u32 = 7;

/// A member matched with a partner.
#[derive(Clone, Copy)]
struct Visit<'t> {
    member: &'t Member,
    partner: Node,
    way: Way,
}

/// How a visit came about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Way {
    /// The partner's neighbour that it was reached from, and the group of that link.
    from: Node,
    from_group: Option<Group>,
    /// How many more links to follow down the tree, before first guesses are taken as final.
    depth: u32,
}

/// Measures the waste in the territories of one side.
pub(super) struct Meter<'t> {
    pub(super) relaxation: &'t Relaxation<'t>,
    totals: &'t Totals<'t>,
    pub(super) side: Side,
    pub(super) territories: &'t Territories,
    pub(super) partners: &'t Partners<'t>,
    pace: Pace<'t>,
    looks: usize,
    /// The looks that `pace` has heard of.
    counted: usize,
    /// A stack, with a frame for each member on the way down.
    cells: Vec<Cell>,
    /// For visits to large families, by member and partner: the waste, and how much was enough.
    known: HashMap<([Node; 2], Way), (Price, Price)>,
    /// Whether the depth has cut the last search short.
    was_cut: bool,
    /// While a witness is written out, the pairs so far.
    witness: Option<Vec<[Node; 2]>>,
}

impl<'t> Meter<'t> {
    pub(super) fn new(
        relaxation: &'t Relaxation<'t>,
        totals: &'t Totals<'t>,
        side: Side,
        territories: &'t Territories,
        partners: &'t Partners<'t>,
        budget: &'t Budget,
    ) -> Self {
        let (pace, cells, known) = (Pace::new(budget), Vec::new(), HashMap::new());
        let (looks, counted, was_cut, witness) = (0, 0, false, None);
        Self {
            relaxation,
            totals,
            side,
            territories,
            partners,
            pace,
            looks,
            counted,
            cells,
            known,
            was_cut,
            witness,
        }
    }

    pub(super) fn work(&self) -> usize {
        self.looks * WORK_PER_LOOK
    }

    /// Adds to the work. `None` if the budget has run out.
    pub(super) fn count(&mut self, looks: usize) -> Option<()> {
        self.looks += looks;
        let news = self.looks - std::mem::replace(&mut self.counted, self.looks);
        (!self.pace.stops_after(news * WORK_PER_LOOK)).then_some(())
    }

    /// Drops what is known about the last debtor's territory.
    pub(super) fn forget(&mut self) {
        self.known.clear();
    }

    /// The waste in a debtor's territory if it is matched to `partner`. Most partners fail close
    /// to the debtor, so the search deepens by steps.
    pub(super) fn least_waste(
        &mut self,
        member: &'t Member,
        partner: Node,
        enough: Price,
    ) -> Price {
        let (mut waste, mut way) = (0, Way { from: NONE, from_group: None, depth: 0 });
        self.was_cut = true;
        while waste < enough && std::mem::take(&mut self.was_cut) && way.depth <= MAX_DEPTH {
            waste = self.waste(Visit { member, partner, way }, enough).max(waste);
            way.depth = 2 * way.depth + 1;
        }
        waste
    }

    /// The pairs that waste least with that partner, which must be less than `enough`.
    pub(super) fn witness(
        &mut self,
        member: &'t Member,
        partner: Node,
        enough: Price,
    ) -> Vec<[Node; 2]> {
        self.witness = Some(vec![a_first(self.side, member.node, partner)]);
        let way = Way { from: NONE, from_group: None, depth: MAX_DEPTH };
        self.waste(Visit { member, partner, way }, enough);
        self.witness.take().unwrap_or_default()
    }

    fn is_large(&self, links: usize) -> bool {
        links > MAX_SIDE.min(self.relaxation.tuning.large_family)
    }

    /// By how many bits to shift a term that the other side may claim at `partner`.
    #[inline]
    fn halving(&self, partner: Node) -> u8 {
        u8::from(self.partners.get(partner).is_claimed)
    }

    /// What the two nodes waste whatever their links to free nodes do, and a first guess at each
    /// group of those links. Neither is halved yet.
    #[inline]
    fn first_guess(&mut self, visit: Visit<'_>) -> (Price, [Price; GROUPS]) {
        let (relaxation, other) = (self.relaxation, self.side.other());
        let partner = self.partners.get(visit.partner);
        self.looks += 1;
        let mut stakes = visit.member.stake + partner.stake;
        for &link in self.territories.label_links(visit.member) {
            let (parent, child) = link.ends(visit.partner);
            if relaxation.instance.graphs[other].has_parent(child, parent) {
                let image = relaxation.link(other, visit.partner, link.to, link.group.is_up());
                stakes -= (link.near() + image.near()).min(link.worth_as(image));
            }
        }
        let mut profile = partner.profile;
        visit.way.from_group.into_iter().for_each(|group| profile.counts[group.index()] -= 1);
        (stakes, visit.member.profile.mismatch(&profile))
    }

    /// The waste at a member and below it.
    fn waste(&mut self, mut visit: Visit<'t>, enough: Price) -> Price {
        let counts = self.partners.get(visit.partner).profile.counts;
        if !self.is_large(counts.into_iter().max().unwrap_or(0) as usize) || self.witness.is_some()
        {
            return self.waste_afresh(visit, enough);
        }
        // Each child of a large family would lead to the same search of all the others.
        if visit.way.from_group.is_some_and(|group| self.is_large(counts[group.index()] as usize)) {
            visit.way.from = NONE;
        }
        let key = ([visit.member.node, visit.partner], visit.way);
        match self.known.get(&key) {
            Some(&(waste, was_enough)) if waste >= enough || waste < was_enough => {
                self.was_cut = true;
                waste
            }
            _ => {
                let waste = self.waste_afresh(visit, enough);
                self.known.insert(key, (waste, enough));
                waste
            }
        }
    }

    fn waste_afresh(&mut self, visit: Visit<'t>, enough: Price) -> Price {
        let half = self.halving(visit.partner);
        let (stakes, guesses) = self.first_guess(visit);
        let mut total = (stakes >> half) + guesses.iter().map(|guess| guess >> half).sum::<Price>();
        let mut rest = self.territories.branches(visit.member);
        for group in Group::ALL {
            if total >= enough {
                break;
            }
            let branches;
            (branches, rest) = rest.split_at(visit.member.profile.counts[group.index()] as usize);
            let guess = guesses[group.index()] >> half;
            let (images, room) =
                (self.partners.links(visit.partner, group), enough - total + guess);
            let waste = if self.is_large(branches.len().max(images.len())) {
                self.choose_apart(visit, branches, images, room)
            } else {
                self.assign(visit, branches, images, room)
            };
            total += (waste - guess).max(0);
        }
        total
    }
}
