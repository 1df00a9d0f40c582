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
/// - A folder stands for the files in it that begin as shards of this job do, whatever their names. It
///   stands for those of the job's [twin](Job::twin) if it has only those, or only those are complete.
///   Hidden and temporary files are passed over.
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

/// A file in a folder, with its [first fields](first_fields).
struct Entry {
    path: PathBuf,
    fields: String,
}

impl Entry {
    fn is_shard_of(&self, job: Job) -> bool {
        job.signature().iter().all(|field| self.fields.contains(&format!("{field},")))
    }

    /// The number of shards in the set that it says it belongs to.
    fn size_of_set(&self) -> Option<usize> {
        self.fields.split_once(r#""parts":"#)?.1.split(',').next()?.parse().ok()
    }

    /// Whether it is empty, or is named as a work folder names a shard of this job.
    fn may_be_damaged(&self, job: Job) -> bool {
        let is_empty =
            self.fields == "," && self.path.extension().is_some_and(|end| end == "jsonl");
        is_empty || job.shards_in_folder().any(|shard| self.path.ends_with(job.file_name(shard)))
    }
}

fn is_complete(set: &[&Entry]) -> bool {
    set.first().is_some_and(|first| first.size_of_set().is_none_or(|size| set.len() >= size))
}

fn in_folder(folder: &Path, job: Job) -> Result<Vec<PathBuf>, Error> {
    let entries = entries_of(folder)?;
    let of = |job| (job, Vec::from_iter(entries.iter().filter(|entry| entry.is_shard_of(job))));
    let own = of(job);
    let is_better = |(_, twins): &(Job, Vec<&Entry>)| {
        !twins.is_empty() && (own.1.is_empty() || !is_complete(&own.1) && is_complete(twins))
    };
    let (job, mut shards) = job.twin().map(of).filter(is_better).unwrap_or(own);
    // A file that may be the cause of a gap is read too, so that its refusal names it.
    if !is_complete(&shards) {
        shards.extend(
            entries.iter().filter(|entry| !entry.is_shard_of(job) && entry.may_be_damaged(job)),
        );
    }
    if shards.is_empty() {
        shards
            .extend(entries.iter().find(|entry| entry.fields.contains(r#""format":"curvecount-"#)));
    }
    let paths = shards.iter().map(|entry| entry.path.clone()).collect();
    at_least_one(paths, folder, &format!("this folder holds no shard of {job}"))
}

/// The files of a folder that are neither hidden nor temporary, by name.
fn entries_of(folder: &Path) -> Result<Vec<Entry>, Error> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, &error))? {
        let path = entry.map_err(|error| unreadable(folder, &error))?.path();
        let is_temporary =
            TEMPORARY_ENDINGS.iter().any(|end| path.to_string_lossy().ends_with(end));
        if path.is_file() && !is_hidden(&path) && !is_temporary {
            let fields = first_fields(&path).map_err(|error| unreadable(&path, &error))?;
            entries.push(Entry { path, fields });
        }
    }
    entries.sort_by(|x, y| x.path.cmp(&y.path));
    Ok(entries)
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
