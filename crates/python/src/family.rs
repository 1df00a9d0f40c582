//! A family of curves, and its formula.

use std::sync::Arc;

use families::{Family, Values};
use pyo3::prelude::*;
use pyo3::types::PyString;
use questions::{Error, FamilyAnswer};
use render::{Format, Sink, Style};

use crate::convert::written;
use crate::function::Function;
use crate::options::convention;
use crate::pictures::Medium;
use crate::work::{Effort, UNCHARGED, run};

/// What Python's `Family` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Powers(Arc<Family>);

/// What Python's `FamilyFormula` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct FamilyForm(Arc<FamilyAnswer>);

/// Values as the program's `--at` takes them. An empty text gives none.
fn read_values(text: &str) -> Result<Values, Error> {
    Ok(if text.is_empty() { Values::default() } else { text.parse()? })
}

#[pymethods]
impl Powers {
    #[new]
    fn new(py: Python<'_>, text: String) -> PyResult<Self> {
        run(py, Effort::Serial, UNCHARGED, move |_| Ok(Self(questions::read_family(&text)?.into())))
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn latex(&self) -> String {
        render::family::latex_word(&self.0)
    }

    fn parameters(&self) -> Vec<char> {
        self.0.parameters()
    }

    fn at(&self, py: Python<'_>, values: String) -> PyResult<Self> {
        let family = self.0.clone();
        run(py, Effort::Serial, UNCHARGED, move |_| {
            Ok(Self(family.at(&read_values(&values)?)?.into()))
        })
    }

    fn formula(
        &self,
        py: Python<'_>,
        oriented: bool,
        mirror: bool,
        budget: u64,
    ) -> PyResult<FamilyForm> {
        let (family, convention) = (Family::clone(&self.0), convention(oriented, mirror));
        run(py, Effort::Serial, budget, move |monitor| {
            Ok(FamilyForm(questions::family(family, convention, monitor)?.into()))
        })
    }
}

impl FamilyForm {
    fn in_format<'py>(&self, py: Python<'py>, format: Format) -> PyResult<Bound<'py, PyString>> {
        let (answer, style) = (self.0.clone(), Style::from(format));
        written(py, Effort::Serial, move |out, _| {
            render::family::write(&mut Sink::new(out, style), &answer)
        })
    }
}

#[pymethods]
impl FamilyForm {
    fn member(&self, py: Python<'_>, values: String, budget: u64) -> PyResult<Function> {
        let answer = self.0.clone();
        run(py, Effort::Serial, budget, move |monitor| {
            answer.member(&read_values(&values)?, monitor).map(Function)
        })
    }

    fn warning(&self) -> Option<String> {
        self.0.warning()
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.in_format(py, Format::Text)
    }

    fn json<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.in_format(py, Format::Json)
    }

    fn latex<'py>(&self, py: Python<'py>, medium: &Medium) -> PyResult<Bound<'py, PyString>> {
        let answer = self.0.clone();
        medium.draw(py, move |sink| render::family::write(sink, &answer))
    }

    fn gp<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.in_format(py, Format::Gp)
    }

    fn inline<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let answer = self.0.clone();
        written(py, Effort::Serial, move |out, _| {
            out.write_all(render::family::inline(&answer).as_bytes())
        })
    }
}
