//! From GEDCOM lines to people, families and the claims that join them.

use hashbrown::HashMap;
use ped_core::Sex;

use super::Person;
use super::births::{Claim, Relation};
use crate::Limits;
use crate::error::Fault;
use crate::note::{Log, Tally};
use crate::text::{Lines, is_digits, trim};

/// Everything that is kept of a file.
#[derive(Default)]
pub(super) struct File {
    pub(super) people: Vec<Person>,
    pub(super) families: Vec<Family>,
    pub(super) claims: Vec<Claim>,
    pub(super) version: String,
    pub(super) is_ours: bool,
    pub(super) is_unsexed: bool,
}

#[derive(Default)]
pub(super) struct Family {
    pub(super) xref: String,
    /// Each HUSB and each WIFE. There should be at most one of either.
    pub(super) partners: [Vec<usize>; 2],
    /// The line of its record, if it has one.
    pub(super) line: Option<u32>,
}

struct Entry<'t> {
    level: usize,
    xref: Option<&'t str>,
    tag: &'t str,
    value: &'t str,
}

#[derive(Clone, Copy)]
enum Record {
    Head,
    Person(usize),
    Family(usize),
    Other,
}

struct Parser {
    file: File,
    people: HashMap<String, usize>,
    families: HashMap<String, usize>,
    record: Record,
    /// The tags of the current line and of those above it, from level 1.
    path: Vec<String>,
    /// The claim that the lines below a link describe.
    claim: Option<usize>,
    /// Whether the current NAME is the person's first, which is the preferred one.
    in_first_name: bool,
    has_name_value: bool,
}

pub(super) fn parse(lines: &mut Lines<'_>, limits: Limits, log: &mut Log) -> Result<File, Fault> {
    let mut parser = Parser {
        file: File::default(),
        people: HashMap::new(),
        families: HashMap::new(),
        record: Record::Other,
        path: Vec::new(),
        claim: None,
        in_first_name: false,
        has_name_value: false,
    };
    let (mut skipped, mut is_closed) = (Tally::default(), false);
    while let Some(line) = lines.next_line()? {
        match Entry::parse(line.text) {
            None if trim(line.text).is_empty() => {}
            Some(entry) if entry.level == 0 => {
                is_closed = entry.tag == "TRLR";
                parser.begin_record(&entry, line.number)?;
            }
            Some(entry) if entry.level <= parser.path.len() + 1 => parser.add(&entry, line.number),
            _ => skipped.add(line.number),
        }
        if parser.file.people.len().max(parser.file.claims.len() / 4) > limits.individuals {
            return Err(Fault::too_large("the file", limits.individuals, "individuals"));
        }
    }
    skipped.warn(log, "skipped-line", "skipped a line that is not GEDCOM");
    if !is_closed {
        log.warn("no-trailer", "the file does not end with \"0 TRLR\", so it may be cut short");
    }
    Ok(parser.file)
}

impl<'t> Entry<'t> {
    fn parse(line: &'t str) -> Option<Self> {
        let word = |text: &'t str| {
            text.split_once([' ', '\t'])
                .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
        };
        let (level, rest) = word(trim(line));
        let level =
            Some(level).filter(|level| level.len() <= 2 && is_digits(level))?.parse().ok()?;
        let (xref, rest) = match rest.strip_prefix('@').and_then(|rest| rest.split_once('@')) {
            Some((xref, rest)) => (Some(xref), rest.trim_start()),
            None => (None, rest),
        };
        let (tag, value) = word(rest);
        let is_tag = !tag.is_empty() && tag.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        is_tag.then_some(Self { level, xref, tag, value })
    }

    /// The record that the value points to.
    fn pointer(&self) -> Option<&'t str> {
        let (xref, _) = self.value.strip_prefix('@')?.split_once('@')?;
        (!xref.is_empty() && xref != "VOID").then_some(xref)
    }
}

impl Parser {
    fn begin_record(&mut self, entry: &Entry<'_>, line: u32) -> Result<(), Fault> {
        self.path.clear();
        // Nothing can point to a record with no number, and no real number holds a space.
        let xref = entry.xref.map_or_else(|| format!("line {line}"), str::to_owned);
        let repeated = |first: u32| {
            let cause = format!("@{}@ already has a record on line {first}", xref.escape_debug());
            Err(Fault::malformed(cause).on_line(line))
        };
        self.record = match entry.tag {
            "HEAD" => Record::Head,
            "INDI" => {
                let index = self.person(&xref, line);
                let person = &mut self.file.people[index];
                if person.has_record {
                    return repeated(person.line);
                }
                (person.has_record, person.line) = (true, line);
                Record::Person(index)
            }
            "FAM" => {
                let index = self.family(&xref);
                if let Some(first) = self.file.families[index].line.replace(line) {
                    return repeated(first);
                }
                Record::Family(index)
            }
            _ => Record::Other,
        };
        Ok(())
    }

    fn add(&mut self, entry: &Entry<'_>, line: u32) {
        let mut path = std::mem::take(&mut self.path);
        path.truncate(entry.level - 1);
        path.push(entry.tag.to_ascii_uppercase());
        if entry.level == 1 {
            self.claim = None;
        }
        let tags: Vec<&str> = path.iter().map(String::as_str).collect();
        match (self.record, &tags[..]) {
            (Record::Head, ["GEDC", "VERS"]) => {
                self.file.version = entry.value.escape_debug().to_string()
            }
            (Record::Head, ["SOUR"]) => self.file.is_ours = entry.value == "ped",
            (Record::Head, ["_UNSEXED_PARENTS"]) => self.file.is_unsexed = true,
            (Record::Person(person), tags) => self.add_to_person(person, tags, entry, line),
            (Record::Family(family), tags) => self.add_to_family(family, tags, entry, line),
            _ => {}
        }
        if let Some(claim) = self.claim {
            self.file.claims[claim].qualify(&tags[1..], entry.value);
        }
        self.path = path;
    }

    fn add_to_person(&mut self, index: usize, tags: &[&str], entry: &Entry<'_>, line: u32) {
        let (person, value) = (&mut self.file.people[index], entry.value);
        match tags {
            ["NAME"] => {
                self.in_first_name = person.name.is_empty();
                add_words(&mut person.name, if self.in_first_name { value } else { "" });
                self.has_name_value = !person.name.is_empty();
            }
            ["NAME", "GIVN" | "SURN"] if self.in_first_name && !self.has_name_value => {
                add_words(&mut person.name, value);
            }
            ["SEX"] => {
                person.sex = match value.as_bytes().first().map(u8::to_ascii_uppercase) {
                    Some(b'M') => Sex::Male,
                    Some(b'F') => Sex::Female,
                    _ => Sex::Unknown,
                };
            }
            ["BIRT", "DATE"] => person.birth_year = person.birth_year.or_else(|| year(value)),
            ["_UID" | "UID"] if !value.is_empty() => person.uids.push(value.to_owned()),
            ["REFN"] if !value.is_empty() => person.refns.push(value.replace("@@", "@")),
            ["REFN", "CONC"] => {
                if let Some(refn) = person.refns.last_mut() {
                    refn.push_str(&value.replace("@@", "@"));
                }
            }
            ["FAMC"] | ["BIRT" | "ADOP", "FAMC"] => {
                let relation = match tags[0] {
                    "FAMC" => Relation::ChildOf,
                    "BIRT" => Relation::BornTo,
                    _ => Relation::AdoptedBy,
                };
                if let Some(family) = entry.pointer().map(|xref| self.family(xref)) {
                    self.add_claim(Claim::new(index, family, relation, line));
                }
            }
            _ => {}
        }
    }

    fn add_to_family(&mut self, family: usize, tags: &[&str], entry: &Entry<'_>, line: u32) {
        let (&[tag @ ("HUSB" | "WIFE" | "CHIL")], Some(xref)) = (tags, entry.pointer()) else {
            return;
        };
        let person = self.person(xref, line);
        if tag == "CHIL" {
            return self.add_claim(Claim::new(person, family, Relation::ListedIn, line));
        }
        let partners = &mut self.file.families[family].partners[usize::from(tag == "WIFE")];
        // Two are enough to know that there is no telling.
        if !partners.contains(&person) && partners.len() < 2 {
            partners.push(person);
        }
    }

    fn add_claim(&mut self, claim: Claim) {
        self.claim = Some(self.file.claims.len());
        self.file.claims.push(claim);
    }

    fn person(&mut self, xref: &str, line: u32) -> usize {
        let people = &mut self.file.people;
        *self.people.entry_ref(xref).or_insert_with(|| {
            people.push(Person { xref: xref.to_owned(), line, ..Person::default() });
            people.len() - 1
        })
    }

    fn family(&mut self, xref: &str) -> usize {
        let families = &mut self.file.families;
        *self.families.entry_ref(xref).or_insert_with(|| {
            families.push(Family { xref: xref.to_owned(), ..Family::default() });
            families.len() - 1
        })
    }
}

/// Appends the words of a name, without the slashes around the surname.
fn add_words(name: &mut String, value: &str) {
    for word in value.split(|c: char| c == '/' || c.is_whitespace()).filter(|w| !w.is_empty()) {
        if !name.is_empty() {
            name.push(' ');
        }
        name.push_str(word);
    }
}

/// The first year in a date such as `ABT 12 MAR 1750/51`.
fn year(date: &str) -> Option<u16> {
    let mut numbers = date.split(|c: char| !c.is_ascii_digit());
    numbers.find(|number| matches!(number.len(), 3 | 4))?.parse().ok()
}
