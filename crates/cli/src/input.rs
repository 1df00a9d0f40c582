//! Curves from arguments, standard input and files.

use std::io::{IsTerminal, Read, stdin};
use std::path::Path;

use counting::freegroup::Reading;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use render::Subject;

use crate::failure::Failure;
use crate::progress;

/// Room for the longest curve in the wordiest spelling.
const MAX_BYTES: u64 = 128 << 20;

/// What messages call a file.
pub(crate) fn name(path: &Path) -> &Path {
    if path.as_os_str() == "-" { Path::new("standard input") } else { path }
}

/// The text of a file, or of standard input for `-`, with line feeds for its line ends.
pub(crate) fn text(path: &Path) -> Result<String, Failure> {
    let piped = path.as_os_str() == "-";
    let name = name(path);
    if piped && stdin().is_terminal() {
        progress::stop();
    }
    let mut bytes = Vec::new();
    let read = match piped {
        true => stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes),
        false => std::fs::File::open(path)
            .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes)),
    };
    if read.map_err(|error| Failure::at(name, error))? as u64 > MAX_BYTES {
        return Err(Failure::at(name, "it passes the limit of 128 MiB"));
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Failure::at(name, "this is a workbook or an archive; save it as CSV"));
    }
    let text = decode(bytes);
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// By the byte-order mark; else as UTF-16 if it starts so; else as UTF-8 if it is; else as Windows-1252.
fn decode(bytes: Vec<u8>) -> String {
    let unmarked = match bytes[..] {
        [1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    };
    match Encoding::for_bom(&bytes).or(unmarked) {
        Some((encoding, mark)) => {
            encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned()
        }
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
        }),
    }
}

/// Whether a command takes a word that reduces to nothing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trivial {
    Allowed,
    Refused,
}

/// A curve, with a warning if it may not be the one that was meant.
pub(crate) fn parse(text: &str, trivial: Trivial) -> Result<(Subject, Option<String>), Failure> {
    let reading: Reading = text.parse()?;
    let subject = Subject::read(&reading);
    if subject.curve().is_empty() && trivial == Trivial::Refused {
        return Err(Failure::new(render::TRIVIAL));
    }
    let warning = render::warning(text, &reading, subject.curve());
    Ok((subject, warning))
}

/// The curve that an argument gives.
pub(crate) fn curve(argument: &str, trivial: Trivial) -> Result<Subject, Failure> {
    let piped = if argument == "-" { Some(text(Path::new("-"))?) } else { None };
    let text = piped.as_deref().unwrap_or(argument);
    let (subject, warning) = parse(text, trivial)?;
    let lines = piped.is_some() && text.trim().contains('\n');
    let hint = if lines { "; --each - reads one curve a line" } else { "" };
    warning.inspect(|warning| progress::say(&format!("warning: {warning}{hint}")));
    Ok(subject)
}

/// One of two arguments. An error says which.
pub(crate) fn one_of_two(argument: &str, which: &str) -> Result<Subject, Failure> {
    curve(argument, Trivial::Allowed)
        .map_err(|failure| Failure::new(format!("in the {which} curve: {failure}")))
}

pub(crate) fn at_most_one_pipe(
    first: Option<&std::ffi::OsStr>,
    second: &str,
) -> Result<(), Failure> {
    if second == "-" && first.is_some_and(|first| first == "-") {
        return Err(Failure::new("only one argument can be read from standard input"));
    }
    Ok(())
}
