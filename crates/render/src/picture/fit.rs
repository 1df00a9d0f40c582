//! Fitting a picture to a width, while its text keeps the document's size.
//!
//! Only TeX knows that width and that size. So each place in the picture is split in two: the pixels
//! that run through the drawing, which grow and shrink with it, and the pixels of margin, which keep
//! pace with the text. The *ratio* is the size of a pixel of drawing over that of a pixel of margin.
//! TeX chooses it, from the numbers that are found here.
//!
//! As the ratio falls, an axis drops some of its numbers. Below the *least ratio* other labels would
//! collide, and so from there on the text shrinks too.

use super::marks::{Anchor, Mark, Point, Points};
use crate::latex::{self, measure};

/// The pixels of margin in an em of the text.
pub(super) const EM: f64 = 15.0;

/// A distance, as pixels of drawing and pixels of margin.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Distance {
    pub(super) drawing: f64,
    pub(super) margin: f64,
}

impl Distance {
    /// Its size in pixels of margin.
    fn at(self, ratio: f64) -> f64 {
        ratio * self.drawing + self.margin
    }
}

pub(super) struct Label {
    pub(super) at: Point,
    pub(super) anchor: Anchor,
    pub(super) colour: String,
    pub(super) text: String,
    /// The ratio below which it is left out.
    pub(super) least_ratio: f64,
    /// In pixels of margin.
    width: f64,
}

impl Label {
    /// Whether it is a number on an axis.
    fn is_tick(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit()) && !self.text.contains(' ')
    }

    /// How far it reaches to the left of its place, and to the right.
    fn reach(&self) -> (f64, f64) {
        match self.anchor {
            Anchor::Start => (0.0, self.width),
            Anchor::Middle => (self.width / 2.0, self.width / 2.0),
            Anchor::End => (self.width, 0.0),
        }
    }
}

fn width_of(text: &str) -> f64 {
    EM * measure::of_text(&latex::label(text)) as f64 / 100.0
}

/// Where the marks of a picture are.
#[derive(Default)]
pub(super) struct Survey {
    /// The left and the right end of the drawing.
    ends: Option<(f64, f64)>,
    /// The top and the bottom of each mark that is no text.
    heights: Vec<(f64, f64)>,
    labels: Vec<Label>,
}

impl Survey {
    pub(super) fn add(&mut self, mark: Mark<'_>) {
        match mark {
            Mark::Line(points, _) | Mark::Dashed(points, _) | Mark::Dots(points, _) => {
                self.add_points(points);
            }
            Mark::Polygon { corners, .. } => self.add_points(corners),
            Mark::Strands(pieces, _) => self.add_points(&mut pieces.flatten()),
            Mark::Text { at, anchor, colour, text } => {
                let (colour, width) = (colour.into(), width_of(text));
                let text = text.into();
                self.labels.push(Label { at, anchor, colour, text, least_ratio: 0.0, width });
            }
        }
    }

    /// Counts the drawing as reaching at least this far across.
    pub(super) fn reach(&mut self, x: f64) {
        self.ends = widened(self.ends, x);
    }

    fn add_points(&mut self, points: Points<'_>) {
        let mut heights = None;
        for (x, y) in points {
            self.reach(x);
            heights = widened(heights, y);
        }
        self.heights.extend(heights);
    }
}

fn widened(range: Option<(f64, f64)>, value: f64) -> Option<(f64, f64)> {
    Some(range.map_or((value, value), |(least, most)| (least.min(value), most.max(value))))
}

/// A strip across the picture that is drawing. Text stands between one such band and the next.
struct Band {
    top: f64,
    bottom: f64,
    /// The height of all the bands above it.
    above: f64,
}

/// How a picture follows its width.
pub(super) struct Fit {
    left: f64,
    right: f64,
    bands: Vec<Band>,
    /// Whether text stands within the drawing, as in a tree. Then the drawing's height keeps pace
    /// with the text, and its width is at least the natural one.
    pub(super) holds_text: bool,
    /// The lines of text that start above the drawing, at its left. They are wrapped to the width.
    pub(super) headings: Vec<Label>,
    pub(super) labels: Vec<Label>,
    least_ratio: f64,
}

impl Fit {
    pub(super) fn new(Survey { ends, heights, labels }: Survey) -> Self {
        const NARROWEST_DRAWING: f64 = 3.0 * EM;
        let (left, right) = ends.unwrap_or((0.0, NARROWEST_DRAWING));
        let bands = bands(heights, &labels);
        let top = bands.first().map_or(f64::MAX, |band| band.top);
        let is_heading = |&Label { at: (x, y), anchor, .. }: &Label| {
            y < top && x < left + EM && matches!(anchor, Anchor::Start)
        };
        let (headings, labels): (Vec<_>, Vec<_>) = labels.into_iter().partition(is_heading);
        let is_within = |&Label { at: (x, y), .. }: &Label| {
            left < x && x < right && bands.iter().any(|band| band.top <= y && y <= band.bottom)
        };
        let holds_text = labels.iter().any(is_within);
        let least_ratio = if holds_text { 1.0 } else { NARROWEST_DRAWING / (right - left) };
        let mut fit = Self { left, right, bands, holds_text, headings, labels, least_ratio };
        let ratios = [thin_out_ticks(&mut fit.labels), fit.ratio_that_parts_neighbours()];
        fit.least_ratio = ratios.into_iter().fold(least_ratio, f64::max);
        fit
    }

    /// The distance of a place from the left end of the drawing.
    pub(super) fn across(&self, x: f64) -> Distance {
        let within = x.clamp(self.left, self.right);
        Distance { drawing: within - self.left, margin: x - within }
    }

    /// The distance of a place from the top of the drawing.
    pub(super) fn down(&self, y: f64) -> Distance {
        let started = &self.bands[..self.bands.partition_point(|band| band.top <= y)];
        let drawing = started.last().map_or(0.0, |band| band.above + y.min(band.bottom) - band.top);
        Distance { drawing, margin: y - self.bands.first().map_or(0.0, |band| band.top) - drawing }
    }

    /// The width of the drawing alone.
    pub(super) fn drawing_width(&self) -> f64 {
        self.right - self.left
    }

    /// The least width, in ems, at which the text has the document's size.
    pub(super) fn least_ems(&self) -> f64 {
        // A heading breaks only between English words, and not within mathematics.
        let headings = self.headings.iter().map(|heading| latex::widest_unbroken(&heading.text));
        let widest_word = headings.max().unwrap_or(0) as f64 / 100.0;
        (self.span(self.least_ratio).at(self.least_ratio) / EM).max(widest_word)
    }

    /// The distances that must each be at most the width. Which is longest depends on the ratio.
    pub(super) fn spans(&self) -> Vec<Distance> {
        let ratios = (0..32).map(|step| self.least_ratio * 1.2_f64.powi(step));
        let mut spans = Vec::from_iter(ratios.map(|ratio| self.span(ratio)));
        spans.push(Distance { drawing: self.drawing_width(), margin: 0.0 });
        spans.retain(|span| span.drawing >= 1.0);
        spans.dedup();
        spans
    }

    /// The distance from the leftmost mark to the rightmost, at some ratio.
    fn span(&self, ratio: f64) -> Distance {
        let (mut first, mut last) = (self.across(self.left), self.across(self.right));
        for label in &self.labels {
            let (Distance { drawing, margin }, (before, after)) =
                (self.across(label.at.0), label.reach());
            let start = Distance { drawing, margin: margin - before };
            let end = Distance { drawing, margin: margin + after };
            first = if start.at(ratio) < first.at(ratio) { start } else { first };
            last = if end.at(ratio) > last.at(ratio) { end } else { last };
        }
        Distance { drawing: last.drawing - first.drawing, margin: last.margin - first.margin }
    }

    /// The least ratio at which the labels on each line stay apart. Ticks look after themselves.
    fn ratio_that_parts_neighbours(&self) -> f64 {
        const GAP: f64 = 0.6 * EM;
        let mut labels = Vec::from_iter(self.labels.iter().filter(|label| !label.is_tick()));
        labels.sort_by(|one, other| {
            one.at.1.total_cmp(&other.at.1).then(one.at.0.total_cmp(&other.at.0))
        });
        let neighbours = labels.windows(2).filter(|pair| pair[0].at.1 == pair[1].at.1);
        let ratios = neighbours.map(|pair| {
            let (from, to) = (self.across(pair[0].at.0), self.across(pair[1].at.0));
            let needed = pair[0].reach().1 + GAP + pair[1].reach().0;
            (needed - (to.margin - from.margin)) / (to.drawing - from.drawing).max(1.0)
        });
        ratios.fold(0.0, f64::max)
    }
}

/// Joins the heights of the marks into bands, which end only where a label stands between two marks.
fn bands(mut heights: Vec<(f64, f64)>, labels: &[Label]) -> Vec<Band> {
    heights.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut bands: Vec<Band> = Vec::new();
    for (top, bottom) in heights {
        let has_text_below = |band: &Band| {
            let is_between = |label: &Label| band.bottom < label.at.1 && label.at.1 < top;
            band.bottom < top && labels.iter().any(|label| is_between(label) && !label.is_tick())
        };
        match bands.last_mut() {
            Some(last) if !has_text_below(last) => last.bottom = last.bottom.max(bottom),
            last => {
                let above = last.map_or(0.0, |last| last.above + last.bottom - last.top);
                bands.push(Band { top, bottom, above });
            }
        }
    }
    bands
}

/// Lets each axis drop every second number, and again, for as long as two are left. Returns the
/// least ratio at which those that stay are apart.
fn thin_out_ticks(labels: &mut [Label]) -> f64 {
    let share_an_axis = |one: &Label, next: &Label| {
        let is_in_line = one.at.0 == next.at.0 || one.at.1 == next.at.1;
        one.is_tick() && next.is_tick() && is_in_line
    };
    let mut least_ratio = 0.0_f64;
    for ticks in labels.chunk_by_mut(share_an_axis).filter(|ticks| ticks.len() > 1) {
        let ((x, y), (next_x, next_y)) = (ticks[0].at, ticks[1].at);
        let widest = ticks.iter().map(|tick| tick.width).fold(0.0, f64::max);
        let room = if y == next_y { widest + 0.7 * EM } else { 1.1 * EM };
        let ratio_for_all = room / (next_x - x).hypot(next_y - y);
        let (most_halvings, first) = ((ticks.len() / 2).ilog2(), steps_from_zero(ticks));
        for (steps, tick) in (first.unwrap_or(0)..).zip(ticks) {
            // The tick at 12 steps from zero, say, outlasts two halvings.
            let halvings = steps.trailing_zeros();
            if halvings < most_halvings {
                tick.least_ratio = ratio_for_all / f64::from(1 << halvings);
            }
        }
        least_ratio = least_ratio.max(ratio_for_all / f64::from(1 << most_halvings));
    }
    least_ratio
}

/// How many steps of an axis lie between 0 and its first tick, if its numbers are plain digits.
fn steps_from_zero(ticks: &[Label]) -> Option<u128> {
    let (first, second) =
        (ticks[0].text.parse::<u128>().ok()?, ticks[1].text.parse::<u128>().ok()?);
    first.checked_div(second.checked_sub(first)?)
}
