//! Giving the people of GEDCOM files IDs that mean the same in each.

use std::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use super::{Person, Tree};
use crate::GedcomKey;
use crate::error::Fault;
use crate::note::Log;
use crate::rows::{Row, Rows};
use crate::text::{composed, is_digits};

/// Names that stand for anyone.
const NO_NAMES: [&str; 7] = ["unknown", "living", "private", "nn", "n.n.", "n n", "unnamed"];

/// For each person, the keys that nobody else in the file has: as compared, and as spelled.
type Keys = Vec<Vec<(String, String)>>;

/// The rows of each tree. `others` are the files beside them that already have IDs.
pub(crate) fn key_all(
    trees: &mut [(&Tree, &mut Log)],
    others: &[&Rows],
    wanted: GedcomKey,
) -> Vec<Result<Rows, Fault>> {
    if trees.is_empty() {
        return Vec::new();
    }
    let is_fixed = |tree: &Tree| tree.is_ours && wanted == GedcomKey::Auto;
    let all = || trees.iter().map(|(tree, _)| *tree);
    let free: Vec<&Tree> = all().filter(|tree| !is_fixed(tree)).collect();
    let own_ids =
        all().filter(|tree| is_fixed(tree)).flat_map(|tree| &tree.people).flat_map(|p| &p.refns);
    let ids = others.iter().flat_map(|rows| rows.mentions()).chain(own_ids.map(String::as_str));
    let key = if wanted == GedcomKey::Auto { choose(&free, &ids.collect()) } else { wanted };

    let keys: Vec<Keys> = free.iter().map(|tree| unique_keys(tree, key)).collect();
    // The first file to have a key spells it for all.
    let mut known: HashMap<&str, (&str, usize)> = HashMap::new();
    for (compared, spelled) in keys.iter().flatten().flatten() {
        known.entry(compared).or_insert((spelled, 0)).1 += 1;
    }
    let mut remaining = keys.iter().zip(1..);
    let key_tree = |(tree, log): &mut (&Tree, &mut Log)| {
        let Some((keys, number)) = (!is_fixed(tree)).then(|| remaining.next()).flatten() else {
            log.guess("key", "REFN, since ped wrote the file");
            return rows(
                tree,
                tree.people.iter().map(|p| p.refns.first().map(String::as_str)),
                None,
            );
        };
        let ids = keys.iter().map(|keys| {
            let best = keys.iter().min_by_key(|(key, _)| (Reverse(known[&**key].1), key))?;
            Some(known[&*best.0].0)
        });
        report(key, ids.clone().flatten().count(), tree.people.len(), log);
        rows(tree, ids, (free.len() > 1).then_some(number))
    };
    trees.iter_mut().map(key_tree).collect()
}

fn choose(trees: &[&Tree], other_ids: &HashSet<&str>) -> GedcomKey {
    use GedcomKey::{Name, NameOnly, Refn, Uid, Xref};
    if !other_ids.is_empty() {
        let found = |key| {
            let keys = trees.iter().flat_map(|tree| unique_keys(tree, key)).flatten();
            // Two files that both count from 1 agree by chance.
            keys.filter(|(_, id)| other_ids.contains(&**id) && (key != Xref || !is_digits(id)))
                .count()
        };
        let counts = [Name, Uid, Refn, NameOnly, Xref].map(|key| (key, found(key)));
        if let Some((key, 1..)) = counts.into_iter().min_by_key(|&(_, count)| Reverse(count)) {
            return key;
        }
    }
    let uids = |tree| unique_keys(tree, Uid).into_iter().flatten().map(|(uid, _)| uid);
    let [first, rest @ ..] = trees else { return Name };
    let firsts: HashSet<String> = uids(first).collect();
    let all_share = rest.iter().all(|tree| uids(tree).any(|uid| firsts.contains(&uid)));
    if !rest.is_empty() && all_share { Uid } else { Name }
}

fn unique_keys(tree: &Tree, key: GedcomKey) -> Keys {
    let mut keys: Keys = tree.people.iter().map(|person| keys_of(person, key)).collect();
    let mut counts: HashMap<String, usize> = HashMap::new();
    for keys in &mut keys {
        keys.sort_unstable();
        keys.dedup_by(|a, b| a.0 == b.0);
        keys.iter().for_each(|(key, _)| *counts.entry_ref(&**key).or_default() += 1);
    }
    keys.iter_mut().for_each(|keys| keys.retain(|(key, _)| counts[key] == 1));
    keys
}

fn keys_of(person: &Person, key: GedcomKey) -> Vec<(String, String)> {
    let as_is = |text: &String| (text.clone(), text.clone());
    match key {
        GedcomKey::Uid => person.uids.iter().map(|uid| (plain_uid(uid), uid.clone())).collect(),
        GedcomKey::Refn => person.refns.iter().map(as_is).collect(),
        GedcomKey::Xref => vec![as_is(&person.xref)],
        GedcomKey::Name | GedcomKey::NameOnly | GedcomKey::Auto => {
            let lower = person.name.to_lowercase();
            if !lower.contains(char::is_alphanumeric) || NO_NAMES.contains(&&*lower) {
                return Vec::new();
            }
            let name = match person.birth_year.filter(|_| key != GedcomKey::NameOnly) {
                Some(year) => format!("{} ({year})", person.name),
                None => person.name.clone(),
            };
            vec![(name.to_lowercase(), name)]
        }
    }
}

/// A UUID is written with or without dashes, braces and a checksum of four digits.
fn plain_uid(uid: &str) -> String {
    let digits = uid.replace(['-', '{', '}'], "").to_ascii_uppercase();
    let is_uuid = matches!(digits.len(), 32 | 36) && digits.bytes().all(|b| b.is_ascii_hexdigit());
    if is_uuid { digits[..32].to_owned() } else { uid.to_owned() }
}

fn report(key: GedcomKey, keyed: usize, people: usize, log: &mut Log) {
    let key = match key {
        GedcomKey::Uid => "UID",
        GedcomKey::Name | GedcomKey::Auto => "name and birth year",
        GedcomKey::NameOnly => "name",
        GedcomKey::Refn => "REFN",
        GedcomKey::Xref => "record number",
    };
    log.guess("key", key);
    let message = format!("keyed on {key}, which identifies {keyed} of {people}; see --gedcom-key");
    if keyed == 0 {
        log.warn("gedcom-key", message)
    } else {
        log.note("gedcom-key", message)
    };
}

/// Someone with no key is called `Name [I5]`, or `Name [I5 in 2]` in the second of several files,
/// so that equal record numbers never become a label.
fn rows<'k>(
    tree: &Tree,
    keys: impl Iterator<Item = Option<&'k str>>,
    file: Option<usize>,
) -> Result<Rows, Fault> {
    let place = file.map_or(String::new(), |number| format!(" in {number}"));
    let id = |(person, key): (&Person, Option<&str>)| match key {
        Some(key) => composed(key).into_owned(),
        None => format!("{} [{}{place}]", person.name, person.xref).trim_start().to_owned(),
    };
    let ids: Vec<String> = tree.people.iter().zip(keys).map(id).collect();
    let mut rows = Rows::new(tree.order, tree.limits);
    for (person, id) in tree.people.iter().zip(&ids) {
        let parents = person.parents.map(|parent| parent.map_or("", |parent| &ids[parent]));
        rows.push(Row::new(id, parents, person.sex, person.line))?;
    }
    Ok(rows)
}
