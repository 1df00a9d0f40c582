#![doc = include_str!("../README.md")]

mod division;
mod error;
mod lanes;
mod listing;
mod method;
mod prefix;
mod rays;
mod ring;
mod sums;
mod symmetry_class;
mod twist;
mod types;
mod word;

#[cfg(test)]
mod tests;

pub use census::{self, Convention, Scope, Shard};
pub use error::Error;
pub use freegroup::{self, Monitor, Stopped};
pub use listing::Listing;
#[doc(hidden)]
pub use method::Method;
pub use sums::Sums;

/// The greatest length that can be tallied, at which the letters fill a machine word. The work nearly
/// triples with each letter, and at this length it is about a day on one core.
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
    Ok(Method::fastest().add_up(length, Counted::Curves, shard, monitor)?.curves(convention, scope))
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
    Ok(sums(length, shard, monitor)?.types(convention, scope))
}

/// What [`curves`] and [`types`](types()) give in every convention and scope, from one search. It
/// takes as long as one call of [`types`](types()).
///
/// # Errors
/// If `length` is past [`MAX_LENGTH`], or the monitor stops the work.
pub fn sums(length: u64, shard: Shard, monitor: &dyn Monitor) -> Result<Sums, Error> {
    Method::fastest().add_up(length, Counted::Types, shard, monitor)
}

/// The curves that [`curves`] counts, each [normalised](freegroup::Multicurve::normalised) for the
/// convention.
///
/// # Errors
/// If `length` is past [`MAX_LENGTH`].
pub fn list_curves(
    length: u64,
    convention: Convention,
    scope: Scope,
    shard: Shard,
) -> Result<Listing, Error> {
    Listing::new(length, Counted::Curves, convention, scope, shard)
}

/// The types that [`types`](types()) counts, each as its [canonical](census::CurveType::canonical) curve.
///
/// # Errors
/// If `length` is past [`MAX_LENGTH`].
pub fn list_types(
    length: u64,
    convention: Convention,
    scope: Scope,
    shard: Shard,
) -> Result<Listing, Error> {
    Listing::new(length, Counted::Types, convention, scope, shard)
}

/// What a search is for. One that counts types counts the curves too.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counted {
    /// The curves alone.
    Curves,
    /// The types.
    Types,
}

/// A length that is within the limit.
fn letters(length: u64) -> Result<u32, Error> {
    u32::try_from(length).ok().filter(|_| length <= MAX_LENGTH).ok_or(Error::TooLong(length))
}
