//! The prime factors of one number, and of every number in a window.

use smallvec::SmallVec;

/// Calls `visit(prime, is_first)` once for each power of a prime that divides n.
pub(crate) fn factorise(n: u64, mut visit: impl FnMut(u64, bool)) {
    if n > 1 {
        let found = machine_factor::factorize(n);
        for (&prime, &power) in found.factors.iter().zip(&found.powers).take(found.len) {
            (0..power).for_each(|i| visit(prime, i == 0));
        }
    }
}

/// The primes up to a bound.
pub(crate) struct Primes {
    bound: u64,
    list: Vec<u32>,
}

impl Primes {
    pub(crate) fn up_to(bound: u32) -> Self {
        let sieve = primal_sieve::Sieve::new(bound as usize + 2);
        let list = sieve.primes_from(0).take_while(|&p| p <= bound as usize).map(|p| p as u32);
        Self { bound: bound.into(), list: list.collect() }
    }

    /// Those whose square is at most `limit`.
    pub(crate) fn to_root_of(&self, limit: u64) -> impl Iterator<Item = u64> {
        self.list.iter().map(|&p| u64::from(p)).take_while(move |p| p * p <= limit)
    }

    /// Calls `visit(&mut slots[i], prime, is_first)` for each power of a prime that divides
    /// `first + i`, where `first` ≥ 1. What the primes leave of a number is factorised by itself.
    #[inline]
    pub(crate) fn sieve<T>(&self, first: u64, slots: &mut [T], visit: impl Fn(&mut T, u64, bool)) {
        let Some(span) = (slots.len() as u64).checked_sub(1) else { return };
        let mut found = vec![1_u64; slots.len()];
        for prime in self.to_root_of(first + span) {
            let mut next = Some(prime);
            while let Some(power) = next {
                let mut i = power - 1 - (first - 1) % power;
                if i > span {
                    break;
                }
                while i <= span {
                    found[i as usize] *= prime;
                    visit(&mut slots[i as usize], prime, power == prime);
                    i = i.saturating_add(power);
                }
                next = power.checked_mul(prime);
            }
        }
        for (i, (slot, found)) in slots.iter_mut().zip(found).enumerate() {
            match (first + i as u64) / found {
                1 => {}
                prime if prime <= self.bound * self.bound => visit(slot, prime, true),
                rest => factorise(rest, |prime, is_first| visit(slot, prime, is_first)),
            }
        }
    }
}

/// The distinct prime factors of a number.
pub(crate) type Radical = SmallVec<[u64; 7]>;

/// Replaces `quotients` by (n/d, μ(d)) for the squarefree divisors d of n with n/d ≥ `least`.
pub(crate) fn quotients(n: u64, primes: &[u64], least: u64, quotients: &mut Vec<(u64, i8)>) {
    quotients.clear();
    quotients.extend((n >= least).then_some((n, 1)));
    for prime in primes {
        for i in 0..quotients.len() {
            let (m, sign) = quotients[i];
            quotients.extend(Some((m / prime, -sign)).filter(|&(m, _)| m >= least));
        }
    }
}
