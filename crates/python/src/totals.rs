//! The sums of a census, without its types.

use std::sync::Arc;

use counting::{Formula, Point, Ray, Term};
use pyo3::prelude::*;
use pyo3::types::PyString;
use questions::Error;
use questions::census::{self, Selection, Source, Total};

use crate::census::{SelectionFields, latex_by_length, remarks};
use crate::errors::raise;
use crate::formula::{ClosedForm, CountedTypes};
use crate::pictures::Medium;
use crate::work::{Effort, UNCHARGED, run};

/// A total as a pickle holds it: its number of types, its terms, its rays and its points.
type Pickled = (usize, Vec<(i64, u64, u64, u64)>, Vec<(i64, u64, u64)>, Vec<(i64, u64)>);

/// What Python's `CensusSums` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Totals {
    selection: Selection,
    /// One for each self-intersection number of the selection.
    totals: Arc<[Total]>,
}

impl Totals {
    pub(crate) fn new(selection: Selection, totals: Vec<Total>) -> Self {
        Self { selection, totals: totals.into() }
    }
}

fn pickled(total: &Total) -> Pickled {
    let formula = &total.formula;
    let terms = formula.terms().iter();
    (
        total.types,
        terms.map(|term| (term.coefficient(), term.p(), term.q(), term.shift())).collect(),
        formula.rays().iter().map(|ray| (ray.coefficient(), ray.start(), ray.step())).collect(),
        formula.points().iter().map(|point| (point.coefficient(), point.length())).collect(),
    )
}

fn unpickled(selection: Selection, k: u32, pickled: Pickled) -> Option<Total> {
    let (types, terms, rays, points) = pickled;
    let term = |(n, p, q, shift)| Term::new(n, p, q, shift).filter(|_| n > 0);
    let formula = Formula::from_added_parts(
        terms.into_iter().map(term).collect::<Option<_>>()?,
        rays.into_iter().map(|(n, start, step)| Ray::new(n, start, step)).collect::<Option<_>>()?,
        points.into_iter().map(|(n, length)| Point::new(n, length)).collect::<Option<_>>()?,
    );
    Some(Total::new(selection, k, types, formula.ok().filter(census::is_possible_sum)?))
}

#[pymethods]
impl Totals {
    #[staticmethod]
    fn search(py: Python<'_>, fields: SelectionFields) -> PyResult<Self> {
        let selection = fields.into();
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            Ok(Self::new(selection, Source::search(selection).totals(monitor)?))
        })
    }

    /// From what [`pickled`](Self::pickled) gives.
    #[staticmethod]
    fn unpickled(sums: Vec<Pickled>, fields: SelectionFields) -> PyResult<Self> {
        let selection = Selection::from(fields);
        let is_whole = sums.len() == selection.range().count();
        let totals = selection.range().zip(sums).map(|(k, sum)| unpickled(selection, k, sum));
        let totals = totals.collect::<Option<_>>().filter(|_| is_whole);
        let damaged = || raise(Error::bad_input("these are not the sums of a census"));
        Ok(Self::new(selection, totals.ok_or_else(damaged)?))
    }

    fn pickled(&self) -> Vec<Pickled> {
        self.totals.iter().map(pickled).collect()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.selection == other.selection && self.pickled() == other.pickled()
    }

    fn remarks(&self) -> String {
        remarks(self.selection)
    }

    /// A warning if the filter can pass nothing.
    fn warning(&self) -> Option<String> {
        census::filter_warning(self.selection.filter)
    }

    fn type_counts(&self) -> Vec<usize> {
        (0..self.selection.least)
            .map(|_| 0)
            .chain(self.totals.iter().map(|sum| sum.types))
            .collect()
    }

    fn formula(&self, k: u64) -> PyResult<ClosedForm> {
        let k = census::covered(self.selection, k).map_err(raise)?;
        let Total { formula, name, .. } = self.totals[(k - self.selection.least) as usize].clone();
        let (convention, types) = (self.selection.convention, CountedTypes::Of(Vec::new()));
        Ok(ClosedForm { formula, name, convention, types })
    }

    fn latex_by_length<'py>(
        &self,
        runs: &Bound<'py, PyAny>,
        cumulative_budget: Option<u64>,
        medium: &Medium,
    ) -> PyResult<Bound<'py, PyString>> {
        let totals = self.totals.clone();
        latex_by_length(
            self.selection,
            move |_| Ok(totals.to_vec()),
            runs,
            cumulative_budget,
            medium,
        )
    }
}
