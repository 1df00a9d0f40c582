//! Lattice points on and under the line Px + Qy = n, with x, y ≥ 1.
//!
//! W(n) counts those on the line, and T(n) those on or under it. Sorting the points by gcd(x, y)
//! gives φ\[P,Q\](n) = Σ μ(d)·W(n/d) over the divisors d of n. Here φ\[P,Q\](n) counts the points on
//! the line with x and y coprime, and μ is the Möbius function.

use num_integer::Integer;

use super::multiply_modulo;

/// The parallel lines of one P and Q, both from 1 to 2⁵⁰.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    /// gcd(P, Q). Only its multiples n have lattice points on their line.
    gcd: u64,
    /// P and Q divided by their gcd. The line of n is px + qy = m, where m is n divided by it too.
    p: u64,
    q: u64,
    /// The inverse of `p` modulo `q`.
    p_inverse: u64,
}

/// A point of the lattice.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LatticePoint {
    pub(crate) x: u64,
    pub(crate) y: u64,
}

/// Evenly spaced points on a line, along which x rises and y falls.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PointRow {
    first: LatticePoint,
    x_rise: u64,
    y_fall: u64,
    count: u64,
}

impl PointRow {
    pub(crate) fn single(x: u64, y: u64) -> Self {
        Self { first: LatticePoint { x, y }, x_rise: 0, y_fall: 0, count: 1 }
    }

    pub(crate) fn count(self) -> u64 {
        self.count
    }

    /// The point at a place, counted from 0.
    pub(crate) fn get(self, place: u64) -> LatticePoint {
        LatticePoint {
            x: self.first.x + place * self.x_rise,
            y: self.first.y - place * self.y_fall,
        }
    }

    /// Moves each point by (1, 1).
    pub(crate) fn moved_diagonally(self) -> Self {
        Self { first: LatticePoint { x: self.first.x + 1, y: self.first.y + 1 }, ..self }
    }
}

/// The greatest common divisor g of two positive numbers below 2⁶³, and the inverse of x/g modulo
/// y/g, taken from 1 to y/g.
pub(crate) fn gcd_and_inverse(x: u64, y: u64) -> (u64, u64) {
    let [x, y] = [x, y].map(|number| i64::try_from(number).expect("the numbers are below 2⁶³"));
    let bezout = x.extended_gcd(&y);
    let inverse = (bezout.x - 1).rem_euclid(y / bezout.gcd) + 1;
    (bezout.gcd.unsigned_abs(), inverse.unsigned_abs())
}

#[cfg(test)]
thread_local! {
    /// How often this thread has found W or T, so that tests can measure work without a clock.
    pub(crate) static LINES_COUNTED: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

impl Lines {
    pub(crate) fn new(p: u64, q: u64) -> Self {
        let (gcd, p_inverse) = gcd_and_inverse(p, q);
        Self { gcd, p: p / gcd, q: q / gcd, p_inverse }
    }

    /// The least x of a point on the line of n, with the value of qy there; `None` if it has none.
    #[inline]
    fn leftmost(self, n: u64) -> Option<(u64, u64)> {
        let m = n / self.gcd;
        if m * self.gcd != n || m < self.p + self.q {
            return None;
        }
        // Solve px ≡ m modulo q, with x from 1 to q.
        let x = match multiply_modulo(m % self.q, self.p_inverse, self.q) {
            0 => self.q,
            x => x,
        };
        let px = x.checked_mul(self.p).filter(|&px| px < m)?;
        Some((x, m - px))
    }

    /// W(n).
    #[inline]
    pub(crate) fn count_on(self, n: u64) -> u64 {
        #[cfg(test)]
        LINES_COUNTED.set(LINES_COUNTED.get() + 1);
        // From each point to the next, qy falls by pq, and it must stay positive.
        self.leftmost(n).map_or(0, |(_, qy)| (qy - 1) / self.p.saturating_mul(self.q) + 1)
    }

    /// The points on the line of n, by increasing x.
    pub(crate) fn points_on(self, n: u64) -> PointRow {
        self.leftmost(n).map_or_else(PointRow::default, |(x, qy)| PointRow {
            first: LatticePoint { x, y: qy / self.q },
            x_rise: self.q,
            y_fall: self.p,
            count: self.count_on(n),
        })
    }

    /// T(n), for n below 2⁶², in time logarithmic in P and Q.
    pub(crate) fn count_under(self, n: u64) -> u128 {
        #[cfg(test)]
        LINES_COUNTED.set(LINES_COUNTED.get() + 1);
        // The column of x holds ⌊(m − px)/q⌋ points. The columns are numbered from the right.
        let m = n / self.gcd;
        FloorSum { count: m / self.p, slope: self.p, offset: m % self.p, modulus: self.q }.value()
    }
}

/// Σ ⌊(`slope`·i + `offset`)/`modulus`⌋ over i from 0 to `count` − 1.
#[derive(Clone, Copy)]
struct FloorSum {
    count: u64,
    slope: u64,
    offset: u64,
    modulus: u64,
}

impl FloorSum {
    /// Each round exchanges the slope and the modulus, as in Euclid's algorithm.
    #[inline]
    fn value(mut self) -> u128 {
        let mut total = 0;
        while self.count > 0 {
            total += self.whole_parts();
            self = self.transposed_remainder();
        }
        total
    }

    /// What the multiples of the modulus in the slope and the offset contribute.
    #[inline]
    fn whole_parts(self) -> u128 {
        let sum_of_indices = u128::from(self.count) * u128::from(self.count - 1) / 2;
        sum_of_indices * u128::from(self.slope / self.modulus)
            + u128::from(self.count) * u128::from(self.offset / self.modulus)
    }

    /// The rest of the sum counts the lattice points under a line, column by column. This is the
    /// sum that counts the same points row by row.
    #[inline]
    fn transposed_remainder(self) -> Self {
        let slope = self.slope % self.modulus;
        let top = slope * self.count + self.offset % self.modulus;
        Self {
            count: top / self.modulus,
            slope: self.modulus,
            offset: top % self.modulus,
            modulus: slope,
        }
    }
}
