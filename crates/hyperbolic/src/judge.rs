//! Deciding whether one curve is within the bound.
//!
//! Its eigenvalues are algebraic, and by Lindemann's theorem e^(T/2) is not, for a rational T ≠ 0.
//! So no length equals such a bound, and doubling the precision always ends.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use monitor::cost;

use crate::exact::{Quotient, ReducedSurface};
use crate::form::ProductForm;
use crate::geometry::{GEOMETRY_LOGARITHMS, Geometry, geometry_cost};
use crate::interval::{Fast, Interval, Precise, with_more_and_more_places};
use crate::length::ExactLength;
use crate::marking::{Marking, RUN_LOGARITHMS};
use crate::meter::StepMeter;
use crate::path::{Address, TwistRun};
use crate::{Error, Stopped};

/// A surface and a positive bound T, which tell whether a curve has length at most T.
pub(crate) struct LengthJudge<'a> {
    pub(crate) surface: &'a ReducedSurface,
    pub(crate) geometry: Geometry<Fast>,
    /// T/2, and half of a *further bound* that is T or a little more. A curve between the two is a
    /// *near miss*.
    exact_half_bounds: [Quotient; 2],
    /// An interval round both, so that nothing but [`is_within`](Self::is_within) decides a near miss.
    pub(crate) half_bound: Fast,
    has_seen_near_miss: AtomicBool,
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
        bound_and_further: [&Quotient; 2],
        meter: &StepMeter,
    ) -> Result<Self, Stopped> {
        // Logarithms in machine floats are too quick to count.
        meter.charge(geometry_cost(surface, 0))?;
        let exact_half_bounds = bound_and_further.map(|bound| bound.over(&Quotient::whole(2)));
        let [half, further] = exact_half_bounds.each_ref().map(|half| Fast::enclosing(half, ()));
        Ok(Self {
            surface,
            geometry: Geometry::new(surface, ()),
            exact_half_bounds,
            half_bound: half.up_to(&further),
            has_seen_near_miss: false.into(),
        })
    }

    /// Whether any curve that it has decided was a near miss.
    pub(crate) fn has_seen_near_miss(&self) -> bool {
        self.has_seen_near_miss.load(Relaxed)
    }

    /// T/2 and half of the further bound, to `places` binary places.
    pub(crate) fn precise_half_bounds(&self, places: usize) -> [Precise; 2] {
        self.exact_half_bounds.each_ref().map(|half| Precise::enclosing(half, places))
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

    /// Half the length of a multicurve on the marking of a node, in machine floats.
    #[inline]
    pub(crate) fn half_length(
        &self,
        form: &ProductForm,
        node: &MarkedNode,
        meter: &StepMeter,
    ) -> Result<Fast, Stopped> {
        let steps = cost::product_formula(cost::FAST_LOGARITHM, !self.surface.has_cusp());
        form.half_length(&self.geometry, node.place.root, &node.marking, meter, steps)
    }

    /// Whether a multicurve is within the bound on the marking of a node.
    pub(crate) fn is_within(
        &self,
        form: &ProductForm,
        node: &MarkedNode,
        meter: &StepMeter,
    ) -> Result<bool, Error> {
        match self.half_length(form, node, meter)?.is_at_most(&self.half_bound) {
            Some(is_within) => Ok(is_within),
            None => self.is_within_precisely(form, node.place, meter),
        }
    }

    /// Whether a multicurve is within the bound, decided with as many digits as that takes.
    ///
    /// The product formula takes many logarithms. Exact traces take one for each component, but have
    /// about as many digits as the curve is long. They take over once they should be the cheaper.
    fn is_within_precisely(
        &self,
        form: &ProductForm,
        place: Address,
        meter: &StepMeter,
    ) -> Result<bool, Error> {
        let (exact_cost, mut exact) = (self.cost_of_exact_length(form, place), None);
        let logarithms =
            GEOMETRY_LOGARITHMS + form.logarithms + RUN_LOGARITHMS * place.path().len() as u64;
        // A huge hole multiplies the errors of the formula by about e^β, so fewer places tell nothing.
        let fewest_places = self.bits_of_a_half_turn();
        let places_of_bound =
            usize::try_from(self.exact_half_bounds[0].bits()).unwrap_or(0) + Precise::FIRST_PLACES;
        with_more_and_more_places(|places| {
            // A long bound is decided a little past its last digit, so doubling would overshoot.
            let places =
                if places / 2 < places_of_bound { places.min(places_of_bound) } else { places };
            let each = self.cost_in_formula(fewest_places.max(places as u64));
            if exact.is_none() && exact_cost <= logarithms.saturating_mul(each) {
                exact = Some(self.exact_length(form, place, meter)?);
            }
            let half_length = match &exact {
                Some(length) => length.enclosure(places, meter)?.halved(),
                None if (places as u64) < fewest_places => return Ok(None),
                None => self.precise_half_length(form, place, places, meter)?,
            };
            let bounds = self.precise_half_bounds(places);
            let [Some(is_within), Some(is_within_further)] =
                bounds.map(|half| half_length.is_at_most(&half))
            else {
                return Ok(None);
            };
            if is_within_further && !is_within {
                self.has_seen_near_miss.store(true, Relaxed);
            }
            Ok(Some(is_within))
        })
    }

    /// Half a length by the product formula, to `places` binary places.
    fn precise_half_length(
        &self,
        form: &ProductForm,
        place: Address,
        places: usize,
        meter: &StepMeter,
    ) -> Result<Precise, Stopped> {
        let (geometry, path) = (self.precise_geometry(places, meter)?, place.path());
        meter
            .charge(RUN_LOGARITHMS * path.len() as u64 * cost::precise_logarithm(places as u64))?;
        let marking = geometry.root(place.root).after(&path);
        form.half_length(
            &geometry,
            place.root,
            &marking,
            meter,
            self.cost_in_formula(places as u64),
        )
    }

    /// The steps for one passage or twist in the product formula, to `places` binary places.
    fn cost_in_formula(&self, places: u64) -> u64 {
        cost::product_formula(cost::precise_logarithm(places), !self.surface.has_cusp())
    }

    fn exact_length(
        &self,
        form: &ProductForm,
        place: Address,
        meter: &StepMeter,
    ) -> Result<ExactLength, Stopped> {
        let root = self.surface.root(place.root);
        let (ring, mut traces) = (root.ring(meter), root.traces.clone());
        for TwistRun { twist, times } in place.path() {
            for _ in 0..times {
                traces = ring.twisted(&traces, twist)?;
            }
        }
        ExactLength::of(&form.curve, &ring, &traces)
    }

    /// An estimate of the steps of [`exact_length`](Self::exact_length), which only chooses a method.
    fn cost_of_exact_length(&self, form: &ProductForm, place: Address) -> u64 {
        /// About how many products one letter takes.
        const PRODUCTS: u64 = 4;
        let twists: u64 = place.path().iter().map(|run| run.times).sum();
        let trace_bits = place.letters().saturating_mul(self.surface.traces[2].bits());
        let letters = form.curve.letters();
        let each = cost::integer_product(trace_bits, trace_bits.saturating_mul(letters) / 2);
        each.saturating_mul(twists + PRODUCTS * letters)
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

#[cfg(test)]
mod tests {
    use monitor::Unlimited;
    use proptest::prelude::*;

    use super::*;
    use crate::Torus;
    use crate::path::RootMarking;
    use crate::powers::Powers;

    proptest! {
        #![proptest_config(testkit::config())]

        #[test]
        fn the_product_formula_closely_encloses_the_length_from_exact_traces(
            word in "[abAB]{1,30}", loops in prop::sample::select(&[0, 1, 2, 7, 300][..]),
            class in testkit::classes(3), is_turned: bool,
            traces in prop::sample::select(
                &["3,3,3", "29/12,29/8,29/6", "3.0001,3,3", "3,4,5", "2.01,30,30", "1e4,1e4,1e5", "√6,√12,√18"][..]
            ),
        ) {
            let curve = testkit::curve(&format!("{word}(abAB)^{loops}"));
            let form = ProductForm::of(Powers::of(&class.apply(&curve).unwrap()));
            let meter = &StepMeter::new(&Unlimited);
            let surface = ReducedSurface::new(&traces.parse::<Torus>().unwrap().triple, meter).unwrap();
            let judge = LengthJudge::new(&surface, [&Quotient::whole(1); 2], meter).unwrap();
            let place = Address::at(RootMarking::BOTH[usize::from(is_turned)]);

            let exact = judge.exact_length(&form, place, meter).unwrap();
            let exact = exact.enclosure(200, meter).unwrap().halved();
            let precise = judge.precise_half_length(&form, place, 200, meter).unwrap();
            let error = precise.minus(&exact).to_fast();
            prop_assert!(-1e-40 < error.low && error.low <= 0.0 && 0.0 <= error.high && error.high < 1e-40);

            let marking = judge.node_at(place).marking;
            let fast = form.half_length(&judge.geometry, place.root, &marking, meter, 0).unwrap();
            let error = fast.minus(&exact.to_fast());
            prop_assert!(-1e-8 < error.low && error.low <= 0.0 && 0.0 <= error.high && error.high < 1e-8);
        }
    }
}
