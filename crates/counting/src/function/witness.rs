//! Whether a sum of periodic functions is 0, and if not, a place where it is not.
//!
//! A function of period m is annihilated by the shift by m less the identity. So a sum of them
//! satisfies a linear recurrence whose order is the sum of their distinct periods, and if it vanishes
//! at that many consecutive numbers it is 0. The least common multiple of the periods plays no part.

use std::collections::BTreeSet;
use std::fmt;

use monitor::cost;
use num_rational::BigRational;

use super::split::{Sawtooth, Split};
use crate::arithmetic::fractions::{Fraction, exact_sum, sum_is_zero};
use crate::closed_form::Argument;
use crate::periodic::sum_of_classes;
use crate::{Monitor, Ray, Stopped};

/// Why one of the three parts of a [`TotientForm`](crate::TotientForm) is not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The coefficient of φ((L − `shift`)/`divisor`) is not 0.
    Totient {
        /// What is taken off the length.
        shift: u64,
        /// What the rest is divided by.
        divisor: u64,
    },
    /// The sawteeth with one shift s add up to Σ μ(d)·β\[s\]((L − s)/d) for an odd periodic function
    /// β\[s\], where μ is the Möbius function. β\[s\] is not 0 at this argument.
    Sawtooth {
        /// The shift s.
        shift: u64,
        /// An argument n ≥ 1.
        argument: u64,
        /// β\[s\](n).
        value: BigRational,
    },
    /// The periodic part C is not 0 at this length.
    Periodic {
        /// A length L ≥ 1.
        length: u64,
        /// C(L).
        value: i64,
    },
}

/// Such as `β[4](1) = −2/3`, `C(2) = 4` or `the coefficient of φ(L/3) is not 0`.
impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            &Self::Totient { shift, divisor } => {
                format!("the coefficient of φ({}) is not 0", Argument { shift, divisor })
            }
            Self::Sawtooth { shift, argument, value } => {
                format!("β[{shift}]({argument}) = {value}")
            }
            Self::Periodic { length, value } => format!("C({length}) = {value}"),
        };
        f.pad(&text.replace('-', "−"))
    }
}

/// A witness that the totients and the sawteeth at one shift are not 0, or `None` if they are.
pub(super) fn of_split(
    shift: u64,
    split: &Split,
    monitor: &dyn Monitor,
) -> Result<Option<Witness>, Stopped> {
    for (&divisor, fractions) in &split.totients {
        if !sum_is_zero(fractions, monitor)? {
            return Ok(Some(Witness::Totient { shift, divisor }));
        }
    }
    of_sawteeth(&split.sawteeth, monitor)
}

/// A length where the sum of some residue classes is not 0, unless there is none.
pub(super) fn of_classes(
    classes: &[Ray],
    monitor: &dyn Monitor,
) -> Result<Option<Witness>, Stopped> {
    let support = classes.iter().map(|class| Progression {
        next: if class.start == 0 { class.step } else { class.start },
        step: class.step,
    });
    let periods = classes.iter().map(|class| class.step);
    search(support.collect(), periods.collect(), |length| {
        monitor.spend(cost::EVALUATED_CLASS * classes.len() as u64)?;
        let value = sum_of_classes(classes, length);
        Ok((value != 0).then_some(Witness::Periodic { length, value }))
    })
}

/// A witness that the waves of some sawteeth with one shift do not add up to 0, or `None` if they do.
pub(super) fn of_sawteeth(
    sawteeth: &[Sawtooth],
    monitor: &dyn Monitor,
) -> Result<Option<Witness>, Stopped> {
    let Some(argument) = nonzero_argument(sawteeth, monitor)? else { return Ok(None) };
    let value = exact_sum(&waves_at(sawteeth, argument), monitor)?;
    Ok(Some(Witness::Sawtooth { shift: sawteeth[0].shift(), argument, value }))
}

/// An argument where the waves of some sawteeth with one shift do not add up to 0, if there is one.
/// Their sum there can be a long fraction, and is not computed.
pub(super) fn nonzero_argument(
    sawteeth: &[Sawtooth],
    monitor: &dyn Monitor,
) -> Result<Option<u64>, Stopped> {
    let support =
        sawteeth.iter().map(|tooth| Progression { next: tooth.divisor(), step: tooth.divisor() });
    let periods = sawteeth.iter().map(|tooth| tooth.period());
    search(support.collect(), periods.collect(), |n| {
        monitor.spend(cost::EVALUATED_SAWTOOTH * sawteeth.len() as u64)?;
        Ok((!sum_is_zero(&waves_at(sawteeth, n), monitor)?).then_some(n))
    })
}

/// The waves that are not 0 at n.
fn waves_at(sawteeth: &[Sawtooth], n: u64) -> Vec<Fraction> {
    sawteeth.iter().map(|tooth| tooth.wave(n)).filter(|wave| wave.numerator != 0).collect()
}

/// The numbers `next`, `next` + `step`, and so on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Progression {
    next: u64,
    step: u64,
}

/// Probes a sum of periodic functions at the numbers from 1 to the sum of their periods, until a probe
/// finds something. Only the progressions of `support` are probed: the sum is 0 off them.
///
/// Each round takes one more number from every progression. So a function with a huge period is
/// probed at once, however many numbers the others have below it.
fn search<T>(
    support: BTreeSet<Progression>,
    periods: BTreeSet<u64>,
    mut probe: impl FnMut(u64) -> Result<Option<T>, Stopped>,
) -> Result<Option<T>, Stopped> {
    // Lengths have 64 bits, so there is nothing to ask past that.
    let last = periods.into_iter().fold(0, u64::saturating_add);
    let mut progressions = Vec::from_iter(support);
    while !progressions.is_empty() {
        for progression in &progressions {
            if let Some(found) = probe(progression.next)? {
                return Ok(Some(found));
            }
        }
        progressions.retain(|progression| progression.step <= last - progression.next);
        progressions.iter_mut().for_each(|progression| progression.next += progression.step);
    }
    Ok(None)
}
