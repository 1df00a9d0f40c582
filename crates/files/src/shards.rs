//! Finding the shards of a search that a user names by file, by pattern or by folder.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use questions::Error;
use questions::census::Job;

/// How the names of backups and of unfinished copies end.
const TEMPORARY_ENDINGS: [&str; 6] = ["~", "#", ".tmp", ".bak", ".partial", ".filepart"];

/// The files that some arguments stand for, as shards of a job.
///
/// - A pattern such as `shard-*.jsonl`, which no shell expands on Windows, stands for its matches,
///   unless a file has that very name.
/// - A folder stands for the files in it that begin as shards of this job do, whatever their names. If
///   it has none, it stands for those of the job's [twin](Job::twin). Hidden and temporary files are
///   passed over.
/// - Anything else stands for itself, and is not opened, since it may be a pipe.
///
/// # Errors
/// If a pattern matches nothing, a folder holds no shard, or a folder or a file in it cannot be read.
pub fn find_shards(arguments: &[PathBuf], job: Job) -> Result<Vec<PathBuf>, Error> {
    let mut shards = Vec::new();
    for argument in arguments {
        for path in expand(argument)? {
            shards.extend(if path.is_dir() { in_folder(&path, job)? } else { vec![path] });
        }
    }
    Ok(shards)
}

fn expand(argument: &Path) -> Result<Vec<PathBuf>, Error> {
    let is_pattern = |text: &&str| text.contains(['*', '?', '[']) && !argument.exists();
    let Some(pattern) = argument.to_str().filter(is_pattern) else {
        return Ok(vec![argument.to_owned()]);
    };
    // A folder that is there is no pattern, whatever its name.
    let folder = argument.parent().filter(|folder| folder.is_dir()).and_then(Path::to_str);
    let (folder, names) = pattern.split_at(folder.map_or(0, str::len));
    let pattern = &(glob::Pattern::escape(folder) + names);
    let options = glob::MatchOptions { case_sensitive: !cfg!(windows), ..Default::default() };
    let mut matches = Vec::new();
    // A malformed pattern matches nothing, as in a shell.
    for path in glob::glob_with(pattern, options).into_iter().flatten() {
        let path = path.map_err(|error| unreadable(error.path(), error.error()))?;
        if !is_hidden(&path) || is_hidden(argument) {
            matches.push(path);
        }
    }
    at_least_one(matches, argument, "no file has this name or matches it as a pattern")
}

fn in_folder(folder: &Path, job: Job) -> Result<Vec<PathBuf>, Error> {
    let (mut own, mut of_twin) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, &error))? {
        let path = entry.map_err(|error| unreadable(folder, &error))?.path();
        let is_temporary =
            TEMPORARY_ENDINGS.iter().any(|end| path.to_string_lossy().ends_with(end));
        if !path.is_file() || is_hidden(&path) || is_temporary {
            continue;
        }
        // Reading a shard checks the rest. A damaged one that is passed over is reported as missing.
        let fields = first_fields(&path).map_err(|error| unreadable(&path, &error))?;
        let names =
            |job: Job| job.signature().iter().all(|field| fields.contains(&format!("{field},")));
        if names(job) {
            own.push(path);
        } else if job.twin().is_some_and(names) {
            of_twin.push(path);
        }
    }
    let mut shards = if own.is_empty() { of_twin } else { own };
    shards.sort();
    at_least_one(shards, folder, &format!("this folder holds no shard of {job}"))
}

/// The fields of the JSON object with which a file begins, if it does. A comma follows each.
fn first_fields(path: &Path) -> io::Result<String> {
    const MOST_BYTES: u64 = 1024;
    let mut start = Vec::new();
    fs::File::open(path)?.take(MOST_BYTES).read_to_end(&mut start)?;
    // This drops spaces, and the zero bytes of UTF-16, in which PowerShell saves text.
    let line = start.into_iter().take_while(|&byte| byte != b'}').filter(u8::is_ascii_graphic);
    Ok(line.map(char::from).chain([',']).collect())
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn at_least_one(
    found: Vec<PathBuf>,
    argument: &Path,
    why_not: &str,
) -> Result<Vec<PathBuf>, Error> {
    if found.is_empty() {
        return Err(Error::storage(argument.display(), io::ErrorKind::NotFound, why_not));
    }
    Ok(found)
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::storage(path.display(), error.kind(), error)
}
