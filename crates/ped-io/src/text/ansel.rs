//! ANSEL (ANSI Z39.47), the library character set of older GEDCOM files.

/// The characters from byte 0xA1 to 0xCF, with GEDCOM's additions. A space is unassigned.
const SPACING: &str = "ŁØĐÞÆŒʹ·♭®±ƠƯʼ ʻłøđþæœʺı£ð ơư□■°ℓ℗©♯¿¡ß€    eoß";

/// The combining marks from byte 0xE0 to 0xFE. Zero is unassigned.
const MARKS: [u16; 31] = [
    0x309, 0x300, 0x301, 0x302, 0x303, 0x304, 0x306, 0x307, 0x308, 0x30c, 0x30a, 0xfe20, 0xfe21,
    0x315, 0x30b, 0x310, 0x327, 0x328, 0x323, 0x324, 0x325, 0x333, 0x332, 0x326, 0x31c, 0x32e,
    0xfe22, 0xfe23, 0x338, 0, 0x313,
];

/// Decodes one line. ANSEL puts a mark before its letter, and Unicode after.
pub(super) fn decode(line: &[u8]) -> String {
    let (mut text, mut marks) = (String::with_capacity(line.len()), String::new());
    for &byte in line {
        let known = match byte {
            b'\n' | 0 => {
                // These end the line, so no mark may follow them.
                text.extend(marks.drain(..));
                Some(char::from(byte))
            }
            ..0x80 => Some(char::from(byte)),
            0xa1..=0xcf => SPACING.chars().nth(usize::from(byte - 0xa1)).filter(|&c| c != ' '),
            0xe0..=0xfe if MARKS[usize::from(byte - 0xe0)] != 0 => {
                marks.extend(char::from_u32(MARKS[usize::from(byte - 0xe0)].into()));
                continue;
            }
            _ => None,
        };
        text.push(known.unwrap_or(char::REPLACEMENT_CHARACTER));
        text.extend(marks.drain(..));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_are_at_their_bytes() {
        assert_eq!(decode(b"\xa1\xa5\xae\xb0\xb2\xba\xbc\xc0\xc6\xcf"), "ŁÆʼʻøðơ°¡ß");
    }

    #[test]
    fn marks_move_behind_their_letter() {
        assert_eq!(decode(b"Dvo\xe9r\xe2ak\xe8\n"), "Dvor\u{30c}a\u{301}k\u{308}\n");
    }
}
