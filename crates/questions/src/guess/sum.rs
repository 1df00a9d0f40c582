//! The value of a piece of a typed formula: a sum of parts with rational coefficients.

use std::collections::BTreeMap;

use counting::BigRational;
use monitor::{Monitor, Stopped, cost};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The greatest shift, modulus, P or Q.
pub(super) const MAX_WHOLE: i64 = 10_i64.pow(15);

/// A function of the length L. A shift is taken off L, and may be negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    /// The constant 1.
    One,
    /// L itself. It may stand only in an argument or a condition.
    Length,
    /// φ\[p,q\](L − shift), with p ≤ q.
    Term { p: i64, q: i64, shift: i64 },
    /// 1 at `start`, `start + step` and so on.
    Ray { start: i64, step: i64 },
    /// 1 at this length.
    Point(i64),
}

impl Part {
    /// 1 where L ≡ `residue` modulo `step`.
    pub(super) fn class(residue: i64, step: i64) -> Self {
        Self::Ray { start: residue.mod_floor(&step), step }
    }
}

/// (L − `shift`)/`divisor`.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub(super) shift: i64,
    pub(super) divisor: i64,
}

/// The coefficient of each part. None is 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Sum(pub(super) BTreeMap<Part, BigRational>);

pub(super) fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}

/// The value of a whole number that is at most [`MAX_WHOLE`] in size.
pub(super) fn as_whole(number: &BigRational) -> Option<i64> {
    let is_allowed = |value: &i64| number.is_integer() && (-MAX_WHOLE..=MAX_WHOLE).contains(value);
    number.numer().to_i64().filter(is_allowed)
}

impl Sum {
    /// One part, with the coefficient 1.
    pub(super) fn single(part: Part) -> Self {
        Self::of([(whole(1), part)])
    }

    pub(super) fn of(parts: impl IntoIterator<Item = (BigRational, Part)>) -> Self {
        let mut sum = Self::default();
        parts.into_iter().for_each(|(coefficient, part)| sum.add(coefficient, part));
        sum
    }

    fn add(&mut self, coefficient: BigRational, part: Part) {
        let total = self.0.remove(&part).unwrap_or_default() + coefficient;
        if !total.is_zero() {
            self.0.insert(part, total);
        }
    }

    /// This sum plus a multiple of another.
    pub(super) fn plus(
        mut self,
        factor: &BigRational,
        other: Self,
        monitor: &dyn Monitor,
    ) -> Result<Self, Stopped> {
        let bits = |number: &BigRational| number.numer().bits() + number.denom().bits();
        for (part, coefficient) in other.0 {
            let size = bits(factor) + bits(&coefficient) + self.0.get(&part).map_or(0, bits);
            monitor.spend(cost::STORED_PART + 2 * cost::fraction_addition(size))?;
            self.add(coefficient * factor, part);
        }
        Ok(self)
    }

    /// The a and b for which it is aL + b, if there are any.
    pub(super) fn as_linear(&self) -> Option<(BigRational, BigRational)> {
        let coefficient = |part| self.0.get(&part).cloned().unwrap_or_default();
        let is_linear = self.0.keys().all(|part| matches!(part, Part::One | Part::Length));
        is_linear.then(|| (coefficient(Part::Length), coefficient(Part::One)))
    }

    pub(super) fn as_number(&self) -> Option<BigRational> {
        self.as_linear().and_then(|(slope, number)| slope.is_zero().then_some(number))
    }

    pub(super) fn as_positive_whole(&self) -> Option<i64> {
        as_whole(&self.as_number()?).filter(|&number| number > 0)
    }

    /// The s and d for which it is (L − s)/d, if there are any.
    pub(super) fn as_argument(&self) -> Option<Argument> {
        let (slope, number) = self.as_linear().filter(|(slope, _)| slope.is_positive())?;
        Some(Argument { shift: as_whole(&(-number / &slope))?, divisor: as_whole(&slope.recip())? })
    }

    /// The s for which it is L − s, if there is one.
    pub(super) fn as_shift(&self) -> Option<i64> {
        self.as_argument().filter(|argument| argument.divisor == 1).map(|argument| argument.shift)
    }

    /// φ\[p,q\] at an argument.
    pub(super) fn term(p: i64, q: i64, Argument { shift, divisor }: Argument) -> Self {
        Self::single(Part::Term { p: divisor * p.min(q), q: divisor * p.max(q), shift })
    }

    /// Euler's φ at an argument n. It is φ\[1,1\](n), except that it is 1 at n = 1.
    pub(super) fn totient(argument: Argument) -> Self {
        let mut sum = Self::term(1, 1, argument);
        sum.add(whole(1), Part::Point(argument.shift + argument.divisor));
        sum
    }

    /// ψ\[a/q\] at an argument n, for a/q in lowest terms. With p the inverse of a modulo q, and q′
    /// that of q modulo p, the identity that splits a term (docs/conjectures.md) says that
    ///
    /// ```text
    /// ψ[a/q](n) = φ(n)/(pq) − φ[p,q](n) − ½[n = p] − ½[n = q] − ψ[q′/p](n).
    /// ```
    ///
    /// So Euclid's algorithm removes ψ, which is 0 once its denominator is 1 or 2. As ψ is odd in a,
    /// each step can take p below q/2.
    pub(super) fn sawtooth(mut a: i64, mut q: i64, argument: Argument) -> Self {
        let (mut sum, mut sign) = (Self::default(), 1);
        while q > 2 {
            let mut p = inverse(a, q);
            if 2 * p > q {
                (p, sign) = (q - p, -sign);
            }
            let mut add = |factor: BigRational, parts: Self| {
                parts.0.into_iter().for_each(|(part, times)| sum.add(times * &factor, part));
            };
            let at = |n: i64| (whole(1), Part::Point(argument.shift + argument.divisor * n));
            add(whole(sign) / whole(p) / whole(q), Self::totient(argument));
            add(whole(-sign), Self::term(p, q, argument));
            add(whole(-sign) / whole(2), Self::of([at(p), at(q)]));
            (a, q, sign) = (inverse(q, p), p, -sign);
        }
        sum
    }
}

/// The inverse of a number modulo another, to which it is coprime.
fn inverse(number: i64, modulus: i64) -> i64 {
    number.mod_floor(&modulus).extended_gcd(&modulus).x.mod_floor(&modulus)
}
