//! The *roll*: the record of which parts of a search have been added.

use hashbrown::HashSet;

use crate::parts::part::Label;
use crate::search::division::Partition;
use crate::{Error, Shard};

/// Which parts of one search have been added.
#[derive(Clone, Debug)]
pub(crate) struct Roll {
    pub(crate) limit: u32,
    /// The first part, which tells how the search was split.
    first: Option<Label>,
    entered: HashSet<Shard>,
}

impl Roll {
    pub(crate) fn new(limit: u32) -> Self {
        Self { limit, first: None, entered: HashSet::new() }
    }

    /// Enters a part, unless it is there already or belongs to another search.
    pub(crate) fn enter(&mut self, label: Label) -> Result<(), Error> {
        let (Label { limit, shard, partition }, first) = (label, self.first.unwrap_or(label));
        let mismatched = |reason| Err(Error::Mismatched(shard, reason));
        if limit != self.limit {
            return mismatched(format!("it is of a census to {limit}, not to {}", self.limit));
        }
        if shard.count() != first.shard.count() {
            return mismatched(format!("the parts before it are of {}", first.shard.count()));
        }
        if partition != first.partition {
            return mismatched(format!(
                "another version of the program divided the search for it: it is of partition \
                 {partition}, and the parts before it are of partition {}",
                first.partition
            ));
        }
        if !self.entered.insert(shard) {
            return Err(Error::Repeated(shard));
        }
        self.first = Some(first);
        Ok(())
    }

    /// The partition in which the missing parts must be searched.
    pub(crate) fn partition(&self) -> Result<Partition, Error> {
        let Some(first) = self.first else { return Ok(Partition::CURRENT) };
        Partition::numbered(first.partition).ok_or(Error::Outdated)
    }

    /// Whether no type can be in two of the parts.
    pub(crate) fn are_disjoint(&self) -> bool {
        self.partition().is_ok_and(|own| own == Partition::Disjoint)
    }

    pub(crate) fn check_complete(&self) -> Result<(), Error> {
        let parts = self.first.map_or(1, |first| first.shard.count());
        let missing =
            Vec::from_iter(Shard::all(parts).filter(|shard| !self.entered.contains(shard)));
        if missing.is_empty() { Ok(()) } else { Err(Error::Missing(missing)) }
    }
}
