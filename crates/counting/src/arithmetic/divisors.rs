//! Euler's φ and the squarefree divisors of a number, from its prime factors. μ is the Möbius function.

use smallvec::SmallVec;

use super::factor::{FromFactors, factorise};

/// Euler's φ of a number.
pub(crate) struct EulerPhi(pub(crate) u64);

impl FromFactors for EulerPhi {
    fn of_one() -> Self {
        Self(1)
    }

    #[inline]
    fn include_new(&mut self, prime: u64) {
        self.0 *= prime - 1;
    }

    #[inline]
    fn include_again(&mut self, prime: u64) {
        self.0 *= prime;
    }
}

/// The distinct prime factors of a number.
pub(crate) struct DistinctPrimes(SmallVec<[u64; 7]>);

impl FromFactors for DistinctPrimes {
    fn of_one() -> Self {
        Self(SmallVec::new())
    }

    #[inline]
    fn include_new(&mut self, prime: u64) {
        self.0.push(prime);
    }

    #[inline]
    fn include_again(&mut self, _: u64) {}
}

/// One summand of a Möbius inversion Σ μ(d)·f(n/d), for a squarefree divisor d of n.
#[derive(Clone, Copy)]
pub(crate) struct Quotient {
    /// n/d.
    pub(crate) value: u64,
    /// μ(d), which is 1 or −1.
    pub(crate) sign: i8,
}

impl DistinctPrimes {
    /// The distinct primes that divide n ≥ 1.
    pub(crate) fn of(n: u64) -> Self {
        let mut primes = Self::of_one();
        factorise(n, &mut primes);
        primes
    }

    /// Replaces `quotients` by those of n, whose primes these are, that are at least `least`.
    #[inline]
    pub(crate) fn list_quotients(&self, n: u64, least: u64, quotients: &mut Vec<Quotient>) {
        quotients.clear();
        if n >= least {
            quotients.push(Quotient { value: n, sign: 1 });
        }
        for prime in &self.0 {
            for earlier in 0..quotients.len() {
                let Quotient { value, sign } = quotients[earlier];
                if value / prime >= least {
                    quotients.push(Quotient { value: value / prime, sign: -sign });
                }
            }
        }
    }
}
