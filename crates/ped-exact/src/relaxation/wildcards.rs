//! Naming the pairs that a fractional solution reaches through wildcards.

use ped_heuristic::internal::{A, B, Node};

use super::{Part, Relaxation, Role};

/// Less than this of a variable is noise.
const USED: f64 = 0.02;

/// A child in a family's hub is paired with all the other parent's children up to this many.
const WHOLE_FAMILY: usize = 32;

/// What the solutions of a round's parts make use of.
#[derive(Default)]
pub(crate) struct Usage {
    /// Pairs that are mostly matched, with how much.
    pub(crate) pairs: Vec<(f32, [Node; 2])>,
    /// Nodes that are mostly wild.
    pub(crate) wild_nodes: Vec<(usize, Node)>,
    pub(crate) wanted: Vec<[Node; 2]>,
    /// `(side, child, other parent)`.
    pub(crate) family_halves: Vec<(usize, Node, Node)>,
    /// `(amount, side, parent, child)`.
    pub(crate) far_halves: Vec<(f32, usize, Node, Node)>,
    pub(crate) fractional: usize,
}

impl Usage {
    pub(crate) fn add(&mut self, part: &Part) {
        for (role, value) in part.solution().filter(|&(_, value)| value > USED) {
            match role {
                Role::Pair(pair) => {
                    self.fractional += usize::from(value < 1.0 - USED);
                    if value > 0.2 {
                        self.pairs.push((value as f32, pair));
                    }
                }
                Role::Wildcard(side, node) if value > 0.5 => {
                    self.wild_nodes.push((side.into(), node))
                }
                Role::WildLink(pair) => self.wanted.push(pair),
                Role::FamilyHalf { side, child, other_parent } => {
                    self.family_halves.push((side.into(), child, other_parent))
                }
                Role::FarHalf { side, parent, child } => {
                    self.far_halves.push((value as f32, side.into(), parent, child))
                }
                Role::Wildcard(..) | Role::Link => {}
            }
        }
    }
}

impl Relaxation<'_> {
    /// Adds the pairs that `usage` reached beside named ones, while the size is below `limit`.
    /// Their nodes go into `changed`.
    pub(crate) fn name_wanted(
        &mut self,
        usage: &Usage,
        limit: usize,
        changed: &mut Vec<(usize, Node)>,
    ) {
        for &[a, b] in &usage.wanted {
            self.name(A, a, b, limit, changed);
        }
        for &(side, child, other_parent) in &usage.family_halves {
            let cousins = self.problem.graphs[1 - side].free_children(other_parent);
            if cousins.len() <= WHOLE_FAMILY {
                cousins.iter().for_each(|&cousin| self.name(side, child, cousin, limit, changed));
            }
        }
    }

    /// Names every pair of a node, which then has no wildcard.
    pub(crate) fn name_all(
        &mut self,
        side: usize,
        node: Node,
        limit: usize,
        changed: &mut Vec<(usize, Node)>,
    ) {
        self.problem.free(1 - side).for_each(|other| self.name(side, node, other, limit, changed));
    }

    fn name(
        &mut self,
        side: usize,
        node: Node,
        other: Node,
        limit: usize,
        changed: &mut Vec<(usize, Node)>,
    ) {
        let (a, b) = if side == A { (node, other) } else { (other, node) };
        if self.size() < limit && self.problem.fits(a, b) && self.add_candidate(a, b) {
            changed.extend([(A, a), (B, b)]);
        }
    }
}
