//! Reports on a comparison: text, JSON, tables and a web page.

mod cautions;
mod certainty;
mod grid;
mod html;
mod inputs;
mod json;
mod relations;
mod tables;
mod text;
mod values;
mod wording;
mod workbook;

pub use ped_core::spreadsheet_safe;
pub use relations::{RelationsReport, RelationsTable, write_differing_pairs};
pub use tables::{Cell, Table, tsv_field, write_row};
pub use wording::printable;

use std::io::{self, Write};
use std::ops::Range;

use ped_core::comparison::{Comparison, Coverage, Member, Patterns, SexCheck};
use ped_core::{Individual, InvalidMatching, Pair, Side, Solution};
use ped_relate::{Agreement, PairTable, Relationship, Siblings};

use certainty::Tally;
use inputs::Inputs;

const SIDES: [Side; 2] = [Side::A, Side::B];

/// Everything that there is to say about a solved pair, ready to be written in any form.
///
/// The writers make many small writes, so give them a buffered destination.
///
/// ```
/// use ped_core::{Pair, Pedigree, Sex, Solution};
/// use ped_report::{Report, Table};
///
/// let truth = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
/// let inferred = Pedigree::from_rows([("kid", Some("rex"), None, Sex::Male)])?;
/// let pair = Pair::new(&truth, &inferred);
/// let solution = Solution::new(&pair, pair.labels().clone(), "labels only")?;
///
/// let mut edits = Vec::new();
/// Report::new(&pair, &solution)?.write_table(Table::Edits, &mut edits)?;
/// assert_eq!(edits, b"op\tparent\tchild\ndelete\tbella\tkid\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report<'r> {
    comparison: Comparison<'r>,
    patterns: Patterns,
    solution: &'r Solution,
    inputs: Inputs<'r>,
    coverage: Coverage,
    siblings: Siblings,
    sex_check: Option<SexCheck>,
    pair_table: Option<PairTable>,
    tally: Option<Tally>,
    has_certainty_columns: bool,
}

/// How much of a report is written as text or JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Text fits on a screen, and JSON leaves out the table of all individuals.
    #[default]
    Usual,
    /// Every list in the text is complete, and JSON has every table.
    Full,
}

impl<'r> Report<'r> {
    /// Counts the links and the sib pairs and finds the patterns, in about linear time. It fails only if `solution`
    /// is not a solution of `pair`.
    pub fn new(pair: &'r Pair<'r>, solution: &'r Solution) -> Result<Self, InvalidMatching> {
        let compare = || Comparison::new(pair, solution.matching());
        let (comparison, siblings) = rayon::join(compare, || Siblings::new(pair));
        let comparison = comparison?;
        let tally = || solution.certainty().map(|certainty| Tally::new(&comparison, certainty));
        let ((patterns, tally), coverage) =
            rayon::join(|| (comparison.patterns(), tally()), || comparison.coverage());
        Ok(Self {
            comparison,
            patterns,
            solution,
            inputs: Inputs::new(pair, solution.notes().to_vec()),
            coverage,
            siblings,
            sex_check: None,
            pair_table: None,
            tally,
            has_certainty_columns: tally.is_some(),
        })
    }

    /// Sets what the two pedigrees are called: usually the names of their files.
    #[must_use]
    pub fn with_names(mut self, a: impl Into<String>, b: impl Into<String>) -> Self {
        self.inputs.names = [a.into(), b.into()];
        self
    }

    /// Sets whether the pair was [pruned](Pair::pruned), which the report then says.
    #[must_use]
    pub fn with_pruned(mut self, pruned: bool) -> Self {
        self.inputs.pruned = pruned;
        self
    }

    /// Adds remarks for the JSON and the page, after the solution's own.
    #[must_use]
    pub fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.inputs.notes.extend(notes);
        self
    }

    /// Adds warnings for the JSON and the page.
    #[must_use]
    pub fn with_warnings(mut self, warnings: impl IntoIterator<Item = String>) -> Self {
        self.inputs.warnings.extend(warnings);
        self
    }

    /// Sets what `ped_exact::check_sexes` found. If sexes matter, that is said under the distance.
    #[must_use]
    pub fn with_sex_check(self, sex_check: Option<SexCheck>) -> Self {
        Self { sex_check, ..self }
    }

    /// Sets the table of relationships, which the page then shows as a heat map.
    #[must_use]
    pub fn with_pair_table(self, pair_table: Option<PairTable>) -> Self {
        Self { pair_table, ..self }
    }

    /// Gives the tables their columns on [certainty](Solution::certainty) even if the solution has
    /// none. They are then empty.
    #[must_use]
    pub fn with_certainty_columns(self) -> Self {
        Self { has_certainty_columns: true, ..self }
    }

    /// Writes a summary for a terminal. Control characters in IDs are spelled out.
    pub fn write_text(&self, detail: Detail, mut out: impl Write) -> io::Result<()> {
        text::write(self, detail, &mut out)
    }

    /// Writes one JSON object on one line, as it is produced on the current rayon pool.
    pub fn write_json(&self, detail: Detail, mut out: impl Write) -> io::Result<()> {
        json::write(self, detail, &mut out)
    }

    /// Writes one table with tabs, a header and `NA` for a missing value, as it is produced. Text
    /// is written as a [`tsv_field`].
    pub fn write_table(&self, table: Table, out: impl Write) -> io::Result<()> {
        tables::write(self, table, out)
    }

    /// Writes every table as a sheet of an `.xlsx` workbook, in which IDs are typed as text. The
    /// workbook is built in memory.
    pub fn write_workbook(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(&workbook::build(self)?)
    }

    /// Writes a web page that needs no other file and no network.
    pub fn write_html(&self, out: impl Write) -> io::Result<()> {
        html::write(self, out)
    }

    fn pair(&self) -> &'r Pair<'r> {
        self.comparison.pair()
    }

    #[inline]
    fn id(&self, side: Side, individual: Individual) -> &'r str {
        self.pair().pedigree(side).id(individual)
    }

    /// What the text and the page call the individual. JSON and tables give the ID.
    #[inline]
    fn shown(&self, side: Side, individual: Individual) -> &'r str {
        self.pair().pedigree(side).name(individual)
    }

    /// The unlabelled members whose identity is in question: the matched, and the dummies.
    fn unknowns(&self) -> impl Iterator<Item = Member> + '_ {
        self.comparison.members().filter(|&member| self.is_unknown(member))
    }

    fn is_unknown(&self, member: Member) -> bool {
        let is_matched = SIDES.iter().all(|&side| member.on(side).is_some());
        !self.comparison.is_labelled(member) && (is_matched || self.is_dummy(member))
    }

    /// Each individual has a place: first those of A, then those of B.
    fn places(&self) -> usize {
        self.pair().a().len() + self.pair().b().len()
    }

    /// The members that first appear at these [places](Self::places).
    fn members_at(&self, places: Range<usize>) -> impl Iterator<Item = Member> + '_ {
        places.filter_map(|place| match place.checked_sub(self.pair().a().len()) {
            None => Some(self.comparison.member(Side::A, Individual::new(place))),
            Some(place) => Some(self.comparison.member(Side::B, Individual::new(place)))
                .filter(|member| member.on(Side::A).is_none()),
        })
    }

    fn sib_classes(&self) -> [(Relationship, Agreement); 2] {
        [(Relationship::FullSib, self.siblings.full), (Relationship::HalfSib, self.siblings.half)]
    }

    fn is_dummy(&self, member: Member) -> bool {
        SIDES.iter().any(|&side| member.on(side).is_some_and(|i| self.pair().is_dummy(side, i)))
    }

    /// The member's links on one side, to parents and to children.
    fn link_count(&self, side: Side, member: Member) -> Option<usize> {
        let (pedigree, individual) = (self.pair().pedigree(side), member.on(side)?);
        let parents = pedigree.parents(individual).into_iter().flatten().count();
        Some(parents + pedigree.children(individual).len())
    }
}

/// `items`, made a few hundred at a time. B's IDs are looked up in A's order, and so from all over
/// memory; with no writing in between, the processor waits for many of them at once.
fn in_batches<T>(mut items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let batches = std::iter::repeat_with(move || items.by_ref().take(256).collect::<Vec<T>>());
    batches.take_while(|batch| !batch.is_empty()).flatten()
}
