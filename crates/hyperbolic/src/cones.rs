//! The length of simple curves as a norm on homology (McShane and Rivin), cone by cone.
//!
//! Let u and v be the classes of the two generators at a node, with v the longer. By convexity, the
//! norm on their cone lies between the linear forms with the weights (‖v‖ − ‖v − u‖, ‖v‖) and
//! (‖u‖, ‖v‖). The first weights differ by O(e^−‖v‖), so a few cones enclose the unit ball closely.
//! All lengths here are halved.

use stability::Twist;

use crate::Error;
use crate::geometry::Geometry;
use crate::interval::Interval;
use crate::marking::{Marking, SimpleTrace};
use crate::meter::StepMeter;
use crate::path::{Address, RootMarking, straight_on_then_turning};

/// The cone between the classes of Ga and Gb.
pub(crate) struct NormCone<R> {
    pub(crate) place: Address,
    marking: Marking<R>,
    /// The norms of Ga and Gb, less the logarithms of their traces.
    excesses: [R; 2],
    /// ‖v‖ − ‖v − u‖. On a thin torus it is far smaller than either norm, so it is not found as
    /// their difference.
    rise: R,
}

/// What a visitor wants done with a cone.
pub(crate) enum AfterVisit {
    /// Nothing inside it is visited.
    Done,
    /// Visit its two halves.
    Split,
}

impl<R: Interval> NormCone<R> {
    /// The cone at a place that is at most a few twists from its root.
    pub(crate) fn at(geometry: &Geometry<R>, place: Address) -> Self {
        let marking = geometry.root(place.root).clone();
        let excesses = [&marking.x, &marking.y].map(SimpleTrace::excess_of_half_length);
        let difference = geometry.root(RootMarking::other(place.root)).fork().z;
        let of_difference = difference.log.plus(&difference.excess_of_half_length());
        let rise = marking.x.log.plus(&excesses[0]).minus(&of_difference);
        let root = Self { place: Address::at(place.root), marking, excesses, rise };
        let twists =
            place.path().into_iter().flat_map(|run| (0..run.times).map(move |_| run.twist));
        twists.fold(root, |cone, twist| {
            let [half] = cone.halves([twist]);
            half
        })
    }

    /// The parts on either side of the class of Gab that some twists lead to.
    fn halves<const N: usize>(&self, twists: [Twist; N]) -> [Self; N] {
        let fork = self.marking.fork();
        let ([of_a, of_b], of_sum) = (&self.excesses, fork.z.excess_of_half_length());
        twists.map(|twist| {
            let (kept, dropped, excesses) = match twist {
                Twist::L => (&self.marking.x, of_b, [of_a.clone(), of_sum.clone()]),
                Twist::R => (&self.marking.y, of_a, [of_sum.clone(), of_b.clone()]),
            };
            // The new trace is the dropped one times the kept one times z/xy.
            let rise = kept.log.plus(&fork.log_share).plus(&of_sum.minus(dropped));
            let marking = self.marking.child(&fork, twist);
            Self { place: self.place.child(twist), marking, excesses, rise }
        })
    }

    /// The norms of Ga and Gb. No simple curve inside the cone is shorter than either.
    pub(crate) fn sides(&self) -> [R; 2] {
        [self.marking.x.log.plus(&self.excesses[0]), self.marking.y.log.plus(&self.excesses[1])]
    }

    /// Which of the two sides is u. The generator that the last twist made is v.
    fn index_of_u(&self) -> usize {
        usize::from(self.place.last_twist() == Twist::R)
    }

    /// Intervals such that the norm of i·Ga + j·Gb is i times a number in the first plus j times a
    /// number in the second.
    pub(crate) fn weights(&self) -> [R; 2] {
        let mut weights = self.sides();
        weights[self.index_of_u()] = self.rise.up_to(&weights[self.index_of_u()]);
        weights
    }

    /// The share of ‖u‖ by which the two forms differ.
    pub(crate) fn looseness(&self) -> R {
        self.rise.over(&self.sides()[self.index_of_u()]).complement()
    }

    /// Visits this cone, and the halves of each one that the visitor wants split.
    pub(crate) fn subdivide(
        self,
        meter: &StepMeter,
        mut visit: impl FnMut(&Self) -> Result<AfterVisit, Error>,
    ) -> Result<(), Error> {
        /// Splitting takes two logarithms, and visiting the halves about as long as one more.
        const LOGARITHMS: u64 = 3;
        let mut waiting = vec![self];
        while let Some(cone) = waiting.pop() {
            if let AfterVisit::Split = visit(&cone)? {
                meter.charge(LOGARITHMS * cone.rise.logarithm_cost())?;
                waiting.extend(cone.halves(straight_on_then_turning(cone.place)));
            }
        }
        Ok(())
    }
}
