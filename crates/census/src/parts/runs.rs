//! Sorted rows in scratch space, and their merge.
//!
//! A *run* is the rows of one shard, packed one after another. In the merge, a type that is in several
//! runs comes up several times in a row, and is taken once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use counting::freegroup::Letter;
use smallvec::SmallVec;

use crate::{Error, Monitor};

/// Room for bytes that are written and read again, such as a temporary file.
pub trait Scratch: Read + Write + Seek + Send {}

impl<T: Read + Write + Seek + Send> Scratch for T {}

/// A type as bytes: its self-intersection number, its length in two bytes, and then four letters to a
/// byte. Rows are ordered as their types are.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PackedRow(Bytes);

/// Nearly every row fits into this without an allocation.
type Bytes = SmallVec<[u8; 24]>;

impl PackedRow {
    /// The bytes before the letters.
    const HEAD: usize = 3;
    const LETTERS_PER_BYTE: usize = 4;

    pub(crate) fn of(self_intersection: u32, word: &[Letter]) -> Self {
        let k = u8::try_from(self_intersection).expect("it is within the limit");
        let length = u16::try_from(word.len()).expect("it is no longer than a line");
        let byte = |letters: &[Letter]| {
            let placed = letters.iter().enumerate();
            placed.fold(0, |byte, (place, &letter)| byte | (letter as u8) << Self::shift(place))
        };
        let [high, low] = length.to_be_bytes();
        let (mut bytes, (whole, rest)) =
            (Bytes::from_slice(&[k, high, low]), word.as_chunks::<{ Self::LETTERS_PER_BYTE }>());
        bytes.extend(whole.iter().map(|letters| byte(letters)));
        if !rest.is_empty() {
            bytes.push(byte(rest));
        }
        Self(bytes)
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Where in its byte the letter at some place lies. The first is in the highest bits.
    fn shift(place: usize) -> usize {
        2 * (Self::LETTERS_PER_BYTE - 1 - place % Self::LETTERS_PER_BYTE)
    }

    fn length(&self) -> usize {
        u16::from_be_bytes([self.0[1], self.0[2]]).into()
    }

    /// Replaces `word` by its letters, and returns its self-intersection number.
    pub(crate) fn unpack(&self, word: &mut Vec<Letter>) -> u32 {
        let letters = |&byte: &u8| {
            [0, 1, 2, 3].map(|place| Letter::ALL[usize::from(byte >> Self::shift(place) & 3)])
        };
        word.clear();
        word.extend(self.0[Self::HEAD..].iter().flat_map(letters));
        word.truncate(self.length());
        self.0[0].into()
    }
}

/// The number of bytes that the buffers of all runs share. Each buffer's size is then kept between
/// [`SHORTEST_BUFFER`] and [`LONGEST_BUFFER`].
const ALL_BUFFERS: usize = 8 << 20;
pub(crate) const LONGEST_BUFFER: usize = 64 << 10;
const SHORTEST_BUFFER: usize = 32;

/// What is left of one run.
struct UnreadRun {
    /// The bytes that have been fetched and not yet read, last first.
    fetched: Vec<u8>,
    unfetched: Range<u64>,
}

/// A merge in progress.
pub(crate) struct Merge<'a> {
    scratch: &'a mut dyn Scratch,
    runs: Vec<UnreadRun>,
    buffer_size: usize,
    /// The next row of each run that has one, with the number of that run.
    heads: BinaryHeap<Reverse<(PackedRow, usize)>>,
    /// The row that was taken last.
    last: PackedRow,
    monitor: &'a dyn Monitor,
    bytes_fetched: u64,
    all_bytes: u64,
}

impl<'a> Merge<'a> {
    pub(crate) fn new(
        scratch: &'a mut dyn Scratch,
        runs: &[Range<u64>],
        monitor: &'a dyn Monitor,
    ) -> Result<Self, Error> {
        let unread = |run: &Range<u64>| UnreadRun { fetched: Vec::new(), unfetched: run.clone() };
        let mut merge = Self {
            scratch,
            runs: runs.iter().filter(|run| !run.is_empty()).map(unread).collect(),
            buffer_size: (ALL_BUFFERS / runs.len().max(1)).clamp(SHORTEST_BUFFER, LONGEST_BUFFER),
            heads: BinaryHeap::new(),
            last: PackedRow::default(),
            monitor,
            bytes_fetched: 0,
            all_bytes: runs.last().map_or(0, |run| run.end),
        };
        (0..merge.runs.len()).try_for_each(|run| merge.advance(run, PackedRow::default()))?;
        Ok(merge)
    }

    /// The next type in order, without repeats. If the shards should be disjoint, a repeat is an error.
    pub(crate) fn next_type(&mut self, are_disjoint: bool) -> Result<Option<PackedRow>, Error> {
        while let Some(Reverse((mut row, run))) = self.heads.pop() {
            let is_new = row != self.last;
            std::mem::swap(&mut row, &mut self.last);
            self.advance(run, row)?;
            if is_new {
                return Ok(Some(PackedRow(Bytes::from_slice(&self.last.0))));
            }
            if are_disjoint {
                return Err(Error::Overlap);
            }
        }
        Ok(None)
    }

    /// Puts the next row of a run among the heads, if it has one. `row` is used for its memory.
    fn advance(&mut self, run: usize, mut row: PackedRow) -> Result<(), Error> {
        if self.runs[run].fetched.is_empty() && self.runs[run].unfetched.is_empty() {
            return Ok(());
        }
        row.0.clear();
        self.read(run, PackedRow::HEAD, &mut row.0)?;
        self.read(run, row.length().div_ceil(PackedRow::LETTERS_PER_BYTE), &mut row.0)?;
        self.heads.push(Reverse((row, run)));
        Ok(())
    }

    /// Moves the next `count` bytes of a run to the end of `bytes`.
    fn read(&mut self, run: usize, count: usize, bytes: &mut Bytes) -> Result<(), Error> {
        for _ in 0..count {
            if self.runs[run].fetched.is_empty() {
                self.fetch(run)?;
            }
            let cut_short = || Error::Scratch(io::ErrorKind::UnexpectedEof.into());
            bytes.push(self.runs[run].fetched.pop().ok_or_else(cut_short)?);
        }
        Ok(())
    }

    fn fetch(&mut self, run: usize) -> Result<(), Error> {
        let UnreadRun { fetched, unfetched } = &mut self.runs[run];
        let left = usize::try_from(unfetched.end - unfetched.start).unwrap_or(usize::MAX);
        fetched.resize(left.min(self.buffer_size), 0);
        self.scratch.seek(SeekFrom::Start(unfetched.start)).map_err(Error::Scratch)?;
        self.scratch.read_exact(fetched).map_err(Error::Scratch)?;
        fetched.reverse();
        unfetched.start += fetched.len() as u64;
        self.bytes_fetched += fetched.len() as u64;
        Ok(self.monitor.progress(self.bytes_fetched, self.all_bytes)?)
    }
}
