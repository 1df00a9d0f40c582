//! What an entry in the On-Line Encyclopedia of Integer Sequences needs, under the headings of its
//! submission form. It is plain ASCII, and each sum is also an expression in PARI/GP.

use std::io::{self, Write};

use counting::{Formula, Point, Ray, Term};
use questions::Sequence;

use crate::notation::corrected_euler_from;
use crate::wording::ascii_name;

/// Writes the entry.
///
/// # Errors
/// If the stream fails.
pub fn entry(out: &mut dyn Write, sequence: &Sequence) -> io::Result<()> {
    let name = ascii_name(&sequence.name);
    writeln!(
        out,
        "NAME\nNumber of curves of word length n on the once-punctured torus in {name}."
    )?;
    write_data(out, sequence)?;
    writeln!(out, "\nFORMULA")?;
    write_closed_forms(out, &sequence.formula)?;
    write_generating_function(out, &sequence.formula)?;
    writeln!(out, "\nPROG")?;
    write_program(out, &sequence.formula)
}

fn write_data(out: &mut dyn Write, sequence: &Sequence) -> io::Result<()> {
    const B_FILE_TERMS: u64 = 10_000;
    let terms: Vec<_> = sequence.first_terms.iter().map(u128::to_string).collect();
    // The encyclopedia's second number is the place of the first term that exceeds 1, or else 1.
    let place = sequence.first_terms.iter().position(|&term| term > 1).map_or(1, |index| index + 1);
    let (first, last) = (sequence.offset, sequence.offset + B_FILE_TERMS - 1);
    writeln!(out, "\nDATA\n{}\n\nOFFSET\n{first},{place}", terms.join(", "))?;
    if first == 1 {
        return Ok(());
    }
    writeln!(out, "\nB-FILE\nIt must begin at the offset: count at the lengths {first}..{last}.")
}

/// Writes a sum of integer multiples, or `0` if there is none.
fn write_sum(out: &mut dyn Write, summands: impl Iterator<Item = (i64, String)>) -> io::Result<()> {
    let mut is_empty = true;
    for (coefficient, factor) in summands {
        let sign = match (coefficient < 0, std::mem::take(&mut is_empty)) {
            (true, true) => "-",
            (true, false) => " - ",
            (false, true) => "",
            (false, false) => " + ",
        };
        match coefficient.unsigned_abs() {
            1 => write!(out, "{sign}{factor}")?,
            size => write!(out, "{sign}{size}*{factor}")?,
        }
    }
    if is_empty { write!(out, "0") } else { Ok(()) }
}

fn shifted(term: &Term) -> String {
    if term.shift() == 0 { "n".into() } else { format!("n-{}", term.shift()) }
}

fn weighted_totient(term: &Term) -> (i64, String) {
    (term.coefficient(), format!("F({},{},{})", term.p(), term.q(), shifted(term)))
}

fn write_closed_forms(out: &mut dyn Write, formula: &Formula) -> io::Result<()> {
    let class = |class: Ray| {
        (class.coefficient(), format!("[n == {} (mod {})]", class.start(), class.step()))
    };
    let classes = || formula.periodic_part().into_iter().map(class);
    write!(out, "a(n) = ")?;
    write_sum(out, formula.terms().iter().map(weighted_totient).chain(classes()))?;
    writeln!(
        out,
        " for n >= {}, where F(p,q,m) is the number of coprime x, y >= 1 with p*x + q*y = m, and [ ] is \
         the Iverson bracket.",
        formula.threshold()
    )?;

    let Some(from) = corrected_euler_from(formula) else { return Ok(()) };
    let euler_phi = |term: &Term| match (term.p(), term.shift()) {
        (1, _) => (term.coefficient(), format!("phi({})", shifted(term))),
        (p, 0) => (term.coefficient(), format!("phi(n/{p})")),
        (p, _) => (term.coefficient(), format!("phi(({})/{p})", shifted(term))),
    };
    write!(out, "a(n) = ")?;
    write_sum(out, formula.terms().iter().map(euler_phi).chain(classes()))?;
    writeln!(
        out,
        " for n >= {from}, where phi = A000010 on the positive integers and is 0 elsewhere."
    )
}

/// A term counts the coprime points of a quadrant, whose series is the Möbius inversion of that of
/// all its points.
fn write_generating_function(out: &mut dyn Write, formula: &Formula) -> io::Result<()> {
    let times_d = |factor: u64| if factor == 1 { "d".into() } else { format!("{factor}*d") };
    let power = |factor: u64| if factor == 1 { "x^d".into() } else { format!("x^({factor}*d)") };
    let of_term = |term: &Term| {
        let shift = if term.shift() == 0 { String::new() } else { format!("+{}", term.shift()) };
        let top = format!("x^({}{shift})", times_d(term.p() + term.q()));
        (term.coefficient(), format!("{top}/((1-{})*(1-{}))", power(term.p()), power(term.q())))
    };
    let of_ray = |ray: &Ray| (ray.coefficient(), format!("x^{}/(1-x^{})", ray.start(), ray.step()));
    let of_point = |point: &Point| (point.coefficient(), format!("x^{}", point.length()));

    write!(out, "G.f.: ")?;
    let mut corrections =
        formula.rays().iter().map(of_ray).chain(formula.points().iter().map(of_point)).peekable();
    let has_terms = !formula.terms().is_empty();
    if corrections.peek().is_some() {
        write_sum(out, corrections)?;
        write!(out, "{}", if has_terms { " + " } else { "" })?;
    }
    if has_terms {
        write!(out, "Sum_{{d>=1}} mu(d)*(")?;
        write_sum(out, formula.terms().iter().map(of_term))?;
        write!(out, ")")?;
    }
    writeln!(out, ".")
}

/// A short program that is exact at every length. `--format gp` gives a fast one.
fn write_program(out: &mut dyn Write, formula: &Formula) -> io::Result<()> {
    let of_ray = |ray: &Ray| {
        let (start, step) = (ray.start(), ray.step());
        (ray.coefficient(), format!("(n>={start} && n%{step}=={})", start % step))
    };
    let of_point = |point: &Point| (point.coefficient(), format!("(n=={})", point.length()));
    writeln!(out, "(PARI)")?;
    writeln!(out, r"F(p,q,m) = sum(x=1, (m-q)\p, (m-p*x)%q==0 && gcd(x,(m-p*x)/q)==1);")?;
    write!(out, "a(n) = ")?;
    let terms = formula.terms().iter().map(weighted_totient);
    let corrections =
        formula.rays().iter().map(of_ray).chain(formula.points().iter().map(of_point));
    // PARI cannot read a sum of thousands of summands, but it can read a list of them.
    const LONGEST_SUM: usize = 500;
    if formula.terms().len() + formula.rays().len() + formula.points().len() <= LONGEST_SUM {
        write_sum(out, terms.chain(corrections))?;
        return writeln!(out, ";");
    }
    write!(out, "vecsum([0")?;
    for (coefficient, factor) in terms.chain(corrections) {
        write!(out, ", {coefficient}*{factor}")?;
    }
    writeln!(out, "]);")
}
