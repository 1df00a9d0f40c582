//! What the segments of a multicurve add up to, slope by slope.
//!
//! A *sweep* is the closed interval between the unwrapped angles of two consecutive segments: the
//! directions through which the path turns at the puncture between them.

use hashbrown::HashMap;
use sl2z::freegroup::CyclicWord;

use crate::funnel::Funnel;
use crate::vector::Vector;
use crate::{Multicurve, Segment};

/// What the segments of one slope contribute. No number exceeds twice the number of letters.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SlopeCounts {
    /// The slope, with its angle in [0, π).
    pub(crate) slope: Vector,
    pub(crate) segments: i32,
    /// How many sweeps have their lesser angle at this slope.
    pub(crate) sweeps_starting: i32,
    /// How many sweeps have their greater angle at this slope.
    pub(crate) sweeps_ending: i32,
    /// How many of the segments pass both their punctures on the same side.
    pub(crate) one_sided: i32,
}

/// Slopes with 0 ≤ y < `SHORT` and −`SHORT` ≤ x < `SHORT` are looked up without hashing. Nearly all
/// segments of a typical word are that short.
const SHORT: i32 = 4;

/// The place of a slope that has not been met yet.
const UNSEEN: u32 = 0;

/// The counts of all slopes.
pub(crate) struct SlopeTable {
    /// In the order in which the slopes first appear.
    pub(crate) list: Vec<SlopeCounts>,
    /// For each sweep, the number of intervals [kπ, (k + 1)π) that it meets, and 2 for each loop
    /// round the puncture, all added up.
    pub(crate) half_turns_met: i64,
    /// The places of the short slopes in `list`, counted from 1.
    short_places: [[u32; 2 * SHORT as usize]; SHORT as usize],
    /// The places of the other slopes.
    long_places: HashMap<Vector, u32>,
}

impl SlopeTable {
    /// Pulls the root of each distinct component tight once. Its segments are counted with a
    /// *weight*: the number of times that the component and its copies run round the root.
    pub(crate) fn of(curve: &Multicurve) -> Self {
        let mut table = Self {
            list: Vec::with_capacity(8),
            half_turns_met: 0,
            short_places: Default::default(),
            long_places: HashMap::new(),
        };
        let mut funnel = Funnel::default();
        for (word, copies) in curve.multiplicities() {
            let root = word.root();
            let weight = copies * (word.letters().len() / root.letters().len());
            table.add_word(root, weight as i32, &mut funnel);
        }
        table
    }

    fn add_word(&mut self, root: CyclicWord<'_>, weight: i32, funnel: &mut Funnel) {
        let mut first_and_last: Option<(Segment, Segment)> = None;
        let period = funnel.pull(root, |segment| match &mut first_and_last {
            Some((_, last)) => {
                self.add_sweep(*last, segment, weight);
                *last = segment;
            }
            None => first_and_last = Some((segment, segment)),
        });
        match first_and_last {
            Some((mut first, last)) => {
                // The last sweep leads to the first segment of the next period.
                first.half_turns += period.half_turns;
                self.add_sweep(last, first, weight);
            }
            // A loop round the puncture crosses every arc twice.
            None => self.half_turns_met += 2 * i64::from(weight),
        }
    }

    /// Counts the sweep between two consecutive segments, and the second of them.
    #[inline]
    fn add_sweep(&mut self, from: Segment, to: Segment, weight: i32) {
        let met = from.half_turns.abs_diff(to.half_turns) + 1;
        self.half_turns_met += i64::from(weight) * i64::from(met);
        let (rising, falling) = if from.angle_is_at_most(to) { (weight, 0) } else { (0, weight) };

        let before = self.counts_of(from.slope);
        before.sweeps_starting += rising;
        before.sweeps_ending += falling;

        let after = self.counts_of(to.slope);
        after.sweeps_starting += falling;
        after.sweeps_ending += rising;
        after.segments += weight;
        after.one_sided += weight * i32::from(from.side == to.side);
    }

    #[inline]
    fn counts_of(&mut self, slope: Vector) -> &mut SlopeCounts {
        let place = if (-SHORT..SHORT).contains(&slope.x) && (0..SHORT).contains(&slope.y) {
            &mut self.short_places[slope.y as usize][(slope.x + SHORT) as usize]
        } else {
            self.long_places.entry(slope).or_insert(UNSEEN)
        };
        if *place == UNSEEN {
            self.list.push(SlopeCounts { slope, ..SlopeCounts::default() });
            *place = self.list.len() as u32;
        }
        &mut self.list[*place as usize - 1]
    }
}
