//! Finding a table's separator, its header and its column of words, from its first rows.

use counting::freegroup::Reading;
use questions::Error;

use super::records::filled;
use crate::entries::entry::Entry;

/// Names that mark the column of words.
const NAMES: [&str; 6] = ["curve", "word", "multicurve", "curves", "words", "input"];
/// The separator of a table of one column: a control character that no text has.
pub(super) const NO_SEPARATOR: u8 = 0x1f;

/// The first rows, as one separator would part them.
pub(super) struct Sample {
    pub(super) separator: u8,
    pub(super) rows: Vec<Entry>,
}

/// How a table is laid out.
pub(super) struct Layout {
    pub(super) separator: u8,
    /// The index of the first row that holds data, after any title and header.
    pub(super) start: usize,
    pub(super) header: Option<Vec<String>>,
    pub(super) width: usize,
    /// The column of words.
    pub(super) column: usize,
    /// Whether that column was found by its name.
    pub(super) is_named: bool,
}

/// `samples` come with the likelier separators first. `wanted` is the user's choice of column.
pub(super) fn find(samples: &[Sample], wanted: Option<&str>) -> Result<Layout, Error> {
    // A number is a position where the table is that wide, whatever its cells hold.
    if wanted.is_some_and(|name| name.parse::<usize>().is_ok())
        && let Ok(layout) = by_content(samples, wanted)
    {
        return Ok(layout);
    }
    by_name(samples, wanted).unwrap_or_else(|| by_content(samples, wanted))
}

/// Whether a cell spells a curve. A number such as 1 or 2 is not taken for one, and nor is a label
/// such as `Fig.1` or `v1.2`, although it could be a generator of a group with that name.
fn is_word(cell: &str) -> bool {
    let name = cell.trim().strip_suffix(['1', '2']).and_then(|rest| rest.strip_suffix('.'));
    let is_label =
        name.is_some_and(|name| name.len() > 1 && name.chars().all(char::is_alphanumeric));
    !is_label && cell.parse::<Reading>().is_ok_and(|reading| !reading.curve().is_empty())
}

pub(super) fn holds_word(row: &Entry, column: usize) -> bool {
    row.cells.get(column).is_some_and(|cell| is_word(cell))
}

/// Whether at least about half of the rows hold a word in a column.
pub(super) fn is_mostly_words(rows: &[Entry], column: usize) -> bool {
    2 * rows.iter().filter(|row| holds_word(row, column)).count() >= rows.len().max(2) - 1
}

/// A cell in quotes, cut short for a message.
pub(super) fn quoted(cell: &str) -> String {
    const SHOWN: usize = 40;
    let start: String = cell.chars().take(SHOWN).collect();
    format!("{start:?}").chars().take(SHOWN).collect()
}

/// Asks the user to choose among the cells of a row.
fn undecided(row: &Entry, trouble: &str) -> Error {
    let cells: Vec<_> = row.cells.iter().take(20).map(|cell| quoted(cell)).collect();
    Error::bad_input(format!(
        "{trouble}; line {} has {}. Choose with --column NAME, or by number from 1",
        row.line,
        cells.join(", ")
    ))
}

/// The columns of a row that have the wanted name, or else one of the usual ones.
fn named_columns(row: &Entry, wanted: Option<&str>) -> Vec<usize> {
    let plain = |cell: &str| cell.trim().trim_start_matches('#').trim().to_lowercase();
    let wanted = wanted.map(plain);
    let is_named = |cell: String| match &wanted {
        Some(name) => cell == *name,
        None => NAMES.contains(&cell.as_str()),
    };
    (0..row.cells.len()).filter(|&column| is_named(plain(&row.cells[column]))).collect()
}

/// A row that may be the header.
struct Candidate<'a> {
    separator: u8,
    index: usize,
    row: &'a Entry,
}

impl Sample {
    fn candidate(&self, index: usize) -> Candidate<'_> {
        Candidate { separator: self.separator, index, row: &self.rows[index] }
    }

    /// The rows down to the first that holds a word.
    fn rows_above_words(&self) -> impl Iterator<Item = Candidate<'_>> {
        let first_word =
            self.rows.iter().position(|row| row.cells.iter().any(|cell| is_word(cell)));
        (0..first_word.map_or(self.rows.len(), |index| index + 1))
            .map(|index| self.candidate(index))
    }

    /// The first row that has a word straight under the name.
    fn row_over_a_word(&self, wanted: Option<&str>) -> Option<Candidate<'_>> {
        let index = self.rows.windows(2).position(|pair| {
            named_columns(&pair[0], wanted).into_iter().any(|column| holds_word(&pair[1], column))
        })?;
        Some(self.candidate(index))
    }

    /// The number of cells that most rows have, and how many rows have it.
    fn usual_width(&self) -> (usize, usize) {
        let rows_with = |width| self.rows.iter().filter(|row| row.cells.len() == width).count();
        let widths = self.rows.iter().map(|row| (row.cells.len(), rows_with(row.cells.len())));
        widths.max_by_key(|&(width, rows)| (rows, width)).unwrap_or((1, 0))
    }
}

/// By the name of the column, if some row has it.
///
/// A title can hold that name too, so the header is the fullest such row above the words, and of
/// equally full ones the last. A title can hold a word as well, so failing that the header is the
/// first such row that has a word under the name.
fn by_name(samples: &[Sample], wanted: Option<&str>) -> Option<Result<Layout, Error>> {
    // Of equal maxima the last is taken, so the likelier separators go last.
    let above_words = samples.iter().rev().flat_map(Sample::rows_above_words);
    let Candidate { separator, index, row } = above_words
        .filter(|candidate| !named_columns(candidate.row, wanted).is_empty())
        .max_by_key(|candidate| (filled(candidate.row), candidate.row.cells.len()))
        .or_else(|| samples.iter().find_map(|sample| sample.row_over_a_word(wanted)))?;

    let mut columns = named_columns(row, wanted);
    if let Some(name) = wanted.filter(|_| columns.len() > 1) {
        // Capitals tell the names apart.
        columns.retain(|&column| row.cells[column].trim() == name);
    }
    let [column] = columns[..] else {
        return Some(Err(undecided(row, "more than one column could hold the words")));
    };
    let width = row.cells.len();
    let separator = if width > 1 { separator } else { NO_SEPARATOR };
    let header = Some(row.cells.clone());
    Some(Ok(Layout { separator, start: index + 1, header, width, column, is_named: true }))
}

/// By what the cells hold.
fn by_content(samples: &[Sample], wanted: Option<&str>) -> Result<Layout, Error> {
    let sample = most_regular(samples).ok_or_else(|| Error::bad_input("it holds no curve"))?;
    let (rows, (width, _)) = (&sample.rows, sample.usual_width());
    // A title has fewer cells than the table under it.
    let is_full = |row: &Entry| row.cells.len() >= width && filled(row) >= width.min(2);
    let first_full = rows.iter().position(is_full).unwrap_or(0);
    let column = column_of_words(&rows[first_full..], width, wanted)?;

    // Rows above the table that hold a word are short rows of it.
    let top =
        rows[..first_full].iter().position(|row| holds_word(row, column)).unwrap_or(first_full);
    let cell = |index: usize| rows.get(index)?.cells.get(column).map(String::as_str);
    let below = cell(top + 1).unwrap_or("");
    let is_data = cell(top).is_some_and(|cell| is_word(cell) || is_mistyped(cell, below));
    let header = (!is_data).then(|| rows[top].cells.clone());
    Ok(Layout {
        separator: sample.separator,
        start: top + usize::from(header.is_some()),
        width: header.as_ref().map_or(width, Vec::len),
        header,
        column,
        is_named: false,
    })
}

/// The sample in which most rows have one width of two or more, or else that of a single column.
fn most_regular(samples: &[Sample]) -> Option<&Sample> {
    let merit = |sample: &&Sample| match sample.usual_width() {
        (2.., rows) => (rows, false),
        _ => (0, sample.separator == NO_SEPARATOR),
    };
    samples.iter().rev().max_by_key(merit).filter(|sample| !sample.rows.is_empty())
}

/// The column with the `wanted` number, or else the only one that is mostly words.
fn column_of_words(rows: &[Entry], width: usize, wanted: Option<&str>) -> Result<usize, Error> {
    if let Some(name) = wanted {
        return match name.parse::<usize>() {
            Ok(number) if (1..=width).contains(&number) => Ok(number - 1),
            _ => Err(undecided(&rows[0], &format!("no column is named {name:?}"))),
        };
    }
    if width == 1 {
        return Ok(0);
    }
    let mut columns = (0..width).filter(|&column| is_mostly_words(rows, column));
    match (columns.next(), columns.next()) {
        (Some(column), None) => Ok(column),
        (None, _) => Err(undecided(&rows[0], "it is not clear which column holds the words")),
        _ => Err(undecided(&rows[0], "more than one column could hold the words")),
    }
}

/// Whether a cell that is no word has few letters that the word `below` it could not have, and so is
/// no heading either.
fn is_mistyped(cell: &str, below: &str) -> bool {
    let other_generators: Vec<_> =
        "xyXYf".chars().filter(|&letter| below.contains(letter)).collect();
    let is_usual = |letter: char| "abAB".contains(letter) || other_generators.contains(&letter);
    3 * cell.matches(is_usual).count() > 2 * cell.matches(char::is_alphabetic).count()
}
