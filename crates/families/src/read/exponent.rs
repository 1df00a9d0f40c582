//! Exponents, which are affine in the parameters.
//!
//! ```text
//! exponent = [ "-" ] ( number [ parameter ] | parameter | bracket )
//! bracket  = "(" sum ")" | "{" sum "}"
//! sum      = [ "+" | "-" ] term { ( "+" | "-" ) term }
//! term     = power { [ "*" ] power }
//! power    = operand [ "^" operand ]
//! operand  = number | parameter | bracket
//! ```

use dashu_int::IBig;

use super::{Cursor, PARAMETERS, Parsed};
use crate::Polynomial;
use crate::family::digits_of;

const AFFINE: &str = "an exponent is like 2n+1 or p-q, in the parameters k, m, n, p, q, r, s, t";

/// The number of copied digits that count as one against the limit on digits. Counting them at all
/// bounds the time of a long sum.
const COPIES_A_DIGIT: u64 = 100;

impl Cursor<'_> {
    /// Reads what follows the `^` after a word.
    pub(super) fn exponent(&mut self) -> Parsed<Polynomial> {
        let is_negative = self.eat('-');
        let is_number = self.peek().is_some_and(|c| c.is_ascii_digit());
        let mut exponent = self.operand()?;
        if is_number && self.peek_adjacent().is_some_and(|c| PARAMETERS.contains(c)) {
            exponent = exponent * self.operand()?;
        }
        Ok(if is_negative { -&exponent } else { exponent })
    }

    pub(super) fn sum(&mut self) -> Parsed<Polynomial> {
        let mut sum = Polynomial::default();
        let mut is_negative = !self.eat('+') && self.eat('-');
        loop {
            let term = self.term()?;
            sum = if is_negative { sum - term } else { sum + term };
            is_negative = self.eat('-');
            if !is_negative && !self.eat('+') {
                return Ok(sum);
            }
            self.count_against_limits(0, digits_of(&sum) / COPIES_A_DIGIT, self.offset())?;
        }
    }

    fn term(&mut self) -> Parsed<Polynomial> {
        let mut product = self.power()?;
        // A number needs a sign before it, since `n2` and `1 000` are likely to be mistakes.
        while self.eat('*') || self.peek().is_some_and(|c| c == '(' || PARAMETERS.contains(c)) {
            let (start, factor) = (self.offset(), self.power()?);
            product = self.multiply(&product, &factor, start)?;
        }
        Ok(product)
    }

    /// A product, unless it is not affine.
    pub(super) fn multiply(
        &mut self,
        x: &Polynomial,
        y: &Polynomial,
        blamed: usize,
    ) -> Parsed<Polynomial> {
        if x.degree() + y.degree() > 1 {
            return self.refuse_at(blamed, "this multiplies two parameters", AFFINE);
        }
        let product = x * y;
        let gained = digits_of(&product).saturating_sub(digits_of(x).max(digits_of(y)));
        self.count_against_limits(0, gained + digits_of(&product) / COPIES_A_DIGIT, blamed)
            .map(|()| product)
    }

    fn power(&mut self) -> Parsed<Polynomial> {
        let base = self.operand()?;
        let caret = self.offset();
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.operand()?;
        let (Some(integer), Some(exponent)) = (base.as_constant(), exponent.as_constant()) else {
            return self.refuse_at(caret, "a power inside an exponent has a parameter", AFFINE);
        };
        if *exponent < IBig::ZERO {
            return self.refuse_at(caret, "this power is not an integer", AFFINE);
        }
        // An exponent that does not fit passes the limit on digits all the same.
        let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
        self.count_against_limits(
            0,
            (exponent as u64).saturating_mul(base.bits().max(1)) / 4,
            caret,
        )?;
        Ok(Polynomial::integer(integer.pow(exponent)))
    }

    fn operand(&mut self) -> Parsed<Polynomial> {
        let start = self.offset();
        for (opening, closing) in [('(', ')'), ('{', '}')] {
            if self.eat(opening) {
                let sum = self.nested(Self::sum)?;
                return self.close(closing, start).map(|()| sum);
            }
        }
        if let Some(parameter) = PARAMETERS.bytes().find(|&name| self.eat(name.into())) {
            return Ok(Polynomial::variable(parameter));
        }
        let (mut digits, mut next) = (String::new(), self.peek());
        while let Some(digit) = next.filter(char::is_ascii_digit) {
            digits.push(digit);
            self.advance();
            next = self.peek_adjacent();
        }
        self.count_against_limits(0, digits.len() as u64, start)?;
        match (digits.parse(), next) {
            (Ok(integer), _) => Ok(Polynomial::integer(integer)),
            (_, Some(c)) if c.is_alphabetic() => {
                self.refuse(&format!("`{c}` is not a parameter"), AFFINE)
            }
            _ => self.refuse("a number or a parameter is expected here", AFFINE),
        }
    }
}
