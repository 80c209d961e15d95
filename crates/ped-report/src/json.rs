//! The report as JSON. The long lists are written as they are produced, never stored.

mod list;

use std::io::{self, Write};

use ped_core::comparison::{Counts, Member, Role};
use ped_core::{Individual, Side};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::certainty::Tally;
use super::inputs::Fields;
use super::tables::{COVERAGE_COLUMNS, Cell, Table, coverage_row};
use super::wording::{LABEL_CLASSES, PARTS_NAMED, ROLES, pattern_name, role_name};
use super::{Detail, Report, SIDES, in_batches};
use list::{Keys, write_list};

/// Raised only if a field changes its meaning; fields may be added under the same version.
pub(super) const VERSION: u32 = 1;

pub(super) fn write(report: &Report<'_>, detail: Detail, out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct Head<'h> {
        #[serde(flatten)]
        summary: Summary<'h>,
        coverage: Row<'h>,
    }

    let coverage = coverage_row(report);
    let head = Head { summary: Summary::new(report), coverage: Row(COVERAGE_COLUMNS, &coverage) };
    // The lists go before its closing brace.
    let head = serde_json::to_vec(&head)?;
    out.write_all(&head[..head.len() - 1])?;

    write_table(report, Table::Siblings, out)?;
    let all = report.patterns.all();
    write_list("patterns", all.len(), out, &|places, items| {
        places.into_iter().try_for_each(|place| items.push(&pattern(report, place)))
    })?;
    write_list("matching", report.pair().a().len(), out, &|places, items| {
        let ids = |member: Member| SIDES.map(|side| Some(report.id(side, member.on(side)?)));
        let pairs = report.members_at(places).map(ids).filter(|ids| ids[Side::B].is_some());
        in_batches(pairs).try_for_each(|pair| items.push(&pair))
    })?;
    let full = (detail == Detail::Full).then_some(Table::Individuals);
    for table in [Table::Edits, Table::Differences, Table::Dummies].into_iter().chain(full) {
        write_table(report, table, out)?;
    }
    writeln!(out, "}}")
}

/// A table as a list of objects.
fn write_table(report: &Report<'_>, table: Table, out: &mut dyn Write) -> io::Result<()> {
    let keys = Keys::new(table.columns(report));
    write_list(table.name(), table.places(report), out, &|places, items| {
        table.for_each_row_at(report, places, |cells| items.push_object(&keys, cells))
    })
}

/// The part that does not grow with the pedigrees, which the page shares.
#[derive(Serialize)]
pub(super) struct Summary<'s> {
    version: u32,
    distance: usize,
    lower_bound: usize,
    optimal: bool,
    stop: Option<&'static str>,
    normalized: f64,
    algorithm: &'static str,
    #[serde(flatten)]
    inputs: Fields<'s>,
    sex_ignored: bool,
    distance_ignoring_sex: Option<usize>,
    sex_matters: bool,
    cautions: Vec<String>,
    certainty: Option<Tally>,
    accuracy: Accuracy,
}

#[derive(Serialize)]
struct Accuracy {
    #[serde(flatten)]
    total: Scores,
    by_role: Vec<Group<ByRole>>,
    by_labels: Vec<Group<ByLabels>>,
    by_role_labels: Vec<Group<ByRoleLabels>>,
    by_depth: Vec<Group<ByDepth>>,
}

#[derive(Serialize)]
struct Group<K> {
    #[serde(flatten)]
    key: K,
    #[serde(flatten)]
    scores: Scores,
}

#[derive(Serialize)]
struct ByRole {
    role: &'static str,
}

#[derive(Serialize)]
struct ByLabels {
    child_labelled: bool,
    parent_labelled: bool,
}

#[derive(Serialize)]
struct ByRoleLabels {
    role: &'static str,
    #[serde(flatten)]
    labels: ByLabels,
}

#[derive(Serialize)]
struct ByDepth {
    depth: Option<u32>,
}

#[derive(Serialize)]
struct Scores {
    agree: usize,
    wrong: usize,
    only_a: usize,
    only_b: usize,
    precision: Option<f64>,
    recall: Option<f64>,
    f1: Option<f64>,
}

#[derive(Serialize)]
struct Pattern<'p> {
    pattern: usize,
    kind: &'static str,
    edits: usize,
    a: Vec<&'p str>,
    b: Vec<&'p str>,
    offspring: &'p [usize],
    mate: Option<Mate<'p>>,
    description: String,
}

#[derive(Serialize)]
struct Mate<'m> {
    a: Vec<&'m str>,
    b: Vec<&'m str>,
    offspring: &'m [usize],
}

/// A list made from an iterator at the moment that it is written.
pub(super) struct Streamed<F>(pub(super) F);

/// Columns and their cells, as an object.
pub(super) struct Row<'r>(pub(super) &'static [&'static str], pub(super) &'r [Cell<'r>]);

impl<'s> Summary<'s> {
    pub(super) fn new(report: &'s Report<'_>) -> Self {
        let (pair, solution) = (report.pair(), report.solution);
        Self {
            version: VERSION,
            distance: solution.distance(),
            lower_bound: solution.lower_bound(),
            optimal: solution.is_optimal(),
            stop: solution.stop().map(ped_core::Stop::name),
            normalized: solution.normalized(),
            algorithm: solution.algorithm(),
            inputs: report.inputs.fields(),
            sex_ignored: pair.ignores_sex(),
            distance_ignoring_sex: report.sex_check.map(|check| check.distance),
            sex_matters: report.made_up_sexes().is_some(),
            cautions: report.cautions().iter().map(|lines| lines.replace('\n', " ")).collect(),
            certainty: report.tally,
            accuracy: Accuracy::new(report),
        }
    }
}

impl Accuracy {
    fn new(report: &Report<'_>) -> Self {
        let accuracy = report.comparison.accuracy();
        let by_labels = |role: Option<Role>| {
            LABEL_CLASSES.map(|(child_labelled, parent_labelled)| {
                let counts = accuracy.by_labels(role, child_labelled, parent_labelled);
                (ByLabels { child_labelled, parent_labelled }, counts)
            })
        };
        let by_role_labels = |role| {
            by_labels(Some(role))
                .map(|(labels, counts)| (ByRoleLabels { role: role_name(role), labels }, counts))
        };
        Self {
            total: accuracy.total().into(),
            by_role: groups(ROLES.map(|r| (ByRole { role: role_name(r) }, accuracy.by_role(r)))),
            by_labels: groups(by_labels(None)),
            by_role_labels: groups(ROLES.into_iter().flat_map(by_role_labels)),
            by_depth: groups(accuracy.by_depth().map(|(depth, all)| (ByDepth { depth }, all))),
        }
    }
}

fn groups<K>(counts: impl IntoIterator<Item = (K, Counts)>) -> Vec<Group<K>> {
    counts.into_iter().map(|(key, counts)| Group { key, scores: counts.into() }).collect()
}

fn pattern<'p>(report: &'p Report<'_>, place: usize) -> Pattern<'p> {
    let ids = |side, some: &[Individual]| some.iter().map(|&one| report.id(side, one)).collect();
    let pattern = &report.patterns.all()[place];
    Pattern {
        pattern: place + 1,
        kind: pattern_name(pattern.kind),
        edits: pattern.edits,
        a: ids(Side::A, &pattern.in_a),
        b: ids(Side::B, &pattern.in_b),
        offspring: &pattern.offspring,
        mate: pattern.mate.as_ref().map(|mate| Mate {
            a: ids(Side::A, &mate.in_a),
            b: ids(Side::B, &mate.in_b),
            offspring: &mate.offspring,
        }),
        description: report.pattern_sentence(pattern, PARTS_NAMED),
    }
}

impl From<Counts> for Scores {
    fn from(counts: Counts) -> Self {
        let Counts { agree, wrong, only_a, only_b, .. } = counts;
        let (precision, recall, f1) = (counts.precision(), counts.recall(), counts.f1());
        Self { agree, wrong, only_a, only_b, precision, recall, f1 }
    }
}

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl Serialize for Row<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(Some(self.0.len()))?;
        self.0.iter().zip(self.1).try_for_each(|(key, cell)| object.serialize_entry(key, cell))?;
        object.end()
    }
}
