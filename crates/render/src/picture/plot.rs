//! Counts against length. Floating point places the marks, and touches no count that is printed.

use std::collections::BTreeSet;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

use counting::{Error, Evaluator, Formula, Monitor};

use super::canvas::{Anchor, Canvas, FAINT, GREY, INK, Point, colour, text_width};
use crate::notation::growth;

const WIDTH: f64 = 620.0;
const HEIGHT: f64 = 360.0;

/// The least of 1, 2, 5, 10, 20, … that divides `span` into at most `parts`.
fn tick_step(span: u128, parts: u128) -> u128 {
    let steps = (0..38).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u128.pow(power)));
    steps.into_iter().find(|step| span.div_ceil(*step) <= parts).unwrap_or(span)
}

/// In digits, or with a power of ten if every tick of its axis has few other digits than zeros. It
/// is exact either way.
fn tick_label(value: u128, axis: &[u128]) -> String {
    let is_round = |tick: &u128| tick.to_string().trim_end_matches('0').len() <= 3;
    let digits = value.to_string();
    let significant = digits.trim_end_matches('0');
    if digits.len() < 7 || !axis.iter().all(is_round) {
        return digits;
    }
    let raised =
        |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
    let power: String = (digits.len() - 1).to_string().bytes().map(raised).collect();
    format!(
        "{}{}{}×10{power}",
        &significant[..1],
        if significant.len() > 1 { "." } else { "" },
        &significant[1..]
    )
}

fn values(
    evaluator: Evaluator<'_>,
    lengths: &[RangeInclusive<u64>],
    cumulative: bool,
    monitor: &dyn Monitor,
) -> Result<Vec<(u64, u128)>, Error> {
    let mut ranges = Vec::new();
    for range in lengths.iter().filter(|range| !range.is_empty()) {
        let span = range.end() - range.start();
        if cumulative && span > 1_000_000 {
            // At this scale the total is a smooth curve. Each sample takes about L^⅔ steps, so far
            // lengths get fewer, and keep to the usual budget.
            let samples = ((1.2e9 / (*range.end() as f64).powf(2.0 / 3.0)) as u64).clamp(2, 100);
            let past = |i: u64| (u128::from(span) * u128::from(i) / u128::from(samples)) as u64;
            ranges.extend((0..=samples).map(|i| range.start() + past(i)).map(|at| at..=at));
        } else {
            monitor.spend(span.saturating_mul(190))?;
            ranges.push(range.clone());
        }
    }
    let mut values: Vec<_> = match cumulative {
        true => evaluator.cumulatives(&ranges)?.collect::<Result<_, _>>(),
        false => ranges.into_iter().flat_map(|range| evaluator.counts(range)).collect(),
    }?;
    values.sort_unstable();
    Ok(values)
}

/// N(L) at some lengths, or the totals up to them beside their asymptote. `name` says what is counted.
///
/// # Errors
/// If a total is past the limit, or the monitor stops the work.
pub fn plot(
    name: &str,
    formula: &Formula,
    lengths: &[RangeInclusive<u64>],
    cumulative: bool,
    monitor: &dyn Monitor,
) -> Result<String, Error> {
    let values = values(Evaluator::new(formula, monitor), lengths, cumulative, monitor)?;
    let (first, last) = (values.first().map_or(0, |v| v.0), values.last().map_or(0, |v| v.0));
    let pad = u64::from(first == last);
    let (first, last) = (first.saturating_sub(pad), last.saturating_add(pad));
    let rate = formula.approximate_growth() * 3.0 / (PI * PI);
    let asymptote = |length: f64| rate * length * length;
    let most = values.iter().map(|&(_, count)| count).max().unwrap_or(0);
    let most = most.max(if cumulative { asymptote(last as f64) as u128 + 1 } else { 1 });
    let rise = tick_step(most, 6);
    let ticks = Vec::from_iter((0..=most.div_ceil(rise)).map(|i| i * rise));
    let ceiling = ticks[ticks.len() - 1] as f64;

    let overhang = text_width(&last.to_string()) / 2.0;
    let left = 24.0
        + ticks.iter().map(|&tick| text_width(&tick_label(tick, &ticks))).fold(overhang, f64::max);
    let top = if cumulative { 68.0 } else { 48.0 };
    let place = |past: f64, count: f64| -> Point {
        (left + WIDTH * past / (last - first) as f64, top + HEIGHT * (1.0 - count / ceiling))
    };
    let (mut canvas, floor) = (Canvas::default(), top + HEIGHT);
    for &tick in &ticks {
        let y = place(0.0, tick as f64).1;
        canvas.line([(left, y), (left + WIDTH, y)], if tick == 0 { INK } else { FAINT }, 1.0);
        canvas.text((left - 10.0, y), Anchor::End, GREY, &tick_label(tick, &ticks));
    }
    let run = tick_step((last - first).into(), ((WIDTH / (2.0 * overhang + 30.0)) as u128).min(10));
    let ticks =
        Vec::from_iter((u128::from(first).div_ceil(run)..=u128::from(last) / run).map(|i| i * run));
    let ticks = if ticks.len() < 2 { vec![first.into(), last.into()] } else { ticks };
    for &tick in &ticks {
        let x = place((tick - u128::from(first)) as f64, 0.0).0;
        canvas.line([(x, floor), (x, floor + 5.0)], INK, 1.0);
        canvas.text((x, floor + 18.0), Anchor::Middle, GREY, &tick_label(tick, &ticks));
    }
    canvas.text((left + WIDTH / 2.0, floor + 42.0), Anchor::Middle, INK, "word length L");

    let marks = values.iter().map(|&(length, count)| place((length - first) as f64, count as f64));
    let dense = values.len() > 2000;
    // Marks that fall on one pixel are drawn once.
    let grid = if dense { 1.0 } else { 10.0 };
    let marks = BTreeSet::from_iter(
        marks.map(|(x, y)| ((x * grid).round() as i32, (y * grid).round() as i32)),
    );
    let marks = marks.into_iter().map(|(x, y)| (f64::from(x) / grid, f64::from(y) / grid));
    canvas.dots(
        marks,
        &colour(0),
        if dense { 0.8 } else { (24.0 / (values.len() as f64).sqrt()).clamp(1.2, 3.2) },
    );

    let title = format!("Curves of length {}L in {name}", if cumulative { "at most " } else { "" });
    canvas.text((left, 22.0), Anchor::Start, &colour(0), &title);
    if cumulative && rate > 0.0 {
        let along = (0..=100).map(|i| (last - first) as f64 * f64::from(i) / 100.0);
        canvas.dashed(
            along.map(|past| place(past, asymptote(first as f64 + past))),
            &colour(1),
            1.6,
        );
        canvas.text(
            (left, 44.0),
            Anchor::Start,
            &colour(1),
            &format!("asymptote {} · 3L²/π²", growth(formula)),
        );
    }
    let width = left + (WIDTH + overhang).max(text_width(&title)) + 20.0;
    Ok(canvas.finish((width, floor + 62.0), &title))
}
