//! Numbers as a mathematician types them: `1_000`, `20.5`, `1.5e12`, `29/12`, `4*10^9+7`.
//!
//! Word lengths, bounds on hyperbolic length and traces are all read here, and nothing is rounded.
//!
//! ```text
//! sum     = [ sign ] product { sign product }
//! product = factor { "*" factor } [ "/" factor ]
//! factor  = decimal [ "^" [ "+" ] exponent ]
//! decimal = digits [ "." digits ] [ "e" [ sign ] digits ]
//! ```

use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, UBig};

use super::scanner::is_grouped_digits;
use super::{Integer, Mark, Scanner, Source, exponent};

/// The most bits in a numerator or a denominator: 500,000 decimal digits. The limit is on values,
/// so that any number that was read can be printed and read again.
const MAX_BITS: usize = 1_660_965;

/// The limit on the exponent of a power, times the whole part of log₂ of its base. It allows 10¹⁰⁰⁰⁰⁰.
const MAX_POWER_BITS: u128 = 300_000;

/// The most bits in all the long numbers that one text makes on the way. This bounds the time.
const MAX_TOTAL_BITS: usize = 16 * MAX_BITS;

/// A number with more bits than this is *long*.
const SHORT_BITS: usize = 256;

/// A rational number, which need not be in lowest terms.
#[derive(Clone, Debug)]
pub struct Ratio {
    /// The number above the line.
    pub numerator: IBig,
    /// The number below the line, which is not zero.
    pub denominator: UBig,
}

/// Why a text is not a rational number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RatioError {
    /// It does not follow the grammar.
    #[error("is not a number; write one such as 100, 20.5, 1e5, 2*10^6 or 29/12")]
    Malformed,
    /// It divides by zero.
    #[error("divides by zero")]
    ZeroDenominator,
    /// It, or a part of it, is too long.
    #[error("has more than the limit of 100000 digits in a power, or of 500000 in all")]
    TooManyDigits,
}

/// Why a text is not a whole number from 0 to 2⁶⁴ − 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// It is not a number, or its value is not whole.
    #[error("write a whole number such as 100, 1_000, 1e12, 10^12 or 2^62-8")]
    Malformed,
    /// Its value is below zero.
    #[error("it must not be negative")]
    Negative,
    /// Its value passes 2⁶⁴ − 1, or a part of it has too many digits.
    #[error("it exceeds the limit of 2^64-1")]
    TooLarge,
}

/// Reads a rational number.
///
/// # Errors
/// If the text is anything else, or passes a limit on digits.
pub fn rational_number(text: &str) -> Result<Ratio, RatioError> {
    let mut parser = Parser { scanner: Scanner::new(text, str::trim_start), total_bits: 0 };
    let total = parser.sum()?;
    if parser.scanner.rest().is_empty() { Ok(total) } else { Err(RatioError::Malformed) }
}

/// Reads a number whose value is whole, from 0 to 2⁶⁴ − 1.
///
/// # Errors
/// If the text is anything else. So it is too if it is likelier to mean another thing: `10.000` is ten
/// thousand in much of the world, and `8/2` looks like a shard.
pub fn whole_number(text: &str) -> Result<u64, Error> {
    let is_digit = |c: char| c.is_ascii_digit();
    let groups_thousands = text.split('.').skip(1).any(|after| {
        let rest = after.trim_start_matches(is_digit);
        after.len() - rest.len() == 3 && !rest.starts_with(['e', 'E', '_'])
    });
    if groups_thousands || text.trim().trim_matches(is_digit) == "/" {
        return Err(Error::Malformed);
    }
    let Ratio { numerator, denominator } = rational_number(text).map_err(|error| match error {
        _ if text.trim_start().starts_with(['-', '−']) => Error::Negative,
        RatioError::Malformed | RatioError::ZeroDenominator => Error::Malformed,
        RatioError::TooManyDigits => Error::TooLarge,
    })?;
    let size = UBig::try_from(numerator).map_err(|_| Error::Negative)?;
    let (quotient, remainder) = size.div_rem(denominator);
    if !remainder.is_zero() {
        return Err(Error::Malformed);
    }
    u64::try_from(quotient).map_err(|_| Error::TooLarge)
}

impl Ratio {
    /// The quotient, with a short denominator divided out if it can be. That keeps a long sum of
    /// terms such as `1.5e3` whole.
    fn new(numerator: IBig, denominator: UBig) -> Self {
        let is_whole = denominator.bit_len() <= SHORT_BITS && (&numerator % &denominator).is_zero();
        if is_whole {
            Self::whole(numerator / denominator)
        } else {
            Self { numerator, denominator }
        }
    }

    fn whole(number: impl Into<IBig>) -> Self {
        Self { numerator: number.into(), denominator: UBig::ONE }
    }

    fn bits(&self) -> usize {
        self.numerator.bit_len().max(self.denominator.bit_len())
    }

    fn inverse(self) -> Result<Self, RatioError> {
        let (sign, size) = self.numerator.into_parts();
        if size.is_zero() {
            return Err(RatioError::ZeroDenominator);
        }
        Ok(Self { numerator: IBig::from_parts(sign, self.denominator), denominator: size })
    }

    /// A power of a number that is not negative.
    fn raised_to(&self, exponent: Integer) -> Result<Self, RatioError> {
        let size = match self.bits() - 1 {
            // Past the first power, 0 and 1 no longer change.
            0 => exponent.size.min(1),
            bits if exponent.size <= MAX_POWER_BITS / bits as u128 => exponent.size,
            _ => return Err(RatioError::TooManyDigits),
        };
        let size = usize::try_from(size).expect("it is within the limit");
        let power =
            Self { numerator: self.numerator.pow(size), denominator: self.denominator.pow(size) };
        if exponent.negative { power.inverse() } else { Ok(power) }
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    /// The bits of the long numbers that have been made so far.
    total_bits: usize,
}

impl Parser<'_> {
    /// Passes a number that has just been made, if it is within the limits.
    fn checked(&mut self, number: Ratio) -> Result<Ratio, RatioError> {
        self.total_bits += number.bits().saturating_sub(SHORT_BITS);
        let fits = number.bits() <= MAX_BITS && self.total_bits <= MAX_TOTAL_BITS;
        if fits { Ok(number) } else { Err(RatioError::TooManyDigits) }
    }

    fn times(&mut self, left: Ratio, right: Ratio) -> Result<Ratio, RatioError> {
        self.checked(Ratio::new(
            left.numerator * right.numerator,
            left.denominator * right.denominator,
        ))
    }

    /// Takes a sign if one comes next, as 1 or −1.
    fn sign(&mut self) -> Option<i8> {
        let minus = self.scanner.take_mark(Mark::Minus).then_some(-1);
        minus.or_else(|| self.scanner.eat(&["+"]).then_some(1))
    }

    fn sum(&mut self) -> Result<Ratio, RatioError> {
        let (mut total, mut next_sign) = (Ratio::whole(0), self.sign().or(Some(1)));
        while let Some(sign) = next_sign {
            let Ratio { numerator, denominator } = self.product()?;
            total = self.checked(Ratio {
                numerator: total.numerator * &denominator + numerator * sign * &total.denominator,
                denominator: total.denominator * denominator,
            })?;
            next_sign = self.sign();
        }
        Ok(total)
    }

    fn product(&mut self) -> Result<Ratio, RatioError> {
        let mut product = self.factor()?;
        while self.scanner.eat(&["*"]) {
            let factor = self.factor()?;
            product = self.times(product, factor)?;
        }
        if self.scanner.eat(&["/"]) {
            let inverse = self.factor()?.inverse()?;
            product = self.times(product, inverse)?;
        }
        Ok(product)
    }

    fn factor(&mut self) -> Result<Ratio, RatioError> {
        let base = self.decimal()?;
        if !self.scanner.take_mark(Mark::Raise) {
            return Ok(base);
        }
        self.scanner.eat(&["+"]);
        let exponent = exponent(&mut self.scanner).map_err(|_| RatioError::Malformed)?;
        self.checked(base.raised_to(exponent)?)
    }

    fn decimal(&mut self) -> Result<Ratio, RatioError> {
        let start = self.scanner.offset();
        let mantissa = self.scanner.take_while(|c| c.is_ascii_digit() || matches!(c, '_' | '.'));
        let mut exponent = Integer::from(0);
        if self.scanner.eat(&["e", "E"]) {
            let is_negative = self.sign() == Some(-1);
            exponent =
                self.scanner.take_number().ok_or(RatioError::Malformed)?.negated_if(is_negative);
        }
        let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        // `2e + 3` and `2 e 3` are not numbers.
        let has_gap =
            self.scanner.text()[self.scanner.span_from(start)].contains(char::is_whitespace);
        if has_gap || !is_grouped_digits(&format!("{whole}{places}")) {
            return Err(RatioError::Malformed);
        }
        let scale = self.checked(Ratio::whole(10).raised_to(exponent)?)?;
        self.times(point_number(whole, places)?, scale)
    }
}

/// The number with these digits before and after its point.
fn point_number(whole: &str, places: &str) -> Result<Ratio, RatioError> {
    let (whole, places) = (whole.replace('_', ""), places.replace('_', ""));
    let (whole, places) = (whole.trim_start_matches('0'), places.trim_end_matches('0'));
    // A digit is more than three bits.
    if whole.len() + places.len() > MAX_BITS / 3 {
        return Err(RatioError::TooManyDigits);
    }
    Ok(Ratio {
        numerator: format!("0{whole}{places}").parse().expect("these are digits"),
        denominator: UBig::from(10_u8).pow(places.len()),
    })
}
