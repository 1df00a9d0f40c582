//! `list` and `sample`: the curves that a formula counts.

use std::collections::VecDeque;

use counting::{CurveType, Curves, Formula, Multicurve, Orbit, Samples, TooLong};

use crate::{Budget, Convention, Error, Lengths, Subject, Unlimited, memory};

/// The curves of a subject's type, ready for [`list`] and [`sample`].
///
/// # Errors
/// If the curve is trivial, or its trees do not fit in memory.
pub fn orbit(subject: &Subject, convention: Convention) -> Result<Orbit, Error> {
    let kind = CurveType::of(subject.non_trivial()?, convention);
    memory::while_memory_lasts(&Unlimited, |monitor| Orbit::new(&kind, monitor))
}

/// Every curve of an orbit with some lengths, in the order given. None is kept.
#[derive(Clone, Debug)]
pub struct Listing {
    orbit: Orbit,
    /// The lengths that have not been started.
    waiting: VecDeque<Lengths>,
    /// The rest of the curves of the length that has.
    current: Option<Curves>,
    /// The size of the output for the lengths that have been started, and for all of them.
    started: u128,
    whole: u128,
}

/// Lists the curves of some lengths.
///
/// # Errors
/// If a length is past the limit on letters.
pub fn list(orbit: &Orbit, lengths: &[Lengths]) -> Result<Listing, Error> {
    let waiting: VecDeque<_> = lengths.iter().filter(|range| !range.is_empty()).cloned().collect();
    for range in &waiting {
        TooLong::check((*range.end()).into())?;
    }
    let whole = waiting.iter().map(output_size).sum();
    Ok(Listing { orbit: orbit.clone(), waiting, current: None, started: 0, whole })
}

/// There are about L curves of L letters, so the output up to a length grows as its cube.
fn output_size(range: &Lengths) -> u128 {
    u128::from(range.end() + 1).pow(3) - u128::from(*range.start()).pow(3)
}

impl Listing {
    /// The number of curves at the lengths that have not been started, and of their letters. It is
    /// `None` if counting them would be slow.
    pub fn size(&self) -> Option<(u128, u128)> {
        const QUICK_STEPS: u64 = Budget::DEFAULT_STEPS / 10;
        let formula = Formula::of(self.orbit.kind());
        let steps = self.waiting.iter().map(|range| formula.range_cost(range));
        (steps.fold(0, u64::saturating_add) <= QUICK_STEPS).then(|| {
            let counts = self.waiting.iter().flat_map(|range| formula.counts(range.clone()));
            counts.fold((0, 0), |(curves, letters), (length, count)| {
                (curves + count, letters + count * u128::from(length))
            })
        })
    }

    /// About how many thousandths of the output belong to the lengths that have been started.
    pub fn thousandths_done(&self) -> u64 {
        u64::try_from(1000 * self.started / self.whole.max(1)).unwrap_or(1000)
    }

    fn next_length(&mut self) -> Option<u64> {
        loop {
            if let Some(length) = self.waiting.front_mut()?.next() {
                return Some(length);
            }
            self.waiting.pop_front();
        }
    }
}

impl Iterator for Listing {
    type Item = Multicurve;

    fn next(&mut self) -> Option<Multicurve> {
        loop {
            if let Some(curve) = self.current.as_mut().and_then(Iterator::next) {
                return Some(curve);
            }
            let length = self.next_length()?;
            self.started += output_size(&(length..=length));
            self.current = Some(self.orbit.curves(length).expect("`list` has checked the lengths"));
        }
    }
}

/// Endless independent, uniformly random curves of one length. One seed gives one sequence.
///
/// # Errors
/// If the type has no curve of that length, or it is past the limit on letters.
pub fn sample(orbit: &Orbit, length: u64, seed: u64) -> Result<Samples, Error> {
    Ok(orbit.samples(length, seed)?)
}
