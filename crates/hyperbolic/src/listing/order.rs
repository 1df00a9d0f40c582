//! Putting exact lengths in order, ties included.

use std::{mem, ops::Range};

use rayon::prelude::*;

use crate::interval::{Endpoints, Precise};
use crate::length::ExactLength;
use crate::meter::StepMeter;
use crate::{Error, Monitor};

/// Things that have exactly the same length.
pub(super) struct Tie<T> {
    pub(super) length: ExactLength,
    pub(super) items: Vec<T>,
}

impl<T> Tie<T> {
    /// Moves it out, and leaves an empty one.
    fn take(&mut self) -> Self {
        Self { length: mem::take(&mut self.length), items: mem::take(&mut self.items) }
    }
}

/// Gathers the things of each length, and sorts those groups from the shortest.
///
/// The lengths of single geodesics are in the order of their traces. Sums of several are separated
/// by intervals, with more places for as long as some that are not equal overlap.
pub(super) fn sorted<T: Send + Sync>(
    things: Vec<(ExactLength, T)>,
    monitor: &dyn Monitor,
) -> Result<Vec<Tie<T>>, Error> {
    let mut ties = gather_by_traces(things);
    if !ties.iter().all(|tie| tie.length.is_one_geodesic()) {
        sort_sums(&mut ties, monitor)?;
    }
    Ok(ties)
}

/// Gathers the things whose geodesics have the same traces, in the order of those traces.
fn gather_by_traces<T: Send>(mut things: Vec<(ExactLength, T)>) -> Vec<Tie<T>> {
    things.par_sort_unstable_by(|(left, _), (right, _)| left.cmp(right));
    let mut ties: Vec<Tie<T>> = Vec::new();
    for (length, item) in things {
        match ties.last_mut() {
            Some(tie) if tie.length == length => tie.items.push(item),
            _ => ties.push(Tie { length, items: vec![item] }),
        }
    }
    ties
}

/// Sorts sums of lengths, of which there is at least one, and merges those that are equal.
fn sort_sums<T: Sync>(ties: &mut Vec<Tie<T>>, monitor: &dyn Monitor) -> Result<(), Error> {
    let mut unsorted = vec![(0..ties.len(), Precise::FIRST_PLACES)];
    while let Some((range, places)) = unsorted.pop() {
        if places > Precise::MOST_PLACES {
            return Err(Error::TooManyDigits);
        }
        for cluster in sort_by_intervals(&mut ties[range.clone()], places, monitor)? {
            let cluster = range.start + cluster.start..range.start + cluster.end;
            if !merge_if_equal(&mut ties[cluster.clone()], &StepMeter::new(monitor))? {
                unsorted.push((cluster, 2 * places));
            }
        }
    }
    ties.retain(|tie| !tie.items.is_empty());
    Ok(())
}

/// Sorts by the lower ends of intervals, and returns the runs in which those overlap.
fn sort_by_intervals<T: Sync>(
    ties: &mut [Tie<T>],
    places: usize,
    monitor: &dyn Monitor,
) -> Result<Vec<Range<usize>>, Error> {
    let enclose = |tie: &Tie<T>| {
        let ends = tie.length.enclosure(places, &StepMeter::new(monitor))?.ends_at(places);
        Ok(ends.expect("the logarithm of an eigenvalue is finite"))
    };
    let ends = ties.par_iter().map(enclose).collect::<Result<Vec<_>, Error>>()?;
    let mut enclosed = Vec::from_iter(ends.into_iter().zip(ties.iter_mut().map(Tie::take)));
    enclosed.sort_by(|(left, _), (right, _)| left.low.cmp(&right.low));
    let mut ends = Vec::new();
    for (slot, (own_ends, tie)) in ties.iter_mut().zip(enclosed) {
        *slot = tie;
        ends.push(own_ends);
    }
    Ok(overlapping_runs(&ends))
}

/// The runs of two or more intervals that overlap, among some that are sorted by their lower ends.
fn overlapping_runs(ends: &[Endpoints]) -> Vec<Range<usize>> {
    let (mut clusters, mut start, mut reach) = (Vec::new(), 0, &ends[0].high);
    for (place, next) in ends.iter().enumerate() {
        if next.low > *reach {
            clusters.push(start..place);
            start = place;
        }
        reach = reach.max(&next.high);
    }
    clusters.push(start..ends.len());
    clusters.retain(|cluster| cluster.len() > 1);
    clusters
}

/// If all these lengths are one number, moves every thing to the first of them, and says so.
fn merge_if_equal<T>(ties: &mut [Tie<T>], meter: &StepMeter) -> Result<bool, Error> {
    let [first, others @ ..] = ties else { return Ok(true) };
    for other in &*others {
        if !first.length.is_equal_to(&other.length, meter)? {
            return Ok(false);
        }
    }
    for other in others {
        first.items.append(&mut other.items);
    }
    Ok(true)
}
