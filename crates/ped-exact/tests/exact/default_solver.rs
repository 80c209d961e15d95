//! The default solver through its public interface.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ped_core::{Budget, Pair, Pedigree, Side, Solution, Stop};
use ped_exact::{Options, solve, solve_with};
use ped_sim::{Herd, Labelled, Move, Perturbation, Planted, Scenario, WrightFisher};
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

/// The pedigree with more rows, in the notation of `ped_testkit::rows`.
fn with_rows(pedigree: &Pedigree, more: &str) -> Pedigree {
    let own = pedigree.individuals().map(|one| {
        let [father, mother] = pedigree.parents(one).map(|parent| parent.map(|p| pedigree.id(p)));
        (pedigree.id(one), father, mother, pedigree.sex(one))
    });
    Pedigree::from_rows(own.chain(ped_testkit::rows(more))).unwrap()
}

fn work(solution: &Solution) -> u64 {
    let after_reading = solution.steps().iter().filter(|step| step.method != "construction");
    after_reading.map(|step| step.work).sum()
}

#[test]
fn what_is_irrelevant_keeps_a_proof_at_about_the_same_work() {
    let loners = |prefix| (0..500).map(|n| format!("{prefix}{n} - - M;")).collect::<String>();
    // Four generations in which each couple has a son and a daughter; the last is labelled.
    let family = |prefix: &str| {
        let name = |generation, n| {
            format!("{}{generation}_{n}", if generation == 4 { "kin" } else { prefix })
        };
        let row = |(generation, n): (usize, usize)| {
            let [father, mother] =
                [n / 2 * 2, (n / 2 * 14 + 3) % 100].map(|parent| name(generation - 1, parent));
            format!("{} {father} {mother} {};", name(generation, n), ["M", "F"][n % 2])
        };
        (1..5)
            .flat_map(|generation| (0..100).map(move |n| (generation, n)))
            .map(row)
            .collect::<String>()
    };
    let mut totals = [0; 3];
    for seed in 0..6 {
        let Planted { a, b, .. } = simulated(14, 6, 0.5, Labelled::Extant, seed);
        let alone = proved(&Pair::new(&a, &b));
        totals[0] += work(&alone);
        for (kind, [in_a, in_b]) in
            [["p", "q"].map(loners), ["p", "q"].map(family)].iter().enumerate()
        {
            let (a, b) = (with_rows(&a, in_a), with_rows(&b, in_b));
            let beside = proved(&Pair::new(&a, &b));
            assert_eq!(beside.distance(), alone.distance(), "seed {seed}");
            totals[1 + kind] += work(&beside);
        }
    }
    assert!(totals[1].max(totals[2]) < 2 * totals[0], "{totals:?}");
}

#[test]
fn a_large_pair_without_labels_is_proved_by_landmarks() {
    let planted = simulated(400, 5, 0.02, Labelled::Nobody, 1);
    let solution = proved(&Pair::new(&planted.a, &planted.b));
    let used = |method| solution.steps().iter().any(|step| step.method == method);
    assert!(used("landmarks") && !used("all pairs") && !used("couples"));
}

#[test]
fn a_limit_on_the_rounds_or_the_gap_stops_the_search_and_says_so() {
    let planted = simulated(400, 5, 0.3, Labelled::Leaves, 1);
    let (pair, budget) = (Pair::new(&planted.a, &planted.b), Budget::unlimited());
    let one_round = solve_with(&pair, &Options::default().rounds(1), &budget);
    assert_eq!(one_round.stop(), Some(Stop::Interrupted));
    assert_eq!(
        one_round.steps().iter().filter(|step| step.method == "round" && step.work > 0).count(),
        1
    );

    let near = solve_with(&pair, &Options::default().gap(0.2), &budget);
    assert_eq!(near.stop(), Some(Stop::GapReached));
    assert!(near.lower_bound() as f64 >= 0.8 * near.distance() as f64);
    assert_eq!(proved(&pair).stop(), Some(Stop::Proved));
}

#[test]
fn a_herd_without_labels_is_proved_with_its_sires_on_the_rim() {
    let scenario = Scenario::new(Perturbation::new(0.02).unwrap().by(Move::Breeder));
    for seed in 100..104 {
        let herd = Herd::new(400, 5, 8).simulate(seed).unwrap();
        let planted = scenario.labelled(Labelled::Nobody).generate(&herd, seed);
        let solution = proved(&Pair::new(&planted.a, &planted.b));
        // With the sires at the centres of territories it takes over 80 million.
        assert!(work(&solution) < 60_000_000, "seed {seed}: {}", work(&solution));
    }
}
