//! The formula of a family: for people as text and LaTeX, and for programs as JSON and GP.

mod programs;
mod statement;
mod symbols;

use std::io::{self, Write};

use questions::FamilyAnswer;
use serde::Serialize;

pub use self::statement::Statement;
pub use self::symbols::latex_word;
use crate::notation::{Extent, LATEX_FOR, Notation, Piece, lines};
use crate::wording::ascii_name;
use crate::{Format, Sink, View, latex};

/// Writes a family's formula in the sink's format.
///
/// # Errors
/// If the stream fails.
pub fn write(sink: &mut Sink<'_>, answer: &FamilyAnswer) -> io::Result<()> {
    match sink.format() {
        Format::Latex => write_latex(sink, answer),
        Format::Gp => programs::gp(sink.out, answer),
        _ => sink.view(answer),
    }
}

/// A sentence in lines of about `width` characters.
fn wrapped(sentence: &str, width: usize) -> impl Iterator<Item = String> {
    let word = |word: &str| Piece::of_text(word.replace(symbols::TIE, " "));
    lines(sentence.split(' ').map(word), width)
}

/// A paragraph with the equation in it. Without captions it is the equation alone, with its
/// threshold, its range and the letters that it defines.
fn write_latex(sink: &mut Sink<'_>, answer: &FamilyAnswer) -> io::Result<()> {
    const SOURCE_WIDTH: usize = 100;
    const LEGEND: &str = concat!(
        r"The function $\varphi_{P,Q}(x)$ counts the coprime $i, j \ge 1$ with $Pi + Qj = x$, ",
        "and a condition in brackets is 1 where it holds and otherwise 0."
    );
    let Statement { opening, range, left, sum, threshold, definitions, remarks } =
        Statement::new(answer, Notation::Latex, Extent::Whole);
    if !sink.style.captions {
        let definition = |(index, equation)| match index {
            0 => Piece::of_latex(format!(r"\quad \text{{where }} {equation}")),
            _ => Piece::of_latex(format!(r"\text{{ and }} {equation}")),
        };
        let definitions = definitions.into_iter().enumerate().map(definition);
        let range = range.map_or(Vec::new(), |range| in_a_display(&format!(" and {range}")));
        let side = sum.into_iter().chain(threshold).chain(range).chain(definitions);
        return latex::write_equations(sink.out, &left, vec![Box::new(side)]);
    }
    writeln!(sink.out, "% Curves of length L in {}\n{opening}", ascii_name(&answer.name()))?;
    latex::write_equations(sink.out, &left, vec![Box::new(sum.into_iter())])?;
    // A long sum in a sentence can break only at its signs, so the spaces may have to stretch.
    sink.line(r"{\sloppy")?;
    let range = Vec::from_iter(threshold.into_iter().map(|piece| piece.text));
    let range = range.join(r"\allowbreak ").replace(LATEX_FOR, "for $") + "$.";
    for sentence in [&*range].into_iter().chain(remarks.iter().map(String::as_str)).chain([LEGEND])
    {
        wrapped(sentence, SOURCE_WIDTH).try_for_each(|line| sink.line(line))?;
    }
    sink.line(r"\par}")
}

/// Words with mathematics between dollars, as pieces of a displayed equation.
fn in_a_display(sentence: &str) -> Vec<Piece> {
    let parts = Vec::from_iter(sentence.split('$'));
    let piece = |pair: &[&str]| Piece::of_latex(format!(r"\text{{{}}} {}", pair[0], pair[1]));
    parts.chunks_exact(2).map(piece).collect()
}

/// The formula for a notebook, as a summary if it is long.
pub fn inline(answer: &FamilyAnswer) -> String {
    let Statement { opening, left, sum, threshold, remarks, .. } =
        Statement::new(answer, Notation::Latex, Extent::Summary);
    let equation = latex::for_notebook(&left, vec![Box::new(sum.into_iter().chain(threshold))]);
    format!("{opening} $${equation}$$ {}", remarks.join(" "))
}

impl View for FamilyAnswer {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        const LINE_WIDTH: usize = 88;
        let Statement { opening, left, sum, threshold, remarks, .. } =
            Statement::new(self, Notation::Text, Extent::Summary);
        wrapped(&opening, LINE_WIDTH).try_for_each(|line| writeln!(out, "{line}"))?;
        let indent = left.chars().count();
        for (index, line) in
            lines(sum.into_iter().chain(threshold), LINE_WIDTH - 5 - indent).enumerate()
        {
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
