//! What a file keeps when it is replaced, and when two paths are one file.

use std::fs;
use std::path::Path;

fn write_new(path: &Path) {
    files::write(path, |out| Ok(out.write_all(b"new")?)).unwrap();
    assert_eq!(fs::read_to_string(path).unwrap(), "new");
}

#[test]
fn a_hard_link_is_the_same_file_and_stays_so() {
    let folder = tempfile::tempdir().unwrap();
    let [file, link, other] = ["file", "link", "other"].map(|name| folder.path().join(name));
    fs::write(&file, "old and long").unwrap();
    fs::copy(&file, &other).unwrap();
    fs::hard_link(&file, &link).unwrap();
    assert!(files::would_replace(&link, &file) && !files::would_replace(&other, &file));
    write_new(&file);
    write_new(&other);
    assert_eq!(fs::read_to_string(link).unwrap(), "new");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn another_case_of_a_name_is_that_file_where_the_drive_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let [small, capital] = ["part", "PART"].map(|name| folder.path().join(name));
    assert!(files::would_replace(&capital, &small));
    fs::write(&small, "").unwrap();
    assert_eq!(files::would_replace(&capital, &small), capital.exists());
}

#[test]
#[cfg(unix)]
fn a_new_file_takes_over_the_owner_and_the_attributes() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o664)).unwrap();
    // Only the superuser can give a file away, and not every drive has extended attributes.
    let _ = (chown(&file, Some(1), Some(2)), xattr::set(&file, "user.note", b"kept"));
    let state = || {
        let (found, note) = (fs::metadata(&file).unwrap(), xattr::get(&file, "user.note").ok());
        (found.ino(), (found.uid(), found.gid(), found.mode(), note))
    };
    let (old_inode, before) = state();
    write_new(&file);
    let (new_inode, after) = state();
    assert_ne!(old_inode, new_inode);
    assert_eq!(before, after);
}
