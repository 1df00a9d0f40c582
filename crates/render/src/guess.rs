//! A typed formula as LaTeX. It is made from the tokens, so of the user's text only digits are copied.

use questions::Token::{self, Sign};

use crate::latex::{self, measure};
use crate::notation::{Extent, LATEX_FOR, Notation, Piece, lines};

/// A guess as it was typed, for math mode in a notebook, and as a summary if it is long. There is
/// none if it has a power of an unusual kind.
pub fn inline(text: &str) -> Option<String> {
    let summands = Extent::Summary.of(summands(text)?.into_iter(), "summands");
    let pieces = Notation::Latex.pieces_of(summands, |summand, _| Piece::of_latex(summand));
    let pieces = Vec::from_iter(pieces);
    let equations = pieces.chunk_by(|_, next| !next.text.starts_with('N'));
    let lines =
        Vec::from_iter(equations.flat_map(|one| lines(one.iter().cloned(), measure::NOTEBOOK)));
    Some(format!(r"\begin{{aligned}} & {} \end{{aligned}}", lines.join(r" \\ & ")))
}

/// How an open bracket is set.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Round,
    Square,
    /// A subscript, an exponent or a denominator.
    Hidden,
    Numerator,
}

fn summands(text: &str) -> Option<Vec<String>> {
    let tokens = questions::tokens(text).ok()?;
    let (mut summands, mut latex, mut open) = (Vec::new(), String::new(), Vec::new());
    let (mut previous, mut just_closed) = (Token::End, None);
    for (index, (token, bytes)) in tokens.iter().cloned().enumerate() {
        let next = tokens.get(index + 1).map_or(Token::End, |(next, _)| *next);
        let starts_a_summand =
            matches!(token, Sign('+' | '-') | Token::For | Token::Count | Token::End);
        if starts_a_summand && open.is_empty() && index > 0 {
            summands.push(std::mem::take(&mut latex));
        }
        let closed = just_closed.take();
        match token {
            Sign(shape @ ('(' | '[' | '{')) => {
                let has_indices = matches!(previous, Token::Psi | Token::Rho | Sign('_'))
                    || (previous, shape, next) == (Token::Phi, '[', Token::Number);
                let (bracket, start) = match (previous, shape) {
                    _ if has_indices => (Bracket::Hidden, "_{"),
                    _ if closed == Some(Bracket::Numerator) => (Bracket::Hidden, "{"),
                    (Token::Fraction, _) => (Bracket::Numerator, "{"),
                    (Sign('^'), _) => (Bracket::Hidden, "{"),
                    (_, '[') => (Bracket::Square, "["),
                    _ => (Bracket::Round, "("),
                };
                open.push(bracket);
                latex += start;
            }
            Sign(')' | ']' | '}') => {
                just_closed = open.pop();
                latex.push(match just_closed? {
                    Bracket::Round => ')',
                    Bracket::Square => ']',
                    Bracket::Hidden | Bracket::Numerator => '}',
                });
            }
            Sign('^')
                if latex.ends_with('}') || matches!(next, Sign('+' | '-') | Token::Fraction) =>
            {
                return None;
            }
            Token::Number if previous == Sign('^') => latex += &format!("{{{}}}", &text[bytes]),
            Token::Number => latex += &text[bytes],
            Token::Length => latex += if &text[bytes] == "n" { "n" } else { "L" },
            Token::For if index == 0 => latex += r"\text{for }",
            _ => latex += &symbol(token, next),
        }
        previous = token;
    }
    Some(summands)
}

fn symbol(token: Token, next: Token) -> String {
    let name = match token {
        Token::Count => "N",
        Token::Phi => r"\varphi",
        Token::Psi => r"\psi",
        Token::Rho => r"\rho",
        Token::Mod => r"\bmod ",
        Token::For => LATEX_FOR,
        Token::Parity(0) => r"\text{ even}",
        Token::Parity(_) => r"\text{ odd}",
        Token::Fraction => r"\tfrac",
        Sign('*') if matches!(next, Token::Phi | Token::Psi | Token::Rho | Sign('[')) => r"\,",
        Sign('*') => r"\cdot ",
        Sign('|') => r"\mid ",
        Sign('^') => "^",
        Sign(relation @ ('≡' | '≤' | '≥')) => {
            return latex::mathematics(&format!("{relation} "));
        }
        Sign(sign) if sign != '_' => return sign.into(),
        _ => "",
    };
    name.into()
}
