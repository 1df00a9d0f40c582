//! Where the chords of a diagram run in the square.
//!
//! The chords of a short curve are hyperbolic lines of the disc, carried to the square by a
//! conformal map. So two cross at most once, and each meets the sides at right angles and goes on
//! smoothly from the opposite side. The chords of a long curve are straight.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use counting::freegroup::Letter;
use intersection::{Diagram, Gate};
use num_complex::Complex64;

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

/// The angle on the circle that is carried to this height on the east side.
fn angle_of(offset: f64) -> f64 {
    (1..16).fold(-FRAC_PI_4, |angle, halvings| {
        let next = angle + FRAC_PI_2 / f64::from(1 << halvings);
        if from_klein(Complex64::cis(next)).im < offset { next } else { angle }
    })
}

/// Where a strand meets the east side or the north.
#[derive(Clone, Copy)]
struct Spot {
    /// From −1 to 1, anticlockwise.
    offset: f64,
    /// Its angle on the circle, if chords are curved.
    angle: f64,
}

/// Where the strands meet the sides.
pub(super) struct Layout {
    spots: [Vec<Spot>; 2],
    curved: bool,
}

impl Layout {
    /// Even spacing can put three chords through one point, so it is given a wobble. With curved
    /// chords the strands are then moved, without passing each other, until the crossings stand apart.
    pub(super) fn new(diagram: &Diagram, curved: bool) -> Self {
        let side = |letter: Letter| {
            let n = diagram.strands(letter);
            let spot = |i: usize| {
                let phase = 12.9898 * (i + 1) as f64 + 78.233 * f64::from(letter as u8);
                let wobble = if n > 1 { 0.3 * phase.sin() } else { 0.0 };
                let offset = 2.0 * (i as f64 + 1.0 + wobble) / (n as f64 + 1.0) - 1.0;
                Spot { offset, angle: if curved { angle_of(offset) } else { 0.0 } }
            };
            Vec::from_iter((0..n).map(spot))
        };
        let mut layout = Self { spots: [Letter::a, Letter::b].map(side), curved };
        if curved {
            layout.spread(diagram);
        }
        layout
    }

    /// Moves each strand a share of the way to either neighbour, where that lowers the crowding.
    fn spread(&mut self, diagram: &Diagram) {
        let mut least = self.crowding(diagram);
        for share in [0.5, 0.5, 0.3, 0.3, 0.2, 0.1, 0.05] {
            for side in 0..2 {
                for (i, neighbour) in (0..self.spots[side].len()).flat_map(|i| [(i, i), (i, i + 2)])
                {
                    let (old, towards) = (self.spots[side][i], self.offsets(side)[neighbour]);
                    let offset = old.offset + share * (towards - old.offset);
                    self.spots[side][i] = Spot { offset, angle: angle_of(offset) };
                    match self.crowding(diagram) {
                        crowding if crowding < least => least = crowding,
                        _ => self.spots[side][i] = old,
                    }
                }
            }
        }
    }

    /// The offsets along a side, with its corners.
    fn offsets(&self, side: usize) -> Vec<f64> {
        [-1.0]
            .into_iter()
            .chain(self.spots[side].iter().map(|spot| spot.offset))
            .chain([1.0])
            .collect()
    }

    /// The sum of d⁻⁴ over the distances d between crossings, from those to the sides, and between
    /// strands along a side.
    fn crowding(&self, diagram: &Diagram) -> f64 {
        let chords = diagram.chords().iter().flatten();
        let chords =
            Vec::from_iter(chords.map(|&(from, to)| (self.on_circle(from), self.on_circle(to))));
        let cross = |u: Complex64, v: Complex64| (u.conj() * v).im;
        let gaps = |offsets: Vec<f64>| {
            offsets.windows(2).map(|pair| (0.6 * (pair[1] - pair[0])).powi(-4)).sum::<f64>()
        };
        let (mut crossings, mut sum) =
            (Vec::<Complex64>::new(), gaps(self.offsets(0)) + gaps(self.offsets(1)));
        for (i, &(p, q)) in chords.iter().enumerate() {
            for &(r, s) in &chords[..i] {
                let along = cross(r - p, s - r) / cross(q - p, s - r);
                if along > 0.0 && along < 1.0 {
                    let at = from_klein(p + (q - p) * along);
                    sum += (1.0 - at.re.abs().max(at.im.abs())).powi(-4);
                    sum +=
                        crossings.iter().map(|other| (at - other).norm_sqr().powi(-2)).sum::<f64>();
                    crossings.push(at);
                }
            }
        }
        sum
    }

    /// The gate's spot, the sign that makes it anticlockwise, and the turn that takes the east side
    /// to the gate's.
    fn locate(&self, gate: Gate) -> (Spot, f64, Complex64) {
        let spot = self.spots[gate.side().generator() as usize][gate.place()];
        let sign = if gate.side().is_positive() { 1.0 } else { -1.0 };
        (spot, sign, Complex64::i().powu(gate.side() as u32))
    }

    fn on_square(&self, gate: Gate) -> Complex64 {
        let (spot, sign, turn) = self.locate(gate);
        Complex64::new(1.0, sign * spot.offset) * turn
    }

    fn on_circle(&self, gate: Gate) -> Complex64 {
        let (spot, sign, turn) = self.locate(gate);
        Complex64::cis(sign * spot.angle) * turn
    }

    /// A point behind the end of a chord on its tangent, and that end.
    pub(super) fn arrival(&self, (from, to): (Gate, Gate)) -> (Complex64, Complex64) {
        let (end, (.., outward)) = (self.on_square(to), self.locate(to));
        (if self.curved { end - outward } else { self.on_square(from) }, end)
    }

    /// The points of a chord, in the square from −1 to 1.
    pub(super) fn chord(&self, (from, to): (Gate, Gate)) -> Vec<Complex64> {
        const PIECES: u32 = 61;
        let mut points = vec![self.on_square(from)];
        if self.curved {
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
