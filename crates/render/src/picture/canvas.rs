//! Painting a picture once, and writing it as SVG or as TikZ.

use std::io::{self, Write};

use super::marks::{Anchor, INK, Mark, Pen, Point};
use super::{svg, tikz};
use crate::{Format, Sink};

#[derive(Clone, Copy)]
enum Medium {
    Svg,
    Tikz(tikz::Scale),
}

/// Writes a picture, as TikZ if the sink asks for that and otherwise as SVG. `paint` makes its marks
/// and returns its size.
///
/// The size must be written first, and a picture can be too large to hold. So `paint` runs twice:
/// on a canvas that ignores the marks, and then on one that writes each as it is made.
///
/// # Errors
/// If the stream fails.
pub fn picture(
    sink: &mut Sink<'_>,
    title: &str,
    paint: impl Fn(&mut Canvas<'_>) -> Point,
) -> io::Result<()> {
    let size = paint(&mut Canvas { out: None, medium: Medium::Svg, failure: None });
    let medium = match sink.format() {
        Format::Tikz => Medium::Tikz(tikz::Scale::for_size(size)),
        _ => Medium::Svg,
    };
    match medium {
        Medium::Svg => svg::begin(sink.out, size, title)?,
        Medium::Tikz(scale) => tikz::begin(sink.out, scale, title)?,
    }
    let mut canvas = Canvas { out: Some(&mut *sink.out), medium, failure: None };
    paint(&mut canvas);
    match (canvas.failure, medium) {
        (Some(error), _) => Err(error),
        (None, Medium::Svg) => svg::end(sink.out),
        (None, Medium::Tikz(_)) => tikz::end(sink.out),
    }
}

/// What marks are made on.
pub struct Canvas<'a> {
    /// `None` while the picture is only measured, and after the stream has failed.
    out: Option<&'a mut dyn Write>,
    medium: Medium,
    failure: Option<io::Error>,
}

impl Canvas<'_> {
    /// Writes a mark, unless there is nowhere to write.
    fn mark(&mut self, mark: Mark<'_>) {
        let Some(out) = &mut self.out else { return };
        let outcome = match self.medium {
            Medium::Svg => svg::mark(out, mark),
            Medium::Tikz(scale) => tikz::mark(out, scale, mark),
        };
        if let Err(error) = outcome {
            (self.out, self.failure) = (None, Some(error));
        }
    }

    /// A broken line.
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, colour: &str, width: f64) {
        self.mark(Mark::Line(&mut points.into_iter(), Pen { colour, width }));
    }

    pub(crate) fn dashed(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        colour: &str,
        width: f64,
    ) {
        self.mark(Mark::Dashed(&mut points.into_iter(), Pen { colour, width }));
    }

    /// Several broken lines as one mark, such as the pieces of one component of a curve.
    pub(crate) fn strands(
        &mut self,
        mut pieces: impl Iterator<Item = Vec<Point>>,
        colour: &str,
        width: f64,
    ) {
        self.mark(Mark::Strands(&mut pieces, Pen { colour, width }));
    }

    /// Filled circles.
    pub fn dots(&mut self, points: impl IntoIterator<Item = Point>, colour: &str, radius: f64) {
        self.mark(Mark::Dots(&mut points.into_iter(), Pen { colour, width: 2.0 * radius }));
    }

    /// Small rings, or dots where a ring would be too small to see.
    pub fn punctures(&mut self, points: &[Point], radius: f64) {
        self.dots(points.iter().copied(), INK, radius);
        if radius >= 2.5 {
            self.dots(points.iter().copied(), "white", radius - 1.2);
        }
    }

    /// The fill is a colour, or `none`.
    pub fn polygon(&mut self, points: impl IntoIterator<Item = Point>, fill: &str, edge: &str) {
        let edge = Pen { colour: edge, width: 1.0 };
        self.mark(Mark::Polygon { corners: &mut points.into_iter(), fill, edge });
    }

    /// An arrowhead at `at`, pointing away from `from`.
    pub(crate) fn arrow(&mut self, from: Point, at: Point, colour: &str, size: f64) {
        const POINTING_RIGHT: [Point; 3] = [(0.6, 0.0), (-0.5, 0.42), (-0.5, -0.42)];
        let (sin, cos) = (at.1 - from.1).atan2(at.0 - from.0).sin_cos();
        let corner =
            |(x, y): Point| (at.0 + size * (x * cos - y * sin), at.1 + size * (x * sin + y * cos));
        self.polygon(POINTING_RIGHT.map(corner), colour, colour);
    }

    /// Text whose middle is at the height of `at`.
    pub fn text(&mut self, at: Point, anchor: Anchor, colour: &str, text: &str) {
        self.mark(Mark::Text { at, anchor, colour, text });
    }
}
