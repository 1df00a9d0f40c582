//! Counting simple curves as primitive lattice points between two polygons.
//!
//! The cones are split until few lattice points should lie between their two linear forms. The
//! weights are then rounded outwards to integers, which gives two triangles. The primitive points of
//! the inner one are counted. Floor sums then find each point between the two, by halving the cone
//! wherever the triangles hold different numbers of points, and those are decided one by one.

use dashu_int::ops::BitTest;
use monitor::cost;
use rayon::prelude::*;
use stability::Twist;

use super::branches::Representative;
use super::mertens::MertensTable;
use super::primitive::Triangle;
use super::sum;
use crate::cones::{AfterVisit, NormCone};
use crate::form::ProductForm;
use crate::interval::{Interval, Precise};
use crate::judge::LengthJudge;
use crate::memory::reserve;
use crate::meter::StepMeter;
use crate::path::{Address, straight_on_then_turning};
use crate::{Error, Monitor};

/// The binary places of the norms. The greatest bound needs some 90.
const PLACES: usize = 128;

/// The bits of the bound as an integer, which leaves room to add weights in 128.
const BOUND_BITS: usize = 120;

/// A cone whose norm has two integer forms round it.
#[derive(Clone, Copy)]
struct EnclosedCone {
    /// The marking whose generators are the sides of the cone.
    node: Representative,
    /// The curves in the first triangle are within the bound, and none outside the second is.
    inner: Triangle,
    outer: Triangle,
}

/// Counts the nodes of some branches on which a leaf is within the bound. The leaf has this form,
/// and runs `strands` times along the simple curve ab.
pub(super) fn count(
    judge: &LengthJudge,
    form: &ProductForm,
    strands: u64,
    branches: &[Representative],
    monitor: &dyn Monitor,
) -> Result<u128, Error> {
    let lattice = Lattice { judge, form, monitor };
    let mut cones = Vec::new();
    let mut count = 0;
    for branch in branches {
        count += lattice.enclose(*branch, strands, &mut cones)?;
    }
    let greatest_multiple = cones.iter().map(|cone| cone.outer.greatest_multiple()).max();
    let mertens = MertensTable::up_to(greatest_multiple.unwrap_or(0), monitor)?;
    Ok(count + sum(cones.par_iter().with_max_len(1).map(|cone| lattice.count_in(*cone, &mertens)))?)
}

/// What all cones of one leaf share.
struct Lattice<'a> {
    judge: &'a LengthJudge<'a>,
    form: &'a ProductForm,
    monitor: &'a dyn Monitor,
}

impl Lattice<'_> {
    /// What the simple curve Gab at a node adds to the count.
    fn at_node(
        &self,
        Representative { place, copies }: Representative,
        meter: &StepMeter,
    ) -> Result<u128, Error> {
        let root = self.judge.node_at(Address::at(place.root));
        let is_within =
            self.judge.is_within(self.form, &root.after(&place.path(), meter)?, meter)?;
        Ok(if is_within { copies.into() } else { 0 })
    }

    /// Splits a branch into tight cones, and counts the curves along which it was split.
    fn enclose(
        &self,
        branch: Representative,
        strands: u64,
        cones: &mut Vec<EnclosedCone>,
    ) -> Result<u128, Error> {
        let meter = StepMeter::new(self.monitor);
        let geometry = self.judge.precise_geometry(PLACES, &meter)?;
        let [half, further] = self.judge.precise_half_bounds(PLACES);
        let half_bound = half.up_to(&further);
        let loops = geometry.boundary.half_length_of_loops(self.form.loops);
        // This is the bound on half the length of one strand.
        let bound = half_bound.minus(&loops).over(&half_bound.whole(strands));
        let mut count = 0;
        NormCone::at(&geometry, branch.place).subdivide(&meter, |cone| {
            let node = Representative { place: cone.place, ..branch };
            if cone.sides().iter().any(|side| side.is_at_most(&bound) == Some(false)) {
                return Ok(AfterVisit::Done);
            }
            if is_tight(cone, &bound)
                && let Some(enclosed) = EnclosedCone::of(node, cone, &bound)
            {
                // What is kept is charged two steps for each byte.
                meter.charge(2 * size_of::<EnclosedCone>() as u64)?;
                reserve(cones, 1)?;
                cones.push(enclosed);
                return Ok(AfterVisit::Done);
            }
            count += self.at_node(node, &meter)?;
            Ok(AfterVisit::Split)
        })?;
        Ok(count)
    }

    /// The curves strictly inside a cone that are within the bound.
    fn count_in(&self, cone: EnclosedCone, mertens: &MertensTable) -> Result<u128, Error> {
        let meter = StepMeter::new(self.monitor);
        let mut count =
            cone.inner.primitive_points(mertens, &meter)? * u128::from(cone.node.copies);
        // Each primitive point between the triangles is the diagonal of one of the cone's parts.
        let mut waiting = vec![cone];
        while let Some(part) = waiting.pop() {
            meter.charge(2 * cost::WIDE_FLOOR_SUM)?;
            if part.inner.points() == part.outer.points() {
                continue;
            }
            if part.inner.greatest_multiple() == 0 && part.outer.greatest_multiple() > 0 {
                count += self.at_node(part.node, &meter)?;
            }
            waiting.extend(straight_on_then_turning(part.node.place).map(|twist| part.half(twist)));
        }
        Ok(count)
    }
}

/// Whether few points should lie between a cone's two forms. This only decides where the splitting
/// stops, so it need not be rounded with care.
fn is_tight(cone: &NormCone<Precise>, bound: &Precise) -> bool {
    /// Deciding a point costs less than counting another cone.
    const TOLERATED_POINTS: f64 = 2.0;
    let [of_a, of_b] = cone.sides().map(|side| side.to_fast().high);
    let points = bound.to_fast().low.powi(2) / (of_a * of_b);
    cone.looseness().to_fast().low * points.max(1.0) <= TOLERATED_POINTS
}

impl EnclosedCone {
    /// `None` if a weight is too small for the points to be counted in 128 bits.
    fn of(node: Representative, cone: &NormCone<Precise>, bound: &Precise) -> Option<Self> {
        let places = BOUND_BITS.checked_sub(bound.ends_at(0)?.high.bit_len())?;
        let ends = |number: &Precise| {
            let ends = number.ends_at(places)?;
            Some([u128::try_from(ends.low).ok()?, u128::try_from(ends.high).ok()?])
        };
        let [of_a, of_b] = cone.weights();
        let ([least_a, most_a], [least_b, most_b]) = (ends(&of_a)?, ends(&of_b)?);
        let [least_bound, most_bound] = ends(bound)?;
        Some(Self {
            node,
            inner: Triangle::new([most_a, most_b], least_bound)?,
            outer: Triangle::new([least_a, least_b], most_bound)?,
        })
    }

    fn half(self, twist: Twist) -> Self {
        let node = self.node.child(twist);
        Self { node, inner: self.inner.half(twist), outer: self.outer.half(twist) }
    }
}
