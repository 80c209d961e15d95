//! GEDCOM 5.5 and 7: who was born to whom.

mod births;
mod keys;
mod parse;

pub(crate) use keys::key_all;

use ped_core::Sex;

use crate::Limits;
use crate::error::Fault;
use crate::note::Log;
use crate::rows::Order;
use crate::text::{Lines, trim};

/// The people of one file. They have no IDs until the other files are known.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    people: Vec<Person>,
    order: Order,
    /// Whether we wrote it, so that each `REFN` is an ID.
    is_ours: bool,
    limits: Limits,
}

#[derive(Clone, Debug, Default)]
struct Person {
    /// The record number, without its `@`s.
    xref: String,
    name: String,
    birth_year: Option<u16>,
    uids: Vec<String>,
    refns: Vec<String>,
    sex: Sex,
    line: u32,
    /// Whether it has a record, and is not just pointed to.
    has_record: bool,
    parents: [Option<usize>; 2],
}

/// Whether the text begins with a GEDCOM header or record.
pub(crate) fn fits(text: &str) -> bool {
    let first = text.lines().map(trim).find(|line| !line.is_empty()).unwrap_or("");
    let words: Vec<&str> = first.split_whitespace().take(4).collect();
    matches!(words[..], ["0", "HEAD"])
        || matches!(words[..], ["0", xref, "INDI" | "FAM" | "SUBM"] if xref.starts_with('@'))
}

pub(crate) fn read(lines: &mut Lines<'_>, limits: Limits, log: &mut Log) -> Result<Tree, Fault> {
    let mut file = parse::parse(lines, limits, log)?;
    if file.people.is_empty() {
        return Err(Fault::empty("the GEDCOM file has no individuals"));
    }
    births::settle(&mut file, log);
    for person in file.people.iter().filter(|person| !person.has_record) {
        let message = format!("{} is pointed to but has no record; kept", person.describe());
        log.warn("no-record", message).on_line(person.line);
    }
    // From version 7, HUSB and WIFE say nothing of sex.
    let is_unsexed = file.is_unsexed || file.version.starts_with(['7', '8', '9']);
    log.guess("version", if file.version.is_empty() { "not stated" } else { &file.version });
    let order = if is_unsexed { Order::Unsexed } else { Order::Known };
    Ok(Tree { people: file.people, order, is_ours: file.is_ours, limits })
}

impl Person {
    fn describe(&self) -> String {
        let xref = self.xref.escape_debug();
        if self.name.is_empty() {
            format!("@{xref}@")
        } else {
            format!("{:?} (@{xref}@)", self.name)
        }
    }
}
