//! Isomorphism with few or no labels, which the paper leaves open.
//!
//! Each stage leaves less to the next:
//! 1. [`forced`](crate::forced) matches the labels and their ancestors.
//! 2. [`classes`] collapses interchangeable siblings, and [`colours`] hashes everyone's
//!    surroundings. Whoever has a colour to itself is matched.
//! 3. What is still [`open`] goes through exact colour refinement ([`partition`]), and where that
//!    stalls the [`search`] tries a pair and refines again.

mod classes;
mod colours;
mod open;
mod partition;
mod search;

use ped_core::{Budget, Individual, Matching, Pair, Side};

use crate::census::{check_degrees, check_totals};
use crate::forced::forced_pairs;
use crate::meter::Meter;
use crate::outcome::Stop;
use crate::rules::{Extent, broken_pair};
use crate::{Outcome, ReasonKind};
use classes::Classes;
use open::Open;
use partition::Partition;
use search::{Strategy, Verdict, search};

/// Two sweeps each way tell nearly everyone apart who can be. More would only take work from the
/// exact refinement.
const HASH_ROUNDS: usize = 2;

/// Whether A and B are isomorphic, whatever is labelled.
///
/// This takes linear time if every leaf is labelled and parents differ in sex, and O(n log n) on
/// real and simulated pedigrees without labels. The problem is as hard as graph isomorphism, so a
/// constructed pair can take exponential time. The budget is asked about every 16,000 steps.
///
/// ```
/// use ped_core::{Budget, Pair, Pedigree, Sex};
///
/// let a = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
/// let b = Pedigree::from_rows([("3", Some("1"), Some("2"), Sex::Male)])?;
/// let outcome = ped_iso::isomorphism(&Pair::new(&a, &b), &Budget::unlimited());
/// assert_eq!(outcome.into_matching().unwrap().in_b(a.find("bella").unwrap()), b.find("2"));
/// # Ok::<(), ped_core::InvalidPedigree>(())
/// ```
pub fn isomorphism(pair: &Pair<'_>, budget: &Budget) -> Outcome {
    Outcome::of(find(pair, HASH_ROUNDS, &mut Meter::new(budget)))
}

fn find(pair: &Pair<'_>, hash_rounds: usize, meter: &mut Meter<'_>) -> Result<Matching, Stop> {
    check_totals(pair, Extent::Whole)?;
    let mut matching = forced_pairs(pair, Extent::Whole, meter)?;
    if matching.len() == pair.a().len() {
        return Ok(matching);
    }
    let mut classes_of = |side| Classes::new(pair, side, &matching, hash_rounds, meter);
    let classes = [classes_of(Side::A)?, classes_of(Side::B)?];
    if let Err((side, odd_one)) = classes::compare(&classes) {
        return Err(no_counterpart(pair, side, odd_one));
    }
    let mut cells = Vec::new();
    for cell in classes[0].cells() {
        meter.tick(1)?;
        if cell.len() == 1 {
            classes::pair_off(&classes, [cell.start; 2], &mut matching);
        } else {
            cells.push(cell);
        }
    }
    if let Some((a, _)) = broken_pair(pair, &matching) {
        return Err(no_counterpart(pair, Side::A, a));
    }
    let open = Open::new(pair, &classes, &cells, &matching, meter)?;
    let mut partition = Partition::new(&open);
    if let Some((side, vertex)) = partition.refine(meter)? {
        return Err(no_counterpart(pair, side, open.individual(side, vertex)));
    }
    if let Some((a, b)) = matching.pairs().find(|&(a, b)| !pair.allows(a, b)) {
        let (a, b) = (pair.a().id(a), pair.b().id(b));
        let text = format!("{a:?} in A would have to be {b:?} in B, but both are real IDs");
        return Err(ReasonKind::Names.because(text));
    }
    individualise(&mut partition, meter)?;
    for positions in partition.pairs().filter_map(|vertices| open.classes(vertices)) {
        classes::pair_off(&classes, positions, &mut matching);
    }
    Ok(matching)
}

/// Splits the cells until each is one pair.
fn individualise(partition: &mut Partition<'_>, meter: &mut Meter<'_>) -> Result<(), Stop> {
    let names = || ReasonKind::Names.because("any isomorphism would match two different real IDs");
    if !partition.names_fit() {
        return Err(names());
    }
    let start = partition.mark();
    if search(partition, Strategy::Dive, meter)? == Verdict::Found {
        return Ok(());
    }
    partition.undo(start);
    if search(partition, Strategy::ByComponents, meter)? == Verdict::NotFound {
        let text =
            "the pedigrees are alike around each individual, but every way to match them fails";
        return Err(ReasonKind::Search.because(text));
    }
    if partition.names_fit() {
        return Ok(());
    }
    partition.undo(start);
    match search(partition, Strategy::Exhaustive, meter)? {
        Verdict::Found => Ok(()),
        Verdict::NotFound => Err(names()),
    }
}

/// The plainest evidence at hand, given that `side` has more individuals like this one.
fn no_counterpart(pair: &Pair<'_>, side: Side, individual: Individual) -> Stop {
    check_degrees(pair).err().unwrap_or_else(|| {
        let id = pair.pedigree(side).id(individual);
        ReasonKind::Surroundings.because(format!(
            "following parents and children outwards from {id:?} in {side:?} gives a pattern \
             that is rarer or absent in the other pedigree"
        ))
    })
}

#[cfg(test)]
mod tests {
    use ped_testkit::{random_pedigree, renamed, rewired, rng};

    use super::*;

    /// With no hashing every colour collides, which may cost time but never the answer.
    #[test]
    fn the_answer_does_not_rest_on_the_hashes() {
        let budget = Budget::unlimited();
        for seed in 0..5000 {
            let rng = &mut rng(seed);
            let a = random_pedigree(rng, seed as usize % 30);
            let other = rewired(rng, &a, 0.04);
            let b = renamed(rng, &other, "x", |i| seed % 2 == 0 && i.index() % 7 == 0);
            let pair = Pair::new(&a, &b);
            let [plain, hashed] =
                [0, HASH_ROUNDS].map(|n| find(&pair, n, &mut Meter::new(&budget)));
            assert_eq!(plain.is_ok(), hashed.is_ok(), "seed {seed}");
            assert!(plain.iter().all(|matching| pair.distance(matching) == Ok(0)), "seed {seed}");
        }
    }
}
