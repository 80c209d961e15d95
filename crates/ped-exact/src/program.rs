//! A 0/1 packing program, free of any notion of pedigrees.
//!
//! It maximises the gain of variables that each *take* or *provide* one unit of some rows. In a
//! row, what is taken may exceed what is provided by at most the row's limit, 0 or 1.

mod branch;
mod builder;
mod descent;
mod lists;
mod restrict;
#[cfg(test)]
mod tests;

use lists::Lists;

pub(crate) use branch::{Fixing, Task, Verdict};
pub(crate) use builder::{ProgramBuilder, Row};
pub(crate) use descent::{Descent, Outcome};

/// A price or a gain, in fixed point, so that bounds add up without rounding.
pub(crate) type Price = i64;

/// The worth of one kept edge.
pub(crate) const UNIT: Price = 1 << 28;

/// More than the edges of any pair are worth, with room to add a few such amounts.
const UNBOUNDED: Price = 1 << 60;

/// A row of a variable or a variable of a row, and whether it takes or provides.
#[derive(Clone, Copy)]
pub(crate) struct Entry(u32);

impl Entry {
    pub(crate) fn takes(index: u32) -> Self {
        Self(index << 1)
    }

    pub(crate) fn provides(index: u32) -> Self {
        Self(index << 1 | 1)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    fn is_provider(self) -> bool {
        self.0 & 1 == 1
    }

    /// The same direction at another index.
    #[inline]
    pub(crate) fn at(self, index: u32) -> Self {
        Self(index << 1 | self.0 & 1)
    }
}

#[derive(Clone)]
pub(crate) struct Program {
    gains: Vec<Price>,
    /// The variables to branch on. Once they are whole, the rest is a bipartite matching.
    is_site: Vec<bool>,
    limits: Vec<u8>,
    columns: Lists,
    rows: Lists,
}

impl Program {
    /// The number of entries: the work of one full sweep.
    pub(crate) fn size(&self) -> usize {
        self.rows.entries.len()
    }

    /// No solution is worth more than this, for any prices that are not negative. The sums are
    /// wide enough that no prices can make them wrap.
    pub(crate) fn bound(&self, prices: &[Price]) -> Price {
        let limits = prices
            .iter()
            .zip(&self.limits)
            .map(|(&price, &limit)| i128::from(price) * i128::from(limit));
        let profits = (0..self.gains.len()).map(|variable| self.profit(variable, prices).max(0));
        limits.chain(profits).sum::<i128>().min(UNBOUNDED.into()) as Price
    }

    /// Raises prices until no variable has a profit, where that cannot raise the bound. Unsettled
    /// prices leave many variables of one row a little profit each, and one rise covers them all.
    fn repair(&self, prices: &mut [Price]) {
        let profit = |variable, prices: &[Price]| self.clamped_profit(variable, prices);
        let sites = || (0..self.gains.len()).filter(|&variable| self.is_site[variable]);
        let (mut site_of_row, mut site_profits) = (vec![None; prices.len()], Vec::new());
        for site in sites() {
            for entry in self.columns.get(site).iter().filter(|entry| entry.is_provider()) {
                site_of_row[entry.index()] = Some(site_profits.len() as u32);
            }
            site_profits.push(profit(site, prices));
        }
        for link in (0..self.gains.len()).filter(|&variable| !self.is_site[variable]) {
            let rise = profit(link, prices);
            if rise > 0 {
                let rows = self.columns.get(link).iter().map(|entry| entry.index());
                let slots = rows.filter_map(|row| Some((row, site_of_row[row]? as usize)));
                if let Some((row, site)) = slots.min_by_key(|&(_, site)| site_profits[site]) {
                    prices[row] += rise;
                    site_profits[site] += rise;
                }
            }
        }
        for site in sites() {
            let rise = profit(site, prices);
            let nodes = self.columns.get(site).iter().take_while(|entry| !entry.is_provider());
            if rise > 0
                && let Some(node) = nodes.max_by_key(|entry| self.rows.get(entry.index()).len())
            {
                prices[node.index()] += rise;
            }
        }
    }

    fn clamped_profit(&self, variable: usize, prices: &[Price]) -> Price {
        self.profit(variable, prices).clamp((-UNBOUNDED).into(), UNBOUNDED.into()) as Price
    }

    /// A variable's gain less the prices of what it takes, plus those of what it provides.
    fn profit(&self, variable: usize, prices: &[Price]) -> i128 {
        let cost = |entry: &Entry| {
            i128::from(if entry.is_provider() {
                -prices[entry.index()]
            } else {
                prices[entry.index()]
            })
        };
        i128::from(self.gains[variable]) - self.columns.get(variable).iter().map(cost).sum::<i128>()
    }
}
