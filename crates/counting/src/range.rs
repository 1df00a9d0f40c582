//! The counts over a range of lengths, a block at a time.
//!
//! For each shift, W is added up over the terms, and one Möbius inversion follows over a window
//! that a sieve has factorised. A few terms with P = Q are Euler's φ, which the sieve gives directly.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use crate::evaluator::{Group, natural};
use crate::sieve::{Primes, Radical, quotients};
use crate::{Formula, Monitor, Stopped};

/// The most values of W that are kept, over all shifts.
const TABLE_ENTRIES: u64 = 1 << 22;

/// Enough primes to factorise windows of `size` numbers up to `last`. Past the point where a prime
/// seldom meets a window, factorising what is left of each number is cheaper.
pub(crate) fn primes_for(last: u64, size: u64) -> Primes {
    Primes::up_to((last.isqrt() + 1).min(size.saturating_mul(256)).min(1 << 23) as u32)
}

/// Adds the values of a group at n = `first`, `first` + 1, … to `sums`. `table` holds its first
/// values of W.
pub(crate) fn add_group(
    group: &Group,
    table: &[i64],
    primes: &Primes,
    first: u64,
    sums: &mut [i128],
) {
    let skipped = group.least().saturating_sub(first);
    let Some(sums @ [_, ..]) = sums.get_mut(skipped.min(1 << 32) as usize..) else { return };
    let first = first + skipped;
    let last = first + (sums.len() as u64 - 1);
    if is_euler(group) {
        for term in group.reaching(last) {
            let from = first.div_ceil(term.p).max(2);
            let mut totients = vec![1_u64; (last / term.p).saturating_sub(from - 1) as usize];
            primes.sieve(from, &mut totients, |totient, prime, is_first| {
                *totient *= prime - u64::from(is_first);
            });
            for (i, totient) in totients.into_iter().enumerate() {
                let at = (from + i as u64) * term.p - first;
                sums[at as usize] += i128::from(term.coefficient) * i128::from(totient);
            }
        }
        return;
    }
    let mut radicals = vec![Radical::new(); sums.len()];
    primes.sieve(first, &mut radicals, |radical, prime, is_first| {
        if is_first {
            radical.push(prime);
        }
    });
    let mut divided = Vec::new();
    for (i, (sum, radical)) in sums.iter_mut().zip(radicals).enumerate() {
        quotients(first + i as u64, &radical, group.least(), &mut divided);
        for &(m, sign) in &divided {
            let kept = usize::try_from(m).ok().and_then(|m| table.get(m));
            let value = kept.map_or_else(|| group.on(m), |&value| value.into());
            *sum += if sign > 0 { value } else { -value };
        }
    }
}

fn is_euler(group: &Group) -> bool {
    group.terms.len() <= 4 && group.terms.iter().all(|term| term.p == term.q)
}

/// Σ coefficient·W(m) for m up to `last`, which is at most [`TABLE_ENTRIES`].
fn table(group: &Group, last: u64) -> Vec<i64> {
    if is_euler(group) {
        return Vec::new();
    }
    let mut table = vec![0; last as usize + 1];
    for term in group.reaching(last) {
        let coefficient = term.coefficient;
        if term.p * term.q > last / 8 {
            // Few lattice points lie under the last line: visit them.
            for row in (term.p + term.q..=last).step_by(term.q as usize) {
                let points = table[row as usize..].iter_mut().step_by(term.p as usize);
                points.for_each(|entry| *entry += coefficient);
            }
        } else {
            (0..)
                .zip(&mut table)
                .for_each(|(m, entry)| *entry += coefficient * term.lines.on(m) as i64);
        }
    }
    table
}

/// The iterator behind [`Evaluator::counts`](crate::Evaluator::counts).
pub(crate) struct Sieved<'a> {
    formula: &'a Formula,
    groups: Vec<(Group, Vec<i64>)>,
    primes: Primes,
    monitor: &'a dyn Monitor,
    block: u64,
    whole: RangeInclusive<u64>,
    /// The first length that has not been sieved.
    next: Option<u64>,
    blocks: std::vec::IntoIter<(u64, Vec<i128>)>,
    current: std::iter::Zip<RangeInclusive<u64>, std::vec::IntoIter<i128>>,
}

impl<'a> Sieved<'a> {
    pub(crate) fn new(
        formula: &'a Formula,
        groups: Vec<Group>,
        lengths: RangeInclusive<u64>,
        block: u64,
        monitor: &'a dyn Monitor,
    ) -> Self {
        let (first, last) = (*lengths.start(), *lengths.end());
        let size = last.saturating_sub(first).saturating_add(1);
        let kept = size.min(TABLE_ENTRIES / groups.len().max(1) as u64);
        let with_table = |group| {
            let table = table(&group, kept);
            (group, table)
        };
        // A block of a formula with very many terms is kept short, so that results keep coming. At
        // great lengths every term counts, and for more divisors.
        let terms = groups.iter().map(|group| group.terms.len() as u64).sum::<u64>();
        let work = if last >> 32 == 0 { 1 << 22 } else { 1 << 18 };
        let block = if last > kept { block.min(work / terms.max(1) + 1) } else { block };
        Self {
            formula,
            groups: groups.into_iter().map(with_table).collect(),
            primes: primes_for(last, size.min(block)),
            monitor,
            block,
            next: (!lengths.is_empty()).then_some(first),
            whole: lengths,
            blocks: Vec::new().into_iter(),
            current: (0..=0).zip(Vec::new()),
        }
    }

    fn block_from(&self, first: u64) -> (u64, Vec<i128>) {
        let span = (self.whole.end() - first).min(self.block - 1);
        let mut sums = vec![0; span as usize + 1];
        for (group, table) in &self.groups {
            let early = group.shift.saturating_sub(first);
            if early <= span {
                let n = first + early - group.shift;
                add_group(group, table, &self.primes, n, &mut sums[early as usize..]);
            }
        }
        for ray in self.formula.rays().iter().take_while(|ray| ray.start <= first + span) {
            for i in (ray.distance_from(first)..=span).step_by(ray.step.min(span + 1) as usize) {
                sums[i as usize] += i128::from(ray.coefficient);
            }
        }
        let points = self.formula.points();
        let points = &points[points.partition_point(|point| point.length < first)..];
        for point in points.iter().take_while(|point| point.length - first <= span) {
            sums[(point.length - first) as usize] += i128::from(point.coefficient);
        }
        (first, sums)
    }

    /// Moves on to the next block, and returns whether there is one.
    #[cold]
    fn advance(&mut self) -> Result<bool, Stopped> {
        if self.blocks.len() == 0
            && let Some(first) = self.next.take()
        {
            let (start, last) = (*self.whole.start(), *self.whole.end());
            self.monitor.progress(first - start, last - start)?;
            let mut starts = (first..=last).step_by(self.block as usize);
            self.blocks = if last - first < self.block {
                Vec::from_iter(starts.next().map(|first| self.block_from(first)))
            } else {
                let batch: Vec<_> =
                    starts.by_ref().take(4 * rayon::current_num_threads()).collect();
                batch.into_par_iter().map(|first| self.block_from(first)).collect()
            }
            .into_iter();
            self.next = starts.next();
        }
        let Some((first, sums)) = self.blocks.next() else { return Ok(false) };
        self.current = (first..=u64::MAX).zip(sums);
        Ok(true)
    }
}

impl Iterator for Sieved<'_> {
    type Item = Result<(u64, u128), Stopped>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((length, sum)) = self.current.next() {
                return Some(Ok((length, natural(sum))));
            }
            match self.advance() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(stopped) => return Some(Err(stopped)),
            }
        }
    }
}
