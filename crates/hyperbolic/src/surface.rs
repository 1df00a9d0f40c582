//! A hyperbolic torus with a cusp or a hole, given by three traces.

use std::{fmt, str::FromStr};

use monitor::{Unlimited, cost};

use crate::exact::fricke::{self, TraceRing};
use crate::exact::{Quotient, Triple};
use crate::length::ExactLength;
use crate::meter::{StepMeter, metered};
use crate::powers::Powers;
use crate::read::shortened;
use crate::{BigRational, Error, Monitor, Multicurve, Stopped, read_number};

/// A marked hyperbolic torus with a cusp or a hole: the traces x = tr a, y = tr b and z = tr ab.
///
/// They are rationals above 2 with D = xyz − x² − y² − z² ≥ 0. D = 0 is a cusp, and D = 4 sinh²β
/// a hole whose boundary has length 4β. The default is the modular torus, (3, 3, 3).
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
        for (name, trace) in ["x", "y", "z"].into_iter().zip(&traces) {
            if Quotient::from(trace) <= Quotient::whole(2) {
                let trace = shortened(&trace.to_string());
                return Err(Error::NoSurface(format!("{name} = {trace}, and each must exceed 2")));
            }
        }
        let equation = CuspEquation::of(&traces);
        if equation.squares > equation.product {
            let mut condition = "x² + y² + z² is greater than xyz, and must be equal to it for a \
                                 cusp and less for a hole"
                .to_string();
            if let Some(advice) = equation.advice_on_near_cusp(&traces) {
                condition += &format!(". They just miss a cusp: {advice}");
            }
            return Err(Error::NoSurface(condition));
        }
        Ok(Self { has_cusp: equation.squares == equation.product, traces })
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
        CuspEquation::of(&self.traces).advice_on_near_cusp(&self.traces)
    }

    /// The trace of a curve, and of a multicurve the product over its components. The time is
    /// quadratic in the number of letters.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn trace(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<BigRational, Stopped> {
        metered(monitor, |meter| {
            let triple = self.triple();
            let ring = triple.ring(meter);
            let trace = match fricke::product_of_traces(&ring, &triple.traces, curve)? {
                Some(product) => ring.fraction(&product)?,
                None => Quotient::whole(1),
            };
            // Cancelling it takes quadratic time, and so does printing it.
            meter.charge(cost::integer_gcd(trace.bits(), trace.bits() / 2))?;
            Ok(trace.in_lowest_terms())
        })
    }

    /// The length of a curve's geodesic, correctly rounded to 20 significant digits. Lengths add
    /// over components, and a loop round a cusp has length 0.
    ///
    /// # Errors
    /// If the monitor stops the work, or rounding takes more than a million digits.
    pub fn length(&self, curve: &Multicurve, monitor: &dyn Monitor) -> Result<String, Error> {
        metered(monitor, |meter| {
            let triple = self.triple();
            ExactLength::of(&Powers::of(curve), &triple.ring(meter), &triple.traces)?.decimal(meter)
        })
    }

    pub(crate) fn triple(&self) -> Triple {
        triple_of(&self.traces)
    }
}

fn triple_of(traces: &[BigRational; 3]) -> Triple {
    Triple::new(&traces.each_ref().map(Quotient::from))
}

/// The two sides of the equation of a cusp, x² + y² + z² = xyz.
struct CuspEquation {
    squares: Quotient,
    product: Quotient,
}

impl CuspEquation {
    fn of(traces: &[BigRational; 3]) -> Self {
        let (triple, meter) = (triple_of(traces), StepMeter::new(&Unlimited));
        let (ring, [x, y, z]) = (triple.ring(&meter), &triple.traces);
        let sides = || -> Result<Self, Stopped> {
            let two_squares = ring.plus(&ring.times(x, x)?, &ring.times(y, y)?)?;
            Ok(Self {
                squares: ring.fraction(&ring.plus(&two_squares, &ring.times(z, z)?)?)?,
                product: ring.fraction(&ring.times(&ring.times(x, y)?, z)?)?,
            })
        };
        sides().expect("nothing stops unlimited work")
    }

    /// The first side over the second. Multiplying the three traces by it gives a cusp's.
    fn ratio(&self) -> Quotient {
        self.squares.over(&self.product)
    }

    /// Whether the sides differ, but so little that the traces may be a cusp's, rounded.
    fn is_near_miss(&self) -> bool {
        const LEAST_PERCENT: u8 = 99;
        const MOST_PERCENT: u8 = 105;
        let near = Quotient::new(LEAST_PERCENT, 100_u8)..=Quotient::new(MOST_PERCENT, 100_u8);
        // The ratio tends to 1 on far-off markings of any torus, but D is the same on them all.
        let is_wide_hole = self.product > self.squares.plus_one();
        self.squares != self.product && !is_wide_hole && near.contains(&self.ratio())
    }

    fn advice_on_near_cusp(&self, traces: &[BigRational; 3]) -> Option<String> {
        /// The most bits in the ratio for which the nearby cusp is written out.
        const SHORT_BITS: u64 = 256;
        if !self.is_near_miss() {
            return None;
        }
        let ratio = self.ratio();
        let mut advice = "a cusp needs x² + y² + z² = xyz exactly, so write fractions, such as \
                          29/12,29/8,29/6, or multiply all three traces by (x² + y² + z²)/xyz"
            .to_string();
        if ratio.bits() <= SHORT_BITS {
            let ratio = ratio.in_lowest_terms();
            let cusp = Surface { traces: traces.each_ref().map(|x| x * &ratio), has_cusp: true };
            advice += &format!(", which gives {cusp}");
        }
        Some(advice)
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
        let text = text.trim();
        let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
        let list = inside('(', ')').or_else(|| inside('[', ']')).unwrap_or(text);
        let [x, y, z] = list.splitn(4, ',').collect::<Vec<_>>()[..] else {
            return Err(Error::Unreadable(format!(
                "{:?} is not three traces; write those of a, b and ab with commas between them, \
                 such as 3,3,3",
                shortened(text)
            )));
        };
        Self::new([read_number(x)?, read_number(y)?, read_number(z)?])
    }
}

/// The traces as fractions, with commas between them.
impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, z] = &self.traces;
        write!(f, "{x},{y},{z}")
    }
}
