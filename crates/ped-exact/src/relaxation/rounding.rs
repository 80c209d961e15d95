//! Rounding a fractional solution.

use ped_search::{Pace, scramble};

use super::Part;
use super::parts::Role;
use super::usage::USED;
use crate::program::{Price, UNIT};

/// The grains by which one nudge favours a pair. All nudges together stay well below one, so
/// that they decide ties and little else.
const NUDGE: f64 = 0.03;
const NUDGES: usize = 8;
const SWEEPS_PER_NUDGE: usize = 10;

impl Part {
    /// Pushes the solution towards a whole one of about the same worth, and returns that with the
    /// work done. The optimum often lies between many tied matchings and resembles none. So again
    /// and again each pair gains a little for the share that it has, and each wildcard loses.
    pub(crate) fn sharpened(
        &self,
        grain: Price,
        salt: u64,
        pace: &mut Pace<'_>,
    ) -> (Vec<f64>, usize) {
        let (mut descent, nudge) = (self.descent.clone(), NUDGE * (grain as f64 / UNIT as f64));
        for _ in 0..NUDGES {
            descent.nudge(|index, value| match self.columns[index].role {
                Role::Pair(_) if (USED..1.0 - USED).contains(&value) => {
                    let chance = scramble(salt << 32 | index as u64) as f64 / u64::MAX as f64;
                    nudge * (2.0 * value - 1.0 + chance)
                }
                Role::Wildcard(..) if value > USED => -nudge,
                _ => 0.0,
            });
            descent.run(&self.program, None, SWEEPS_PER_NUDGE * self.program.size(), pace);
        }
        (descent.values().collect(), descent.work() - self.descent.work())
    }
}
