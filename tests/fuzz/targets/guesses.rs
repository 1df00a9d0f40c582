//! Any text is a guess that is 0 at length 0, or an error. Bad input has a span in the text.

#![no_main]

use questions::{Budget, Guess, Kind, Unlimited};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Guess::read(text, &Budget::new(10_000_000)) {
        Ok(guess) => assert_eq!(guess.value(0, &Unlimited).ok(), Some(Default::default())),
        Err(error) if error.kind() == Kind::BadInput => {
            assert!(error.span().and_then(|span| text.get(span)).is_some());
        }
        Err(error) => assert!(matches!(error.kind(), Kind::Limit | Kind::Budget)),
    }
});
