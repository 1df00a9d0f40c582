//! Any text is some counts that read back as a plain list, or an error with a span in the text.

#![no_main]

use questions::identify::Counted;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Counted::read(text) {
        Ok(Counted { counts, .. }) => {
            assert_eq!(Counted::read(&format!("{counts:?}")).unwrap().counts, counts);
        }
        Err(error) => assert!(error.span().and_then(|span| text.get(span)).is_some()),
    }
});
