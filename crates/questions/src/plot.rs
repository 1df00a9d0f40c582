//! `plot`: which lengths a plot evaluates, what that costs, and which points it keeps.

mod thinning;

use std::sync::Arc;

use counting::Formula;
use monitor::cost;
use num_integer::Roots;

use self::thinning::Thinning;
use crate::lengths::how_many;
use crate::{Convention, Engine, Error, Kind, Lengths, Monitor, Stopped, Subject, Sum};
use crate::{check_lengths, count, formula};

/// The most colours that a reader can tell apart.
const MOST_SERIES: usize = 12;

/// The most lengths of which a plot keeps every one. With more, counts are thinned and totals sampled.
const MOST_POINTS: u64 = 1_000_000;

/// Counts or totals against length.
#[derive(Clone, Debug)]
pub struct Plotted {
    /// Whether the points are counts or totals.
    pub sum: Sum,
    /// One for each formula, over the same lengths.
    pub series: Vec<Series>,
}

/// The part of a plot that one formula gives.
#[derive(Clone, Debug)]
pub struct Series {
    /// What is counted, such as "the type of aab".
    pub name: String,
    /// Its formula, whose growth gives the asymptote.
    pub formula: Arc<Formula>,
    /// Lengths with their exact numbers, sorted. The outermost ones are always among them.
    pub points: Vec<(u64, u128)>,
}

/// The most separate ranges that a budget can plot. A front end that is handed endless lengths
/// needs to read only one more than this for [`plot`] to refuse them.
pub fn most_plotted_ranges(budget: u64) -> u64 {
    budget / cost::PLOTTED_RANGE
}

/// Evaluates some named formulas for a plot. Nothing streams out of a plot, so all of its work is
/// charged, before any is done.
///
/// # Errors
/// If there are more formulas than colours, a total is asked past the limit, or the monitor stops
/// the work.
pub fn plot(
    formulas: Vec<(String, Arc<Formula>)>,
    lengths: &[Lengths],
    sum: Sum,
    monitor: &dyn Monitor,
) -> Result<Plotted, Error> {
    check_plotted(formulas.len())?;
    check_lengths(lengths, sum)?;
    monitor.spend(cost::PLOTTED_RANGE.saturating_mul(lengths.len() as u64))?;
    let ranges = evaluated_ranges(lengths, sum);
    for (_, formula) in &formulas {
        // `count` charges for single lengths itself, and not for ranges.
        for range in ranges.iter().filter(|range| range.start() < range.end()) {
            monitor.spend(formula.range_cost(range))?;
        }
        monitor.spend(cost::PLOTTED_COUNT.saturating_mul(how_many(&ranges)))?;
    }
    let series = formulas.into_iter().map(|(name, formula)| {
        Ok(Series { points: points(&formula, &ranges, sum, monitor)?, name, formula })
    });
    Ok(Plotted { sum, series: series.collect::<Result<_, Error>>()? })
}

/// The plot of some curves' types.
///
/// # Errors
/// If a curve is trivial, or as for [`plot`].
pub fn plot_types(
    subjects: &[Subject],
    convention: Convention,
    lengths: &[Lengths],
    sum: Sum,
    monitor: &dyn Monitor,
) -> Result<Plotted, Error> {
    check_plotted(subjects.len())?;
    let mut formulas = Vec::new();
    for subject in subjects {
        let answer = formula(subject, convention, Engine::Taut, monitor)?;
        formulas.push((answer.name(), answer.formula));
    }
    plot(formulas, lengths, sum, monitor)
}

fn check_plotted(formulas: usize) -> Result<(), Error> {
    if formulas > MOST_SERIES {
        let message = format!("a plot takes at most {MOST_SERIES} curves, not {formulas}");
        return Err(Error::new(Kind::Limit, message));
    }
    Ok(())
}

fn points(
    formula: &Arc<Formula>,
    ranges: &[Lengths],
    sum: Sum,
    monitor: &dyn Monitor,
) -> Result<Vec<(u64, u128)>, Error> {
    let mut points = Vec::new();
    let mut thinning = (how_many(ranges) > MOST_POINTS + 1).then(|| Thinning::over(ranges));
    count(formula, ranges, sum, monitor)?.for_each(monitor, |length, number| {
        match &mut thinning {
            Some(thinning) => thinning.add((length, number)),
            None => points.push((length, number)),
        }
        Ok::<_, Stopped>(())
    })?;
    points.extend(thinning.into_iter().flat_map(Thinning::finish));
    points.sort_unstable();
    Ok(points)
}

/// The ranges as they are, but for a long range of totals, which is replaced by evenly spaced
/// samples. At that scale the total is a smooth curve.
fn evaluated_ranges(lengths: &[Lengths], sum: Sum) -> Vec<Lengths> {
    let mut ranges = Vec::new();
    for range in lengths.iter().filter(|range| !range.is_empty()) {
        let span = range.end() - range.start();
        if sum == Sum::Single || span <= MOST_POINTS {
            ranges.push(range.clone());
            continue;
        }
        let gaps = gaps_between_samples(*range.end());
        // A total is asked at no more than 10¹³, so the product is far below 2⁶⁴.
        let samples = (0..=gaps).map(|index| range.start() + span * index / gaps);
        ranges.extend(samples.map(|length| length..=length));
    }
    ranges
}

/// A total up to L takes about L^⅔ steps, so far lengths get fewer samples and keep to the default
/// budget.
fn gaps_between_samples(last: u64) -> u64 {
    const STEPS_FOR_SAMPLES: u128 = 1_200_000_000;
    let steps_for_one = u128::from(last).pow(2).cbrt().max(1);
    u64::try_from(STEPS_FOR_SAMPLES / steps_for_one).unwrap_or(u64::MAX).clamp(2, 100)
}
