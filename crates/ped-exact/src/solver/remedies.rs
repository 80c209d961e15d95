//! The remedies for a gap that rounds no longer close, in the order in which they are tried.
//!
//! To add one, write when it applies in [`symptoms`] and what it does in [`actions`], and list it
//! here. The tests then demand that small pairs reach it.

mod actions;
mod symptoms;

pub(super) use actions::{Memory, search_before_pricing};
pub(super) use symptoms::lacks_labels;

use super::schedule::{End, Schedule, Sharing};
use symptoms::{has_hope, is_blind, is_fractional};

/// One thing to try.
pub(super) struct Remedy {
    /// Its name in the statistics.
    pub(super) name: &'static str,
    pub(super) applies: fn(&Schedule<'_, '_>) -> bool,
    /// Whether, if it applies, it is used even between brisk rounds.
    pub(super) is_urgent: fn(&Schedule<'_, '_>) -> bool,
    /// Says whether it has given rounds something new to work on.
    pub(super) apply: fn(&mut Schedule<'_, '_>) -> Result<bool, End>,
}

/// Cheap and likely ones come first.
pub(super) static REMEDIES: [Remedy; 13] = [
    // A tiny pair needs no wildcards, and is quicker without them.
    Remedy {
        name: "all pairs",
        applies: symptoms::wants_all_pairs,
        is_urgent: symptoms::is_slow,
        apply: actions::name_all_pairs,
    },
    // Where no label reaches, wildcards match whole regions link by link.
    Remedy {
        name: "landmarks",
        applies: symptoms::wants_landmarks,
        is_urgent: |_| true,
        apply: actions::appoint_landmarks,
    },
    // The gap may be the matching's fault, and shaking it is cheaper than anything below.
    Remedy {
        name: "local search",
        applies: |schedule| has_hope(schedule) && schedule.standing.run.tuning.shortcuts,
        is_urgent: |_| false,
        apply: actions::search_locally,
    },
    // A loose piece may fit far away, where growing it node by node would never take it.
    Remedy {
        name: "relocation",
        applies: symptoms::wants_relocation,
        is_urgent: |_| false,
        apply: actions::relocate,
    },
    // Loose pieces may gain only by changing places all at once. Among themselves that is quickly
    // settled, whereas in the whole they have countless other places that gain nothing.
    Remedy {
        name: "excerpt",
        applies: symptoms::wants_excerpt,
        is_urgent: |_| false,
        apply: actions::solve_excerpts,
    },
    // Where it is cheap, branching comes before credit. It leaves few who need any.
    Remedy {
        name: "early branching",
        applies: symptoms::wants_early_branching,
        is_urgent: |_| false,
        apply: actions::branch,
    },
    // Loose pieces gain through hubs. Either they do fit somewhere, or they deserve credit.
    Remedy {
        name: "credit",
        applies: symptoms::wants_credit,
        is_urgent: |_| false,
        apply: actions::grant_credit,
    },
    // The candidates may hold a better matching, which the fractional solution blurs with its ties.
    Remedy {
        name: "rounding",
        applies: |schedule| has_hope(schedule) && is_fractional(schedule) && !is_blind(schedule),
        is_urgent: |_| false,
        apply: actions::round_off,
    },
    // The relaxation itself may gain by matching pairs in part.
    Remedy {
        name: "branching",
        applies: symptoms::wants_branching,
        is_urgent: |_| false,
        apply: actions::branch,
    },
    // In a small pair, siblings and mates that can stand in for one another defeat plain branching.
    Remedy {
        name: "couples",
        applies: symptoms::wants_couples,
        is_urgent: |_| false,
        apply: actions::search_couples,
    },
    // Small loose pieces have too many equals to earn credit. But they cannot all be taken apart
    // into single links, since the other side has few of those to spare.
    Remedy {
        name: "sharing by child",
        applies: symptoms::wants_sharing_by_child,
        is_urgent: |_| false,
        apply: actions::share_by_child,
    },
    // A side that pays nothing for far links wastes nothing, so nobody earns credit against it.
    Remedy {
        name: "even sharing",
        applies: symptoms::wants_even_sharing,
        is_urgent: |_| false,
        apply: |_| Err(End::Restart(Sharing::Even)),
    },
    // The prices that must change may lie further off, or need longer to settle.
    Remedy {
        name: "wide round",
        applies: |schedule| has_hope(schedule) && schedule.fruitless > 0,
        is_urgent: |_| false,
        apply: actions::widen,
    },
];
