//! The dynamic programme of Lemma 4.1, from the youngest generation up.
//!
//! For each matching M of generation i that is considered, it finds B_i(M): the fewest edits below
//! that generation. The bounded and the γ-best variants differ only in which they consider.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::ControlFlow::{self, Break, Continue};

use ped_core::{Budget, Matching, Solution};

use crate::assignment::heaviest;
use crate::complete;
use crate::layer::{Layers, Problem, State};

/// About 500 MB.
const MAX_STORED_WORDS: usize = 1 << 26;
/// What a state takes in the tables, besides its pairs.
const WORDS_A_STATE: usize = 16;

/// Why a sweep ended early.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stopped {
    Spent,
    Full,
}

/// Takes a matching of one generation with its cost.
pub(crate) type Visit<'v> = dyn FnMut(State, usize) -> ControlFlow<Stopped> + 'v;

/// Visits the matchings to consider for a problem. Those that cost the given limit or more are of
/// no use.
pub(crate) type Candidates<'c> =
    dyn Fn(&Problem<'_>, usize, &mut Visit<'_>) -> ControlFlow<Stopped> + 'c;

/// The best matching that has fewer than `k` edits between every two generations and is made of
/// `candidates`, if there is one. If the sweep is stopped, the best known, with a note.
pub(crate) fn solve(
    layers: &Layers<'_>,
    k: usize,
    candidates: &Candidates<'_>,
    algorithm: &'static str,
    budget: &Budget,
) -> Option<Solution> {
    let solution =
        |matching| Solution::new(layers.pair(), matching, algorithm).expect("pairs are allowed");
    let (greedy, costs) = greedy(layers, budget);
    // A state that already costs as much as a known matching need not be stored.
    let known =
        costs.filter(|costs| costs.iter().all(|&cost| cost < k)).map(|costs| costs.iter().sum());
    let greedy = solution(greedy);
    budget.report(greedy.lower_bound(), greedy.distance());
    match sweep(layers, k, known.unwrap_or(usize::MAX), candidates, budget) {
        Continue(Some(better)) => Some(solution(better)),
        Continue(None) => known.map(|_| greedy),
        Break(stopped) => Some(greedy.with_note(format!(
            "{}, so this is only the best matching known by then",
            match stopped {
                Stopped::Spent => "the dynamic programme was stopped",
                Stopped::Full => "the dynamic programme has too many matchings to store",
            }
        ))),
    }
}

/// Gives each generation in turn its best assignment. The costs are missing if the budget ran out.
fn greedy(layers: &Layers<'_>, budget: &Budget) -> (Matching, Option<Vec<usize>>) {
    let mut matching = layers.pair().labels().clone();
    let mut costs = Vec::new();
    let mut state = State::default();
    for generation in (0..layers.len()).rev() {
        let problem = layers.problem(generation, &state);
        let outcome = heaviest(&problem.weights, budget);
        let (Ok(best) | Err(best)) = &outcome;
        problem.state(best.pairs.iter().copied()).iter().for_each(|&(a, b)| matching.insert(a, b));
        if outcome.is_err() || budget.is_spent() {
            return (matching, None);
        }
        complete(problem.pair, problem.rows, problem.columns, &mut matching);
        state = problem.rows.iter().filter_map(|&a| Some((a, matching.in_b(a)?))).collect();
        costs.push(problem.cost(best.weight));
    }
    (matching, Some(costs))
}

struct Node {
    state: State,
    /// The paper's B_i.
    cost: usize,
    /// The node of the next younger generation that gives this cost.
    children: usize,
}

/// The best matching that costs less than `to_beat`.
fn sweep(
    layers: &Layers<'_>,
    k: usize,
    mut to_beat: usize,
    candidates: &Candidates<'_>,
    budget: &Budget,
) -> ControlFlow<Stopped, Option<Matching>> {
    let mut tables = vec![vec![Node { state: State::default(), cost: 0, children: 0 }]];
    let mut words = 0;
    for generation in (0..layers.len()).rev() {
        let mut table = Table::default();
        for (children, below) in tables[tables.len() - 1].iter().enumerate() {
            let limit = k.min(to_beat.saturating_sub(below.cost));
            if limit == 0 {
                continue;
            }
            let problem = layers.problem(generation, &below.state);
            let best = match heaviest(&problem.weights, budget) {
                Ok(best) if !budget.is_spent() => best,
                _ => return Break(Stopped::Spent),
            };
            let least = problem.cost(best.weight);
            if least >= limit {
                continue;
            }
            if generation == 0 {
                // Nothing depends on how the founders are matched, so their best is enough.
                to_beat = below.cost + least;
                table.nodes =
                    vec![Node { state: problem.state(best.pairs), cost: to_beat, children }];
                continue;
            }
            candidates(&problem, limit, &mut |state, cost| {
                if cost < limit {
                    words += table.offer(Node { state, cost: below.cost + cost, children });
                }
                if words > MAX_STORED_WORDS { Break(Stopped::Full) } else { Continue(()) }
            })?;
        }
        table.nodes.sort_by_key(|node| node.cost);
        tables.push(table.nodes);
    }

    let mut matching = layers.pair().labels().clone();
    let mut at = 0;
    for table in tables.iter().rev() {
        let Some(node) = table.get(at) else { return Continue(None) };
        node.state.iter().for_each(|&(a, b)| matching.insert(a, b));
        at = node.children;
    }
    Continue(Some(matching))
}

/// The states of one generation, each with its least cost so far.
#[derive(Default)]
struct Table {
    nodes: Vec<Node>,
    places: HashMap<State, usize>,
}

impl Table {
    /// Keeps the node if it is new or cheaper, and returns the words of memory that this took.
    fn offer(&mut self, node: Node) -> usize {
        match self.places.entry(node.state.clone()) {
            Entry::Occupied(place) => {
                let known = &mut self.nodes[*place.get()];
                if node.cost < known.cost {
                    *known = node;
                }
                0
            }
            Entry::Vacant(place) => {
                place.insert(self.nodes.len());
                let words = WORDS_A_STATE + 2 * node.state.len();
                self.nodes.push(node);
                words
            }
        }
    }
}
