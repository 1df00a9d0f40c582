//! The growth g = Σ coefficient/(PQ), as a short sum.
//!
//! The sum is over the terms φ\[P,Q\], one for each leaf of the tree of a curve of ℓ letters. Below,
//! d/(PQ) is the sum over some consecutive leaves, and 1/(QR) is the fraction of the next leaf.
//!
//! The Q of each leaf is the P of the next, and between two slopes of the curve their fractions
//! telescope: d/(PQ) + 1/(QR) = d′/(PR) with d′ = (dR + P)/Q an integer. That leaves O(ℓ^⅔) of the
//! O(ℓ) fractions.

use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};

use crate::arithmetic::fractions::balanced_sum;
use crate::{Unlimited, unstopped};

/// A weight times a sum of fractions.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    weight: Rational64,
    fractions: Vec<LeafFraction>,
}

/// `numerator`/(`p`·`q`).
#[derive(Clone, Copy, Debug)]
struct LeafFraction {
    numerator: u64,
    p: u64,
    q: u64,
}

impl LeafFraction {
    /// The sum with the next fraction, if they share a factor of the denominator and it cancels.
    fn telescoped(self, next: Self) -> Option<Self> {
        if self.q != next.p {
            return None;
        }
        let product = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let sum = product(self.numerator, next.q) + product(next.numerator, self.p);
        let numerator = u64::try_from(sum / u128::from(self.q)).ok()?;
        (product(numerator, self.q) == sum).then_some(Self { numerator, p: self.p, q: next.q })
    }

    fn exact(&self) -> BigRational {
        BigRational::new(self.numerator.into(), BigInt::from(self.p) * self.q)
    }

    fn estimate(&self) -> f64 {
        self.numerator as f64 / (self.p as f64 * self.q as f64)
    }
}

impl Growth {
    pub(crate) fn new(weight: Rational64) -> Self {
        Self { weight, fractions: Vec::new() }
    }

    /// Adds `numerator`/(`p`·`q`) to the sum.
    pub(crate) fn add(&mut self, numerator: u64, p: u64, q: u64) {
        let fraction = LeafFraction { numerator, p, q };
        if let Some(last) = self.fractions.last_mut()
            && let Some(sum) = last.telescoped(fraction)
        {
            *last = sum;
        } else {
            self.fractions.push(fraction);
        }
    }

    pub(crate) fn fraction_count(&self) -> usize {
        self.fractions.len()
    }

    pub(crate) fn exact(&self) -> BigRational {
        let (numerator, denominator) = self.weight.into_raw();
        let sum = unstopped(balanced_sum(&self.fractions, &LeafFraction::exact, &Unlimited));
        sum * BigRational::new(numerator.into(), denominator.into())
    }

    pub(crate) fn estimate(&self) -> f64 {
        let (numerator, denominator) = self.weight.into_raw();
        // `sum` would give −0 for no fractions.
        let sum = self.fractions.iter().map(LeafFraction::estimate).fold(0.0, |sum, x| sum + x);
        sum * numerator as f64 / denominator as f64
    }
}
