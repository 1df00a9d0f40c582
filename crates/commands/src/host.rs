//! What a command needs of the front end that runs it.

use std::cell::RefCell;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use questions::census::{Job, Scratch, Selection, Source, Storage};
use questions::{Error, Monitor, Subject};
use render::Format;

/// A front end. As a monitor it holds the budget and shows the progress.
pub trait Host: Monitor + Sized {
    /// The format in which the answer is wanted first.
    fn format(&self) -> Format;

    /// The steps in the budget, for work whose pieces have a budget each.
    fn budget(&self) -> u64;

    /// Tells the user that an argument may not mean what they think.
    fn warn(&self, argument: &'static str, message: &str);

    /// Tells the user something that is no part of the answer.
    fn note(&self, message: &str);

    /// The files and standard input, or a refusal if there are none.
    fn files(&self) -> Result<&dyn Files, Error>;

    /// Refuses a first curve that this front end has no use for.
    fn accept(&self, _subject: &Subject) -> Result<(), Error> {
        Ok(())
    }

    /// The search for some types. A host that keeps it lets several commands share one search.
    fn search(&self, selection: Selection) -> Rc<RefCell<Source>> {
        Rc::new(Source::search(selection).into())
    }
}

/// The files of a host. It refuses a shard that the output would replace.
pub trait Files {
    /// The text of a file, or of standard input for `-`.
    fn text(&self, path: &Path) -> Result<String, Error>;

    /// The shards of a job that some files, patterns and folders name.
    fn shards(&self, arguments: &[PathBuf], job: Job) -> Result<Vec<PathBuf>, Error>;

    /// The bytes of a file.
    fn open(&self, path: &Path) -> Result<Box<dyn Read>, Error>;

    /// A folder for files with these names. It is made if it is not there.
    fn folder(&self, path: &Path, names: &[String]) -> Result<Box<dyn Storage>, Error>;

    /// Room for data that may not fit in memory.
    fn scratch(&self) -> Box<dyn Scratch>;
}
