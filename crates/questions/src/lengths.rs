//! Whole numbers and ranges as a mathematician types them: `1_000`, `1e12`, `2^62-8`, `1..4*10^9`.

use std::ops::RangeInclusive;

use counting::freegroup::integer;

use crate::{Error, Kind};

/// The lengths from one to another, both included.
pub type Lengths = RangeInclusive<u64>;

const FORMS: &str = "write a whole number such as 100, 1_000, 1e12, 10^12 or 2^62-8";

fn refusal(error: integer::Error, forms: &str) -> Error {
    match error {
        integer::Error::Malformed => Error::bad_input(forms),
        integer::Error::Negative => Error::bad_input(error),
        integer::Error::TooLarge => Error::new(Kind::Limit, error),
    }
}

/// A sum of products of powers, from 0 to 2⁶⁴ − 1.
///
/// # Errors
/// If the text is no such number.
pub fn number(text: &str) -> Result<u64, Error> {
    integer::whole_number(text).map_err(|error| refusal(error, FORMS))
}

/// A number, or two with `..` between them.
///
/// # Errors
/// If the text is neither, or the range is empty.
pub fn range(text: &str) -> Result<Lengths, Error> {
    let end = |text| {
        integer::whole_number(text)
            .map_err(|error| refusal(error, &format!("{FORMS}, or a range such as 1..100")))
    };
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let (first, last) = (end(first)?, end(last)?);
    if first > last {
        return Err(Error::bad_input(format!("the range is empty; write {last}..{first}")));
    }
    Ok(first..=last)
}

/// One or more numbers and ranges.
///
/// # Errors
/// If there is none, or one of them cannot be read. The message quotes that one.
pub fn read_all(texts: &[impl AsRef<str>]) -> Result<Vec<Lengths>, Error> {
    if texts.is_empty() {
        return Err(Error::bad_input("no lengths were given; add some, such as 100 or 1..100"));
    }
    let read = |text: &str| {
        range(text).map_err(|error| {
            // `1-100` is far likelier to be meant as a range than as −99.
            let has_dash = text.contains('-') && !text.starts_with('-');
            let advice = if has_dash { " (a range is written 1..100)" } else { "" };
            Error::new(error.kind(), format!("{text:?} is not a length: {error}{advice}"))
        })
    };
    texts.iter().map(|text| read(text.as_ref())).collect()
}

/// How many of some arguments are curves, where curves come first and lengths follow. What starts
/// with a digit or a sign is taken for a length, even if it is a faulty one.
pub fn curves_before(arguments: &[&str]) -> usize {
    let starts_as_number =
        |text: &str| text.trim().starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    arguments.iter().take_while(|text| range(text).is_err() && !starts_as_number(text)).count()
}

/// How many lengths some ranges hold, or 2⁶⁴ − 1 if that is more.
pub(crate) fn how_many(ranges: &[Lengths]) -> u64 {
    let sizes = ranges.iter().filter(|range| !range.is_empty());
    sizes.map(|range| (range.end() - range.start()).saturating_add(1)).fold(0, u64::saturating_add)
}
