//! A formula, its values and its views.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use counting::{Convention, CurveType, Formula, Multicurve};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyString;
use questions::census::Census;
use questions::{Counts, Engine, Subject, Sum, TypeFormula};
use render::{Extent, Notation, latex, lean, oeis, picture, source};

use crate::convert::{ranges, written};
use crate::errors::raise;
use crate::function::Function;
use crate::options::{convention, engine, is_oriented};
use crate::pictures::Medium;
use crate::words::Words;
use crate::work::{Effort, UNCHARGED, lock, run, run_on_letters};

/// What Python's `Formula` holds.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct ClosedForm {
    pub(crate) formula: Arc<Formula>,
    /// What it counts, such as "the type of aab".
    pub(crate) name: String,
    pub(crate) convention: Convention,
    pub(crate) types: CountedTypes,
}

/// The types that a formula counts. A pickle holds these, since they are far smaller than it.
pub(crate) enum CountedTypes {
    /// The types of these curves.
    Of(Vec<Subject>),
    /// Those of a census that have this self-intersection number.
    InCensus(Arc<Census>, u32),
}

/// Curves as a pickle holds them, one a line.
fn lines<'a>(curves: impl Iterator<Item = &'a Multicurve>) -> String {
    curves.map(Multicurve::to_string).collect::<Vec<_>>().join("\n")
}

impl ClosedForm {
    /// What `write` makes of the name and the formula.
    fn view<'py>(
        &self,
        py: Python<'py>,
        write: fn(&mut dyn Write, &str, &Formula) -> io::Result<()>,
    ) -> PyResult<Bound<'py, PyString>> {
        let (name, formula) = (self.name.clone(), self.formula.clone());
        written(py, Effort::linear(formula.terms().len()), move |out, _| {
            write(out, &name, &formula)
        })
    }
}

#[pymethods]
impl ClosedForm {
    #[new]
    fn new(
        py: Python<'_>,
        words: &Words,
        mirror: bool,
        is_rewriting: bool,
        budget: u64,
    ) -> PyResult<Self> {
        let (subject, convention) = (words.subject.clone(), words.convention(mirror));
        let effort =
            if is_rewriting { Effort::Parallel } else { Effort::linear(words.curve().len()) };
        run(py, effort, budget, move |monitor| {
            let answer = questions::formula(&subject, convention, engine(is_rewriting), monitor)?;
            let types = CountedTypes::Of(vec![subject]);
            Ok(Self { name: answer.name(), formula: answer.formula, convention, types })
        })
    }

    /// From what [`pickled`](Self::pickled) gives.
    #[staticmethod]
    fn unpickled(
        py: Python<'_>,
        name: String,
        curves: String,
        oriented: bool,
        mirror: bool,
    ) -> PyResult<Self> {
        let convention = convention(oriented, mirror);
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            let subjects = curves.lines().map(|line| Ok(Subject::of(line.parse()?)));
            let subjects = subjects.collect::<Result<Vec<_>, questions::Error>>()?;
            let formula = match &subjects[..] {
                [subject] => {
                    questions::formula(subject, convention, Engine::Taut, monitor)?.formula
                }
                several => questions::sum_of_formulas(several, convention, monitor)?,
            };
            Ok(Self { formula, name, convention, types: CountedTypes::Of(subjects) })
        })
    }

    /// The name, a curve of each type on a line of its own, and whether the convention is oriented
    /// and allows mirrors.
    fn pickled(&self) -> (&str, String, bool, bool) {
        let curves = match &self.types {
            CountedTypes::Of(subjects) => lines(subjects.iter().map(Subject::curve)),
            CountedTypes::InCensus(census, k) => lines(census.types(*k).iter()),
        };
        (&self.name, curves, is_oriented(self.convention), self.convention.allows_mirror())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.formula == other.formula
    }

    fn function(&self) -> Function {
        Function((&*self.formula).into())
    }

    fn threshold(&self) -> u64 {
        self.formula.threshold()
    }

    fn euler_threshold(&self) -> Option<u64> {
        self.formula.euler_threshold()
    }

    fn period_table(&self) -> Option<Vec<i64>> {
        self.formula.period_table()
    }

    fn growth(&self, py: Python<'_>) -> PyResult<(BigInt, BigInt)> {
        let formula = self.formula.clone();
        run(py, Effort::Parallel, UNCHARGED, move |_| Ok(formula.growth().into_raw()))
    }

    fn count(&self, py: Python<'_>, length: u64, cumulative: bool, budget: u64) -> PyResult<u128> {
        let (formula, terms) = (self.formula.clone(), self.formula.terms().len());
        let effort = if cumulative { Effort::Parallel } else { Effort::of_value(length, terms) };
        run(py, effort, budget, move |monitor| {
            let sum = Sum::cumulative_if(cumulative);
            let rows =
                questions::count(&formula, &[length..=length], sum, monitor)?.take(1, monitor)?;
            let (_, count) = rows[0];
            Ok(count)
        })
    }

    /// Whether one count at this length takes less time than waking a thread.
    fn is_brief(&self, length: u64) -> bool {
        Effort::of_value(length, self.formula.terms().len()) == Effort::Brief
    }

    fn counts(
        &self,
        py: Python<'_>,
        first: u64,
        last: u64,
        cumulative: bool,
        budget: u64,
    ) -> PyResult<CountStream> {
        let formula = self.formula.clone();
        run(py, Effort::Parallel, budget, move |monitor| {
            let counts = questions::count(
                &formula,
                &[first..=last],
                Sum::cumulative_if(cumulative),
                monitor,
            )?;
            Ok(CountStream(Arc::new(Mutex::new(counts))))
        })
    }

    fn plot<'py>(
        &self,
        others: Vec<PyRef<'py, Self>>,
        runs: &Bound<'py, PyAny>,
        cumulative: bool,
        medium: &Medium,
        budget: u64,
    ) -> PyResult<Bound<'py, PyString>> {
        let lengths = ranges(runs, questions::most_plotted_ranges(budget) + 1)?;
        let all = [self].into_iter().chain(others.iter().map(|other| &**other));
        let formulas = all.map(|form| (form.name.clone(), form.formula.clone())).collect();
        let plot = run(runs.py(), Effort::Parallel, budget, move |monitor| {
            questions::plot(formulas, &lengths, Sum::cumulative_if(cumulative), monitor)
        })?;
        medium.draw(runs.py(), move |sink| picture::plot(sink, &plot))
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.view(py, |out, _, formula| write!(out, "{formula}"))
    }

    fn summary<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.view(py, |out, _, formula| {
            write!(out, "{}", Notation::Text.formula(formula, Extent::Summary))
        })
    }

    fn latex<'py>(&self, py: Python<'py>, caption: bool) -> PyResult<Bound<'py, PyString>> {
        match caption {
            true => self.view(py, latex::count_of),
            false => self.view(py, |out, _, formula| latex::write_formula(out, "N(L)", formula)),
        }
    }

    fn python<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.view(py, source::python)
    }

    fn oeis<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let (name, formula) = (self.name.clone(), self.formula.clone());
        written(py, Effort::Parallel, move |out, _| {
            oeis::entry(out, &questions::sequence(&name, &formula))
        })
    }

    /// The proof, and a warning if Lean would take very long over it.
    fn lean<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyString>, Option<String>)> {
        let subject = match &self.types {
            CountedTypes::Of(subjects) if subjects.len() == 1 => subjects[0].clone(),
            _ => {
                let message = "Lean checks the formula of one curve, and this is a census's sum";
                return Err(raise(questions::Error::bad_input(message)));
            }
        };
        let (formula, convention) = (self.formula.clone(), self.convention);
        let answer = run_on_letters(py, subject.curve().len(), move || {
            let kind = CurveType::of(subject.curve(), convention);
            Ok(TypeFormula { subject, kind, formula, totients: None })
        })?;
        let warning = answer.beyond_lean();
        Ok((written(py, Effort::Serial, move |out, _| lean::alone(out, &answer))?, warning))
    }

    fn gp<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.view(py, source::gp)
    }
}

/// The numbers at a range of lengths, a chunk at a time.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct CountStream(Arc<Mutex<Counts>>);

#[pymethods]
impl CountStream {
    /// The next numbers, or none at the end.
    fn take(&self, py: Python<'_>) -> PyResult<Vec<u128>> {
        const CHUNK: u32 = 1 << 18;
        let counts = self.0.clone();
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            // Each number is an item here, and another in Python.
            questions::memory::require(2 * CHUNK, questions::memory::Unit::Item)?;
            Ok(lock(&counts).take(CHUNK, monitor)?.into_iter().map(|(_, number)| number).collect())
        })
    }
}
