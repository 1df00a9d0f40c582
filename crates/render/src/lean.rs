//! Formulas as theorems, in one file that Lean checks with nothing else.
//!
//! The file has the trusted definitions, then the claims, then the proof of the checker, and last a
//! theorem for each claim. The claims come before the proof, so nothing in it can change their meaning.

use std::io::{self, Write};

use counting::closed_form::{self, Factor, Summand};
use counting::freegroup::Orientation;
use counting::{Formula, Term};
use questions::{Error, TypeFormula, memory};

use crate::notation::{Piece, corrected_euler_from, lines};
use crate::{Format, Sink};

/// Where a file gets the definitions and the checker from.
#[derive(Clone, Copy, PartialEq)]
pub enum Library {
    /// It holds them.
    Included,
    /// It imports them from the Lake project.
    Imported,
}

const OPTIONS: &str = "\
-- Long words and long formulas need more room than Lean gives by default.
set_option maxRecDepth 1000000
set_option maxHeartbeats 0
set_option synthInstance.maxSize 1000000
set_option synthInstance.maxHeartbeats 0
";

/// The comment that opens a file, with `@END@` for the number of the last line that must be read.
const INTRODUCTION: &str = include_str!("introduction.lean.in");

/// Writes a whole file round what `claims` writes, which is to call [`claim`] for each curve.
///
/// # Errors
/// If `claims` or the stream fails, or the claims do not fit in memory.
pub fn file<T>(
    out: &mut dyn Write,
    library: Library,
    claims: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut held = memory::Buffer::default();
    let outcome = claims(&mut held)?;
    let held = String::from_utf8(held.0).expect("every view writes UTF-8");
    memory::require(held.lines().count(), memory::Unit::Item)?;
    let is_theorem = |line: &&str| line.starts_with("theorem ");
    let claims = || OPTIONS.lines().chain(held.lines().filter(|line| !is_theorem(line)));
    let theorems = Vec::from_iter(held.lines().filter(is_theorem));
    if theorems.is_empty() {
        return Ok(outcome);
    }
    let mut text: Vec<&str> = Vec::new();
    if library == Library::Included {
        text.append(&mut lean::statement());
        text.extend(claims());
        let last_to_read = INTRODUCTION.lines().count() + 1 + text.len();
        writeln!(out, "{}", INTRODUCTION.replace("@END@", &last_to_read.to_string()))?;
        text.extend(["", "-- The proof begins here. Lean checks it, so it need not be read.", ""]);
        text.append(&mut lean::proof());
        text.push("-- The proof of the checker ends here. Read the rest.");
    } else {
        text.extend(["import Curvecount.Export", ""].into_iter().chain(claims()));
    }
    text.iter().chain([&""]).chain(&theorems).try_for_each(|line| writeln!(out, "{line}"))?;
    write_ending(out, &theorems)?;
    Ok(outcome)
}

/// Joins numbered theorems into the one that is called `count`, and has Lean vouch for that.
fn write_ending(out: &mut dyn Write, theorems: &[&str]) -> io::Result<()> {
    let numbers = theorems.iter().filter_map(|line| line.split(' ').nth(1)?.strip_prefix("count"));
    let numbers = Vec::from_iter(numbers);
    let each = |name: &str, separator: &str| {
        Vec::from_iter(numbers.iter().map(|number| format!("{name}{number}"))).join(separator)
    };
    let (claims, proofs) = (each("claim", " ∧ "), each("count", ", "));
    let mut write_line = |text: String| {
        write_filled(out, "", text.split(' ').map(String::from))?;
        writeln!(out)
    };
    match numbers[..] {
        [""] => {}
        [_] => write_line(format!("\ntheorem count : {claims} := {proofs}"))?,
        _ => write_line(format!("\ntheorem count : {claims} := ⟨{proofs}⟩"))?,
    }
    write_line("\n-- This would fail if the proof had slipped a hypothesis into `count`.".into())?;
    write_line(format!("example : {claims} := @count"))?;
    writeln!(out, "\n#print axioms count")
}

/// The whole file for one curve.
///
/// # Errors
/// As for [`file()`].
pub fn alone(out: &mut dyn Write, answer: &TypeFormula) -> Result<(), Error> {
    file(out, Library::Included, |out| Ok(claim(&mut Sink::new(out, Format::Lean), answer)?))
}

/// Writes what is claimed of one curve, and on a line of its own the theorem that proves it. One of
/// many is numbered by its line of the input.
///
/// # Errors
/// If the stream fails.
pub fn claim(sink: &mut Sink<'_>, answer: &TypeFormula) -> io::Result<()> {
    let (formula, convention) = (&*answer.formula, answer.kind.convention());
    let number = sink.origin.map_or(String::new(), |origin| format!("_{}", origin.line));
    let out = &mut *sink.out;
    writeln!(out, "\nopen Curvecount Curvecount.Notation in")?;
    writeln!(out, "/-- `N L` is the number of curves of length `L` in {}. -/", answer.name())?;
    writeln!(out, "def claim{number} : Prop := ∃ N : Nat → Int,")?;

    let oriented = convention.orientation() == Orientation::Oriented;
    let flags = format!("(oriented := {oriented}) (mirror := {})", convention.allows_mirror());
    let mut words = String::new();
    for word in answer.subject.words() {
        words += if words.is_empty() { "[[" } else { "], [" };
        for (place, letter) in word.chars().enumerate() {
            words += if place == 0 { "" } else { ", " };
            words.push(letter);
        }
    }
    words += "]]";
    write_filled(out, &format!("  Counts N {flags} "), words.split(' ').map(String::from))?;

    let terms = formula.terms().iter().map(Summand::phi).map(factor);
    let rays = formula
        .rays()
        .iter()
        .map(|ray| (ray.coefficient(), format!("[L ∈ {} + {}ℕ]", ray.start(), ray.step())));
    let points = formula.points().iter();
    let points = points.map(|point| (point.coefficient(), format!("[L = {}]", point.length())));
    write_equation(out, "∀ L,", terms.chain(rays).chain(points))?;
    write_displayed(out, formula, formula.threshold(), Summand::phi)?;
    let euler_from = corrected_euler_from(formula);
    if let Some(threshold) = euler_from {
        write_displayed(out, formula, threshold, Summand::euler_phi)?;
    }
    let lemma = if euler_from.is_some() { "certify_euler" } else { "certify" };
    writeln!(
        out,
        "\ntheorem count{number} : claim{number} := Curvecount.{lemma} (by decide +kernel)"
    )
}

/// A summand's coefficient, and its factor in the notation of `Statement.lean`. The factor 1 is blank.
fn factor(Summand { coefficient, factor }: Summand) -> (i64, String) {
    let text = match factor {
        Factor::One => String::new(),
        Factor::Table(_) => factor.to_string().replace('−', "-"),
        _ => factor.to_string().replace('−', " - "),
    };
    (coefficient, text)
}

/// Adds the claim that the formula, as text displays it, holds from its threshold and no earlier.
fn write_displayed(
    out: &mut dyn Write,
    formula: &Formula,
    threshold: u64,
    summand_of: fn(&Term) -> Summand,
) -> io::Result<()> {
    let summands = formula.terms().iter().map(summand_of).chain(closed_form::correction(formula));
    write_equation(out, &format!("Threshold {threshold} fun L =>"), summands.map(factor))
}

/// Adds a claim about N to those before it.
fn write_equation(
    out: &mut dyn Write,
    lengths: &str,
    summands: impl Iterator<Item = (i64, String)>,
) -> io::Result<()> {
    let pieces = summands.enumerate().map(|(index, (coefficient, factor))| {
        let sign = match (coefficient < 0, index) {
            (true, 0) => "-",
            (false, 0) => "",
            (true, _) => "- ",
            (false, _) => "+ ",
        };
        match (coefficient.unsigned_abs(), &*factor) {
            (size, "") => format!("{sign}{size}"),
            (1, _) => format!("{sign}{factor}"),
            (size, _) => format!("{sign}{size} * {factor}"),
        }
    });
    writeln!(out, " ∧")?;
    write_filled(out, &format!("  ({lengths} N L = "), pieces)?;
    write!(out, ")")
}

/// Writes `opening`, and then some pieces on as many lines as they need.
fn write_filled(
    out: &mut dyn Write,
    opening: &str,
    pieces: impl Iterator<Item = String>,
) -> io::Result<()> {
    const WIDTH: usize = 92;
    let mut opening = Some(opening);
    let pieces = pieces.map(|piece| {
        let text = format!("{}{piece}", opening.take().unwrap_or_default());
        Piece { width: text.chars().count(), text }
    });
    for (index, line) in lines(pieces, WIDTH).enumerate() {
        write!(out, "{}{line}", if index == 0 { "" } else { "\n    " })?;
    }
    Ok(())
}
