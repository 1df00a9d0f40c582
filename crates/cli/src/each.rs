//! Asking one question of one curve, or of each curve in a file.

use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use counting::Monitor;
use rayon::prelude::*;
use render::Subject;

use crate::args::{Format, Source};
use crate::entries::{self, Entry};
use crate::failure::{Failure, Status};
use crate::input::{self, Trivial};
use crate::output::{self, Origin, Sink};
use crate::progress::{self, Watch};

/// About the most output that waits in memory for its turn.
const HELD_BYTES: usize = 1 << 24;
/// The longest curve that is worked beside others.
const SHARED_LETTERS: usize = 1 << 20;

/// What answers a question about one curve.
pub(crate) type Answer<'a> =
    dyn Fn(&Subject, &dyn Monitor, &mut Sink<'_>) -> Result<Status, Failure> + Sync + 'a;

/// How a command's answers are laid out.
pub(crate) struct Question<'a> {
    pub(crate) format: Format,
    pub(crate) budget: u64,
    pub(crate) trivial: Trivial,
    /// The columns of its CSV.
    pub(crate) columns: &'a [&'a str],
    /// Whether a blank line parts two answers.
    pub(crate) spaced: bool,
    /// Whether an answer may be too large to hold, so that rows are answered one at a time.
    pub(crate) streams: bool,
}

impl Question<'_> {
    pub(crate) fn ask(&self, source: &Source, answer: &Answer<'_>) -> Result<Status, Failure> {
        match (&source.curve, &source.each) {
            (Some(curve), None) => self.ask_one(&input::curve(curve, self.trivial)?, answer),
            (None, Some(path)) => self.ask_each(path, source.column.as_deref(), answer),
            _ => Err(Failure::new("give either a CURVE or --each FILE, not both")),
        }
    }

    pub(crate) fn ask_one(
        &self,
        subject: &Subject,
        answer: &Answer<'_>,
    ) -> Result<Status, Failure> {
        output::to(None, |writer| {
            let mut writer = Prefaced { preface: Vec::new(), writer };
            Sink::new(&mut writer.preface, self.format).header(self.columns.iter().copied())?;
            answer(subject, &Watch::new(self.budget), &mut Sink::new(&mut writer, self.format))
        })
    }

    fn ask_each(
        &self,
        path: &Path,
        column: Option<&str>,
        answer: &Answer<'_>,
    ) -> Result<Status, Failure> {
        if matches!(self.format, Format::Python | Format::Gp) {
            return Err(Failure::new(
                "this format defines one function `count`, so it takes one CURVE and not --each",
            ));
        }
        let (text, path) = (input::text(path)?, input::name(path));
        let ending = path.extension().map(|ending| ending.to_ascii_lowercase());
        let is_table =
            column.is_some() || ending.is_some_and(|ending| ending == "csv" || ending == "tsv");
        let entries =
            if is_table { entries::table(&text, column) } else { Ok(entries::list(&text)) };
        let entries = entries.map_err(|reason| Failure::at(path, reason))?;
        for note in &entries.notes {
            progress::say(&format!("note: {}: {note}", path.display()));
        }
        let mut rows = entries.rows.peekable();
        rows.peek().ok_or_else(|| Failure::at(path, "it holds no curve"))?;

        let read = |entry: &Entry| match &entry.fault {
            Some(fault) => Err(Failure::new(fault)),
            None => input::parse(&entry.cells[entries.column], self.trivial),
        };
        let one = |entry: &Entry, read: Result<(Subject, _), Failure>, writer: &mut dyn Write| {
            let (subject, warning) = read?;
            let origin = Some(Origin { line: entry.line, cells: &entry.cells });
            let mut sink = Sink { writer, format: self.format, origin };
            let status = answer(&subject, &Watch::piece(self.budget, None), &mut sink)?;
            if self.spaced && matches!(self.format, Format::Text | Format::Latex) {
                sink.line("")?;
            }
            Ok((status, warning))
        };
        let (lines, mut worst) = (text.lines().count() as u64, Status::Done);
        let mut settle = |entry: &Entry, outcome: Result<(Status, Option<String>), Failure>| {
            let place = || format!("{}: line {}: ", path.display(), entry.line);
            worst = worst.max(match outcome {
                Err(Failure::Output(error)) => return Err(error),
                Err(failure) => failure.report(&place()),
                Ok((status, warning)) => {
                    warning.inspect(|warning| {
                        progress::say(&format!("warning: {}{warning}", place()))
                    });
                    status
                }
            });
            progress::show(entry.line, lines);
            Ok(())
        };
        output::to(None, |writer| {
            Sink::new(writer, self.format).header(self.header(&entries.header))?;
            let mut size = rayon::current_num_threads();
            while rows.peek().is_some() {
                let batch = Vec::from_iter(rows.by_ref().take(size));
                let (began, held) = (Instant::now(), AtomicUsize::new(0));
                // A row that would take too much memory here waits for its turn, and is written directly.
                let ahead = |entry: &Entry| {
                    let has_room = !self.streams && held.load(Relaxed) < HELD_BYTES;
                    let read = has_room.then(|| read(entry))?;
                    if read
                        .as_ref()
                        .is_ok_and(|(subject, _)| subject.curve().len() > SHARED_LETTERS)
                    {
                        return None;
                    }
                    let mut bytes = Vec::new();
                    let outcome = one(entry, read, &mut bytes);
                    held.fetch_add(bytes.len(), Relaxed);
                    Some((outcome, bytes))
                };
                for (entry, answered) in
                    batch.iter().zip(batch.par_iter().map(ahead).collect::<Vec<_>>())
                {
                    let (outcome, bytes) =
                        answered.unwrap_or_else(|| (one(entry, read(entry), writer), Vec::new()));
                    writer.write_all(&bytes)?;
                    settle(entry, outcome)?;
                }
                // Batches grow while they are quick and small.
                let (held, quick) = (held.into_inner(), began.elapsed().as_millis() < 100);
                if held >= HELD_BYTES {
                    size = rayon::current_num_threads();
                } else if quick && held < HELD_BYTES / 4 {
                    size = (2 * size).min(4096);
                }
            }
            Ok(())
        })?;
        Ok(worst)
    }

    /// The input's columns and then the results'. An input column keeps its name unless a result has it.
    fn header(&self, given: &[String]) -> Vec<String> {
        let results =
            Vec::from_iter(["line"].iter().chain(self.columns).map(|name| (*name).to_owned()));
        let distinct = |name: &String| {
            let mut new = name.clone();
            while results.contains(&new) || (new != *name && given.contains(&new)) {
                new.insert_str(0, "input_");
            }
            new
        };
        given.iter().map(distinct).chain(results.iter().cloned()).collect()
    }
}

/// Writes a header only once something follows it, so that a refusal prints nothing.
struct Prefaced<'a> {
    preface: Vec<u8>,
    writer: &'a mut dyn Write,
}

impl Write for Prefaced<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        if !self.preface.is_empty() {
            self.writer.write_all(&std::mem::take(&mut self.preface))?;
        }
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.writer.flush()
    }
}
