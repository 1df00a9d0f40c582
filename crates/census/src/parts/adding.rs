//! Shards that hold only sums, and are joined by adding their rows. The census and the tally both
//! have them.

use std::io::{self, Write};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::parts::label::{Job, Label};
use crate::parts::lines::{BodyLine, LineWriter, ShardFile};
use crate::parts::roll::Roll;
use crate::{Error, Monitor};

/// Sums that are stored as rows, each under a key of its own.
pub trait Additive: Default {
    /// One line of a file.
    type Row: Serialize + DeserializeOwned;

    /// What tells a row from the others. A file has its rows in the order of their keys.
    fn key(row: &Self::Row) -> impl Ord;

    /// Whether a shard of this job could have the row.
    fn is_possible(row: &Self::Row, job: Job) -> bool;

    /// Adds a possible row to the one with its key. This must not overflow in a million shards.
    fn add(&mut self, row: Self::Row);

    /// The rows, in the order of their keys.
    fn rows(&self) -> Vec<Self::Row>;

    /// Writes the file of a shard. The same sums always give the same bytes.
    ///
    /// # Errors
    /// If the writer fails.
    fn write(&self, label: Label, writer: impl Write) -> io::Result<()> {
        let (mut file, rows) = (LineWriter::begin(writer, label)?, self.rows());
        rows.iter().try_for_each(|row| file.write_record(row))?;
        file.end(rows.len())
    }
}

/// The sums of some shards of one job, which are added in any order.
pub struct Adder<S> {
    roll: Roll,
    sums: S,
}

impl<S: Additive> Adder<S> {
    /// With no shard yet.
    pub fn new(job: Job) -> Self {
        Self { roll: Roll::new(job), sums: S::default() }
    }

    /// Which shards have been added.
    pub fn roll(&self) -> &Roll {
        &self.roll
    }

    /// Reads a shard to its end, and adds it.
    ///
    /// # Errors
    /// If it is not whole and as it was written, has been added already or belongs to another search,
    /// or the monitor stops the work. Then it is not added.
    pub fn read(&mut self, mut file: ShardFile<'_>, monitor: &dyn Monitor) -> Result<(), Error> {
        let (label, lines) = (file.label, &mut file.lines);
        label.check_job(self.roll.job())?;
        let mut rows: Vec<S::Row> = Vec::new();
        let end = loop {
            monitor.checkpoint()?;
            lines.advance()?;
            let row = match lines.parse_body("a row of sums")? {
                BodyLine::Row(row) => row,
                BodyLine::End(end) => break end,
            };
            if !S::is_possible(&row, label.job) {
                return Err(lines.malformed(format!("this is not a row of {}", label.job)));
            }
            if rows.last().is_some_and(|last| S::key(last) >= S::key(&row)) {
                return Err(Error::out_of_order(lines.number));
            }
            rows.push(row);
        };
        file.close(&end, rows.len())?;
        self.roll.enter(label)?;
        rows.into_iter().for_each(|row| self.sums.add(row));
        Ok(())
    }

    /// The sums of the whole search.
    ///
    /// # Errors
    /// If a shard is missing.
    pub fn complete(&self) -> Result<&S, Error> {
        self.roll.check_complete().map(|()| &self.sums)
    }
}
