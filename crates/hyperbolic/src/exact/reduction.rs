//! Marking a surface by its two shortest simple curves.
//!
//! A triple is *reduced* when max(x, y) ≤ z ≤ xy − z. Each move towards that replaces a trace by a
//! smaller one, and only finitely many simple curves are shorter than a given one, so it is reached.

use stability::{Matrix, Twist};

use super::fricke::TraceRing;
use super::{Quotient, Scaled, ScaledRing, Surd, Triple};
use crate::Stopped;
use crate::meter::StepMeter;
use crate::path::RootMarking;

/// A surface in its reduced marking.
#[derive(Clone, Debug)]
pub(crate) struct ReducedSurface {
    /// The reduced triple and its image (y, x, xy − z) under S, in the order of [`RootMarking::BOTH`].
    roots: [Triple; 2],
    /// The reduced triple as numbers, and their product.
    pub(crate) traces: [Surd; 3],
    pub(crate) product: Quotient,
    /// D = xyz − x² − y² − z², which is 0 for a cusp.
    pub(crate) hole_size: Quotient,
    /// The matrix G such that x, y and z are the traces of Ga, Gb and Gab in the marking that was
    /// given; `None` if its entries pass 64 bits.
    pub(crate) change: Option<Matrix>,
}

impl ReducedSurface {
    pub(crate) fn new(given: &Triple, meter: &StepMeter) -> Result<Self, Stopped> {
        let ring = given.ring(meter);
        let mut descent =
            Reduction { traces: given.traces.clone(), change: Some(Matrix::IDENTITY) };
        descent.reduce(&ring)?;
        let first = given.with_traces(descent.traces).with_least_base(meter)?;

        let ring = first.ring(meter);
        let [x, y, z] = &first.traces;
        let flipped = ring.times_minus(x, y, z)?;
        let second = first.with_traces([y.clone(), x.clone(), flipped]);
        Ok(Self {
            traces: [ring.value(x)?, ring.value(y)?, ring.value(z)?],
            product: ring.rational_factor(&ring.times(&ring.times(x, y)?, z)?)?,
            hole_size: ring.hole_size(&first.traces)?,
            change: descent.change,
            roots: [first, second],
        })
    }

    pub(crate) fn root(&self, root: RootMarking) -> &Triple {
        &self.roots[root as usize]
    }

    pub(crate) fn has_cusp(&self) -> bool {
        self.hole_size.numerator.is_zero()
    }

    /// The size of the numbers that describe it.
    pub(crate) fn bits(&self) -> u64 {
        self.traces[2].bits().max(self.hole_size.bits())
    }
}

/// A marking on its way to the reduced one.
struct Reduction {
    traces: [Scaled; 3],
    change: Option<Matrix>,
}

impl Reduction {
    fn reduce(&mut self, ring: &ScaledRing) -> Result<(), Stopped> {
        loop {
            self.rotate_largest_to_z(ring)?;
            let [x, y, _] = &self.traces;
            let along_shortest = if ring.compare(x, y)?.is_le() { Twist::L } else { Twist::R };
            if !self.untwist(ring, along_shortest)? {
                return Ok(());
            }
            // On a thin torus thousands of twists can follow, and they need no other comparison.
            while self.untwist(ring, along_shortest)? {}
        }
    }

    fn rotate_largest_to_z(&mut self, ring: &ScaledRing) -> Result<(), Stopped> {
        while let [x, y, z] = &self.traces
            && (ring.compare(z, x)?.is_lt() || ring.compare(z, y)?.is_lt())
        {
            self.traces.rotate_left(1);
            self.record(Matrix::U);
        }
        Ok(())
    }

    /// Undoes a twist, which puts xy − z in the place of z, if that is less. Says whether it was.
    fn untwist(&mut self, ring: &ScaledRing, twist: Twist) -> Result<bool, Stopped> {
        let [x, y, z] = &self.traces;
        let flipped = ring.cancelled(ring.times_minus(x, y, z)?)?;
        if ring.compare(&flipped, z)?.is_ge() {
            return Ok(false);
        }
        // The triple becomes (x, xy − z, y) for L, and (xy − z, y, x) for R.
        let replaced = if twist == Twist::L { 1 } else { 0 };
        self.traces[2] = std::mem::replace(&mut self.traces[replaced], flipped);
        self.record(twist.matrix().inverse());
        Ok(true)
    }

    fn record(&mut self, step: Matrix) {
        self.change = self.change.and_then(|change| change.times(step).ok());
    }
}
