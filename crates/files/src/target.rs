//! What a path leads to, which decides how it is written.

use std::fs;
use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

/// The most symbolic links that are followed. Linux has the same limit.
const MOST_LINKS: usize = 40;

/// Why a path cannot be written, where the system has no words for it.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Obstacle {
    #[error("it is read-only")]
    ReadOnly,
    #[error("its symbolic links go round in a circle")]
    CircleOfLinks,
    #[error("{0}")]
    Scratch(String),
    #[cfg(unix)]
    #[error("descriptor {0} is not open")]
    Closed(i32),
}

/// Where a result goes.
pub(crate) enum Target {
    /// A copy of a descriptor that the process inherited. It shares its position with the original.
    Descriptor(Box<dyn Write>),
    /// A device or a pipe.
    Device,
    /// A file at the end of any links. It may not be there yet.
    File(PathBuf),
}

impl Target {
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        let end = follow_links(path)?;
        if let Some(descriptor) = inherited::descriptor(&end)? {
            return Ok(Self::Descriptor(descriptor));
        }
        let names_a_folder = end.to_string_lossy().ends_with(['/', MAIN_SEPARATOR]);
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => Ok(Self::Device),
            // The system would let the superuser through, but the owner has said no.
            Ok(found) if found.permissions().readonly() => {
                Err(io::Error::new(io::ErrorKind::PermissionDenied, Obstacle::ReadOnly))
            }
            Ok(_) => Ok(Self::File(end)),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            Err(_) if names_a_folder => Err(io::ErrorKind::IsADirectory.into()),
            Err(error) if end.file_name().is_none() => Err(error),
            Err(_) => Ok(Self::File(end)),
        }
    }
}

/// The folder that holds a path.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The end of a chain of symbolic links, which need not exist. It stops at the name of any process's
/// descriptor, since that process would not see a new file under the old one's name.
pub(crate) fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let is_descriptor =
        |link: &Path| fs::canonicalize(folder_of(link)).is_ok_and(|at| at.starts_with("/proc"));
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        if !path.is_symlink() || is_descriptor(&path) {
            return Ok(path);
        }
        path = folder_of(&path).join(fs::read_link(&path)?);
    }
    Err(io::Error::other(Obstacle::CircleOfLinks))
}

#[cfg(unix)]
mod inherited {
    use std::os::fd::RawFd;
    use std::os::unix::fs::MetadataExt;

    use filedescriptor::FileDescriptor;

    use super::{Obstacle, Path, Write, folder_of, fs, io};

    /// The folders in which a process finds its own descriptors, each under its number.
    const DESCRIPTOR_FOLDERS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];
    const STDOUT_AND_STDERR: [RawFd; 2] = [1, 2];

    /// The number in a path such as `/dev/fd/3` or `/proc/self/fd/3`.
    fn number(path: &Path) -> Option<RawFd> {
        let number = path.file_name()?.to_str()?.parse().ok()?;
        let folder = fs::canonicalize(folder_of(path)).ok()?;
        let is_that_folder = |name: &str| fs::canonicalize(name).is_ok_and(|own| own == folder);
        DESCRIPTOR_FOLDERS.into_iter().any(is_that_folder).then_some(number)
    }

    /// The descriptor that a path names, or standard output or error if that goes to this very file.
    pub(super) fn descriptor(path: &Path) -> io::Result<Option<Box<dyn Write>>> {
        let goes_there = |&number: &RawFd| {
            let file = FileDescriptor::dup(&number).and_then(|copy| copy.as_file()).ok();
            let open = file.and_then(|file| file.metadata().ok());
            open.zip(fs::metadata(path).ok())
                .is_some_and(|(open, named)| is_same_file(&open, &named))
        };
        let Some(number) = number(path).or_else(|| STDOUT_AND_STDERR.into_iter().find(goes_there))
        else {
            return Ok(None);
        };
        let copy =
            FileDescriptor::dup(&number).map_err(|_| io::Error::other(Obstacle::Closed(number)))?;
        Ok(Some(Box::new(copy)))
    }

    /// It needs no right to open the file, which a process may lack for its own output.
    fn is_same_file(one: &fs::Metadata, other: &fs::Metadata) -> bool {
        one.is_file() && (one.dev(), one.ino()) == (other.dev(), other.ino())
    }
}

/// Windows has no paths for descriptors.
#[cfg(not(unix))]
mod inherited {
    use same_file::Handle;

    use super::{Path, Write, io};

    /// Standard output or error, if that goes to this very file.
    pub(super) fn descriptor(path: &Path) -> io::Result<Option<Box<dyn Write>>> {
        let goes_there = |stream: io::Result<Handle>| {
            path.is_file() && stream.is_ok_and(|own| Handle::from_path(path).ok() == Some(own))
        };
        Ok(if goes_there(Handle::stdout()) {
            Some(Box::new(io::stdout()))
        } else if goes_there(Handle::stderr()) {
            Some(Box::new(io::stderr()))
        } else {
            None
        })
    }
}
