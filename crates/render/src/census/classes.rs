//! The types grouped by their counts at large lengths.

use std::io::{self, Write};

use counting::Multicurve;
use questions::census::{EventualClass, Selection};
use serde::Serialize;

use crate::json::{List, Text, object};
use crate::latex::{self, Table};
use crate::notation::{Piece, lines};
use crate::totients::{Form, LEGEND, totient_form_keys};
use crate::wording::counted;
use crate::wording::population;
use crate::{Extent, Format, Notation, Record, Row, Sink, View};

/// Writes a row for each class.
///
/// # Errors
/// If the stream fails.
pub fn classes(
    sink: &mut Sink<'_>,
    selection: Selection,
    classes: &[EventualClass],
) -> io::Result<()> {
    match sink.format() {
        Format::Latex => {
            sink.caption(latex::population(selection))?;
            return latex_tables(sink, classes);
        }
        Format::Text => {
            let types =
                counted(classes.iter().map(|class| class.curves.len()).sum::<usize>(), "type");
            let population = population(selection);
            let functions = counted(classes.len(), "function");
            sink.line(format_args!(
                "{population}, by their count at large L: {types}, {functions}."
            ))?;
            sink.line(format_args!("{LEGEND}\n"))?;
        }
        _ => sink.header(EventualClass::COLUMNS)?,
    }
    classes.iter().try_for_each(|class| sink.row(class))
}

fn form(class: &EventualClass) -> Form<'_> {
    Form { form: &class.form, formula: &class.formula }
}

/// A class can have thousands of types, so a row names the first and counts them.
fn latex_tables(sink: &mut Sink<'_>, classes: &[EventualClass]) -> io::Result<()> {
    let header = ["$k$", r"first $\gamma$", "types", "$N(L)$ for large $L$"];
    let mut table = Table::small(sink.out, "rlrl", &header).with_captions(sink.style.captions);
    for class in classes {
        let cells = [
            class.self_intersections[0].to_string(),
            latex::word(&class.curves[0]),
            class.curves.len().to_string(),
            latex::sum(form(class).pieces(Notation::Latex, Extent::Whole)),
        ];
        table.row(&cells)?;
    }
    table.finish()
}

fn spaced(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

impl View for EventualClass {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        const LINE_WIDTH: usize = 80;
        for (index, line) in
            lines(form(self).pieces(Notation::Text, Extent::Summary), LINE_WIDTH).enumerate()
        {
            writeln!(out, "{} {line}", if index == 0 { "N(L) =" } else { "      " })?;
        }
        let mut curves = self.curves.iter().map(Multicurve::to_string);
        for same in self.self_intersections.chunk_by(u32::eq) {
            let words =
                curves.by_ref().take(same.len()).map(|text| Piece { width: text.len(), text });
            for (index, line) in lines(words, LINE_WIDTH).enumerate() {
                let label = if index == 0 { format!("k = {}", same[0]) } else { String::new() };
                writeln!(out, "  {label:8}{line}")?;
            }
        }
        Ok(())
    }

    fn json(&self) -> impl Serialize {
        let form = totient_form_keys(&self.form, false);
        let curves = List::of(self.curves.iter().map(Text));
        object! { curves, self_intersections: &self.self_intersections, #[serde(flatten)] form }
    }
}

impl Row for EventualClass {
    const COLUMNS: &[&str] =
        &["curves", "self_intersections", "totients", "sawtooth", "periodic", "totient_sum"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(spaced(&self.curves))?;
        record.cell(spaced(&self.self_intersections))?;
        form(self).cells(record)
    }
}
