//! A tally as bars. Floating point places the marks, and touches no count that is printed.

use std::io;

use questions::{Histogram, Tallied};

use super::canvas::{Canvas, picture};
use super::marks::{Anchor, FAINT, GREY, INK, colour, text_width};
use super::ticks::{Tick, count_ticks, tick_label, tick_step};
use crate::Sink;
use crate::wording::{length_name, of_shard, tally_population};

/// The size of the area between the axes.
const WIDTH: f64 = 620.0;
const HEIGHT: f64 = 260.0;
/// The room for a caption above that area, and for labels under it.
const ABOVE: f64 = 30.0;
const BELOW: f64 = 66.0;

/// Where the bars of one length go, as fractions of the width and the height.
pub struct BarAxes {
    /// Each k from 0 has a slot of equal width.
    pub slots: usize,
    counts: Vec<u128>,
}

impl BarAxes {
    /// Axes that end at round numbers.
    pub fn round(histogram: &Histogram) -> Self {
        const FEWEST_SLOTS: usize = 6;
        let highest = histogram.counts.iter().copied().max().unwrap_or(1);
        Self {
            slots: histogram.counts.len().max(FEWEST_SLOTS),
            counts: count_ticks(highest.into()),
        }
    }

    /// The middle of a slot.
    fn across(&self, k: usize) -> f64 {
        (k as f64 + 0.5) / self.slots as f64
    }

    /// The height of a bar.
    pub fn up(&self, count: u128) -> f64 {
        count as f64 / self.counts[self.counts.len() - 1] as f64
    }

    /// The ticks of the upright axis.
    pub fn count_ticks(&self) -> impl Iterator<Item = Tick> {
        let tick =
            |&count| Tick { label: tick_label(count, &self.counts), at: self.up(count) as f32 };
        self.counts.iter().map(tick)
    }

    /// The ticks under the bars.
    pub fn k_ticks(&self) -> impl Iterator<Item = Tick> {
        const MOST_PARTS: u128 = 10;
        let step = usize::try_from(tick_step(self.slots as u128, MOST_PARTS)).unwrap_or(self.slots);
        let tick = |k: usize| Tick { label: k.to_string(), at: self.across(k) as f32 };
        (0..self.slots).step_by(step).map(tick)
    }
}

/// Writes one histogram for each length, each under the last.
pub(crate) fn histograms(sink: &mut Sink<'_>, tally: &Tallied) -> io::Result<()> {
    const TITLE_HEIGHT: f64 = 34.0;
    let title = tally_population(tally.request);
    let all_axes: Vec<_> = tally.histograms.iter().map(BarAxes::round).collect();
    let labels = all_axes.iter().flat_map(BarAxes::count_ticks);
    let left = 24.0 + labels.map(|tick| text_width(&tick.label)).fold(0.0, f64::max);
    let has_title = sink.style.captions;
    picture(sink, &title, |canvas| {
        let mut top = 4.0;
        if has_title {
            canvas.text((left, 22.0), Anchor::Start, &colour(0), &title);
            top = TITLE_HEIGHT;
        }
        for (histogram, axes) in tally.histograms.iter().zip(&all_axes) {
            let name = length_name(tally.request);
            let shard = if has_title { String::new() } else { of_shard(tally.request) };
            let caption = format!("{} of {name} {}{shard}", histogram.total(), histogram.length);
            canvas.text((left, top + 10.0), Anchor::Start, INK, &caption);
            paint(canvas, histogram, axes, left, top + ABOVE + HEIGHT);
            top += ABOVE + HEIGHT + BELOW;
        }
        (left + WIDTH.max(text_width(&title)) + 20.0, top)
    })
}

/// The axes meet at `(left, floor)`.
fn paint(canvas: &mut Canvas<'_>, histogram: &Histogram, axes: &BarAxes, left: f64, floor: f64) {
    for Tick { label, at } in axes.count_ticks() {
        let y = floor - HEIGHT * f64::from(at);
        canvas.line([(left, y), (left + WIDTH, y)], FAINT, 1.0);
        canvas.text((left - 10.0, y), Anchor::End, GREY, &label);
    }
    let half_width = 0.4 * WIDTH / axes.slots as f64 - 0.5;
    for (k, &count) in histogram.counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
        let (x, top) = (left + WIDTH * axes.across(k), floor - HEIGHT * axes.up(count.into()));
        let (from, to) = (x - half_width, x + half_width);
        canvas.polygon(
            [(from, floor), (from, top), (to, top), (to, floor)],
            &colour(0),
            &colour(0),
        );
    }
    canvas.line([(left, floor), (left + WIDTH, floor)], INK, 1.0);
    for Tick { label, at } in axes.k_ticks() {
        let x = left + WIDTH * f64::from(at);
        canvas.line([(x, floor), (x, floor + 5.0)], INK, 1.0);
        canvas.text((x, floor + 18.0), Anchor::Middle, GREY, &label);
    }
    canvas.text((left + WIDTH / 2.0, floor + 42.0), Anchor::Middle, INK, "self-intersection k");
}
