//! A part as JSON Lines: a header, one line a type, and an end record that shows the file is whole.
//!
//! ```text
//! {"format":"curvecount-census","version":1,"max_self_intersection":0,"part":1,"parts":1,"partition":3}
//! {"self_intersection":0,"curve":"a"}
//! {"end":true,"types":1,"crc32":3323277352}
//! ```
//!
//! The checksum is of all the lines before the end record, in ASCII and each with a single line feed.
//! So it still holds after a shell has changed the encoding or the line endings.
//!
//! The rows are sorted by self-intersection number, length and spelling, and none is repeated. A reader
//! checks that, and that each is a canonical curve with its true number.

use std::io::{self, BufRead, Read, Write};

use counting::freegroup::{Letter, Unlimited};
use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::parts::part::Label;
use crate::results::found::FoundType;
use crate::results::list::CurveLists;
use crate::{Error, MAX_SELF_INTERSECTION, Monitor, Part, Shard};

const FORMAT: &str = "curvecount-census";
const VERSION: u32 = 1;

/// The most bytes of a line that are read at once. Every valid line is far shorter.
const MAX_LINE: u16 = u16::MAX;

/// The number of rows that are read and then checked together, on all threads.
const ROWS_PER_BATCH: usize = 4096;
/// A batch ends sooner once it has this number of letters, so that long rows cannot fill the memory.
const LETTERS_PER_BATCH: usize = 64 * ROWS_PER_BATCH;

/// How the refusal of a row begins.
const NO_TYPE: &str = "this is no type of the census";

/// The keys that the header has in every version of the format.
#[derive(Deserialize)]
struct Signature {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
    max_self_intersection: u32,
    part: u32,
    parts: u32,
    partition: u32,
}

/// A line after the header.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum BodyLine {
    Type { self_intersection: u32, curve: String },
    End(EndRecord),
}

#[derive(Serialize, Deserialize)]
struct EndRecord {
    end: bool,
    /// The number of types in the part.
    types: u64,
    crc32: u32,
}

impl Part {
    /// Writes the part, a line at a time. The same part always gives the same bytes.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let mut file = PartWriter { writer, checksum: crc32fast::Hasher::new() };
        file.write_line(&Header {
            format: FORMAT.into(),
            version: VERSION,
            max_self_intersection: self.label.limit,
            part: self.label.shard.index(),
            parts: self.label.shard.count(),
            partition: self.label.partition,
        })?;
        let mut types = 0;
        for FoundType { self_intersection, canonical } in self.types.found_types() {
            file.write_line(&BodyLine::Type { self_intersection, curve: canonical.to_string() })?;
            types += 1;
        }
        let crc32 = file.checksum.clone().finalize();
        file.write_line(&EndRecord { end: true, types, crc32 })
    }

    /// Reads a part that this version or an earlier one wrote. It may since have been given a
    /// byte-order mark or CRLF line endings, or been turned into UTF-16, as PowerShell does.
    ///
    /// # Errors
    /// If the reader fails, or the part is not whole and as it was written, or its rows are not
    /// canonical curves in order, each with its self-intersection number.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        let mut types = CurveLists::default();
        let label = read_rows(reader, &Unlimited, &mut |found| {
            types.push(found.self_intersection, &found.canonical);
            Ok(())
        })?;
        Ok(Self { label, types })
    }
}

/// Reads a part to its end, and shows `store` each row. The rows count only if this succeeds.
pub(crate) fn read_rows(
    reader: impl Read,
    monitor: &dyn Monitor,
    store: &mut dyn FnMut(FoundType) -> Result<(), Error>,
) -> Result<Label, Error> {
    let mut file = PartReader::at_first_line(decoding::stream(reader)?)?;
    let Header { max_self_intersection: limit, part, parts, partition, .. } = file.header()?;
    let shard = Shard::new(part, parts).map_err(|error| file.malformed(error.to_string()))?;

    let (mut rows_read, mut last) = (0, None);
    let end = loop {
        monitor.checkpoint()?;
        let (rows, end) = file.read_batch(limit)?;
        let checked: Vec<_> = rows.par_iter().map(StoredRow::checked).collect();
        for (row, found) in rows.iter().zip(checked) {
            let found = found?;
            if last.replace(found.clone()).is_some_and(|last| last >= found) {
                let reason = "the rows are not in order: this one does not come after the last";
                return Err(Error::Malformed(row.line_number, reason.into()));
            }
            store(found)?;
            rows_read += 1;
        }
        if let Some(end) = end {
            break end;
        }
    };
    file.check_end_record(&end, rows_read)?;
    file.check_nothing_follows()?;
    Ok(Label { limit, shard, partition })
}

/// A row that has been read, and not yet checked.
struct StoredRow {
    line_number: u64,
    self_intersection: u32,
    word: Vec<Letter>,
}

impl StoredRow {
    /// The type, if the word is its canonical curve letter for letter, and the number is right.
    fn checked(&self) -> Result<FoundType, Error> {
        let refusal = |reason: String| {
            Err(Error::Malformed(self.line_number, format!("{NO_TYPE}: {reason}")))
        };
        let Some(found) = FoundType::of_word(&self.word) else {
            return refusal("the curve is not primitive and essential".into());
        };
        if found.canonical.components().any(|canonical| canonical.letters() != self.word) {
            return refusal("the word is not the canonical curve of its type".into());
        }
        if found.self_intersection != self.self_intersection {
            let (stored, truth) = (self.self_intersection, found.self_intersection);
            return refusal(format!("its self-intersection number is {truth}, not {stored}"));
        }
        Ok(found)
    }
}

/// The letters of a word that is spelled letter by letter. A power such as
/// `a^9999999` is refused, so that a small file cannot fill the memory.
fn plain_word(text: &str) -> Option<Vec<Letter>> {
    let letter = |symbol| Letter::ALL.into_iter().find(|letter| letter.to_char() == symbol);
    text.chars().map(letter).collect()
}

struct PartWriter<W> {
    writer: W,
    /// The checksum of the lines written so far.
    checksum: crc32fast::Hasher,
}

impl<W: Write> PartWriter<W> {
    fn write_line(&mut self, record: &impl Serialize) -> io::Result<()> {
        let line = serde_json::to_string(record)? + "\n";
        self.checksum.update(line.as_bytes());
        self.writer.write_all(line.as_bytes())
    }
}

/// A stored part that is being read, standing at one of its lines.
struct PartReader<R> {
    /// The rest of the file, as UTF-8.
    text: R,
    /// The current line with its ending. It is empty past the end of the file.
    line: Vec<u8>,
    line_number: u64,
    /// The checksum of the lines before the current one.
    checksum: crc32fast::Hasher,
}

impl<R: BufRead> PartReader<R> {
    fn at_first_line(text: R) -> io::Result<Self> {
        let mut file =
            Self { text, line: Vec::new(), line_number: 1, checksum: crc32fast::Hasher::new() };
        file.read_line()?;
        Ok(file)
    }

    fn read_line(&mut self) -> io::Result<()> {
        self.line.clear();
        self.text.by_ref().take(MAX_LINE.into()).read_until(b'\n', &mut self.line)?;
        // A file that was cut inside a character ends in U+FFFD. Read it as if cut just before.
        if let Some(before_cut) = self.line.strip_suffix("\u{fffd}".as_bytes()) {
            self.line.truncate(before_cut.len());
        }
        Ok(())
    }

    fn advance(&mut self) -> io::Result<()> {
        self.checksum.update(self.line.trim_ascii_end());
        self.checksum.update(b"\n");
        self.line_number += 1;
        self.read_line()
    }

    /// The record on the current line. `expected` says what it should be, for the message.
    fn parse<T: DeserializeOwned>(&mut self, expected: &str) -> Result<T, Error> {
        let error = match serde_json::from_slice(self.line.trim_ascii_end()) {
            Ok(record) => return Ok(record),
            Err(error) => error,
        };
        // A record that breaks off is a truncation if the file ends there. Its line may still have
        // an ending, since PowerShell adds one to whatever a killed program wrote last.
        let malformed = self.malformed(format!("this is not {expected}"));
        if error.is_eof() && self.line.len() < MAX_LINE.into() {
            self.advance()?;
            if self.line.is_empty() {
                return Err(Error::Truncated);
            }
        }
        Err(malformed)
    }

    /// The signature is checked first, because another version may have other keys in its header.
    fn header(&mut self) -> Result<Header, Error> {
        const EXPECTED: &str = "the header of a part of a census";
        let Signature { format, version } = self.parse(EXPECTED)?;
        if format != FORMAT {
            return Err(self.malformed(format!("this is not {EXPECTED}")));
        }
        if version != VERSION {
            return Err(self.malformed(format!(
                "the format has version {version}, and this program reads version {VERSION}"
            )));
        }
        self.parse(EXPECTED)
    }

    /// The next rows of a part of a census to `limit`, and the end record if that follows them.
    fn read_batch(&mut self, limit: u32) -> Result<(Vec<StoredRow>, Option<EndRecord>), Error> {
        let (mut rows, mut letters) = (Vec::new(), 0);
        while rows.len() < ROWS_PER_BATCH && letters < LETTERS_PER_BATCH {
            self.advance()?;
            let (self_intersection, curve) = match self.parse("a type or the end record")? {
                BodyLine::Type { self_intersection, curve } => (self_intersection, curve),
                BodyLine::End(end) => return Ok((rows, Some(end))),
            };
            let is_within_limit = self_intersection <= limit.min(MAX_SELF_INTERSECTION);
            let word = plain_word(&curve).filter(|_| is_within_limit);
            let word = word.ok_or_else(|| self.malformed(NO_TYPE))?;
            letters += word.len();
            rows.push(StoredRow { line_number: self.line_number, self_intersection, word });
        }
        Ok((rows, None))
    }

    fn check_end_record(&self, end: &EndRecord, types_read: u64) -> Result<(), Error> {
        if !end.end {
            return Err(self.malformed("the end record must have \"end\":true"));
        }
        if end.types != types_read {
            return Err(self.malformed(format!(
                "the end record counts {} types, and the part has {types_read}",
                end.types
            )));
        }
        if end.crc32 != self.checksum.clone().finalize() {
            return Err(self.malformed("the checksum is wrong, so the part has been changed"));
        }
        Ok(())
    }

    /// Only blank lines may come after the end record.
    fn check_nothing_follows(&mut self) -> Result<(), Error> {
        loop {
            self.advance()?;
            if self.line.is_empty() {
                return Ok(());
            }
            if !self.line.trim_ascii().is_empty() {
                let reason = "text follows the end record; keep each part in its own file";
                return Err(self.malformed(reason));
            }
        }
    }

    fn malformed(&self, reason: impl Into<String>) -> Error {
        Error::Malformed(self.line_number, reason.into())
    }
}
