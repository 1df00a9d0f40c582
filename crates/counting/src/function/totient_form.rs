//! The totient form. At all large lengths L a counting function is
//!
//! ```text
//! Σ c[s,g]·φ((L − s)/g)  +  Σ (μ ∗ β[s])(L − s)  +  C(L)
//! ```
//!
//! summed over the shifts s and the divisors g. Here φ is Euler's function, and μ ∗ β is the Dirichlet
//! convolution with the Möbius function. The c are rational, the β are odd periodic functions, and C
//! is a periodic function.
//!
//! The three summands are the *totient part*, the *sawtooth part* and the *periodic part*. Each is
//! determined by the function's values at large lengths: docs/conjectures.md has the proof, which is
//! model-written and not peer-reviewed.

use std::fmt::{self, Write};
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::charge_for_copies;
use super::split::{Sawtooth, doubled_half_points, split_terms};
use super::witness::{self, Witness};
use crate::arithmetic::divisors::{DistinctPrimes, EulerPhi};
use crate::arithmetic::factor::{FromFactors, factorise};
use crate::arithmetic::fractions::{Fraction, exact_sum};
use crate::closed_form::{self, Argument};
use crate::freegroup::padded;
use crate::parts::{Parts, plus_multiple};
use crate::periodic::{periodic_from, residue_classes, sum_of_classes};
use crate::{Formula, Monitor, Ray, Stopped, Unlimited, unstopped};

/// `coefficient` · φ((L − `shift`)/`divisor`), where Euler's φ is 0 off the positive integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Totient {
    coefficient: BigRational,
    shift: u64,
    divisor: u64,
}

impl Totient {
    /// The multiplier, which is not 0.
    pub fn coefficient(&self) -> &BigRational {
        &self.coefficient
    }

    /// What is taken off the length.
    pub fn shift(&self) -> u64 {
        self.shift
    }

    /// What the rest is divided by.
    pub fn divisor(&self) -> u64 {
        self.divisor
    }
}

/// A counting function as a totient part, a sawtooth part and a periodic part, which add up to it
/// from some length on. Two functions that agree at all large lengths have the same three parts.
///
/// The list of totients is unique too. The sawteeth and the residue classes are only one way to write
/// their parts, but a part that is 0 has an empty list.
///
/// The proof of uniqueness is model-written, and has had no peer review.
#[derive(Clone, Debug)]
pub struct TotientForm {
    parts: Arc<Parts>,
    totients: Vec<Totient>,
    sawteeth: Vec<Sawtooth>,
    classes: Vec<Ray>,
    sawtooth_witness: Option<Witness>,
    periodic_witness: Option<Witness>,
    threshold: u64,
}

/// What each part of a [`TotientForm`] comes to at one length. The four add up to the function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormValues {
    /// The totient part.
    pub totient: BigRational,
    /// The sawtooth part.
    pub sawtooth: BigRational,
    /// The periodic part.
    pub periodic: BigRational,
    /// What must be added below the [threshold](TotientForm::threshold). From there on it is 0.
    pub transient: BigRational,
}

impl TotientForm {
    pub(super) fn new(parts: Arc<Parts>, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        charge_for_copies(parts.count(), monitor)?;
        let mut form = Self {
            parts,
            totients: Vec::new(),
            sawteeth: Vec::new(),
            classes: Vec::new(),
            sawtooth_witness: None,
            periodic_witness: None,
            threshold: 1,
        };
        for (shift, split) in split_terms(&form.parts.terms, monitor)? {
            for (divisor, fractions) in split.totients {
                form.add_totient(Totient {
                    coefficient: exact_sum(&fractions, monitor)?,
                    shift,
                    divisor,
                });
            }
            form.add_sawteeth(split.sawteeth, monitor)?;
        }
        form.add_periodic_part(monitor)?;
        form.threshold = threshold(&form.parts, monitor)?;
        Ok(form)
    }

    /// Adds a totient, unless it is 0.
    fn add_totient(&mut self, totient: Totient) {
        if totient.coefficient != BigRational::default() {
            self.totients.push(totient);
        }
    }

    /// Adds the sawteeth of one shift, unless they come to 0.
    fn add_sawteeth(
        &mut self,
        sawteeth: Vec<Sawtooth>,
        monitor: &dyn Monitor,
    ) -> Result<(), Stopped> {
        if witness::nonzero_argument(&sawteeth, monitor)?.is_some() {
            if self.sawtooth_witness.is_none() {
                self.sawtooth_witness = witness::of_sawteeth(&sawteeth, monitor)?;
            }
            self.sawteeth.extend(sawteeth);
        }
        Ok(())
    }

    /// Adds the residue classes of the rays, unless they come to 0.
    fn add_periodic_part(&mut self, monitor: &dyn Monitor) -> Result<(), Stopped> {
        let classes = residue_classes(&self.parts.rays);
        self.periodic_witness = witness::of_classes(&classes, monitor)?;
        if self.periodic_witness.is_some() {
            self.classes = classes;
        }
        Ok(())
    }

    /// The totient part, sorted by shift and divisor.
    pub fn totients(&self) -> &[Totient] {
        &self.totients
    }

    /// The sawtooth part, sorted by shift and divisor. It is at most a constant times 2^ω in size,
    /// where ω is the most prime factors that any L − shift has.
    pub fn sawteeth(&self) -> &[Sawtooth] {
        &self.sawteeth
    }

    /// The periodic part as a sum over residue classes: rays whose start is less than their step,
    /// sorted by step.
    pub fn periodic_part(&self) -> &[Ray] {
        &self.classes
    }

    /// Why the sawtooth part is not 0; `None` if it is.
    pub fn sawtooth_witness(&self) -> Option<&Witness> {
        self.sawtooth_witness.as_ref()
    }

    /// Why the periodic part is not 0; `None` if it is.
    pub fn periodic_witness(&self) -> Option<&Witness> {
        self.periodic_witness.as_ref()
    }

    /// Whether there is no sawtooth part and no periodic part. If there is one, then no linear
    /// combination of totients φ((L − s)/g) gives the function at all large lengths.
    pub fn is_totient_sum(&self) -> bool {
        self.sawtooth_witness.is_none() && self.periodic_witness.is_none()
    }

    /// The least L₀ ≥ 1 from which the three parts add up to the function.
    pub fn threshold(&self) -> u64 {
        self.threshold
    }

    /// Each part at one length. It factorises a number for each totient and each sawtooth.
    pub fn values_at(&self, length: u64) -> FormValues {
        let totients = self.totients.iter().map(|totient| totient_at(totient, length));
        let sawteeth =
            Vec::from_iter(self.sawteeth.iter().map(|&tooth| sawtooth_at(tooth, length)));
        let periodic = sum_of_classes(&self.classes, length);

        let half_points = self.parts.terms.iter().flat_map(doubled_half_points);
        let halves: i64 =
            half_points.filter(|point| point.length == length).map(|point| point.coefficient).sum();
        let whole = self.parts.rays_and_points_at(length) - periodic;
        FormValues {
            totient: totients.sum(),
            sawtooth: unstopped(exact_sum(&sawteeth, &Unlimited)),
            periodic: BigInt::from(periodic).into(),
            transient: BigRational::new((2 * whole + halves).into(), 2.into()),
        }
    }
}

/// The least length from which the rays, the points and the terms' half points add up to the periodic
/// part. Everything is doubled, so that the halves are integers.
fn threshold(parts: &Parts, monitor: &dyn Monitor) -> Result<u64, Stopped> {
    let mut points = Vec::with_capacity(2 * parts.terms.len());
    points.extend(parts.terms.iter().flat_map(doubled_half_points));
    points = plus_multiple(&points, 2, &parts.points);
    periodic_from(&plus_multiple(&[], 2, &parts.rays), &points, monitor)
}

fn totient_at(totient: &Totient, length: u64) -> BigRational {
    let n = length.saturating_sub(totient.shift);
    if n == 0 || !n.is_multiple_of(totient.divisor) {
        return BigRational::default();
    }
    let mut phi = EulerPhi::of_one();
    factorise(n / totient.divisor, &mut phi);
    &totient.coefficient * BigInt::from(phi.0)
}

/// The Möbius inversion of the sawtooth's wave.
fn sawtooth_at(tooth: Sawtooth, length: u64) -> Fraction {
    let n = length.saturating_sub(tooth.shift());
    let mut quotients = Vec::new();
    if n > 0 {
        DistinctPrimes::of(n).list_quotients(n, 1, &mut quotients);
    }
    let numerators = quotients
        .iter()
        .map(|quotient| i128::from(quotient.sign) * tooth.wave(quotient.value).numerator);
    Fraction { numerator: numerators.sum(), denominator: 2 * tooth.denominator() }
}

/// The three parts on one line with their threshold, such as
/// `6 φ(L/3) + (2/3) φ(L−4) + 4 ψ[1/3](L−4) + [−4, 0, 4](L mod 3) for L ≥ 8`.
impl fmt::Display for TotientForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, |out| {
            let mut sum = SumWriter { out, is_empty: true };
            for &Totient { ref coefficient, shift, divisor } in &self.totients {
                sum.add(coefficient, format_args!("φ({})", Argument { shift, divisor }))?;
            }
            for tooth in &self.sawteeth {
                let coefficient = BigInt::from(tooth.coefficient()).into();
                let (a, q) = (tooth.numerator(), tooth.denominator());
                let argument = Argument { shift: tooth.shift(), divisor: tooth.divisor() };
                sum.add(&coefficient, format_args!("ψ[{a}/{q}]({argument})"))?;
            }
            if sum.is_empty || !self.classes.is_empty() {
                let periodic = Parts { rays: self.classes.clone(), ..Parts::default() };
                for summand in closed_form::correction(&Formula::for_printing(periodic.into())) {
                    sum.add_summand(&summand)?;
                }
            }
            write!(sum.out, "for L ≥ {}", self.threshold)
        })
    }
}

/// Writes a sum, with a space after each summand.
struct SumWriter<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl SumWriter<'_> {
    fn add(&mut self, coefficient: &BigRational, factor: impl fmt::Display) -> fmt::Result {
        let is_first = std::mem::take(&mut self.is_empty);
        if coefficient.numer().sign() == Sign::Minus {
            self.out.write_str("− ")?;
        } else if !is_first {
            self.out.write_str("+ ")?;
        }
        let size = coefficient.numer().magnitude();
        if !coefficient.is_integer() {
            write!(self.out, "({size}/{}) ", coefficient.denom())?;
        } else if *size != 1_u8.into() {
            write!(self.out, "{size} ")?;
        }
        write!(self.out, "{factor} ")
    }

    fn add_summand(&mut self, summand: &closed_form::Summand) -> fmt::Result {
        let is_first = std::mem::take(&mut self.is_empty);
        if is_first { write!(self.out, "{summand} ") } else { write!(self.out, "{summand:+} ") }
    }
}
