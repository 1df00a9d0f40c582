//! A curve's trace: its Fricke polynomial, or its value on one torus.

use std::fmt::Write as _;
use std::io::{self, Write};

use num_bigint::Sign;
use questions::geodesics::{Fricke, Polynomial, Surd, Term, Traced};
use serde::Serialize;

use crate::json::{Integer, List, Text, object};
use crate::wording::ascii_name;
use crate::{Format, Record, Row, Sink, View, latex};

/// Names the curve of a trace that is one of many.
fn label(sink: &mut Sink<'_>) -> io::Result<()> {
    match (sink.format(), sink.origin.map(|origin| origin.subject.to_string())) {
        (Format::Latex, Some(name)) => sink.line(format_args!("{}:", latex::label(&name))),
        (Format::Gp, Some(name)) => write!(sink.out, "/* {} */ ", ascii_name(&name)),
        _ => sink.name_curve(),
    }
}

/// Writes a Fricke polynomial. For PARI/GP it is one expression in x, y and z.
///
/// # Errors
/// If the stream fails.
pub fn fricke(sink: &mut Sink<'_>, answer: &Fricke) -> io::Result<()> {
    /// PARI/GP reads a sum by recursion, and keeps every partial sum on its stack.
    const LONGEST_SUM: usize = 100;
    let polynomial = &answer.polynomial;
    label(sink)?;
    match sink.format() {
        Format::Latex => {
            let name = ascii_name(&answer.subject.to_string());
            sink.caption(format_args!(
                "% The trace of {name}, where x = tr a, y = tr b and z = tr ab."
            ))?;
            // A line of this many terms is never too long.
            const SHORT: usize = 6;
            let is_long = polynomial.terms().len() > SHORT || answer.subject.curve().len() > 50;
            running_text(sink, is_long, |sink| {
                sink.line("$")?;
                latex_terms(polynomial).try_for_each(|term| sink.line(breakable(&term)))?;
                sink.line("$")
            })
        }
        Format::Gp if polynomial.terms().len() > LONGEST_SUM => nested_for_gp(sink, polynomial),
        _ => sink.row(answer),
    }
}

/// Writes mathematics that TeX breaks into lines by itself. It cannot make such lines equally long, so
/// long mathematics is set with a ragged edge.
fn running_text(
    sink: &mut Sink<'_>,
    is_long: bool,
    write: impl FnOnce(&mut Sink<'_>) -> io::Result<()>,
) -> io::Result<()> {
    if is_long {
        sink.line("\\begin{flushleft}")?;
    }
    write(sink)?;
    if is_long {
        sink.line("\\end{flushleft}")?;
    }
    sink.end_paragraph()
}

/// Mathematics in which a line may end within a long number, if it can end nowhere else.
fn breakable(latex: &str) -> String {
    const DIGITS_TOGETHER: usize = 25;
    let (mut text, mut digits) = (String::new(), 0);
    for character in latex.chars() {
        digits = if character.is_ascii_digit() { digits + 1 } else { 0 };
        if digits > DIGITS_TOGETHER {
            (text, digits) = (text + "\\penalty9000\n", 1);
        }
        text.push(character);
    }
    text
}

/// A number as it is printed in a book, such as `3√2/2`.
pub fn with_root_sign(number: &Surd) -> String {
    let (coefficient, radicand) = (number.coefficient(), number.radicand());
    if radicand.bits() == 1 {
        return coefficient.to_string();
    }
    let sign = if coefficient.numer().sign() == Sign::Minus { "-" } else { "" };
    let above = coefficient.numer().magnitude();
    let factor = if above.bits() > 1 { above.to_string() } else { String::new() };
    let below =
        if coefficient.is_integer() { String::new() } else { format!("/{}", coefficient.denom()) };
    format!("{sign}{factor}√{radicand}{below}")
}

/// Writes a polynomial as PARI/GP holds it: by powers of x, each with its powers of y, and so on.
/// Reading that takes little more of the stack than the result does.
fn nested_for_gp(sink: &mut Sink<'_>, polynomial: &Polynomial) -> io::Result<()> {
    const DEFAULT_STACK_MEGABYTES: usize = 8;
    let mut terms = Vec::from_iter(polynomial.terms());
    terms.sort_unstable_by_key(|term| term.exponents());
    let text = nested(&terms, 0);
    // Each coefficient takes a few words, even if it is 0, and is copied once at each level. This is
    // about half as much again as the largest need that was measured.
    let megabytes = (2 * text.len() + 64 * text.matches(',').count()) >> 17;
    if megabytes > DEFAULT_STACK_MEGABYTES / 2 {
        let stack = DEFAULT_STACK_MEGABYTES + megabytes;
        write!(sink.out, "/* This polynomial needs a large stack: start with gp -s {stack}M */ ")?;
    }
    // A quoted name is the variable itself. The reader may have given x, y and z values.
    sink.line(format_args!("substvec({text},['x,'y,'z],[x,y,z])"))
}

/// Some sorted terms that agree in the variables before the one with this number.
fn nested(terms: &[&Term], variable: usize) -> String {
    let Some(name) = ['x', 'y', 'z'].get(variable) else {
        return terms[0].coefficient().to_string();
    };
    let power = |term: &Term| term.exponents()[variable] as usize;
    let mut coefficients = Vec::new();
    for same_power in terms.chunk_by(|one, next| power(one) == power(next)) {
        coefficients.resize(power(same_power[0]), String::from("0"));
        coefficients.push(nested(same_power, variable + 1));
    }
    format!("Polrev([{}],'{name})", coefficients.join(","))
}

/// Each term with its sign, which the first has only if it is negative.
pub fn latex_terms(polynomial: &Polynomial) -> impl Iterator<Item = String> {
    polynomial.terms().iter().enumerate().map(|(place, term)| {
        let (coefficient, exponents) = (term.coefficient(), term.exponents());
        let mut text = String::from(match (coefficient.sign(), place) {
            (Sign::Minus, _) => "- ",
            (_, 0) => "",
            _ => "+ ",
        });
        if coefficient.bits() > 1 || exponents == [0; 3] {
            text += &coefficient.magnitude().to_string();
        }
        for (variable, exponent) in ['x', 'y', 'z'].into_iter().zip(exponents) {
            match exponent {
                0 => {}
                1 => text.push(variable),
                _ => write!(text, "{variable}^{{{exponent}}}").expect("a string takes any text"),
            }
        }
        text
    })
}

impl View for Fricke {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}", self.polynomial)
    }

    fn json(&self) -> impl Serialize {
        let terms = self.polynomial.terms().iter().map(|term| {
            let [x, y, z] = term.exponents();
            object! { coefficient: Integer(term.coefficient()), x, y, z }
        });
        object! { polynomial: List::of(terms) }
    }
}

impl Row for Fricke {
    const COLUMNS: &[&str] = &["polynomial"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        // A polynomial may begin with a minus sign, which a spreadsheet would take for a formula's.
        record.users_text(&self.polynomial.to_string())
    }
}

/// Writes a trace with its length. For PARI/GP they are a vector.
///
/// # Errors
/// If the stream fails.
pub fn traced(sink: &mut Sink<'_>, answer: &Traced) -> io::Result<()> {
    let Traced { trace, length } = answer;
    label(sink)?;
    match sink.format() {
        Format::Text if sink.origin.is_some() => sink.line(format_args!("{trace} {length}")),
        Format::Gp => sink.line(format_args!("[{trace}, {length}]")),
        Format::Latex => {
            let length = match length.split_once('e') {
                Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
                None => length.clone(),
            };
            /// The most characters of a trace that leave room for its length on the line.
            const SHORT: usize = 30;
            let trace = breakable(&latex::mathematics(&with_root_sign(trace)));
            running_text(sink, trace.len() > SHORT, |sink| {
                sink.line(format_args!(
                    "$\\operatorname{{tr}} = {trace}$, $\\ell \\approx {length}$"
                ))
            })
        }
        _ => sink.row(answer),
    }
}

impl View for Traced {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "trace              {}\nhyperbolic length  {}", self.trace, self.length)
    }

    fn json(&self) -> impl Serialize {
        object! { trace: Text(&self.trace), hyperbolic_length: &self.length }
    }
}

impl Row for Traced {
    const COLUMNS: &[&str] = &["trace", "hyperbolic_length"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(&self.trace)?;
        record.cell(&self.length)
    }
}
