//! Learning from another file which parent column holds the fathers.

use ped_core::{Individual, ParentColumns, Pedigree, Sex, Validation};

use super::Keyed;
use crate::note::Log;
use crate::rows::{Order, is_decisive};

/// How many parents are looked up. More would not change the verdict.
const PARENTS_POLLED: usize = 5000;
/// Fewer votes than this can come from an error in a reconstruction.
const VOTES_FOR_A_WARNING: usize = 4;

/// Turns round each file of unstated order that another file shows to have the mother first.
pub(super) fn settle(files: &mut [Keyed], validations: &mut [Validation]) {
    for position in 0..files.len() {
        let order = files[position].rows.order;
        if !matches!(order, Order::Assumed | Order::Tied) {
            continue;
        }
        // Files that are sure come first. Failing those, the unsure at least agree with each other.
        let is_sure =
            |other: &usize| matches!(files[*other].rows.order, Order::Known | Order::Unsexed);
        let mut guides = (0..files.len()).filter(is_sure).chain(0..position);
        let verdict = guides.find_map(|guide| {
            let [own, other] = [position, guide].map(|file| validations[file].pedigree.as_ref());
            let (is_crossed, _) = poll(own?, other?)?;
            Some((is_crossed, is_sure(&guide), files[guide].log.file.clone()))
        });
        let is_compared = files.len() > 1;
        let file = &mut files[position];
        let Some((is_crossed, is_sure, guide)) = verdict else {
            if order == Order::Assumed {
                let log = &mut file.log;
                log.guess("parent order", "father first, assumed");
                let message = "nothing says which parent is the father, so the first was assumed; \
                               --columns id,mother,father or id,father,mother settles it";
                if is_compared {
                    log.warn("parent-order", message)
                } else {
                    log.note("parent-order", message)
                };
            }
            continue;
        };
        if is_sure {
            file.rows.order = Order::Known;
        }
        if is_crossed {
            file.rows.swap_parents();
            if order == Order::Tied {
                file.rows.swap_numbered_sexes();
            }
            validations[position] = file.validate();
        }
        let reading = match (order, is_crossed) {
            (Order::Tied, false) => continue,
            (Order::Tied, true) => "parents and sex codes both reversed from the first reading",
            (_, false) => "father first",
            (_, true) => "mother first",
        };
        let log = &mut file.log;
        log.guess("parent order", format!("{reading}, to agree with {guide}"));
        log.note(
            "parent-order",
            format!("read with {reading}, to agree with {guide}; see --columns"),
        );
    }
}

/// Warns if the fathers of one file are the mothers of the other.
pub(super) fn compare((first, name): (&Pedigree, &str), pedigree: &Pedigree, log: &mut Log) {
    if pedigree.parent_columns() == ParentColumns::FatherMother
        && let Some((true, VOTES_FOR_A_WARNING..)) = poll(pedigree, first)
    {
        let message = format!(
            "its fathers are the mothers in {name}, so the parent columns of one file seem \
             swapped; see --columns"
        );
        log.warn("swapped-between-files", message);
    }
}

/// Whether `own` has the mother first by the sexes in `other`, and by how many votes; if clear.
fn poll(own: &Pedigree, other: &Pedigree) -> Option<(bool, usize)> {
    let parents: Vec<Individual> = own.individuals().filter(|&i| !own.is_leaf(i)).collect();
    let polled = || parents.iter().step_by(parents.len().div_ceil(PARENTS_POLLED).max(1));
    let counterpart = |individual| other.find(own.id(individual));
    let verdict = |sex_in_other: &dyn Fn(Individual) -> Option<Sex>| {
        let (mut straight, mut crossed) = (0, 0);
        for &parent in polled() {
            let is_first = own.parents(own.children(parent)[0])[0] == Some(parent);
            match sex_in_other(parent) {
                None | Some(Sex::Unknown) => {}
                Some(sex) if (sex == Sex::Male) == is_first => straight += 1,
                Some(_) => crossed += 1,
            }
        }
        let votes = straight.max(crossed);
        is_decisive(votes, straight.min(crossed)).then_some((crossed > straight, votes))
    };
    // A parent with a made-up name is known by its children: half-sibs have just one parent in
    // common, as has a child with one parent.
    let by_children = |parent| {
        let children: Vec<_> = own.children(parent).iter().take(8).copied().collect();
        let sole_parent = |pedigree: &Pedigree, children: &[Individual]| {
            let common =
                |p: &Individual| children.iter().all(|&c| pedigree.parents(c).contains(&Some(*p)));
            let mut shared =
                pedigree.parents(*children.first()?).into_iter().flatten().filter(common);
            shared.next().filter(|_| shared.next().is_none())
        };
        let (here, there): (Vec<_>, Vec<_>) =
            children.iter().filter_map(|&c| Some((c, counterpart(c)?))).unzip();
        sole_parent(own, &here).and(sole_parent(other, &there)).map(|parent| other.sex(parent))
    };
    verdict(&|parent| counterpart(parent).map(|i| other.sex(i))).or_else(|| verdict(&by_children))
}
