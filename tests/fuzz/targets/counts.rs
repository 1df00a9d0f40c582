//! Any text is some counts that read back as a plain list, or an error with a span in the text.

#![no_main]

use questions::identify::GivenCounts;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match GivenCounts::read(text) {
        Ok(GivenCounts { counts, .. }) => {
            assert_eq!(GivenCounts::read(&format!("{counts:?}")).unwrap().counts, counts);
        }
        Err(error) => assert!(error.span().and_then(|span| text.get(span)).is_some()),
    }
});
