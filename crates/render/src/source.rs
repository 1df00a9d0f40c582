//! A formula as a self-contained function `count(L)`, exact at every length.

use counting::Formula;

/// In Python 3.9 or later, with the standard library alone.
pub fn python(name: &str, formula: &Formula) -> String {
    fill(include_str!("count.py.in"), name, formula, ["(", ")"], "    ")
}

/// In PARI/GP 2.13 or later.
pub fn gp(name: &str, formula: &Formula) -> String {
    // Changing the stack's size would stop gp from reading the rest of the file.
    let parts = formula.terms().len() + formula.rays().len() + formula.points().len();
    let advice = match parts.div_ceil(1000) {
        ..=4 => String::new(),
        megabytes => {
            format!("\\\\ This formula needs a large stack: start with gp -s {}M\n", 8 + megabytes)
        }
    };
    advice + &fill(include_str!("count.gp.in"), name, formula, ["[", "]"], "  ")
}

fn fill(
    template: &str,
    name: &str,
    formula: &Formula,
    [open, close]: [&str; 2],
    indent: &str,
) -> String {
    let list = |rows: Vec<String>| {
        let rows = Vec::from_iter(rows.iter().map(|row| format!("{open}{row}{close}")));
        let lines = Vec::from_iter(rows.chunks(3).map(|rows| rows.join(", ")));
        match lines.len() {
            0 | 1 => lines.concat(),
            _ => format!(
                "\n{indent}{indent}{}\n{indent}",
                lines.join(&format!(",\n{indent}{indent}"))
            ),
        }
    };
    let terms = formula
        .terms()
        .iter()
        .map(|t| format!("{}, {}, {}, {}", t.coefficient(), t.p(), t.q(), t.shift()));
    let rays =
        formula.rays().iter().map(|r| format!("{}, {}, {}", r.coefficient(), r.start(), r.step()));
    let points = formula.points().iter().map(|p| format!("{}, {}", p.coefficient(), p.length()));
    template
        .trim_end()
        .replace("@NAME@", &name.replace('…', "..."))
        .replace("@POINTS@", &list(points.collect()))
        .replace("@RAYS@", &list(rays.collect()))
        .replace("@TERMS@", &list(terms.collect()))
}
