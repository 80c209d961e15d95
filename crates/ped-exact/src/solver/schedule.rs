//! What to try next. Cheap local rounds come first; each round that stalls calls for more.

use ped_heuristic::internal::{A, B, Node};

use super::dual::Dual;
use super::round::{self, Effort, Findings};
use super::{Standing, Tuning};
use crate::program::UNIT;
use crate::relaxation::{FAR_CLASSES, FarClasses, FarPrices, MAX_NODES};

/// A round stalls if it leaves more than this share of the gap, and improves neither bound.
const STALLED: f64 = 0.8;
/// The work allowed for the first attempt at branching. It doubles with each further one.
const FIRST_BRANCHING: usize = 1 << 22;

/// Works until the bounds meet or the budget is spent.
pub(super) fn run(standing: &mut Standing<'_>, tuning: Tuning) -> Option<()> {
    standing.carry_on()?;
    if tuning.shortcuts {
        standing.search.polish();
        standing.carry_on()?;
    }
    if standing.problem.size() > MAX_NODES {
        return None;
    }
    let classes = FarClasses::new(standing.problem);
    let far_prices = classes.prices_for(standing.problem, standing.best());
    let dual = Dual::new(standing, far_prices, tuning)?;
    let mut schedule = Schedule { standing, dual, tuning, classes, stalls: 0, restarts: 0 };
    (0..).try_for_each(|turn| schedule.step(turn))
}

struct Schedule<'s, 'p> {
    standing: &'s mut Standing<'p>,
    dual: Dual<'p>,
    tuning: Tuning,
    classes: FarClasses,
    stalls: usize,
    restarts: usize,
}

impl Schedule<'_, '_> {
    fn step(&mut self, turn: usize) -> Option<()> {
        if self.dual.relaxation.is_overgrown() {
            self.dual = Dual::new(self.standing, self.dual.relaxation.far_prices(), self.tuning)?;
        }
        let (gap, kept) = (self.dual.gap(self.standing), self.standing.kept());
        let effort = self.effort(turn);
        let findings = round::run(self.standing, &mut self.dual, effort, self.tuning)?;
        let left = self.dual.gap(self.standing) / gap;
        if self.wants_all_pairs(&findings, turn, left) {
            self.standing.problem.free(A).for_each(|node| self.dual.relaxation.name_all(A, node));
            self.stalls = 0;
            return self.dual.audit(self.standing);
        }
        if left < STALLED || self.standing.kept() > kept {
            return Some(());
        }
        self.stalls += 1;
        if self.tuning.shortcuts {
            self.search_harder(&findings)?;
        }
        if self.stalls.is_multiple_of(3) && !findings.usage.far_links.is_empty() {
            self.tighten_far_links(&findings)?;
        }
        Some(())
    }

    /// Branching, which needs small parts, takes turns with ever wider regions.
    fn effort(&self, turn: usize) -> Effort {
        let stalls = self.stalls;
        let branches = stalls % 2 == 1;
        Effort {
            radius: if branches { 2 + stalls / 4 } else { 1 + stalls },
            sweeps: self.tuning.sweeps * (1 + stalls.min(8)),
            branching: branches.then(|| FIRST_BRANCHING.saturating_mul(1 << (stalls / 2).min(30))),
            turn,
        }
    }

    /// Whether the pair is small, and its wildcards are not about to be priced out.
    fn wants_all_pairs(&self, findings: &Findings, turn: usize, gap_left: f64) -> bool {
        let (problem, usage) = (self.standing.problem, &findings.usage);
        let few =
            problem.free(A).len().saturating_mul(problem.free(B).len()) <= self.tuning.few_pairs;
        let mostly_wild = usage.wild_nodes.len() > problem.free(A).len();
        few && !usage.far_links.is_empty() && (mostly_wild || (turn >= 1 && gap_left > 0.4))
    }

    /// Local search, for about as long as the last round took, and longer while it pays.
    fn search_harder(&mut self, findings: &Findings) -> Option<()> {
        let search = &mut self.standing.search;
        let mut moves = search.rematch_adrift(&findings.usage.wild_nodes, self.stalls.min(8));
        let troubled = self.dual.ledger.troubled(UNIT / 4);
        moves.extend(
            search.persevere(&troubled, findings.work / crate::knob("SHARE", 4.0) as usize),
        );
        self.dual.follow(self.standing, moves);
        self.dual.audit(self.standing)
    }

    /// Links matched far from everything named keep the gap open. If there is room, name all the
    /// pairs of the nodes that use them. If not, try sharing their cost differently.
    fn tighten_far_links(&mut self, findings: &Findings) -> Option<()> {
        let problem = self.standing.problem;
        let links = &findings.usage.far_links;
        let users = [A, B].map(|side| {
            let mut children: Vec<Node> =
                links.iter().filter(|link| link.side == side).map(|link| link.child).collect();
            children.sort_unstable();
            children.dedup();
            children
        });
        let side =
            if users[B].is_empty() || (!users[A].is_empty() && users[A].len() <= users[B].len()) {
                A
            } else {
                B
            };
        let relaxation = &mut self.dual.relaxation;
        if findings.covered_everyone
            && relaxation.can_afford(users[side].len() * problem.free(1 - side).len())
        {
            users[side].iter().for_each(|&node| relaxation.name_all(side, node));
            return self.dual.audit(self.standing);
        }
        let mut surplus_in_a = [0.0; FAR_CLASSES];
        for link in links {
            let class = self.classes.of(problem, link.side, link.parent, link.child);
            surplus_in_a[class] += if link.side == A { link.amount } else { -link.amount };
        }
        let (old, step) = (relaxation.far_prices(), UNIT >> (1 + self.restarts).min(20));
        let new: FarPrices = std::array::from_fn(|class| {
            (old[class] + step * (surplus_in_a[class].round().clamp(-1.0, 1.0) as i64))
                .clamp(0, UNIT)
        });
        if new != old && self.restarts < 4 {
            self.restarts += 1;
            self.stalls = 0;
            self.dual = Dual::new(self.standing, new, self.tuning)?;
        }
        Some(())
    }
}
