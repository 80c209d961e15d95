//! Every path of the solver against plain enumeration, on pairs small enough to enumerate.
//!
//! In test builds the solver also checks, at every audit, that its running ledger equals a fresh
//! one.

use std::collections::BTreeMap;

use ped_core::{Budget, Solution, Stop};
use ped_testkit::{Case, enumerated_distance};

use super::remedies::REMEDIES;
use super::{Tuning, solve};
use crate::Options;

/// Settings that send small pairs down the paths that large ones take.
pub(super) fn tunings() -> [Tuning; 6] {
    let plain = Tuning { shortcuts: false, ..Tuning::default() };
    let sparse = Tuning { few_slots: 0, couples_size: 0, ..plain };
    [
        plain,
        Tuning {
            witnesses: 1,
            excerpt_size: 1,
            wide_territory: 2,
            large_program: 0,
            shortcuts: true,
            ..sparse
        },
        // Every family is large: pooled in a hub, opened child by child, and priced apart.
        Tuning {
            excerpt_size: 1,
            star_ratio: 0,
            named_family: 0,
            large_family: 1,
            compared_links: 3,
            sire: 2,
            ..sparse
        },
        Tuning {
            patience_with_fitted: 0,
            territory: 2,
            wide_territory: 3,
            wide_layer: 1,
            large_program: 0,
            witnesses: 1,
            star_ratio: 1,
            named_family: 0,
            ..sparse
        },
        // The prices never settle, so branching and fixing must do the work.
        Tuning { sweeps: 1, couples_size: 0, ..plain },
        Tuning { sweeps: 1, few_slots: 0, ..plain },
    ]
}

fn run(case: &Case, tuning: Tuning, budget: &Budget) -> Solution {
    solve(&case.pair(), &Options::default().seed(case.seed), tuning, budget)
}

/// For each method, and for each thing that one counted, in how many runs it came up.
#[derive(Default)]
pub(super) struct Paths(pub(super) BTreeMap<&'static str, usize>);

impl Paths {
    pub(super) fn add(&mut self, solution: &Solution) {
        let steps = solution.steps().iter();
        let mut names: Vec<_> = steps
            .flat_map(|step| step.counts.iter().map(|count| count.0).chain([step.method]))
            .collect();
        names.sort_unstable();
        names.dedup();
        names.into_iter().for_each(|name| *self.0.entry(name).or_default() += 1);
    }
}

#[test]
fn every_path_finds_and_proves_the_enumerated_distance() {
    let (mut paths, mut open) = (Paths::default(), 0);
    for seed in 0..2000 {
        let case = Case::random(seed, 7);
        let expected = enumerated_distance(&case.pair());
        for tuning in tunings() {
            let found = run(&case, tuning, &Budget::unlimited().with_check_limit(1_000_000));
            assert!(
                (found.lower_bound()..=found.distance()).contains(&expected),
                "{tuning:?}\n{case}"
            );
            // Without the search over couples the remedies can run out, and must then say so.
            if !found.is_optimal() {
                assert!(tuning.couples_size == 0, "{:?}\n{tuning:?}\n{case}", found.steps().last());
                assert_eq!(found.stop(), Some(Stop::Exhausted), "{tuning:?}\n{case}");
                open += 1;
            }
            paths.add(&found);
        }
    }
    assert!(open < 10, "{open} runs were left open");
    let counted = [
        "isomorphism",
        "evident pairs",
        "kernel",
        "gradient parts",
        "hub links",
        "broken promises",
        "subproblems",
        "wide territories",
    ];
    for name in REMEDIES.iter().map(|remedy| remedy.name).chain(counted) {
        assert!(paths.0.get(name) >= Some(&3), "{name} was hardly reached: {:?}", paths.0);
    }
}

#[test]
fn bounds_hold_wherever_a_path_is_cut_short() {
    for seed in 0..1500 {
        let case = Case::random(seed, 7);
        let expected = enumerated_distance(&case.pair());
        // Here a region can never hold everyone and the candidates fill up, as on a pair of millions.
        let cramped = Tuning { largest_region: 6, spare_slots: 0, ..tunings()[3] };
        for tuning in tunings().into_iter().chain([cramped]) {
            let budget =
                Budget::unlimited().with_check_limit(seed % 150).with_progress(move |bounds| {
                    assert!(
                        (bounds.lower..=bounds.upper).contains(&expected),
                        "seed {seed}: {bounds:?}"
                    );
                });
            let found = run(&case, tuning, &budget);
            assert!(
                (found.lower_bound()..=found.distance()).contains(&expected),
                "{tuning:?}\n{case}"
            );
        }
    }
}

/// Too large to enumerate, but large enough for regions and territories to be truly local.
#[test]
fn sparse_paths_agree_with_naming_every_pair() {
    let mut proved = 0;
    for seed in 0..150 {
        let case = Case::random(seed, 24);
        let cramped = Tuning { largest_region: 20, spare_slots: 0, ..tunings()[3] };
        let results: Vec<_> = (tunings().into_iter().chain([cramped]))
            .map(|tuning| run(&case, tuning, &Budget::unlimited().with_check_limit(1500)))
            .collect();
        let lower = results.iter().map(|found| found.lower_bound()).max();
        let upper = results.iter().map(|found| found.distance()).min();
        assert!(lower <= upper, "{case}");
        proved += usize::from(results[0].is_optimal() && results[3].is_optimal());
    }
    assert!(proved > 120, "only {proved} comparisons were exact");
}
