//! The ring ℤ[1/d], for a common denominator d of x, y and z. It holds every trace, and its
//! arithmetic needs no greatest common divisors.

use std::cmp::Ordering;

use dashu_int::ops::{DivRem, Gcd};
use dashu_int::{IBig, UBig};
use monitor::cost;
use stability::Twist;

use super::fricke::TraceRing;
use super::{Quotient, bits};
use crate::Stopped;
use crate::meter::StepMeter;

/// The number `numerator`/d^`scale`.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    numerator: IBig,
    scale: u64,
}

/// The traces of a, b and ab.
#[derive(Clone, Debug)]
pub(crate) struct Triple {
    /// The common denominator d.
    pub(crate) base: UBig,
    pub(crate) traces: [Scaled; 3],
}

impl Triple {
    pub(crate) fn new(traces: &[Quotient; 3]) -> Self {
        let base = traces.iter().fold(UBig::ONE, |base, trace| {
            &trace.denominator / (&base).gcd(&trace.denominator) * base
        });
        let scaled = |trace: &Quotient| Scaled {
            numerator: &trace.numerator * (&base / &trace.denominator),
            scale: u64::from(!base.is_one()),
        };
        Self { traces: traces.each_ref().map(scaled), base }
    }

    pub(crate) fn ring<'a>(&'a self, meter: &'a StepMeter<'a>) -> ScaledRing<'a> {
        ScaledRing { base: &self.base, meter }
    }
}

/// The arithmetic of ℤ[1/`base`].
pub(crate) struct ScaledRing<'a> {
    base: &'a UBig,
    meter: &'a StepMeter<'a>,
}

impl ScaledRing<'_> {
    fn power_of_base(&self, exponent: u64) -> Result<UBig, Stopped> {
        let size = exponent.saturating_mul(bits(self.base));
        self.meter.charge(cost::integer_product(size / 2, size / 2))?;
        Ok(self.base.pow(usize::try_from(exponent).expect("a number of this scale is in memory")))
    }

    /// Applies an operation to the numerators of two numbers, over their common denominator.
    fn with_numerators<T>(
        &self,
        left: &Scaled,
        right: &Scaled,
        operation: impl FnOnce(&IBig, &IBig) -> T,
    ) -> Result<T, Stopped> {
        let rescaled = |number: &Scaled, scale: u64| {
            let factor = self.power_of_base(scale - number.scale)?;
            self.meter.charge(cost::integer_product(bits(&number.numerator), bits(&factor)))?;
            Ok(&number.numerator * factor)
        };
        self.meter.charge(cost::integer_product(bits(&left.numerator), 0))?;
        Ok(match left.scale.cmp(&right.scale) {
            Ordering::Equal => operation(&left.numerator, &right.numerator),
            Ordering::Less => operation(&rescaled(left, right.scale)?, &right.numerator),
            Ordering::Greater => operation(&left.numerator, &rescaled(right, left.scale)?),
        })
    }

    pub(crate) fn compare(&self, left: &Scaled, right: &Scaled) -> Result<Ordering, Stopped> {
        self.with_numerators(left, right, IBig::cmp)
    }

    /// A number at its least scale.
    pub(crate) fn cancelled(&self, mut number: Scaled) -> Result<Scaled, Stopped> {
        /// The number of products that take about as long as one division.
        const PRODUCTS: u64 = 4;
        while number.scale > 0 {
            let product = cost::integer_product(bits(&number.numerator), bits(self.base));
            self.meter.charge(PRODUCTS * product)?;
            let (quotient, remainder) = (&number.numerator).div_rem(self.base);
            if !remainder.is_zero() {
                break;
            }
            number = Scaled { numerator: quotient, scale: number.scale - 1 };
        }
        Ok(number)
    }

    pub(crate) fn fraction(&self, number: &Scaled) -> Result<Quotient, Stopped> {
        Ok(Quotient::new(number.numerator.clone(), self.power_of_base(number.scale)?))
    }

    /// The traces of Ga, Gb and Gab after G is multiplied on the right by a twist.
    pub(crate) fn twisted(
        &self,
        [x, y, z]: &[Scaled; 3],
        twist: Twist,
    ) -> Result<[Scaled; 3], Stopped> {
        Ok(match twist {
            Twist::L => [x.clone(), z.clone(), self.times_minus(x, z, y)?],
            Twist::R => [z.clone(), y.clone(), self.times_minus(y, z, x)?],
        })
    }

    /// D = xyz − x² − y² − z², which is the same for every marking of a surface.
    pub(crate) fn hole_size(&self, [x, y, z]: &[Scaled; 3]) -> Result<Quotient, Stopped> {
        let squares = self.plus(&self.times(x, x)?, &self.times(y, y)?)?;
        self.fraction(&self.times_minus(z, &self.times_minus(x, y, z)?, &squares)?)
    }
}

impl TraceRing for ScaledRing<'_> {
    type Element = Scaled;
    type Error = Stopped;

    fn two(&self) -> Scaled {
        Scaled { numerator: 2.into(), scale: 0 }
    }

    fn plus(&self, left: &Scaled, right: &Scaled) -> Result<Scaled, Stopped> {
        let numerator = self.with_numerators(left, right, |left, right| left + right)?;
        Ok(Scaled { numerator, scale: left.scale.max(right.scale) })
    }

    fn minus(&self, left: &Scaled, right: &Scaled) -> Result<Scaled, Stopped> {
        let numerator = self.with_numerators(left, right, |left, right| left - right)?;
        Ok(Scaled { numerator, scale: left.scale.max(right.scale) })
    }

    fn times(&self, left: &Scaled, right: &Scaled) -> Result<Scaled, Stopped> {
        self.meter.charge(cost::integer_product(bits(&left.numerator), bits(&right.numerator)))?;
        let numerator = &left.numerator * &right.numerator;
        Ok(Scaled { numerator, scale: left.scale + right.scale })
    }
}
