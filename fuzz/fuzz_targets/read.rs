//! Any bytes give an error or a pedigree, and a pedigree survives being written and read again.

#![no_main]

use libfuzzer_sys::fuzz_target;
use ped_io::OutputFormat::{Csv, Dot, Fam, Gedcom, Json, Tsv};
use ped_io::{KeyOptions, ReadOptions, Source};

/// The workbook library's panics are caught in use, but the fuzzer would stop at them.
const WORKBOOKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];
/// Each is tried on inputs of one length in 16, so that the overrides are fuzzed too.
const FORMATS: [&str; 7] = ["table", "plink", "makeped", "colony", "franz", "gedcom", "dot"];

fuzz_target!(|bytes: &[u8]| {
    // A form feed parts two files, which are read as a pair.
    let files = bytes.splitn(2, |&byte| byte == b'\x0c');
    let mut options = ReadOptions::default();
    options.format = FORMATS.get(bytes.len() % 16).map(|name| name.parse().unwrap());
    let sources = files
        .filter(|file| !WORKBOOKS.iter().any(|magic| file.starts_with(magic)))
        .filter_map(|file| Source::from_bytes("file", file, &options).ok());
    let inspections = ped_io::inspect(sources.collect(), KeyOptions::default());
    for pedigree in inspections.into_iter().filter_map(|file| file.ok()?.pedigree) {
        let format = [Tsv, Csv, Fam, Gedcom, Dot, Json][pedigree.len() % 6];
        let mut written = Vec::new();
        ped_io::write(&pedigree, format, &mut written).unwrap();
        let copy = Source::from_bytes("copy", &written, &ReadOptions::default());
        match copy.and_then(Source::into_file) {
            Ok(copy) => {
                let counts = [&copy.pedigree, &pedigree].map(|p| (p.len(), p.edge_count()));
                assert_eq!(counts[0], counts[1], "{}", String::from_utf8_lossy(&written));
            }
            // A key or an escape can take an ID past the limit on length.
            Err(error) if error.kind() == ped_io::ReadErrorKind::TooLarge => {}
            Err(error) => panic!("{error}\n{}", String::from_utf8_lossy(&written)),
        }
    }
});
