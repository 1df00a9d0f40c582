//! A multicurve on the square, in minimal position.

use counting::freegroup::{Letter, Orientation};
use counting::{Monitor, Multicurve, Stopped};
use intersection::{Diagram, self_intersection};
use num_complex::Complex64;

use super::canvas::{Anchor, COLOURS, Canvas, GREY, INK, Point, colour, text_width};
use super::layout::Layout;
use crate::{abbreviated, counted};

/// The most letters that are drawn with curved chords.
const CURVED: usize = 48;

/// The picture, with an arrow on each component in the direction of its word.
///
/// # Errors
/// If the monitor stops the work.
pub fn curve(curve: &Multicurve, monitor: &dyn Monitor) -> Result<String, Stopped> {
    const MARGIN: f64 = 44.0;
    let diagram = Diagram::new(curve, monitor)?;
    let layout = Layout::new(&diagram, curve.len() <= CURVED);
    // The diagram is of the unoriented curve. These are its components as they were given.
    let mut given = Vec::from_iter(curve.components());
    given.sort_by_cached_key(|word| Multicurve::new([word], Orientation::Unoriented).ok());

    let strands = diagram.strands(Letter::a).max(diagram.strands(Letter::b)) as f64;
    let side = (24.0 * strands).clamp(320.0, 900.0);
    let thickness = (0.2 * side / (strands + 1.0)).clamp(0.05, 2.2);
    let mut legend = Vec::from_iter(
        given
            .iter()
            .take(COLOURS.len())
            .enumerate()
            .map(|(i, word)| (colour(i), abbreviated(&word))),
    );
    let more = curve.components().len() - legend.len();
    legend.extend(
        (more > 0).then(|| (GREY.into(), format!("and {}", counted(more, "more component")))),
    );
    legend.push((GREY.into(), counted(self_intersection(curve), "crossing")));
    let width =
        legend.iter().map(|(_, text)| text_width(text) + 24.0).fold(side + 2.0 * MARGIN, f64::max);
    let centre = (width / 2.0, MARGIN + side / 2.0);
    let place =
        |z: Complex64| -> Point { (centre.0 + z.re * side / 2.0, centre.1 - z.im * side / 2.0) };

    let mut canvas = Canvas::default();
    let corners =
        [0, 1, 2, 3].map(|turns| place(Complex64::new(1.0, 1.0) * Complex64::i().powu(turns)));
    canvas.polygon(corners, "none", INK);
    for letter in Letter::ALL {
        let outside = Complex64::i().powu(letter as u32) * (1.0 + 40.0 / side);
        canvas.text(place(outside), Anchor::Middle, INK, &letter.to_string());
    }
    for (i, (chords, word)) in diagram.chords().iter().zip(diagram.curve().components()).enumerate()
    {
        let points = |&chord| Vec::from_iter(layout.chord(chord).into_iter().map(place));
        canvas.strands(chords.iter().map(points), &colour(i), thickness);
        let (from, to) = chords[0];
        let (before, end) = layout.arrival(if word == given[i] { (from, to) } else { (to, from) });
        canvas.arrow(place(before), place(end), &colour(i), 10.0);
    }
    canvas.punctures(&corners, 4.5);
    let top = 2.0 * MARGIN + side + 6.0;
    for (i, (colour, text)) in legend.iter().enumerate() {
        canvas.text((centre.0, top + 20.0 * i as f64), Anchor::Middle, colour, text);
    }
    let title = format!("{} in minimal position", abbreviated(curve));
    Ok(canvas.finish((width, top + 20.0 * legend.len() as f64), &title))
}
