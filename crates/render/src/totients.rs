//! The totient form: a totient part, a sawtooth part and a periodic part.

mod json;

use std::fmt;
use std::io::{self, Write};

use counting::closed_form::{self, Factor};
use counting::{BigRational, Formula, Sawtooth, Term, Totient, TotientForm};
use num_bigint::Sign;

pub(crate) use self::json::{WitnessKeys, totient_form_keys};
use questions::{Reason, TypeFormula};

use crate::Record;
use crate::growth::decimal;
use crate::notation::{Extent, Notation, Piece, latex_factor, lines};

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
    factor: Factor,
    /// If the factor is to be ψ\[a/q\] in place of Euler's φ, that a and q.
    sawtooth: Option<(u64, u64)>,
}

fn euler_phi(shift: u64, divisor: u64) -> Factor {
    Factor::EulerPhi(Term::new(1, divisor, divisor, shift).expect("both come from a term"))
}

impl Multiple {
    fn of_totient(totient: &Totient) -> Self {
        let factor = euler_phi(totient.shift(), totient.divisor());
        Self { coefficient: totient.coefficient().clone(), factor, sawtooth: None }
    }

    fn of_sawtooth(tooth: &Sawtooth) -> Self {
        Self {
            coefficient: BigRational::from_integer(tooth.coefficient().into()),
            factor: euler_phi(tooth.shift(), tooth.divisor()),
            sawtooth: Some((tooth.numerator(), tooth.denominator())),
        }
    }

    fn of_correction(summand: closed_form::Summand) -> Self {
        let coefficient = BigRational::from_integer(summand.coefficient.into());
        Self { coefficient, factor: summand.factor, sawtooth: None }
    }

    fn factor(&self, notation: Notation) -> String {
        match (notation, self.sawtooth) {
            (Notation::Text, None) => self.factor.to_string(),
            (Notation::Latex, None) => latex_factor(&self.factor),
            (Notation::Text, Some((a, q))) => {
                self.factor.to_string().replace('φ', &format!("ψ[{a}/{q}]"))
            }
            (Notation::Latex, Some((a, q))) => {
                latex_factor(&self.factor).replace(r"\varphi", &format!(r"\psi_{{{a}/{q}}}"))
            }
        }
    }

    /// The coefficient without its sign. A summary rounds a long fraction.
    fn size(&self, notation: Notation, extent: Extent) -> String {
        const SHORT_BITS: u64 = 64;
        let (numerator, denominator) =
            (self.coefficient.numer().magnitude(), self.coefficient.denom());
        let is_rounded = extent == Extent::Summary && denominator.bits() > SHORT_BITS;
        match notation {
            _ if self.coefficient.is_integer() => numerator.to_string(),
            Notation::Text if is_rounded => format!("(≈ {})", decimal(&self.coefficient)),
            Notation::Latex if is_rounded => {
                format!(r"({{\approx}}\, {})", decimal(&self.coefficient))
            }
            Notation::Text => format!("({numerator}/{denominator})"),
            Notation::Latex => format!(r"\tfrac{{{numerator}}}{{{denominator}}}"),
        }
    }

    fn written(&self, notation: Notation, extent: Extent, is_first: bool) -> String {
        let (minus, space) = if notation == Notation::Text { ("− ", " ") } else { ("- ", r"\,") };
        let sign = match (self.coefficient.numer().sign(), is_first) {
            (Sign::Minus, _) => minus,
            (_, true) => "",
            (_, false) => "+ ",
        };
        match (self.size(notation, extent), &self.factor) {
            (size, Factor::One) => format!("{sign}{size}"),
            (size, _) if size == "1" => format!("{sign}{}", self.factor(notation)),
            (size, _) => format!("{sign}{size}{space}{}", self.factor(notation)),
        }
    }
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
    pub(crate) fn sum_of(
        self,
        parts: &'a [Part],
        notation: Notation,
        extent: Extent,
    ) -> impl Iterator<Item = Piece> {
        enum Item {
            Shown(Multiple),
            LeftOut(usize),
        }
        let items = parts.iter().flat_map(move |&part| {
            let multiples = self.multiples(part);
            let shown = extent.shown_of(multiples.len());
            let left_out = multiples.len() - shown;
            let remark = (left_out > 0).then_some(Item::LeftOut(left_out));
            multiples.take(shown).map(Item::Shown).chain(remark)
        });
        let pieces = items.enumerate().map(move |(index, item)| match item {
            Item::Shown(multiple) => Piece {
                text: multiple.written(notation, extent, index == 0),
                width: multiple.written(Notation::Text, extent, index == 0).chars().count(),
            },
            Item::LeftOut(count) => notation.left_out(count, "summands"),
        });
        let is_zero = parts.iter().all(|&part| self.multiples(part).len() == 0);
        pieces.chain(is_zero.then(|| Piece { text: "0".into(), width: 1 }))
    }

    pub(crate) fn pieces(self, notation: Notation, extent: Extent) -> impl Iterator<Item = Piece> {
        self.sum_of(&[Part::Totient, Part::Sawtooth, Part::Periodic], notation, extent)
    }

    /// The summands of all three parts with their signs, for a view that breaks its own lines.
    pub fn summands(self, notation: Notation, extent: Extent) -> impl Iterator<Item = String> {
        self.pieces(notation, extent).map(|piece| piece.text)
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
    let shifted = |shift: i128| match shift {
        0 => "L".into(),
        _ => format!("L{:+}", -shift).replace('-', "−"),
    };
    match *reason {
        Reason::Totient { shift, divisor } => {
            let argument = match (shift, divisor) {
                (_, 1) => shifted(shift),
                (0, _) => format!("L/{divisor}"),
                _ => format!("({})/{divisor}", shifted(shift)),
            };
            format!("the coefficient of φ({argument}) is not 0")
        }
        Reason::Sawtooth { shift, .. } => {
            format!("the terms with ψ in {} do not add up to 0", shifted(shift))
        }
        Reason::Periodic { length, ref value } => {
            format!("the periodic part is {} at L = {length}", signed(value))
        }
    }
}
