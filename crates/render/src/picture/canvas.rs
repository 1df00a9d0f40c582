//! The few marks that all pictures are made of.

use std::fmt::Write;

use svg::node::element::{Path, Rectangle, Text, Title};
use svg::{Document, Node};

pub(crate) type Point = (f64, f64);

pub(crate) const INK: &str = "#1a1a1a";
pub(crate) const GREY: &str = "#6b6b6b";
pub(crate) const FAINT: &str = "#dcdcdc";
pub(crate) const FONT_SIZE: f64 = 14.0;

/// Okabe and Ito's colours, which colour-blind readers tell apart, without the yellow; then five more.
pub(crate) const COLOURS: [&str; 12] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#7a28c8",
    "#8a9a00", "#7a4a1e", "#e0115f", "#8c8c9c",
];

/// The colour of a component. Past the palette, hues follow the golden angle.
pub(crate) fn colour(index: usize) -> String {
    let hue =
        || format!("hsl({:.1},65%,{}%)", (index as f64 * 137.508) % 360.0, 30 + index % 3 * 8);
    COLOURS.get(index).map_or_else(hue, |&colour| colour.into())
}

/// The width of some text, which is set in a monospaced font so that this is known.
pub(crate) fn text_width(text: &str) -> f64 {
    0.61 * FONT_SIZE * text.chars().count() as f64
}

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(crate) struct Canvas {
    marks: Vec<Box<dyn Node>>,
}

fn data(points: impl IntoIterator<Item = Point>) -> String {
    let mut data = String::new();
    for (x, y) in points {
        let _ = write!(data, "{}{x:.3},{y:.3}", if data.is_empty() { 'M' } else { 'L' });
    }
    data
}

fn stroke(data: String, colour: &str, width: f64) -> Path {
    let path = Path::new().set("d", data).set("fill", "none").set("stroke", colour);
    path.set("stroke-width", format!("{width:.2}"))
}

impl Canvas {
    pub(crate) fn line(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        colour: &str,
        width: f64,
    ) {
        self.marks.push(stroke(data(points), colour, width).into());
    }

    pub(crate) fn dashed(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        colour: &str,
        width: f64,
    ) {
        self.marks.push(stroke(data(points), colour, width).set("stroke-dasharray", "6 5").into());
    }

    /// One component of a curve, in pieces.
    pub(crate) fn strands(
        &mut self,
        pieces: impl Iterator<Item = Vec<Point>>,
        colour: &str,
        width: f64,
    ) {
        self.marks
            .push(stroke(pieces.map(data).collect(), colour, width).set("class", "curve").into());
    }

    pub(crate) fn dots(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        colour: &str,
        radius: f64,
    ) {
        let data = points.into_iter().map(|(x, y)| format!("M{x:.1},{y:.1}h.01")).collect();
        self.marks.push(stroke(data, colour, 2.0 * radius).into());
    }

    /// Small rings.
    pub(crate) fn punctures(&mut self, points: &[Point], radius: f64) {
        self.dots(points.iter().copied(), INK, radius);
        if radius >= 2.5 {
            self.dots(points.iter().copied(), "white", radius - 1.2);
        }
    }

    pub(crate) fn polygon(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        fill: &str,
        edge: &str,
    ) {
        self.marks.push(stroke(data(points) + "Z", edge, 1.0).set("fill", fill).into());
    }

    /// An arrowhead at `at`, pointing away from `from`.
    pub(crate) fn arrow(&mut self, from: Point, at: Point, colour: &str, size: f64) {
        let (sin, cos) = (at.1 - from.1).atan2(at.0 - from.0).sin_cos();
        let corner =
            |(x, y): Point| (at.0 + size * (x * cos - y * sin), at.1 + size * (x * sin + y * cos));
        self.polygon([(0.6, 0.0), (-0.5, 0.42), (-0.5, -0.42)].map(corner), colour, colour);
    }

    /// Text whose middle is at the height of `at`. The library escapes it.
    pub(crate) fn text(&mut self, at: Point, anchor: Anchor, colour: &str, text: &str) {
        let (x, y) = (format!("{:.1}", at.0), format!("{:.1}", at.1 + 0.35 * FONT_SIZE));
        let text = Text::new(text).set("x", x).set("y", y).set("fill", colour);
        self.marks
            .push(text.set("text-anchor", ["start", "middle", "end"][anchor as usize]).into());
    }

    pub(crate) fn finish(self, (width, height): Point, title: &str) -> String {
        let (width, height) = (width.ceil(), height.ceil());
        let card = Rectangle::new().set("width", width).set("height", height).set("rx", 6);
        let document = Document::new()
            .set("viewBox", (0, 0, width, height))
            .set("width", width)
            .set("height", height)
            .set("role", "img")
            .set("font-family", "DejaVu Sans Mono, Menlo, Consolas, monospace")
            .set("font-size", FONT_SIZE)
            .set("stroke-linecap", "round")
            .set("stroke-linejoin", "round")
            .add(Title::new(title))
            .add(card.set("fill", "white"));
        self.marks.into_iter().fold(document, Document::add).to_string()
    }
}
