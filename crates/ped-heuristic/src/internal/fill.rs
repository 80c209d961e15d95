//! Matching whoever is unmatched, for as long as that keeps more links.

use super::grow::{Frontier, Growth};
use super::propose::{LIKELY, Proposer};
use super::seed::{plant_leftovers, plant_unique};
use super::signature::{KnownSexes, Signature, signatures};
use super::{A, Pace, Pairing, Problem};

/// Which evidence is used first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// The votes of matched neighbours, however doubtful.
    VotesFirst,
    /// Clear votes, then surroundings that are unique in both pedigrees, then doubtful votes.
    UniqueShapesBeforeDoubts,
    /// The shapes of the unmatched pieces, wherever they lie.
    LeftoversFirst,
}

pub(super) struct Filler {
    signatures: [Vec<Signature>; 2],
    sexes: KnownSexes,
    frontier: Frontier,
}

impl Filler {
    pub(super) fn new(problem: &Problem) -> Self {
        let sexes = KnownSexes::new(problem);
        Self { signatures: signatures(problem, sexes), sexes, frontier: Frontier::new(problem) }
    }

    /// `salt` breaks ties, and `noise` is as in [`Proposer`].
    pub(super) fn fill(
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
