//! Working on other threads, while the caller's stays free for its interpreter.

use std::any::Any;
use std::fmt;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use ped_io::{FrameColumn, Severity};

use super::keywords::reworded;
use super::{Failure, FailureKind};
use crate::Host;

const TICK: Duration = Duration::from_millis(50);
/// Work that is over sooner shows no progress.
const QUIET_FOR: Duration = Duration::from_secs(1);
/// As on a main thread.
const STACK_BYTES: usize = 8 << 20;

/// What a piece of work came to, and what it said on the way.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reply<T> {
    /// What needs no action.
    pub notes: Vec<String>,
    /// What may make the result other than the user meant, or explain a failure.
    pub warnings: Vec<String>,
    /// The result.
    pub outcome: Result<T, Failure>,
}

/// A host that keeps what it is told, for the caller's thread to pick up.
#[derive(Default)]
struct Mailbox {
    interrupted: Arc<AtomicBool>,
    mail: Mutex<Mail>,
}

#[derive(Default)]
struct Mail {
    notes: Vec<String>,
    warnings: Vec<String>,
    doing: Option<String>,
}

/// The way from a job's threads to the caller's.
pub(super) struct Line<T>(Sender<Event<T>>, Receiver<Event<T>>);

impl<T> fmt::Debug for Line<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Line")
    }
}

enum Event<T> {
    /// The number of a column that only the caller can read, the rows wanted, and where they go.
    Wanted(usize, Range<usize>, Sender<FrameColumn>),
    Over(Result<T, Failure>),
}

impl<T: Send + 'static> Line<T> {
    pub(super) fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        Self(sender, receiver)
    }

    /// Asks the caller's thread for rows of a column. If it has left, the channel is closed.
    pub(super) fn fetcher(
        &self,
        column: usize,
    ) -> impl Fn(Range<usize>) -> Receiver<FrameColumn> + use<T> {
        let caller = self.0.clone();
        move |rows| {
            let (sender, receiver) = mpsc::channel();
            let _ = caller.send(Event::Wanted(column, rows, sender));
            receiver
        }
    }
}

/// [`serve`] for work that wants no columns.
pub(super) fn attend<T: Send + 'static, E>(
    threads: Option<NonZeroUsize>,
    work: impl FnOnce(Arc<dyn Host>) -> anyhow::Result<T> + Send + 'static,
    tick: impl FnMut(&str) -> Result<(), E>,
) -> Result<Reply<T>, E> {
    serve(Line::new(), threads, work, tick, |_, _| unreachable!("the line has no fetcher"))
}

/// Runs `work` on a pool of its own, and `tick` and `supply` here until it is over. A panic becomes a
/// failure.
///
/// The global pool would not survive a fork, which is how R and Python run things in parallel.
pub(super) fn serve<T: Send + 'static, E>(
    Line(sender, receiver): Line<T>,
    threads: Option<NonZeroUsize>,
    work: impl FnOnce(Arc<dyn Host>) -> anyhow::Result<T> + Send + 'static,
    mut tick: impl FnMut(&str) -> Result<(), E>,
    mut supply: impl FnMut(usize, Range<usize>) -> Result<FrameColumn, E>,
) -> Result<Reply<T>, E> {
    let mailbox = Arc::new(Mailbox::default());
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.map_or(0, NonZeroUsize::get))
        .stack_size(STACK_BYTES)
        .build();
    let pool = match pool {
        Ok(pool) => pool,
        Err(why) => {
            let message = format!("cannot start the threads: {why}");
            return Ok(mailbox.reply(Err(Failure::new(FailureKind::Refused, message))));
        }
    };
    let host = Arc::clone(&mailbox);
    pool.spawn(move || {
        let outcome = match catch_unwind(AssertUnwindSafe(|| work(host))) {
            Ok(outcome) => outcome.map_err(Failure::from),
            Err(panic) => Err(bug(&*panic)),
        };
        // After an interrupt nobody is waiting.
        let _ = sender.send(Event::Over(outcome));
    });

    let (started, mut shown) = (Instant::now(), String::new());
    let (mut next_tick, stop) = (started + TICK, |_: &E| mailbox.interrupted.store(true, SeqCst));
    let outcome = loop {
        match receiver.recv_timeout(next_tick.saturating_duration_since(Instant::now())) {
            Ok(Event::Over(outcome)) => break outcome,
            Ok(Event::Wanted(column, rows, reader)) => {
                let _ = reader.send(supply(column, rows).inspect_err(stop)?);
            }
            Err(RecvTimeoutError::Disconnected) => break Err(bug(&"the job was lost")),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if Instant::now() >= next_tick {
            tick(&redraw(&mut shown, mailbox.status(started.elapsed()))).inspect_err(stop)?;
            next_tick = Instant::now() + TICK;
        }
    };
    if !shown.is_empty() {
        tick(&(redraw(&mut shown, String::new()) + "\r"))?;
    }
    Ok(mailbox.reply(outcome))
}

/// The text that turns the line `shown` into `status`. Not every console knows more than `\r`.
fn redraw(shown: &mut String, status: String) -> String {
    if status == *shown {
        return String::new();
    }
    let drawing = format!("\r{status:width$}", width = shown.chars().count());
    *shown = status;
    drawing
}

fn bug(panic: &(dyn Any + Send)) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
    Failure::new(FailureKind::Bug, format!("a bug in peddiff stopped the job: {cause}"))
}

impl Mailbox {
    fn mail(&self) -> MutexGuard<'_, Mail> {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn status(&self, elapsed: Duration) -> String {
        if elapsed < QUIET_FOR {
            return String::new();
        }
        format!("{}s {}", elapsed.as_secs(), self.mail().doing.as_deref().unwrap_or("working"))
    }

    fn reply<T>(&self, outcome: Result<T, Failure>) -> Reply<T> {
        let Mail { notes, warnings, .. } = std::mem::take(&mut *self.mail());
        Reply { notes, warnings, outcome }
    }
}

impl Host for Mailbox {
    fn tell(&self, severity: Severity, message: &str) {
        let Mail { notes, warnings, .. } = &mut *self.mail();
        if severity == Severity::Note { notes } else { warnings }.push(reworded(message));
    }

    fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupted)
    }

    fn begin(&self, doing: &str) {
        self.show(doing);
    }

    fn show(&self, doing: &str) {
        self.mail().doing = Some(doing.to_owned());
    }

    fn end(&self) {
        self.mail().doing = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_on_any_thread_becomes_a_failure() {
        let work = |host: Arc<dyn Host>| {
            host.warn("so far so good");
            Ok(rayon::join(|| (), || panic!("row {} is lost", 7)))
        };
        let reply: Reply<((), ())> = attend(None, work, |_| Ok::<(), ()>(())).unwrap();
        let failure = reply.outcome.unwrap_err();
        assert_eq!(failure.kind, FailureKind::Bug);
        assert!(failure.message.ends_with("row 7 is lost"));
        assert_eq!(reply.warnings, ["so far so good"]);
    }

    #[test]
    fn a_failed_tick_returns_and_stops_the_work() {
        let (stopped, has_stopped) = mpsc::channel();
        let work = move |host: Arc<dyn Host>| {
            while !host.interrupt_flag().load(SeqCst) {
                std::thread::sleep(Duration::from_millis(1));
            }
            Ok(stopped.send(())?)
        };
        assert_eq!(attend(None, work, |_| Err("Ctrl-C")).err(), Some("Ctrl-C"));
        assert_eq!(has_stopped.recv(), Ok(()));
    }

    #[test]
    fn a_failed_supply_returns_and_leaves_no_reader_waiting() {
        let (line, (stopped, has_stopped)) = (Line::new(), mpsc::channel());
        let fetch = line.fetcher(7);
        let cells = move || [0..2, 2..3, 3..4].map(fetch).map(|cells| cells.recv().ok());
        let work = move |_| Ok(stopped.send(cells())?);
        let supply = |column: usize, rows: Range<usize>| match rows.start {
            0 => Ok(rows.map(|row| format!("{column}.{row}")).collect()),
            _ => Err("not text"),
        };
        assert_eq!(serve(line, None, work, |_| Ok(()), supply).err(), Some("not text"));
        let [Some(first), None, None] = has_stopped.recv().unwrap() else { panic!() };
        assert_eq!(first.ids(), ["7.0", "7.1"]);
    }

    #[test]
    fn a_shorter_status_covers_a_longer_one() {
        let mut shown = String::new();
        let drawings = ["1s long", "1s long", "2s"].map(|status| redraw(&mut shown, status.into()));
        assert_eq!(drawings, ["\r1s long", "", "\r2s     "]);
    }
}
