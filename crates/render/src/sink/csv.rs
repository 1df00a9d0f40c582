//! A line of CSV, in which no cell can act as a spreadsheet formula.
//!
//! One cell can hold a formula of hundreds of megabytes, and a CSV library wants each cell whole.
//! So cells are quoted here, as RFC 4180 has it, while they stream out.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

/// A line that is being written. Each method fails only if the stream does.
pub struct Record<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Record<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, is_empty: true }
    }

    /// Adds a value of ours: a word, a number or a formula. None of them holds a quotation mark.
    pub fn cell(&mut self, value: impl Display) -> io::Result<()> {
        self.separate()?;
        if write!(FailsAtComma, "{value}").is_ok() {
            write!(self.out, "{value}")
        } else {
            write!(self.out, "\"{value}\"")
        }
    }

    /// Adds a value, or an empty cell.
    pub fn optional(&mut self, value: Option<impl Display>) -> io::Result<()> {
        match value {
            Some(value) => self.cell(value),
            None => self.separate(),
        }
    }

    /// Adds any text, so that it stays text in a spreadsheet.
    pub(crate) fn users_text(&mut self, text: &str) -> io::Result<()> {
        self.separate()?;
        let text = inert(text);
        if text.contains([',', '"', '\r', '\n']) {
            write!(self.out, "\"{}\"", text.replace('"', "\"\""))
        } else {
            self.out.write_all(text.as_bytes())
        }
    }

    pub(crate) fn end(self) -> io::Result<()> {
        self.out.write_all(b"\n")
    }

    fn separate(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.is_empty) { Ok(()) } else { self.out.write_all(b",") }
    }
}

/// Finds out whether a value has a comma, without holding its text or writing past the first one.
struct FailsAtComma;

impl fmt::Write for FailsAtComma {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.contains(',') { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Whether a spreadsheet would evaluate a cell that begins so. A signed number stays a number.
fn would_be_evaluated(cell: &str) -> bool {
    let is_number = cell.strip_prefix(['-', '+']).is_some_and(|size| {
        size.starts_with(|c: char| c.is_ascii_digit())
            && size.replacen(',', ".", 1).parse::<f64>().is_ok()
    });
    cell.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_number
}

/// Puts an apostrophe before what a spreadsheet would evaluate. One that expects semicolons or tabs
/// ignores our quotes, and so begins a new cell at each of those and at each line's end.
fn inert(cell: &str) -> String {
    const BREAKS: [char; 4] = [';', '\t', '\r', '\n'];
    let mut safe = String::new();
    if would_be_evaluated(cell.trim_start()) || cell.starts_with(['\t', '\r', '\n']) {
        safe.push('\'');
    }
    for (index, piece) in cell.split_inclusive(BREAKS).enumerate() {
        let content = piece.trim_start_matches('"').trim_end_matches(BREAKS);
        if index > 0 && (would_be_evaluated(content) || content.trim_start().starts_with('=')) {
            safe.push('\'');
        }
        safe += piece;
    }
    safe
}
