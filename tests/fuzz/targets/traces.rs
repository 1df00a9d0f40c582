//! Any text is a torus that reads back from how it prints, or is refused as bad input.

#![no_main]

use questions::Kind;
use questions::geodesics::read_torus;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match read_torus(text).map(|(torus, _)| (torus.to_string(), torus)) {
        // A longer text may pass a limit that its short spelling kept to.
        Ok((printed, _)) if printed.len() > 5000 => {}
        Ok((printed, torus)) => assert_eq!(read_torus(&printed).unwrap().0, torus),
        Err(error) => assert_eq!(error.kind(), Kind::BadInput),
    }
});
