//! The totient form: a totient part, a sawtooth part and a periodic part.

mod json;

use std::fmt;
use std::io::{self, Write};

use counting::closed_form::{self, Factor, Summand};
use counting::{BigRational, Formula, Sawtooth, Term, Totient, TotientForm};
use num_bigint::Sign;

pub(crate) use self::json::{WitnessKeys, totient_form_keys};
use questions::{Reason, TypeFormula};

use crate::growth::decimal;
use crate::notation::{Extent, Notation, Piece, lines};
use crate::{Record, latex};

/// The columns that a totient form adds to a table.
const TOTIENT_COLUMNS: &[&str] = &["totients", "sawtooth", "periodic", "totient_sum"];

/// The columns of a table, with those of the totient form if its rows have one.
pub fn columns(own: &[&'static str], with_totients: bool) -> Vec<&'static str> {
    [own, if with_totients { TOTIENT_COLUMNS } else { &[] }].concat()
}

/// What the parts of the form are, for text that shows it.
pub(crate) const LEGEND: &str = "\
The three parts are unique. φ is Euler's function, and ψ[a/q](n) = Σ μ(d)·((a·n/(dq))) over
d | n is the Möbius inversion of a sawtooth. Both are 0 off the positive integers.";

/// A totient form, with the formula that it was made from.
#[derive(Clone, Copy)]
pub struct Form<'a> {
    /// The form.
    pub form: &'a TotientForm,
    /// The formula, whose periodic correction is the form's periodic part.
    pub formula: &'a Formula,
}

/// One of the three parts.
#[derive(Clone, Copy)]
pub enum Part {
    /// The multiples of Euler's φ.
    Totient,
    /// The multiples of ψ.
    Sawtooth,
    /// The periodic function.
    Periodic,
}

/// A rational multiple of a function of L.
struct Multiple {
    coefficient: BigRational,
    /// The function as text. The constant 1 is blank.
    function: String,
}

/// Euler's φ at (L − `shift`)/`divisor`, as text.
fn euler_phi(shift: u64, divisor: u64) -> String {
    let term = Term::new(1, divisor, divisor, shift).expect("both come from a term");
    Factor::EulerPhi(term).to_string()
}

impl Multiple {
    fn of_totient(totient: &Totient) -> Self {
        let function = euler_phi(totient.shift(), totient.divisor());
        Self { coefficient: totient.coefficient().clone(), function }
    }

    fn of_sawtooth(tooth: &Sawtooth) -> Self {
        let psi = format!("ψ[{}/{}]", tooth.numerator(), tooth.denominator());
        Self {
            coefficient: BigRational::from_integer(tooth.coefficient().into()),
            function: euler_phi(tooth.shift(), tooth.divisor()).replace('φ', &psi),
        }
    }

    fn of_correction(Summand { coefficient, factor }: Summand) -> Self {
        let function = if let Factor::One = factor { String::new() } else { factor.to_string() };
        Self { coefficient: BigRational::from_integer(coefficient.into()), function }
    }

    fn written(&self, extent: Extent, is_first: bool) -> String {
        let sign = match (self.coefficient.numer().sign(), is_first) {
            (Sign::Minus, _) => "− ",
            (_, true) => "",
            (_, false) => "+ ",
        };
        match (size(&self.coefficient, extent), &*self.function) {
            (size, "") => format!("{sign}{size}"),
            (size, function) if size == "1" => format!("{sign}{function}"),
            (size, function) => format!("{sign}{size} {function}"),
        }
    }
}

/// A coefficient without its sign. A summary rounds a long fraction.
fn size(coefficient: &BigRational, extent: Extent) -> String {
    const SHORT_BITS: u64 = 64;
    let (numerator, denominator) = (coefficient.numer().magnitude(), coefficient.denom());
    if coefficient.is_integer() {
        numerator.to_string()
    } else if extent == Extent::Summary && denominator.bits() > SHORT_BITS {
        format!("(≈ {})", decimal(coefficient))
    } else {
        format!("({numerator}/{denominator})")
    }
}

/// A form for math mode in a notebook, as a summary if it is long. It is made from the text that the
/// form prints as, which is all that a stored form has.
pub fn inline(text: &str) -> Option<String> {
    let (sum, threshold) = text.rsplit_once(" for L ≥ ")?;
    let sum = sum.replace(" + ", "\n+ ").replace(" − ", "\n− ");
    let shortened = |summand: &str| {
        let (sign, rest) = summand.split_once('(')?;
        let (numerator, denominator, function) = latex::fraction(rest)?;
        let coefficient = BigRational::new_raw(numerator.parse().ok()?, denominator.parse().ok()?);
        Some(format!("{sign}{}{function}", size(&coefficient, Extent::Summary)))
    };
    let summands = Extent::Summary.of(Vec::from_iter(sum.lines()).into_iter(), "summands");
    let pieces = Notation::Latex.pieces_of(summands, |summand, _| {
        Notation::Latex.typeset(shortened(summand).unwrap_or(summand.into()))
    });
    Some(latex::for_notebook("N(L)", vec![latex::holding_from(pieces, threshold.parse().ok()?)]))
}

impl<'a> Form<'a> {
    fn multiples(self, part: Part) -> Box<dyn ExactSizeIterator<Item = Multiple> + 'a> {
        match part {
            Part::Totient => Box::new(self.form.totients().iter().map(Multiple::of_totient)),
            Part::Sawtooth => Box::new(self.form.sawteeth().iter().map(Multiple::of_sawtooth)),
            Part::Periodic if self.form.periodic_witness().is_none() => {
                Box::new(std::iter::empty())
            }
            Part::Periodic => Box::new(
                closed_form::correction(self.formula).into_iter().map(Multiple::of_correction),
            ),
        }
    }

    /// The sum of some parts, which is `0` if they are empty.
    fn sum_of(
        self,
        parts: &'a [Part],
        notation: Notation,
        extent: Extent,
    ) -> impl Iterator<Item = Piece> {
        let items = parts.iter().flat_map(move |&part| extent.of(self.multiples(part), "summands"));
        let pieces = notation.pieces_of(items, move |multiple, is_first| {
            notation.typeset(multiple.written(extent, is_first))
        });
        let is_zero = parts.iter().all(|&part| self.multiples(part).len() == 0);
        pieces.chain(is_zero.then(|| notation.typeset("0".into())))
    }

    pub(crate) fn pieces(self, notation: Notation, extent: Extent) -> impl Iterator<Item = Piece> {
        self.sum_of(&[Part::Totient, Part::Sawtooth, Part::Periodic], notation, extent)
    }

    /// The summands of one part, with their signs.
    pub fn summands_of(self, part: Part, notation: Notation, extent: Extent) -> Vec<String> {
        self.sum_of(&[part], notation, extent).map(|piece| piece.text).collect()
    }

    /// The totient part alone, on one line.
    pub fn totient_part(self, notation: Notation) -> impl fmt::Display {
        TotientPart { form: self, notation }
    }

    /// Why no combination of totients alone gives the function. There is no reason if one does.
    pub fn reasons(self) -> Vec<String> {
        Reason::against_totients(self.form).iter().map(reason).collect()
    }

    /// Writes each part on lines of its own, and what follows for a formula in totients alone.
    pub(crate) fn write_parts(self, out: &mut dyn Write) -> io::Result<()> {
        const LINE_WIDTH: usize = 72;
        writeln!(out, "  For L ≥ {}, N(L) is the sum of three parts:", self.form.threshold())?;
        let parts: [(&str, &[Part]); 3] = [
            ("totient", &[Part::Totient]),
            ("sawtooth", &[Part::Sawtooth]),
            ("periodic", &[Part::Periodic]),
        ];
        for (name, part) in parts {
            let pieces = self.sum_of(part, Notation::Text, Extent::Summary);
            for (index, line) in lines(pieces, LINE_WIDTH).enumerate() {
                writeln!(out, "    {:10}{line}", if index == 0 { name } else { "" })?;
            }
        }
        let reasons = self.reasons();
        if reasons.is_empty() {
            return write!(out, "  So it is a combination of totients alone.");
        }
        write!(
            out,
            "  So no combination of totients alone gives it:\n    {}.",
            reasons.join(";\n    ")
        )
    }

    /// Writes the cells of the totient form's columns. The first is the totient part.
    pub(crate) fn cells(self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.totient_part(Notation::Text))?;
        record.cell(self.form.sawtooth_witness().is_some())?;
        record.cell(self.form.periodic_witness().is_some())?;
        record.cell(self.form.is_totient_sum())
    }
}

struct TotientPart<'a> {
    form: Form<'a>,
    notation: Notation,
}

impl fmt::Display for TotientPart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = self.form.sum_of(&[Part::Totient], self.notation, Extent::Whole);
        for (index, piece) in pieces.enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { " " }, piece.text)?;
        }
        Ok(())
    }
}

pub(crate) fn totient_form(answer: &TypeFormula) -> Option<Form<'_>> {
    Some(Form { form: answer.totients.as_ref()?, formula: &answer.formula })
}

/// A number with a true minus sign.
pub fn signed(number: &BigRational) -> String {
    number.to_string().replace('-', "−")
}

/// A reason as a clause that a reader can check against the form.
pub fn reason(reason: &Reason) -> String {
    // Only a guess can add to the length.
    let phi = |shift: i128, divisor| {
        let size = u64::try_from(shift.unsigned_abs()).expect("a shift is that of a term");
        euler_phi(size, divisor).replace('−', if shift < 0 { "+" } else { "−" })
    };
    match *reason {
        Reason::Totient { shift, divisor } => {
            format!("the coefficient of {} is not 0", phi(shift, divisor))
        }
        Reason::Sawtooth { shift, .. } => {
            let argument = phi(shift, 1).replace(['φ', '(', ')'], "");
            format!("the terms with ψ in {argument} do not add up to 0")
        }
        Reason::Periodic { length, ref value } => {
            format!("the periodic part is {} at L = {length}", signed(value))
        }
    }
}
