//! A table of any length, cut into `tabular`s that each fit on a page.

use std::io::{self, Write};

use crate::notation::{Piece, lines};

/// A table that is being written. It is also a stream, whose every line is one of its rows.
pub struct Table<'a> {
    out: &'a mut dyn Write,
    /// What is said before the first page. A table with no rows says nothing.
    preface: String,
    /// What opens each page, down to the rule under the header.
    top: String,
    /// The rows of the page that is being filled.
    body: Vec<u8>,
}

impl<'a> Table<'a> {
    /// `columns` is as `tabular` takes it.
    pub(crate) fn new(out: &'a mut dyn Write, columns: &str, header: &[impl AsRef<str>]) -> Self {
        Self::with_settings(out, "", columns, header)
    }

    /// A table in small type, with narrow gaps between the columns.
    pub fn small(out: &'a mut dyn Write, columns: &str, header: &[impl AsRef<str>]) -> Self {
        Self::with_settings(out, r"\footnotesize\setlength{\tabcolsep}{3pt}", columns, header)
    }

    fn with_settings(
        out: &'a mut dyn Write,
        settings: &str,
        columns: &str,
        header: &[impl AsRef<str>],
    ) -> Self {
        let header = joined(header);
        let top = format!(
            "\\begin{{center}}{settings}\n\\begin{{tabular}}{{{columns}}}\n{header} \\\\\n\\hline\n"
        );
        Self { out, preface: String::new(), top, body: Vec::new() }
    }

    /// Puts some sentences before the table.
    pub(crate) fn after(self, preface: &str) -> Self {
        Self { preface: format!("{preface}\n"), ..self }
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
        if self.body.is_empty() { Ok(()) } else { self.write_page() }
    }

    fn is_page_full(&self) -> bool {
        const LINES_ON_A_PAGE: usize = 32;
        // A cell can run over several lines, each of which ends as a row does.
        self.body.windows(2).filter(|pair| pair == br"\\").count() >= LINES_ON_A_PAGE
    }

    fn write_page(&mut self) -> io::Result<()> {
        write!(self.out, "{}{}", std::mem::take(&mut self.preface), self.top)?;
        self.out.write_all(&std::mem::take(&mut self.body))?;
        writeln!(self.out, "\\end{{tabular}}\n\\end{{center}}")
    }
}

impl Write for Table<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.body.extend_from_slice(line);
            if line.ends_with(b"\n") && self.is_page_full() {
                self.write_page()?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn joined(cells: &[impl AsRef<str>]) -> String {
    Vec::from_iter(cells.iter().map(AsRef::as_ref)).join(" & ")
}

fn write_row(out: &mut dyn Write, cells: &[impl AsRef<str>]) -> io::Result<()> {
    writeln!(out, r"{} \\", joined(cells))
}

/// Writes a sum between some cells and its threshold, for a [`Table`] further down the stream. Each
/// of its lines is a row of its own, so that a page can break inside a sum of any length.
pub(crate) fn sum_rows(
    out: &mut dyn Write,
    before: &[String],
    sum: impl Iterator<Item = Piece>,
    width: usize,
    threshold: u64,
) -> io::Result<()> {
    for (index, line) in lines(sum, width).enumerate() {
        let cells = match index {
            0 => [before, &[format!("${line}$"), threshold.to_string()]].concat(),
            // The braces make the leading sign an operation, with its usual spaces.
            _ => [vec![String::new(); before.len()], vec![format!(r"$\quad{{}}{line}$")]].concat(),
        };
        write_row(out, &cells)?;
    }
    Ok(())
}
