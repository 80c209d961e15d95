//! From sources to pedigrees that can be compared with each other.

mod families;
mod near;
mod order;
mod renaming;

use ped_core::{Individual, Pedigree, PedigreeBuilder, ProblemKind, Validation};
use rayon::prelude::*;

use crate::error::Fault;
use crate::note::{Log, excerpt};
use crate::rows::{Order, Rows};
use crate::source::Content;
use crate::text::is_digits;
use crate::{Format, IdMap, Inspection, KeyOptions, Limits, Note, ReadError, Source, gedcom};

/// A file whose individuals have IDs.
struct Keyed {
    format: Format,
    rows: Rows,
    id_map: Option<IdMap>,
    strict: bool,
    log: Log,
    fault: Option<Fault>,
}

/// Keys the sources alike and validates each, in parallel and in linear time. The results are in
/// the order of the sources.
///
/// The files also inform each other. One that does not say which parent is the father takes that
/// from the others, and each is searched for IDs that nearly match those of the first.
///
/// ```
/// use ped_io::{KeyOptions, ReadOptions, Source, inspect};
///
/// let options = ReadOptions::default();
/// let a = Source::from_bytes("a", b"id,sire,dam\nkid,rex,bella\n", &options)?;
/// let b = Source::from_bytes("b", b"bella 0 0\nkid bella rex\n", &options)?;
/// let b = inspect(vec![a, b], KeyOptions::default()).remove(1)?.into_file()?.pedigree;
/// assert_eq!(b.sex(b.find("bella").unwrap()), ped_core::Sex::Female);
/// # Ok::<(), ped_io::ReadError>(())
/// ```
pub fn inspect(sources: Vec<Source>, keys: KeyOptions) -> Vec<Result<Inspection, ReadError>> {
    let mut files = key_gedcom(sources, keys);
    families::qualify(&mut files, keys.key);
    renaming::restore_primus_ids(&mut files);
    renaming::apply_id_maps(&mut files);
    let mut validations: Vec<Validation> = match &files[..] {
        [only] => vec![only.validate()],
        files => files.par_iter().map(Keyed::validate).collect(),
    };
    order::settle(&mut files, &mut validations);
    let first_name = files.first().map(|file| file.log.file.clone()).unwrap_or_default();
    for (position, (file, validation)) in files.iter_mut().zip(&validations).enumerate() {
        file.rows.clear();
        let Some(pedigree) = &validation.pedigree else { continue };
        note_unlisted_selfers(pedigree, validation, &mut file.log);
        note_parent_groups(pedigree, &validation.without_row, &mut file.log);
        near::within(pedigree, &validation.without_row, &mut file.log);
        if let (Some(first), 1..) = (&validations[0].pedigree, position) {
            near::between((first, &first_name), pedigree, &mut file.log);
            order::compare((first, &first_name), pedigree, &mut file.log);
        }
    }
    files.into_iter().zip(validations).map(|(file, validation)| file.conclude(validation)).collect()
}

fn key_gedcom(mut sources: Vec<Source>, keys: KeyOptions) -> Vec<Keyed> {
    let (mut trees, mut others) = (Vec::new(), Vec::new());
    for Source { content, log, .. } in &mut sources {
        match &*content {
            Content::Tree(tree) => trees.push((tree, log)),
            Content::Rows(rows) => others.push(rows),
        }
    }
    let mut keyed = gedcom::key_all(&mut trees, &others, keys.gedcom_key).into_iter();
    let key = |Source { format, content, id_map, strict, log }| {
        let rows = Rows::new(Order::Known, Limits::default());
        let mut file = Keyed { format, rows, id_map, strict, log, fault: None };
        file.set_rows(match content {
            Content::Rows(rows) => Ok(rows),
            Content::Tree(_) => keyed.next().expect("each tree has its rows"),
        });
        file
    };
    sources.into_iter().map(key).collect()
}

impl Keyed {
    /// A file that fails has no rows from then on, so that the others can go ahead.
    fn set_rows(&mut self, rows: Result<Rows, Fault>) {
        match rows {
            Ok(rows) => self.rows = rows,
            Err(fault) => {
                self.rows.clear();
                self.fault = Some(fault);
            }
        }
    }

    fn validate(&self) -> Validation {
        let mut builder = PedigreeBuilder::new(self.rows.parent_columns()).strict(self.strict);
        builder.reserve(self.rows.len());
        builder.extend(self.rows.records());
        builder.validate()
    }

    fn conclude(self, validation: Validation) -> Result<Inspection, ReadError> {
        let Self { format, log: Log { file: name, guesses, mut notes }, fault, .. } = self;
        if let Some(fault) = fault {
            return Err(fault.in_file(&name));
        }
        let Validation { pedigree, problems, individuals, edges, without_row, .. } = validation;
        notes.extend(problems.iter().map(|problem| Note::from_problem(&name, problem)));
        let without_row = without_row.len();
        Ok(Inspection { name, format, pedigree, guesses, notes, individuals, edges, without_row })
    }
}

/// Breeders give unknown parents negative numbers, by group. Other files have negative IDs, but
/// those have rows.
fn note_parent_groups(pedigree: &Pedigree, without_row: &[Individual], log: &mut Log) {
    let is_negative = |i: &Individual| pedigree.id(*i).strip_prefix('-').is_some_and(is_digits);
    let groups: Vec<Individual> = without_row.iter().copied().filter(is_negative).collect();
    if let Some(&first) = groups.first()
        && pedigree.individuals().filter(is_negative).count() == groups.len()
    {
        let message = format!(
            "negative parents such as {} have no rows, and are read as individuals; if they are \
             groups of unknown parents, add them to --missing 0,NA",
            excerpt(pedigree.id(first))
        );
        log.warn("parent-groups", message).about(pedigree.id(first));
    }
}

/// A word for "no parent" that we do not know shows up as a rowless parent who selfs a lot.
fn note_unlisted_selfers(pedigree: &Pedigree, validation: &Validation, log: &mut Log) {
    let mut selfers: Vec<_> = (validation.problems.iter())
        .filter_map(|problem| match &problem.kind {
            ProblemKind::Selfed { parent, .. } => pedigree.find(parent),
            _ => None,
        })
        .filter(|parent| validation.without_row.binary_search(parent).is_ok())
        .collect();
    selfers.sort_unstable();
    for selfings in selfers.chunk_by(PartialEq::eq).filter(|selfings| selfings.len() > 1) {
        let (id, count) = (pedigree.id(selfings[0]), selfings.len());
        let message = format!(
            "{} has no row but is both parents of {count}; if it means no parent, see --missing",
            excerpt(id)
        );
        log.warn("unlisted-selfer", message).about(id);
    }
}
