//! How a command ends.

use std::io;

use questions::{Error, Hint};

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

/// Tells the user of a refusal, after `place`. A closed pipe is no news to them.
pub(crate) fn report(error: &Error, place: &str) -> Status {
    if error.io_kind() == Some(io::ErrorKind::BrokenPipe) {
        return Status::Done;
    }
    progress::say(&format!("error: {place}{}", error.worded(|hint| Some(in_flags(hint)))));
    Status::Refused
}

fn in_flags(hint: Hint) -> &'static str {
    match hint {
        Hint::LargerBudget => "a larger --budget allows more",
        Hint::CertificatesAlone => "--certify runs only the checks that take about linear time",
        Hint::ExportedFunction => "formula --format gp writes a function that takes any length",
        Hint::Family => {
            "for exponents with parameters, or very large ones, use the command `family`"
        }
        Hint::TautEngine => "--engine taut takes linear time",
        Hint::RewritingEngine => "--trace needs --engine rewriting",
        Hint::PredominantForDeepTrees => {
            "resolve --predominant lists the stable subtrees of much deeper trees"
        }
        Hint::PredominantWithoutList => "--predominant is much faster",
        Hint::AbbreviatedPaths => {
            "text abbreviates the paths, which other formats spell out letter by letter"
        }
    }
}
