//! What a shard of a tally holds: the counts of each length, for every convention and scope.

use std::collections::BTreeMap;

use ::tally::Sums;
use census::internal::{Additive, LengthSet};
use num_integer::Integer;
use serde::{Deserialize, Serialize};

use super::{Histogram, Tallied, TallyRequest, distinct_lengths, for_each_length};
use crate::census::{Job, Scope, Shard};
use crate::{Convention, Error, Lengths, Monitor};

/// The number of the one way in which a tally is divided.
pub(crate) const PARTITION: u32 = 1;

type Counts = [u64; Sums::COLUMNS];

/// The counts that are not all 0, by length and self-intersection number.
#[derive(Default)]
pub(crate) struct TallySums(BTreeMap<(u64, u16), Counts>);

#[derive(Serialize, Deserialize)]
pub(crate) struct Row {
    length: u64,
    self_intersection: u16,
    counts: Counts,
}

impl TallySums {
    pub(crate) fn search(
        lengths: LengthSet,
        shard: Shard,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let search = |length, stage: &dyn Monitor| Ok(::tally::sums(length, shard, stage)?);
        let mut all = Self::default();
        for sums in for_each_length(&Vec::from_iter(lengths.iter()), monitor, search)? {
            let rows = (0..).zip(sums.rows()).filter(|(_, counts)| **counts != Counts::default());
            all.0.extend(rows.map(|(k, counts)| ((sums.length(), k), *counts)));
        }
        Ok(all)
    }

    /// What [`tally`](super::tally) gives, if these are the sums of all the shards.
    pub(crate) fn tallied(
        &self,
        ranges: &[Lengths],
        request: TallyRequest,
    ) -> Result<Tallied, Error> {
        let count = if request.types { Sums::types } else { Sums::curves };
        let histogram = |length| {
            let counts = count(&self.of_length(length)?, request.convention, request.scope);
            Ok(Histogram { length, counts })
        };
        let histograms = distinct_lengths(ranges)?.into_iter().map(histogram);
        Ok(Tallied::new(request, histograms.collect::<Result<_, Error>>()?))
    }

    /// The sums of one length, once they are seen to count every curve.
    fn of_length(&self, length: u64) -> Result<Sums, Error> {
        let mut rows = Vec::new();
        for (&(_, k), &counts) in self.0.range((length, 0)..=(length, u16::MAX)) {
            rows.resize(k.into(), Counts::default());
            rows.push(counts);
        }
        let sums = Sums::from_rows(length, rows)?;
        let counts = sums.curves(Convention::default().with_oriented(true), Scope::All);
        let (found, expected) = (counts.iter().sum::<u64>(), cyclic_words(length));
        if found != expected {
            return Err(Error::bad_input(format!(
                "the shards count {found} oriented curves of length {length}, and there are \
                 {expected}; so one of the shards is wrong"
            )));
        }
        Ok(sums)
    }
}

/// The number of oriented curves with a length of at most 32, by Burnside's lemma. A rotation by i
/// letters fixes the words of period d = gcd(i, length), and 3ᵈ + 2 + (−1)ᵈ of those are cyclically
/// reduced.
fn cyclic_words(length: u64) -> u64 {
    let of_period = |d: u64| (0..d).map(|_| 3).product::<u64>() + if d.is_even() { 3 } else { 1 };
    (0..length).map(|turn| of_period(turn.gcd(&length))).sum::<u64>() / length.max(1)
}

impl Additive for TallySums {
    type Row = Row;

    fn key(row: &Row) -> impl Ord {
        (row.length, row.self_intersection)
    }

    fn is_possible(row: &Row, job: Job) -> bool {
        matches!(job, Job::Tally(lengths) if lengths.iter().any(|length| length == row.length))
            && u64::from(row.self_intersection) <= row.length * row.length / 2
            && row.counts != Counts::default()
    }

    /// A count that reaches the top of its type is refused in the end, as more than there are words.
    fn add(&mut self, row: Row) {
        let sums = self.0.entry((row.length, row.self_intersection)).or_default();
        for (sum, count) in sums.iter_mut().zip(row.counts) {
            *sum = sum.saturating_add(count);
        }
    }

    fn rows(&self) -> Vec<Row> {
        let row =
            |(&(length, self_intersection), &counts)| Row { length, self_intersection, counts };
        self.0.iter().map(row).collect()
    }
}
