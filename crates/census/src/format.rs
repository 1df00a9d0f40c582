//! A part as JSON Lines: a header, one line a type, and an end record that shows the file is whole.
//!
//! ```text
//! {"format":"curvecount-census","version":1,"max_self_intersection":0,"part":1,"parts":1,"partition":1}
//! {"self_intersection":0,"curve":"a"}
//! {"end":true,"types":1,"crc32":…}
//! ```
//!
//! The checksum is of all the lines before the end record, each with a single line feed.

use std::io::{self, BufRead, BufReader, Read, Write};

use serde::{Deserialize, Serialize};

use crate::{Error, Multicurve, Part, Shard};

const FORMAT: &str = "curvecount-census";
const VERSION: u32 = 1;
/// No valid line is nearly so long.
const MAX_LINE: u64 = 1 << 16;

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

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Record {
    Type { self_intersection: u32, curve: String },
    End { end: bool, types: usize, crc32: u32 },
}

/// The lines of a file, with their number and their checksum so far.
struct Lines<R> {
    reader: BufReader<R>,
    line: Vec<u8>,
    number: u64,
    checksum: crc32fast::Hasher,
}

impl<R: Read> Lines<R> {
    /// Moves on to the next line, and returns whether there is one.
    fn advance(&mut self) -> io::Result<bool> {
        if self.number > 0 {
            self.checksum.update(self.line.trim_ascii_end());
            self.checksum.update(b"\n");
        }
        self.line.clear();
        self.number += 1;
        Ok(self.reader.by_ref().take(MAX_LINE).read_until(b'\n', &mut self.line)? > 0)
    }

    fn parse<'a, T: Deserialize<'a>>(&'a self, expected: &str) -> Result<T, Error> {
        serde_json::from_slice(&self.line).map_err(|error| match error.is_eof() {
            true if !self.line.ends_with(b"\n") => Error::Truncated,
            _ => self.malformed(format!("this is not {expected}")),
        })
    }

    fn malformed(&self, reason: impl Into<String>) -> Error {
        Error::Malformed(self.number, reason.into())
    }
}

impl Part {
    /// Writes the part, a line at a time. The same part always gives the same bytes.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, mut writer: impl Write) -> io::Result<()> {
        let header = Header {
            format: FORMAT.into(),
            version: VERSION,
            max_self_intersection: self.limit,
            part: self.shard.index(),
            parts: self.shard.count(),
            partition: self.partition,
        };
        let rows = self.types.iter().map(|(k, curve)| {
            serde_json::to_string(&Record::Type { self_intersection: *k, curve: curve.to_string() })
        });
        let mut checksum = crc32fast::Hasher::new();
        for line in std::iter::once(serde_json::to_string(&header)).chain(rows) {
            let line = line? + "\n";
            checksum.update(line.as_bytes());
            writer.write_all(line.as_bytes())?;
        }
        let end = Record::End { end: true, types: self.types.len(), crc32: checksum.finalize() };
        writeln!(writer, "{}", serde_json::to_string(&end)?)
    }

    /// Reads a part that this version or an earlier one wrote.
    ///
    /// # Errors
    /// If the reader fails, or the part is not whole and as it was written.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        let (reader, checksum) = (BufReader::new(reader), crc32fast::Hasher::new());
        let mut lines = Lines { reader, line: Vec::new(), number: 0, checksum };
        lines.advance()?;
        let expected = "the header of a part of a census";
        match lines.parse(expected)? {
            Signature { format, .. } if format != FORMAT => Err(format!("this is not {expected}")),
            Signature { version: VERSION, .. } => Ok(()),
            Signature { version, .. } => Err(format!(
                "the format has version {version}, and this program reads version {VERSION}"
            )),
        }
        .map_err(|reason| lines.malformed(reason))?;
        let Header { max_self_intersection: limit, part, parts, partition, .. } =
            lines.parse(expected)?;
        let shard = Shard::new(part, parts).map_err(|error| lines.malformed(error.to_string()))?;

        let mut found = Vec::new();
        let (types, crc32) = loop {
            lines.advance()?;
            match lines.parse("a type or the end record")? {
                Record::Type { self_intersection, curve } => {
                    let plain =
                        self_intersection <= limit && curve.bytes().all(|x| b"abAB".contains(&x));
                    let curve = plain.then(|| curve.parse::<Multicurve>().ok()).flatten();
                    let curve =
                        curve.ok_or_else(|| lines.malformed("this is no type of the census"))?;
                    found.push((self_intersection, curve));
                }
                Record::End { types, crc32, .. } => break (types, crc32),
            }
        };
        if types != found.len() {
            let reason =
                format!("the end record counts {types} types, and the part has {}", found.len());
            return Err(lines.malformed(reason));
        }
        if crc32 != lines.checksum.clone().finalize() {
            return Err(lines.malformed("the checksum is wrong, so the part has been changed"));
        }
        while lines.advance()? {
            if !lines.line.trim_ascii().is_empty() {
                return Err(
                    lines.malformed("text follows the end record; keep each part in its own file")
                );
            }
        }
        Ok(Self { limit, shard, partition, types: found })
    }
}
