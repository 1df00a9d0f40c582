//! What one shard of a search found.

use crate::parts::label::{Job, Label};
use crate::results::list::CurveLists;
use crate::results::listing::search_part;
use crate::search::division::{Division, Partition};
use crate::{Error, Monitor, Shard};

/// What one shard of a search found: primitive essential types, unoriented and under SL₂(ℤ). Every
/// convention is derived from these. A type is in just one of the shards that this version searches, but
/// can be in several that an earlier one stored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub(crate) limit: u32,
    pub(crate) shard: Shard,
    /// The number of its [`Partition`], which may be one that this version cannot search.
    pub(crate) partition: u32,
    /// The types in order, each once.
    pub(crate) types: CurveLists,
}

impl Part {
    /// Searches one shard for the types with at most `limit` self-intersections, on all threads.
    /// The monitor is told the progress and charged nothing.
    ///
    /// # Errors
    /// If `limit` is past [`MAX_SELF_INTERSECTION`](crate::MAX_SELF_INTERSECTION), or the monitor
    /// stops the work.
    pub fn search(limit: u32, shard: Shard, monitor: &dyn Monitor) -> Result<Self, Error> {
        Self::search_in(Partition::CURRENT, limit, shard, monitor)
    }

    /// [`Part::search`] in any partition.
    ///
    /// # Errors
    /// As [`Part::search`].
    #[doc(hidden)]
    pub fn search_in(
        partition: Partition,
        limit: u32,
        shard: Shard,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let types = search_part(Division::in_partition(partition, limit)?, shard, monitor)?;
        Ok(Self { limit, shard, partition: partition.number(), types })
    }

    pub(crate) fn label(&self) -> Label {
        Label { job: Job::Types(self.limit), shard: self.shard, partition: self.partition }
    }

    /// The greatest self-intersection number that was searched for.
    pub fn limit(&self) -> u32 {
        self.limit
    }

    /// Passes it on if it is this shard, as its place in a list or its file's name says.
    ///
    /// # Errors
    /// If it is of another shard.
    pub fn expected_as(self, shard: Shard) -> Result<Self, Error> {
        self.label().check_shard(shard).map(|()| self)
    }

    /// Which shard this is.
    pub fn shard(&self) -> Shard {
        self.shard
    }
}
