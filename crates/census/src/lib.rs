#![doc = include_str!("../README.md")]

mod error;
mod geometry;
mod parts;
mod results;
mod search;
mod selection;
mod shard;
mod types;
mod workers;

pub use counting::{self, Convention, CurveType, Formula, Monitor, Multicurve, Stopped, freegroup};
pub use error::Error;
pub use intersection;
pub use parts::gathering::Gathering;
pub use parts::part::Part;
pub use results::sums::{Total, search_totals};
pub use selection::{Filter, Scope, Selection};
pub use shard::Shard;
pub use types::Census;

/// What curvecount's own front ends need besides. It may change in any version.
#[doc(hidden)]
pub mod internal {
    pub use crate::parts::adding::{Adder, Additive};
    pub use crate::parts::label::{Job, Label, LengthSet};
    pub use crate::parts::lines::ShardFile;
    pub use crate::parts::merging::Merger;
    pub use crate::parts::roll::Roll;
    pub use crate::parts::runs::Scratch;
    pub use crate::results::kinds::SumsByKind;
    pub use crate::results::likeness::Likeness;
    pub use crate::results::sign::is_possible_sum;
    pub use crate::results::sums::check_summable;
    pub use crate::search::division::Partition;
}

/// The greatest self-intersection number that a census may go to. The work grows by about half
/// with each one, so this is days on one machine.
pub const MAX_SELF_INTERSECTION: u32 = 50;

/// Refuses a census that would go past [`MAX_SELF_INTERSECTION`].
fn check_limit(limit: u32) -> Result<(), Error> {
    if limit > MAX_SELF_INTERSECTION {
        return Err(Error::TooFar(limit));
    }
    Ok(())
}
