//! An admissible form.

use std::io::{self, Write};

use counting::Multicurve;
use counting::stability::Spelling;
use questions::Pushed;
use serde::Serialize;

use crate::json::Text;
use crate::wording::yes_or_no;
use crate::{Record, Row, View};

#[derive(Serialize)]
struct PushedKeys<'a> {
    curve: Text<Multicurve>,
    admissible: Text<&'a Spelling>,
    complexity: u64,
    stable: bool,
}

impl View for Pushed {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}\n  admissible form  {}", self.subject, self.form)?;
        writeln!(out, "  its complexity   {}", self.form.complexity())?;
        write!(out, "  stable           {}", yes_or_no(self.stable))
    }

    fn json(&self) -> impl Serialize {
        PushedKeys {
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
