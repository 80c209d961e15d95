//! Checking an old Excel file before the workbook library sees it.
//!
//! The format has no checksum, and the library trusts its sizes: one damaged byte can make it ask
//! for all the memory there is.

use std::io::{self, Cursor, Read, Write};

use cfb::CompoundFile;
use hashbrown::HashSet;

const START: u16 = 0x0809;
const SHEET: u16 = 0x0085;
const DIMENSIONS: u16 = 0x0200;
/// The records that begin with a cell's row and column.
const CELLS: [u16; 8] = [0x0006, 0x00bd, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];
/// What follows this record is encrypted, which the library will say.
const PASSWORD: u16 = 0x002f;

/// The workbook's records, with their sizes checked, in a container of our own making.
pub(super) fn sound_copy(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut container = CompoundFile::open(Cursor::new(bytes))?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name)) else {
        return Err(io::Error::other("it holds no sheets, or has a password"));
    };
    let mut records = Vec::new();
    container.open_stream(name)?.take(bytes.len() as u64).read_to_end(&mut records)?;

    let (mut starts, mut sheets, mut offset) = (HashSet::new(), Vec::new(), 0);
    let mut rest = &mut records[..];
    while let Some((&mut [a, b, c, d], after)) = rest.split_first_chunk_mut() {
        let (kind, length) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
        let Some((record, after)) = after.split_at_mut_checked(length.into()) else { break };
        match (kind, &*record) {
            (PASSWORD, _) => break,
            (START, _) => _ = starts.insert(offset),
            (SHEET, &[a, b, c, d, ..]) => sheets.push(u32::from_le_bytes([a, b, c, d]) as usize),
            // The library only reserves memory by these.
            (DIMENSIONS, _) => record.fill(0),
            (_, [_, _, _, 1..=255, ..]) if CELLS.contains(&kind) => {
                return Err(io::Error::other("a cell lies beyond the last column"));
            }
            _ => {}
        }
        (rest, offset) = (after, offset + 4 + usize::from(length));
    }
    if !sheets.iter().all(|sheet| starts.contains(sheet)) {
        return Err(io::Error::other("a sheet is not where the workbook says"));
    }

    let mut copy = CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
    copy.create_stream("Workbook")?.write_all(&records)?;
    copy.flush()?;
    Ok(copy.into_inner().into_inner())
}
