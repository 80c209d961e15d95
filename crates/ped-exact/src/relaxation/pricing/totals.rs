//! Sums over all the slots of a sire, which would otherwise be taken anew for each of its children.

use hashbrown::HashMap;
use ped_search::{A, B, Node, Side};

use super::Relaxation;
use crate::program::Price;
use crate::relaxation::candidates::Candidate;

pub(super) struct Totals<'r> {
    relaxation: &'r Relaxation<'r>,
    surpluses: HashMap<(Side, Node), Price>,
    /// For each candidate pair with a sire in it.
    wastes: HashMap<[Node; 2], Price>,
}

impl<'r> Totals<'r> {
    pub(super) fn new(relaxation: &'r Relaxation<'r>) -> Self {
        let mut totals = Self { relaxation, surpluses: HashMap::new(), wastes: HashMap::new() };
        for side in [A, B] {
            for sire in relaxation.sires(side) {
                totals.surpluses.insert((side, sire), relaxation.surplus(side, sire));
                for pair in relaxation.candidates.of(side, sire) {
                    totals.wastes.entry(pair.nodes).or_insert_with(|| relaxation.waste_of(pair));
                }
            }
        }
        totals
    }

    /// [`Relaxation::surplus`], in constant time.
    #[inline]
    pub(super) fn surplus(&self, side: Side, node: Node) -> Price {
        let known = self.surpluses.get(&(side, node)).copied();
        known.unwrap_or_else(|| self.relaxation.surplus(side, node))
    }

    /// [`Relaxation::waste_of`], in constant time.
    #[inline]
    pub(super) fn waste_of(&self, pair: &Candidate) -> Price {
        self.wastes.get(&pair.nodes).copied().unwrap_or_else(|| self.relaxation.waste_of(pair))
    }
}
