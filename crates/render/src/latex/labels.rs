//! Our own plain text as LaTeX: the summands of formulas, and the labels of pictures.

use std::fmt::Write;

use super::measure;

/// A line such as `φ[2,3](L−4) for L ≥ 8`, with its mathematics in math mode.
///
/// It is read blank by blank. An English word stays text, and all else is mathematics. So a label
/// must not use the article "a", which is a curve.
pub(crate) fn label(text: &str) -> String {
    let tokens: Vec<_> = text.split_whitespace().collect();
    let stretch = |tokens: &[&str]| match is_prose(tokens[0]) {
        true => tokens.join(" "),
        false => format!("${}$", mathematics(&tokens.join(" "))),
    };
    let stretches: Vec<_> =
        tokens.chunk_by(|x, y| is_prose(x) == is_prose(y)).map(stretch).collect();
    stretches.join(" ")
}

/// A label for use within math mode, where its English words need `\text`.
pub fn sentence(text: &str) -> String {
    let stretch = |(index, stretch): (usize, &str)| match index % 2 {
        0 if !stretch.is_empty() => format!(r"\text{{{stretch}}}"),
        _ => stretch.into(),
    };
    label(text).split('$').enumerate().map(stretch).collect()
}

/// The width of the widest part of a label that TeX cannot break: a word, or some mathematics.
pub(crate) fn widest_unbroken(text: &str) -> usize {
    let stretch = |(index, stretch): (usize, &str)| match index % 2 {
        0 => stretch.split(' ').map(measure::of_text).max().unwrap_or(0),
        _ => measure::of_mathematics(stretch),
    };
    label(text).split('$').enumerate().map(stretch).max().unwrap_or(0)
}

fn is_prose(token: &str) -> bool {
    let word = token.trim_start_matches('(').trim_end_matches([',', ';', ':', ')', '.']);
    let is_english = word.len() > 1
        && word != "mod"
        && word.chars().all(|c| c.is_ascii_alphabetic() || c == '-')
        && !word.chars().all(|c| "abzABZ".contains(c));
    // A number begins a remark such as "(200 letters)".
    let opens_remark = token.strip_prefix('(').is_some_and(|rest| rest.parse::<u64>().is_ok());
    is_english || opens_remark
}

/// Text such as `− (2/3) φ(L−4)` or `aab`, for math mode. Nothing in it can act as a command.
pub(crate) fn mathematics(mut text: &str) -> String {
    let mut latex = String::new();
    while !text.is_empty() {
        text = translate_front(text, &mut latex).expect("a string takes any text");
    }
    latex
}

/// Adds the first symbol of a text to `latex`, and returns the rest of the text.
fn translate_front<'a>(text: &'a str, latex: &mut String) -> Result<&'a str, std::fmt::Error> {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let raised = |c: char| RAISED.chars().position(|digit| digit == c);
    let mut chars = text.chars();
    let (first, rest) = (chars.next().unwrap_or(' '), chars.as_str());
    Ok(match first {
        'm' if rest.starts_with("od") => {
            *latex += r"\bmod";
            &rest[2..]
        }
        // A coefficient stands a thin space before its function.
        ' ' if rest.starts_with(['φ', 'ψ', '['])
            && latex.ends_with(|c: char| c.is_ascii_digit() || c == '}' || c == ')') =>
        {
            *latex += r"\,";
            rest
        }
        '[' if latex.ends_with(r"\varphi") || latex.ends_with(r"\psi") => {
            let (indices, rest) = rest.split_once(']').unwrap_or((rest, ""));
            write!(latex, "_{{{}}}", mathematics(indices))?;
            rest
        }
        '(' => match fraction(rest) {
            Some((numerator, denominator, rest)) => {
                write!(latex, r"\tfrac{{{numerator}}}{{{denominator}}}")?;
                rest
            }
            None => {
                latex.push('(');
                rest
            }
        },
        '^' => {
            let (exponent, rest) = split_digits(rest);
            write!(latex, "^{{{exponent}}}")?;
            rest
        }
        '√' => {
            let (radicand, rest) = split_digits(rest);
            write!(latex, r"\sqrt{{{radicand}}}")?;
            rest
        }
        'a' | 'b' | 'z' | 'A' | 'B' | 'Z' if rest.starts_with(first) => {
            let rest = rest.trim_start_matches(first);
            write!(latex, "{first}^{{{}}}", text.len() - rest.len())?;
            rest
        }
        _ if !first.is_ascii() && raised(first).is_some() => {
            let digits: String = text.chars().map_while(raised).map(|d| d.to_string()).collect();
            write!(latex, "^{{{digits}}}")?;
            text.trim_start_matches(|c| raised(c).is_some())
        }
        _ => {
            push_symbol(latex, first);
            // A letter must not run into the name of a command.
            if !first.is_ascii_alphabetic()
                && latex.ends_with(|c: char| c.is_ascii_alphabetic())
                && rest.starts_with(|c: char| c.is_ascii_alphabetic())
            {
                latex.push(' ');
            }
            rest
        }
    })
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The two numbers of a text that starts as `2/3)` does, and what follows the bracket.
pub(crate) fn fraction(text: &str) -> Option<(&str, &str, &str)> {
    let (numerator, rest) = split_digits(text);
    let (denominator, rest) = split_digits(rest.strip_prefix('/')?);
    Some((numerator, denominator, rest.strip_prefix(')')?))
}

fn push_symbol(latex: &mut String, c: char) {
    *latex += match c {
        'φ' => r"\varphi",
        'ψ' => r"\psi",
        'γ' => r"\gamma",
        'π' => r"\pi",
        'ℓ' => r"\ell",
        'ℤ' => r"\mathbf{Z}",
        '₂' => "_2",
        '−' => "-",
        '≤' => r"\le",
        '≥' => r"\ge",
        '≡' => r"\equiv",
        '≈' => r"\approx",
        '·' => r"\cdot",
        '×' => r"\times",
        '…' => r"\dots",
        '•' => r"\bullet",
        '\\' => r"\backslash",
        '~' => r"\sim",
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return latex.extend(['\\', c]),
        ' '..='~' => return latex.push(c),
        _ => "?",
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_has_its_mathematics_in_math_mode() {
        for (text, latex) in [
            ("word length L", "word length $L$"),
            ("the type of aabA, oriented", "the type of $a^{2}bA,$ oriented"),
            ("2√2, 4", r"$2\sqrt{2}, 4$"),
            ("a^70 b", "$a^{70} b$"),
            ("ab…bA (200 letters)", r"$ab\dots bA$ (200 letters)"),
            ("φ[2,3](L−4) for L ≥ 8", r"$\varphi_{2,3}(L-4)$ for $L \ge 8$"),
            ("− (2/3) φ(L/3) + 4 ψ[1/3](L)", r"$- \tfrac{2}{3}\,\varphi(L/3) + 4\,\psi_{1/3}(L)$"),
            ("[−4, 0](L mod 2)", r"$[-4, 0](L \bmod 2)$"),
            ("2×10¹²", r"$2\times10^{12}$"),
            (r"\input{x}%", r"$\backslash input\{x\}\%$"),
        ] {
            assert_eq!(label(text), latex);
        }
    }
}
