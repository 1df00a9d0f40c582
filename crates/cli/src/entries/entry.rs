//! What is read from an `--each` file, whatever its layout.

/// A line of input that should hold a curve.
pub(crate) struct Entry {
    pub(crate) line: u64,
    pub(crate) cells: Vec<String>,
    /// Why it cannot, if that is plain already.
    pub(crate) fault: Option<String>,
}

impl Entry {
    /// About the memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        self.cells.iter().map(|cell| size_of::<String>() + cell.len()).sum()
    }
}

pub(crate) struct Entries<'a> {
    pub(crate) header: Vec<String>,
    /// Which cell holds the word.
    pub(crate) column: usize,
    /// What had to be guessed, and what was passed over.
    pub(crate) notes: Vec<String>,
    pub(crate) rows: Box<dyn Iterator<Item = Entry> + 'a>,
}
