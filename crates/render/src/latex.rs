//! Formulas and tables that compile with amsmath alone.

use counting::Formula;

use crate::notation::{Notation, SHOWN, Summand, lines};

/// About as many characters as fit beside `N(L) =` on a line of an article, in type up to 12pt.
const WIDTH: usize = 62;
/// The same in Euler's φ, where none of them is a narrow subscript.
const EULER_WIDTH: usize = 54;

/// The lines of `name = …`, and of the same in Euler's φ if there is such a form, with `&` to align
/// them. At most `most` terms are shown.
fn equations(name: &str, formula: &Formula, most: usize) -> Vec<String> {
    let euler = formula.euler_threshold().filter(|_| !formula.terms().is_empty());
    let mut all = Vec::new();
    for (is_euler, threshold) in [(false, Some(formula.threshold())), (true, euler)] {
        let Some(threshold) = threshold else { continue };
        let mut summands = Notation::Latex.summands(formula, is_euler, most);
        let width = 10 + threshold.to_string().len();
        summands.push(Summand { text: Notation::Latex.from(threshold), width });
        let lines = lines(&summands, if is_euler { EULER_WIDTH } else { WIDTH });
        all.extend(lines.iter().enumerate().map(|(i, line)| match i {
            0 => format!("{name} ={{}}& {line}"),
            _ => format!("& {line}"),
        }));
    }
    all
}

/// The whole formula as displayed equations, under a comment of one line.
pub fn display(comment: &str, name: &str, formula: &Formula) -> String {
    // A page cannot break inside an environment, and TeX holds all of one in memory. Several are
    // set flush left, so that they line up.
    const LINES: usize = 20;
    let all = equations(name, formula, usize::MAX);
    let (environment, end) = if all.len() > LINES { ("flalign*", " &") } else { ("align*", "") };
    let phantom = format!(r"\hphantom{{{name} ={{}}}}");
    let chunks = all.chunks(LINES).map(|chunk| {
        let lead = if chunk[0].starts_with('&') { phantom.as_str() } else { "" };
        let body = chunk.join(" \\\\\n");
        format!("\\begin{{{environment}}}\n{lead}{body}{end}\n\\end{{{environment}}}")
    });
    format!("% {}\n{}", comment.replace('…', "..."), Vec::from_iter(chunks).join("\n"))
}

/// The formula for a notebook, as a summary if it is long.
pub fn inline(formula: &Formula) -> String {
    let lines = equations("N(L)", formula, SHOWN);
    format!(r"$\displaystyle \begin{{aligned}} {} \end{{aligned}}$", lines.join(r" \\ "))
}

/// A sum in math mode for a cell of a table, over several lines if it is long.
pub fn cell(formula: &Formula, euler: bool) -> String {
    match &lines(&Notation::Latex.summands(formula, euler, usize::MAX), 48)[..] {
        [line] => format!("${line}$"),
        lines => format!(r"$\begin{{aligned}}[t] & {} \end{{aligned}}$", lines.join(r" \\ & ")),
    }
}

/// A word in typewriter letters. It is over `abzABZ` and commas, which LaTeX sets as they are.
pub fn word(word: &impl std::fmt::Display) -> String {
    format!(r"\texttt{{{word}}}")
}

/// A word for a narrow column, over several lines if it is long.
pub(crate) fn folded_word(letters: &str) -> String {
    const LETTERS: usize = 14;
    if letters.len() <= LETTERS {
        return word(&letters);
    }
    let line = |at: usize| word(&&letters[at..letters.len().min(at + LETTERS)]);
    let lines = Vec::from_iter((0..letters.len()).step_by(LETTERS).map(line));
    format!(r"\begin{{tabular}}[t]{{@{{}}l@{{}}}} {} \end{{tabular}}", lines.join(r"- \\ "))
}

/// Rows under a header, as tables that each fit a page. `columns` is as `tabular` takes it.
pub fn tables(
    columns: impl std::fmt::Display,
    header: Vec<String>,
    rows: impl Iterator<Item = Vec<String>>,
) -> impl Iterator<Item = String> {
    const LINES: usize = 32;
    let top = format!(
        "\\begin{{center}}\n\\begin{{tabular}}{{{columns}}}\n{} \\\\\n\\hline\n",
        header.join(" & ")
    );
    let mut rows = rows.map(|row| row.join(" & ") + " \\\\\n");
    std::iter::from_fn(move || {
        let mut body = rows.next()?;
        while body.matches(r"\\").count() < LINES
            && let Some(row) = rows.next()
        {
            body += &row;
        }
        Some(format!("{top}{body}\\end{{tabular}}\n\\end{{center}}"))
    })
}
