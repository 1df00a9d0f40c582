//! `count`: the values of a formula, each by the method that suits it.
//!
//! A single length is factorised, and a range is sieved. A range of totals starts from one total,
//! found by the Mertens function, and adds the sieved counts to it.

use std::collections::VecDeque;
use std::sync::Arc;

use counting::{Evaluator, Formula, MAX_CUMULATIVE};

use crate::{Error, Lengths, Monitor, Stopped};

/// Which curves the number at a length counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sum {
    /// Those of exactly that length.
    Single,
    /// Those of at most that length.
    Cumulative,
}

impl Sum {
    /// From a front end's switch.
    pub fn cumulative_if(cumulative: bool) -> Self {
        if cumulative { Self::Cumulative } else { Self::Single }
    }
}

/// The numbers at some lengths. All that the budget can refuse is done, and the rest is sieved as
/// it is read.
#[derive(Clone, Debug)]
pub struct Counts {
    formula: Arc<Formula>,
    runs: VecDeque<Run>,
}

/// Consecutive lengths that are still to be read.
#[derive(Clone, Debug)]
enum Run {
    /// One length, with its number.
    Known(u64, u128),
    /// A range of counts.
    Counts(Lengths),
    /// A range of totals, with the total just before it.
    Totals(Lengths, u128),
}

/// Refuses lengths that no formula could be evaluated at, before any is found.
///
/// # Errors
/// If a total is asked past the limit.
pub fn check_lengths(lengths: &[Lengths], sum: Sum) -> Result<(), Error> {
    let too_far = lengths.iter().map(|range| *range.end()).find(|&last| last > MAX_CUMULATIVE);
    match too_far {
        Some(last) if sum == Sum::Cumulative => Err(counting::Error::CumulativeTooFar(last).into()),
        _ => Ok(()),
    }
}

/// Evaluates a formula at some lengths, in the order given. Single lengths and the start of each
/// range of totals are charged. The rest of a range is not, since its results stream out.
///
/// # Errors
/// If a total is asked past the limit, or the monitor stops the work.
pub fn count(
    formula: &Arc<Formula>,
    lengths: &[Lengths],
    sum: Sum,
    monitor: &dyn Monitor,
) -> Result<Counts, Error> {
    check_lengths(lengths, sum)?;
    let evaluator = Evaluator::new(formula, monitor);
    let ranges = || lengths.iter().filter(|range| !range.is_empty());
    let mut runs = VecDeque::new();
    match sum {
        Sum::Single => {
            for range in ranges() {
                let (first, last) = (*range.start(), *range.end());
                runs.push_back(match first == last {
                    true => Run::Known(first, evaluator.count(first)?),
                    false => Run::Counts(first..=last),
                });
            }
        }
        Sum::Cumulative => {
            // The starts are found together, so that nearby ones share a table.
            let starts: Vec<_> = ranges().map(|range| *range.start()..=*range.start()).collect();
            for (range, start) in ranges().zip(evaluator.cumulatives(&starts)?) {
                let (first, total) = start?;
                runs.push_back(Run::Known(first, total));
                if first < *range.end() {
                    runs.push_back(Run::Totals(first + 1..=*range.end(), total));
                }
            }
        }
    }
    Ok(Counts { formula: formula.clone(), runs })
}

impl Counts {
    /// The counts at some lengths, all of them sieved as they are read.
    pub(crate) fn sieved(formula: &Arc<Formula>, lengths: &[Lengths]) -> Self {
        let ranges = lengths.iter().filter(|range| !range.is_empty());
        Self { formula: formula.clone(), runs: ranges.cloned().map(Run::Counts).collect() }
    }

    /// A low estimate of the bytes of the numbers as text, for a front end that holds its output.
    pub fn least_bytes(&self) -> u64 {
        // A number has about as many digits as its length, and one more byte separates it from the next.
        let bytes = self.runs.iter().map(|run| match run {
            Run::Known(..) => 2,
            Run::Counts(range) | Run::Totals(range, _) => {
                let digits = range.end().checked_ilog10().unwrap_or(0) + 1;
                (range.end() - range.start()).saturating_mul(digits.into())
            }
        });
        bytes.fold(0, u64::saturating_add)
    }

    /// Finds the first `most` numbers now and keeps them, so that reading them again costs nothing.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn find_first(&mut self, most: u32, monitor: &dyn Monitor) -> Result<(), Error> {
        for (length, number) in self.take(most, monitor)?.into_iter().rev() {
            self.runs.push_front(Run::Known(length, number));
        }
        Ok(())
    }

    /// Whether no length is left to be read.
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// Calls `visit` with each length and its number, in bounded memory.
    ///
    /// # Errors
    /// If `visit` fails, or the monitor stops the work.
    pub fn for_each<E: From<Stopped>>(
        &self,
        monitor: &dyn Monitor,
        mut visit: impl FnMut(u64, u128) -> Result<(), E>,
    ) -> Result<(), E> {
        self.runs.iter().try_for_each(|run| run.for_each(&self.formula, monitor, &mut visit))
    }

    /// Removes the first `most` lengths, or all that are left, and gives each with its number.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn take(&mut self, most: u32, monitor: &dyn Monitor) -> Result<Vec<(u64, u128)>, Error> {
        let mut rows = Vec::new();
        while (rows.len() as u64) < u64::from(most)
            && let Some(run) = self.runs.pop_front()
        {
            let (head, rest) = run.split(u64::from(most) - rows.len() as u64);
            head.for_each(&self.formula, monitor, &mut |length, number| {
                rows.push((length, number));
                Ok::<_, Stopped>(())
            })?;
            if let (Some(rest), Some(&(_, last_number))) = (rest, rows.last()) {
                self.runs.push_front(match head {
                    Run::Totals(..) => Run::Totals(rest, last_number),
                    _ => Run::Counts(rest),
                });
            }
        }
        Ok(rows)
    }
}

impl Run {
    /// The run of the first `size` ≥ 1 lengths, and the lengths after them if there are any.
    fn split(mut self, size: u64) -> (Self, Option<Lengths>) {
        let mut rest = None;
        if let Self::Counts(range) | Self::Totals(range, _) = &mut self
            && range.end() - range.start() >= size
        {
            let middle = range.start() + size;
            rest = Some(middle..=*range.end());
            *range = *range.start()..=middle - 1;
        }
        (self, rest)
    }

    fn for_each<E: From<Stopped>>(
        &self,
        formula: &Formula,
        monitor: &dyn Monitor,
        visit: &mut impl FnMut(u64, u128) -> Result<(), E>,
    ) -> Result<(), E> {
        let (range, mut total) = match self {
            Self::Known(length, number) => return visit(*length, *number),
            Self::Counts(range) => (range, None),
            Self::Totals(range, before) => (range, Some(*before)),
        };
        for row in Evaluator::new(formula, monitor).counts(range.clone()) {
            let (length, count) = row?;
            total = total.map(|total| total + count);
            visit(length, total.unwrap_or(count))?;
        }
        Ok(())
    }
}
