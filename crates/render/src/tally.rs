//! The counts of a tally by length and self-intersection number, and its list of curves.

use std::io::{self, Write};

use questions::census::Shard;
use questions::{Error, Histogram, Tallied, TalliedCurve, TallyListing};
use serde::Serialize;

use crate::json::{Text, object};
use crate::latex::{self, Table};
use crate::wording::{length_name, of_shard, tally_objects, tally_population};
use crate::{Format, Record, Row, Sink, View, picture};

/// Writes a tally. Text and LaTeX have a column for each length, and JSON and CSV a line for each
/// count that is not 0.
///
/// # Errors
/// If the stream fails.
pub fn write(sink: &mut Sink<'_>, tally: &Tallied) -> io::Result<()> {
    match sink.format() {
        Format::Text => text(sink, tally),
        Format::Latex => latex_tables(sink, tally),
        Format::Svg | Format::Tikz => picture::histograms(sink, tally),
        _ => {
            let cells = tally.histograms.iter().flat_map(cells);
            rows_of_shard(sink, cells, tally.named_shard)
        }
    }
}

/// Writes each curve as it comes. Text has the bare words, so that another command can read them.
///
/// # Errors
/// If the stream fails, or the monitor stops the work.
pub fn list(
    sink: &mut Sink<'_>,
    listing: &TallyListing,
    shard: Option<Shard>,
) -> Result<(), Error> {
    let (monitor, mut last_checkpoint) = (sink.monitor, Ok(()));
    let items = listing.items().take_while(|_| {
        last_checkpoint = monitor.checkpoint();
        last_checkpoint.is_ok()
    });
    rows_of_shard(sink, items, shard)?;
    Ok(last_checkpoint?)
}

/// Writes some rows under their header. In JSON and CSV each ends with the shard, if there is one.
fn rows_of_shard<R: Row>(
    sink: &mut Sink<'_>,
    mut rows: impl Iterator<Item = R>,
    shard: Option<Shard>,
) -> io::Result<()> {
    sink.header(&Vec::from_iter(R::COLUMNS.iter().chain(shard.map(|_| &"shard"))))?;
    match shard {
        Some(shard) => rows.try_for_each(|row| sink.row(&OfShard { row, shard })),
        None => rows.try_for_each(|row| sink.row(&row)),
    }
}

struct OfShard<R> {
    row: R,
    shard: Shard,
}

impl<R: Row> View for OfShard<R> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.row.text(out)
    }

    fn json(&self) -> impl Serialize {
        object! { #[serde(flatten)] row: self.row.json(), shard: Text(self.shard) }
    }
}

impl<R: Row> Row for OfShard<R> {
    const COLUMNS: &[&str] = R::COLUMNS;

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        self.row.cells(record)?;
        record.cell(self.shard)
    }
}

impl View for TalliedCurve {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}", self.curve)
    }

    fn json(&self) -> impl Serialize {
        let Self { curve, self_intersection } = self;
        object! { curve: Text(curve), length: curve.len(), self_intersection }
    }
}

impl Row for TalliedCurve {
    const COLUMNS: &[&str] = &["curve", "length", "self_intersection"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(&self.curve)?;
        record.cell(self.curve.len())?;
        record.cell(self.self_intersection)
    }
}

#[derive(Serialize)]
struct Cell {
    length: u64,
    self_intersection: usize,
    count: u64,
}

fn cells(histogram: &Histogram) -> impl Iterator<Item = Cell> {
    let counts = histogram.counts.iter().enumerate().filter(|&(_, &count)| count > 0);
    counts.map(|(k, &count)| Cell { length: histogram.length, self_intersection: k, count })
}

impl View for Cell {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{} {} {}", self.length, self.self_intersection, self.count)
    }

    fn json(&self) -> impl Serialize {
        self
    }
}

impl Row for Cell {
    const COLUMNS: &[&str] = &["length", "self_intersection", "count"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.length)?;
        record.cell(self.self_intersection)?;
        record.cell(self.count)
    }
}

/// The width of a column, with its gap. No count has more digits than the total.
fn width(histogram: &Histogram) -> usize {
    2 + histogram.total().to_string().len().max("L=32".len())
}

/// Splits the columns into tables that are at most `most` characters wide.
fn tables(mut histograms: &[Histogram], most: usize) -> impl Iterator<Item = &[Histogram]> {
    std::iter::from_fn(move || {
        let fits = |&count: &usize| histograms[..count].iter().map(width).sum::<usize>() <= most;
        let count = (2..=histograms.len()).take_while(fits).last().unwrap_or(1);
        histograms.split_off(..count)
    })
}

const TOTAL: &str = "total";

/// A row for each k and one of totals, each with its label. A column is blank past its greatest k.
fn rows(columns: &[Histogram]) -> impl Iterator<Item = (String, Vec<String>)> {
    let height = columns.iter().map(|column| column.counts.len()).max().unwrap_or(0);
    let row = |k: usize| {
        let cell = |column: &Histogram| column.counts.get(k).map_or(String::new(), u64::to_string);
        (k.to_string(), columns.iter().map(cell).collect())
    };
    let totals = columns.iter().map(|column| column.total().to_string()).collect();
    (0..height).map(row).chain([(TOTAL.into(), totals)])
}

fn text(sink: &mut Sink<'_>, tally: &Tallied) -> io::Result<()> {
    const LINE_WIDTH: usize = 90;
    let (population, length) = (tally_population(tally.request), length_name(tally.request));
    sink.line(format_args!("{population}, by {length} L and self-intersection k:"))?;
    for columns in tables(&tally.histograms, LINE_WIDTH) {
        let names = columns.iter().map(|column| format!("L={}", column.length)).collect();
        sink.line("")?;
        for (label, cells) in [("k".into(), names)].into_iter().chain(rows(columns)) {
            let padded = |(cell, column)| format!("{cell:>0$}", width(column));
            let line: String = cells.iter().zip(columns).map(padded).collect();
            sink.line(format_args!("{label:>6}{}", line.trim_end()))?;
        }
    }
    Ok(())
}

fn latex_tables(sink: &mut Sink<'_>, tally: &Tallied) -> io::Result<()> {
    const PAGE_WIDTH: usize = 48;
    sink.caption(latex::convention(&tally_objects(tally.request), tally.request.convention))?;
    let length = length_name(tally.request);
    sink.caption(format_args!(
        "The table says how many have {length} $L$ and $k$ self-intersections."
    ))?;
    for (index, columns) in tables(&tally.histograms, PAGE_WIDTH).enumerate() {
        if index > 0 {
            sink.between_tables()?;
        }
        let names = columns.iter().map(|column| format!("$L={}$", column.length));
        let header: Vec<_> = ["$k$".into()].into_iter().chain(names).collect();
        let mut table = Table::new(sink.out, &format!("r|{}", "r".repeat(columns.len())), &header)
            .with_captions(sink.style.captions);
        for (mut label, cells) in rows(columns) {
            // Without a caption, nothing else says that these are not all the curves.
            if label == TOTAL && !sink.style.captions {
                label += &of_shard(tally.request);
            }
            table.row(&[vec![label], cells].concat())?;
        }
        table.finish()?;
    }
    Ok(())
}
