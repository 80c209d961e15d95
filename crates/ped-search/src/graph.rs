//! One pedigree, renumbered for the search.

use ped_core::{Individual, Pair, Pedigree, Sex, Side};

use crate::{NONE, Node};

const MAY_BE_MALE: u8 = 1;
const MAY_BE_FEMALE: u8 = 2;
const BINDING_NAME: u8 = 4;
const SELFED: u8 = 8;

/// A pedigree whose labelled individuals come first, under the same numbers on both sides. The
/// *free* ones follow, parents before children.
///
/// The two edges of a selfing are one link of weight 2, so no two links are parallel.
pub struct Graph {
    pub(crate) individuals: Vec<Individual>,
    /// Known parents first.
    parents: Vec<[Node; 2]>,
    traits: Vec<u8>,
    /// Most pedigrees have none, and then no weight needs looking up.
    has_selfing: bool,
    edge_count: usize,
    /// For each node, where its children start and where its labelled children start.
    child_ranges: Vec<[u32; 2]>,
    children: Vec<Node>,
    birth_ranks: Vec<[u32; 2]>,
}

impl Graph {
    pub(crate) fn new(pair: &Pair<'_>, side: Side, labelled: &[Individual]) -> Self {
        let pedigree = pair.pedigree(side);
        let label_count = labelled.len();
        let (individuals, nodes) = number(pedigree, labelled);
        let mut parents = vec![[NONE; 2]; nodes.len()];
        let mut traits = vec![0; nodes.len()];
        for (individual, &node) in pedigree.individuals().zip(&nodes) {
            let [p, q] = pedigree.parents(individual).map(|p| p.map_or(NONE, |p| nodes[p.index()]));
            let selfed = p == q && p != NONE;
            parents[node] = [p.min(q), if selfed { NONE } else { p.max(q) }];
            let sex = match pair.sex(side, individual) {
                Sex::Male => MAY_BE_MALE,
                Sex::Female => MAY_BE_FEMALE,
                Sex::Unknown => MAY_BE_MALE | MAY_BE_FEMALE,
            };
            let binding = u8::from(pair.has_binding_name(side, individual)) * BINDING_NAME;
            traits[node] = sex | binding | (u8::from(selfed) * SELFED);
        }
        Self::assemble(individuals, parents, traits, label_count)
    }

    /// The graph on `nodes`, of which the first `label_count` become labels, and each node's place
    /// among them or [`NONE`].
    pub(crate) fn induced(&self, nodes: &[Node], label_count: usize) -> (Self, Vec<Node>) {
        self.subgraph(nodes, label_count, |_, _| true)
    }

    /// The same, with only the links for which `stays(parent, child)`.
    pub(crate) fn subgraph(
        &self,
        nodes: &[Node],
        label_count: usize,
        stays: impl Fn(Node, Node) -> bool,
    ) -> (Self, Vec<Node>) {
        let mut numbers = vec![NONE; self.len()];
        nodes.iter().enumerate().for_each(|(new, &old)| numbers[old] = Node::new(new));
        let parents = |&node: &Node| {
            let number = |p: Node| if p != NONE && stays(p, node) { numbers[p] } else { NONE };
            let [p, q] = self.parents[node].map(number);
            [p.min(q), p.max(q)]
        };
        let individuals = nodes.iter().map(|&node| self.individuals[node]).collect();
        let traits = nodes.iter().map(|&node| self.traits[node]).collect();
        (
            Self::assemble(individuals, nodes.iter().map(parents).collect(), traits, label_count),
            numbers,
        )
    }

    fn assemble(
        individuals: Vec<Individual>,
        parents: Vec<[Node; 2]>,
        traits: Vec<u8>,
        label_count: usize,
    ) -> Self {
        let has_selfing = traits.iter().any(|traits| traits & SELFED != 0);
        let (child_ranges, children, birth_ranks) = (Vec::new(), Vec::new(), Vec::new());
        let mut graph = Self {
            individuals,
            parents,
            traits,
            has_selfing,
            edge_count: 0,
            child_ranges,
            children,
            birth_ranks,
        };
        graph.list_children(label_count);
        let edges_up = |node| graph.parents(node).len() * graph.weight(node) as usize;
        graph.edge_count = graph.nodes().map(edges_up).sum();
        graph
    }

    fn list_children(&mut self, label_count: usize) {
        let len = self.len();
        let mut ranges = vec![[0u32; 2]; len + 1];
        let mut ranks = vec![[0u32; 2]; len];
        // Free children are ranked first. Until the sums below, a range holds [all, free] counts.
        for child in (label_count..len).chain(0..label_count) {
            for (parent_rank, &parent) in self.parents(Node::new(child)).iter().enumerate() {
                let counts = &mut ranges[parent];
                ranks[child][parent_rank] = counts[0];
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
            for (&parent, rank) in self.parents(Node::new(child)).iter().zip(ranks) {
                children[(ranges[parent][0] + rank) as usize] = Node::new(child);
            }
        }
        (self.child_ranges, self.children, self.birth_ranks) = (ranges, children, ranks);
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// All nodes, the labelled first.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        Node::range(0..self.len())
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.parents.is_empty()
    }

    /// Who the node is in its pedigree.
    #[inline]
    pub fn individual(&self, node: Node) -> Individual {
        self.individuals[node]
    }

    /// The distinct known parents.
    #[inline]
    pub fn parents(&self, node: Node) -> &[Node] {
        let both = &self.parents[node];
        &both[..usize::from(both[0] != NONE) + usize::from(both[1] != NONE)]
    }

    /// Whether `parent`, which may be [`NONE`], is a parent of `child`.
    #[inline]
    pub fn has_parent(&self, child: Node, parent: Node) -> bool {
        let [first, second] = self.parents[child];
        parent != NONE && (first == parent || second == parent)
    }

    /// Where `parent`, which must be one, stands among the parents of `child`.
    #[inline]
    pub fn parent_rank(&self, child: Node, parent: Node) -> usize {
        usize::from(self.parents[child][0] != parent)
    }

    /// The distinct children, free ones first.
    #[inline]
    pub fn children(&self, node: Node) -> &[Node] {
        let ranges = &self.child_ranges[node.index()..node.index() + 2];
        &self.children[ranges[0][0] as usize..ranges[1][0] as usize]
    }

    /// The unlabelled children.
    #[inline]
    pub fn free_children(&self, node: Node) -> &[Node] {
        let [start, end] = self.child_ranges[node];
        &self.children[start as usize..end as usize]
    }

    /// Where `child` stands among the children of its parent number `parent_rank`.
    #[inline]
    pub fn birth_rank(&self, child: Node, parent_rank: usize) -> usize {
        self.birth_ranks[child][parent_rank] as usize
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

    /// The number of edges at the node, which under selfing is more than its degree.
    #[inline]
    pub fn edges_at(&self, node: Node) -> u32 {
        if self.has_selfing { self.weighed_degree(node) } else { self.degree(node) as u32 }
    }

    fn weighed_degree(&self, node: Node) -> u32 {
        let down: u32 = self.children(node).iter().map(|&child| self.weight(child)).sum();
        down + self.parents(node).len() as u32 * self.weight(node)
    }

    /// The number of edges in each link from a parent to `child`.
    #[inline]
    pub fn weight(&self, child: Node) -> u32 {
        1 + u32::from(self.has_selfing && self.traits[child] & SELFED != 0)
    }

    /// The node's sex.
    #[inline]
    pub fn sex(&self, node: Node) -> Sex {
        match self.traits[node] & (MAY_BE_MALE | MAY_BE_FEMALE) {
            MAY_BE_MALE => Sex::Male,
            MAY_BE_FEMALE => Sex::Female,
            _ => Sex::Unknown,
        }
    }

    pub(crate) fn has_binding_name(&self, node: Node) -> bool {
        self.traits[node] & BINDING_NAME != 0
    }

    /// A number below 8 that is all that decides whom a free node may be matched to.
    #[inline]
    pub fn kind(&self, node: Node) -> usize {
        usize::from(self.traits[node] & !SELFED)
    }

    /// Whether free nodes of these [kinds](Self::kind), one from each side, may be matched.
    #[inline]
    pub fn kinds_fit(first: usize, second: usize) -> bool {
        let common = (first & second) as u8;
        common & (MAY_BE_MALE | MAY_BE_FEMALE) != 0 && common & BINDING_NAME == 0
    }
}

/// The individuals in their new order, and the new number of each.
///
/// Free individuals are numbered as a depth-first walk up from each label finishes with them. That
/// puts mates side by side, and gives both pedigrees much the same order, which halves the time
/// that a large pair spends waiting for memory.
fn number(pedigree: &Pedigree, labelled: &[Individual]) -> (Vec<Individual>, Vec<Node>) {
    let mut individuals = Vec::with_capacity(pedigree.len());
    let mut nodes = vec![NONE; pedigree.len()];
    for &individual in labelled {
        nodes[individual.index()] = Node::new(individuals.len());
        individuals.push(individual);
    }
    let mut path = Vec::new();
    let mut walk_up = |start: Individual, is_label: bool| {
        if is_label || nodes[start.index()] == NONE {
            path.push(start);
        }
        while let Some(&current) = path.last() {
            let mut parents = pedigree.parents(current).into_iter().flatten();
            if let Some(parent) = parents.find(|parent| nodes[parent.index()] == NONE) {
                path.push(parent);
            } else if path.pop().is_some() && nodes[current.index()] == NONE {
                nodes[current.index()] = Node::new(individuals.len());
                individuals.push(current);
            }
        }
    };
    labelled.iter().for_each(|&label| walk_up(label, true));
    pedigree.parents_first().iter().for_each(|&individual| walk_up(individual, false));
    (individuals, nodes)
}
