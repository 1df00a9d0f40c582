//! Marks as SVG. They lie on a white card, so that they read on light and dark pages alike.

use std::fmt::Write as _;
use std::io::{self, Write};

use svg::Document;
use svg::node::element::{Path, Rectangle, Text, Title};

use super::marks::{Anchor, FONT_SIZE, Mark, Pen, Point, Points};

const END: &str = "\n</svg>";

pub(super) fn begin(out: &mut dyn Write, (width, height): Point, title: &str) -> io::Result<()> {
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
    write!(out, "{}", document.to_string().trim_end_matches(END))
}

pub(super) fn end(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{END}")
}

pub(super) fn mark(out: &mut dyn Write, mark: Mark<'_>) -> io::Result<()> {
    let path = match mark {
        Mark::Line(points, pen) => stroke(through(points), pen),
        Mark::Dashed(points, pen) => stroke(through(points), pen).set("stroke-dasharray", "6 5"),
        Mark::Strands(pieces, pen) => {
            let data = pieces.map(|piece| through(&mut piece.into_iter())).collect();
            stroke(data, pen).set("class", "curve")
        }
        // Each dot is a very short line with round ends.
        Mark::Dots(points, pen) => {
            stroke(points.map(|(x, y)| format!("M{x:.1},{y:.1}h.01")).collect(), pen)
        }
        Mark::Polygon { corners, fill, edge } => {
            stroke(through(corners) + "Z", edge).set("fill", fill)
        }
        Mark::Text { at, anchor, colour, text } => {
            return write!(out, "\n{}", label(at, anchor, text).set("fill", colour));
        }
    };
    write!(out, "\n{path}")
}

/// The path data of a broken line.
fn through(points: Points<'_>) -> String {
    let mut data = String::new();
    for (x, y) in points {
        let command = if data.is_empty() { 'M' } else { 'L' };
        write!(data, "{command}{x:.3},{y:.3}").expect("a string takes any text");
    }
    data
}

fn stroke(data: String, Pen { colour, width }: Pen<'_>) -> Path {
    let path = Path::new().set("d", data).set("fill", "none").set("stroke", colour);
    path.set("stroke-width", format!("{width:.2}"))
}

/// The library escapes the text.
fn label((x, y): Point, anchor: Anchor, text: &str) -> Text {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let (x, baseline) = (format!("{x:.1}"), format!("{:.1}", y + 0.35 * FONT_SIZE));
    Text::new(text).set("x", x).set("y", baseline).set("text-anchor", anchor)
}
