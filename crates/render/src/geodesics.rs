//! Curves by hyperbolic length: counts, lists, and the least length.

mod traces;

use std::io::{self, Write};

use questions::geodesics::{CountAtBound, Geodesic, LeastLength, Multiplicity};
use serde::Serialize;

pub use self::traces::{fricke, latex_terms, traced, with_root_sign};
use crate::json::{Text, object};
use crate::{Format, Record, Row, Sink, View};

impl View for CountAtBound {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{} {}", self.bound, self.count)
    }

    fn json(&self) -> impl Serialize {
        object! {
            bound: Text(&self.bound),
            count: self.count,
            constant: self.constant.as_deref(),
        }
    }
}

impl Row for CountAtBound {
    const COLUMNS: &[&str] = &["bound", "count", "constant"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(&self.bound)?;
        record.cell(self.count)?;
        record.optional(self.constant.as_ref())
    }
}

impl View for Geodesic {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{} {}", self.length(), self.curve())
    }

    fn json(&self) -> impl Serialize {
        object! {
            curve: Text(self.curve()),
            length: self.curve().len(),
            hyperbolic_length: self.length(),
        }
    }
}

impl Row for Geodesic {
    const COLUMNS: &[&str] = &["curve", "length", "hyperbolic_length"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.curve())?;
        record.cell(self.curve().len())?;
        record.cell(self.length())
    }
}

impl View for Multiplicity<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{} {}", self.length, self.curves)
    }

    fn json(&self) -> impl Serialize {
        object! { hyperbolic_length: self.length, multiplicity: self.curves }
    }
}

impl Row for Multiplicity<'_> {
    const COLUMNS: &'static [&'static str] = &["hyperbolic_length", "multiplicity"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.length)?;
        record.cell(self.curves)
    }
}

/// Writes a least length. As one of many it takes one line of text, with the length first.
///
/// # Errors
/// If the stream fails.
pub fn least_length(sink: &mut Sink<'_>, least: &LeastLength) -> io::Result<()> {
    if sink.format() != Format::Text || sink.origin.is_none() {
        return sink.row(least);
    }
    sink.name_curve()?;
    let not = if least.is_attained() { "" } else { "not " };
    match least.traces() {
        Some(traces) => {
            sink.line(format_args!("{} attained at {}", least.length(), traces.join(",")))
        }
        None => sink.line(format_args!("{} {not}attained", least.length())),
    }
}

impl View for LeastLength {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "least length  {}", self.length())?;
        match (self.traces(), self.is_attained()) {
            (Some(traces), _) => write!(out, "attained      at the traces {}", traces.join(",")),
            (None, true) => write!(out, "attained      on every torus with a cusp"),
            (None, false) => {
                write!(out, "attained      no: it is the limit as a simple curve is pinched")
            }
        }
    }

    fn json(&self) -> impl Serialize {
        object! { hyperbolic_length: self.length(), attained: self.is_attained(), traces: self.traces() }
    }
}

impl Row for LeastLength {
    const COLUMNS: &[&str] = &["hyperbolic_length", "attained", "x", "y", "z"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.length())?;
        record.cell(self.is_attained())?;
        (0..3).try_for_each(|i| record.optional(self.traces().map(|traces| &traces[i])))
    }
}
