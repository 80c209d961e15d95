//! The part of the problem that hashing leaves open, as two compact graphs.

use std::ops::Range;

use ped_core::{Individual, Matching, Pair, Side};

use super::classes::Classes;
use crate::meter::Meter;
use crate::outcome::Stop;

/// A vertex of one side's [`Graph`].
pub(super) type Vertex = u32;

/// The classes that share their key with others, followed by their already matched relatives.
/// Vertex `v` of A starts out in the same cell as vertex `v` of B.
pub(super) struct Open {
    pub(super) graphs: [Graph; 2],
    /// Where each starting cell ends.
    pub(super) cell_ends: Vec<u32>,
    /// For each vertex that is a class, its position among the classes.
    positions: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Graph {
    individuals: Vec<Individual>,
    /// For each vertex, how many of its members have binding names, and how many have not.
    pub(super) names: Vec<[u32; 2]>,
    /// Vertex `v`'s parents lie between offsets `2v` and `2v + 1`, and then come its children.
    offsets: Vec<u32>,
    relatives: Vec<Vertex>,
}

impl Open {
    pub(super) fn new(
        pair: &Pair<'_>,
        classes: &[Classes; 2],
        cells: &[Range<usize>],
        matched: &Matching,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let positions: Vec<usize> = cells.iter().cloned().flatten().collect();
        let mut graphs = [Graph::default(), Graph::default()];
        let mut anchors = Vec::new();
        for (side, graph) in [Side::A, Side::B].into_iter().zip(&mut graphs) {
            let pedigree = pair.pedigree(side);
            for &position in &positions {
                let members = classes[side as usize].members(position);
                let binding = members.iter().filter(|&&i| pair.has_binding_name(side, i)).count();
                graph.individuals.push(members[0]);
                graph.names.push([binding, members.len() - binding].map(|count| count as u32));
                let (parents, children) =
                    (pedigree.parents(members[0]), pedigree.children(members[0]));
                meter.tick(1 + children.len())?;
                let relatives = parents.iter().flatten().chain(children);
                anchors.extend(relatives.filter_map(|&relative| match side {
                    Side::A => matched.in_b(relative).map(|b| (relative, b)),
                    Side::B => matched.in_a(relative).map(|a| (a, relative)),
                }));
            }
        }
        anchors.sort_unstable();
        anchors.dedup();
        for (side, graph) in [Side::A, Side::B].into_iter().zip(&mut graphs) {
            graph.individuals.extend(anchors.iter().map(|&(a, b)| [a, b][side as usize]));
            graph.names.resize(graph.individuals.len(), [0, 1]);
            graph.link(pair, side, meter)?;
        }
        let sizes = cells.iter().map(Range::len).chain(anchors.iter().map(|_| 1));
        let cell_ends = sizes.scan(0, |end, size| {
            *end += size as u32;
            Some(*end)
        });
        Ok(Self { graphs, cell_ends: cell_ends.collect(), positions })
    }

    /// The number of vertices on each side.
    pub(super) fn len(&self) -> usize {
        self.graphs[0].individuals.len()
    }

    /// A member of the vertex.
    pub(super) fn individual(&self, side: Side, vertex: Vertex) -> Individual {
        self.graphs[side as usize].individuals[vertex as usize]
    }

    /// The positions of the two vertices' classes, unless they were matched from the start.
    pub(super) fn classes(&self, [a, b]: [Vertex; 2]) -> Option<[usize; 2]> {
        Some([*self.positions.get(a as usize)?, *self.positions.get(b as usize)?])
    }
}

impl Graph {
    fn link(&mut self, pair: &Pair<'_>, side: Side, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let pedigree = pair.pedigree(side);
        let mut vertex_of = vec![None; pedigree.len()];
        for (vertex, individual) in self.individuals.iter().enumerate() {
            vertex_of[individual.index()] = Some(vertex as Vertex);
        }
        let vertex = |individual: &Individual| vertex_of[individual.index()];
        self.offsets.push(0);
        for &individual in &self.individuals {
            meter.tick(1 + pedigree.children(individual).len())?;
            self.relatives.extend(pedigree.parents(individual).iter().flatten().filter_map(vertex));
            self.offsets.push(self.relatives.len() as u32);
            self.relatives.extend(pedigree.children(individual).iter().filter_map(vertex));
            self.offsets.push(self.relatives.len() as u32);
        }
        Ok(())
    }

    /// The vertex's parents and its children, one entry a link.
    #[inline]
    pub(super) fn relatives(&self, vertex: Vertex) -> [&[Vertex]; 2] {
        let at = 2 * vertex as usize;
        [at, at + 1]
            .map(|at| &self.relatives[self.offsets[at] as usize..self.offsets[at + 1] as usize])
    }
}
