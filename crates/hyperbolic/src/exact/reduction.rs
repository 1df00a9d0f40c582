//! Marking a surface by its two shortest simple curves.
//!
//! A triple is *reduced* when max(x, y) ≤ z ≤ xy − z. Each move towards that replaces a trace by a
//! smaller one, and only finitely many simple curves are shorter than a given one, so it is reached.

use monitor::cost;
use stability::{Matrix, Twist};

use super::fricke::TraceRing;
use super::{Quotient, Scaled, ScaledRing, Triple, bits};
use crate::Stopped;
use crate::meter::StepMeter;
use crate::path::RootMarking;

/// A surface in its reduced marking.
#[derive(Clone, Debug)]
pub(crate) struct ReducedSurface {
    /// The reduced triple and its image (y, x, xy − z) under S, in the order of [`RootMarking::BOTH`].
    roots: [Triple; 2],
    /// The reduced triple as fractions.
    pub(crate) traces: [Quotient; 3],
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
        let first =
            with_least_base(Triple { base: given.base.clone(), traces: descent.traces }, meter)?;

        let ring = first.ring(meter);
        let [x, y, z] = &first.traces;
        let flipped = ring.times_minus(x, y, z)?;
        let second = Triple { base: first.base.clone(), traces: [y.clone(), x.clone(), flipped] };
        Ok(Self {
            traces: [ring.fraction(x)?, ring.fraction(y)?, ring.fraction(z)?],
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

/// A triple over its least common denominator, if that is less than its base. The traces of
/// a far-off marking have a large one, which would slow all later arithmetic.
fn with_least_base(triple: Triple, meter: &StepMeter) -> Result<Triple, Stopped> {
    let ring = triple.ring(meter);
    let in_lowest_terms = |trace| {
        let fraction = ring.fraction(trace)?;
        meter.charge(
            2 * cost::integer_gcd(bits(&fraction.numerator), bits(&fraction.denominator)),
        )?;
        Ok(fraction.cancelled())
    };
    let [x, y, z] = &triple.traces;
    let rebased = Triple::new(&[in_lowest_terms(x)?, in_lowest_terms(y)?, in_lowest_terms(z)?]);
    Ok(if rebased.base < triple.base { rebased } else { triple })
}
