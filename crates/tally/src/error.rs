//! The errors of this crate.

use crate::{MAX_LENGTH, Stopped};

/// What can go wrong in this crate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A tally was asked of this length, which is past [`MAX_LENGTH`].
    #[error("a tally of length {0} was asked for, and the limit is {MAX_LENGTH}")]
    TooLong(u64),
    /// No search gives the rows that were offered as [`Sums`](crate::Sums).
    #[error("these are not sums of length {length}: {reason}")]
    ImpossibleSums {
        /// The length that the rows were said to have.
        length: u64,
        /// The test that they fail.
        reason: &'static str,
    },
    /// [`Sums`](crate::Sums) of these two lengths were to be added.
    #[error("sums of length {0} cannot be added to sums of length {1}")]
    DifferentLengths(u64, u64),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}
