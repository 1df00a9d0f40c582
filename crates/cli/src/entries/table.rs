//! A table as a spreadsheet saves it.

use std::io::Read;

use counting::freegroup::Reading;

use super::{Entries, Entry};

/// Names that mark the column of words.
const NAMES: [&str; 6] = ["curve", "word", "multicurve", "curves", "words", "input"];
/// So many rows are looked at to find the separator, the header and the column.
const SAMPLE: usize = 200;
/// The separator of a table of one column.
const NO_SEPARATOR: u8 = 0x1f;

/// Follows the text as a row of its own, unless a quote is still open.
const END: &str = "\n\x1e";

/// The rows that are neither blank nor comments of one cell.
fn records(text: &str, separator: u8) -> impl Iterator<Item = Entry> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let reader = builder.from_reader(text.as_bytes().chain(END.as_bytes()));
    // Text in memory cannot fail to be read, and rows may have any number of cells.
    let rows = reader.into_records().flatten().map(move |record| {
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line(), at.byte() as usize));
        let blank = text.as_bytes().iter().skip(byte).take_while(|&&x| x == b'\n').count();
        let unclosed = record.iter().next_back().is_some_and(|cell| cell.ends_with(END));
        Entry {
            line: line + blank as u64,
            cells: record.iter().map(String::from).collect(),
            fault: unclosed
                .then(|| "a quote is never closed, so no line from here on is answered".into()),
        }
    });
    // A spreadsheet writes its errors as #N/A, #REF! and the like.
    let is_comment = |cell: &str| {
        cell.starts_with('#')
            && cell != "#N/A"
            && (cell.contains(' ') || !cell.ends_with(['!', '?']))
    };
    rows.filter(move |row| {
        row.cells[0] != END[1..] && filled(row) > usize::from(is_comment(&row.cells[0]))
    })
}

fn filled(row: &Entry) -> usize {
    row.cells.iter().filter(|cell| !cell.trim().is_empty()).count()
}

/// Whether a cell spells a curve. A number such as 1 or 2 is not taken for one.
fn is_word(cell: &str) -> bool {
    cell.parse::<Reading>().is_ok_and(|reading| !reading.curve().is_empty())
}

fn holds_word(row: &Entry, column: usize) -> bool {
    row.cells.get(column).is_some_and(|cell| is_word(cell))
}

/// Whether a cell that is no word has few letters that the word `below` it could not have, and so is
/// no heading either.
fn is_mistyped(cell: &str, below: &str) -> bool {
    let usual = |c: char| "abAB".contains(c) || "xyXYf".contains(c) && below.contains(c);
    3 * cell.matches(usual).count() > 2 * cell.matches(char::is_alphabetic).count()
}

/// Whether at least about half of the rows hold a word there.
fn is_wordy(rows: &[Entry], column: usize) -> bool {
    2 * rows.iter().filter(|row| holds_word(row, column)).count() >= rows.len().max(2) - 1
}

fn is_comment_row(row: &Entry) -> bool {
    row.fault.is_none() && row.cells[0].starts_with("# ")
}

/// How a table is laid out.
struct Layout {
    separator: u8,
    /// Of the rows in the sample: the first that holds data, after the header if there is one.
    start: usize,
    header: Option<Vec<String>>,
    width: usize,
    column: usize,
}

/// By the name of the column. A title can hold that name too, so the header is the fullest such
/// row above the words, and of equally full ones the last. A title can hold a word as well, so
/// failing that it is the first such row that has a word under the name.
fn named(samples: &[(u8, Vec<Entry>)], wanted: Option<&str>) -> Option<Result<Layout, String>> {
    let normal = |cell: &str| cell.trim().trim_start_matches('#').trim().to_lowercase();
    let names = wanted.map_or_else(|| NAMES.map(String::from).to_vec(), |name| vec![normal(name)]);
    let matches = |row: &Entry| {
        Vec::from_iter((0..row.cells.len()).filter(|&i| names.contains(&normal(&row.cells[i]))))
    };
    let candidates = samples.iter().rev().flat_map(|(separator, rows)| {
        let data = rows.iter().position(|row| row.cells.iter().any(|cell| is_word(cell)));
        let above = &rows[..data.map_or(rows.len(), |first| first + 1)];
        above.iter().enumerate().map(move |(i, row)| (*separator, i, row))
    });
    let candidates = candidates.filter(|(_, _, row)| !matches(row).is_empty());
    let lower = samples.iter().flat_map(|(separator, rows)| {
        let heads = |pair: &[Entry]| matches(&pair[0]).iter().any(|&i| holds_word(&pair[1], i));
        rows.windows(2).position(heads).map(|i| (*separator, i, &rows[i]))
    });
    let (separator, index, row) = candidates
        .max_by_key(|(_, _, row)| (filled(row), row.cells.len()))
        .or_else(|| lower.into_iter().next())?;
    let mut found = matches(row);
    if let Some(name) = wanted.filter(|_| found.len() > 1) {
        found.retain(|&i| row.cells[i].trim() == name);
    }
    let [column] = found[..] else {
        return Some(Err(ask(row, "more than one column could hold the words")));
    };
    let separator = if row.cells.len() > 1 { separator } else { NO_SEPARATOR };
    Some(Ok(Layout {
        separator,
        start: index + 1,
        header: Some(row.cells.clone()),
        width: row.cells.len(),
        column,
    }))
}

fn ask(row: &Entry, trouble: &str) -> String {
    let cells = Vec::from_iter(
        row.cells.iter().take(20).map(|cell| format!("{:.40}", format!("{cell:?}"))),
    );
    format!(
        "{trouble}; line {} has {}. Choose with --column NAME, or by number from 1",
        row.line,
        cells.join(", ")
    )
}

/// By what the cells hold: the separator that gives most rows one width, and the one column that is
/// mostly words, or else column `wanted`.
fn guessed(samples: &[(u8, Vec<Entry>)], wanted: Option<&str>) -> Result<Layout, String> {
    let shape = |rows: &[Entry]| {
        let agreeing = |width: usize| rows.iter().filter(|row| row.cells.len() == width).count();
        rows.iter().map(|row| (agreeing(row.cells.len()), row.cells.len())).max().unwrap_or((0, 1))
    };
    let merit = |(separator, rows): &&(u8, Vec<Entry>)| match shape(rows) {
        (agreeing, 2..) => (2, agreeing),
        _ => (u8::from(*separator == NO_SEPARATOR), 0),
    };
    let Some((separator, rows)) =
        samples.iter().rev().max_by_key(merit).filter(|(_, rows)| !rows.is_empty())
    else {
        return Err("it holds no curve".into());
    };
    let width = shape(rows).1;
    // A title has fewer cells than the table under it.
    let first = rows
        .iter()
        .position(|row| row.cells.len() >= width && filled(row) >= width.min(2))
        .unwrap_or(0);

    let column = match wanted {
        Some(name) => name
            .parse::<usize>()
            .ok()
            .filter(|n| (1..=width).contains(n))
            .map(|n| n - 1)
            .ok_or_else(|| ask(&rows[first], &format!("no column is named {name:?}")))?,
        None if width == 1 => 0,
        None => match Vec::from_iter((0..width).filter(|&i| is_wordy(&rows[first..], i)))[..] {
            [column] => column,
            [] => return Err(ask(&rows[first], "no column evidently holds the words")),
            _ => return Err(ask(&rows[first], "more than one column could hold the words")),
        },
    };
    // Rows above the table that hold a word are short rows of it.
    let start = rows[..first].iter().position(|row| holds_word(row, column)).unwrap_or(first);
    let below =
        rows.get(start + 1).and_then(|row| row.cells.get(column)).map_or("", String::as_str);
    let is_data =
        rows[start].cells.get(column).is_some_and(|cell| is_word(cell) || is_mistyped(cell, below));
    let header = (!is_data).then(|| rows[start].cells.clone());
    let width = header.as_ref().map_or(width, Vec::len);
    Ok(Layout {
        separator: *separator,
        start: start + usize::from(header.is_some()),
        header,
        width,
        column,
    })
}

/// A table with any usual separator, perhaps with a title above its header.
pub(crate) fn table<'a>(text: &'a str, wanted: Option<&str>) -> Result<Entries<'a>, String> {
    // Excel's first line `sep=;` names the separator. It is left in place for the line numbers.
    let declared =
        text.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let body =
        |separator| records(text, separator).filter(move |row| declared.is_none() || row.line > 1);
    let separators =
        declared.map_or_else(|| vec![b'\t', b';', b',', b'|', NO_SEPARATOR], |one| vec![one]);
    let samples =
        Vec::from_iter(separators.into_iter().map(|one| (one, body(one).take(SAMPLE).collect())));
    // A number is a position where the table is that wide, whatever its cells hold.
    let by_number = wanted
        .filter(|name| name.parse::<usize>().is_ok())
        .and_then(|_| guessed(&samples, wanted).ok());
    let by_name = if by_number.is_some() { None } else { named(&samples, wanted) };
    let is_named = by_name.is_some();
    let chosen = by_name.or(by_number.map(Ok));
    let Layout { separator, start, header, width, column } =
        chosen.unwrap_or_else(|| guessed(&samples, wanted))?;

    let (mut notes, top) = (Vec::new(), Vec::from_iter(body(separator).take(start + SAMPLE)));
    let (above, data) = top.split_at(start);
    let skips_word = || above.iter().rev().skip(1).any(|row| holds_word(row, column));
    let has_rival = || wanted.is_none() && (0..width).any(|i| i != column && is_wordy(data, i));
    let is_guess = !is_named && (start > 0 || width > 1 && wanted.is_none());
    if let Some(first) = data.first().filter(|_| is_guess || skips_word() || has_rival()) {
        let heading = header.as_ref().and_then(|cells| cells.get(column));
        notes.push(format!(
            "the words are taken from column {}{}, from line {} on",
            column + 1,
            heading.map_or_else(String::new, |cell| format!(", under {:.40}", format!("{cell:?}"))),
            first.line
        ));
    }
    let mut unanswered =
        body(separator).skip(start).filter(|row| is_comment_row(row) && holds_word(row, column));
    if let Some(first) = unanswered.next() {
        notes.push(format!(
            "rows that begin with `# ` are comments, and their words are not answered: {} in all, \
             from line {} on",
            1 + unanswered.count(),
            first.line
        ));
    }
    let repeated = header.clone();
    let rows = body(separator)
        .skip(start)
        .filter(move |row| Some(&row.cells) != repeated.as_ref() && !is_comment_row(row));
    let rows = rows.map(move |mut row| {
        if row.cells.iter().skip(width).any(|cell| !cell.trim().is_empty()) {
            let cells = row.cells.len();
            row.fault.get_or_insert(format!("it has {cells} cells, and the table has {width}; put a cell with a separator in quotes"));
        } else if row.cells.get(column).is_some_and(|cell| cell.trim().contains('\n')) {
            row.fault.get_or_insert("its word runs over several lines; is a closing quote missing?".into());
        }
        row.cells.resize(width, String::new());
        row
    });
    let header = header.unwrap_or_else(|| (1..=width).map(|n| format!("column{n}")).collect());
    Ok(Entries { header, column, notes, rows: Box::new(rows) })
}
