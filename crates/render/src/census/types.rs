//! Each type with its formula.

use std::io::{self, Write};

use counting::sl2z::Stabiliser;
use questions::Error;
use questions::census::{TypeRow, TypeTable};
use serde::Serialize;

use super::type_tables::latex_types;
use crate::formula::StabiliserKeys;
use crate::growth::{decimal, growth_text, short_decimal};
use crate::json::{Text, object};
use crate::totients::{self, LEGEND};
use crate::wording::population;
use crate::wording::yes_or_no;
use crate::{Extent, Format, Notation, Record, Row, Sink, View};

/// These come last in CSV, after the columns that a row shares with `formula`.
const STABILISER_COLUMNS: [&str; 2] = ["stabiliser_order", "twist"];
const FREQUENCY_COLUMNS: [&str; 2] = ["frequency", "frequency_decimal"];

/// Writes each type as it comes.
///
/// # Errors
/// If the stream fails, a row is refused, or the monitor stops the work.
pub fn types(sink: &mut Sink<'_>, table: &TypeTable) -> Result<(), Error> {
    if sink.format() == Format::Latex {
        return latex_types(sink, table);
    }
    let (has_totients, has_frequencies) = (table.totient_budget.is_some(), table.growths.is_some());
    if sink.format() == Format::Text {
        sink.line(format_args!("{}, by type:\n", population(table.census.selection())))?;
        if has_totients {
            sink.line(format_args!("{LEGEND}\n"))?;
        }
        let frequency = has_frequencies.then_some("frequency");
        let names = ["k", "canonical curve", "growth", "stabiliser", "filling", "chiral"];
        sink.line(format_args!("{}N(L)", text_cells(names, frequency)))?;
    }
    let mut columns = totients::columns(TypeRow::COLUMNS, has_totients);
    columns.extend(STABILISER_COLUMNS);
    columns.extend(FREQUENCY_COLUMNS.iter().filter(|_| has_frequencies));
    sink.header(&columns)?;
    table.rows(sink.monitor).try_for_each(|row| Ok(sink.row(&row?)?))
}

/// The cells of a line of text that come before its formula, each padded to its column.
fn text_cells(cells: [&str; 6], frequency: Option<&str>) -> String {
    let [k, curve, growth, stabiliser, filling, chiral] = cells;
    let frequency = frequency.map_or(String::new(), |frequency| format!("{frequency:12}  "));
    format!(
        "{k:>2}  {curve:24}  {growth:10}  {frequency}{stabiliser:10}  {filling:7}  {chiral:6}  "
    )
}

fn stabiliser_text(stabiliser: Stabiliser) -> String {
    match stabiliser {
        Stabiliser::Finite(order) => order.to_string(),
        Stabiliser::Twist(1) => "twists".into(),
        Stabiliser::Twist(_) => "twists, −I".into(),
        Stabiliser::Whole => "SL₂(ℤ)".into(),
    }
}

impl View for TypeRow {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let formula = Notation::Text.formula(&self.answer.formula, Extent::Summary);
        let cells = [
            &self.self_intersection.to_string(),
            &self.answer.subject.to_string(),
            &growth_text(&self.answer.formula),
            &stabiliser_text(self.answer.kind.stabiliser()),
            yes_or_no(self.answer.kind.is_filling()),
            yes_or_no(self.is_chiral),
        ];
        let cells = text_cells(cells, self.frequency.as_ref().map(short_decimal).as_deref());
        write!(out, "{cells}{formula}")?;
        match &self.answer.totients {
            Some(form) => {
                write!(out, "\n{:indent$}= {form}", "", indent = cells.chars().count() - 2)
            }
            None => Ok(()),
        }
    }

    fn json(&self) -> impl Serialize {
        object! {
            self_intersection: self.self_intersection,
            filling: self.answer.kind.is_filling(),
            chiral: self.is_chiral,
            #[serde(flatten)] formula: self.answer.json(),
            #[serde(flatten)]
            share: self.frequency.as_ref().map(|share| object! { frequency: Text(share) }),
        }
    }
}

impl Row for TypeRow {
    const COLUMNS: &[&str] = &[
        "self_intersection",
        "filling",
        "chiral",
        "curve",
        "canonical",
        "min_length",
        "formula",
        "threshold",
        "euler_threshold",
        "growth",
        "growth_decimal",
    ];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.self_intersection)?;
        record.cell(self.answer.kind.is_filling())?;
        record.cell(self.is_chiral)?;
        self.answer.cells(record)?;
        let stabiliser = StabiliserKeys::of(self.answer.kind.stabiliser());
        record.optional(stabiliser.as_ref().map(|keys| keys.order))?;
        record.optional(stabiliser.as_ref().map(|keys| keys.twist))?;
        if let Some(frequency) = &self.frequency {
            record.cell(frequency.to_string())?;
            record.cell(decimal(frequency))?;
        }
        Ok(())
    }
}
