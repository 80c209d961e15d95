//! Finding the partners of one debtor that waste least, while looking at as few as possible.

use ped_search::{Graph, Node, a_first, scramble};

use super::partners::Class;
use super::territory::{Beyond, Member};
use super::waste::Meter;
use super::{Claim, Verdict};
use crate::program::Price;

/// Once enough partners waste less than this part of the claim, it is plainly undeserved.
const HOPELESS: Price = 16;
/// Wastes that differ by less than one part in this many are alike.
const ALIKE: Price = 8;
/// So many are named even if they are not loose, and no better than countless others.
const FEW_EQUALS: usize = 4;
/// A scan that could gain no more than this part of the claim is not worth its time.
const NEAR_ENOUGH: Price = 4096;

/// Judges the claim of the debtor of this number. `None` if the budget runs out.
pub(super) fn judge(meter: &mut Meter<'_>, root: usize, claim: Claim) -> Option<Verdict> {
    let (relaxation, partners) = (meter.relaxation, meter.partners);
    let member = &meter.territories.members[root];
    let mut scan = Scan { meter, member, claim, found: Vec::new(), enough: claim.amount };
    scan.meter.forget();

    let mut strangers = strangers(scan.meter, member, claim.amount);
    strangers.exceptions.sort_unstable();
    strangers.exceptions.dedup();
    strangers.exceptions.iter().try_for_each(|&partner| scan.try_partner(partner))?;

    let mut waste = strangers.waste;
    if waste < scan.enough - claim.amount / NEAR_ENOUGH {
        let kind = relaxation.instance.graphs[claim.side].kind(claim.node);
        let floor = |class: &Class| {
            member.stake + member.profile.mismatch(&class.profile).iter().sum::<Price>()
        };
        let fitting = partners.classes.iter().filter(|class| Graph::kinds_fit(kind, class.kind));
        let mut classes: Vec<_> = fitting.map(|class| (floor(class), class)).collect();
        // Of partners that waste the same, the first found are named, and loose ones are the best.
        classes.sort_by_key(|&(floor, class)| (!class.is_loose, floor + class.nodes[0].0));
        scan.meter.count(partners.classes.len())?;
        classes.into_iter().try_for_each(|(floor, class)| scan.try_class(floor, class))?;
        waste = if scan.is_hopeless() { waste } else { claim.amount };
    }
    let waste = waste.min(scan.found.first().map_or(claim.amount, |found| found.0));
    let (others, is_hopeless, mut pairs) = (scan.enough, scan.is_hopeless(), Vec::new());
    for (place, &(waste, partner)) in scan.found.iter().enumerate().take(claim.witnesses) {
        let stands_out =
            others == claim.amount || waste < others - others / ALIKE - claim.amount / HOPELESS;
        // Naming some of many equals raises no credit, but they may improve the matching.
        let is_loose = relaxation.debtors.is_loose(claim.side.other(), partner);
        if stands_out || (is_hopeless && (is_loose || place < FEW_EQUALS)) {
            pairs.extend(scan.meter.witness(member, partner, claim.amount));
        }
    }
    Some(Verdict { claim, waste, others, pairs })
}

struct Scan<'s, 't> {
    meter: &'s mut Meter<'t>,
    member: &'t Member,
    claim: Claim,
    /// The few partners with least waste so far, in order.
    found: Vec<(Price, Node)>,
    /// A partner that wastes this much is of no interest.
    enough: Price,
}

impl Scan<'_, '_> {
    fn is_hopeless(&self) -> bool {
        self.enough <= self.claim.amount / HOPELESS
    }

    /// Tries those of a class whose stake, on top of `floor`, leaves them a chance.
    fn try_class(&mut self, floor: Price, class: &Class) -> Option<()> {
        let has_chance =
            |stake: Price, enough| (floor + stake) >> u8::from(class.is_claimed) < enough;
        let count = class.nodes.partition_point(|&(stake, _)| has_chance(stake, self.enough));
        // Each debtor starts elsewhere, so that they do not all ask for the same few of equals.
        let chance =
            scramble(u64::from(self.claim.node) << 32 | self.meter.relaxation.size() as u64);
        let (before, after) = class.nodes[..count].split_at(chance as usize % count.max(1));
        for &(stake, partner) in after.iter().chain(before) {
            if self.is_hopeless() {
                break;
            } else if has_chance(stake, self.enough) {
                self.try_partner(partner)?;
            }
        }
        Some(())
    }

    fn try_partner(&mut self, partner: Node) -> Option<()> {
        let (relaxation, room) = (self.meter.relaxation, self.claim.witnesses.max(1));
        let [a, b] = a_first(self.claim.side, self.claim.node, partner);
        if relaxation.instance.fits(a, b) && self.enough > 0 {
            let waste = self.meter.least_waste(self.member, partner, self.enough);
            if waste < self.enough
                && relaxation.candidates.find(a, b).is_none()
                && self.found.iter().all(|found| found.1 != partner)
            {
                self.found
                    .insert(self.found.partition_point(|found| found.0 <= waste), (waste, partner));
                self.found.truncate(room);
                self.enough = self.found.get(room - 1).map_or(self.enough, |last| last.0);
            }
        }
        self.meter.count(1)
    }
}

/// What a member and those below it waste with any partner but a few.
struct Strangers {
    waste: Price,
    /// The partners that are near the same labels or candidates, some more than once. They include
    /// all who share a label with the member itself.
    exceptions: Vec<Node>,
}

/// A territory that is tied to a label or a candidate somewhere wastes that tie, unless it lies
/// beside it. That rules out nearly everyone without a look.
fn strangers(meter: &mut Meter<'_>, member: &Member, enough: Price) -> Strangers {
    let (relaxation, territories, side) = (meter.relaxation, meter.territories, meter.side);
    let graph = &relaxation.instance.graphs[side.other()];
    let beside = |node, is_up| if is_up { graph.free_children(node) } else { graph.parents(node) };
    let half = u8::from(territories.is_contested);
    let sharing =
        territories.label_links(member).iter().map(|link| beside(link.to, link.group.is_up()));
    let mut all =
        Strangers { waste: member.stake >> half, exceptions: sharing.flatten().copied().collect() };
    let mut ties = Vec::new();
    for branch in territories.branches(member).iter().filter(|_| all.waste < enough) {
        let (link, loss) = (branch.link, branch.loss >> half);
        let mut beyond = match branch.beyond {
            Beyond::Member(next) if loss > 0 => {
                strangers(meter, &territories.members[next], enough.min(loss))
            }
            Beyond::Rim(parts) | Beyond::Sire(parts, _) => {
                Strangers { waste: (branch.surplus >> half) / parts, exceptions: Vec::new() }
            }
            _ => continue,
        };
        let worth = link.worth() + relaxation.bonuses.most_of_link(side.other());
        let above_worth = (link.near() + link.far() - worth).max(0) >> half;
        let waste = loss.min(above_worth + beyond.waste);
        if waste > enough / NEAR_ENOUGH {
            let candidates = relaxation.candidates.of(side, link.to);
            beyond.exceptions.extend(candidates.map(|pair| pair.nodes[side.other()]));
            beyond.exceptions.retain(|&node| relaxation.instance.is_free(node));
            beyond.exceptions.sort_unstable();
            beyond.exceptions.dedup();
            let near = beyond.exceptions.iter().flat_map(|&node| beside(node, link.group.is_up()));
            ties.push(Strangers { waste, exceptions: near.copied().collect() });
        }
    }
    ties.sort_by_key(|tie| tie.exceptions.len());
    for tie in ties {
        meter.count(tie.exceptions.len() / 8);
        if all.waste < enough && tie.exceptions.len() <= graph.len() / 4 {
            all.waste += tie.waste;
            all.exceptions.extend(tie.exceptions);
        }
    }
    all
}
