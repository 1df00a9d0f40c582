//! The segmented sieve: the prime factors, or the Möbius function μ, of every number in a window of
//! consecutive numbers.

use monitor::Stopped;
use monitor::cost;

use super::factor::{FromFactors, factorise};
use super::index;
use super::pacer::Pacer;

/// No window is sieved by greater primes than this.
const GREATEST_SIEVING_PRIME: u64 = 1 << 23;

/// The greatest ratio of a sieving prime to the size of a window. A greater prime seldom divides any
/// number of the window, so it is cheaper to factorise what the smaller primes leave of each.
const RAREST_SIEVING_PRIME: u64 = 256;

/// The primes up to a bound.
pub(crate) struct Primes {
    bound: u64,
    list: Vec<u32>,
}

/// The distance from `first` ≥ 1 up to the next multiple of `modulus`; 0 if it is one.
#[inline]
fn distance_to_multiple(first: u64, modulus: u64) -> u64 {
    modulus - 1 - (first - 1) % modulus
}

impl Primes {
    /// The bound must be below 2³².
    pub(crate) fn up_to(bound: u64) -> Self {
        let sieve = primal_sieve::Sieve::new(index(bound) + 2);
        let primes = sieve.primes_from(0).take_while(|&prime| prime <= index(bound));
        let list = primes.map(|prime| u32::try_from(prime).expect("the bound is below 2³²"));
        Self { bound, list: list.collect() }
    }

    /// The bound that is best for factorising windows of `size` numbers, none past `last`.
    pub(crate) fn best_bound(last: u64, size: u64) -> u64 {
        let worthwhile = size.saturating_mul(RAREST_SIEVING_PRIME).min(GREATEST_SIEVING_PRIME);
        worthwhile.min(last.isqrt() + 1)
    }

    /// The primes whose square is at most `limit`.
    fn up_to_root_of(&self, limit: u64) -> impl Iterator<Item = u64> {
        let primes = self.list.iter().map(|&prime| u64::from(prime));
        primes.take_while(move |prime| prime * prime <= limit)
    }

    /// The factors of each of `size` numbers from `first` ≥ 1 on.
    #[inline]
    pub(crate) fn factorise_window<F: FromFactors>(
        &self,
        first: u64,
        size: usize,
        pacer: &mut Pacer,
    ) -> Result<Vec<F>, Stopped> {
        let mut window = Vec::from_iter(std::iter::repeat_with(F::of_one).take(size));
        if size == 0 {
            return Ok(window);
        }
        let sieved_parts = self.include_sieved_primes(first, &mut window);
        pacer.advance((size + self.list.len()) as u64)?;
        let surely_prime = self.bound * self.bound;
        for (offset, (factors, sieved)) in window.iter_mut().zip(sieved_parts).enumerate() {
            let rest = (first + offset as u64) / sieved;
            if rest > surely_prime {
                factorise(rest, factors);
                pacer.advance(cost::factorising(rest))?;
            } else if rest > 1 {
                // It has no prime factor up to its square root.
                factors.include_new(rest);
            }
        }
        Ok(window)
    }

    /// Includes these primes in the factors of the numbers that they divide, in a window that is
    /// not empty. Returns, for each number, the product of what was included.
    #[inline]
    fn include_sieved_primes(&self, first: u64, window: &mut [impl FromFactors]) -> Vec<u64> {
        let size = window.len() as u64;
        let mut products = vec![1_u64; window.len()];
        for prime in self.up_to_root_of(first + (size - 1)) {
            let mut next_power = Some(prime);
            while let Some(power) = next_power {
                let mut offset = distance_to_multiple(first, power);
                if offset >= size {
                    break;
                }
                while offset < size {
                    products[index(offset)] *= prime;
                    let factors = &mut window[index(offset)];
                    if power == prime {
                        factors.include_new(prime)
                    } else {
                        factors.include_again(prime)
                    }
                    offset = offset.saturating_add(power);
                }
                next_power = power.checked_mul(prime);
            }
        }
        products
    }

    /// Writes μ(`first`), μ(`first` + 1), … into `window`. The numbers must be positive and below
    /// 2³¹, and these primes must reach their square roots.
    pub(crate) fn write_moebius(&self, first: u64, window: &mut [i32]) {
        let small = |number: u64| i32::try_from(number).expect("the numbers are below 2³¹");
        let end = first + window.len() as u64;
        // Each entry becomes the product of −p over its sieved primes p, or 0 if a square divides it.
        window.fill(1);
        for prime in self.up_to_root_of(end - 1) {
            let factor = -small(prime);
            for_each_multiple(first, prime, window, |entry| *entry *= factor);
            for_each_multiple(first, prime * prime, window, |entry| *entry = 0);
        }
        // A product that falls short of its number lacks just one prime, which changes the sign.
        for (entry, number) in window.iter_mut().zip(small(first)..small(end)) {
            let is_complete = entry.unsigned_abs() == number.unsigned_abs();
            *entry = if is_complete { entry.signum() } else { -entry.signum() };
        }
    }
}

/// Changes the entries of a window whose numbers are multiples of `modulus`, which is below 2³¹.
#[inline]
fn for_each_multiple(first: u64, modulus: u64, window: &mut [i32], change: impl Fn(&mut i32)) {
    let mut offset = index(distance_to_multiple(first, modulus));
    while let Some(entry) = window.get_mut(offset) {
        change(entry);
        offset += index(modulus);
    }
}
