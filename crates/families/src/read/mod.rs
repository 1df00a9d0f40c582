//! Reading a family, by recursive descent.
//!
//! ```text
//! family  = list | "{" list "}"
//! list    = product { "," product }
//! product = factor { [ "*" ] factor }
//! factor  = atom [ "^" exponent ]                                    (exponent.rs)
//! atom    = letter | "1" | "(" product ")" | "[" product "," product "]"
//! ```
//!
//! `freegroup`'s reader writes each power out as it meets it, and its numbers have 64 bits, so this
//! one is separate. A text that is refused here is offered to that one, which knows more spellings.

mod cursor;
mod exponent;

use std::str::FromStr;

use self::cursor::Cursor;
use crate::family::digits_of;
use crate::freegroup::{Letter, ParseError, Reading, Word};
use crate::{Family, Polynomial, Power, Values};

/// The most letters of all blocks together, once brackets are multiplied out.
const MAX_LETTERS: u64 = 100_000;
const TOO_MANY_LETTERS: &str =
    "the family is too long: the limit is 100000 letters, not counting their exponents";

/// The most digits of all exponents together, and of the numbers that are made on the way to them.
pub(crate) const MAX_DIGITS: u64 = 1_000_000;
pub(crate) const TOO_MANY_DIGITS: &str =
    "the exponents are too long: the limit is about 1000000 digits in all";

const PARAMETERS: &str = "kmnpqrst";

type Parsed<T = ()> = Result<T, ParseError>;

impl FromStr for Family {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Self> {
        let components = Cursor::new(text).and_then(|mut cursor| cursor.family());
        let components = components.or_else(|error| plain_words(text).ok_or(error))?;
        Ok(Self { components })
    }
}

/// The words of a text without parameters, if it is not too long.
fn plain_words(text: &str) -> Option<Vec<Vec<Power>>> {
    let (reading, mut letters) = (text.parse::<Reading>().ok()?, 0);
    let component = |block: Word| {
        letters += block.len().max(1) as u64;
        (letters <= MAX_LETTERS).then(|| join_plain(&[Power { block, exponent: 1.into() }]))
    };
    reading.words().map(component).collect()
}

impl FromStr for Values {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Self> {
        const FORM: &str = "write n=5, or p=3,q=4";
        let (mut cursor, mut values) = (Cursor::new(text)?, Self::default());
        loop {
            let Some(name) = cursor.peek().filter(|&c| PARAMETERS.contains(c)) else {
                return cursor.refuse("a parameter is expected here", FORM);
            };
            if values.get(name).is_some() {
                return cursor.refuse("this parameter has a value already", "give it one");
            }
            if !(cursor.eat(name) && cursor.eat('=')) {
                return cursor.refuse("= is expected here", FORM);
            }
            values.0.push((name, cursor.sum()?));
            match cursor.peek() {
                None => return Ok(values),
                Some(',') => cursor.advance(),
                Some(_) => return cursor.refuse("a comma is expected here", FORM),
            }
        }
    }
}

fn plain(letters: impl IntoIterator<Item = Letter>) -> Power {
    Power { block: letters.into_iter().collect(), exponent: 1.into() }
}

fn inverse(powers: &[Power]) -> Vec<Power> {
    let invert = |power: &Power| match power.light_exponent() {
        Some(1) => Power { block: power.block.inverse(), exponent: 1.into() },
        _ => Power { block: power.block.clone(), exponent: -&power.exponent },
    };
    powers.iter().rev().map(invert).collect()
}

/// Joins neighbours with the exponent 1 into one block.
fn join_plain(powers: &[Power]) -> Vec<Power> {
    let is_plain = |power: &Power| power.light_exponent() == Some(1);
    let join = |run: &[Power]| match run {
        [power] => power.clone(),
        _ => plain(run.iter().flat_map(|power| power.block.letters()).copied()),
    };
    let joined = powers.chunk_by(|x, y| is_plain(x) && is_plain(y)).map(join);
    joined.filter(|power| !power.block.is_empty()).collect()
}

impl Cursor<'_> {
    fn family(&mut self) -> Parsed<Vec<Vec<Power>>> {
        let (start, is_square) = (self.offset(), self.peek() == Some('['));
        let is_braced = self.eat('{');
        let mut components = Vec::new();
        loop {
            let (powers, factors) = self.product()?;
            components.push(powers);
            let is_one_bracket = is_square && components.len() == 1 && factors == 1;
            if is_one_bracket && self.previous() == Some(']') && self.peek().is_none() {
                let hint = "write ([u,v]) for the commutator, or u,v for two curves";
                return self.refuse_at(start, "this may be a commutator or a list", hint);
            }
            if !self.eat(',') {
                break;
            }
        }
        if is_braced {
            self.close('}', start)?;
        }
        match self.peek() {
            None => Ok(components),
            Some(_) => self.refuse("this is not expected here", "a family is like a^n b^2, (ab)^n"),
        }
    }

    /// Reads a product, and counts its factors.
    fn product(&mut self) -> Parsed<(Vec<Power>, usize)> {
        let (mut powers, mut factors) = (self.factor()?, 1);
        while self.eat('*') || self.peek().is_some_and(|c| !",)]}".contains(c)) {
            if self.peek() == Some('1') && self.previous() != Some('*') {
                return self.refuse_in_word();
            }
            powers.extend(self.factor()?);
            factors += 1;
        }
        Ok((join_plain(&powers), factors))
    }

    fn factor(&mut self) -> Parsed<Vec<Power>> {
        let base = self.atom()?;
        let caret = self.offset();
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.exponent()?;
        if self.peek() == Some('^') {
            return self.refuse("a power of a power is ambiguous", "write a^(10^6), or (a^2)^3");
        }
        self.raise(&base, &exponent, caret)
    }

    fn atom(&mut self) -> Parsed<Vec<Power>> {
        let start = self.offset();
        if self.eat('(') {
            let (powers, _) = self.nested(Self::product)?;
            return self.close(')', start).map(|()| powers);
        }
        if self.eat('[') {
            let (u, _) = self.nested(Self::product)?;
            if !self.eat(',') {
                return self.refuse("a comma is expected here", "a commutator is [u,v]");
            }
            let (v, _) = self.nested(Self::product)?;
            self.close(']', start)?;
            let inverses = [inverse(&u), inverse(&v)].concat();
            self.count_copies(&inverses, 1, start)?;
            return Ok(join_plain(&[u, v, inverses].concat()));
        }
        let Some(name) = self.peek() else { return self.refuse_in_word() };
        let power = match name {
            '1' => plain([]),
            'a' | 'x' => plain([Letter::a]),
            'b' | 'y' => plain([Letter::b]),
            'A' | 'X' => plain([Letter::A]),
            'B' | 'Y' => plain([Letter::B]),
            'z' => plain(Letter::COMMUTATOR),
            'Z' => plain(Letter::COMMUTATOR.into_iter().rev().map(Letter::inverse)),
            _ => return self.refuse_in_word(),
        };
        let is_xy = "xyXY".contains(name);
        if name != '1' && *self.uses_xy.get_or_insert(is_xy) != is_xy {
            return self.refuse("this mixes the pairs `a b` and `x y`", "keep to one pair");
        }
        self.count_against_limits(power.block.len().max(1) as u64, 0, start)?;
        self.advance();
        Ok(vec![power])
    }

    /// Refuses what stands where a letter or a bracket should.
    fn refuse_in_word<T>(&self) -> Parsed<T> {
        const BRACKETS: &str = "put a whole exponent in brackets after ^, as in a^(2n+1)";
        match self.peek() {
            Some(c) if PARAMETERS.contains(c) => {
                self.refuse(&format!("the parameter {c} is outside an exponent"), BRACKETS)
            }
            Some('0'..='9' | '+' | '-') => self.refuse("this is outside an exponent", BRACKETS),
            Some(c) if c.is_alphabetic() => self.refuse(
                &format!("`{c}` is not a generator"),
                "a family is written in a, b (inverses A, B; z = aBAb), or in x, y",
            ),
            _ => self.refuse("a word is expected here", "a family is like a^n b^2, (ab)^n"),
        }
    }

    /// A product raised to an exponent, as a product of powers of plain words.
    fn raise(&mut self, base: &[Power], exponent: &Polynomial, caret: usize) -> Parsed<Vec<Power>> {
        if let [Power { block, exponent: inner }] = base {
            let exponent = self.multiply(inner, exponent, caret)?;
            return Ok(vec![Power { block: block.clone(), exponent }]);
        }
        let mut whole = Power { block: Word::default(), exponent: exponent.clone() };
        let has_parameter = base.iter().any(|power| power.exponent.degree() > 0);
        let is_heavy = |power: &Power| power.light_exponent().is_none();
        if has_parameter && exponent.degree() > 0 {
            let cause = "a word with a parameter in it is raised to a parameter";
            return self.refuse_at(caret, cause, "make one of the two an integer");
        }
        // An exponent that does not fit passes the limit on letters all the same.
        let small = |exponent: &Polynomial| exponent.to_i64().unwrap_or(i64::MAX);
        if has_parameter || (!is_heavy(&whole) && base.iter().any(is_heavy)) {
            let copies = small(exponent).unsigned_abs();
            self.count_copies(base, copies.saturating_sub(1), caret)?;
            let once = if small(exponent) < 0 { inverse(base) } else { base.to_vec() };
            return Ok((0..copies).flat_map(|_| once.iter().cloned()).collect());
        }
        let mut letters = Vec::new();
        for Power { block, exponent } in base {
            let copies = small(exponent).unsigned_abs();
            self.count_against_limits(
                copies.saturating_sub(1).saturating_mul(block.len() as u64),
                0,
                caret,
            )?;
            let once = if small(exponent) < 0 { block.inverse() } else { block.clone() };
            (0..copies).for_each(|_| letters.extend_from_slice(once.letters()));
        }
        whole.block = letters.into_iter().collect();
        Ok(vec![whole])
    }

    fn count_copies(&mut self, powers: &[Power], copies: u64, blamed: usize) -> Parsed {
        let letters: u64 = powers.iter().map(|power| power.block.len().max(1) as u64).sum();
        let digits: u64 = powers.iter().map(|power| digits_of(&power.exponent)).sum();
        // Even copies of nothing take time.
        self.count_against_limits(
            letters.max(1).saturating_mul(copies),
            digits.saturating_mul(copies),
            blamed,
        )
    }
}
