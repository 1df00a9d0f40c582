//! A reduced surface in intervals: its two roots, and its boundary.
//!
//! Half a turn round a hole of length 4β has half-length β. A half-length s along the boundary is
//! held as its *stretch* (eˢ − 1)/sinh β. That needs only arithmetic and square roots, loses no
//! digits whether the hole is small or large, and tends to s/β as the hole closes. So a cusp is the
//! case sinh β = 0, where a stretch is a length along the horocycle of length 2.

use monitor::cost;

use crate::exact::{Quotient, ReducedSurface};
use crate::interval::Interval;
use crate::marking::{Fork, Marking, SimpleTrace};
use crate::path::RootMarking;

/// The steps for making a [`Geometry`], if one logarithm at its precision takes `logarithm_cost`.
pub(crate) fn geometry_cost(surface: &ReducedSurface, logarithm_cost: u64) -> u64 {
    /// The most logarithms that it takes. Each comes with some arithmetic on the exact traces.
    const LOGARITHMS: u64 = 6;
    LOGARITHMS * (logarithm_cost + cost::integer_product(surface.bits(), surface.bits()))
}

/// A reduced surface at one precision.
pub(crate) struct Geometry<R> {
    roots: [Marking<R>; 2],
    pub(crate) boundary: Boundary<R>,
}

impl<R: Interval> Geometry<R> {
    pub(crate) fn new(surface: &ReducedSurface, precision: R::Precision) -> Self {
        let [x, y, z] = &surface.traces;
        let trace = |trace: &Quotient| SimpleTrace {
            log: R::ln_of(trace, precision),
            inverse: R::enclosing(&Quotient::whole(1).over(trace), precision),
        };
        let over_others =
            |one: &Quotient, second, third| R::enclosing(&one.over(second).over(third), precision);
        let (of_a, of_b, of_ab, share) = (trace(x), trace(y), trace(z), over_others(z, x, y));
        let fork = Fork {
            log_share: of_ab.log.minus(&of_a.log).minus(&of_b.log),
            z: of_ab,
            corners: [over_others(y, x, z), over_others(x, y, z)],
        };
        // The turned root has xy − z in the place of z, so its corner is z/xy.
        let reduced = Marking::new(of_a.clone(), of_b.clone(), share.complement()).with_fork(fork);
        let roots = [reduced, Marking::new(of_b, of_a, share)];
        Self { roots, boundary: Boundary::new(&surface.hole_size, precision) }
    }

    pub(crate) fn root(&self, root: RootMarking) -> &Marking<R> {
        &self.roots[root as usize]
    }
}

/// The cusp or the hole.
pub(crate) struct Boundary<R> {
    pub(crate) is_cusp: bool,
    pub(crate) beta: R,
    pub(crate) sinh_beta: R,
    pub(crate) cosh_beta: R,
    /// The stretch of half a turn.
    half_turn: R,
}

impl<R: Interval> Boundary<R> {
    /// From D = 4 sinh²β.
    fn new(hole_size: &Quotient, precision: R::Precision) -> Self {
        let sinh_squared = hole_size.over(&Quotient::whole(4));
        let cosh_squared = sinh_squared.plus_one();
        let root_of = |number: &Quotient| R::enclosing(number, precision).sqrt();
        let (sinh_beta, cosh_beta) = (root_of(&sinh_squared), root_of(&cosh_squared));
        if hole_size.numerator.is_zero() {
            let [zero, one] = [0, 1].map(|number| sinh_beta.whole(number));
            let (beta, cosh_beta) = (zero.clone(), one.clone());
            return Self { is_cusp: true, beta, sinh_beta: zero, cosh_beta, half_turn: one };
        }
        // This is e^β = cosh β·(1 + tanh β), which serves even where cosh β overflows.
        let tanh_beta = root_of(&sinh_squared.over(&cosh_squared));
        let beta = R::ln_of(&cosh_squared, precision).halved().plus(&tanh_beta.plus_one().ln());
        let half_turn = sinh_beta.over(&cosh_beta.plus_one()).plus_one();
        Self { is_cusp: false, beta, sinh_beta, cosh_beta, half_turn }
    }

    /// Half the total length of `loops` loops round the boundary.
    pub(crate) fn half_length_of_loops(&self, loops: u64) -> R {
        self.beta.times_whole(2 * loops)
    }

    /// eˢ, from the stretch of s.
    fn exponential(&self, stretch: &R) -> R {
        self.sinh_beta.times(stretch).plus_one()
    }

    /// The stretch of s + t, from those of s and t.
    pub(crate) fn sum(&self, s: &R, t: &R) -> R {
        if self.is_cusp { s.plus(t) } else { s.plus(&t.times(&self.exponential(s))) }
    }

    /// The stretch of s − t.
    pub(crate) fn difference(&self, s: &R, t: &R) -> R {
        if self.is_cusp { s.minus(t) } else { s.minus(t).over(&self.exponential(t)) }
    }

    /// The stretch of one or more half turns.
    pub(crate) fn half_turns(&self, count: u64) -> R {
        (0..count.ilog2()).rev().fold(self.half_turn.clone(), |stretch, bit| {
            let doubled = self.sum(&stretch, &stretch);
            if (count >> bit) & 1 == 1 { self.sum(&doubled, &self.half_turn) } else { doubled }
        })
    }

    /// sinh s / sinh β, from the stretch of s.
    pub(crate) fn sinh_ratio(&self, stretch: &R) -> R {
        if self.is_cusp {
            return stretch.clone();
        }
        stretch.plus(&stretch.over(&self.exponential(stretch))).halved()
    }

    /// cosh s, from the stretch of s.
    pub(crate) fn cosh(&self, stretch: &R) -> R {
        if self.is_cusp {
            return stretch.whole(1);
        }
        let exponential = self.exponential(stretch);
        exponential.plus(&stretch.whole(1).over(&exponential)).halved()
    }

    /// √(1 + D/λ²), for the trace λ of a simple curve. It is coth d, if the arc of the same slope
    /// has length 2d.
    pub(crate) fn coth_of_arc(&self, trace: &SimpleTrace<R>) -> R {
        if self.is_cusp {
            return trace.inverse.whole(1);
        }
        self.sinh_beta.times(&trace.inverse).doubled().squared().plus_one().sqrt()
    }

    /// The stretch of the corner between the arcs of Ga and Gb. By the formulas for a right-angled
    /// hexagon, its half-length s has sinh 2s = δ·sinh 2β/(coth d_a · coth d_b).
    pub(crate) fn corner(&self, marking: &Marking<R>) -> R {
        if self.is_cusp {
            return marking.corner.clone();
        }
        let arcs = self.coth_of_arc(&marking.x).times(&self.coth_of_arc(&marking.y));
        let over_sinh_beta = marking.corner.times(&self.cosh_beta).doubled().over(&arcs);
        let sinh = over_sinh_beta.times(&self.sinh_beta);
        let cosh = sinh.squared().plus_one().sqrt();
        // First the stretch of 2s, then that of s, by e²ˢ − 1 = (eˢ − 1)(eˢ + 1).
        let of_double = over_sinh_beta.times(&sinh.over(&cosh.plus_one()).plus_one());
        of_double.over(&sinh.plus(&cosh).sqrt().plus_one())
    }
}
