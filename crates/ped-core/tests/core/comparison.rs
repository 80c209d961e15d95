//! The accuracy counts against their definitions, under every matching of small random pairs.

use ped_core::comparison::{Comparison, Counts, Member, Outcome, Role};
use ped_core::{Edit, Individual, LabelOptions, Labels, Matching, Pair, Pedigree, Sex, Side};
use ped_testkit::{Case, for_each_matching, pedigree};

const SIDES: [Side; 2] = [Side::A, Side::B];

fn for_each_comparison(check: impl Fn(&Comparison<'_>, &Matching, &Case)) {
    for seed in 0..600 {
        let case = Case::random(seed, 5);
        let pair = case.pair();
        for_each_matching(&pair, |matching| {
            check(&Comparison::new(&pair, matching).unwrap(), matching, &case);
        });
    }
}

fn tuple(counts: Counts) -> (usize, usize, usize, usize) {
    (counts.agree, counts.wrong, counts.only_a, counts.only_b)
}

fn labels_only(a: &str, b: &str) -> Counts {
    let (a, b) = (pedigree(a), pedigree(b));
    let pair = Pair::new(&a, &b);
    Comparison::new(&pair, pair.labels()).unwrap().accuracy().total()
}

#[test]
fn the_differences_are_the_edit_script() {
    for_each_comparison(|comparison, matching, case| {
        let mut edits = Vec::new();
        for link in comparison.differences() {
            let ends = |side| link.parent(side).zip(link.child().on(side));
            edits.extend(ends(Side::A).map(|(parent, child)| Edit::Delete { parent, child }));
            edits.extend(ends(Side::B).map(|(parent, child)| Edit::Insert { parent, child }));
        }
        let mut expected = comparison.pair().edits(matching).unwrap();
        edits.sort();
        expected.sort();
        assert_eq!(edits, expected, "{case}");
    });
}

#[test]
fn every_split_adds_up_to_the_links_of_both_pedigrees() {
    for_each_comparison(|comparison, matching, case| {
        let (pair, accuracy) = (comparison.pair(), comparison.accuracy());
        let total = accuracy.total();
        assert_eq!(total.agree + total.wrong + total.only_a, pair.a().edge_count(), "{case}");
        assert_eq!(total.agree + total.wrong + total.only_b, pair.b().edge_count(), "{case}");
        assert_eq!(Ok(2 * total.wrong + total.only_a + total.only_b), pair.distance(matching));

        let roles = [Role::Sire, Role::Dam, Role::Unknown].map(|role| accuracy.by_role(role));
        let labels = [0, 1, 2, 3].map(|class| accuracy.by_labels(None, class > 1, class % 2 == 1));
        assert_eq!(roles.into_iter().sum::<Counts>(), total, "{case}");
        assert_eq!(labels.into_iter().sum::<Counts>(), total, "{case}");
        assert_eq!(accuracy.by_depth().map(|(_, counts)| counts).sum::<Counts>(), total, "{case}");
    });
}

#[test]
fn only_unlabelled_pairs_without_support_are_dropped() {
    for_each_comparison(|comparison, matching, case| {
        let pair = comparison.pair();
        let edits = pair.edits(matching).unwrap();
        for (a, b) in matching.pairs() {
            let all = pair.a().edges().filter(|&(parent, child)| parent == a || child == a).count();
            let lost = edits.iter().filter(
                |&&edit| matches!(edit, Edit::Delete { parent, child } if parent == a || child == a),
            );
            let support = all - lost.count();
            assert_eq!(comparison.support(comparison.member(Side::A, a)), support, "{case}");
            let stays = support > 0 || pair.is_labelled(Side::A, a);
            assert_eq!(comparison.matching().in_b(a), stays.then_some(b), "{case}");
        }
    });
}

#[test]
fn depth_is_the_shortest_way_down_to_a_label() {
    fn way_down(pair: &Pair<'_>, side: Side, from: Individual) -> Option<u32> {
        if pair.is_labelled(side, from) {
            return Some(0);
        }
        let children = pair.pedigree(side).children(from).iter();
        children.filter_map(|&child| Some(way_down(pair, side, child)? + 1)).min()
    }
    for_each_comparison(|comparison, _, case| {
        let plain = |child: Member| {
            let ways = SIDES.map(|side| way_down(comparison.pair(), side, child.on(side)?));
            ways.into_iter().flatten().min().map(|way| way + 1)
        };
        for link in comparison.members().flat_map(|member| comparison.links(member)).flatten() {
            assert_eq!(comparison.depth(&link), plain(link.child()), "{case}");
        }
    });
}

#[test]
fn another_parent_is_wrong_only_in_the_same_role() {
    assert_eq!(tuple(labels_only("kid rex -", "kid max -")), (0, 1, 0, 0));
    assert_eq!(tuple(labels_only("kid rex -", "kid - luna")), (0, 0, 1, 1));
}

#[test]
fn a_parent_agrees_in_either_column() {
    assert_eq!(tuple(labels_only("seed oak elm", "seed elm oak")), (2, 0, 0, 0));
    assert_eq!(tuple(labels_only("seed oak elm", "seed ash oak")), (1, 1, 0, 0));
    assert_eq!(tuple(labels_only("seed oak oak", "seed oak elm")), (1, 1, 0, 0));
}

#[test]
fn links_are_counted_under_their_role_and_labels() {
    let (a, b) = (pedigree("kid rex bella; rex old -"), pedigree("kid - bella; pup kid -"));
    let pair = Pair::new(&a, &b);
    let comparison = Comparison::new(&pair, pair.labels()).unwrap();
    let cell =
        |role, child, parent| tuple(comparison.accuracy().by_labels(Some(role), child, parent));
    assert_eq!(cell(Role::Dam, true, true), (1, 0, 0, 0));
    assert_eq!(cell(Role::Sire, true, false), (0, 0, 1, 0));
    assert_eq!(cell(Role::Sire, false, false), (0, 0, 1, 0));
    assert_eq!(cell(Role::Sire, false, true), (0, 0, 0, 1));

    let kid = comparison.member(Side::A, a.find("kid").unwrap());
    let outcomes = comparison.links(kid).map(|link| link.unwrap().outcome());
    assert_eq!(outcomes, [Outcome::OnlyA, Outcome::Agree]);
}

#[test]
fn shares_follow_their_definitions_and_are_absent_without_links() {
    let counts = labels_only("x rex bella; y rex bella", "x rex luna; y rex -");
    assert_eq!(counts.precision(), Some(2.0 / 3.0));
    assert_eq!((counts.recall(), counts.f1()), (Some(0.5), Some(4.0 / 7.0)));

    let missed = labels_only("x rex -", "x");
    assert_eq!((missed.precision(), missed.recall(), missed.f1()), (None, Some(0.0), Some(0.0)));
    assert_eq!(labels_only("x", "x").f1(), None);
}

/// A large pair is classified in blocks, which must add up to one pass over all members.
#[test]
fn a_large_pair_is_counted_and_listed_as_in_one_pass() {
    let line = |len: usize, step: usize| {
        let father = |one: usize| (one > 0).then(|| format!("i{}", one / (2 + one % step / 9)));
        let rows = (0..len).map(|one| (format!("i{one}"), father(one), None, Sex::Male));
        Pedigree::from_rows(rows).unwrap()
    };
    let (a, b) = (line(20_000, 10), line(30_000, 11));
    let pair = Pair::with_options(&a, &b, &LabelOptions::default().labels(Labels::Leaves));
    let comparison = Comparison::new(&pair, pair.labels()).unwrap();
    let links: Vec<_> =
        comparison.members().flat_map(|one| comparison.links(one)).flatten().collect();
    assert!(
        comparison
            .differences()
            .iter()
            .eq(links.iter().filter(|link| link.outcome() != Outcome::Agree))
    );
    assert_eq!(comparison.accuracy().total().total(), links.len());
    for (depth, counts) in comparison.accuracy().by_depth() {
        let at_depth = links.iter().filter(|link| comparison.depth(link) == depth);
        assert_eq!(counts.total(), at_depth.count());
    }
    assert_eq!(pair.distance(pair.labels()), Ok(pair.edits(pair.labels()).unwrap().len()));
}
