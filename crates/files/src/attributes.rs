//! What a file has besides its content, which a draft must have too before it takes the file's place.

use std::io;
use std::path::Path;

/// Gives a draft the owner, group, permissions and extended attributes of a file. On Linux those
/// include its access control list. Only what differs is set, since some drives can set nothing.
///
/// # Errors
/// If the file has hard links, or if the draft cannot be made like it.
#[cfg(unix)]
pub(crate) fn copy(file: &Path, draft: &Path) -> io::Result<()> {
    use std::fs;
    use std::os::unix::fs::{MetadataExt, chown};

    let (wanted, found) = (fs::metadata(file)?, fs::metadata(draft)?);
    if wanted.nlink() > 1 {
        return Err(io::ErrorKind::TooManyLinks.into());
    }
    if (wanted.uid(), wanted.gid()) != (found.uid(), found.gid()) {
        chown(draft, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    // A drive that cannot list extended attributes has none. The draft's come from its folder.
    for name in [file, draft].into_iter().flat_map(xattr::list).flatten() {
        match xattr::get(file, &name)? {
            value if value == xattr::get(draft, &name)? => {}
            Some(value) => xattr::set(draft, &name, &value)?,
            None => xattr::remove(draft, &name)?,
        }
    }
    if wanted.permissions() != fs::metadata(draft)?.permissions() {
        fs::set_permissions(draft, wanted.permissions())?;
    }
    Ok(())
}

/// On Windows a draft has the permissions that its folder hands down, and nothing is copied.
///
/// # Errors
/// If the file has hard links.
#[cfg(windows)]
pub(crate) fn copy(file: &Path, _draft: &Path) -> io::Result<()> {
    match winapi_util::file::information(std::fs::OpenOptions::new().write(true).open(file)?)?
        .number_of_links()
    {
        ..=1 => Ok(()),
        _ => Err(io::ErrorKind::TooManyLinks.into()),
    }
}
