//! The errors of this crate.

use crate::{MAX_SELF_INTERSECTION, Shard, Stopped};

/// What can go wrong in this crate.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A census was asked up to this number, which is past [`MAX_SELF_INTERSECTION`].
    #[error(
        "a census to {0} self-intersections was asked for, and the limit is {MAX_SELF_INTERSECTION}"
    )]
    TooFar(u32),
    /// The sums of a census were asked up to the first number, and would be too large past the second.
    #[error(
        "the sums for k = {0} would exceed the limit of 2^36 on a formula's coefficients; they go to \
         k = {1} for these curves"
    )]
    SumsTooFar(u32, u32),
    /// A census was asked about this self-intersection number, which is past its own limit.
    #[error("the census does not go to {0} self-intersections")]
    NotCovered(u32),
    /// This text does not name a shard.
    #[error("`{0}` is not a shard: write I/N with 1 ≤ I ≤ N ≤ {max}, such as 3/16", max = Shard::MAX_PARTS)]
    BadShard(String),
    /// A stored shard is not valid at this line, for this reason.
    #[error("line {0}: {1}")]
    Malformed(u64, String),
    /// A stored shard ends before its end record.
    #[error("the shard is truncated: it has no end record")]
    Truncated,
    /// This shard was added twice.
    #[error("shard {0} is repeated")]
    Repeated(Shard),
    /// This shard belongs to another census, in this way.
    #[error("shard {0} is mismatched: {1}")]
    Mismatched(Shard, String),
    /// A type is in two shards, of a search whose shards are disjoint.
    #[error("two shards have a type in common, so one of them has a wrong number")]
    Overlap,
    /// The stored sums for this self-intersection number take away more curves than they count.
    #[error(
        "the sum for k = {0} takes away curves that it does not count, so a shard has been changed"
    )]
    ImpossibleSum(u32),
    /// The stored shards are of a search that was divided otherwise than
    /// [`Part::search`](crate::Part::search) divides it.
    #[error(
        "another version of the program divided this search, and only that one can finish it; \
         this one needs a new folder"
    )]
    Outdated,
    /// These shards were not added.
    #[error("{}", name_the_missing(.0))]
    Missing(Vec<Shard>),
    /// A shard could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The space in which the rows of the shards are kept for merging failed.
    #[error("cannot keep the rows in a temporary file: {0}")]
    Scratch(std::io::Error),
    /// The formulas could not be added up.
    #[error(transparent)]
    Counting(#[from] counting::Error),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Error {
    /// The refusal of the row at this line.
    pub(crate) fn out_of_order(line_number: u64) -> Self {
        let reason = "the rows are not in order: this one does not come after the last";
        Self::Malformed(line_number, reason.into())
    }
}

/// The most missing shards that a message names. It only counts the rest.
const MOST_NAMED: usize = 12;

fn name_the_missing(shards: &[Shard]) -> String {
    let names = Vec::from_iter(shards.iter().take(MOST_NAMED).map(Shard::to_string)).join(", ");
    match shards.len() {
        1 => format!("shard {names} is missing"),
        ..=MOST_NAMED => format!("shards {names} are missing"),
        all => format!("shards {names} and {} more are missing", all - MOST_NAMED),
    }
}
