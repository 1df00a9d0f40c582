//! The system's temporary folder, whose failures must say which folder it is and how to choose another.

use std::io::{self, Read, Seek, SeekFrom, Write};

use questions::census::Scratch;
use tempfile::SpooledTempFile;

/// Room for the rows of a census while its shards are merged. Past a few megabytes it becomes a file
/// with no name in the system's temporary folder, which goes away however the program ends.
pub fn scratch() -> Box<dyn Scratch> {
    const BYTES_IN_MEMORY: usize = 4 << 20;
    Box::new(Spool(tempfile::spooled_tempfile(BYTES_IN_MEMORY)))
}

/// The words for a failure to write in the system's temporary folder.
pub(crate) fn failure(cause: io::ErrorKind) -> String {
    let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
    let folder = tempfile::env::temp_dir();
    let cause = match cause {
        io::ErrorKind::NotFound => "it does not exist".into(),
        _ => cause.to_string(),
    };
    format!(
        "cannot write ({cause}) in the temporary folder {}; set {variable} to another",
        folder.display()
    )
}

/// Scratch space whose failures to write are worded by [`failure`].
struct Spool(SpooledTempFile);

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|error| io::Error::new(error.kind(), failure(error.kind())))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Read for Spool {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.0.read(bytes)
    }
}

impl Seek for Spool {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.0.seek(place)
    }
}
