//! One curve a line, with `#` comments and blank lines.

use super::entry::{Entries, Entry};

pub(super) fn read(text: &str) -> Entries<'_> {
    let mut lines = text.lines().map(content).zip(1..).peekable();
    let rows = std::iter::from_fn(move || {
        let (first, line) = lines.find(|(text, _)| !text.is_empty())?;
        let (mut word, mut open_brackets) = (first.to_owned(), brackets_opened(first));
        while let Some((more, _)) = lines.next_if(|(next, _)| goes_on(&word, next, open_brackets)) {
            if word.ends_with('\\') {
                word.pop();
            }
            word += more;
            open_brackets += brackets_opened(more);
        }
        let has_cells = word.trim().contains('\t');
        let fault = has_cells
            .then(|| "it has a tab between two cells; --column reads the file as a table".into());
        Some(Entry { line, cells: vec![word], fault })
    });
    Entries { header: vec!["input".into()], column: 0, notes: Vec::new(), rows: Box::new(rows) }
}

/// A line without its comment, or the two backslashes that end a row in LaTeX.
fn content(line: &str) -> &str {
    let line = line.split_once('#').map_or(line, |(before, _)| before).trim_end();
    line.strip_suffix(r"\\").map_or(line, str::trim_end)
}

/// How many more brackets a line opens than it closes.
fn brackets_opened(line: &str) -> isize {
    let change = |byte| isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
    line.bytes().map(change).sum()
}

/// Whether GAP, KBMAG or Magma has broken a word between these two lines. They break on either side
/// of an operator, and within brackets on either side of a comma or a bracket.
fn goes_on(word: &str, next: &str, open_brackets: isize) -> bool {
    const OPERATORS: [char; 3] = ['*', '/', '^'];
    let at_operator = word.ends_with(OPERATORS)
        || next.starts_with(' ') && next.trim_start().starts_with(OPERATORS);
    let at_punctuation =
        word.ends_with([',', '[', '{', '(']) || next.trim_start().starts_with([',', ']', '}', ')']);
    word.ends_with('\\') || at_operator || open_brackets > 0 && at_punctuation
}
