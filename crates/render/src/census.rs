//! The views of a census: one row for each self-intersection number, type or length.

mod by_length;

use std::fmt;

use census::{Census, Scope};
use counting::{CurveType, Formula};

pub use self::by_length::ByLength;
use crate::formula::{cells, keys, write_equations};
use crate::json::{object, serialise};
use crate::notation::{Notation, growth};
use crate::subject::remark;
use crate::{Row, Subject, TypeFormula, counted, latex};

/// What a census counts, in words.
pub fn population(census: &Census) -> String {
    let curves = match census.scope() {
        Scope::Primitive => "Primitive essential curves",
        Scope::All => "All curves",
    };
    format!("{curves}{}", remark(census.convention()))
}

/// All the curves with one self-intersection number.
pub struct Total {
    /// That number.
    pub self_intersection: u32,
    /// How many types they have.
    pub types: usize,
    /// How many there are of each length.
    pub formula: Formula,
}

impl Total {
    /// As displayed equations.
    pub fn latex(&self) -> String {
        let (k, types) = (self.self_intersection, counted(self.types, "type"));
        latex::display(&format!("k = {k}: {types}"), &format!("N_{{{k}}}(L)"), &self.formula)
    }
}

impl fmt::Display for Total {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (k, types) = (self.self_intersection, counted(self.types, "type"));
        writeln!(f, "k = {k}: {types}, growth {}", growth(&self.formula))?;
        if write_equations(f, "N(L)", &self.formula)? {
            writeln!(f, "  This is a summary; --format json gives the whole formula.")?;
        }
        Ok(())
    }
}

serialise!(Total, |total| object!(
    self_intersection: total.self_intersection,
    types: total.types,
    ..keys(&total.formula)
));

impl Row for Total {
    const COLUMNS: &'static [&'static str] =
        &["self_intersection", "types", "formula", "threshold", "euler_threshold", "growth"];

    fn cells(&self) -> Vec<String> {
        let own = [self.self_intersection.to_string(), self.types.to_string()];
        own.into_iter().chain(cells(&self.formula)).collect()
    }
}

/// One type of a census.
pub struct Entry {
    self_intersection: u32,
    subject: Subject,
    kind: CurveType,
    formula: Formula,
}

impl Entry {
    /// The heading of the text rows.
    pub const HEADING: &str = " k  canonical curve           N(L)";

    /// A type with this self-intersection number.
    pub fn new(self_intersection: u32, kind: &CurveType) -> Self {
        let subject = Subject::of(kind.canonical().clone());
        Self { self_intersection, subject, kind: kind.clone(), formula: Formula::of(kind) }
    }

    fn view(&self) -> TypeFormula<'_> {
        TypeFormula { subject: &self.subject, kind: &self.kind, formula: &self.formula }
    }

    /// Some types as LaTeX tables.
    pub fn latex(entries: impl Iterator<Item = Self>) -> impl Iterator<Item = String> {
        let row = |entry: Self| {
            let (word, sum) = (
                latex::folded_word(&entry.kind.canonical().to_string()),
                latex::cell(&entry.formula, false),
            );
            vec![
                entry.self_intersection.to_string(),
                word,
                sum,
                entry.formula.threshold().to_string(),
            ]
        };
        let header = ["$k$", r"$\gamma$", "$N(L)$", "$L_0$"].map(String::from);
        latex::tables("rllr", header.into(), entries.map(row))
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, sum) = (self.subject.to_string(), Notation::Text.summary(&self.formula));
        write!(f, "{:2}  {word:24}  {sum}", self.self_intersection)
    }
}

serialise!(Entry, |entry| object!(
    self_intersection: entry.self_intersection,
    filling: entry.kind.is_filling(),
    chiral: entry.kind.is_chiral(),
    ..entry.view()
));

impl Row for Entry {
    const COLUMNS: &'static [&'static str] = &[
        "self_intersection",
        "filling",
        "chiral",
        "curve",
        "canonical",
        "min_length",
        "formula",
        "threshold",
        "euler_threshold",
        "growth",
    ];

    fn cells(&self) -> Vec<String> {
        let flags = [self.kind.is_filling(), self.kind.is_chiral()].map(|flag| flag.to_string());
        [self.self_intersection.to_string()]
            .into_iter()
            .chain(flags)
            .chain(self.view().cells())
            .collect()
    }
}
