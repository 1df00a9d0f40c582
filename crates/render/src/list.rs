//! The curves that `list` gives.

use std::io::{self, Write};

use counting::Multicurve;
use serde::Serialize;

use crate::json::{Text, object};
use crate::{Record, Row, View};

/// One curve of a list. Its homology is that of the word as it is printed.
pub struct ListedCurve(pub Multicurve);

impl View for ListedCurve {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.0.text(out)
    }

    fn json(&self) -> impl Serialize {
        object! { curve: Text(&self.0), length: self.0.len(), homology: self.0.homology() }
    }
}

impl Row for ListedCurve {
    const COLUMNS: &[&str] = &["curve", "length", "homology"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(&self.0)?;
        record.cell(self.0.len())?;
        record.cell(format_args!("{:?}", self.0.homology()))
    }
}
