//! What the program lends to a command: a budget with a progress bar, messages, and files.

use std::io::{IsTerminal, Read, stdin};
use std::path::{Path, PathBuf};

use commands::{Files, Host};
use questions::census::{Job, Scratch, Storage};
use questions::{Budget, Error, Kind, Monitor, Stopped};
use render::Format;

use crate::{progress, threads};

/// Room for the longest curve in the wordiest spelling.
const MAX_BYTES: u64 = 128 << 20;
/// How a zip archive and an old Excel workbook begin.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

pub(crate) struct Terminal<'a> {
    steps: u64,
    budget: Budget,
    format: Format,
    output: Option<&'a Path>,
}

impl<'a> Terminal<'a> {
    pub(crate) fn new(steps: u64, format: Format, output: Option<&'a Path>) -> Self {
        Self { steps, budget: Budget::new(steps), format, output }
    }

    /// Refuses an input that the output would take the place of.
    fn spare(&self, input: &Path, what: &str) -> Result<(), Error> {
        if self.output.is_some_and(|output| files::would_replace(output, input)) {
            let message = format!("it is {what} to be read, and --output would replace it");
            return Err(Error::bad_input(message).about(name(input)));
        }
        Ok(())
    }
}

/// What messages call a file.
pub(crate) fn name(path: &Path) -> String {
    if path.as_os_str() == "-" { "standard input".into() } else { path.display().to_string() }
}

impl Monitor for Terminal<'_> {
    fn spend(&self, steps: u64) -> Result<(), Stopped> {
        self.budget.spend(steps)
    }

    fn progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        progress::show(done, total);
        Ok(())
    }
}

impl Host for Terminal<'_> {
    fn format(&self) -> Format {
        self.format
    }

    fn budget(&self) -> u64 {
        self.steps
    }

    fn warn(&self, _: &'static str, message: &str) {
        progress::warn(message);
    }

    fn note(&self, message: &str) {
        progress::say(&format!("note: {message}"));
    }

    fn files(&self) -> Result<&dyn Files, Error> {
        Ok(self)
    }
}

impl Files for Terminal<'_> {
    fn text(&self, path: &Path) -> Result<String, Error> {
        self.spare(path, "a file")?;
        let source: Box<dyn Read> = if path.as_os_str() == "-" {
            if stdin().is_terminal() {
                progress::stop();
            }
            Box::new(stdin())
        } else {
            self.open(path)?
        };
        let mut bytes = Vec::new();
        let read = source.take(MAX_BYTES + 1).read_to_end(&mut bytes);
        let size = read.map_err(|error| Error::storage(name(path), error.kind(), &error))?;
        let text = if size as u64 > MAX_BYTES {
            Err(Error::new(Kind::Limit, "it exceeds the limit of 128 MiB"))
        } else if WORKBOOK_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
            Err(Error::bad_input("this is a workbook or an archive; save it as CSV"))
        } else {
            decoding::text(bytes).map_err(Error::from)
        };
        text.map_err(|error| error.about(name(path)))
    }

    fn shards(&self, arguments: &[PathBuf], job: Job) -> Result<Vec<PathBuf>, Error> {
        let shards = files::find_shards(arguments, job)?;
        shards.iter().try_for_each(|shard| self.spare(shard, "a shard"))?;
        Ok(shards)
    }

    fn open(&self, path: &Path) -> Result<Box<dyn Read>, Error> {
        Ok(Box::new(files::open(path)?))
    }

    fn folder(&self, path: &Path, names: &[String]) -> Result<Box<dyn Storage>, Error> {
        threads::start(None)?;
        let folder = files::Folder::create(path)?;
        names.iter().try_for_each(|name| self.spare(&path.join(name), "a shard"))?;
        Ok(Box::new(folder))
    }

    fn scratch(&self) -> Box<dyn Scratch> {
        files::scratch()
    }
}
