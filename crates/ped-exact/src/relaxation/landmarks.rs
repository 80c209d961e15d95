//! Landmarks: debtors that do the work of labels where there are none.
//!
//! Without labels, wildcards can match everyone link by link and lose nothing. But a node with many
//! relatives has surroundings that no stranger shares, and so deserves credit. Enough such nodes
//! near the differences pay for them, as links to labels would.

use std::cmp::Reverse;

use ped_core::Budget;
use ped_search::{A, Node, Pairing, Side, scramble};

use super::Relaxation;
use super::pricing::Claim;
use crate::program::{Price, UNIT};

/// The side that has the landmarks. Debts pass freely between partners, and credit is halved where
/// the territories of both sides meet, so one side is better than two.
pub(crate) const LANDMARK_SIDE: Side = A;

/// Landmarks lie within this many links of a gap, so that debts have no long way to go.
const NEAR: usize = 3;
/// The landmarks together look for this many times the gap: not all find it, nor can all be drawn on.
const CREDIT_PER_GAP: f64 = 4.0;
/// Each looks for one or two edges, and one more for every so many links. The search grows steeply
/// with the amount.
const LINKS_PER_EDGE: Price = 8;

impl Relaxation<'_> {
    /// Makes debtors of up to `count` well-connected nodes near `troubled`, who have a gap of `gap`
    /// edges. Each gets the credit that it is measured to deserve. Returns their credit in all, and
    /// the work done.
    pub(crate) fn appoint_landmarks(
        &mut self,
        best: &Pairing<'_>,
        troubled: &[(Side, Node)],
        gap: f64,
        count: usize,
        budget: &Budget,
    ) -> Option<(Price, usize)> {
        let (side, graph) = (LANDMARK_SIDE, &self.instance.graphs[LANDMARK_SIDE]);
        let near = self.region(best, troubled, NEAR, usize::MAX);
        let mut nodes: Vec<Node> =
            self.instance.free(side).filter(|&node| near.contains(side, node)).collect();
        // A sire does more on the rim of many territories, unless it may pay for the gap by itself.
        let by_links = |node| graph.degree(node) as Price / LINKS_PER_EDGE;
        nodes.retain(|&node| {
            graph.degree(node) > 1 && (!self.is_sire(side, node) || by_links(node) as f64 > gap)
        });
        nodes.sort_by_cached_key(|&node| (Reverse(graph.degree(node)), scramble(node.into())));
        let (mut is_taken, mut claims) = (vec![false; graph.len()], Vec::new());
        for node in nodes {
            if claims.len() < count && !is_taken[node] {
                self.take_surroundings(node, &mut is_taken);
                let amount = UNIT * by_links(node);
                claims.push(Claim {
                    side,
                    node,
                    amount,
                    reach: self.tuning.territory,
                    witnesses: 0,
                });
            }
        }
        let each = (CREDIT_PER_GAP * gap / claims.len().max(1) as f64).clamp(1.0, 2.0);
        claims.iter_mut().for_each(|claim| claim.amount += (each * UNIT as f64) as Price);
        let certificate = self.price_claims(&claims, budget)?;
        let deserving = || certificate.verdicts.iter().filter(|verdict| verdict.waste > 0);
        deserving().for_each(|verdict| self.set_credit(&verdict.claim, verdict.waste));
        Some((deserving().map(|verdict| verdict.waste).sum(), certificate.work))
    }

    /// Keeps other landmarks off the nearest third of a territory.
    fn take_surroundings(&self, node: Node, is_taken: &mut [bool]) {
        let (graph, room) = (&self.instance.graphs[LANDMARK_SIDE], self.tuning.territory / 3);
        let (mut taken, mut next) = (vec![node], 0);
        is_taken[node.index()] = true;
        while let Some(&inner) = taken.get(next).filter(|_| taken.len() < room) {
            let ordinary =
                graph.neighbours(inner).filter(|&near| self.is_ordinary(LANDMARK_SIDE, near));
            taken.extend(
                ordinary
                    .filter(|&near| !std::mem::replace(&mut is_taken[near.index()], true))
                    .take(room),
            );
            next += 1;
        }
    }
}
