//! What to write in place of traces that were rounded. No advice changes a torus.

use dashu_int::UBig;

use crate::exact::Quotient;
use crate::torus::sides_of_cusp_equation;
use crate::{Surd, Torus};

impl Torus {
    /// If the traces look like the rounded ones of another torus, a warning that says how to write
    /// that torus.
    #[doc(hidden)]
    pub fn warning_of_rounding(&self) -> Option<String> {
        if self.has_cusp() {
            return None;
        }
        if let Some(advice) = on_near_cusp(self.traces()) {
            return Some(format!(
                "these traces just miss a cusp, so the torus has a hole: {advice}"
            ));
        }
        // No equation confirms a guess at a torus with a hole, so it must be simple and very near.
        let meant = with_nearby_squares(self.traces(), 1, 10_000)?;
        Some(format!("these traces just miss square roots; if those are meant, write \"{meant}\""))
    }
}

/// If some traces are nearly those of a cusp, how to write that cusp.
pub(crate) fn on_near_cusp(traces: &[Surd; 3]) -> Option<String> {
    const GREATEST_DENOMINATOR: u64 = 64;
    /// The most bits in the factor for which the cusp that it gives is written out.
    const SHORT_BITS: u64 = 256;
    if !traces.iter().all(Surd::exceeds_two) {
        return None;
    }
    let mut guesses = [100_000, 1000, 100, 20, 4].into_iter().filter_map(|closeness| {
        with_nearby_squares(traces, GREATEST_DENOMINATOR, closeness).filter(Torus::has_cusp)
    });
    if let Some(cusp) = guesses.next() {
        return Some(format!("for the cusp, write \"{cusp}\""));
    }
    let factor = factor_to_near_cusp(traces)?;
    let mut advice = "a cusp needs x² + y² + z² = xyz exactly, so write fractions, such as \
                      29/12,29/8,29/6, or multiply all three traces by (x² + y² + z²)/xyz"
        .to_string();
    let factor = (factor.bits() <= 4 * SHORT_BITS).then(|| factor.cancelled());
    if let Some(factor) = factor.filter(|factor| factor.bits() <= SHORT_BITS).map(Surd::from) {
        let [x, y, z] = traces.each_ref().map(|trace| trace.times(&factor));
        advice += &format!(", which gives {x},{y},{z}");
    }
    Some(advice)
}

/// (x² + y² + z²)/xyz, if it is rational, and near 1 but not 1.
fn factor_to_near_cusp(traces: &[Surd; 3]) -> Option<Quotient> {
    const LEAST_PERCENT: u8 = 99;
    const MOST_PERCENT: u8 = 105;
    let (squares, product) = sides_of_cusp_equation(traces);
    let product = product.is_rational().then_some(product.coefficient)?;
    let near = Quotient::new(LEAST_PERCENT, 100_u8)..=Quotient::new(MOST_PERCENT, 100_u8);
    // The factor tends to 1 on far-off markings of any torus, but D is the same on them all.
    let is_wide_hole = product > squares.plus_one();
    let factor = squares.over(&product);
    (squares != product && !is_wide_hole && near.contains(&factor)).then_some(factor)
}

/// Another torus, with an irrational trace, whose squared traces are the simplest fractions within
/// 1/`closeness` of the squares of these.
fn with_nearby_squares(
    traces: &[Surd; 3],
    greatest_denominator: u64,
    closeness: u64,
) -> Option<Torus> {
    const UNIT: u64 = 1 << 30;
    let nearby = |trace: &Surd| {
        let Quotient { numerator, denominator } = trace.square();
        let units = u128::from(u64::try_from(numerator * UNIT / denominator).ok()?);
        (1..=u128::from(greatest_denominator)).find_map(|below| {
            let (scaled, unit) = (units * below, u128::from(UNIT));
            let above = (scaled + unit / 2) / unit;
            let is_near = scaled.abs_diff(above * unit) * u128::from(closeness) <= unit * below;
            is_near.then(|| Surd::new(Quotient::new(1, below), UBig::from(above * below)))
        })
    };
    let [x, y, z] = traces;
    let guess = [nearby(x)?, nearby(y)?, nearby(z)?];
    let is_new = guess != *traces && !guess.iter().all(Surd::is_rational);
    Torus::without_advice(guess).ok().filter(|_| is_new)
}
