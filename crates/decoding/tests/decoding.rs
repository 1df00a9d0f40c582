//! Every way of saving a text that the releases read.

use std::io::Read;

/// A text in UTF-8 and in UTF-16 of both byte orders, each without a mark and with one.
fn encodings(text: &str) -> impl Iterator<Item = Vec<u8>> {
    [text.to_owned(), format!("\u{feff}{text}")].into_iter().flat_map(|text| {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.into_bytes()]
    })
}

#[test]
fn a_text_is_read_in_every_encoding_and_with_every_line_end() {
    // The longest spans several of the decoder's buffers.
    for text in ["", "a", "a\n\né,a⁻¹𝑏\n", &"a⁻¹𝑏\n".repeat(5000)] {
        for ending in ["\n", "\r\n", "\r"] {
            let saved = text.replace('\n', ending);
            for bytes in encodings(&saved) {
                let mut streamed = String::new();
                decoding::stream(&bytes[..]).unwrap().read_to_string(&mut streamed).unwrap();
                assert_eq!(streamed, saved);
                assert_eq!(decoding::text(bytes).unwrap(), text);
            }
        }
    }
}

#[test]
fn invalid_utf8_is_windows_1252_unless_it_is_marked() {
    assert_eq!(decoding::text(b"\xe9,\x80,a\xb2\r\n".into()).unwrap(), "é,€,a²\n");
    assert_eq!(decoding::text(b"\xef\xbb\xbfa\xe9b".into()).unwrap(), "a\u{fffd}b");
}

#[test]
fn half_a_character_at_the_end_is_not_lost() {
    assert_eq!(decoding::text(b"a\0b".into()).unwrap(), "a\u{fffd}");
}
