//! The types of a census, each drawn on a small square over its name.

use std::cell::Cell;
use std::io;

use questions::Drawing;
use questions::census::{DrawnType, Selection};

use super::canvas::{Canvas, picture};
use super::marks::{Anchor, INK, Point, colour, text_width};
use super::square::{Square, layout_of};
use crate::growth::short_decimal;
use crate::wording::population;
use crate::{Format, Sink};

/// The side of each square.
const SIDE: f64 = 96.0;
/// The room that a square takes with its name.
const CELL: Point = (136.0, 140.0);
const MARGIN: f64 = 14.0;
/// The height of a heading.
const HEADING: f64 = 30.0;

/// Writes the sheet. In SVG it is one picture. In TikZ each row is a picture of its own, so that
/// pages can break between them.
///
/// # Errors
/// If the stream fails.
pub fn sheet(sink: &mut Sink<'_>, selection: Selection, types: &[DrawnType]) -> io::Result<()> {
    let is_tikz = sink.format() == Format::Tikz;
    let (title, across) = (population(selection), if is_tikz { 4 } else { 6 });
    let mut rows = Vec::new();
    for same_k in types.chunk_by(|one, next| one.drawing.crossings == next.drawing.crossings) {
        let starts = same_k.chunks(across).enumerate();
        rows.extend(starts.map(|(index, types)| Row { types, starts_a_k: index == 0 }));
    }
    let pictures: Vec<_> =
        if is_tikz && !rows.is_empty() { rows.chunks(1).collect() } else { vec![&rows] };
    // Each picture is painted twice. A monitor that wants to stop is heard by whoever asks it next.
    let (monitor, painted, total) = (sink.monitor, Cell::new(0), 2 * rows.len() as u64);
    for (index, rows) in pictures.into_iter().enumerate() {
        let has_title = index == 0 && sink.style.captions;
        picture(sink, &title, |canvas| {
            let (mut width, mut top) = (CELL.0 * across as f64, 0.0);
            // A row that is not full has squares of the same size as the others.
            canvas.reserve(MARGIN - 4.0, MARGIN + width);
            if has_title {
                canvas.text((MARGIN, top + HEADING / 2.0), Anchor::Start, &colour(0), &title);
                (width, top) = (width.max(text_width(&title)), HEADING);
            }
            for row in rows {
                top = row.paint(canvas, top);
                let _ = monitor.progress(painted.replace(painted.get() + 1), total);
            }
            (width + 2.0 * MARGIN, top + MARGIN)
        })?;
        if is_tikz {
            sink.line(r"\par\medskip")?;
        }
    }
    Ok(())
}

/// Some types with one self-intersection number.
struct Row<'a> {
    types: &'a [DrawnType],
    starts_a_k: bool,
}

impl Row<'_> {
    /// Returns the height at which it ends.
    fn paint(&self, canvas: &mut Canvas<'_>, mut top: f64) -> f64 {
        if self.starts_a_k {
            let heading = format!("k = {}", self.types[0].drawing.crossings);
            canvas.text((MARGIN, top + HEADING / 2.0), Anchor::Start, INK, &heading);
            top += HEADING;
        }
        let mut most_lines = 1;
        for (column, DrawnType { drawing, frequency }) in self.types.iter().enumerate() {
            let left = MARGIN + CELL.0 * column as f64;
            let square = Square { centre: (left + SIDE / 2.0, top + 4.0 + SIDE / 2.0), side: SIDE };
            square.paint_sides(canvas);
            square.paint_curve(canvas, drawing, &layout_of(drawing));
            let mut lines = name_lines(drawing);
            lines.extend(frequency.iter().map(|share| format!("freq. {}", short_decimal(share))));
            for (index, line) in lines.iter().enumerate() {
                canvas.text(
                    (left, top + SIDE + 20.0 + NAME_LINE * index as f64),
                    Anchor::Start,
                    INK,
                    line,
                );
            }
            most_lines = most_lines.max(lines.len());
        }
        top + CELL.1 + NAME_LINE * (most_lines - 1) as f64
    }
}

/// The height of a line of a name.
const NAME_LINE: f64 = 17.0;

/// A curve's letters, in lines that fit under its square. Each later line starts with a dot for the
/// product.
fn name_lines(drawing: &Drawing) -> Vec<String> {
    const LETTERS: usize = 13;
    let letters: Vec<_> = drawing.subject.curve().to_string().chars().collect();
    let mut lines: Vec<_> = letters.chunks(LETTERS).map(String::from_iter).collect();
    lines.iter_mut().skip(1).for_each(|line| line.insert_str(0, "· "));
    lines
}
