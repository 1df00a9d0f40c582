//! Curves on a hyperbolic torus.

use std::sync::{Arc, Mutex};

use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use questions::geodesics::{self, Bound as LengthBound, Bounds, Listing, ShortestFirst, Spectrum};
use questions::{Error, Monitor};

use crate::convert::{OBJECTS_PER_CHECK, objects};
use crate::errors::raise;
use crate::pictures::Medium;
use crate::words::Words;
use crate::work::{Effort, UNCHARGED, lock, run};

/// A numerator, a denominator, and the integer under a root that they multiply.
type SurdParts = (BigInt, BigInt, BigInt);

fn parts(number: &geodesics::Surd) -> SurdParts {
    let (numerator, denominator) = number.coefficient().into();
    (numerator, denominator, number.radicand())
}

fn read_bound(py: Python<'_>, text: String) -> PyResult<LengthBound> {
    run(py, Effort::Serial, UNCHARGED, move |_| LengthBound::read(&text))
}

/// What Python's `Surface` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Torus(geodesics::Torus);

impl Torus {
    /// Asks something of a curve's type on this torus.
    fn of_type<T: Send + 'static>(
        &self,
        py: Python<'_>,
        words: &Words,
        mirror: bool,
        budget: u64,
        ask: impl FnOnce(Spectrum, &dyn Monitor) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let torus = self.0.clone();
        words.budgeted(py, budget, move |words, monitor| {
            ask(Spectrum::new(&words.subject, words.convention(mirror), torus, monitor)?, monitor)
        })
    }
}

#[pymethods]
impl Torus {
    /// The torus, with a warning if it may not be the one that was meant.
    #[staticmethod]
    fn read(py: Python<'_>, text: String) -> PyResult<(Self, Option<String>)> {
        // Even a short text can be long work, such as "15^99999".
        let (torus, warning) =
            run(py, Effort::Serial, UNCHARGED, move |_| geodesics::read_torus(&text))?;
        Ok((Self(torus), warning))
    }

    fn traces(&self) -> [SurdParts; 3] {
        self.0.traces().each_ref().map(parts)
    }

    fn has_cusp(&self) -> bool {
        self.0.has_cusp()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn trace(&self, py: Python<'_>, words: &Words, budget: u64) -> PyResult<SurdParts> {
        let torus = self.0.clone();
        words.budgeted(py, budget, move |words, monitor| {
            Ok(parts(&torus.trace(words.subject.non_trivial()?, monitor)?))
        })
    }

    fn length(&self, py: Python<'_>, words: &Words, budget: u64) -> PyResult<String> {
        let torus = self.0.clone();
        words.budgeted(py, budget, move |words, monitor| {
            Ok(torus.length(words.subject.non_trivial()?, monitor)?)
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

    /// A search for the shortest curves, with the warning that the count at its bound has.
    fn search(
        &self,
        py: Python<'_>,
        words: &Words,
        bound: Option<String>,
        mirror: bool,
        budget: u64,
    ) -> PyResult<(GeodesicSearch, Option<String>)> {
        let bound = bound.map(|text| read_bound(py, text)).transpose()?;
        let oriented = words.oriented;
        self.of_type(py, words, mirror, budget, move |spectrum, monitor| {
            let warning =
                bound.as_ref().map_or(Ok(None), |bound| spectrum.warning(bound, monitor))?;
            let search = Arc::new(Mutex::new(spectrum.search(bound.as_ref())));
            Ok((GeodesicSearch { search, oriented, budget }, warning))
        })
    }

    fn plot<'py>(
        &self,
        py: Python<'py>,
        words: &Words,
        bounds: String,
        mirror: bool,
        medium: &Medium,
        budget: u64,
    ) -> PyResult<Bound<'py, PyString>> {
        let plot = self.of_type(py, words, mirror, budget, move |spectrum, monitor| {
            spectrum.plot(Bounds::read(&[bounds])?.span(), monitor)
        })?;
        medium.draw(py, move |sink| render::picture::plot::growth(sink, &plot))
    }

    /// The least length on any cusped torus, whether it is attained, and where.
    #[staticmethod]
    fn least_length(
        py: Python<'_>,
        words: &Words,
        budget: u64,
    ) -> PyResult<(String, bool, Option<[String; 3]>)> {
        let least = words.budgeted(py, budget, |words, monitor| {
            geodesics::least_length(&words.subject, monitor)
        })?;
        Ok((least.length().into(), least.is_attained(), least.traces().cloned()))
    }
}

/// The search for the shortest curves of a type. Each batch has the whole budget.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct GeodesicSearch {
    search: Arc<Mutex<ShortestFirst>>,
    oriented: bool,
    budget: u64,
}

#[pymethods]
impl GeodesicSearch {
    fn next_batch(&self, py: Python<'_>, wanted: u64) -> PyResult<GeodesicStream> {
        let search = self.search.clone();
        let listing = run(py, Effort::Parallel, self.budget, move |monitor| {
            geodesics::next_batch(&mut lock(&search), wanted, monitor)
        })?;
        Ok(GeodesicStream { listing: Mutex::new(listing), oriented: self.oriented })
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

    fn __len__(&self) -> usize {
        lock(&self.listing).len()
    }

    fn multiplicities(&self) -> Vec<(String, usize)> {
        lock(&self.listing)
            .multiplicities()
            .map(|(length, curves)| (length.into(), curves))
            .collect()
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
