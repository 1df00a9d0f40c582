//! The *roll*: the record of which shards of a search have been added.

use hashbrown::HashSet;

use crate::parts::label::{Job, Label};
use crate::search::division::Partition;
use crate::{Error, Shard};

/// Which shards of one search have been added.
#[derive(Clone, Debug)]
pub struct Roll {
    job: Job,
    /// The first shard, which tells how the search was split.
    first: Option<Label>,
    entered: HashSet<Shard>,
}

impl Roll {
    pub(crate) fn new(job: Job) -> Self {
        Self { job, first: None, entered: HashSet::new() }
    }

    /// The search that the shards must be of.
    pub fn job(&self) -> Job {
        self.job
    }

    /// The label of the first shard, unless there is none yet.
    pub fn first(&self) -> Option<Label> {
        self.first
    }

    /// Enters a shard, unless it is there already or belongs to another search.
    pub(crate) fn enter(&mut self, label: Label) -> Result<(), Error> {
        label.check_job(self.job)?;
        let (Label { shard, partition, .. }, first) = (label, self.first.unwrap_or(label));
        let mismatched = |reason| Err(Error::Mismatched(shard, reason));
        if shard.count() != first.shard.count() {
            return mismatched(format!("the shards before it are of {}", first.shard.count()));
        }
        if partition != first.partition {
            return mismatched(format!(
                "another version of the program divided the search for it: it is of partition \
                 {partition}, and the shards before it are of partition {}",
                first.partition
            ));
        }
        if !self.entered.insert(shard) {
            return Err(Error::Repeated(shard));
        }
        self.first = Some(first);
        Ok(())
    }

    /// The partition in which the missing shards of a census must be searched.
    pub(crate) fn partition(&self) -> Result<Partition, Error> {
        let Some(first) = self.first else { return Ok(Partition::CURRENT) };
        Partition::numbered(first.partition).ok_or(Error::Outdated)
    }

    /// Whether no type can be in two of the shards.
    pub(crate) fn are_disjoint(&self) -> bool {
        self.partition().is_ok_and(|own| own == Partition::Disjoint)
    }

    pub(crate) fn check_complete(&self) -> Result<(), Error> {
        let count = self.first.map_or(1, |first| first.shard.count());
        let missing =
            Vec::from_iter(Shard::all(count).filter(|shard| !self.entered.contains(shard)));
        if missing.is_empty() { Ok(()) } else { Err(Error::Missing(missing)) }
    }
}
