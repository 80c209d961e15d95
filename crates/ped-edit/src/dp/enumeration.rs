//! The matchings of one generation that stay under a cost.
//!
//! The paper's generations are of equal size, so it lists perfect matchings. Here they are the
//! maximal ones, which comes to the same there, and loses nothing: a further pair never costs.

use std::ops::ControlFlow::{self, Break, Continue};

use ped_core::{Budget, Side};

use crate::kinds::Kind;
use crate::layer::Problem;
use crate::sweep::{Stopped, Visit};

const STEPS_BETWEEN_CHECKS: usize = 1 << 14;

/// Visits every maximal matching of the problem that costs less than `limit`.
pub(super) fn for_each_under(
    problem: &Problem<'_>,
    limit: usize,
    budget: &Budget,
    visit: &mut Visit<'_>,
) -> ControlFlow<Stopped> {
    let rows = problem.rows.len();
    let maxima: Vec<u64> = (0..rows).map(|row| problem.weights.row_maximum(row)).collect();
    let ideal: u64 = maxima.iter().sum();
    // The least weight that brings the cost under the limit.
    let needed =
        problem.unmatched_cost.checked_sub(limit).map_or(0, |excess| excess as u64 / 2 + 1);
    let Some(slack) = ideal.checked_sub(needed).filter(|_| limit > 0) else { return Continue(()) };
    let mut walk = Walk::new(problem, maxima, slack);
    let (mut option, mut steps) = (0, 0);
    loop {
        let advanced = if walk.choices.len() == rows {
            steps += rows;
            if walk.is_maximal() {
                let pairs =
                    walk.choices.iter().enumerate().filter_map(|(row, c)| Some((row, c.column?)));
                visit(problem.state(pairs), problem.cost(needed + walk.slack))?;
            }
            false
        } else {
            walk.advance(option, &mut steps)
        };
        option = if advanced {
            0
        } else {
            let Some(last) = walk.retreat() else { return Continue(()) };
            last + 1
        };
        if steps >= STEPS_BETWEEN_CHECKS {
            steps = 0;
            if budget.is_spent() {
                return Break(Stopped::Spent);
            }
        }
    }
}

/// A matching of the first few rows.
struct Walk<'a> {
    problem: &'a Problem<'a>,
    maxima: Vec<u64>,
    /// How far the remaining rows together may fall short of their maxima.
    slack: u64,
    choices: Vec<Choice>,
    taken: Vec<bool>,
    /// By kind: the rows still to choose, the rows left unmatched, and the free columns.
    rows_to_come: [usize; Kind::COUNT],
    rows_left_out: [usize; Kind::COUNT],
    free_columns: [usize; Kind::COUNT],
}

/// A row's options are numbered: its positive entries, then all other columns, then no column.
struct Choice {
    option: usize,
    column: Option<usize>,
    shortfall: u64,
}

impl<'a> Walk<'a> {
    fn new(problem: &'a Problem<'a>, maxima: Vec<u64>, slack: u64) -> Self {
        let [rows_to_come, free_columns] = [(Side::A, problem.rows), (Side::B, problem.columns)]
            .map(|(side, members)| {
                let mut counts = [0; Kind::COUNT];
                members
                    .iter()
                    .for_each(|&member| counts[Kind::of(problem.pair, side, member).0] += 1);
                counts
            });
        let (choices, taken) = (Vec::new(), vec![false; problem.columns.len()]);
        let rows_left_out = [0; Kind::COUNT];
        Self { problem, maxima, slack, choices, taken, rows_to_come, rows_left_out, free_columns }
    }

    fn row_kind(&self, row: usize) -> Kind {
        Kind::of(self.problem.pair, Side::A, self.problem.rows[row])
    }

    fn column_kind(&self, column: usize) -> Kind {
        Kind::of(self.problem.pair, Side::B, self.problem.columns[column])
    }

    /// Gives the next row its first possible option from `first` on.
    fn advance(&mut self, first: usize, steps: &mut usize) -> bool {
        let row = self.choices.len();
        let (kind, weights) = (self.row_kind(row), &self.problem.weights);
        let positive = weights.row(row);
        let others = if self.maxima[row] <= self.slack { self.taken.len() + 1 } else { 0 };
        let choice = (first..positive.len() + others).find_map(|option| {
            *steps += 1;
            let (column, weight) = match option.checked_sub(positive.len()) {
                None => (Some(positive[option].0), positive[option].1),
                Some(column) => (Some(column).filter(|&column| column < self.taken.len()), 0),
            };
            let possible = match column {
                Some(column) => {
                    !self.taken[column]
                        && kind.fits(self.column_kind(column))
                        && weights.get(row, column) == weight
                }
                None => self.may_leave_out(kind),
            };
            let shortfall = self.maxima[row] - weight;
            (possible && shortfall <= self.slack).then_some(Choice { option, column, shortfall })
        });
        let Some(choice) = choice else { return false };
        self.slack -= choice.shortfall;
        self.rows_to_come[kind.0] -= 1;
        match choice.column {
            Some(column) => {
                self.taken[column] = true;
                self.free_columns[self.column_kind(column).0] -= 1;
            }
            None => self.rows_left_out[kind.0] += 1,
        }
        self.choices.push(choice);
        true
    }

    /// Takes the last choice back, and returns its option.
    fn retreat(&mut self) -> Option<usize> {
        let choice = self.choices.pop()?;
        let kind = self.row_kind(self.choices.len());
        self.slack += choice.shortfall;
        self.rows_to_come[kind.0] += 1;
        match choice.column {
            Some(column) => {
                self.taken[column] = false;
                self.free_columns[self.column_kind(column).0] += 1;
            }
            None => self.rows_left_out[kind.0] -= 1,
        }
        Some(choice.option)
    }

    /// The kinds of free columns that a row of this kind could take.
    fn open_to(&self, kind: Kind) -> impl Iterator<Item = Kind> {
        Kind::all().filter(move |&column| kind.fits(column) && self.free_columns[column.0] > 0)
    }

    /// Whether enough rows follow the next one to take every column that it could.
    fn may_leave_out(&self, kind: Kind) -> bool {
        let columns: usize = self.open_to(kind).map(|column| self.free_columns[column.0]).sum();
        let rivals =
            Kind::all().filter(|&rival| self.open_to(kind).any(|column| rival.fits(column)));
        columns == 0 || columns < rivals.map(|rival| self.rows_to_come[rival.0]).sum()
    }

    fn is_maximal(&self) -> bool {
        Kind::all()
            .all(|kind| self.rows_left_out[kind.0] == 0 || self.open_to(kind).next().is_none())
    }
}

#[cfg(test)]
mod tests {
    use ped_core::{Individual, Pair, Pedigree, Sex};
    use ped_testkit::{Case, for_each_matching, plain_distance, rng};
    use rand::Rng;

    use super::*;
    use crate::dp::enumeration_bound;
    use crate::layer::{Layers, State};

    /// The costs of the founders' matchings that are listed under `k`.
    fn listed_costs(pair: &Pair<'_>, k: usize) -> Vec<usize> {
        let layers = Layers::new(pair).unwrap();
        let mut costs = Vec::new();
        let problem = layers.problem(0, &State::default());
        let flow = for_each_under(&problem, k, &Budget::unlimited(), &mut |_, cost| {
            costs.push(cost);
            Continue(())
        });
        assert!(flow.is_continue());
        costs.sort_unstable();
        costs
    }

    /// Labelled children of `m` unlabelled parents of each sex. The first `m` leave none childless.
    fn two_generations(rng: &mut impl Rng, prefix: &str, m: usize, children: usize) -> Pedigree {
        let rows = (0..children).map(|child| {
            let mut parent = |role| {
                let number = if child < m { child } else { rng.random_range(0..m) };
                Some(format!("{prefix}{role}{number}"))
            };
            (format!("c{child}"), parent("m"), parent("f"), Sex::Male)
        });
        Pedigree::from_rows(rows).unwrap()
    }

    #[test]
    fn the_count_is_within_the_bound_of_the_lemma() {
        let mut most = 0;
        for seed in 0..400 {
            let (rng, m) = (&mut rng(seed), 2 + seed as usize % 4);
            let [a, b] =
                ["a", "b"].map(|side| two_generations(rng, side, m, m + seed as usize % 5));
            for k in 1..=12 {
                let count = listed_costs(&Pair::new(&a, &b), k).len();
                assert!(count as u128 <= enumeration_bound(m, k).pow(2), "seed {seed}, k {k}");
                most = most.max(count);
            }
        }
        assert!(most > 100, "{most}");
    }

    #[test]
    fn the_lemma_fails_if_unlabelled_individuals_are_childless() {
        let founders = |prefix| {
            let row =
                |k: usize| (format!("{prefix}{k}"), None, None, [Sex::Male, Sex::Female][k % 2]);
            Pedigree::from_rows((0..6).map(row)).unwrap()
        };
        let count = listed_costs(&Pair::new(&founders("a"), &founders("b")), 1).len();
        assert_eq!((count, enumeration_bound(3, 1)), (36, 1));
    }

    #[test]
    fn exactly_the_maximal_matchings_under_k_are_listed() {
        let mut compared = 0;
        for case in (0..20_000).map(|seed| Case::random(seed, 6)) {
            let pair = case.pair();
            let Ok(layers) = Layers::new(&pair) else { continue };
            let aligned = |(a, b): (Individual, _)| case.a.is_founder(a) == case.b.is_founder(b);
            let is_one_layer = (1..=2).contains(&layers.len())
                && (layers.len() == 1 || layers.unlabelled(1).iter().all(Vec::is_empty))
                && pair.labels().pairs().all(aligned);
            if !is_one_layer {
                continue;
            }
            let k = case.seed as usize % 9;
            let mut expected = Vec::new();
            for_each_matching(&pair, |matching| {
                let mut free_a = case.a.individuals().filter(|&a| matching.in_b(a).is_none());
                let free_b = || case.b.individuals().filter(|&b| matching.in_a(b).is_none());
                if !free_a.any(|a| free_b().any(|b| pair.allows(a, b))) {
                    expected.extend(Some(plain_distance(&pair, matching)).filter(|&d| d < k));
                }
            });
            expected.sort_unstable();
            assert_eq!(listed_costs(&pair, k), expected, "{case}");
            compared += 1;
        }
        assert!(compared > 1000, "{compared}");
    }
}
