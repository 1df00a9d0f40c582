//! Lengths with their counts. There can be billions, so they are gathered in a buffer of their own.

use questions::{Counts, Error};
use serde::Serialize;

use crate::{Format, Sink, json};

/// The columns of a table of counts.
pub const COUNT_COLUMNS: &[&str] = &["length", "count"];

#[derive(Serialize)]
struct CountKeys {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    self_intersection: Option<u32>,
    length: u64,
    count: u128,
}

/// Writes a line for each length. As text that is `L N`, which makes an OEIS b-file. JSON and
/// CSV give a `self_intersection` too, if the counts belong to one.
///
/// # Errors
/// If the stream fails, or the monitor stops the work.
pub fn counts(
    sink: &mut Sink<'_>,
    self_intersection: Option<u32>,
    counts: &Counts,
) -> Result<(), Error> {
    const BUFFER_BYTES: usize = 1 << 16;
    let (style, line) = (sink.style, sink.origin.map(|origin| origin.line));
    let prefix = line_prefix(sink, self_intersection)?;
    let separator = if style.format == Format::Csv { b',' } else { b' ' };
    let mut buffer = Vec::new();
    counts.for_each(sink.monitor, |length, count| {
        if style.format == Format::Json {
            let keys = CountKeys { line, self_intersection, length, count };
            json::write(&mut buffer, style.quote_integers, &keys)?;
        } else {
            // Most lines have no prefix, and copying an empty one would cost a call.
            if !prefix.is_empty() {
                buffer.extend_from_slice(&prefix);
            }
            push_digits(&mut buffer, length.into());
            buffer.push(separator);
            push_digits(&mut buffer, count);
        }
        buffer.push(b'\n');
        if buffer.len() >= BUFFER_BYTES {
            sink.out.write_all(&buffer)?;
            buffer.clear();
        }
        Ok::<_, Error>(())
    })?;
    Ok(sink.out.write_all(&buffer)?)
}

/// What each line of text or CSV begins with.
fn line_prefix(sink: &Sink<'_>, self_intersection: Option<u32>) -> std::io::Result<Vec<u8>> {
    let mut prefix = Vec::new();
    let mut start = Sink { out: &mut prefix, ..*sink };
    match (sink.format(), self_intersection) {
        (Format::Csv, Some(k)) => write!(start.out, "{k},")?,
        (Format::Csv, None) if sink.origin.is_some() => start.record()?.cell("")?,
        _ => start.name_curve()?,
    }
    Ok(prefix)
}

#[inline]
fn push_digits(buffer: &mut Vec<u8>, number: u128) {
    let mut digits = itoa::Buffer::new();
    // Nearly every number fits in 64 bits, where dividing is much faster.
    let digits = match u64::try_from(number) {
        Ok(small) => digits.format(small),
        Err(_) => digits.format(number),
    };
    buffer.extend_from_slice(digits.as_bytes());
}
