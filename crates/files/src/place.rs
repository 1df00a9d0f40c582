//! Putting finished content in the place of a file.
//!
//! The content is copied to a *draft*, a file with a hidden name in the same folder, which is then
//! renamed. So a reader, or a run that is killed, finds all of the old content or all of the new.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::HeldSignals;
use crate::attributes;
use crate::target::folder_of;

/// The start of a draft's name. No `*` matches it.
const DRAFT_PREFIX: &str = ".curvecount-";

/// Makes `content` the content of a path, which may or may not exist.
pub(crate) fn put(path: &Path, content: &mut File) -> io::Result<()> {
    let _held = HeldSignals::hold();
    let mut drafts = tempfile::Builder::new();
    drafts.prefix(DRAFT_PREFIX);
    if !fs::exists(path)? {
        // Made by `create_new`, it has the permissions of any new file.
        let draft = drafts.make_in(folder_of(path), |path| File::create_new(path))?;
        return rename(fill(draft, content)?, path);
    }
    // This draft is private until it has the old file's permissions.
    let draft = drafts.tempfile_in(folder_of(path)).ok();
    let draft = draft.filter(|draft| attributes::copy(path, draft.path()).is_ok());
    match draft.map(|draft| fill(draft, content)).transpose() {
        // A file that is a mount point, or that a Windows program has open, refuses the renaming.
        Ok(Some(draft)) => rename(draft, path).or_else(|_| overwrite(path, content)),
        // The disk may have room for the result, though not for the draft as well.
        Err(error) if !is_full(&error) => Err(error),
        Ok(None) | Err(_) => overwrite(path, content),
    }
}

pub(crate) fn open_in_place(path: &Path) -> io::Result<File> {
    OpenOptions::new().write(true).open(path)
}

fn is_full(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded)
}

fn fill(mut draft: NamedTempFile, content: &mut File) -> io::Result<NamedTempFile> {
    content.rewind()?;
    io::copy(content, draft.as_file_mut())?;
    sync(draft.as_file())?;
    Ok(draft)
}

fn rename(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    draft.persist(path).map_err(|refused| refused.error)?;
    // The new name must reach the disk too. Some systems cannot sync a folder, and need not.
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Copies content into the file itself. What lies past the file's end is written first, so that a full
/// disk is met while the old content is still whole. Then the file is emptied, as by a shell's `>`, so
/// that not even `kill -9` can leave new content with old after it.
fn overwrite(path: &Path, content: &mut File) -> io::Result<()> {
    let mut file = &open_in_place(path)?;
    let (old_size, new_size) = (file.metadata()?.len(), content.metadata()?.len());
    let mut copy = move |from: u64, to: u64| {
        content.seek(SeekFrom::Start(from))?;
        file.seek(SeekFrom::Start(from))?;
        io::copy(&mut Read::take(&*content, to - from), &mut file)?;
        sync(file)
    };
    if new_size > old_size
        && let Err(error) = copy(old_size, new_size)
    {
        file.set_len(old_size)?;
        return Err(error);
    }
    file.set_len(0)?;
    copy(0, new_size)
}

/// Waits until a file is on its drive. A drive that has no way to tell, such as many a network
/// share, has still taken the content, so that is no failure.
fn sync(file: &File) -> io::Result<()> {
    #[cfg(unix)]
    const CANNOT_SYNC: &[i32] = {
        use nix::libc::{EINVAL, ENOSYS, ENOTSUP, ENOTTY, EOPNOTSUPP};
        &[EINVAL, ENOSYS, ENOTSUP, ENOTTY, EOPNOTSUPP]
    };
    // Windows calls these ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    #[cfg(not(unix))]
    const CANNOT_SYNC: &[i32] = &[1, 50];
    match file.sync_all() {
        Err(error) if error.raw_os_error().is_some_and(|code| CANNOT_SYNC.contains(&code)) => {
            Ok(())
        }
        outcome => outcome,
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_synced_is_no_failure() {
        let device = open_in_place(Path::new("/dev/null")).unwrap();
        assert!(device.sync_all().is_err() && sync(&device).is_ok());
    }
}
