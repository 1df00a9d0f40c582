//! The ring that holds every trace, and whose arithmetic needs no greatest common divisors.
//!
//! Let x and y be rational multiples of √X and √Y. As xyz is rational, z is a rational multiple of
//! √X·√Y. Changing the sign of a matrix a or b shows that every trace is then a rational multiple of
//! 1, √X, √Y or √X·√Y, by its curve's homology modulo 2. We call that the *parity* of the trace. The
//! rational factors lie in ℤ[1/d], for a common denominator d of those of x, y and z.

use std::cmp::Ordering;

use dashu_int::ops::{DivRem, Gcd};
use dashu_int::{IBig, UBig};
use monitor::cost;
use stability::Twist;

use super::fricke::TraceRing;
use super::surd::whole_square_root;
use super::{Quotient, Surd, bits};
use crate::Stopped;
use crate::meter::StepMeter;

/// The number `numerator`/d^`scale`, times the roots that its parity names.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    numerator: IBig,
    scale: u64,
    /// Whether it has the factor √X, and whether √Y.
    parity: [bool; 2],
}

/// The traces of a, b and ab.
#[derive(Clone, Debug)]
pub(crate) struct Triple {
    /// The common denominator d.
    base: UBig,
    /// X and Y.
    radicands: [UBig; 2],
    pub(crate) traces: [Scaled; 3],
}

impl Triple {
    /// `None` if the product of the traces is irrational.
    pub(crate) fn new([x, y, z]: &[Surd; 3]) -> Option<Self> {
        // With Z the radicand of z, √Z is √(XYZ)/XY times √X·√Y.
        let both = &x.radicand * &y.radicand;
        let ratio = Quotient::new(whole_square_root(&(&both * &z.radicand))?, both).cancelled();
        let factors = [x.coefficient.clone(), y.coefficient.clone(), z.coefficient.times(&ratio)];
        let parities = [[true, false], [false, true], [true, true]];
        Some(Self::of_factors(&factors, parities, [x, y].map(|trace| trace.radicand.clone())))
    }

    fn of_factors(factors: &[Quotient; 3], parities: [[bool; 2]; 3], radicands: [UBig; 2]) -> Self {
        let base = factors.iter().fold(UBig::ONE, |base, factor| {
            &factor.denominator / (&base).gcd(&factor.denominator) * base
        });
        let traces = [0, 1, 2].map(|i| Scaled {
            numerator: &factors[i].numerator * (&base / &factors[i].denominator),
            scale: u64::from(!base.is_one()),
            parity: parities[i],
        });
        Self { base, radicands, traces }
    }

    /// Three other traces on the same torus.
    pub(crate) fn with_traces(&self, traces: [Scaled; 3]) -> Self {
        Self { base: self.base.clone(), radicands: self.radicands.clone(), traces }
    }

    /// This triple over its least common denominator, if that is less than its base. The traces of
    /// a far-off marking have a large one, which would slow all later arithmetic.
    pub(crate) fn with_least_base(self, meter: &StepMeter) -> Result<Self, Stopped> {
        let ring = self.ring(meter);
        let in_lowest_terms = |trace| {
            let factor = ring.rational_factor(trace)?;
            meter.charge(
                2 * cost::integer_gcd(bits(&factor.numerator), bits(&factor.denominator)),
            )?;
            Ok(factor.cancelled())
        };
        let [x, y, z] = &self.traces;
        let factors = [in_lowest_terms(x)?, in_lowest_terms(y)?, in_lowest_terms(z)?];
        let parities = [x.parity, y.parity, z.parity];
        let rebased = Self::of_factors(&factors, parities, self.radicands.clone());
        Ok(if rebased.base < self.base { rebased } else { self })
    }

    pub(crate) fn ring<'a>(&'a self, meter: &'a StepMeter<'a>) -> ScaledRing<'a> {
        let has_roots = !self.radicands.iter().all(UBig::is_one);
        ScaledRing { base: &self.base, radicands: &self.radicands, has_roots, meter }
    }
}

/// The arithmetic of the traces on one torus.
pub(crate) struct ScaledRing<'a> {
    base: &'a UBig,
    radicands: &'a [UBig; 2],
    /// Whether any trace is irrational.
    pub(crate) has_roots: bool,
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

    /// The radicands of the roots that a parity names, unless they are 1.
    fn radicands_of(&self, parity: [bool; 2]) -> impl Iterator<Item = &UBig> {
        let named = self.radicands.iter().zip(parity).filter(|(_, is_named)| *is_named);
        named.map(|(radicand, _)| radicand).filter(|radicand| !radicand.is_one())
    }

    /// The order of two positive numbers.
    pub(crate) fn compare(&self, left: &Scaled, right: &Scaled) -> Result<Ordering, Stopped> {
        if self.has_roots && left.parity != right.parity {
            return self.compare(&self.times(left, left)?, &self.times(right, right)?);
        }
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
            number = Scaled { numerator: quotient, scale: number.scale - 1, ..number };
        }
        Ok(number)
    }

    /// A number without its roots. That is the whole of it if its parity is even, as in a square.
    pub(crate) fn rational_factor(&self, number: &Scaled) -> Result<Quotient, Stopped> {
        Ok(Quotient::new(number.numerator.clone(), self.power_of_base(number.scale)?))
    }

    pub(crate) fn value(&self, number: &Scaled) -> Result<Surd, Stopped> {
        let mut value = Surd::from(self.rational_factor(number)?);
        for radicand in self.radicands_of(number.parity) {
            self.meter.charge(cost::simplified_root(bits(radicand)))?;
            value =
                value.times(&Surd { coefficient: Quotient::whole(1), radicand: radicand.clone() });
        }
        Ok(value)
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
        self.rational_factor(&self.times_minus(z, &self.times_minus(x, y, z)?, &squares)?)
    }
}

/// The terms of a trace identity all have one parity, so only such numbers are ever added.
impl TraceRing for ScaledRing<'_> {
    type Element = Scaled;
    type Error = Stopped;

    fn two(&self) -> Scaled {
        Scaled { numerator: 2.into(), scale: 0, parity: [false; 2] }
    }

    fn plus(&self, left: &Scaled, right: &Scaled) -> Result<Scaled, Stopped> {
        let numerator = self.with_numerators(left, right, |left, right| left + right)?;
        Ok(Scaled { numerator, scale: left.scale.max(right.scale), parity: left.parity })
    }

    fn minus(&self, left: &Scaled, right: &Scaled) -> Result<Scaled, Stopped> {
        let numerator = self.with_numerators(left, right, |left, right| left - right)?;
        Ok(Scaled { numerator, scale: left.scale.max(right.scale), parity: left.parity })
    }

    fn times(&self, left: &Scaled, right: &Scaled) -> Result<Scaled, Stopped> {
        self.meter.charge(cost::integer_product(bits(&left.numerator), bits(&right.numerator)))?;
        let mut numerator = &left.numerator * &right.numerator;
        if self.has_roots {
            for radicand in self.radicands_of([0, 1].map(|i| left.parity[i] && right.parity[i])) {
                self.meter.charge(cost::integer_product(bits(&numerator), bits(radicand)))?;
                numerator *= radicand;
            }
        }
        let parity = [0, 1].map(|i| left.parity[i] != right.parity[i]);
        Ok(Scaled { numerator, scale: left.scale + right.scale, parity })
    }
}
