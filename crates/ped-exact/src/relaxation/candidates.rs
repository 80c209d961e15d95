//! The pairs that have a variable of their own.

use hashbrown::HashMap;
use ped_search::{A, B, Graph, Instance, NONE, Node, Side};

use super::bonuses::for_each_anchor;
use super::{PARENT_SLOTS, Slot, Slots};

pub(super) struct Candidate {
    pub(super) nodes: [Node; 2],
    /// The edges to labelled neighbours that the pair keeps by itself.
    pub(super) anchored: u32,
    /// Where the slots for A's links start, where those for B's start, and where they end.
    slots: [Slot; 3],
    /// The previous candidate of the same node, on each side.
    previous: [u32; 2],
}

impl Candidate {
    #[inline]
    pub(super) fn up(&self, side: Side, parent_rank: usize) -> Slot {
        self.slots[side as usize] + parent_rank
    }

    /// The slot for the free child of this birth rank.
    #[inline]
    pub(super) fn down(&self, side: Side, rank: usize) -> Slot {
        self.slots[side as usize] + PARENT_SLOTS + rank
    }

    /// The slots of one member's links.
    #[inline]
    pub(super) fn slots_of(&self, side: Side) -> Slots {
        self.slots[side as usize].until(self.slots[side as usize + 1])
    }

    #[inline]
    pub(super) fn slots(&self) -> Slots {
        self.slots[0].until(self.slots[2])
    }
}

#[derive(Clone, Copy)]
struct List {
    newest: u32,
    /// The other node of the newest candidate.
    partner: Node,
    len: u32,
}

/// Candidates in the order of their addition, threaded into a list for each node.
pub(super) struct Candidates {
    all: Vec<Candidate>,
    lists: [Vec<List>; 2],
    /// Every candidate but the newest of its node in A. Most nodes have only one.
    older: HashMap<[Node; 2], u32>,
    /// For each side and kind of node, how many nodes of the other side it fits.
    partners: [[u32; 8]; 2],
    /// The length of the longest list, which mostly saves looking at a node's own.
    longest: u32,
}

impl Candidates {
    pub(super) fn new(instance: &Instance) -> Self {
        // A node with no link is never worth matching, so it is nobody's partner.
        let partners = [B, A].map(|other| {
            let graph = &instance.graphs[other];
            fitting_counts(graph, instance.free(other).filter(|&node| graph.degree(node) > 0))
        });
        let lists = [A, B].map(|side| {
            vec![List { newest: u32::MAX, partner: NONE, len: 0 }; instance.graphs[side].len()]
        });
        Self { all: Vec::new(), lists, older: HashMap::new(), partners, longest: 0 }
    }

    pub(super) fn reserve(&mut self, more: usize) {
        self.all.reserve(more);
    }

    pub(super) fn push(&mut self, instance: &Instance, nodes: [Node; 2], first_slot: Slot) {
        assert!([A, B].iter().all(|&side| instance.graphs[side].degree(nodes[side]) > 0));
        let width =
            |side: Side| PARENT_SLOTS + instance.graphs[side].free_children(nodes[side]).len();
        let slots = [first_slot, first_slot + width(A), first_slot + width(A) + width(B)];
        let previous = [A, B].map(|side| {
            let list = &mut self.lists[side][nodes[side]];
            (list.len, list.partner) = (list.len + 1, nodes[side.other()]);
            self.longest = self.longest.max(list.len);
            std::mem::replace(&mut list.newest, self.all.len() as u32)
        });
        if previous[A] != u32::MAX {
            self.older.insert(self.all[previous[A] as usize].nodes, previous[A]);
        }
        self.all.push(Candidate { nodes, anchored: anchored(instance, nodes), slots, previous });
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    #[inline]
    pub(super) fn find(&self, a: Node, b: Node) -> Option<&Candidate> {
        let list = self.lists[A][a];
        if list.partner == b {
            self.all.get(list.newest as usize)
        } else if list.len <= 1 {
            None
        } else {
            self.older.get(&[a, b]).map(|&index| &self.all[index as usize])
        }
    }

    #[inline]
    pub(super) fn of(&self, side: Side, node: Node) -> impl Iterator<Item = &Candidate> {
        let newest = self.all.get(self.lists[side][node].newest as usize);
        std::iter::successors(newest, move |pair| self.all.get(pair.previous[side] as usize))
    }

    #[inline]
    pub(super) fn count(&self, side: Side, node: Node) -> u32 {
        self.lists[side][node].len
    }

    /// Whether some node fits this free node without being its candidate.
    #[inline]
    pub(super) fn has_outsiders(&self, instance: &Instance, side: Side, node: Node) -> bool {
        let partners = self.partners[side][instance.graphs[side].kind(node)];
        self.longest < partners || self.count(side, node) < partners
    }
}

/// For each kind of node, how many of `nodes` it fits.
pub(super) fn fitting_counts(graph: &Graph, nodes: impl Iterator<Item = Node>) -> [u32; 8] {
    let mut by_kind = [0; 8];
    nodes.for_each(|node| by_kind[graph.kind(node)] += 1);
    std::array::from_fn(|kind| {
        (0..8).filter(|&k| Graph::kinds_fit(kind, k)).map(|k| by_kind[k]).sum()
    })
}

fn anchored(instance: &Instance, nodes: [Node; 2]) -> u32 {
    let mut edges = 0;
    for_each_anchor(instance, nodes, |_, [a, b]| edges += instance.weight(a, b));
    edges
}
