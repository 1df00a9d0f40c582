//! The short answers: a curve, a comparison, a factorisation, a push and a verdict.

use std::fmt;

use counting::sl2z::{Factorisation, MappingClass, Matrix};
use counting::stability::Spelling;
use counting::{Convention, Multicurve, Verdict};

use crate::info::class_text;
use crate::json::{List, Text, object, serialise};
use crate::subject::remark;
use crate::{Row, Subject, cell, counted};

/// A curve that is a result, in full.
pub struct Spelled<'a>(pub &'a Multicurve);

impl fmt::Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

serialise!(Spelled<'_>, |view| object!(curve: Text(view.0), length: view.0.len()));

/// Whether two curves have one type.
pub struct Same<'a> {
    /// The two curves.
    pub subjects: [&'a Subject; 2],
    /// The convention.
    pub convention: Convention,
    /// A class that carries the first to the second.
    pub witness: Option<MappingClass>,
}

impl fmt::Display for Same<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([first, second], remark) = (self.subjects, remark(self.convention));
        match self.witness.map(class_text) {
            Some(class) => write!(f, "yes: {class} carries {first} to {second}{remark}"),
            None => write!(f, "no: {first} and {second} have different types{remark}"),
        }
    }
}

serialise!(
    Same<'_>,
    |view| object!(same: view.witness.is_some(), matrix: view.witness.map(MappingClass::rows))
);

/// A matrix with its factorisation.
pub struct Factors(pub Matrix, pub Factorisation);

impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.0, self.1)
    }
}

serialise!(Factors, |view| object!(
    matrix: view.0.rows(),
    rotation: view.1.rotation(),
    positive: List(|| view.1.positive().iter().map(|&(twist, n)| object!(generator: Text(twist), power: n))),
    epsilon: view.1.epsilon(),
));

/// An admissible form of a curve.
pub struct Pushed<'a> {
    /// The curve.
    pub subject: &'a Subject,
    /// The form.
    pub form: Spelling,
    /// Whether the curve is stable.
    pub stable: bool,
}

impl fmt::Display for Pushed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n  admissible form  {}", self.subject, self.form)?;
        writeln!(f, "  its complexity   {}", self.form.complexity())?;
        write!(f, "  stable           {}", if self.stable { "yes" } else { "no" })
    }
}

serialise!(Pushed<'_>, |view| object!(
    curve: Text(view.subject.unoriented()),
    admissible: Text(&view.form),
    complexity: view.form.complexity(),
    stable: view.stable,
));

/// The outcome of checking a curve's formula.
pub struct Verified<'a> {
    /// The curve.
    pub subject: &'a Subject,
    /// The convention.
    pub convention: Convention,
    /// The outcome.
    pub verdict: Verdict,
}

impl fmt::Display for Verified<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { subject, convention, verdict } = self;
        write!(f, "{subject}{}: ", remark(*convention))?;
        if let Some(disagreement) = verdict.disagreement() {
            return write!(f, "DISAGREEMENT: {disagreement}");
        }
        let (to, threshold) = (verdict.checked_to(), verdict.threshold());
        writeln!(f, "both engines and enumeration agree")?;
        write!(f, "  checked at every length to {to} ({}), ", counted(verdict.curves(), "curve"))?;
        let reach = if to < threshold { "short of" } else { "which covers" };
        write!(f, "{reach} the threshold {threshold}")
    }
}

serialise!(Verified<'_>, |view| object!(
    curve: Text(view.subject.printed(view.convention)),
    agree: view.verdict.disagreement().is_none(),
    checked_to: view.verdict.checked_to(),
    threshold: view.verdict.threshold(),
    curves: view.verdict.curves(),
    disagreement: view.verdict.disagreement().map(Text),
));

impl Row for Verified<'_> {
    const COLUMNS: &'static [&'static str] = &["curve", "agree", "checked_to", "disagreement"];

    fn cells(&self) -> Vec<String> {
        let (curve, disagreement) =
            (self.subject.printed(self.convention), self.verdict.disagreement());
        let agree = disagreement.is_none().to_string();
        vec![curve.to_string(), agree, self.verdict.checked_to().to_string(), cell(disagreement)]
    }
}
