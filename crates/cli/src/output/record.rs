//! A line of CSV, in which no cell can act as a spreadsheet formula.

use std::io;

pub(super) fn record(cells: impl Iterator<Item = String>) -> io::Result<Vec<u8>> {
    let cells = Vec::from_iter(cells.map(|cell| inert(&cell)));
    // The writer scans a quoted cell again each time its buffer fills, so that must not happen often.
    let room = cells.iter().map(|cell| cell.len() + 3).sum::<usize>() + 8;
    let mut writer = csv::WriterBuilder::new().buffer_capacity(room).from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(|error| error.into_error())
}

/// Whether a spreadsheet would evaluate a cell that begins so. A signed number stays a number.
fn acts(cell: &str) -> bool {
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
    let guarded = acts(cell.trim_start()) || cell.starts_with(['\t', '\r', '\n']);
    let mut safe = String::from(if guarded { "'" } else { "" });
    for (i, piece) in cell.split_inclusive(BREAKS).enumerate() {
        let own = piece.trim_start_matches('"').trim_end_matches(BREAKS);
        safe.extend((i > 0 && (acts(own) || own.trim_start().starts_with('='))).then_some('\''));
        safe += piece;
    }
    safe
}
