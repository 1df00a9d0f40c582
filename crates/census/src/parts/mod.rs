//! The shards of a search: their files, and how they are joined.

pub(crate) mod adding;
pub(crate) mod crossings;
pub(crate) mod format;
pub(crate) mod gathering;
pub(crate) mod label;
pub(crate) mod lines;
pub(crate) mod merging;
pub(crate) mod part;
pub(crate) mod roll;
pub(crate) mod runs;
