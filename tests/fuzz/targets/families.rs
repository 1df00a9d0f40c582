//! Any text is a family that reads back from how it prints, or an error with a span in the text.
//! What follows an `@` is read as values for its parameters.

#![no_main]

use questions::{Error, read_family};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (word, values) = text.split_once('@').unwrap_or((text, ""));
    let has_span_in =
        |error: Error, text: &str| error.span().and_then(|span| text.get(span)).is_some();
    let mut family = match read_family(word) {
        Ok(family) => family,
        Err(error) => return assert!(has_span_in(error, word)),
    };
    match values.parse() {
        Ok(values) => family = family.at(&values).unwrap_or(family),
        Err(error) => assert!(has_span_in(Error::from(error), values)),
    }
    // A longer text may pass a limit that its short spelling kept to.
    if let Some(printed) = Some(family.to_string()).filter(|printed| printed.len() <= 10_000) {
        assert_eq!(read_family(&printed).unwrap().curve().ok(), family.curve().ok());
    }
});
