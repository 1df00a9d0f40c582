//! A finished census.

use std::sync::{Arc, OnceLock};

use counting::{BigRational, Multicurve};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use questions::census::{self, Census, Filter, Growths, LengthTable, Selection, Source};
use questions::census::{TypeRow, TypeTable};
use questions::{Error, Monitor, Sum, memory};
use render::Sink;

use crate::convert::{objects, ranges, written};
use crate::errors::raise;
use crate::formula::{ClosedForm, CountedTypes};
use crate::function::TotientFormFields;
use crate::options::{convention, is_oriented, scope};
use crate::orbit::CurveStream;
use crate::pictures::Medium;
use crate::words::Words;
use crate::work::{Effort, UNCHARGED, run};

/// Which types are asked for, from the attributes of a Python object.
#[derive(FromPyObject)]
pub(crate) struct SelectionFields {
    least: u32,
    limit: u32,
    #[pyo3(from_py_with = PyAnyMethods::is_truthy)]
    oriented: bool,
    #[pyo3(from_py_with = PyAnyMethods::is_truthy)]
    mirror: bool,
    #[pyo3(from_py_with = PyAnyMethods::is_truthy)]
    all: bool,
    filling: Option<bool>,
    chiral: Option<bool>,
    stabiliser: Option<u8>,
}

impl From<SelectionFields> for Selection {
    fn from(fields: SelectionFields) -> Self {
        let SelectionFields { least, limit, oriented, mirror, all, filling, chiral, stabiliser } =
            fields;
        let filter =
            Filter::default().with_filling(filling).with_chiral(chiral).with_stabiliser(stabiliser);
        let all_types = Self::up_to(limit, convention(oriented, mirror), scope(all));
        all_types.with_least(least).with_filter(filter)
    }
}

/// The types that Python's `Census` holds.
#[pyclass(frozen, eq, module = "curvecount._curvecount")]
pub(crate) struct Types {
    census: Arc<Census>,
    /// For each k, the growths that give its frequencies. They are found when a row first needs them.
    growths: Arc<[OnceLock<Growths>]>,
}

impl From<Arc<Census>> for Types {
    fn from(census: Arc<Census>) -> Self {
        let growths = (0..=census.limit()).map(|_| OnceLock::new()).collect();
        Self { census, growths }
    }
}

impl PartialEq for Types {
    fn eq(&self, other: &Self) -> bool {
        self.census == other.census
    }
}

impl Types {
    /// Refuses a self-intersection number that the census does not cover.
    fn covered(&self, k: u64) -> PyResult<u32> {
        census::covered(self.census.selection(), k).map_err(raise)
    }
}

/// The growths of the types with k self-intersections, from `cache` if they are there already.
fn cached_growths<'a>(
    cache: &'a OnceLock<Growths>,
    census: &Census,
    k: u32,
    monitor: &dyn Monitor,
) -> Result<&'a Growths, Error> {
    if let Some(growths) = cache.get() {
        return Ok(growths);
    }
    let growths = Growths::at(census, k, monitor)?;
    Ok(cache.get_or_init(|| growths))
}

#[pymethods]
impl Types {
    #[staticmethod]
    fn search(py: Python<'_>, fields: SelectionFields) -> PyResult<Self> {
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            Ok(Source::search(fields.into()).census(monitor)?.into())
        })
    }

    /// From what [`pickled`](Self::pickled) gives.
    #[staticmethod]
    fn unpickled(py: Python<'_>, texts: Vec<String>, fields: SelectionFields) -> PyResult<Self> {
        let selection = Selection::from(fields);
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            let curves = |text: &String| text.lines().map(str::parse::<Multicurve>).collect();
            let types = texts.iter().map(curves).collect::<Result<_, _>>()?;
            let census = Census::from_types(selection.convention, selection.scope, types)?;
            if census.selection() == selection {
                return Ok(Arc::new(census).into());
            }
            Ok(Arc::new(census::narrowed(&census, selection.least, selection.filter, monitor)?)
                .into())
        })
    }

    /// For each self-intersection number, the canonical curves, one a line.
    fn pickled(&self) -> Vec<String> {
        let line = |k, index| Some(self.census.curve(k, index)?.to_string());
        let lines = |k| Vec::from_iter((0..).map_while(|index| line(k, index))).join("\n");
        (0..=self.census.limit()).map(lines).collect()
    }

    /// It cannot change, so it is its own copy.
    fn __deepcopy__<'py>(this: PyRef<'py, Self>, _memo: &Bound<'py, PyAny>) -> PyRef<'py, Self> {
        this
    }

    /// What the convention and the filter add to its name.
    fn remarks(&self) -> String {
        remarks(self.census.selection())
    }

    /// A warning if the filter can pass nothing.
    fn warning(&self) -> Option<String> {
        census::filter_warning(self.census.selection().filter)
    }

    fn type_counts(&self) -> Vec<usize> {
        (0..=self.census.limit()).map(|k| self.census.type_count(k)).collect()
    }

    fn contains(&self, py: Python<'_>, words: &Words) -> PyResult<bool> {
        let census = self.census.clone();
        words.linear(py, move |words| Ok(census.contains(words.curve())))
    }

    /// `make` of each of the next few rows with k self-intersections, from the row `first` on. Its
    /// arguments are those of Python's `Census._row`, after k.
    fn rows<'py>(
        &self,
        k: u64,
        first: usize,
        make: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyList>> {
        const AT_A_TIME: usize = 512;
        let (census, k) = (self.census.clone(), self.covered(k)?);
        let (convention, caches) = (census.convention(), self.growths.clone());
        let rows = run(make.py(), Effort::Parallel, UNCHARGED, move |monitor| {
            let growths = cached_growths(&caches[k as usize], &census, k, monitor)?;
            let places = first..first.saturating_add(AT_A_TIME);
            let rows = census::some_types(&census, k, places, Some(growths));
            Ok(Vec::from_iter(rows.into_iter().map(|row| (row.answer.formula.growth(), row))))
        })?;
        let fields =
            rows.into_iter().map(|(growth, TypeRow { answer, is_chiral, frequency, .. })| {
                let (name, kind) = (answer.name(), answer.kind);
                let types = CountedTypes::Of(vec![answer.subject]);
                (
                    Words::new(kind.canonical().clone(), is_oriented(convention)),
                    growth.into_raw(),
                    frequency.map(BigRational::into_raw),
                    kind.stabiliser().order(),
                    kind.is_filling(),
                    is_chiral,
                    ClosedForm { formula: answer.formula, name, convention, types },
                )
            });
        objects(make, fields)
    }

    fn curves(&self, k: u64) -> PyResult<CurveStream> {
        let (census, k) = (self.census.clone(), self.covered(k)?);
        let curves = (0..).map_while(move |index: usize| census.curve(k, index));
        Ok(CurveStream::new(curves, is_oriented(self.census.convention())))
    }

    fn formula(&self, py: Python<'_>, k: u64) -> PyResult<ClosedForm> {
        let (census, k) = (self.census.clone(), self.covered(k)?);
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            let census::Total { formula, name, .. } = census::total(&census, k, monitor)?;
            let convention = census.convention();
            Ok(ClosedForm { formula, name, convention, types: CountedTypes::InCensus(census, k) })
        })
    }

    /// `make(curves, self_intersections, form)` for each count at large lengths.
    fn classes<'py>(&self, budget: u64, make: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        let (census, oriented) = (self.census.clone(), is_oriented(self.census.convention()));
        let classes = run(make.py(), Effort::Parallel, UNCHARGED, move |monitor| {
            census::classes(&census, budget, monitor)
        })?;
        let fields = classes.into_iter().map(|class| {
            let curves = CurveStream::new(class.curves.into_iter(), oriented);
            (curves, class.self_intersections, TotientFormFields::from(&class.form))
        });
        objects(make, fields)
    }

    fn latex_by_type<'py>(
        &self,
        py: Python<'py>,
        medium: &Medium,
    ) -> PyResult<Bound<'py, PyString>> {
        let (census, style) = (self.census.clone(), medium.0);
        written(py, Effort::Parallel, move |out, monitor| {
            let sink = &mut Sink::new(out, style).watched_by(monitor);
            render::census::types(sink, &TypeTable::new(census, None, None))
        })
    }

    fn draw<'py>(
        &self,
        py: Python<'py>,
        medium: &Medium,
        budget: u64,
    ) -> PyResult<Bound<'py, PyString>> {
        let (census, selection) = (self.census.clone(), self.census.selection());
        let drawings = run(py, Effort::Serial, UNCHARGED, move |monitor| {
            census::sheet(&census, None, budget, monitor)
        })?;
        medium.draw(py, move |sink| render::picture::sheet(sink, selection, &drawings))
    }

    fn latex_by_length<'py>(
        &self,
        runs: &Bound<'py, PyAny>,
        cumulative_budget: Option<u64>,
        medium: &Medium,
    ) -> PyResult<Bound<'py, PyString>> {
        let (census, selection) = (self.census.clone(), self.census.selection());
        let totals = move |monitor: &dyn Monitor| {
            selection.range().map(|k| census::total(&census, k, monitor)).collect()
        };
        latex_by_length(selection, totals, runs, cumulative_budget, medium)
    }
}

/// What the convention and the filter add to the name of a census.
pub(crate) fn remarks(Selection { convention, filter, .. }: Selection) -> String {
    [questions::convention_remark(convention), &census::filter_remark(filter)].concat()
}

/// The table of some sums by length. With a `cumulative_budget`, it is of the totals up to each length.
pub(crate) fn latex_by_length<'py>(
    selection: Selection,
    totals: impl FnOnce(&dyn Monitor) -> Result<Vec<census::Total>, Error> + Send + 'static,
    runs: &Bound<'py, PyAny>,
    cumulative_budget: Option<u64>,
    medium: &Medium,
) -> PyResult<Bound<'py, PyString>> {
    let (lengths, style) = (ranges(runs, u64::MAX)?, medium.0);
    written(runs.py(), Effort::Parallel, move |out, monitor| -> Result<(), Error> {
        let sum = Sum::cumulative_if(cumulative_budget.is_some());
        let budget = cumulative_budget.unwrap_or(UNCHARGED);
        let table = LengthTable::new(&totals(monitor)?, lengths, sum, budget, monitor)?;
        memory::require(table.least_bytes(), memory::Unit::Byte)?;
        let sink = &mut Sink::new(out, style).watched_by(monitor);
        render::census::by_length(sink, selection, &table)
    })
}
