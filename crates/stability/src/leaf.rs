//! The lengths in a stable subtree.
//!
//! Its nodes correspond to the coprime pairs x, y ≥ 1, and the node (x, y) has length
//! Px + Qy + 4K. The exceptions are the root (1, 1) and the two boundary rays, where fewer letters
//! may cancel (Lemma 3.1 of the paper): (n + 1, 1) is Lⁿ, and (1, n + 1) is Rⁿ.
//!
//! E is the number of commutators in the stable word. The numbers of pairs of letters that cancel are
//! c_int at each node of the interior, and c_L and c_R at each node of the two boundary rays.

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
        self.p + self.q + self.ray_shift(Twist::L) + self.ray_shift(Twist::R) - self.shift
    }

    /// The lengths of the nodes that the powers of one twist reach from the root.
    pub fn boundary_ray(self, twist: Twist) -> BoundaryRay {
        let step = match twist {
            Twist::L => self.p,
            Twist::R => self.q,
        };
        let unshifted = self.p + self.q + step;
        BoundaryRay {
            start: unshifted + self.ray_shift(twist),
            interior_start: unshifted + self.shift,
            step,
        }
    }

    /// The [`boundary_ray`](Self::boundary_ray) as `(start, interior_start, step)`.
    pub fn ray(self, twist: Twist) -> (u64, u64, u64) {
        let ray = self.boundary_ray(twist);
        (ray.start, ray.interior_start, ray.step)
    }

    /// If a twist fixes the root's curve, the subtree below the other twist, which holds each of
    /// the other curves once. Otherwise this subtree.
    pub fn past_fixing_twist(self) -> Self {
        // The child keeps one boundary ray of this subtree. Its other ray lies in the interior.
        let [left, right] = self.ray_shifts;
        let ray_shifts = match (self.p, self.q) {
            (1.., 0) => [left, self.shift],
            (0, 1..) => [self.shift, right],
            _ => return self,
        };
        let letters = self.p + self.q;
        Self { p: letters, q: letters, shift: self.shift, ray_shifts }
    }

    /// The full resolution that keeps the length on the interior, at the root (Corollary 4.4).
    pub fn predominant(self) -> Resolution {
        Resolution { a: self.q as i64, b: self.p as i64, loops: self.shift / 4 }
    }

    /// The full resolution that keeps the length on the boundary ray of a twist. It is given at the
    /// root, where it may be shorter than the curve.
    pub fn predominant_on_ray(self, twist: Twist) -> Resolution {
        // Every node of the ray crosses the arc that the twist fixes equally often, and that number
        // decides the loops. The length that they do not account for goes to the letter that the
        // twist fixes.
        let loops = (self.ray_shift(twist) - self.shift / 2) / 2;
        let surplus = self.shift as i64 - self.ray_shift(twist) as i64;
        let Resolution { a, b, .. } = self.predominant();
        match twist {
            Twist::L => Resolution { a: a + surplus, b, loops },
            Twist::R => Resolution { a, b: b + surplus, loops },
        }
    }
}

/// The lengths along one boundary ray of a stable subtree: `start + j·step` for j ≥ 0, from the
/// root's child on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BoundaryRay {
    start: u64,
    interior_start: u64,
    step: u64,
}

impl BoundaryRay {
    /// The length of its first node.
    pub fn start(self) -> u64 {
        self.start
    }

    /// The length that the interior's rule, Px + Qy + 4K, would give its first node.
    pub fn interior_start(self) -> u64 {
        self.interior_start
    }

    /// What each twist adds: P on the ray of L, and Q on that of R.
    pub fn step(self) -> u64 {
        self.step
    }
}
