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
use crate::ring::Symbol;
use crate::word::Turn;

/// The most turns that a unit leaves open. The costliest unit then takes under a millisecond.
const MOST_OPEN_TURNS: u32 = 8;

/// The fewest units that a shard gets, if the words are long enough, so that its sample is fair.
const LEAST_UNITS_PER_SHARD: u64 = 8 * UNITS_PER_BATCH;

/// This makes a batch of long words about ten milliseconds of work.
const UNITS_PER_BATCH: u64 = 1024;

/// 2⁶⁴ divided by the golden ratio.
const GOLDEN_FRACTION: u128 = 0x9E37_79B9_7F4A_7C15;

/// One shard's share of the search at one length.
#[derive(Clone, Debug)]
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
        let (index, shards) = (u64::from(shard.index()), u64::from(shard.count()));
        let turns_for_fair_shards = (shards * LEAST_UNITS_PER_SHARD).ilog(3) + 1;
        let turns_for_small_units = length.saturating_sub(MOST_OPEN_TURNS);
        // The last turn is never chosen, since it must close the word.
        let fixed_turns = turns_for_fair_shards.max(turns_for_small_units).min(length.max(1) - 1);
        // There are at most 3²⁴ units and a million shards, so these products fit.
        let units = 3_u64.pow(fixed_turns);
        let share = units * (index - 1) / shards..units * index / shards;
        // No curve has length 0.
        let share = if length == 0 { 0..0 } else { share };
        Self { units, stride: golden_stride(units), share }
    }

    pub(crate) fn batches(&self) -> u32 {
        let batches = (self.share.end - self.share.start).div_ceil(UNITS_PER_BATCH);
        u32::try_from(batches).expect("3²⁴ units make fewer than 2²⁹ batches")
    }

    /// The units of the batch with this number, counted from 0.
    pub(crate) fn batch(&self, batch: u32) -> Units {
        let start = self.share.start + u64::from(batch) * UNITS_PER_BATCH;
        Units(Self { share: start..self.share.end.min(start + UNITS_PER_BATCH), ..*self })
    }

    /// The units of all the batches.
    pub(crate) fn units(self) -> Units {
        Units(self)
    }

    /// The unit at this place in the shuffled order.
    fn unit_at(&self, place: u64) -> u64 {
        let unit = u128::from(place) * u128::from(self.stride) % u128::from(self.units);
        u64::try_from(unit).expect("a remainder is less than its divisor")
    }

    /// The turns of a unit, unless no representative can begin with them.
    fn prefix_of(&self, unit: u64) -> Option<Prefix> {
        let mut prefix = Prefix::START;
        let mut digit_value = self.units / 3;
        while digit_value > 0 {
            let turn = Turn::from_code((unit / digit_value % 3) as u8);
            prefix = prefix.extended(turn)?;
            digit_value /= 3;
        }
        Some(prefix)
    }
}

/// The units in a run of the shuffled order, but for those with which no representative can begin.
#[derive(Clone, Debug)]
pub(crate) struct Units(Division);

impl Iterator for Units {
    type Item = Prefix;

    fn next(&mut self) -> Option<Prefix> {
        loop {
            let place = self.0.share.next()?;
            if let Some(prefix) = self.0.prefix_of(self.0.unit_at(place)) {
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
