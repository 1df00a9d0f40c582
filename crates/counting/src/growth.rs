//! The growth g = Σ coefficient/(PQ), as a short sum.
//!
//! Neighbouring leaves share an end, and between two slopes of the curve their fractions telescope:
//! d/(PQ) + 1/(QR) = d′/(PR) with d′ = (dR + P)/Q an integer. That leaves O(ℓ^⅔) of the O(ℓ).

use num_bigint::BigInt;
use num_rational::BigRational;

/// Σ `numerator`/(`first`·`last`) over the fractions, times `weight.0/weight.1`.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    fractions: Vec<Fraction>,
    weight: (i64, i64),
}

#[derive(Clone, Copy, Debug)]
struct Fraction {
    numerator: u64,
    first: u64,
    last: u64,
}

impl Growth {
    pub(crate) fn new(weight: (i64, i64)) -> Self {
        Self { fractions: Vec::new(), weight }
    }

    /// Adds `numerator`/(`first`·`last`).
    pub(crate) fn add(&mut self, numerator: u64, first: u64, last: u64) {
        if let Some(run) = self.fractions.last_mut()
            && run.last == first
        {
            let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
            let sum = wide(run.numerator, last) + wide(numerator, run.first);
            if let Ok(joined) = u64::try_from(sum / u128::from(first))
                && wide(joined, first) == sum
            {
                (run.numerator, run.last) = (joined, last);
                return;
            }
        }
        self.fractions.push(Fraction { numerator, first, last });
    }

    pub(crate) fn len(&self) -> usize {
        self.fractions.len()
    }

    pub(crate) fn exact(&self) -> BigRational {
        balanced_sum(&self.fractions) * BigRational::new(self.weight.0.into(), self.weight.1.into())
    }

    pub(crate) fn estimate(&self) -> f64 {
        let value = |f: &Fraction| f.numerator as f64 / (f.first as f64 * f.last as f64);
        let sum = self.fractions.iter().map(value).fold(0.0, |sum, x| sum + x);
        sum * self.weight.0 as f64 / self.weight.1 as f64
    }
}

fn balanced_sum(fractions: &[Fraction]) -> BigRational {
    match fractions {
        [] => BigRational::default(),
        [f] => BigRational::new(f.numerator.into(), BigInt::from(f.first) * f.last),
        _ => {
            let (left, right) = fractions.split_at(fractions.len() / 2);
            let (left, right) = if fractions.len() > 256 {
                rayon::join(|| balanced_sum(left), || balanced_sum(right))
            } else {
                (balanced_sum(left), balanced_sum(right))
            };
            left + right
        }
    }
}
