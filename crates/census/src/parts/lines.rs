//! The file of any shard, as JSON Lines: a header, some rows, and an end record that shows that the
//! file is whole.
//!
//! The end record has the number of rows, and a checksum of all the lines before it, in ASCII and each
//! with a single line feed. So it still holds after a shell has changed the encoding or the line endings.

use std::io::{self, BufRead, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::parts::label::{Job, Label};

/// The most bytes of a header, or of a row with one type, that are read. Valid ones are far shorter.
const SHORT_LINE: usize = u16::MAX as usize;
/// The most bytes of a row of sums that are read. A valid one has under a megabyte.
const LONG_LINE: usize = 8 << 20;

#[derive(Deserialize)]
pub(crate) struct EndRecord {
    end: bool,
    #[serde(alias = "types")]
    rows: u64,
    crc32: u32,
}

/// What the end record calls the rows.
fn name_of_rows(job: Job) -> &'static str {
    if matches!(job, Job::Types(_)) { "types" } else { "rows" }
}

/// A file that is being written.
pub(crate) struct LineWriter<W> {
    writer: W,
    job: Job,
    /// The checksum of the lines written so far.
    checksum: crc32fast::Hasher,
}

impl<W: Write> LineWriter<W> {
    /// Writes the header.
    pub(crate) fn begin(writer: W, label: Label) -> io::Result<Self> {
        let mut file = Self { writer, job: label.job, checksum: crc32fast::Hasher::new() };
        file.write_record(&label.header())?;
        Ok(file)
    }

    pub(crate) fn write_record(&mut self, record: &impl Serialize) -> io::Result<()> {
        self.write_lines((serde_json::to_string(record)? + "\n").as_bytes())
    }

    /// Writes whole lines, each with its line feed.
    pub(crate) fn write_lines(&mut self, lines: &[u8]) -> io::Result<()> {
        self.checksum.update(lines);
        self.writer.write_all(lines)
    }

    /// Writes the end record.
    pub(crate) fn end(mut self, rows: usize) -> io::Result<()> {
        let (name, crc32) = (name_of_rows(self.job), self.checksum.finalize());
        writeln!(self.writer, r#"{{"end":true,"{name}":{rows},"crc32":{crc32}}}"#)
    }
}

/// A stored shard whose header has been read.
pub struct ShardFile<'a> {
    /// What its header says.
    pub label: Label,
    pub(crate) lines: LineReader<'a>,
}

/// A line after the header.
pub(crate) enum BodyLine<R> {
    Row(R),
    End(EndRecord),
}

impl<'a> ShardFile<'a> {
    /// Reads the header. The file may have been given a byte-order mark or CRLF line endings, or been
    /// turned into UTF-16, as PowerShell does.
    ///
    /// # Errors
    /// If the reader fails, or this is no header that this version reads.
    pub fn open(reader: impl Read + 'a) -> Result<Self, Error> {
        let mut lines = LineReader {
            text: Box::new(decoding::stream(reader)?),
            line: Vec::new(),
            number: 1,
            longest: SHORT_LINE,
            checksum: crc32fast::Hasher::new(),
        };
        lines.read_line()?;
        let label = Label::read(&mut lines)?;
        if !matches!(label.job, Job::Types(_)) {
            lines.longest = LONG_LINE;
        }
        Ok(Self { label, lines })
    }

    /// Checks the end record, at which the file stands, and that only blank lines follow it.
    pub(crate) fn close(mut self, end: &EndRecord, rows_read: usize) -> Result<(), Error> {
        let file = &mut self.lines;
        if !end.end {
            return Err(file.malformed("the end record must have \"end\":true"));
        }
        if end.rows != rows_read as u64 {
            let (rows, name) = (end.rows, name_of_rows(self.label.job));
            return Err(file.malformed(format!(
                "the end record counts {rows} {name}, and the shard has {rows_read}"
            )));
        }
        if end.crc32 != file.checksum.clone().finalize() {
            return Err(file.malformed("the checksum is wrong, so the shard has been changed"));
        }
        loop {
            file.advance()?;
            if file.line.is_empty() {
                return Ok(());
            }
            if !file.line.trim_ascii().is_empty() {
                let reason = "text follows the end record; keep each shard in its own file";
                return Err(file.malformed(reason));
            }
        }
    }
}

/// A file that is being read, standing at one of its lines.
pub(crate) struct LineReader<'a> {
    /// The rest of the file, as UTF-8.
    text: Box<dyn BufRead + 'a>,
    /// The current line with its ending. It is empty past the end of the file.
    line: Vec<u8>,
    pub(crate) number: u64,
    /// The most bytes that are read as one line.
    longest: usize,
    /// The checksum of the lines before the current one.
    checksum: crc32fast::Hasher,
}

impl LineReader<'_> {
    fn read_line(&mut self) -> io::Result<()> {
        self.line.clear();
        self.text.by_ref().take(self.longest as u64).read_until(b'\n', &mut self.line)?;
        // A file that was cut inside a character ends in U+FFFD. Read it as if cut just before.
        if let Some(before_cut) = self.line.strip_suffix("\u{fffd}".as_bytes()) {
            self.line.truncate(before_cut.len());
        }
        Ok(())
    }

    pub(crate) fn advance(&mut self) -> io::Result<()> {
        self.line.truncate(self.line.trim_ascii_end().len());
        self.line.push(b'\n');
        self.checksum.update(&self.line);
        self.number += 1;
        self.read_line()
    }

    /// The current line, without its ending.
    pub(crate) fn line(&self) -> &[u8] {
        self.line.trim_ascii_end()
    }

    /// The record on the current line. `expected` says what it should be, for the message.
    pub(crate) fn parse<T: DeserializeOwned>(&mut self, expected: &str) -> Result<T, Error> {
        serde_json::from_slice(self.line()).map_err(|error| self.refusal(&error, expected))
    }

    /// The row or the end record on the current line. `row_name` is for the message.
    pub(crate) fn parse_body<R: DeserializeOwned>(
        &mut self,
        row_name: &str,
    ) -> Result<BodyLine<R>, Error> {
        let error = match serde_json::from_slice(self.line()) {
            Ok(row) => return Ok(BodyLine::Row(row)),
            Err(error) => error,
        };
        let end = serde_json::from_slice(self.line()).map(BodyLine::End);
        end.map_err(|_| self.refusal(&error, &format!("{row_name} or the end record")))
    }

    /// A record that breaks off is a truncation if the file ends there. Its line may still have an
    /// ending, since PowerShell adds one to whatever a killed program wrote last.
    fn refusal(&mut self, error: &serde_json::Error, expected: &str) -> Error {
        let malformed = self.malformed(format!("this is not {expected}"));
        if !error.is_eof() || self.line.len() >= self.longest {
            return malformed;
        }
        match self.advance() {
            Ok(()) if self.line.is_empty() => Error::Truncated,
            Ok(()) => malformed,
            Err(failure) => failure.into(),
        }
    }

    pub(crate) fn malformed(&self, reason: impl Into<String>) -> Error {
        Error::Malformed(self.number, reason.into())
    }
}
