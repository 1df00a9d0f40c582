//! `trace`, `geodesics` and `least-length`: curves on a hyperbolic torus.

mod bounds;
mod spectrum;

pub use hyperbolic::{
    Geodesic, LeastLength, Listing, Polynomial, ShortestFirst, Surd, Term, Torus,
};

pub use self::bounds::{Bound, Bounds};
pub use self::spectrum::{
    CountAtBound, GrowthPlot, Items, Multiplicity, Shortest, Spectrum, next_batch,
};
use crate::{Error, Kind, Monitor, Subject, memory};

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

/// Reads three traces, with a warning if they are decimals that may have been rounded.
///
/// # Errors
/// If the text is not three numbers, or they are the traces of no torus.
pub fn read_torus(text: &str) -> Result<(Torus, Option<String>), Error> {
    let torus: Torus = text.parse()?;
    let has_decimals = text.contains('.') || text.to_ascii_lowercase().contains("e-");
    let warning = has_decimals.then(|| torus.warning_of_rounding()).flatten();
    Ok((torus, warning))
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

/// One curve on one torus.
#[derive(Clone, Debug)]
pub struct Traced {
    /// Its trace. Of a multicurve it is the product.
    pub trace: Surd,
    /// The length of its geodesic, to 20 digits.
    pub length: String,
}

/// Finds a curve's trace and length.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn trace(subject: &Subject, torus: &Torus, monitor: &dyn Monitor) -> Result<Traced, Error> {
    let curve = subject.non_trivial()?;
    Ok(Traced { trace: torus.trace(curve, monitor)?, length: torus.length(curve, monitor)? })
}

/// Finds the infimum of a curve's length over all tori with a cusp.
///
/// # Errors
/// If the curve is trivial, or the monitor stops the work.
pub fn least_length(subject: &Subject, monitor: &dyn Monitor) -> Result<LeastLength, Error> {
    let curve = subject.non_trivial()?;
    memory::require(curve.len(), memory::Unit::Letter)?;
    Ok(LeastLength::of(curve, monitor)?)
}
