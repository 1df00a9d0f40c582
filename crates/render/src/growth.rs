//! The growth of a formula, as people and spreadsheets read it.

use counting::{BigRational, Formula};
use num_bigint::BigUint;

/// A fraction if that is short, and otherwise a decimal that is marked as rounded.
pub(crate) fn growth_text(formula: &Formula) -> String {
    const SHORT_BITS: u64 = 64;
    match (formula.short_growth(SHORT_BITS), formula.approximate_growth()) {
        (Some(fraction), _) => fraction.to_string(),
        (None, value) if value >= 0.01 => format!("≈ {value:.8}"),
        (None, value) => format!("≈ {value:.9e}"),
    }
}

/// The growth for a narrow column in LaTeX: a short fraction, or else a rounded decimal.
pub(crate) fn growth_latex(formula: &Formula) -> String {
    const SHORT_BITS: u64 = 12;
    match formula.short_growth(SHORT_BITS) {
        Some(fraction) => format!("${fraction}$"),
        None => format!(r"${{\approx}}\,{}$", short_decimal(&formula.growth())),
    }
}

/// A fraction to four places, or to four significant digits if it is small.
pub fn short_decimal(fraction: &BigRational) -> String {
    const DIGITS: usize = 4;
    let long = decimal(fraction);
    let zeros =
        long.strip_prefix("0.").map_or(0, |rest| rest.bytes().take_while(|&d| d == b'0').count());
    let value: f64 = long.parse().expect("a decimal is a number");
    format!("{value:.*}", zeros + DIGITS)
}

/// The size of a fraction, rounded to the 15 digits that a spreadsheet keeps. It has no
/// exponent, and no zeros at its end.
pub(crate) fn decimal(fraction: &BigRational) -> String {
    const DIGITS: u32 = 15;
    let (mut scaled, denominator) =
        (fraction.numer().magnitude().clone(), fraction.denom().magnitude());
    if scaled == BigUint::ZERO {
        return "0".into();
    }
    // Move the point to the right until the whole part has enough digits.
    let enough = denominator * 10_u64.pow(DIGITS - 1);
    let mut places = 0;
    while scaled < enough {
        scaled *= 10_u8;
        places += 1;
    }
    let rounded = (scaled + (denominator >> 1_u8)) / denominator;
    let digits = format!("{rounded:0>width$}", width = places + 1);
    let (whole, rest) = digits.split_at(digits.len() - places);
    match rest.trim_end_matches('0') {
        "" => whole.into(),
        rest => format!("{whole}.{rest}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_is_rounded_to_fifteen_digits() {
        for (fraction, expected) in [
            ("0", "0"),
            ("2", "2"),
            ("100", "100"),
            ("9/2", "4.5"),
            ("20/9", "2.22222222222222"),
            ("2/3", "0.666666666666667"),
            ("1/3000000", "0.000000333333333333333"),
            ("99999999999999999/100000000000000000", "1"),
        ] {
            assert_eq!(decimal(&fraction.parse().unwrap()), expected);
        }
    }
}
