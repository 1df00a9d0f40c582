//! Real numbers whose squares are rational.

use std::{fmt, str::FromStr};

use dashu_int::ops::{Gcd, SquareRoot};
use dashu_int::{IBig, UBig};

use super::{Quotient, bits, to_public};
use crate::{BigInt, BigRational, Error};

/// A rational number times the square root of a positive integer, such as 3√2. It reads and prints as
/// `3*sqrt(2)`, and `3√2`, `sqrt(18)` and `6/sqrt(2)` read too.
#[derive(Clone, Debug)]
pub struct Surd {
    pub(crate) coefficient: Quotient,
    /// It is 1, or else not a square.
    pub(crate) radicand: UBig,
}

impl Surd {
    /// `coefficient`·√`radicand`, with the squares that are easy to find taken out of the root.
    pub(crate) fn new(coefficient: Quotient, mut radicand: UBig) -> Self {
        const LAST_DIVISOR: u32 = 10_000;
        if radicand.is_zero() || coefficient.numerator.is_zero() {
            return Quotient::whole(0).into();
        }
        let mut outside = UBig::ONE;
        for divisor in 2..=LAST_DIVISOR {
            let square = UBig::from(divisor * divisor);
            if square > radicand {
                break;
            }
            if (&radicand % &square).is_zero() {
                outside *= UBig::from(divisor).pow(radicand.remove(&square).unwrap_or(0));
            }
        }
        if let Some(root) = whole_square_root(&radicand) {
            (outside, radicand) = (outside * root, UBig::ONE);
        }
        Self { coefficient: coefficient.times(&Quotient::new(outside, 1_u8)), radicand }
    }

    /// The rational number before the root.
    pub fn coefficient(&self) -> BigRational {
        self.coefficient.in_lowest_terms()
    }

    /// The integer under the root, which is 1 exactly if the number is rational. If it is below
    /// 10¹², it has no square factor.
    pub fn radicand(&self) -> BigInt {
        to_public(self.radicand.as_ibig())
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.radicand.is_one()
    }

    pub(crate) fn square(&self) -> Quotient {
        let Quotient { numerator, denominator } = &self.coefficient;
        Quotient::new(numerator.sqr() * &self.radicand, denominator.sqr())
    }

    pub(crate) fn exceeds_two(&self) -> bool {
        self.coefficient.numerator > IBig::ZERO && self.square() > Quotient::whole(4)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let common = (&self.radicand).gcd(&other.radicand);
        let radicand = (&self.radicand / &common) * (&other.radicand / &common);
        let product = self.coefficient.times(&other.coefficient);
        Self::new(product.times(&Quotient::new(common, 1_u8)), radicand)
    }

    /// One over a number that is not zero.
    pub(crate) fn inverse(&self) -> Self {
        Self { coefficient: self.coefficient.over(&self.square()), radicand: self.radicand.clone() }
    }

    pub(crate) fn bits(&self) -> u64 {
        self.coefficient.bits() + bits(&self.radicand) / 2
    }
}

pub(crate) fn whole_square_root(number: &UBig) -> Option<UBig> {
    Some(number.sqrt()).filter(|root| root.sqr() == *number)
}

impl From<Quotient> for Surd {
    fn from(coefficient: Quotient) -> Self {
        Self { coefficient, radicand: UBig::ONE }
    }
}

impl From<&BigRational> for Surd {
    fn from(number: &BigRational) -> Self {
        Quotient::from(number).into()
    }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Self) -> bool {
        if self.radicand == other.radicand {
            return self.coefficient == other.coefficient;
        }
        self.coefficient.numerator.sign() == other.coefficient.numerator.sign()
            && self.square() == other.square()
    }
}

impl Eq for Surd {}

impl FromStr for Surd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        crate::read::read_surd(text)
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (coefficient, radicand) = (self.coefficient().to_string(), &self.radicand);
        match &*coefficient {
            _ if self.is_rational() => f.write_str(&coefficient),
            "1" => write!(f, "sqrt({radicand})"),
            "-1" => write!(f, "-sqrt({radicand})"),
            _ => write!(f, "{coefficient}*sqrt({radicand})"),
        }
    }
}
