//! The table of counts by length and self-intersection.

use std::ops::Range;

use questions::census::{LengthTable, Selection};
use questions::{Error, Sum};

use crate::latex::{self, Table};
use crate::wording::population;
use crate::{Format, Sink};

/// Writes the table. Text and LaTeX have a column for each self-intersection number, and JSON and
/// CSV a line for each cell.
///
/// # Errors
/// If the stream fails, or the monitor stops the work.
pub fn by_length(
    sink: &mut Sink<'_>,
    selection: Selection,
    table: &LengthTable,
) -> Result<(), Error> {
    let length = if table.sum == Sum::Cumulative { "length at most" } else { "length" };
    match sink.format() {
        Format::Text => {
            let population = population(selection);
            sink.line(format_args!("{population}, by {length} L and self-intersection k:\n"))?;
            text(sink, table)
        }
        Format::Latex => {
            sink.caption(latex::population(selection))?;
            sink.caption(format_args!(
                "The table says how many have {length} $L$ and $k$ self-intersections."
            ))?;
            latex_tables(sink, table)
        }
        _ => {
            sink.header(&["self_intersection", "length", "count"])?;
            table.columns().try_for_each(|(k, counts)| crate::counts(sink, Some(k), counts))
        }
    }
}

/// The width of the column of lengths, and of each other one. The rows are not known yet, but a
/// count is at most about the growth times the length, and a total that times the length again.
fn widths(table: &LengthTable) -> (usize, Vec<usize>) {
    const LEAST_DIGITS: usize = 4;
    const GAP: usize = 2;
    let longest = table.lengths.iter().map(|range| *range.end()).max().unwrap_or(0) as f64;
    let digits = |size: f64| format!("{size:.0}").len().max(LEAST_DIGITS);
    let growths = table.formulas.iter().map(|formula| formula.approximate_growth());
    let factor = if table.sum == Sum::Cumulative { longest } else { 2.0 };
    (digits(longest), growths.map(|growth| GAP + digits(factor * growth * longest)).collect())
}

fn text(sink: &mut Sink<'_>, table: &LengthTable) -> Result<(), Error> {
    let (monitor, (length_width, widths)) = (sink.monitor, widths(table));
    write!(sink.out, " {:>length_width$}", "L")?;
    for (k, width) in table.self_intersections.iter().zip(&widths) {
        write!(sink.out, " {:>width$}", format!("k={k}"))?;
    }
    writeln!(sink.out)?;
    table.for_each_row(0..widths.len(), monitor, |length, counts| {
        write!(sink.out, " {length:>length_width$}")?;
        for (count, width) in counts.iter().zip(&widths) {
            write!(sink.out, " {count:>width$}")?;
        }
        Ok(writeln!(sink.out)?)
    })
}

/// As many columns at a time as fit across a page.
fn latex_tables(sink: &mut Sink<'_>, table: &LengthTable) -> Result<(), Error> {
    const PAGE_WIDTH: usize = 68;
    const LEAST_WIDTH: usize = 8;
    let (length_width, widths) = widths(table);
    let widest = widths.iter().copied().fold(length_width.max(LEAST_WIDTH), usize::max);
    let across = (PAGE_WIDTH.saturating_sub(length_width) / widest).max(1);
    for first in (0..widths.len()).step_by(across) {
        if first > 0 {
            sink.between_tables()?;
        }
        latex_columns(sink, table, first..widths.len().min(first + across))?;
    }
    Ok(())
}

fn latex_columns(
    sink: &mut Sink<'_>,
    table: &LengthTable,
    columns: Range<usize>,
) -> Result<(), Error> {
    let names = table.self_intersections[columns.clone()].iter().map(|k| format!("$k={k}$"));
    let length = if table.sum == Sum::Cumulative { r"$\le L$" } else { "$L$" };
    let header: Vec<_> = [length.into()].into_iter().chain(names).collect();
    let mut pages = Table::new(sink.out, &format!("r|{}", "r".repeat(columns.len())), &header)
        .with_captions(sink.style.captions);
    table.for_each_row(columns, sink.monitor, |length, counts| {
        let counts = counts.iter().map(u128::to_string);
        let cells: Vec<_> = [length.to_string()].into_iter().chain(counts).collect();
        Ok(pages.row(&cells)?)
    })?;
    Ok(pages.finish()?)
}
