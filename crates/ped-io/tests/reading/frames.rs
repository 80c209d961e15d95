//! Tables in memory.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};

use ped_io::{Frame, FrameColumn};
use rand::seq::IndexedRandom;

use super::*;

fn frame(names: &[&str], rows: &[Vec<&str>]) -> Frame {
    let mut frame = Frame::counting_from(1);
    for (position, name) in names.iter().enumerate() {
        frame.push(name, rows.iter().map(|row| row[position]).collect());
    }
    frame
}

fn read_frame(frame: &Frame) -> Result<PedigreeFile, ReadError> {
    Source::from_frame("frame", frame, &ReadOptions::default())?.into_file()
}

/// What a reading comes to, whatever its places are called.
fn gist(
    outcome: Result<PedigreeFile, ReadError>,
) -> Result<impl PartialEq + std::fmt::Debug, ReadErrorKind> {
    let file = outcome.map_err(|error| error.kind())?;
    Ok((file.format, sorted_rows(&file.pedigree), kinds(&file)))
}

/// A channel that holds the cells, or is closed without any.
fn delivered(cells: Option<FrameColumn>) -> Receiver<FrameColumn> {
    let (sender, receiver) = mpsc::channel();
    cells.into_iter().for_each(|cells| sender.send(cells).unwrap());
    receiver
}

#[test]
fn a_frame_is_read_as_its_file_is() {
    let cells = [
        "a", "b", "c", "d", "007", "7", "", "NA", "0", "unknown", " a ", "e\u{301}", "é",
        "Old Tom", "x\"y", "'q'", "#1", "*1", "F0001", "M0001", "=1", "'=1", "sire", "self",
        "t\tu",
    ];
    let headers: [&[&str]; 5] = [
        &["id", "sire", "dam", "sex"],
        &["id", "dam", "sire", "LLRdam"],
        &["family", "id", "father", "mother"],
        &["OffspringID", "FatherID", "MotherID", "ClusterIndex"],
        &["child", "parent"],
    ];
    let mut valid = 0;
    for seed in 0..3000 {
        let rng = &mut ped_testkit::rng(seed);
        let names = *headers.choose(rng).unwrap();
        let mut row = |_| Vec::from_iter(names.iter().map(|_| *cells.choose(rng).unwrap()));
        let rows = Vec::from_iter((0..4).map(&mut row));
        let quote = |cell: &&str| format!("\"{}\"", cell.replace('"', "\"\""));
        let lines = rows.iter().map(|row| Vec::from_iter(row.iter().map(quote)).join("\t") + "\n");
        let text = names.join("\t") + "\n" + &String::from_iter(lines);
        let as_file = options(|options| {
            (options.separator, options.header) = ("tab".parse().ok(), "1".parse().ok());
        });
        let expected = gist(try_read(&text, &as_file));
        valid += usize::from(expected.is_ok());
        assert_eq!(gist(read_frame(&frame(names, &rows))), expected, "seed {seed}:\n{text}");
    }
    assert!(valid > 1000, "{valid}");
}

#[test]
fn made_up_names_are_no_header() {
    let text = std::fs::read_to_string(fixture("plink.fam")).unwrap();
    let rows = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split_whitespace())));
    for names in [["V1", "V2", "V3", "V4", "V5", "V6"], ["0", "1", "2", "3", "4", "5"], [""; 6]] {
        assert_eq!(
            gist(read_frame(&frame(&names, &rows))),
            gist(try_read(&text, &options(|_| ())))
        );
    }
    let headed = [vec!["id", "dam", "sire"], vec!["kid", "bella", "rex"]];
    assert_eq!(links(&read_frame(&frame(&[""; 3], &headed)).unwrap()), "kid<rex+bella");
}

#[test]
fn a_number_has_one_spelling_whatever_its_type() {
    let mut frame = Frame::counting_from(0);
    frame.push("id", FrameColumn::from(vec![Some(100_000), Some(1081), Some(i64::MAX)]));
    frame.push("sire", FrameColumn::from(vec![f64::NAN, 1e5, 2.5]));
    let mut dams = FrameColumn::from_iter(["", "007"]);
    dams.push_double(1081.0);
    frame.push("dam", dams);
    let file = read_frame(&frame).unwrap();
    assert_eq!(links(&file), "1081<100000+007 9223372036854775807<2.5+1081");
    assert!(!kinds(&file).contains(&"rounded-id"));
}

#[test]
fn a_double_too_long_to_be_exact_is_pointed_out() {
    let mut frame = frame(&["id", "dam"], &[vec!["a", ""], vec!["b", ""]]);
    frame.push("sire", FrameColumn::from(vec![1.0, 1e16]));
    let file = read_frame(&frame).unwrap();
    assert_eq!(links(&file), "a<1+ b<10000000000000000+");
    assert!(file.notes[0].to_string().starts_with("frame, row 2: an ID is a floating-point"));
}

#[test]
fn a_long_frame_is_fetched_as_far_as_it_is_needed() {
    const LEN: usize = 400_000;
    let cell = |column: usize, row: usize| match (column, row) {
        (0, 200_000) => "é".to_owned(),
        (0, _) => format!("c{row}"),
        (1, _) => format!("s{}", row / 7),
        (2, _) => format!("d{}", row / 3),
        _ => "a remark".to_owned(),
    };
    let fetched = Arc::new([0; 4].map(AtomicUsize::new));
    let (mut lazy, mut whole) = (Frame::counting_from(1), Frame::counting_from(1));
    for (column, name) in ["id", "sire", "dam", "remark"].into_iter().enumerate() {
        let fetched = Arc::clone(&fetched);
        whole.push(name, (0..LEN).map(|row| cell(column, row)).collect());
        lazy.push_fetched(name, LEN, move |rows| {
            fetched[column].fetch_add(rows.len(), Relaxed);
            delivered(Some(rows.map(|row| cell(column, row)).collect()))
        });
    }
    let line = |row| [0, 1, 2].map(|column| cell(column, row)).join(",") + "\n";
    let text = "id,sire,dam\n".to_owned() + &String::from_iter((0..LEN).map(line));
    let file = Source::from_bytes("file", text.as_bytes(), &ReadOptions::default());
    let expected = gist(file.and_then(Source::into_file));
    assert!(expected.is_ok());
    assert!([&lazy, &whole].into_iter().all(|frame| gist(read_frame(frame)) == expected));
    let [ids, .., remarks] = fetched.each_ref().map(|count| count.load(Relaxed));
    assert!(ids < LEN + LEN / 10 && remarks < LEN / 2, "{ids} IDs and {remarks} remarks");
}

#[test]
fn a_fetch_that_fails_or_falls_short_is_an_error() {
    let with_dams = |dams: Option<FrameColumn>| {
        let mut frame = frame(&["id", "sire"], &[vec!["a", "rex"], vec!["b", "rex"]]);
        frame.push_fetched("dam", 2, move |_| delivered(dams.clone()));
        read_frame(&frame).unwrap_err().to_string()
    };
    assert!(with_dams(None).ends_with("could not be fetched"));
    assert!(with_dams(Some(FrameColumn::from_iter(["bella"]))).contains("changed its length"));
}

#[test]
fn columns_can_be_made_in_bulk() {
    let mut joined = FrameColumn::with_capacity(0);
    ["é\0", "rex"].into_iter().for_each(|cells| joined.push_joined(cells));
    assert_eq!(joined.ids(), ["é", "", "rex"]);
    let mut mixed = FrameColumn::from_iter(["a\0b"]);
    mixed.push_joined("");
    assert_eq!(mixed.ids(), ["a\0b", ""]);
}

#[test]
fn errors_name_rows() {
    let error = |rows: &[Vec<&str>]| {
        read_frame(&frame(&["id", "sire", "dam"], rows)).unwrap_err().to_string()
    };
    assert_eq!(
        error(&[vec!["a", "", ""], vec!["b", "a", ""], vec!["b", "c", ""]]),
        "frame: not a valid pedigree\n  \
         frame, row 3: \"b\" already has a row, with different parents (row 2)"
    );
    assert_eq!(error(&[vec!["a\0", "", ""]]), "frame, row 1: a zero byte, which no ID holds");
    assert_eq!(error(&[]), "frame: the table has no rows");
}
