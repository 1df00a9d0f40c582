//! The rows of an `--each` file.

mod list;
mod table;

pub(crate) use list::list;
pub(crate) use table::table;

/// A line of input that should hold a curve.
pub(crate) struct Entry {
    pub(crate) line: u64,
    pub(crate) cells: Vec<String>,
    /// Why it cannot, if that is plain already.
    pub(crate) fault: Option<String>,
}

pub(crate) struct Entries<'a> {
    pub(crate) header: Vec<String>,
    /// Which cell holds the word.
    pub(crate) column: usize,
    /// What had to be guessed, and what was passed over.
    pub(crate) notes: Vec<String>,
    pub(crate) rows: Box<dyn Iterator<Item = Entry> + 'a>,
}
