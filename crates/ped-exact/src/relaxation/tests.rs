//! The bound must hold for any candidates, prices and credit, not just those that the solver picks.

use ped_core::Budget;
use ped_search::{A, B, Instance, NONE, Node, Pace, Pairing, Side};
use ped_testkit::{Case, enumerated_distance, rng};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::pricing::Claim;
use super::{Bonuses, FarHubs, Finding, Ledger, Part, Relaxation};
use crate::program::{Price, UNIT};
use crate::solver::Tuning;

/// A relaxation with random settings, candidates and hubs, around a random matching.
struct Subject<'i> {
    relaxation: Relaxation<'i>,
    best: Pairing<'i>,
    ledger: Ledger,
}

impl<'i> Subject<'i> {
    fn new(instance: &'i Instance, shares: &[f64], rng: &mut impl Rng) -> Self {
        Self::with_bonus(instance, shares, UNIT, rng)
    }

    /// The bonus is not yet offered for anything.
    fn with_bonus(
        instance: &'i Instance,
        shares: &[f64],
        bonus: Price,
        rng: &mut impl Rng,
    ) -> Self {
        let mut far = FarHubs::even(instance);
        if rng.random() {
            far.prices = far.prices.map(|_| rng.random_range(0..=2) * UNIT / 2);
        }
        Self::with_far_links(instance, shares, bonus, far, rng)
    }

    /// With far links counted by child in every other one, so that it can have no credit.
    fn without_credit(instance: &'i Instance, shares: &[f64], rng: &mut impl Rng) -> Self {
        match *[None, None, Some(A), Some(B)].choose(rng).unwrap() {
            None => Self::new(instance, shares, rng),
            first_links => {
                let far = FarHubs { first_links, ..FarHubs::even(instance) };
                Self::with_far_links(instance, shares, UNIT, far, rng)
            }
        }
    }

    fn with_far_links(
        instance: &'i Instance,
        shares: &[f64],
        bonus: Price,
        far: FarHubs,
        rng: &mut impl Rng,
    ) -> Self {
        let (budget, share) = (Budget::unlimited(), *shares.choose(rng).unwrap());
        let (mut best, mut named) = (Pairing::new(instance), Vec::new());
        for (a, b) in instance.free(A).flat_map(|a| instance.free(B).map(move |b| (a, b))) {
            if is_worth_matching(instance, a, b) && rng.random_bool(share) {
                named.push((a, b));
                if rng.random_bool(0.2) {
                    best.join(a, b);
                }
            }
        }
        let tuning = Tuning {
            star_ratio: rng.random_range(0..3),
            large_family: *[0, 1, 2, 32, 32].choose(rng).unwrap(),
            compared_links: *[2, 4, 999, 999].choose(rng).unwrap(),
            wide_layer: rng.random_range(1..9),
            sire: *[0, 1, 2, 16].choose(rng).unwrap(),
            large_program: *[0, 2000].choose(rng).unwrap(),
            ..Tuning::default()
        };
        let mut relaxation = Relaxation::around(
            instance,
            &best,
            far,
            Bonuses::new(instance, bonus),
            tuning,
            &budget,
        )
        .unwrap();
        named.into_iter().for_each(|(a, b)| _ = relaxation.add_candidate(a, b));
        let ledger = Ledger::new(&relaxation, &best, &budget).unwrap();
        Self { relaxation, best, ledger }
    }

    fn audit(&mut self) -> i128 {
        self.ledger.catch_up(&mut self.relaxation, &self.best, &Budget::unlimited()).unwrap();
        assert!(self.ledger.is_current(&self.relaxation, &self.best));
        self.ledger.bound()
    }

    /// Drives the prices around this share of the nodes as low as they go, so that a missing
    /// variable would show. Above 1 the far hubs are open too. Returns the parts, and what is
    /// outside them.
    fn descend(&mut self, share: f64, rng: &mut impl Rng) -> (Vec<Part>, i128) {
        self.audit();
        let (budget, instance) = (Budget::unlimited(), self.relaxation.instance);
        let everyone =
            [A, B].into_iter().flat_map(|side| instance.free(side).map(move |node| (side, node)));
        let centres: Vec<_> = everyone.filter(|_| rng.random_bool(share.min(1.0))).collect();
        let region = match share > 1.0 {
            true => self.relaxation.whole_region(),
            false => self.relaxation.region(&self.best, &centres, rng.random_range(0..2), 99),
        };
        let owners = self.relaxation.owners_near(region.members());
        let (mut parts, beside) =
            self.relaxation.extract(&self.best, &region, &owners, &budget).unwrap();
        let outside = beside + self.ledger.bound_without(&owners);
        for part in &mut parts {
            part.descent.run(
                &part.program,
                None,
                200 * part.program.size(),
                &mut Pace::new(&budget),
            );
            self.relaxation.store(std::slice::from_ref(part));
        }
        self.relaxation.mark_changed(region.members().iter().copied());
        (parts, outside)
    }

    /// Gives about this share of the free nodes up to an edge of credit.
    fn lend(&mut self, share: f64, rng: &mut impl Rng) {
        let instance = self.relaxation.instance;
        for side in [A, B] {
            for node in instance.free(side) {
                if rng.random_bool(share) {
                    let (amount, reach) =
                        (rng.random_range(1..=4) * UNIT / 4, *[1, 2, 3, 48].choose(rng).unwrap());
                    self.relaxation
                        .set_credit(&Claim { side, node, amount, reach, witnesses: 0 }, amount);
                }
            }
        }
    }
}

fn is_worth_matching(instance: &Instance, a: Node, b: Node) -> bool {
    instance.fits(a, b) && instance.graphs[A].degree(a) > 0 && instance.graphs[B].degree(b) > 0
}

fn in_units(edges: usize) -> i128 {
    edges as i128 * i128::from(UNIT)
}

fn most_kept(case: &Case) -> i128 {
    in_units((case.pair().edge_count() - enumerated_distance(&case.pair())) / 2)
}

#[test]
fn no_choice_of_candidates_or_region_cuts_off_a_matching() {
    let mut tight = 0;
    for seed in 0..4000 {
        let (case, rng) = (Case::random(seed, 7), &mut rng(seed));
        let (most_kept, instance) = (most_kept(&case), Instance::new(&case.pair()));
        let mut subject = Subject::without_credit(&instance, &[0.0, 0.2, 0.6, 1.0], rng);
        for share in [0.2, 0.2, 1.0] {
            assert!(subject.audit() >= most_kept, "{case}");
            let (parts, outside) = subject.descend(share, rng);
            let inside: Price = parts.iter().map(|part| part.target + part.excess()).sum();
            assert!(outside + i128::from(inside) >= most_kept, "{case}");
        }
        assert!(subject.audit() >= most_kept, "{case}");
        tight += usize::from(subject.audit() < most_kept + i128::from(UNIT) / 100);
    }
    assert!(tight > 2000, "only {tight} bounds were tight");
}

/// Calls `visit` on every matching of the nodes from `a` on.
fn for_each_pairing(
    instance: &Instance,
    pairing: &mut Pairing<'_>,
    a: usize,
    visit: &mut impl FnMut(&Pairing<'_>),
) {
    if a == instance.graphs[A].len() {
        return visit(pairing);
    }
    for_each_pairing(instance, pairing, a + 1, visit);
    for b in instance.free(B) {
        if pairing.mate(B, b) == NONE && is_worth_matching(instance, Node::new(a), b) {
            pairing.join(Node::new(a), b);
            for_each_pairing(instance, pairing, a + 1, visit);
            pairing.release(B, b);
        }
    }
}

/// The claim that pricing makes, checked on each matching and not just on the best.
#[test]
fn every_matching_falls_short_of_the_bound_by_the_waste_of_its_wild_debtors() {
    let (budget, mut tight, mut two_sided, mut by_sires) = (Budget::unlimited(), 0, 0, 0);
    for seed in 0..8000 {
        let (case, rng) = (Case::random(seed, 7), &mut rng(seed));
        let instance = Instance::new(&case.pair());
        let mut subject = Subject::new(&instance, &[0.0, 0.1, 0.3], rng);
        subject.lend([0.1, 0.3, 0.6][seed as usize % 3], rng);
        subject.descend(1.0, rng);
        let mut claims = subject.relaxation.claims();
        for claim in &mut claims {
            subject.relaxation.set_credit(claim, 0);
            (claim.amount, claim.witnesses) = (2 * UNIT, rng.random_range(0..3));
        }
        let bound = subject.audit();
        let verdicts = subject.relaxation.price_claims(&claims, &budget).unwrap().verdicts;
        subject.relaxation.tuning.sire = usize::MAX;
        let plain = subject.relaxation.price_claims(&claims, &budget).unwrap().verdicts;
        let owes_to_sires =
            verdicts.iter().zip(plain).any(|(one, plain)| one.waste > plain.waste + UNIT / 20);
        by_sires += usize::from(owes_to_sires);
        let (mut is_tight, mut has_both) = (false, false);
        for_each_pairing(
            &instance,
            &mut Pairing::new(&instance),
            instance.labels,
            &mut |pairing| {
                // The profit of a wildcard that the matching does not use is in the bound too.
                let (mut waste, mut unused) = ([0; 2], 0);
                for verdict in &verdicts {
                    let Claim { side, node, .. } = verdict.claim;
                    let [a, b] = ped_search::a_first(side, node, pairing.mate(side, node));
                    if a != NONE && b != NONE && subject.relaxation.candidates.find(a, b).is_none()
                    {
                        waste[side] += i128::from(verdict.waste);
                    } else {
                        unused += i128::from(subject.relaxation.debt(side, node).max(0));
                    }
                }
                let slack = bound - in_units(pairing.kept()) - unused - waste[A] - waste[B];
                assert!(slack >= 0, "{case}");
                if slack < i128::from(UNIT) / 100 {
                    is_tight |= waste[A] + waste[B] > i128::from(UNIT) / 10;
                    has_both |= waste[A].min(waste[B]) > i128::from(UNIT) / 20;
                }
            },
        );
        (tight, two_sided) = (tight + usize::from(is_tight), two_sided + usize::from(has_both));
    }
    assert!(tight > 150 && two_sided > 30, "only {tight} were tight, {two_sided} from both sides");
    assert!(by_sires > 200, "only {by_sires} had waste at a sire on the rim");
}

#[test]
fn undeserved_credit_is_added_back_with_or_without_branching() {
    let (budget, mut undercut, mut branched) = (Budget::unlimited(), 0, 0);
    for seed in 0..5000 {
        let (case, rng) = (Case::random(seed, 7), &mut rng(seed));
        let (most_kept, instance) = (most_kept(&case), Instance::new(&case.pair()));
        let mut subject = Subject::new(&instance, &[0.0, 0.2, 0.5], rng);
        subject.lend(0.25, rng);
        for share in [1.0, 0.3, 1.0] {
            let (parts, outside) = subject.descend(share, rng);
            let (bound, certificate) =
                (subject.audit(), subject.relaxation.certify(&budget).unwrap());
            assert!(bound + certificate.shortfall() >= most_kept, "{case}");
            undercut += usize::from(bound < most_kept);

            let branch = |part: &Part| {
                let (room, fixing) =
                    ((part.excess() - UNIT / 8).max(0), subject.relaxation.fixing());
                part.branch(room, UNIT, fixing, 1 << 15, &mut Pace::new(&budget))
            };
            let verdicts: Vec<_> = parts.iter().map(branch).collect();
            let lower =
                outside + verdicts.iter().map(|verdict| i128::from(verdict.bound)).sum::<i128>();
            let after = subject.relaxation.certify_branches(&parts, &verdicts, &budget).unwrap();
            assert!(lower + after.shortfall() >= most_kept, "{case}");
            branched +=
                usize::from(lower < bound - i128::from(UNIT) / 16 && !after.verdicts.is_empty());
            subject.relaxation.mend_promises(&certificate);
        }
    }
    assert!(
        undercut > 300 && branched > 10,
        "credit undercut {undercut} bounds, {branched} branched"
    );
}

/// The findings of `best`, each with the edges that a matching must keep to contradict it.
fn findings(instance: &Instance, best: &Pairing<'_>) -> Vec<(Finding, u32)> {
    let pairs = best.free_pairs();
    let mut findings: Vec<_> = pairs.map(|pair| (Finding::Pair(pair), 1)).collect();
    for (side, graph) in [A, B].into_iter().zip(&instance.graphs) {
        for (child, &parent) in
            graph.nodes().flat_map(|c| graph.parents(c).iter().map(move |p| (c, p)))
        {
            let kept = edges_kept(instance, best, side, parent, child);
            if instance.is_free(parent.max(child)) && kept < graph.weight(child) {
                findings.push((Finding::Loss { side, parent, child }, kept + 1));
            }
        }
    }
    findings
}

fn edges_kept(
    instance: &Instance,
    pairing: &Pairing<'_>,
    side: Side,
    parent: Node,
    child: Node,
) -> u32 {
    let [a, b] = ped_search::a_first(side, child, pairing.mate(side, child));
    if pairing.keeps(side, parent, child) { instance.weight(a, b) } else { 0 }
}

#[test]
fn the_bound_covers_the_bonuses_of_every_matching() {
    let (budget, mut tight, mut on_credit) = (Budget::unlimited(), 0, 0);
    for seed in 0..3000 {
        let (case, rng) = (Case::random(seed, 6), &mut rng(seed));
        let (instance, bonus) = (Instance::new(&case.pair()), UNIT >> rng.random_range(0..3));
        let mut subject = Subject::with_bonus(&instance, &[0.0, 0.2, 0.6], bonus, rng);
        let mut asked = findings(&instance, &subject.best);
        asked.retain(|_| rng.random_bool(0.6));
        asked.iter().for_each(|&(finding, edges)| subject.relaxation.offer_bonus(finding, edges));
        let mut most = 0;
        for_each_pairing(
            &instance,
            &mut Pairing::new(&instance),
            instance.labels,
            &mut |pairing| {
                let is_earned = |&&(finding, edges): &&(Finding, u32)| match finding {
                    Finding::Pair([a, b]) => pairing.mate(A, a) != b,
                    Finding::Loss { side, parent, child } => {
                        edges_kept(&instance, pairing, side, parent, child) >= edges
                    }
                };
                let earned = asked.iter().filter(is_earned).count() as i128 * i128::from(bonus);
                most = most.max(in_units(pairing.kept()) + earned);
            },
        );
        subject.lend([0.0, 0.3][seed as usize % 2], rng);
        for share in [0.3, 1.0, 2.0] {
            subject.descend(share, rng);
            let (bound, certificate) =
                (subject.audit(), subject.relaxation.certify(&budget).unwrap());
            let slack = bound + certificate.shortfall() - most;
            assert!(slack >= 0, "{case}");
            let is_tight = slack < i128::from(UNIT) / 100 && !asked.is_empty();
            tight += usize::from(is_tight);
            on_credit += usize::from(is_tight && certificate.verdicts.iter().any(|v| v.waste > 0));
        }
    }
    assert!(tight > 2000 && on_credit > 50, "only {tight} were tight, {on_credit} on credit");
}

#[test]
fn first_prices_are_the_same_in_layers_as_one_by_one() {
    for seed in 0..500 {
        let (case, budget) = (Case::random(seed, 40), Budget::unlimited());
        let instance = Instance::new(&case.pair());
        let search = ped_search::Search::new(&instance, seed, &budget);
        let [in_layers, one_by_one] = [1, usize::MAX].map(|wide_layer| {
            let (far, tuning) =
                (FarHubs::even(&instance), Tuning { wide_layer, ..Tuning::default() });
            let first = Relaxation::around(
                &instance,
                search.pairing(),
                far,
                Bonuses::default(),
                tuning,
                &budget,
            );
            first.map(|first| (first.slot_prices, first.node_prices))
        });
        assert_eq!(in_layers, one_by_one, "{case}");
    }
}
