//! The parts of a search that was split into shards: their files, and how they are joined.

pub(crate) mod format;
pub(crate) mod gathering;
pub(crate) mod merging;
pub(crate) mod part;
pub(crate) mod roll;
pub(crate) mod runs;
