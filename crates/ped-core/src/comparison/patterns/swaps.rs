//! Swapped samples: two labelled individuals whose links agree once their IDs are exchanged.
//!
//! Trying every two would take quadratic time, so suspects are first read off the differences.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::{Found, Pattern, PatternKind};
use crate::comparison::{Comparison, Link, Member, Outcome};
use crate::{Individual, Matching, Side};

/// Fewer edits than this are as well explained by one wrong or missed parent each.
const LEAST_EDITS: usize = 4;

/// With how many others, of those with the opposite error, an individual is tried.
const TRIED_EACH: usize = 8;

/// Two labelled individuals of A, the lesser first.
type Two = [Individual; 2];

/// A difference, and how many of its edits an exchange makes needless.
struct Repair {
    difference: usize,
    edits: usize,
}

pub(super) fn find(found: &mut Found<'_>) {
    let comparison = found.comparison;
    let suspects = suspects(comparison);
    if suspects.is_empty() {
        return;
    }
    let mut trial = comparison.matching.clone();
    let mut swaps: Vec<(Two, Vec<Repair>)> = Vec::new();
    for two in suspects {
        exchange(&mut trial, two);
        swaps.extend(repairs(comparison, &trial, two).map(|repaired| (two, repaired)));
        exchange(&mut trial, two);
    }
    swaps.sort_by_key(|(two, repaired)| (Reverse(edits_of(repaired)), *two));

    let mut swapped = HashSet::new();
    for ([x, y], mut repaired) in swaps {
        repaired.retain(|repair| !found.taken[repair.difference]);
        let edits = edits_of(&repaired);
        if edits >= LEAST_EDITS && !swapped.contains(&x) && !swapped.contains(&y) {
            swapped.extend([x, y]);
            let in_b = [y, x].into_iter().filter_map(|a| comparison.matching.in_b(a)).collect();
            let differences = repaired.iter().map(|repair| repair.difference).collect();
            let (kind, in_a) = (PatternKind::Swap, vec![x, y]);
            found.add(Pattern { kind, in_a, in_b, offspring: Vec::new(), differences, edits });
        }
    }
}

/// The twos worth a trial. Each individual is in a bounded number, which keeps the trials linear.
fn suspects(comparison: &Comparison<'_>) -> Vec<Two> {
    let Comparison { pair, matching, .. } = comparison;
    let is_labelled = |&a: &Individual| pair.is_labelled(Side::A, a);
    let mut errors = vec![0_u32; pair.a().len()];
    // Each two with the number of children, 0 or 1, that have passed from one to the other.
    let mut twos: Vec<(Two, u32)> = Vec::new();
    let mut moves = Vec::new();
    for links in comparison.differences.chunk_by(|x, y| x.child == y.child) {
        // The parents that the child has lost and gained, as individuals of A.
        let [lost, gained] = [Side::A, Side::B].map(|side| {
            [0, 1].map(|slot| comparison.member(side, links.get(slot)?.parent(side)?).a)
        });
        let ends = links.iter().map(|link| link.child.a).chain(lost).chain(gained);
        ends.flatten().for_each(|end| errors[end.index()] += 1);
        for x in lost.into_iter().flatten().filter(is_labelled) {
            twos.extend(gained.into_iter().flatten().filter(is_labelled).map(|y| (two(x, y), 1)));
        }

        let Member { a: Some(child), b: Some(in_b) } = links[0].child else { continue };
        if !is_labelled(&child) {
            continue;
        }
        // A parent swapped with its own child is now that child's child.
        let is_reversed = |&parent: &Individual| {
            matching.in_b(parent).is_some_and(|b| pair.b().parents(b).contains(&Some(in_b)))
        };
        let reversed = lost.into_iter().flatten().filter(is_labelled).filter(is_reversed);
        twos.extend(reversed.map(|parent| (two(child, parent), 0)));
        moves.push(Move::new([lost, gained], child));
        // One parent alone finds a swap even if the other is wrong for another reason.
        if links.len() == 2 {
            let wrong = (0..2).filter(|&slot| links[slot].outcome == Outcome::Wrong);
            moves.extend(
                wrong.map(|slot| Move::new([[None, lost[slot]], [None, gained[slot]]], child)),
            );
        }
    }
    twos.extend(opposite_moves(moves).into_iter().map(|two| (two, 0)));
    twos.sort_unstable();

    // A swap repairs at most the links of those children and the four to the two's own parents.
    let could_explain_enough = |same: &&[(Two, u32)]| {
        let [x, y] = same[0].0.map(|a| errors[a.index()]);
        let children: u32 = same.iter().map(|&(_, children)| children).sum();
        x + y <= 4 * (children + 4)
    };
    twos.chunk_by(|x, y| x.0 == y.0).filter(could_explain_enough).map(|same| same[0].0).collect()
}

fn two(x: Individual, y: Individual) -> Two {
    [x.min(y), x.max(y)]
}

/// A child that has left one set of parents for another.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    /// The two sets, the lesser first.
    between: [[Option<Individual>; 2]; 2],
    towards_lesser: bool,
    child: Individual,
}

impl Move {
    fn new(mut between: [[Option<Individual>; 2]; 2], child: Individual) -> Self {
        between.iter_mut().for_each(|parents| parents.sort_unstable());
        let towards_lesser = between[1] < between[0];
        between.sort_unstable();
        Self { between, towards_lesser, child }
    }
}

/// Children that have moved between the same parents in opposite directions.
fn opposite_moves(mut moves: Vec<Move>) -> Vec<Two> {
    moves.sort_unstable();
    let mut twos = Vec::new();
    for group in moves.chunk_by(|x, y| x.between == y.between) {
        let (up, down) = group.split_at(group.partition_point(|one| !one.towards_lesser));
        let (few, many) = if up.len() < down.len() { (up, down) } else { (down, up) };
        for (start, x) in few.iter().enumerate() {
            let others = many[start..].iter().chain(&many[..start]).take(TRIED_EACH);
            let others = others.filter(|y| y.child != x.child);
            twos.extend(others.map(|y| two(x.child, y.child)));
        }
    }
    twos
}

fn exchange(matching: &mut Matching, [x, y]: Two) {
    if let (Some(of_x), Some(of_y)) = (matching.in_b(x), matching.in_b(y)) {
        matching.insert(x, of_y);
        matching.insert(y, of_x);
    }
}

/// The differences that `trial`, in which the two are exchanged, repairs: if it breaks no link and
/// repairs at least half of the edits at the two.
fn repairs(comparison: &Comparison<'_>, trial: &Matching, two: Two) -> Option<Vec<Repair>> {
    let pair = comparison.pair;
    let two = two.map(|a| comparison.member(Side::A, a));
    let is_one_of_two = |side, individual| two.iter().any(|one| one.on(side) == Some(individual));
    // By how many the trial changes the links kept between this link's ends, on one side.
    let change = |link: &Link, side| {
        let (Some(child), Some(parent)) = (link.child.on(side), link.parent(side)) else {
            return 0;
        };
        let kept = |matching| {
            let columns = pair.pedigree(side).parents(child).into_iter();
            let columns = columns.zip(pair.kept(matching, side, child));
            columns.filter(|&(other, kept)| kept && other == Some(parent)).count() as isize
        };
        kept(trial) - kept(&comparison.matching)
    };
    // An unlabelled relative matched on this link alone would be matched anew after the exchange.
    let is_loose = |member| !comparison.is_labelled(member) && comparison.support(member) == 1;
    let children = |side| {
        let parents = two.into_iter().filter_map(move |one| one.on(side));
        let children = parents.flat_map(move |parent| pair.pedigree(side).children(parent));
        children.map(move |&child| comparison.member(side, child))
    };

    let mut repaired = Vec::new();
    let mut edits = 0;
    let mut seen = HashSet::new();
    for child in two.into_iter().chain(children(Side::A)).chain(children(Side::B)) {
        let links = comparison.links(child).into_iter().flatten();
        for link in links.clone().filter(|link| link.outcome == Outcome::Agree) {
            let parent = comparison.member(Side::A, link.parent(Side::A)?);
            if change(&link, Side::A) < 0 && !is_loose(parent) && !is_loose(child) {
                return None;
            }
        }
        if !seen.insert(child) {
            continue;
        }
        for (nth, link) in links.filter(|link| link.outcome != Outcome::Agree).enumerate() {
            let sides = [Side::A, Side::B].into_iter().filter(|&side| {
                link.parent(side).is_some_and(|p| two.contains(&child) || is_one_of_two(side, p))
            });
            edits += sides.clone().count();
            let mended = sides.filter(|&side| change(&link, side) > 0).count();
            if mended > 0 {
                let difference = first_difference(comparison, child) + nth;
                repaired.push(Repair { difference, edits: mended });
            }
        }
    }
    (edits_of(&repaired) >= LEAST_EDITS.max(edits.div_ceil(2))).then_some(repaired)
}

fn edits_of(repairs: &[Repair]) -> usize {
    repairs.iter().map(|repair| repair.edits).sum()
}

/// The position of `child`'s first link among the differences.
fn first_difference(comparison: &Comparison<'_>, child: Member) -> usize {
    let order = |member: Member| (member.a.is_none(), member.a.or(member.b));
    comparison.differences.partition_point(|link| order(link.child) < order(child))
}
