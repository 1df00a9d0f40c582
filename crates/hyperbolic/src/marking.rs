//! A marking (x, y, z) in intervals, in a form in which nothing cancels or overflows.
//!
//! The recurrence z′ = xz − y would widen intervals exponentially. So a trace is held by its
//! logarithm and its inverse, and z by the *corner* δ = 1 − z/xy (Lemma 32 of `docs/proofs.md`). Then
//!
//! ```text
//! L: (x, y, δ) ↦ (x, z, 1/(x²(1 − δ)))        R: (x, y, δ) ↦ (z, y, 1/(y²(1 − δ)))
//! ```

use std::sync::Arc;

use stability::Twist;

use crate::interval::Interval;
use crate::path::TwistRun;

/// The trace of a simple curve.
#[derive(Clone, Debug)]
pub(crate) struct SimpleTrace<R> {
    pub(crate) log: R,
    pub(crate) inverse: R,
}

impl<R: Interval> SimpleTrace<R> {
    /// The eigenvalue over the trace: (1 + √(1 − 4/t²))/2.
    fn eigenvalue_share(&self) -> R {
        self.inverse.doubled().squared().complement().sqrt().plus_one().halved()
    }

    /// Half the length of the geodesic, less the logarithm of the trace.
    pub(crate) fn excess_of_half_length(&self) -> R {
        self.eigenvalue_share().ln()
    }
}

/// The traces of Ga and Gb, with the corner between them.
#[derive(Clone, Debug)]
pub(crate) struct Marking<R> {
    pub(crate) x: SimpleTrace<R>,
    pub(crate) y: SimpleTrace<R>,
    pub(crate) corner: R,
    /// Only the reduced root has this. With a large hole its δ is near 1, so that 1 − δ would lose
    /// its digits. Every other marking has δ ≤ ½.
    known_fork: Option<Arc<Fork<R>>>,
}

/// What the two children of a marking are made from.
#[derive(Clone, Debug)]
pub(crate) struct Fork<R> {
    /// The trace of Gab.
    pub(crate) z: SimpleTrace<R>,
    /// log(z/xy), which is log(1 − δ).
    pub(crate) log_share: R,
    /// The corners after L and after R: y/xz and x/yz.
    pub(crate) corners: [R; 2],
}

impl<R: Interval> Marking<R> {
    #[inline]
    pub(crate) fn new(x: SimpleTrace<R>, y: SimpleTrace<R>, corner: R) -> Self {
        Self { x, y, corner, known_fork: None }
    }

    pub(crate) fn with_fork(self, fork: Fork<R>) -> Self {
        Self { known_fork: Some(Arc::new(fork)), ..self }
    }

    #[inline(always)]
    pub(crate) fn fork(&self) -> Fork<R> {
        if let Some(fork) = &self.known_fork {
            return Fork::clone(fork);
        }
        let share = self.corner.complement();
        let (log_share, inverse_share) = (share.ln(), share.whole(1).over(&share));
        let z = SimpleTrace {
            log: self.x.log.plus(&log_share).plus(&self.y.log),
            inverse: self.x.inverse.times(&self.y.inverse).times(&inverse_share),
        };
        let corner = |kept: &SimpleTrace<R>| kept.inverse.squared().times(&inverse_share);
        Fork { z, log_share, corners: [corner(&self.x), corner(&self.y)] }
    }

    #[inline]
    pub(crate) fn child(&self, fork: &Fork<R>, twist: Twist) -> Self {
        let [after_l, after_r] = &fork.corners;
        match twist {
            Twist::L => Self::new(self.x.clone(), fork.z.clone(), after_l.clone()),
            Twist::R => Self::new(fork.z.clone(), self.y.clone(), after_r.clone()),
        }
    }

    /// The marking further down a path. Each run costs at most [`RUN_LOGARITHMS`].
    pub(crate) fn after(&self, path: &[TwistRun]) -> Self {
        path.iter().fold(self.clone(), |marking, &TwistRun { twist, times }| {
            let step = |marking: Self| marking.child(&marking.fork(), twist);
            // The closed form is kept away from the root by one plain step.
            match (twist, times) {
                (_, ..=RUN_LOGARITHMS) => (0..times).fold(marking, |marking, _| step(marking)),
                (Twist::L, _) => step(marking).twisted_along_a(times - 1),
                (Twist::R, _) => step(marking).swapped().twisted_along_a(times - 1).swapped(),
            }
        })
    }

    fn swapped(self) -> Self {
        Self::new(self.y, self.x, self.corner)
    }

    /// The marking after Lⁿ, for n ≥ 1.
    ///
    /// The traces yₙ of aⁿb obey yₙ₊₁ = xyₙ − yₙ₋₁. So with μ the eigenvalue of a, they are y·μⁿ·g(n),
    /// where g(n) = A + (1 − A)·μ⁻²ⁿ and A = (z/y − 1/μ)/(μ − 1/μ). The corner is yₙ₋₁/(x·yₙ).
    fn twisted_along_a(&self, n: u64) -> Self {
        let share = self.x.eigenvalue_share();
        let inverse_mu = self.x.inverse.over(&share);
        // Both terms of A are divided by x. Since μ + 1/μ = x, the share of 1/μ is what μ leaves.
        let growing_part = share.minus(&self.corner).over(&share.minus(&share.complement()));
        let g = |power: &R| growing_part.plus(&growing_part.complement().times(&power.squared()));
        let earlier_power = inverse_mu.power(n - 1);
        let power = earlier_power.times(&inverse_mu);
        let (earlier_g, g) = (g(&earlier_power), g(&power));

        let log_mu = self.x.log.plus(&share.ln());
        let y = SimpleTrace {
            log: self.y.log.plus(&log_mu.times_whole(n)).plus(&g.ln()),
            inverse: self.y.inverse.times(&power).over(&g),
        };
        let corner = self.x.inverse.times(&inverse_mu).times(&earlier_g).over(&g);
        Self::new(self.x.clone(), y, corner)
    }
}

/// The logarithms that a run of twists costs, at most.
pub(crate) const RUN_LOGARITHMS: u64 = 3;
