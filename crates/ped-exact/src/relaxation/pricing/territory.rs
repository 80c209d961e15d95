//! Sharing out the waste near the debtors of one side.
//!
//! A territory is a tree of free nodes around a debtor, and no node is a *member* of two. The free
//! nodes beside members are the *rim*. The terms of the waste go to the territories thus:
//!
//! | term | goes to |
//! |---|---|
//! | a member's surplus, and the slots that it and its partner leave unused | its territory |
//! | a rim node's surplus | each link from a member to it, in equal parts |
//! | a rim node's slot for a link from a member | that link |
//! | the other slots that a sire on the rim and its partner leave unused | as its surplus |
//! | what a kept link is priced above its worth | its ends that are members, in equal parts, unless it is in a tree |
//!
//! Members and rim are *claimed*. Where a claimed node is matched with one that the other side
//! has claimed, each side takes only half.

use std::ops::Range;

use hashbrown::HashMap;
use ped_search::{NONE, Node, Side};

use super::ladder::Ladder;
use super::link::{Link, Profile};
use super::totals::Totals;
use super::{Claim, Relaxation};
use crate::program::{Price, UNIT};

const NO_MEMBER: u32 = u32::MAX;

/// What a member's link leads to.
#[derive(Clone, Copy)]
pub(super) enum Beyond {
    /// The next member down the tree.
    Member(usize),
    /// A rim node with this many links from members.
    Rim(Price),
    /// The same for a sire, with the number of its [`Ladder`].
    Sire(Price, usize),
    /// A member that is reached some other way.
    Elsewhere,
}

/// A link from a member to a free node, other than the one by which the member was reached.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) link: Link,
    /// A Bloom filter of the candidates of the other end, which saves most look-ups.
    pub(super) candidates: u64,
    /// The surplus of the other end.
    pub(super) surplus: Price,
    pub(super) beyond: Beyond,
    /// The least waste if the link is not kept.
    pub(super) loss: Price,
}

pub(super) struct Member {
    pub(super) node: Node,
    /// The member above it in the tree, or [`NONE`] for the debtor.
    reached_from: Node,
    /// Its surplus, and the prices of its links to labels, which a stranger loses.
    pub(super) stake: Price,
    pub(super) profile: Profile,
    /// Sorted by group.
    branches: Range<usize>,
    label_links: Range<usize>,
}

/// The territories of one side. The first members are the debtors, in the order of their claims.
pub(super) struct Territories {
    pub(super) members: Vec<Member>,
    branches: Vec<Branch>,
    label_links: Vec<Link>,
    /// Whether the other side may have territories too.
    pub(super) is_contested: bool,
    /// Those of the sires on the rim, and the number of each sire's.
    pub(super) ladders: Vec<Ladder>,
    ladder_of: HashMap<Node, usize>,
    member_of: Vec<u32>,
    /// For each node that is no member, its links from members.
    rim_links: Vec<u32>,
}

impl Territories {
    pub(super) fn new(
        relaxation: &Relaxation<'_>,
        totals: &Totals<'_>,
        side: Side,
        claims: &[Claim],
        is_contested: bool,
    ) -> Self {
        let len = if claims.is_empty() { 0 } else { relaxation.instance.graphs[side].len() };
        let mut territories = Self {
            members: Vec::new(),
            branches: Vec::new(),
            label_links: Vec::new(),
            is_contested,
            ladders: Vec::new(),
            ladder_of: HashMap::new(),
            member_of: vec![NO_MEMBER; len],
            rim_links: vec![0; len],
        };
        territories.spread(relaxation, side, claims);
        for member in 0..territories.members.len() {
            territories.list_links(relaxation, totals, side, member);
        }
        territories
    }

    pub(super) fn is_claimed(&self, node: Node) -> bool {
        !self.member_of.is_empty()
            && (self.member_of[node] != NO_MEMBER || self.rim_links[node] > 0)
    }

    pub(super) fn branches(&self, member: &Member) -> &[Branch] {
        &self.branches[member.branches.clone()]
    }

    pub(super) fn label_links(&self, member: &Member) -> &[Link] {
        &self.label_links[member.label_links.clone()]
    }

    /// Grows all territories breadth first, side by side.
    fn spread(&mut self, relaxation: &Relaxation<'_>, side: Side, claims: &[Claim]) {
        let instance = relaxation.instance;
        let graph = &instance.graphs[side];
        let mut claim_of: Vec<usize> = (0..claims.len()).collect();
        let mut sizes = vec![1; claims.len()];
        claims.iter().for_each(|claim| self.enrol(relaxation, side, claim.node, NONE));
        let mut next = 0;
        while let Some(&Member { node, stake, .. }) = self.members.get(next) {
            let claim = claim_of[next];
            next += 1;
            // Such a node is worth an edge by itself, even at half its stake.
            let is_decisive = stake >= 2 * UNIT;
            for near in graph.neighbours(node).filter(|&near| instance.is_free(near)) {
                if self.member_of[near] != NO_MEMBER {
                    continue;
                }
                if !is_decisive
                    && sizes[claim] < claims[claim].reach
                    && relaxation.is_ordinary(side, near)
                {
                    self.enrol(relaxation, side, near, node);
                    claim_of.push(claim);
                    sizes[claim] += 1;
                } else {
                    self.rim_links[near] += 1;
                }
            }
        }
    }

    fn enrol(&mut self, relaxation: &Relaxation<'_>, side: Side, node: Node, reached_from: Node) {
        self.member_of[node] = self.members.len() as u32;
        let (stake, profile) = (stake(relaxation, side, node), Profile::EMPTY);
        self.members.push(Member {
            node,
            reached_from,
            stake,
            profile,
            branches: 0..0,
            label_links: 0..0,
        });
    }

    fn list_links(
        &mut self,
        relaxation: &Relaxation<'_>,
        totals: &Totals<'_>,
        side: Side,
        member: usize,
    ) {
        let Member { node, reached_from, mut profile, .. } = self.members[member];
        let starts = (self.branches.len(), self.label_links.len());
        for link in relaxation.links(side, node).filter(|link| link.to != reached_from) {
            if !relaxation.instance.is_free(link.to) {
                self.label_links.push(link);
                continue;
            }
            let other = self.member_of[link.to] as usize;
            let (beyond, parts) = match self.members.get(other) {
                Some(next) if next.reached_from == node => (Beyond::Member(other), Some(1)),
                Some(_) => (Beyond::Elsewhere, None),
                None => (self.rim(relaxation, side, link.to), Some(self.rim_links[link.to].into())),
            };
            let loss_beyond =
                parts.map_or(0, |parts| loss_beyond(relaxation, totals, side, node, link, parts));
            let loss = link.near() + (loss_beyond >> u8::from(self.is_contested));
            profile.add(link.group, loss);
            let partners =
                relaxation.candidates.of(side, link.to).map(|pair| pair.nodes[side.other()]);
            let candidates = partners.fold(0, |bits, partner| bits | bloom_bit(partner));
            let surplus = totals.surplus(side, link.to);
            self.branches.push(Branch { link, candidates, surplus, beyond, loss });
        }
        self.branches[starts.0..].sort_by_key(|branch| branch.link.group);
        let member = &mut self.members[member];
        member.profile = profile;
        member.branches = starts.0..self.branches.len();
        member.label_links = starts.1..self.label_links.len();
    }

    fn rim(&mut self, relaxation: &Relaxation<'_>, side: Side, node: Node) -> Beyond {
        let parts = self.rim_links[node].into();
        if !relaxation.is_sire(side, node) {
            return Beyond::Rim(parts);
        }
        let number = self.ladder_of.entry(node).or_insert_with(|| {
            let is_member = |near: Node| self.member_of[near] != NO_MEMBER;
            self.ladders.push(Ladder::new(relaxation, side, node, is_member));
            self.ladders.len() - 1
        });
        Beyond::Sire(parts, *number)
    }
}

#[inline]
pub(super) fn bloom_bit(node: Node) -> u64 {
    1 << (node.index() % 64)
}

/// What a free node wastes if it is wild and keeps no link to a label.
fn stake(relaxation: &Relaxation<'_>, side: Side, node: Node) -> Price {
    let to_labels =
        relaxation.links(side, node).filter(|link| !relaxation.instance.is_free(link.to));
    relaxation.surplus(side, node) + to_labels.map(|link| link.near()).sum::<Price>()
}

/// The least that the other end of a lost link wastes, wherever it is matched, if the link has one
/// of `parts` in its surplus.
fn loss_beyond(
    relaxation: &Relaxation<'_>,
    totals: &Totals<'_>,
    side: Side,
    from: Node,
    link: Link,
    parts: Price,
) -> Price {
    let unmatched = relaxation.waste_if_unmatched(side, link.to) / parts;
    let wild = totals.surplus(side, link.to) / parts + link.far();
    let named = relaxation.candidates.of(side, link.to).map(|pair| {
        totals.waste_of(pair) / parts + relaxation.price_beyond(side, from, link, pair)
    });
    named.fold(unmatched.min(wild), Price::min)
}
