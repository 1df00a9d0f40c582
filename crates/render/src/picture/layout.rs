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

/// Maps a point of Klein's model, in which hyperbolic lines are straight, to the square from −1 to 1.
fn from_klein(point: Complex64) -> Complex64 {
    /// Half the side of the square: a quarter of the lemniscate constant, times √2.
    const HALF_SIDE: f64 = 0.927_037_338_650_686;
    conformal(point / (1.0 + (1.0 - point.norm_sqr()).max(0.0).sqrt())) / HALF_SIDE
}

/// The angle on the circle that is carried to this height on the east side, by bisection.
fn angle_of(offset: f64) -> f64 {
    (1..16).fold(-FRAC_PI_4, |angle, halvings| {
        let next = angle + FRAC_PI_2 / f64::from(1 << halvings);
        if from_klein(Complex64::cis(next)).im < offset { next } else { angle }
    })
}

/// The direction in which a gate leads out of the square. It turns the east side into the gate's.
fn outward(gate: Gate) -> Complex64 {
    Complex64::i().powu(gate.side() as u32)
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
                // Any two unrelated frequencies would do.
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

    /// Moves each strand a share of the way to either neighbour, where that lowers the crowding. The
    /// shares shrink from round to round.
    fn spread(&mut self, diagram: &Diagram) {
        let mut least = self.crowding(diagram);
        for share in [0.5, 0.5, 0.3, 0.3, 0.2, 0.1, 0.05] {
            for side in 0..2 {
                // The offsets of a side begin with a corner, so those beside strand i are i and i + 2.
                let moves = (0..self.spots[side].len()).flat_map(|i| [(i, i), (i, i + 2)]);
                for (strand, neighbour) in moves {
                    let old = self.spots[side][strand];
                    let offset = old.offset + share * (self.offsets(side)[neighbour] - old.offset);
                    self.spots[side][strand] = Spot { offset, angle: angle_of(offset) };
                    match self.crowding(diagram) {
                        crowding if crowding < least => least = crowding,
                        _ => self.spots[side][strand] = old,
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

    /// The sum of d⁻⁴ over the distances d between strands along a side, from the crossings to the
    /// sides, and between crossings.
    fn crowding(&self, diagram: &Diagram) -> f64 {
        /// Strands are kept a little further apart than crossings.
        const STRAND_SCALE: f64 = 0.6;
        let along_side = |side: usize| -> f64 {
            let offsets = self.offsets(side);
            offsets.windows(2).map(|pair| (STRAND_SCALE * (pair[1] - pair[0])).powi(-4)).sum()
        };
        let mut sum = along_side(0) + along_side(1);
        let crossings = self.crossings(diagram);
        for (index, at) in crossings.iter().enumerate() {
            sum += (1.0 - at.re.abs().max(at.im.abs())).powi(-4);
            let earlier = crossings[..index].iter();
            sum += earlier.map(|other| (at - other).norm_sqr().powi(-2)).sum::<f64>();
        }
        sum
    }

    /// Where the curved chords cross. They are found in Klein's model, where the chords are straight.
    fn crossings(&self, diagram: &Diagram) -> Vec<Complex64> {
        let ends = |&(from, to): &(Gate, Gate)| (self.on_circle(from), self.on_circle(to));
        let chords: Vec<_> = diagram.chords().iter().flatten().map(ends).collect();
        let determinant = |u: Complex64, v: Complex64| (u.conj() * v).im;
        let mut crossings = Vec::new();
        for (index, &(p, q)) in chords.iter().enumerate() {
            for &(r, s) in &chords[..index] {
                let along = determinant(r - p, s - r) / determinant(q - p, s - r);
                if along > 0.0 && along < 1.0 {
                    crossings.push(from_klein(p + (q - p) * along));
                }
            }
        }
        crossings
    }

    /// The spot that a gate would have on the east side. Opposite sides run in opposite directions.
    fn spot(&self, gate: Gate) -> Spot {
        let Spot { offset, angle } = self.spots[gate.side().generator() as usize][gate.place()];
        let sign = if gate.side().is_positive() { 1.0 } else { -1.0 };
        Spot { offset: sign * offset, angle: sign * angle }
    }

    fn on_square(&self, gate: Gate) -> Complex64 {
        Complex64::new(1.0, self.spot(gate).offset) * outward(gate)
    }

    fn on_circle(&self, gate: Gate) -> Complex64 {
        Complex64::cis(self.spot(gate).angle) * outward(gate)
    }

    /// A point behind the end of a chord on its tangent, and that end.
    pub(super) fn arrival(&self, (from, to): (Gate, Gate)) -> (Complex64, Complex64) {
        let end = self.on_square(to);
        (if self.curved { end - outward(to) } else { self.on_square(from) }, end)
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
