//! One curve a line, with `#` comments and blank lines.

use super::{Entries, Entry};

/// How many more brackets a line opens than it closes.
fn opened(line: &str) -> isize {
    let change = |byte| isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
    line.bytes().map(change).sum()
}

/// Whether GAP, KBMAG or Magma has broken a word between these two lines, within `depth` brackets.
fn goes_on(word: &str, next: &str, depth: isize) -> bool {
    let indented = next.strip_prefix(' ').map_or("", str::trim_start);
    word.ends_with(['\\', '*', '/', '^'])
        || indented.starts_with(['*', '/', '^'])
        || depth > 0
            && (word.ends_with([',', '[', '{']) || next.trim_start().starts_with([']', ')', '}']))
}

pub(crate) fn list(text: &str) -> Entries<'_> {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or("").trim_end());
    // Two backslashes end a row in LaTeX.
    let lines = lines.map(|line| line.strip_suffix(r"\\").map_or(line, str::trim_end));
    let mut lines = lines.zip(1..).peekable();
    let rows = std::iter::from_fn(move || {
        let (first, line) = lines.find(|(text, _)| !text.is_empty())?;
        let (mut word, mut depth) = (first.to_owned(), opened(first));
        while let Some((more, _)) = lines.next_if(|(next, _)| goes_on(&word, next, depth)) {
            word.truncate(word.strip_suffix('\\').unwrap_or(&word).len());
            word += more;
            depth += opened(more);
        }
        let fault = word
            .trim()
            .contains('\t')
            .then(|| "it has a tab between two cells; --column reads the file as a table".into());
        Some(Entry { line, cells: vec![word], fault })
    });
    Entries { header: vec!["input".into()], column: 0, notes: Vec::new(), rows: Box::new(rows) }
}
