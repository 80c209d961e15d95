//! The exact algorithm for two generations (section 4.1).

use ped_core::{Budget, Individual, Pair, Side, Solution};

use crate::Unsupported;
use crate::assignment::{Weights, heaviest};
use crate::weights::parent_pairs;

/// The edit distance by one maximum-weight bipartite matching, in which two unlabelled parents
/// weigh the number of labelled children that they share. The paper's two graphs, one for each sex,
/// are its connected parts, unless someone of unknown sex joins them.
///
/// The paper asks for two generations with the same labelled leaves. All that the proof needs is
/// that every kept link has a labelled child, so it is enough that in *one* pedigree everyone with a
/// parent is labelled. The result is optimal unless the budget runs out; the cost is that of
/// [`heaviest`].
///
/// ```
/// use ped_core::{Budget, Pair, Pedigree, Sex};
///
/// let a = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
/// let b = Pedigree::from_rows([("kid", Some("M0001"), None, Sex::Male)])?;
/// let solution = ped_edit::two_generation::solve(&Pair::new(&a, &b), &Budget::unlimited())?;
/// assert_eq!((solution.distance(), solution.lower_bound()), (1, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(pair: &Pair<'_>, budget: &Budget) -> Result<Solution, Unsupported> {
    if let [Some(a), Some(b)] = [Side::A, Side::B].map(|side| unlabelled_child(pair, side)) {
        return Err(Unsupported::UnlabelledChildren(a.to_owned(), b.to_owned()));
    }
    let shared = pair.labels().pairs().flat_map(|(a, b)| parent_pairs(pair, a, b));
    let free = shared.filter(|&(p, _)| !pair.is_labelled(Side::A, p));
    let weights =
        Weights::new(pair.a().len(), pair.b().len(), free.map(|(p, q)| (p.index(), q.index(), 1)));

    let outcome = heaviest(&weights, budget);
    let (Ok(assignment) | Err(assignment)) = &outcome;
    let mut matching = pair.labels().clone();
    for &(p, q) in &assignment.pairs {
        matching.insert(Individual::new(p), Individual::new(q));
    }
    let solution =
        Solution::new(pair, matching, "two-generation").expect("only allowed pairs weigh");
    let distance = solution.distance();
    Ok(match outcome {
        Ok(_) => solution.with_lower_bound(distance),
        Err(_) => solution.with_note("the search was stopped before all parents were matched"),
    })
}

fn unlabelled_child<'p>(pair: &'p Pair<'_>, side: Side) -> Option<&'p str> {
    let pedigree = pair.pedigree(side);
    let child =
        pedigree.individuals().find(|&i| !pedigree.is_founder(i) && !pair.is_labelled(side, i));
    child.map(|child| pedigree.id(child))
}
