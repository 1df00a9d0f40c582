//! The arcs in which a taut path goes round the puncture, and how they cross.

use std::cmp::Ordering;

/// A primitive vector with its angle in [0, π).
pub(crate) type Slope = (i32, i32);

#[inline]
pub(crate) fn det(u: Slope, v: Slope) -> i64 {
    i64::from(u.0) * i64::from(v.1) - i64::from(u.1) * i64::from(v.0)
}

/// An unwrapped direction: the angle of `slope`, plus `half_turns`·π.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Angle {
    pub(crate) half_turns: i32,
    pub(crate) slope: Slope,
}

impl Angle {
    pub(crate) const EAST: Self = Self { half_turns: 0, slope: (1, 0) };

    #[inline]
    pub(crate) fn same_ray(self, other: Self) -> bool {
        self.slope == other.slope && (self.half_turns ^ other.half_turns) & 1 == 0
    }

    /// The least number of whole turns that takes `other` strictly above this angle.
    #[inline]
    fn first_above(self, other: Self) -> i32 {
        (self.half_turns - other.half_turns + i32::from(det(self.slope, other.slope) <= 0) + 1) >> 1
    }

    /// The greatest number of whole turns that leaves `other` strictly below this angle.
    #[inline]
    fn last_below(self, other: Self) -> i32 {
        (self.half_turns - other.half_turns - i32::from(det(other.slope, self.slope) <= 0)) >> 1
    }
}

/// An arc round the puncture, from the ray of one segment to the ray of the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    /// 1 if the puncture is on the left, and −1 if on the right.
    pub(crate) side: i32,
    pub(crate) entry: Angle,
    pub(crate) exit: Angle,
}

/// Where a strand goes from the ray on which it reaches the puncture.
#[derive(Clone, Copy)]
pub(crate) struct Departure(i32, i32, Slope);

impl Departure {
    /// Which of two parallel strands leaves further to the left.
    #[inline]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        (self.0, self.1).cmp(&(other.0, other.1)).then_with(|| 0.cmp(&det(self.2, other.2)))
    }
}

impl Passage {
    /// The lower end and the upper.
    #[inline]
    fn span(&self) -> (Angle, Angle) {
        if self.side > 0 { (self.entry, self.exit) } else { (self.exit, self.entry) }
    }

    pub(crate) fn forward(&self) -> Departure {
        Departure(-self.side, self.exit.half_turns - self.entry.half_turns, self.exit.slope)
    }

    pub(crate) fn backward(&self) -> Departure {
        Departure(self.side, self.entry.half_turns - self.exit.half_turns, self.entry.slope)
    }

    /// Unchanged by mapping classes and by reversal, and never falling as the arc gains half turns.
    pub(crate) fn weight(&self) -> (i32, i64) {
        let (low, high) = self.span();
        let d = det(low.slope, high.slope);
        (high.half_turns - low.half_turns - i32::from(d < 0), d.abs())
    }

    /// How many translates of `other` by whole turns start strictly inside this arc and end
    /// strictly after it. Each is a crossing.
    #[inline]
    pub(crate) fn interleavings(&self, other: &Self) -> i32 {
        let ((low, high), (other_low, other_high)) = (self.span(), other.span());
        let first = low.first_above(other_low).max(high.first_above(other_high));
        (high.last_below(other_low) - first + 1).max(0)
    }
}
