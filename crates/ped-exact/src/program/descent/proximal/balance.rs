//! The change of price at which one row balances.

use super::{Entry, TOLERANCE, Variable, larger, positive, sign};

/// From this many entries on, one Newton step is too poor a guess.
const LONG_ROW: usize = 12;
/// A long row is balanced once this share of its excess is left, or after this many tries.
const BALANCED: f64 = 0.2;
const MAX_PROBES: usize = 12;

/// A Newton step towards the price at which the row balances, or `None` if it is in order.
#[inline]
pub(super) fn price_change(
    variables: &[Variable],
    entries: &[Entry],
    limit: u8,
    price: f64,
) -> Option<f64> {
    if entries.len() >= LONG_ROW {
        return balancing_change(variables, entries, limit, price);
    }
    let (mut excess, mut slope) = (-f64::from(limit), 0.0);
    // Of the takers that are at zero: the largest step, and the pull that is nearest to zero.
    let (mut idle_step, mut idle_pull) = (0.0, f64::NEG_INFINITY);
    for &entry in entries {
        let Variable { pull, step } = variables[entry.index()];
        let responds = (pull > 0.0) | entry.is_provider();
        excess += sign(entry) * positive(pull);
        slope += if responds { step } else { 0.0 };
        idle_step = larger(idle_step, if responds { 0.0 } else { step });
        idle_pull = larger(idle_pull, if responds { f64::NEG_INFINITY } else { pull });
    }
    if excess > TOLERANCE {
        Some(excess / slope)
    } else if excess < -TOLERANCE && price > 0.0 {
        // A falling price may wake a taker, which then fills the room sooner.
        let with_waking = (excess + idle_pull) / (slope + idle_step);
        Some(larger(larger(excess / slope, with_waking), -price))
    } else {
        None
    }
}

/// The same for a long row, in which many variables wake or fall to zero along the way. Its excess
/// is piecewise linear and falls with the price, so Newton's method is kept inside a bracket.
fn balancing_change(
    variables: &[Variable],
    entries: &[Entry],
    limit: u8,
    price: f64,
) -> Option<f64> {
    // The excess after a change, and its slope there.
    let probe = |change: f64| {
        let (mut excess, mut slope) = (-f64::from(limit), 0.0);
        for &entry in entries {
            let Variable { pull, step } = variables[entry.index()];
            let pull = pull - sign(entry) * step * change;
            excess += sign(entry) * positive(pull);
            slope += if pull > 0.0 { step } else { 0.0 };
        }
        (excess, slope)
    };
    let (first_excess, mut slope) = probe(0.0);
    if first_excess <= TOLERANCE && (first_excess >= -TOLERANCE || price <= 0.0) {
        return None;
    }
    let (mut low, mut high) = if first_excess > 0.0 { (0.0, f64::INFINITY) } else { (-price, 0.0) };
    let (mut change, mut excess) = (0.0, first_excess);
    let mut is_floor_untried = first_excess < 0.0;
    for _ in 0..MAX_PROBES {
        let newton = change + excess / larger(slope, f64::MIN_POSITIVE);
        change = if newton <= low && std::mem::take(&mut is_floor_untried) {
            low
        } else if low < newton && newton < high {
            newton
        } else {
            (low + high) / 2.0
        };
        (excess, slope) = probe(change);
        if excess.abs() <= BALANCED * first_excess.abs() || (excess < 0.0 && change == -price) {
            return Some(change);
        }
        if excess > 0.0 {
            (low, is_floor_untried) = (change, false);
        } else {
            high = change;
        }
    }
    // The end of the bracket that does not overshoot.
    Some(if first_excess > 0.0 { low } else { high })
}
