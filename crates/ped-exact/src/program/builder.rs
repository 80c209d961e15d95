//! Assembling a program, less the rows that say nothing.

use super::lists::{DROPPED, Lists};
use super::{Entry, Price, Program};

const NOBODY: u32 = u32::MAX;

/// The kind of a row, with its starting price.
#[derive(Clone, Copy)]
pub(crate) enum Row {
    /// At most one variable takes it.
    AtMostOne(Price),
    /// One site provides it.
    Slot(Price),
    /// Many take it and many provide it.
    Hub(Price),
}

pub(crate) struct ProgramBuilder {
    rows: Vec<Row>,
    takers: Vec<u32>,
    providers: Vec<u32>,
    gains: Vec<Price>,
    is_site: Vec<bool>,
    columns: Lists,
}

impl ProgramBuilder {
    pub(crate) fn new(rows: Vec<Row>) -> Self {
        let (takers, providers) = (vec![0; rows.len()], vec![NOBODY; rows.len()]);
        let columns = Lists { starts: vec![0], entries: Vec::new() };
        Self { rows, takers, providers, gains: Vec::new(), is_site: Vec::new(), columns }
    }

    /// Adds a variable. Its slots of one site must be next to each other.
    pub(crate) fn add(&mut self, gain: Price, is_site: bool, entries: impl Iterator<Item = Entry>) {
        for entry in entries {
            if entry.is_provider() {
                self.providers[entry.index()] = self.gains.len() as u32;
            } else {
                self.takers[entry.index()] += 1;
            }
            self.columns.entries.push(entry);
        }
        self.columns.starts.push(self.columns.entries.len() as u32);
        self.gains.push(gain);
        self.is_site.push(is_site);
    }

    /// The program, the starting prices of its rows, and the given rows in their new order, with
    /// the dropped ones last.
    pub(crate) fn build(mut self) -> (Program, Vec<Price>, Vec<u32>) {
        let handed_on = self.drop_implied_slots();
        let (mut order, dropped): (Vec<u32>, Vec<u32>) =
            (0..self.rows.len() as u32).partition(|&row| self.takers[row as usize] > 0);
        let mut numbers = vec![DROPPED; self.rows.len()];
        let (mut prices, mut limits) =
            (Vec::with_capacity(order.len()), Vec::with_capacity(order.len()));
        for (number, &row) in order.iter().enumerate() {
            numbers[row as usize] = number as u32;
            let kind = self.rows[row as usize];
            let (Row::AtMostOne(price) | Row::Slot(price) | Row::Hub(price)) = kind;
            prices.push(price + handed_on[row as usize]);
            limits.push(u8::from(matches!(kind, Row::AtMostOne(_))));
        }
        let columns = self.columns.renumbered(&numbers);
        let rows = columns.transposed(order.len());
        order.extend(dropped);
        (Program { gains: self.gains, is_site: self.is_site, limits, columns, rows }, prices, order)
    }

    /// A slot with one taker says nothing if that taker has another slot of the same site. Returns
    /// the prices that such slots hand on to the others.
    fn drop_implied_slots(&mut self) -> Vec<Price> {
        let mut handed_on = vec![0; self.rows.len()];
        for variable in (0..self.gains.len()).filter(|&variable| !self.is_site[variable]) {
            for two in self.columns.get(variable).windows(2) {
                let rows = [two[0].index(), two[1].index()];
                let [Row::Slot(first), Row::Slot(second)] = rows.map(|row| self.rows[row]) else {
                    continue;
                };
                let (implied, price, other) = match rows.map(|row| self.takers[row]) {
                    _ if self.providers[rows[0]] != self.providers[rows[1]] => continue,
                    [other, 1] if other > 0 => (rows[1], second, rows[0]),
                    [1, other] if other > 0 => (rows[0], first, rows[1]),
                    _ => continue,
                };
                self.takers[implied] = 0;
                handed_on[other] = price.max(handed_on[other]);
            }
        }
        handed_on
    }
}
