//! Quotients of polynomials in lowest terms, which is what a growth is.
//!
//! The denominators are products of polynomials of degree at most 2. Those are easy to factorise,
//! so no greatest common divisor of polynomials is needed.

use std::fmt;

use dashu_int::IBig;
use dashu_int::ops::{Gcd, SquareRoot};
use monitor::cost;

use super::{Ledger, Polynomial};
use crate::Error;
use crate::freegroup::padded;

/// A polynomial over a product of polynomials. It prints as GP reads it, such as `4/(n*(n-2))`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: Polynomial,
    denominator: Vec<Polynomial>,
}

impl Fraction {
    /// The fraction in lowest terms. No factor is 0, or has a degree past 2.
    fn new(mut numerator: Polynomial, factors: &[Polynomial]) -> Self {
        let (mut integer, mut denominator) = (IBig::ONE, Vec::new());
        for factor in factors {
            integer *= factor.content();
            for prime in prime_factors(factor.primitive()) {
                match numerator.over(&prime) {
                    Some(quotient) => numerator = quotient,
                    None => insert_sorted(&mut denominator, prime),
                }
            }
        }
        let common = IBig::from(numerator.content().gcd(&integer)) * integer.signum();
        if integer != common {
            denominator.insert(0, Polynomial::integer(integer / &common));
        }
        Self { numerator: numerator.divide(&Polynomial::integer(common)).0, denominator }
    }

    /// The fraction with these parts as they are.
    pub(crate) fn unreduced(numerator: Polynomial, denominator: Vec<Polynomial>) -> Self {
        Self { numerator, denominator }
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The factors of the denominator: an integer first, if there is one, and equal factors side
    /// by side. There are none if the denominator is 1.
    pub fn denominator(&self) -> &[Polynomial] {
        &self.denominator
    }

    fn bits(&self) -> u64 {
        self.denominator.iter().map(Polynomial::bits).sum::<u64>().max(self.numerator.bits())
    }

    /// The fraction in lowest terms, with the work charged.
    pub(crate) fn charged(
        numerator: Polynomial,
        factors: Vec<Polynomial>,
        ledger: &Ledger<'_>,
    ) -> Result<Self, Error> {
        let whole = Self::unreduced(numerator, factors);
        ledger.monitor.spend(cost::integer_gcd(whole.bits(), whole.bits()))?;
        whole.denominator.iter().try_for_each(|_| ledger.charge(&whole.numerator))?;
        Ok(Self::new(whole.numerator, &whole.denominator))
    }

    fn plus(&self, other: &Self, ledger: &Ledger<'_>) -> Result<Self, Error> {
        let (mut left, mut right) = (self.numerator.clone(), other.numerator.clone());
        let (mut common, mut only_left) = (self.denominator.clone(), self.denominator.clone());
        for factor in &other.denominator {
            if let Some(place) = only_left.iter().position(|x| x == factor) {
                only_left.remove(place);
            } else {
                left = left * factor;
                common.push(factor.clone());
            }
        }
        for factor in &only_left {
            right = right * factor;
            ledger.charge(&right)?;
        }
        Self::charged(left + right, common, ledger)
    }

    /// The sum of some fractions, if every partial sum is short enough to read. Otherwise they are
    /// returned as they are.
    pub(crate) fn add_if_short(all: Vec<Self>, ledger: &Ledger<'_>) -> Result<Vec<Self>, Error> {
        const MOST_TERMS: usize = 12;
        let most_bits = 4096 + 4 * all.iter().map(Self::bits).max().unwrap_or(0);
        let mut sum = Self::unreduced(Polynomial::default(), Vec::new());
        for fraction in &all {
            sum = sum.plus(fraction, ledger)?;
            let terms = sum.numerator.term_count().max(sum.denominator.len());
            if terms > MOST_TERMS || sum.bits() > most_bits {
                return Ok(all);
            }
        }
        Ok(vec![sum])
    }
}

/// Inserts a factor after those with fewer terms, so that n comes before n − 2.
fn insert_sorted(factors: &mut Vec<Polynomial>, new: Polynomial) {
    let place = factors.partition_point(|x| (x.term_count(), x) < (new.term_count(), &new));
    factors.insert(place, new);
}

/// The factors of a primitive polynomial f of degree at most 2, other than 1.
///
/// If f = gh, and ′ is the derivative by one variable, then f′² − 2ff″ = (g′h − gh′)². So f′ plus
/// or minus that root is a multiple of g or of h.
fn prime_factors(f: Polynomial) -> Vec<Polynomial> {
    let first = f.derivative(&f);
    if f.degree() == 2
        && let Some(root) = square_root(&(&first * &first - (&f * first.derivative(&f)).times(2)))
    {
        for factor in [(&first + &root).primitive(), (&first - &root).primitive()] {
            if let Some(other) = f.over(&factor).filter(|other| other.degree() == 1) {
                return vec![factor, other];
            }
        }
    }
    Vec::from_iter((f.degree() > 0).then_some(f))
}

/// A square root of a polynomial of degree at most 2, if it has one.
fn square_root(square: &Polynomial) -> Option<Polynomial> {
    let shape = if square.degree() == 0 { 1.into() } else { square.derivative(square).primitive() };
    let scale = square.over(&(&shape * &shape))?;
    let scale = scale.as_constant().filter(|&scale| *scale >= IBig::ZERO)?;
    let root = shape * Polynomial::integer(scale.sqrt().into());
    (&root * &root == *square).then_some(root)
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracketed =
            |x: &Polynomial| if x.term_count() > 1 { format!("({x})") } else { x.to_string() };
        let powers = self.denominator.chunk_by(Polynomial::eq).map(|run| match run.len() {
            1 => bracketed(&run[0]),
            exponent => format!("{}^{exponent}", bracketed(&run[0])),
        });
        let powers = Vec::from_iter(powers);
        padded(f, |out| match &powers[..] {
            [] => write!(out, "{}", self.numerator),
            [power] => write!(out, "{}/{power}", bracketed(&self.numerator)),
            powers => write!(out, "{}/({})", bracketed(&self.numerator), powers.join("*")),
        })
    }
}
