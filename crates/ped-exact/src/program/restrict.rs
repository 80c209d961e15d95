//! The smaller program that is left when some variables are decided.

use super::lists::{DROPPED, Lists};
use super::{Price, Program};

/// A program with some variables set, and where its variables and rows came from.
pub(super) struct Restriction {
    pub(super) program: Program,
    pub(super) variables: Vec<u32>,
    pub(super) rows: Vec<u32>,
}

impl Program {
    /// Sets the `excluded` variables to 0 and the `chosen` site to 1, and drops every variable
    /// that then has no room in one of its rows. The gain of `chosen` is the caller's to add.
    pub(super) fn restricted(&self, mut excluded: Vec<bool>, chosen: Option<usize>) -> Restriction {
        let mut limits = self.limits.clone();
        if let Some(chosen) = chosen {
            excluded[chosen] = true;
            for entry in self.columns.get(chosen) {
                let limit = &mut limits[entry.index()];
                *limit = if entry.is_provider() { *limit + 1 } else { *limit - 1 };
            }
        }
        // Once for the sites that lose their nodes, once for the links that lose those sites.
        for _ in 0..2 {
            for row in (0..limits.len()).filter(|&row| limits[row] == 0) {
                let entries = self.rows.get(row);
                if !entries.iter().any(|entry| entry.is_provider() && !excluded[entry.index()]) {
                    entries.iter().for_each(|entry| excluded[entry.index()] = true);
                }
            }
        }
        let is_taken = |&row: &u32| {
            self.rows
                .get(row as usize)
                .iter()
                .any(|entry| !entry.is_provider() && !excluded[entry.index()])
        };
        let rows: Vec<u32> = (0..limits.len() as u32).filter(is_taken).collect();
        let variables: Vec<u32> =
            (0..excluded.len() as u32).filter(|&v| !excluded[v as usize]).collect();
        let mut numbers = vec![DROPPED; limits.len()];
        rows.iter().zip(0..).for_each(|(&row, number)| numbers[row as usize] = number);
        let columns = Lists::from_lists(variables.iter().map(|&v| self.columns.get(v as usize)))
            .renumbered(&numbers);
        let program = Self {
            gains: variables.iter().map(|&v| self.gains[v as usize]).collect::<Vec<Price>>(),
            is_site: variables.iter().map(|&v| self.is_site[v as usize]).collect(),
            limits: rows.iter().map(|&row| limits[row as usize]).collect(),
            rows: columns.transposed(rows.len()),
            columns,
        };
        Restriction { program, variables, rows }
    }
}
