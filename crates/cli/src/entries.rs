//! The rows of an `--each` file, which is a list or a table.

pub(crate) mod entry;
mod list;
mod table;

use std::path::Path;

use questions::Error;

use self::entry::Entries;

/// Reads the text of a file as a table if its name ends like one or a `column` is chosen, and
/// otherwise as a list.
pub(crate) fn read<'a>(
    path: &Path,
    text: &'a str,
    column: Option<&str>,
) -> Result<Entries<'a>, Error> {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    if column.is_some() || ending == "csv" || ending == "tsv" {
        table::read(text, column)
    } else {
        Ok(list::read(text))
    }
}
