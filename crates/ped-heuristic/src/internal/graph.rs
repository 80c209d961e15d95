//! One pedigree, renumbered for the search.

use ped_core::{Individual, Pair, Sex, Side};

/// An individual in the numbering of a [`Graph`].
pub type Node = u32;

/// No node.
pub const NONE: Node = Node::MAX;

const MAY_BE_MALE: u8 = 1;
const MAY_BE_FEMALE: u8 = 2;
const NAMED: u8 = 4;
const SELFED: u8 = 8;

/// A pedigree whose labelled individuals come first, under the same numbers on both sides. The
/// *free* ones follow, parents before children.
///
/// The two edges of a selfing are one link of weight 2, so no two links are parallel.
pub struct Graph {
    pub(super) individuals: Vec<Individual>,
    /// Known parents first.
    parents: Vec<[Node; 2]>,
    traits: Vec<u8>,
    /// For each node, where its children start and where its labelled children start.
    child_ranges: Vec<[u32; 2]>,
    children: Vec<Node>,
    birth_ranks: Vec<[u32; 2]>,
}

impl Graph {
    pub(super) fn new(pair: &Pair<'_>, side: Side, labelled: Vec<Individual>) -> Self {
        let pedigree = pair.pedigree(side);
        let label_count = labelled.len();
        let mut individuals = labelled;
        individuals
            .extend(pedigree.parents_first().iter().filter(|&&i| !pair.is_labelled(side, i)));
        let mut nodes = vec![NONE; individuals.len()];
        for (node, individual) in individuals.iter().enumerate() {
            nodes[individual.index()] = node as Node;
        }
        let mut parents = vec![[NONE; 2]; nodes.len()];
        let mut traits = vec![0; nodes.len()];
        for (individual, &node) in pedigree.individuals().zip(&nodes) {
            let [p, q] = pedigree.parents(individual).map(|p| p.map_or(NONE, |p| nodes[p.index()]));
            let selfed = p == q && p != NONE;
            parents[node as usize] = [p.min(q), if selfed { NONE } else { p.max(q) }];
            let sex = match pedigree.sex(individual) {
                Sex::Male => MAY_BE_MALE,
                Sex::Female => MAY_BE_FEMALE,
                Sex::Unknown => MAY_BE_MALE | MAY_BE_FEMALE,
            };
            let named = u8::from(pair.has_binding_name(side, individual)) * NAMED;
            traits[node as usize] = sex | named | (u8::from(selfed) * SELFED);
        }
        let (child_ranges, children, birth_ranks) = (Vec::new(), Vec::new(), Vec::new());
        let mut graph = Self { individuals, parents, traits, child_ranges, children, birth_ranks };
        graph.list_children(label_count);
        graph
    }

    fn list_children(&mut self, label_count: usize) {
        let len = self.len();
        let mut ranges = vec![[0u32; 2]; len + 1];
        let mut ranks = vec![[0u32; 2]; len];
        // Free children are ranked first. Until the sums below, a range holds [all, free] counts.
        for child in (label_count..len).chain(0..label_count) {
            for (column, &parent) in self.parents(child as Node).iter().enumerate() {
                let counts = &mut ranges[parent as usize];
                ranks[child][column] = counts[0];
                *counts = [counts[0] + 1, counts[1] + u32::from(child >= label_count)];
            }
        }
        let mut total = 0;
        for range in &mut ranges {
            let [all, free] = *range;
            *range = [total, total + free];
            total += all;
        }
        let mut children = vec![NONE; total as usize];
        for (child, ranks) in ranks.iter().enumerate() {
            for (&parent, rank) in self.parents(child as Node).iter().zip(ranks) {
                children[(ranges[parent as usize][0] + rank) as usize] = child as Node;
            }
        }
        (self.child_ranges, self.children, self.birth_ranks) = (ranges, children, ranks);
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.parents.is_empty()
    }

    /// The distinct known parents.
    #[inline]
    pub fn parents(&self, node: Node) -> &[Node] {
        let both = &self.parents[node as usize];
        &both[..usize::from(both[0] != NONE) + usize::from(both[1] != NONE)]
    }

    /// Whether `parent`, which may be [`NONE`], is a parent of `child`.
    #[inline]
    pub fn has_parent(&self, child: Node, parent: Node) -> bool {
        let [first, second] = self.parents[child as usize];
        parent != NONE && (first == parent || second == parent)
    }

    /// The distinct children, free ones first.
    #[inline]
    pub fn children(&self, node: Node) -> &[Node] {
        let ranges = &self.child_ranges[node as usize..node as usize + 2];
        &self.children[ranges[0][0] as usize..ranges[1][0] as usize]
    }

    /// The unlabelled children.
    #[inline]
    pub fn free_children(&self, node: Node) -> &[Node] {
        let [start, end] = self.child_ranges[node as usize];
        &self.children[start as usize..end as usize]
    }

    /// Where `child` stands among the children of its parent number `column`.
    #[inline]
    pub fn birth_rank(&self, child: Node, column: usize) -> u32 {
        self.birth_ranks[child as usize][column]
    }

    /// Parents, then children.
    #[inline]
    pub fn neighbours(&self, node: Node) -> impl Iterator<Item = Node> + '_ {
        self.parents(node).iter().chain(self.children(node)).copied()
    }

    /// The number of neighbours.
    #[inline]
    pub fn degree(&self, node: Node) -> usize {
        self.parents(node).len() + self.children(node).len()
    }

    /// The number of edges in each link from a parent to `child`.
    #[inline]
    pub fn weight(&self, child: Node) -> u32 {
        1 + u32::from(self.traits[child as usize] & SELFED != 0)
    }

    /// The node's sex.
    #[inline]
    pub fn sex(&self, node: Node) -> Sex {
        match self.traits[node as usize] & (MAY_BE_MALE | MAY_BE_FEMALE) {
            MAY_BE_MALE => Sex::Male,
            MAY_BE_FEMALE => Sex::Female,
            _ => Sex::Unknown,
        }
    }

    /// A number below 8 that is all that decides whom a free node may be matched to.
    #[inline]
    pub fn kind(&self, node: Node) -> usize {
        usize::from(self.traits[node as usize] & !SELFED)
    }

    /// Whether free nodes of these [kinds](Self::kind), one from each side, may be matched.
    #[inline]
    pub fn kinds_fit(first: usize, second: usize) -> bool {
        let common = (first & second) as u8;
        common & (MAY_BE_MALE | MAY_BE_FEMALE) != 0 && common & NAMED == 0
    }
}
