//! Each type with its formula.

use std::io::{self, Write};

use counting::sl2z::Stabiliser;
use questions::census::{TypeRow, TypeTable};
use questions::{Error, Subject, TypeFormula};
use serde::Serialize;

use super::type_tables::latex_types;
use crate::formula::StabiliserKeys;
use crate::growth::{decimal, growth_text, short_decimal};
use crate::json::{Text, object};
use crate::totients::{self, LEGEND};
use crate::wording::population;
use crate::wording::yes_or_no;
use crate::{Extent, Format, Notation, Record, Row, Sink, Style, View, in_style};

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
        let names = later_cells(["growth", "stabiliser", "filling", "chiral"], frequency);
        sink.line(format_args!("{}{names}N(L)", first_cells("k", "canonical curve")))?;
        let monitor = sink.monitor;
        let write = |row: &TextRow, word: &str| {
            row.write(sink.out, word)?;
            Ok(sink.out.write_all(b"\n")?)
        };
        return table.for_each(monitor, |row| Ok(TextRow::of(row)), write);
    }
    let mut columns = totients::columns(TypeRow::COLUMNS, has_totients);
    columns.extend(STABILISER_COLUMNS);
    columns.extend(FREQUENCY_COLUMNS.iter().filter(|_| has_frequencies));
    sink.header(&columns)?;
    let style = sink.style;
    table.for_each(
        sink.monitor,
        |row| around_the_word(row, style),
        |pieces, word| {
            for (index, piece) in pieces.iter().enumerate() {
                sink.out.write_all(if index == 0 { b"" } else { word.as_bytes() })?;
                sink.out.write_all(piece.as_bytes())?;
            }
            Ok(())
        },
    )
}

/// A line of JSON or CSV, cut at each place where it has the word.
fn around_the_word(row: &TypeRow, style: Style) -> Result<Vec<String>, Error> {
    let line = in_style(style, |sink| sink.row(row))? + "\n";
    // The word `a` is in other text too. No other type shares its line, which is joined as it was.
    Ok(line.split(&row.answer.kind.canonical().to_string()).map(String::from).collect())
}

/// A row as text, without its word.
struct TextRow {
    self_intersection: String,
    /// The cells between the word and the formula.
    cells: String,
    formula: String,
    totients: Option<String>,
}

impl TextRow {
    fn of(row: &TypeRow) -> Self {
        let TypeFormula { kind, formula, totients, .. } = &row.answer;
        let cells = [
            &growth_text(formula),
            &stabiliser_text(kind.stabiliser()),
            yes_or_no(kind.is_filling()),
            yes_or_no(row.is_chiral),
        ];
        Self {
            self_intersection: row.self_intersection.to_string(),
            cells: later_cells(cells, row.frequency.as_ref().map(short_decimal).as_deref()),
            formula: Notation::Text.formula(formula, Extent::Summary).to_string(),
            totients: totients.as_ref().map(ToString::to_string),
        }
    }

    fn write(&self, out: &mut dyn Write, word: &str) -> io::Result<()> {
        /// A word of up to this length is its own label, so it need not be read to find that.
        const SHORT_WORD: usize = 60;
        let long = (word.len() > SHORT_WORD).then(|| word.parse().ok()).flatten();
        let label = long.map(|curve| Subject::of(curve).label());
        let start = first_cells(&self.self_intersection, label.as_deref().unwrap_or(word));
        for text in [&start, &self.cells, &self.formula] {
            out.write_all(text.as_bytes())?;
        }
        let Some(form) = &self.totients else { return Ok(()) };
        let indent = start.chars().count() + self.cells.chars().count() - 2;
        write!(out, "\n{:indent$}= {form}", "")
    }
}

/// The first two cells of a line of text, each padded to its column.
fn first_cells(k: &str, curve: &str) -> String {
    format!("{k:>2}  {curve:24}  ")
}

/// The other cells that come before the formula, each padded to its column.
fn later_cells(cells: [&str; 4], frequency: Option<&str>) -> String {
    let [growth, stabiliser, filling, chiral] = cells;
    let frequency = frequency.map_or(String::new(), |frequency| format!("{frequency:12}  "));
    format!("{growth:10}  {frequency}{stabiliser:10}  {filling:7}  {chiral:6}  ")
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
        TextRow::of(self).write(out, &self.answer.kind.canonical().to_string())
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
