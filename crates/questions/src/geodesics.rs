//! `trace` and `geodesics`: curves on a hyperbolic torus.

use std::fmt;
use std::sync::OnceLock;

use counting::{BigRational, CurveType};
use hyperbolic::Geodesics;
pub use hyperbolic::{Geodesic, Listing, Polynomial, Surface, Term};

use crate::{Convention, Error, Kind, Monitor, Subject, memory};

impl From<hyperbolic::Error> for Error {
    fn from(error: hyperbolic::Error) -> Self {
        use hyperbolic::Error::{Memory, NoSurface, Stopped, Unreadable};
        match error {
            Stopped(stopped) => stopped.into(),
            Unreadable(_) | NoSurface(_) => Self::bad_input(error),
            Memory(_) => Self::new(Kind::Memory, error),
            _ => Self::new(Kind::Limit, error),
        }
    }
}

/// Reads three traces, with a warning if they are decimals that may have been meant as a cusp's.
///
/// # Errors
/// If the text is not three numbers, or they are the traces of no torus.
pub fn read_surface(text: &str) -> Result<(Surface, Option<String>), Error> {
    let surface: Surface = text.parse()?;
    let is_rounded = text.contains('.') || text.to_ascii_lowercase().contains("e-");
    let warning = is_rounded
        .then(|| surface.advice_on_near_cusp())
        .flatten()
        .map(|advice| format!("these traces just miss a cusp, so the torus has a hole: {advice}"));
    Ok((surface, warning))
}

/// An exact bound on hyperbolic length, which is not negative.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bound {
    value: BigRational,
    /// The power of ten of its last digit, if it has enough digits to be a rounded length.
    last_place: Option<i64>,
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

    /// Reads one or more bounds.
    ///
    /// # Errors
    /// If there is none, or one cannot be read.
    pub fn read_all(texts: &[impl AsRef<str>]) -> Result<Vec<Self>, Error> {
        if texts.is_empty() {
            return Err(Error::bad_input("no bound was given; add one, such as 100 or 20.5"));
        }
        texts.iter().map(|text| Self::read(text.as_ref())).collect()
    }

    /// The number.
    pub fn value(&self) -> &BigRational {
        &self.value
    }

    /// The warning that some curves are longer than this bound by less than one in its last place.
    fn near_miss_warning(&self, last_place: i64) -> Result<String, Error> {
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
            "{name} agrees with the length of some curves in all its digits, but they are a little \
             longer and are left out; to include them, {advice}"
        ))
    }
}

/// The power of ten of the last digit of a decimal, if that has enough digits to be a rounded length.
///
/// Near T there are about T lengths to a unit. So a bound must have more digits after its point than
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

/// The Fricke polynomial of a curve.
#[derive(Clone, Debug)]
pub struct Fricke {
    /// The curve.
    pub subject: Subject,
    /// Its trace in x = tr a, y = tr b and z = tr ab. Of a multicurve it is the product.
    pub polynomial: Polynomial,
}

/// Finds the Fricke polynomial.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn fricke(subject: &Subject, monitor: &dyn Monitor) -> Result<Fricke, Error> {
    let polynomial = Polynomial::of(subject.non_trivial()?, monitor)?;
    Ok(Fricke { subject: subject.clone(), polynomial })
}

/// One curve on one surface.
#[derive(Clone, Debug)]
pub struct Traced {
    /// Its trace. Of a multicurve it is the product.
    pub trace: BigRational,
    /// The length of its geodesic, to 20 digits.
    pub length: String,
}

/// Finds a curve's trace and length.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn trace(subject: &Subject, surface: &Surface, monitor: &dyn Monitor) -> Result<Traced, Error> {
    let curve = subject.non_trivial()?;
    Ok(Traced { trace: surface.trace(curve, monitor)?, length: surface.length(curve, monitor)? })
}

/// The curves of a type on a surface, ready to be counted or listed.
#[derive(Clone, Debug)]
pub struct Spectrum {
    /// Such as "the type of aab".
    pub name: String,
    /// The surface.
    pub surface: Surface,
    geodesics: Geodesics,
    constant: OnceLock<String>,
}

/// How many curves are within one bound.
#[derive(Clone, Debug)]
pub struct Counted {
    /// The bound T.
    pub bound: Bound,
    /// The number of curves.
    pub count: u128,
    /// The c of the asymptote c·T², if it was asked for.
    pub constant: Option<String>,
}

impl Spectrum {
    /// Prepares the type and the surface.
    ///
    /// # Errors
    /// If the curve is trivial, or the monitor stops the work.
    pub fn new(
        subject: &Subject,
        convention: Convention,
        surface: Surface,
        monitor: &dyn Monitor,
    ) -> Result<Self, Error> {
        let kind = CurveType::of(subject.non_trivial()?, convention);
        let geodesics = Geodesics::new(&kind, &surface, monitor)?;
        Ok(Self {
            name: subject.type_name(convention),
            surface,
            geodesics,
            constant: OnceLock::new(),
        })
    }

    /// The number of curves within a bound.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn count(&self, bound: &Bound, monitor: &dyn Monitor) -> Result<u128, Error> {
        Ok(self.geodesics.count(&bound.value, monitor)?)
    }

    /// The number of curves within a bound, and a warning if the bound looks like a rounded length
    /// that falls just short of the true one.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn count_and_warning(
        &self,
        bound: &Bound,
        monitor: &dyn Monitor,
    ) -> Result<(u128, Option<String>), Error> {
        let with_unit = |place| Some((place, hyperbolic::read_number(&format!("1e{place}")).ok()?));
        let Some((place, unit)) = bound.last_place.and_then(with_unit) else {
            return Ok((self.count(bound, monitor)?, None));
        };
        let (count, is_near_miss) =
            self.geodesics.count_and_near_miss(&bound.value, &unit, monitor)?;
        Ok((count, is_near_miss.then(|| bound.near_miss_warning(place)).transpose()?))
    }

    /// The c of the asymptote c·T². It is found once.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn constant(&self, monitor: &dyn Monitor) -> Result<String, Error> {
        if let Some(constant) = self.constant.get() {
            return Ok(constant.clone());
        }
        let constant = self.geodesics.constant(monitor)?;
        Ok(self.constant.get_or_init(|| constant).clone())
    }

    /// The curves within a bound, shortest first, with the warning that their
    /// [count](Self::count_and_warning) has.
    ///
    /// # Errors
    /// If the curves do not fit in memory, the monitor stops the work, or it passes a limit.
    pub fn list(
        &self,
        bound: &Bound,
        monitor: &dyn Monitor,
    ) -> Result<(Listing, Option<String>), Error> {
        let listing =
            memory::while_it_lasts(monitor, |monitor| self.geodesics.list(&bound.value, monitor))?;
        let warning = match bound.last_place {
            Some(_) => self.count_and_warning(bound, monitor)?.1,
            None => None,
        };
        Ok((listing, warning))
    }
}
