//! Asking the budget often enough, and no more.

use ped_core::Budget;

use crate::outcome::Stop;

/// About a millisecond of work at worst.
const STEPS_BETWEEN_CHECKS: usize = 1 << 14;

pub(crate) struct Meter<'b> {
    budget: &'b Budget,
    steps: usize,
}

impl<'b> Meter<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Self {
        Self { budget, steps: 0 }
    }

    /// Counts work done, and fails once the budget is spent.
    #[inline]
    pub(crate) fn tick(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps += steps;
        if self.steps >= STEPS_BETWEEN_CHECKS {
            self.steps = 0;
            if self.budget.is_spent() {
                return Err(Stop::Spent);
            }
        }
        Ok(())
    }
}
