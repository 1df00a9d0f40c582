//! Taut paths up to SL₂(ℤ), grown one passage at a time under a lower bound on their crossings.
//!
//! The first segment is (1,0), the first other slope (p, q) has 0 ≤ p < q, and the first passage is
//! a heaviest one. The bound counts
//!
//! - |det| − 1 crossings of two segments, away from the puncture;
//! - one for each translate of a passage that interleaves strictly with another;
//! - one for parallel strands that part the same way at both ends;
//! - one, not yet settled, for each straight passage in the final run on one side.
//!
//! The bound alone ends the search. Every type within it is some closed path, often several.

use counting::freegroup::Letter;
use num_integer::Integer;

use crate::passage::{Angle, Passage, Slope, det};

/// What a search does with the paths one passage longer than the current one.
pub(crate) trait Visitor {
    /// The path closes up, perhaps within the limit.
    fn closed(&mut self, path: &Path);
    /// The path can go on. It has `crossings` settled, and at least `bound` however it ends.
    fn open(&mut self, path: &mut Path, crossings: i32, bound: i32);
}

pub(crate) struct Path {
    pub(crate) limit: i32,
    pub(crate) passages: Vec<Passage>,
}

impl Path {
    /// Visits each way to add a passage to a path that has `crossings`.
    pub(crate) fn extend(&mut self, crossings: i32, visitor: &mut impl Visitor) {
        let room = self.limit - crossings;
        self.extend_by(Angle::EAST.slope, crossings, visitor);
        let second = self.passages.iter().map(|p| p.exit.slope).find(|&s| s != Angle::EAST.slope);
        for q in 1..=room + 1 {
            // The first slope is crossed q − 1 times, and the second may be crossed in the rest.
            let reach = room + 2 - q;
            let (least, most) = second.map_or((0, q - 1), |(x, y)| {
                (-(reach - x * q).div_euclid(y), (x * q + reach).div_euclid(y))
            });
            for p in least..=most {
                if self.open_crossings((p, q)) <= room && p.gcd(&q) == 1 {
                    self.extend_by((p, q), crossings, visitor);
                }
            }
        }
    }

    fn extend_by(&mut self, slope: Slope, crossings: i32, visitor: &mut impl Visitor) {
        let (room, away) = (self.limit - crossings, self.open_crossings(slope));
        let last = self.passages.last().map_or(Angle::EAST, |passage| passage.exit);
        let heaviest = self.passages.first().map(Passage::weight);
        for side in [1, -1] {
            let entry = last.turned(-side);
            let wraps = i64::from(side) * det(last.slope, slope) < 0;
            let mut exit = Angle::of(slope).turned(last.half_turns() + side * i32::from(wraps));
            loop {
                let new = Passage { side, entry, exit };
                let own = new.interleavings(&new);
                if own > room || heaviest.is_some_and(|heaviest| new.weight() > heaviest) {
                    break;
                }
                exit = exit.turned(side);
                let closes = new.exit.same_ray(Angle::EAST);
                let spare = room - own - if closes { 0 } else { away };
                let Some(settled) = self.settled(&new, spare) else { continue };
                self.passages.push(new);
                if closes {
                    visitor.closed(self);
                }
                let total = crossings + own + settled + away;
                let bound = total + self.pending();
                if bound <= self.limit {
                    visitor.open(self, total, bound);
                }
                self.passages.pop();
            }
        }
    }

    /// The crossings of a new segment with the path, away from the puncture.
    #[inline]
    fn open_crossings(&self, slope: Slope) -> i32 {
        let with = |other: Slope| (det(slope, other).abs() - 1).max(0);
        let sum = self.passages.iter().map(|p| with(p.exit.slope)).sum::<i64>();
        (sum + with(Angle::EAST.slope)).min(1 << 20) as i32
    }

    /// The crossings with earlier passages and along parallel strands that a new passage decides,
    /// if there are at most `spare`.
    fn settled(&self, new: &Passage, spare: i32) -> Option<i32> {
        let (earlier, leaving, mut total) = (&self.passages[..], new.forward(), 0);
        for (j, old) in earlier.iter().enumerate() {
            total += new.interleavings(old) + old.interleavings(new);
            let behind = earlier.iter().rev().map(Passage::backward);
            if old.entry.same_ray(new.entry) {
                let (ahead, other) = (old.forward().cmp(&leaving), earlier[..j].iter().rev());
                let mut orders = other.zip(behind.clone()).map(|(x, y)| x.backward().cmp(&y));
                total += i32::from(ahead.is_ne() && orders.find(|o| o.is_ne()) == Some(ahead));
            }
            if old.exit.same_ray(new.entry) {
                let (ahead, other) = (old.backward().cmp(&leaving), earlier[j + 1..].iter());
                let mut orders = other.chain([new]).zip(behind).map(|(x, y)| x.forward().cmp(&y));
                total += i32::from(ahead.is_ne() && orders.find(|o| o.is_ne()) == Some(ahead));
            }
            if total > spare {
                return None;
            }
        }
        (total <= spare).then_some(total)
    }

    /// The crossings that are certain but not yet settled.
    fn pending(&self) -> i32 {
        let side = self.passages.last().map(|passage| passage.side);
        let straight = |p: &&Passage| Some(p.side) == side && p.weight() == (1, 0);
        self.passages.iter().rev().take_while(straight).count() as i32
    }

    /// The word of a closed path, not yet reduced. A segment along a grid line is nudged off it.
    pub(crate) fn spell(&self, word: &mut Vec<Letter>) {
        let quadrant = |angle: Angle| {
            let (half_turns, (x, y)) = (angle.half_turns(), angle.slope);
            2 * half_turns + i32::from(x <= 0)
                - i32::from((x == 0 || y == 0) && half_turns & 1 == 1)
        };
        word.clear();
        for &Passage { entry, exit, .. } in &self.passages {
            // The segment arrives along the entry ray, so it points the other way.
            let sign = if entry.half_turns() & 1 == 1 { 1 } else { -1 };
            let (x, y) = (sign * entry.slope.0, sign * entry.slope.1);
            let across = if x < 0 { Letter::A } else { Letter::a };
            let up = if y < 0 { Letter::B } else { Letter::b };
            let (x, y, mut i, mut j) = (x.abs(), y.abs(), 1, 1);
            while i < x || j < y {
                let vertical_first = j >= y || (i < x && i * y < j * x);
                word.push(if vertical_first { across } else { up });
                *(if vertical_first { &mut i } else { &mut j }) += 1;
            }
            let (start, end) = (quadrant(entry), quadrant(exit));
            word.extend((start..end).map(|q| Letter::A.rotated((q & 3) as u8)));
            word.extend((end..start).rev().map(|q| Letter::a.rotated((q & 3) as u8)));
        }
    }
}
