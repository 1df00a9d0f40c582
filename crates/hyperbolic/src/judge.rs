//! Deciding whether one curve is within the bound.
//!
//! Its eigenvalues are algebraic, and by Lindemann's theorem e^(T/2) is not, for a rational T ≠ 0.
//! So no length equals such a bound, and doubling the precision always ends.

use monitor::cost;

use crate::exact::{Quotient, ReducedSurface};
use crate::form::ProductForm;
use crate::geometry::{Geometry, geometry_cost};
use crate::interval::{Fast, Interval, Precise, with_more_and_more_places};
use crate::marking::{Marking, RUN_LOGARITHMS};
use crate::meter::StepMeter;
use crate::path::{Address, TwistRun};
use crate::{Error, Stopped};

/// A surface and a positive bound T, which tell whether a curve has length at most T.
pub(crate) struct LengthJudge<'a> {
    pub(crate) surface: &'a ReducedSurface,
    pub(crate) geometry: Geometry<Fast>,
    /// T/2, exactly and as an interval.
    pub(crate) exact_half_bound: Quotient,
    pub(crate) half_bound: Fast,
}

/// A marking with its place.
pub(crate) struct MarkedNode {
    pub(crate) place: Address,
    pub(crate) marking: Marking<Fast>,
}

impl MarkedNode {
    pub(crate) fn after(&self, path: &[TwistRun], meter: &StepMeter) -> Result<Self, Stopped> {
        meter.charge(path.len() as u64 * RUN_LOGARITHMS * cost::FAST_LOGARITHM)?;
        Ok(Self { place: self.place.after(path), marking: self.marking.after(path) })
    }
}

impl<'a> LengthJudge<'a> {
    pub(crate) fn new(
        surface: &'a ReducedSurface,
        bound: &Quotient,
        meter: &StepMeter,
    ) -> Result<Self, Stopped> {
        // Logarithms in machine floats are too quick to count.
        meter.charge(geometry_cost(surface, 0))?;
        let exact_half_bound = bound.over(&Quotient::whole(2));
        let half_bound = Fast::enclosing(&exact_half_bound, ());
        Ok(Self { surface, geometry: Geometry::new(surface, ()), exact_half_bound, half_bound })
    }

    pub(crate) fn node_at(&self, place: Address) -> MarkedNode {
        MarkedNode { place, marking: self.geometry.root(place.root).after(&place.path()) }
    }

    /// The surface to `places` binary places.
    pub(crate) fn precise_geometry(
        &self,
        places: usize,
        meter: &StepMeter,
    ) -> Result<Geometry<Precise>, Stopped> {
        meter.charge(geometry_cost(self.surface, cost::precise_logarithm(places as u64)))?;
        Ok(Geometry::new(self.surface, places))
    }

    /// Whether a multicurve is within the bound on the marking of a node.
    pub(crate) fn is_within(
        &self,
        form: &ProductForm,
        node: &MarkedNode,
        meter: &StepMeter,
    ) -> Result<bool, Error> {
        meter.charge(self.slowdown() * form.logarithms * cost::FAST_LOGARITHM)?;
        let half_length = form.half_length(&self.geometry, node.place.root, &node.marking);
        match half_length.is_at_most(&self.half_bound) {
            Some(is_within) => Ok(is_within),
            None => self.is_within_precisely(form, node.place, meter),
        }
    }

    /// Whether a multicurve is within the bound, decided with as many digits as that takes.
    fn is_within_precisely(
        &self,
        form: &ProductForm,
        place: Address,
        meter: &StepMeter,
    ) -> Result<bool, Error> {
        let path = place.path();
        let logarithms = form.logarithms + RUN_LOGARITHMS * path.len() as u64;
        // About how many bits the scalars of the product formula have before their point.
        let half_turns: u64 = form.windings().map(|winding| winding.half_turns).sum();
        let whole_bits = half_turns.saturating_mul(self.bits_of_a_half_turn());
        if whole_bits > Precise::MOST_PLACES as u64 {
            return Err(Error::TooManyDigits);
        }
        with_more_and_more_places(|places| {
            // A huge hole multiplies the errors by about e^β, so fewer places would tell nothing.
            if (places as u64) < self.bits_of_a_half_turn() {
                return Ok(None);
            }
            let geometry = self.precise_geometry(places, meter)?;
            let each = cost::precise_logarithm(places as u64)
                + cost::integer_product(whole_bits, whole_bits);
            // In long arithmetic the square roots are slower still, so the slowdown counts twice.
            meter.charge(logarithms.saturating_mul(self.slowdown().pow(2) * each))?;
            let marking = geometry.root(place.root).after(&path);
            let half_length = form.half_length(&geometry, place.root, &marking);
            Ok(half_length.is_at_most(&Precise::enclosing(&self.exact_half_bound, places)))
        })
    }

    /// How many times longer the product formula takes than at a cusp, where it has no square roots.
    fn slowdown(&self) -> u64 {
        if self.surface.has_cusp() { 1 } else { 3 }
    }

    /// About log₂ e^β, which is 0 at a cusp.
    fn bits_of_a_half_turn(&self) -> u64 {
        if self.surface.has_cusp() {
            return 0;
        }
        let (_, exponent) = self.surface.hole_size.mantissa_and_exponent();
        1 + exponent.max(0).unsigned_abs() as u64 / 2
    }
}
