//! One file, parsed but not yet keyed or validated.

mod stream;
mod workbook;
mod xls;

pub(crate) use stream::{Opened, open_path};

use std::io::Read;
use std::path::Path;

use crate::error::Fault;
use crate::gedcom::{self, Tree};
use crate::note::Log;
use crate::rows::Rows;
use crate::text::{Lines, trim};
use crate::{Format, IdMap, KeyOptions, PedigreeFile, ReadError, ReadOptions};
use crate::{dot, franz, json, table};

/// The records of one file.
///
/// What identifies an individual, and sometimes which parent is the father, depends on the files
/// that it will be compared with. So pass all the sources of a comparison to
/// [`inspect`](crate::inspect) together, or take a lone one's [`into_file`](Self::into_file).
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) format: Format,
    pub(crate) content: Content,
    pub(crate) id_map: Option<IdMap>,
    pub(crate) strict: bool,
    pub(crate) log: Log,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Rows(Rows),
    Tree(Tree),
}

impl Source {
    /// Reads the file at `path`. The path `-` is standard input.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let (name, input) = open_path(path.as_ref())?;
        Self::from_reader(&name, input, options)
    }

    /// Reads bytes in any format and encoding. `name` is only for messages.
    pub fn from_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Self, ReadError> {
        Self::from_reader(name, bytes, options)
    }

    /// Reads a stream in one pass, keeping only IDs and sexes. It need not be buffered.
    pub fn from_reader(
        name: &str,
        input: impl Read,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let mut log = Log::new(name);
        let (format, content) =
            parse(Box::new(input), options, &mut log).map_err(|f| f.in_file(name))?;
        Ok(Self { format, content, id_map: options.id_map.clone(), strict: options.strict, log })
    }

    /// The format that it was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The pedigree, keyed with no regard to any other file.
    pub fn into_file(self) -> Result<PedigreeFile, ReadError> {
        crate::inspect(vec![self], KeyOptions::default()).remove(0)?.into_file()
    }
}

fn parse(
    input: Box<dyn Read + '_>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Format, Content), Fault> {
    match Opened::new(input, options.limits, log)? {
        Opened::Text { head, input } => parse_text(&head, input, options, log),
        Opened::Workbook(bytes) => workbook::read(&bytes, options, log),
    }
}

fn parse_text(
    head: &[u8],
    input: Box<dyn Read + '_>,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Format, Content), Fault> {
    let limits = options.limits;
    let mut lines = Lines::new(head, input, options.encoding, limits)?;
    let document = document_format(head);
    if matches!(options.format.or(document), Some(Format::Json | Format::Dot)) {
        lines.keep_whole_lines();
    }
    let text = lines.upcoming()?;
    if trim(text).is_empty() {
        return Err(Fault::empty("the file is empty"));
    }
    let is_arcs = franz::fits(text);
    let format = options.format.or(document).or_else(|| {
        let fitting = [(gedcom::fits(text), Format::Gedcom), (is_arcs, Format::Franz)];
        fitting.into_iter().find_map(|(fits, format)| fits.then_some(format))
    });
    let (format, content) = match format {
        Some(format @ Format::Gedcom) => {
            (format, Content::Tree(gedcom::read(&mut lines, limits, log)?))
        }
        Some(format @ Format::Json) => {
            (format, Content::Rows(json::read(&lines.read_document()?, limits)?))
        }
        Some(format @ Format::Dot) => {
            (format, Content::Rows(dot::read(&lines.read_document()?, limits)?))
        }
        Some(format @ Format::Franz) if is_arcs => {
            (format, Content::Rows(franz::read(&mut lines, limits)?))
        }
        _ => table::read(&mut lines, options, log)
            .map(|(format, rows)| (format, Content::Rows(rows)))?,
    };
    if matches!(&content, Content::Rows(rows) if rows.len() == 0) {
        return Err(Fault::empty("the file has no individuals"));
    }
    lines.report(log);
    Ok((format, content))
}

/// The format, if it is one that may be all on one line. Its opening is ASCII in any encoding.
fn document_format(head: &[u8]) -> Option<Format> {
    let ascii = head.iter().filter(|&&byte| byte != 0 && byte.is_ascii());
    let opening: String = ascii.map(|&byte| char::from(byte)).collect();
    let after_brace = opening.trim_start().strip_prefix('{').map(str::trim_start);
    if after_brace.is_some_and(|rest| rest.starts_with(['"', '}'])) {
        Some(Format::Json)
    } else {
        dot::fits(&opening).then_some(Format::Dot)
    }
}
