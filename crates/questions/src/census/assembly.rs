//! Putting a census together from parts: searched here, handed over, or kept in a work folder.

use std::io::{self, Cursor, Read, Write};

use census::internal::Merger;
use monitor::Stage;

use super::{Census, Part, Partition, Scope, Scratch, Selection, Shard};
use super::{require_memory_for_types, search_part};
use crate::{Convention, Error, Monitor, Unlimited};

/// A place that keeps the parts of a census by name, such as a folder.
pub trait Storage {
    /// What messages call a part.
    fn describe(&self, name: &str) -> String;

    /// The bytes of a part, or `None` if it is not there.
    ///
    /// # Errors
    /// If it is there and cannot be read.
    fn open(&self, name: &str) -> Result<Option<Box<dyn Read>>, Error>;

    /// Fails now, before long work, if a part could not be stored after it.
    ///
    /// # Errors
    /// If it could not.
    fn check_writable(&self, name: &str) -> Result<(), Error>;

    /// Stores what `write` writes, whole or not at all.
    ///
    /// # Errors
    /// If it cannot be stored.
    fn store(
        &self,
        name: &str,
        write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error>;
}

/// What is left to do after the stored parts have been read.
#[derive(Clone, Debug, Default)]
pub struct Resumption {
    /// The parts that are still to be searched, in order.
    pub missing: Vec<Shard>,
    /// One for each part that was cut short, and so is among the missing.
    pub warnings: Vec<String>,
}

/// A census whose parts are being added, in any order.
pub struct Assembly {
    pub(super) selection: Selection,
    pub(super) merger: Merger,
    /// The name of the first part, which says how the search is divided.
    first_name: Option<String>,
}

impl Assembly {
    /// For every type with at most `limit` self-intersections, with the parts kept in memory.
    ///
    /// # Errors
    /// If `limit` is too great for the search or the memory.
    pub fn new(limit: u32, convention: Convention, scope: Scope) -> Result<Self, Error> {
        let selection = Selection::up_to(limit, convention, scope);
        require_memory_for_types(selection, false)?;
        Self::with_scratch(selection, Box::new(Cursor::new(Vec::new())))
    }

    /// For some types, with the parts kept in scratch space, at about 10 bytes a row.
    ///
    /// # Errors
    /// If the limit is too great.
    pub fn with_scratch(selection: Selection, scratch: Box<dyn Scratch>) -> Result<Self, Error> {
        Ok(Self { selection, merger: Merger::new(selection.limit, scratch)?, first_name: None })
    }

    /// Adds a part.
    ///
    /// # Errors
    /// If it has been added already, or belongs to another search.
    pub fn add(&mut self, part: Part) -> Result<(), Error> {
        Ok(self.merger.add(&part)?)
    }

    /// Reads a part and adds it. Errors call it `name`, if it has one.
    ///
    /// # Errors
    /// If it is not whole and true, has been added already or belongs to another search, or the
    /// monitor stops the work.
    pub fn read(
        &mut self,
        name: Option<&str>,
        bytes: impl Read,
        monitor: &dyn Monitor,
    ) -> Result<(), Error> {
        let error = match (self.merger.read(bytes, None, monitor), &self.first_name) {
            (Ok(()), _) => {
                self.first_name = self.first_name.take().or(name.map(String::from));
                return Ok(());
            }
            // The first part may itself be the stray one.
            (Err(error @ census::Error::Mismatched(..)), Some(first)) if name != Some(first) => {
                Error::bad_input(format!("{error}; the first part is {first}"))
            }
            (Err(error), _) => error.into(),
        };
        Err(match name {
            Some(name) => error.about(name),
            None => error,
        })
    }

    /// Adds the parts that a storage holds, and says which are missing. Nothing is written.
    ///
    /// # Errors
    /// If a part is damaged otherwise than by being cut short, if the missing parts would not join
    /// the stored ones, or if the monitor stops the work.
    pub fn resume(
        &mut self,
        storage: &dyn Storage,
        monitor: &dyn Monitor,
    ) -> Result<Resumption, Error> {
        let mut resumption = Resumption::default();
        let mut first_stored = None;
        for (shard, name) in Shard::in_folder(self.selection.limit) {
            let place = storage.describe(&name);
            match storage.open(&name)?.map(|bytes| self.merger.read(bytes, Some(shard), monitor)) {
                None => resumption.missing.push(shard),
                Some(Ok(())) => first_stored = first_stored.or(Some(place)),
                Some(Err(census::Error::Truncated)) => {
                    resumption.warnings.push(format!("{place} is truncated, and is made again"));
                    resumption.missing.push(shard);
                }
                // The first part may itself be the stray one.
                Some(Err(error @ census::Error::Mismatched(..))) if first_stored.is_some() => {
                    let first = first_stored.unwrap_or_default();
                    let message = format!(
                        "{error}; the first part is {first}; remove whichever does not belong, to \
                         have it made again"
                    );
                    return Err(Error::bad_input(message).about(place));
                }
                Some(Err(
                    error @ (census::Error::Malformed(..) | census::Error::Mismatched(..)),
                )) => {
                    let message = format!("{error}; remove it to have it made again");
                    return Err(Error::bad_input(message).about(place));
                }
                Some(Err(error)) => return Err(Error::from(error).about(place)),
            }
        }
        if let Some(place) = first_stored.filter(|_| !resumption.missing.is_empty()) {
            self.partition().map_err(|error| error.about(place))?;
        }
        for &shard in &resumption.missing {
            storage.check_writable(&self.stored_name(shard)?)?;
        }
        Ok(resumption)
    }

    /// The partition in which the missing parts must be searched: that of the others, if there are any.
    ///
    /// # Errors
    /// If this version cannot search it.
    pub fn partition(&self) -> Result<Partition, Error> {
        Ok(self.merger.partition()?)
    }

    /// Searches some missing parts one after another, and stores and adds each as it is finished.
    ///
    /// # Errors
    /// If a part cannot be stored, or the monitor stops the work.
    pub fn search_missing(
        &mut self,
        missing: &[Shard],
        storage: &dyn Storage,
        monitor: &dyn Monitor,
    ) -> Result<(), Error> {
        for &shard in missing {
            let own = 1 << 20;
            let (before, whole) =
                (own * u64::from(shard.index() - 1), own * u64::from(shard.count()));
            let stage = Stage { monitor, before, own, whole };
            let part = search_part(self.selection.limit, shard, self.partition()?, &stage)?;
            self.store(part, storage)?;
        }
        Ok(())
    }

    /// Stores a missing part that was searched elsewhere, and adds it.
    ///
    /// # Errors
    /// If it cannot be stored, or belongs to another search.
    pub fn store(&mut self, part: Part, storage: &dyn Storage) -> Result<(), Error> {
        let name = self.stored_name(part.shard())?;
        storage.store(&name, &|out| part.write(out))?;
        self.add(part).map_err(|error| error.about(storage.describe(&name)))
    }

    /// A missing part that is searched in the usual way would not join those of the first release.
    pub(super) fn advised(&self, error: census::Error) -> Error {
        match (&error, self.merger.partition()) {
            (census::Error::Missing(_), Ok(Partition::Overlapping)) => Error::bad_input(format!(
                "{error}; the others are of partition 2, so ask for that partition in the search"
            )),
            _ => error.into(),
        }
    }

    fn stored_name(&self, shard: Shard) -> Result<String, Error> {
        let found = Shard::in_folder(self.selection.limit).find(|(stored, _)| *stored == shard);
        let stray = || Error::bad_input(format!("part {shard} has no place in a work folder"));
        found.map(|(_, name)| name).ok_or_else(stray)
    }

    /// The census.
    ///
    /// # Errors
    /// If a part is missing.
    pub fn finish(mut self) -> Result<Census, Error> {
        self.merger.census(self.selection, &Unlimited).map_err(|error| self.advised(error))
    }
}
