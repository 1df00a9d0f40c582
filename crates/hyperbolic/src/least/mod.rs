//! The least length that a curve has on any cusped torus.

mod jet;
mod minimum;
mod triangulation;

use dashu_int::UBig;
use monitor::cost;
use stability::sl2z::{MappingClass, Stabiliser};

use self::minimum::LengthFunction;
use self::triangulation::CrossedEdges;
use crate::exact::{Quotient, Triple};
use crate::freegroup::{Letter, Orientation};
use crate::interval::{Interval, Precise, with_more_and_more_places};
use crate::length::ExactLength;
use crate::meter::{StepMeter, metered};
use crate::powers::Powers;
use crate::{Convention, CurveType, Error, LENGTH_DIGITS, Monitor, Multicurve, Stopped};

/// The significant digits of the traces where the least length is attained.
const TRACE_DIGITS: usize = 12;

/// The infimum of a curve's hyperbolic length over all tori with a cusp. It depends only on the type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeastLength {
    length: String,
    is_attained: bool,
    traces: Option<[String; 3]>,
}

impl LeastLength {
    /// Finds the least length of a curve. The length of a multicurve is the sum over its components.
    /// Interval arithmetic proves every digit.
    ///
    /// The time is about linear in the letters of a filling curve, and quadratic for another.
    ///
    /// # Errors
    /// If the monitor stops the work, or it passes a limit.
    pub fn of(curve: &Multicurve, monitor: &dyn Monitor) -> Result<Self, Error> {
        metered(monitor, |meter| {
            meter.charge(cost::passed_tree(curve.len() as u64, Powers::of(curve).letters()))?;
            let (kind, to_canonical) = CurveType::with_witness(curve, Convention::default());
            match kind.stabiliser() {
                Stabiliser::Finite(_) => Self::of_filling(kind.canonical(), to_canonical, meter),
                Stabiliser::Twist(_) => {
                    let length = length_with_a_pinched(kind.canonical(), meter)?;
                    Ok(Self { length, is_attained: false, traces: None })
                }
                Stabiliser::Whole => {
                    Ok(Self { length: "0".into(), is_attained: true, traces: None })
                }
            }
        })
    }

    /// The infimum, correctly rounded to 20 significant digits.
    pub fn length(&self) -> &str {
        &self.length
    }

    /// Whether the infimum is the length on some torus. It is for a filling or a peripheral curve.
    pub fn is_attained(&self) -> bool {
        self.is_attained
    }

    /// The traces of a, b and ab on the torus where the curve is shortest, to 12 significant digits.
    /// A tie is rounded up, and so may be a trace that agrees with a tie in 250 digits.
    /// It is `None` unless the curve fills, since only then is there exactly one such torus.
    pub fn traces(&self) -> Option<&[String; 3]> {
        self.traces.as_ref()
    }

    fn of_filling(
        canonical: &Multicurve,
        to_canonical: MappingClass,
        meter: &StepMeter,
    ) -> Result<Self, Error> {
        // The minimum is found for the canonical curve. So the traces that are wanted are those of the
        // images of a, b and ab, under the class that leads to it.
        let mut simple_curves = Vec::new();
        for word in [&[Letter::a][..], &[Letter::b], &[Letter::a, Letter::b]] {
            let image = to_canonical.apply(&Multicurve::new([word], Orientation::Oriented)?)?;
            simple_curves.extend(image.components().map(CrossedEdges::of));
        }
        // One precise evaluation is charged in advance, so that hopeless work is refused at once.
        let (powers, logarithm) =
            (Powers::of(canonical), cost::precise_logarithm(Precise::FIRST_PLACES as u64));
        meter.charge(powers.letters() * cost::crossed_edge(logarithm))?;
        let function = LengthFunction::of(&powers);
        let mut near = function.rough_minimum(meter)?;
        with_more_and_more_places(|places| {
            let Some(minimum) = function.enclose_minimum(&mut near, places, meter)? else {
                return Ok(None);
            };
            let Some(length) = minimum.length.decimal(LENGTH_DIGITS) else { return Ok(None) };
            let trace = |i: usize| rounded_trace(&simple_curves[i], &minimum.torus, places, meter);
            let (Some(x), Some(y), Some(z)) = (trace(0)?, trace(1)?, trace(2)?) else {
                return Ok(None);
            };
            Ok(Some(Self { length, is_attained: true, traces: Some([x, y, z]) }))
        })
    }
}

/// The trace of a curve on a torus, if the intervals tell its digits.
fn rounded_trace(
    curve: &CrossedEdges,
    torus: &[Precise; 2],
    places: usize,
    meter: &StepMeter,
) -> Result<Option<String>, Stopped> {
    let trace = curve.trace(torus, meter)?;
    meter.charge(8 * cost::integer_product(trace.exponent.into(), trace.exponent.into()))?;
    let power = Quotient::new(UBig::ONE << trace.exponent as usize, 1_u8);
    let value = trace.jet.value().times(&Precise::enclosing(&power, places));
    // Unlike a length, a trace may be exactly half-way between two decimals. Then no number of places
    // tells which is nearer. So after very many, a nudge of less than 10⁻²⁵⁰ of it rounds it up.
    const VERY_MANY_PLACES: usize = Precise::FIRST_PLACES << 4;
    let nudge = Precise::enclosing(&Quotient::new(1, UBig::ONE << (places / 2)), places);
    let nudged = || value.times(&nudge.plus_one()).decimal(TRACE_DIGITS);
    Ok(value.decimal(TRACE_DIGITS).or_else(|| nudged().filter(|_| places >= VERY_MANY_PLACES)))
}

/// The limit of the length of a multicurve that misses a, as the length of a tends to 0. That is its
/// infimum, by Theorem 38 of `docs/proofs.md`.
///
/// Such a curve is a word in a and baB. In the limit those two generate a sphere with three cusps,
/// where each has the trace 2 and their product 6.
fn length_with_a_pinched(curve: &Multicurve, meter: &StepMeter) -> Result<String, Error> {
    // The letters b and B take turns. Between them we write b for baB, and B for its inverse.
    let rewritten = curve.components().map(|word| {
        let across = word.letters().iter().rfind(|letter| letter.generator() == Letter::b);
        let mut is_conjugated = across == Some(&Letter::b);
        let letters = word.letters().iter().filter_map(|&letter| match (letter, is_conjugated) {
            (Letter::b | Letter::B, _) => {
                is_conjugated = letter == Letter::b;
                None
            }
            (_, false) => Some(letter),
            (Letter::a, true) => Some(Letter::b),
            (Letter::A, true) => Some(Letter::B),
        });
        letters.collect::<Vec<_>>()
    });
    let powers = Powers::of(&Multicurve::new(rewritten, Orientation::Oriented)?);
    let sphere =
        Triple::new(&[2, 2, 6].map(|trace| Quotient::whole(trace).into())).expect("24 is rational");
    ExactLength::of(&powers, &sphere.ring(meter), &sphere.traces)?.decimal(meter)
}
