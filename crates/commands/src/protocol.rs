//! What every command is: arguments that ask a question, and write its answer.

use std::path::Path;

use questions::{Error, Monitor, Subject};
use render::{Format, Sink};

use crate::Host;

/// One command. Its fields are its arguments, and its doc comment is its summary in `--help`.
///
/// Asking and writing are separate steps, so that one answer can be written many times. An answer
/// that could be endless is a stream, whose items are made afresh each time that it is written.
pub trait Command: clap::Args + Sync + 'static {
    /// What it is called on the command line.
    const NAME: &str;
    /// The formats that it offers. The first is the default.
    const FORMATS: &[Format];
    /// What it finds.
    type Answer: 'static;

    /// Refuses flags that do not go with a format, before any work.
    fn check(&self, _format: Format) -> Result<(), Error> {
        Ok(())
    }

    /// Reads the arguments and does the work.
    fn ask<'a>(&'a self, host: &'a impl Host) -> Result<Asked<'a, Self::Answer>, Error>;

    /// Writes an answer in the sink's format.
    fn write(&self, answer: &Self::Answer, sink: &mut Sink<'_>) -> Result<(), Error>;

    /// The header of its CSV, unless `write` gives that.
    fn columns(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// Calls `answers`, and writes what comes before and after all of them, such as a Lean file's proof.
    fn frame<T>(
        &self,
        sink: &mut Sink<'_>,
        answers: impl FnOnce(&mut Sink<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        answers(sink)
    }

    /// Whether the answer is "no", as when two curves differ in type. The exit code is then 1.
    fn says_no(_answer: &Self::Answer) -> bool {
        false
    }

    /// Whether an answer that was asked for in one format can be written in this one.
    fn can_write(_answer: &Self::Answer, _format: Format) -> bool {
        true
    }
}

/// A question that can be asked of any curve.
pub type Question<'a, A> = dyn Fn(&Subject, &dyn Monitor) -> Result<A, Error> + Sync + 'a;

/// What comes of asking.
pub enum Asked<'a, A> {
    /// The answer.
    One(A),
    /// The host is to ask a question of each curve in a file, and write each answer.
    Each {
        /// The file.
        path: &'a Path,
        /// The name or number of the column that holds the words, if it was given.
        column: Option<&'a str>,
        /// The question.
        question: Box<Question<'a, A>>,
    },
}
