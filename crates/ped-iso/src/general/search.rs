//! Individualisation: trying a pair wherever refinement stalls.

use std::cmp::Reverse;
use std::ops::Range;

use super::colours::mix;
use super::open::{Open, Vertex};
use super::partition::{Mark, Partition};
use crate::meter::Meter;
use crate::outcome::Stop;

/// Listing a cell costs its size, so one candidate in this many is first drawn at random.
const LISTED_PER_DRAW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    /// Never takes back a pair that refinement bore. This nearly always finds an isomorphism if
    /// there is one, and proves nothing if it does not.
    Dive,
    /// Complete, but blind to binding names. Unfixed vertices fall into connected parts; once a
    /// part is matched, any other image for it would be isomorphic, so that choice is final.
    ByComponents,
    /// Complete under binding names too, which make isomorphic images differ.
    Exhaustive,
}

#[derive(PartialEq, Eq)]
pub(super) enum Verdict {
    Found,
    NotFound,
}

/// Tries to fix every vertex of a refined partition.
pub(super) fn search(
    partition: &mut Partition<'_>,
    strategy: Strategy,
    meter: &mut Meter<'_>,
) -> Result<Verdict, Stop> {
    let mut agenda = Agenda::new(partition.open(), strategy);
    agenda.add(0..partition.open().len(), partition, meter)?;
    let mut choices: Vec<Choice> = Vec::new();
    let mut draws = 0;
    while let Some(part) = agenda.parts.pop() {
        if let Some((vertex, part)) = agenda.choose(part, partition) {
            let (mark, other_parts) = (partition.mark(), agenda.parts.len());
            choices.push(Choice { vertex, part, mark, other_parts, drawn: 0, listed: None });
            loop {
                let Some(choice) = choices.last_mut() else { return Ok(Verdict::NotFound) };
                partition.undo(choice.mark);
                agenda.parts.truncate(choice.other_parts);
                draws += 1;
                let Some(candidate) = choice.next(partition, mix(draws)) else {
                    if strategy == Strategy::Dive {
                        return Ok(Verdict::NotFound);
                    }
                    choices.pop();
                    continue;
                };
                if partition.try_pair(choice.vertex, candidate, meter)?
                    && (strategy == Strategy::ByComponents
                        || partition.fixed_names_fit(choice.mark))
                {
                    agenda.add(choice.part.clone(), partition, meter)?;
                    break;
                }
            }
        }
        // A choice whose parts are all matched is never taken back.
        while choices.pop_if(|choice| choice.other_parts == agenda.parts.len()).is_some() {}
    }
    Ok(Verdict::Found)
}

/// A vertex of A, and how far its candidates have been tried.
struct Choice {
    vertex: Vertex,
    /// The part that the vertex is in.
    part: Range<usize>,
    mark: Mark,
    /// How many parts were waiting when this one was taken up.
    other_parts: usize,
    drawn: usize,
    listed: Option<Vec<Vertex>>,
}

impl Choice {
    fn next(&mut self, partition: &Partition<'_>, random: u64) -> Option<Vertex> {
        let candidates = partition.candidates(self.vertex);
        if self.drawn < candidates.len() / LISTED_PER_DRAW {
            self.drawn += 1;
            // The first try nearly always holds, and the cell's end is already in the cache.
            let from_end = if self.drawn == 1 { 0 } else { random % candidates.len() as u64 };
            return candidates.iter().rev().nth(from_end as usize).copied();
        }
        self.listed.get_or_insert_with(|| candidates.to_vec()).pop()
    }
}

/// The vertices of A that remain to be fixed, in parts that can be matched one by one.
struct Agenda {
    by_components: bool,
    vertices: Vec<Vertex>,
    /// Ranges of `vertices`; the last is next.
    parts: Vec<Range<usize>>,
    /// All false between calls.
    reached: Vec<bool>,
}

impl Agenda {
    fn new(open: &Open, strategy: Strategy) -> Self {
        // Binding names have the fewest partners, so they choose first.
        let mut vertices = Vec::from_iter(0..open.len() as Vertex);
        vertices.sort_by_key(|&vertex| Reverse(open.graphs[0].names[vertex as usize][0]));
        Self {
            by_components: strategy == Strategy::ByComponents,
            vertices,
            parts: Vec::new(),
            reached: vec![false; open.len()],
        }
    }

    /// The vertex to fix next, if any is left in the part, and what is left of the part.
    fn choose(
        &self,
        part: Range<usize>,
        partition: &Partition<'_>,
    ) -> Option<(Vertex, Range<usize>)> {
        let mut unfixed = part.clone().filter(|&at| !partition.is_fixed(self.vertices[at]));
        if self.by_components {
            let at = unfixed.min_by_key(|&at| partition.candidates(self.vertices[at]).len())?;
            Some((self.vertices[at], part))
        } else {
            unfixed.next().map(|at| (self.vertices[at], at..part.end))
        }
    }

    /// Adds a range as one part, or reorders it and adds each connected part of the unfixed.
    fn add(
        &mut self,
        range: Range<usize>,
        partition: &Partition<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        if !self.by_components {
            self.parts.push(range);
            return Ok(());
        }
        meter.tick(range.len())?;
        let graph = &partition.open().graphs[0];
        let (fixed, unfixed): (Vec<Vertex>, Vec<Vertex>) =
            self.vertices[range.clone()].iter().partition(|&&vertex| partition.is_fixed(vertex));
        let mut walk = Vec::with_capacity(range.len());
        let mut reach = |vertex: Vertex, walk: &mut Vec<Vertex>| {
            if !partition.is_fixed(vertex)
                && !std::mem::replace(&mut self.reached[vertex as usize], true)
            {
                walk.push(vertex);
            }
        };
        for root in unfixed {
            let (start, mut next) = (walk.len(), walk.len());
            reach(root, &mut walk);
            while let Some(&vertex) = walk.get(next) {
                meter.tick(1)?;
                graph.relatives(vertex).into_iter().flatten().for_each(|&v| reach(v, &mut walk));
                next += 1;
            }
            if start < next {
                self.parts.push(range.start + start..range.start + next);
            }
        }
        walk.iter().for_each(|&vertex| self.reached[vertex as usize] = false);
        walk.extend(fixed);
        self.vertices[range].copy_from_slice(&walk);
        Ok(())
    }
}
