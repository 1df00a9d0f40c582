//! Intervals with machine floats as their ends.
//!
//! IEEE 754 rounds +, −, ×, ÷ and √ correctly, so the next float outwards is a bound. The standard
//! library promises nothing of its logarithm. That of `libm` is fdlibm's, whose error is below one
//! unit in the last place, so the second float outwards is a bound.

use std::f64::consts::LN_2;

use dashu_int::ops::UnsignedAbs;
use monitor::cost;

use super::Interval;
use crate::exact::Quotient;

/// A product below this is widened to reach from 0 to it, since subnormal floats are slow.
const TINY: f64 = 1e-150;

/// At least the gap from a float to either of its neighbours. Adding this reaches the next float,
/// like `next_up` but without its branches.
#[inline]
fn one_place(number: f64) -> f64 {
    number.abs() * f64::EPSILON + TINY
}

/// An interval. An end that is not a number is unknown, and fails every comparison.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fast {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Fast {
    pub(crate) const UNKNOWN: Self = Self { low: f64::NAN, high: f64::NAN };

    pub(crate) const fn exactly(number: f64) -> Self {
        Self { low: number, high: number }
    }

    /// From two ends that were each rounded to the nearest float.
    #[inline]
    fn outwards(low: f64, high: f64) -> Self {
        Self { low: low - one_place(low), high: high + one_place(high) }
    }

    /// From the rounded ends of a product or quotient of numbers that are not negative.
    #[inline]
    fn outwards_from_zero(low: f64, high: f64) -> Self {
        // A low end that has overflowed must come back down. One that is unknown stays so.
        let low = if low > f64::MAX { f64::MAX } else { low };
        let (low, high) = (low * (1.0 - f64::EPSILON), high * (1.0 + f64::EPSILON));
        Self {
            low: if low < TINY { 0.0 } else { low },
            high: if high < TINY { TINY } else { high },
        }
    }

    /// From the four products or quotients of the ends of two intervals.
    fn hull(ends: [f64; 4]) -> Self {
        if ends.iter().any(|end| end.is_nan()) {
            return Self::UNKNOWN;
        }
        let [a, b, c, d] = ends;
        Self::outwards(a.min(b).min(c).min(d), a.max(b).max(c).max(d))
    }

    #[inline]
    pub(crate) fn is_surely_at_most(self, other: Self) -> bool {
        self.high <= other.low
    }

    #[inline]
    pub(crate) fn is_surely_above(self, other: Self) -> bool {
        self.low > other.high
    }
}

impl Interval for Fast {
    type Precision = ();

    fn enclosing(number: &Quotient, (): ()) -> Self {
        const PLACES: u16 = 62;
        /// Past this exponent every float overflows or vanishes.
        const FAR: isize = 2000;
        if number.numerator.is_zero() {
            return Self::exactly(0.0);
        }
        let (mantissa, exponent) = number.clone().abs().mantissa_and_exponent();
        let floor =
            (mantissa.numerator.unsigned_abs() << usize::from(PLACES)) / mantissa.denominator;
        let floor = u64::try_from(floor).expect("the mantissa is below 2");
        let shift =
            i32::try_from(exponent.clamp(-FAR, FAR)).expect("it is small") - i32::from(PLACES);
        // Converting rounds once, and scaling is exact unless the result is tiny or infinite.
        let [low, high] = [floor, floor + 1].map(|end| libm::scalbn(end as f64, shift));
        let size = Self::outwards_from_zero(low, high);
        if number.numerator < 0.into() { size.negated() } else { size }
    }

    #[inline]
    fn logarithm_cost(&self) -> u64 {
        cost::FAST_LOGARITHM
    }

    #[inline]
    fn whole(&self, number: u64) -> Self {
        let nearest = number as f64;
        let is_exact = number >> f64::MANTISSA_DIGITS == 0;
        if is_exact { Self::exactly(nearest) } else { Self::outwards(nearest, nearest) }
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self::outwards(self.low + other.low, self.high + other.high)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        Self::outwards(self.low - other.high, self.high - other.low)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let (Self { low: a, high: b }, Self { low: c, high: d }) = (*self, *other);
        if a >= 0.0 && c >= 0.0 {
            return Self::outwards_from_zero(a * c, b * d);
        }
        Self::hull([a * c, a * d, b * c, b * d])
    }

    #[inline]
    fn over(&self, other: &Self) -> Self {
        let (Self { low: a, high: b }, Self { low: c, high: d }) = (*self, *other);
        match (c > 0.0, a >= 0.0) {
            (true, true) => Self::outwards_from_zero(a / d, b / c),
            (true, false) => Self::hull([a / c, a / d, b / c, b / d]),
            (false, _) => Self::UNKNOWN,
        }
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    fn abs(&self) -> Self {
        if self.low >= 0.0 {
            *self
        } else if self.high <= 0.0 {
            self.negated()
        } else if self.low < self.high {
            Self { low: 0.0, high: self.high.max(-self.low) }
        } else {
            Self::UNKNOWN
        }
    }

    #[inline]
    fn sqrt(&self) -> Self {
        let low = if self.low < 0.0 { 0.0 } else { self.low };
        Self::outwards_from_zero(low.sqrt(), self.high.sqrt())
    }

    #[inline]
    fn ln_scaled(&self, exponent: isize) -> Self {
        // The logarithm of a negative end is not a number, and that of zero is −∞.
        let once = Self::outwards(libm::log(self.low), libm::log(self.high));
        let logarithm = Self::outwards(once.low, once.high);
        if exponent == 0 {
            return logarithm;
        }
        let shift = Self::outwards(LN_2, LN_2).times_whole(exponent.unsigned_abs() as u64);
        if exponent > 0 { logarithm.plus(&shift) } else { logarithm.minus(&shift) }
    }

    fn lower_end(&self) -> Self {
        Self::exactly(self.low)
    }

    #[inline]
    fn up_to(&self, other: &Self) -> Self {
        Self { low: self.low, high: other.high }
    }

    #[inline]
    fn is_at_most(&self, other: &Self) -> Option<bool> {
        match (self.is_surely_at_most(*other), self.is_surely_above(*other)) {
            (false, false) => None,
            (is_at_most, _) => Some(is_at_most),
        }
    }

    #[inline]
    fn to_fast(&self) -> Fast {
        *self
    }
}
