//! The names of the generators. One input uses one pair of names.

use super::cursor::Cursor;
use crate::{Letter, ParseError};

const KNOWN: &str = "the generators are a, b (inverses A, B; z = aBAb), or one of the pairs \
                     x y, f1 f2, x0 x1, x_{0} x_{1}, F.1 F.2, $.1 $.2";

/// The pairs whose names are a stem and a number: the stem, the first number, and the two names.
const NUMBERED: [(&str, i64, &str); 6] = [
    ("f", 1, "f1 f2"),
    ("x", 0, "x0 x1"),
    ("x_{", 0, "x_{0} x_{1}"),
    ("x_", 0, "x_{0} x_{1}"),
    ("F.", 1, "F.1 F.2"),
    ("$.", 1, "$.1 $.2"),
];

pub(super) const PLAIN: &str = "a b";

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    Letter(Letter),
    /// `z`, or `Z` if inverted.
    Commutator {
        inverted: bool,
    },
}

/// Reads a name, and says which pair it belongs to.
pub(super) fn read(cursor: &mut Cursor<'_>) -> Result<(Name, &'static str), ParseError> {
    let start = *cursor;
    if matches!(cursor.peek(), Some('f' | 'x' | 'F' | '$'))
        && let Some(found) = numbered(cursor)?
    {
        return Ok(found);
    }
    let letter = |letter| Name::Letter(letter);
    let found = match cursor.bump() {
        Some('a' | 'Ā') => (letter(Letter::a), PLAIN),
        Some('b') => (letter(Letter::b), PLAIN),
        Some('A' | 'ā') => (letter(Letter::A), PLAIN),
        Some('B') => (letter(Letter::B), PLAIN),
        Some(c @ ('z' | 'Z')) => (Name::Commutator { inverted: c == 'Z' }, PLAIN),
        Some('x') if cursor.eat("₀") => (letter(Letter::a), NUMBERED[2].2),
        Some('x') if cursor.eat("₁") => (letter(Letter::b), NUMBERED[2].2),
        Some('x') => (letter(Letter::a), "x y"),
        Some('y' | 'Ȳ') => (letter(Letter::b), "x y"),
        Some('X') => (letter(Letter::A), "x y"),
        Some('Y' | 'ȳ') => (letter(Letter::B), "x y"),
        _ => return Err(unknown(start, "")),
    };
    let mut ahead = *cursor;
    match (ahead.bump(), ahead.peek().is_some_and(|c| c.is_ascii_digit())) {
        (Some('_' | '₀'..='₉'), _) | (Some('.'), true) => Err(unknown(start, "")),
        (Some('0'), _) | (Some('1'), false) => Err(unknown(start, "write a power with ^; ")),
        (Some('2'..='9' | '1'), _) if start.peek() == Some('X') => {
            Err(unknown(start, "write a power of X with ^; "))
        }
        _ => Ok(found),
    }
}

fn numbered(cursor: &mut Cursor<'_>) -> Result<Option<(Name, &'static str)>, ParseError> {
    for (stem, first, pair) in NUMBERED {
        let mut ahead = *cursor;
        if !ahead.eat(stem) || !ahead.peek().is_some_and(|c| c.is_ascii_digit()) {
            continue;
        }
        let number = ahead.bump().map_or(0, |digit| digit as i64 - '0' as i64);
        let whole = ahead.peek().is_none_or(|c| !c.is_ascii_digit());
        if !whole || !(first..first + 2).contains(&number) || stem == "x_{" && !ahead.eat("}") {
            let hint = if stem == "x" { "write a power of x with ^; " } else { "" };
            return Err(unknown(*cursor, hint));
        }
        *cursor = ahead;
        return Ok(Some((Name::Letter(if number == first { Letter::a } else { Letter::b }), pair)));
    }
    Ok(None)
}

/// The error for the name that starts at the cursor.
fn unknown(mut cursor: Cursor<'_>, hint: &str) -> ParseError {
    let at = cursor.offset();
    let mut name: String = cursor.bump().into_iter().collect();
    if !"abABzZxyXY".contains(&name) {
        name += &cursor.take_while(|c| c.is_alphabetic() && !"abABzZ".contains(c));
    }
    name += &cursor.take_while(|c| matches!(c, '0'..='9' | '₀'..='₉' | '_' | '.' | '{' | '}'));
    cursor.error(at, format!("`{name}` is not the name of a generator: {hint}{KNOWN}"))
}
