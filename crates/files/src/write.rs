//! Writing a file only once all of its content is there.
//!
//! Until then the content is *staged* in a temporary file that has no name.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use questions::{Error, Kind};
use same_file::Handle;

use crate::place::{open_in_place, put};
use crate::scratch;
use crate::target::{Obstacle, Target, folder_of, follow_links};

/// Opens a file to be read.
///
/// # Errors
/// If it cannot be opened. The error names it.
pub fn open(path: &Path) -> Result<File, Error> {
    File::open(path).map_err(|error| Error::storage(path.display(), error.kind(), &error))
}

/// Runs `content` on a stream through a buffer, and flushes it.
///
/// # Errors
/// If `content` or the stream fails.
pub fn buffered<T>(
    stream: impl Write,
    content: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    const BUFFER_BYTES: usize = 64 << 10;
    let mut stream = BufWriter::with_capacity(BUFFER_BYTES, stream);
    let value = content(&mut stream)?;
    stream.flush()?;
    Ok(value)
}

/// Writes what `content` writes to a path, as the [crate's page](crate) describes.
///
/// # Errors
/// If `content` fails or the path cannot be written. A file is then as it was.
pub fn write<T>(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
) -> Result<T, Error> {
    let refusal = |error: io::Error| unwritable(path, &error);
    let stream_failed = |error: Error, stage: Stage| match (error.kind(), error.io_kind()) {
        // A reader that has had enough is no fault of the path.
        (Kind::Output, Some(cause)) if cause != io::ErrorKind::BrokenPipe => {
            refusal(stage.blamed(cause.into()))
        }
        _ => error,
    };
    let stream: Box<dyn Write> = match Target::of(path).map_err(refusal)? {
        Target::Descriptor(descriptor) => descriptor,
        Target::Device => Box::new(open_in_place(path).map_err(refusal)?),
        Target::File(end) => {
            let (mut staged, stage) = staging_file(&end).map_err(refusal)?;
            let value = buffered(&staged, content).map_err(|error| stream_failed(error, stage))?;
            return put(&end, &mut staged).map(|()| value).map_err(refusal);
        }
    };
    buffered(stream, content).map_err(|error| stream_failed(error, Stage::AtThePath))
}

/// Fails now, before long work, if [`write()`] could not write the path after it.
///
/// # Errors
/// If it could not.
pub fn check_writable(path: &Path) -> Result<(), Error> {
    let check = || match Target::of(path)? {
        // Opening a pipe would wait for its reader, and closing it would send that reader away.
        Target::Descriptor(_) | Target::Device => Ok(()),
        Target::File(end) => staging_file(&end).map(drop),
    };
    check().map_err(|error| unwritable(path, &error))
}

/// Whether writing to `output` would change or take the place of `input`, under any of its names.
/// The input `-` is standard input.
pub fn would_replace(output: &Path, input: &Path) -> bool {
    if input.as_os_str() == "-" {
        let is_same = || Ok::<_, io::Error>(Handle::from_path(output)? == Handle::stdin()?);
        return output.is_file() && is_same().unwrap_or(false);
    }
    if output.exists() || input.exists() {
        // The library opens both, which would disturb a pipe.
        return output.is_file()
            && input.is_file()
            && same_file::is_same_file(output, input).unwrap_or(false);
    }
    // A shard that is still to be made. The drive may not tell capitals from small letters.
    let resolved = |path: &Path| -> Option<PathBuf> {
        let end = follow_links(path).ok()?;
        Some(fs::canonicalize(folder_of(&end)).ok()?.join(end.file_name()?.to_ascii_lowercase()))
    };
    resolved(output).is_some_and(|output| Some(output) == resolved(input))
}

/// Where the content is first written.
#[derive(Clone, Copy)]
enum Stage {
    AtThePath,
    InTheTemporaryFolder,
}

impl Stage {
    /// The failure of a write there, which names the temporary folder if that is at fault.
    fn blamed(self, error: io::Error) -> io::Error {
        match self {
            Self::AtThePath => error,
            Self::InTheTemporaryFolder => {
                io::Error::new(error.kind(), Obstacle::Scratch(scratch::failure(error.kind())))
            }
        }
    }
}

/// The file in which to stage the content for a path that can be written. An existing file can be
/// writable in a folder that is not, and then the system's temporary folder is used.
fn staging_file(path: &Path) -> io::Result<(File, Stage)> {
    let exists = fs::exists(path)?;
    if exists {
        open_in_place(path)?;
    }
    match tempfile::tempfile_in(folder_of(path)) {
        Ok(file) => Ok((file, Stage::AtThePath)),
        Err(_) if exists => {
            let stage = Stage::InTheTemporaryFolder;
            Ok((tempfile::tempfile().map_err(|error| stage.blamed(error))?, stage))
        }
        Err(error) => Err(error),
    }
}

/// The refusal of a path. It leaves out a library's text, which could name a temporary file.
fn unwritable(path: &Path, error: &io::Error) -> Error {
    let obstacle = error.get_ref().and_then(|cause| cause.downcast_ref::<Obstacle>());
    let reason = match (error.kind(), obstacle) {
        (_, Some(obstacle)) => obstacle.to_string(),
        (io::ErrorKind::NotFound, _) => "its folder does not exist".into(),
        _ if error.raw_os_error().is_some() => error.to_string().to_lowercase(),
        (kind, _) => kind.to_string(),
    };
    Error::storage(path.display(), error.kind(), format!("cannot write it: {reason}"))
}
