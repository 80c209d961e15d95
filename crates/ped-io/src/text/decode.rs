//! Telling the encoding, and turning bytes into composed UTF-8.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memmem;

use super::{ansel, composed};
use crate::Encoding;
use crate::error::Fault;
use crate::note::Log;
use crate::options::Charset;

/// Decodes each line as UTF-8 if it can be, and otherwise in an older encoding. Deciding by the
/// line needs no second pass, and copes with files that were pasted together.
pub(super) struct Decoder {
    mode: Mode,
    first_legacy_line: Option<u32>,
}

#[derive(Clone, Copy)]
enum Mode {
    /// Marked or chosen, and already turned into UTF-8 by the stream.
    Transcoded(&'static encoding_rs::Encoding),
    /// Chosen, so UTF-8 is not tried.
    Ansel,
    Guessed {
        legacy: Charset,
        declared: bool,
    },
}

fn binary() -> Fault {
    Fault::unrecognised("this is a binary file, not a pedigree in text or a workbook")
}

impl Decoder {
    /// The decoder, and the stream that it is to be fed from.
    pub(super) fn new<'r>(
        head: &[u8],
        input: Box<dyn Read + 'r>,
        chosen: Option<Encoding>,
    ) -> Result<(Self, Box<dyn Read + 'r>), Fault> {
        if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
            return Err(Fault::unrecognised("this is UTF-32 text; save it as UTF-8"));
        }
        let mode = match (chosen, utf16(head)) {
            (Some(Encoding(Charset::Ansel)), _) => Mode::Ansel,
            (Some(Encoding(Charset::Standard(encoding))), _) | (None, Some(encoding)) => {
                Mode::Transcoded(encoding)
            }
            (None, None) if looks_binary(head) => return Err(binary()),
            (None, None) => {
                let declared = declared_by_gedcom(head);
                let legacy = declared.unwrap_or(Charset::Standard(WINDOWS_1252));
                Mode::Guessed { legacy, declared: declared.is_some() }
            }
        };
        let input: Box<dyn Read> = match mode {
            Mode::Transcoded(encoding) => {
                Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(input))
            }
            _ => input,
        };
        Ok((Self { mode, first_legacy_line: None }, input))
    }

    /// Appends the lines of `raw`, of which the first has the number `first`.
    pub(super) fn decode(
        &mut self,
        raw: &[u8],
        first: u32,
        text: &mut String,
    ) -> Result<(), Fault> {
        if let Some(ascii) = str::from_utf8(raw).ok().filter(|block| block.is_ascii()) {
            text.push_str(ascii);
            return Ok(());
        }
        for (line, number) in raw.split_inclusive(|&byte| byte == b'\n').zip(first..) {
            let line =
                self.decode_line(line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line), number)?;
            text.push_str(&composed(&with_plain_spaces(line)));
        }
        Ok(())
    }

    fn decode_line<'b>(&mut self, line: &'b [u8], number: u32) -> Result<Cow<'b, str>, Fault> {
        let legacy = match (self.mode, str::from_utf8(line)) {
            (Mode::Transcoded(_), Ok(line)) if !line.contains(char::REPLACEMENT_CHARACTER) => {
                return Ok(line.into());
            }
            (Mode::Transcoded(encoding), _) => {
                let cause = format!("this is not {} text; see --encoding", encoding.name());
                return Err(Fault::malformed(cause).on_line(number));
            }
            (Mode::Ansel, _) => Charset::Ansel,
            (Mode::Guessed { .. }, Ok(line)) => return Ok(line.into()),
            (Mode::Guessed { legacy, .. }, Err(_)) => legacy,
        };
        self.first_legacy_line.get_or_insert(number);
        Ok(match legacy {
            Charset::Ansel => ansel::decode(line).into(),
            Charset::Standard(encoding) => encoding.decode_without_bom_handling(line).0,
        })
    }

    pub(super) fn report(&self, log: &mut Log) {
        let name = match (self.mode, self.first_legacy_line) {
            (Mode::Transcoded(encoding), _) => encoding.name(),
            (Mode::Ansel, _) => Charset::Ansel.name(),
            (Mode::Guessed { .. }, None) => UTF_8.name(),
            (Mode::Guessed { legacy, declared: true }, Some(_)) => legacy.name(),
            (Mode::Guessed { legacy, declared: false }, Some(line)) => {
                let name = legacy.name();
                let message = format!("not UTF-8, so read as {name}; --encoding chooses another");
                log.note("encoding", message).on_line(line);
                name
            }
        };
        log.guess("encoding", name);
    }
}

/// A row that was copied from a web page may be parted by no-break spaces and nothing else.
fn with_plain_spaces(line: Cow<'_, str>) -> Cow<'_, str> {
    let is_parted_so = line.matches('\u{a0}').count() > 1 && !line.contains([' ', '\t', ',', ';']);
    if is_parted_so { line.replace('\u{a0}', " ").into() } else { line }
}

/// UTF-16, by its mark or by the zero in every other byte of Latin text.
fn utf16(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    if let Some((marked, _)) = encoding_rs::Encoding::for_bom(head) {
        return (marked != UTF_8).then_some(marked);
    }
    let (units, _) = head.as_chunks::<2>();
    let latin = |low: usize| {
        let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        units.iter().filter(|unit| unit[1 - low] == 0 && is_text(unit[low])).count()
    };
    let (little, big) = (latin(0), latin(1));
    let (most, few) = (little.max(big), little.min(big));
    let is_plain = most >= 4 && most * 3 > units.len() && few * 10 < most;
    is_plain.then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

fn looks_binary(head: &[u8]) -> bool {
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !b"\t\n\r\x0c\x1a\x1b".contains(byte);
    head.iter().filter(is_odd).count() * 20 > head.len()
}

fn declared_by_gedcom(head: &[u8]) -> Option<Charset> {
    let value = &head[memmem::find(head, b"1 CHAR ")? + "1 CHAR ".len()..];
    let end = value.iter().position(u8::is_ascii_whitespace).unwrap_or(value.len());
    match &*value[..end].to_ascii_uppercase() {
        b"ANSEL" => Some(Charset::Ansel),
        b"ANSI" => Some(Charset::Standard(WINDOWS_1252)),
        b"MACINTOSH" | b"MACROMAN" => Some(Charset::Standard(MACINTOSH)),
        // A file that fails to be the UTF-8 or ASCII that it declares is left to the guess.
        label => encoding_rs::Encoding::for_label_no_replacement(label)
            .filter(|encoding| encoding.is_single_byte() && label != b"ASCII")
            .map(Charset::Standard),
    }
}
