#![doc = include_str!("../README.md")]

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Decodes a stream as it is read, in constant memory. Its line ends stay as they are.
///
/// # Errors
/// If the first bytes cannot be read.
pub fn stream(mut source: impl Read) -> io::Result<impl BufRead> {
    const LONGEST_MARK: u64 = 3;
    let mut start = Vec::new();
    source.by_ref().take(LONGEST_MARK).read_to_end(&mut start)?;
    let encoding = encoding_shown_by(&start).unwrap_or(UTF_8);
    Ok(BufReader::new(decoder(Cursor::new(start).chain(source), encoding)))
}

/// Decodes a whole file, and turns its CRLF and CR line ends into line feeds. Valid UTF-8 is not copied.
///
/// # Errors
/// [`io::ErrorKind::OutOfMemory`], if there is no room for the decoded copy of any other text.
pub fn text(mut bytes: Vec<u8>) -> io::Result<String> {
    let shown = encoding_shown_by(&bytes);
    if shown.is_none_or(|encoding| encoding == UTF_8) && str::from_utf8(&bytes).is_ok() {
        bytes.drain(..Encoding::for_bom(&bytes).map_or(0, |(_, mark_length)| mark_length));
    } else {
        let encoded = Cursor::new(std::mem::take(&mut bytes));
        decoder(encoded, shown.unwrap_or(WINDOWS_1252)).read_to_end(&mut bytes)?;
    }
    if bytes.contains(&b'\r') {
        use_line_feeds(&mut bytes);
    }
    bytes.shrink_to_fit();
    Ok(String::from_utf8(bytes).expect("it was UTF-8, and only ASCII bytes have changed"))
}

/// The encoding that the first bytes of a file show, if they show one.
fn encoding_shown_by(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(start).map(|(encoding, _)| encoding),
    }
}

fn decoder(source: impl Read, encoding: &'static Encoding) -> impl Read {
    DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(source)
}

/// Replaces each CRLF and each lone CR by a line feed, in place.
fn use_line_feeds(bytes: &mut Vec<u8>) {
    let mut follows_return = false;
    bytes.retain_mut(|byte| {
        let ends_crlf = follows_return && *byte == b'\n';
        follows_return = *byte == b'\r';
        if follows_return {
            *byte = b'\n';
        }
        !ends_crlf
    });
}
