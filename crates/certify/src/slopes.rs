//! The crossing function f(s) = ‖s‖ + t(s) of checked taut forms, found by one sweep over the slopes.
//! It counts the crossings with the arc of slope s. For segments vᵢ with unwrapped angles θᵢ,
//!
//! ```text
//! ‖s‖  = Σ |det(s, vᵢ)|
//! t(s) = Σ #{lifts of ±s from θᵢ to θᵢ₊₁, ends included}
//!        − #{segments ±s with both their punctures on one side} + 2·#{loops round the puncture}
//! ```
//!
//! The forms spell a multicurve within the limit on letters, so nothing here passes 2⁵⁶.

use std::cmp::Ordering;

use hashbrown::HashMap;

/// A lattice vector. Its entries fit into 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Vector {
    pub(crate) x: i64,
    pub(crate) y: i64,
}

impl From<(i32, i32)> for Vector {
    fn from((x, y): (i32, i32)) -> Self {
        Self { x: x.into(), y: y.into() }
    }
}

impl Vector {
    pub(crate) const EAST: Self = Self { x: 1, y: 0 };
    pub(crate) const NORTH: Self = Self { x: 0, y: 1 };
    pub(crate) const WEST: Self = Self { x: -1, y: 0 };

    /// This vector plus a multiple of another.
    pub(crate) fn plus(self, times: i64, other: Self) -> Self {
        Self { x: self.x + times * other.x, y: self.y + times * other.y }
    }

    pub(crate) fn is_primitive(self) -> bool {
        let (mut divisor, mut rest) = (self.x.unsigned_abs(), self.y.unsigned_abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        divisor == 1
    }

    /// Whether its angle is in [0, π).
    fn points_up(self) -> bool {
        self.y > 0 || (self.y == 0 && self.x > 0)
    }

    /// This vector or its negative, whichever points up.
    fn slope(self) -> Self {
        if self.points_up() { self } else { Self { x: -self.x, y: -self.y } }
    }

    /// Compares the angles of two vectors that are less than a half turn apart.
    fn compare(self, other: Self) -> Ordering {
        (self.y * other.x).cmp(&(self.x * other.y))
    }
}

/// An unwrapped angle: that of a vector, lifted into [kπ, (k + 1)π) for k = `half_turns`.
#[derive(Clone, Copy)]
pub(crate) struct Angle {
    pub(crate) vector: Vector,
    half_turns: i64,
}

impl Angle {
    pub(crate) fn new(vector: Vector, half_turns: i64) -> Self {
        Self { vector, half_turns }
    }

    /// Whether the vector's angle does have a lift in that interval.
    pub(crate) fn is_consistent(self) -> bool {
        self.vector.points_up() == (self.half_turns % 2 == 0)
    }

    /// The angle in quarter turns, rounded down.
    pub(crate) fn quadrant(self) -> i64 {
        2 * self.half_turns + i64::from(self.vector.slope().x <= 0)
    }

    pub(crate) fn compare(self, other: Self) -> Ordering {
        self.half_turns.cmp(&other.half_turns).then_with(|| self.vector.compare(other.vector))
    }
}

/// What happens to f at one slope of the curve.
#[derive(Clone, Copy, Debug, Default)]
struct Corner {
    segments: i64,
    one_sided_segments: i64,
    /// How many of the intervals between θᵢ and θᵢ₊₁ have their lower end here.
    lower_ends: i64,
    /// How many have their upper end here.
    upper_ends: i64,
}

/// The corners of f, while the forms are being read.
#[derive(Default)]
pub(crate) struct SlopeTable {
    corners: HashMap<Vector, Corner>,
    /// t just below the angle π, which is also t just below 0.
    extra_near_west: i64,
}

impl SlopeTable {
    pub(crate) fn add_loops(&mut self, loops: usize) {
        self.extra_near_west += 2 * loops as i64;
    }

    pub(crate) fn add_segment(&mut self, vector: Vector, is_one_sided: bool, weight: usize) {
        let corner = self.corners.entry(vector.slope()).or_default();
        corner.segments += weight as i64;
        corner.one_sided_segments += weight as i64 * i64::from(is_one_sided);
    }

    /// Adds the interval between the angles of two consecutive segments.
    pub(crate) fn add_interval(&mut self, from: Angle, to: Angle, weight: usize) {
        let (lower, upper) = if from.compare(to).is_le() { (from, to) } else { (to, from) };
        self.extra_near_west += weight as i64 * (upper.half_turns - lower.half_turns);
        self.corners.entry(lower.vector.slope()).or_default().lower_ends += weight as i64;
        self.corners.entry(upper.vector.slope()).or_default().upper_ends += weight as i64;
    }

    pub(crate) fn sorted(self) -> CheckedForms {
        let mut corners = Vec::from_iter(self.corners);
        corners.sort_unstable_by(|(first, _), (second, _)| second.compare(*first));
        CheckedForms { corners, extra_near_west: self.extra_near_west }
    }
}

/// What the taut forms of a multicurve say about its lengths, once they have passed
/// [`check_taut_forms`](crate::check_taut_forms). Trees are checked against it.
#[derive(Clone, Debug)]
pub struct CheckedForms {
    /// By decreasing angle.
    corners: Vec<(Vector, Corner)>,
    extra_near_west: i64,
}

impl CheckedForms {
    /// Whether there is a segment at all, that is, a component that is not peripheral.
    pub(crate) fn has_segments(&self) -> bool {
        !self.corners.is_empty()
    }
}

/// ‖s‖ and t(s) at one vector s.
#[derive(Clone, Copy)]
pub(crate) struct ArcValues {
    pub(crate) vector: Vector,
    pub(crate) norm: u64,
    pub(crate) extra: u64,
}

impl ArcValues {
    /// The values at `vector`, where ‖s‖ = det(`gradient`, s) and t(s) = `extra`.
    fn new(vector: Vector, gradient: Vector, extra: i64) -> Self {
        let norm = gradient.x * vector.y - gradient.y * vector.x;
        Self { vector, norm: norm.unsigned_abs(), extra: extra.unsigned_abs() }
    }

    /// f(s).
    pub(crate) fn total(self) -> u64 {
        self.norm + self.extra
    }
}

/// Follows f as the angle falls from π to 0.
pub(crate) struct SlopeScan<'a> {
    /// The corners at lesser angles than the present one.
    ahead: &'a [(Vector, Corner)],
    /// Down to the next corner, ‖s‖ = det(`gradient`, s).
    gradient: Vector,
    /// The value of t strictly between the present angle and the next corner.
    extra: i64,
    here: ArcValues,
}

impl<'a> SlopeScan<'a> {
    /// Starts at (−1,0).
    pub(crate) fn new(forms: &'a CheckedForms) -> Self {
        let (ahead, extra) = (&forms.corners[..], forms.extra_near_west);
        let add =
            |sum: Vector, (slope, corner): &(Vector, Corner)| sum.plus(corner.segments, *slope);
        let gradient = ahead.iter().fold(Vector::default(), add);
        // The arc of (−1,0) is that of (1,0), so the last corner may be here too.
        let at_corner = match ahead.last() {
            Some((Vector::EAST, corner)) => corner.lower_ends - corner.one_sided_segments,
            _ => 0,
        };
        let here = ArcValues::new(Vector::WEST, gradient, extra + at_corner);
        Self { ahead, gradient, extra, here }
    }

    pub(crate) fn here(&self) -> ArcValues {
        self.here
    }

    /// t just below the present angle.
    pub(crate) fn extra_ahead(&self) -> u64 {
        self.extra.unsigned_abs()
    }

    /// Whether no slope of the curve lies strictly between the present angle and that of `vector`.
    pub(crate) fn is_clear_to(&self, vector: Vector) -> bool {
        self.ahead.first().is_none_or(|(slope, _)| slope.compare(vector).is_le())
    }

    /// Moves on to a vector to which the way is clear.
    pub(crate) fn advance_to(&mut self, vector: Vector) {
        let mut extra_here = self.extra;
        if let [(slope, corner), rest @ ..] = self.ahead
            && *slope == vector
        {
            extra_here += corner.upper_ends - corner.one_sided_segments;
            self.extra += corner.upper_ends - corner.lower_ends;
            self.gradient = self.gradient.plus(-2 * corner.segments, vector);
            self.ahead = rest;
        }
        self.here = ArcValues::new(vector, self.gradient, extra_here);
    }
}
