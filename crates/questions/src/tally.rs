//! `tally`: all curves of some lengths, by self-intersection number.

use monitor::Stage;

use crate::census::{Scope, Shard};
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
    /// One for each length, in the order in which they were first asked for.
    pub histograms: Vec<Histogram>,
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
    let lengths = distinct_lengths(ranges).map_err(|error| error.in_argument("lengths"))?;
    let count = if request.types { ::tally::types } else { ::tally::curves };
    let mut share = Stage { monitor, before: 0, own: 0, whole: lengths.iter().map(work).sum() };
    let mut histograms = Vec::new();
    for length in lengths {
        share.begin(work(&length));
        let counts = count(length, request.convention, request.scope, request.shard, &share)?;
        histograms.push(Histogram { length, counts });
    }
    Ok(Tallied { request, histograms })
}

fn distinct_lengths(ranges: &[Lengths]) -> Result<Vec<u64>, Error> {
    let mut lengths = Vec::new();
    for range in ranges {
        if *range.end() > ::tally::MAX_LENGTH {
            return Err(::tally::Error::TooLong(*range.end()).into());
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
            _ => Self::new(Kind::Limit, error),
        }
    }
}
