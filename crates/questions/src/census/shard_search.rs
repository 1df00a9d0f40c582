//! Searching one shard of any job.

use std::io::{self, Write};

use census::internal::{Additive, Label, Partition, SumsByKind};

use super::{Job, Part, Shard, about_how_many_types, check_limit};
use crate::memory::{self, Unit};
use crate::tally::sums::{self, TallySums};
use crate::{Error, Monitor};

/// What one shard found.
pub enum SearchedShard {
    /// Its types.
    Types(Part),
    /// The file of its sums, which is small.
    Sums(Vec<u8>),
}

impl SearchedShard {
    fn of_sums(sums: &impl Additive, label: Label) -> Result<Self, Error> {
        let mut file = Vec::new();
        sums.write(label, &mut file)?;
        Ok(Self::Sums(file))
    }

    /// Writes its file.
    ///
    /// # Errors
    /// If the stream fails.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Types(part) => part.write(out),
            Self::Sums(file) => out.write_all(file),
        }
    }
}

/// The numbers of the partitions in which this version can search a job. A new search takes the last.
pub(super) fn partitions(job: Job) -> &'static [u32] {
    const OVERLAPPING: u32 = Partition::Overlapping.number();
    const DISJOINT: u32 = Partition::Disjoint.number();
    match job {
        Job::Types(_) => &[OVERLAPPING, DISJOINT],
        Job::Sums(_) => &[DISJOINT],
        Job::Tally(_) => &[sums::PARTITION],
    }
}

/// Searches one shard, which serves every convention and filter. Without a `partition`, the search is
/// divided as a new one is.
///
/// # Errors
/// If the job is too large, this version cannot search the partition, or the monitor stops the work.
pub fn search_shard(
    job: Job,
    shard: Shard,
    partition: Option<u32>,
    monitor: &dyn Monitor,
) -> Result<SearchedShard, Error> {
    let known = partitions(job);
    let partition = partition.unwrap_or(known[known.len() - 1]);
    if !known.contains(&partition) {
        return Err(Error::bad_input(match known {
            [old, new] => {
                format!("this version searches partitions {old} and {new}, not {partition}")
            }
            _ => format!("sums are searched only in partition {}, not {partition}", known[0]),
        }));
    }
    let label = Label { job, shard, partition };
    match job {
        Job::Types(limit) => {
            let partition = Partition::numbered(partition).ok_or(census::Error::Outdated)?;
            search_types(limit, shard, partition, monitor).map(SearchedShard::Types)
        }
        Job::Sums(limit) => {
            SearchedShard::of_sums(&SumsByKind::search(limit, shard, monitor)?, label)
        }
        Job::Tally(lengths) => {
            SearchedShard::of_sums(&TallySums::search(lengths, shard, monitor)?, label)
        }
    }
}

fn search_types(
    limit: u32,
    shard: Shard,
    partition: Partition,
    monitor: &dyn Monitor,
) -> Result<Part, Error> {
    check_limit(limit)?;
    // The search of partition 2 meets each type about five times.
    let repeats = if partition == Partition::Overlapping { 5 } else { 1 };
    memory::require(about_how_many_types(limit) * repeats / u64::from(shard.count()), Unit::Type)?;
    Ok(Part::search_in(partition, limit, shard, monitor)?)
}
