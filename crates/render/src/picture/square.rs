//! A multicurve on the square, in minimal position.

use std::io;

use counting::freegroup::Letter;
use num_complex::Complex64;
use questions::{Drawing, abbreviated};

use super::canvas::{Canvas, picture};
use super::layout::Layout;
use super::marks::{Anchor, COLOURS, GREY, INK, Point, colour, text_width};
use crate::Sink;
use crate::wording::counted;

/// The most letters that are drawn with curved chords.
const MOST_CURVED: usize = 48;
const MARGIN: f64 = 44.0;
/// The height of a line of the legend.
const LEGEND_LINE: f64 = 20.0;

/// Writes the picture, with an arrow on each component in the direction of its word.
///
/// # Errors
/// If the stream fails.
pub fn curve(sink: &mut Sink<'_>, drawing: &Drawing) -> io::Result<()> {
    let diagram = &drawing.diagram;
    let legend = if sink.style.captions { legend(drawing) } else { Vec::new() };
    let strands = diagram.strands(Letter::a).max(diagram.strands(Letter::b)) as f64;
    let side = (24.0 * strands).clamp(320.0, 900.0);
    let legend_widths = legend.iter().map(|line| text_width(&line.text) + 24.0);
    let width = legend_widths.fold(side + 2.0 * MARGIN, f64::max);
    let square = Square { centre: (width / 2.0, MARGIN + side / 2.0), side };
    let layout = layout_of(drawing);

    let title = format!("{} in minimal position", abbreviated(drawing.subject.curve()));
    picture(sink, &title, |canvas| {
        square.paint_sides(canvas);
        square.paint_names(canvas);
        square.paint_curve(canvas, drawing, &layout);
        let top = 2.0 * MARGIN + side + 6.0;
        for (index, line) in legend.iter().enumerate() {
            let at = (square.centre.0, top + LEGEND_LINE * index as f64);
            canvas.text(at, Anchor::Middle, &line.colour, &line.text);
        }
        (width, top + LEGEND_LINE * legend.len() as f64)
    })
}

pub(super) fn layout_of(drawing: &Drawing) -> Layout {
    Layout::new(&drawing.diagram, drawing.subject.curve().len() <= MOST_CURVED)
}

struct LegendLine {
    colour: String,
    text: String,
}

/// The components that have a colour of the palette, how many more there are, and the crossings.
fn legend(drawing: &Drawing) -> Vec<LegendLine> {
    let given = drawing.given_components();
    let named = given.iter().take(COLOURS.len()).enumerate();
    let mut lines: Vec<_> = named
        .map(|(index, word)| LegendLine { colour: colour(index), text: abbreviated(word) })
        .collect();
    let remark = |text| LegendLine { colour: GREY.into(), text };
    let more = given.len() - lines.len();
    if more > 0 {
        lines.push(remark(format!("and {}", counted(more, "more component"))));
    }
    lines.push(remark(counted(drawing.crossings, "crossing")));
    lines
}

/// Where the square from −1 − i to 1 + i lies in the picture.
pub(super) struct Square {
    pub(super) centre: Point,
    pub(super) side: f64,
}

impl Square {
    fn place(&self, z: Complex64) -> Point {
        (self.centre.0 + z.re * self.side / 2.0, self.centre.1 - z.im * self.side / 2.0)
    }

    fn corners(&self) -> [Point; 4] {
        [0, 1, 2, 3].map(|turns| self.place(Complex64::new(1.0, 1.0) * Complex64::i().powu(turns)))
    }

    pub(super) fn paint_sides(&self, canvas: &mut Canvas<'_>) {
        canvas.polygon(self.corners(), "none", INK);
    }

    /// Paints each component with an arrow, and then the puncture in each corner.
    pub(super) fn paint_curve(&self, canvas: &mut Canvas<'_>, drawing: &Drawing, layout: &Layout) {
        let (diagram, given) = (&drawing.diagram, drawing.given_components());
        let strands = diagram.strands(Letter::a).max(diagram.strands(Letter::b)) as f64;
        // A small square has finer marks.
        let fineness = (self.side / 200.0).min(1.0);
        let thickness = (0.2 * self.side / (strands + 1.0)).clamp(0.05, 2.2 * fineness);
        let components = diagram.chords().iter().zip(diagram.curve().components());
        for (index, (chords, word)) in components.enumerate() {
            let points = |&chord| layout.chord(chord).into_iter().map(|z| self.place(z)).collect();
            canvas.strands(chords.iter().map(points), &colour(index), thickness);
            // The diagram may run a component backwards.
            let (from, to) = chords[0];
            let (behind, end) =
                layout.arrival(if word == given[index] { (from, to) } else { (to, from) });
            canvas.arrow(self.place(behind), self.place(end), &colour(index), 10.0 * fineness);
        }
        canvas.punctures(&self.corners(), 4.5 * fineness);
    }

    /// Each side is named by the letter that leaves through it.
    fn paint_names(&self, canvas: &mut Canvas<'_>) {
        for letter in Letter::ALL {
            let outside = Complex64::i().powu(letter as u32) * (1.0 + 40.0 / self.side);
            canvas.text(self.place(outside), Anchor::Middle, INK, &letter.to_string());
        }
    }
}
