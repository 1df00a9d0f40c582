//! Reading a typed formula, by recursive descent. Each piece is evaluated as soon as it is read.
//!
//! ```text
//! equation = [ for condition , ] [ N(L) [/ number] ] [=] sum [ for condition ]
//! sum      = product { (+ | −) product }
//! product  = power { [* | /] power }
//! power    = (+ | −) power  |  atom [ ^ power ]
//! atom     = number | L | (sum) | φ(sum) | φ[P,Q](sum) | ψ[a/q](sum) | ρ[x,y](sum)
//!          | [sum, sum, …](L mod m) | [condition]
//! ```

use counting::BigRational;
use num_traits::Zero;

use super::reader::Reader;
use super::sum::{Part, Sum, as_whole, whole};
use super::tokens::{Token, Token::Sign};
use crate::Error;

const MAX_DIGITS: usize = 1000;
const MAX_DEPTH: u32 = 100;

impl Reader<'_> {
    /// The right side of each equation for N(L), and the length from which it is said to hold.
    ///
    /// After a range such as "for L ≥ 8" a second equation may follow. That is how curvecount prints a
    /// formula together with its form in Euler's φ.
    pub(super) fn equations(mut self) -> Result<Vec<(Sum, Option<u64>)>, Error> {
        let (mut equations, mut factor) = (Vec::new(), 1);
        loop {
            let mut claim = self.take(Token::For).then(|| self.claimed_length()).transpose()?;
            self.take(Sign(','));
            if self.take(Token::Count) {
                factor = self.left_side()?;
            } else {
                self.take(Sign('='));
            }
            let (first, sum) = (self.place, self.sum()?);
            if sum.0.contains_key(&Part::Length) {
                let cause = "the length may appear only inside φ(…) or square brackets";
                return Err(self.mistake(first, cause));
            }
            let has_comma = self.take(Sign(','));
            if claim.is_none()
                && (self.take(Token::For) || has_comma && self.ahead(0) == Token::Length)
            {
                claim = Some(self.claimed_length()?);
            }
            equations.push((self.times(&whole(factor), sum)?, claim));
            match self.ahead(0) {
                Token::End => return Ok(equations),
                Sign('=') | Token::Count if claim.is_some() => {}
                Sign('=') | Token::Count => {
                    return Err(self.mistake(self.place, "only N(L) or N(L)/2 may be on the left"));
                }
                _ => return Err(self.expected("`+`, `-` or the end of the formula")),
            }
        }
    }

    /// Reads what follows the N of `N(L)/d =`, and returns d.
    fn left_side(&mut self) -> Result<i64, Error> {
        let as_length = |sum: &Sum| sum.as_shift().filter(|&shift| shift == 0);
        self.enclosed(|reader| reader.sum_as("the length L", as_length))?;
        let divisor = if self.take(Sign('/')) { self.positive_whole()? } else { 1 };
        self.expect('=').map(|()| divisor)
    }

    fn claimed_length(&mut self) -> Result<u64, Error> {
        let (first, left) = (self.place, self.sum()?);
        match Vec::from_iter(self.condition(first, left)?.0.into_keys())[..] {
            [Part::Ray { start, step: 1 }] if start >= 0 => Ok(start.unsigned_abs()),
            _ => Err(self.mistake(first, "this must be a range such as L ≥ 8")),
        }
    }

    fn times(&self, factor: &BigRational, sum: Sum) -> Result<Sum, Error> {
        Ok(Sum::default().plus(factor, sum, self.monitor)?)
    }

    pub(super) fn sum(&mut self) -> Result<Sum, Error> {
        let mut sum = self.product()?;
        while let Sign(sign @ ('+' | '-')) = self.ahead(0) {
            self.place += 1;
            let factor = whole(if sign == '+' { 1 } else { -1 });
            sum = sum.plus(&factor, self.product()?, self.monitor)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Sum, Error> {
        let first = self.place;
        let mut product = self.power()?;
        loop {
            let is_quotient = self.take(Sign('/'));
            if !(is_quotient || self.take(Sign('*')) || self.is_at_factor()) {
                return Ok(product);
            }
            let (second, next) = (self.place, self.power()?);
            product = match (product.as_number(), next.as_number(), is_quotient) {
                (_, Some(number), true) if !number.is_zero() => {
                    self.times(&number.recip(), product)?
                }
                (_, _, true) => {
                    return Err(self.mistake(second, "a divisor must be a number, and not 0"));
                }
                (_, Some(number), _) => self.times(&number, product)?,
                (Some(number), ..) => self.times(&number, next)?,
                _ => {
                    return Err(self
                        .mistake(first, "only one factor of a product may depend on the length"));
                }
            };
        }
    }

    /// Whether a factor follows with no `*` before it, as in `4φ(L)`.
    fn is_at_factor(&self) -> bool {
        use Token::{Fraction, Length, Phi, Psi, Rho};
        matches!(self.ahead(0), Length | Phi | Psi | Rho | Fraction | Sign('(' | '[' | '{'))
            && !self.is_at_modulus_in_brackets()
    }

    /// Every nested piece passes through here, so this is where the depth is limited.
    fn power(&mut self) -> Result<Sum, Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self.mistake(self.place, "the formula is nested too deeply"));
        }
        let first = self.place;
        let value = if self.take(Sign('+')) {
            self.power()?
        } else if self.take(Sign('-')) {
            let value = self.power()?;
            self.times(&whole(-1), value)?
        } else {
            let base = self.atom()?;
            match self.take(Sign('^')).then(|| self.power()).transpose()? {
                None => base,
                Some(exponent) => raised(&base, &exponent).ok_or_else(|| {
                    self.mistake(first, "a power must be (-1)^L or a small number, such as 10^6")
                })?,
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Result<Sum, Error> {
        let (first, token) = (self.place, self.ahead(0));
        if let Sign('(' | '{') = token {
            return self.enclosed(Self::sum);
        }
        self.place += 1;
        match token {
            Token::Number => decimal(self.last_spelling())
                .map(|number| Sum::of([(number, Part::One)]))
                .ok_or_else(|| self.mistake(first, "this is not a number of at most 1000 digits")),
            Token::Length => {
                let name = self.last_spelling();
                match *self.length_name.get_or_insert(name) {
                    earlier if earlier == name => Ok(Sum::single(Part::Length)),
                    earlier => {
                        let cause = format!("the length was called `{earlier}` before");
                        Err(self.mistake(first, &cause))
                    }
                }
            }
            Token::Fraction => {
                let numerator = self.enclosed(Self::sum)?;
                let denominator = self.enclosed(Self::positive_whole)?;
                self.times(&whole(denominator).recip(), numerator)
            }
            Token::Phi => self.phi(),
            Token::Psi => self.psi(),
            Token::Rho => self.rho(),
            Sign('[') => self.bracket(),
            _ => Err(self.mistake(first, "a number, φ or a bracket is expected here")),
        }
    }

    /// Reads a sum that has to be of some kind, which `convert` recognises.
    pub(super) fn sum_as<T>(
        &mut self,
        kind: &str,
        convert: impl Fn(&Sum) -> Option<T>,
    ) -> Result<T, Error> {
        let first = self.place;
        convert(&self.sum()?).ok_or_else(|| self.mistake(first, &format!("this must be {kind}")))
    }

    pub(super) fn positive_whole(&mut self) -> Result<i64, Error> {
        self.sum_as("a whole number from 1 to 10^15", Sum::as_positive_whole)
    }
}

/// The exact value of digits with at most one point.
fn decimal(text: &str) -> Option<BigRational> {
    let (units, places) = text.split_once('.').unwrap_or((text, ""));
    let fraction = (text.len() <= MAX_DIGITS)
        .then(|| format!("{units}{places}/1{}", "0".repeat(places.len())));
    fraction?.parse().ok()
}

fn raised(base: &Sum, exponent: &Sum) -> Option<Sum> {
    const MAX_BITS: u64 = 4096;
    let base = base.as_number()?;
    if let Some(shift) = exponent.as_shift().filter(|_| base == whole(-1)) {
        return Some(Sum::of([
            (whole(1), Part::class(shift, 2)),
            (base, Part::class(shift + 1, 2)),
        ]));
    }
    let exponent = u16::try_from(as_whole(&exponent.as_number()?)?).ok()?;
    let bits = (base.numer().bits() + base.denom().bits()) * u64::from(exponent);
    (bits <= MAX_BITS).then(|| Sum::of([(base.pow(exponent.into()), Part::One)]))
}
