//! The Mertens function M(y) = Σ μ(d) over d ≤ y, at every quotient y = ⌊X/k⌋ that exceeds √X, in
//! time O(X^⅔) and memory O(√X). Here μ is the Möbius function.
//!
//! A sieve finds M up to a limit near X^⅔, a segment at a time. The quotients past that limit are
//! *unsieved*: they are those with k up to about X^⅓, and a recurrence gives them. The recurrence
//! takes about √y steps for one y, so with a limit u it takes about X/√u steps in all. The sieve
//! takes about u steps, and the two costs balance at u = X^⅔.
//!
//! # The recurrence
//!
//! The sum of μ(n/j) over the odd divisors j of n is 1 at n = 1, −1 at n = 2, and 0 at every other
//! n. Adding that up over n ≤ y shows that Σ M(⌊y/j⌋) = 0 over the odd j, for y ≥ 2. So −M(y) is
//! the sum over the odd j ≥ 3. This has half as many terms as the usual recurrence over all j.
//!
//! Let s = ⌊√y⌋, and let J = ⌊y/(s + 1)⌋ be the last j whose quotient ⌊y/j⌋ exceeds s. For
//! y = ⌊X/k⌋, the sum falls into three parts:
//!
//! | the odd j ≥ 3 with | their sum | the step that adds it |
//! |---|---|---|
//! | ⌊y/j⌋ sieved, and j ≤ J | Σ M(⌊y/j⌋), as each segment goes by | `add_sieved_quotients` |
//! | j > J | Σ μ(d)·(odd(⌊y/d⌋) − odd(J)) over d ≤ s | `add_moebius_terms` |
//! | ⌊y/j⌋ unsieved | Σ M(⌊X/kj⌋), from later entries of the table | `solve_recurrence` |
//!
//! Here odd(n) counts the odd numbers up to n. The second row exchanges the order of summation:
//! μ(d) occurs in M(⌊y/j⌋) for each j ≤ y/d. The third uses ⌊⌊X/k⌋/j⌋ = ⌊X/kj⌋.
//!
//! # An example
//!
//! For X = 100 the sieve stops at 10. The entry k = 2 has y = 50, s = 7 and J = 6.
//!
//! - The term j = 5 is M(10) = −1, which the sieve finds.
//! - The terms j ≥ 7 add up to 22 − 10 − 5 − 2 + 1 − 1 = 5, from d = 1, 2, 3, 5, 6 and 7.
//! - The term j = 3 is M(16) = −1, which is the entry k = 6 of the table.
//!
//! So M(50) = −(−1 + 5 − 1) = −3.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use monitor::{Monitor, Stopped};
use rayon::prelude::*;

use super::index;
use super::sieve::Primes;

/// The number of blocks in a segment of the sieve. One thread sieves one block at a time.
const BLOCKS_PER_SEGMENT: u64 = 32;

/// The most unsieved quotients that a thread takes at a time. It is small because the first few
/// quotients take most of the work, and should not all go to one thread.
const QUOTIENTS_PER_TASK: usize = 16;

/// After a sum of more than this many values of M, the progress is reported.
const LONG_SUM: u64 = 2048;

/// About X^⅔, which is also about the number of steps that the table for X takes.
pub(crate) fn two_thirds_power(x: u64) -> u64 {
    num_integer::Roots::cbrt(&x).pow(2)
}

/// The number of odd numbers from 1 to n.
#[inline]
fn count_odd(n: u64) -> u64 {
    n.div_ceil(2)
}

/// The table of M for one X ≤ 10¹³, with μ up to √X.
pub(crate) struct Mertens {
    x: u64,
    /// The d ≤ √X with μ(d) = 1, in order.
    moebius_positive: Vec<u32>,
    /// The d ≤ √X with μ(d) = −1, in order.
    moebius_negative: Vec<u32>,
    /// M(⌊X/k⌋) at index k, for every k ≥ 1 with ⌊X/k⌋ > √X. Index 0 is not used.
    ///
    /// While the table is being made, an unsieved entry holds a partial sum of the recurrence. That
    /// sum ends as −M, and `solve_recurrence` changes its sign.
    at_quotient: Vec<i64>,
    /// The quotient ⌊X/k⌋ is unsieved for k from 1 to this.
    last_unsieved: usize,
}

/// The values M(`first`), M(`first` + 1), … that one pass of the sieve has found.
struct SievedValues<'a> {
    first: u64,
    values: &'a [i32],
    /// The quotient ⌊X/k⌋ lies in the segment for k from `least_k` to `greatest_k`.
    least_k: u64,
    greatest_k: u64,
}

impl<'a> SievedValues<'a> {
    fn new(x: u64, first: u64, values: &'a [i32]) -> Self {
        let end = first + values.len() as u64;
        Self { first, values, least_k: x / end + 1, greatest_k: x / first }
    }

    /// M(y), for a number y of the segment.
    #[inline]
    fn at(&self, y: u64) -> i64 {
        self.values[index(y - self.first)].into()
    }
}

/// The numbers s and J for one y. The recurrence is summed over j up to J, and over d up to s.
struct RecurrenceBounds {
    /// s = ⌊√y⌋.
    root: u64,
    /// J, the last j with ⌊y/j⌋ > s.
    last_j: u64,
}

impl RecurrenceBounds {
    fn of(y: u64) -> Self {
        let root = y.isqrt();
        Self { root, last_j: y / (root + 1) }
    }
}

/// How many numbers have been sieved and terms added, out of about how many.
struct Progress<'a> {
    monitor: &'a dyn Monitor,
    done: AtomicU64,
    expected: u64,
}

impl Progress<'_> {
    fn advance(&self, steps: u64) -> Result<(), Stopped> {
        let done = self.done.fetch_add(steps, Relaxed) + steps;
        self.monitor.progress(done.min(self.expected), self.expected)
    }
}

impl Mertens {
    /// The table for X. One thread sieves `block_size` numbers at a time.
    pub(crate) fn new(x: u64, block_size: u64, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let sieve_limit = (two_thirds_power(x) / 2).max(x.isqrt());
        let mut table = Self {
            x,
            moebius_positive: Vec::new(),
            moebius_negative: Vec::new(),
            at_quotient: vec![0; index(RecurrenceBounds::of(x).last_j) + 1],
            last_unsieved: index(x / (sieve_limit + 1)),
        };
        let expected = sieve_limit + 2 * x / sieve_limit.isqrt().max(1);
        let progress = Progress { monitor, done: AtomicU64::new(0), expected };
        table.sieve_small_values(sieve_limit, block_size, &progress)?;
        table.add_moebius_terms(&progress)?;
        table.solve_recurrence();
        Ok(table)
    }

    /// Sieves M up to `limit`. No segment is kept, so each is put to all its uses at once.
    fn sieve_small_values(
        &mut self,
        limit: u64,
        block_size: u64,
        progress: &Progress<'_>,
    ) -> Result<(), Stopped> {
        let primes = Primes::up_to(limit.isqrt() + 1);
        let segment_size = BLOCKS_PER_SEGMENT * block_size;
        let mut values = Vec::new();
        let mut mertens = 0;
        for first in (1..=limit).step_by(index(segment_size)) {
            values.resize(index(segment_size.min(limit - first + 1)), 0);
            progress.advance(values.len() as u64)?;
            values.par_chunks_mut(index(block_size)).enumerate().for_each(|(number, block)| {
                primes.write_moebius(first + number as u64 * block_size, block);
            });
            self.record_moebius(first, &values);
            // Running sums turn the values of μ into those of M.
            for value in &mut values {
                mertens += *value;
                *value = mertens;
            }
            let segment = SievedValues::new(self.x, first, &values);
            self.copy_sieved_entries(&segment);
            self.add_sieved_quotients(&segment, progress)?;
        }
        Ok(())
    }

    /// Keeps those of μ(`first`), μ(`first` + 1), … whose argument is at most √X.
    fn record_moebius(&mut self, first: u64, moebius: &[i32]) {
        for (d, &sign) in (first..=self.x.isqrt()).zip(moebius).filter(|&(_, &sign)| sign != 0) {
            let list =
                if sign > 0 { &mut self.moebius_positive } else { &mut self.moebius_negative };
            list.push(u32::try_from(d).expect("a square root has 32 bits"));
        }
    }

    /// Fills in the entries whose quotient lies in the segment. They need no recurrence.
    fn copy_sieved_entries(&mut self, segment: &SievedValues) {
        let last_entry = self.at_quotient.len() as u64 - 1;
        for k in segment.least_k..=segment.greatest_k.min(last_entry) {
            self.at_quotient[index(k)] = segment.at(self.x / k);
        }
    }

    /// For each unsieved y, adds M(⌊y/j⌋) over the odd j from 3 to J whose quotient lies in the
    /// segment.
    fn add_sieved_quotients(
        &mut self,
        segment: &SievedValues,
        progress: &Progress<'_>,
    ) -> Result<(), Stopped> {
        let x = self.x;
        unsieved_entries(&mut self.at_quotient, self.last_unsieved).try_for_each(|(k, entry)| {
            let y = x / k;
            // As ⌊y/j⌋ = ⌊X/kj⌋, the product kj must lie in the segment's range of k.
            let least_j = segment.least_k.div_ceil(k).max(3);
            let greatest_j = (segment.greatest_k / k).min(RecurrenceBounds::of(y).last_j);
            // The odd j from `least_j` to `greatest_j` are 2i + 1 for the i in this range.
            let i_range = count_odd(least_j - 1)..count_odd(greatest_j);
            let terms = i_range.end.saturating_sub(i_range.start);
            *entry += i_range.map(|i| segment.at(y / (2 * i + 1))).sum::<i64>();
            if terms > LONG_SUM { progress.advance(terms) } else { Ok(()) }
        })
    }

    /// For each unsieved y, adds Σ μ(d)·(odd(⌊y/d⌋) − odd(J)) over d ≤ s, which is the sum of
    /// M(⌊y/j⌋) over the odd j past J.
    fn add_moebius_terms(&mut self, progress: &Progress<'_>) -> Result<(), Stopped> {
        let Self { x, moebius_positive, moebius_negative, at_quotient, last_unsieved } = self;
        unsieved_entries(at_quotient, *last_unsieved).try_for_each(|(k, entry)| {
            let y = *x / k;
            let split = RecurrenceBounds::of(y);
            // The j up to J belong to the other two parts. As d ≤ s, ⌊y/d⌋ is never less than J.
            let odd_up_to_last_j = count_odd(split.last_j);
            let sum_over = |list: &[u32]| {
                let divisors = at_most(list, split.root).iter();
                let sum: u64 =
                    divisors.map(|&d| count_odd(y / u64::from(d)) - odd_up_to_last_j).sum();
                i64::try_from(sum).expect("the sum is at most y·log y")
            };
            *entry += sum_over(moebius_positive) - sum_over(moebius_negative);
            // About three numbers in five have no square factor, and so give a term.
            progress.advance(split.root * 3 / 5)
        })
    }

    /// For each unsieved y, adds the terms M(⌊y/j⌋) that are unsieved too, and negates the sum to
    /// get M(y). The entry k needs the finished entries 3k, 5k, 7k, …, so the entries are taken from
    /// the last to the first.
    fn solve_recurrence(&mut self) {
        for k in (1..=self.last_unsieved).rev() {
            let odd_multiples = (3 * k..=self.last_unsieved).step_by(2 * k);
            let last_part: i64 = odd_multiples.map(|multiple| self.at_quotient[multiple]).sum();
            self.at_quotient[k] = -(self.at_quotient[k] + last_part);
        }
    }

    /// The X for which the table was made.
    pub(crate) fn x(&self) -> u64 {
        self.x
    }

    /// M(⌊√X⌋).
    pub(crate) fn at_root(&self) -> i64 {
        self.moebius_positive.len() as i64 - self.moebius_negative.len() as i64
    }

    /// M(⌊X/k⌋) for k = `least`, `least` + 1, …, as long as the quotient exceeds √X.
    pub(crate) fn at_quotients_from(&self, least: u64) -> &[i64] {
        &self.at_quotient[index(least.min(self.at_quotient.len() as u64))..]
    }

    /// The d with μ(d) = 1 that are at most `bound` and at most √X.
    pub(crate) fn moebius_positive(&self, bound: u64) -> &[u32] {
        at_most(&self.moebius_positive, bound)
    }

    /// The d with μ(d) = −1 that are at most `bound` and at most √X.
    pub(crate) fn moebius_negative(&self, bound: u64) -> &[u32] {
        at_most(&self.moebius_negative, bound)
    }
}

/// Each unsieved entry of a table with its k, for all threads to work on.
fn unsieved_entries(
    at_quotient: &mut [i64],
    last_unsieved: usize,
) -> impl ParallelIterator<Item = (u64, &mut i64)> {
    let entries = at_quotient[1..=last_unsieved].par_iter_mut().enumerate();
    entries.with_max_len(QUOTIENTS_PER_TASK).map(|(place, entry)| (place as u64 + 1, entry))
}

/// The numbers of an increasing list that are at most `bound`.
fn at_most(list: &[u32], bound: u64) -> &[u32] {
    &list[..list.partition_point(|&number| u64::from(number) <= bound)]
}

#[cfg(test)]
mod tests {
    use monitor::Unlimited;

    use super::*;

    /// M up to `last`, from the fact that μ adds up to 0 over the divisors of any n > 1.
    fn plain_mertens(last: usize) -> Vec<i64> {
        let mut values = vec![0; last + 1];
        values[1] = 1;
        for d in 1..=last {
            for multiple in (2 * d..=last).step_by(d) {
                values[multiple] -= values[d];
            }
            values[d] += values[d - 1];
        }
        values
    }

    #[test]
    fn every_entry_is_a_sum_of_the_moebius_function() {
        let expected = plain_mertens(100_000);
        for x in (2..300).chain([9_999, 10_000, 100_000]) {
            for block_size in [1, 7, 1000] {
                let table = Mertens::new(x as u64, block_size, &Unlimited).unwrap();
                let quotients = (1..).map(|k| x / k).take_while(|&y| y > usize::isqrt(x));
                let values = Vec::from_iter(quotients.map(|y| expected[y]));
                assert_eq!(table.at_quotients_from(1), values, "{x}");
                assert_eq!(table.at_root(), expected[x.isqrt()], "{x}");
            }
        }
    }
}
