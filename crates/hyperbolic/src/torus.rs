//! A hyperbolic torus with a cusp or a hole, given by three traces.

use std::{fmt, str::FromStr};

use monitor::cost;

use crate::exact::{Quotient, Triple, fricke};
use crate::length::ExactLength;
use crate::meter::metered;
use crate::powers::Powers;
use crate::read::{shortened, three_traces};
use crate::{Error, Monitor, Multicurve, Stopped, Surd, advice};

/// A marked hyperbolic torus with a cusp or a hole: the traces x = tr a, y = tr b and z = tr ab.
///
/// They are above 2, their squares and their product are rational, and D = xyz − x² − y² − z² ≥ 0.
/// D = 0 is a cusp, and D = 4 sinh²β a hole whose boundary has length 4β. The square torus is
/// (√8, √8, 4).
#[derive(Clone, Debug)]
pub struct Torus {
    traces: [Surd; 3],
    pub(crate) triple: Triple,
    has_cusp: bool,
}

impl Torus {
    /// The torus with the traces x, y and z.
    ///
    /// # Errors
    /// If there is none. The message names the condition that fails.
    pub fn new(traces: [Surd; 3]) -> Result<Self, Error> {
        let condition = match Self::without_advice(traces.clone()) {
            Ok(torus) => return Ok(torus),
            Err(condition) => condition,
        };
        Err(Error::NoSurface(match advice::on_near_cusp(&traces) {
            Some(advice) => format!("{condition}. They just miss a cusp: {advice}"),
            None => condition,
        }))
    }

    /// The torus, or else the condition that fails.
    pub(crate) fn without_advice(traces: [Surd; 3]) -> Result<Self, String> {
        for (name, trace) in ["x", "y", "z"].into_iter().zip(&traces) {
            if !trace.exceeds_two() {
                return Err(format!(
                    "{name} = {}, and each must exceed 2",
                    shortened(&trace.to_string())
                ));
            }
        }
        let (squares, product) = sides_of_cusp_equation(&traces);
        let Some(triple) = Triple::new(&traces) else {
            return Err(format!(
                "xyz = {}, and it must be rational",
                shortened(&product.to_string())
            ));
        };
        if squares > product.coefficient {
            return Err(
                "x² + y² + z² is greater than xyz, and must be equal to it for a cusp and \
                        less for a hole"
                    .into(),
            );
        }
        Ok(Self { traces, triple, has_cusp: squares == product.coefficient })
    }

    /// The traces x, y and z.
    pub fn traces(&self) -> &[Surd; 3] {
        &self.traces
    }

    /// Whether it has a cusp, and not a hole.
    pub fn has_cusp(&self) -> bool {
        self.has_cusp
    }

    /// The trace of a curve, and of a multicurve the product over its components. The time is
    /// quadratic in the number of letters.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn trace(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<Surd, Stopped> {
        metered(monitor, |meter| {
            let ring = self.triple.ring(meter);
            let trace = match fricke::product_of_traces(&ring, &self.triple.traces, curve)? {
                Some(product) => ring.value(&product)?,
                None => Quotient::whole(1).into(),
            };
            // Cancelling it takes quadratic time, and so does printing it.
            meter.charge(cost::integer_gcd(trace.bits(), trace.bits() / 2))?;
            Ok(trace)
        })
    }

    /// The length of a curve's geodesic, correctly rounded to 20 significant digits. Lengths add
    /// over components, and a loop round a cusp has length 0.
    ///
    /// # Errors
    /// If the monitor stops the work, or rounding takes more than a million digits.
    pub fn length(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<String, Error> {
        metered(monitor, |meter| {
            let ring = self.triple.ring(meter);
            ExactLength::of(&Powers::of(curve), &ring, &self.triple.traces)?.decimal(meter)
        })
    }
}

/// x² + y² + z², and xyz.
pub(crate) fn sides_of_cusp_equation([x, y, z]: &[Surd; 3]) -> (Quotient, Surd) {
    (x.square().plus(&y.square()).plus(&z.square()), x.times(y).times(z))
}

impl PartialEq for Torus {
    fn eq(&self, other: &Self) -> bool {
        self.traces == other.traces
    }
}

impl Eq for Torus {}

/// Reads three numbers with commas between them, and perhaps brackets round them. Each is a [`Surd`].
impl FromStr for Torus {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(three_traces(text, str::parse)?)
    }
}

/// The traces, with commas between them.
impl fmt::Display for Torus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, z] = &self.traces;
        write!(f, "{x},{y},{z}")
    }
}
