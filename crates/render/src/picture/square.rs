//! A multicurve on the square, in minimal position.
//!
//! The chords of a short curve are hyperbolic lines of the disc, carried to the square by a
//! conformal map. So two cross at most once, and each meets the sides at right angles and goes on
//! smoothly from the opposite side. The chords of a long curve are straight.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use counting::freegroup::Letter;
use counting::{Monitor, Multicurve, Stopped};
use intersection::{Diagram, Gate, self_intersection};
use num_complex::Complex64;

use super::canvas::{Anchor, Canvas, GREY, INK, Point, colour, text_width};
use crate::{abbreviated, counted};

/// The most letters that are drawn with curved chords.
const CURVED: usize = 48;

/// The Schwarz–Christoffel map of the disc onto a square with horizontal and vertical sides.
fn conformal(z: Complex64) -> Complex64 {
    const STEPS: u32 = 24;
    // The integral of (1 + z⁴t⁴)^(−½) over t = 1 − s², which is regular at a corner too.
    let sample = |i: u32| {
        let s = (f64::from(i) + 0.5) / f64::from(STEPS);
        2.0 * s / ((z * (1.0 - s * s)).powi(4) + 1.0).sqrt()
    };
    z * (0..STEPS).map(sample).sum::<Complex64>() / f64::from(STEPS)
}

/// The same, onto the square from −1 to 1, from Klein's model, in which hyperbolic lines are straight.
fn from_klein(point: Complex64) -> Complex64 {
    /// Half the side of the square: a quarter of the lemniscate constant, times √2.
    const HALF_SIDE: f64 = 0.927_037_338_650_686;
    conformal(point / (1.0 + (1.0 - point.norm_sqr()).max(0.0).sqrt())) / HALF_SIDE
}

/// Where the strands meet the sides.
struct Layout {
    /// For the east side and the north, from −1 to 1 anticlockwise.
    offsets: [Vec<f64>; 2],
}

impl Layout {
    /// Evenly, but for a wobble that differs with `variant`.
    fn new(diagram: &Diagram, variant: u32) -> Self {
        let side = |letter: Letter| {
            let n = diagram.strands(letter);
            let wobble = |i: usize| {
                let phase = f64::from(variant)
                    * (12.9898 * (i + 1) as f64 + 78.233 * f64::from(letter as u8));
                if n > 1 { 0.3 * phase.sin() } else { 0.0 }
            };
            Vec::from_iter(
                (0..n).map(|i| 2.0 * (i as f64 + 1.0 + wobble(i)) / (n as f64 + 1.0) - 1.0),
            )
        };
        Self { offsets: [Letter::a, Letter::b].map(side) }
    }

    /// The offset anticlockwise along the gate's side, and the turn that takes the east side there.
    fn locate(&self, gate: Gate) -> (f64, Complex64) {
        let offset = self.offsets[gate.side().generator() as usize][gate.place()];
        let turn = Complex64::i().powu(gate.side() as u32);
        (if gate.side().is_positive() { offset } else { -offset }, turn)
    }

    fn on_square(&self, gate: Gate) -> Complex64 {
        let (offset, turn) = self.locate(gate);
        Complex64::new(1.0, offset) * turn
    }

    fn on_circle(&self, gate: Gate) -> Complex64 {
        let (offset, turn) = self.locate(gate);
        let mut angle = -FRAC_PI_4;
        for halvings in 1..16 {
            let next = angle + FRAC_PI_2 / f64::from(1 << halvings);
            if from_klein(Complex64::cis(next)).im < offset {
                angle = next;
            }
        }
        Complex64::cis(angle) * turn
    }

    /// How far the crossings of curved chords keep from each other and from the sides.
    fn clearance(&self, diagram: &Diagram) -> f64 {
        let chords = diagram.chords().iter().flatten();
        let chords =
            Vec::from_iter(chords.map(|&(from, to)| (self.on_circle(from), self.on_circle(to))));
        let cross = |u: Complex64, v: Complex64| (u.conj() * v).im;
        let (mut crossings, mut least) = (Vec::<Complex64>::new(), 0.2_f64);
        for (i, &(p, q)) in chords.iter().enumerate() {
            for &(r, s) in &chords[..i] {
                let along = cross(r - p, s - r) / cross(q - p, s - r);
                if along > 0.0 && along < 1.0 {
                    let at = from_klein(p + (q - p) * along);
                    let gaps = crossings.iter().map(|other| (at - other).norm());
                    least = gaps.fold(least.min(1.0 - at.re.abs().max(at.im.abs())), f64::min);
                    crossings.push(at);
                }
            }
        }
        least
    }

    fn chord(&self, (from, to): (Gate, Gate), curved: bool) -> Vec<Complex64> {
        const PIECES: u32 = 61;
        let mut points = vec![self.on_square(from)];
        if curved {
            let (p, q) = (self.on_circle(from), self.on_circle(to));
            // Both maps stretch the ends of a chord, so the points crowd there, twice over.
            let ease = |t: f64| (FRAC_PI_2 * t).sin().powi(2);
            let along = |i: u32| ease(ease(f64::from(i) / f64::from(PIECES)));
            points.extend((1..PIECES).map(|i| from_klein(p + (q - p) * along(i))));
        }
        points.push(self.on_square(to));
        points
    }
}

/// The picture of an unoriented multicurve.
///
/// # Errors
/// If the monitor stops the work.
pub fn curve(curve: &Multicurve, monitor: &dyn Monitor) -> Result<String, Stopped> {
    const MARGIN: f64 = 44.0;
    const LEGEND: usize = 8;
    let diagram = Diagram::new(curve, monitor)?;
    let (curve, curved) = (diagram.curve(), curve.len() <= CURVED);
    // Even spacing can put three chords through one point, so the clearest of some variants is drawn.
    let variants =
        (0..if curved { 40 } else { 0 }).rev().map(|variant| Layout::new(&diagram, variant));
    let scored = variants.map(|layout| (layout.clearance(&diagram), layout));
    let best = scored.max_by(|x, y| x.0.total_cmp(&y.0));
    let layout = best.map_or_else(|| Layout::new(&diagram, 1), |(_, layout)| layout);

    let strands = diagram.strands(Letter::a).max(diagram.strands(Letter::b)) as f64;
    let side = (24.0 * strands).clamp(320.0, 900.0);
    let thickness = (0.2 * side / (strands + 1.0)).clamp(0.05, 2.2);
    let mut legend = Vec::from_iter(
        curve
            .components()
            .take(LEGEND)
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
    for (i, chords) in diagram.chords().iter().enumerate() {
        let points = |&chord| Vec::from_iter(layout.chord(chord, curved).into_iter().map(place));
        canvas.strands(chords.iter().map(points), &colour(i), thickness);
        if let (true, [.., before, last]) = (curved, &points(&chords[0])[..]) {
            canvas.arrow(*before, *last, &colour(i), 10.0);
        }
    }
    canvas.punctures(&corners, 4.5);
    let top = 2.0 * MARGIN + side + 6.0;
    for (i, (colour, text)) in legend.iter().enumerate() {
        canvas.text((centre.0, top + 20.0 * i as f64), Anchor::Middle, colour, text);
    }
    let title = format!("{} in minimal position", abbreviated(curve));
    Ok(canvas.finish((width, top + 20.0 * legend.len() as f64), &title))
}
