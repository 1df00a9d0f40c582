//! A stream with a format, and the two traits through which an answer is written to it.

mod csv;

use std::fmt::Display;
use std::io::{self, Write};

use questions::{Error, Monitor, Subject, Unlimited, memory};
use serde::Serialize;

pub use self::csv::Record;
use crate::json::object;
use crate::{Format, Style, json};

/// An answer as text and as JSON.
pub trait View {
    /// Writes it for people, without a line feed at the end.
    ///
    /// # Errors
    /// If the stream fails.
    fn text(&self, out: &mut dyn Write) -> io::Result<()>;

    /// Its keys and values.
    fn json(&self) -> impl Serialize;
}

/// An answer that is also one row of a table.
pub trait Row: View {
    /// The names of its columns.
    const COLUMNS: &[&str];

    /// Writes its cells.
    ///
    /// # Errors
    /// If the stream fails.
    fn cells(&self, record: &mut Record<'_>) -> io::Result<()>;
}

/// The line of an input file that an answer belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    /// Its number, from 1.
    pub line: u64,
    /// Its cells, which CSV repeats before the answer.
    pub cells: &'a [String],
    /// Its curve, which text names.
    pub subject: &'a Subject,
}

/// Writes answers to a stream in one style. Each method fails only if the stream does.
pub struct Sink<'a> {
    /// The stream.
    pub out: &'a mut dyn Write,
    /// The style.
    pub style: Style,
    /// Where the question came from, if it is one of many.
    pub origin: Option<Origin<'a>>,
    /// What an answer that is a stream reports to, as its items are made.
    pub monitor: &'a dyn Monitor,
}

impl<'a> Sink<'a> {
    /// For answers that belong to no file.
    pub fn new(out: &'a mut dyn Write, style: impl Into<Style>) -> Self {
        Self { out, style: style.into(), origin: None, monitor: &Unlimited }
    }

    /// Gives it a monitor.
    #[must_use]
    pub fn watched_by(self, monitor: &'a dyn Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.style.format
    }

    /// Writes a line of text.
    pub fn line(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.out, "{text}")
    }

    /// Writes a line about a table or an equation, unless captions are left out.
    pub(crate) fn caption(&mut self, text: impl Display) -> io::Result<()> {
        if self.style.captions { self.line(text) } else { Ok(()) }
    }

    /// Sets two tables of LaTeX apart. Bare ones would otherwise stand side by side.
    pub(crate) fn between_tables(&mut self) -> io::Result<()> {
        if self.style.captions { Ok(()) } else { self.line(r"\par\medskip") }
    }

    /// Begins a line of text with the name of its curve, if that is one of many.
    pub fn name_curve(&mut self) -> io::Result<()> {
        match (self.format(), self.origin) {
            (Format::Text, Some(origin)) => write!(self.out, "{} ", origin.subject.label()),
            _ => Ok(()),
        }
    }

    /// Ends one of many answers with a blank line, in the formats that people read.
    pub fn end_paragraph(&mut self) -> io::Result<()> {
        match (self.format(), self.origin) {
            (Format::Text | Format::Latex | Format::Oeis, Some(_)) => self.line(""),
            _ => Ok(()),
        }
    }

    /// Starts a line of CSV, with the cells and the number of the input line if there is one.
    pub(crate) fn record(&mut self) -> io::Result<Record<'_>> {
        let mut record = Record::new(self.out);
        if let Some(origin) = self.origin {
            origin.cells.iter().try_for_each(|cell| record.users_text(cell))?;
            record.cell(origin.line)?;
        }
        Ok(record)
    }

    /// Writes an answer as JSON, or else as text.
    pub fn view(&mut self, view: &impl View) -> io::Result<()> {
        let quote = self.style.quote_integers;
        match (self.format(), self.origin) {
            (Format::Json, None) => json::write(&mut self.out, quote, &view.json())?,
            (Format::Json, Some(Origin { line, .. })) => {
                json::write(
                    &mut self.out,
                    quote,
                    &object! {
                        line,
                        #[serde(flatten)] answer: view.json(),
                    },
                )?;
            }
            _ => view.text(self.out)?,
        }
        self.out.write_all(b"\n")
    }

    /// Writes an answer as a row of CSV, as JSON, or else as text.
    pub fn row(&mut self, row: &impl Row) -> io::Result<()> {
        if self.format() != Format::Csv {
            return self.view(row);
        }
        let mut record = self.record()?;
        row.cells(&mut record)?;
        record.end()
    }

    /// Writes the names of the columns, if there are any and the format is CSV.
    pub fn header(&mut self, names: &[impl AsRef<str>]) -> io::Result<()> {
        if self.format() != Format::Csv || names.is_empty() {
            return Ok(());
        }
        let mut record = Record::new(self.out);
        names.iter().try_for_each(|name| record.users_text(name.as_ref()))?;
        record.end()
    }
}

/// What `view` writes, without its last line feed.
///
/// # Errors
/// If `view` fails, or the text does not fit in memory.
pub fn to_string<E: Into<Error>>(
    view: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<String, Error> {
    let mut held = memory::Buffer::default();
    view(&mut held).map_err(Into::into)?;
    let mut bytes = held.0;
    bytes.pop_if(|last| *last == b'\n');
    bytes.shrink_to_fit();
    Ok(String::from_utf8(bytes).expect("every view writes UTF-8"))
}

/// What a view writes to a sink in this style, without its last line feed.
///
/// # Errors
/// As for [`to_string`].
pub fn in_style<E: Into<Error>>(
    style: impl Into<Style>,
    view: impl FnOnce(&mut Sink<'_>) -> Result<(), E>,
) -> Result<String, Error> {
    to_string(|out| view(&mut Sink::new(out, style)))
}
