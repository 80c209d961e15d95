//! The possible partners of debtors, in classes, so that most are ruled out a class at a time.

use std::sync::OnceLock;

use hashbrown::HashMap;
use ped_search::{Node, Side};

use super::Relaxation;
use super::ladder::Ladder;
use super::link::{Group, Link, Profile};
use super::territory::Territories;
use crate::parallel::map_each;
use crate::program::Price;

/// The partners whose links are listed together.
const BLOCK: usize = 16;

/// A free node as the partner of a member.
pub(super) struct Partner {
    pub(super) profile: Profile,
    pub(super) surplus: Price,
    /// The surplus, and the prices of its links to labels.
    pub(super) stake: Price,
    /// Whether a territory of its own side claims it, so that only half of the waste counts.
    pub(super) is_claimed: bool,
    /// Where its links start among those of its block.
    first_link: u32,
}

/// Nodes of one kind with the same numbers of links.
pub(super) struct Class {
    pub(super) kind: usize,
    pub(super) is_claimed: bool,
    /// Whether they are in loose pieces, where a debtor displaces least.
    pub(super) is_loose: bool,
    /// With the cheapest links of any of them.
    pub(super) profile: Profile,
    /// Each with its stake, least first.
    pub(super) nodes: Vec<(Price, Node)>,
}

pub(super) struct Partners<'r> {
    relaxation: &'r Relaxation<'r>,
    side: Side,
    first_free: usize,
    partners: Vec<Partner>,
    /// For each block of partners, their links to free nodes, each one's by group. A few debtors
    /// look at few of a million partners, so a block's are listed when they are first wanted.
    links: Vec<OnceLock<Vec<Link>>>,
    /// Those of the sires.
    ladders: HashMap<Node, Ladder>,
    pub(super) classes: Vec<Class>,
}

impl<'r> Partners<'r> {
    /// The free nodes of `side`, which has `territories` of its own.
    pub(super) fn new(
        relaxation: &'r Relaxation<'r>,
        side: Side,
        territories: &Territories,
    ) -> Self {
        let free = relaxation.instance.free(side);
        let (mut partners, mut first_link) = (Vec::with_capacity(free.len()), 0);
        for (number, node) in free.enumerate() {
            let surplus = relaxation.surplus(side, node);
            let (mut profile, mut stake) = (Profile::EMPTY, surplus);
            relaxation.near_links(side, node).for_each(|(to, group, price)| {
                match relaxation.instance.is_free(to) {
                    true => profile.add(group, price),
                    false => stake += price,
                }
            });
            if number.is_multiple_of(BLOCK) {
                first_link = 0;
            }
            let is_claimed = territories.is_claimed(node);
            partners.push(Partner { profile, surplus, stake, is_claimed, first_link });
            first_link += profile.counts.iter().sum::<u32>();
        }
        let links = partners.chunks(BLOCK).map(|_| OnceLock::new()).collect();
        let classes = classes(relaxation, side, &partners);
        let sires = relaxation.sires(side);
        let ladders =
            sires.map(|node| (node, Ladder::new(relaxation, side, node, |_| false))).collect();
        let first_free = relaxation.instance.labels;
        Self { relaxation, side, first_free, partners, links, ladders, classes }
    }

    /// The least price of the slots that `node` and a sire of the other side leave unused, if they
    /// are matched.
    #[inline]
    pub(super) fn unused_with(&self, sire: &Ladder, node: Node) -> Price {
        let own = self.ladders.get(&node).map_or(0, |own| own.unused(sire.counts()));
        own + sire.unused(self.get(node).profile.counts)
    }

    #[inline]
    pub(super) fn get(&self, node: Node) -> &Partner {
        &self.partners[node.index() - self.first_free]
    }

    #[inline]
    pub(super) fn links(&self, node: Node, group: Group) -> &[Link] {
        let block = (node.index() - self.first_free) / BLOCK;
        let Partner { profile: Profile { counts, .. }, first_link, .. } = self.get(node);
        let start = first_link + counts[..group.index()].iter().sum::<u32>();
        let links = self.links[block].get_or_init(|| self.list_links(block));
        &links[start as usize..][..counts[group.index()] as usize]
    }

    fn list_links(&self, block: usize) -> Vec<Link> {
        let (instance, mut links) = (self.relaxation.instance, Vec::<Link>::new());
        let first = self.first_free + block * BLOCK;
        for node in Node::range(first..instance.graphs[self.side].len()).take(BLOCK) {
            let start = links.len();
            links.extend(
                self.relaxation.links(self.side, node).filter(|link| instance.is_free(link.to)),
            );
            links[start..].sort_by_key(|link| link.group);
        }
        links
    }
}

fn classes(relaxation: &Relaxation<'_>, side: Side, partners: &[Partner]) -> Vec<Class> {
    let graph = &relaxation.instance.graphs[side];
    let (mut classes, mut numbers) = (Vec::new(), HashMap::new());
    for (node, partner) in relaxation.instance.free(side).zip(partners) {
        if graph.degree(node) == 0 || !relaxation.has_wildcard(side, node) {
            continue;
        }
        let &Partner { profile, stake, is_claimed, .. } = partner;
        let (kind, is_loose) = (graph.kind(node), relaxation.debtors.is_loose(side, node));
        let number =
            *numbers.entry((kind, is_claimed, is_loose, profile.counts)).or_insert_with(|| {
                classes.push(Class { kind, is_claimed, is_loose, profile, nodes: Vec::new() });
                classes.len() - 1
            });
        let class: &mut Class = &mut classes[number];
        for (least, own) in class.profile.cheapest.iter_mut().zip(profile.cheapest) {
            *least = own.min(*least);
        }
        class.nodes.push((stake, node));
    }
    map_each(&mut classes, partners.len(), |class| class.nodes.sort_unstable());
    classes
}
