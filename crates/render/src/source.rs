//! A formula as a self-contained function `count(L)`, exact at every length.

use std::io::{self, Write};

use counting::Formula;

use crate::wording::ascii_name;

/// How a language writes a list of rows of integers.
struct Language {
    /// The function, with `@NAME@`, `@TERMS@`, `@RAYS@` and `@POINTS@` to fill in. GP's also
    /// has `@PARAMETERS@` and `@GUARD@`, which are empty for one curve. It has no other `@`.
    template: &'static str,
    /// The brackets round a row.
    brackets: [char; 2],
    indent: &'static str,
}

const PYTHON: Language =
    Language { template: include_str!("count.py.in"), brackets: ['(', ')'], indent: "    " };
const GP: Language =
    Language { template: include_str!("count.gp.in"), brackets: ['[', ']'], indent: "  " };

/// Writes it in Python 3.9 or later, with the standard library alone.
///
/// # Errors
/// If the stream fails.
pub fn python(out: &mut dyn Write, name: &str, formula: &Formula) -> io::Result<()> {
    PYTHON.write_function(out, name, formula)
}

/// Writes it in PARI/GP 2.13 or later.
///
/// # Errors
/// If the stream fails.
pub fn gp(out: &mut dyn Write, name: &str, formula: &Formula) -> io::Result<()> {
    const DEFAULT_STACK_MEGABYTES: usize = 8;
    const ROWS_IN_A_MEGABYTE: usize = 1000;
    let rows = formula.terms().len() + formula.rays().len() + formula.points().len();
    let megabytes = rows.div_ceil(ROWS_IN_A_MEGABYTE);
    // This is only advice, because changing the stack's size would stop gp from reading the file.
    if megabytes > DEFAULT_STACK_MEGABYTES / 2 {
        let stack = DEFAULT_STACK_MEGABYTES + megabytes;
        writeln!(out, r"\\ This formula needs a large stack: start with gp -s {stack}M")?;
    }
    GP.write_function(out, name, formula)
}

/// Writes a family's function in PARI/GP: its further `parameters`, the statement that `guard`s
/// its range, and the rows of its terms, rays and points.
pub(crate) fn gp_of_family(
    out: &mut dyn Write,
    name: &str,
    parameters: &str,
    guard: &str,
    tables: [Vec<String>; 3],
) -> io::Result<()> {
    let [mut terms, mut rays, mut points] = tables.map(Vec::into_iter);
    GP.fill(out, name, [parameters, guard], [&mut terms, &mut rays, &mut points])
}

impl Language {
    fn write_function(&self, out: &mut dyn Write, name: &str, formula: &Formula) -> io::Result<()> {
        let term = |term: &counting::Term| {
            format!("{}, {}, {}, {}", term.coefficient(), term.p(), term.q(), term.shift())
        };
        let ray =
            |ray: &counting::Ray| format!("{}, {}, {}", ray.coefficient(), ray.start(), ray.step());
        let point =
            |point: &counting::Point| format!("{}, {}", point.coefficient(), point.length());
        let mut terms = formula.terms().iter().map(term);
        let mut rays = formula.rays().iter().map(ray);
        let mut points = formula.points().iter().map(point);
        self.fill(out, name, ["", ""], [&mut terms, &mut rays, &mut points])
    }

    /// Writes the template, with each of its blanks filled in.
    fn fill(
        &self,
        out: &mut dyn Write,
        name: &str,
        [parameters, guard]: [&str; 2],
        [terms, rays, points]: [&mut dyn ExactSizeIterator<Item = String>; 3],
    ) -> io::Result<()> {
        for piece in self.template.trim_end().split('@') {
            match piece {
                "NAME" => write!(out, "{}", ascii_name(name))?,
                "PARAMETERS" => write!(out, "{parameters}")?,
                "GUARD" => write!(out, "{guard}")?,
                "TERMS" => self.write_rows(out, &mut *terms)?,
                "RAYS" => self.write_rows(out, &mut *rays)?,
                "POINTS" => self.write_rows(out, &mut *points)?,
                code => write!(out, "{code}")?,
            }
        }
        writeln!(out)
    }

    /// A few rows stay on the line that opens their list, and more get lines of their own.
    fn write_rows(
        &self,
        out: &mut dyn Write,
        rows: impl ExactSizeIterator<Item = String>,
    ) -> io::Result<()> {
        const ROWS_IN_A_LINE: usize = 3;
        let Self { brackets: [open, close], indent, .. } = self;
        let has_own_lines = rows.len() > ROWS_IN_A_LINE;
        for (index, row) in rows.enumerate() {
            let comma = if index == 0 { "" } else { "," };
            if has_own_lines && index.is_multiple_of(ROWS_IN_A_LINE) {
                write!(out, "{comma}\n{indent}{indent}")?;
            } else if index > 0 {
                write!(out, ", ")?;
            }
            write!(out, "{open}{row}{close}")?;
        }
        if has_own_lines { write!(out, "\n{indent}") } else { Ok(()) }
    }
}
