//! Writing a PLINK .fam.

use std::io::{self, Write};

use ped_core::{Individual, Pedigree, Sex};

use super::ids::Ids;
use super::is_sexed;

pub(super) fn write(
    ids: &Ids<'_>,
    out: &mut impl Write,
    losses: &mut Vec<String>,
) -> io::Result<()> {
    let pedigree = ids.pedigree;
    // PLINK looks for parents only in the child's family, so a family is a whole component.
    let families = pedigree.components();
    let roles = (!is_sexed(pedigree)).then(|| deal_roles(pedigree));
    let is_unsexed_parent = |i| pedigree.sex(i) == Sex::Unknown && !pedigree.is_leaf(i);
    if roles.is_some() && pedigree.individuals().any(is_unsexed_parent) {
        losses.push(
            "a .fam cannot hold a parent of unknown sex, so each was made a father or a mother"
                .into(),
        );
    }
    for individual in pedigree.individuals() {
        let mut parents = ids.parents(individual).map(|id| id.unwrap_or("0"));
        if let Some(roles) = &roles {
            let role = pedigree.parents(individual).map(|p| p.map(|p| roles[p.index()]));
            if matches!(role, [Some(Sex::Female), _] | [None, Some(Sex::Male)]) {
                parents.reverse();
            }
        }
        let (family, id, [father, mother]) =
            (families[individual.index()] + 1, ids.get(individual), parents);
        let sex = [1, 2, 0][pedigree.sex(individual) as usize];
        writeln!(out, "F{family} {id} {father} {mother} {sex} -9")?;
    }
    Ok(())
}

/// A sex for everyone, such that mates differ wherever that can be done.
fn deal_roles(pedigree: &Pedigree) -> Vec<Sex> {
    let mut roles: Vec<Sex> = pedigree.individuals().map(|i| pedigree.sex(i)).collect();
    let spread = |roles: &mut [Sex], mut stack: Vec<Individual>| {
        while let Some(parent) = stack.pop() {
            let other = if roles[parent.index()] == Sex::Male { Sex::Female } else { Sex::Male };
            for mate in
                pedigree.children(parent).iter().flat_map(|&c| pedigree.parents(c)).flatten()
            {
                if roles[mate.index()] == Sex::Unknown {
                    roles[mate.index()] = other;
                    stack.push(mate);
                }
            }
        }
    };
    spread(
        &mut roles,
        pedigree.individuals().filter(|&i| pedigree.sex(i) != Sex::Unknown).collect(),
    );
    for start in pedigree.individuals() {
        if roles[start.index()] == Sex::Unknown {
            roles[start.index()] = Sex::Male;
            spread(&mut roles, vec![start]);
        }
    }
    roles
}
