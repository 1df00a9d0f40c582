//! What can go wrong in this crate.

use crate::{Stopped, TooLong};

/// What can go wrong in this crate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text is no number, or no three numbers. This says why.
    #[error("{0}")]
    Unreadable(String),
    /// Three numbers are not the traces of a torus. This names the condition that fails.
    #[error("these are not the traces of a hyperbolic torus with a cusp or a hole: {0}")]
    NoSurface(String),
    /// A bound is past [`MAX_BOUND`](crate::MAX_BOUND).
    #[error("the bound exceeds the limit of 10^11, whatever the budget")]
    BoundTooLarge,
    /// The shortest geodesic is too short for machine floats to follow the twists along it.
    #[error("the torus is too thin for its curves to be counted up to this bound")]
    TooThin,
    /// A length could not be told from a bound, or rounded, with the most digits that are used.
    #[error("a length needs more precision than the limit of a million digits")]
    TooManyDigits,
    /// The curves of a list cannot be spelt in the generators that the surface was given by.
    #[error("with these traces, the shortest curves are too long to write as words in a and b")]
    MarkingTooFar,
    /// There is not enough memory for a table. This is its size in bytes.
    #[error("not enough memory: this needs about {}", readable_size(*.0))]
    Memory(u64),
    /// A curve would be too long to spell.
    #[error(transparent)]
    TooLong(#[from] TooLong),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A count would need more values of the Mertens function than are ever kept.
    #[error("on this torus the bound needs a table above the limit of 4 GB, whatever the budget")]
    TableTooLarge,
}

/// A number of bytes, rounded up, such as `64 MB` or `1.2 GB`.
fn readable_size(bytes: u64) -> String {
    match bytes.div_ceil(1_000_000) {
        megabytes @ ..1000 => format!("{megabytes} MB"),
        megabytes => {
            format!("{}.{} GB", megabytes.div_ceil(100) / 10, megabytes.div_ceil(100) % 10)
        }
    }
}
