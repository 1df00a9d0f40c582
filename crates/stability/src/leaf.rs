//! The lengths in a stable subtree.
//!
//! Its nodes correspond to the coprime pairs x, y ≥ 1, and the node (x, y) has length
//! Px + Qy + 4K. The exceptions are the root (1, 1) and the two boundary rays, where fewer letters
//! may cancel (Lemma 3.1 of the paper): (n + 1, 1) is Lⁿ, and (1, n + 1) is Rⁿ.

use crate::{Resolution, Twist};

/// A maximal stable subtree. Every number in it is below 2⁵⁰.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Leaf {
    pub(crate) p: u64,
    pub(crate) q: u64,
    pub(crate) shift: u64,
    /// What stands in for `shift` on the rays of L and of R.
    pub(crate) ray_shifts: [u64; 2],
}

impl Leaf {
    /// P: the `b`-letters of the stable word, outside its commutators. It is 0 if L fixes the curve.
    pub fn p(self) -> u64 {
        self.p
    }

    /// Q: the `a`-letters of the stable word, outside its commutators. It is 0 if R fixes the curve.
    pub fn q(self) -> u64 {
        self.q
    }

    /// 4K, which is 4E − 2c_int.
    pub fn shift(self) -> u64 {
        self.shift
    }

    /// 4E − 2c_L or 4E − 2c_R: what stands in for 4K on the ray of a twist.
    pub fn ray_shift(self, twist: Twist) -> u64 {
        self.ray_shifts[twist as usize]
    }

    /// The word length at the root.
    pub fn length(self) -> u64 {
        self.p + self.q + self.ray_shifts[0] + self.ray_shifts[1] - self.shift
    }

    /// The boundary ray of a twist has the lengths `start + j·step` for j ≥ 0, where the interior's
    /// rule would give `expected + j·step`. Returns `(start, expected, step)`.
    pub fn ray(self, twist: Twist) -> (u64, u64, u64) {
        let step = if twist == Twist::L { self.p } else { self.q };
        let first = self.p + self.q + step;
        (first + self.ray_shift(twist), first + self.shift, step)
    }

    /// If a twist fixes the root's curve, the subtree below the other twist, which holds each of
    /// the other curves once. Otherwise this subtree.
    pub fn past_fixing_twist(self) -> Self {
        let (p, [left, right]) = (self.p + self.q, self.ray_shifts);
        match (self.p, self.q) {
            (1.., 0) => Self { p, q: p, ray_shifts: [left, self.shift], ..self },
            (0, 1..) => Self { p, q: p, ray_shifts: [self.shift, right], ..self },
            _ => self,
        }
    }

    /// The full resolution that keeps the length on the interior, at the root (Corollary 4.4).
    pub fn predominant(self) -> Resolution {
        Resolution { a: self.q as i64, b: self.p as i64, loops: self.shift / 4 }
    }

    /// The full resolution that keeps the length on the boundary ray of a twist. It is given at the
    /// root, where it may be shorter than the curve.
    pub fn predominant_on_ray(self, twist: Twist) -> Resolution {
        // The twist's own arc is crossed equally often all along the ray. What the loops do not
        // account for, the other generator must.
        let loops = (self.ray_shift(twist) - self.shift / 2) / 2;
        let surplus = self.shift as i64 - self.ray_shift(twist) as i64;
        let Resolution { a, b, .. } = self.predominant();
        match twist {
            Twist::L => Resolution { a: a + surplus, b, loops },
            Twist::R => Resolution { a, b: b + surplus, loops },
        }
    }
}
