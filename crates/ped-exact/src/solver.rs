//! Experimental driver.
use crate::{knob, program::*, relaxation::*};
use ped_core::{Budget, Pair, Solution};
use ped_heuristic::internal::*;
use rayon::prelude::*;

pub(crate) fn solve(pair: &Pair<'_>, seed: u64, budget: &Budget) -> Solution {
    let t0 = std::time::Instant::now();
    let log = knob("LOG", 0.0) > 0.0;
    let problem = Problem::new(pair);
    if log {
        eprintln!("{:.4?} problem", t0.elapsed());
    }
    let mut search = Search::new(&problem, seed, budget);
    let dist = |s: &Search| pair.edge_count() - 2 * s.pairing().kept();
    if log {
        eprintln!("{:.4?} construct {}", t0.elapsed(), dist(&search));
    }
    let focus = search.dissatisfied();
    search.anneal(&focus, knob("PASSES", 4.0) as usize, knob("HEAT", 0.0) as f32);
    if log {
        eprintln!("{:.4?} anneal {} focus {}", t0.elapsed(), dist(&search), focus.len());
    }
    for i in 0..knob("SHAKES", 0.0) as usize {
        let focus = search.dissatisfied();
        search.shake(&focus);
        if log && (i + 1).is_power_of_two() {
            eprintln!("{:.4?} shake {i} {}", t0.elapsed(), dist(&search));
        }
    }
    let mut most = usize::MAX;
    (|| -> Option<()> {
        let mut relaxation = Relaxation::around(
            &problem,
            search.pairing(),
            [(UNIT as f64 * knob("FAR", 0.5)) as i64; 4],
            3,
            budget,
        )?;
        if knob("DENSE", 0.0) > 0.0 {
            for a in problem.free(A) {
                relaxation.name_all(A, a, usize::MAX, &mut Vec::new());
            }
        }
        if log {
            eprintln!("{:.4?} start", t0.elapsed());
        }
        let mut ledger = Ledger::new(&relaxation, search.pairing(), budget)?;
        let mut radius = 1;
        for _round in 0..knob("ROUNDS", 20.0) as usize {
            let gap = ledger.bound() as f64 / UNIT as f64 - search.pairing().kept() as f64;
            most = most.min((ledger.bound() / UNIT as i128) as usize);
            if log {
                eprintln!("{:.4?} dist {} gap {gap:.3}", t0.elapsed(), dist(&search));
            }
            if most <= search.pairing().kept() {
                break;
            }
            let troubled = ledger.troubled(UNIT / 4);
            let region = relaxation.region(search.pairing(), &troubled, radius);
            let owners = relaxation.owners_near(region.members());
            let (mut parts, _) = relaxation.extract(search.pairing(), &region, &owners, budget)?;
            let size: usize = parts.iter().map(|p| p.program.size()).sum();
            let t1 = t0.elapsed();
            let outcomes: Vec<_> = parts
                .par_iter_mut()
                .map(|part| {
                    let slack =
                        (0.5 * UNIT as f64 * part.program.size() as f64 / size as f64) as i64;
                    part.descent.run(
                        &part.program,
                        part.target + slack,
                        knob("TOL", 1e-5),
                        knob("SWEEPS", 50.0) as usize * part.program.size(),
                        &mut Pace::new(budget),
                    )
                })
                .collect();
            let t2 = t0.elapsed();
            let mut usage = Usage::default();
            for (part, &outcome) in parts.iter().zip(&outcomes) {
                relaxation.store(part);
                if outcome != Outcome::Reached {
                    usage.add(part);
                }
            }
            let mut changed = region.members().to_vec();
            let before = changed.len();
            relaxation.name_wanted(&usage, 50_000_000, &mut changed);
            let added = (changed.len() - before) / 2;
            usage.pairs.retain(|&(_, [a, b])| search.pairing().mate(A, a) != b);
            usage.pairs.sort_by(|x, y| y.0.total_cmp(&x.0));
            let pairs: Vec<_> =
                usage.pairs.iter().filter(|p| p.0 > 0.4).map(|p| (p.1[0], p.1[1])).collect();
            for (a, old) in search.adopt(&usage.wild_nodes, &pairs) {
                let b = search.pairing().mate(A, a);
                changed.push((A, a));
                if old != NONE {
                    changed.push((B, old));
                }
                if b != NONE {
                    changed.push((B, b));
                    relaxation.add_candidate(a, b);
                }
            }
            let far = [A, B]
                .map(|s| usage.far_halves.iter().filter(|h| h.1 == s).map(|h| h.0).sum::<f32>());
            if log {
                eprintln!(
                    "    troubled {} r{radius} region {} parts {} size {size} largest {} | extract@{t1:.3?} lp@{t2:.3?} work {:.1} solved {} unfinished {} | added {added} frac {} far {far:?} fam {}",
                    troubled.len(),
                    region.members().len(),
                    parts.len(),
                    parts.iter().map(|p| p.program.size()).max().unwrap_or(0),
                    parts.iter().map(|p| p.descent.work).sum::<usize>() as f64 / size as f64,
                    outcomes.iter().filter(|&&o| o == Outcome::Solved).count(),
                    outcomes.iter().filter(|&&o| o == Outcome::Unfinished).count(),
                    usage.fractional,
                    usage.family_halves.len()
                );
            }
            ledger.update(
                &relaxation,
                search.pairing(),
                &relaxation.owners_near(&changed),
                budget,
            )?;
            let new_gap = ledger.bound() as f64 / UNIT as f64 - search.pairing().kept() as f64;
            if new_gap > 0.6 * gap {
                radius += 1;
            }
        }
        Some(())
    })();
    let solution = Solution::new(pair, problem.matching(search.pairing()), "auto").unwrap();
    solution.with_lower_bound(pair.edge_count().saturating_sub(most.saturating_mul(2)))
}
