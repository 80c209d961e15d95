//! Branching against trying every 0/1 assignment of small random programs, and the two methods of
//! descent against each other.

use ped_core::Budget;
use ped_search::Pace;
use rand::Rng;
use rand::seq::index::sample;

use super::{Descent, Entry, Fixing, Price, Program, ProgramBuilder, Row, Task, UNIT};

const NODES: u32 = 5;
const SITES: u32 = 7;
const LINKS: u32 = 5;
const ROWS: u32 = NODES + 2 * SITES;

/// Sites that take two nodes, which makes odd cycles, and links that take a slot of two sites.
fn random_columns(rng: &mut impl Rng) -> Vec<(Price, Vec<Entry>)> {
    let slot = |site: u32, number: u32| NODES + 2 * site + number;
    let mut columns = Vec::new();
    for site in 0..SITES {
        let nodes =
            sample(rng, NODES as usize, 2).into_iter().map(|node| Entry::takes(node as u32));
        let entries =
            nodes.chain([0, 1].map(|number| Entry::provides(slot(site, number)))).collect();
        columns.push((rng.random_range(-2..=6) * UNIT / 4, entries));
    }
    for _ in 0..LINKS {
        let mut entries = Vec::new();
        for site in sample(rng, SITES as usize, 2) {
            let numbers = [0..1, 1..2, 0..2][rng.random_range(0..3)].clone();
            entries.extend(numbers.map(|number| Entry::takes(slot(site as u32, number))));
        }
        columns.push((UNIT, entries));
    }
    columns
}

fn enumerated_optimum(columns: &[(Price, Vec<Entry>)]) -> Price {
    let value = |chosen: u32| {
        let mut room: Vec<i32> = (0..ROWS).map(|row| i32::from(row < NODES)).collect();
        let mut value = 0;
        for (_, (gain, entries)) in
            columns.iter().enumerate().filter(|(index, _)| chosen >> index & 1 == 1)
        {
            value += gain;
            entries
                .iter()
                .for_each(|entry| room[entry.index()] += if entry.is_provider() { 1 } else { -1 });
        }
        room.iter().all(|&room| room >= 0).then_some(value)
    };
    (0..1 << columns.len()).filter_map(value).max().unwrap()
}

fn build(columns: &[(Price, Vec<Entry>)], large_program: usize) -> (Program, Descent) {
    let row = |row| if row % ROWS < NODES { Row::AtMostOne(0) } else { Row::Slot(0) };
    let copies = columns.len() as u32 / (SITES + LINKS);
    let mut builder = ProgramBuilder::new((0..copies * ROWS).map(row).collect());
    for ((gain, entries), index) in columns.iter().zip(0..) {
        builder.add(*gain, index % (SITES + LINKS) < SITES, entries.iter().copied());
    }
    let (program, prices, _) = builder.build();
    let descent = Descent::new(&program, &prices, columns.iter().map(|_| 0.0), large_program);
    (program, descent)
}

/// Many small programs side by side, so that the gradient method has several windows and threads.
fn many_columns(copies: u32, rng: &mut impl Rng) -> Vec<(Price, Vec<Entry>)> {
    let shifted = |copy: u32, (gain, entries): (Price, Vec<Entry>)| {
        let shift = |entry: Entry| entry.at(entry.index() as u32 + copy * ROWS);
        (gain, entries.into_iter().map(shift).collect())
    };
    let mut columns = Vec::new();
    for copy in 0..copies {
        columns.extend(random_columns(rng).into_iter().map(|column| shifted(copy, column)));
    }
    columns
}

#[test]
fn the_two_methods_of_descent_reach_the_same_bound() {
    let budget = Budget::unlimited();
    let mut handed_over = 0;
    for (seed, copies) in (0..200).map(|seed| (seed, 1)).chain([(0, 50), (1, 7000)]) {
        let columns = many_columns(copies, &mut ped_testkit::rng(seed));
        let [by_gradient, by_sweeps] = [0, usize::MAX].map(|large_program| {
            let (program, mut descent) = build(&columns, large_program);
            descent.run(&program, None, 1000 * program.size(), &mut Pace::new(&budget));
            handed_over += usize::from(descent.follows_gradient());
            let bound = program.bound(&descent.prices(&program));
            // The values must be worth as much, or the bound is not the optimum.
            assert!((bound - descent.value(&program)).abs() < Price::from(copies) * UNIT / 500);
            bound
        });
        assert!((by_gradient - by_sweeps).abs() < Price::from(copies) * UNIT / 500, "seed {seed}");
    }
    assert!(handed_over > 150, "only {handed_over} were handed over");
}

#[test]
fn branching_proves_the_optimum_and_nothing_below_it() {
    let budget = Budget::unlimited();
    let mut needed_branching = 0;
    for seed in 0..600 {
        let columns = random_columns(&mut ped_testkit::rng(seed));
        let optimum = enumerated_optimum(&columns);
        let (program, mut descent) =
            build(&columns, [0, usize::MAX, usize::MAX][seed as usize % 3]);
        let pace = &mut Pace::new(&budget);
        descent.run(&program, Some(optimum), 500 * program.size(), pace);
        let relaxed = program.bound(&descent.prices(&program));
        assert!(relaxed >= optimum, "seed {seed}");
        needed_branching += usize::from(relaxed > optimum + UNIT / 8);

        let fixing = if seed % 4 == 0 { Fixing::Never } else { Fixing::ByReducedCost };
        // The bound must hold whatever the values are drawn towards.
        let known = &Vec::from_iter((0..columns.len()).map(|at| seed >> (at % 8) & 1 == 1));
        let (worth, goal) = (optimum, optimum + UNIT / 8);
        let task = Task { known, worth, goal, grain: UNIT, fixing, allowance: usize::MAX };
        let above = program.branch(&descent, task, pace);
        assert!((optimum..=optimum + UNIT / 8).contains(&above.bound), "seed {seed}");
        for allowance in [0, 2000, usize::MAX] {
            let (worth, goal) = (optimum - UNIT / 4, optimum - 1);
            let below = program.branch(&descent, Task { worth, goal, allowance, ..task }, pace);
            assert!(below.bound >= optimum, "seed {seed}");
            assert!(allowance < usize::MAX || below.witness.is_some(), "seed {seed}");
        }
    }
    assert!(needed_branching > 100, "only {needed_branching} programs had a gap");
}
