//! Choosing which of a partner's links each branch of a member is kept as.

use ped_search::{Graph, a_first};

use super::{Meter, Visit, Way};
use crate::program::Price;
use crate::relaxation::pricing::assignment::best_assignment;
use crate::relaxation::pricing::link::Link;
use crate::relaxation::pricing::territory::{Beyond, Branch, bloom_bit};

/// What keeping a branch as one of the partner's links wastes.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// On the link itself, and beyond it unless the next member is wild.
    own: Price,
    /// At the next member and below. A first guess until `is_final`.
    below: Price,
    is_final: bool,
}

impl Cell {
    /// For links that cannot be matched. It is more than losing both would waste.
    const NEVER: Self = Self { own: Price::MAX / 4, below: 0, is_final: true };

    fn waste(self) -> Price {
        self.own + self.below
    }
}

impl<'t> Meter<'t> {
    /// What keeping `branch` as `image`, a link of the partner, wastes.
    #[inline]
    fn cell(&mut self, visit: Visit<'t>, branch: &Branch, image: Link) -> Cell {
        let (relaxation, side, link) = (self.relaxation, self.side, branch.link);
        if image.to == visit.way.from || !Graph::kinds_fit(link.kind.into(), image.kind.into()) {
            return Cell::NEVER;
        }
        let [a, b] = a_first(side, link.to, image.to);
        let may_be_named = branch.candidates & bloom_bit(image.to) != 0;
        let named = may_be_named.then(|| relaxation.candidates.find(a, b)).flatten();
        let (beyond, surplus) = match named {
            None => {
                (link.far() + image.far(), branch.surplus + self.partners.get(image.to).surplus)
            }
            Some(pair) => (
                relaxation.price_beyond(side, visit.member.node, link, pair)
                    + relaxation.price_beyond(side.other(), visit.partner, image, pair),
                self.totals.waste_of(pair),
            ),
        };
        let prices = link.near() + image.near() + beyond;
        let above_worth = (prices - link.worth_as(image)).max(0);
        let (own, half) = (above_worth >> self.halving(visit.partner), self.halving(image.to));
        let settled = |own| Cell { own, below: 0, is_final: true };
        match (branch.beyond, self.next(visit, branch, image).filter(|_| named.is_none())) {
            (Beyond::Member(_), Some(next)) => {
                let (stakes, guesses) = self.first_guess(next);
                Cell {
                    own,
                    below: (stakes + guesses.iter().sum::<Price>()) >> half,
                    is_final: false,
                }
            }
            (Beyond::Member(_), None) => settled(own + (surplus >> half)),
            (Beyond::Sire(parts, ladder), _) if named.is_none() => {
                let unused = self.partners.unused_with(&self.territories.ladders[ladder], image.to);
                settled(own + ((surplus + unused) >> half) / parts)
            }
            (Beyond::Rim(parts) | Beyond::Sire(parts, _), _) => {
                settled(own + (surplus >> half) / parts)
            }
            (Beyond::Elsewhere, _) => settled(own / 2),
        }
    }

    /// The visit that keeping `branch` as `image` leads on to, if it is in the tree.
    #[inline]
    fn next(&self, visit: Visit<'t>, branch: &Branch, image: Link) -> Option<Visit<'t>> {
        let Beyond::Member(next) = branch.beyond else { return None };
        let depth = visit.way.depth.saturating_sub(1);
        let way = Way { from: visit.partner, from_group: Some(image.group_back), depth };
        Some(Visit { member: &self.territories.members[next], partner: image.to, way })
    }

    /// Replaces a cell's first guess by the waste below it.
    fn finish(
        &mut self,
        visit: Visit<'t>,
        branch: &Branch,
        image: Link,
        cell: Cell,
        enough: Price,
    ) -> Cell {
        self.was_cut |= !cell.is_final && visit.way.depth == 0;
        let next =
            self.next(visit, branch, image).filter(|_| !cell.is_final && visit.way.depth > 0);
        let below = next.map_or(0, |next| {
            let witness = self.witness.take();
            let below = self.waste(next, enough - cell.own);
            self.witness = witness;
            below
        });
        Cell { below: below.max(cell.below), is_final: true, ..cell }
    }

    /// Adds a kept link to the witness, if one is being written, and all that is kept below it.
    #[inline]
    fn record(&mut self, visit: Visit<'t>, branch: &Branch, image: Link, enough: Price) {
        let [a, b] = a_first(self.side, branch.link.to, image.to);
        if let Some(next) = self.next(visit, branch, image)
            && let Some(witness) = &mut self.witness
            && self.relaxation.candidates.find(a, b).is_none()
        {
            witness.push([a, b]);
            self.waste(next, enough);
        }
    }

    /// The least waste of one group of links, matched one to one. Only the cells that the best
    /// assignment uses are followed down, until it uses no first guess.
    pub(super) fn assign(
        &mut self,
        visit: Visit<'t>,
        branches: &[Branch],
        images: &[Link],
        enough: Price,
    ) -> Price {
        let (half, start) = (self.halving(visit.partner), self.cells.len());
        let others = images.iter().filter(|image| image.to != visit.way.from);
        let losses =
            branches.iter().map(|branch| branch.loss).chain(others.map(|image| image.near()));
        let all_lost: Price = losses.map(|loss| loss >> half).sum();
        if branches.is_empty() || images.is_empty() {
            return all_lost;
        }
        for branch in branches {
            for &image in images {
                let cell = self.cell(visit, branch, image);
                self.cells.push(cell);
            }
        }
        let place = |(row, column): (usize, usize)| start + row * images.len() + column;
        let loss = |(row, column): (usize, usize)| {
            (branches[row].loss >> half) + (images[column].near() >> half)
        };
        loop {
            self.looks += 1 + branches.len() * images.len() / 2;
            let saving = |at| (loss(at) - self.cells[place(at)].waste()).max(0);
            let chosen = best_assignment(branches.len(), images.len(), saving);
            let total = all_lost - chosen.pairs().map(saving).sum::<Price>();
            let mut risen = 0;
            for at in chosen.pairs() {
                let guess = self.cells[place(at)];
                if !guess.is_final && total + risen < enough {
                    let cell = self.finish(
                        visit,
                        &branches[at.0],
                        images[at.1],
                        guess,
                        enough.min(loss(at)),
                    );
                    risen += cell.below - guess.below;
                    self.cells[place(at)] = cell;
                }
            }
            if risen == 0 {
                for (row, column) in chosen.pairs().filter(|_| total < enough) {
                    self.record(visit, &branches[row], images[column], enough);
                }
                self.cells.truncate(start);
                return total;
            }
        }
    }

    /// The same for a large group, in which each branch takes the link that suits it best.
    pub(super) fn choose_apart(
        &mut self,
        visit: Visit<'t>,
        branches: &[Branch],
        images: &[Link],
        enough: Price,
    ) -> Price {
        let (half, mut total) = (self.halving(visit.partner), 0);
        // The branches that are left out count as wasting nothing.
        let affordable = self.relaxation.tuning.compared_links / images.len().max(1);
        for (number, branch) in branches.iter().enumerate().take(affordable) {
            let (mut least, mut choice) = ((branch.loss >> half).min(enough - total), None);
            // Branches start at different links, so that a witness spreads over them.
            let (before, after) = images.split_at(number * images.len() / branches.len());
            for &image in after.iter().chain(before) {
                if least <= 0 {
                    break;
                }
                self.looks += 1;
                let mut cell = self.cell(visit, branch, image);
                if cell.waste() < least {
                    cell = self.finish(visit, branch, image, cell, least);
                }
                if cell.waste() < least {
                    (least, choice) = (cell.waste(), Some(image));
                }
            }
            choice.into_iter().for_each(|image| self.record(visit, branch, image, enough));
            total += least.max(0);
        }
        total
    }
}
