//! Branch-and-bound inside the parts of a round. The prices outside stay fixed, so the parts'
//! bounds add up.

use ped_core::Stop;
use ped_search::Pace;

use super::Standing;
use super::dual::Dual;
use super::round::settled_gap;
use crate::parallel::map_each;
use crate::program::{Fixing, Price, Verdict};
use crate::relaxation::{Part, Usage};

#[derive(Default)]
pub(super) struct Branching {
    /// What the whole solutions that seem to beat the best matching make use of.
    pub(super) usage: Usage,
    pub(super) subproblems: usize,
}

/// Branches for as long as that moves the bound. `outside` is what the rest of the relaxation adds
/// to it, and `shortfall` the undeserved credit at the parts' own prices.
pub(super) fn run(
    standing: &mut Standing<'_>,
    dual: &mut Dual<'_>,
    parts: &mut [Part],
    outside: i128,
    shortfall: i128,
    allowance: usize,
) -> Result<Branching, Stop> {
    let mut found = Branching::default();
    loop {
        let refuted = standing.worth_to_refute();
        let verdicts =
            search(standing, parts, outside + shortfall, dual.relaxation.fixing(), allowance);
        let bound =
            outside + verdicts.iter().map(|verdict| i128::from(verdict.bound)).sum::<i128>();
        if bound < refuted {
            let certificate =
                dual.relaxation.certify_branches(parts, &verdicts, standing.run.budget);
            let certificate = certificate.ok_or(Stop::Interrupted)?;
            standing.run.work += certificate.work;
            standing.bound_by(bound + certificate.shortfall());
        }
        for (part, verdict) in parts.iter().zip(verdicts) {
            standing.run.work += verdict.work;
            found.subproblems += verdict.subproblems;
            if let Some(values) = verdict.witness {
                found.usage.add(&dual.relaxation, part, values.into_iter());
            }
        }
        standing.carry_on()?;
        if refuted == standing.worth_to_refute() {
            return Ok(found);
        }
    }
}

/// Gives each part a goal, such that the bound moves if all reach theirs, and searches them.
fn search(
    standing: &Standing<'_>,
    parts: &mut [Part],
    outside: i128,
    fixing: Fixing,
    allowance: usize,
) -> Vec<Verdict> {
    let excesses: Vec<i128> = parts.iter().map(|part| part.excess().into()).collect();
    let (total, largest) = (excesses.iter().sum::<i128>(), excesses.iter().max().unwrap_or(&0));
    // One hard part is worked down an edge at a time, so that the bound moves as it goes.
    let is_one_part = total - largest < i128::from(standing.grain()) / 2;
    let refuted = if is_one_part { standing.worth_to_refute() } else { standing.worth_of_better() };
    let floor = outside + parts.iter().map(|part| i128::from(part.target)).sum::<i128>();
    let room = (refuted - 1 - floor).max(settled_gap(standing).into());
    // Parts that have next to no gap keep it, and the others share the remaining room.
    let slight = room / (4 * parts.len().max(1) as i128);
    let settled: i128 = excesses.iter().filter(|&&excess| excess <= slight).sum();
    let (budget, grain) = (standing.run.budget, standing.grain());
    map_each(parts, allowance, |part| {
        let excess = i128::from(part.excess());
        let share = |whole: i128| whole * excess / (total - settled);
        let (left, work) = if excess <= slight {
            (excess, 0)
        } else {
            (share(room - settled), share(allowance as i128))
        };
        part.branch(left as Price, grain, fixing, work as usize, &mut Pace::new(budget))
    })
}
