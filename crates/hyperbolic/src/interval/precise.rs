//! Intervals whose ends have a fixed number of binary places, and so are integers in disguise.

use dashu_int::ops::{DivEuclid, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use monitor::cost;

use super::logarithm::floor_of_logarithm;
use super::{Fast, Interval};
use crate::Error;
use crate::exact::Quotient;

/// An interval from `low`/2^`places` to `high`/2^`places`.
#[derive(Clone, Debug)]
pub(crate) struct Precise {
    /// `None` for the unknown interval.
    ends: Option<Endpoints>,
    places: usize,
}

/// The ends of an interval, in units of its last binary place.
#[derive(Clone, Debug)]
pub(crate) struct Endpoints {
    pub(crate) low: IBig,
    pub(crate) high: IBig,
}

/// Doubles the number of binary places until an attempt succeeds.
pub(crate) fn with_more_and_more_places<T>(
    mut attempt: impl FnMut(usize) -> Result<Option<T>, Error>,
) -> Result<T, Error> {
    let mut places = Precise::FIRST_PLACES;
    while places <= Precise::MOST_PLACES {
        if let Some(result) = attempt(places)? {
            return Ok(result);
        }
        places *= 2;
    }
    Err(Error::TooManyDigits)
}

fn floor_of_quotient(above: IBig, below: &IBig) -> IBig {
    above.div_euclid(below)
}

fn ceiling_of_quotient(above: IBig, below: &IBig) -> IBig {
    -(-above).div_euclid(below)
}

impl Endpoints {
    /// Drops some binary places. A shift to the right rounds down, whatever the sign.
    fn shortened(self, places: usize) -> Self {
        Self { low: self.low >> places, high: -(-self.high >> places) }
    }
}

impl Precise {
    /// The places that are tried first: about twice those of a machine float.
    pub(crate) const FIRST_PLACES: usize = 112;
    /// A little over a million decimal digits.
    pub(crate) const MOST_PLACES: usize = Self::FIRST_PLACES << 15;

    /// The ends in units of 2^−`places`, rounded outwards.
    pub(crate) fn ends_at(&self, places: usize) -> Option<Endpoints> {
        let Endpoints { low, high } = self.ends.as_ref()?;
        let more = places.saturating_sub(self.places);
        let ends = Endpoints { low: low << more, high: high << more };
        Some(ends.shortened(self.places.saturating_sub(places)))
    }

    /// The ends as fractions.
    pub(crate) fn fractions(&self) -> Option<[Quotient; 2]> {
        let Endpoints { low, high } = self.ends.clone()?;
        Some([low, high].map(|end| Quotient::new(end, UBig::ONE << self.places)))
    }

    fn mapped(&self, operation: impl FnOnce(&Endpoints) -> Option<Endpoints>) -> Self {
        Self { ends: self.ends.as_ref().and_then(operation), places: self.places }
    }

    fn combined(
        &self,
        other: &Self,
        operation: impl FnOnce(&Endpoints, &Endpoints) -> Option<Endpoints>,
    ) -> Self {
        assert_eq!(self.places, other.places, "one formula is evaluated at one precision");
        self.mapped(|ends| operation(ends, other.ends.as_ref()?))
    }
}

impl Interval for Precise {
    /// The number of binary places.
    type Precision = usize;

    fn enclosing(number: &Quotient, places: usize) -> Self {
        let low = floor_of_quotient(&number.numerator << places, number.denominator.as_ibig());
        Self { ends: Some(Endpoints { high: &low + 1, low }), places }
    }

    fn logarithm_cost(&self) -> u64 {
        cost::precise_logarithm(self.places as u64)
    }

    fn whole(&self, number: u64) -> Self {
        let end = IBig::from(number) << self.places;
        Self { ends: Some(Endpoints { low: end.clone(), high: end }), places: self.places }
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, |x, y| {
            Some(Endpoints { low: &x.low + &y.low, high: &x.high + &y.high })
        })
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, |x, y| {
            Some(Endpoints { low: &x.low - &y.high, high: &x.high - &y.low })
        })
    }

    fn times(&self, other: &Self) -> Self {
        self.combined(other, |x, y| {
            let ends = if x.low >= IBig::ZERO && y.low >= IBig::ZERO {
                Endpoints { low: &x.low * &y.low, high: &x.high * &y.high }
            } else {
                let mut all =
                    [&x.low * &y.low, &x.low * &y.high, &x.high * &y.low, &x.high * &y.high];
                all.sort_unstable();
                let [low, _, _, high] = all;
                Endpoints { low, high }
            };
            Some(ends.shortened(self.places))
        })
    }

    fn over(&self, other: &Self) -> Self {
        self.combined(other, |x, y| {
            let for_low = if x.low >= IBig::ZERO { &y.high } else { &y.low };
            let for_high = if x.high >= IBig::ZERO { &y.low } else { &y.high };
            (y.low > IBig::ZERO).then(|| Endpoints {
                low: floor_of_quotient(&x.low << self.places, for_low),
                high: ceiling_of_quotient(&x.high << self.places, for_high),
            })
        })
    }

    fn negated(&self) -> Self {
        self.mapped(|x| Some(Endpoints { low: -&x.high, high: -&x.low }))
    }

    fn abs(&self) -> Self {
        self.mapped(|x| {
            let low = x.low.clone().max(-&x.high).max(IBig::ZERO);
            Some(Endpoints { low, high: x.high.clone().max(-&x.low) })
        })
    }

    fn sqrt(&self) -> Self {
        let floor_of_root =
            |end: &IBig| IBig::from((end.max(&IBig::ZERO).unsigned_abs() << self.places).sqrt());
        self.mapped(|x| {
            Some(Endpoints { low: floor_of_root(&x.low), high: floor_of_root(&x.high) + 1 })
        })
    }

    fn ln_scaled(&self, exponent: isize) -> Self {
        self.mapped(|x| {
            if x.low <= IBig::ZERO {
                return None;
            }
            let low = floor_of_logarithm(&x.low, exponent - self.places.cast_signed(), self.places);
            // The logarithm is concave, so it rises by at most (high − low)/low over the interval.
            let rise = ceiling_of_quotient((&x.high - &x.low) << self.places, &x.low);
            Some(Endpoints { high: &low + 2 + rise, low })
        })
    }

    fn lower_end(&self) -> Self {
        self.mapped(|x| Some(Endpoints { low: x.low.clone(), high: x.low.clone() }))
    }

    fn up_to(&self, other: &Self) -> Self {
        self.combined(other, |x, y| Some(Endpoints { low: x.low.clone(), high: y.high.clone() }))
    }

    fn is_at_most(&self, other: &Self) -> Option<bool> {
        let difference = self.minus(other).ends?;
        match (difference.high <= IBig::ZERO, difference.low > IBig::ZERO) {
            (false, false) => None,
            (is_at_most, _) => Some(is_at_most),
        }
    }

    fn to_fast(&self) -> Fast {
        self.fractions().map_or(Fast::UNKNOWN, |[low, high]| {
            Fast::enclosing(&low, ()).up_to(&Fast::enclosing(&high, ()))
        })
    }
}
