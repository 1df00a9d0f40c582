//! Any bytes are an error, or rows in the order of their lines that each have the header's width.

#![no_main]

/// The program has no library, so its reader is compiled here from its own source.
#[path = "../../../crates/cli/src"]
mod program {
    pub(crate) mod entries;
}

use program::entries;

/// The first byte chooses how the rest is read: the file's name, and the value of `--column`.
const WAYS: [(&str, Option<&str>); 4] =
    [("t.csv", None), ("t.csv", Some("2")), ("t.csv", Some("word")), ("list", None)];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, content)) = bytes.split_first() else { return };
    let (name, column) = WAYS[usize::from(choice) % WAYS.len()];
    let Ok(text) = decoding::text(content.to_vec()) else { return };
    let Ok(found) = entries::read(name.as_ref(), &text, column) else { return };
    assert!(found.notes.iter().all(|note| note.contains("line")));
    let mut last_line = 0;
    for row in found.rows {
        assert!(last_line < row.line && row.line <= text.lines().count() as u64);
        assert_eq!(row.cells.len(), found.header.len());
        assert!(row.fault.is_some() || found.column < row.cells.len());
        last_line = row.line;
    }
});
