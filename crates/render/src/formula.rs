//! The formula of a type, with what a reader wants beside it.

use std::fmt;

use counting::sl2z::Stabiliser;
use counting::{CurveType, Formula};
use serde::Serialize;

use crate::json::{self, List, Text, object, serialise};
use crate::notation::{Notation, SHOWN, Summand, growth, lines};
use crate::{Row, Subject, abbreviated, cell};

/// A curve with its type and that type's formula.
pub struct TypeFormula<'a> {
    /// The curve.
    pub subject: &'a Subject,
    /// Its type.
    pub kind: &'a CurveType,
    /// The type's formula.
    pub formula: &'a Formula,
}

/// The keys from `terms` to `growth`.
pub(crate) fn keys(formula: &Formula) -> impl Serialize {
    let term = |t: &counting::Term| object!(coefficient: t.coefficient(), p: t.p(), q: t.q(), shift: t.shift());
    let ray =
        |r: &counting::Ray| object!(coefficient: r.coefficient(), start: r.start(), step: r.step());
    let point = |p: &counting::Point| object!(coefficient: p.coefficient(), length: p.length());
    object!(
        terms: List(move || formula.terms().iter().map(term)),
        rays: List(move || formula.rays().iter().map(ray)),
        points: List(move || formula.points().iter().map(point)),
        threshold: formula.threshold(),
        period_table: formula.period_table(),
        euler_threshold: formula.euler_threshold(),
        growth: Text(formula.growth()),
    )
}

/// The cells `formula`, `threshold`, `euler_threshold` and `growth`.
pub(crate) fn cells(formula: &Formula) -> [String; 4] {
    let (sum, threshold) = (Notation::Text.sum(formula, false), formula.threshold().to_string());
    [sum, threshold, cell(formula.euler_threshold()), formula.growth().to_string()]
}

/// `name = …` over as many lines as it needs, and the same in Euler's φ if there is such a form.
/// Returns whether anything was left out.
pub(crate) fn write_equations(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    formula: &Formula,
) -> Result<bool, fmt::Error> {
    let euler = formula.corrected_euler_threshold().filter(|_| !formula.terms().is_empty());
    let (indent, mut cut) = (name.chars().count(), false);
    for (is_euler, threshold) in [(false, Some(formula.threshold())), (true, euler)] {
        let Some(threshold) = threshold else { continue };
        let mut summands = Notation::Text.summands(formula, is_euler, SHOWN);
        cut |= summands.iter().any(|summand| summand.text.contains('…'));
        summands.push(Summand { text: Notation::Text.from(threshold), width: 0 });
        for (i, line) in lines(&summands, 80).iter().enumerate() {
            let lead = if i == 0 && !is_euler { name } else { "" };
            writeln!(f, "  {lead:indent$} {} {line}", if i == 0 { '=' } else { ' ' })?;
        }
    }
    Ok(cut)
}

impl TypeFormula<'_> {
    /// The first lengths that have curves, over their counts.
    fn write_counts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shortest = self.kind.canonical().len() as u64;
        let counts = self.formula.counts(shortest..=shortest + 120).filter(|&(_, count)| count > 0);
        let (mut top, mut bottom) = (String::from("  L   "), String::from("  N(L)"));
        for (length, count) in
            counts.take(12).map(|(length, n)| (length.to_string(), n.to_string()))
        {
            let width = 2 + length.len().max(count.len());
            if top.len() + width <= 88 {
                top += &format!("{length:>width$}");
                bottom += &format!("{count:>width$}");
            }
        }
        writeln!(f, "  The first lengths that occur:\n{top}\n{bottom}")
    }
}

impl fmt::Display for TypeFormula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { subject, kind, formula } = self;
        writeln!(f, "Curves of length L in {}:\n", subject.type_name(kind.convention()))?;
        if write_equations(f, "N(L)", formula)? {
            writeln!(f, "  This is a summary; --format json gives the whole formula.")?;
        }
        writeln!(f)?;
        self.write_counts(f)?;
        writeln!(f, "\n  canonical curve  {}", abbreviated(kind.canonical()))?;
        writeln!(f, "  stabiliser       {}", describe_stabiliser(kind))?;
        match formula.terms() {
            [] => write!(f, "  growth           0, as the orbit is finite"),
            _ => write!(
                f,
                "  growth           {}; the total up to length L is ~ growth · 3L²/π²",
                growth(formula)
            ),
        }
    }
}

pub(crate) fn describe_stabiliser(kind: &CurveType) -> String {
    let group: String = match kind.stabiliser() {
        Stabiliser::Finite(1) => "trivial".into(),
        Stabiliser::Finite(order) => format!("cyclic of order {order}"),
        Stabiliser::Twist(1) => "the powers of a twist".into(),
        Stabiliser::Twist(_) => "the powers of a twist, and −I".into(),
        Stabiliser::Whole => "the whole group".into(),
    };
    if kind.convention().allows_mirror() { group + ", within SL₂(ℤ)" } else { group }
}

serialise!(TypeFormula<'_>, |view| object!(
    curve: Text(view.subject.printed(view.kind.convention())),
    canonical: Text(view.kind.canonical()),
    min_length: view.kind.canonical().len(),
    stabiliser: json::stabiliser(view.kind.stabiliser()),
    ..keys(view.formula)
));

impl Row for TypeFormula<'_> {
    const COLUMNS: &'static [&'static str] =
        &["curve", "canonical", "min_length", "formula", "threshold", "euler_threshold", "growth"];

    fn cells(&self) -> Vec<String> {
        let (curve, canonical) =
            (self.subject.printed(self.kind.convention()), self.kind.canonical());
        let own = [curve.to_string(), canonical.to_string(), canonical.len().to_string()];
        own.into_iter().chain(cells(self.formula)).collect()
    }
}
