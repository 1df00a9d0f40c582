//! Where results go, and the records that they are written as.

mod record;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::{fmt::Display, fs, path::Path};

use render::Row;
use serde::Serialize;

use self::record::record;
use crate::args::Format;
use crate::failure::Failure;
use crate::progress;

/// Standard output. On a terminal, the first result takes the place of the progress bar.
struct Stdout {
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            progress::stop();
        }
        io::stdout().write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

fn buffered<T>(
    writer: impl Write,
    write: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut writer = BufWriter::with_capacity(1 << 16, writer);
    let value = write(&mut writer)?;
    writer.flush()?;
    Ok(value)
}

/// Runs `write` on standard output, or on a file that appears whole or not at all.
pub(crate) fn to<T>(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    match path.filter(|path| path.as_os_str() != "-") {
        None => buffered(Stdout { is_terminal: io::stdout().is_terminal() }, write),
        Some(path) => to_file(path, write).map_err(|failure| match failure {
            Failure::Output(error) => unwritable(path, &error),
            other => other,
        }),
    }
}

fn to_file<T>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a pipe cannot be replaced.
        return buffered(fs::OpenOptions::new().write(true).open(path)?, write);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let file = draft_beside(&target)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    let value = buffered(file.as_file(), write)?;
    file.as_file().sync_all()?;
    file.persist(target).map_err(|error| error.error)?;
    Ok(value)
}

/// A hidden file, which no `*` matches, with the permissions of any new file.
fn draft_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new()
        .prefix(".curvecount-")
        .make_in(folder, |path| fs::File::create_new(path))
}

/// Fails now, before long work, if the file could not be written after it.
pub(crate) fn probe(path: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = path.filter(|path| path.as_os_str() != "-") else { return Ok(()) };
    let probed = match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() => Ok(()),
        _ => draft_beside(path).map(drop),
    };
    probed.map_err(|error| unwritable(path, &error))
}

/// The error's own text would name the draft, which the user knows nothing of.
fn unwritable(path: &Path, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::NotFound => Failure::at(path, "cannot write it: its folder does not exist"),
        kind => Failure::at(path, format!("cannot write it: {kind}")),
    }
}

/// The line of an input file that a result answers, with that line's cells.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub(crate) line: u64,
    pub(crate) cells: &'a [String],
}

/// Writes results in one format.
pub(crate) struct Sink<'a> {
    pub(crate) writer: &'a mut dyn Write,
    pub(crate) format: Format,
    pub(crate) origin: Option<Origin<'a>>,
}

impl<'a> Sink<'a> {
    pub(crate) fn new(writer: &'a mut dyn Write, format: Format) -> Self {
        Self { writer, format, origin: None }
    }

    pub(crate) fn line(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.writer, "{text}")
    }

    /// A view, as JSON or else as text.
    pub(crate) fn view(&mut self, view: &(impl Display + Serialize)) -> io::Result<()> {
        #[derive(Serialize)]
        struct Numbered<T> {
            line: u64,
            #[serde(flatten)]
            view: T,
        }
        match (self.format, self.origin) {
            (Format::Json, None) => serde_json::to_writer(&mut self.writer, view)?,
            (Format::Json, Some(Origin { line, .. })) => {
                serde_json::to_writer(&mut self.writer, &Numbered { line, view })?
            }
            _ => write!(self.writer, "{view}")?,
        }
        self.writer.write_all(b"\n")
    }

    /// A view that is also a row of a table.
    pub(crate) fn row(&mut self, view: &(impl Display + Serialize + Row)) -> io::Result<()> {
        if self.format != Format::Csv {
            return self.view(view);
        }
        let own = self.origin_cells();
        self.writer.write_all(&record(own.into_iter().chain(view.cells()))?)
    }

    /// The names of the columns, if the format has them.
    pub(crate) fn header(
        &mut self,
        names: impl IntoIterator<Item: Into<String>>,
    ) -> io::Result<()> {
        if self.format != Format::Csv {
            return Ok(());
        }
        self.writer.write_all(&record(names.into_iter().map(Into::into))?)
    }

    fn origin_cells(&self) -> Vec<String> {
        let cells = |origin: Origin<'_>| {
            origin.cells.iter().cloned().chain([origin.line.to_string()]).collect()
        };
        self.origin.map_or_else(Vec::new, cells)
    }

    /// Lengths with their counts, each after a fixed `label`: a key with its value, or a name.
    ///
    /// There can be billions, so they bypass the general machinery.
    pub(crate) fn counts(
        &mut self,
        label: Label<'_>,
        rows: impl Iterator<Item = Result<(u64, u128), counting::Stopped>>,
    ) -> Result<(), Failure> {
        let key = match label {
            Label::Key(key, value) => Some((key, value.into())),
            _ => self.origin.map(|origin| ("line", origin.line)),
        };
        let (before, between, after) = match (self.format, label) {
            (Format::Json, _) => {
                let key =
                    key.map_or_else(String::new, |(key, value)| format!("\"{key}\":{value},"));
                (format!("{{{key}\"length\":").into_bytes(), ",\"count\":", "}\n")
            }
            (Format::Csv, Label::Key(_, value)) => (format!("{value},").into_bytes(), ",", "\n"),
            (Format::Csv, _) if self.origin.is_some() => {
                let mut cells = record(self.origin_cells().into_iter().chain([String::new()]))?;
                cells.pop();
                (cells, ",", "\n")
            }
            (Format::Csv, _) => (Vec::new(), ",", "\n"),
            (_, Label::Name(name)) => (format!("{name} ").into_bytes(), " ", "\n"),
            _ => (Vec::new(), " ", "\n"),
        };
        let (mut buffer, mut digits) = (Vec::new(), itoa::Buffer::new());
        for row in rows {
            let (length, count) = row?;
            append(&mut buffer, &before);
            buffer.extend_from_slice(digits.format(length).as_bytes());
            append(&mut buffer, between.as_bytes());
            let count = match u64::try_from(count) {
                Ok(count) => digits.format(count),
                Err(_) => digits.format(count),
            };
            buffer.extend_from_slice(count.as_bytes());
            append(&mut buffer, after.as_bytes());
            if buffer.len() >= 1 << 16 {
                self.writer.write_all(&buffer)?;
                buffer.clear();
            }
        }
        Ok(self.writer.write_all(&buffer)?)
    }
}

/// Most separators are too short to be worth a call to copy them.
#[inline]
fn append(buffer: &mut Vec<u8>, bytes: &[u8]) {
    match *bytes {
        [] => {}
        [byte] => buffer.push(byte),
        _ => buffer.extend_from_slice(bytes),
    }
}

/// What tells one run of counts from another.
#[derive(Clone, Copy)]
pub(crate) enum Label<'a> {
    None,
    /// For text alone.
    Name(&'a str),
    /// For JSON and CSV.
    Key(&'a str, u32),
}
