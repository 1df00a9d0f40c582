//! The counts of a formula under a monitor: at one length, over a range, or cumulatively.

use std::ops::RangeInclusive;

use crate::evaluation::{cumulative, plan, range, single};
use crate::{Error, Formula, MAX_CUMULATIVE, Monitor, Stopped, Unlimited, unstopped};

/// How many numbers are sieved at a time, unless the caller chooses. They fit in a core's cache.
pub(crate) const DEFAULT_BLOCK_SIZE: u64 = 1 << 15;
const MAX_BLOCK_SIZE: u64 = 1 << 20;

/// A formula with a monitor for its evaluation. [`Formula`] has short forms of these methods.
#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    formula: &'a Formula,
    monitor: &'a dyn Monitor,
    block_size: u64,
}

/// The sum of a formula's signed parts, as the number of curves that it is.
#[inline]
fn number_of_curves(sum: i128) -> u128 {
    u128::try_from(sum).expect("the parts of a formula add up to a number of curves")
}

impl<'a> Evaluator<'a> {
    /// An evaluator that reports to `monitor`.
    pub fn new(formula: &'a Formula, monitor: &'a dyn Monitor) -> Self {
        Self { formula, monitor, block_size: DEFAULT_BLOCK_SIZE }
    }

    /// Sets how many numbers are sieved at a time, from 1 to 2²⁰. It changes no result.
    pub fn with_block_size(self, numbers: u64) -> Self {
        Self { block_size: numbers.clamp(1, MAX_BLOCK_SIZE), ..self }
    }

    /// The number of curves of one length. It factorises L − shift once for each shift, and takes a step
    /// for each term and squarefree divisor.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn count(self, length: u64) -> Result<u128, Stopped> {
        single::value(self.formula.parts(), length, self.monitor).map(number_of_curves)
    }

    /// Each length of a range with its count, by a segmented sieve on all threads. Memory is
    /// bounded, and the time is close to linear in the size of the range, wherever that lies. A
    /// range is not charged to the monitor, since its results stream out.
    ///
    /// If the monitor stops the work, that error is the last item.
    pub fn counts(
        self,
        lengths: RangeInclusive<u64>,
    ) -> impl Iterator<Item = Result<(u64, u128), Stopped>> + use<'a> {
        let values =
            range::Values::new(self.formula.parts(), lengths, self.block_size, self.monitor);
        values.map(|row| row.map(|(length, sum)| (length, number_of_curves(sum))))
    }

    /// The number of curves of length at most X. It takes time O(X^⅔), and O(√X) more for each
    /// term, in memory O(√X).
    ///
    /// # Errors
    /// If X is past [`MAX_CUMULATIVE`], or the monitor stops the work.
    pub fn cumulative(self, length: u64) -> Result<u128, Error> {
        check_cumulative_limit(length)?;
        Ok(self.totals(&[length])?[0])
    }

    /// Each length of some ranges, in their order, with the number of curves of at most that length.
    /// All the work that is charged is charged first, and is done before this returns.
    ///
    /// # Errors
    /// If a range ends past [`MAX_CUMULATIVE`], or the monitor stops the work.
    pub fn cumulatives(
        self,
        ranges: &[RangeInclusive<u64>],
    ) -> Result<impl Iterator<Item = Result<(u64, u128), Stopped>> + use<'a>, Error> {
        let ranges = Vec::from_iter(ranges.iter().filter(|range| !range.is_empty()).cloned());
        check_cumulative_limit(ranges.iter().map(|range| *range.end()).max().unwrap_or(0))?;
        let starts = Vec::from_iter(ranges.iter().map(|range| *range.start()));
        let first_totals = self.totals(&starts)?;
        let rows = move |(range, first_total)| self.running_totals(range, first_total);
        Ok(ranges.into_iter().zip(first_totals).flat_map(rows))
    }

    fn totals(self, bounds: &[u64]) -> Result<Vec<u128>, Stopped> {
        let sums = cumulative::totals(self.formula.parts(), bounds, self.block_size, self.monitor)?;
        Ok(sums.into_iter().map(number_of_curves).collect())
    }

    /// The cumulative counts over a range, given the one at its first length.
    fn running_totals(
        self,
        lengths: RangeInclusive<u64>,
        first_total: u128,
    ) -> impl Iterator<Item = Result<(u64, u128), Stopped>> + use<'a> {
        let (first, last) = lengths.into_inner();
        let later_counts = (first < last).then(|| self.counts(first + 1..=last));
        let mut total = first_total;
        let later_totals = later_counts.into_iter().flatten().map(move |row| {
            let (length, count) = row?;
            total += count;
            Ok((length, total))
        });
        std::iter::once(Ok((first, first_total))).chain(later_totals)
    }
}

pub(crate) fn check_cumulative_limit(length: u64) -> Result<(), Error> {
    if length > MAX_CUMULATIVE { Err(Error::CumulativeTooFar(length)) } else { Ok(()) }
}

impl Formula {
    /// The number of curves of one length. See [`Evaluator::count`] for the cost.
    pub fn count(&self, length: u64) -> u128 {
        unstopped(Evaluator::new(self, &Unlimited).count(length))
    }

    /// Each length of a range with its count. See [`Evaluator::counts`] for the cost.
    pub fn counts(&self, lengths: RangeInclusive<u64>) -> impl Iterator<Item = (u64, u128)> {
        Evaluator::new(self, &Unlimited).counts(lengths).map(unstopped)
    }

    /// The number of curves of at most this length. See [`Evaluator::cumulative`] for the cost.
    ///
    /// # Errors
    /// If the length is past [`MAX_CUMULATIVE`].
    pub fn cumulative(&self, length: u64) -> Result<u128, Error> {
        Evaluator::new(self, &Unlimited).cumulative(length)
    }

    /// The steps that [`counts`](Self::counts) would take over a range, within a factor of about 3.
    /// Finding it takes one sort of the terms. The figure changes whenever the code does.
    #[doc(hidden)]
    pub fn range_cost(&self, lengths: &RangeInclusive<u64>) -> u64 {
        plan::range_cost(self.parts(), lengths, DEFAULT_BLOCK_SIZE)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use monitor::cost::{POINTS_ON_A_LINE, POINTS_UNDER_A_LINE};

    use super::*;
    use crate::arithmetic::lines::LINES_COUNTED;
    use crate::{Convention, CurveType};

    /// Adds up what is charged.
    #[derive(Default)]
    struct Meter(AtomicU64);

    impl Monitor for Meter {
        fn spend(&self, steps: u64) -> Result<(), Stopped> {
            self.0.fetch_add(steps, Ordering::Relaxed);
            Ok(())
        }
    }

    /// Runs some work on one thread. Returns the lines whose points it counted, and its charge.
    fn lines_and_charge(word: &str, work: impl Fn(Evaluator) + Sync) -> (u64, u64) {
        let formula = Formula::of(&CurveType::of(&testkit::curve(word), Convention::default()));
        let meter = Meter::default();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let lines = pool.install(|| {
            work(Evaluator::new(&formula, &meter));
            LINES_COUNTED.get()
        });
        (lines, meter.0.into_inner())
    }

    fn assert_within_factor(factor: u64, measured: u64, reckoned: u64) {
        assert!(
            measured <= factor * reckoned && reckoned <= factor * measured,
            "{measured} steps were taken, and {reckoned} reckoned"
        );
    }

    #[test]
    fn very_many_terms_cost_what_they_are_charged() {
        const WORD: &str = "a^50000 b^49999";
        let (lines, charge) = lines_and_charge(WORD, |evaluator| {
            evaluator.count(u64::MAX).unwrap();
        });
        assert!(POINTS_ON_A_LINE * lines <= charge);
        assert_within_factor(2, POINTS_ON_A_LINE * lines, charge);

        let (lines, charge) = lines_and_charge(WORD, |evaluator| {
            evaluator.cumulative(10_u64.pow(10)).unwrap();
        });
        assert!(POINTS_UNDER_A_LINE * lines <= charge);
        assert_within_factor(3, POINTS_UNDER_A_LINE * lines, charge);
    }

    #[test]
    fn the_cost_of_a_range_follows_the_lines_that_it_counts() {
        for first in [1 << 24, 1 << 40, 1 << 63] {
            let lengths = first..=first + 200;
            let (lines, reckoned) = lines_and_charge("a^2000 b^1999", |evaluator| {
                assert_eq!(evaluator.counts(lengths.clone()).count(), 201);
                evaluator.monitor.spend(evaluator.formula.range_cost(&lengths)).unwrap();
            });
            assert_within_factor(2, POINTS_ON_A_LINE * lines, reckoned);
        }
    }
}
