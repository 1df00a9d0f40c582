//! A table of any length, cut into `tabular`s that each fit on a page.
//!
//! Rows can come from many threads, so they reach a table as lines of text, with three control
//! characters for their structure. The table holds a page of them. It then knows how much room the
//! other columns leave for a sum, and breaks the sum into lines only where it must.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::{self, Write};

use super::measure;
use crate::notation::{Piece, lines};

/// What stands between two cells of a row.
const NEXT_CELL: char = '\t';
/// What stands between two lines of a cell.
pub(super) const LINE_BREAK: char = '\u{b}';
/// What stands before each summand, in a cell that is a sum.
const SUMMAND: char = '\u{1f}';

const LINES_ON_A_PAGE: usize = 32;

/// A table that is being written. It is also a stream, whose every line is one of its rows.
pub struct Table<'a> {
    out: &'a mut dyn Write,
    look: Look,
    /// What is said before the first page. A table with no rows says nothing.
    preface: String,
    /// The alignment of the columns, as `tabular` takes it.
    columns: String,
    header: Vec<String>,
    /// The rows that are not written yet.
    rows: VecDeque<String>,
    /// The start of a row whose end has not come yet.
    unfinished: Vec<u8>,
    /// Whether a `tabular` has begun and not ended.
    is_open: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Look {
    /// Centred pages.
    Plain,
    /// Centred pages in small type, with narrow gaps between the columns.
    Small,
    /// One `tabular` and nothing else, for a float.
    Bare,
}

impl<'a> Table<'a> {
    /// A table in the document's type. `columns` is as `tabular` takes it.
    pub(crate) fn new(out: &'a mut dyn Write, columns: &str, header: &[impl AsRef<str>]) -> Self {
        Self {
            out,
            look: Look::Plain,
            preface: String::new(),
            columns: columns.into(),
            header: header.iter().map(|name| name.as_ref().into()).collect(),
            rows: VecDeque::new(),
            unfinished: Vec::new(),
            is_open: false,
        }
    }

    /// A table in small type, with narrow gaps between the columns.
    pub fn small(out: &'a mut dyn Write, columns: &str, header: &[impl AsRef<str>]) -> Self {
        Self { look: Look::Small, ..Self::new(out, columns, header) }
    }

    /// Puts some sentences before the table.
    pub(crate) fn after(self, preface: &str) -> Self {
        Self { preface: format!("{preface}\n"), ..self }
    }

    /// Without captions, the table is one bare `tabular`, however long.
    #[must_use]
    pub fn with_captions(self, has_captions: bool) -> Self {
        if has_captions { self } else { Self { look: Look::Bare, ..self } }
    }

    /// Adds a row.
    ///
    /// # Errors
    /// If the stream fails.
    pub fn row(&mut self, cells: &[impl AsRef<str>]) -> io::Result<()> {
        write_row(self, cells)
    }

    /// Writes the rows that are left.
    ///
    /// # Errors
    /// If the stream fails.
    pub fn finish(mut self) -> io::Result<()> {
        while !self.rows.is_empty() {
            self.write_page()?;
        }
        if self.is_open { self.end() } else { Ok(()) }
    }

    fn begin(&mut self) -> io::Result<()> {
        if self.look != Look::Bare {
            let small = r"\footnotesize\setlength{\tabcolsep}{3pt}";
            let settings = if self.look == Look::Small { small } else { "" };
            let preface = std::mem::take(&mut self.preface);
            writeln!(self.out, r"{preface}\begin{{center}}{settings}")?;
        }
        self.is_open = true;
        writeln!(self.out, r"\begin{{tabular}}{{{}}}", self.columns)?;
        writeln!(self.out, "{} \\\\\n\\hline", self.header.join(" & "))
    }

    fn end(&mut self) -> io::Result<()> {
        self.is_open = false;
        writeln!(self.out, r"\end{{tabular}}")?;
        if self.look == Look::Bare { Ok(()) } else { writeln!(self.out, r"\end{{center}}") }
    }

    /// Writes as many of the held rows as fit on a page. A bare table has no pages, and writes all.
    fn write_page(&mut self) -> io::Result<()> {
        if !self.is_open {
            self.begin()?;
        }
        let (room, mut written) = (self.room_for_sums(), 0);
        while let Some(row) = self.rows.front() {
            let lines = lines_of_row(row, room);
            if self.look != Look::Bare && written > 0 && written + lines.len() > LINES_ON_A_PAGE {
                break;
            }
            lines.iter().try_for_each(|line| writeln!(self.out, r"{line} \\"))?;
            written += lines.len();
            self.rows.pop_front();
        }
        if self.look == Look::Bare { Ok(()) } else { self.end() }
    }

    /// The width that the other columns of the held rows leave for the column of sums.
    fn room_for_sums(&self) -> usize {
        /// The width of a line in small type, in that type's own ems.
        const SMALL_LINE: usize = 3850;
        let (line, padding) =
            if self.look == Look::Small { (SMALL_LINE, 72) } else { (measure::LINE, 120) };
        let place_of_sum =
            |row: &String| row.split(NEXT_CELL).position(|cell| cell.starts_with(SUMMAND));
        let mut with_sums = self.rows.iter().filter(|row| row.contains(SUMMAND));
        let Some(sums) = with_sums.find_map(place_of_sum) else { return line };
        let mut widths = Vec::from_iter(self.header.iter().map(|name| measure::of_text(name)));
        for row in &self.rows {
            let others = row
                .split(NEXT_CELL)
                .zip(&mut widths)
                .filter(|(cell, _)| !cell.starts_with(SUMMAND));
            for (cell, width) in others {
                *width = cell.split(LINE_BREAK).map(measure::of_text).fold(*width, usize::max);
            }
        }
        widths[sums] = 0;
        line.saturating_sub(widths.iter().map(|width| width + padding).sum())
    }
}

impl Write for Table<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        /// No float has room for more rows than this.
        const MOST_HELD_IF_BARE: usize = 1000;
        let most_held = if self.look == Look::Bare { MOST_HELD_IF_BARE } else { LINES_ON_A_PAGE };
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.unfinished.extend_from_slice(line);
            if self.unfinished.pop_if(|last| *last == b'\n').is_some() {
                let row = String::from_utf8(std::mem::take(&mut self.unfinished));
                self.rows.push_back(row.expect("every view writes UTF-8"));
            }
            if self.rows.len() >= most_held {
                self.write_page()?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// A row as lines of the `tabular`, one for each line of its tallest cell.
fn lines_of_row(row: &str, room: usize) -> Vec<String> {
    let continues_a_sum = row.starts_with(NEXT_CELL);
    let cells = row.split(NEXT_CELL).map(|cell| match cell.strip_prefix(SUMMAND) {
        Some(sum) => {
            Cow::Owned(lines_of_sum(sum, room, continues_a_sum).join(&LINE_BREAK.to_string()))
        }
        None => Cow::Borrowed(cell),
    });
    let cells = Vec::from_iter(cells);
    let mut cells = Vec::from_iter(cells.iter().map(|cell| cell.split(LINE_BREAK).peekable()));
    let mut lines = Vec::new();
    while cells.iter_mut().any(|cell| cell.peek().is_some()) {
        let mut line = String::with_capacity(row.len());
        for (index, cell) in cells.iter_mut().enumerate() {
            line.extend([if index == 0 { "" } else { " & " }, cell.next().unwrap_or("")]);
        }
        lines.push(line);
    }
    lines
}

fn lines_of_sum(sum: &str, room: usize, is_continued: bool) -> Vec<String> {
    /// Later lines are indented. The braces make their first sign an operation, with its spaces.
    const INDENT: &str = r"\quad{}";
    if !is_continued && measure::of_mathematics(&sum.replace(SUMMAND, " ")) <= room {
        return vec![format!("${}$", sum.replace(SUMMAND, " "))];
    }
    let room = room.saturating_sub(measure::of_mathematics(INDENT));
    // A list of periodic values may break at its commas, if it has no room on a line of its own.
    let parts = sum.split(SUMMAND).flat_map(|summand| match measure::of_mathematics(summand) {
        width if width <= room => vec![summand],
        _ => summand.split_inclusive(", ").map(str::trim_end).collect(),
    });
    let lines = lines(parts.map(|part| Piece::of_latex(part.into())), room).enumerate();
    let indent = |index| if index > 0 || is_continued { INDENT } else { "" };
    lines.map(|(index, line)| format!("${}{line}$", indent(index))).collect()
}

fn write_row(out: &mut dyn Write, cells: &[impl AsRef<str>]) -> io::Result<()> {
    let cells = Vec::from_iter(cells.iter().map(AsRef::as_ref));
    writeln!(out, "{}", cells.join(NEXT_CELL.encode_utf8(&mut [0])))
}

/// A short sum as a cell, which its table breaks into lines. Only one column may have sums.
pub(crate) fn sum(summands: impl Iterator<Item = Piece>) -> String {
    summands.map(|summand| format!("{SUMMAND}{}", summand.text)).collect()
}

/// A cell from [`sum`], broken now into lines that have this much room. A table of very many rows
/// then has nothing to measure.
pub(crate) fn broken(sum: &str, room: usize) -> String {
    lines_of_sum(sum.trim_start_matches(SUMMAND), room, false).join(&LINE_BREAK.to_string())
}

/// Writes a sum between some cells and its threshold, for a [`Table`] further down the stream. A
/// long sum takes several rows, so that a page can break inside it.
pub(crate) fn sum_rows(
    out: &mut dyn Write,
    before: &[String],
    summands: impl Iterator<Item = Piece>,
    threshold: u64,
) -> io::Result<()> {
    const SUMMANDS_IN_A_ROW: usize = 24;
    let mut summands = summands.peekable();
    let first = sum(summands.by_ref().take(SUMMANDS_IN_A_ROW));
    write_row(out, &[before, &[first, threshold.to_string()]].concat())?;
    while summands.peek().is_some() {
        let next = sum(summands.by_ref().take(SUMMANDS_IN_A_ROW));
        write_row(out, &[vec![String::new(); before.len()], vec![next]].concat())?;
    }
    Ok(())
}
