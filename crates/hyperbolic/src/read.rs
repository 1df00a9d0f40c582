//! Exact numbers as a mathematician types them: `100`, `20.5`, `1e5`, `2*10^6`, `29/12`.

use crate::exact::Quotient;
use crate::freegroup::integer::rational_number;
use crate::{BigRational, Error};

/// Reads a decimal such as `20.5`, `-1e-3` or `1_000`, a power such as `10^6`, a quotient such as
/// `29/12`, or a sum of products such as `4*10^9+7`. Nothing is rounded: `0.1` is one tenth.
///
/// # Errors
/// If the text is no such number, has a power of more than about 100,000 digits, or has more than
/// 500,000 digits above or below the line when it is written out as a fraction.
pub fn read_number(text: &str) -> Result<BigRational, Error> {
    let number = rational_number(text)
        .map_err(|error| Error::Unreadable(format!("{:?} {error}", shortened(text.trim()))))?;
    Ok(Quotient::new(number.numerator, number.denominator).in_lowest_terms())
}

/// Text for a message, without its middle if it is long.
pub(crate) fn shortened(text: &str) -> String {
    /// The characters that are kept at each end.
    const END: usize = 24;
    let length = text.chars().count();
    if length <= 3 * END {
        return text.into();
    }
    text.chars().take(END).chain(['…']).chain(text.chars().skip(length - END)).collect()
}
