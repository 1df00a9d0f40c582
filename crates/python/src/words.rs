//! A multicurve, and the questions about it whose answers are plain values.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use counting::freegroup::{MAX_LETTERS, Orientation};
use counting::sl2z::{Matrix, Stabiliser, stabiliser_generators};
use counting::taut::Crossings;
use counting::{Convention, CurveType, Multicurve};
use intersection::Position;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use questions::{CurveKind, Error, Monitor, Subject, memory};
use render::{latex, picture};

use crate::classes::{Rows, class};
use crate::convert::{objects, written};
use crate::options::convention;
use crate::pictures::Medium;
use crate::work::{Effort, UNCHARGED, run, run_on_letters};

/// A multicurve as it prints under its orientation.
#[pyclass(frozen, eq, ord, hash, from_py_object, module = "curvecount._curvecount")]
#[derive(Clone)]
pub(crate) struct Words {
    pub(crate) subject: Subject,
    #[pyo3(get)]
    pub(crate) oriented: bool,
}

impl Words {
    /// `curve` must be as it prints under that orientation.
    pub(crate) fn new(curve: Multicurve, oriented: bool) -> Self {
        Self { subject: Subject::of(curve), oriented }
    }

    pub(crate) fn curve(&self) -> &Multicurve {
        self.subject.curve()
    }

    pub(crate) fn convention(&self, mirror: bool) -> Convention {
        convention(self.oriented, mirror)
    }

    /// Runs work that is linear in the curve.
    pub(crate) fn linear<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Self) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let words = self.clone();
        run_on_letters(py, self.curve().len(), move || work(&words))
    }

    /// Runs work that can explode.
    pub(crate) fn budgeted<T: Send + 'static>(
        &self,
        py: Python<'_>,
        budget: u64,
        work: impl FnOnce(&Self, &dyn Monitor) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let words = self.clone();
        run(py, Effort::Parallel, budget, move |monitor| work(&words, monitor))
    }

    fn key(&self) -> (&Multicurve, bool) {
        (self.curve(), self.oriented)
    }
}

impl PartialEq for Words {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl PartialOrd for Words {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.key().partial_cmp(&other.key())
    }
}

impl Hash for Words {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

#[derive(IntoPyObject)]
struct PositionFields {
    canonical: Words,
    to_canonical: Rows,
    standard: Words,
    to_standard: Rows,
}

#[derive(IntoPyObject)]
struct StabiliserFields {
    order: Option<u8>,
    twist: bool,
    m: Option<u8>,
    generators: Vec<Rows>,
}

#[derive(IntoPyObject)]
struct PushFields {
    admissible: String,
    complexity: u64,
    stable: bool,
}

#[derive(IntoPyObject)]
struct VerdictFields {
    agree: bool,
    checked_to: u64,
    threshold: u64,
    curves: u64,
    disagreement: Option<String>,
}

#[derive(IntoPyObject)]
struct CertificationFields {
    certified: bool,
    self_intersection: Option<u64>,
    report: String,
}

/// A component and a letter in it, both from 0.
type Place = (u32, u32);

#[pymethods]
impl Words {
    /// The words, and a warning if they may not be those that were meant.
    #[staticmethod]
    fn read(py: Python<'_>, text: String, oriented: bool) -> PyResult<(Self, Option<String>)> {
        // Powers can make a short text into a long word.
        let is_plain = text.bytes().all(|byte| b"abAB,".contains(&byte));
        let effort = if is_plain { Effort::linear(text.len()) } else { Effort::Serial };
        run(py, effort, UNCHARGED, move |_| {
            if effort != Effort::Brief {
                // Its length is not known yet, and reading makes a few copies of it.
                memory::require(4 * MAX_LETTERS, memory::Unit::Byte)?;
            }
            let (subject, warning) = Subject::read(&text)?;
            Ok((Self::new(subject.printed(convention(oriented, false)), oriented), warning))
        })
    }

    fn __str__(&self) -> String {
        self.curve().to_string()
    }

    fn __len__(&self) -> usize {
        self.curve().len()
    }

    fn abbreviated(&self) -> String {
        self.subject.to_string()
    }

    fn latex<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let subject = self.subject.clone();
        written(py, Effort::linear(self.curve().len()), move |out, _| {
            latex::write_curve(out, subject.curve())
        })
    }

    fn homology(&self) -> (i64, i64) {
        self.curve().homology()
    }

    fn kind(&self) -> &'static str {
        CurveKind::of(self.curve()).name()
    }

    fn components<'py>(&self, make: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        let alone = |word| Multicurve::new([word], Orientation::Oriented).expect("it is a part");
        objects(
            make,
            self.curve().components().map(|word| (Self::new(alone(word), self.oriented),)),
        )
    }

    fn exponents(&self) -> Vec<usize> {
        self.curve().components().map(|word| word.exponent()).collect()
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.linear(py, |words| {
            let inverse = words.curve().inverse().normalised(words.convention(false).orientation());
            Ok(Self::new(inverse, words.oriented))
        })
    }

    fn apply(&self, py: Python<'_>, rows: Rows) -> PyResult<Self> {
        let (class, words) = (class(rows)?, self.clone());
        let largest_entry = rows.as_flattened().iter().map(|entry| entry.unsigned_abs()).max();
        let stretch = usize::try_from(largest_entry.unwrap_or(1)).unwrap_or(usize::MAX);
        let letters = self.curve().len().saturating_mul(stretch).min(MAX_LETTERS);
        run_on_letters(py, letters, move || {
            let image = questions::apply(class, &words.subject, words.convention(false))?;
            Ok(Self::new(image, words.oriented))
        })
    }

    fn positions(&self, py: Python<'_>, mirror: bool) -> PyResult<PositionFields> {
        self.linear(py, move |words| {
            let found = questions::positions(words.curve(), words.convention(mirror));
            Ok(PositionFields {
                canonical: Self::new(found.kind.canonical().clone(), words.oriented),
                to_canonical: found.to_canonical.rows(),
                standard: Self::new(found.standard, words.oriented),
                to_standard: found.to_standard.rows(),
            })
        })
    }

    fn stabiliser(&self, py: Python<'_>) -> PyResult<StabiliserFields> {
        self.linear(py, |words| {
            let (curve, convention) = (words.curve(), words.convention(false));
            let stabiliser = CurveType::of(curve, convention).stabiliser();
            let generators = stabiliser_generators(curve, convention);
            Ok(StabiliserFields {
                order: stabiliser.order(),
                twist: matches!(stabiliser, Stabiliser::Twist(_)),
                m: stabiliser.tree_multiplicity(),
                generators: generators.into_iter().map(Matrix::rows).collect(),
            })
        })
    }

    fn is_filling(&self, py: Python<'_>) -> PyResult<bool> {
        self.linear(py, |words| {
            Ok(CurveType::of(words.curve(), words.convention(false)).is_filling())
        })
    }

    fn is_chiral(&self, py: Python<'_>) -> PyResult<bool> {
        self.linear(py, |words| {
            Ok(CurveType::of(words.curve(), words.convention(false)).is_chiral())
        })
    }

    fn slopes(&self, py: Python<'_>) -> PyResult<Vec<((i64, i64), u64)>> {
        self.linear(py, |words| {
            let crossings = Crossings::of(words.curve());
            Ok(crossings.slopes().map(|(slope, times)| (slope.vector(), times)).collect())
        })
    }

    fn carrying(&self, py: Python<'_>, other: Self, mirror: bool) -> PyResult<Option<Rows>> {
        let (letters, words) = (self.curve().len() + other.curve().len(), self.clone());
        run_on_letters(py, letters, move || {
            let answer = questions::same(&words.subject, &other.subject, words.convention(mirror))?;
            Ok(answer.witness.map(|class| class.rows()))
        })
    }

    fn push(&self, py: Python<'_>) -> PyResult<PushFields> {
        self.linear(py, |words| {
            let questions::Pushed { form, stable, .. } = questions::push(&words.subject)?;
            Ok(PushFields { admissible: form.to_string(), complexity: form.complexity(), stable })
        })
    }

    fn verify(
        &self,
        py: Python<'_>,
        to: Option<u64>,
        mirror: bool,
        budget: u64,
    ) -> PyResult<VerdictFields> {
        self.budgeted(py, budget, move |words, monitor| {
            let answer = questions::verify(&words.subject, words.convention(mirror), to, monitor)?;
            Ok(VerdictFields {
                agree: answer.disagreement().is_none(),
                checked_to: answer.verdict.checked_to(),
                threshold: answer.verdict.threshold(),
                curves: answer.verdict.curves(),
                disagreement: answer.disagreement(),
            })
        })
    }

    fn certify(&self, py: Python<'_>, mirror: bool) -> PyResult<CertificationFields> {
        self.budgeted(py, UNCHARGED, move |words, monitor| {
            let report =
                questions::certify(&words.subject, words.convention(mirror), monitor)?.report;
            Ok(CertificationFields {
                certified: report.is_certified(),
                self_intersection: report.self_intersection(),
                report: report.to_string(),
            })
        })
    }

    fn draw<'py>(
        &self,
        py: Python<'py>,
        medium: &Medium,
        budget: u64,
    ) -> PyResult<Bound<'py, PyString>> {
        let drawing =
            self.budgeted(py, budget, |words, monitor| questions::draw(&words.subject, monitor))?;
        medium.draw(py, move |sink| picture::curve(sink, &drawing))
    }

    fn draw_taut<'py>(
        &self,
        py: Python<'py>,
        medium: &Medium,
        budget: u64,
    ) -> PyResult<Bound<'py, PyString>> {
        let drawing = self
            .budgeted(py, budget, |words, monitor| questions::draw_taut(&words.subject, monitor))?;
        medium.draw(py, move |sink| picture::taut(sink, &drawing))
    }

    fn intersection(&self, py: Python<'_>, other: Option<Self>) -> PyResult<u64> {
        let letters = self.curve().len() + other.as_ref().map_or(0, Self::__len__);
        let (subject, other) = (self.subject.clone(), other.map(|other| other.subject));
        run_on_letters(py, letters, move || {
            Ok(questions::intersect(&subject, other.as_ref())?.number)
        })
    }

    /// `make(first, second, overlap, opposed)` for each class.
    fn linking_pairs<'py>(
        &self,
        other: Option<Self>,
        budget: u64,
        make: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (subject, other) = (self.subject.clone(), other.map(|other| other.subject));
        // Each curve is already as it prints under its own orientation, so it is left as it is.
        let answer = run(make.py(), Effort::Serial, budget, move |monitor| {
            questions::linking_pairs(&subject, other.as_ref(), Orientation::Oriented, monitor)
        })?;
        let place = |at: Position| (at.component(), at.index());
        let classes = answer.pairs.map(|pairs| pairs.classes).unwrap_or_default();
        let fields = classes.into_iter().map(|class| {
            let (first, second) = class.positions();
            (place(first), place(second), class.overlap(), class.is_opposed())
        });
        objects(make, fields)
    }

    fn resolve(&self, py: Python<'_>, first: Place, second: Place) -> PyResult<[Self; 2]> {
        let crossing = (Position::new(first.0, first.1), Position::new(second.0, second.1));
        let both =
            self.linear(py, move |words| questions::resolve_crossing(&words.subject, crossing))?;
        Ok(both.map(|curve| Self::new(curve, false)))
    }

    /// `make(words, multiplicity)` for each full resolution.
    fn resolutions<'py>(
        &self,
        budget: u64,
        make: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyList>> {
        let answer = self.budgeted(make.py(), budget, |words, monitor| {
            questions::resolve(&words.subject, monitor)
        })?;
        objects(make, answer.list.into_iter().map(|(curve, ways)| (Self::new(curve, false), ways)))
    }
}
