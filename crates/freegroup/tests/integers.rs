//! Whole numbers, as lengths are typed.

use freegroup::integer::{Error, whole_number};
use proptest::prelude::*;

#[test]
fn the_forms_mean_what_they_say() {
    for (text, value) in [
        ("100", 100),
        (" 1_000 ", 1000),
        ("1e12", 10_u64.pow(12)),
        ("1.5E+3", 1500),
        (".50e1", 5),
        ("1.000e3", 1000),
        ("1.000_001e9", 1_000_001_000),
        ("10**12", 10_u64.pow(12)),
        ("10^{12}", 10_u64.pow(12)),
        ("2^62-8", (1 << 62) - 8),
        ("2^64 − 1", u64::MAX),
        ("4*10^9+7", 4_000_000_007),
        ("3-4+5", 4),
        ("1^99999999999", 1),
        ("0^0", 1),
        ("2^-(-3)", 8),
        ("+20.0", 20),
        ("-0", 0),
        ("1e3^2", 1_000_000),
        ("2500e-2", 25),
        ("0.5^-10", 1024),
        ("10^40/10^38", 100),
        ("1/2+3*1/2", 2),
        ("2^200-2^200+7", 7),
    ] {
        assert_eq!(whole_number(text), Ok(value), "{text}");
    }
}

#[test]
fn each_refusal_has_its_reason() {
    let malformed = ["", "1.5", "1.25e1", "1e-3", "2^3^2", "2^-1", "1,000", "1__0", "1 0", "3--4"];
    for text in malformed
        .into_iter()
        .chain(["2*-3", "2e + 3", "7/2", "8/2", "10.000", "1.000+1", "1/0", "1..3", "$5"])
    {
        assert_eq!(whole_number(text), Err(Error::Malformed), "{text}");
    }
    for text in ["-1", "−1", "3-4"] {
        assert_eq!(whole_number(text), Err(Error::Negative), "{text}");
    }
    for text in ["2^64", "9^99999999999", "1e20", "1e99999999999", "2^200-2^199", "2^126*4"] {
        assert_eq!(whole_number(text), Err(Error::TooLarge), "{text}");
    }
}

#[test]
fn a_long_text_is_read_or_refused_without_long_work() {
    let zeros = "0".repeat(600_000);
    assert_eq!(whole_number(&format!("{zeros}7.{zeros}")), Ok(7));
    assert_eq!(whole_number(&"+1.5e1".repeat(20_000)), Ok(300_000));
    for part in ["9", "9^99999*", "9^99999-9^99999+", "0e99999+", "1/9^99999+"] {
        assert_eq!(whole_number(&(part.repeat(600_000) + "1")), Err(Error::TooLarge), "{part}");
    }
}

proptest! {
    #![proptest_config(testkit::config())]

    #[test]
    fn a_sum_has_its_value(
        factor in 0..1000_i128, base in 0..50_i128, exponent in 0..15_u32, less in 0..1000_i128,
    ) {
        let expected = u64::try_from(factor * base.pow(exponent) - less).ok();
        prop_assert_eq!(whole_number(&format!("{factor}*{base}^{exponent}-{less}")).ok(), expected);
    }

    #[test]
    fn any_text_gives_an_error_or_a_number_that_adds(text in "[0-9e^*+/._ −-]{0,12}|\\PC{0,6}") {
        if let Ok(value) = whole_number(&text) {
            prop_assert_eq!(whole_number(&format!("{text}+1")).ok(), value.checked_add(1));
        }
    }
}
