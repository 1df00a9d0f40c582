//! Reading the functions of the length: φ, ψ, rays, periodic lists and conditions.

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::reader::Reader;
use super::sum::{Argument, MAX_WHOLE, Part, Sum, as_whole, whole};
use super::tokens::{Token, Token::Sign};
use crate::Error;

/// The most that may be added to L in an argument.
const MAX_ADDED: i64 = 10_000;

impl Reader<'_> {
    /// Reads `(L − s)/d` in brackets, for a function whose greatest index is `index`.
    fn argument(&mut self, index: i64) -> Result<Argument, Error> {
        let first = self.place;
        let kind = "of the form (L+s)/d with integers s and d, as in (L-4)/2";
        let argument = self.enclosed(|reader| reader.sum_as(kind, Sum::as_argument))?;
        if argument.shift < -MAX_ADDED {
            return Err(self.mistake(first, "at most 10000 may be added to the length here"));
        }
        if argument.divisor > MAX_WHOLE / index {
            return Err(self.mistake(
                first,
                "this divisor, multiplied by an index, exceeds the limit of 10^15",
            ));
        }
        Ok(argument)
    }

    pub(super) fn phi(&mut self) -> Result<Sum, Error> {
        // Mathematica's `EulerPhi[L]` has no indices.
        if self.ahead(0) != Sign('_')
            && (self.ahead(0), self.ahead(1)) != (Sign('['), Token::Number)
        {
            return Ok(Sum::totient(self.argument(1)?));
        }
        let (p, q) = self.indices()?;
        Ok(Sum::term(p, q, self.argument(p.max(q))?))
    }

    /// Reads ρ\[x,y\], which is 1 at x, x + y, x + 2y and so on.
    pub(super) fn rho(&mut self) -> Result<Sum, Error> {
        let (start, step) = self.indices()?;
        let as_length = |sum: &Sum| sum.as_shift().filter(|&shift| shift >= 0);
        let shift = self.enclosed(|reader| reader.sum_as("the length", as_length))?;
        Ok(Sum::single(Part::Ray { start: start + shift, step }))
    }

    fn indices(&mut self) -> Result<(i64, i64), Error> {
        self.take(Sign('_'));
        self.enclosed(|reader| {
            let first = reader.positive_whole()?;
            reader.expect(',')?;
            Ok((first, reader.positive_whole()?))
        })
    }

    pub(super) fn psi(&mut self) -> Result<Sum, Error> {
        let as_fraction = |sum: &Sum| {
            let (a, q) = sum.as_number()?.into_raw();
            Some((a.mod_floor(&q).to_i64()?, as_whole(&q.into())?))
        };
        self.take(Sign('_'));
        let (a, q) =
            self.enclosed(|reader| reader.sum_as("a fraction such as 1/3", as_fraction))?;
        Ok(Sum::sawtooth(a, q, self.argument(q)?))
    }

    /// Reads a condition, a periodic list or a plain sum, after its `[`.
    pub(super) fn bracket(&mut self) -> Result<Sum, Error> {
        let (first, left) = (self.place, self.sum()?);
        if self.take(Sign(']')) {
            return Ok(left);
        }
        if self.ahead(0) != Sign(',') {
            let condition = self.condition(first, left)?;
            return self.expect(']').map(|()| condition);
        }
        let kind = "a number, since it is an entry of a periodic list";
        let entry =
            left.as_number().ok_or_else(|| self.mistake(first, &format!("this must be {kind}")));
        let mut entries = vec![entry?];
        while self.take(Sign(',')) {
            entries.push(self.sum_as(kind, Sum::as_number)?);
        }
        self.expect(']')?;
        let period = i64::try_from(entries.len()).expect("they are in memory");
        let mut shift = 0;
        if matches!(self.ahead(0), Sign('(' | '[')) {
            shift = self.enclosed(|reader| {
                let shift = reader.sum_as("the length, as in [0, 2](L mod 2)", Sum::as_shift)?;
                let first = reader.place;
                match reader.modulus()?.is_some_and(|modulus| modulus != period) {
                    true => Err(reader.mistake(first, &format!("the list has {period} entries"))),
                    false => Ok(shift),
                }
            })?;
        }
        Ok(Sum::of(entries.into_iter().zip((shift..).map(|at| Part::class(at, period)))))
    }

    /// Whether `(mod m)` is next, or the `(m)` of `L ≡ 2 (3)`. Neither is a factor.
    pub(super) fn is_at_modulus_in_brackets(&self) -> bool {
        let next = [0, 1, 2].map(|distance| self.ahead(distance));
        matches!(next, [Sign('('), Token::Mod, _] | [Sign('('), Token::Number, Sign(')')])
    }

    /// Reads `mod m`, `(mod m)` or `(m)`, if that is next.
    fn modulus(&mut self) -> Result<Option<i64>, Error> {
        if !self.is_at_modulus_in_brackets() {
            return self.take(Token::Mod).then(|| self.positive_whole()).transpose();
        }
        self.enclosed(|reader| {
            reader.take(Token::Mod);
            reader.positive_whole().map(Some)
        })
    }

    /// The function that is 1 where a condition holds. Its left side was read from the token `first` on.
    pub(super) fn condition(&mut self, first: usize, left: Sum) -> Result<Sum, Error> {
        if let (Token::Parity(remainder), Some(shift)) = (self.ahead(0), left.as_shift()) {
            self.place += 1;
            return Ok(Sum::single(Part::class(shift + remainder, 2)));
        }
        let remainder_modulo = self.modulus()?;
        let Sign(relation @ ('=' | '≡' | '<' | '>' | '≤' | '≥' | '|')) = self.ahead(0) else {
            return Err(self.expected("a relation such as `=` or `≥`"));
        };
        self.place += 1;
        let right = self.sum()?;
        let modulus = self.modulus()?;
        let is_remainder =
            |m: i64| right.as_number().is_some_and(|r| (whole(0)..whole(m)).contains(&r));
        let holds = match (relation, remainder_modulo, modulus) {
            ('|', None, None) => left
                .as_positive_whole()
                .zip(right.as_shift())
                .map(|(m, shift)| Sum::single(Part::class(shift, m))),
            (_, Some(m), _) if modulus.is_some() || !is_remainder(m) => None,
            _ => compared(
                &left.plus(&whole(-1), right, self.monitor)?,
                relation,
                modulus.or(remainder_modulo),
            ),
        };
        let cause =
            "this must be a condition such as L = 5, L ≥ 5, L = 2 mod 3, L mod 3 = 2 or 3 | L";
        holds.ok_or_else(|| self.mistake(first, cause))
    }
}

/// The function that is 1 where ±(L − n) has a relation to 0, perhaps modulo a number.
fn compared(difference: &Sum, relation: char, modulus: Option<i64>) -> Option<Sum> {
    let (slope, number) = difference.as_linear().filter(|(slope, _)| slope.abs() == whole(1))?;
    let n = as_whole(&(-number / &slope))?;
    let from = |start: i64| Part::Ray { start: start.max(0), step: 1 };
    let below = |end: i64| Sum::of([(whole(1), Part::One), (whole(-1), from(end))]);
    Some(match (relation, slope.is_positive(), modulus) {
        ('=' | '≡', _, Some(modulus)) => Sum::single(Part::class(n, modulus)),
        ('=', _, None) => Sum::single(Part::Point(n)),
        ('≥', true, None) | ('≤', false, None) => Sum::single(from(n)),
        ('>', true, None) | ('<', false, None) => Sum::single(from(n + 1)),
        ('<', true, None) | ('>', false, None) => below(n),
        ('≤', true, None) | ('≥', false, None) => below(n + 1),
        _ => return None,
    })
}
