//! A row for each distinct component, with its path through the lattice and that path pulled tight.

use std::io;

use questions::{TautDrawing, abbreviated};

use super::canvas::{Canvas, picture};
use super::lattice_paths::{corners, loose, tight};
use super::marks::{Anchor, FAINT, GREY, Point, colour, text_width};
use crate::{Sink, Style};

const MARGIN: f64 = 24.0;
/// The caption of each panel, in two lines for a picture that may be narrow.
const CAPTIONS: [[&str; 2]; 2] = [["through", "the lattice"], ["pulled", "tight"]];
/// A lattice whose squares are smaller than this is too dense to be drawn.
const SMALLEST_CELL: f64 = 5.0;

/// Writes the picture.
///
/// # Errors
/// If the stream fails.
pub fn taut(sink: &mut Sink<'_>, drawing: &TautDrawing) -> io::Result<()> {
    let curve = drawing.subject.curve();
    let style = sink.style;
    picture(sink, &format!("The taut form of {}", abbreviated(curve)), |canvas| {
        let (mut width, mut top) = (0.0_f64, MARGIN);
        for (index, ((word, copies), form)) in
            curve.multiplicities().zip(&drawing.forms).enumerate()
        {
            let name = match copies {
                1 => abbreviated(&word),
                _ => format!("{}, {copies} times", abbreviated(&word)),
            };
            if style.captions {
                canvas.text((MARGIN, top), Anchor::Start, &colour(index), &name);
                width = width.max(text_width(&name) + 2.0 * MARGIN);
                top += 24.0;
            }
            let outline = [loose(word), corners(form)];
            let clearance = Window::round(&outline).clearance();
            let [loose, _] = outline;
            let paths = [loose, tight(word, form, clearance)];
            let (right, bottom) = paint_panels(canvas, &paths, &colour(index), style, top);
            width = width.max(right + MARGIN);
            top = bottom;
        }
        (width, top - 14.0)
    })
}

/// Paints the two paths on the same piece of the lattice. Returns where they end.
fn paint_panels(
    canvas: &mut Canvas<'_>,
    paths: &[Vec<Point>; 2],
    ink: &str,
    style: Style,
    mut top: f64,
) -> Point {
    const CAPTION_LINE: f64 = 17.0;
    let window = Window::round(paths);
    let (width, height) = (window.cell * window.across(), window.cell * window.up());
    let captions = CAPTIONS.map(|lines| match (style.captions, style.width) {
        (false, _) => Vec::new(),
        (true, None) => vec![lines.join(" ")],
        (true, Some(_)) => lines.map(String::from).into(),
    });
    let width = captions[0].iter().map(|line| text_width(line)).fold(width, f64::max);
    let second_line = if captions[0].len() > 1 { CAPTION_LINE } else { 0.0 };
    let mut middle = MARGIN + width / 2.0;
    for (index, (path, caption)) in paths.iter().zip(&captions).enumerate() {
        // The panels of a flat path go one above the other, and otherwise side by side.
        match (index, window.is_flat()) {
            (0, _) => {}
            (_, true) => top += height + second_line + 48.0,
            (_, false) => middle += width + 2.0 * MARGIN,
        }
        let panel = Panel { window: &window, middle, top };
        panel.paint_lattice(canvas);
        panel.paint_path(canvas, path, ink);
        for (row, line) in caption.iter().enumerate() {
            let y = top + height + 22.0 + CAPTION_LINE * row as f64;
            canvas.text((middle, y), Anchor::Middle, GREY, line);
        }
    }
    (middle + width / 2.0, top + (height + second_line + 58.0))
}

/// The squares of the lattice that some paths run through.
struct Window {
    left: f64,
    right: f64,
    low: f64,
    high: f64,
    /// The side of one square in the picture.
    cell: f64,
}

impl Window {
    fn round(paths: &[Vec<Point>]) -> Self {
        const PANEL: f64 = 420.0;
        const LARGEST_CELL: f64 = 64.0;
        let bounds = |coordinate: fn(&Point) -> f64| {
            let values = || paths.iter().flatten().map(coordinate);
            (values().fold(f64::MAX, f64::min).floor(), values().fold(f64::MIN, f64::max).ceil())
        };
        let ((left, right), (low, high)) = (bounds(|point| point.0), bounds(|point| point.1));
        let (longer, shorter) = ((right - left).max(high - low), (right - left).min(high - low));
        // A thin path gets twice the room.
        let room = if longer > 4.0 * shorter { 2.0 * PANEL } else { PANEL };
        Self { left, right, low, high, cell: (room / longer).min(LARGEST_CELL) }
    }

    fn across(&self) -> f64 {
        self.right - self.left
    }

    fn up(&self) -> f64 {
        self.high - self.low
    }

    fn is_flat(&self) -> bool {
        self.across() > 4.0 * self.up()
    }

    fn puncture_radius(&self) -> f64 {
        (self.cell / 18.0).max(0.7)
    }

    fn path_thickness(&self) -> f64 {
        (self.cell / 14.0).clamp(0.7, 2.2)
    }

    /// How far from a puncture, in squares, a path must stay for one to see on which side it passes.
    fn clearance(&self) -> f64 {
        const GAP: f64 = 3.0;
        const WIDEST: f64 = 0.22;
        let pixels = self.puncture_radius() + GAP + self.path_thickness() / 2.0;
        if self.cell < SMALLEST_CELL { 0.0 } else { (pixels / self.cell).min(WIDEST) }
    }
}

/// A window at its place in the picture.
struct Panel<'a> {
    window: &'a Window,
    middle: f64,
    top: f64,
}

impl Panel<'_> {
    fn place(&self, (x, y): Point) -> Point {
        let Window { left, right, high, cell, .. } = self.window;
        (self.middle + cell * (x - (left + right) / 2.0), self.top + cell * (high - y))
    }

    /// Paints the grid and the punctures, unless they would be too dense to see.
    fn paint_lattice(&self, canvas: &mut Canvas<'_>) {
        let Window { left, right, low, high, cell } = *self.window;
        if cell < SMALLEST_CELL {
            return;
        }
        let integers = |from: f64, to: f64| (from as i32..=to as i32).map(f64::from);
        for x in integers(left, right) {
            canvas.line([self.place((x, low)), self.place((x, high))], FAINT, 1.0);
        }
        for y in integers(low, high) {
            canvas.line([self.place((left, y)), self.place((right, y))], FAINT, 1.0);
        }
        let column = |x| integers(low, high).map(move |y| self.place((x, y)));
        let punctures: Vec<_> = integers(left, right).flat_map(column).collect();
        canvas.punctures(&punctures, self.window.puncture_radius());
    }

    /// Paints a path from a dot to an arrowhead.
    fn paint_path(&self, canvas: &mut Canvas<'_>, path: &[Point], ink: &str) {
        let cell = self.window.cell;
        let points: Vec<_> = path.iter().map(|&point| self.place(point)).collect();
        let (last, size) = (points[points.len() - 1], (cell / 4.0).clamp(5.0, 9.0));
        // The arrowhead follows the path, and not a last bend that is smaller than itself.
        let is_behind = |(x, y): &&Point| (x - last.0).hypot(y - last.1) > size;
        let behind = *points.iter().rfind(is_behind).unwrap_or(&points[0]);
        canvas.line(points.iter().copied(), ink, self.window.path_thickness());
        canvas.dots([points[0]], ink, size / 3.0);
        canvas.arrow(behind, last, ink, size);
    }
}
