//! IDs that differ only as a spreadsheet or a typist would make them differ.

use std::fmt::Write;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};
use ped_core::{Individual, Pair, Pedigree, Side};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::note::{Log, excerpt};
use crate::text::is_digits;

/// Fewer IDs than this are simplified on one thread.
const WORTH_A_THREAD: usize = 1 << 13;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// Warns of each ID of `pedigree` that is not in `first`, but nearly is.
pub(super) fn between((first, name): (&Pedigree, &str), pedigree: &Pedigree, log: &mut Log) {
    let mut is_shared = vec![false; first.len()];
    let namesakes = pedigree.namesakes_in(first);
    namesakes.iter().flatten().for_each(|other| is_shared[other.index()] = true);
    let is_alone = |own: &Individual| namesakes[own.index()].is_none();
    let alone: Vec<Individual> = pedigree.individuals().filter(is_alone).collect();
    let others = first.individuals().filter(|other| !is_shared[other.index()]);
    let mut pairs = similar((pedigree, &alone), (first, others));
    if !pairs.is_empty() {
        // A dummy `F0001` is nothing to an animal `F1`.
        let pair = Pair::new(first, pedigree);
        pairs
            .retain(|&(own, other)| !pair.is_dummy(Side::B, own) && !pair.is_dummy(Side::A, other));
    }
    for (own, other) in pairs {
        let (id, other) = (pedigree.id(own), first.id(other));
        let message = format!(
            "{} nearly matches {} in {name}, but is read as someone else; see --id-map",
            excerpt(id),
            excerpt(other)
        );
        log.warn("near-match", message).about(id);
    }
}

/// Warns of each parent without a row whose ID is nearly that of someone else in the file.
pub(super) fn within(pedigree: &Pedigree, without_row: &[Individual], log: &mut Log) {
    let listed = pedigree.individuals().filter(|other| without_row.binary_search(other).is_err());
    for (parent, other) in similar((pedigree, without_row), (pedigree, listed)) {
        let (id, other) = (pedigree.id(parent), pedigree.id(other));
        let message = format!(
            "the parent {} has no row, and nearly matches {}; --id-map can make them one",
            excerpt(id),
            excerpt(other)
        );
        log.warn("near-parent", message).about(id);
    }
}

/// Each of `wanted` that is like one of `others`, with the first such.
fn similar(
    (own, wanted): (&Pedigree, &[Individual]),
    (other, others): (&Pedigree, impl Iterator<Item = Individual>),
) -> Vec<(Individual, Individual)> {
    if wanted.is_empty() {
        return Vec::new();
    }
    // Only hashes are kept, so that a million IDs cost little. A false match has odds of 2⁻⁶⁴.
    let hasher = DefaultHashBuilder::default();
    let hashes = |pedigree: &Pedigree, individuals: &[Individual]| {
        let mut buffer = String::new();
        let hash = |&one: &Individual| {
            simplify(pedigree.id(one), &mut buffer);
            (!buffer.is_empty()).then(|| (hasher.hash_one(&buffer), one))
        };
        individuals.iter().filter_map(hash).collect::<Vec<_>>()
    };
    let index = || hashes(own, wanted).into_iter().rev().collect::<HashMap<_, _>>();
    let others = Vec::from_iter(others);
    let (mut by_hash, others) = match wanted.len() < WORTH_A_THREAD {
        true => (index(), hashes(other, &others)),
        false => rayon::join(index, || hashes(other, &others)),
    };
    let mut pairs: Vec<_> =
        others.into_iter().filter_map(|(hash, one)| Some((by_hash.remove(&hash)?, one))).collect();
    pairs.retain(|&(a, b)| !are_different_years(own.id(a), other.id(b)));
    pairs.sort_unstable();
    pairs
}

/// A spreadsheet adds a year to `MARCH1`, so years are dropped. Two IDs that have one still differ.
fn are_different_years(a: &str, b: &str) -> bool {
    let year = |id: &str| id.get(..4).filter(|year| year.starts_with("20"))?.parse::<u16>().ok();
    matches!((year(a), year(b)), (Some(a), Some(b)) if a != b)
}

/// Writes what is left of an ID without case, accents, punctuation, leading zeros, or a
/// spreadsheet's way with numbers and dates. Runs of letters and of digits stay apart.
fn simplify(id: &str, out: &mut String) {
    out.clear();
    let whole = as_whole_number(id).map(|number| number.to_string());
    let id = whole.as_deref().unwrap_or(id);
    if id.starts_with('-') {
        out.push('-');
    }
    if id.is_ascii() {
        write_runs(id.bytes().map(|byte| char::from(byte.to_ascii_lowercase())), out);
    } else {
        write_runs(id.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase), out);
    }
    if let Some((month, number)) = as_date(out) {
        out.clear();
        write!(out, "date {month} {number}").expect("a string takes any text");
    }
}

#[inline]
fn write_runs(chars: impl Iterator<Item = char>, out: &mut String) {
    let (mut in_digits, mut start) = (None, out.len());
    for c in chars {
        if matches!(c, ' ' | '_' | '-' | '.' | ':' | '/' | '\'') {
            // `Mary Ann` is `MaryAnn`, but `1_12` is not `11_2`.
            in_digits = in_digits.filter(|&in_digits: &bool| !in_digits);
            continue;
        }
        if in_digits.replace(c.is_ascii_digit()) != Some(c.is_ascii_digit()) {
            out.push(' ');
            start = out.len();
        } else if &out[start..] == "0" {
            out.pop();
        }
        out.push(c);
    }
}

/// The number that `1081.0`, `1,081` or `1e+05` stands for.
fn as_whole_number(id: &str) -> Option<i64> {
    const MARKS: [char; 6] = ['.', ',', ' ', '\'', '\u{a0}', '\u{202f}'];
    if !id.starts_with(|c: char| c.is_ascii_digit() || c == '-') || is_digits(id) {
        return None;
    }
    let mut groups = id.split(MARKS);
    let is_grouped = groups.next().is_some_and(|first| first.len() <= 3 && is_digits(first))
        && groups.all(|group| group.len() == 3 && is_digits(group));
    if is_grouped {
        return id.replace(MARKS, "").parse().ok();
    }
    let number: f64 = id.contains(['.', '+']).then(|| id.parse().ok())??;
    (number.fract() == 0.0 && number.abs() < 1e15).then_some(number as i64)
}

/// The month and the number in `15 feb`, `sept 2` or `2020 2 15`, once simplified.
fn as_date(simple: &str) -> Option<(usize, u8)> {
    if simple.len() > " september 30".len() {
        return None;
    }
    let month = |word: &str| {
        let is_word = word.len() >= 3 && !is_digits(word);
        is_word.then(|| MONTHS.iter().position(|month| month.starts_with(word)))?.map(|m| m + 1)
    };
    let mut words = simple.strip_prefix(' ')?.split(' ');
    match [(); 4].map(|()| words.next()) {
        [Some(first), Some(second), None, _] if first.len() <= 2 => {
            Some((month(second)?, first.parse().ok()?))
        }
        [Some(first), Some(second), None, _] if second.len() <= 2 => {
            Some((month(first)?, second.parse().ok()?))
        }
        [Some(year), Some(month), Some(day), None] if year.len() == 4 && year.starts_with("20") => {
            Some((month.parse().ok().filter(|month| (1..=12).contains(month))?, day.parse().ok()?))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn are_alike(a: &str, b: &str) -> bool {
        let [mut first, mut second] = [String::new(), String::new()];
        simplify(a, &mut first);
        simplify(b, &mut second);
        first == second && !are_different_years(a, b)
    }

    #[test]
    fn what_spreadsheets_and_typists_do_is_seen_through() {
        for (a, b) in [
            ("007", "7"),
            ("000", "0"),
            ("Rex", "REX"),
            ("A-012", "a12"),
            ("Mary Ann", "mary_ann"),
            ("José", "Jose"),
            ("1081.0", "1081"),
            ("1e+05", "100000"),
            ("12,081", "12081"),
            ("15-Feb", "15FEBR"),
            ("2-Sep", "SEPT2"),
            ("2021-03-01", "MARCH1"),
            ("1:7", "1_7"),
        ] {
            assert!(are_alike(a, b), "{a} and {b}");
        }
    }

    #[test]
    fn other_ids_stay_apart() {
        for (a, b) in [
            ("-11", "11"),
            ("1_12", "11_2"),
            ("*1", "#1"),
            ("*1", "1"),
            ("100", "10"),
            ("2020-1-5", "2021-1-5"),
        ] {
            assert!(!are_alike(a, b), "{a} and {b}");
        }
    }
}
