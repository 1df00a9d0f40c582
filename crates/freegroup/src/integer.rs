//! The one parser of integers and powers, for exponents in words, for mapping classes and for
//! the exponents in a [`rational_number`].
//!
//! ```text
//! exponent = [ "-" ] ( number | "(" power ")" )
//! power    = [ "-" ] ( number [ "^" exponent ] | "(" power ")" )
//! ```
//!
//! Braces may stand for round brackets. A sign applies last, so `-2^2` is −4. The parser takes its
//! symbols from a [`Source`], since each reader has its own rules for what may stand between them.

mod expression;
mod scanner;

pub use expression::{Error, Ratio, RatioError, rational_number, whole_number};
pub use scanner::Scanner;

/// An integer of any size, which is exact unless its size has saturated at 2¹²⁸ − 1.
///
/// Saturating, where one might fail at once, keeps 1ⁿ and n⁰ right for every n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    negative: bool,
    size: u128,
}

impl Integer {
    /// The number with these decimal digits, or `None` if there are none.
    pub(crate) fn from_digits(digits: impl Iterator<Item = u32>) -> Option<Self> {
        let append = |size: Option<u128>, digit: u32| {
            Some(size.unwrap_or(0).saturating_mul(10).saturating_add(digit.into()))
        };
        digits.fold(None, append).map(|size| Self { negative: false, size })
    }

    /// The value, if it lies within ±(2¹²⁷ − 1).
    pub fn exact(self) -> Option<i128> {
        let size = i128::try_from(self.size).ok()?;
        Some(if self.negative { -size } else { size })
    }

    /// The nearest value within ±(2⁶³ − 1).
    pub(crate) fn clamped(self) -> i64 {
        let size = i64::try_from(self.size).unwrap_or(i64::MAX);
        if self.negative { -size } else { size }
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self { negative: self.negative != negate, ..self }
    }

    /// Raises the size to a power, and keeps the sign in front.
    fn raised_to(self, exponent: Self) -> Result<Self, Fault> {
        if exponent.negative && exponent.size > 0 {
            return Err(Fault::NegativeExponent);
        }
        // Past this exponent nothing changes: powers of 0 and 1 stay, and all others saturate.
        let exponent = u32::try_from(exponent.size).unwrap_or(u32::MAX);
        Ok(Self { size: self.size.saturating_pow(exponent), ..self })
    }
}

impl From<i64> for Integer {
    fn from(value: i64) -> Self {
        Self { negative: value < 0, size: value.unsigned_abs().into() }
    }
}

/// The value of a raised digit such as `²`.
pub(crate) fn superscript_digit(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip(0..).find_map(|(digit, value)| (digit == c).then_some(value))
}

/// The three shapes of bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// `( )`
    Round,
    /// `[ ]`
    Square,
    /// `{ }`
    Curly,
}

impl Bracket {
    /// The character that opens the bracket.
    pub fn opening(self) -> &'static str {
        match self {
            Self::Round => "(",
            Self::Square => "[",
            Self::Curly => "{",
        }
    }

    /// The character that closes the bracket.
    pub fn closing(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Square => "]",
            Self::Curly => "}",
        }
    }
}

/// A symbol of the grammar other than a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A minus sign.
    Minus,
    /// `^` or `**`.
    Raise,
    /// An opening bracket.
    Open(Bracket),
    /// A closing bracket.
    Close(Bracket),
}

/// Where the parser takes its symbols from.
pub trait Source {
    /// The deepest nesting of brackets within one integer.
    const MAX_DEPTH: usize;

    /// Takes `mark` if it comes next, and says whether it did.
    fn take_mark(&mut self, mark: Mark) -> bool;

    /// Takes a number if one comes next.
    fn take_number(&mut self) -> Option<Integer>;
}

/// Why no integer was read. The source is left at the place where the parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A number should come next.
    NoNumber,
    /// This bracket should close next.
    Unclosed(Bracket),
    /// The power that was just read is a fraction.
    NegativeExponent,
    /// The brackets are nested past [`Source::MAX_DEPTH`].
    TooDeep,
}

/// Reads what may follow `^`, such as `3`, `-1`, `{-1}` or `(10^6)`.
///
/// # Errors
/// If no such integer comes next.
pub fn exponent<S: Source>(source: &mut S) -> Result<Integer, Fault> {
    exponent_within(source, S::MAX_DEPTH)
}

/// Reads an integer that may be a power with no brackets round it, such as `-10^12`.
///
/// # Errors
/// If no such integer comes next.
pub fn power<S: Source>(source: &mut S) -> Result<Integer, Fault> {
    power_within(source, S::MAX_DEPTH)
}

fn exponent_within(source: &mut impl Source, levels_left: usize) -> Result<Integer, Fault> {
    let negative = source.take_mark(Mark::Minus);
    let value = match source.take_number() {
        Some(number) => number,
        None => bracketed_power(source, levels_left)?,
    };
    Ok(value.negated_if(negative))
}

fn power_within(source: &mut impl Source, levels_left: usize) -> Result<Integer, Fault> {
    let negative = source.take_mark(Mark::Minus);
    let value = match source.take_number() {
        Some(base) if source.take_mark(Mark::Raise) => {
            base.raised_to(exponent_within(source, levels_left)?)?
        }
        Some(number) => number,
        None => bracketed_power(source, levels_left)?,
    };
    Ok(value.negated_if(negative))
}

fn bracketed_power(source: &mut impl Source, levels_left: usize) -> Result<Integer, Fault> {
    let mut brackets = [Bracket::Round, Bracket::Curly].into_iter();
    let bracket = brackets.find(|&b| source.take_mark(Mark::Open(b))).ok_or(Fault::NoNumber)?;
    let levels_left = levels_left.checked_sub(1).ok_or(Fault::TooDeep)?;
    let value = power_within(source, levels_left).inspect_err(|&fault| {
        // A fraction is at fault as a whole, so its closing bracket is taken with it.
        if fault == Fault::NegativeExponent {
            source.take_mark(Mark::Close(bracket));
        }
    })?;
    if source.take_mark(Mark::Close(bracket)) { Ok(value) } else { Err(Fault::Unclosed(bracket)) }
}
