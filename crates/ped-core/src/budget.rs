//! When a search must stop, and who hears of its progress.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The range in which a running search has confined the edit distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// No matching has a smaller distance.
    pub lower: usize,
    /// The distance of the best matching so far.
    pub upper: usize,
}

/// Limits on a search. Clones share the same clock, flag and count.
///
/// ```
/// use std::time::Duration;
/// use ped_core::Budget;
///
/// let budget = Budget::unlimited()
///     .with_time_limit(Duration::from_secs(30))
///     .with_progress(|bounds| eprintln!("{}..{}", bounds.lower, bounds.upper));
/// assert!(!budget.is_spent());
/// ```
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Instant>,
    cancelled: Option<Arc<AtomicBool>>,
    checks_left: Option<Arc<AtomicU64>>,
    progress: Option<Arc<dyn Fn(Bounds) + Send + Sync>>,
}

impl Budget {
    /// No limit: the search runs until it has its answer.
    pub fn unlimited() -> Self {
        Self { deadline: None, cancelled: None, checks_left: None, progress: None }
    }

    /// Stops the search once `limit` has passed, counting from this call.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Stops the search once `flag` is set, for instance by a Ctrl-C handler.
    #[must_use]
    pub fn with_cancel_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancelled: Some(flag), ..self }
    }

    /// Stops the search once it has asked [`is_spent`](Self::is_spent) this many times. Unlike a
    /// time limit, this cuts a single-threaded search short at the same point on every run.
    #[must_use]
    pub fn with_check_limit(self, checks: u64) -> Self {
        Self { checks_left: Some(Arc::new(AtomicU64::new(checks))), ..self }
    }

    /// Calls `observer`, from any thread, when the search has new bounds.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Bounds) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(observer)), ..self }
    }

    /// Whether the search must stop. Once true it stays true. It reads the clock, so a tight loop
    /// should ask only every thousand steps or so.
    pub fn is_spent(&self) -> bool {
        let used_up = |left: &Arc<AtomicU64>| {
            left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err()
        };
        self.cancelled.as_ref().is_some_and(|flag| flag.load(Relaxed))
            || self.checks_left.as_ref().is_some_and(used_up)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Tells the observer, if there is one, that the distance lies in `lower..=upper`.
    pub fn report(&self, lower: usize, upper: usize) {
        if let Some(observer) = &self.progress {
            observer(Bounds { lower, upper });
        }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
