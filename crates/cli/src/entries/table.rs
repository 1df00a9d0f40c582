//! A table as a spreadsheet saves it: with any usual separator, and perhaps a title above its header.

mod layout;
mod records;

use questions::{Error, memory};

use self::layout::{Layout, NO_SEPARATOR, Sample, holds_word, is_mostly_words, quoted};
use self::records::records;
use super::entry::{Entries, Entry};

/// The separators that are tried, the likelier first.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', NO_SEPARATOR];

/// `wanted` is the user's choice of column, by name or number.
pub(super) fn read<'a>(text: &'a str, wanted: Option<&str>) -> Result<Entries<'a>, Error> {
    let table = Table::of(text);
    let layout = layout::find(&table.samples()?, wanted)?;
    let notes = [table.note_on_column(&layout, wanted)?, table.note_on_comments(&layout)];

    let Layout { separator, start, header, width, column, .. } = layout;
    // Tables that were joined end to end repeat their header.
    let repeated = header.clone();
    let rows = table
        .rows(separator)
        .skip(start)
        .filter(move |row| Some(&row.cells) != repeated.as_ref() && !is_comment_row(row))
        .map(move |row| fitted(row, width, column));
    let header = header.unwrap_or_else(|| (1..=width).map(|n| format!("column{n}")).collect());
    Ok(Entries {
        header,
        column,
        notes: notes.into_iter().flatten().collect(),
        rows: Box::new(rows),
    })
}

#[derive(Clone, Copy)]
struct Table<'a> {
    text: &'a str,
    /// The separator that Excel's first line `sep=;` names.
    declared: Option<u8>,
}

impl<'a> Table<'a> {
    fn of(text: &'a str) -> Self {
        let declaration = text.trim_start_matches('"').strip_prefix("sep=");
        Self { text, declared: declaration.and_then(|rest| rest.bytes().next()) }
    }

    fn rows(self, separator: u8) -> impl Iterator<Item = Entry> + use<'a> {
        records(self.text, separator).filter(move |row| self.declared.is_none() || row.line > 1)
    }

    fn samples(self) -> Result<Vec<Sample>, Error> {
        let separators = self.declared.map_or(SEPARATORS.to_vec(), |declared| vec![declared]);
        let sample = |separator| Ok(Sample { separator, rows: first_rows(self.rows(separator))? });
        separators.into_iter().map(sample).collect()
    }

    /// Says where the words are taken from, if that was a guess or other words are passed over.
    fn note_on_column(
        self,
        layout: &Layout,
        wanted: Option<&str>,
    ) -> Result<Option<String>, Error> {
        let Layout { separator, start, width, column, .. } = *layout;
        let data = first_rows(self.rows(separator).skip(start))?;
        let Some(first) = data.first() else { return Ok(None) };

        let had_a_choice = start > 0 || width > 1 && wanted.is_none();
        let mut titles = self.rows(separator).take(start.saturating_sub(1));
        let is_rival = |other| other != column && is_mostly_words(&data, other);
        let is_worth_a_note = !layout.is_named && had_a_choice
            || titles.any(|title| holds_word(&title, column))
            || wanted.is_none() && (0..width).any(is_rival);

        let heading = layout.header.as_ref().and_then(|cells| cells.get(column));
        let under = heading.map_or_else(String::new, |cell| format!(", under {}", quoted(cell)));
        let (number, line) = (column + 1, first.line);
        Ok(is_worth_a_note.then(|| {
            format!("the words are taken from column {number}{under}, from line {line} on")
        }))
    }

    /// Says how many comment rows hold a word, if any does.
    fn note_on_comments(self, layout: &Layout) -> Option<String> {
        let data = self.rows(layout.separator).skip(layout.start);
        let mut unanswered =
            data.filter(|row| is_comment_row(row) && holds_word(row, layout.column));
        let line = unanswered.next()?.line;
        Some(format!(
            "rows that begin with `# ` are comments, and their words are not answered: {} in all, \
             from line {line} on",
            1 + unanswered.count()
        ))
    }
}

/// Enough rows to tell a table's layout by: 200, or just a few if they are very large.
fn first_rows(rows: impl Iterator<Item = Entry>) -> Result<Vec<Entry>, Error> {
    const MOST: usize = 200;
    const FEWEST: usize = 4;
    const ENOUGH_BYTES: usize = 1 << 24;
    let (mut first, mut bytes) = (Vec::new(), 0);
    for row in rows.take(MOST) {
        bytes += row.bytes();
        first.push(row);
        if bytes > ENOUGH_BYTES && first.len() >= FEWEST {
            break;
        }
    }
    // These rows are read once more, and copied while their cells are examined.
    memory::require(3 * bytes, memory::Unit::Byte)?;
    Ok(first)
}

fn is_comment_row(row: &Entry) -> bool {
    row.fault.is_none() && row.cells[0].starts_with("# ")
}

/// The row with as many cells as the table, and with a fault if it plainly has no word in `column`.
fn fitted(mut row: Entry, width: usize, column: usize) -> Entry {
    let word = row.cells.get(column).map_or("", |cell| cell.trim());
    let fault = if row.cells.iter().skip(width).any(|cell| !cell.trim().is_empty()) {
        Some(format!(
            "it has {} cells, and the table has {width}; put a cell with a separator in quotes",
            row.cells.len()
        ))
    } else if word.is_empty() {
        Some(format!("its cell in column {} is empty, and should hold a word", column + 1))
    } else if word.contains('\n') {
        Some("its word runs over several lines; is a closing quote missing?".into())
    } else {
        None
    };
    row.fault = row.fault.or(fault);
    row.cells.resize(width, String::new());
    row.cells.shrink_to_fit();
    row
}
