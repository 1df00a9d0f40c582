//! f(s) = ‖s‖ + t(s), the number of times that a curve crosses the arc of slope s. For segments vᵢ
//! with unwrapped angles θᵢ, the *norm* and the *extra* crossings are
//!
//! ```text
//! ‖s‖  = Σ |det(s, vᵢ)|
//! t(s) = Σ #{lifts of ±s in the sweep from θᵢ to θᵢ₊₁, ends included}
//!        − #{segments parallel to s that pass both their punctures on the same side}
//! ```
//!
//! and each loop round the puncture adds 2 to t. Between neighbouring slopes of the curve the
//! first is linear and the second constant, so running sums over the sorted slopes give both.
//! That f counts the crossings, and so the letters of every image, is Theorem 2 of `docs/proofs.md`.

use std::ops::Range;

use crate::slope_counts::{SlopeCounts, SlopeTable};
use crate::vector::Vector;
use crate::{Multicurve, Slope};

/// The crossing function of a multicurve.
#[derive(Clone, Debug)]
pub struct Crossings {
    /// One for each distinct slope, by increasing angle.
    by_slope: Vec<SlopeCounts>,
    /// One for each slope, and one for what lies above the last.
    pieces: Vec<LinearPiece>,
}

/// The function on one of the curve's slopes, and on the open interval of slopes just below it.
#[derive(Clone, Copy, Debug)]
struct LinearPiece {
    /// The sum of the segments, each directed to the left of the interval. No determinant changes
    /// sign there, so ‖s‖ = det(s, `gradient`). Its entries are at most the number of letters.
    gradient: Vector,
    extra_below: i64,
    extra_on_slope: i64,
}

impl LinearPiece {
    #[inline]
    fn extra(&self, is_on_slope: bool) -> u64 {
        if is_on_slope { self.extra_on_slope } else { self.extra_below }.unsigned_abs()
    }
}

impl Crossings {
    /// The crossing function of a multicurve. Linear time, but for sorting the distinct slopes, of
    /// which there are O(ℓ^⅔).
    pub fn of(curve: &Multicurve) -> Self {
        let SlopeTable { list: mut by_slope, half_turns_met, .. } = SlopeTable::of(curve);
        by_slope.sort_unstable_by(|first, second| first.slope.compare_angle(second.slope));
        let pieces = running_sums(&by_slope, half_turns_met);
        Self { by_slope, pieces }
    }

    /// The distinct slopes of the taut form by increasing angle, each with its number of segments.
    pub fn slopes(&self) -> impl Iterator<Item = (Slope, u64)> {
        self.by_slope.iter().filter_map(|counts| {
            let slope = Slope::new(counts.slope.x.into(), counts.slope.y.into())?;
            Some((slope, counts.segments.unsigned_abs().into()))
        })
    }

    /// How many distinct slopes there are.
    pub fn slope_count(&self) -> usize {
        self.by_slope.len()
    }

    /// The crossings with the arc in the direction of a vector, which should be primitive and have
    /// no entry `i32::MIN`. Logarithmic in the number of slopes.
    ///
    /// [`at_slope`](Self::at_slope) takes any [`Slope`], however large its entries.
    #[inline]
    pub fn at(&self, vector: (i32, i32)) -> ArcCrossings {
        let arc = Vector::new(vector.0.max(-i32::MAX), vector.1.max(-i32::MAX)).upper();
        let below = self.by_slope.partition_point(|counts| counts.slope.compare_angle(arc).is_lt());
        let is_on_slope = self.by_slope.get(below).is_some_and(|counts| counts.slope == arc);
        let piece = &self.pieces[below];
        ArcCrossings {
            norm: arc.det(piece.gradient).unsigned_abs(),
            extra: piece.extra(is_on_slope),
            below: below as u32,
            through: below as u32 + u32::from(is_on_slope),
        }
    }

    /// The crossings with the arc of any slope. Logarithmic in the number of the curve's slopes.
    pub fn at_slope(&self, slope: Slope) -> SlopeCrossings {
        let (x, y) = slope.vector();
        let det_with =
            |v: Vector| i128::from(x) * i128::from(v.y) - i128::from(y) * i128::from(v.x);
        let below = self.by_slope.partition_point(|counts| det_with(counts.slope) < 0);
        let is_on_slope =
            self.by_slope.get(below).is_some_and(|counts| det_with(counts.slope) == 0);
        let piece = &self.pieces[below];
        SlopeCrossings {
            norm: det_with(piece.gradient).unsigned_abs(),
            extra: piece.extra(is_on_slope).into(),
        }
    }
}

/// Follows ‖·‖ and t as the angle of s rises from 0 to π, past each of the sorted slopes.
fn running_sums(by_slope: &[SlopeCounts], half_turns_met: i64) -> Vec<LinearPiece> {
    let sum_of_segments = |counts: &SlopeCounts| {
        Vector::new(counts.slope.x * counts.segments, counts.slope.y * counts.segments)
    };
    let mut gradient = by_slope.iter().fold(Vector::default(), |sum, t| sum + sum_of_segments(t));
    // Below all slopes, a sweep holds a lift of s in each half turn that it meets but the first.
    let sweeps: i64 = by_slope.iter().map(|counts| i64::from(counts.sweeps_starting)).sum();
    let mut extra = half_turns_met - sweeps;

    let mut pieces = Vec::with_capacity(by_slope.len() + 1);
    for counts in by_slope {
        let extra_on_slope = extra + i64::from(counts.sweeps_starting - counts.one_sided);
        pieces.push(LinearPiece { gradient, extra_below: extra, extra_on_slope });
        extra += i64::from(counts.sweeps_starting - counts.sweeps_ending);
        // These segments now lie to the right of s, so they change direction in the sum.
        gradient = gradient - sum_of_segments(counts) - sum_of_segments(counts);
    }
    pieces.push(LinearPiece { gradient, extra_below: extra, extra_on_slope: extra });
    pieces
}

/// How a curve crosses one arc from the puncture to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArcCrossings {
    norm: u64,
    extra: u64,
    /// How many slopes of the curve have a lesser angle than the arc.
    below: u32,
    /// How many have no greater an angle.
    through: u32,
}

impl ArcCrossings {
    /// ‖s‖: the crossings that straight segments would have.
    pub fn norm(self) -> u64 {
        self.norm
    }

    /// t(s): the crossings that turning round the puncture adds.
    pub fn extra(self) -> u64 {
        self.extra
    }

    /// f(s): all the crossings. It counts the `b`-letters for (1,0) and the `a`-letters for (0,1).
    pub fn total(self) -> u64 {
        self.norm + self.extra
    }

    /// Where the arc's slope stands among [`Crossings::slopes`]: an empty range if it is not one.
    pub fn place(self) -> Range<usize> {
        self.below as usize..self.through as usize
    }
}

/// How a curve crosses the arc of a [`Slope`]. Every number in it is below 2⁸⁸.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SlopeCrossings {
    norm: u128,
    extra: u128,
}

impl SlopeCrossings {
    /// ‖s‖: the crossings that straight segments would have.
    pub fn norm(self) -> u128 {
        self.norm
    }

    /// t(s): the crossings that turning round the puncture adds.
    pub fn extra(self) -> u128 {
        self.extra
    }

    /// f(s): all the crossings.
    pub fn total(self) -> u128 {
        self.norm + self.extra
    }
}
