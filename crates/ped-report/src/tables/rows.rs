//! The columns and rows of each table.

use std::ops::Range;

use ped_core::comparison::{Counts, Link, Member, PatternKind};
use ped_core::{Individual, Sex, Side};

use super::measures::{CERTAINTY_COLUMNS, CLASS_COLUMNS, SUMMARY_COLUMNS, class_row, summary_row};
use super::{Cell, Table};
use crate::wording::{LABEL_CLASSES, ROLES, outcome_name, pattern_name, role_name};
use crate::{Report, SIDES, in_batches};

impl Table {
    pub(crate) fn columns(self, report: &Report<'_>) -> &'static [&'static str] {
        let on_certainty = match self {
            _ if report.has_certainty_columns => 0,
            Self::Differences | Self::Edits => 1,
            Self::Dummies => 3,
            Self::Summary => CERTAINTY_COLUMNS,
            _ => 0,
        };
        &self.all_columns()[..self.all_columns().len() - on_certainty]
    }

    #[rustfmt::skip]
    fn all_columns(self) -> &'static [&'static str] {
        match self {
            Self::Accuracy => &[
                "by", "role", "child_labelled", "parent_labelled", "depth",
                "agree", "wrong", "only_a", "only_b", "precision", "recall", "f1",
            ],
            Self::Differences => &[
                "child_a", "child_b", "role", "outcome", "parent_a", "parent_b", "depth", "pattern",
                "certain",
            ],
            Self::Edits => &["op", "parent", "child", "certain"],
            Self::Dummies => &[
                "id_a", "id_b", "support", "links_a", "links_b", "crosses_sexes",
                "certain", "alternative_a", "alternative_b",
            ],
            Self::Patterns => &[
                "pattern", "kind", "edits", "id_a", "id_b", "offspring",
                "mate_a", "mate_b", "mate_offspring",
            ],
            Self::Individuals => &[
                "id_a", "id_b", "labelled", "support", "sex_a", "sex_b",
                "sire_a", "sire_b", "sire_outcome", "dam_a", "dam_b", "dam_outcome",
            ],
            Self::Siblings => &CLASS_COLUMNS,
            Self::Summary => SUMMARY_COLUMNS,
        }
    }

    /// Hands each row to `take`, until that fails. No row is stored.
    pub(crate) fn for_each_row<E>(
        self,
        report: &Report<'_>,
        take: impl FnMut(&[Cell<'_>]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.for_each_row_at(report, 0..self.places(report), take)
    }

    /// The number of places at which the table may have rows. A short table is all in one.
    pub(crate) fn places(self, report: &Report<'_>) -> usize {
        match self {
            Self::Differences => report.comparison.differences().len(),
            Self::Edits => SIDES.len() * report.comparison.differences().len(),
            Self::Dummies | Self::Individuals => report.places(),
            Self::Accuracy | Self::Patterns | Self::Siblings | Self::Summary => 1,
        }
    }

    /// The same for the rows at some of those [places](Self::places).
    pub(crate) fn for_each_row_at<E>(
        self,
        report: &Report<'_>,
        places: Range<usize>,
        mut take: impl FnMut(&[Cell<'_>]) -> Result<(), E>,
    ) -> Result<(), E> {
        let width = self.columns(report).len();
        let mut take = |row: &[Cell<'_>]| take(&row[..width]);
        match self {
            Self::Accuracy => accuracy(report).iter().try_for_each(|row| take(row)),
            Self::Differences => {
                in_batches(differences(report, places)).try_for_each(|row| take(&row))
            }
            Self::Edits => in_batches(edits(report, places)).try_for_each(|row| take(&row)),
            Self::Dummies => in_batches(dummies(report, places)).try_for_each(|row| take(&row)),
            Self::Patterns => patterns(report).try_for_each(|row| take(&row)),
            Self::Individuals => {
                in_batches(individuals(report, places)).try_for_each(|row| take(&row))
            }
            Self::Siblings => {
                report.sib_classes().map(class_row).iter().try_for_each(|row| take(row))
            }
            Self::Summary => take(&summary_row(report)),
        }
    }
}

fn accuracy(report: &Report<'_>) -> Vec<Vec<Cell<'static>>> {
    use Cell::{Flag, Missing, Text};

    let accuracy = report.comparison.accuracy();
    let mut rows = Vec::new();
    let mut add = |by, role: Option<_>, [child, parent]: [Cell<'static>; 2], depth, all: Counts| {
        let role = role.map_or(Missing, |role| Text(role_name(role)));
        let mut row = vec![Text(by), role, child, parent, depth_cell(depth)];
        row.extend([all.agree, all.wrong, all.only_a, all.only_b].map(Cell::Count));
        row.extend([all.precision(), all.recall(), all.f1()].map(Cell::share));
        rows.push(row);
    };
    add("total", None, [Missing; 2], None, accuracy.total());
    for role in ROLES {
        add("role", Some(role), [Missing; 2], None, accuracy.by_role(role));
    }
    for role in [None].into_iter().chain(ROLES.map(Some)) {
        let by = if role.is_some() { "role_labels" } else { "labels" };
        for (child, parent) in LABEL_CLASSES {
            add(by, role, [child, parent].map(Flag), None, accuracy.by_labels(role, child, parent));
        }
    }
    for (depth, counts) in accuracy.by_depth() {
        add("depth", None, [Missing; 2], depth, counts);
    }
    rows
}

fn differences<'r>(
    report: &'r Report<'_>,
    places: Range<usize>,
) -> impl Iterator<Item = [Cell<'r>; 9]> {
    places.map(|position| {
        let link = &report.comparison.differences()[position];
        let [child_a, child_b] = ids(report, link.child());
        let [parent_a, parent_b, outcome] = parents(report, Some(link));
        let role = Cell::Text(role_name(link.role()));
        let depth = depth_cell(report.comparison.depth(link));
        let pattern =
            Cell::count(report.patterns.accounting_for(position).map(|pattern| pattern + 1));
        [
            child_a,
            child_b,
            role,
            outcome,
            parent_a,
            parent_b,
            depth,
            pattern,
            Cell::verdict(report.difference_verdict(link)),
        ]
    })
}

fn edits<'r>(report: &'r Report<'_>, places: Range<usize>) -> impl Iterator<Item = [Cell<'r>; 4]> {
    let differences = report.comparison.differences();
    places.filter_map(move |place| {
        let (side, op, link) = match place.checked_sub(differences.len()) {
            None => (Side::A, "delete", &differences[place]),
            Some(place) => (Side::B, "insert", &differences[place]),
        };
        let ends = [link.parent(side)?, link.child().on(side)?];
        let [parent, child] = ends.map(|end| report.id(side, end));
        let [op, parent, child] = [op, parent, child].map(Cell::Text);
        Some([op, parent, child, Cell::verdict(report.edit_verdict(link, side))])
    })
}

fn dummies<'r>(
    report: &'r Report<'_>,
    places: Range<usize>,
) -> impl Iterator<Item = [Cell<'r>; 9]> {
    report.members_at(places).filter(|&member| report.is_unknown(member)).map(|member| {
        let [id_a, id_b] = ids(report, member);
        let [links_a, links_b] = SIDES.map(|side| Cell::count(report.link_count(side, member)));
        let crosses = Cell::Flag(report.comparison.crosses_sexes(member));
        let support = Cell::Count(report.comparison.support(member));
        let certain = Cell::verdict(report.match_verdict(member));
        let [in_a, in_b] = report.alternatives(member);
        let (other_a, other_b) = (id(report, Side::A, in_a), id(report, Side::B, in_b));
        [id_a, id_b, support, links_a, links_b, crosses, certain, other_a, other_b]
    })
}

fn patterns<'r>(report: &'r Report<'_>) -> impl Iterator<Item = [Cell<'r>; 9]> {
    (1..).zip(report.patterns.all()).flat_map(move |(number, pattern)| {
        (0..pattern.in_a.len().max(pattern.in_b.len())).map(move |part| {
            let a = if pattern.kind == PatternKind::Split { 0 } else { part };
            let b = if pattern.kind == PatternKind::Merge { 0 } else { part };
            let mate = pattern.mate.as_ref();
            [
                Cell::Count(number),
                Cell::Text(pattern_name(pattern.kind)),
                Cell::Count(pattern.edits),
                id(report, Side::A, Some(pattern.in_a[a])),
                id(report, Side::B, Some(pattern.in_b[b])),
                Cell::count(pattern.offspring.get(part).copied()),
                id(report, Side::A, mate.map(|mate| mate.in_a[a])),
                id(report, Side::B, mate.map(|mate| mate.in_b[b])),
                Cell::count(mate.map(|mate| mate.offspring[part])),
            ]
        })
    })
}

fn individuals<'r>(
    report: &'r Report<'_>,
    places: Range<usize>,
) -> impl Iterator<Item = [Cell<'r>; 12]> {
    let comparison = &report.comparison;
    report.members_at(places).map(move |member| {
        let sex = |side| match member.on(side).map(|one| report.pair().pedigree(side).sex(one)) {
            Some(Sex::Male) => Cell::Text("male"),
            Some(Sex::Female) => Cell::Text("female"),
            Some(Sex::Unknown) => Cell::Text("unknown"),
            None => Cell::Missing,
        };
        let [sire, dam] = comparison.links(member).map(|link| parents(report, link.as_ref()));
        let mut row = [Cell::Missing; 12];
        row[..2].copy_from_slice(&ids(report, member));
        row[2] = Cell::Flag(comparison.is_labelled(member));
        row[3] = Cell::Count(comparison.support(member));
        row[4..6].copy_from_slice(&SIDES.map(sex));
        row[6..9].copy_from_slice(&sire);
        row[9..].copy_from_slice(&dam);
        row
    })
}

/// The parent in A, the parent in B and the outcome.
fn parents<'r>(report: &Report<'r>, link: Option<&Link>) -> [Cell<'r>; 3] {
    let Some(link) = link else { return [Cell::Missing; 3] };
    let [a, b] = SIDES.map(|side| id(report, side, link.parent(side)));
    [a, b, Cell::Text(outcome_name(link.outcome()))]
}

fn ids<'r>(report: &Report<'r>, member: Member) -> [Cell<'r>; 2] {
    SIDES.map(|side| id(report, side, member.on(side)))
}

fn id<'r>(report: &Report<'r>, side: Side, individual: Option<Individual>) -> Cell<'r> {
    individual.map_or(Cell::Missing, |individual| Cell::Text(report.id(side, individual)))
}

fn depth_cell(depth: Option<u32>) -> Cell<'static> {
    Cell::count(depth.map(|depth| depth as usize))
}
