//! Finding and enclosing the torus on which a filling multicurve is shortest.
//!
//! Length is convex in (log p, log q), by Theorem 37 of `docs/proofs.md`. So a point where its gradient
//! is zero is the minimum. Newton's method finds a point near it, first in machine floats and then with
//! more places. That proves nothing. The proof is one more step of the method, taken in intervals over
//! a whole box.

use super::jet::Jet;
use super::triangulation::CrossedEdges;
use crate::Stopped;
use crate::exact::Quotient;
use crate::interval::{Fast, Interval, Precise};
use crate::meter::StepMeter;
use crate::powers::Powers;

/// The length of a multicurve, as a function of p and q. Loops round the cusp add nothing.
pub(super) struct LengthFunction(Vec<(CrossedEdges, u64)>);

/// A box that surely holds the minimum.
pub(super) struct Minimum {
    /// Intervals round p and q.
    pub(super) torus: [Precise; 2],
    pub(super) length: Precise,
}

impl LengthFunction {
    pub(super) fn of(curve: &Powers) -> Self {
        let essential = curve.iter().filter(|(word, _)| !word.is_peripheral());
        Self(essential.map(|(word, times)| (CrossedEdges::of(word), times)).collect())
    }

    fn at<R: Interval>(&self, point: &[R; 2], meter: &StepMeter) -> Result<Jet<R>, Stopped> {
        let mut sum = Jet::constant(point[0].whole(0));
        for (edges, times) in &self.0 {
            meter.charge(3 * point[0].logarithm_cost())?;
            let trace = edges.trace(point, meter)?;
            let half = trace.jet.half_length_of_trace(trace.exponent);
            sum = sum.plus(&half.map(|part| part.times_whole(2 * times)));
        }
        Ok(sum)
    }

    /// A point near the minimum, from machine floats alone. The search starts at the modular torus.
    pub(super) fn rough_minimum(&self, meter: &StepMeter) -> Result<[Quotient; 2], Stopped> {
        let (point, _) = self.descend([Fast::exactly(1.0); 2], meter)?;
        Ok(point.map(|end| end.positive_lower_end().unwrap_or(Quotient::whole(1))))
    }

    /// Takes Newton's steps until rounding hides their direction. Returns the point and the jet there.
    fn descend<R: Interval>(
        &self,
        mut point: [R; 2],
        meter: &StepMeter,
    ) -> Result<([R; 2], Jet<R>), Stopped> {
        const MOST_STEPS: usize = 200;
        /// Steps below this size shrink fast, until the point has no more places to change.
        const SMALL: f64 = 1e-9;
        let (mut here, mut last_size) = (self.at(&point, meter)?, 1.0);
        for _ in 0..MOST_STEPS {
            let Some(mut step) = sure_step(&here) else { break };
            let size = step[0].abs().plus(&step[1].abs()).to_fast().high;
            if size < SMALL && size > last_size / 2.0 {
                break;
            }
            last_size = size;
            // The step is halved until it gains a quarter of what the gradient promises.
            loop {
                let next = [0, 1].map(|i| point[i].times(&step[i].plus_one()).lower_end());
                let there = self.at(&next, meter)?;
                let slope = here.first(0).times(&step[0]).plus(&here.first(1).times(&step[1]));
                let goal = here.value().plus(&slope.halved().halved());
                if there.value().is_at_most(&goal) != Some(false) {
                    (point, here) = (next, there);
                    break;
                }
                step = step.map(|part| part.halved());
            }
        }
        Ok((point, here))
    }

    /// Moves a point nearer to the minimum with `places` binary places, and encloses the minimum if
    /// those are enough.
    ///
    /// At a point w of a box with the centre c, the gradient is g + H(w − c), where g is the gradient at
    /// c and H is a mean of second derivatives in the box. If c − H⁻¹g is in the box for every such H,
    /// then by Brouwer's theorem it is w for some w, and there the gradient is zero.
    pub(super) fn enclose_minimum(
        &self,
        near: &mut [Quotient; 2],
        places: usize,
        meter: &StepMeter,
    ) -> Result<Option<Minimum>, Stopped> {
        let start = near.each_ref().map(|number| Precise::enclosing(number, places).lower_end());
        let (centre, at_centre) = self.descend(start, meter)?;
        let [Some([p, _]), Some([q, _])] = centre.each_ref().map(Precise::fractions) else {
            return Ok(None);
        };
        *near = [p, q];

        let [first, second] = at_centre.newton_step(&at_centre).map(|part| part.abs());
        let last_place = Precise::enclosing(&Quotient::whole(0), places);
        let size = first.plus(&second).plus(&last_place);
        let radius = size.negated().lower_end().negated().times_whole(16);
        // For a radius r up to 1, these hold c·e⁻ʳ and c·eʳ.
        let factor = radius.complement().up_to(&radius.doubled().plus_one());
        let torus = centre.map(|number| number.times(&factor));
        let in_box = self.at(&torus, meter)?;
        let is_within = |part: &Precise| part.abs().is_at_most(&radius) == Some(true);
        let is_proved = radius.is_at_most(&radius.whole(1).halved()) == Some(true)
            && in_box.newton_step(&at_centre).iter().all(is_within);
        Ok(is_proved.then(|| Minimum { torus, length: in_box.value().clone() }))
    }
}

/// Newton's step, cut down to change p and q by at most a half. `None` if it may be no more than
/// the noise of rounding.
fn sure_step<R: Interval>(jet: &Jet<R>) -> Option<[R; 2]> {
    let step = jet.newton_step(jet);
    let size = step[0].abs().plus(&step[1].abs());
    let (least, one) = (size.lower_end(), size.whole(1));
    if size.is_at_most(&least.doubled()) != Some(true)
        || least.is_at_most(&one.whole(0)) != Some(false)
    {
        return None;
    }
    let is_short = size.doubled().is_at_most(&one) == Some(true);
    let divisor = if is_short { one } else { size.doubled() };
    Some(step.map(|part| part.over(&divisor)))
}
