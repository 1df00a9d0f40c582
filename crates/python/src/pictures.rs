//! How a picture, or LaTeX, is written.

use pyo3::prelude::*;
use pyo3::types::PyString;
use render::picture::Width;
use render::{Format, Sink, Style};

use crate::convert::written;
use crate::errors::raise;
use crate::work::Effort;

/// SVG, TikZ or LaTeX, with or without captions.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Medium(pub(crate) Style);

#[pymethods]
impl Medium {
    #[staticmethod]
    fn svg(captions: bool) -> Self {
        Self(Style { captions, ..Format::Svg.into() })
    }

    #[staticmethod]
    #[pyo3(signature = (captions, width = None))]
    fn tikz(captions: bool, width: Option<&str>) -> PyResult<Self> {
        let width = width.map(str::parse::<Width>).transpose().map_err(raise)?;
        Ok(Self(Style { captions, width, ..Format::Tikz.into() }))
    }

    #[staticmethod]
    fn latex(captions: bool) -> Self {
        Self(Style { captions, ..Format::Latex.into() })
    }
}

impl Medium {
    /// The source of what `paint` draws or writes.
    pub(crate) fn draw<'py>(
        &self,
        py: Python<'py>,
        paint: impl FnOnce(&mut Sink<'_>) -> std::io::Result<()> + Send + 'static,
    ) -> PyResult<Bound<'py, PyString>> {
        let style = self.0;
        written(py, Effort::Serial, move |out, _| paint(&mut Sink::new(out, style)))
    }
}
