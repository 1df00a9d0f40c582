//! The prime factors of one 64-bit number, in bounded time.
//!
//! Small primes are divided out. What is left is prime, or is split in two: as a square, by
//! Pollard's rho method, or as a last resort by Lehman's. The rho method takes about n^¼ steps but
//! can fail, so it has a fixed number of tries of a fixed length. Lehman's takes O(n^⅓) steps and
//! cannot fail.

use num_integer::Roots;
use smallvec::SmallVec;

use super::montgomery::{Modulus, Residue, wrapping_inverse};
use super::primality::is_prime;

/// What is gathered from the prime factors of a number, such as its totient.
pub(crate) trait FromFactors {
    /// The value for the number 1.
    fn of_one() -> Self;

    /// Multiplies the number by a prime that does not divide it yet.
    fn include_new(&mut self, prime: u64);

    /// Multiplies the number by a prime that divides it already.
    fn include_again(&mut self, prime: u64);
}

/// Includes the prime factors of n ≥ 1 in `factors`, which must hold none of them yet. Returns the
/// number of iterates that the rho method took.
pub(crate) fn factorise(n: u64, factors: &mut impl FromFactors) -> u64 {
    let (mut primes, mut iterates) = (PrimeList::new(), 0);
    let rest = divide_out_small_primes(n, &mut primes);
    if rest > 1 {
        push_large_primes(rest, &mut primes, &mut iterates);
    }
    primes.sort_unstable();
    let mut previous = 1;
    for prime in primes {
        if prime == previous {
            factors.include_again(prime)
        } else {
            factors.include_new(prime)
        }
        previous = prime;
    }
    iterates
}

/// Prime factors, each as often as it divides.
type PrimeList = SmallVec<[u64; 16]>;

/// An odd prime p, ready for trial division. Multiplying by its inverse modulo 2⁶⁴ permutes the
/// 64-bit numbers and takes k·p to k, so it takes all other numbers past the greatest such k.
#[derive(Clone, Copy)]
struct SmallPrime {
    prime: u64,
    square: u64,
    inverse: u64,
    greatest_quotient: u64,
}

/// The first odd primes.
static SMALL_PRIMES: [SmallPrime; 128] = {
    let mut table = [SmallPrime { prime: 0, square: 0, inverse: 0, greatest_quotient: 0 }; 128];
    let (mut found, mut candidate) = (0, 3_u64);
    while found < table.len() {
        let mut divisor = 3;
        while !candidate.is_multiple_of(divisor) {
            divisor += 2;
        }
        if divisor == candidate {
            table[found] = SmallPrime {
                prime: candidate,
                square: candidate * candidate,
                inverse: wrapping_inverse(candidate),
                greatest_quotient: u64::MAX / candidate,
            };
            found += 1;
        }
        candidate += 2;
    }
    table
};

/// Moves the small prime factors of n to `primes`, and returns what is left.
fn divide_out_small_primes(n: u64, primes: &mut PrimeList) -> u64 {
    let twos = n.trailing_zeros();
    primes.extend((0..twos).map(|_| 2));
    let mut rest = n >> twos;
    for small in &SMALL_PRIMES {
        if small.square > rest {
            // What is left has no room for two factors.
            primes.extend((rest > 1).then_some(rest));
            return 1;
        }
        while rest.wrapping_mul(small.inverse) <= small.greatest_quotient {
            primes.push(small.prime);
            rest = rest.wrapping_mul(small.inverse);
        }
    }
    rest
}

/// Pushes the prime factors of a number n > 1 that has no small ones.
fn push_large_primes(n: u64, primes: &mut PrimeList, iterates: &mut u64) {
    if is_prime(n) {
        primes.push(n);
        return;
    }
    let divisor = proper_divisor(n, iterates);
    push_large_primes(divisor, primes, iterates);
    push_large_primes(n / divisor, primes, iterates);
}

/// How many polynomials x² − c the rho method tries, from c = 3 on. (With c = 2 it works badly.)
const RHO_TRIES: u64 = 8;

/// The rho method gives up on cycles that are longer than this. The least prime factor is below
/// 2³², so a cycle of 2¹⁶ is typical of the hardest numbers.
const LONGEST_CYCLE: u64 = 1 << 19;

/// The distance of the rho method's first round. A shorter round would not be worth its gcd.
const SHORTEST_DISTANCE: u64 = 32;

/// How many differences the rho method multiplies together before it takes one gcd.
const DIFFERENCES_PER_GCD: u64 = 256;

/// A divisor other than 1 and n, of a composite number without small factors.
fn proper_divisor(n: u64, iterates: &mut u64) -> u64 {
    let root = n.isqrt();
    if root * root == n {
        return root;
    }
    (3..3 + RHO_TRIES)
        .find_map(|c| rho_divisor(n, c, iterates))
        .unwrap_or_else(|| lehman_divisor(n))
}

/// Pollard's rho method, with Brent's search for the cycle.
///
/// Iterating x² − c runs into a cycle modulo a prime factor p after about √p steps, and p then
/// divides the difference of two iterates. Each round fixes one iterate, the anchor, and compares
/// it with those from `distance` + 1 to 2·`distance` steps later.
fn rho_divisor(n: u64, c: u64, iterates: &mut u64) -> Option<u64> {
    let modulus = Modulus::new(n);
    let mut walk = RhoWalk { modulus, c: modulus.residue(c), x: modulus.one() };
    let mut distance = SHORTEST_DISTANCE;
    while distance <= LONGEST_CYCLE {
        let anchor = walk.x;
        for _ in 0..distance {
            walk.step();
        }
        let batch = distance.min(DIFFERENCES_PER_GCD);
        for _ in 0..distance / batch {
            // Half of the round's iterates came before its batches.
            *iterates += 2 * batch;
            let mut before_batch = walk;
            let mut divisor = walk.divisor_of_differences(anchor, batch);
            if divisor == n {
                // The batch met every factor. Single steps may meet them one at a time.
                let mut single = (0..batch).map(|_| before_batch.divisor_of_differences(anchor, 1));
                divisor = single.find(|&divisor| divisor > 1)?;
            }
            if divisor > 1 {
                return (divisor < n).then_some(divisor);
            }
        }
        distance *= 2;
    }
    None
}

/// The iterates of x² − c.
#[derive(Clone, Copy)]
struct RhoWalk {
    modulus: Modulus,
    c: Residue,
    x: Residue,
}

impl RhoWalk {
    #[inline]
    fn step(&mut self) {
        self.x = self.modulus.square_minus(self.x, self.c);
    }

    /// The gcd of n with the product of the next `count` iterates' differences from `anchor`.
    #[inline]
    fn divisor_of_differences(&mut self, anchor: Residue, count: u64) -> u64 {
        let mut product = self.modulus.one();
        for _ in 0..count {
            self.step();
            product = self.modulus.multiply(product, self.modulus.subtract(self.x, anchor));
        }
        self.modulus.common_divisor(product)
    }
}

/// Lehman's method, for an odd composite number n > 21.
///
/// If n has no divisor up to n^⅓, then 4kn = a² − b² for some k ≤ n^⅓ + 1 and some a that exceeds
/// √(4kn) by at most n^⅙/(4√k), and gcd(a + b, n) is a proper divisor. For such an a,
/// b² ≤ n^⅔ + n^⅓/16, so b ≤ n^⅓ + 1.
fn lehman_divisor(n: u64) -> u64 {
    let bound = n.cbrt() + 2;
    if let Some(divisor) = (3..=bound).step_by(2).find(|&divisor| n.is_multiple_of(divisor)) {
        return divisor;
    }
    let (n, bound) = (u128::from(n), u128::from(bound));
    for k in 1..=bound {
        let target = 4 * k * n;
        let least_a = (target - 1).isqrt() + 1;
        for a in (least_a..).take_while(|a| a * a - target <= bound * bound) {
            let b = (a * a - target).isqrt();
            if a * a - b * b != target {
                continue;
            }
            let divisor = num_integer::gcd(a + b, n);
            if 1 < divisor && divisor < n {
                return u64::try_from(divisor).expect("a divisor is at most n");
            }
        }
    }
    unreachable!("by Lehman's theorem the search splits every composite number")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every prime factor, which must have been announced rightly as new or not.
    impl FromFactors for Vec<u64> {
        fn of_one() -> Self {
            Vec::new()
        }

        fn include_new(&mut self, prime: u64) {
            assert!(!self.contains(&prime));
            self.push(prime);
        }

        fn include_again(&mut self, prime: u64) {
            assert!(self.contains(&prime));
            self.push(prime);
        }
    }

    fn factors(n: u64) -> Vec<u64> {
        let mut primes = Vec::new();
        factorise(n, &mut primes);
        primes
    }

    fn by_trial_division(mut n: u64) -> Vec<u64> {
        let (mut primes, mut divisor) = (Vec::new(), 2);
        while divisor * divisor <= n {
            if n.is_multiple_of(divisor) {
                primes.push(divisor);
                n /= divisor;
            } else {
                divisor += 1;
            }
        }
        primes.extend((n > 1).then_some(n));
        primes
    }

    /// The greatest primes up to a bound, in decreasing order.
    fn primes_down_from(bound: u64, count: usize) -> Vec<u64> {
        (2..=bound).rev().filter(|&n| by_trial_division(n) == [n]).take(count).collect()
    }

    /// Checks the product of some numbers, each small enough for trial division.
    fn check_product(parts: &[u64]) {
        let mut expected = Vec::from_iter(parts.iter().copied().flat_map(by_trial_division));
        expected.sort_unstable();
        assert_eq!(factors(parts.iter().product()), expected, "{parts:?}");
    }

    #[test]
    fn runs_of_numbers_agree_with_trial_division() {
        for n in (1..20_000).chain(520_000..560_000).chain((1 << 32) - 500..(1 << 32) + 500) {
            check_product(&[n]);
        }
    }

    #[test]
    fn prime_powers_of_every_size() {
        check_product(&[8513899, 8513899]);
        for exponent in 2..64 {
            let greatest = u64::MAX.nth_root(exponent);
            for bound in [greatest, greatest / 3, greatest / 500] {
                for prime in primes_down_from(bound, 20) {
                    check_product(&vec![prime; exponent as usize]);
                }
            }
        }
    }

    #[test]
    fn a_square_times_a_prime_and_two_large_primes() {
        for p in
            [1 << 10, 1 << 16, 1 << 21, 1 << 26].map(|bound| primes_down_from(bound, 6)).concat()
        {
            for q in primes_down_from((u64::MAX / (p * p)).min(1 << 32), 6) {
                check_product(&[p, p, q]);
            }
        }
        primes_down_from(1 << 32, 20).windows(2).for_each(check_product);
    }

    /// (6k + 1)(12k + 1)(18k + 1) is a Carmichael number whenever its three factors are prime.
    #[test]
    fn carmichael_numbers() {
        let triples =
            (1..3000).chain(235_000..242_000).map(|k| [6 * k + 1, 12 * k + 1, 18 * k + 1]);
        let all_prime = |triple: &[u64; 3]| triple.iter().all(|&n| by_trial_division(n) == [n]);
        let triples = Vec::from_iter(triples.filter(all_prime));
        assert!(triples.len() > 50);
        triples.iter().for_each(|triple| check_product(triple));
    }

    /// Each passes the Miller–Rabin test for 2, and most do for several more primes.
    #[test]
    fn strong_pseudoprimes() {
        let pseudoprimes: [&[u64]; 8] = [
            &[1093, 1093],
            &[3511, 3511],
            &[829, 1657],
            &[2251, 11251],
            &[6763, 10627, 29947],
            &[1303, 16927, 157543],
            &[10670053, 32010157],
            &[149491, 747451, 34233211],
        ];
        pseudoprimes.into_iter().for_each(check_product);
    }

    #[test]
    fn the_last_resort_splits_every_composite_number() {
        let small = (23..60_000).step_by(2).filter(|&n| by_trial_division(n).len() > 1);
        let large = [4294967291 * 4294967279, 2642257 * 6981408000001, 1000003 * 998244353];
        for n in small.chain(large) {
            let divisor = lehman_divisor(n);
            assert!(1 < divisor && divisor < n && n.is_multiple_of(divisor), "{n}");
        }
    }
}
