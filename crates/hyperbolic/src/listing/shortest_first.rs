//! Listing curves with no bound given, in batches.
//!
//! Counting takes far less time than listing. So counts find a bound that holds about as many new
//! curves as are wanted, and only those are measured exactly. These bounds decide where a batch ends,
//! and not which curve comes next.

use dashu_int::UBig;
use monitor::cost;

use crate::exact::Quotient;
use crate::meter::metered;
use crate::pair_count::Method;
use crate::{Error, Geodesics, Listing, MAX_BOUND, Monitor};

/// The bounds that are tried are multiples of 1/`UNITS`.
const UNITS: u128 = 1 << 32;

/// The curves of a type by increasing length. [`Geodesics::shortest_first`] makes it.
#[derive(Clone, Debug)]
pub struct ShortestFirst {
    geodesics: Geodesics,
    /// Where the listing ends, if anywhere.
    end: Option<Quotient>,
    /// The bound of the batches so far, and their curves.
    reached: BoundAndCount,
    /// By how much the last batch raised the bound, in units.
    last_rise: u128,
    is_finished: bool,
}

/// A bound in units, and the number of curves within it.
#[derive(Clone, Copy, Debug)]
struct BoundAndCount {
    units: u128,
    curves: u128,
}

impl ShortestFirst {
    pub(crate) fn new(geodesics: Geodesics, end: Option<Quotient>) -> Self {
        let reached = BoundAndCount { units: 0, curves: 0 };
        Self { geodesics, end, reached, last_rise: UNITS, is_finished: false }
    }

    /// The next `wanted` curves and perhaps a few more, or all that are left if those are fewer. The
    /// curves of one length always come in one batch. After the last curve, each batch is empty.
    ///
    /// The time is proportional to the size of the batch, provided that it has at least a twentieth as
    /// many curves as all the earlier batches together.
    ///
    /// # Errors
    /// As for [`Geodesics::list`]. After an error the same batch can be asked for again.
    pub fn next_batch(&mut self, wanted: u64, monitor: &dyn Monitor) -> Result<Listing, Error> {
        if self.is_finished {
            return Ok(Listing::empty());
        }
        let floor = self.bound(self.reached.units);
        if self.geodesics.is_peripheral() {
            let listing = self.geodesics.list_between(&floor, &self.bound(u128::MAX), monitor)?;
            self.is_finished = true;
            return Ok(listing);
        }
        // A list with no end has all the curves that are wanted. So they are charged now, and a request
        // for too many is refused at once.
        let paid = if self.end.is_none() { wanted } else { 0 };
        monitor.spend(cost::LISTED_GEODESIC.saturating_mul(paid))?;
        let next = self.bound_for(wanted.max(1).into(), monitor)?;
        let curves = u64::try_from(next.curves - self.reached.curves).unwrap_or(u64::MAX);
        monitor.spend(cost::LISTED_GEODESIC.saturating_mul(curves - paid))?;
        let listing = self.geodesics.list_between(&floor, &self.bound(next.units), monitor)?;
        self.is_finished = self.is_at_end(next.units);
        (self.last_rise, self.reached) = (next.units - self.reached.units, next);
        Ok(listing)
    }

    /// A bound with `wanted` more curves than have been listed, unless the end comes first.
    fn bound_for(&self, wanted: u128, monitor: &dyn Monitor) -> Result<BoundAndCount, Error> {
        /// The symmetries of a torus and of a curve can give one length to this many curves.
        const TIED: u128 = 24;
        let counted = |units| -> Result<BoundAndCount, Error> {
            let bound = self.bound(units);
            let (curves, _) =
                self.geodesics.count_between(Method::Fastest, [&bound; 2], monitor)?;
            Ok(BoundAndCount { units, curves })
        };
        let enough = self.reached.curves + wanted;
        let (mut low, mut rise) = (self.reached.units, self.last_rise);
        let mut high = counted(rise + if low == 0 { self.first_guess(monitor)? } else { low })?;
        while high.curves < enough && !self.is_at_end(high.units) {
            (low, rise) = (high.units, 2 * rise);
            high = counted(low + rise)?;
        }
        while high.curves > enough + wanted / 16 + TIED && high.units - low > 1 {
            match counted(low.midpoint(high.units))? {
                middle if middle.curves >= enough => high = middle,
                middle => low = middle.units,
            }
        }
        Ok(high)
    }

    /// A bound near the shortest curve. One far above it could take long to count to.
    fn first_guess(&self, monitor: &dyn Monitor) -> Result<u128, Error> {
        let length = metered(monitor, |meter| self.geodesics.some_short_length(meter))?;
        #[expect(
            clippy::cast_possible_truncation,
            reason = "any guess will do, 0 for an unknown one"
        )]
        let whole = length.low as u64;
        Ok(u128::from(whole.min(MAX_BOUND - 1)) * UNITS)
    }

    fn is_at_end(&self, units: u128) -> bool {
        self.end.as_ref() == Some(&self.bound(units))
    }

    /// A number of units, or the end if that is less.
    fn bound(&self, units: u128) -> Quotient {
        let bound = Quotient::new(units, UBig::from(UNITS));
        self.end.clone().into_iter().fold(bound, Quotient::min)
    }
}
