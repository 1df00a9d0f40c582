//! Curves on a hyperbolic torus.

use std::sync::Mutex;

use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyList;
use questions::geodesics::{self, Bound as LengthBound, Listing, Spectrum};
use questions::{Error, Monitor};

use crate::convert::{OBJECTS_PER_CHECK, objects};
use crate::errors::raise;
use crate::words::Words;
use crate::work::{Effort, UNCHARGED, lock, run};

/// A numerator and a denominator.
type Ratio = (BigInt, BigInt);

fn read_bound(py: Python<'_>, text: String) -> PyResult<LengthBound> {
    run(py, Effort::Serial, UNCHARGED, move |_| LengthBound::read(&text))
}

/// What Python's `Surface` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Torus(geodesics::Surface);

impl Torus {
    /// Asks something of a curve's type on this surface.
    fn of_type<T: Send + 'static>(
        &self,
        py: Python<'_>,
        words: &Words,
        mirror: bool,
        budget: u64,
        ask: impl FnOnce(Spectrum, &dyn Monitor) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let surface = self.0.clone();
        words.budgeted(py, budget, move |words, monitor| {
            ask(Spectrum::new(&words.subject, words.convention(mirror), surface, monitor)?, monitor)
        })
    }
}

#[pymethods]
impl Torus {
    /// The surface, with a warning if it may not be the one that was meant.
    #[staticmethod]
    fn read(py: Python<'_>, text: String) -> PyResult<(Self, Option<String>)> {
        // Even a short text can be long work, such as "15^99999".
        let (surface, warning) =
            run(py, Effort::Serial, UNCHARGED, move |_| geodesics::read_surface(&text))?;
        Ok((Self(surface), warning))
    }

    fn traces(&self) -> [Ratio; 3] {
        self.0.traces().clone().map(Into::into)
    }

    fn has_cusp(&self) -> bool {
        self.0.has_cusp()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn trace(&self, py: Python<'_>, words: &Words, budget: u64) -> PyResult<Ratio> {
        let surface = self.0.clone();
        words.budgeted(py, budget, move |words, monitor| {
            Ok(surface.trace(words.subject.non_trivial()?, monitor)?.into())
        })
    }

    fn length(&self, py: Python<'_>, words: &Words, budget: u64) -> PyResult<String> {
        let surface = self.0.clone();
        words.budgeted(py, budget, move |words, monitor| {
            Ok(surface.length(words.subject.non_trivial()?, monitor)?)
        })
    }

    /// The count, with a warning if the bound may just miss the curves that were meant.
    fn count(
        &self,
        py: Python<'_>,
        words: &Words,
        bound: String,
        mirror: bool,
        budget: u64,
    ) -> PyResult<(u128, Option<String>)> {
        let bound = read_bound(py, bound)?;
        self.of_type(py, words, mirror, budget, move |spectrum, monitor| {
            spectrum.count_and_warning(&bound, monitor)
        })
    }

    fn constant(
        &self,
        py: Python<'_>,
        words: &Words,
        mirror: bool,
        budget: u64,
    ) -> PyResult<String> {
        self.of_type(py, words, mirror, budget, |spectrum, monitor| spectrum.constant(monitor))
    }

    /// The curves, with the warning that their count has.
    fn geodesics(
        &self,
        py: Python<'_>,
        words: &Words,
        bound: String,
        mirror: bool,
        budget: u64,
    ) -> PyResult<(GeodesicStream, Option<String>)> {
        let bound = read_bound(py, bound)?;
        let (listing, warning) =
            self.of_type(py, words, mirror, budget, move |spectrum, monitor| {
                spectrum.list(&bound, monitor)
            })?;
        Ok((GeodesicStream { listing: Mutex::new(listing), oriented: words.oriented }, warning))
    }
}

/// Curves with their hyperbolic lengths, shortest first.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct GeodesicStream {
    listing: Mutex<Listing>,
    oriented: bool,
}

#[pymethods]
impl GeodesicStream {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    /// A caller may keep every curve, so the memory that is left is checked now and then.
    fn __next__(&self, py: Python<'_>) -> PyResult<Option<(Words, String)>> {
        let (next, remaining) = py.detach(|| {
            let mut listing = lock(&self.listing);
            (listing.next(), listing.len())
        });
        let Some(found) = next else { return Ok(None) };
        if remaining.is_multiple_of(OBJECTS_PER_CHECK) {
            let letters = OBJECTS_PER_CHECK as u64 * found.curve().len() as u64;
            questions::memory::require(letters, questions::memory::Unit::Byte).map_err(raise)?;
        }
        Ok(Some((Words::new(found.curve().clone(), self.oriented), found.length().into())))
    }
}

/// The terms of a Fricke polynomial as `make(coefficient, x, y, z)`, with its text and its LaTeX.
#[pyfunction]
pub(crate) fn fricke<'py>(
    words: &Words,
    budget: u64,
    make: &Bound<'py, PyAny>,
) -> PyResult<(Bound<'py, PyList>, String, String)> {
    /// The polynomial of a shorter word has a few hundred terms at most.
    const BRIEF_LETTERS: usize = 16;
    let subject = words.subject.clone();
    let effort = if words.curve().len() < BRIEF_LETTERS { Effort::Brief } else { Effort::Parallel };
    let (polynomial, text, latex) = run(make.py(), effort, budget, move |monitor| {
        let polynomial = geodesics::fricke(&subject, monitor)?.polynomial;
        let text = render::to_string(|out| write!(out, "{polynomial}"))?;
        let mut terms = render::geodesics::latex_terms(&polynomial);
        let latex = render::to_string(|out| terms.try_for_each(|term| write!(out, "{term} ")))?;
        drop(terms);
        Ok((polynomial, text, latex))
    })?;
    let terms = polynomial.terms().iter().map(|term| {
        let [x, y, z] = term.exponents();
        (term.coefficient(), x, y, z)
    });
    Ok((objects(make, terms)?, text, latex))
}
