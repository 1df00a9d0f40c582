//! A typed formula as a list of tokens. Plain text, Unicode and LaTeX all give the same ones.

use std::ops::Range;

use counting::freegroup::ParseError;

/// One symbol of a typed formula, however it was spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the others are what their names say")]
pub enum Token {
    /// Digits, perhaps with a decimal point.
    Number,
    /// `L` or `n`.
    Length,
    /// `N` or `a`, on the left of the equation.
    Count,
    Phi,
    Psi,
    Rho,
    Mod,
    For,
    /// `even` or `odd`, as a remainder.
    Parity(i64),
    /// LaTeX's `\frac`.
    Fraction,
    /// One of `+ - * / ^ _ , ( ) [ ] { } = ≡ < > ≤ ≥ |`.
    Sign(char),
    End,
}

/// Where one spelling begins another, the longer comes first. Those with no token are skipped.
const SPELLINGS: &[(Option<Token>, &[&str])] = {
    use Token::*;
    &[
        (None, &[r"\begin{align*}", r"\end{align*}", r"\left", r"\right", r"\quad", r"\qquad"]),
        (None, &[r"\begin{flalign*}", r"\end{flalign*}", r"\hphantom{N(L) ={}}", r"\[", r"\]"]),
        // The words that `formula --totients` prints between the parts of its form.
        (Some(Sign('=')), &["is the sum of three parts:"]),
        (Some(Sign('+')), &["totient  ", "sawtooth", "periodic"]),
        (None, &[r"\,", r"\;", r"\!", r"\\", "{}", "&", "$", "\u{feff}"]),
        (Some(Phi), &["φ", "ϕ", "𝜑", "phi", r"\phi", r"\varphi"]),
        (Some(Phi), &["eulerphi", "euler_phi", "EulerPhi", "totient"]),
        (Some(Psi), &["ψ", "psi", r"\psi"]),
        (Some(Rho), &["ρ", "rho", r"\rho"]),
        (Some(Parity(0)), &["even", "is even"]),
        (Some(Parity(1)), &["odd", "is odd"]),
        (Some(Mod), &["mod", "%", r"\mod", r"\bmod", r"\pmod"]),
        (Some(For), &["for", "For", "if", r"\text{for }", r"\text{ for }", r"\text{for}"]),
        (Some(Fraction), &[r"\frac", r"\tfrac", r"\dfrac"]),
        (Some(Length), &["L", "n", "l", "ℓ", r"\ell"]),
        (Some(Count), &["N", "a"]),
        (Some(Sign('-')), &["−", "–"]),
        (Some(Sign('^')), &["**"]),
        (Some(Sign('*')), &["·", "⋅", "×", r"\cdot", r"\times"]),
        (Some(Sign('=')), &["=="]),
        (Some(Sign('≡')), &[r"\equiv"]),
        (Some(Sign('≥')), &[">=", r"\ge", r"\geq"]),
        (Some(Sign('≤')), &["<=", r"\le", r"\leq"]),
        (Some(Sign('|')), &["∣", r"\mid"]),
    ]
};

const SIGNS: &str = "+-*/^_,()[]{}=≡<>≤≥|";

/// Each token with its bytes in the text. The last is [`Token::End`].
///
/// # Errors
/// If the text has something that is no token.
pub fn tokens(text: &str) -> Result<Vec<(Token, Range<usize>)>, ParseError> {
    // A formula may end with its sentence.
    let end = text.trim_end().trim_end_matches(['.', ';']).len();
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < end {
        let is_at_line_start = start == 0 || text[..start].ends_with('\n');
        let (token, size) =
            first_token(&text[start..end], is_at_line_start).ok_or_else(|| unknown(text, start))?;
        tokens.extend(token.map(|token| (token, start..start + size)));
        start += size;
    }
    tokens.push((Token::End, end..end));
    Ok(tokens)
}

/// The token that a text starts with, and its size in bytes.
fn first_token(text: &str, is_at_line_start: bool) -> Option<(Option<Token>, usize)> {
    let first = text.chars().next()?;
    let size_while =
        |goes_on: fn(char) -> bool| text.len() - text.trim_start_matches(goes_on).len();
    if first.is_whitespace() {
        return Some((None, first.len_utf8()));
    }
    if first == '%' && is_at_line_start {
        // A comment in LaTeX.
        return Some((None, size_while(|c| c != '\n')));
    }
    if first.is_ascii_digit() {
        return Some((Some(Token::Number), size_while(|c| c.is_ascii_digit() || c == '.')));
    }
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let is_there = |spelling: &&&str| {
        let cuts_a_word = |rest: &str| spelling.ends_with(is_letter) && rest.starts_with(is_letter);
        text.strip_prefix(**spelling).is_some_and(|rest| !cuts_a_word(rest))
    };
    let spelled = SPELLINGS
        .iter()
        .find_map(|(token, spellings)| Some((*token, spellings.iter().find(is_there)?.len())));
    spelled.or(SIGNS.contains(first).then_some((Some(Token::Sign(first)), first.len_utf8())))
}

fn unknown(text: &str, start: usize) -> ParseError {
    const LONGEST_QUOTED: usize = 24;
    let mut rest = text[start..].chars();
    let first = rest.next().into_iter();
    let name = String::from_iter(first.chain(rest.take_while(char::is_ascii_alphabetic)));
    let (cause, hint) = match &*name {
        "…" | r"\cdots" => {
            ("this is a summary".into(), "the formats csv and latex have the whole formula")
        }
        _ => (
            format!("`{name:.LONGEST_QUOTED$}` is not known"),
            "write a sum such as 4*phi(L-4) + phi[2,3](L) + [0,2](L mod 2) - [L = 5]",
        ),
    };
    ParseError::spanning(text, start..start + name.len(), &cause).with_hint(hint)
}
