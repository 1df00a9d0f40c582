//! What the theorems of `docs/proofs.md` say of a leaf's lengths at and below one marking.
//!
//! The leaf has the class (Q, P), and a node H further down gives it the class (Q′, P′) = H(Q, P).
//! All lengths here are halved, and leave out the peripheral components. The *room* in a bound is
//! what is left of T/2 once the terms that do not depend on the marking are taken off.

use crate::form::ProductForm;
use crate::geometry::Boundary;
use crate::interval::{Fast, Interval};
use crate::judge::LengthJudge;
use crate::marking::{Fork, Marking};
use crate::path::Homology;

/// The bound for a hole holds up to η = 1/10, which is no float. This is a float a little below it.
const GREATEST_ETA: f64 = 3.0 / 32.0;

/// The bounds for one leaf.
pub(crate) struct Bounds<'a> {
    boundary: &'a Boundary<Fast>,
    /// Q and P.
    a_letters: Fast,
    b_letters: Fast,
    /// What is left of T/2 for Q′ log x + P′ log y, after the peripheral components and log C.
    pub(crate) linear_room: Fast,
    /// What is left of it in the pruning rule, which has no C if there is a hole.
    pruning_room: Fast,
    /// What is left of it in the bound by norms, which only a hole has.
    norm_room: Fast,
}

/// At and below a node, each length is log C + Q′·u + P′·v for some u and v in these intervals.
#[derive(Clone, Copy)]
pub(crate) struct LetterWeights {
    pub(crate) of_a: Fast,
    pub(crate) of_b: Fast,
}

impl LetterWeights {
    #[inline]
    pub(crate) fn are_positive(&self) -> bool {
        self.of_a.low > 0.0 && self.of_b.low > 0.0
    }
}

impl<'a> Bounds<'a> {
    pub(crate) fn new(judge: &'a LengthJudge, form: &ProductForm, class: Homology) -> Self {
        let boundary = &judge.geometry.boundary;
        let room = judge.half_bound.minus(&boundary.half_length_of_loops(form.loops));
        let less_passages = |each: &dyn Fn(u64) -> Fast| {
            form.windings().fold(room, |room, winding| {
                room.minus(&each(winding.half_turns).times_whole(winding.times))
            })
        };
        let no_foot = Fast::exactly(0.0);
        let linear_room =
            less_passages(&|m| boundary.sweep(m, &no_foot, &no_foot).log_sinh_ratio());
        // An arc has eᵈ ≤ λ(1/sinh β + 1/2), and a passage has |s| ≤ (m + 1)β.
        let per_arc = room.whole(1).over(&boundary.sinh_beta).plus(&Fast::exactly(0.5)).ln();
        Self {
            boundary,
            a_letters: room.whole(class.a),
            b_letters: room.whole(class.b),
            linear_room,
            pruning_room: if boundary.is_cusp { linear_room } else { room },
            norm_room: less_passages(&|m| boundary.beta.times_whole(m + 1).plus(&per_arc)),
        }
    }

    /// The two-sided bound: Theorem 33 of `docs/proofs.md` for a cusp, and Theorem 35 of
    /// `docs/proofs.md` for a hole.
    #[inline(always)]
    pub(crate) fn weights(&self, marking: &Marking<Fast>) -> Option<LetterWeights> {
        let corner = &marking.corner;
        let error = if self.boundary.is_cusp {
            // These hold log(1 − δ) and log(1 + 2δ) between them.
            corner.over(&corner.complement()).negated().up_to(&corner.doubled())
        } else {
            let eta = corner.times(&self.boundary.cosh_beta.squared());
            if !eta.is_surely_at_most(Fast::exactly(GREATEST_ETA)) {
                return None;
            }
            let size = eta.times_whole(5);
            size.negated().up_to(&size)
        };
        Some(LetterWeights { of_a: marking.x.log.plus(&error), of_b: marking.y.log.plus(&error) })
    }

    /// Q·u + P·v.
    #[inline(always)]
    fn weighed(&self, u: &Fast, v: &Fast) -> Fast {
        self.a_letters.times(u).plus(&self.b_letters.times(v))
    }

    /// Whether the node's own curve is within the bound, if its weights tell.
    #[inline(always)]
    pub(crate) fn is_within(&self, weights: &LetterWeights) -> Option<bool> {
        self.weighed(&weights.of_a, &weights.of_b).is_at_most(&self.linear_room)
    }

    /// Whether the node's own curve is surely within the bound, by Lemma 36 of `docs/proofs.md`.
    /// A cusp has no such bound.
    #[inline(always)]
    pub(crate) fn is_within_by_norms(&self, marking: &Marking<Fast>) -> bool {
        self.weighed(&marking.x.log, &marking.y.log).is_surely_at_most(self.norm_room)
    }

    /// The pruning rule, Theorem 34 of `docs/proofs.md`: whether C·(z/y)^Q·(z/x)^P surely exceeds
    /// e^(T/2), so that no curve at or below the node is within the bound.
    #[inline(always)]
    pub(crate) fn rules_out(&self, marking: &Marking<Fast>, fork: &Fork<Fast>) -> bool {
        let (u, v) = (marking.x.log.plus(&fork.log_share), marking.y.log.plus(&fork.log_share));
        self.weighed(&u, &v).is_surely_above(self.pruning_room)
    }
}
