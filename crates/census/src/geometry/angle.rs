//! Directions at the puncture, in exact arithmetic.
//!
//! The torus is the plane modulo ℤ², with the puncture at the lattice points. A straight segment
//! from the puncture to itself is thus a primitive integer vector. A path can wind round the
//! puncture many times, so an angle is a real number here, and is not taken modulo a whole turn.

use std::ops::{Add, Sub};

/// A primitive vector up to sign, written with its angle in [0, π). Its entries stay below 2⁸,
/// since a longer vector would cross the first two slopes of a path more often than any limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slope {
    pub(crate) x: i32,
    pub(crate) y: i32,
}

impl Slope {
    pub(crate) const HORIZONTAL: Self = Self { x: 1, y: 0 };
    pub(crate) const VERTICAL: Self = Self { x: 0, y: 1 };

    /// The determinant, which is positive if `other` has the greater angle.
    #[inline]
    pub(crate) fn det(self, other: Self) -> i32 {
        // Even in a stored curve the entries are far below 2¹⁵, so nothing wraps.
        self.x.wrapping_mul(other.y).wrapping_sub(self.y.wrapping_mul(other.x))
    }

    /// How often segments of two slopes cross away from the puncture. As closed lines on the torus
    /// they meet |det| times, once at the puncture. Parallel segments do not cross.
    #[inline]
    pub(crate) fn crossings_with(self, other: Self) -> i32 {
        self.det(other).unsigned_abs().saturating_sub(1).cast_signed()
    }
}

/// The low bits of a rank place an angle within its half turn, and the rest count half turns. That
/// leaves room for 2¹¹ half turns, which is several times what a path within any limit makes.
/// So ranks and sweeps never wrap, and are added unchecked.
const HALF_TURN_BITS: u32 = 20;
const WHOLE_TURN_BITS: u32 = HALF_TURN_BITS + 1;

/// A direction at the puncture: the angle of its slope, plus some number of half turns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Angle {
    /// An integer that stands for the angle. It is not proportional to the angle, but ranks are
    /// ordered exactly as angles are, and a half turn always adds the same amount.
    rank: i32,
    pub(crate) slope: Slope,
}

impl Angle {
    /// The angle 0.
    pub(crate) const EAST: Self = Self { rank: 0, slope: Slope::HORIZONTAL };

    /// The angle of a slope, in [0, π).
    ///
    /// As the angle grows from 0 to π, (1 − x/(|x| + y))/2 grows from 0 to 1. The rank is that
    /// fraction to 20 binary places. As |x| + y is below 2⁹, two different values are over
    /// 2⁻¹⁹ apart, and rounding keeps them apart.
    pub(crate) fn of(slope: Slope) -> Self {
        let (x, size) = (slope.x, slope.x.abs() + slope.y);
        Self { rank: ((size - x) << HALF_TURN_BITS) / (2 * size), slope }
    }

    /// The angle divided by π, rounded down.
    #[inline]
    pub(crate) fn half_turns(self) -> i32 {
        (self - Self::EAST).half_turns()
    }

    /// This angle, turned anticlockwise by `half_turns` half turns.
    #[inline]
    pub(crate) fn turned(self, half_turns: i32) -> Self {
        self.swept(Sweep::of_half_turns(half_turns), self.slope)
    }

    /// This angle plus `sweep`. The caller must give the slope of the result.
    #[inline]
    pub(crate) fn swept(self, sweep: Sweep, slope: Slope) -> Self {
        Self { rank: self.rank.wrapping_add(sweep.0), slope }
    }

    /// Whether the two angles differ by whole turns, so that they point the same way on the torus.
    #[inline]
    pub(crate) fn is_same_direction(self, other: Self) -> bool {
        (self - other).within_whole_turn() == Sweep::ZERO
    }
}

/// The difference of two angles, positive if it is anticlockwise. Its numbers of half turns and of
/// whole turns are exact. Two sweeps that start in one direction compare as the true angles do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sweep(i32);

impl Sub for Angle {
    type Output = Sweep;

    #[inline]
    fn sub(self, start: Self) -> Sweep {
        Sweep(self.rank.wrapping_sub(start.rank))
    }
}

impl Add for Sweep {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Sweep {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

impl Sweep {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const HALF_TURN: Self = Self(1 << HALF_TURN_BITS);
    pub(crate) const WHOLE_TURN: Self = Self(1 << WHOLE_TURN_BITS);

    /// The sweep of `half_turns` times π.
    #[inline]
    pub(crate) fn of_half_turns(half_turns: i32) -> Self {
        Self(half_turns << HALF_TURN_BITS)
    }

    /// The sweep modulo 2π, in [0, 2π).
    #[inline]
    pub(crate) fn within_whole_turn(self) -> Self {
        Self(self.0 & (Self::WHOLE_TURN.0 - 1))
    }

    /// The greatest n with nπ ≤ the sweep.
    #[inline]
    pub(crate) fn half_turns(self) -> i32 {
        self.0 >> HALF_TURN_BITS
    }

    /// The greatest n with 2nπ ≤ the sweep.
    #[inline]
    pub(crate) fn whole_turns(self) -> i32 {
        self.0 >> WHOLE_TURN_BITS
    }

    /// The greatest n with 2nπ < the sweep.
    #[inline]
    pub(crate) fn whole_turns_exceeded(self) -> i32 {
        (self - Self(1)).whole_turns()
    }

    /// Whether the sweep, modulo 2π, is strictly between 0 and π.
    #[inline]
    pub(crate) fn is_within_open_half_turn(self) -> bool {
        (self - Self(1)).within_whole_turn() < Self::HALF_TURN - Self(1)
    }
}
