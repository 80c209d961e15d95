//! The default solver through its public interface.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ped_core::{Budget, Pair, Pedigree, Side, Solution};
use ped_exact::solve;
use ped_sim::{Labelled, Perturbation, Planted, Scenario, WrightFisher};
use ped_testkit::{Case, enumerated_distance, renamed, rng};

fn proved(pair: &Pair<'_>) -> Solution {
    let solution = solve(pair, &Budget::unlimited().with_check_limit(200_000));
    assert!(solution.is_optimal(), "left at {}..{}", solution.lower_bound(), solution.distance());
    solution
}

fn simulated(
    size: usize,
    generations: usize,
    share: f64,
    labelled: Labelled,
    seed: u64,
) -> Planted {
    let population = WrightFisher::new(size, generations).simulate(seed).unwrap();
    Scenario::new(Perturbation::new(share).unwrap()).labelled(labelled).generate(&population, seed)
}

#[test]
fn it_equals_enumeration_and_matches_nobody_without_cause() {
    for seed in 10_000..14_000 {
        let case = Case::random(seed, 7);
        let pair = case.pair();
        let solution = proved(&pair);
        assert_eq!(solution.distance(), enumerated_distance(&pair), "{case}");
        let matching = solution.matching();
        for (a, _) in matching.pairs().filter(|&(a, _)| !pair.is_labelled(Side::A, a)) {
            let keeps = |child, parent: Option<_>| {
                let mut links =
                    pair.a().parents(child).into_iter().zip(pair.kept(matching, Side::A, child));
                links.any(|(from, kept)| kept && (parent.is_none() || from == parent))
            };
            assert!(
                keeps(a, None) || pair.a().children(a).iter().any(|&c| keeps(c, Some(a))),
                "{case}"
            );
        }
    }
}

#[test]
fn its_bounds_hold_when_it_is_cut_short() {
    let mut unproved = 0;
    for seed in 20_000..22_000 {
        let case = Case::random(seed, 7);
        let (pair, expected) = (case.pair(), enumerated_distance(&case.pair()));
        let solution = solve(&pair, &Budget::unlimited().with_check_limit(seed % 16));
        assert!((solution.lower_bound()..=solution.distance()).contains(&expected), "{case}");
        unproved += usize::from(!solution.is_optimal());
    }
    assert!(unproved > 100, "only {unproved} runs were cut short");
}

#[test]
fn the_distance_is_symmetric_and_blind_to_names_and_row_order() {
    for seed in 0..1500 {
        let Case { a, b, .. } = &Case::random(seed, 11);
        let distance = proved(&Pair::new(a, b)).distance();
        assert_eq!(proved(&Pair::new(b, a)).distance(), distance, "seed {seed}");
        let disguise = |own: &Pedigree, other: &Pedigree, prefix| {
            renamed(&mut rng(seed), own, prefix, |individual| {
                other.find(own.id(individual)).is_some()
            })
        };
        let disguised = [disguise(a, b, "p"), disguise(b, a, "q")];
        assert_eq!(
            proved(&Pair::new(&disguised[0], &disguised[1])).distance(),
            distance,
            "seed {seed}"
        );
    }
}

#[test]
fn simulated_pairs_are_proved_no_worse_than_the_planted_matching() {
    for seed in 0..4 {
        let kinds = [
            (400, 5, 0.2, Labelled::Leaves),
            (50, 5, 0.2, Labelled::Extant),
            (10, 3, 1.0, Labelled::Nobody),
        ];
        for (size, generations, share, labelled) in kinds {
            let planted = simulated(size, generations, share, labelled, seed);
            let pair = Pair::new(&planted.a, &planted.b);
            assert!(proved(&pair).distance() <= pair.distance(&planted.matching).unwrap());
        }
    }
}

#[test]
fn a_proved_run_is_the_same_on_any_number_of_threads() {
    // Large enough for every parallel path.
    let planted = simulated(6000, 5, 0.1, Labelled::Leaves, 1);
    let pair = Pair::new(&planted.a, &planted.b);
    let [one, four] = [1, 4].map(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| proved(&pair))
    });
    assert!(one == four);
}

#[test]
fn a_cancelled_search_returns_the_labels() {
    let planted = simulated(50, 4, 0.2, Labelled::Leaves, 1);
    let pair = Pair::new(&planted.a, &planted.b);
    let solution =
        solve(&pair, &Budget::unlimited().with_cancel_flag(Arc::new(AtomicBool::new(true))));
    assert!(solution.matching() == pair.labels() && !solution.is_optimal());
}
