//! An exact search for small instances in which siblings and mates are nearly interchangeable.
//!
//! It is branch-and-bound on a linear program over all pairs, in which like siblings are one class
//! and the branching is mostly on couples. `docs/couples.md` describes the method.

mod bound;
mod branching;
mod classes;
mod decision;
mod dive;
mod matrix;
mod model;
mod pdhg;
mod relaxation;
mod root;
mod rounding;
mod sifting;
mod size;
mod subproblem;
mod targets;
#[cfg(test)]
mod tests;
mod tree;

use ped_core::Budget;
use ped_search::{A, Instance, Node, Pairing};

use classes::Classes;
use root::Root;
use rounding::Found;
use tree::Tree;

/// A search that can be resumed. The same calls give the same results on any number of threads.
pub(crate) struct CoupleSearch<'i> {
    context: Context<'i>,
    /// Absent until there has been time to build it, and for good if it is too large.
    root: Option<Root>,
    tree: Tree,
    standing: Standing,
}

/// What one call of [`CoupleSearch::advance`] achieved.
pub(crate) struct Progress {
    /// No matching of the instance keeps more links.
    pub(crate) most_kept: usize,
    /// All the free pairs of a matching that keeps more than the one passed in.
    pub(crate) better: Option<Vec<[Node; 2]>>,
    /// About the matrix entries read. It is zero only if there is nothing to do: the bounds have
    /// met, the budget is spent or the instance is too large.
    pub(crate) work: usize,
    /// The subproblems explored.
    pub(crate) nodes: usize,
}

/// What never changes during a search.
struct Context<'i> {
    instance: &'i Instance,
    sides: [Classes; 2],
    /// The links kept between two labels, which the program leaves out.
    between_labels: usize,
    settings: Settings,
}

/// The best matching and the best bound, and the effort of the current call.
struct Standing {
    best: Found,
    most_kept: usize,
    work: usize,
    nodes: usize,
}

/// Tests change these to send small pairs down every path.
#[derive(Clone, Copy, Debug)]
struct Settings {
    /// Whether to look for matchings by rounding and diving, which can only hasten the answer.
    heuristics: bool,
    /// The iterations of the linear solver on one working set.
    iterations: usize,
    /// If the root's prices will not settle, branching takes over after this many rounds.
    root_rounds: usize,
    /// The bytes that the warm starts of waiting subproblems may hold.
    waiting_memory: usize,
}

impl Default for Settings {
    fn default() -> Self {
        // Choosing a working set costs about as much as a hundred iterations on it.
        Self { heuristics: true, iterations: 100, root_rounds: 150, waiting_memory: 384 << 20 }
    }
}

impl<'i> CoupleSearch<'i> {
    /// The largest [`size`](Self::size) that is searched. It then takes about 650 MB before it
    /// branches.
    pub(crate) const MAX_SIZE: usize = 40_000_000;

    /// About the entries of the matrix, in near-linear time. Individuals without
    /// links do not count, nor do labels.
    pub(crate) fn size(instance: &Instance) -> usize {
        size::entries(instance)
    }

    /// Takes near-linear time: the matrix is built by the first [`advance`](Self::advance).
    pub(crate) fn new(instance: &'i Instance) -> Self {
        Self::with_settings(instance, Settings::default())
    }

    fn with_settings(instance: &'i Instance, settings: Settings) -> Self {
        let labels = Pairing::new(instance);
        let (graph, between_labels) = (&instance.graphs[A], labels.kept());
        let links =
            graph.nodes().map(|node| graph.parents(node).len() * graph.weight(node) as usize);
        let standing =
            Standing { best: Found::of(&labels), most_kept: links.sum(), work: 0, nodes: 0 };
        let context =
            Context { instance, sides: Classes::of_both(instance), between_labels, settings };
        Self { context, root: None, tree: Tree::default(), standing }
    }

    /// Goes on until no matching can beat the best one known, a little over `work` has been done,
    /// or the budget is spent. `best` is the caller's best matching of the instance.
    pub(crate) fn advance(&mut self, best: &Pairing<'_>, work: usize, budget: &Budget) -> Progress {
        let Self { context, root, tree, standing } = self;
        (standing.work, standing.nodes) = (0, 0);
        if best.kept() > standing.best.kept {
            standing.best = Found::of(best);
        }
        while standing.is_open() && standing.work < work && !budget.is_spent() {
            match root {
                Some(root) if root.is_solved() => {
                    tree.step(context, &root.relaxation, standing, budget)
                }
                Some(root) => root.step(context, standing, budget),
                None if Self::size(context.instance) > Self::MAX_SIZE => break,
                None => *root = Root::new(context, standing, budget),
            }
        }
        let Standing { best: found, most_kept, work, nodes } = standing;
        let better = (found.kept > best.kept()).then(|| found.pairs.clone());
        Progress { most_kept: *most_kept, better, work: *work, nodes: *nodes }
    }
}

impl Standing {
    fn is_open(&self) -> bool {
        self.best.kept < self.most_kept
    }

    /// Ties replace the best too, so that guided dives move along a plateau.
    fn offer(&mut self, found: Option<Found>) {
        if let Some(found) = found.filter(|found| found.kept >= self.best.kept) {
            self.best = found;
        }
    }
}

/// Notes, in tests, that a path was taken.
fn reached(_path: &'static str) {
    #[cfg(test)]
    tests::PATHS.with_borrow_mut(|paths| *paths.entry(_path).or_default() += 1);
}
