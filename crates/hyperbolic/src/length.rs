//! The length of a multicurve, held exactly as the traces of its components.
//!
//! A geodesic of trace t has length 2 log μ, where μ = (|t| + √(t² − 4))/2 is its eigenvalue.
//! Where traces can be irrational, each geodesic is held by its *double*, which runs twice along it
//! and has the rational trace t² − 2.

use dashu_int::ops::{SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use monitor::cost;

use crate::exact::fricke::{self, TraceRing};
use crate::exact::{Quotient, Scaled, ScaledRing, bits};
use crate::interval::{Interval, Precise, with_more_and_more_places};
use crate::meter::StepMeter;
use crate::powers::Powers;
use crate::{Error, LENGTH_DIGITS, Stopped};

/// A sum of lengths of geodesics. The derived order compares traces. That is the order of the
/// lengths only if each sum has one geodesic, and all take theirs equally often.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ExactLength(Vec<LengthSummand>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LengthSummand {
    /// It is above 2.
    trace: Quotient,
    times: u64,
    /// Whether the trace is the double's. That is so for all geodesics of a torus, or for none.
    is_double: bool,
}

impl ExactLength {
    pub(crate) fn of(
        curve: &Powers,
        ring: &ScaledRing,
        traces: &[Scaled; 3],
    ) -> Result<Self, Stopped> {
        let mut summands = Vec::new();
        for (word, times) in curve.iter() {
            let mut trace = fricke::trace(ring, traces, word.letters())?;
            if ring.has_roots {
                trace = ring.times_minus(&trace, &trace, &ring.two())?;
            }
            let trace = ring.rational_factor(&trace)?.abs();
            if trace > Quotient::whole(2) {
                summands.push(LengthSummand { trace, times, is_double: ring.has_roots });
            }
        }
        summands.sort_unstable();
        // A list keeps one of these for each curve.
        summands.shrink_to_fit();
        Ok(Self(summands))
    }

    pub(crate) fn is_one_geodesic(&self) -> bool {
        self.0.len() <= 1
    }

    /// The memory that it takes.
    pub(crate) fn bits(&self) -> u64 {
        const BITS_OF_A_SUMMAND: u64 = 8 * size_of::<LengthSummand>() as u64;
        let size = |trace: &Quotient| bits(&trace.numerator) + bits(&trace.denominator);
        self.0.iter().map(|summand| BITS_OF_A_SUMMAND + size(&summand.trace)).sum()
    }

    pub(crate) fn enclosure(&self, places: usize, meter: &StepMeter) -> Result<Precise, Stopped> {
        let mut total = Precise::enclosing(&Quotient::whole(0), places);
        for LengthSummand { trace, times, is_double } in &self.0 {
            meter.charge(
                total.logarithm_cost() + cost::integer_product(trace.bits(), places as u64),
            )?;
            // With t = m·2ᵏ, the eigenvalue is 2ᵏ⁻¹·m·(1 + √(1 − (2/t)²)).
            let (mantissa, exponent) = trace.mantissa_and_exponent();
            let two_over_trace = Precise::enclosing(&Quotient::whole(2).over(trace), places);
            let factor = two_over_trace.squared().complement().sqrt().plus_one();
            let half = Precise::enclosing(&mantissa, places).times(&factor).ln_scaled(exponent - 1);
            total = total.plus(&half.times_whole(if *is_double { *times } else { 2 * times }));
        }
        Ok(total)
    }

    /// The length, correctly rounded. One that is not 0 is transcendental, by Lindemann's theorem,
    /// so it is not half-way between two decimals, and enough places tell which is nearer.
    pub(crate) fn decimal(&self, meter: &StepMeter) -> Result<String, Error> {
        if self.0.is_empty() {
            return Ok("0".into());
        }
        with_more_and_more_places(|places| {
            Ok(self.enclosure(places, meter)?.decimal(LENGTH_DIGITS))
        })
    }

    /// Whether two sums are the same real number.
    ///
    /// They are when a product of eigenvalues and their inverses is 1. Each factor has norm 1 in its
    /// quadratic field, so the Galois group acts on its logarithm by that field's character. As
    /// characters are independent, the product is 1 exactly when that within each field is.
    pub(crate) fn is_equal_to(&self, other: &Self, meter: &StepMeter) -> Result<bool, Stopped> {
        let mut quotient = EigenvalueProduct { meter, by_field: Vec::new() };
        for summand in &self.0 {
            quotient.multiply(summand, Eigenvalue::Greater)?;
        }
        for summand in &other.0 {
            quotient.multiply(summand, Eigenvalue::Lesser)?;
        }
        Ok(quotient.is_one())
    }
}

/// One of the two eigenvalues of a geodesic. Each is the inverse of the other.
#[derive(Clone, Copy)]
enum Eigenvalue {
    Greater,
    Lesser,
}

/// A product of eigenvalues, as one factor for each quadratic field that they lie in.
struct EigenvalueProduct<'a> {
    meter: &'a StepMeter<'a>,
    by_field: Vec<(QuadraticField<'a>, Quadratic)>,
}

impl EigenvalueProduct<'_> {
    /// Multiplies by an eigenvalue of a summand's geodesic, as often as that is taken.
    fn multiply(
        &mut self,
        LengthSummand { trace, times, .. }: &LengthSummand,
        which: Eigenvalue,
    ) -> Result<(), Stopped> {
        let factor = |field: &QuadraticField, greater: Quadratic| {
            let eigenvalue = match which {
                Eigenvalue::Greater => greater,
                Eigenvalue::Lesser => Quadratic { irrational: -greater.irrational, ..greater },
            };
            fricke::power(&eigenvalue, *times, |x, y| field.times(x, y))
        };
        for (field, product) in &mut self.by_field {
            if let Some(greater) = field.eigenvalue(trace)? {
                *product = field.times(product, &factor(field, greater)?)?;
                return Ok(());
            }
        }
        let field = QuadraticField { radicand: discriminant(trace), meter: self.meter };
        let greater = Quadratic { rational: trace.numerator.clone(), irrational: IBig::ONE };
        let product = factor(&field, greater)?;
        self.by_field.push((field, product));
        Ok(())
    }

    fn is_one(&self) -> bool {
        self.by_field.iter().all(|(_, product)| product.irrational.is_zero())
    }
}

/// t² − 4, times the square of the denominator of t.
fn discriminant(trace: &Quotient) -> UBig {
    (&trace.numerator).unsigned_abs().sqr() - trace.denominator.sqr() * 4_u8
}

/// The ring ℤ[√`radicand`]. If the radicand is a square, its root is still only a symbol.
struct QuadraticField<'a> {
    radicand: UBig,
    meter: &'a StepMeter<'a>,
}

/// `rational` + `irrational`·√radicand. A positive number of norm 1 is known by any positive
/// multiple of it: it is 1 if that is rational, and its inverse is its conjugate.
#[derive(Clone)]
struct Quadratic {
    rational: IBig,
    irrational: IBig,
}

impl QuadraticField<'_> {
    /// A multiple of the greater eigenvalue that goes with a trace, if it lies in this field.
    fn eigenvalue(&self, trace: &Quotient) -> Result<Option<Quadratic>, Stopped> {
        /// The time that this takes, in products. Most of it is for the square root.
        const PRODUCTS: u64 = 8;
        self.meter
            .charge(PRODUCTS * cost::integer_product(2 * trace.bits(), bits(&self.radicand)))?;
        let product = discriminant(trace) * &self.radicand;
        let root = product.sqrt();
        Ok((root.sqr() == product).then(|| Quadratic {
            rational: &trace.numerator * &self.radicand,
            irrational: root.into(),
        }))
    }

    fn times(&self, x: &Quadratic, y: &Quadratic) -> Result<Quadratic, Stopped> {
        /// The products of integers that this takes.
        const PRODUCTS: u64 = 5;
        self.meter
            .charge(PRODUCTS * cost::integer_product(bits(&x.rational), bits(&y.rational)))?;
        Ok(Quadratic {
            rational: &x.rational * &y.rational + &x.irrational * &y.irrational * &self.radicand,
            irrational: &x.rational * &y.irrational + &x.irrational * &y.rational,
        })
    }
}
