//! Murty's ranking of assignments.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use lapjv::{Matrix, lapjv};
use ped_core::Budget;

use super::{Assignment, Weights};

/// Every assignment that pairs all rows, or all columns if those are fewer, from the heaviest down.
/// Cells of weight zero may be used. The iterator ends early if the budget runs out.
///
/// With n the longer side, it holds an n × n matrix and solves at most n dense problems for each
/// assignment; where weights tie, far fewer.
///
/// ```
/// use ped_core::Budget;
/// use ped_edit::assignment::{Weights, ranked};
///
/// let weights = Weights::new(2, 3, [(0, 0, 3), (0, 1, 2), (1, 0, 2)]);
/// let budget = Budget::unlimited();
/// let all: Vec<u64> = ranked(&weights, &budget).map(|assignment| assignment.weight).collect();
/// assert_eq!(all, [4, 3, 3, 2, 2, 0]);
/// ```
pub fn ranked<'a>(weights: &'a Weights, budget: &'a Budget) -> Ranking<'a> {
    let mut ranking = Ranking { weights, budget, queue: BTreeMap::new(), queued: 0 };
    ranking.push(u64::MAX, Entry::Whole);
    ranking
}

/// The iterator of [`ranked`].
pub struct Ranking<'a> {
    weights: &'a Weights,
    budget: &'a Budget,
    /// The heaviest first; among equals, those already solved, and then the oldest.
    queue: BTreeMap<(Reverse<u64>, bool, usize), Entry>,
    queued: usize,
}

/// A pair of an index on the shorter side and one on the longer.
type Cell = (usize, usize);

/// A set of assignments. A part is solved only when its parent's weight is the best that is left.
enum Entry {
    Whole,
    /// Those of the parent's set that share its first so many cells, and not the next.
    Part(Rc<Solved>, usize),
    Solved(Solved),
}

/// The best assignment that has the first `required` of its `cells` and none of `forbidden`.
struct Solved {
    cells: Vec<Cell>,
    required: usize,
    forbidden: Vec<Cell>,
}

impl Iterator for Ranking<'_> {
    type Item = Assignment;

    fn next(&mut self) -> Option<Assignment> {
        loop {
            let ((Reverse(weight), ..), entry) = self.queue.pop_first()?;
            let (required, forbidden) = match entry {
                Entry::Whole => (Vec::new(), Vec::new()),
                Entry::Part(parent, shared) => {
                    let forbidden = [&parent.forbidden[..], &[parent.cells[shared]]].concat();
                    (parent.cells[..shared].to_vec(), forbidden)
                }
                Entry::Solved(best) => {
                    let best = Rc::new(best);
                    for shared in best.required..best.cells.len() {
                        self.push(weight, Entry::Part(Rc::clone(&best), shared));
                    }
                    return Some(self.assignment(&best.cells));
                }
            };
            if self.budget.is_spent() {
                self.queue.clear();
            } else if let Some(solved) = self.solve(required, forbidden) {
                self.push(self.assignment(&solved.cells).weight, Entry::Solved(solved));
            }
        }
    }
}

impl Ranking<'_> {
    fn push(&mut self, weight: u64, entry: Entry) {
        self.queued += 1;
        self.queue
            .insert((Reverse(weight), !matches!(entry, Entry::Solved(_)), self.queued), entry);
    }

    /// Turns a row and column into a [`Cell`], and back.
    fn orient(&self, (first, second): Cell) -> Cell {
        if self.weights.rows() <= self.weights.columns() {
            (first, second)
        } else {
            (second, first)
        }
    }

    fn assignment(&self, cells: &[Cell]) -> Assignment {
        self.weights.assignment(cells.iter().map(|&cell| self.orient(cell)).collect())
    }

    fn solve(&self, mut cells: Vec<Cell>, forbidden: Vec<Cell>) -> Option<Solved> {
        let required = cells.len();
        let (short, long) = self.orient((self.weights.rows(), self.weights.columns()));
        let short = Remaining::new(short, cells.iter().map(|cell| cell.0));
        let long = Remaining::new(long, cells.iter().map(|cell| cell.1));
        if short.indices.is_empty() {
            return Some(Solved { cells, required, forbidden });
        }
        // lapjv minimises over square matrices, so the missing rows are all zeros.
        let mut costs = Matrix::<f64>::zeros((long.indices.len(), long.indices.len()));
        let place = |(s, l): Cell| short.places[s].zip(long.places[l]);
        let mut prohibitive = 1.0;
        for row in 0..self.weights.rows() {
            for &(column, weight) in self.weights.row(row) {
                if let Some(place) = place(self.orient((row, column))) {
                    costs[place] = -(weight as f64);
                    prohibitive += weight as f64;
                }
            }
        }
        forbidden.iter().filter_map(|&cell| place(cell)).for_each(|at| costs[at] = prohibitive);
        let (partners, _) = lapjv(&costs).expect("the matrix is square and finite");
        cells.extend(short.indices.iter().zip(partners).map(|(&s, l)| (s, long.indices[l])));
        // Light cells go first: replacing one is the likeliest to tie, which spares solving the rest.
        cells[required..].sort_by_cached_key(|&cell| {
            let (row, column) = self.orient(cell);
            self.weights.get(row, column)
        });
        let feasible = !cells[required..].iter().any(|cell| forbidden.contains(cell));
        feasible.then_some(Solved { cells, required, forbidden })
    }
}

/// The indices of one side that are not taken, and the place of each among those.
struct Remaining {
    indices: Vec<usize>,
    places: Vec<Option<usize>>,
}

impl Remaining {
    fn new(len: usize, taken: impl Iterator<Item = usize>) -> Self {
        let mut places = vec![Some(0); len];
        taken.for_each(|index| places[index] = None);
        let indices: Vec<usize> = (0..len).filter(|&index| places[index].is_some()).collect();
        indices.iter().enumerate().for_each(|(place, &index)| places[index] = Some(place));
        Self { indices, places }
    }
}
