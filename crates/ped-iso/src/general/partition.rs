//! Exact colour refinement of both graphs at once, with undo.
//!
//! A cell holds vertices that may still correspond, as many of A as of B. Refinement splits cells
//! until all members of each have the same numbers of parents and of children in every cell. Only
//! the smaller parts of a split are used to split further (Hopcroft's rule), so all the refinements
//! on one path of the search take O(m log² n) time together.

use std::collections::VecDeque;
use std::ops::Range;

use ped_core::Side;

use super::open::{Open, Vertex};
use crate::meter::Meter;
use crate::outcome::Stop;

pub(super) struct Partition<'o> {
    open: &'o Open,
    sides: [Layout; 2],
    /// In order of creation, so that undoing is popping.
    cells: Vec<Cell>,
    splitters: VecDeque<u32>,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

/// The same range of positions on both sides.
struct Cell {
    start: u32,
    end: u32,
    /// The cell from whose end this one was cut.
    origin: u32,
    is_splitter: bool,
}

struct Layout {
    /// The vertices, cell by cell.
    order: Vec<Vertex>,
    places: Vec<Place>,
    /// Those with a link to the current splitter.
    touched: Vec<Touch>,
}

#[derive(Clone, Copy)]
struct Place {
    cell: u32,
    position: u32,
    /// The vertex's children and parents in the current splitter.
    links: [u32; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Touch {
    cell: u32,
    links: [u32; 2],
    vertex: Vertex,
}

impl Cell {
    fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<'o> Partition<'o> {
    /// The starting cells, yet to be refined.
    pub(super) fn new(open: &'o Open) -> Self {
        let mut cells: Vec<Cell> = Vec::new();
        let mut places = Vec::with_capacity(open.len());
        for (cell, &end) in (0..).zip(&open.cell_ends) {
            let start = places.len() as u32;
            places.extend((start..end).map(|position| Place { cell, position, links: [0; 2] }));
            cells.push(Cell { start, end, origin: cell, is_splitter: true });
        }
        let order = || (0..open.len() as Vertex).collect();
        let sides = [places.clone(), places].map(|places| Layout {
            order: order(),
            places,
            touched: Vec::new(),
        });
        Self { open, sides, splitters: (0..cells.len() as u32).collect(), cells }
    }

    pub(super) fn open(&self) -> &'o Open {
        self.open
    }

    /// The vertices of B that this vertex of A may still be. Their order changes, even on undo.
    pub(super) fn candidates(&self, a: Vertex) -> &[Vertex] {
        let cell = self.sides[0].places[a as usize].cell;
        &self.sides[1].order[self.cells[cell as usize].range()]
    }

    /// Whether this vertex of A has one candidate left.
    pub(super) fn is_fixed(&self, a: Vertex) -> bool {
        self.candidates(a).len() == 1
    }

    /// The isomorphism, once every vertex is fixed.
    pub(super) fn pairs(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.sides[0].order.iter().zip(&self.sides[1].order).map(|(&a, &b)| [a, b])
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.cells.len())
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        while self.cells.len() > mark.0
            && let Some(cell) = self.cells.pop()
        {
            self.cells[cell.origin as usize].end = cell.end;
            for Layout { order, places, .. } in &mut self.sides {
                order[cell.range()].iter().for_each(|&v| places[v as usize].cell = cell.origin);
            }
        }
    }

    /// Gives `a` and its candidate `b` a cell of their own, and says whether refinement bears that.
    pub(super) fn try_pair(
        &mut self,
        a: Vertex,
        b: Vertex,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let cell = self.sides[0].places[a as usize].cell;
        for (layout, vertex) in self.sides.iter_mut().zip([a, b]) {
            layout.touched.clear();
            layout.touched.push(Touch { cell, links: [0; 2], vertex });
        }
        self.split(0..1);
        Ok(self.refine(meter)?.is_none())
    }

    /// Refines until stable, or returns a vertex of a kind that its side has more of.
    pub(super) fn refine(&mut self, meter: &mut Meter<'_>) -> Result<Option<(Side, Vertex)>, Stop> {
        while let Some(splitter) = self.splitters.pop_front() {
            self.cells[splitter as usize].is_splitter = false;
            self.touch(splitter, meter)?;
            if let Some(excess) = self.excess() {
                self.splitters.drain(..).for_each(|c| self.cells[c as usize].is_splitter = false);
                return Ok(Some(excess));
            }
            let mut start = 0;
            while let Some((first, rest)) = self.sides[0].touched[start..].split_first() {
                let end = start + 1 + rest.iter().take_while(|t| t.cell == first.cell).count();
                self.split(start..end);
                start = end;
            }
        }
        Ok(None)
    }

    /// Whether every cell has enough dummies in B for its binding names in A.
    pub(super) fn names_fit(&self) -> bool {
        self.cells.iter().all(|cell| self.names_fit_in(cell))
    }

    /// The same, for only the pairs that have been fixed since `mark`.
    pub(super) fn fixed_names_fit(&self, mark: Mark) -> bool {
        let changed = self.cells[mark.0..].iter().flat_map(|c| [c, &self.cells[c.origin as usize]]);
        changed.filter(|cell| cell.range().len() == 1).all(|cell| self.names_fit_in(cell))
    }

    fn names_fit_in(&self, cell: &Cell) -> bool {
        let [binding_in_a, dummies_in_b] = [0, 1].map(|side| {
            let vertices = self.sides[side].order[cell.range()].iter();
            vertices.map(|&v| self.open.graphs[side].names[v as usize][side]).sum::<u32>()
        });
        binding_in_a <= dummies_in_b
    }

    /// Lists the splitter's relatives on each side, sorted by cell and by their links to it.
    fn touch(&mut self, splitter: u32, meter: &mut Meter<'_>) -> Result<(), Stop> {
        for (Layout { order, places, touched }, graph) in
            self.sides.iter_mut().zip(&self.open.graphs)
        {
            touched.clear();
            for &member in &order[self.cells[splitter as usize].range()] {
                for (direction, relatives) in graph.relatives(member).into_iter().enumerate() {
                    meter.tick(1 + relatives.len())?;
                    for &vertex in relatives {
                        let Place { cell, links, .. } = &mut places[vertex as usize];
                        if *links == [0; 2] {
                            touched.push(Touch { cell: *cell, links: [0; 2], vertex });
                        }
                        links[direction] += 1;
                    }
                }
            }
            for touch in touched.iter_mut() {
                touch.links = std::mem::take(&mut places[touch.vertex as usize].links);
            }
            touched.sort_unstable_by_key(|touch| (touch.cell, touch.links));
        }
        Ok(())
    }

    fn excess(&self) -> Option<(Side, Vertex)> {
        let [a, b] = self.sides.each_ref().map(|layout| &layout.touched);
        // A side that has run out sorts last.
        let kind = |list: &[Touch], at: usize| list.get(at).map(|t| (t.cell, t.links)).ok_or(());
        let at = (0..a.len().max(b.len())).find(|&at| kind(a, at) != kind(b, at))?;
        Some(if kind(a, at) < kind(b, at) {
            (Side::A, a[at].vertex)
        } else {
            (Side::B, b[at].vertex)
        })
    }

    /// Splits one cell by the links of its members in this range of the touched lists.
    fn split(&mut self, mut touched: Range<usize>) {
        let origin = self.sides[0].touched[touched.start].cell;
        let first_new = self.cells.len() as u32;
        while !touched.is_empty() {
            let rest = &self.sides[0].touched[touched.clone()];
            let size = rest.iter().take_while(|touch| touch.links == rest[0].links).count();
            if size < self.cells[origin as usize].range().len() {
                self.cut(origin, touched.start..touched.start + size);
            }
            touched.start += size;
        }
        let parts = (first_new..self.cells.len() as u32).chain([origin]);
        // If the whole has already done its splitting, any one part follows from the others.
        let exempt = match self.cells[origin as usize].is_splitter {
            true => Some(origin),
            false => parts.clone().max_by_key(|&part| self.cells[part as usize].range().len()),
        };
        for part in parts.filter(|&part| Some(part) != exempt) {
            self.cells[part as usize].is_splitter = true;
            self.splitters.push_back(part);
        }
    }

    /// Moves this range of the touched lists to the end of their cell, and cuts that end off.
    fn cut(&mut self, origin: u32, touched: Range<usize>) {
        let (cell, end) = (self.cells.len() as u32, self.cells[origin as usize].end);
        let start = end - touched.len() as u32;
        for layout in &mut self.sides {
            for (position, touch) in (start..).zip(&layout.touched[touched.clone()]) {
                let from = layout.places[touch.vertex as usize].position;
                layout.places[layout.order[position as usize] as usize].position = from;
                layout.order.swap(from as usize, position as usize);
                layout.places[touch.vertex as usize] = Place { cell, position, links: [0; 2] };
            }
        }
        self.cells[origin as usize].end = start;
        self.cells.push(Cell { start, end, origin, is_splitter: false });
    }
}
