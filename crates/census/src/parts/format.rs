//! The file of a shard of types, which has one row for each type.
//!
//! ```text
//! {"format":"curvecount-census","version":1,"max_self_intersection":0,"part":1,"parts":1,"partition":3}
//! {"self_intersection":0,"curve":"a"}
//! {"end":true,"types":1,"crc32":3323277352}
//! ```
//!
//! The rows are sorted by self-intersection number, length and spelling, and none is repeated. A reader
//! checks that, and that each is a canonical curve with its true number.

use std::io::{self, Read, Write};
use std::ops::Range;

use counting::freegroup::{Letter, Unlimited};
use rayon::prelude::*;
use serde::Deserialize;

use crate::parts::crossings::Rays;
use crate::parts::label::Job;
use crate::parts::lines::{BodyLine, EndRecord, LineReader, LineWriter, ShardFile};
use crate::parts::runs::PackedRow;
use crate::results::found::{found_type, letters_of};
use crate::results::list::CurveLists;
use crate::results::shortest::Shortest;
use crate::{Error, MAX_SELF_INTERSECTION, Monitor, Part};

/// The number of rows that are read and then checked together, on all threads.
const ROWS_PER_BATCH: usize = 8192;
/// A batch ends sooner once it has this number of letters, so that long rows cannot fill the memory.
const LETTERS_PER_BATCH: usize = 64 * ROWS_PER_BATCH;

/// What stands before the number of a row, between that and its word, and after the word.
const ROW: [&str; 3] = [r#"{"self_intersection":"#, r#","curve":""#, r#""}"#];

/// How the refusal of a row begins.
const NO_TYPE: &str = "this is not a type of the census";

#[derive(Deserialize)]
struct TypeRow {
    self_intersection: u32,
    curve: String,
}

impl Part {
    /// Writes the shard, a line at a time. The same shard always gives the same bytes.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        const BYTES_AT_A_TIME: usize = 1 << 16;
        let mut file = LineWriter::begin(writer, self.label())?;
        let ([before, between, after], mut lines) = (ROW, Vec::new());
        let starts =
            Vec::from_iter((0..=MAX_SELF_INTERSECTION).map(|k| format!("{before}{k}{between}")));
        self.types.try_for_each_word(|self_intersection, word| {
            lines.extend(starts[self_intersection as usize].as_bytes());
            lines.extend(word.iter().map(|letter| letter.to_char() as u8));
            lines.extend(after.as_bytes());
            lines.push(b'\n');
            if lines.len() >= BYTES_AT_A_TIME {
                file.write_lines(&lines)?;
                lines.clear();
            }
            io::Result::Ok(())
        })?;
        file.write_lines(&lines)?;
        file.end(self.types.total())
    }

    /// Reads a shard that this version or an earlier one wrote. It may since have been given a
    /// byte-order mark or CRLF line endings, or been turned into UTF-16, as PowerShell does.
    ///
    /// # Errors
    /// If the reader fails, or the shard is not whole and as it was written, or its rows are not
    /// canonical curves in order, each with its self-intersection number.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        let file = ShardFile::open(reader)?;
        let (label, mut types) = (file.label, CurveLists::default());
        let Job::Types(limit) = label.job else {
            return Err(Error::Mismatched(label.shard, "it holds only sums".into()));
        };
        let mut word = Vec::new();
        read_rows(file, limit, &Unlimited, &mut |row| {
            types.push_word(row.unpack(&mut word), word.iter().copied(), None);
            Ok(())
        })?;
        Ok(Self { limit, shard: label.shard, partition: label.partition, types })
    }
}

/// Reads a shard of the census to `limit` to its end, and shows `store` each row. The rows count only
/// if this succeeds.
pub(crate) fn read_rows(
    mut file: ShardFile<'_>,
    limit: u32,
    monitor: &dyn Monitor,
    store: &mut dyn FnMut(&PackedRow) -> Result<(), Error>,
) -> Result<(), Error> {
    file.label.check_job(Job::Types(limit))?;
    let (mut rows_read, mut last) = (0, PackedRow::default());
    let (mut batch, mut next) = (Batch::default(), Batch::default());
    let mut end = batch.read(&mut file.lines, limit)?;
    while !batch.rows.is_empty() {
        monitor.checkpoint()?;
        // The other threads check this batch while the next is read.
        let mut checked = Vec::new();
        next.clear();
        let next_end = rayon::in_place_scope(|scope| {
            scope.spawn(|_| checked = batch.checked());
            end.take().map_or_else(|| next.read(&mut file.lines, limit), |end| Ok(Some(end)))
        });
        for (row, packed) in batch.rows.iter().zip(checked) {
            let packed = packed?;
            if last >= packed {
                return Err(Error::out_of_order(row.line_number));
            }
            store(&packed)?;
            (rows_read, last) = (rows_read + 1, packed);
        }
        end = next_end?;
        std::mem::swap(&mut batch, &mut next);
    }
    file.close(&end.expect("only the end record makes a batch empty"), rows_read)
}

/// Some rows that have been read, and not yet checked.
#[derive(Default)]
struct Batch {
    rows: Vec<StoredRow>,
    /// Their words, one after another.
    letters: Vec<Letter>,
}

struct StoredRow {
    line_number: u64,
    self_intersection: u32,
    word: Range<usize>,
}

impl Batch {
    fn clear(&mut self) {
        self.rows.clear();
        self.letters.clear();
    }

    /// Reads the next rows of a shard of the census to `limit`, and the end record if that follows.
    fn read(&mut self, lines: &mut LineReader<'_>, limit: u32) -> Result<Option<EndRecord>, Error> {
        while self.rows.len() < ROWS_PER_BATCH && self.letters.len() < LETTERS_PER_BATCH {
            lines.advance()?;
            let is_added = match as_written(lines.line()) {
                Some((number, word)) if self.add(lines.number, number, word, limit) => true,
                _ => match lines.parse_body("a type")? {
                    BodyLine::Row(TypeRow { self_intersection, curve }) => {
                        self.add(lines.number, self_intersection, curve.as_bytes(), limit)
                    }
                    BodyLine::End(end) => return Ok(Some(end)),
                },
            };
            if !is_added {
                return Err(lines.malformed(NO_TYPE));
            }
        }
        Ok(None)
    }

    /// Adds a row if its number is within the limit, and its word is spelled letter by letter. A power
    /// such as `a^9999999` is refused, so that a small file cannot fill the memory.
    fn add(&mut self, line_number: u64, self_intersection: u32, word: &[u8], limit: u32) -> bool {
        let is_letter = |byte: &u8| matches!(byte.to_ascii_lowercase(), b'a' | b'b');
        let is_spelled = word.iter().fold(true, |all, byte| all & is_letter(byte));
        if !is_spelled || self_intersection > limit.min(MAX_SELF_INTERSECTION) {
            return false;
        }
        let letter = |&byte: &u8| {
            Letter::ALL[usize::from(byte.eq_ignore_ascii_case(&b'b'))
                + 2 * usize::from(byte.is_ascii_uppercase())]
        };
        let start = self.letters.len();
        self.letters.extend(word.iter().map(letter));
        self.rows.push(StoredRow {
            line_number,
            self_intersection,
            word: start..self.letters.len(),
        });
        true
    }

    /// Checks each row, on all threads.
    fn checked(&self) -> Vec<Result<PackedRow, Error>> {
        let check = |(shortest, rays): &mut (Shortest, Rays), row: &StoredRow| {
            let word = &self.letters[row.word.clone()];
            match fault_in(row.self_intersection, word, shortest, rays) {
                None => Ok(PackedRow::of(row.self_intersection, word)),
                Some(fault) => {
                    Err(Error::Malformed(row.line_number, format!("{NO_TYPE}: {fault}")))
                }
            }
        };
        self.rows.par_iter().with_min_len(128).map_init(Default::default, check).collect()
    }
}

/// The number and the word on a line that is just as [`Part::write`] would write it. This is several
/// times faster than reading JSON, which is left for any other line.
fn as_written(line: &[u8]) -> Option<(u32, &[u8])> {
    let [before, between, after] = ROW.map(str::as_bytes);
    let (number, rest) = match line.strip_prefix(before)? {
        [tens @ b'1'..=b'9', units @ b'0'..=b'9', rest @ ..] => {
            (10 * (tens - b'0') + (units - b'0'), rest)
        }
        [units @ b'0'..=b'9', rest @ ..] => (units - b'0', rest),
        _ => return None,
    };
    Some((number.into(), rest.strip_prefix(between)?.strip_suffix(after)?))
}

/// What is wrong with a row, unless its word is a canonical curve letter for letter, and its number is
/// right.
fn fault_in(
    stored: u32,
    word: &[Letter],
    shortest: &mut Shortest,
    rays: &mut Rays,
) -> Option<String> {
    let truth = if shortest.is_plainly_canonical(word) {
        rays.self_intersection(word)
    } else {
        match found_type(word) {
            None => return Some("the curve is not primitive and essential".into()),
            Some((truth, canonical)) if letters_of(&canonical) == word => truth.into(),
            Some(_) => return Some("the word is not the canonical curve of its type".into()),
        }
    };
    (truth != u64::from(stored))
        .then(|| format!("its self-intersection number is {truth}, not {stored}"))
}
