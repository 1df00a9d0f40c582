//! The curves of one type on one surface.

use monitor::cost;
use stability::Matrix;

use crate::exact::{Quotient, ReducedSurface};
use crate::form::ProductForm;
use crate::interval::{Fast, Interval};
use crate::judge::LengthJudge;
use crate::length::ExactLength;
use crate::meter::{StepMeter, metered};
use crate::pair_count::{self, Method};
use crate::path::{Address, RootMarking};
use crate::pieces::{EssentialOrbit, OrbitPiece, orbits_of};
use crate::powers::Powers;
use crate::{
    BigRational, CurveType, Error, Listing, MAX_BOUND, Monitor, ShortestFirst, Stopped, Surface,
    Torus, constant,
};

/// The curves of one type on one surface, ready to be counted or listed by hyperbolic length.
#[derive(Clone, Debug)]
pub struct Geodesics {
    surface: ReducedSurface,
    orbits: Orbits,
}

/// The one or two orbits of SL₂(ℤ) in a type. A curve and its mirror image can differ in length, so
/// each orbit is counted on its own.
#[derive(Clone, Debug)]
enum Orbits {
    /// Each is a single curve, and they have one length.
    Peripheral(Vec<CurveType>),
    Essential(Vec<EssentialOrbit>),
}

impl Geodesics {
    /// The curves of a type on a torus with rational traces. [`on`](Self::on) takes any torus.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(
        kind: &CurveType,
        surface: &Surface,
        monitor: &dyn Monitor,
    ) -> Result<Self, Stopped> {
        Self::on(kind, &surface.into(), monitor)
    }

    /// The curves of a type on a torus.
    ///
    /// This finds the shortest simple curves of the torus. The monitor is charged for each twist that
    /// leads from a and b to those.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn on(kind: &CurveType, torus: &Torus, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        metered(monitor, |meter| {
            let kinds = orbits_of(kind, meter)?;
            let essential: Option<Vec<_>> = kinds.iter().map(EssentialOrbit::of).collect();
            let orbits = essential.map_or(Orbits::Peripheral(kinds), Orbits::Essential);
            Ok(Self { surface: ReducedSurface::new(&torus.triple, meter)?, orbits })
        })
    }

    /// How many of the curves have length at most `bound`. The count is exact.
    ///
    /// For a bound T the time is about T^(4/3), and about T^(2/3) for simple curves.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit such as [`MAX_BOUND`].
    pub fn count(&self, bound: &BigRational, monitor: &dyn Monitor) -> Result<u128, Error> {
        self.count_by(Method::Fastest, bound, monitor)
    }

    /// Counts by a chosen method, so that tests can compare the methods.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    #[doc(hidden)]
    pub fn count_by(
        &self,
        method: Method,
        bound: &BigRational,
        monitor: &dyn Monitor,
    ) -> Result<u128, Error> {
        let bound = Quotient::from(bound);
        Ok(self.count_between(method, [&bound; 2], monitor)?.0)
    }

    /// The [`count`](Self::count), and whether some curve is longer than `bound` by at most `margin`.
    /// That tells whether a bound that is a rounded length has left out the curves of that length.
    ///
    /// The curves within the margin are measured one by one, so it should hold few.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    #[doc(hidden)]
    pub fn count_and_near_miss(
        &self,
        bound: &BigRational,
        margin: &BigRational,
        monitor: &dyn Monitor,
    ) -> Result<(u128, bool), Error> {
        let bound = Quotient::from(bound);
        let further = bound.plus(&Quotient::from(margin).max(Quotient::whole(0)));
        self.count_between(Method::Fastest, [&bound, &further], monitor)
    }

    /// The count up to `bound`, and whether the count up to `further` is greater.
    pub(crate) fn count_between(
        &self,
        method: Method,
        [bound, further]: [&Quotient; 2],
        monitor: &dyn Monitor,
    ) -> Result<(u128, bool), Error> {
        metered(monitor, |meter| match &self.orbits {
            Orbits::Peripheral(kinds) => {
                let is_within = |bound| self.are_loops_within(&kinds[0], bound, meter);
                Ok(if is_within(bound)? {
                    (kinds.len() as u128, false)
                } else {
                    (0, is_within(further)?)
                })
            }
            Orbits::Essential(orbits) => {
                let Some(judge) = self.judge([bound, further], meter)? else {
                    return Ok((0, false));
                };
                let counts =
                    orbits.iter().map(|orbit| pair_count::count(orbit, &judge, method, meter));
                Ok((counts.sum::<Result<_, _>>()?, judge.has_seen_near_miss()))
            }
        })
    }

    /// The curves that have length at most `bound`, shortest first. They are all found and sorted
    /// now, which takes a few hundred bytes for each, and spelt one at a time.
    ///
    /// # Errors
    /// If the monitor stops the work, a curve is too long to spell, or the work passes a limit.
    pub fn list(&self, bound: &BigRational, monitor: &dyn Monitor) -> Result<Listing, Error> {
        // Counting takes far less than listing, so a list that is too long is refused early.
        let count = u64::try_from(self.count(bound, monitor)?).unwrap_or(u64::MAX);
        monitor.spend(cost::LISTED_GEODESIC.saturating_mul(count))?;
        self.list_between(&Quotient::whole(0), &bound.into(), monitor)
    }

    /// Starts a list of the curves by increasing length. It ends at `bound`, if one is given.
    pub fn shortest_first(&self, bound: Option<&BigRational>) -> ShortestFirst {
        ShortestFirst::new(self.clone(), bound.map(Quotient::from))
    }

    pub(crate) fn is_peripheral(&self) -> bool {
        matches!(self.orbits, Orbits::Peripheral(_))
    }

    /// About the length of some short curve of the type. It may be unknown.
    pub(crate) fn some_short_length(&self, meter: &StepMeter) -> Result<Fast, Error> {
        let Orbits::Essential(orbits) = &self.orbits else { return Ok(Fast::exactly(0.0)) };
        let judge = LengthJudge::new(&self.surface, [&Quotient::whole(1); 2], meter)?;
        let form = orbits[0].form_of(&OrbitPiece { matrix: Matrix::IDENTITY, class: None })?;
        let on = |root| judge.half_length(&form, &judge.node_at(Address::at(root)), meter);
        let (first, second) = (on(RootMarking::Reduced)?, on(RootMarking::Turned)?);
        Ok(if first.is_surely_at_most(second) { first } else { second }.doubled())
    }

    /// The curves that are longer than `floor` and within `bound`. Peripheral curves ignore `floor`.
    pub(crate) fn list_between(
        &self,
        floor: &Quotient,
        bound: &Quotient,
        monitor: &dyn Monitor,
    ) -> Result<Listing, Error> {
        metered(monitor, |meter| match &self.orbits {
            Orbits::Peripheral(kinds) if self.are_loops_within(&kinds[0], bound, meter)? => {
                let triple = self.surface.root(RootMarking::Reduced);
                let length = ExactLength::of(
                    &Powers::of(kinds[0].canonical()),
                    &triple.ring(meter),
                    &triple.traces,
                )?;
                Ok(Listing::of_canonical_curves(kinds, length.decimal(meter)?))
            }
            Orbits::Peripheral(_) => Ok(Listing::empty()),
            Orbits::Essential(orbits) => match self.judge([bound; 2], meter)? {
                Some(judge) => {
                    Listing::between(orbits, self.judge([floor; 2], meter)?.as_ref(), &judge, meter)
                }
                None => Ok(Listing::empty()),
            },
        })
    }

    /// The constant c such that the count up to T is asymptotic to c·T², as a correctly rounded
    /// decimal. It has 12 significant digits, or on a very thin torus at least 6. For a peripheral
    /// type it is 0.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn constant(&self, monitor: &dyn Monitor) -> Result<String, Error> {
        match &self.orbits {
            Orbits::Peripheral(_) => Ok("0".into()),
            Orbits::Essential(orbits) => {
                metered(monitor, |meter| constant::constant(orbits, &self.surface, meter))
            }
        }
    }

    /// `None` if even the further bound is not positive, so that no essential curve is within it.
    fn judge(
        &self,
        [bound, further]: [&Quotient; 2],
        meter: &StepMeter,
    ) -> Result<Option<LengthJudge<'_>>, Error> {
        if *bound > Quotient::whole(MAX_BOUND) {
            return Err(Error::BoundTooLarge);
        }
        let judge = || LengthJudge::new(&self.surface, [bound, further], meter);
        Ok((*further > Quotient::whole(0)).then(judge).transpose()?)
    }

    /// Whether a peripheral curve is within the bound. Loops round a cusp have length 0, which is
    /// the one length that can equal a bound.
    fn are_loops_within(
        &self,
        kind: &CurveType,
        bound: &Quotient,
        meter: &StepMeter,
    ) -> Result<bool, Error> {
        let zero = &Quotient::whole(0);
        if self.surface.has_cusp() || kind.canonical().is_empty() {
            return Ok(bound >= zero);
        }
        if bound <= zero {
            return Ok(false);
        }
        let judge = LengthJudge::new(&self.surface, [bound; 2], meter)?;
        let root = judge.node_at(Address::at(RootMarking::Reduced));
        judge.is_within(&ProductForm::of(Powers::of(kind.canonical())), &root, meter)
    }
}
