//! Running a job from another language: options by name go in, and fields and tables come out.
//!
//! ```
//! use ped_job::call::{Call, Setting};
//!
//! let mut call = Call::new("simulate");
//! call.set("size", Setting::Text("4".into()));
//! let tick = |_status: &str| Ok::<(), std::convert::Infallible>(());
//! let Ok(reply) = call.run(tick, |_, _| unreachable!("no column is to be fetched"));
//! let (name, pedigree) = &reply.outcome.unwrap().tables[0];
//! assert_eq!((*name, pedigree.row_count()), ("pedigree", 12));
//! ```

mod answer;
mod failure;
mod job;
mod keywords;
mod settings;
mod table;
mod worker;

pub use answer::{Answer, Details};
pub use failure::{Failure, FailureKind};
pub use settings::{Setting, option_names};
pub use table::{Column, Table};
pub use worker::Reply;

use std::ops::Range;
use std::sync::mpsc::Receiver;

use ped_io::FrameColumn;

use crate::input::Input;
use worker::Line;

/// One call of a command, in the making.
#[derive(Debug)]
pub struct Call {
    command: String,
    inputs: Vec<Input>,
    reference: Option<Input>,
    settings: Vec<(String, Setting)>,
    line: Line<Answer>,
}

impl Call {
    /// A call of `distance`, `relations`, `consensus`, `iso`, `matrix`, `read` or `simulate`.
    pub fn new(command: &str) -> Self {
        Self {
            command: command.to_owned(),
            inputs: Vec::new(),
            reference: None,
            settings: Vec::new(),
            line: Line::new(),
        }
    }

    /// Adds the next pedigree.
    pub fn add(&mut self, input: Input) {
        self.inputs.push(input);
    }

    /// Sets the pedigree that `matrix` compares the others with.
    pub fn set_reference(&mut self, input: Input) {
        self.reference = Some(input);
    }

    /// Sets an option of the command, named with underscores: `time_limit`.
    pub fn set(&mut self, option: &str, setting: Setting) {
        self.settings.push((option.to_owned(), setting));
    }

    /// For [`Frame::push_fetched`](ped_io::Frame::push_fetched): a column that only the caller's
    /// thread can read. [`run`](Self::run) is asked for it by this number.
    pub fn fetcher(&self, column: usize) -> impl Fn(Range<usize>) -> Receiver<FrameColumn> + use<> {
        self.line.fetcher(column)
    }

    /// Runs the job on threads of its own, and waits for it.
    ///
    /// Meanwhile `tick` is called on this thread many times a second, with text for a terminal that
    /// redraws the line of progress, or with none. It is the place to look for Ctrl-C: if it fails,
    /// the job is told to stop and the error is returned at once.
    ///
    /// `supply` is called on this thread too, for the rows that a [`fetcher`](Self::fetcher) wants.
    /// One frame is then copied while another is read. If it fails, that is as for `tick`.
    pub fn run<E>(
        self,
        tick: impl FnMut(&str) -> Result<(), E>,
        supply: impl FnMut(usize, Range<usize>) -> Result<FrameColumn, E>,
    ) -> Result<Reply<Answer>, E> {
        let Self { command, inputs, reference, settings, line } = self;
        match settings::parse(&command, settings) {
            Ok(job) => {
                let (threads, work) = (job.threads(), |host| job.run(inputs, reference, host));
                worker::serve(line, threads, work, tick, supply)
            }
            Err(failure) => {
                Ok(Reply { notes: Vec::new(), warnings: Vec::new(), outcome: Err(failure) })
            }
        }
    }
}
