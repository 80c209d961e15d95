//! Setting identical components aside, against enumeration.

use ped_core::{Budget, Pair};
use ped_search::{A, B, Instance, NONE, Node, Pairing, Search};
use ped_testkit::{Case, enumerated_distance, pedigree};

fn most_kept(instance: &Instance, pairing: &mut Pairing<'_>, next: usize) -> usize {
    if next == instance.graphs[A].len() {
        return pairing.kept();
    }
    let (a, mut most) = (Node::new(next), most_kept(instance, pairing, next + 1));
    for b in instance.free(B) {
        if pairing.mate(B, b) == NONE && instance.fits(a, b) {
            pairing.join(a, b);
            most = most.max(most_kept(instance, pairing, next + 1));
            pairing.release(B, b);
        }
    }
    most
}

/// The least distance of the kernel, and how many pairs were set aside.
fn solve_kernel(pair: &Pair<'_>, seed: u64) -> (usize, usize) {
    let (instance, budget) = (Instance::new(pair), Budget::unlimited());
    let kernel = Search::new(&instance, seed, &budget).pairing().kernel(0).unwrap();
    let small = &kernel.instance;
    let kept = most_kept(small, &mut Pairing::new(small), small.labels);
    (small.edge_count() - 2 * kept, kernel.settled.len())
}

#[test]
fn the_kernel_has_the_distance_of_the_whole() {
    let mut reduced = 0;
    for seed in 0..4000 {
        let case = Case::random(seed, 6);
        let pair = if seed % 4 == 0 { case.pair().ignoring_sex() } else { case.pair() };
        let (distance, settled) = solve_kernel(&pair, seed);
        assert_eq!(distance, enumerated_distance(&pair), "{case}");
        reduced += usize::from(settled > 0 && distance > 0);
    }
    assert!(reduced > 100, "only {reduced} pairs had something to set aside");
}

#[test]
fn evident_pairs_as_labels_leave_the_distance_as_it_is() {
    let (budget, mut labelled) = (Budget::unlimited(), 0);
    for seed in 0..20_000 {
        let case = Case::random(seed, 6);
        let pair = if seed % 4 == 0 { case.pair().ignoring_sex() } else { case.pair() };
        let instance = Instance::new(&pair);
        let search = Search::new(&instance, seed, &budget);
        let Some(smaller) = search.pairing().with_evident_labels(0) else { continue };
        let (with_labels, expected) = (&smaller.instance, enumerated_distance(&pair));
        let kept = most_kept(with_labels, &mut Pairing::new(with_labels), with_labels.labels);
        assert_eq!(with_labels.edge_count() - 2 * kept, expected, "{case}");
        let start = Pairing::with_pairs(with_labels, &smaller.pairs);
        assert_eq!(start.kept(), search.pairing().kept(), "{case}");
        labelled += usize::from(expected > 0);
    }
    assert!(labelled > 100, "only {labelled} unequal pairs had an evident pair");
}

#[test]
fn a_family_of_unknown_sex_stays_since_it_can_stand_between_two_that_do_not_fit() {
    let a = pedigree("a b b M; b - - M; c d d");
    let b = pedigree("w x x F; x - - F; y z z");
    for seed in 0..20 {
        assert_eq!(solve_kernel(&Pair::new(&a, &b), seed), (0, 0));
    }
}
