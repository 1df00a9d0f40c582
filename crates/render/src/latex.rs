//! Formulas and tables that compile with amsmath alone.

mod table;
mod words;

use std::io::{self, Write};

use counting::freegroup::Orientation;
use counting::{Convention, Formula};

pub use self::table::Table;
pub(crate) use self::table::sum_rows;
pub use self::words::type_name;
pub(crate) use self::words::{label, short_word, word, word_if_it_fits};
use crate::notation::{Basis, Extent, Notation, Piece, euler_alone_from, lines};
use crate::totients::Form;
use crate::wording::{ascii_name, census_objects};
use questions::census::{Selection, filter_remark};

/// About as many characters as fit beside `N(L) =` on a line of an article, in type up to 12pt.
/// Fewer fit in Euler's φ, where none of them is a narrow subscript.
fn line_width(basis: Basis) -> usize {
    if basis == Basis::Euler { 54 } else { 62 }
}

/// The lines of `name = …`, with `&` to align them.
fn equation(
    name: &str,
    sum: impl Iterator<Item = Piece>,
    threshold: u64,
    width: usize,
) -> impl Iterator<Item = String> {
    /// The width of the words before the threshold.
    const WORDS: usize = 10;
    // The width is for `N(L)`. The letters of a subscript are narrow.
    let subscript = name.chars().filter(char::is_ascii_alphanumeric).count().saturating_sub(4);
    let width = width.saturating_sub(subscript);
    let text = Notation::Latex.threshold(threshold);
    let condition = Piece { text, width: WORDS + threshold.to_string().len() };
    lines(sum.chain([condition]), width).enumerate().map(move |(index, line)| match index {
        0 => format!("{name} ={{}}& {line}"),
        _ => format!("& {line}"),
    })
}

/// The equation of a formula, followed by the one in Euler's φ alone if there is one.
fn equations(name: &str, formula: &Formula, extent: Extent) -> impl Iterator<Item = String> {
    let in_basis = move |basis, threshold| {
        equation(name, Notation::Latex.pieces(formula, basis, extent), threshold, line_width(basis))
    };
    let in_euler =
        euler_alone_from(formula).into_iter().flat_map(move |from| in_basis(Basis::Euler, from));
    in_basis(Basis::Weighted, formula.threshold()).chain(in_euler)
}

/// Writes the whole formula as displayed equations, under a comment of one line.
///
/// # Errors
/// If the stream fails.
pub fn display(
    out: &mut dyn Write,
    comment: &str,
    name: &str,
    formula: &Formula,
) -> io::Result<()> {
    writeln!(out, "% {}", ascii_name(comment))?;
    write_environments(out, name, equations(name, formula, Extent::Whole))
}

/// Writes a whole totient form as a displayed equation, under a comment that defines ψ.
pub(crate) fn display_totients(out: &mut dyn Write, name: &str, form: Form<'_>) -> io::Result<()> {
    writeln!(
        out,
        r"% Its totient form, with $\psi_{{a/q}}(n) = \sum_{{d \mid n}} \mu(d) ((an/(dq)))$"
    )?;
    let sum = form.pieces(Notation::Latex, Extent::Whole);
    write_environments(
        out,
        name,
        equation(name, sum, form.form.threshold(), line_width(Basis::Euler)),
    )
}

pub(crate) fn write_environments(
    out: &mut dyn Write,
    name: &str,
    lines: impl Iterator<Item = String>,
) -> io::Result<()> {
    /// A page cannot break inside an environment, and TeX holds all of one in memory.
    const LINES_IN_ONE: usize = 20;
    let mut lines = lines.peekable();
    let mut block: Vec<_> = lines.by_ref().take(LINES_IN_ONE).collect();
    // Several environments are set flush left, so that they line up.
    let (environment, end) =
        if lines.peek().is_some() { ("flalign*", " &") } else { ("align*", "") };
    while let Some(first) = block.first() {
        writeln!(out, r"\begin{{{environment}}}")?;
        if first.starts_with('&') {
            write!(out, r"\hphantom{{{name} ={{}}}}")?;
        }
        writeln!(out, "{}{end}\n\\end{{{environment}}}", block.join(" \\\\\n"))?;
        block = lines.by_ref().take(LINES_IN_ONE).collect();
    }
    Ok(())
}

/// Writes the formula for the curves in `name`, such as "the type of aab", as N(L).
///
/// # Errors
/// If the stream fails.
pub fn count_of(out: &mut dyn Write, name: &str, formula: &Formula) -> io::Result<()> {
    display(out, &format!("Curves of length L in {name}"), "N(L)", formula)
}

/// Sentences that say what is counted, and leave no convention unsaid.
pub(crate) fn convention(counted: &str, convention: Convention) -> String {
    let is_oriented = convention.orientation() == Orientation::Oriented;
    format!(
        r"{counted}, {}. A type is an orbit of $\mathrm{{{}}}_2(\mathbf{{Z}})$.",
        if is_oriented { "oriented" } else { "unoriented" },
        if convention.allows_mirror() { "GL" } else { "SL" },
    )
}

/// The formula for a notebook, as a summary if it is long.
pub fn inline(formula: &Formula) -> String {
    let lines: Vec<_> = equations("N(L)", formula, Extent::Summary).collect();
    format!(r"$\displaystyle \begin{{aligned}} {} \end{{aligned}}$", lines.join(r" \\ "))
}

/// About as many characters as fit in a table beside a word and two numbers.
pub(crate) const CELL_WIDTH: usize = 34;

/// A sum in math mode for a cell of a table, in lines of about `width` characters.
pub(crate) fn cell_of(sum: impl Iterator<Item = Piece>, width: usize) -> String {
    match &lines(sum, width).collect::<Vec<_>>()[..] {
        [line] => format!("${line}$"),
        lines => format!(r"$\begin{{aligned}}[t] & {} \end{{aligned}}$", lines.join(r" \\ & ")),
    }
}

/// What a census counts, as sentences for a paper.
pub(crate) fn population(selection: Selection) -> String {
    let objects = format!("{}{}", census_objects(selection.scope), filter_remark(selection.filter));
    convention(&objects, selection.convention)
}
