//! The way down from a curve to the curves of least rank in its orbit.
//!
//! The *rank* is the length, then the sum of the squares of the runs. The *neighbours* of a curve
//! are its images under L, R and their inverses. A curve with no shorter neighbour is shortest
//! (Whitehead's theorem, or Lemma 5 of `docs/proofs.md`). The second part of the rank picks the middle
//! of a *plateau*, a stretch of powers of one twist that give equal lengths. So a curve that no
//! neighbour beats has the least rank, and only neighbours tie with it, unless a twist fixes it
//! (Theorem 6 of `docs/proofs.md`).
//!
//! Each pass applies the best power of one twist, and the twists take turns. This is Euclid's
//! algorithm, and the number of passes is logarithmic in the length (Theorem 8 of `docs/proofs.md`).

use std::{cmp::Ordering, ops::RangeInclusive};

use smallvec::{SmallVec, smallvec};

use crate::unsorted::UnsortedCurve;
use crate::{Matrix, Multicurve, Twist};

/// A curve of the orbit, with the matrix that carries the starting curve to it.
pub(crate) struct OrbitPoint {
    pub(crate) curve: UnsortedCurve,
    pub(crate) matrix: Matrix,
}

/// Where the descent ends.
#[derive(Default)]
pub(crate) struct Bottom {
    /// A curve of least rank, then those of its neighbours that tie with it.
    pub(crate) positions: SmallVec<[OrbitPoint; 2]>,
    /// The twists that fix the first position.
    pub(crate) fixed_by: SmallVec<[Twist; 2]>,
}

/// A product of matrices that lead between curves within the limit on letters.
pub(crate) fn bounded_product(left: Matrix, right: Matrix) -> Matrix {
    left.times(right).expect("the entries are at most a small multiple of the squared length")
}

/// Applies powers of L and R in turn, until neither lowers the rank.
pub(crate) fn descend(curve: &Multicurve) -> Bottom {
    let mut descent = Descent {
        here: OrbitPoint { curve: UnsortedCurve::of(curve), matrix: Matrix::IDENTITY },
        emptying_powers: Vec::with_capacity(curve.len().min(USUAL_RUNS)),
    };
    let mut first = Twist::L;
    loop {
        // What is noted here counts only if neither twist lowers the rank.
        let mut bottom = Bottom::default();
        if descent.apply_best_power(first, &mut bottom) {
            first = first.other();
        } else if !descent.apply_best_power(first.other(), &mut bottom) {
            bottom.positions.insert(0, descent.here);
            return bottom;
        }
    }
}

/// The number of runs that room is made for at the start, so that a short curve allocates only once.
const USUAL_RUNS: usize = 64;

struct Descent {
    here: OrbitPoint,
    /// For each run that the twist being tried changes, the power of it that makes the run empty.
    /// It is kept here so that all passes share one allocation.
    emptying_powers: Vec<i32>,
}

impl Descent {
    /// Moves by a power of `twist` that lowers the rank, and returns whether there is one. If there
    /// is none, `bottom` learns whether the twist fixes the curve, and which neighbours tie with it.
    ///
    /// Along the powers the rank falls and then rises (Lemma 4 of `docs/proofs.md`), so at most three
    /// need be tried. The move always reaches their least length, but not always their least rank.
    fn apply_best_power(&mut self, twist: Twist, bottom: &mut Bottom) -> bool {
        self.here.curve.find_emptying_powers(twist, &mut self.emptying_powers);
        if self.emptying_powers.is_empty() {
            bottom.fixed_by.push(twist);
            return false;
        }
        match Prospect::of(&mut self.emptying_powers) {
            Prospect::Longer => false,
            Prospect::Shorter(power) => {
                self.here = self.here.twisted(twist, power);
                true
            }
            Prospect::Level(powers) => self.move_along_plateau(twist, &powers, bottom),
        }
    }

    /// Moves by the first of the `powers` that lowers the rank, and returns whether one does.
    fn move_along_plateau(&mut self, twist: Twist, powers: &[i64], bottom: &mut Bottom) -> bool {
        for &power in powers {
            let next = self.here.twisted(twist, power);
            match next.curve.rank().cmp(&self.here.curve.rank()) {
                Ordering::Less => {
                    self.here = next;
                    return true;
                }
                Ordering::Equal if power.abs() == 1 => bottom.positions.push(next),
                Ordering::Equal | Ordering::Greater => {}
            }
        }
        false
    }
}

impl OrbitPoint {
    /// The image under a power of a twist that does not make the curve longer.
    fn twisted(&self, twist: Twist, power: i64) -> Self {
        Self {
            curve: self.curve.twisted(twist, power).expect("the image is no longer"),
            matrix: bounded_product(twist.power(power), self.matrix),
        }
    }
}

/// What the powers of one twist can do to the length of a curve.
enum Prospect {
    /// Every power but 0 makes it longer.
    Longer,
    /// This power makes it shorter, and as short as any does.
    Shorter(i64),
    /// None makes it shorter. These keep the length, and may lower the second part of the rank.
    Level(SmallVec<[i64; 3]>),
}

impl Prospect {
    /// The length under the k-th power is a constant plus the sum of the distances from k to the
    /// `emptying_powers`, of which there is at least one. They are left in another order.
    fn of(emptying_powers: &mut [i32]) -> Self {
        if is_least_only_at_zero(emptying_powers) {
            return Self::Longer;
        }
        let plateau = medians(emptying_powers);
        let best = nearest_inside(&plateau, rounded_mean(emptying_powers));
        if !plateau.contains(&0) {
            return Self::Shorter(best);
        }
        let mut powers = if best.abs() > 1 { smallvec![best] } else { SmallVec::new() };
        powers.extend([1, -1].into_iter().filter(|step| plateau.contains(step)));
        Self::Level(powers)
    }
}

/// Whether 0 is the only median: fewer than half of the values lie on each side of it.
fn is_least_only_at_zero(values: &[i32]) -> bool {
    let below = values.iter().filter(|&&value| value < 0).count();
    let above = values.iter().filter(|&&value| value > 0).count();
    2 * below.max(above) < values.len()
}

/// The integers from the lower median to the upper. There the sum of the distances is least.
fn medians(values: &mut [i32]) -> RangeInclusive<i64> {
    let count = values.len();
    let (lower_half, &mut upper, _) = values.select_nth_unstable(count / 2);
    let lower = if count.is_multiple_of(2) { lower_half.iter().copied().max() } else { None };
    lower.unwrap_or(upper).into()..=upper.into()
}

/// The integer nearest to the mean. There the sum of the squares of the distances is least.
fn rounded_mean(values: &[i32]) -> i64 {
    let sum: i64 = values.iter().copied().map(i64::from).sum();
    let count = values.len() as i64;
    (2 * sum + count).div_euclid(2 * count)
}

/// The power nearest to `target` that is strictly inside the plateau, or on it if it has no inside.
///
/// Strictly inside no run is empty, so the sum of the squares of the runs is a parabola, which is
/// least at the mean. At the two ends other runs join up, and single steps decide about those.
fn nearest_inside(plateau: &RangeInclusive<i64>, target: i64) -> i64 {
    let (low, high) = (*plateau.start(), *plateau.end());
    if high - low >= 2 { target.clamp(low + 1, high - 1) } else { target.clamp(low, high) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(testkit::config())]

        #[test]
        fn the_descent_moves_a_logarithmic_number_of_times(
            short in testkit::multicurves(30),
            powers in prop::collection::vec(prop::sample::select(&[1, 1, 1, 1, 2, -1][..]), 0..14),
        ) {
            let twists = || [Twist::L, Twist::R].into_iter().cycle();
            let mut start = UnsortedCurve::of(&short);
            for (twist, power) in twists().zip(powers) {
                start = start.twisted(twist, power).unwrap();
            }
            let curve = start.sorted(crate::Orientation::Oriented);
            let allowed = (1.45 * (curve.len() as f64).log2()) as usize + 7;

            let here = OrbitPoint { curve: start, matrix: Matrix::IDENTITY };
            let mut descent = Descent { here, emptying_powers: Vec::new() };
            let passes = twists().take(2 * allowed + 4);
            let moves = passes.filter(|&twist| descent.apply_best_power(twist, &mut Bottom::default()));
            prop_assert!(moves.count() <= allowed);
            prop_assert!(descent.here.curve.rank() == descend(&short).positions[0].curve.rank());
        }
    }
}
