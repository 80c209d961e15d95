//! Asks each question of isomorphism about two small reconstructions of one family.

use ped_core::{Budget, Pair, Pedigree, Sex};
use ped_iso::{Outcome, isomorphism, leaf_labelled, sub_isomorphism};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let pup = |id, sire, dam| (id, Some(sire), Some(dam), Sex::Female);
    let truth = Pedigree::from_rows([pup("ada", "rex", "bella"), pup("bea", "rex", "luna")])?;
    let right = Pedigree::from_rows([pup("ada", "M0001", "F0002"), pup("bea", "M0001", "F0001")])?;
    let wrong = Pedigree::from_rows([pup("ada", "M0001", "F0001"), pup("bea", "M0002", "F0001")])?;
    let trio = Pedigree::from_rows([pup("3", "1", "2")])?;

    let budget = Budget::unlimited();
    let pair = Pair::new(&truth, &right);
    show("by gender topological sort", &pair, leaf_labelled::isomorphism(&pair, &budget)?);
    let pair = Pair::new(&truth, &wrong);
    show("by the general test", &pair, isomorphism(&pair, &budget));
    let pair = Pair::new(&trio, &truth);
    show("as a sub-pedigree, without labels", &pair, sub_isomorphism(&pair, &budget));
    Ok(())
}

fn show(question: &str, pair: &Pair<'_>, outcome: Outcome) {
    match outcome {
        Outcome::Isomorphic(matching) => {
            let ids = matching.pairs().map(|(a, b)| (pair.a().id(a), pair.b().id(b)));
            println!("{question}: yes, {:?}", ids.collect::<Vec<_>>());
        }
        Outcome::NotIsomorphic(reason) => println!("{question}: no, {reason}"),
        Outcome::Undecided => println!("{question}: undecided"),
    }
}
