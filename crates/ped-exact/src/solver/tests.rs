//! Every path of the solver against plain enumeration, on pairs small enough to enumerate.
//!
//! In test builds the solver also checks, at every audit, that its running ledger equals a fresh
//! one.

use ped_core::Budget;
use ped_testkit::{Case, enumerated_distance};

use super::{Tuning, solve};

/// Settings that send small pairs down the paths that large ones take.
fn tunings() -> [Tuning; 5] {
    let plain = Tuning { shortcuts: false, ..Tuning::default() };
    let sparse = Tuning { few_pairs: 0, ..plain };
    [
        plain,
        sparse,
        Tuning { star_ratio: 0, ..sparse },
        // Regions stay partial for a while, so parts split and have priced borders.
        Tuning { whole_share: 99, star_ratio: 1, ..sparse },
        // The prices never settle, so branching and fixing must do the work.
        Tuning { sweeps: 1, ..plain },
    ]
}

#[test]
fn every_path_finds_and_proves_the_enumerated_distance() {
    for seed in 0..3000 {
        let case = Case::random(seed, 7);
        let (pair, expected) = (case.pair(), enumerated_distance(&case.pair()));
        for tuning in tunings() {
            let found = solve(&pair, seed, tuning, &Budget::unlimited().with_check_limit(100_000));
            assert_eq!(
                (found.lower_bound(), found.distance()),
                (expected, expected),
                "{tuning:?}\n{case}"
            );
        }
    }
}

#[test]
fn bounds_hold_wherever_a_path_is_cut_short() {
    for seed in 0..1500 {
        let case = Case::random(seed, 7);
        let (pair, expected) = (case.pair(), enumerated_distance(&case.pair()));
        // Here a region can never hold everyone, as on a pair of millions.
        let windowed = Tuning { largest_region: 6, ..tunings()[3] };
        for tuning in tunings().into_iter().chain([windowed]) {
            let budget =
                Budget::unlimited().with_check_limit(seed % 150).with_progress(move |bounds| {
                    assert!(
                        (bounds.lower..=bounds.upper).contains(&expected),
                        "seed {seed}: {bounds:?}"
                    );
                });
            let found = solve(&pair, seed, tuning, &budget);
            assert!(
                (found.lower_bound()..=found.distance()).contains(&expected),
                "{tuning:?}\n{case}"
            );
        }
    }
}

/// Too large to enumerate, but large enough for regions to be truly local.
#[test]
fn sparse_paths_agree_with_naming_every_pair() {
    let mut proved = 0;
    for seed in 0..150 {
        let case = Case::random(seed, 24);
        let pair = case.pair();
        let budget = || Budget::unlimited().with_check_limit(1500);
        let windowed = Tuning { largest_region: 20, ..tunings()[3] };
        let results: Vec<_> = tunings()
            .into_iter()
            .chain([windowed])
            .map(|tuning| solve(&pair, seed, tuning, &budget()))
            .collect();
        let lower = results.iter().map(|found| found.lower_bound()).max();
        let upper = results.iter().map(|found| found.distance()).min();
        assert!(lower <= upper, "{case}");
        proved += usize::from(results[0].is_optimal() && results[3].is_optimal());
    }
    assert!(proved > 120, "only {proved} comparisons were exact");
}
