//! Lattice points on and under the line Px + Qy = n, with x, y ≥ 1.
//!
//! W(n) counts those on the line, and T(n) those on or under it. Sorting the points by gcd(x, y)
//! gives φ\[P,Q\](n) = Σ μ(d)·W(n/d) over the divisors d of n.

use num_integer::Integer;

/// The lines of one P and Q, both from 1 to 2⁵⁰.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    /// gcd(P, Q), and P and Q divided by it.
    scale: u64,
    p: u64,
    q: u64,
    /// The inverse of `p` modulo `q`.
    inverse: u64,
}

/// The points (x + j·dx, y − j·dy) for j less than `count`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Solutions {
    pub(crate) first: (u64, u64),
    pub(crate) step: (u64, u64),
    pub(crate) count: u64,
}

impl Solutions {
    pub(crate) fn get(self, j: u64) -> (u64, u64) {
        (self.first.0 + j * self.step.0, self.first.1 - j * self.step.1)
    }
}

/// The greatest common divisor g of two numbers below 2⁶³, and the inverse of x/g modulo y/g, taken
/// from 1 to y/g.
pub(crate) fn gcd_and_inverse(x: u64, y: u64) -> (u64, u64) {
    let found = (x as i64).extended_gcd(&(y as i64));
    (found.gcd.unsigned_abs(), (found.x - 1).rem_euclid(y as i64 / found.gcd).unsigned_abs() + 1)
}

impl Lines {
    pub(crate) fn new(p: u64, q: u64) -> Self {
        let (scale, inverse) = gcd_and_inverse(p, q);
        Self { scale, p: p / scale, q: q / scale, inverse }
    }

    /// n/gcd(P, Q) and the least x on its line, if the line has a point.
    #[inline]
    fn first(self, n: u64) -> Option<(u64, u64)> {
        let m = n / self.scale;
        if m * self.scale != n || m < self.p + self.q {
            return None;
        }
        let x = match (m % self.q).checked_mul(self.inverse) {
            Some(product) => product % self.q,
            None => (u128::from(m) * u128::from(self.inverse) % u128::from(self.q)) as u64,
        };
        let x = if x == 0 { self.q } else { x };
        x.checked_mul(self.p).is_some_and(|used| used < m).then_some((m, x))
    }

    /// W(n).
    #[inline]
    pub(crate) fn on(self, n: u64) -> u64 {
        self.first(n).map_or(0, |(m, x)| (m - x * self.p - 1) / self.p.saturating_mul(self.q) + 1)
    }

    /// The points on a line, by increasing x.
    pub(crate) fn solutions(self, n: u64) -> Solutions {
        self.first(n).map_or_else(Solutions::default, |(m, x)| Solutions {
            first: (x, (m - x * self.p) / self.q),
            step: (self.q, self.p),
            count: self.on(n),
        })
    }

    /// T(n), as a floor sum, in time logarithmic in P and Q.
    pub(crate) fn under(self, n: u64) -> u128 {
        let m = n / self.scale;
        // Σ ⌊(slope·i + offset)/modulus⌋ for i below `count`: take off the whole parts, and count
        // what is left along the other axis.
        let (mut count, mut modulus, mut slope, mut offset) =
            (m / self.p, self.q, self.p, m % self.p);
        let mut total = 0;
        while count > 0 {
            let triangle = u128::from(count) * u128::from(count - 1) / 2;
            total += triangle * u128::from(slope / modulus);
            total += u128::from(count) * u128::from(offset / modulus);
            let top = slope % modulus * count + offset % modulus;
            (count, offset, modulus, slope) =
                (top / modulus, top % modulus, slope % modulus, modulus);
        }
        total
    }
}
