//! Exact numbers as a mathematician types them: `100`, `20.5`, `1e5`, `2*10^6`, `29/12`, `2√2`.

use dashu_int::UBig;

use crate::exact::Quotient;
use crate::freegroup::integer::rational_number;
use crate::{BigRational, Error, Surd};

/// Reads a decimal such as `20.5`, `-1e-3` or `1_000`, a power such as `10^6`, a quotient such as
/// `29/12`, or a sum of products such as `4*10^9+7`. Nothing is rounded: `0.1` is one tenth.
///
/// # Errors
/// If the text is no such number, has a power of more than about 100,000 digits, or has more than
/// 500,000 digits above or below the line when it is written out as a fraction.
pub fn read_number(text: &str) -> Result<BigRational, Error> {
    Ok(quotient(text)?.in_lowest_terms())
}

fn quotient(text: &str) -> Result<Quotient, Error> {
    let number = rational_number(text).map_err(|error| unreadable(text, error))?;
    Ok(Quotient::new(number.numerator, number.denominator))
}

fn unreadable(text: &str, cause: impl std::fmt::Display) -> Error {
    Error::Unreadable(format!("{:?} {cause}", shortened(text.trim())))
}

/// Reads three numbers with commas between them, and perhaps brackets round them.
pub(crate) fn three_traces<T>(
    text: &str,
    read: impl Fn(&str) -> Result<T, Error>,
) -> Result<[T; 3], Error> {
    let text = text.trim();
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let list = inside('(', ')').or_else(|| inside('[', ']')).unwrap_or(text);
    let [x, y, z] = list.splitn(4, ',').collect::<Vec<_>>()[..] else {
        let advice = "write those of a, b and ab with commas between them, such as 3,3,3";
        return Err(unreadable(text, format!("is not three traces; {advice}")));
    };
    Ok([read(x)?, read(y)?, read(z)?])
}

/// How a square root begins in LaTeX, in most programs, in GAP and Mathematica, and in print.
const ROOT_SIGNS: [&str; 4] = ["\\sqrt", "sqrt", "Sqrt", "√"];

/// Reads a rational number, or one square root with a rational factor before it, after it, or both.
pub(crate) fn read_surd(text: &str) -> Result<Surd, Error> {
    /// The most bits under a root. Looking for its square factors is not charged.
    const MOST_BITS: u64 = 33_220;
    let Some((before, rest)) = ROOT_SIGNS.iter().find_map(|sign| text.split_once(sign)) else {
        return Ok(quotient(text)?.cancelled().into());
    };
    let malformed = || {
        let forms = "write one such as sqrt(8), 2*sqrt(2), 2√2 or sqrt(25/2)";
        unreadable(text, format!("is not a rational number times one square root; {forms}"))
    };
    let (under, after) = split_radicand(rest.trim()).ok_or_else(malformed)?;
    let (before, is_divisor) = match before.trim() {
        "" | "+" => ("1", false),
        "-" | "−" => ("-1", false),
        other => match (other.strip_suffix('*'), other.strip_suffix('/')) {
            (Some(factor), _) => (factor, false),
            (_, Some(factor)) => (factor, true),
            _ if other.contains('/') => {
                return Err(unreadable(
                    text,
                    "may multiply or divide by its root; write * or / before that",
                ));
            }
            _ => (other, false),
        },
    };
    let after = format!("1{after}");
    if is_sum(before)
        || is_sum(&after)
        || !(after == "1" || after[1..].starts_with(['*', '/']))
        || after.starts_with("1**")
    {
        return Err(malformed());
    }
    let [before, under, after] =
        [before, under, &after].map(|part| quotient(part).map_err(|_| malformed()));
    let (factor, under) = (before?.times(&after?), under?);
    if under.bits() > MOST_BITS {
        return Err(unreadable(text, "has more than the limit of 10000 digits under a root"));
    }
    let Quotient { numerator, denominator } = under.cancelled();
    let size = UBig::try_from(numerator).map_err(|_| unreadable(text, "is not a real number"))?;
    if is_divisor && size.is_zero() {
        return Err(unreadable(text, "divides by zero"));
    }
    let root = Surd::new(Quotient::new(1, denominator.clone()), size * denominator);
    let product = if is_divisor { root.inverse() } else { root }.times(&factor.into());
    Ok(Surd { coefficient: product.coefficient.cancelled(), ..product })
}

/// What stands under a root, in brackets or as a plain decimal, and what follows it.
fn split_radicand(text: &str) -> Option<(&str, &str)> {
    let in_brackets = |(open, close)| text.strip_prefix(open)?.rsplit_once(close);
    let (under, after) =
        match [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(in_brackets) {
            Some(parts) => parts,
            None => text.split_at(
                text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()),
            ),
        };
    (!under.is_empty()).then(|| (under, after.trim()))
}

/// Whether a number has a sign between two terms, and not only at its start or in an exponent.
fn is_sum(text: &str) -> bool {
    let mut before_signs = text.split(['+', '-', '−']).map(str::trim).rev().skip(1);
    before_signs.any(|before| before.ends_with(|c: char| c.is_ascii_digit() || ".)}".contains(c)))
}

/// Text for a message, without its middle if it is long.
pub(crate) fn shortened(text: &str) -> String {
    /// The characters that are kept at each end.
    const END: usize = 24;
    let length = text.chars().count();
    if length <= 3 * END {
        return text.into();
    }
    text.chars().take(END).chain(['…']).chain(text.chars().skip(length - END)).collect()
}
