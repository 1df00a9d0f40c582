//! Answering the rows of a file on all threads, in the file's order and in bounded memory.
//!
//! The rows of a batch are answered side by side, into memory. A row that turns out too large for
//! that is put off: it is answered alone when its turn comes, straight to the output.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use questions::{Budget, Error, Kind, Subject, memory};
use rayon::prelude::*;
use render::{Origin, Sink, Style};

use crate::entries;
use crate::entries::entry::{Entries, Entry};
use crate::progress;
use crate::status::{self, Status};

/// About the most input, and the most output, that a batch holds in memory.
const HELD_BYTES: usize = 1 << 24;
/// The longest curve that is answered beside others.
const MOST_LETTERS_BESIDE_OTHERS: usize = 1 << 20;
const MOST_ROWS_IN_A_BATCH: usize = 4096;
/// Batches grow while they take less than this, so that results keep coming.
const QUICK: Duration = Duration::from_millis(100);

/// A function that asks the question of one curve, within the sink's budget, and writes the answer.
type Answerer<'a> = dyn Fn(&Subject, &mut Sink<'_>) -> Result<Status, Error> + Sync + 'a;

/// One question, asked of each row of one file.
pub(crate) struct FileRun<'a> {
    /// Whether the answers go to `--output`, which is left as it was if no row is answered.
    pub(crate) has_output_file: bool,
    /// What messages call the file.
    pub(crate) name: String,
    pub(crate) text: String,
    /// The steps allowed to each row.
    pub(crate) budget: u64,
    pub(crate) answer: &'a Answerer<'a>,
}

/// A [`FileRun`] whose file has been read as far as its header.
struct Rows<'a> {
    run: &'a FileRun<'a>,
    style: Style,
    /// Which cell of a row holds its word.
    column: usize,
    /// How many lines the file has.
    lines: u64,
}

/// A row that has its answer.
struct Answered {
    status: Status,
    warning: Option<String>,
}

/// The outcome of a row that was answered beside others, with its output.
struct Early {
    outcome: Result<Answered, Error>,
    output: Vec<u8>,
}

impl FileRun<'_> {
    /// Returns the worst status of any row. In CSV the answers have the columns `results`.
    pub(crate) fn answer_file(
        &self,
        path: &Path,
        column: Option<&str>,
        results: &[&str],
        sink: &mut Sink<'_>,
    ) -> Result<Status, Error> {
        let Entries { header, column, notes, rows } =
            entries::read(path, &self.text, column).map_err(|error| error.about(&self.name))?;
        for note in notes {
            progress::say(&format!("note: {}: {note}", self.name));
        }
        let mut rows = rows.peekable();
        if rows.peek().is_none() {
            return Err(Error::bad_input("it holds no curve").about(&self.name));
        }
        sink.header(&whole_header(&header, results))?;
        let lines = self.text.lines().count() as u64;
        Rows { run: self, style: sink.style, column, lines }.answer_all(rows, sink.out)
    }
}

/// The input's columns and then the results'. An input column keeps its name unless a result has it.
fn whole_header(given: &[String], results: &[&str]) -> Vec<String> {
    let results: Vec<_> = ["line"].iter().chain(results).map(ToString::to_string).collect();
    let distinct = |name: &String| {
        let mut new = name.clone();
        while results.contains(&new) || (new != *name && given.contains(&new)) {
            new.insert_str(0, "input_");
        }
        new
    };
    given.iter().map(distinct).chain(results.iter().cloned()).collect()
}

impl Rows<'_> {
    /// Only a failure of the output ends the run early.
    fn answer_all(
        &self,
        mut rows: impl Iterator<Item = Entry>,
        out: &mut dyn Write,
    ) -> Result<Status, Error> {
        let threads = rayon::current_num_threads();
        let shared_budget = self.budget_beside_others(threads as u64);
        let (mut worst, mut batch_size, mut has_answer) = (Status::Done, threads, false);
        loop {
            let batch = next_batch(&mut rows, batch_size);
            if batch.is_empty() && self.run.has_output_file && !has_answer {
                let error = Error::bad_input("no row was answered, so --output is left as it was");
                return Err(error.about(&self.run.name));
            }
            if batch.is_empty() {
                return Ok(worst);
            }
            let (began, held) = (Instant::now(), AtomicUsize::new(0));
            let early =
                batch.par_iter().map(|row| self.answer_beside_others(row, shared_budget, &held));
            for (row, early) in batch.iter().zip(early.collect::<Vec<_>>()) {
                let outcome = match early {
                    Some(Early { outcome, output }) => {
                        out.write_all(&output).map_err(Error::from).and(outcome)
                    }
                    None => {
                        self.read(row).and_then(|read| self.answer(row, read, self.run.budget, out))
                    }
                };
                has_answer |= outcome.is_ok();
                worst = worst.max(self.tell(row, outcome)?);
            }
            let held = held.into_inner();
            if held >= HELD_BYTES {
                batch_size = threads;
            } else if held < HELD_BYTES / 4 && began.elapsed() < QUICK {
                batch_size = (2 * batch_size).min(MOST_ROWS_IN_A_BATCH);
            }
        }
    }

    /// The default budget keeps one row under a gigabyte. Unless there is that much for every
    /// thread, the rows that run side by side share half of the budget.
    fn budget_beside_others(&self, threads: u64) -> u64 {
        let budget = self.run.budget;
        let has_room = memory::require(threads << 30, memory::Unit::Byte).is_ok();
        if has_room { budget } else { budget / (2 * threads) }
    }

    /// `None` if the row is put off. `held` counts the output of the whole batch.
    fn answer_beside_others(&self, row: &Entry, budget: u64, held: &AtomicUsize) -> Option<Early> {
        if held.load(Relaxed) >= HELD_BYTES || row.bytes() > HELD_BYTES {
            return None;
        }
        let read = self.read(row);
        if read
            .as_ref()
            .is_ok_and(|(subject, _)| subject.curve().len() > MOST_LETTERS_BESIDE_OTHERS)
        {
            return None;
        }
        let mut output = Bounded(Vec::new());
        let outcome = read.and_then(|read| self.answer(row, read, budget, &mut output));
        held.fetch_add(output.0.len(), Relaxed);
        match outcome.as_ref().map_err(Error::kind) {
            Err(Kind::Output | Kind::Memory) => None,
            Err(Kind::Budget) if budget < self.run.budget => None,
            _ => Some(Early { outcome, output: output.0 }),
        }
    }

    fn read(&self, row: &Entry) -> Result<(Subject, Option<String>), Error> {
        match &row.fault {
            Some(fault) => Err(Error::bad_input(fault)),
            None => Subject::read(&row.cells[self.column]),
        }
    }

    fn answer(
        &self,
        row: &Entry,
        (subject, warning): (Subject, Option<String>),
        budget: u64,
        out: &mut dyn Write,
    ) -> Result<Answered, Error> {
        let origin = Some(Origin { line: row.line, cells: &row.cells, subject: &subject });
        let mut sink = Sink { out, style: self.style, origin, monitor: &Budget::new(budget) };
        let status = (self.run.answer)(&subject, &mut sink)?;
        Ok(Answered { status, warning })
    }

    /// Tells the user of a row's refusal or warning, and moves the bar.
    fn tell(&self, row: &Entry, outcome: Result<Answered, Error>) -> Result<Status, Error> {
        let place = || format!("{}: line {}: ", self.run.name, row.line);
        progress::show(row.line, self.lines);
        match outcome {
            Err(error) if error.kind() == Kind::Output => Err(error),
            Err(error) => Ok(status::report(&error, &place())),
            Ok(Answered { status, warning }) => {
                if let Some(warning) = warning {
                    progress::warn(format!("{}{warning}", place()));
                }
                Ok(status)
            }
        }
    }
}

/// The next `size` rows, or fewer if they are large.
fn next_batch(rows: &mut impl Iterator<Item = Entry>, size: usize) -> Vec<Entry> {
    let (mut batch, mut bytes) = (Vec::new(), 0);
    while batch.len() < size
        && bytes < HELD_BYTES
        && let Some(row) = rows.next()
    {
        bytes += row.bytes();
        batch.push(row);
    }
    batch
}

/// Output in memory, which fails once it is too long to wait there.
struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > HELD_BYTES {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
