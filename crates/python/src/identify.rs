//! The types and sums that have some counts.

use pyo3::prelude::*;
use questions::identify::{GivenCounts, Group};
use render::Format;

use crate::function::Function;
use crate::options::is_oriented;
use crate::words::Words;
use crate::work::{Effort, run};

/// A curve or none, its self-intersection number, and whether it is oriented and has mirror images.
type MatchFields = (Option<Words>, u32, bool, bool);

#[derive(IntoPyObject)]
pub(crate) struct IdentifiedFields {
    groups: Vec<GroupFields>,
    counts_to_tell_apart: usize,
    text: String,
    /// The sentences that stand before the groups in a notebook.
    summary: String,
}

#[derive(IntoPyObject)]
struct GroupFields {
    start: u64,
    function: Function,
    next: Vec<u128>,
    matches: Vec<MatchFields>,
    /// Its lines in a notebook.
    latex: Vec<String>,
}

#[pyfunction]
pub(crate) fn identify(
    py: Python<'_>,
    counts: String,
    start: Option<u64>,
    limit: u32,
    budget: u64,
) -> PyResult<IdentifiedFields> {
    run(py, Effort::Parallel, budget, move |monitor| {
        let found =
            questions::identify::identify(&GivenCounts::read(&counts)?, start, limit, monitor)?;
        let fields = |group: Group| {
            let latex = render::identify::inline_group(&group);
            let Group { start, formula, next, matches } = group;
            let matches = matches.into_iter().map(|one| {
                let oriented = is_oriented(one.convention);
                let words = one.curve.map(|curve| Words::new(curve, oriented));
                (words, one.self_intersection, oriented, one.convention.allows_mirror())
            });
            let function = Function((&*formula).into());
            GroupFields { start, function, next, matches: matches.collect(), latex }
        };
        Ok(IdentifiedFields {
            counts_to_tell_apart: found.counts_to_tell_apart().0,
            text: render::in_style(Format::Text, |sink| render::identify::write(sink, &found))?,
            summary: render::identify::summary(&found),
            groups: found.groups.into_iter().map(fields).collect(),
        })
    })
}
