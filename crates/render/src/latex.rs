//! Formulas and tables that compile with amsmath alone.

mod labels;
pub(crate) mod measure;
mod table;
mod words;

use std::io::{self, Write};

use counting::freegroup::Orientation;
use counting::{Convention, Formula};
use questions::census::{Selection, filter_remark};

pub use self::labels::sentence;
pub(crate) use self::labels::{fraction, label, mathematics, widest_unbroken};
pub use self::table::Table;
pub(crate) use self::table::{broken, sum, sum_rows};
pub(crate) use self::words::{short_word, word, word_if_it_fits};
pub use self::words::{type_name, write_curve};
use crate::Sink;
use crate::notation::{Basis, Extent, Notation, Piece, euler_alone_from, lines};
use crate::totients::Form;
use crate::wording::{ascii_name, census_objects};

/// The right side of an equation, in pieces between which a line may break.
type RightSide<'a> = Box<dyn Iterator<Item = Piece> + 'a>;

/// A sum, followed by the length from which it holds. That does not start a line by itself, unless
/// the last summand is very wide.
pub(crate) fn holding_from<'a>(
    sum: impl Iterator<Item = Piece> + 'a,
    threshold: u64,
) -> RightSide<'a> {
    let (mut sum, range) = (sum.peekable(), Piece::of_latex(Notation::Latex.threshold(threshold)));
    let pieces = std::iter::from_fn(move || {
        let summand = sum.next()?;
        Some(match sum.peek() {
            Some(_) => vec![summand],
            None if summand.width + range.width > measure::LINE * 4 / 5 => {
                vec![summand, range.clone()]
            }
            None => vec![Piece::of_latex(format!("{} {}", summand.text, range.text))],
        })
    });
    Box::new(pieces.flatten())
}

/// The closed form of a formula, followed by the one in Euler's φ alone if there is one.
fn right_sides(formula: &Formula, extent: Extent) -> Vec<RightSide<'_>> {
    let in_basis = |basis, from| holding_from(Notation::Latex.pieces(formula, basis, extent), from);
    let mut sides = vec![in_basis(Basis::Weighted, formula.threshold())];
    sides.extend(euler_alone_from(formula).map(|from| in_basis(Basis::Euler, from)));
    sides
}

/// The lines of an equation `left = …` for each right side, with `&` to align them.
fn aligned(left: &str, sides: Vec<RightSide<'_>>, width: usize) -> impl Iterator<Item = String> {
    // A line that starts with a sign has a little space before it.
    let room = width.saturating_sub(measure::of_mathematics(&format!(r"{left} = \,")));
    let lines = sides.into_iter().flat_map(move |side| lines(side, room).enumerate());
    lines.map(move |(index, line)| match index {
        0 => format!("{left} ={{}}& {line}"),
        _ => format!("& {line}"),
    })
}

/// Writes an equation `left = …` for each right side, on as few lines as a page allows.
pub(crate) fn write_equations(
    out: &mut dyn Write,
    left: &str,
    sides: Vec<RightSide<'_>>,
) -> io::Result<()> {
    /// A page cannot break inside an environment, and TeX holds all of one in memory.
    const LINES_IN_ONE: usize = 20;
    /// The room that `flalign*` keeps for a second column.
    const SPARE: usize = 100;
    let mut lines = aligned(left, sides, measure::LINE - SPARE).peekable();
    let start: Vec<_> = lines.by_ref().take(LINES_IN_ONE).collect();
    if lines.peek().is_none() {
        return match squeezed(&start) {
            Some(equations) => {
                equations.iter().try_for_each(|one| writeln!(out, "\\[\n{one}\n\\]"))
            }
            None => writeln!(out, "\\begin{{align*}}\n{}\n\\end{{align*}}", start.join(" \\\\\n")),
        };
    }
    // Several environments are set flush left, so that they line up. Each equation begins a new one.
    let mut lines = start.into_iter().chain(lines).peekable();
    while let Some(first) = lines.next() {
        writeln!(out, r"\begin{{flalign*}}")?;
        if first.starts_with('&') {
            write!(out, r"\hphantom{{{left} ={{}}}}")?;
        }
        let rest = std::iter::from_fn(|| lines.next_if(|line| line.starts_with('&')));
        let block = Vec::from_iter([first].into_iter().chain(rest.take(LINES_IN_ONE - 1)));
        writeln!(out, "{} &\n\\end{{flalign*}}", block.join(" \\\\\n"))?;
    }
    Ok(())
}

/// Some aligned equations with each on one line, if one of them was broken and now none need be.
/// TeX narrows the spaces of a plain display to make it fit, but not those of an alignment.
fn squeezed(lines: &[String]) -> Option<Vec<String>> {
    let equations = lines.chunk_by(|_, next| next.starts_with('&'));
    let joined = |lines: &[String]| lines.concat().replace("={}&", "=").replace('&', "");
    let equations = Vec::from_iter(equations.map(joined));
    let fits = |equation: &String| measure::squeezed(equation) <= measure::LINE;
    (equations.len() < lines.len() && equations.iter().all(fits)).then_some(equations)
}

/// Writes the whole formula as displayed equations.
///
/// # Errors
/// If the stream fails.
pub fn write_formula(out: &mut dyn Write, name: &str, formula: &Formula) -> io::Result<()> {
    write_equations(out, name, right_sides(formula, Extent::Whole))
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
    write_formula(out, name, formula)
}

/// Writes a whole formula as displayed equations, and its totient form if that is given. The caption
/// is a comment.
pub(crate) fn display_forms(
    sink: &mut Sink<'_>,
    caption: &str,
    name: &str,
    formula: &Formula,
    totients: Option<Form<'_>>,
) -> io::Result<()> {
    const PSI: &str = r"$\psi_{a/q}(n) = \sum_{d \mid n} \mu(d) ((an/(dq)))$";
    sink.caption(format_args!("% {}", ascii_name(caption)))?;
    let mut sides = right_sides(formula, Extent::Whole);
    if let Some(form) = totients {
        sink.caption(format_args!("% The last is the totient form, with {PSI}"))?;
        sides
            .push(holding_from(form.pieces(Notation::Latex, Extent::Whole), form.form.threshold()));
    }
    write_equations(sink.out, name, sides)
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

/// An equation `left = …` for each right side, for math mode in a notebook.
pub(crate) fn for_notebook(left: &str, sides: Vec<RightSide<'_>>) -> String {
    let lines = Vec::from_iter(aligned(left, sides, measure::NOTEBOOK));
    format!(r"\begin{{aligned}} {} \end{{aligned}}", lines.join(r" \\ "))
}

/// A formula for math mode in a notebook, as a summary if it is long.
pub fn inline(formula: &Formula) -> String {
    for_notebook("N(L)", right_sides(formula, Extent::Summary))
}

/// What a census counts, as sentences for a paper.
pub(crate) fn population(selection: Selection) -> String {
    let objects = format!("{}{}", census_objects(selection.scope), filter_remark(selection.filter));
    convention(&objects, selection.convention)
}
