//! Painting a picture once, and writing it as SVG or as TikZ.

use std::io::{self, Write};

use super::fit::{Fit, Survey};
use super::marks::{Anchor, INK, Mark, Pen, Point};
use super::svg;
use super::tikz::Tikz;
use crate::{Format, Sink};

/// Writes a picture, as TikZ if the sink asks for that and otherwise as SVG. `paint` makes its marks
/// and returns its size.
///
/// The size must be written first, and a picture can be too large to hold. So `paint` runs twice:
/// on a canvas that only measures, and then on one that writes each as it is made.
///
/// # Errors
/// If the stream fails.
pub fn picture(
    sink: &mut Sink<'_>,
    title: &str,
    paint: impl Fn(&mut Canvas<'_>) -> Point,
) -> io::Result<()> {
    let mut survey = Survey::default();
    let size = match sink.style.width {
        Some(_) => paint(&mut Canvas(Medium::Survey(&mut survey))),
        None => paint(&mut Canvas(Medium::Nothing)),
    };
    let out = &mut *sink.out;
    if sink.style.format != Format::Tikz {
        svg::begin(out, size, title)?;
        Canvas(Medium::Svg(out)).painted_by(paint)?;
        return svg::end(out);
    }
    let tikz = Tikz::new(size, sink.style.width.map(|width| (width, Fit::new(survey))));
    tikz.begin(out, title)?;
    Canvas(Medium::Tikz(out, &tikz)).painted_by(paint)?;
    tikz.end(out)
}

/// What marks are made on.
pub struct Canvas<'a>(Medium<'a>);

/// Where the marks go.
enum Medium<'a> {
    Nothing,
    Survey(&'a mut Survey),
    Svg(&'a mut dyn Write),
    Tikz(&'a mut dyn Write, &'a Tikz),
    /// The stream has failed, and the other marks are dropped.
    Failed(io::Error),
}

impl Canvas<'_> {
    fn painted_by(mut self, paint: impl Fn(&mut Canvas<'_>) -> Point) -> io::Result<()> {
        paint(&mut self);
        if let Medium::Failed(error) = self.0 { Err(error) } else { Ok(()) }
    }

    fn mark(&mut self, mark: Mark<'_>) {
        let outcome = match &mut self.0 {
            Medium::Nothing | Medium::Failed(_) => return,
            Medium::Survey(survey) => return survey.add(mark),
            Medium::Svg(out) => svg::mark(out, mark),
            Medium::Tikz(out, tikz) => tikz.mark(out, mark),
        };
        if let Err(error) = outcome {
            self.0 = Medium::Failed(error);
        }
    }

    /// Counts some blank room as drawing, so that a given width is shared with it.
    pub(super) fn reserve(&mut self, left: f64, right: f64) {
        if let Medium::Survey(survey) = &mut self.0 {
            survey.reach(left);
            survey.reach(right);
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
