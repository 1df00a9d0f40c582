//! The way down from a curve to the curves of least rank in its orbit.
//!
//! The rank is the length, then the sum of the squares of the runs. By Whitehead's theorem a curve
//! that no twist shortens is shortest. The second component picks the middle of a plateau of equal
//! lengths, so that only the neighbours under L, R and their inverses can tie with the result.

use smallvec::SmallVec;

use crate::draft::Draft;
use crate::{Matrix, Multicurve, Twist};

/// A curve of the orbit, with the matrix that leads to it.
#[derive(Clone)]
pub(crate) struct Position {
    pub(crate) draft: Draft,
    pub(crate) matrix: Matrix,
}

pub(crate) struct Bottom {
    /// A curve of least rank, then those of its neighbours that tie with it.
    pub(crate) positions: SmallVec<[Position; 2]>,
    /// The twists that fix the first position.
    pub(crate) fixed_by: SmallVec<[Twist; 2]>,
}

/// A product of matrices that lead between curves within the limit on letters.
pub(crate) fn bounded_product(left: Matrix, right: Matrix) -> Matrix {
    left.times(right).expect("the entries are at most a small multiple of the squared length")
}

/// Each pass takes the best power of one twist. This is Euclid's algorithm: the words shrink
/// geometrically, so the whole descent is linear.
pub(crate) fn descend(curve: &Multicurve) -> Bottom {
    let mut here = Position { draft: Draft::of(curve), matrix: Matrix::IDENTITY };
    let (mut zeros, mut order) = (Vec::with_capacity(curve.len().min(64)), [Twist::L, Twist::R]);
    'descent: loop {
        let mut bottom = Bottom { positions: SmallVec::new(), fixed_by: SmallVec::new() };
        for twist in order {
            here.draft.zeros(twist, &mut zeros);
            if zeros.is_empty() {
                bottom.fixed_by.push(twist);
                continue;
            }
            let (shortens, powers) = promising_powers(&mut zeros);
            for power in powers {
                let next = Position {
                    draft: here.draft.twisted(twist, power).expect("the image is no longer"),
                    matrix: bounded_product(twist.power(power), here.matrix),
                };
                let ranks = (!shortens).then(|| next.draft.rank().cmp(&here.draft.rank()));
                if ranks.is_none_or(|order| order.is_lt()) {
                    here = next;
                    order = [if twist == Twist::L { Twist::R } else { Twist::L }, twist];
                    continue 'descent;
                }
                if ranks.is_some_and(|order| order.is_eq()) && power.abs() == 1 {
                    bottom.positions.push(next);
                }
            }
        }
        bottom.positions.insert(0, here);
        return bottom;
    }
}

/// The powers worth trying, all of least length, and whether that is less than the present one.
fn promising_powers(zeros: &mut [i32]) -> (bool, SmallVec<[i64; 3]>) {
    let n = zeros.len();
    let (below, above) = zeros.iter().fold((0, 0), |(below, above), &zero| {
        (below + usize::from(zero < 0), above + usize::from(zero > 0))
    });
    if 2 * below.max(above) < n {
        return (false, SmallVec::new());
    }
    // The length is least between the two medians.
    let (lower, &mut high, _) = zeros.select_nth_unstable(n / 2);
    let low = if n.is_multiple_of(2) { lower.iter().copied().max().unwrap_or(high) } else { high };
    let plateau = i64::from(low)..=i64::from(high);
    // Strictly inside the plateau no run is empty, so the sum of squares is a parabola, least at
    // the mean. At the two ends other runs join up; single steps decide about those.
    let margin = i64::from(high - low >= 2);
    let sum: i64 = zeros.iter().copied().map(i64::from).sum();
    let mean = (2 * sum + n as i64).div_euclid(2 * n as i64);
    let best = mean.clamp(plateau.start() + margin, plateau.end() - margin);
    if !plateau.contains(&0) {
        return (true, SmallVec::from_slice(&[best]));
    }
    let jump = (best.abs() > 1).then_some(best);
    (false, jump.into_iter().chain([1, -1]).filter(|power| plateau.contains(power)).collect())
}
