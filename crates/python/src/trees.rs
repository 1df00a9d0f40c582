//! The stable trees of a curve, and their predominant resolutions.

use std::sync::Arc;

use counting::Formula;
use counting::stability::{Resolution, Rewritten, TerminalWord, Twist};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use questions::TreeNode;
use render::wording::trees::{path_in_full, root_key};
use render::{Format, Sink};

use crate::convert::{objects, written};
use crate::errors::raise;
use crate::options::engine;
use crate::pictures::Medium;
use crate::words::Words;
use crate::work::Effort;

/// What Python's `Tree` is read and drawn from.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Trees(Arc<questions::Trees>);

#[derive(IntoPyObject)]
struct LeafFields {
    tree: &'static str,
    path: String,
    p: u64,
    q: u64,
    shift: u64,
    length: u64,
    /// Each residue class as (coefficient, residue, modulus).
    correction: Vec<(i64, u64, u64)>,
    threshold: Option<u64>,
    word: Option<String>,
    commutators: Option<u64>,
    c_int: Option<u64>,
    c_l: Option<u64>,
    c_r: Option<u64>,
}

impl LeafFields {
    fn of(node: &TreeNode<'_>) -> Option<Self> {
        let subtree = node.subtree()?;
        let (leaf, formula) = (subtree.leaf, subtree.nodes_by_length());
        let classes = formula.iter().flat_map(Formula::periodic_part);
        let word = node.step.and_then(Rewritten::terminal);
        Some(Self {
            tree: root_key(node.place.root()),
            path: path_in_full(&node.place),
            p: leaf.p(),
            q: leaf.q(),
            shift: leaf.shift(),
            length: leaf.length(),
            correction: classes.map(|ray| (ray.coefficient(), ray.start(), ray.step())).collect(),
            threshold: formula.as_ref().map(Formula::threshold),
            word: node.step.map(|step| step.word().to_string()),
            commutators: word.map(TerminalWord::commutators),
            c_int: word.map(TerminalWord::interior_cancellations),
            c_l: word.map(|word| word.ray_cancellations(Twist::L)),
            c_r: word.map(|word| word.ray_cancellations(Twist::R)),
        })
    }
}

impl Trees {
    fn in_format<'py>(&self, py: Python<'py>, format: Format) -> PyResult<Bound<'py, PyString>> {
        let trees = self.0.clone();
        written(py, Effort::Serial, move |out, _| {
            render::tree::write(&mut Sink::new(out, format), &trees)
        })
    }
}

#[pymethods]
impl Trees {
    #[new]
    fn new(
        py: Python<'_>,
        words: &Words,
        is_rewriting: bool,
        trace: bool,
        budget: u64,
    ) -> PyResult<Self> {
        words.budgeted(py, budget, move |words, monitor| {
            let trees = questions::tree(&words.subject, engine(is_rewriting), trace, monitor)?;
            Ok(Self(Arc::new(trees)))
        })
    }

    /// `make(fields)` for each stable subtree.
    fn leaves<'py>(&self, make: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        objects(make, self.0.nodes().filter_map(|node| Some((LeafFields::of(&node)?,))))
    }

    /// `make(tree, path, start, moves)` for each node of a trace, where each of the moves is
    /// `make_move(rule, word, mu)`.
    fn trace<'py>(
        &self,
        make: &Bound<'py, PyAny>,
        make_move: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyList>> {
        let rewritings = PyList::empty(make.py());
        for TreeNode { place, step } in self.0.nodes() {
            let Some((step, start)) = step.and_then(|step| Some((step, step.start()?))) else {
                break;
            };
            let moves = step.moves().iter();
            let moves =
                moves.map(|made| (made.rule().to_string(), made.word().to_string(), made.mu()));
            let moves = objects(make_move, moves)?;
            questions::memory::require_headroom().map_err(raise)?;
            let fields = (root_key(place.root()), path_in_full(&place), start.to_string(), moves);
            rewritings.append(make.call1(fields)?)?;
        }
        Ok(rewritings)
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.in_format(py, Format::Text)
    }

    fn dot<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        self.in_format(py, Format::Dot)
    }

    fn draw<'py>(&self, py: Python<'py>, medium: &Medium) -> PyResult<Bound<'py, PyString>> {
        let trees = self.0.clone();
        medium.draw(py, move |sink| render::tree::write(sink, &trees))
    }
}

#[derive(IntoPyObject)]
struct ResolutionFields {
    words: Option<Words>,
    homology: (i64, i64),
    loops: u64,
}

impl From<Resolution> for ResolutionFields {
    fn from(resolution: Resolution) -> Self {
        let words = questions::spelled_resolution(resolution).map(|curve| Words::new(curve, false));
        Self { words, homology: resolution.homology(), loops: resolution.loops() }
    }
}

/// `make(tree, path, p, q, shift, resolutions)` for each stable subtree. The resolutions are those
/// of its interior, its L ray and its R ray.
#[pyfunction]
pub(crate) fn predominant<'py>(
    words: &Words,
    budget: u64,
    make: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyList>> {
    let answer = words.budgeted(make.py(), budget, |words, monitor| {
        let answer = questions::predominant(&words.subject, monitor)?;
        answer.charge_for_spelled_paths(monitor).map(|()| answer)
    })?;
    let fields = answer.subtrees().map(|(place, leaf)| {
        let [left, right] = [Twist::L, Twist::R].map(|twist| leaf.predominant_on_ray(twist));
        let resolutions = [leaf.predominant(), left, right].map(ResolutionFields::from);
        (
            root_key(place.root()),
            path_in_full(&place),
            leaf.p(),
            leaf.q(),
            leaf.shift(),
            resolutions,
        )
    });
    objects(make, fields)
}
