//! The constant c of N(T) ~ c·T², which is g·(3/π²)·(B/2).
//!
//! Here g is the growth of the type by word length, and B is the area of the unit ball of the norm
//! that the lengths of simple curves define. That the constant splits so is due to Mirzakhani, and to
//! Erlandsson, Parlier and Souto.

use dashu_int::UBig;

use crate::Error;
use crate::cones::{AfterVisit, NormCone};
use crate::exact::{Quotient, ReducedSurface};
use crate::geometry::{Geometry, geometry_cost};
use crate::interval::{Fast, Interval, Precise, with_more_and_more_places};
use crate::meter::StepMeter;
use crate::pair_count::branches::distinct_branches;
use crate::pieces::EssentialOrbit;

/// The significant digits that are given, and the fewest that will do on a very thin torus.
const DIGITS: usize = 12;
const FEWEST_DIGITS: usize = 6;

/// A cone is split until its [looseness](NormCone::looseness) is below this. Machine floats are about
/// this share apart, so they gain nothing from tighter cones.
const FAST_LOOSENESS: f64 = 1e-15;

/// The looseness that is tried first on a thin torus, if machine floats give too few digits.
const THIN_LOOSENESS: f64 = 1e-8;

/// The factor by which each further attempt tightens the cones.
const TIGHTENING: f64 = 1000.0;

/// The constant of a union of orbits, correctly rounded.
pub(crate) fn constant(
    orbits: &[EssentialOrbit],
    surface: &ReducedSurface,
    meter: &StepMeter,
) -> Result<String, Error> {
    let fast = enclosure::<Fast>(orbits, surface, (), FAST_LOOSENESS, meter)?;
    let is_thin = is_thin(surface);
    let fewest = if is_thin { FEWEST_DIGITS } else { DIGITS };
    if let Some(decimal) = (fewest..=DIGITS).rev().find_map(|digits| fast.decimal(digits)) {
        return Ok(decimal);
    }
    let mut looseness = if is_thin { THIN_LOOSENESS } else { FAST_LOOSENESS };
    with_more_and_more_places(|places| {
        let precise = enclosure::<Precise>(orbits, surface, places, looseness, meter)?;
        looseness /= TIGHTENING;
        Ok(precise.decimal(fewest))
    })
}

/// Whether the torus has a geodesic so short that it has many thousands of cones.
fn is_thin(surface: &ReducedSurface) -> bool {
    /// Half the length of such a geodesic. Its trace is about 2 plus the square of this.
    const HALF_LENGTH: f64 = 0.05;
    let [x, y, _] = &surface.traces;
    let thin_trace = 2.0 + HALF_LENGTH * HALF_LENGTH;
    Fast::enclosing(&x.square().min(y.square()), ()).high < thin_trace * thin_trace
}

fn pi<R: Interval>(precision: R::Precision) -> R {
    const DECIMALS: usize = 37;
    /// π·10^`DECIMALS`, rounded down.
    const FLOOR: u128 = 31_415_926_535_897_932_384_626_433_832_795_028_841;
    let end =
        |digits| R::enclosing(&Quotient::new(digits, UBig::from(10_u8).pow(DECIMALS)), precision);
    end(FLOOR).up_to(&end(FLOOR + 1))
}

/// An interval round c = g·(3/π²)·(B/2).
fn enclosure<R: Interval>(
    orbits: &[EssentialOrbit],
    surface: &ReducedSurface,
    precision: R::Precision,
    looseness: f64,
    meter: &StepMeter,
) -> Result<R, Error> {
    let pi = pi::<R>(precision);
    meter.charge(geometry_cost(surface, pi.logarithm_cost()))?;
    let area = area(surface, &Geometry::<R>::new(surface, precision), looseness, meter)?;
    Ok(growth(orbits, &pi, meter)?.times_whole(3).over(&pi.squared()).times(&area.halved()))
}

/// g = (4 / order of the stabiliser) × Σ 1/(PQ) over the leaves, at the precision of `like`.
fn growth<R: Interval>(orbits: &[EssentialOrbit], like: &R, meter: &StepMeter) -> Result<R, Error> {
    /// The number of leaves whose fractions take about as long as one logarithm.
    const LEAVES_PER_LOGARITHM: u64 = 16;
    let mut sum = PairwiseSum::default();
    for orbit in orbits {
        let weight = like.whole(4).over(&like.whole(orbit.order.into()));
        orbit.for_each_piece(meter, |piece| {
            if let Some(class) = piece.class {
                meter.charge(like.logarithm_cost() / LEAVES_PER_LOGARITHM)?;
                sum.add(weight.over(&like.whole(class.a).times_whole(class.b)));
            }
            Ok(())
        })?;
    }
    Ok(sum.total(like))
}

/// The area B. A cone and its negative, with the weights u and v, hold 1/(uv) of it.
fn area<R: Interval>(
    surface: &ReducedSurface,
    geometry: &Geometry<R>,
    looseness: f64,
    meter: &StepMeter,
) -> Result<R, Error> {
    let mut sum = PairwiseSum::default();
    for branch in distinct_branches(surface, meter)? {
        NormCone::at(geometry, branch.place).subdivide(meter, |cone| {
            // A cone is split only if that surely helps, so rounding cannot keep this going.
            if cone.looseness().to_fast().is_surely_above(Fast::exactly(looseness)) {
                return Ok(AfterVisit::Split);
            }
            // The weights are halved lengths.
            let [u, v] = cone.weights();
            sum.add(u.whole(branch.copies.into()).over(&u.times(&v).times_whole(4)));
            Ok(AfterVisit::Done)
        })?;
    }
    Ok(sum.total(&geometry.boundary.beta))
}

/// A sum whose terms are added in pairs, those sums in pairs, and so on, so that the rounding of n
/// terms grows only as log n. Entry k holds the sum of 2ᵏ terms, or nothing.
struct PairwiseSum<R>(Vec<Option<R>>);

impl<R> Default for PairwiseSum<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R: Interval> PairwiseSum<R> {
    fn add(&mut self, mut carried: R) {
        for entry in &mut self.0 {
            match entry.take() {
                Some(earlier) => carried = carried.plus(&earlier),
                None => {
                    *entry = Some(carried);
                    return;
                }
            }
        }
        self.0.push(Some(carried));
    }

    fn total(self, like: &R) -> R {
        self.0.into_iter().flatten().fold(like.whole(0), |total, part| total.plus(&part))
    }
}
