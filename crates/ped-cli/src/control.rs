//! Time limit, threads, Ctrl-C and live progress.

mod interrupt;
mod status;

pub(crate) use interrupt::{INTERRUPTED_EXIT, handle_interrupts};
pub(crate) use status::Status;

use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use anyhow::Context;
use ped_core::Budget;

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Time and threads")]
pub(crate) struct ControlArgs {
    /// Stop searching after this long and give the best answer so far ("inf" for no limit)
    #[arg(long, value_name = "SECONDS", default_value = "30", allow_negative_numbers = true)]
    #[arg(value_parser = parse_seconds)]
    time_limit: Duration,

    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_threads)]
    threads: Option<NonZeroUsize>,
}

/// A running command's clock.
pub(crate) struct Control {
    started: Instant,
    time_limit: Duration,
}

impl ControlArgs {
    /// Starts the clock and the threads. Call it before reading, which counts towards the limit.
    pub(crate) fn start(&self) -> anyhow::Result<Control> {
        let started = Instant::now();
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
            pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
        }
        Ok(Control { started, time_limit: self.time_limit })
    }
}

impl Control {
    /// Runs `search` on the time that is left, showing its bounds on a terminal. Meanwhile Ctrl-C
    /// spends the budget, where at any other time it ends the program.
    pub(crate) fn search<T>(&self, search: impl FnOnce(&Budget) -> T) -> T {
        let status = Status::searching();
        let left = self.time_limit.saturating_sub(self.started.elapsed());
        let budget = status.follow(cancellable().with_time_limit(left));
        interrupt::deferred(|| search(&budget))
    }

    /// Runs `searches`, each of which takes a [`fresh_budget`](Self::fresh_budget). Meanwhile
    /// Ctrl-C spends all their budgets.
    pub(crate) fn search_many<T>(&self, searches: impl FnOnce() -> T) -> T {
        interrupt::deferred(searches)
    }

    /// The whole time limit, counting from now.
    pub(crate) fn fresh_budget(&self) -> Budget {
        cancellable().with_time_limit(self.time_limit)
    }

    /// Whether the user has cut a search short with Ctrl-C.
    pub(crate) fn was_interrupted(&self) -> bool {
        interrupt::happened()
    }

    /// Whether the time limit has passed.
    pub(crate) fn is_out_of_time(&self) -> bool {
        self.started.elapsed() >= self.time_limit
    }
}

fn cancellable() -> Budget {
    Budget::unlimited().with_cancel_flag(interrupt::flag())
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds.abs()).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, 0 or more"),
    }
}

fn parse_threads(text: &str) -> Result<NonZeroUsize, String> {
    const MOST: usize = 1024;
    let threads = text.parse().ok().filter(|threads: &NonZeroUsize| threads.get() <= MOST);
    threads.ok_or_else(|| format!("expected a whole number from 1 to {MOST}"))
}
