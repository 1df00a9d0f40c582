//! Fractions that are not kept in lowest terms, since that would take most of the time.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::{BigInt, BigRational};

/// A rational number. Its denominator is not zero.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub(crate) numerator: IBig,
    pub(crate) denominator: UBig,
}

/// The length of an integer in binary.
pub(crate) fn bits(number: &impl BitTest) -> u64 {
    number.bit_len() as u64
}

/// An integer in the type that the workspace's crates show their users.
pub(crate) fn to_public(number: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&number.to_le_bytes())
}

fn from_public(number: &BigInt) -> IBig {
    IBig::from_le_bytes(&number.to_signed_bytes_le())
}

impl Quotient {
    pub(crate) fn new(numerator: impl Into<IBig>, denominator: impl Into<UBig>) -> Self {
        Self { numerator: numerator.into(), denominator: denominator.into() }
    }

    pub(crate) fn whole(number: u64) -> Self {
        Self::new(number, UBig::ONE)
    }

    pub(crate) fn bits(&self) -> u64 {
        bits(&self.numerator).max(bits(&self.denominator))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let numerator = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Self::new(numerator, &self.denominator * &other.denominator)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&Self::new(-&other.numerator, other.denominator.clone()))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }

    pub(crate) fn plus_one(&self) -> Self {
        Self::new(&self.numerator + &self.denominator, self.denominator.clone())
    }

    pub(crate) fn abs(self) -> Self {
        Self::new(self.numerator.unsigned_abs(), self.denominator)
    }

    /// The quotient by a number that is not zero.
    pub(crate) fn over(&self, other: &Self) -> Self {
        let (sign, size) = other.numerator.clone().into_parts();
        Self::new(&self.numerator * &other.denominator * sign, &self.denominator * size)
    }

    /// A positive number as m·2ᵏ, with m between ½ and 2.
    pub(crate) fn mantissa_and_exponent(&self) -> (Self, isize) {
        let (above, below) = (self.numerator.bit_len(), self.denominator.bit_len());
        let mantissa = Self::new(
            &self.numerator << below.saturating_sub(above),
            &self.denominator << above.saturating_sub(below),
        );
        (mantissa, above.cast_signed() - below.cast_signed())
    }

    /// This number in lowest terms.
    pub(crate) fn cancelled(&self) -> Self {
        let common = (&self.numerator).gcd(&self.denominator);
        Self::new(&self.numerator / &common, &self.denominator / &common)
    }

    /// This number in lowest terms, in the type that the workspace's crates show their users.
    pub(crate) fn in_lowest_terms(&self) -> BigRational {
        let Self { numerator, denominator } = self.cancelled();
        BigRational::new_raw(to_public(&numerator), to_public(&denominator.into()))
    }
}

impl From<&BigRational> for Quotient {
    fn from(number: &BigRational) -> Self {
        let (sign, denominator) = from_public(number.denom()).into_parts();
        Self::new(from_public(number.numer()) * sign, denominator)
    }
}

impl Ord for Quotient {
    fn cmp(&self, other: &Self) -> Ordering {
        const LONG_BITS: usize = 1024;
        const LEADING_PLACES: usize = 128;
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        // Long fractions are slow to cross-multiply, and their first places nearly always tell.
        if self.denominator.bit_len().min(other.denominator.bit_len()) > LONG_BITS {
            let leading = |x: &Self| (&x.numerator << LEADING_PLACES) / &x.denominator;
            if let order @ (Ordering::Less | Ordering::Greater) = leading(self).cmp(&leading(other))
            {
                return order;
            }
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Quotient {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Quotient {}
