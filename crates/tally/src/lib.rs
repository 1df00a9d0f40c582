#![doc = include_str!("../README.md")]

mod division;
mod error;
mod histogram;
mod prefix;
mod rays;
mod ring;
mod symmetry_class;
mod twist;
mod types;
mod word;

#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

pub use census::{self, Convention, Scope, Shard};
pub use error::Error;
pub use freegroup::{self, Monitor, Stopped};

use division::Division;
use histogram::Histogram;
use symmetry_class::SymmetryClass;

/// The greatest length that can be tallied, at which the letters fill a machine word. The work nearly
/// triples with each letter, and at this length it is about two weeks on one core.
pub const MAX_LENGTH: u64 = ring::CAPACITY as u64;

/// The numbers of curves of this length. Entry k counts those with k self-intersections, and the
/// list ends with its last entry that is not 0. The trivial curve is never counted, so the list
/// for length 0 is empty.
///
/// Allowing mirrors changes nothing here, since it joins types and not curves. The counts of the
/// shards 1/N to N/N add up to those of [`Shard::WHOLE`], and none depends on the number of threads.
/// The work runs on all threads. The monitor is told the progress, in parts of about equal cost, and
/// is charged nothing.
///
/// # Errors
/// If `length` is past [`MAX_LENGTH`], or the monitor stops the work.
pub fn curves(
    length: u64,
    convention: Convention,
    scope: Scope,
    shard: Shard,
    monitor: &dyn Monitor,
) -> Result<Vec<u64>, Error> {
    add_up(length, scope, shard, monitor, |class| class.curves(convention.orientation()))
}

/// The numbers of types whose shortest curves have this length. Entry k counts those with k
/// self-intersections. All else is as for [`curves`], but that allowing mirrors joins each type with
/// its mirror image.
///
/// # Errors
/// If `length` is past [`MAX_LENGTH`], or the monitor stops the work.
pub fn types(
    length: u64,
    convention: Convention,
    scope: Scope,
    shard: Shard,
    monitor: &dyn Monitor,
) -> Result<Vec<u64>, Error> {
    add_up(length, scope, shard, monitor, |class| types::owned_by(class, convention))
}

/// Adds up the weights of a shard's classes, by self-intersection number.
fn add_up(
    length: u64,
    scope: Scope,
    shard: Shard,
    monitor: &dyn Monitor,
    weight: impl Fn(&SymmetryClass) -> u32 + Sync,
) -> Result<Vec<u64>, Error> {
    let division = match u32::try_from(length) {
        Ok(0) => return Ok(Vec::new()),
        Ok(length @ ..=ring::CAPACITY) => Division::new(length, shard),
        _ => return Err(Error::TooLong(length)),
    };
    let (batches, batches_done) = (division.batches(), AtomicU64::new(0));
    let add_batch = |mut histogram: Histogram, batch| -> Result<Histogram, Stopped> {
        division.for_each_class(batch, |class| {
            let weight = if class.is_in(scope) { weight(class) } else { 0 };
            if weight > 0 {
                histogram.add(class.self_intersection(), weight.into());
            }
        });
        monitor.progress(batches_done.fetch_add(1, Ordering::Relaxed) + 1, batches.into())?;
        Ok(histogram)
    };
    // Each batch is a job of its own, so that no thread is left idle while another has many to go.
    let sum = (0..batches)
        .into_par_iter()
        .with_max_len(1)
        .try_fold(Histogram::default, add_batch)
        .try_reduce(Histogram::default, |left, right| Ok(left.plus(&right)))?;
    Ok(sum.into_counts())
}
