//! A formula that the user has typed, as a function that can be compared with a count.
//!
//! A [`CountingFunction`] has whole coefficients, and never adds to L. A guess such as
//! `φ((L+2)/3)/2` need do neither. So a guess G is held as the counting function M ↦ D·G(M − T),
//! where the *denominator* D and the *offset* T are just large enough.

mod functions;
mod grammar;
mod reader;
mod sum;
mod tokens;

use counting::{BigRational, CountingFunction, Point, Ray, Term};
use num_integer::Integer;
use num_traits::ToPrimitive;

use self::reader::Reader;
use self::sum::{Part, Sum, whole};
pub use self::tokens::{Token, tokens};
use crate::memory::{self, Unit};
use crate::{Error, Kind, Monitor, Verdict};

/// A rational combination of totients, terms, sawteeth and periodic functions of the length.
#[derive(Clone, Debug)]
pub struct Guess {
    /// M ↦ D·G(M − T) for M > T, and 0 up to there.
    function: CountingFunction,
    denominator: i64,
    offset: i64,
    /// The length from which its text says that it holds.
    claimed_from: Option<u64>,
    /// The other formulas that its text gives for the same count.
    other_forms: Vec<Self>,
}

fn too_large() -> Error {
    let message = "put over a common denominator, the coefficients exceed the limit of 2^36";
    Error::new(Kind::Limit, message)
}

impl Guess {
    /// Reads a formula as curvecount prints it, or as people type it.
    ///
    /// # Errors
    /// If the text is no such formula, its numbers are too large, or the monitor stops the work.
    pub fn read(text: &str, monitor: &dyn Monitor) -> Result<Self, Error> {
        memory::require(text.len(), Unit::Item)?;
        let equations = Reader::new(text, monitor)?.equations()?.into_iter();
        let mut all = equations.map(|(sum, claimed_from)| Self::new(&sum, claimed_from, monitor));
        let first = all.next().expect("a text that was read has an equation")?;
        Ok(Self { other_forms: all.collect::<Result<_, _>>()?, ..first })
    }

    fn new(sum: &Sum, claimed_from: Option<u64>, monitor: &dyn Monitor) -> Result<Self, Error> {
        let (mut denominator, mut offset) = (1, 0);
        for (part, coefficient) in &sum.0 {
            let multiple = coefficient.denom().lcm(&denominator.into());
            denominator = multiple.to_i64().ok_or_else(too_large)?;
            if let Part::Term { shift, .. } = part {
                offset = offset.max(-shift);
            }
        }
        let function = moved(sum, denominator, offset).ok_or_else(too_large)?;
        // The lengths start at L = 1, so whatever is there before is taken away.
        let mut before = Vec::new();
        for length in 0..=offset.unsigned_abs() {
            monitor.spend(sum.0.len() as u64)?;
            let value = i64::try_from(function.monitored_value(length, monitor)?).ok();
            before.push(value.and_then(|value| Point::new(value, length)).ok_or_else(too_large)?);
        }
        let function = function.minus(&CountingFunction::from_parts(vec![], vec![], before)?)?;
        Ok(Self { function, denominator, offset, claimed_from, other_forms: Vec::new() })
    }

    /// The guess as a counting function.
    ///
    /// # Errors
    /// If it has a coefficient that is no integer, or adds to the length.
    pub fn function(&self) -> Result<CountingFunction, Error> {
        let message = "a counting function has whole coefficients and adds nothing to the length, so \
                       this formula can only be evaluated and compared, as a guess";
        let is_unchanged = (self.denominator, self.offset) == (1, 0);
        is_unchanged.then(|| self.function.clone()).ok_or_else(|| Error::bad_input(message))
    }

    /// The value at a length. It is 0 at length 0.
    ///
    /// # Errors
    /// If an argument would pass 2⁶⁴ − 1, or the monitor stops the work.
    pub fn value(&self, length: u64, monitor: &dyn Monitor) -> Result<BigRational, Error> {
        let too_long = || Error::new(Kind::Limit, "an argument of φ exceeds the limit of 2^64-1");
        let moved = length.checked_add_signed(self.offset).ok_or_else(too_long)?;
        let value = self.function.monitored_value(moved, monitor)?;
        Ok(BigRational::new(value.into(), self.denominator.into()))
    }

    /// Where a count differs from the guess. If the text gave several formulas, the verdict is on the
    /// first that fails, or on the first of all if none does.
    ///
    /// # Errors
    /// If their coefficients are too large together, or the monitor stops the work.
    pub fn verdict(
        &self,
        count: &CountingFunction,
        monitor: &dyn Monitor,
    ) -> Result<Verdict, Error> {
        let offset = self.offset.unsigned_abs();
        let later = delayed(count, offset, self.denominator)?;
        let verdict =
            Verdict::new(&later.compare(&self.function, monitor)?, self.denominator, offset);
        let verdict = Verdict { claimed_from: self.claimed_from, ..verdict };
        for other in self.other_forms.iter().filter(|_| verdict.holds()) {
            let own = other.verdict(count, monitor)?;
            if !own.holds() {
                return Ok(own);
            }
        }
        Ok(verdict)
    }
}

/// M ↦ `denominator`·`sum`(M − `offset`), unless some number in it is too large.
fn moved(sum: &Sum, denominator: i64, offset: i64) -> Option<CountingFunction> {
    let later = |length: i64| u64::try_from(length + offset).ok();
    let (mut terms, mut rays, mut points) = (Vec::new(), Vec::new(), Vec::new());
    for (&part, coefficient) in &sum.0 {
        let times = (coefficient * whole(denominator)).numer().to_i64()?;
        match part {
            Part::One => rays.push(Ray::new(times, later(0)?, 1)?),
            Part::Term { p, q, shift } => {
                terms.push(Term::new(times, p.unsigned_abs(), q.unsigned_abs(), later(shift)?)?);
            }
            Part::Ray { start, step } => {
                rays.push(Ray::new(times, later(start)?, step.unsigned_abs())?)
            }
            Part::Point(length) if length < 1 => {}
            Part::Point(length) => points.push(Point::new(times, later(length)?)?),
            Part::Length => unreachable!("the reader refuses a length that is left over"),
        }
    }
    CountingFunction::from_parts(terms, rays, points).ok()
}

/// M ↦ `factor`·`count`(M − `delay`).
fn delayed(count: &CountingFunction, delay: u64, factor: i64) -> Result<CountingFunction, Error> {
    if (delay, factor) == (0, 1) {
        return Ok(count.clone());
    }
    memory::require(
        2 * (count.terms().len() + count.rays().len() + count.points().len()),
        Unit::Item,
    )?;
    let term = |t: &Term| Term::new(t.coefficient(), t.p(), t.q(), t.shift() + delay);
    let ray = |ray: &Ray| Ray::new(ray.coefficient(), ray.start() + delay, ray.step());
    let point = |point: &Point| Point::new(point.coefficient(), point.length() + delay);
    let later = || {
        let terms = count.terms().iter().map(term).collect::<Option<_>>()?;
        let rays = count.rays().iter().map(ray).collect::<Option<_>>()?;
        let points = count.points().iter().map(point).collect::<Option<_>>()?;
        CountingFunction::from_parts(terms, rays, points).ok()?.times(factor).ok()
    };
    later().ok_or_else(too_large)
}
