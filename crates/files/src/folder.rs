//! The work folder of a search.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use questions::Error;
use questions::census::Storage;

/// A folder that keeps each shard of a search as a file.
#[derive(Clone, Debug)]
pub struct Folder(PathBuf);

impl Folder {
    /// The folder at a path, which is made if it is not there.
    ///
    /// # Errors
    /// If it cannot be made.
    pub fn create(path: &Path) -> Result<Self, Error> {
        std::fs::create_dir_all(path)
            .map_err(|error| Error::storage(path.display(), error.kind(), &error))?;
        Ok(Self(path.to_owned()))
    }
}

impl Storage for Folder {
    fn describe(&self, name: &str) -> String {
        self.0.join(name).display().to_string()
    }

    fn open(&self, name: &str) -> Result<Option<Box<dyn Read>>, Error> {
        match crate::open(&self.0.join(name)) {
            Ok(file) => Ok(Some(Box::new(file))),
            Err(error) if error.io_kind() == Some(io::ErrorKind::NotFound) => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn check_writable(&self, name: &str) -> Result<(), Error> {
        crate::check_writable(&self.0.join(name))
    }

    fn store(
        &self,
        name: &str,
        write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        crate::write(&self.0.join(name), |out| Ok(write(out)?))
    }
}
