#![doc = include_str!("../README.md")]

mod angle;
mod children;
mod closing;
mod division;
mod error;
mod format;
mod found;
mod gathering;
mod hull;
mod list;
mod listing;
mod merging;
mod overlapping;
mod part;
mod passage;
mod path;
mod prospects;
mod reading;
mod roll;
mod runs;
mod search;
mod selection;
mod shard;
mod spelling;
mod sums;
mod tolls;
mod types;
mod workers;

pub use counting::{self, Convention, CurveType, Formula, Monitor, Multicurve, Stopped, freegroup};
pub use error::Error;
pub use gathering::Gathering;
pub use intersection;
pub use part::Part;
pub use selection::{Filter, Scope, Selection};
pub use shard::Shard;
pub use sums::{Total, search_totals};
pub use types::Census;

/// What curvecount's own front ends need besides. It may change in any version.
#[doc(hidden)]
pub mod internal {
    pub use crate::division::Partition;
    pub use crate::merging::Merger;
    pub use crate::runs::Scratch;
    pub use crate::selection::{Filter, Selection};
    pub use crate::sums::{Total, search_totals};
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
