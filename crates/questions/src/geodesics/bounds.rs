//! Bounds on hyperbolic length, as they are typed.

use std::fmt;

use counting::BigRational;

use crate::{Error, Lengths, lengths};

/// An exact bound on hyperbolic length, which is not negative.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bound {
    value: BigRational,
    /// The power of ten of its last digit, if it has enough digits to be a rounded length.
    pub(super) last_place: Option<i64>,
}

impl Bound {
    /// Reads a decimal, a power or a fraction.
    ///
    /// # Errors
    /// If the text is none of those, or the number is negative.
    pub fn read(text: &str) -> Result<Self, Error> {
        let about_bound = |error: Error| error.about("in the bound");
        let value = hyperbolic::read_number(text).map_err(|error| about_bound(error.into()))?;
        if value < BigRational::default() {
            return Err(Error::bad_input(format!(
                "{text:?} is below 0, and a bound must not be negative"
            )));
        }
        let mut bound = Self { value, last_place: last_place(text.trim()) };
        // A fraction or a power can stand for a decimal too. One that is very long is slow to write out.
        if text.contains(['/', '^']) && bound.value.denom().bits() < 1 << 18 {
            bound.last_place = last_place(&bound.to_string());
        }
        Ok(bound)
    }

    /// The number.
    pub fn value(&self) -> &BigRational {
        &self.value
    }

    /// The warning that some curves are longer than this bound by less than one in its last place.
    pub(super) fn near_miss_warning(&self, last_place: i64) -> Result<String, Error> {
        /// The most characters of a bound that is quoted.
        const LONGEST: usize = 80;
        let text = self.to_string();
        let (name, advice) = if text.len() <= LONGEST {
            let raised = Self::read(&format!("{text}+1e{last_place}"))?;
            (format!("the bound {text}"), format!("raise the bound to {raised}"))
        } else {
            ("a bound".into(), format!("write +1e{last_place} after the bound"))
        };
        Ok(format!(
            "{name} is the rounded length of some curves, but they are a little \
             longer and are left out; to include them, {advice}"
        ))
    }
}

/// The power of ten of the last digit of a decimal, if that has enough digits to be a rounded length.
///
/// Between T and T + 1 there are about T lengths. So a bound must have more digits after its point than
/// before it, or it would agree with some length by chance.
fn last_place(decimal: &str) -> Option<i64> {
    const FEWEST_DIGITS: i64 = 10;
    let decimal = decimal.replace('_', "");
    let (mantissa, exponent) = decimal.split_once(['e', 'E']).unwrap_or((&decimal, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{places}");
    let count = |digits: &str| i64::try_from(digits.len()).ok();
    let place = exponent.parse::<i64>().ok()?.checked_sub(count(places)?)?;
    let significant = count(digits.trim_start_matches('0'))?;
    let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_decimal && significant >= FEWEST_DIGITS && significant + 2 * place < 0).then_some(place)
}

/// As a decimal if it is one, and otherwise as a fraction.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = (self.value.numer(), self.value.denom());
        // A denominator that divides any power of ten divides this one.
        let places = u32::try_from(denominator.bits()).map_err(|_| fmt::Error)?;
        let scaled = numerator * hyperbolic::BigInt::from(10).pow(places);
        if self.value.is_integer() || (&scaled % denominator).bits() > 0 {
            return write!(f, "{}", self.value);
        }
        let (digits, places) = ((scaled / denominator).to_string(), places as usize);
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, rest) = digits.split_at(digits.len() - places);
        write!(f, "{whole}.{}", rest.trim_end_matches('0'))
    }
}

impl From<u64> for Bound {
    fn from(whole: u64) -> Self {
        Self { value: BigRational::from_integer(whole.into()), last_place: None }
    }
}

/// Some bounds, and ranges that stand for each whole bound in them.
#[derive(Clone, Debug)]
pub struct Bounds(Vec<Given>);

#[derive(Clone, Debug)]
enum Given {
    One(Bound),
    Range(Lengths),
}

impl Bounds {
    /// Reads any number of bounds and ranges.
    ///
    /// # Errors
    /// If one cannot be read.
    pub fn read(texts: &[impl AsRef<str>]) -> Result<Self, Error> {
        let read = |text: &str| match text.contains("..") {
            true => lengths::range(text).map(Given::Range).map_err(|error| {
                error.about(format_args!("{text:?} is not a range of whole bounds"))
            }),
            false => Bound::read(text).map(Given::One),
        };
        texts.iter().map(|text| read(text.as_ref())).collect::<Result<_, _>>().map(Self)
    }

    /// Each bound, in the order given.
    pub fn iter(&self) -> impl Iterator<Item = Bound> {
        self.0.iter().flat_map(|given| {
            let (one, range) = match given {
                Given::One(bound) => (Some(bound.clone()), None),
                Given::Range(range) => (None, Some(range.clone())),
            };
            one.into_iter().chain(range.into_iter().flatten().map(Bound::from))
        })
    }

    /// How many bounds there are, or 2⁶⁴ − 1 if that is more.
    pub fn count(&self) -> u64 {
        let counts = self.0.iter().map(|given| match given {
            Given::One(_) => 1,
            Given::Range(range) => lengths::how_many(std::slice::from_ref(range)),
        });
        counts.fold(0, u64::saturating_add)
    }

    /// Whether any of them was given as a range.
    pub fn has_range(&self) -> bool {
        self.0.iter().any(|given| matches!(given, Given::Range(_)))
    }

    /// The whole bounds that a plot spans. It ends at the greatest bound, or at the last whole number
    /// before that. It starts at 0, unless only ranges were given.
    pub fn span(&self) -> Lengths {
        let ends = self.0.iter().map(|given| match given {
            Given::One(bound) => (0, u64::try_from(bound.value.to_integer()).unwrap_or(u64::MAX)),
            Given::Range(range) => (*range.start(), *range.end()),
        });
        let (first, last) = ends.reduce(|x, y| (x.0.min(y.0), x.1.max(y.1))).unwrap_or((0, 0));
        if first < last { first..=last } else { 0..=last }
    }
}
