//! `tally`: all curves of some lengths, by self-intersection number.

mod listing;
pub(crate) mod sums;

use census::internal::LengthSet;
use monitor::Stage;

pub use self::listing::{TalliedCurve, TallyListing};
use crate::census::{Job, Scope, Shard};
use crate::{Convention, Error, Kind, Lengths, Monitor};

/// What a tally counts.
#[derive(Clone, Copy, Debug)]
pub struct TallyRequest {
    /// Whether it counts the types that have each least length, in place of the curves.
    pub types: bool,
    /// The convention.
    pub convention: Convention,
    /// Whether powers and peripheral curves are counted too.
    pub scope: Scope,
    /// The share of the work that is done.
    pub shard: Shard,
}

/// The counts of one length.
#[derive(Clone, Debug)]
pub struct Histogram {
    /// The length.
    pub length: u64,
    /// Entry k counts those with k self-intersections. The last entry is not 0.
    pub counts: Vec<u64>,
}

impl Histogram {
    /// The sum of its counts.
    pub fn total(&self) -> u128 {
        self.counts.iter().copied().map(u128::from).sum()
    }
}

/// The counts of some lengths.
#[derive(Clone, Debug)]
pub struct Tallied {
    /// What is counted.
    pub request: TallyRequest,
    /// The shard that each row is to name, so that no sum of rows can lack one in silence.
    pub named_shard: Option<Shard>,
    /// One for each length, in the order in which they were first asked for.
    pub histograms: Vec<Histogram>,
}

impl Tallied {
    /// Its rows name the shard, unless that is the whole search.
    pub fn new(request: TallyRequest, histograms: Vec<Histogram>) -> Self {
        let named_shard = Some(request.shard).filter(|&shard| shard != Shard::WHOLE);
        Self { request, named_shard, histograms }
    }
}

/// Goes through every curve of each length. The monitor is told the progress, and charged nothing.
///
/// # Errors
/// If a length is past the limit, or the monitor stops the work.
pub fn tally(
    ranges: &[Lengths],
    request: TallyRequest,
    monitor: &dyn Monitor,
) -> Result<Tallied, Error> {
    let count = if request.types { ::tally::types } else { ::tally::curves };
    let histograms = for_each_length(&distinct_lengths(ranges)?, monitor, |length, stage| {
        let counts = count(length, request.convention, request.scope, request.shard, stage)?;
        Ok(Histogram { length, counts })
    })?;
    Ok(Tallied::new(request, histograms))
}

/// The job whose shards hold the sums of some lengths.
///
/// # Errors
/// If a length is past the limit.
pub fn tally_job(ranges: &[Lengths]) -> Result<Job, Error> {
    let lengths = LengthSet::of(&distinct_lengths(ranges)?);
    Ok(Job::Tally(lengths.expect("no length is past 32")))
}

/// Does a search at each length, and reports the progress through them all.
fn for_each_length<T>(
    lengths: &[u64],
    monitor: &dyn Monitor,
    search: impl Fn(u64, &dyn Monitor) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let mut stage = Stage { monitor, before: 0, own: 0, whole: lengths.iter().map(work).sum() };
    let search = |length: &u64| {
        stage.begin(work(length));
        search(*length, &stage)
    };
    lengths.iter().map(search).collect()
}

/// Each length once, in the order in which they first come.
fn distinct_lengths(ranges: &[Lengths]) -> Result<Vec<u64>, Error> {
    let mut lengths = Vec::new();
    for range in ranges {
        if *range.end() > ::tally::MAX_LENGTH {
            return Err(Error::from(::tally::Error::TooLong(*range.end())).in_argument("lengths"));
        }
        for length in range.clone() {
            if !lengths.contains(&length) {
                lengths.push(length);
            }
        }
    }
    Ok(lengths)
}

/// About how many cyclic words have this length, which is within the limit: 3ᴸ/L.
fn work(&length: &u64) -> u64 {
    (0..length).map(|_| 3).product::<u64>() / length.max(1)
}

impl From<::tally::Error> for Error {
    fn from(error: ::tally::Error) -> Self {
        match error {
            ::tally::Error::Stopped(stopped) => stopped.into(),
            ::tally::Error::TooLong(_) => Self::new(Kind::Limit, error),
            _ => Self::bad_input(error),
        }
    }
}
