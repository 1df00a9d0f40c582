//! The curves or the types that a tally counts, one after another.

use counting::Multicurve;

use super::{TallyRequest, distinct_lengths};
use crate::{Error, Lengths};

/// A curve, or the canonical curve of a type.
#[derive(Clone, Debug)]
pub struct TalliedCurve {
    /// The curve, as it prints under the convention.
    pub curve: Multicurve,
    /// Its self-intersection number.
    pub self_intersection: u64,
}

/// A list that is made afresh each time that it is read, in constant memory.
#[derive(Clone, Debug)]
pub struct TallyListing {
    /// What is listed.
    pub request: TallyRequest,
    lengths: Vec<u64>,
}

impl TallyListing {
    /// The list of what [`tally`](super::tally) counts. No work is done yet.
    ///
    /// # Errors
    /// If a length is past the limit.
    pub fn new(ranges: &[Lengths], request: TallyRequest) -> Result<Self, Error> {
        Ok(Self { request, lengths: distinct_lengths(ranges)? })
    }

    /// The lengths, in the order of the list.
    pub fn lengths(&self) -> &[u64] {
        &self.lengths
    }

    /// The items, a length at a time. Within a length their order is fixed, but is not alphabetical.
    pub fn items(&self) -> impl Iterator<Item = TalliedCurve> + Send + use<> {
        let TallyRequest { types, convention, scope, shard } = self.request;
        let list = if types { ::tally::list_types } else { ::tally::list_curves };
        let of_length =
            move |length| list(length, convention, scope, shard).expect("it is within the limit");
        let items = self.lengths.clone().into_iter().flat_map(of_length);
        items.map(|(curve, self_intersection)| TalliedCurve { curve, self_intersection })
    }

    /// About the fewest bytes that its text has, for a front end that must hold that. There are some
    /// 3ᴸ/2L unoriented curves with L letters each, and over a sixteenth as many types.
    pub fn least_bytes(&self) -> u64 {
        let words: u64 = self.lengths.iter().map(|length| super::work(length) * length).sum();
        let share = if self.request.types { 32 } else { 2 };
        words / share / u64::from(self.request.shard.count())
    }
}
