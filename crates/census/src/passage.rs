//! The arcs in which a taut path goes round the puncture, and how they cross.

/// A primitive vector with its angle in [0, π). In a search its entries stay below 2⁸.
pub(crate) type Slope = (i32, i32);

#[inline]
pub(crate) fn det(u: Slope, v: Slope) -> i64 {
    i64::from(u.0) * i64::from(v.1) - i64::from(u.1) * i64::from(v.0)
}

/// A half turn is 2 to this power in an angle's rank.
const HALF_TURN: u32 = 32;

/// An unwrapped direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Angle {
    /// An integer that orders the angles exactly, and to which a half turn adds a constant.
    rank: i64,
    pub(crate) slope: Slope,
}

impl Angle {
    pub(crate) const EAST: Self = Self { rank: 0, slope: (1, 0) };

    /// The angle of a slope. Two values of x/(|x| + y) differ by over 2⁻¹⁸, so rounding keeps them apart.
    pub(crate) fn of(slope: Slope) -> Self {
        let (x, size) = (i64::from(slope.0), i64::from(slope.0.abs() + slope.1));
        Self { rank: ((size - x) << (HALF_TURN - 1)) / size, slope }
    }

    /// The angle divided by π, rounded down.
    #[inline]
    pub(crate) fn half_turns(self) -> i32 {
        (self.rank >> HALF_TURN) as i32
    }

    #[inline]
    pub(crate) fn turned(self, half_turns: i32) -> Self {
        Self { rank: self.rank + (i64::from(half_turns) << HALF_TURN), ..self }
    }

    #[inline]
    pub(crate) fn same_ray(self, other: Self) -> bool {
        (self.rank ^ other.rank) & ((2 << HALF_TURN) - 1) == 0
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

/// Where a strand goes from the ray on which it reaches the puncture. Of two parallel strands, the
/// greater leaves further to the left.
pub(crate) type Departure = (i32, i64);

impl Passage {
    /// The ranks of the lower end and of the upper.
    #[inline]
    fn span(&self) -> (i64, i64) {
        (self.entry.rank.min(self.exit.rank), self.entry.rank.max(self.exit.rank))
    }

    pub(crate) fn forward(&self) -> Departure {
        (-self.side, self.exit.rank - self.entry.rank)
    }

    pub(crate) fn backward(&self) -> Departure {
        (self.side, self.entry.rank - self.exit.rank)
    }

    /// Unchanged by mapping classes and by reversal, and never falling as the arc gains half turns.
    pub(crate) fn weight(&self) -> (i64, i64) {
        let (low, high) = self.span();
        ((high - low) >> HALF_TURN, det(self.entry.slope, self.exit.slope).abs())
    }

    /// How many translates of `other` by whole turns start strictly inside this arc and end
    /// strictly after it. Each is a crossing.
    #[inline]
    pub(crate) fn interleavings(&self, other: &Self) -> i32 {
        let ((low, high), (other_low, other_high)) = (self.span(), other.span());
        let too_few = (low - other_low).max(high - other_high) >> (HALF_TURN + 1);
        let most = (high - other_low - 1) >> (HALF_TURN + 1);
        (most - too_few).max(0) as i32
    }
}
