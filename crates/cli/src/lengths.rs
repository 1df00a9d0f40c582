//! Whole numbers and ranges as a mathematician types them: `1_000`, `1e12`, `2^62-8`, `1..4*10^9`.

use std::ops::RangeInclusive;

use crate::failure::Failure;

pub(crate) type Lengths = RangeInclusive<u64>;

const FORMS: &str = "write a whole number such as 100, 1_000, 1e12, 10^12 or 2^62-8";
const LIMIT: &str = "it passes the limit of 2^64-1";

fn digits(text: &str) -> Result<i128, &'static str> {
    let groups = || text.split('_');
    if groups().any(|group| group.is_empty() || !group.bytes().all(|x| x.is_ascii_digit())) {
        return Err(FORMS);
    }
    groups().collect::<String>().parse().map_err(|_| LIMIT)
}

fn power(base: i128, exponent: i128) -> Result<i128, &'static str> {
    u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent)).ok_or(LIMIT)
}

/// Digits, a power, or a decimal with an exponent that makes it whole.
fn factor(text: &str) -> Result<i128, &'static str> {
    if let Some((base, exponent)) = text.split_once('^') {
        return power(digits(base.trim())?, digits(exponent.trim())?);
    }
    let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else { return digits(text) };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    match digits(exponent)? - fraction.len() as i128 {
        ..0 => Err(FORMS),
        zeros => digits(&format!("{whole}{fraction}"))?.checked_mul(power(10, zeros)?).ok_or(LIMIT),
    }
}

/// A sum of products of powers, from 0 to 2⁶⁴ − 1.
pub(crate) fn number(text: &str) -> Result<u64, &'static str> {
    let text = text.replace("**", "^").replace('−', "-").replace("e+", "e").replace("E+", "e");
    if text.starts_with('-') {
        return Err("it must not be negative");
    }
    let mut total = 0_i128;
    for term in text.replace('-', "+-").split('+') {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (-1, term));
        let multiply =
            |product: i128, text: &str| product.checked_mul(factor(text.trim())?).ok_or(LIMIT);
        total = total.checked_add(term.split('*').try_fold(sign, multiply)?).ok_or(LIMIT)?;
    }
    u64::try_from(total).map_err(|_| if total < 0 { "it must not be negative" } else { LIMIT })
}

/// A number, or two with `..` between them.
pub(crate) fn range(text: &str) -> Result<Lengths, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let explain = |reason| match reason {
        FORMS => format!("{FORMS}, or a range such as 1..100"),
        other => other.to_owned(),
    };
    match (number(first).map_err(explain)?, number(last).map_err(explain)?) {
        (first, last) if first > last => Err(format!("the range is empty; write {last}..{first}")),
        (first, last) => Ok(first..=last),
    }
}

pub(crate) fn ranges(texts: &[String]) -> Result<Vec<Lengths>, Failure> {
    if texts.is_empty() {
        return Err(Failure::new("no lengths were given; add some, such as 100 or 1..100"));
    }
    let read = |text: &String| {
        // `1-100` is far likelier to be meant as a range than as −99.
        let hint = if text.contains('-') && !text.starts_with('-') {
            " (a range is written 1..100)"
        } else {
            ""
        };
        range(text)
            .map_err(|reason| Failure::new(format!("{text:?} is not a length: {reason}{hint}")))
    };
    texts.iter().map(read).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_forms_mean_what_they_say() {
        let values = ["100", "1_000", "1e12", "1.5E+3", "10**12", "2^62-8", "2^64 - 1", "4*10^9+7"]
            .map(number);
        let expected = [
            100,
            1000,
            10_u64.pow(12),
            1500,
            10_u64.pow(12),
            (1 << 62) - 8,
            u64::MAX,
            4_000_000_007,
        ];
        assert_eq!(values, expected.map(Ok));
        assert_eq!(range("10^3..10^3+5"), Ok(1000..=1005));
        for bad in [
            "",
            "2^64",
            "1.5",
            "1.25e1",
            "1e-3",
            "2^3^2",
            "1,000",
            "-1",
            "3-4",
            "5..4",
            "1..",
            "1...3",
            "9^99999999999",
        ] {
            assert!(range(bad).is_err(), "{bad}");
        }
    }

    proptest! {
        #![proptest_config(testkit::config())]

        #[test]
        fn any_text_gives_a_range_or_an_error(text in "[0-9e^*+._ −-]{0,12}|\\PC{0,6}") {
            prop_assert!(range(&text).ok().is_none_or(|range| !range.is_empty()));
        }
    }
}
