//! The digits that an interval proves.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Fast, Precise};
use crate::exact::Quotient;

impl Precise {
    /// A positive number rounded to `digits` significant digits, if both ends agree on them.
    pub(crate) fn decimal(&self, digits: usize) -> Option<String> {
        common_rounding(&self.fractions()?, digits)
    }
}

impl Fast {
    /// The lower end as a fraction, if it is positive.
    pub(crate) fn positive_lower_end(&self) -> Option<Quotient> {
        positive_float(self.low)
    }

    /// A positive number rounded to `digits` significant digits, if both ends agree on them.
    pub(crate) fn decimal(&self, digits: usize) -> Option<String> {
        common_rounding(&[positive_float(self.low)?, positive_float(self.high)?], digits)
    }
}

/// The exact value of a positive, normal float.
fn positive_float(number: f64) -> Option<Quotient> {
    const PLACES: u32 = f64::MANTISSA_DIGITS - 1;
    const BIAS: usize = 1023;
    if !(number.is_normal() && number > 0.0) {
        return None;
    }
    let significand = (number.to_bits() % (1 << PLACES)) | (1 << PLACES);
    let exponent = usize::try_from(number.to_bits() >> PLACES).ok()?;
    Some(Quotient::new(IBig::from(significand) << exponent, UBig::ONE << (BIAS + PLACES as usize)))
}

/// Rounding is monotone, so if the ends round alike then so does all that lies between them.
fn common_rounding([low, high]: &[Quotient; 2], digits: usize) -> Option<String> {
    if low.numerator <= IBig::ZERO {
        return None;
    }
    let rounded = Rounded::of(low, digits);
    (rounded == Rounded::of(high, digits)).then(|| rounded.text())
}

/// The number d₁.d₂d₃… × 10^`exponent`.
#[derive(PartialEq, Eq)]
struct Rounded {
    digits: String,
    exponent: isize,
}

impl Rounded {
    fn of(number: &Quotient, count: usize) -> Self {
        // log₁₀ 2 is a little over 3/10. The search starts below the exponent, and goes up.
        let binary =
            number.numerator.bit_len().cast_signed() - number.denominator.bit_len().cast_signed();
        let mut exponent = binary * 3 / 10 - binary.abs() / 250 - 2;
        loop {
            let shift = count.cast_signed() - 1 - exponent;
            let power_of_ten = |power: isize| UBig::from(10_u8).pow(power.max(0).unsigned_abs());
            let above = (&number.numerator).unsigned_abs() * power_of_ten(shift);
            let below = &number.denominator * power_of_ten(-shift);
            let digits = ((above * 2_u8 + &below) / (below * 2_u8)).to_string();
            if digits.len() == count {
                return Self { digits, exponent };
            }
            // Rounding up can add a digit, so the last surplus digit is dropped on its own.
            exponent += (digits.len() - count - 1).max(1).cast_signed();
        }
    }

    /// With a power of ten only where a plain decimal would need many zeros, or false ones.
    fn text(&self) -> String {
        const MOST_LEADING_ZEROS: usize = 8;
        let size = self.exponent.unsigned_abs();
        if self.exponent < 0 && size <= MOST_LEADING_ZEROS {
            format!("0.{}{}", "0".repeat(size - 1), self.digits)
        } else if self.exponent >= 0 && size + 1 < self.digits.len() {
            format!("{}.{}", &self.digits[..=size], &self.digits[size + 1..])
        } else {
            format!("{}.{}e{}", &self.digits[..1], &self.digits[1..], self.exponent)
        }
    }
}
