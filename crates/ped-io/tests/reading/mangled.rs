//! Damaged files give a pedigree or an error, and never a panic.

use ped_io::{KeyOptions, ReadOptions, Source};
use ped_testkit::rng;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::fixture;

const SPLINTERS: [&[u8]; 16] = [
    b"\"",
    b"\n",
    b"\r",
    b"\t",
    b" ",
    b",",
    b"#",
    b"@",
    b"0",
    b"\\",
    b"\xff",
    b"\0",
    b"\xc3\xa9",
    b"\xef\xbb\xbf",
    b"99999999999999999999",
    b"'",
];

fn mangle(bytes: &mut Vec<u8>, rng: &mut impl Rng) {
    let start = rng.random_range(0..=bytes.len());
    let end = bytes.len().min(start + rng.random_range(0..20));
    let replacement = match rng.random_range(0..5) {
        0 => Vec::new(),
        1 => bytes[start..end].repeat(2),
        2 => (start..end).map(|_| rng.random()).collect(),
        3 => return bytes.truncate(start),
        _ => [SPLINTERS.choose(rng).unwrap(), &bytes[start..end]].concat(),
    };
    bytes.splice(start..end, replacement);
}

#[test]
fn damage_never_panics_and_messages_hold_no_control_character() {
    let mut paths: Vec<_> =
        fixture("").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let originals: Vec<Vec<u8>> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    let (mut read, mut refused) = (0, 0);
    for seed in 0..8000 {
        let rng = &mut rng(seed);
        let mut messages = Vec::new();
        let mut sources = Vec::new();
        for mut bytes in originals.choose_multiple(rng, 2).cloned().collect::<Vec<_>>() {
            (0..rng.random_range(1..4)).for_each(|_| mangle(&mut bytes, rng));
            match Source::from_bytes("file", &bytes, &ReadOptions::default()) {
                Ok(source) => sources.push(source),
                Err(error) => messages.push(error.to_string()),
            }
        }
        (read, refused) = (read + sources.len(), refused + messages.len());
        for outcome in ped_io::inspect(sources, KeyOptions::default()) {
            match outcome {
                Ok(file) => messages.extend(file.notes.iter().map(ToString::to_string)),
                Err(error) => messages.push(error.to_string()),
            }
        }
        for message in messages {
            assert!(
                message.starts_with("file:") && !message.contains(char::is_control),
                "seed {seed}: {message:?}"
            );
        }
    }
    assert!(read > 2000 && refused > 2000, "{read} read, {refused} refused");
}

#[test]
fn an_xls_whose_sectors_loop_is_refused() {
    let mut bytes = std::fs::read(fixture("workbook.xls")).unwrap();
    // Point the first entry of the table of sectors at its own sector.
    let table = 512 * (1 + usize::from(bytes[76]));
    bytes[table..table + 4].fill(0);
    crate::refuse(bytes, ped_io::ReadErrorKind::Malformed, "cannot read this as a workbook");
}

#[test]
fn a_cut_gzip_or_workbook_is_never_read_as_a_smaller_pedigree() {
    for name in [
        "table.tsv.gz",
        "workbook.xlsx",
        "workbook.ods",
        "gedcom-7.gdz",
        "written.json",
        "written.dot",
    ] {
        let bytes = std::fs::read(fixture(name)).unwrap();
        for length in (20..bytes.len() - 2).step_by(7) {
            assert!(
                crate::try_read(&bytes[..length], &ReadOptions::default()).is_err(),
                "{name} cut at {length}"
            );
        }
    }
}
