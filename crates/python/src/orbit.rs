//! The curves of a type, one at a time.

use std::sync::Mutex;

use counting::Multicurve;
use pyo3::prelude::*;

use crate::errors::raise;
use crate::words::Words;
use crate::work::lock;

/// A type, whose curves can be listed or sampled.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Orbit {
    orbit: counting::Orbit,
    oriented: bool,
}

#[pymethods]
impl Orbit {
    #[new]
    fn new(py: Python<'_>, words: &Words, mirror: bool) -> PyResult<Self> {
        words.linear(py, move |words| {
            let orbit = questions::orbit(&words.subject, words.convention(mirror))?;
            Ok(Self { orbit, oriented: words.oriented })
        })
    }

    fn curves(&self, length: u64) -> PyResult<CurveStream> {
        let listing = questions::list(&self.orbit, &[length..=length]).map_err(raise)?;
        Ok(CurveStream::new(listing, self.oriented))
    }

    fn samples(&self, length: u64, seed: u64) -> PyResult<CurveStream> {
        let samples = questions::sample(&self.orbit, length, seed).map_err(raise)?;
        Ok(CurveStream::new(samples, self.oriented))
    }
}

/// An iterator over curves, for Python.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct CurveStream {
    curves: Mutex<Box<dyn Iterator<Item = Multicurve> + Send>>,
    oriented: bool,
}

impl CurveStream {
    pub(crate) fn new(
        curves: impl Iterator<Item = Multicurve> + Send + 'static,
        oriented: bool,
    ) -> Self {
        Self { curves: Mutex::new(Box::new(curves)), oriented }
    }
}

#[pymethods]
impl CurveStream {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    /// A caller may keep every curve, so the memory that is left is checked before a long one.
    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Words>> {
        const LETTERS_OF_A_LONG_CURVE: usize = 1000;
        let Some(curve) = py.detach(|| lock(&self.curves).next()) else { return Ok(None) };
        if curve.len() >= LETTERS_OF_A_LONG_CURVE {
            questions::memory::require_headroom().map_err(raise)?;
        }
        Ok(Some(Words::new(curve, self.oriented)))
    }
}
