//! A counting function: its arithmetic, its comparison and its totient form.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use counting::{BigRational, CountingFunction, Point, Ray, Term, TotientForm};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use questions::{Error, Guess, Monitor, Reason, Verdict, memory};
use render::latex;
use render::totients::reason;

use crate::convert::{objects, written};
use crate::errors::raise;
use crate::work::{Effort, UNCHARGED, run};

/// What Python's `CountingFunction` holds. A `Formula` has one too, for its arithmetic.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Function(pub(crate) CountingFunction);

/// What Python's `Guess` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct TypedFormula(Guess);

/// A numerator and a denominator.
type Fraction = (BigInt, BigInt);

#[derive(IntoPyObject)]
struct ComparisonFields {
    first_difference: Option<u64>,
    values: Option<[Fraction; 2]>,
    agree_from: Option<u64>,
    witness: Option<String>,
    claimed_from: Option<u64>,
}

impl From<Verdict> for ComparisonFields {
    fn from(Verdict { first_difference, agree_from, claimed_from }: Verdict) -> Self {
        let (first_difference, values) = first_difference.unzip();
        Self {
            first_difference,
            values: values.map(|values| values.map(BigRational::into_raw)),
            witness: agree_from.as_ref().err().map(reason),
            agree_from: agree_from.ok(),
            claimed_from,
        }
    }
}

#[pymethods]
impl TypedFormula {
    #[new]
    fn new(py: Python<'_>, text: String, budget: u64) -> PyResult<Self> {
        run(py, Effort::Parallel, budget, move |monitor| Guess::read(&text, monitor).map(Self))
    }

    fn value(&self, py: Python<'_>, length: u64, budget: u64) -> PyResult<Fraction> {
        let guess = self.0.clone();
        run(py, Effort::Parallel, budget, move |monitor| {
            Ok(guess.value(length, monitor)?.into_raw())
        })
    }

    /// The text of a guess, for a notebook.
    #[staticmethod]
    fn inline(text: &str) -> Option<String> {
        render::guess::inline(text)
    }

    fn function(&self) -> PyResult<Function> {
        self.0.function().map(Function).map_err(raise)
    }

    fn verdict(&self, py: Python<'_>, count: &Function, budget: u64) -> PyResult<ComparisonFields> {
        let guess = self.0.clone();
        count.budgeted(py, budget, move |count, monitor| Ok(guess.verdict(count, monitor)?.into()))
    }
}

#[derive(IntoPyObject)]
pub(crate) struct TotientFormFields {
    /// Each as (numerator, denominator, shift, divisor).
    totients: Vec<(BigInt, BigInt, u64, u64)>,
    /// Each as (coefficient, numerator, denominator, shift, divisor).
    sawteeth: Vec<(i64, u64, u64, u64, u64)>,
    /// Each as (coefficient, residue, modulus).
    classes: Vec<(i64, u64, u64)>,
    threshold: u64,
    witnesses: Vec<String>,
    text: String,
}

impl From<&TotientForm> for TotientFormFields {
    fn from(form: &TotientForm) -> Self {
        let totients = form.totients().iter().map(|totient| {
            let (numerator, denominator) = totient.coefficient().clone().into_raw();
            (numerator, denominator, totient.shift(), totient.divisor())
        });
        let sawteeth = form.sawteeth().iter().map(|tooth| {
            (
                tooth.coefficient(),
                tooth.numerator(),
                tooth.denominator(),
                tooth.shift(),
                tooth.divisor(),
            )
        });
        let classes =
            form.periodic_part().iter().map(|ray| (ray.coefficient(), ray.start(), ray.step()));
        Self {
            totients: totients.collect(),
            sawteeth: sawteeth.collect(),
            classes: classes.collect(),
            threshold: form.threshold(),
            witnesses: Reason::against_totients(form).iter().map(reason).collect(),
            text: form.to_string(),
        }
    }
}

fn part_count(function: &CountingFunction) -> usize {
    function.terms().len() + function.rays().len() + function.points().len()
}

impl Function {
    /// Runs work that makes a new function from some others.
    fn combined(
        py: Python<'_>,
        parts: usize,
        work: impl FnOnce() -> Result<CountingFunction, counting::Error> + Send + 'static,
    ) -> PyResult<Self> {
        run(py, Effort::linear(parts), UNCHARGED, move |_| {
            memory::require(parts, memory::Unit::Item)?;
            Ok(Self(work()?))
        })
    }

    /// Runs work on this function that can explode.
    fn budgeted<T: Send + 'static>(
        &self,
        py: Python<'_>,
        budget: u64,
        work: impl FnOnce(&CountingFunction, &dyn Monitor) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let function = self.0.clone();
        run(py, Effort::Parallel, budget, move |monitor| work(&function, monitor))
    }
}

#[pymethods]
impl Function {
    #[new]
    fn new(
        terms: Vec<(i64, u64, u64, u64)>,
        rays: Vec<(i64, u64, u64)>,
        points: Vec<(i64, u64)>,
    ) -> PyResult<Self> {
        let terms =
            terms.into_iter().map(|(coefficient, p, q, shift)| Term::new(coefficient, p, q, shift));
        let rays =
            rays.into_iter().map(|(coefficient, start, step)| Ray::new(coefficient, start, step));
        let points =
            points.into_iter().map(|(coefficient, length)| Point::new(coefficient, length));
        let (Some(terms), Some(rays), Some(points)) =
            (terms.collect(), rays.collect(), points.collect())
        else {
            return Err(raise(Error::bad_input("these are not the parts of a counting function")));
        };
        CountingFunction::from_parts(terms, rays, points).map(Self).map_err(raise)
    }

    fn terms<'py>(&self, make: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        let terms = self.0.terms().iter();
        objects(make, terms.map(|term| (term.coefficient(), term.p(), term.q(), term.shift())))
    }

    fn rays<'py>(&self, make: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        objects(make, self.0.rays().iter().map(|ray| (ray.coefficient(), ray.start(), ray.step())))
    }

    fn points<'py>(&self, make: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        objects(make, self.0.points().iter().map(|point| (point.coefficient(), point.length())))
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (left, right) = (self.0.clone(), other.0.clone());
        Self::combined(py, part_count(&left) + part_count(&right), move || left.plus(&right))
    }

    fn times(&self, py: Python<'_>, factor: BigInt) -> PyResult<Self> {
        // Any factor past 64 bits is as far past the limit as the greatest one within them.
        let (function, factor) = (self.0.clone(), i64::try_from(factor).unwrap_or(i64::MAX));
        Self::combined(py, part_count(&function), move || function.times(factor))
    }

    fn value(&self, py: Python<'_>, length: u64, budget: u64) -> PyResult<i128> {
        let function = self.0.clone();
        run(py, Effort::of_value(length, function.terms().len()), budget, move |monitor| {
            Ok(function.monitored_value(length, monitor)?)
        })
    }

    fn equals(&self, py: Python<'_>, other: &Self, budget: u64) -> PyResult<bool> {
        let other = other.0.clone();
        self.budgeted(py, budget, move |function, monitor| Ok(function.equals(&other, monitor)?))
    }

    /// A hash that equal functions share, whatever their parts.
    fn fingerprint(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.0)
    }

    fn compare(&self, py: Python<'_>, other: &Self, budget: u64) -> PyResult<ComparisonFields> {
        let other = other.0.clone();
        self.budgeted(py, budget, move |function, monitor| {
            Ok(Verdict::of(&function.compare(&other, monitor)?).into())
        })
    }

    fn totient_form(&self, py: Python<'_>, budget: u64) -> PyResult<TotientFormFields> {
        self.budgeted(py, budget, |function, monitor| Ok((&function.totient_form(monitor)?).into()))
    }

    fn cumulative(&self, py: Python<'_>, length: u64, budget: u64) -> PyResult<i128> {
        self.budgeted(
            py,
            budget,
            move |function, monitor| Ok(function.cumulative(length, monitor)?),
        )
    }

    fn growth(&self, py: Python<'_>, budget: u64) -> PyResult<Fraction> {
        self.budgeted(py, budget, |function, monitor| Ok(function.growth(monitor)?.into_raw()))
    }

    fn latex<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let formula = self.0.for_printing();
        written(py, Effort::linear(part_count(&self.0)), move |out, _| {
            latex::display(out, "A combination of counts of curves of length L", "N(L)", &formula)
        })
    }

    fn inline_latex<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let formula = self.0.for_printing();
        written(py, Effort::linear(part_count(&self.0)), move |out, _| {
            write!(out, "{}", latex::inline(&formula))
        })
    }

    /// A totient form for a notebook, from the text that it prints as.
    #[staticmethod]
    fn inline_totients(text: &str) -> Option<String> {
        render::totients::inline(text)
    }

    /// One of our own sentences, for math mode.
    #[staticmethod]
    fn inline_sentence(text: &str) -> String {
        latex::sentence(text)
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let function = self.0.clone();
        written(py, Effort::linear(part_count(&function)), move |out, _| write!(out, "{function}"))
    }
}
