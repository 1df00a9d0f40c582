//! Joining the parts of a search in bounded memory, as a merge of their sorted rows.
//!
//! Each part is read once from start to end, so it may be a pipe, and only one is open at a time. Its
//! rows are checked and packed into a *run* in one scratch file. The runs are merged once all parts
//! have passed.

use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::parts::format::read_rows;
use crate::parts::part::Label;
use crate::parts::roll::Roll;
use crate::parts::runs::{LONGEST_BUFFER, Merge, PackedRow, Scratch};
use crate::results::found::FoundType;
use crate::results::listing::TypeLister;
use crate::results::sums::{Sums, Total};
use crate::search::division::Partition;
use crate::selection::Selection;
use crate::{Census, Error, Monitor, Part, Shard, check_limit, workers};

/// The parts of one census, added in any order and kept in scratch space.
pub struct Merger {
    roll: Roll,
    scratch: Box<dyn Scratch>,
    /// Where the rows of each part lie in the scratch space.
    runs: Vec<Range<u64>>,
}

impl Merger {
    /// For a census to `limit` self-intersections.
    ///
    /// # Errors
    /// If `limit` is too great.
    pub fn new(limit: u32, scratch: Box<dyn Scratch>) -> Result<Self, Error> {
        check_limit(limit)?;
        Ok(Self { roll: Roll::new(limit), scratch, runs: Vec::new() })
    }

    /// Adds a part.
    ///
    /// # Errors
    /// If it has been added already or belongs to another search, or the scratch space fails.
    pub fn add(&mut self, part: &Part) -> Result<(), Error> {
        self.add_run(|store| {
            part.types.found_types().try_for_each(store)?;
            Ok(part.label)
        })
    }

    /// Reads a stored part and adds it. If `expected` is given, the part must be of that shard.
    ///
    /// # Errors
    /// As [`Part::read`] and [`Merger::add`], or if the monitor stops the work. Then it is not added.
    pub fn read(
        &mut self,
        reader: impl Read,
        expected: Option<Shard>,
        monitor: &dyn Monitor,
    ) -> Result<(), Error> {
        self.add_run(|store| {
            let label = read_rows(reader, monitor, store)?;
            expected.map_or(Ok(()), |shard| label.check_shard(shard))?;
            Ok(label)
        })
    }

    /// Writes a new run. `write_rows` passes each row of a part to its argument, and returns the part's
    /// label. The run is kept only if that succeeds and the part belongs here.
    fn add_run(
        &mut self,
        write_rows: impl FnOnce(&mut dyn FnMut(FoundType) -> Result<(), Error>) -> Result<Label, Error>,
    ) -> Result<(), Error> {
        let start = self.runs.last().map_or(0, |run| run.end);
        self.scratch.seek(SeekFrom::Start(start)).map_err(Error::Scratch)?;
        let mut writer = BufWriter::with_capacity(LONGEST_BUFFER, &mut self.scratch);
        let label = write_rows(&mut |found| {
            writer.write_all(PackedRow::of(&found).bytes()).map_err(Error::Scratch)
        })?;
        let end = writer.stream_position().map_err(Error::Scratch)?;
        self.roll.enter(label)?;
        self.runs.push(start..end);
        Ok(())
    }

    /// The partition in which the missing parts must be searched.
    ///
    /// # Errors
    /// If this version cannot divide the search as it was divided for the parts so far.
    pub fn partition(&self) -> Result<Partition, Error> {
        self.roll.partition()
    }

    /// The totals of the selected types. The selection's limit is that of the parts.
    ///
    /// # Errors
    /// If a part is missing, the scratch space fails, or the monitor stops the work.
    pub fn totals(
        &mut self,
        selection: Selection,
        monitor: &dyn Monitor,
    ) -> Result<Vec<Total>, Error> {
        let types = self.merged(selection, monitor)?;
        Sums::totals(selection, workers::share_stream(types, || Sums::new(selection), Sums::add)?)
    }

    /// The selected types themselves.
    ///
    /// # Errors
    /// As [`Merger::totals`].
    pub fn census(&mut self, selection: Selection, monitor: &dyn Monitor) -> Result<Census, Error> {
        let types = self.merged(selection, monitor)?;
        let listings =
            workers::share_stream(types, || TypeLister::new(selection), TypeLister::add)?;
        Ok(TypeLister::census(selection, listings))
    }

    /// The types of all parts in order, each once.
    fn merged<'a>(
        &'a mut self,
        selection: Selection,
        monitor: &'a dyn Monitor,
    ) -> Result<impl Iterator<Item = Result<FoundType, Error>>, Error> {
        self.roll.check_complete()?;
        if selection.limit != self.roll.limit {
            return Err(Error::NotCovered(selection.limit));
        }
        let are_disjoint = self.roll.are_disjoint();
        let mut merge = Merge::new(&mut *self.scratch, &self.runs, monitor)?;
        Ok(std::iter::from_fn(move || merge.next_type(are_disjoint).transpose()))
    }
}
