//! Putting a census or a tally together from its shards.

use std::io::{Cursor, Read};

use census::internal::{Adder, Merger, Partition, Roll, ShardFile, SumsByKind};

use super::shard_search::partitions;
use super::{Census, Job, Part, Scope, Scratch, Selection, Shard};
use super::{check_limit, require_memory_for_types};
use crate::tally::sums::TallySums;
use crate::{Convention, Error, Lengths, Monitor, Tallied, TallyRequest, Unlimited};

/// A search whose shards are being added, in any order.
pub struct Assembly {
    joined: Joined,
    /// Where the rows of shards of types would go, until it is known whether the shards have types.
    scratch: Option<Box<dyn Scratch>>,
    /// The types that will be asked for, if any, and what to advise if the shards have none.
    wanted: Option<(Selection, &'static str)>,
    /// The name of the first shard, which says how the search is divided.
    pub(super) first_name: Option<String>,
}

/// What the shards so far have given.
enum Joined {
    Types(Merger),
    Sums(Adder<SumsByKind>),
    Tally(Adder<TallySums>),
}

impl Assembly {
    /// For every type with at most `limit` self-intersections, with the shards kept in memory.
    ///
    /// # Errors
    /// If `limit` is too great for the search or the memory.
    pub fn new(limit: u32, convention: Convention, scope: Scope) -> Result<Self, Error> {
        let scratch = Box::new(Cursor::new(Vec::new()));
        Self::for_types(Selection::up_to(limit, convention, scope), scratch, "search for types")
    }

    /// For some types, with the shards kept in scratch space, at about 10 bytes a row. The refusal of
    /// a shard of sums ends with `advice`.
    ///
    /// # Errors
    /// If the limit is too great for the search or the memory.
    pub fn for_types(
        selection: Selection,
        scratch: Box<dyn Scratch>,
        advice: &'static str,
    ) -> Result<Self, Error> {
        require_memory_for_types(selection, false)?;
        let assembly = Self::for_sums(Job::Types(selection.limit), scratch)?;
        Ok(Self { wanted: Some((selection, advice)), ..assembly })
    }

    /// For the sums of a job. Those of a census can come from shards of types or of sums, so if the
    /// first shard that is read is of the job's [twin](Job::twin), then that becomes the job.
    ///
    /// # Errors
    /// If the job is too large.
    pub fn for_sums(job: Job, scratch: Box<dyn Scratch>) -> Result<Self, Error> {
        let mut scratch = Some(scratch);
        let joined = Joined::new(job, &mut scratch)?;
        Ok(Self { joined, scratch, wanted: None, first_name: None })
    }

    fn roll(&self) -> &Roll {
        match &self.joined {
            Joined::Types(merger) => merger.roll(),
            Joined::Sums(adder) => adder.roll(),
            Joined::Tally(adder) => adder.roll(),
        }
    }

    /// The search that its shards are of.
    pub fn job(&self) -> Job {
        self.roll().job()
    }

    /// The partition in which the missing shards must be searched: that of the others, if there are any.
    ///
    /// # Errors
    /// If this version cannot search it.
    pub fn partition(&self) -> Result<Option<u32>, Error> {
        match self.roll().first() {
            Some(first) if !partitions(first.job).contains(&first.partition) => {
                Err(census::Error::Outdated.into())
            }
            first => Ok(first.map(|first| first.partition)),
        }
    }

    /// Adds a shard of types.
    ///
    /// # Errors
    /// If it has been added already, or belongs to another search.
    pub fn add(&mut self, part: Part) -> Result<(), Error> {
        match &mut self.joined {
            Joined::Types(merger) => Ok(merger.add(&part)?),
            _ => Err(self.made_for_another_question()),
        }
    }

    /// Reads a shard and adds it, and says which it was. Errors call it `name`, if it has one.
    ///
    /// # Errors
    /// If it is not whole and true, has been added already or belongs to another search, or the
    /// monitor stops the work.
    pub fn read(
        &mut self,
        name: Option<&str>,
        bytes: impl Read,
        monitor: &dyn Monitor,
    ) -> Result<Shard, Error> {
        let named = |error: Error| match name {
            Some(name) => error.about(name),
            None => error,
        };
        let file = ShardFile::open(bytes).map_err(|error| match (&error, self.job()) {
            // A tally's plain shard is rows of counts, which are for adding up by hand.
            (census::Error::Malformed(..), Job::Tally(_)) => {
                named(Error::bad_input(format!("{error}; only shards of sums can be joined")))
            }
            _ => named(error.into()),
        })?;
        let label = file.label;
        if label.job.twin() == Some(self.job()) {
            self.turn_to(label.job).map_err(named)?;
        }
        match (self.join(file, monitor), &self.first_name) {
            (Ok(()), _) => {
                self.first_name = self.first_name.take().or(name.map(String::from));
                Ok(label.shard)
            }
            // The first shard may itself be the stray one.
            (Err(error @ census::Error::Mismatched(..)), Some(first)) if name != Some(first) => {
                Err(named(Error::bad_input(format!("{error}; the first shard is {first}"))))
            }
            (Err(error), _) => Err(named(error.into())),
        }
    }

    /// Takes the twin of its job in its place, if no shard has been added yet.
    fn turn_to(&mut self, twin: Job) -> Result<(), Error> {
        if let Some((_, advice)) = self.wanted {
            let message = format!("this shard holds only sums, and types are needed; {advice}");
            return Err(Error::bad_input(message));
        }
        if self.roll().first().is_none() {
            self.joined = Joined::new(twin, &mut self.scratch)?;
        }
        Ok(())
    }

    pub(super) fn join(
        &mut self,
        file: ShardFile<'_>,
        monitor: &dyn Monitor,
    ) -> Result<(), census::Error> {
        match &mut self.joined {
            Joined::Types(merger) => merger.read(file, monitor),
            Joined::Sums(adder) => adder.read(file, monitor),
            Joined::Tally(adder) => adder.read(file, monitor),
        }
    }

    /// The sums of some types of a census.
    pub(super) fn totals(
        &mut self,
        selection: Selection,
        monitor: &dyn Monitor,
    ) -> Result<Vec<census::Total>, Error> {
        let totals = match &mut self.joined {
            Joined::Types(merger) => merger.totals(selection, monitor),
            Joined::Sums(adder) => adder.complete().and_then(|sums| sums.totals(selection)),
            Joined::Tally(_) => return Err(self.made_for_another_question()),
        };
        totals.map_err(|error| self.advised(error))
    }

    /// The types that it was made for.
    pub(super) fn types(&mut self, monitor: &dyn Monitor) -> Result<Census, Error> {
        let (Joined::Types(merger), Some((selection, _))) = (&mut self.joined, self.wanted) else {
            return Err(self.made_for_another_question());
        };
        merger.census(selection, monitor).map_err(|error| self.advised(error))
    }

    /// The types that it was made for, found under no monitor.
    ///
    /// # Errors
    /// If a shard is missing.
    pub fn finish(mut self) -> Result<Census, Error> {
        self.types(&Unlimited)
    }

    /// The counts of the lengths of its job, in the order of `ranges`.
    ///
    /// # Errors
    /// If a shard is missing, or the shards together do not count every curve once.
    pub fn tally(&self, ranges: &[Lengths], request: TallyRequest) -> Result<Tallied, Error> {
        let Joined::Tally(adder) = &self.joined else {
            return Err(self.made_for_another_question());
        };
        adder.complete()?.tallied(ranges, request)
    }

    fn made_for_another_question(&self) -> Error {
        Error::bad_input(format!("only the sums of {} are being joined", self.job()))
    }

    /// A missing shard that is searched in the usual way would not join those of the first release.
    fn advised(&self, error: census::Error) -> Error {
        let partition = self.roll().first().and_then(|first| Partition::numbered(first.partition));
        match (&error, partition) {
            (census::Error::Missing(_), Some(Partition::Overlapping)) => Error::bad_input(format!(
                "{error}; the others are of partition 2, so ask for that partition in the search"
            )),
            _ => error.into(),
        }
    }
}

impl Joined {
    fn new(job: Job, scratch: &mut Option<Box<dyn Scratch>>) -> Result<Self, Error> {
        Ok(match job {
            Job::Types(limit) => {
                let in_memory = || Box::new(Cursor::new(Vec::new())) as _;
                Self::Types(Merger::new(limit, scratch.take().unwrap_or_else(in_memory))?)
            }
            Job::Sums(limit) => check_limit(limit).map(|()| Self::Sums(Adder::new(job)))?,
            Job::Tally(_) => Self::Tally(Adder::new(job)),
        })
    }
}
