//! Patterns: named cases, and planted swaps against a trial of every two individuals.

use ped_core::comparison::{Comparison, PatternKind};
use ped_core::{Individual, Pair, Pedigree, Side};
use ped_testkit::{Case, for_each_matching, pedigree, random_pedigree, renamed, rng, to_text};

/// The patterns as text, under the labels and the further pairs `matched`.
fn patterns(a: &str, b: &str, matched: &[(&str, &str)]) -> Vec<String> {
    let (a, b) = (pedigree(a), pedigree(b));
    let pair = Pair::new(&a, &b);
    let mut matching = pair.labels().clone();
    matched.iter().for_each(|(x, y)| matching.insert(a.find(x).unwrap(), b.find(y).unwrap()));
    let ids = |of: &Pedigree, some: &[Individual]| {
        some.iter().map(|&one| of.id(one)).collect::<Vec<_>>().join(" ")
    };
    let found = Comparison::new(&pair, &matching).unwrap().patterns();
    let texts = found.all().iter().map(|one| {
        let (in_a, in_b) = (ids(&a, &one.in_a), ids(&b, &one.in_b));
        format!("{:?} {in_a} > {in_b} {:?} {}", one.kind, one.offspring, one.edits)
    });
    texts.collect()
}

/// A copy in which the two have each other's IDs.
fn swapped(pedigree: &Pedigree, [x, y]: [Individual; 2]) -> Pedigree {
    let id = |one| {
        pedigree.id(if one == x {
            y
        } else if one == y {
            x
        } else {
            one
        })
    };
    let rows = pedigree.individuals().map(|one| {
        let [first, second] = pedigree.parents(one).map(|parent| parent.map(id));
        (id(one), first, second, pedigree.sex(one))
    });
    Pedigree::from_rows(rows).unwrap()
}

#[test]
fn a_father_swapped_with_his_child_is_one_swap() {
    let found = patterns("dad gs gd; x dad mum; y dad mum", "y gs gd; x y mum; dad y mum", &[]);
    assert_eq!(found, ["Swap dad y > y dad [] 10"]);
}

#[test]
fn a_swap_is_found_beside_a_missed_parent() {
    let found = patterns("x s1 d1; y s2 d2", "x s2 -; y s1 d1; d2", &[]);
    assert_eq!(found, ["Swap x y > y x [] 6"]);
}

#[test]
fn a_swap_is_found_where_dummies_follow_their_only_child() {
    let matched = [("d1", "F0001"), ("d2", "F0002")];
    let a = "x s1 d1; y s2 d2; u s1 -; v s2 -";
    let found = patterns(a, "x s2 F0001; y s1 F0002; u s1 -; v s2 -", &matched);
    assert_eq!(found, ["Swap x y > y x [] 4"]);
}

#[test]
fn exchanged_sires_are_no_swap_if_the_dams_stay() {
    assert!(
        patterns("x s1 d1; y s2 d2; u s1 -; v s2 -", "x s2 d1; y s1 d2; u s1 -; v s2 -", &[])
            .is_empty()
    );
}

#[test]
fn a_split_seen_from_the_other_side_is_a_merge() {
    let whole = "a rex -; b rex -; c rex -; d rex -; e rex -";
    let parts = "a M0001 -; b M0001 -; c M0001 -; d M0002 -; e M0002 -";
    assert_eq!(patterns(whole, parts, &[("rex", "M0001")]), ["Split rex > M0001 M0002 [3, 2] 4"]);
    assert_eq!(patterns(parts, whole, &[("M0001", "rex")]), ["Merge M0001 M0002 > rex [3, 2] 4"]);
}

#[test]
fn one_child_is_a_split_only_between_unknown_parents() {
    let whole = "a rex -; b rex -; c rex -";
    let found = patterns(whole, "a *1 -; b *1 -; c *2 -", &[("rex", "*1")]);
    assert_eq!(found, ["Split rex > *1 *2 [2, 1] 2"]);
    assert!(patterns(whole, "a rex -; b rex -; c *2 -", &[]).is_empty());
}

#[test]
fn children_given_to_a_parent_with_more_of_his_own_are_just_wrong() {
    let rest = "c rex -; d rex -; e rex -; f max -; g max -; h max -";
    let (a, b) = (format!("a rex -; b rex -; {rest}"), format!("a max -; b max -; {rest}"));
    assert!(patterns(&a, &b, &[]).is_empty());
}

#[test]
fn a_selfed_child_counts_once() {
    let found = patterns("a oak oak; b oak oak; c oak oak", "a p p; b p p; c q q", &[("oak", "p")]);
    assert_eq!(found, ["Split oak > p q [2, 1] 4"]);
}

#[test]
fn every_planted_swap_of_four_edits_or_more_is_one_pattern() {
    let mut planted = 0;
    for seed in 0..150 {
        let a = random_pedigree(&mut rng(seed), 4 + seed as usize % 14);
        for two in
            a.individuals().flat_map(|x| a.individuals().take(x.index()).map(move |y| [x, y]))
        {
            let b = renamed(&mut rng(seed), &swapped(&a, two), "", |_| true);
            let pair = Pair::new(&a, &b);
            let distance = pair.distance(pair.labels()).unwrap();
            let found = Comparison::new(&pair, pair.labels()).unwrap().patterns();
            let swaps: Vec<_> =
                found.all().iter().filter(|one| one.kind == PatternKind::Swap).collect();
            let context = format!("seed {seed}, {:?} in {}", two.map(|one| a.id(one)), to_text(&a));
            assert_eq!(swaps.len(), usize::from(distance >= 4), "{context}");
            // Another two may explain it as well, so the test is that the swap undoes it.
            if let [swap] = swaps[..] {
                let undone = swapped(&a, [swap.in_a[0], swap.in_a[1]]);
                let pair = Pair::new(&undone, &b);
                assert_eq!(
                    (swap.edits, pair.distance(pair.labels())),
                    (distance, Ok(0)),
                    "{context}"
                );
                planted += 1;
            }
        }
    }
    assert!(planted > 4000, "only {planted} swaps were tried");
}

#[test]
fn patterns_share_no_difference_and_name_their_parents() {
    let mut count = 0;
    for seed in 0..1500 {
        let case = Case::random(seed, 6);
        let pair = case.pair();
        for_each_matching(&pair, |matching| {
            let comparison = Comparison::new(&pair, matching).unwrap();
            let found = comparison.patterns();
            for (number, pattern) in found.all().iter().enumerate() {
                count += 1;
                for &difference in &pattern.differences {
                    assert_eq!(found.accounting_for(difference), Some(number), "{case}");
                    let link = comparison.differences()[difference];
                    let is_among = |side, some: &[_]| some.contains(&link.parent(side).unwrap());
                    if pattern.kind != PatternKind::Swap {
                        assert!(is_among(Side::A, &pattern.in_a), "{case}");
                        assert!(is_among(Side::B, &pattern.in_b), "{case}");
                    }
                }
            }
        });
    }
    assert!(count > 100, "only {count} patterns were met");
}
