//! Matching whoever is unmatched, for as long as that keeps more links.

use ped_core::Budget;

use crate::grow::{Frontier, Growth};
use crate::propose::{LIKELY, Proposer};
use crate::seed::{plant_leftovers, plant_unique};
use crate::signature::{KnownSexes, Signature, signatures};
use crate::sweep::sweep;
use crate::{A, Instance, Pace, Pairing};

/// A layer of fewer nodes is left to growth.
const WIDE_LAYER: usize = 1 << 14;

/// Which evidence is used first.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    /// The votes of matched neighbours, however doubtful.
    VotesFirst,
    /// Clear votes, then surroundings that are unique in both pedigrees, then doubtful votes.
    UniqueShapesBeforeDoubts,
    /// The shapes of the unmatched pieces, wherever they lie.
    LeftoversFirst,
}

pub(crate) struct Filler {
    signatures: [Vec<Signature>; 2],
    sexes: KnownSexes,
    frontier: Frontier,
}

impl Filler {
    pub(crate) fn new(instance: &Instance) -> Self {
        let sexes = KnownSexes::new(instance);
        Self { signatures: signatures(instance, sexes), sexes, frontier: Frontier::new(instance) }
    }

    /// Matches those whom the labels below them make certain, if they are enough for many threads.
    pub(crate) fn sweep(&self, pairing: &mut Pairing<'_>, budget: &Budget) {
        sweep(pairing, &self.signatures, WIDE_LAYER, budget);
    }

    /// `salt` breaks ties, and `noise` is as in [`Proposer`].
    pub(crate) fn fill(
        &mut self,
        pairing: &mut Pairing<'_>,
        order: Order,
        salt: u64,
        noise: u64,
        pace: &mut Pace<'_>,
    ) {
        let mut growth =
            Growth::new(Proposer::new(&self.signatures, salt, noise), &mut self.frontier);
        if order == Order::LeftoversFirst {
            plant_leftovers(pairing, &mut growth, self.sexes, salt, pace);
        }
        growth.consider(pairing.unmatched(A));
        if order == Order::UniqueShapesBeforeDoubts {
            growth.run(pairing, LIKELY, pace);
            plant_unique(pairing, &mut growth, &self.signatures, pace);
        }
        growth.run(pairing, 0, pace);
        plant_leftovers(pairing, &mut growth, self.sexes, salt, pace);
    }
}
