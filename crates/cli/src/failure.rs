//! How a command ends.

use std::{io, path::Path};

use counting::freegroup::ParseError;
use counting::{Stopped, TooLong, sl2z};

use crate::progress;

/// The exit code. Of several outcomes the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    /// A check answered no.
    No = 1,
    /// Bad input, or a limit.
    Refused = 2,
}

impl Status {
    pub(crate) fn of_check(yes: bool) -> Self {
        if yes { Self::Done } else { Self::No }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Message(String),
    #[error(transparent)]
    Parse(#[from] ParseError),
    #[error("{0}, so no result is given; a larger --budget allows more")]
    Stopped(#[from] Stopped),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Failure {
    pub(crate) fn new(message: impl ToString) -> Self {
        Self::Message(message.to_string())
    }

    /// Work past the budget, with another way to an answer.
    pub(crate) fn with_way_round(stopped: Stopped, way: &str) -> Self {
        Self::Message(format!("{}, and {way}", Self::from(stopped)))
    }

    /// Trouble with a file.
    pub(crate) fn at(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Message(format!("{}: {cause}", path.display()))
    }

    /// Tells the user, after `place`. A closed pipe is no news to them.
    pub(crate) fn report(&self, place: &str) -> Status {
        if matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe) {
            return Status::Done;
        }
        progress::say(&format!("error: {place}{self}"));
        Status::Refused
    }
}

impl From<counting::Error> for Failure {
    fn from(error: counting::Error) -> Self {
        match error {
            counting::Error::Stopped(stopped) => stopped.into(),
            other => Self::new(other),
        }
    }
}

macro_rules! by_message {
    ($($error:ty),+) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::new(error)
            }
        }
    )+};
}

by_message!(TooLong, sl2z::Error, census::Error);
