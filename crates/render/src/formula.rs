//! The formula of a type, with what a reader wants beside it.

mod table;

use std::io::{self, Write};

use counting::sl2z::Stabiliser;
use counting::{CurveType, Formula};
use questions::{Overview, TypeFormula, abbreviated};
use serde::Serialize;

pub use self::table::{formula_rows, formula_table};
use crate::growth::{decimal, growth_text};
use crate::json::{List, Text, object};
use crate::notation::{Basis, Extent, Notation, Piece, corrected_euler_from, lines};
use crate::totients::{LEGEND, totient_form, totient_form_keys};
use crate::{Format, Origin, Record, Row, Sink, View, latex, source};

/// Writes a type's formula alone.
///
/// # Errors
/// If the stream fails.
pub fn formula(sink: &mut Sink<'_>, answer: &TypeFormula) -> io::Result<()> {
    match sink.format() {
        Format::Latex => {
            let name = latex_name(sink, answer)?;
            let caption = format!("Curves of length L in {}", answer.name());
            latex::display_forms(sink, &caption, &name, &answer.formula, totient_form(answer))
        }
        Format::Python => source::python(sink.out, &answer.name(), &answer.formula),
        Format::Gp => source::gp(sink.out, &answer.name(), &answer.formula),
        _ => sink.row(answer),
    }
}

/// Writes a formula as text, and under it the facts that a reader wants next.
///
/// # Errors
/// If the stream fails.
pub fn overview(sink: &mut Sink<'_>, overview: &Overview<'_>) -> io::Result<()> {
    let TypeFormula { kind, formula, .. } = overview.answer;
    sink.view(overview.answer)?;
    let out = &mut *sink.out;
    write_first_counts(out, &overview.first_counts)?;
    writeln!(out, "\n  canonical curve    {}", abbreviated(kind.canonical()))?;
    match overview.self_intersection {
        Some(number) => writeln!(out, "  self-intersection  {number}")?,
        None => writeln!(out, "  self-intersection  for so long a word, ask `intersect`")?,
    }
    writeln!(out, "  stabiliser         {}", describe_stabiliser(kind))?;
    write!(out, "  growth             ")?;
    if formula.terms().is_empty() {
        return writeln!(out, "0, as the orbit is finite");
    }
    writeln!(out, "{}; the total up to length L is ~ growth · 3L²/π²", growth_text(formula))
}

/// The left side of the equation. One of many is named by its curve. A curve that is too long for a
/// subscript is first given a name, after the line of the input that it is on.
fn latex_name(sink: &mut Sink<'_>, answer: &TypeFormula) -> io::Result<String> {
    const SUBSCRIPT_WIDTH: usize = 14;
    let Some(Origin { line, .. }) = sink.origin else { return Ok("N(L)".into()) };
    if let Some(word) = latex::short_word(answer.subject.curve(), SUBSCRIPT_WIDTH) {
        return Ok(format!("N_{{{word}}}(L)"));
    }
    let curve = latex::label(&answer.subject.to_string());
    sink.line(format_args!(r"\par{{\raggedright With $\gamma_{{{line}}} ={{}}$ {curve}:\par}}"))?;
    Ok(format!(r"N_{{\gamma_{{{line}}}}}(L)"))
}

/// Writes `N(L) = …` over as many lines as it needs, and the same in Euler's φ if every term allows.
/// Returns whether it is a summary.
pub(crate) fn write_equations(out: &mut dyn Write, formula: &Formula) -> io::Result<bool> {
    let is_cut = write_equation(out, "N(L)", formula, Basis::Weighted, formula.threshold())?;
    if let Some(threshold) = corrected_euler_from(formula) {
        write_equation(out, "", formula, Basis::Euler, threshold)?;
    }
    if is_cut {
        writeln!(out, "  This is a summary; --format json gives the whole formula.")?;
    }
    Ok(is_cut)
}

/// Returns whether anything was left out.
fn write_equation(
    out: &mut dyn Write,
    name: &str,
    formula: &Formula,
    basis: Basis,
    threshold: u64,
) -> io::Result<bool> {
    const LINE_WIDTH: usize = 80;
    let condition = Piece { text: Notation::Text.threshold(threshold), width: 0 };
    let pieces = Notation::Text.pieces(formula, basis, Extent::Summary).chain([condition]);
    let mut is_cut = false;
    for (index, line) in lines(pieces, LINE_WIDTH).enumerate() {
        let (name, relation) = if index == 0 { (name, '=') } else { ("", ' ') };
        writeln!(out, "  {name:4} {relation} {line}")?;
        is_cut |= line.contains('…');
    }
    Ok(is_cut)
}

/// Writes the first lengths that have curves over their counts, as far as they fit on a line.
fn write_first_counts(out: &mut dyn Write, counts: &[(u64, u128)]) -> io::Result<()> {
    const LINE_WIDTH: usize = 88;
    let (mut top, mut bottom) = (String::from("  L   "), String::from("  N(L)"));
    for (length, count) in counts {
        let (length, count) = (length.to_string(), count.to_string());
        let width = 2 + length.len().max(count.len());
        if top.len() + width <= LINE_WIDTH {
            top += &format!("{length:>width$}");
            bottom += &format!("{count:>width$}");
        }
    }
    writeln!(out, "  The first lengths that occur:\n{top}\n{bottom}")
}

/// Such as "cyclic of order 2".
pub fn describe_stabiliser(kind: &CurveType) -> String {
    let group: String = match kind.stabiliser() {
        Stabiliser::Finite(1) => "trivial".into(),
        Stabiliser::Finite(order) => format!("cyclic of order {order}"),
        Stabiliser::Twist(1) => "the powers of a twist".into(),
        Stabiliser::Twist(_) => "the powers of a twist, and −I".into(),
        Stabiliser::Whole => "the whole group".into(),
    };
    if kind.convention().allows_mirror() { group + ", within SL₂(ℤ)" } else { group }
}

#[derive(Serialize)]
pub(crate) struct StabiliserKeys {
    pub(crate) order: u8,
    pub(crate) twist: bool,
}

impl StabiliserKeys {
    /// `None` for the whole group.
    pub(crate) fn of(stabiliser: Stabiliser) -> Option<Self> {
        Some(Self { order: stabiliser.order()?, twist: matches!(stabiliser, Stabiliser::Twist(_)) })
    }
}

pub(crate) fn formula_keys(formula: &Formula) -> impl Serialize {
    object! {
        terms: List::of(formula.terms().iter().map(|term| object! {
            coefficient: term.coefficient(),
            p: term.p(),
            q: term.q(),
            shift: term.shift(),
        })),
        rays: List::of(formula.rays().iter().map(|ray| object! {
            coefficient: ray.coefficient(),
            start: ray.start(),
            step: ray.step(),
        })),
        points: List::of(formula.points().iter().map(|point| object! {
            coefficient: point.coefficient(),
            length: point.length(),
        })),
        threshold: formula.threshold(),
        period_table: formula.period_table(),
        euler_threshold: formula.euler_threshold(),
        growth: Text(formula.growth()),
    }
}

/// Writes the cells from `formula` to `growth_decimal`.
pub(crate) fn formula_cells(record: &mut Record<'_>, formula: &Formula) -> io::Result<()> {
    let growth = formula.growth();
    record.cell(Notation::Text.sum(formula, Basis::Weighted))?;
    record.cell(formula.threshold())?;
    record.optional(formula.euler_threshold())?;
    record.cell(growth.to_string())?;
    record.cell(decimal(&growth))
}

impl View for TypeFormula {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "Curves of length L in {}:\n", self.name())?;
        if write_equations(out, &self.formula)? {
            writeln!(out, "  For a word with large exponents, `family` gives a shorter one.")?;
        }
        let Some(form) = totient_form(self) else { return Ok(()) };
        writeln!(out)?;
        form.write_parts(out)?;
        writeln!(out, "\n  {}", LEGEND.replace('\n', "\n  "))
    }

    fn json(&self) -> impl Serialize {
        object! {
            curve: Text(self.subject.printed(self.kind.convention())),
            canonical: Text(self.kind.canonical()),
            min_length: self.kind.canonical().len(),
            stabiliser: StabiliserKeys::of(self.kind.stabiliser()),
            #[serde(flatten)] formula: formula_keys(&self.formula),
            #[serde(flatten)]
            totients: self.totients.as_deref().map(|form| totient_form_keys(form, true)),
        }
    }
}

impl Row for TypeFormula {
    const COLUMNS: &[&str] = &[
        "curve",
        "canonical",
        "min_length",
        "formula",
        "threshold",
        "euler_threshold",
        "growth",
        "growth_decimal",
    ];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.subject.printed(self.kind.convention()))?;
        record.cell(self.kind.canonical())?;
        record.cell(self.kind.canonical().len())?;
        formula_cells(record, &self.formula)?;
        totient_form(self).map_or(Ok(()), |form| form.cells(record))
    }
}
