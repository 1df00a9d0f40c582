//! The types of a census as tables for a paper.

use questions::Error;
use questions::census::{KnownNames, TypeRow, TypeTable};

use crate::growth::{growth_latex, short_decimal};
use crate::latex::{self, Table};
use crate::notation::euler_alone_from;
use crate::totients::totient_form;
use crate::{Basis, Extent, Notation, Sink};

/// Writes what the tables show, and then the tables, each of which fits on a page.
pub(super) fn latex_types(sink: &mut Sink<'_>, types: &TypeTable) -> Result<(), Error> {
    let (mut rows, has_frequencies) =
        (types.rows(sink.monitor).peekable(), types.growths.is_some());
    sink.line(latex::population(types.census.selection()))?;
    if rows.peek().is_none() {
        return Ok(sink.line("There are none.")?);
    }
    sink.line(
        r"The type of $\gamma$ has $k$ self-intersections, and $N(L)$ curves of length $L \ge L_0$.
About growth${}\cdot 3L^2/\pi^2$ of them have length at most $L$. A word after $\sim$ has the same type.
Euler's $\varphi$ is 0 off the positive integers, and a $\dagger$ marks a formula that needs more than it:
$\varphi_{P,Q}(n)$ counts the coprime $x, y \ge 1$ with $Px + Qy = n$, and $[c_0, c_1, \dots](L \bmod n)$
is $c_{L \bmod n}$.",
    )?;

    let mut header = vec!["$k$", r"$\gamma$", "$N(L)$", "$L_0$", "growth"];
    header.extend(has_frequencies.then_some("frequency"));
    let mut table =
        Table::small(sink.out, if has_frequencies { "rlllll" } else { "rllll" }, &header);
    for row in rows {
        table.row(&cells(&row?, &types.names))?;
    }
    Ok(table.finish()?)
}

fn cells(row: &TypeRow, names: &KnownNames) -> Vec<String> {
    let canonical = row.answer.kind.canonical();
    let (sum, threshold) = count(row);
    let mut cells = vec![
        row.self_intersection.to_string(),
        latex::type_name(canonical, names.of(canonical)),
        sum,
        threshold,
        growth_latex(&row.answer.formula),
    ];
    cells.extend(row.frequency.as_ref().map(short_decimal));
    cells
}

/// A table has room for one form: the totient form if that was asked for, else Euler's φ alone if
/// that will do, else the paper's. Returns it with its threshold.
fn count(row: &TypeRow) -> (String, String) {
    /// The characters that the column of frequencies takes from that of the formulas.
    const FREQUENCY_WIDTH: usize = 10;
    let width = latex::CELL_WIDTH - if row.frequency.is_some() { FREQUENCY_WIDTH } else { 0 };
    let formula = &row.answer.formula;
    let in_basis =
        |basis| latex::cell_of(Notation::Latex.pieces(formula, basis, Extent::Whole), width);
    let marked = |threshold: u64, is_in_euler: bool| {
        format!("${threshold}{}$", if is_in_euler { "" } else { r"^\dagger" })
    };
    match (totient_form(&row.answer), euler_alone_from(formula)) {
        (Some(form), _) => (
            latex::cell_of(form.pieces(Notation::Latex, Extent::Whole), width),
            marked(form.form.threshold(), form.form.is_totient_sum()),
        ),
        (None, Some(threshold)) => (in_basis(Basis::Euler), marked(threshold, true)),
        (None, None) => {
            (in_basis(Basis::Weighted), marked(formula.threshold(), formula.terms().is_empty()))
        }
    }
}
