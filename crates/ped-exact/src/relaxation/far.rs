//! Sharing the cost of far links between the two sides.

use ped_core::Sex;
use ped_heuristic::internal::{Node, Pairing, Problem, each_side};

use crate::program::{Price, UNIT};

/// Far links are told apart by the sexes of parent and child.
pub(crate) const FAR_CLASSES: usize = 4;

/// For each class, the part of a far link's worth that B's end must cover. A's covers the rest.
pub(crate) type FarPrices = [Price; FAR_CLASSES];

/// Sorts links so that any two that can be matched with each other share a class.
#[derive(Clone, Copy)]
pub(crate) struct FarClasses {
    parents_sexed: bool,
    pub(super) children_sexed: bool,
}

impl FarClasses {
    pub(crate) fn new(problem: &Problem) -> Self {
        let mut classes = Self { parents_sexed: true, children_sexed: true };
        for (side, graph) in problem.graphs.iter().enumerate() {
            for node in problem.free(side).filter(|&node| graph.sex(node) == Sex::Unknown) {
                classes.parents_sexed &= graph.free_children(node).is_empty();
                classes.children_sexed &= graph.parents(node).is_empty();
            }
        }
        classes
    }

    #[inline]
    pub(crate) fn of(self, problem: &Problem, side: usize, parent: Node, child: Node) -> usize {
        let female = |node| problem.graphs[side].sex(node) == Sex::Female;
        2 * usize::from(self.parents_sexed && female(parent))
            + usize::from(self.children_sexed && female(child))
    }

    /// The prices that a tight bound around `best` is likely to have.
    ///
    /// A piece that no kept link ties to a label earns just enough to cover its kept links. So a
    /// lost link between two such pieces can pay nothing, and the other side must cover all of its
    /// class. A class in which neither side has more of them follows the other classes, and with
    /// no evidence at all the sides share equally.
    pub(crate) fn prices_for(self, problem: &Problem, best: &Pairing<'_>) -> FarPrices {
        let [in_a, in_b] = each_side(problem.size(), |side| {
            let mut penniless = [0; FAR_CLASSES];
            for (parent, child) in best.lost_links_adrift(side) {
                penniless[self.of(problem, side, parent, child)] += 1;
            }
            penniless
        });
        crate::log(|| format!("unused {in_a:?} {in_b:?}"));
        let overall = in_a.iter().sum::<usize>().cmp(&in_b.iter().sum());
        std::array::from_fn(|class| {
            UNIT / 2 * (1 + in_a[class].cmp(&in_b[class]).then(overall) as Price)
        })
    }
}
