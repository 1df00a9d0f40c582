//! A torus whose traces are rational, so that every trace on it is a fraction.

use std::{fmt, str::FromStr};

use crate::read::three_traces;
use crate::{BigRational, Error, Monitor, Multicurve, Stopped, Surd, Torus, advice, read_number};

/// A [`Torus`] whose traces are rational. The default is the modular torus, (3, 3, 3).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Surface {
    traces: [BigRational; 3],
    has_cusp: bool,
}

impl Surface {
    /// The surface with the traces x, y and z.
    ///
    /// # Errors
    /// If there is none. The message names the condition that fails.
    pub fn new(traces: [BigRational; 3]) -> Result<Self, Error> {
        let has_cusp = Torus::new(traces.each_ref().map(Surd::from))?.has_cusp();
        Ok(Self { traces, has_cusp })
    }

    /// The traces x, y and z.
    pub fn traces(&self) -> &[BigRational; 3] {
        &self.traces
    }

    /// Whether it has a cusp, and not a hole.
    pub fn has_cusp(&self) -> bool {
        self.has_cusp
    }

    /// If it has a hole, but a short one, and traces close to a cusp's, how to write that cusp.
    pub fn advice_on_near_cusp(&self) -> Option<String> {
        let traces = self.traces.each_ref().map(Surd::from);
        advice::on_near_cusp(&traces).filter(|_| !self.has_cusp)
    }

    /// The trace of a curve, as [`Torus::trace`] gives it.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn trace(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<BigRational, Stopped> {
        Ok(Torus::from(self).trace(curve, monitor)?.coefficient())
    }

    /// The length of a curve's geodesic, as [`Torus::length`] gives it.
    ///
    /// # Errors
    /// If the monitor stops the work, or rounding takes more than a million digits.
    pub fn length(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<String, Error> {
        Torus::from(self).length(curve, monitor)
    }
}

impl From<&Surface> for Torus {
    fn from(surface: &Surface) -> Self {
        let traces = surface.traces.each_ref().map(Surd::from);
        Self::without_advice(traces).expect("a surface is a torus")
    }
}

impl Default for Surface {
    fn default() -> Self {
        Self { traces: [3; 3].map(|trace| BigRational::from_integer(trace.into())), has_cusp: true }
    }
}

/// Reads three numbers with commas between them, and perhaps brackets round them. Each is as for
/// [`read_number`].
impl FromStr for Surface {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(three_traces(text, read_number)?)
    }
}

/// The traces as fractions, with commas between them.
impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, z] = &self.traces;
        write!(f, "{x},{y},{z}")
    }
}
