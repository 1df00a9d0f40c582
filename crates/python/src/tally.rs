//! All curves of some lengths. A tally is a few thousand numbers at most, so Python holds them.

use std::sync::Mutex;

use pyo3::prelude::*;
use pyo3::types::PyString;
use questions::census::Shard;
use questions::{Histogram, Tallied, TalliedCurve, TallyListing, TallyRequest};
use render::Format;

use crate::assembly::{Assembly, ShardNumbers, search_shard};
use crate::convert::ranges;
use crate::errors::raise;
use crate::options::{convention, is_oriented, scope};
use crate::pictures::Medium;
use crate::words::Words;
use crate::work::{Effort, UNCHARGED, lock, run};

/// A length, and its counts by self-intersection number.
type Counts = (u64, Vec<u64>);

fn counts_of(tally: Tallied) -> Vec<Counts> {
    tally.histograms.into_iter().map(|Histogram { length, counts }| (length, counts)).collect()
}

#[pyfunction]
pub(crate) fn tally_shard(runs: &Bound<'_, PyAny>, shard: ShardNumbers) -> PyResult<Vec<u8>> {
    let job = questions::tally_job(&ranges(runs, u64::MAX)?).map_err(raise)?;
    search_shard(runs.py(), job, shard, None)
}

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
            questions::tally(&lengths, request, monitor).map(counts_of)
        })
    }

    /// What [`count`](Self::count) gives, from all the shards.
    fn joined(&self, runs: &Bound<'_, PyAny>, assembly: &Assembly) -> PyResult<Vec<Counts>> {
        assembly.take()?.tally(&ranges(runs, u64::MAX)?, self.0).map(counts_of).map_err(raise)
    }

    fn items(&self, runs: &Bound<'_, PyAny>) -> PyResult<TallyStream> {
        let items = TallyListing::new(&ranges(runs, u64::MAX)?, self.0).map_err(raise)?.items();
        let oriented = is_oriented(self.0.convention);
        Ok(TallyStream { items: Mutex::new(Box::new(items)), oriented })
    }

    fn text(&self, counts: Vec<Counts>) -> PyResult<String> {
        let tally = self.tally_of(counts);
        render::in_style(Format::Text, |sink| render::tally::write(sink, &tally)).map_err(raise)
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
        Tallied::new(self.0, histograms.collect())
    }
}

/// An iterator over curves with their self-intersection numbers, for Python.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct TallyStream {
    items: Mutex<Box<dyn Iterator<Item = TalliedCurve> + Send>>,
    oriented: bool,
}

#[pymethods]
impl TallyStream {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> Option<(Words, u64)> {
        let TalliedCurve { curve, self_intersection } = py.detach(|| lock(&self.items).next())?;
        Some((Words::new(curve, self.oriented), self_intersection))
    }
}
