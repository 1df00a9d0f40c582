//! A multicurve, and what the library can say of it.

use std::sync::{Arc, Mutex, PoisonError};

use counting::freegroup::{Orientation, Reading};
use counting::sl2z::{MappingClass, Matrix, carrying, stabiliser_generators};
use counting::stability::{is_stable, push};
use counting::taut::Crossings;
use counting::{Convention, CurveType, Engine, Monitor, Multicurve};
use intersection::{BigUint, Position, full_resolutions, linking_pairs, self_linking_pairs};
use pyo3::prelude::*;
use render::{Predominant, Subject, Trees, picture};

use crate::classes::{Rows, class};
use crate::work::{Effort, Outcome, refused, run};

pub(crate) fn engine(rewriting: bool) -> Engine {
    if rewriting { Engine::Rewriting } else { Engine::Taut }
}

/// A multicurve as it prints under its orientation.
#[pyclass(frozen, eq, ord, hash, from_py_object, module = "curvecount._curvecount")]
#[derive(Clone, PartialEq, Eq, PartialOrd, Hash)]
pub(crate) struct Words {
    curve: Arc<Multicurve>,
    #[pyo3(get)]
    oriented: bool,
}

type Place = (usize, usize);

impl Words {
    fn convention(&self, mirror: bool) -> Convention {
        Convention::default().with_oriented(self.oriented).with_mirror(mirror)
    }

    fn orientation(&self) -> Orientation {
        self.convention(false).orientation()
    }

    /// Another multicurve, which is already normalised for this one's orientation.
    fn like(&self, curve: Multicurve) -> Self {
        Self { curve: Arc::new(curve), oriented: self.oriented }
    }

    /// Work that is linear in the curve.
    fn linear<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Self) -> T + Send + 'static,
    ) -> PyResult<T> {
        let words = self.clone();
        run(py, Effort::of(self.curve.len()), 0, move |_| Ok(work(&words)))
    }

    /// Work that can explode, on a curve that is not trivial.
    fn budgeted<T: Send + 'static>(
        &self,
        py: Python<'_>,
        budget: u64,
        work: impl FnOnce(&Self, &dyn Monitor) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let words = self.essential()?.clone();
        run(py, Effort::Parallel, budget, move |monitor| work(&words, monitor))
    }

    fn essential(&self) -> PyResult<&Self> {
        if self.curve.is_empty() { Err(refused(render::TRIVIAL)) } else { Ok(self) }
    }

    fn subject(&self) -> Subject {
        Subject::of(Multicurve::clone(&self.curve))
    }
}

#[pymethods]
impl Words {
    #[staticmethod]
    fn read(py: Python<'_>, text: String, oriented: bool) -> PyResult<(Self, Option<String>)> {
        // Powers can make a short text into a long word.
        let effort = if text.bytes().all(|x| b"abAB,".contains(&x)) {
            Effort::of(text.len())
        } else {
            Effort::Serial
        };
        run(py, effort, 0, move |_| {
            let reading: Reading = text.parse()?;
            let curve = reading
                .curve()
                .normalised(Convention::default().with_oriented(oriented).orientation());
            let warning = render::warning(&text, &reading, &curve);
            Ok((Self { curve: Arc::new(curve), oriented }, warning))
        })
    }

    fn __str__(&self) -> String {
        self.curve.to_string()
    }

    fn __len__(&self) -> usize {
        self.curve.len()
    }

    fn abbreviated(&self) -> String {
        render::abbreviated(&self.curve)
    }

    fn homology(&self) -> (i64, i64) {
        self.curve.homology()
    }

    fn is_peripheral(&self) -> bool {
        self.curve.is_peripheral()
    }

    fn exponents(&self) -> Vec<usize> {
        self.curve.components().map(|word| word.exponent()).collect()
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.linear(py, |words| words.like(words.curve.inverse().normalised(words.orientation())))
    }

    fn apply(&self, py: Python<'_>, rows: Rows) -> PyResult<Self> {
        let (class, words) = (class(rows)?, self.clone());
        let stretch =
            rows.as_flattened().iter().map(|entry| entry.unsigned_abs()).max().unwrap_or(1);
        let effort =
            Effort::of(self.curve.len().saturating_mul(stretch.try_into().unwrap_or(usize::MAX)));
        run(py, effort, 0, move |_| {
            Ok(words.like(class.apply_as(&words.curve, words.orientation())?))
        })
    }

    fn canonical(&self, py: Python<'_>, mirror: bool) -> PyResult<(Self, Rows)> {
        self.linear(py, move |words| {
            let (kind, witness) = CurveType::with_witness(&words.curve, words.convention(mirror));
            (words.like(kind.canonical().clone()), witness.rows())
        })
    }

    /// The curve, and the class that leads there.
    fn standard_position(&self, py: Python<'_>, mirror: bool) -> PyResult<(Self, Rows)> {
        self.linear(py, move |words| {
            let (kind, witness) = CurveType::with_witness(&words.curve, words.convention(mirror));
            let (curve, class) = render::standard_position(&kind, witness);
            (words.like(curve), class.rows())
        })
    }

    /// The order, the paper's m, whether the curve fills, and generators.
    #[allow(clippy::type_complexity)]
    fn stabiliser(&self, py: Python<'_>) -> PyResult<(Option<u8>, Option<u8>, bool, Vec<Rows>)> {
        self.linear(py, |words| {
            let convention = words.convention(false);
            let kind = CurveType::of(&words.curve, convention);
            let generators =
                stabiliser_generators(&words.curve, convention).into_iter().map(Matrix::rows);
            (
                kind.stabiliser().order(),
                kind.stabiliser().tree_multiplicity(),
                kind.is_filling(),
                generators.collect(),
            )
        })
    }

    fn is_chiral(&self, py: Python<'_>) -> PyResult<bool> {
        self.linear(py, |words| CurveType::of(&words.curve, words.convention(false)).is_chiral())
    }

    fn carrying(&self, py: Python<'_>, other: Self, mirror: bool) -> PyResult<Option<Rows>> {
        let (effort, words) = (Effort::of(self.curve.len() + other.curve.len()), self.clone());
        run(py, effort, 0, move |_| {
            Ok(carrying(&words.curve, &other.curve, words.convention(mirror))
                .map(MappingClass::rows))
        })
    }

    fn slopes(&self, py: Python<'_>) -> PyResult<Vec<((i64, i64), u64)>> {
        self.linear(py, |words| {
            Crossings::of(&words.curve).slopes().map(|(slope, n)| (slope.vector(), n)).collect()
        })
    }

    fn push(&self, py: Python<'_>) -> PyResult<(String, u64, bool)> {
        self.essential()?.linear(py, |words| {
            let form = push(&words.curve);
            (form.to_string(), form.complexity(), is_stable(&words.curve))
        })
    }

    /// How far it checked, the threshold, the number of curves, and what disagreed.
    fn verify(
        &self,
        py: Python<'_>,
        to: Option<u64>,
        mirror: bool,
        budget: u64,
    ) -> PyResult<(u64, u64, u64, Option<String>)> {
        self.budgeted(py, budget, move |words, monitor| {
            let verdict = counting::verify(&words.curve, words.convention(mirror), to, monitor)?;
            let disagreement = verdict.disagreement().map(|found| found.to_string());
            Ok((verdict.checked_to(), verdict.threshold(), verdict.curves(), disagreement))
        })
    }

    /// The trees as "json", "text", "dot" or "svg".
    fn tree(
        &self,
        py: Python<'_>,
        view: String,
        rewriting: bool,
        trace: bool,
        budget: u64,
    ) -> PyResult<String> {
        self.budgeted(py, budget, move |words, monitor| {
            let subject = words.subject();
            let trees = Trees::new(&subject, engine(rewriting), trace, monitor)?;
            Ok(match view.as_str() {
                "json" => serde_json::to_string(&trees)?,
                "dot" => trees.dot(),
                "svg" => picture::trees(&trees),
                _ => trees.to_string(),
            })
        })
    }

    /// As JSON.
    fn predominant(&self, py: Python<'_>, budget: u64) -> PyResult<String> {
        self.budgeted(py, budget, |words, monitor| {
            Ok(serde_json::to_string(&Predominant::new(&words.subject(), true, monitor)?)?)
        })
    }

    fn svg(&self, py: Python<'_>, taut: bool, budget: u64) -> PyResult<String> {
        let draw = if taut { picture::taut } else { picture::curve };
        self.budgeted(py, budget, move |words, monitor| Ok(draw(&words.curve, monitor)?))
    }

    fn intersection(&self, py: Python<'_>, other: Option<Self>) -> PyResult<u64> {
        let (letters, curve) = (other.as_ref().map_or(0, Self::__len__), self.curve.clone());
        run(py, Effort::of(curve.len() + letters), 0, move |_| {
            Ok(other.map_or_else(
                || intersection::self_intersection(&curve),
                |other| intersection::intersection(&curve, &other.curve),
            ))
        })
    }

    fn linking_pairs(
        &self,
        py: Python<'_>,
        other: Option<Self>,
        budget: u64,
    ) -> PyResult<Vec<(Place, Place, usize, bool)>> {
        let curve = self.curve.clone();
        run(py, Effort::Serial, budget, move |monitor| {
            let pairs = other.map_or_else(
                || self_linking_pairs(&curve, monitor),
                |other| linking_pairs(&curve, &other.curve, monitor),
            )?;
            let place = |at: Position| (at.component(), at.index());
            Ok(Vec::from_iter(pairs.into_iter().map(|pair| {
                (
                    place(pair.positions().0),
                    place(pair.positions().1),
                    pair.overlap(),
                    pair.is_opposed(),
                )
            })))
        })
    }

    fn resolve(
        &self,
        py: Python<'_>,
        first: (u32, u32),
        second: (u32, u32),
    ) -> PyResult<[Self; 2]> {
        let crossing = (Position::new(first.0, first.1), Position::new(second.0, second.1));
        let resolved =
            self.linear(py, move |words| intersection::resolve_crossing(&words.curve, crossing))?;
        Ok(resolved.map_err(refused)?.map(unoriented))
    }

    fn resolutions(&self, py: Python<'_>, budget: u64) -> PyResult<Vec<(Self, BigUint)>> {
        self.budgeted(py, budget, |words, monitor| {
            Ok(full_resolutions(&words.curve, monitor)?
                .into_iter()
                .map(|(curve, ways)| (unoriented(curve), ways))
                .collect())
        })
    }

    fn orbit(&self, py: Python<'_>, mirror: bool) -> PyResult<Orbit> {
        self.essential()?.linear(py, move |words| Orbit {
            orbit: counting::Orbit::of(&CurveType::of(&words.curve, words.convention(mirror))),
            oriented: words.oriented,
        })
    }
}

fn unoriented(curve: Multicurve) -> Words {
    Words { curve: Arc::new(curve), oriented: false }
}

#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Orbit {
    orbit: counting::Orbit,
    oriented: bool,
}

#[pymethods]
impl Orbit {
    fn curves(&self, length: u64) -> PyResult<Stream> {
        Ok(Stream {
            curves: Mutex::new(Box::new(self.orbit.curves(length).map_err(refused)?)),
            oriented: self.oriented,
        })
    }

    fn samples(&self, length: u64, seed: u64) -> PyResult<Stream> {
        Ok(Stream {
            curves: Mutex::new(Box::new(self.orbit.samples(length, seed).map_err(refused)?)),
            oriented: self.oriented,
        })
    }
}

#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Stream {
    curves: Mutex<Box<dyn Iterator<Item = Multicurve> + Send>>,
    oriented: bool,
}

#[pymethods]
impl Stream {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> Option<Words> {
        let curve =
            py.detach(|| self.curves.lock().unwrap_or_else(PoisonError::into_inner).next())?;
        Some(Words { curve: Arc::new(curve), oriented: self.oriented })
    }
}
