//! Sub-pedigree isomorphism with any labels.
//!
//! What the labels do not force is found by backtracking. A [`plan`] orders A so that each
//! individual is looked for among the relatives of one already placed, [`profile`]s rule out most
//! candidates, and a dead end jumps back to the latest choice that had a part in it.

mod plan;
mod profile;
mod search;

use ped_core::{Budget, Matching, Pair};

use crate::census::check_totals;
use crate::forced::forced_pairs;
use crate::meter::Meter;
use crate::outcome::Stop;
use crate::rules::Extent;
use crate::{Outcome, isomorphism};

/// Whether A is a sub-pedigree of B: isomorphic to some of B's individuals with *all* the links
/// among them, as the paper defines it.
///
/// This takes linear time if every leaf of A is labelled and parents differ in sex. Without labels
/// the problem is NP-hard, so give it a limited budget.
///
/// ```
/// use ped_core::{Budget, Pair, Pedigree, Sex};
/// use ped_iso::sub_isomorphism;
///
/// let trio = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
/// let son_and_mother = Pedigree::from_rows([("1", None, Some("2"), Sex::Male)])?;
/// let outcome = sub_isomorphism(&Pair::new(&son_and_mother, &trio), &Budget::unlimited());
/// assert_eq!(outcome.into_matching().unwrap().len(), 2);
/// # Ok::<(), ped_core::InvalidPedigree>(())
/// ```
pub fn sub_isomorphism(pair: &Pair<'_>, budget: &Budget) -> Outcome {
    if pair.a().len() == pair.b().len() {
        return isomorphism(pair, budget);
    }
    Outcome::of(find(pair, &mut Meter::new(budget)))
}

fn find(pair: &Pair<'_>, meter: &mut Meter<'_>) -> Result<Matching, Stop> {
    check_totals(pair, Extent::Part)?;
    let forced = forced_pairs(pair, Extent::Part, meter)?;
    if forced.len() == pair.a().len() {
        return Ok(forced);
    }
    search::extend(pair, forced, meter)
}
