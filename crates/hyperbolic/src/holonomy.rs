//! The product of the factors F of [`form`](crate::form), with entries that stay small however long
//! the word is.
//!
//! Put Λ = eᵈ sinh β and S = sinh |s| / sinh β, and let σ be the sign of s. Conjugated by
//! diag(1, sinh β), a factor is ΛS · [[σ, −c/Λ²], [c, −σ sinh²β/Λ²]] with c = cosh s / S, and that
//! has a limit at a cusp. There Λ is the trace λ of the simple curve that has the arc's slope.
//!
//! The product is held as p · [[1, u], [w, wu + r]], where r = 1/p² since its determinant is 1. With
//! t = 1 − σcw/Λ², which is positive, one more factor gives
//!
//! ```text
//! |p| ↦ |p|·ΛSt      w ↦ σ(sinh²β/c + 1/(S²ct))      u ↦ u − σcr/(Λ²t)
//! ```
//!
//! The map of w contracts, so errors fade. In a product of matrices they would grow exponentially.

use stability::taut::Side;

use crate::geometry::{Boundary, Sweep};
use crate::interval::Interval;
use crate::marking::SimpleTrace;

pub(crate) struct Holonomy<'a, R> {
    boundary: &'a Boundary<R>,
    /// |p| is e^`log_p` times `rest_of_p`, so that several factors share one logarithm.
    log_p: R,
    rest_of_p: R,
    w: R,
    u: R,
    r: R,
}

impl<'a, R: Interval> Holonomy<'a, R> {
    pub(crate) fn identity(boundary: &'a Boundary<R>) -> Self {
        let [zero, one] = [0, 1].map(|number| boundary.beta.whole(number));
        Self {
            boundary,
            log_p: zero.clone(),
            rest_of_p: one.clone(),
            w: zero.clone(),
            u: zero,
            r: one,
        }
    }

    /// Multiplies on the left by the factor of an arc and the passage after it. The arc has the slope
    /// of the simple curve with this trace.
    #[inline]
    pub(crate) fn append(&mut self, trace: &SimpleTrace<R>, sweep: &Sweep<R>, side: Side) {
        /// Within this factor of 1, `rest_of_p` can take one more factor without overflow.
        const MODERATE: f64 = 1e9;
        let signed = |size: R| if side == Side::Left { size } else { size.negated() };
        // Since λ = 2 sinh β sinh d, the ratio Λ/λ is (1 + coth d)/2.
        let arc_ratio = self.boundary.coth_of_arc(trace).plus_one().halved();
        let inverse_arc = trace.inverse.over(&arc_ratio);
        let c = sweep.cosh.over(&sweep.sinh_ratio);
        let signed_ratio = signed(c.times(&inverse_arc));
        let t = signed_ratio.times(&self.w.times(&inverse_arc)).complement();

        let mut inverse_s = c.whole(1).over(&sweep.sinh_ratio);
        if let Some((exponent, decay)) = &sweep.kept_apart {
            (self.log_p, inverse_s) = (self.log_p.plus(exponent), inverse_s.times(decay));
        }
        let (inverse_st, sinh_beta) = (inverse_s.over(&t), &self.boundary.sinh_beta);
        self.w = signed(sinh_beta.squared().plus(&inverse_s.times(&inverse_st)).over(&c));
        self.u = self.u.minus(&signed_ratio.times(&inverse_arc.times(&self.r).over(&t)));
        self.r = self.r.times(&inverse_arc.times(&inverse_st).squared());

        self.log_p = self.log_p.plus(&trace.log);
        self.rest_of_p = self.rest_of_p.times(&arc_ratio.times(&t).times(&sweep.sinh_ratio));
        let size = self.rest_of_p.to_fast();
        if size.high > MODERATE || size.low < 1.0 / MODERATE {
            (self.log_p, self.rest_of_p) = (self.log_p.plus(&self.rest_of_p.ln()), c.whole(1));
        }
    }

    /// The logarithm of the greater eigenvalue.
    pub(crate) fn half_length(&self) -> R {
        // The matrix after p has this trace, and the determinant r.
        let trace = self.w.times(&self.u).plus(&self.r).plus_one().abs();
        let root = trace.squared().minus(&self.r.times_whole(4)).sqrt();
        self.log_p.plus(&trace.plus(&root).halved().times(&self.rest_of_p).ln())
    }
}
