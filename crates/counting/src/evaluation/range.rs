//! The values over a range of lengths. The range is cut into blocks, which the threads sieve a batch
//! at a time, so that memory is bounded however long the range is.

use std::iter::Zip;
use std::ops::RangeInclusive;
use std::vec;

use monitor::{Monitor, Stopped};
use rayon::prelude::*;

use super::group::Groups;
use super::plan::Plan;
use super::window::{LineTable, Window};
use crate::arithmetic::index;
use crate::arithmetic::pacer::Pacer;
use crate::arithmetic::sieve::Primes;
use crate::parts::Parts;

/// The number of blocks in a batch, for each thread.
const BLOCKS_PER_THREAD: u64 = 4;

/// The lengths of a batch that are still to be handed out, each with its value.
type Batch = Zip<RangeInclusive<u64>, vec::IntoIter<i128>>;

/// What all blocks of one range share.
struct RangeSieve<'a> {
    parts: &'a Parts,
    monitor: &'a dyn Monitor,
    plan: Plan,
    groups: Groups<'a>,
    /// One for each group that is kept prepared.
    tables: Vec<LineTable>,
    primes: Primes,
}

impl<'a> RangeSieve<'a> {
    fn new(
        parts: &'a Parts,
        lengths: &RangeInclusive<u64>,
        max_block_size: u64,
        monitor: &'a dyn Monitor,
    ) -> Result<Self, Stopped> {
        let mut groups = Groups::up_to(*lengths.end(), &parts.terms);
        groups.keep_prepared();
        let plan = Plan::new(&groups, lengths, max_block_size);
        let mut pacer = Pacer::new(monitor);
        let tables = (0..groups.keepable_count())
            .map(|number| LineTable::new(&groups.prepared(number), plan.table_end, &mut pacer))
            .collect::<Result<_, _>>()?;
        let primes = Primes::up_to(plan.prime_bound);
        Ok(Self { parts, monitor, plan, groups, tables, primes })
    }

    /// The values at the next few blocks of lengths, from the length `first` on.
    fn batch(&self, first: u64) -> Result<Vec<i128>, Stopped> {
        let Plan { block_size, last, .. } = self.plan;
        self.monitor.progress(first - self.plan.first, last - self.plan.first)?;
        // With groups that are not kept, one block is work enough for all threads.
        let is_single = last - first < block_size || self.tables.len() < self.groups.count();
        let blocks =
            if is_single { 1 } else { BLOCKS_PER_THREAD * rayon::current_num_threads() as u64 };
        let mut sums = vec![0; index((last - first).min(blocks * block_size - 1)) + 1];
        if is_single {
            self.add_all_parts(Window { first, sums: &mut sums })?;
        } else {
            sums.par_chunks_mut(index(block_size)).enumerate().try_for_each(|(number, sums)| {
                self.add_all_parts(Window { first: first + number as u64 * block_size, sums })
            })?;
        }
        Ok(sums)
    }

    fn add_all_parts(&self, mut block: Window) -> Result<(), Stopped> {
        let mut pacer = Pacer::new(self.monitor);
        for (number, table) in self.tables.iter().enumerate() {
            self.add_group(&mut block, number, table, &mut pacer)?;
        }
        self.add_unkept_groups(&mut block)?;
        self.add_rays(&mut block);
        self.add_points(&mut block);
        Ok(())
    }

    /// Adds the groups that are not kept prepared, on all threads. Only the longest words have any.
    fn add_unkept_groups(&self, block: &mut Window) -> Result<(), Stopped> {
        let unkept = self.tables.len()..self.groups.count();
        if unkept.is_empty() {
            return Ok(());
        }
        let (first, size) = (block.first, block.sums.len());
        let values_of_group = |number: usize| {
            self.monitor.checkpoint()?;
            let (mut sums, mut pacer) = (vec![0; size], Pacer::new(self.monitor));
            let mut window = Window { first, sums: &mut sums };
            self.add_group(&mut window, number, &LineTable::default(), &mut pacer)?;
            Ok(sums)
        };
        let all_values: Result<Vec<_>, Stopped> =
            unkept.into_par_iter().map(values_of_group).collect();
        for values in all_values? {
            block.sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
        }
        Ok(())
    }

    /// Adds one group to a window of lengths.
    fn add_group(
        &self,
        lengths: &mut Window,
        number: usize,
        table: &LineTable,
        pacer: &mut Pacer,
    ) -> Result<(), Stopped> {
        let first_length = self.groups.terms(number)[0].first_length();
        let Some(Window { first, sums }) = lengths.starting_at(first_length) else { return Ok(()) };
        let group = self.groups.prepared(number);
        let mut arguments = Window { first: first - group.shift, sums };
        arguments.add_group(&group, table, &self.primes, pacer)
    }

    fn add_rays(&self, window: &mut Window) {
        let (last, size) = (window.last(), window.sums.len() as u64);
        for ray in self.parts.rays.iter().take_while(|ray| ray.start <= last) {
            // A step that is longer than the window leaves it just as a step of its size does.
            let step = index(ray.step.min(size));
            for offset in (ray.distance_from(window.first)..size).step_by(step) {
                window.sums[index(offset)] += i128::from(ray.coefficient);
            }
        }
    }

    fn add_points(&self, window: &mut Window) {
        let (points, last) = (&self.parts.points, window.last());
        let earlier = points.partition_point(|point| point.length < window.first);
        for point in points[earlier..].iter().take_while(|point| point.length <= last) {
            window.sums[index(point.length - window.first)] += i128::from(point.coefficient);
        }
    }
}

/// Each length of a range with the sum of all parts there. If the monitor stops the work, that
/// error is the last item.
pub(crate) struct Values<'a> {
    /// The error, if the monitor stopped the work while the tables were made.
    sieve: Result<RangeSieve<'a>, Stopped>,
    /// The first length that has not been sieved, unless the work is over.
    unsieved: Option<u64>,
    batch: Batch,
}

impl<'a> Values<'a> {
    pub(crate) fn new(
        parts: &'a Parts,
        lengths: RangeInclusive<u64>,
        max_block_size: u64,
        monitor: &'a dyn Monitor,
    ) -> Self {
        let unsieved = (!lengths.is_empty()).then_some(*lengths.start());
        // The sieve of an empty range is never used, so any short range will do for it.
        let lengths = if lengths.is_empty() { 0..=0 } else { lengths };
        Self {
            sieve: RangeSieve::new(parts, &lengths, max_block_size, monitor),
            unsieved,
            batch: no_rows(),
        }
    }

    /// Sieves the next batch, and returns whether there was one.
    #[cold]
    fn refill(&mut self) -> Result<bool, Stopped> {
        let Some(first) = self.unsieved.take() else { return Ok(false) };
        // The memory of the last batch is given back first.
        self.batch = no_rows();
        let sieve = self.sieve.as_ref().map_err(|&stopped| stopped)?;
        let sums = sieve.batch(first)?;
        let last = first + (sums.len() as u64 - 1);
        self.unsieved = (last < sieve.plan.last).then(|| last + 1);
        self.batch = (first..=last).zip(sums);
        Ok(true)
    }
}

fn no_rows() -> Batch {
    (0..=0).zip(Vec::new())
}

impl Iterator for Values<'_> {
    type Item = Result<(u64, i128), Stopped>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(row) = self.batch.next() {
                return Some(Ok(row));
            }
            match self.refill() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(stopped) => return Some(Err(stopped)),
            }
        }
    }
}
