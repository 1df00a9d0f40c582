//! Counting functions as objects: their sums and differences, their unique form, and comparison.
//!
//! | module | its job |
//! |---|---|
//! | `split` | Rewrites terms as totients and sawteeth |
//! | `witness` | Finds a place where a sawtooth or periodic part is not 0, or shows that there is none |
//! | `totient_form` | The unique form |
//! | `comparison` | Where two functions differ; `sweep` finds the first such length |
//! | `classes` | Sorts many functions by their values at large lengths |

mod classes;
mod comparison;
mod split;
mod sweep;
mod totient_form;
mod witness;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;
use std::sync::Arc;

use monitor::cost;
use num_bigint::BigInt;
use num_rational::BigRational;

pub use classes::EventualClasses;
pub use comparison::{Comparison, FirstDifference};
pub use split::Sawtooth;
pub use totient_form::{FormValues, Totient, TotientForm};
pub use witness::Witness;

use crate::arithmetic::fractions::balanced_sum;
use crate::evaluation::{cumulative, single};
use crate::evaluator::{DEFAULT_BLOCK_SIZE, check_cumulative_limit};
use crate::parts::{Parts, check_total_coefficient, combine_like};
use crate::{Error, Formula, Monitor, Point, Ray, Stopped, Term, Unlimited, unstopped};

/// Charges for working on copies of this number of parts.
fn charge_for_copies(parts: u64, monitor: &dyn Monitor) -> Result<(), Stopped> {
    let stored = parts.saturating_sub(cost::PARTS_STORED_FREE);
    monitor.spend(cost::COPIED_PART * parts + cost::STORED_PART * stored)
}

/// An integer combination of formulas, as a function of the length.
///
/// It is a sum of terms, rays and points like a [`Formula`], but its coefficients may be negative,
/// and `==` says whether two have the same value at every length, whatever their parts. Cloning one,
/// or making one from a formula, copies nothing.
///
/// The absolute values of the coefficients add up to at most 2³⁶, so that every value fits in 128
/// bits. Arithmetic that would pass this limit returns an error.
#[derive(Clone, Debug, Default)]
pub struct CountingFunction {
    parts: Arc<Parts>,
}

impl From<&Formula> for CountingFunction {
    fn from(formula: &Formula) -> Self {
        Self { parts: Arc::clone(formula.parts()) }
    }
}

impl CountingFunction {
    /// The sum of some parts, in any order.
    ///
    /// # Errors
    /// If the coefficients add up to more than 2³⁶.
    pub fn from_parts(terms: Vec<Term>, rays: Vec<Ray>, points: Vec<Point>) -> Result<Self, Error> {
        let mut function = Self::checked(Parts { terms, rays, points })?;
        let parts = Arc::make_mut(&mut function.parts);
        combine_like(&mut parts.terms);
        combine_like(&mut parts.rays);
        combine_like(&mut parts.points);
        Ok(function)
    }

    fn checked(parts: Parts) -> Result<Self, Error> {
        check_total_coefficient(parts.total_coefficient())?;
        Ok(Self { parts: Arc::new(parts) })
    }

    /// The terms, sorted by P, Q and shift. Equal functions can have different parts.
    pub fn terms(&self) -> &[Term] {
        &self.parts.terms
    }

    /// The rays, sorted by start and step.
    pub fn rays(&self) -> &[Ray] {
        &self.parts.rays
    }

    /// The points, sorted by length.
    pub fn points(&self) -> &[Point] {
        &self.parts.points
    }

    /// The sum of two functions.
    ///
    /// # Errors
    /// If its coefficients add up to more than 2³⁶.
    pub fn plus(&self, other: &Self) -> Result<Self, Error> {
        Self::checked(self.parts.plus_multiple(1, &other.parts))
    }

    /// The difference of two functions.
    ///
    /// # Errors
    /// If its coefficients add up to more than 2³⁶.
    pub fn minus(&self, other: &Self) -> Result<Self, Error> {
        Self::checked(self.parts.plus_multiple(-1, &other.parts))
    }

    /// An integer multiple.
    ///
    /// # Errors
    /// If its coefficients add up to more than 2³⁶.
    pub fn times(&self, factor: i64) -> Result<Self, Error> {
        let total = self.parts.total_coefficient().saturating_mul(factor.unsigned_abs());
        check_total_coefficient(total)?;
        Self::checked(Parts::default().plus_multiple(factor, &self.parts))
    }

    /// The value at one length, at the cost of [`Evaluator::count`](crate::Evaluator::count).
    pub fn value(&self, length: u64) -> i128 {
        unstopped(self.monitored_value(length, &Unlimited))
    }

    /// The [value](Self::value) at one length, found under a monitor.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn monitored_value(&self, length: u64, monitor: &dyn Monitor) -> Result<i128, Stopped> {
        single::value(&self.parts, length, monitor)
    }

    /// The sum of the values at all lengths up to one, at the cost of
    /// [`Evaluator::cumulative`](crate::Evaluator::cumulative).
    ///
    /// # Errors
    /// If the length is past [`MAX_CUMULATIVE`](crate::MAX_CUMULATIVE), or the monitor stops the work.
    pub fn cumulative(&self, length: u64, monitor: &dyn Monitor) -> Result<i128, Error> {
        check_cumulative_limit(length)?;
        Ok(cumulative::totals(&self.parts, &[length], DEFAULT_BLOCK_SIZE, monitor)?[0])
    }

    /// The [growth](Formula::growth), which is the sum of coefficient/(PQ) over the terms.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn growth(&self, monitor: &dyn Monitor) -> Result<BigRational, Stopped> {
        let fraction =
            |term: &Term| BigRational::new(term.coefficient.into(), BigInt::from(term.p) * term.q);
        balanced_sum(self.terms(), &fraction, monitor)
    }

    /// Its parts as a formula that is fit only to be printed, since its values may be negative.
    #[doc(hidden)]
    pub fn for_printing(&self) -> Formula {
        Formula::for_printing(Arc::clone(&self.parts))
    }

    /// The unique form of the function at large lengths.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn totient_form(&self, monitor: &dyn Monitor) -> Result<TotientForm, Stopped> {
        TotientForm::new(Arc::clone(&self.parts), monitor)
    }

    /// Where two functions first differ, and from which length they agree, if they ever do.
    ///
    /// The time is nearly always close to linear in the number of parts. Only where parts with
    /// different periods cancel each other can it be as long as the sum of those periods.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn compare(&self, other: &Self, monitor: &dyn Monitor) -> Result<Comparison, Stopped> {
        comparison::compare(&self.parts, &other.parts, monitor)
    }

    /// `==` under a monitor.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn equals(&self, other: &Self, monitor: &dyn Monitor) -> Result<bool, Stopped> {
        comparison::are_equal(&self.parts, &other.parts, monitor)
    }
}

impl Neg for &CountingFunction {
    type Output = CountingFunction;

    fn neg(self) -> CountingFunction {
        CountingFunction { parts: Arc::new(Parts::default().plus_multiple(-1, &self.parts)) }
    }
}

impl Neg for CountingFunction {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl PartialEq for CountingFunction {
    fn eq(&self, other: &Self) -> bool {
        unstopped(self.equals(other, &Unlimited))
    }
}

impl Eq for CountingFunction {}

/// Hashes the totient part, in time linear in the terms. So functions that agree at all large lengths
/// have one hash.
impl Hash for CountingFunction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        split::totient_fingerprint(self.terms()).hash(state);
    }
}

/// The terms and the periodic correction with their threshold, as a [`Formula`] prints.
impl fmt::Display for CountingFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.for_printing(), f)
    }
}
