//! The words that mean "no parent".

use std::collections::BTreeMap;

use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::rows::Rows;
use crate::text::is_digits;

const OTHER_WORDS: [&str; 20] = [
    "na", "n/a", "#n/a", "<na>", "n.a.", "nan", "null", "none", "\\n", "unknown", "unk", "missing",
    "?", "-", "--", "#ref!", "#value!", "#name?", "#num!", "#div/0!",
];

/// How surely a word means "no parent", if no row has it as its ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Word {
    /// The convention of some pedigree tool.
    Standard,
    /// The convention of other software, or of people.
    Common,
    /// Could be a name, so counts only if a row has it as both parents.
    Possible,
}

/// How one such word is used in a file.
struct Uses {
    word: Word,
    first_line: u32,
    /// The row and column of each use as a parent.
    cells: Vec<(u32, u8)>,
    as_both_parents: bool,
    /// The line of its own row.
    row: Option<u32>,
    /// Whether that row is its own parent, as `0 0 0` is, and so stands for nobody.
    is_filler: bool,
}

#[inline]
fn classify(text: &str) -> Option<Word> {
    match text.as_bytes() {
        b"0" | b"NA" | b"." | b"*" | b"-9" => Some(Word::Standard),
        b"x" | b"X" | b"-1" | b"-99" | b"-999" | b"-9999" => Some(Word::Possible),
        // AlphaPeel's metafounders.
        [b'M', b'F', b'_', ..] if is_digits(&text[3..]) => Some(Word::Possible),
        [b'0', .., b'0'] if text.bytes().all(|byte| matches!(byte, b'0' | b'.')) => {
            Some(Word::Common)
        }
        [] | [.., b'0'..=b'9'] => None,
        _ => OTHER_WORDS.iter().any(|word| text.eq_ignore_ascii_case(word)).then_some(Word::Common),
    }
}

/// Whether a cell means "no parent" in a file where no row has it as its ID.
pub(super) fn could_mean_missing(text: &str) -> bool {
    text.is_empty() || classify(text).is_some()
}

/// Clears the parents that are no parents. `given` replaces the known words.
pub(super) fn settle(
    rows: &mut Rows,
    given: Option<&[String]>,
    log: &mut Log,
) -> Result<(), Fault> {
    let mut words = match given {
        Some(given) => {
            census(rows, |text| given.iter().any(|word| word == text).then_some(Word::Standard))
        }
        None => census(rows, classify),
    };
    let mut missing = Vec::new();
    for (text, uses) in &mut words {
        let (quoted, is_used) = (excerpt(text), !uses.cells.is_empty());
        uses.is_filler &= uses.word != Word::Possible;
        match uses.row {
            Some(line) if uses.is_filler => {
                log.warn(
                    "filler-row",
                    format!("skipped the row of {quoted}, which stands for nobody"),
                )
                .on_line(line);
            }
            Some(line) if given.is_none() => {
                if is_used && uses.word != Word::Possible {
                    let message =
                        format!("{quoted} has a row, so it is read as an ID; see --missing");
                    log.note("missing-word-as-id", message).on_line(line).about(text);
                }
                continue;
            }
            _ if !is_used || (uses.word == Word::Possible && !uses.as_both_parents) => continue,
            _ if uses.word != Word::Standard => {
                let message =
                    format!("{quoted} has no row, and is read as no parent; see --missing");
                log.note("missing-word", message).on_line(uses.first_line);
            }
            _ => {}
        }
        uses.cells.iter().for_each(|&(row, column)| rows.clear_parent(row as usize, column.into()));
        missing.push(quoted);
    }
    missing.truncate(8);
    missing.push("empty".to_owned());
    log.guess("no parent", missing.join(", "));
    if words.values().any(|uses| uses.is_filler) {
        let is_filler = |id: &str| words.get(id).is_some_and(|uses| uses.is_filler);
        *rows =
            rows.rewritten(|row, kept| if is_filler(row.id) { Ok(()) } else { kept.push(row) })?;
    }
    Ok(())
}

fn census(rows: &Rows, classify: impl Fn(&str) -> Option<Word>) -> BTreeMap<String, Uses> {
    let mut words: BTreeMap<&str, Uses> = BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        let new = |word| Uses {
            word,
            first_line: row.line,
            cells: Vec::new(),
            as_both_parents: false,
            row: None,
            is_filler: false,
        };
        if let Some(word) = classify(row.id) {
            let uses = words.entry(row.id).or_insert_with(|| new(word));
            let has_no_parent = row.parents.iter().all(|&p| p.is_empty() || classify(p).is_some());
            uses.is_filler = (uses.row.is_none() || uses.is_filler)
                && has_no_parent
                && row.parents.contains(&row.id);
            uses.row.get_or_insert(row.line);
        }
        for (column, parent) in row.parents.into_iter().enumerate() {
            if let Some(word) = classify(parent) {
                let uses = words.entry(parent).or_insert_with(|| new(word));
                uses.cells.push((index as u32, column as u8));
                uses.as_both_parents |= row.parents[0] == row.parents[1];
            }
        }
    }
    words.into_iter().map(|(text, uses)| (text.to_owned(), uses)).collect()
}
