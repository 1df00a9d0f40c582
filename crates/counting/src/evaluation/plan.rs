//! How a range of lengths is divided up for the sieve, and what it will cost.
//!
//! W(m) counts the x, y ≥ 1 on a term's line Px + Qy = m, as in [`group`](super::group).

use std::ops::RangeInclusive;

use monitor::cost;

use super::group::{Groups, is_sieved_as_euler_phi};
use crate::arithmetic::sieve::Primes;
use crate::parts::{Parts, Ray, Term};

/// The most values of W that are kept in tables, over all groups.
const MAX_TABLE_ENTRIES: u64 = 1 << 22;

/// The most pairs of a term and a length in one block, so that results keep coming.
const BLOCK_WORK: u64 = 1 << 22;

/// The least length that counts as *far*: nearly every term reaches it, and at more of its divisors.
const FAR: u64 = 1 << 32;

/// The most pairs of a term and a length in one block, in a range that has far lengths.
const FAR_BLOCK_WORK: u64 = 1 << 18;

/// If terms are prepared anew for each block, a block has this many lengths to share that work.
const UNKEPT_BLOCK_SIZE: u64 = 8;

/// A number that exceeds the square of the greatest sieving prime by this number of bits is as slow to
/// factorise as if there were no sieve.
const UNSIEVED_BITS: u64 = 24;

/// The average gap between the primes that the sieve uses, roughly.
const NUMBERS_PER_PRIME: u64 = 16;

/// The number of terms that are sorted into groups for one step of the budget.
const GROUPED_TERMS_PER_STEP: u64 = 2;

/// How many numbers are searched for primes for one step of the budget.
const SEARCHED_NUMBERS_PER_STEP: u64 = 4;

/// The number of lengths at which a ray is added for one step of the budget.
const RAY_LENGTHS_PER_STEP: u128 = 4;

/// The sizes with which one range, which is not empty, is sieved.
pub(super) struct Plan {
    pub(super) first: u64,
    pub(super) last: u64,
    /// The number of lengths in a block, which is the work of one thread at a time.
    pub(super) block_size: u64,
    /// Each group has a table of W up to this.
    pub(super) table_end: u64,
    /// The sieve uses the primes up to this.
    pub(super) prime_bound: u64,
}

impl Plan {
    pub(super) fn new(groups: &Groups, lengths: &RangeInclusive<u64>, max_block_size: u64) -> Self {
        let (first, last) = (*lengths.start(), *lengths.end());
        let size = (last - first).saturating_add(1);
        let table_end = size.min(MAX_TABLE_ENTRIES / groups.count().max(1) as u64);
        let block_size = if groups.keepable_count() < groups.count() {
            UNKEPT_BLOCK_SIZE
        } else if last <= table_end {
            // The tables answer everything, so the number of terms does not matter.
            max_block_size
        } else {
            let work = if last < FAR { BLOCK_WORK } else { FAR_BLOCK_WORK };
            work / groups.term_count().max(1) + 1
        };
        let block_size = block_size.min(max_block_size);
        let prime_bound = Primes::best_bound(last, size.min(block_size));
        Self { first, last, block_size, table_end, prime_bound }
    }

    /// How many lengths of the range are at least `least`.
    fn lengths_from(&self, least: u64) -> u128 {
        (u128::from(self.last) + 1).saturating_sub(self.first.max(least).into())
    }

    /// How many blocks have a length that is at least `least`.
    fn blocks_from(&self, least: u64) -> u128 {
        self.lengths_from(least).div_ceil(self.block_size.into())
    }

    /// The steps for factorising the quotients by `divisor` of the lengths from `least` on.
    fn sieving_cost(&self, least: u64, divisor: u64) -> u128 {
        let greatest = self.last / divisor;
        // The further a number is past the square of the primes' bound, the more they leave of it.
        let excess_bits =
            (greatest / self.prime_bound.pow(2)).checked_ilog2().map_or(0, |bits| bits + 1);
        let share = u64::from(excess_bits).min(UNSIEVED_BITS);
        let per_number = cost::SIEVED_NUMBER + cost::factorising(greatest) * share / UNSIEVED_BITS;
        // Each prime takes a step in each block.
        let primes = self.prime_bound.min(greatest.isqrt()) / NUMBERS_PER_PRIME;
        let per_block = cost::SIEVED_WINDOW + primes;
        self.lengths_from(least) / u128::from(divisor) * u128::from(per_number)
            + self.blocks_from(least) * u128::from(per_block)
    }

    /// The steps for finding W of one term: for its table, and at the quotients past the table.
    fn lines_cost(&self, term: &Term) -> u128 {
        let least = term.least_argument();
        let points_under_table =
            u128::from(self.table_end).pow(2) / (2 * u128::from(term.p) * u128::from(term.q));
        let table = points_under_table.min((cost::POINTS_ON_A_LINE * self.table_end).into());
        if self.last - term.shift <= self.table_end {
            return table;
        }
        let greatest_divisor = (self.last - term.shift) / least.max(self.table_end);
        let quotients = squarefree_divisors_up_to(greatest_divisor);
        table
            + self.lengths_from(term.first_length())
                * u128::from(quotients * cost::POINTS_ON_A_LINE)
    }

    /// The steps for one group, given its terms.
    fn group_cost(&self, terms: &[&Term]) -> u128 {
        if is_sieved_as_euler_phi(terms) {
            return terms.iter().map(|term| self.sieving_cost(term.first_length(), term.p)).sum();
        }
        let least = terms[0].first_length();
        let listed = 1 + squarefree_divisors_up_to(self.last / terms[0].least_argument());
        let divisors = self.lengths_from(least) * u128::from(cost::LISTED_DIVISOR * listed);
        let lines: u128 = terms.iter().map(|term| self.lines_cost(term)).sum();
        self.sieving_cost(least, 1) + divisors + lines
    }

    /// The steps for finding a ray's first length in each block, and adding it at its lengths.
    fn ray_cost(&self, ray: &Ray) -> u128 {
        let own_lengths = self.lengths_from(ray.start) / u128::from(ray.step);
        self.blocks_from(ray.start) + own_lengths / RAY_LENGTHS_PER_STEP
    }
}

/// How many squarefree divisors up to a bound D ≥ 1 a number has on average. That is about
/// 1 + (6/π²)·ln D, or 0.42 more for each bit of D.
fn squarefree_divisors_up_to(bound: u64) -> u64 {
    1 + u64::from(bound.ilog2()) * 42 / 100
}

/// About how many steps the values over a range take, on all threads together.
pub(crate) fn range_cost(parts: &Parts, lengths: &RangeInclusive<u64>, max_block_size: u64) -> u64 {
    if lengths.is_empty() {
        return 0;
    }
    let groups = Groups::up_to(*lengths.end(), &parts.terms);
    let plan = Plan::new(&groups, lengths, max_block_size);
    let mut steps = plan.lengths_from(0) * u128::from(cost::YIELDED_COUNT);
    steps += u128::from(parts.terms.len() as u64 / GROUPED_TERMS_PER_STEP);
    steps += u128::from(plan.prime_bound / SEARCHED_NUMBERS_PER_STEP);
    let kept = groups.keepable_count();
    for number in 0..groups.count() {
        let terms = groups.terms(number);
        let preparations = if number < kept { 1 } else { plan.blocks_from(0) };
        steps += preparations * u128::from(cost::PREPARED_TERM * terms.len() as u64);
        steps += plan.group_cost(terms);
    }
    steps += parts.rays.iter().map(|ray| plan.ray_cost(ray)).sum::<u128>();
    u64::try_from(steps).unwrap_or(u64::MAX)
}
