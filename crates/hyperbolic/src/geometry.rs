//! A reduced surface in intervals: its two roots, and its boundary.
//!
//! Half a turn round a hole of length 4β has half-length β. A half-length s along the boundary is
//! held as its *stretch* (eˢ − 1)/sinh β. That needs only arithmetic and square roots, loses no
//! digits whether the hole is small or large, and tends to s/β as the hole closes. So a cusp is the
//! case sinh β = 0, where a stretch is a length along the horocycle of length 2.

use monitor::cost;

use crate::exact::{Quotient, ReducedSurface, Surd};
use crate::interval::{Fast, Interval};
use crate::marking::{Fork, Marking, SimpleTrace};
use crate::path::RootMarking;

/// The most logarithms that making a [`Geometry`] takes. Each comes with some arithmetic on the exact
/// traces.
pub(crate) const GEOMETRY_LOGARITHMS: u64 = 6;

/// The steps for making a [`Geometry`], if one logarithm at its precision takes `logarithm_cost`.
pub(crate) fn geometry_cost(surface: &ReducedSurface, logarithm_cost: u64) -> u64 {
    GEOMETRY_LOGARITHMS * (logarithm_cost + cost::integer_product(surface.bits(), surface.bits()))
}

/// A reduced surface at one precision.
pub(crate) struct Geometry<R> {
    roots: [Marking<R>; 2],
    pub(crate) boundary: Boundary<R>,
}

impl<R: Interval> Geometry<R> {
    pub(crate) fn new(surface: &ReducedSurface, precision: R::Precision) -> Self {
        let [x, y, z] = &surface.traces;
        let [of_a, of_b, of_ab] = [x, y, z].map(|trace| simple_trace::<R>(trace, precision));
        // One trace over the other two is its square over xyz.
        let over_others =
            |one: &Surd| R::enclosing(&one.square().over(&surface.product), precision);
        let share = over_others(z);
        let fork = Fork {
            log_share: of_ab.log.minus(&of_a.log).minus(&of_b.log),
            z: of_ab,
            corners: [y, x].map(over_others),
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

fn simple_trace<R: Interval>(trace: &Surd, precision: R::Precision) -> SimpleTrace<R> {
    if trace.is_rational() {
        let inverse = R::enclosing(&Quotient::whole(1).over(&trace.coefficient), precision);
        return SimpleTrace { log: R::ln_of(&trace.coefficient, precision), inverse };
    }
    let square = trace.square();
    let root = R::enclosing(&square, precision).sqrt();
    SimpleTrace { log: R::ln_of(&square, precision).halved(), inverse: root.whole(1).over(&root) }
}

/// The t ≥ 0 with a given sinh²t. It uses eᵗ = cosh t·(1 + tanh t), which serves even where cosh t
/// overflows.
fn arsinh_of_root<R: Interval>(sinh_squared: &Quotient, precision: R::Precision) -> R {
    let cosh_squared = sinh_squared.plus_one();
    let tanh = R::enclosing(&sinh_squared.over(&cosh_squared), precision).sqrt();
    R::ln_of(&cosh_squared, precision).halved().plus(&tanh.plus_one().ln())
}

/// Half the width w of the collar of a simple geodesic of trace λ: sinh²w = (D + 4)/(λ² − 4). A curve
/// has at least the length 2w for each time that it crosses the geodesic.
pub(crate) fn half_collar(surface: &ReducedSurface, trace: &Surd) -> Fast {
    let four = &Quotient::whole(4);
    arsinh_of_root(&surface.hole_size.plus(four).over(&trace.square().minus(four)), ())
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

/// A passage along the boundary of half-length s, with a large factor eᵗ kept apart.
pub(crate) struct Sweep<R> {
    /// e⁻ᵗ sinh s / sinh β.
    pub(crate) sinh_ratio: R,
    /// e⁻ᵗ cosh s.
    pub(crate) cosh: R,
    /// t and e⁻ᵗ, unless t is 0.
    pub(crate) kept_apart: Option<(R, R)>,
}

impl<R: Interval> Sweep<R> {
    /// log(sinh s / sinh β).
    pub(crate) fn log_sinh_ratio(&self) -> R {
        let logarithm = self.sinh_ratio.ln();
        self.kept_apart.iter().fold(logarithm, |sum, (t, _)| sum.plus(t))
    }
}

impl<R: Interval> Boundary<R> {
    /// From D = 4 sinh²β.
    fn new(hole_size: &Quotient, precision: R::Precision) -> Self {
        let sinh_squared = hole_size.over(&Quotient::whole(4));
        let root_of = |number: &Quotient| R::enclosing(number, precision).sqrt();
        let sinh_beta = root_of(&sinh_squared);
        if hole_size.numerator.is_zero() {
            let [zero, one] = [0, 1].map(|number| sinh_beta.whole(number));
            let (beta, cosh_beta) = (zero.clone(), one.clone());
            return Self { is_cusp: true, beta, sinh_beta: zero, cosh_beta, half_turn: one };
        }
        let (beta, cosh_beta) =
            (arsinh_of_root(&sinh_squared, precision), root_of(&sinh_squared.plus_one()));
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

    /// The passage of one or more half turns, from the foot `behind` to the foot `ahead`.
    ///
    /// Round a hole sinh s soon overflows. So only two half turns are added to the feet, which gives
    /// s₀, and the other k are kept apart as t = kβ. With q = e^−β,
    ///
    /// ```text
    /// e⁻ᵗ sinh s / sinh β = sinh s₀ / sinh β + e^−s₀ (q + q³ + … + q²ᵏ⁻¹)
    /// ```
    pub(crate) fn sweep(&self, half_turns: u64, behind: &R, ahead: &R) -> Sweep<R> {
        let one = self.beta.whole(1);
        if self.is_cusp {
            let sinh_ratio = one.whole(half_turns).plus(ahead).minus(behind);
            return Sweep { sinh_ratio, cosh: one, kept_apart: None };
        }
        let mut reach = self.sum(&self.half_turn, ahead);
        if half_turns > 1 {
            reach = self.sum(&self.half_turn, &reach);
        }
        let stretch = reach.minus(behind).over(&self.exponential(behind));
        let rising = self.exponential(&stretch);
        let falling = one.over(&rising);
        let sinh_ratio = stretch.times(&falling.plus_one()).halved();
        if half_turns <= 2 {
            return Sweep { sinh_ratio, cosh: rising.plus(&falling).halved(), kept_apart: None };
        }
        let (series, decay) = self.odd_powers(half_turns - 2);
        Sweep {
            sinh_ratio: sinh_ratio.plus(&falling.times(&series)),
            cosh: rising.plus(&falling.times(&decay.squared())).halved(),
            kept_apart: Some((self.beta.times_whole(half_turns - 2), decay)),
        }
    }

    /// q + q³ + … + q²ᵏ⁻¹ and qᵏ, for q = e^−β and k ≥ 1, by doubling k.
    fn odd_powers(&self, k: u64) -> (R, R) {
        let q = self.beta.whole(1).over(&self.sinh_beta.plus(&self.cosh_beta));
        (0..k.ilog2()).rev().fold((q.clone(), q.clone()), |(series, power), bit| {
            let power = power.squared();
            let series = series.times(&power.plus_one());
            if (k >> bit) & 1 == 0 {
                return (series, power);
            }
            (q.plus(&series.times(&q.squared())), power.times(&q))
        })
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
