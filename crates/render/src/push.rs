//! An admissible form.

use std::io::{self, Write};

use questions::Pushed;
use serde::Serialize;

use crate::json::{Text, object};
use crate::wording::yes_or_no;
use crate::{Record, Row, View};

impl View for Pushed {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}\n  admissible form  {}", self.subject, self.form)?;
        writeln!(out, "  its complexity   {}", self.form.complexity())?;
        write!(out, "  stable           {}", yes_or_no(self.stable))
    }

    fn json(&self) -> impl Serialize {
        object! {
            curve: Text(self.subject.unoriented()),
            admissible: Text(&self.form),
            complexity: self.form.complexity(),
            stable: self.stable,
        }
    }
}

impl Row for Pushed {
    const COLUMNS: &[&str] = &["curve", "admissible", "complexity", "stable"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.subject.unoriented())?;
        record.cell(&self.form)?;
        record.cell(self.form.complexity())?;
        record.cell(self.stable)
    }
}
