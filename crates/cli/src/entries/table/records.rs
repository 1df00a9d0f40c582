//! The rows of a table, once its separator is chosen.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::entries::entry::Entry;

/// The most cells of a row that are kept. Further ones must be empty.
const MOST_CELLS: usize = 1_000_000;

/// The rows that are neither blank nor comments of one cell.
pub(super) fn records(text: &str, separator: u8) -> impl Iterator<Item = Entry> {
    let mut cells = Cells {
        reader: ReaderBuilder::new().delimiter(separator).build(),
        rest: text.as_bytes(),
        last_line_feed: b"\n",
        line: 1,
        quote_is_unclosed: false,
    };
    std::iter::from_fn(move || cells.next_row()).filter(|row| {
        let comment_cells = usize::from(is_comment(&row.cells[0]));
        // A blank line is no row at all, so this one was written `""`: a missing value.
        let is_one_empty_cell = row.cells == [""];
        row.fault.is_some() || is_one_empty_cell || filled(row) > comment_cells
    })
}

/// How many cells of a row are not empty.
pub(super) fn filled(row: &Entry) -> usize {
    row.cells.iter().filter(|cell| !cell.trim().is_empty()).count()
}

/// A spreadsheet writes its errors as #N/A, #REF! and the like, and those are no comments.
fn is_comment(cell: &str) -> bool {
    let is_error = ["#N/A", "#NV", "#N/D", "#N/B"].contains(&cell)
        || (cell.ends_with(['!', '?']) && !cell.contains(' '));
    cell.starts_with('#') && !is_error
}

/// Reads a cell at a time, so that a row of very many need not be held.
struct Cells<'a> {
    reader: Reader,
    rest: &'a [u8],
    /// This is read after the text. It ends the last row, unless a quote is still open.
    last_line_feed: &'a [u8],
    /// The line on which `rest` begins.
    line: u64,
    quote_is_unclosed: bool,
}

impl Cells<'_> {
    fn next_row(&mut self) -> Option<Entry> {
        let blank_lines = self.rest.iter().take_while(|&&byte| byte == b'\n').count();
        let mut row =
            Entry { line: self.line + blank_lines as u64, cells: Vec::new(), fault: None };
        loop {
            let (cell, ends_row) = self.next_cell()?;
            if row.cells.len() < MOST_CELLS {
                row.cells.push(cell);
            } else if row.fault.is_none() && !cell.trim().is_empty() {
                row.fault = Some(format!("it exceeds the limit of {MOST_CELLS} cells"));
            }
            if ends_row {
                break;
            }
        }
        if self.quote_is_unclosed {
            row.fault = Some("a quote is never closed, so no line from here on is answered".into());
        }
        Some(row)
    }

    /// The next cell, and whether it is the last of its row.
    fn next_cell(&mut self) -> Option<(String, bool)> {
        let (mut cell, mut buffer) = (Vec::new(), [0; 256]);
        loop {
            let is_past_text = self.rest.is_empty();
            let input = if is_past_text { &mut self.last_line_feed } else { &mut self.rest };
            let (result, read, written) = self.reader.read_field(input, &mut buffer);
            self.line += input[..read].iter().filter(|&&byte| byte == b'\n').count() as u64;
            *input = &input[read..];
            self.quote_is_unclosed |= is_past_text && written > 0;
            cell.extend_from_slice(&buffer[..written]);
            match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
                ReadFieldResult::End => return None,
                ReadFieldResult::Field { record_end } => {
                    // Only a separator that is no ASCII character can cut another in two.
                    let text = String::from_utf8(cell)
                        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
                    return Some((text, record_end));
                }
            }
        }
    }
}
