//! Splitting a region's program into parts that share no row, and storing their results.

use ped_core::Budget;
use ped_search::{Groups, Node, Pace, Side, together};

use super::{Relaxation, Slot};
use crate::parallel::map_chunks;
use crate::program::{Descent, Entry, Fixing, Price, Program, ProgramBuilder, Row, Task, Verdict};

/// What a row stands for.
#[derive(Clone, Copy)]
pub(super) enum Constraint {
    /// The node of this side is in at most one site.
    Node(Side, Node),
    Slot(Slot),
    /// A family's hub, at this price.
    Hub(u32),
    FarHub(u8),
    /// A variable that no open slot limits is at most 1.
    Single,
}

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Pair([Node; 2]),
    Wildcard(Side, Node),
    /// A link kept between two pairs, of which at least one is a label or a candidate.
    Meeting {
        parents: [Node; 2],
        children: [Node; 2],
    },
    /// A child of one of `parents`, matched with some child of the other.
    FamilyHalf {
        side: Side,
        child: Node,
        parents: [Node; 2],
    },
    /// A link matched through a far hub.
    FarHalf {
        side: Side,
        parent: Node,
        child: Node,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) role: Role,
    pub(super) in_best: bool,
}

impl Column {
    fn is_site(&self) -> bool {
        matches!(self.role, Role::Pair(_) | Role::Wildcard(..))
    }

    /// Its value in the best matching.
    pub(super) fn best_value(&self) -> f64 {
        f64::from(u8::from(self.in_best))
    }
}

/// A batch of variables, with the rows that it adds to the region's own.
pub(super) struct Columns {
    columns: Vec<Column>,
    gains: Vec<Price>,
    /// Where each column's entries start; the last is that of the column being written.
    starts: Vec<u32>,
    entries: Vec<Entry>,
    shared_rows: u32,
    own_rows: Vec<Constraint>,
}

impl Columns {
    pub(super) fn new(shared_rows: usize) -> Self {
        let (columns, gains, entries, own_rows) = Default::default();
        Self { columns, gains, starts: vec![0], entries, shared_rows: shared_rows as u32, own_rows }
    }

    pub(super) fn new_row(&mut self, constraint: Constraint) -> u32 {
        self.own_rows.push(constraint);
        self.shared_rows + self.own_rows.len() as u32 - 1
    }

    #[inline]
    pub(super) fn enter(&mut self, entry: Entry) {
        self.entries.push(entry);
    }

    /// Whether the column being written has no entry yet.
    #[inline]
    pub(super) fn is_bare(&self) -> bool {
        self.entries.len() == self.starts[self.columns.len()] as usize
    }

    #[inline]
    pub(super) fn abandon(&mut self) {
        self.entries.truncate(self.starts[self.columns.len()] as usize);
    }

    #[inline]
    pub(super) fn finish(&mut self, gain: Price, column: Column) {
        self.gains.push(gain);
        self.columns.push(column);
        self.starts.push(self.entries.len() as u32);
    }

    #[inline]
    fn entries(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column] as usize..self.starts[column + 1] as usize]
    }
}

/// One independent part of a region's program, with the state of its optimisation.
pub(crate) struct Part {
    pub(crate) program: Program,
    pub(crate) descent: Descent,
    /// The value of the best matching in this part. No bound can go below it.
    pub(crate) target: Price,
    pub(super) columns: Vec<Column>,
    /// The constraints of the program's rows, in order, and then those that need no row.
    pub(super) constraints: Vec<Constraint>,
}

impl Part {
    /// By how much the bound of the current prices exceeds the target.
    pub(crate) fn excess(&self) -> Price {
        self.program.bound(&self.descent.prices(&self.program)) - self.target
    }

    /// Tries to show that no matching beats the best one by more than `room` in this part.
    pub(crate) fn branch(
        &self,
        room: Price,
        grain: Price,
        fixing: Fixing,
        allowance: usize,
        pace: &mut Pace<'_>,
    ) -> Verdict {
        let known = &Vec::from_iter(self.columns.iter().map(|column| column.in_best));
        let (worth, goal) = (self.target, self.target + room);
        let task = Task { known, worth, goal, grain, fixing, allowance };
        self.program.branch(&self.descent, task, pace)
    }
}

/// The rows and the `(batch, column)`s of one part.
#[derive(Default)]
struct Members {
    rows: Vec<u32>,
    columns: Vec<(u32, u32)>,
}

pub(super) fn split(
    relaxation: &Relaxation<'_>,
    mut constraints: Vec<Constraint>,
    mut batches: Vec<Columns>,
    budget: &Budget,
) -> Option<Vec<Part>> {
    for batch in batches.iter_mut().filter(|batch| !batch.own_rows.is_empty()) {
        let shift = constraints.len() as u32 - batch.shared_rows;
        for entry in
            batch.entries.iter_mut().filter(|entry| entry.index() >= batch.shared_rows as usize)
        {
            *entry = entry.at(entry.index() as u32 + shift);
        }
        constraints.append(&mut batch.own_rows);
    }
    let mut groups = Groups::new(constraints.len());
    for batch in &batches {
        (!budget.is_spent()).then_some(())?;
        for entries in (0..batch.columns.len()).map(|column| batch.entries(column)) {
            entries[1..].iter().for_each(|entry| groups.join(entries[0].index(), entry.index()));
        }
    }
    // For each row, its part and its place there. A group's root comes before its other rows.
    let mut places: Vec<[u32; 2]> = Vec::with_capacity(constraints.len());
    let mut members: Vec<Members> = Vec::new();
    for row in 0..constraints.len() {
        let part = places.get(groups.root(row)).map_or(members.len(), |place| place[0] as usize);
        if part == members.len() {
            members.push(Members::default());
        }
        places.push([part as u32, members[part].rows.len() as u32]);
        members[part].rows.push(row as u32);
    }
    for (number, batch) in batches.iter().enumerate() {
        for column in 0..batch.columns.len() {
            let part = places[batch.entries(column)[0].index()][0];
            members[part as usize].columns.push((number as u32, column as u32));
        }
    }
    let assemble = |members: &Members| {
        let constraints = Vec::from_iter(members.rows.iter().map(|&row| constraints[row as usize]));
        let in_part =
            || members.columns.iter().map(|&(batch, at)| (&batches[batch as usize], at as usize));
        let build = || {
            let rows = constraints.iter().map(|&constraint| relaxation.row(constraint));
            let (mut builder, mut pace) = (ProgramBuilder::new(rows.collect()), Pace::new(budget));
            for (batch, at) in in_part() {
                (!pace.stops_after(1)).then_some(())?;
                let entries =
                    batch.entries(at).iter().map(|entry| entry.at(places[entry.index()][1]));
                builder.add(batch.gains[at], batch.columns[at].is_site(), entries);
            }
            Some(builder.build()).filter(|built| !pace.stops_after(built.0.size()))
        };
        let describe = || {
            let columns = Vec::from_iter(in_part().map(|(batch, at)| batch.columns[at]));
            let in_best = in_part().filter(|&(batch, at)| batch.columns[at].in_best);
            let target = in_best.map(|(batch, at)| batch.gains[at]).sum();
            let start = Vec::from_iter(columns.iter().map(|column| relaxation.first_value(column)));
            (columns, target, start)
        };
        let (built, (columns, target, start)) = together(members.columns.len(), build, describe);
        let (program, prices, order) = built?;
        let descent =
            Descent::new(&program, &prices, start.into_iter(), relaxation.tuning.large_program);
        let constraints = order.into_iter().map(|row| constraints[row as usize]).collect();
        Some(Part { program, descent, target, columns, constraints })
    };
    let chunks = map_chunks(&members, 4 * constraints.len(), budget, |chunk| {
        chunk.iter().map(assemble).collect::<Vec<_>>()
    })?;
    chunks.into_iter().flatten().collect()
}

impl Relaxation<'_> {
    fn row(&self, constraint: Constraint) -> Row {
        match constraint {
            Constraint::Node(side, node) => Row::AtMostOne(self.node_prices[side][node]),
            Constraint::Single => Row::AtMostOne(0),
            Constraint::Slot(slot) => Row::Slot(self.price(slot)),
            Constraint::Hub(price) => Row::Hub(price.into()),
            Constraint::FarHub(hub) => {
                Row::Hub(self.far.prices[usize::from(hub)] - self.least_far_price())
            }
        }
    }

    /// Halfway from the last solution back to the best matching, so that detours which gain nothing
    /// fade away.
    fn first_value(&self, column: &Column) -> f64 {
        let last = self.warm_start.get(&column.role);
        last.map_or(column.best_value(), |&last| f64::midpoint(last.into(), column.best_value()))
    }

    /// Takes over the parts' prices, and remembers their solutions for the next round.
    pub(crate) fn store(&mut self, parts: &[Part]) {
        let mut warm_start = std::mem::take(&mut self.warm_start);
        let remember = |(column, value): (&Column, f64)| {
            if (value - column.best_value()).abs() > 1e-3 {
                warm_start.insert(column.role, value as f32);
            } else if !warm_start.is_empty() {
                warm_start.remove(&column.role);
            }
        };
        let values = parts.iter().flat_map(|part| part.columns.iter().zip(part.descent.values()));
        together(
            parts.iter().map(|part| part.columns.len()).sum(),
            || parts.iter().for_each(|part| self.store_prices(part)),
            || values.for_each(remember),
        );
        self.warm_start = warm_start;
    }

    fn store_prices(&mut self, part: &Part) {
        let prices = part.descent.prices(&part.program).into_iter().chain(std::iter::repeat(0));
        for (&constraint, price) in part.constraints.iter().zip(prices) {
            match constraint {
                Constraint::Node(side, node) => self.node_prices[side][node] = price.max(0),
                Constraint::Slot(slot) => self.set_price(slot, price),
                Constraint::FarHub(hub) => {
                    self.far.prices[usize::from(hub)] = price + self.least_far_price();
                }
                Constraint::Hub(_) | Constraint::Single => {}
            }
        }
    }
}
