//! The coprime i, j ≥ 1 with iu + jv ≤ B, for integers u, v and B of up to 120 bits.
//!
//! Let N(B) count all such points, coprime or not, and let M be the Mertens function. For any D,
//!
//! ```text
//! Σ μ(d)·N(B/d) = Σ_{d ≤ D} μ(d)·N(B/d) + Σ (M(B/w) − M(D)),
//! ```
//!
//! where the last sum is over the points whose weight w = iu + jv is at most B/(D + 1). Each N is a
//! floor sum. With D near the cube root of N(B), both sums have about D terms.

use monitor::cost;
use num_integer::Roots;
use stability::Twist;

use super::mertens::MertensTable;
use crate::Stopped;
use crate::meter::StepMeter;

/// A side of a triangle has fewer than 2 to this power points, so its area fits in 128 bits.
const SIDE_BITS: u32 = 56;

/// The most bits of a weight or a bound, so that a sum of a few of them fits in 128.
const WEIGHT_BITS: u32 = 124;

/// The points i, j ≥ 1 with i·`weights`\[0\] + j·`weights`\[1\] ≤ `bound`.
#[derive(Clone, Copy)]
pub(super) struct Triangle {
    weights: [u128; 2],
    bound: u128,
}

impl Triangle {
    /// `None` if it is past [`SIDE_BITS`] or [`WEIGHT_BITS`].
    pub(super) fn new(weights: [u128; 2], bound: u128) -> Option<Self> {
        let fits =
            |&weight: &u128| weight > bound >> SIDE_BITS && weight.max(bound) >> WEIGHT_BITS == 0;
        weights.iter().all(fits).then_some(Self { weights, bound })
    }

    /// The part on one side of the diagonal, in the coordinates of that child.
    pub(super) fn half(self, twist: Twist) -> Self {
        let [u, v] = self.weights;
        // Any weight past the bound leaves the triangle empty, so it need grow no further.
        let sum = (u + v).min(self.bound + 1);
        Self { weights: if twist == Twist::L { [u, sum] } else { [sum, v] }, ..self }
    }

    /// The greatest d for which the triangle has a point (d, d).
    pub(super) fn greatest_multiple(self) -> u64 {
        side_count(self.bound / (self.weights[0] + self.weights[1]))
    }

    /// The two weights, the lesser first.
    fn light_and_heavy(self) -> [u128; 2] {
        let [u, v] = self.weights;
        [u.min(v), u.max(v)]
    }

    /// All its points, coprime or not.
    pub(super) fn points(self) -> u128 {
        let [light, heavy] = self.light_and_heavy();
        all_points(light, heavy, self.bound)
    }

    /// Its points with i and j coprime.
    pub(super) fn primitive_points(
        self,
        mertens: &MertensTable,
        meter: &StepMeter,
    ) -> Result<u128, Stopped> {
        let last_divisor = self.best_last_divisor();
        let count = self.sum_over_small_divisors(last_divisor, mertens, meter)?
            + self.sum_over_large_divisors(last_divisor, mertens, meter)?;
        Ok(u128::try_from(count).expect("it counts points"))
    }

    /// The D at which the two sums take about the least time together. The first has D terms, and
    /// the second about area/D².
    fn best_last_divisor(self) -> u64 {
        let [u, v] = self.weights;
        let area = (self.bound / u) * (self.bound / v) / 2;
        let balance = side_count((area * 3 / u128::from(cost::WIDE_FLOOR_SUM)).cbrt());
        balance.max(1).min(self.greatest_multiple())
    }

    /// Σ μ(d)·N(B/d) over d ≤ D.
    fn sum_over_small_divisors(
        self,
        last_divisor: u64,
        mertens: &MertensTable,
        meter: &StepMeter,
    ) -> Result<i128, Stopped> {
        let [light, heavy] = self.light_and_heavy();
        let mut sum = 0;
        for divisor in 1..=last_divisor {
            let moebius = mertens.moebius(divisor);
            if moebius != 0 {
                meter.charge(cost::WIDE_FLOOR_SUM)?;
                let points = all_points(light, heavy, self.bound / u128::from(divisor));
                sum += i128::from(moebius) * points.cast_signed();
            }
        }
        Ok(sum)
    }

    /// Σ μ(d)·N(B/d) over d > D, as Σ (M(B/w) − M(D)) over the points of weight w ≤ B/(D + 1).
    fn sum_over_large_divisors(
        self,
        last_divisor: u64,
        mertens: &MertensTable,
        meter: &StepMeter,
    ) -> Result<i128, Stopped> {
        let ([light, heavy], bound) = (self.light_and_heavy(), self.bound);
        let (reach, counted) = (bound / u128::from(last_divisor + 1), mertens.at(last_divisor));
        let (mut sum, mut row_start) = (0, heavy);
        while row_start + light <= reach {
            let points = side_count((reach - row_start) / light);
            meter.charge(cost::MERTENS_LOOKUP * points)?;
            let weights = (1..=points).map(|i| row_start + u128::from(i) * light);
            let row: i64 =
                weights.map(|weight| mertens.at(divide(bound, weight).0) - counted).sum();
            sum += i128::from(row);
            row_start += heavy;
        }
        Ok(sum)
    }
}

/// A number that is at most the points on a side of a triangle.
#[inline]
fn side_count(number: u128) -> u64 {
    u64::try_from(number).expect("a side has fewer than 2⁵⁶ points")
}

/// N(`bound`), as the sum of ⌊(slope·k + offset)/modulus⌋ over the rows k, counted from the last.
///
/// Each round takes out the whole parts, and then counts what is left by columns, which exchanges
/// the slope and the modulus as in Euclid's algorithm.
#[inline]
fn all_points(light: u128, heavy: u128, bound: u128) -> u128 {
    let (mut rows, mut offset) = divide(bound, heavy);
    let (mut slope, mut modulus) = (heavy, light);
    let mut total = 0;
    while rows > 0 {
        if rows == 1 {
            // The slope does not matter, and may be huge.
            return total + u128::from(divide(offset, modulus).0);
        }
        let (whole_slope, slope_left) = divide(slope, modulus);
        let (whole_offset, offset_left) = divide(offset, modulus);
        let count = u128::from(rows);
        total += count * u128::from(rows - 1) / 2 * u128::from(whole_slope)
            + count * u128::from(whole_offset);
        (rows, offset) = divide(slope_left * count + offset_left, modulus);
        (slope, modulus) = (modulus, slope_left);
    }
    total
}

/// A quotient that is at most the points on a side of a triangle, with its remainder.
///
/// Dividing in 128 bits is slow. The leading 64 bits give a quotient that is never too high, and is
/// nearly always right.
#[inline]
fn divide(above: u128, below: u128) -> (u64, u128) {
    let dropped = u64::BITS.saturating_sub(above.leading_zeros());
    if let (Ok(top), Ok(bottom)) =
        (u64::try_from(above >> dropped), u64::try_from((below >> dropped) + 1))
    {
        let estimate = top / bottom;
        let remainder = above - u128::from(estimate) * below;
        if remainder < below {
            return (estimate, remainder);
        }
    }
    (side_count(above / below), above % below)
}

#[cfg(test)]
mod tests {
    use monitor::Unlimited;
    use num_integer::Integer;

    use super::*;

    #[test]
    fn primitive_points_are_those_that_a_search_finds() {
        let mertens = MertensTable::up_to(100_000, &Unlimited).unwrap();
        assert_eq!([10, 1000, 100_000].map(|n| mertens.at(n)), [-1, 2, -48]);
        for (u, v, bound) in [(1, 1, 300), (7, 3, 1000), (1, 90, 2000), (13, 21, 33), (13, 21, 34)]
        {
            let points =
                (1..=bound / u).flat_map(|i| (1..=(bound - i * u) / v).map(move |j| (i, j)));
            let expected = points.filter(|(i, j): &(u128, u128)| i.gcd(j) == 1).count() as u128;
            for scale in [1, (1 << 100) + 12_345] {
                let triangle = Triangle::new([u * scale, v * scale], bound * scale).unwrap();
                assert_eq!(
                    triangle.primitive_points(&mertens, &StepMeter::new(&Unlimited)),
                    Ok(expected)
                );
            }
        }
    }
}
