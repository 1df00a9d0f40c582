//! Real numbers as intervals that surely hold them.
//!
//! Every operation rounds outwards. One that has no finite enclosure, such as a division by an
//! interval that holds zero, gives the *unknown* interval, which decides no comparison. The formulas
//! of this crate are written once, for machine floats ([`Fast`]) and for any number of binary places
//! ([`Precise`]), so that what the first leaves open the second can settle.

mod decimal;
mod fast;
mod logarithm;
mod precise;

pub(crate) use self::fast::Fast;
pub(crate) use self::precise::{Endpoints, Precise, with_more_and_more_places};
use crate::exact::Quotient;

/// An interval round a real number.
pub(crate) trait Interval: Clone + Send + Sync {
    /// How closely numbers are enclosed.
    type Precision: Copy;

    /// An interval round an exact number.
    fn enclosing(number: &Quotient, precision: Self::Precision) -> Self;

    /// The steps that a logarithm takes at the precision of this interval.
    fn logarithm_cost(&self) -> u64;

    /// A whole number, at the precision of this interval.
    fn whole(&self, number: u64) -> Self;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn abs(&self) -> Self;

    /// The quotient by a positive number.
    fn over(&self, other: &Self) -> Self;

    /// The square root of a number that is not negative, though its interval may reach below zero.
    fn sqrt(&self) -> Self;

    /// The natural logarithm of 2^`exponent` times a positive number.
    fn ln_scaled(&self, exponent: isize) -> Self;

    /// The lower end, as an interval with no width.
    fn lower_end(&self) -> Self;

    /// From the lower end of this interval to the upper end of the other.
    fn up_to(&self, other: &Self) -> Self;

    /// Whether this number is at most the other; `None` if the intervals do not tell.
    fn is_at_most(&self, other: &Self) -> Option<bool>;

    fn to_fast(&self) -> Fast;

    #[inline]
    fn ln(&self) -> Self {
        self.ln_scaled(0)
    }

    /// The logarithm of a positive fraction of any size.
    fn ln_of(number: &Quotient, precision: Self::Precision) -> Self {
        let (mantissa, exponent) = number.mantissa_and_exponent();
        Self::enclosing(&mantissa, precision).ln_scaled(exponent)
    }

    #[inline]
    fn squared(&self) -> Self {
        self.times(self)
    }

    #[inline]
    fn doubled(&self) -> Self {
        self.plus(self)
    }

    #[inline]
    fn halved(&self) -> Self {
        self.over(&self.whole(2))
    }

    #[inline]
    fn plus_one(&self) -> Self {
        self.plus(&self.whole(1))
    }

    /// One minus this number.
    #[inline]
    fn complement(&self) -> Self {
        self.whole(1).minus(self)
    }

    #[inline]
    fn times_whole(&self, factor: u64) -> Self {
        self.times(&self.whole(factor))
    }

    /// A power, by repeated squaring.
    fn power(&self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.whole(1), |power, bit| {
            if (exponent >> bit) & 1 == 1 { power.squared().times(self) } else { power.squared() }
        })
    }
}

#[cfg(test)]
mod tests;
