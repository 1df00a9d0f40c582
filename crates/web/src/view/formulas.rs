//! Formulas: their forms, their values, their checks, and the comparison of two.

use commands::{compare, count, formula, verify};
use counting::closed_form::{self, Factor};
use counting::freegroup::Orientation;
use questions::{Error, Verdict};
use render::notation::corrected_euler_from;
use render::totients::{Form, Part, reason, signed};
use render::{Basis, Extent, Notation};
use serde::Serialize;
use ts_rs::TS;

use super::shown::{Shown, as_written};
use crate::fields;
use crate::host::Page;
use crate::question::{Question, Remarks};

/// The right side of `N(L) = …` in LaTeX, in pieces between which a line may break.
#[derive(Serialize, TS)]
pub(crate) struct Equation {
    summands: Vec<String>,
    threshold: u64,
    is_summary: bool,
}

impl Equation {
    pub(super) fn weighted(formula: &counting::Formula) -> Self {
        Self::new(formula, Basis::Weighted, formula.threshold())
    }

    fn new(formula: &counting::Formula, basis: Basis, threshold: u64) -> Self {
        let summands: Vec<_> = Notation::Latex.summands(formula, basis, Extent::Summary).collect();
        let is_summary = summands.iter().any(|summand| summand.contains(r"\cdots"));
        Self { summands, threshold, is_summary }
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Formula {
    weighted: Equation,
    // The equation in Euler's φ, if every term allows it.
    euler: Option<Equation>,
    // Which notations for a periodic correction occur, so that the page can explain them.
    has_table: bool,
    has_classes: bool,
    // `None` if there are finitely many curves.
    growth: Option<String>,
}

impl Formula {
    pub(super) fn of(formula: &counting::Formula) -> Self {
        let correction = closed_form::correction(formula);
        let factors = || correction.iter().map(|summand| &summand.factor);
        let in_euler = |threshold| Equation::new(formula, Basis::Euler, threshold);
        Self {
            weighted: Equation::weighted(formula),
            euler: corrected_euler_from(formula).map(in_euler),
            has_table: factors().any(|factor| matches!(factor, Factor::Table(_))),
            has_classes: factors().any(|factor| matches!(factor, Factor::Class(_))),
            growth: (!formula.terms().is_empty()).then(|| growth_equation(formula)),
        }
    }
}

/// Such as `g = \frac{20}{9}`, or a decimal that is marked as rounded if the fraction is long.
fn growth_equation(formula: &counting::Formula) -> String {
    const SHORT_BITS: u64 = 40;
    let value = formula.approximate_growth();
    match (formula.short_growth(SHORT_BITS), format!("{value:.7e}").split_once('e')) {
        (Some(whole), _) if whole.is_integer() => format!("g = {whole}"),
        (Some(ratio), _) => format!(r"g = \tfrac{{{}}}{{{}}}", ratio.numer(), ratio.denom()),
        (_, Some((digits, power))) if value < 0.01 => {
            format!(r"g \approx {digits} \cdot 10^{{{power}}}")
        }
        _ => format!(r"g \approx {value:.8}"),
    }
}

#[derive(Serialize, TS)]
pub(crate) struct TypeFormula {
    name: String,
    oriented: bool,
    mirror: bool,
    formula: Formula,
    first_counts: Vec<(u64, u128)>,
    totients: Option<TotientForm>,
    beyond_lean: Option<String>,
}

/// The summands of each part, and the reasons why totients alone cannot give the count.
#[derive(Serialize, TS)]
struct TotientForm {
    threshold: u64,
    totient: Vec<String>,
    sawtooth: Vec<String>,
    periodic: Vec<String>,
    reasons: Vec<String>,
}

fn totient_form(form: Form<'_>) -> TotientForm {
    let summands = |part| form.summands_of(part, Notation::Latex, Extent::Summary);
    TotientForm {
        threshold: form.form.threshold(),
        totient: summands(Part::Totient),
        sawtooth: summands(Part::Sawtooth),
        periodic: summands(Part::Periodic),
        reasons: form.reasons(),
    }
}

impl Shown for formula::Formula {
    type View = TypeFormula;

    fn view(&self, answer: &Self::Answer, _: u64, _: &Page) -> Result<TypeFormula, Error> {
        let (convention, formula) = (answer.kind.convention(), &*answer.formula);
        Ok(TypeFormula {
            name: answer.subject.to_string(),
            oriented: convention.orientation() == Orientation::Oriented,
            mirror: convention.allows_mirror(),
            formula: Formula::of(formula),
            beyond_lean: answer.beyond_lean(),
            first_counts: questions::first_counts(answer),
            totients: answer.totients.as_ref().map(|form| totient_form(Form { form, formula })),
        })
    }
}

/// As many counts as anyone would scroll through.
const MOST_ROWS: u32 = 1000;

#[derive(Serialize, TS)]
pub(crate) struct CountTable {
    is_cumulative: bool,
    rows: Vec<(u64, u128)>,
    has_more: bool,
}

impl Shown for count::Count {
    type View = CountTable;

    fn fill_in(question: &mut Question, remarks: &mut Remarks) -> Result<(), Error> {
        fields::choose(question, remarks, "lengths", fields::lengths_to_plot)
    }

    fn prepare(counts: &mut Self::Answer, host: &Page) -> Result<(), Error> {
        counts.find_first(MOST_ROWS, host)
    }

    /// Each line has its length as well as its count.
    fn least_bytes(&self, counts: &Self::Answer) -> u64 {
        counts.least_bytes().saturating_mul(2)
    }

    fn view(&self, counts: &Self::Answer, _: u64, host: &Page) -> Result<CountTable, Error> {
        let mut rest = counts.clone();
        let rows = rest.take(MOST_ROWS, host)?;
        Ok(CountTable { is_cumulative: self.cumulative, rows, has_more: !rest.is_empty() })
    }
}

/// Where two counts first differ, and from where they agree or else why they never do.
#[derive(Serialize, TS)]
pub(crate) struct Compared {
    holds: bool,
    first_difference: Option<(u64, [String; 2])>,
    agree_from: Option<u64>,
    reason: Option<String>,
}

impl Shown for compare::Compare {
    type View = Compared;

    fn view(&self, answer: &Self::Answer, _: u64, _: &Page) -> Result<Compared, Error> {
        let Verdict { first_difference, agree_from, .. } = &answer.verdict;
        let first = first_difference.as_ref();
        Ok(Compared {
            holds: answer.verdict.holds(),
            first_difference: first
                .map(|(length, values)| (*length, values.each_ref().map(signed))),
            agree_from: agree_from.clone().ok(),
            reason: agree_from.as_ref().err().map(reason),
        })
    }
}

impl Shown for verify::Verify {
    type View = String;

    /// The page has room for all that the certificates say.
    fn view(&self, checks: &Self::Answer, _: u64, _: &Page) -> Result<String, Error> {
        let verify::Checks::All(verified) = checks else { return as_written(self, checks) };
        let (outcome, certified) = (render::verify::outcome(verified), &verified.certified);
        Ok(format!("{}: {outcome}.\n\n{}", certified.subject, certified.report))
    }
}
