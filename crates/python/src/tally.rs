//! All curves of some lengths. A tally is a few thousand numbers at most, so Python holds them.

use pyo3::prelude::*;
use pyo3::types::PyString;
use questions::census::Shard;
use questions::{Histogram, Tallied, TallyRequest};
use render::Format;

use crate::convert::ranges;
use crate::errors::raise;
use crate::options::{convention, scope};
use crate::pictures::Medium;
use crate::work::{Effort, UNCHARGED, run};

/// A length, and its counts by self-intersection number.
type Counts = (u64, Vec<u64>);

/// What a tally counts.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Tallying(TallyRequest);

#[pymethods]
impl Tallying {
    #[new]
    fn new(
        types: bool,
        oriented: bool,
        mirror: bool,
        everything: bool,
        shard: (u32, u32),
    ) -> PyResult<Self> {
        let (index, count) = shard;
        let shard = Shard::new(index, count).map_err(raise)?;
        let (convention, scope) = (convention(oriented, mirror), scope(everything));
        Ok(Self(TallyRequest { types, convention, scope, shard }))
    }

    fn count(&self, runs: &Bound<'_, PyAny>) -> PyResult<Vec<Counts>> {
        let (request, lengths) = (self.0, ranges(runs, u64::MAX)?);
        run(runs.py(), Effort::Parallel, UNCHARGED, move |monitor| {
            let histograms = questions::tally(&lengths, request, monitor)?.histograms.into_iter();
            Ok(histograms.map(|Histogram { length, counts }| (length, counts)).collect())
        })
    }

    fn text(&self, counts: Vec<Counts>) -> PyResult<String> {
        self.written(counts, Format::Text)
    }

    fn latex(&self, counts: Vec<Counts>) -> PyResult<String> {
        self.written(counts, Format::Latex)
    }

    fn draw<'py>(
        &self,
        py: Python<'py>,
        counts: Vec<Counts>,
        medium: &Medium,
    ) -> PyResult<Bound<'py, PyString>> {
        let tally = self.tally_of(counts);
        medium.draw(py, move |sink| render::tally::write(sink, &tally))
    }
}

impl Tallying {
    fn tally_of(&self, counts: Vec<Counts>) -> Tallied {
        let histograms = counts.into_iter().map(|(length, counts)| Histogram { length, counts });
        Tallied { request: self.0, histograms: histograms.collect() }
    }

    fn written(&self, counts: Vec<Counts>, format: Format) -> PyResult<String> {
        render::in_style(format, |sink| render::tally::write(sink, &self.tally_of(counts)))
            .map_err(raise)
    }
}
