//! Joining the shards of a search in bounded memory, as a merge of their sorted rows.
//!
//! Each shard is read once from start to end, so it may be a pipe, and only one is open at a time. Its
//! rows are checked and packed into a *run* in one scratch file. The runs are merged once all shards
//! have passed.

use std::io::{BufWriter, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::parts::format::read_rows;
use crate::parts::label::{Job, Label};
use crate::parts::lines::ShardFile;
use crate::parts::roll::Roll;
use crate::parts::runs::{LONGEST_BUFFER, Merge, PackedRow, Scratch};
use crate::results::listing::TypeLister;
use crate::results::sums::{Sums, Total};
use crate::selection::Selection;
use crate::{Census, Error, Monitor, Part, check_limit, workers};

/// The shards of one census, added in any order and kept in scratch space.
pub struct Merger {
    limit: u32,
    roll: Roll,
    scratch: Box<dyn Scratch>,
    /// Where the rows of each shard lie in the scratch space.
    runs: Vec<Range<u64>>,
}

impl Merger {
    /// For a census to `limit` self-intersections.
    ///
    /// # Errors
    /// If `limit` is too great.
    pub fn new(limit: u32, scratch: Box<dyn Scratch>) -> Result<Self, Error> {
        check_limit(limit)?;
        Ok(Self { limit, roll: Roll::new(Job::Types(limit)), scratch, runs: Vec::new() })
    }

    /// Adds a shard.
    ///
    /// # Errors
    /// If it has been added already or belongs to another search, or the scratch space fails.
    pub fn add(&mut self, part: &Part) -> Result<(), Error> {
        self.add_run(part.label(), |store| part.types.rows().try_for_each(|row| store(&row)))
    }

    /// Reads a stored shard to its end, and adds it.
    ///
    /// # Errors
    /// As [`Part::read`] and [`Merger::add`], or if the monitor stops the work. Then it is not added.
    pub fn read(&mut self, file: ShardFile<'_>, monitor: &dyn Monitor) -> Result<(), Error> {
        let limit = self.limit;
        self.add_run(file.label, |store| read_rows(file, limit, monitor, store))
    }

    /// Writes a new run. `write_rows` passes each row of a shard to its argument. The run is kept only
    /// if that succeeds and the shard belongs here.
    fn add_run(
        &mut self,
        label: Label,
        write_rows: impl FnOnce(&mut dyn FnMut(&PackedRow) -> Result<(), Error>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = self.runs.last().map_or(0, |run| run.end);
        self.scratch.seek(SeekFrom::Start(start)).map_err(Error::Scratch)?;
        let mut writer = BufWriter::with_capacity(LONGEST_BUFFER, &mut self.scratch);
        write_rows(&mut |row| writer.write_all(row.bytes()).map_err(Error::Scratch))?;
        let end = writer.stream_position().map_err(Error::Scratch)?;
        self.roll.enter(label)?;
        self.runs.push(start..end);
        Ok(())
    }

    /// Which shards have been added.
    pub fn roll(&self) -> &Roll {
        &self.roll
    }

    /// The totals of the selected types. The selection's limit is that of the shards.
    ///
    /// # Errors
    /// If a shard is missing, the scratch space fails, or the monitor stops the work.
    pub fn totals(
        &mut self,
        selection: Selection,
        monitor: &dyn Monitor,
    ) -> Result<Vec<Total>, Error> {
        let types = self.merged(selection, monitor)?;
        Sums::totals(
            selection,
            workers::share_stream(types, || Sums::new(selection), Sums::add_row)?,
        )
    }

    /// The selected types themselves.
    ///
    /// # Errors
    /// As [`Merger::totals`].
    pub fn census(&mut self, selection: Selection, monitor: &dyn Monitor) -> Result<Census, Error> {
        let types = self.merged(selection, monitor)?;
        let listings =
            workers::share_stream(types, || TypeLister::new(selection), TypeLister::add_row)?;
        Ok(TypeLister::census(selection, listings))
    }

    /// The types of all shards in order, each once.
    fn merged<'a>(
        &'a mut self,
        selection: Selection,
        monitor: &'a dyn Monitor,
    ) -> Result<impl Iterator<Item = Result<PackedRow, Error>> + Send, Error> {
        self.roll.check_complete()?;
        if selection.limit != self.limit {
            return Err(Error::NotCovered(selection.limit));
        }
        let are_disjoint = self.roll.are_disjoint();
        let mut merge = Merge::new(&mut *self.scratch, &self.runs, monitor)?;
        Ok(std::iter::from_fn(move || merge.next_type(are_disjoint).transpose()))
    }
}
