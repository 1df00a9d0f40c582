//! Rays as a periodic function. Continuing a ray backwards gives a whole residue class, and the sum
//! of those classes is the paper's periodic correction C(L).
//!
//! The period of C can be astronomical, so C stays a list of classes: rays whose start is less than
//! their step.

use std::collections::BinaryHeap;

use monitor::cost;
use num_integer::Integer;

use crate::arithmetic::index;
use crate::parts::{Point, Ray, combine_like_by};
use crate::{Monitor, Stopped};

/// The longest period that is written out as a table.
const MAX_TABLE_PERIOD: u64 = 10_000;

/// The residue classes that continue some rays, sorted by step and then by start.
pub(crate) fn residue_classes(rays: &[Ray]) -> Vec<Ray> {
    let continued = |ray: &Ray| Ray { start: ray.start % ray.step, ..*ray };
    let mut classes = rays.iter().map(continued).collect();
    combine_like_by(&mut classes, |class| [class.step, class.start]);
    classes
}

/// The sum of some classes at one length.
pub(crate) fn sum_of_classes(classes: &[Ray], length: u64) -> i64 {
    let containing = classes.iter().filter(|class| length % class.step == class.start);
    containing.map(|class| class.coefficient).sum()
}

/// The sum of some classes at 0, 1 and so on, over its least period; `None` if the least common
/// multiple of their steps is too great.
pub(crate) fn period_table(classes: &[Ray]) -> Option<Vec<i64>> {
    let is_short = |period: &u64| *period <= MAX_TABLE_PERIOD;
    let mut period = 1;
    for class in classes {
        let step = Some(class.step).filter(is_short)?;
        period = Some(step.lcm(&period)).filter(is_short)?;
    }
    let mut table = vec![0; index(period)];
    for class in classes {
        for entry in table[index(class.start)..].iter_mut().step_by(index(class.step)) {
            *entry += class.coefficient;
        }
    }
    table.truncate(least_period(&table));
    Some(table)
}

/// The least period of the sequence that repeats a table.
fn least_period(table: &[i64]) -> usize {
    let size = table.len();
    let is_period = |&d: &usize| size.is_multiple_of(d) && table[d..] == table[..size - d];
    (1..size).find(is_period).unwrap_or(size)
}

/// The lengths that continuing a ray adds: `length`, `length` − `step`, and so on down to 0.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Continuation {
    length: u64,
    step: u64,
    coefficient: i64,
}

impl Continuation {
    /// The continuation that starts one step below a length, if there is room for it.
    fn below(length: u64, step: u64, coefficient: i64) -> Option<Self> {
        Some(Self { length: length.checked_sub(step)?, step, coefficient })
    }
}

/// The least L₀ ≥ 1 from which the rays and the points, which are sorted, add up to C(L).
///
/// They exceed C by the points less the continuations of the rays. The last length where that is
/// not 0 can be near ℓ²/4 for a curve of ℓ letters. So only lengths with a point or a continuation are
/// visited, from the top.
pub(crate) fn periodic_from(
    rays: &[Ray],
    points: &[Point],
    monitor: &dyn Monitor,
) -> Result<u64, Stopped> {
    let continuation = |ray: &Ray| Continuation::below(ray.start, ray.step, ray.coefficient);
    let mut continuations = BinaryHeap::from_iter(rays.iter().filter_map(continuation));
    let mut points = points.iter().rev().peekable();
    loop {
        let highest_point = points.peek().map(|point| point.length);
        let highest_continuation = continuations.peek().map(|highest| highest.length);
        let Some(length) = highest_point.max(highest_continuation) else { return Ok(1) };
        let point = points.next_if(|point| point.length == length);
        let continued = step_down_from(&mut continuations, length, monitor)?;
        if point.map_or(0, |point| point.coefficient) != continued {
            return Ok(length + 1);
        }
    }
}

/// Moves the continuations that are at a length one step down, and returns their sum there.
fn step_down_from(
    continuations: &mut BinaryHeap<Continuation>,
    length: u64,
    monitor: &dyn Monitor,
) -> Result<i64, Stopped> {
    let mut total = 0;
    while let Some(step) =
        continuations.peek().filter(|top| top.length == length).map(|top| top.step)
    {
        // Those with one step stay together from here on, so they become one, or cancel for good.
        let mut coefficient = 0;
        while let Some(top) =
            continuations.peek().filter(|top| (top.length, top.step) == (length, step))
        {
            coefficient += top.coefficient;
            continuations.pop();
        }
        if coefficient != 0 {
            continuations.extend(Continuation::below(length, step, coefficient));
        }
        total += coefficient;
        monitor.spend(cost::HEAP_ENTRY)?;
    }
    Ok(total)
}
