//! The terminal as the host of a job: its messages, Ctrl-C and live progress.

mod interrupt;
mod status;

pub(crate) use interrupt::{INTERRUPTED_EXIT, handle_interrupts};
pub(crate) use status::Status;

use std::num::NonZeroUsize;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::Context;
use ped_io::Severity;
use ped_job::{Control, ControlArgs, Host};

use crate::output;

static STATUS: Mutex<Option<Status>> = Mutex::new(None);

/// Standard error. While work is under way the first Ctrl-C spends its budget, where at any other
/// time it ends the program.
pub(crate) struct Terminal;

/// Starts the clock and the threads. Call it before reading, which counts towards the limit.
pub(crate) fn start(args: &ControlArgs) -> anyhow::Result<Control> {
    let control = args.start(Arc::new(Terminal));
    // Zero is one for each core. From outside the pool, each shared task would wait for a thread to wake.
    let threads = args.threads().map_or(0, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
    pool.build_global().context("cannot start the threads; try fewer with --threads")?;
    Ok(control)
}

impl Host for Terminal {
    fn tell(&self, severity: Severity, message: &str) {
        match severity {
            Severity::Note => output::note(message),
            Severity::Error => output::error(message),
            _ => output::warning(message),
        }
    }

    fn interrupt_flag(&self) -> Arc<AtomicBool> {
        interrupt::flag()
    }

    fn begin(&self, doing: &str) {
        interrupt::defer(true);
        *status() = Some(Status::doing(doing));
    }

    fn show(&self, doing: &str) {
        status().as_ref().inspect(|status| status.show(doing));
    }

    fn show_bounds(&self, doing: &str) {
        self.show(&format!("{doing} (Ctrl-C takes the best so far)"));
    }

    fn end(&self) {
        *status() = None;
        interrupt::defer(false);
    }
}

fn status() -> MutexGuard<'static, Option<Status>> {
    STATUS.lock().unwrap_or_else(PoisonError::into_inner)
}
