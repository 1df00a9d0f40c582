//! A place in a text whose typographic variants have been made plain, and the limits on reading it.

use super::{MAX_DIGITS, MAX_LETTERS, Parsed, TOO_MANY_DIGITS, TOO_MANY_LETTERS};
use crate::freegroup::{MAX_DEPTH, ParseError};

/// The most bytes of a text. No family within the other limits needs as many.
const MAX_BYTES: usize = 4_000_000;

/// What is read as another character. A space separates, and is otherwise skipped.
const SPELLINGS: [(&str, char); 15] = [
    ("**", '^'),
    ("−", '-'),
    ("–", '-'),
    ("·", '*'),
    ("⋅", '*'),
    (r"\cdot", '*'),
    (r"\{", '{'),
    (r"\}", '}'),
    (r"\left", ' '),
    (r"\right", ' '),
    (r"\,", ' '),
    (r"\;", ' '),
    (r"\ ", ' '),
    ("$", ' '),
    ("\u{feff}", ' '),
];

/// The plain character for a superscript, such as `n` for `ⁿ`.
fn lowered(raised: char) -> Option<char> {
    let mut pairs = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵏᵐⁿᵖᑫ𐞥ʳˢᵗ".chars().zip("0123456789+-kmnpqqrst".chars());
    pairs.find(|&(c, _)| c == raised).map(|(_, plain)| plain)
}

#[derive(Clone, Copy)]
struct Character {
    plain: char,
    /// Its byte offset in the text.
    offset: usize,
    follows_space: bool,
}

pub(super) struct Cursor<'a> {
    text: &'a str,
    /// All but the spaces. Raised characters, as in `aⁿ⁺¹`, stand here as `a^(n+1)`.
    characters: Vec<Character>,
    place: usize,
    /// How many brackets are open.
    depth: usize,
    /// How many letters and digits have been made so far.
    letters: u64,
    digits: u64,
    /// Whether the generators are called x and y, once one has been read.
    pub(super) uses_xy: Option<bool>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Parsed<Self> {
        if text.len() > MAX_BYTES {
            return Err(ParseError::new(text, MAX_BYTES, TOO_MANY_LETTERS));
        }
        let mut characters = Vec::new();
        let (mut offset, mut follows_space, mut is_raised) = (0, false, false);
        // A space at the end closes the last raised run.
        while offset <= text.len() {
            let rest = &text[offset..];
            let first = rest.chars().next().unwrap_or(' ');
            let spelling = SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling));
            let (bytes, plain) = spelling.map_or((first.len_utf8(), first), |&(s, c)| (s.len(), c));
            let low = if first.is_ascii() { None } else { lowered(first) };
            let bracket = match (is_raised, low) {
                (false, Some(_)) => "^(",
                (true, None) => ")",
                _ => "",
            };
            for plain in bracket.chars().chain([low.unwrap_or(plain)]) {
                if !plain.is_whitespace() {
                    characters.push(Character { plain, offset, follows_space });
                }
                follows_space = plain.is_whitespace();
            }
            (offset, is_raised) = (offset + bytes, low.is_some());
        }
        Ok(Self { text, characters, place: 0, depth: 0, letters: 0, digits: 0, uses_xy: None })
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.characters.get(self.place).map(|c| c.plain)
    }

    /// The next character, if no space comes before it.
    pub(super) fn peek_adjacent(&self) -> Option<char> {
        self.characters.get(self.place).filter(|c| !c.follows_space).map(|c| c.plain)
    }

    pub(super) fn previous(&self) -> Option<char> {
        self.characters.get(self.place.checked_sub(1)?).map(|c| c.plain)
    }

    /// The byte offset of the next character.
    pub(super) fn offset(&self) -> usize {
        self.characters.get(self.place).map_or(self.text.len(), |c| c.offset)
    }

    pub(super) fn advance(&mut self) {
        self.place += 1;
    }

    /// Takes `expected` if it comes next, and says whether it did.
    pub(super) fn eat(&mut self, expected: char) -> bool {
        let found = self.peek() == Some(expected);
        self.place += usize::from(found);
        found
    }

    /// Takes the `bracket` that closes the one at the offset `opening`.
    pub(super) fn close(&mut self, bracket: char, opening: usize) -> Parsed {
        match self.peek() {
            _ if self.eat(bracket) => Ok(()),
            None => {
                self.refuse_at(opening, "this bracket is not closed", &format!("add {bracket}"))
            }
            Some(_) => self.refuse("this is not expected here", &format!("close with {bracket}")),
        }
    }

    /// Reads what is inside a bracket. All recursion passes through here, where it is limited.
    pub(super) fn nested<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return self.refuse("the brackets are nested too deeply", "the limit is 256");
        }
        self.depth += 1;
        rule(self).inspect(|_| self.depth -= 1)
    }

    /// Counts letters and digits that are about to be made, and refuses them past the limits. The
    /// refusal points to the offset `blamed`.
    pub(super) fn count_against_limits(
        &mut self,
        letters: u64,
        digits: u64,
        blamed: usize,
    ) -> Parsed {
        self.letters = self.letters.saturating_add(letters);
        self.digits = self.digits.saturating_add(digits);
        match (self.letters > MAX_LETTERS, self.digits > MAX_DIGITS) {
            (true, _) => Err(ParseError::new(self.text, blamed, TOO_MANY_LETTERS)),
            (_, true) => Err(ParseError::new(self.text, blamed, TOO_MANY_DIGITS)),
            _ => Ok(()),
        }
    }

    /// Refuses the next character.
    pub(super) fn refuse<T>(&self, cause: &str, hint: &str) -> Parsed<T> {
        self.refuse_at(self.offset(), cause, hint)
    }

    pub(super) fn refuse_at<T>(&self, offset: usize, cause: &str, hint: &str) -> Parsed<T> {
        Err(ParseError::new(self.text, offset, cause).with_hint(hint))
    }
}
