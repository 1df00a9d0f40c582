//! How the search is divided among shards and threads.
//!
//! A *unit* is a choice of the first few turns, and is numbered by reading them in base 3. Units
//! differ greatly in cost: most hold no representative at all, and the costly ones lie close together.
//! So they are put in a shuffled order, in which any long run is a fair sample of them all. A shard
//! is one run of that order, and is cut into shorter runs, the *batches*, for threads and for progress.
//! Nothing is listed or stored, so a shard costs only its own share of the work.
//!
//! Users keep the counts of shards, so the classes that a shard holds must never change.

use std::ops::Range;

use crate::Shard;
use crate::prefix::Prefix;
use crate::ring::Ring;
use crate::word::Turn;

/// The most turns that a unit leaves open. So no unit holds more than 3⁷ words.
pub(crate) const MOST_OPEN_TURNS: u32 = 8;

/// The fewest units that a shard gets, if the words are long enough, so that its sample is fair.
const LEAST_UNITS_PER_SHARD: u64 = 8192;

/// This makes a batch of long words some 30,000 classes, and under a millisecond of work.
const UNITS_PER_BATCH: u64 = 2048;

/// 2⁶⁴ divided by the golden ratio.
const GOLDEN_FRACTION: u128 = 0x9E37_79B9_7F4A_7C15;

/// One shard's share of the search at one length.
pub(crate) struct Division {
    /// The number of units in all shards together, which is a power of 3.
    units: u64,
    /// The shuffled order goes through the units in steps of this size, modulo their number.
    stride: u64,
    /// The places in the shuffled order that belong to this shard.
    share: Range<u64>,
}

impl Division {
    pub(crate) fn new(length: u32, shard: Shard) -> Self {
        if length == 0 {
            // The trivial curve is never counted.
            return Self { units: 1, stride: 1, share: 0..0 };
        }
        let turns_for_fair_shards = (u64::from(shard.count()) * LEAST_UNITS_PER_SHARD).ilog(3) + 1;
        let turns_for_small_units = length.saturating_sub(MOST_OPEN_TURNS);
        // The last turn is never chosen, since it must close the word.
        let fixed_turns = turns_for_fair_shards.max(turns_for_small_units).min(length - 1);
        Self::with_fixed_turns(fixed_turns, shard)
    }

    pub(crate) fn with_fixed_turns(fixed_turns: u32, shard: Shard) -> Self {
        let (index, shards) = (u64::from(shard.index()), u64::from(shard.count()));
        // There are at most 3²⁴ units and a million shards, so these products fit.
        let units = 3_u64.pow(fixed_turns);
        let share = units * (index - 1) / shards..units * index / shards;
        Self { units, stride: golden_stride(units), share }
    }

    /// The number of turns that a unit chooses.
    pub(crate) fn fixed_turns(&self) -> u32 {
        self.units.ilog(3)
    }

    pub(crate) fn batches(&self) -> u32 {
        let batches = (self.share.end - self.share.start).div_ceil(UNITS_PER_BATCH);
        u32::try_from(batches).expect("3²⁴ units make fewer than 2²⁹ batches")
    }

    /// The units of the batch with this number, counted from 0.
    pub(crate) fn batch(&self, batch: u32) -> Units {
        let start = self.share.start + u64::from(batch) * UNITS_PER_BATCH;
        self.units_at(start..self.share.end.min(start + UNITS_PER_BATCH))
    }

    /// The units of all the batches.
    pub(crate) fn units(&self) -> Units {
        self.units_at(self.share.clone())
    }

    fn units_at(&self, places: Range<u64>) -> Units {
        let first = u128::from(places.start) * u128::from(self.stride) % u128::from(self.units);
        let first = u64::try_from(first).expect("a remainder is less than its divisor");
        let turns = |number| Ring::numbered(number, self.fixed_turns());
        Units { places, next: turns(first), stride: turns(self.stride) }
    }
}

/// The units in a run of the shuffled order, but for those with which no representative can begin.
#[derive(Clone, Debug)]
pub(crate) struct Units {
    places: Range<u64>,
    /// The unit at the first of those places.
    next: Ring<Turn>,
    stride: Ring<Turn>,
}

#[cfg(test)]
impl Units {
    pub(crate) fn just(unit: Ring<Turn>) -> Self {
        Self { places: 0..1, next: unit, stride: unit }
    }
}

impl Iterator for Units {
    type Item = Prefix;

    #[inline(always)]
    fn next(&mut self) -> Option<Prefix> {
        loop {
            self.places.next()?;
            let unit = self.next;
            self.next = unit.plus(self.stride);
            if let Some(prefix) = Prefix::of(unit) {
                return Some(prefix);
            }
        }
    }
}

/// A step that visits every unit once, since 3 does not divide it. It is close to their number
/// divided by the golden ratio, whose multiples spread round a circle as evenly as any can.
fn golden_stride(units: u64) -> u64 {
    let stride = (u128::from(units) * GOLDEN_FRACTION) >> u64::BITS;
    let stride = u64::try_from(stride).expect("the stride is less than the number of units");
    if stride.is_multiple_of(3) { stride + 1 } else { stride }
}
