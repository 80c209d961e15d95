//! The IDs as a format can hold them.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};
use ped_core::{Individual, Pedigree};

use super::OutputFormat;
use crate::note::{counted, excerpt};
use crate::text::{composed, trim};

/// A pedigree's IDs, with a new and unique one wherever the old cannot be written.
pub(super) struct Ids<'p> {
    pub(super) pedigree: &'p Pedigree,
    changed: HashMap<Individual, String>,
}

impl<'p> Ids<'p> {
    pub(super) fn new(
        pedigree: &'p Pedigree,
        format: OutputFormat,
        losses: &mut Vec<String>,
    ) -> Self {
        let mut changed = HashMap::new();
        let mut taken = HashSet::new();
        let mut first = None;
        for individual in pedigree.individuals() {
            let old = pedigree.id(individual);
            let fitted = fit(old, format);
            if fitted == old {
                continue;
            }
            let mut new = fitted.to_string();
            // The position is unique, so this rarely goes round twice.
            while pedigree.find(&new).is_some() || !taken.insert(new.clone()) {
                new = format!("{new}_{}", individual.index() + 1);
            }
            first.get_or_insert_with(|| format!("{} is now {}", excerpt(old), excerpt(&new)));
            changed.insert(individual, new);
        }
        if let Some(first) = first {
            let count = counted(changed.len(), "ID");
            losses.push(format!("renamed {count} that the format cannot hold: {first}"));
        }
        Self { pedigree, changed }
    }

    pub(super) fn get(&self, individual: Individual) -> &str {
        self.changed.get(&individual).map_or_else(|| self.pedigree.id(individual), String::as_str)
    }

    pub(super) fn parents(&self, child: Individual) -> [Option<&str>; 2] {
        self.pedigree.parents(child).map(|parent| parent.map(|parent| self.get(parent)))
    }
}

/// The nearest ID that survives being written and read.
fn fit(id: &str, format: OutputFormat) -> Cow<'_, str> {
    let id = composed(id);
    if format == OutputFormat::Json {
        return id;
    }
    let is_fam = format == OutputFormat::Fam;
    let is_unfit = |c: char| c.is_control() || (is_fam && c.is_whitespace());
    // A .fam has no quoting, so its reader would take these for quotes or for no parent.
    let needs_prefix = |id: &str| {
        id.is_empty()
            || (is_fam && (id == "0" || id.starts_with(['"', '\'']) || id.starts_with("=\"")))
    };
    if !id.contains(is_unfit) && trim(&id) == id && !needs_prefix(&id) {
        return id;
    }
    let plain = trim(&id).replace(is_unfit, "_");
    if needs_prefix(&plain) { format!("_{plain}") } else { plain }.into()
}
