//! The formula of a family: for people as text and LaTeX, and for programs as JSON and GP.

mod programs;
mod statement;
mod symbols;

use std::io::{self, Write};

use questions::FamilyAnswer;
use serde::Serialize;

pub use self::statement::Statement;
use crate::notation::{Extent, Notation, Piece, lines};
use crate::wording::ascii_name;
use crate::{Format, Sink, View, latex};

/// Writes a family's formula in the sink's format.
///
/// # Errors
/// If the stream fails.
pub fn write(sink: &mut Sink<'_>, answer: &FamilyAnswer) -> io::Result<()> {
    match sink.format() {
        Format::Latex => write_latex(sink.out, answer),
        Format::Gp => programs::gp(sink.out, answer),
        _ => sink.view(answer),
    }
}

/// A sentence in lines of about `width` characters.
fn wrapped(sentence: &str, width: usize) -> impl Iterator<Item = String> {
    let word =
        |word: &str| Piece { text: word.replace(symbols::TIE, " "), width: word.chars().count() };
    lines(sentence.split(' ').map(word), width)
}

/// The lines of an equation in LaTeX, with `&` to align them.
fn aligned(left: &str, sum: &[Piece]) -> impl Iterator<Item = String> {
    const LINE_WIDTH: usize = 54;
    lines(sum.iter().cloned(), LINE_WIDTH).enumerate().map(move |(index, line)| match index {
        0 => format!("{left} ={{}}& {line}"),
        _ => format!("& {line}"),
    })
}

fn write_latex(out: &mut dyn Write, answer: &FamilyAnswer) -> io::Result<()> {
    const SOURCE_WIDTH: usize = 100;
    let statement = Statement::new(answer, Notation::Latex, Extent::Whole);
    writeln!(out, "% Curves of length L in {}", ascii_name(&answer.name()))?;
    writeln!(out, "{}", statement.opening)?;
    latex::write_environments(out, &statement.left, aligned(&statement.left, &statement.sum))?;
    // A long sum in a sentence can break only at its signs, so the lines are left ragged.
    writeln!(out, r"{{\raggedright")?;
    let legend = concat!(
        r"The function $\varphi_{P,Q}(x)$ counts the coprime $i, j \ge 1$ with $Pi + Qj = x$, ",
        "and a condition in brackets is 1 where it holds and otherwise 0."
    );
    for sentence in statement.remarks.iter().map(String::as_str).chain([legend]) {
        wrapped(sentence, SOURCE_WIDTH).try_for_each(|line| writeln!(out, "{line}"))?;
    }
    writeln!(out, r"\par}}")
}

/// The formula for a notebook, as a summary if it is long.
pub fn inline(answer: &FamilyAnswer) -> String {
    let Statement { opening, left, sum, remarks } =
        Statement::new(answer, Notation::Latex, Extent::Summary);
    let equation = Vec::from_iter(aligned(&left, &sum)).join(r" \\ ");
    format!(r"{opening} $$\begin{{aligned}} {equation} \end{{aligned}}$$ {}", remarks.join(" "))
}

impl View for FamilyAnswer {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        const LINE_WIDTH: usize = 88;
        let Statement { opening, left, sum, remarks } =
            Statement::new(self, Notation::Text, Extent::Summary);
        wrapped(&opening, LINE_WIDTH).try_for_each(|line| writeln!(out, "{line}"))?;
        let indent = left.chars().count();
        for (index, line) in lines(sum.into_iter(), LINE_WIDTH - 5 - indent).enumerate() {
            let (left, relation) = if index == 0 { (&*left, '=') } else { ("", ' ') };
            write!(out, "\n  {left:indent$} {relation} {line}")?;
        }
        writeln!(out)?;
        for sentence in &remarks {
            for (index, line) in wrapped(sentence, LINE_WIDTH - 4).enumerate() {
                write!(out, "\n{}{line}", if index == 0 { "  " } else { "    " })?;
            }
        }
        Ok(())
    }

    fn json(&self) -> impl Serialize {
        programs::json(self)
    }
}
