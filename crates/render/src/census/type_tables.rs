//! The types of a census as tables for a paper.

use std::io::{self, Write};
use std::sync::Arc;

use questions::Error;
use questions::census::{KnownNames, TypeRow, TypeTable};
use rayon::prelude::*;

use crate::growth::{growth_latex, short_decimal};
use crate::latex::{self, Table};
use crate::notation::euler_alone_from;
use crate::totients::totient_form;
use crate::{Basis, Extent, Notation, Sink};

/// A long table is laid out in stretches of this many rows, on all threads. Each begins a page.
const ROWS_IN_A_STRETCH: usize = 2048;
const STRETCHES_AT_A_TIME: usize = 16;

/// The word of a row, and its other cells.
type HeldRow = (String, Arc<[String]>);

/// Writes what the tables show, and then the tables, each of which fits on a page.
pub(super) fn latex_types(sink: &mut Sink<'_>, types: &TypeTable) -> Result<(), Error> {
    sink.caption(latex::population(types.census.selection()))?;
    if types.is_empty() {
        return Ok(sink.line("There are none.")?);
    }
    sink.caption(
        r"The type of $\gamma$ has $k$ self-intersections, and $N(L)$ curves of length $L \ge L_0$.
About growth${}\cdot 3L^2/\pi^2$ of them have length at most $L$. A word after $\sim$ has the same type.
Euler's $\varphi$ is 0 off the positive integers, and a $\dagger$ marks a formula that needs more than it:
$\varphi_{P,Q}(n)$ counts the coprime $x, y \ge 1$ with $Px + Qy = n$, and $[c_0, c_1, \dots](L \bmod n)$
is $c_{L \bmod n}$.",
    )?;

    let room = fixed_room(types);
    let view = |row: &TypeRow| Ok(other_cells(row, room));
    if !sink.style.captions {
        let mut table = begin(sink.out, types).with_captions(false);
        let write =
            |cells: &Arc<_>, word: &str| Ok(add_row(&mut table, word, cells, &types.names)?);
        types.for_each(sink.monitor, view, write)?;
        return Ok(table.finish()?);
    }
    let mut held = Vec::new();
    types.for_each(sink.monitor, view, |cells, word| {
        held.push((word.into(), cells.clone()));
        if held.len() == ROWS_IN_A_STRETCH * STRETCHES_AT_A_TIME {
            write_stretches(sink.out, &held, types)?;
            held.clear();
        }
        Ok(())
    })?;
    Ok(write_stretches(sink.out, &held, types)?)
}

/// The room for each sum, in hundredths of an em, if the table is too long to be fitted page by page.
/// It is what the other columns leave when a word fills its line.
fn fixed_room(types: &TypeTable) -> Option<usize> {
    const ROOM: usize = 1850;
    const FREQUENCY: usize = 500;
    let rows: usize = types.census.selection().range().map(|k| types.census.type_count(k)).sum();
    (rows > ROWS_IN_A_STRETCH).then(|| ROOM - types.growths.as_ref().map_or(0, |_| FREQUENCY))
}

fn begin<'a>(out: &'a mut dyn Write, types: &TypeTable) -> Table<'a> {
    let mut header = vec!["$k$", r"$\gamma$", "$N(L)$", "$L_0$", "growth"];
    header.extend(types.growths.as_ref().map(|_| "frequency"));
    Table::small(out, &format!("r{}", "l".repeat(header.len() - 1)), &header)
}

fn write_stretches(out: &mut dyn Write, rows: &[HeldRow], types: &TypeTable) -> io::Result<()> {
    let lay_out = |rows: &[HeldRow]| {
        let mut text = Vec::new();
        let mut table = begin(&mut text, types);
        rows.iter().try_for_each(|(word, cells)| add_row(&mut table, word, cells, &types.names))?;
        table.finish().map(|()| text)
    };
    let stretches: Vec<_> = rows.par_chunks(ROWS_IN_A_STRETCH).map(lay_out).collect();
    stretches.into_iter().try_for_each(|text| out.write_all(&text?))
}

fn add_row(
    table: &mut Table<'_>,
    word: &str,
    other_cells: &[String],
    names: &KnownNames,
) -> io::Result<()> {
    let name = latex::type_name(&word, names.of_word(word));
    let mut cells = Vec::from_iter(other_cells);
    cells.insert(1, &name);
    table.row(&cells)
}

/// The cells of a row, but for its word.
fn other_cells(row: &TypeRow, room: Option<usize>) -> Arc<[String]> {
    let (sum, threshold) = count(row);
    let sum = room.map(|room| latex::broken(&sum, room)).unwrap_or(sum);
    let cells =
        [row.self_intersection.to_string(), sum, threshold, growth_latex(&row.answer.formula)];
    cells.into_iter().chain(row.frequency.as_ref().map(short_decimal)).collect()
}

/// A table has room for one form: the totient form if that was asked for, else Euler's φ alone if
/// that will do, else the paper's. Returns it with its threshold.
fn count(row: &TypeRow) -> (String, String) {
    let formula = &row.answer.formula;
    let in_basis = |basis| latex::sum(Notation::Latex.pieces(formula, basis, Extent::Whole));
    let marked = |threshold: u64, is_in_euler: bool| {
        format!("${threshold}{}$", if is_in_euler { "" } else { r"^\dagger" })
    };
    match (totient_form(&row.answer), euler_alone_from(formula)) {
        (Some(form), _) => (
            latex::sum(form.pieces(Notation::Latex, Extent::Whole)),
            marked(form.form.threshold(), form.form.is_totient_sum()),
        ),
        (None, Some(threshold)) => (in_basis(Basis::Euler), marked(threshold, true)),
        (None, None) => {
            (in_basis(Basis::Weighted), marked(formula.threshold(), formula.terms().is_empty()))
        }
    }
}
