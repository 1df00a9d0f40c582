//! The formulas of some curves as a table for a paper.

use std::io::{self, Write};

use questions::{Convention, TypeFormula};

use crate::latex::{self, Table, sum_rows};
use crate::notation::euler_alone_from;
use crate::totients::totient_form;
use crate::{Basis, Extent, Notation, Sink};

/// Starts the table, whose rows [`formula_rows`] writes.
pub fn formula_table(out: &mut dyn Write, convention: Convention) -> Table<'_> {
    let preface = format!(
        r"{}
The type of $\gamma$ has $N(L)$ curves of each length $L \ge L_0$. A word after $\sim$ has the same type.",
        latex::convention("Curves", convention)
    );
    Table::small(out, "lll", &[r"$\gamma$", "$N(L)$", "$L_0$"]).after(&preface)
}

/// Writes a curve with its formula. Under it comes the same count in Euler's φ alone, if that is
/// possible, and then its totient form, if that was asked for.
///
/// # Errors
/// If the stream fails.
pub fn formula_rows(sink: &mut Sink<'_>, answer: &TypeFormula) -> io::Result<()> {
    let (formula, curve) = (&answer.formula, [curve_cell(sink, answer)]);
    let in_basis = |basis| Notation::Latex.pieces(formula, basis, Extent::Whole);
    let or = [String::from(r"\hfill or")];
    sum_rows(sink.out, &curve, in_basis(Basis::Weighted), formula.threshold())?;
    if let Some(threshold) = euler_alone_from(formula) {
        sum_rows(sink.out, &or, in_basis(Basis::Euler), threshold)?;
    }
    if let Some(form) = totient_form(answer) {
        let sum = form.pieces(Notation::Latex, Extent::Whole);
        sum_rows(sink.out, &or, sum, form.form.threshold())?;
    }
    Ok(())
}

/// A short curve as it was given, beside its canonical curve. A longer one stands alone, and one
/// that no table has room for is named after its line of the input.
fn curve_cell(sink: &Sink<'_>, answer: &TypeFormula) -> String {
    const MOST_LETTERS_BESIDE_ANOTHER: usize = 16;
    let curve = answer.subject.curve();
    let given = answer.subject.label();
    if given.len() <= MOST_LETTERS_BESIDE_ANOTHER && !given.contains('^') {
        let canonical = answer.kind.canonical().to_string();
        return latex::type_name(&given, Some(&*canonical).filter(|&canonical| canonical != given));
    }
    latex::word_if_it_fits(curve).unwrap_or_else(|| {
        let line = sink.origin.map_or(String::new(), |origin| format!("_{{{}}}", origin.line));
        format!(r"$\gamma{line}$, {} letters", curve.len())
    })
}
