//! Keeping each shard of a search as it is finished, so that the search can be resumed.

use std::io::{self, Read, Write};

use census::internal::ShardFile;
use monitor::Stage;

use super::{Assembly, SearchedShard, Shard, search_shard};
use crate::{Error, Monitor};

/// A place that keeps the shards of a search by name, such as a folder.
pub trait Storage {
    /// What messages call a shard.
    fn describe(&self, name: &str) -> String;

    /// The bytes of a shard, or `None` if it is not there.
    ///
    /// # Errors
    /// If it is there and cannot be read.
    fn open(&self, name: &str) -> Result<Option<Box<dyn Read>>, Error>;

    /// Fails now, before long work, if a shard could not be stored after it.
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

/// What is left to do after the stored shards have been read.
#[derive(Clone, Debug, Default)]
pub struct Resumption {
    /// The shards that are still to be searched, in order.
    pub missing: Vec<Shard>,
    /// One for each shard that was cut short, and so is among the missing.
    pub warnings: Vec<String>,
}

impl Assembly {
    /// Adds the shards that a storage holds, and says which are missing. Nothing is written.
    ///
    /// # Errors
    /// If a shard is damaged otherwise than by being cut short, if the missing shards would not join
    /// the stored ones, or if the monitor stops the work.
    pub fn resume(
        &mut self,
        storage: &dyn Storage,
        monitor: &dyn Monitor,
    ) -> Result<Resumption, Error> {
        let (job, mut resumption) = (self.job(), Resumption::default());
        for shard in job.shards_in_folder() {
            let name = job.file_name(shard);
            let place = storage.describe(&name);
            match storage.open(&name)?.map(|bytes| self.join_as(shard, bytes, monitor)) {
                None => resumption.missing.push(shard),
                Some(Ok(())) => self.first_name = self.first_name.take().or(Some(place)),
                Some(Err(census::Error::Truncated)) => {
                    resumption.warnings.push(format!("{place} is truncated, and is made again"));
                    resumption.missing.push(shard);
                }
                Some(Err(error)) => return Err(self.with_remedy(error).about(place)),
            }
        }
        if let Some(place) = self.first_name.as_ref().filter(|_| !resumption.missing.is_empty()) {
            self.partition().map_err(|error| error.about(place))?;
        }
        for &shard in &resumption.missing {
            storage.check_writable(&job.file_name(shard))?;
        }
        Ok(resumption)
    }

    /// Adds a file that must hold one certain shard.
    fn join_as(
        &mut self,
        shard: Shard,
        bytes: impl Read,
        monitor: &dyn Monitor,
    ) -> Result<(), census::Error> {
        let file = ShardFile::open(bytes)?;
        file.label.check_shard(shard)?;
        self.join(file, monitor)
    }

    /// The refusal of a stored shard, with what to do about it.
    fn with_remedy(&self, error: census::Error) -> Error {
        match (&error, &self.first_name) {
            // The first shard may itself be the stray one.
            (census::Error::Mismatched(..), Some(first)) => Error::bad_input(format!(
                "{error}; the first shard is {first}; move the one that does not belong out of \
                 the folder"
            )),
            (census::Error::Malformed(..) | census::Error::Mismatched(..), _) => Error::bad_input(
                format!("{error}; move it out of the folder, and that shard is searched again"),
            ),
            _ => error.into(),
        }
    }

    /// Searches some missing shards one after another, and stores and adds each as it is finished.
    ///
    /// # Errors
    /// If a shard cannot be stored, or the monitor stops the work.
    pub fn search_missing(
        &mut self,
        missing: &[Shard],
        storage: &dyn Storage,
        monitor: &dyn Monitor,
    ) -> Result<(), Error> {
        const ONE_SHARD: u64 = 1 << 20;
        let whole = ONE_SHARD * missing.len() as u64;
        let mut stage = Stage { monitor, before: 0, own: 0, whole };
        for &shard in missing {
            stage.begin(ONE_SHARD);
            let found = search_shard(self.job(), shard, self.partition()?, &stage)?;
            let name = self.job().file_name(shard);
            storage.store(&name, &|out| found.write(out))?;
            let added = match found {
                SearchedShard::Types(part) => self.add(part),
                SearchedShard::Sums(file) => self.read(None, &file[..], monitor).map(drop),
            };
            added.map_err(|error| error.about(storage.describe(&name)))?;
        }
        Ok(())
    }

    /// Adds the file of a missing shard that was searched elsewhere, and stores it.
    ///
    /// # Errors
    /// As for [`read`](Self::read), or if it cannot be stored.
    pub fn store(
        &mut self,
        file: &[u8],
        storage: &dyn Storage,
        monitor: &dyn Monitor,
    ) -> Result<(), Error> {
        let shard = self.read(None, file, monitor)?;
        storage.store(&self.job().file_name(shard), &|out| out.write_all(file))
    }
}
