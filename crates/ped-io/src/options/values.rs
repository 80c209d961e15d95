//! The values of the simple options. Each parses from the word that the `ped` command takes.

use std::fmt;
use std::str::FromStr;

/// Text that is not a value of the option. It displays as what was expected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidOption(pub(crate) String);

impl InvalidOption {
    pub(crate) fn expected(choices: &str) -> Self {
        Self(format!("expected one of: {choices}"))
    }
}

impl fmt::Display for InvalidOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for InvalidOption {}

/// What stands between the cells of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// One ASCII character: `tab`, `comma`, `semicolon` or the character itself.
    Byte(u8),
    /// `space`: any run of spaces and tabs.
    Whitespace,
    /// `padding`: a tab, or two spaces or more, so that a cell may hold single spaces.
    Padding,
}

impl FromStr for Separator {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text.as_bytes() {
            b"space" | b" " => Ok(Self::Whitespace),
            b"padding" => Ok(Self::Padding),
            b"tab" | b"\\t" | b"\t" => Ok(Self::Byte(b'\t')),
            b"comma" => Ok(Self::Byte(b',')),
            b"semicolon" => Ok(Self::Byte(b';')),
            &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Ok(Self::Byte(byte)),
            _ => Err(InvalidOption::expected(
                "tab, comma, semicolon, space, padding, or one punctuation mark",
            )),
        }
    }
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Whitespace => f.write_str("space"),
            Self::Padding => f.write_str("padding"),
            Self::Byte(b'\t') => f.write_str("tab"),
            Self::Byte(b',') => f.write_str("comma"),
            Self::Byte(b';') => f.write_str("semicolon"),
            Self::Byte(byte) => write!(f, "{}", char::from(byte)),
        }
    }
}

/// Where a table's header is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// `none`: the first line is already a row.
    None,
    /// On this line, counting from 1. The lines above it are ignored.
    Line(u32),
}

impl FromStr for Header {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text.parse() {
            Ok(line @ 1..) => Ok(Self::Line(line)),
            _ if text == "none" => Ok(Self::None),
            _ => Err(InvalidOption::expected("none, or a line number from 1")),
        }
    }
}

/// A text encoding: `ansel`, or any label of the WHATWG Encoding Standard, such as `utf-8`,
/// `utf-16le`, `windows-1250` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) Charset);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charset {
    Ansel,
    Standard(&'static encoding_rs::Encoding),
}

impl Charset {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ansel => "ANSEL",
            Self::Standard(encoding) => encoding.name(),
        }
    }
}

impl FromStr for Encoding {
    type Err = InvalidOption;

    fn from_str(label: &str) -> Result<Self, InvalidOption> {
        if label.eq_ignore_ascii_case("ansel") {
            return Ok(Self(Charset::Ansel));
        }
        let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        known.map(|encoding| Self(Charset::Standard(encoding))).ok_or_else(|| {
            InvalidOption::expected(
                "utf-8, utf-16le, utf-16be, windows-1252, ansel, or another standard label",
            )
        })
    }
}

/// How a table spells the sexes, as `MALE,FEMALE`: for example `2,1`. Anything else is unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SexCodes {
    pub(crate) male: String,
    pub(crate) female: String,
}

impl FromStr for SexCodes {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            [male, female] if male != female && !male.is_empty() && !female.is_empty() => {
                Ok(Self { male: male.to_owned(), female: female.to_owned() })
            }
            _ => Err(InvalidOption("expected two codes, male first, such as 2,1".to_owned())),
        }
    }
}

/// What identifies an individual in a file that has family IDs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// `auto`: the ID where it is unique in every file, otherwise family and ID.
    #[default]
    Auto,
    /// `individual`: the ID alone. Rows with one ID in several families are one individual.
    Individual,
    /// `family`: always family and ID, written `FAMILY:ID`.
    Family,
}

impl FromStr for Key {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text {
            "auto" => Ok(Self::Auto),
            "individual" => Ok(Self::Individual),
            "family" => Ok(Self::Family),
            _ => Err(InvalidOption::expected("auto, individual, family")),
        }
    }
}

/// What identifies an individual in a GEDCOM file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GedcomKey {
    /// `auto`: the UID if the files share any, otherwise name and birth year. Beside a file of
    /// another format, whichever key finds most of that file's IDs.
    #[default]
    Auto,
    /// `uid`: the `_UID` or `UID`.
    Uid,
    /// `name`: the name with the birth year, as `Ada King (1815)`.
    Name,
    /// `name-only`: the name without the year.
    NameOnly,
    /// `refn`: the user's reference number, `REFN`.
    Refn,
    /// `xref`: the record number, `I1` for `@I1@`. It holds only between copies of one file.
    Xref,
}

impl FromStr for GedcomKey {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        match text {
            "auto" => Ok(Self::Auto),
            "uid" => Ok(Self::Uid),
            "name" => Ok(Self::Name),
            "name-only" => Ok(Self::NameOnly),
            "refn" => Ok(Self::Refn),
            "xref" => Ok(Self::Xref),
            _ => Err(InvalidOption::expected("auto, uid, name, name-only, refn, xref")),
        }
    }
}
