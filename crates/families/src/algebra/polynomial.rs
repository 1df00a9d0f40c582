//! Polynomials with integer coefficients of any size.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::LazyLock;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid, Gcd};
use smallvec::SmallVec;

use crate::BigInt;
use crate::freegroup::padded;

/// A product of variables as a sorted string, such as `npp` for np².
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Monomial(SmallVec<[u8; 8]>);

/// The order of printing: by falling degree, and then alphabetically.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.len().cmp(&self.0.len()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial {
    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        for &variable in &other.0 {
            product.0.insert(product.0.partition_point(|&x| x < variable), variable);
        }
        product
    }

    /// The quotient, if `divisor` divides this monomial.
    fn over(&self, divisor: &Self) -> Option<Self> {
        let mut quotient = self.clone();
        for variable in &divisor.0 {
            quotient.0.remove(quotient.0.iter().position(|x| x == variable)?);
        }
        Some(quotient)
    }
}

static CONSTANT_MONOMIAL: LazyLock<Monomial> = LazyLock::new(Monomial::default);

/// A polynomial with integer coefficients, whose variables are letters. An integer is one too.
///
/// It prints as GP reads it, such as `p*q-p-q`. `==` says whether two are identical. `<` compares
/// integers by value. Between other polynomials it is only for sorting, and may change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// The terms with a variable, in the order of printing. No coefficient is 0.
    varying: Vec<(Monomial, IBig)>,
    /// This is kept apart so that an integer needs no list.
    constant: IBig,
}

impl Polynomial {
    pub(crate) fn variable(letter: u8) -> Self {
        Self::term(Monomial(SmallVec::from_slice(&[letter])), IBig::ONE)
    }

    pub(crate) fn integer(constant: IBig) -> Self {
        Self { varying: Vec::new(), constant }
    }

    fn term(monomial: Monomial, coefficient: IBig) -> Self {
        let mut polynomial = Self::default();
        polynomial.add_term(monomial, coefficient);
        polynomial
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: IBig) {
        if monomial.0.is_empty() {
            self.constant += coefficient;
            return;
        }
        match self.varying.binary_search_by(|(other, _)| other.cmp(&monomial)) {
            Ok(place) => {
                self.varying[place].1 += coefficient;
                if self.varying[place].1.is_zero() {
                    self.varying.remove(place);
                }
            }
            Err(_) if coefficient.is_zero() => {}
            Err(place) => self.varying.insert(place, (monomial, coefficient)),
        }
    }

    /// The terms that are not 0, the leading one first.
    fn nonzero_terms(&self) -> impl Iterator<Item = (&Monomial, &IBig)> {
        let constant = (!self.constant.is_zero()).then_some((&*CONSTANT_MONOMIAL, &self.constant));
        self.varying.iter().map(|(monomial, c)| (monomial, c)).chain(constant)
    }

    /// The terms that are not 0, by falling degree. Each is a coefficient, and variables with their
    /// exponents.
    pub fn terms(&self) -> Vec<(BigInt, Vec<(char, usize)>)> {
        let powers = |monomial: &Monomial| {
            monomial.0.chunk_by(u8::eq).map(|run| (char::from(run[0]), run.len())).collect()
        };
        self.nonzero_terms().map(|(monomial, c)| (to_big_int(c), powers(monomial))).collect()
    }

    /// The polynomial as an integer, if it has no variable.
    pub fn to_integer(&self) -> Option<BigInt> {
        self.as_constant().map(to_big_int)
    }

    pub(crate) fn as_constant(&self) -> Option<&IBig> {
        self.varying.is_empty().then_some(&self.constant)
    }

    /// Its value, if it is an integer that fits.
    pub(crate) fn to_i64(&self) -> Option<i64> {
        self.as_constant()?.try_into().ok()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.varying.is_empty() && self.constant.is_zero()
    }

    pub(crate) fn degree(&self) -> usize {
        self.varying.first().map_or(0, |(monomial, _)| monomial.0.len())
    }

    /// Its variables, in alphabetical order.
    pub(crate) fn parameters(&self) -> Vec<char> {
        let is_used = |letter: &u8| self.varying.iter().any(|(m, _)| m.0.contains(letter));
        (b'a'..=b'z').filter(is_used).map(char::from).collect()
    }

    pub(crate) fn coefficients(&self) -> impl Iterator<Item = &IBig> {
        self.nonzero_terms().map(|(_, c)| c)
    }

    pub(crate) fn term_count(&self) -> usize {
        self.varying.len() + usize::from(!self.constant.is_zero())
    }

    /// The size of its greatest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.coefficients().map(|c| c.bit_len() as u64).max().unwrap_or(0)
    }

    pub(crate) fn plus(&self, integer: i64) -> Self {
        Self { varying: self.varying.clone(), constant: &self.constant + integer }
    }

    pub(crate) fn times(&self, integer: i64) -> Self {
        self * Self::from(integer)
    }

    /// The polynomial with `value(x)` in place of each variable x.
    pub(crate) fn substitute(&self, value: &dyn Fn(u8) -> Self) -> Self {
        let constant = Self::integer(self.constant.clone());
        self.varying.iter().fold(constant, |sum, (monomial, c)| {
            sum + monomial.0.iter().fold(Self::integer(c.clone()), |term, &x| term * value(x))
        })
    }

    /// Whether each monomial that divides no other has a positive coefficient. Then the polynomial is
    /// at least 0 once all its variables are large, as pq − p − q is and p − q is not.
    pub(crate) fn has_positive_top(&self) -> bool {
        let divides_another = |low: &Monomial| {
            self.varying.iter().any(|(high, _)| high != low && high.over(low).is_some())
        };
        self.nonzero_terms().all(|(monomial, c)| *c > IBig::ZERO || divides_another(monomial))
    }

    /// The derivative by the first variable of the leading term of `like`.
    pub(crate) fn derivative(&self, like: &Self) -> Self {
        let mut derivative = Self::default();
        let Some((lead, _)) = like.varying.first() else { return derivative };
        let variable = Monomial(SmallVec::from_slice(&lead.0[..1]));
        for (monomial, c) in &self.varying {
            if let Some(rest) = monomial.over(&variable) {
                let exponent = monomial.0.iter().filter(|&&x| x == lead.0[0]).count();
                derivative.add_term(rest, c * exponent);
            }
        }
        derivative
    }

    /// The quotient and the remainder of long division, which needs no comparison. The remainder
    /// depends only on this polynomial modulo the divisor, and is 0 for a multiple of it.
    pub(crate) fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), self.clone());
        let Some((lead, unit)) = divisor.nonzero_terms().next() else { return (quotient, rest) };
        let step_for = |(monomial, c): (&Monomial, &IBig)| {
            let step = Self::term(monomial.over(lead)?, c.div_euclid(unit));
            (!step.is_zero()).then_some(step)
        };
        loop {
            let Some(step) = rest.nonzero_terms().find_map(step_for) else { break };
            (quotient, rest) = (quotient + &step, rest - step * divisor);
        }
        (quotient, rest)
    }

    /// The quotient, if there is no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let (quotient, rest) = self.divide(divisor);
        rest.is_zero().then_some(quotient)
    }

    /// The greatest common divisor of the coefficients, with the sign of the leading one.
    pub(crate) fn content(&self) -> IBig {
        let size = self.coefficients().fold(IBig::ZERO, |gcd, c| gcd.gcd(c).into());
        self.coefficients().next().map_or(IBig::ZERO, |lead| size * lead.signum())
    }

    /// The polynomial divided by its content.
    pub(crate) fn primitive(&self) -> Self {
        self.divide(&Self::integer(self.content())).0
    }
}

pub(crate) fn to_big_int(integer: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&integer.to_le_bytes())
}

impl From<i64> for Polynomial {
    fn from(integer: i64) -> Self {
        Self::integer(integer.into())
    }
}

impl From<BigInt> for Polynomial {
    fn from(integer: BigInt) -> Self {
        Self::integer(IBig::from_le_bytes(&integer.to_signed_bytes_le()))
    }
}

impl Ord for Polynomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_degree = self.degree().cmp(&other.degree());
        by_degree
            .then_with(|| self.varying.cmp(&other.varying))
            .then(self.constant.cmp(&other.constant))
    }
}

impl PartialOrd for Polynomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn sum(x: &Polynomial, y: &Polynomial) -> Polynomial {
    let mut sum = x.clone();
    y.nonzero_terms().for_each(|(monomial, c)| sum.add_term(monomial.clone(), c.clone()));
    sum
}

fn difference(x: &Polynomial, y: &Polynomial) -> Polynomial {
    let mut difference = x.clone();
    y.nonzero_terms().for_each(|(monomial, c)| difference.add_term(monomial.clone(), -c));
    difference
}

fn product(x: &Polynomial, y: &Polynomial) -> Polynomial {
    let mut product = Polynomial::default();
    for (m, c) in x.nonzero_terms() {
        y.nonzero_terms().for_each(|(n, d)| product.add_term(m.times(n), c * d));
    }
    product
}

/// Defines an operator, whose operands may each be owned or borrowed.
macro_rules! operator {
    ($name:ident, $method:ident, $function:ident) => {
        operator!($name, $method, $function: Polynomial, Polynomial);
        operator!($name, $method, $function: Polynomial, &Polynomial);
        operator!($name, $method, $function: &Polynomial, Polynomial);
        operator!($name, $method, $function: &Polynomial, &Polynomial);
    };
    ($name:ident, $method:ident, $function:ident: $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Polynomial;

            fn $method(self, other: $right) -> Polynomial {
                $function(&self, &other)
            }
        }
    };
}
operator!(Add, add, sum);
operator!(Sub, sub, difference);
operator!(Mul, mul, product);

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        difference(&Polynomial::default(), self)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (monomial, c) in self.nonzero_terms() {
            let is_negative = *c < IBig::ZERO;
            if is_negative || !text.is_empty() {
                text.push(if is_negative { '-' } else { '+' });
            }
            let size = c * c.signum();
            let size = (size != IBig::ONE || monomial.0.is_empty()).then(|| size.to_string());
            let powers = monomial.0.chunk_by(u8::eq).map(|run| match run.len() {
                1 => char::from(run[0]).to_string(),
                exponent => format!("{}^{exponent}", char::from(run[0])),
            });
            text += &Vec::from_iter(size.into_iter().chain(powers)).join("*");
        }
        padded(f, |out| out.write_str(if text.is_empty() { "0" } else { &text }))
    }
}
