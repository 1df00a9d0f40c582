//! The formula of each self-intersection number.

use std::io::{self, Write};

use questions::census::{Selection, Total};
use serde::Serialize;

use crate::formula::{formula_cells, formula_keys, write_equations};
use crate::growth::{growth_latex, growth_text};
use crate::json::object;
use crate::latex::Table;
use crate::totients::{self, Form, LEGEND, totient_form_keys};
use crate::wording::counted;
use crate::wording::population;
use crate::{Basis, Extent, Format, Notation, Record, Row, Sink, View, latex};

/// Writes each sum.
///
/// # Errors
/// If the stream fails.
pub fn totals(sink: &mut Sink<'_>, selection: Selection, totals: &[Total]) -> io::Result<()> {
    match sink.format() {
        Format::Latex if sink.style.captions => return write_latex(sink, selection, totals),
        Format::Latex => return write_bare_table(sink.out, totals),
        _ => {}
    }
    let with_totients = totals.iter().any(|total| total.totients.is_some());
    sink.header(&totients::columns(Total::COLUMNS, with_totients))?;
    if sink.format() == Format::Text {
        let population = population(selection);
        sink.line(format_args!("{population}, of length L with k self-intersections:\n"))?;
    }
    totals.iter().try_for_each(|total| sink.row(total))?;
    if with_totients && sink.format() == Format::Text {
        sink.line(LEGEND)?;
    }
    Ok(())
}

/// A table of the numbers of types and the growths, and then each formula.
fn write_latex(sink: &mut Sink<'_>, selection: Selection, totals: &[Total]) -> io::Result<()> {
    sink.line(latex::population(selection))?;
    sink.line("$N_k(L)$ of them have length $L$ and $k$ self-intersections.")?;
    let mut table = Table::small(sink.out, "rrl", &["$k$", "types", "growth"]);
    for Total { self_intersection, types, formula, .. } in totals {
        let cells = [self_intersection.to_string(), types.to_string(), growth_latex(formula)];
        table.row(&cells)?;
    }
    table.finish()?;
    for total in totals {
        let name = format!("N_{{{}}}(L)", total.self_intersection);
        latex::display_forms(sink, &heading(total), &name, &total.formula, totient_form(total))?;
    }
    Ok(())
}

/// All in one `tabular`. A formula is given in its totient form, if that was asked for.
fn write_bare_table(out: &mut dyn Write, totals: &[Total]) -> io::Result<()> {
    let header = ["$k$", "types", "growth", r"$N_k(L)$ for $L \ge L_0$", "$L_0$"];
    let mut table = Table::new(out, "rrllr", &header).with_captions(false);
    for total @ Total { self_intersection, types, formula, .. } in totals {
        let cells = [self_intersection.to_string(), types.to_string(), growth_latex(formula)];
        if let Some(form) = totient_form(total) {
            let sum = form.pieces(Notation::Latex, Extent::Whole);
            latex::sum_rows(&mut table, &cells, sum, form.form.threshold())?;
        } else {
            let sum = Notation::Latex.pieces(formula, Basis::Weighted, Extent::Whole);
            latex::sum_rows(&mut table, &cells, sum, formula.threshold())?;
        }
    }
    table.finish()
}

fn totient_form(total: &Total) -> Option<Form<'_>> {
    Some(Form { form: total.totients.as_ref()?, formula: &total.formula })
}

fn heading(total: &Total) -> String {
    format!("k = {}: {}", total.self_intersection, counted(total.types, "type"))
}

impl View for Total {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}, growth {}", heading(self), growth_text(&self.formula))?;
        write_equations(out, &self.formula)?;
        if let Some(form) = totient_form(self) {
            form.write_parts(out)?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn json(&self) -> impl Serialize {
        let Self { self_intersection, types, .. } = *self;
        object! {
            self_intersection,
            types,
            #[serde(flatten)] formula: formula_keys(&self.formula),
            #[serde(flatten)]
            totients: self.totients.as_ref().map(|form| totient_form_keys(form, true)),
        }
    }
}

impl Row for Total {
    const COLUMNS: &[&str] = &[
        "self_intersection",
        "types",
        "formula",
        "threshold",
        "euler_threshold",
        "growth",
        "growth_decimal",
    ];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.self_intersection)?;
        record.cell(self.types)?;
        formula_cells(record, &self.formula)?;
        totient_form(self).map_or(Ok(()), |form| form.cells(record))
    }
}
