//! The arguments that several commands share, and how they are read. Each refusal names its argument.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use counting::sl2z::MappingClass;
use questions::census::Scope;
use questions::geodesics::Torus;
use questions::{Convention, Engine, Error, Lengths, Monitor, Subject, Sum, lengths};

use crate::{Asked, Host};

pub(crate) const CURVE: &str = "A word, or words separated by commas; - reads standard input";
pub(crate) const CLASS: &str = "A matrix [[a,b],[c,d]], or a product of L, R, S and J. The right \
                                factor acts first. SnapPy's L and R are our R and L";
pub(crate) const LENGTHS: &str =
    "Word lengths, such as 100, 1e12, \"2^62-8\" or 1..100 (both ends included)";

/// A whole number in any spelling, if its type has room for it.
pub(crate) fn number<T: TryFrom<u64>>(text: &str) -> Result<T, Error> {
    let number = lengths::number(text)?;
    T::try_from(number).map_err(|_| Error::bad_input(format!("{number} is too large here")))
}

pub(crate) fn read_lengths(texts: &[impl AsRef<str>], sum: Sum) -> Result<Vec<Lengths>, Error> {
    lengths::read_all(texts)
        .and_then(|ranges| questions::check_lengths(&ranges, sum).map(|()| ranges))
        .map_err(|error| error.in_argument("lengths"))
}

pub(crate) fn read_class(text: &str) -> Result<MappingClass, Error> {
    questions::read_class(text)
        .map_err(|error| error.about("in the mapping class").in_argument("class"))
}

pub(crate) fn read_torus(host: &impl Host, traces: &str) -> Result<Torus, Error> {
    let (torus, warning) = questions::geodesics::read_torus(traces)
        .map_err(|error| error.about("in --traces").in_argument("traces"))?;
    warning.inspect(|warning| host.warn("traces", warning));
    Ok(torus)
}

/// The curve that is the argument `curve`.
pub(crate) fn read_curve(host: &impl Host, text: &str) -> Result<Subject, Error> {
    let subject = read_subject(host, text, "curve")?;
    host.accept(&subject).map_err(|error| error.in_argument("curve"))?;
    Ok(subject)
}

/// The curve that is the argument `other`.
pub(crate) fn read_other(host: &impl Host, text: &str) -> Result<Subject, Error> {
    read_subject(host, text, "other").map_err(|error| error.about("in the second curve"))
}

/// An argument itself, or standard input for `-`.
pub(crate) fn text_or_input(host: &impl Host, text: &str) -> Result<String, Error> {
    if text == "-" { host.files()?.text(Path::new("-")) } else { Ok(text.into()) }
}

pub(crate) fn read_subject(
    host: &impl Host,
    text: &str,
    argument: &'static str,
) -> Result<Subject, Error> {
    let blame = |error: Error| error.in_argument(argument);
    let read = text_or_input(host, text).map_err(blame)?;
    let (subject, warning) = Subject::read(&read).map_err(blame)?;
    if let Some(warning) = warning {
        let has_lines = text == "-" && read.trim().contains('\n');
        let advice = if has_lines { "; --each - reads one curve a line" } else { "" };
        host.warn(argument, &format!("{warning}{advice}"));
    }
    Ok(subject)
}

pub(crate) fn at_most_one_pipe<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<(), Error> {
    match texts.into_iter().filter(|&text| text == "-").count() {
        0 | 1 => Ok(()),
        _ => Err(Error::bad_input("only one argument can be read from standard input")),
    }
}

// One curve, or a file of them. A doc comment here would become part of each command's help.
#[derive(Args)]
pub(crate) struct Curves {
    #[arg(help = CURVE, required_unless_present = "each")]
    curve: Option<String>,
    /// Instead of CURVE, read a file with one curve on each line, or a .csv or .tsv table
    #[arg(long, value_name = "FILE")]
    each: Option<PathBuf>,
    /// Read the --each file as a table. The words are in the column with this name or number
    #[arg(long, value_name = "NAME", requires = "each")]
    column: Option<String>,
}

impl Curves {
    pub(crate) fn is_file(&self) -> bool {
        self.each.is_some()
    }

    /// The name of the file, or else the text of the curve.
    pub(crate) fn as_given(&self) -> &str {
        let given = self.each.as_deref().map_or(self.curve.as_deref(), Path::to_str);
        given.unwrap_or_default()
    }

    /// The arguments that follow CURVE. With `--each` there is no CURVE, so the argument that was
    /// taken for it is the first of them.
    pub(crate) fn followed_by<'a>(&'a self, rest: &'a [String]) -> Vec<&'a str> {
        self.curve.iter().filter(|_| self.is_file()).chain(rest).map(String::as_str).collect()
    }

    /// Refuses a CURVE together with `--each`, for a command that takes nothing after its CURVE.
    pub(crate) fn alone(&self) -> Result<&Self, Error> {
        match self.followed_by(&[])[..] {
            [] => Ok(self),
            _ => Err(Error::bad_input("give either a CURVE or --each FILE, not both")),
        }
    }

    /// Asks a question of the curve, or leaves it to the host to ask of each in the file.
    pub(crate) fn ask<'a, A>(
        &'a self,
        host: &impl Host,
        question: impl Fn(&Subject, &dyn Monitor) -> Result<A, Error> + Sync + 'a,
    ) -> Result<Asked<'a, A>, Error> {
        if let Some(path) = &self.each {
            let (column, question) = (self.column.as_deref(), Box::new(question));
            return Ok(Asked::Each { path, column, question });
        }
        let subject = read_curve(host, self.as_given())?;
        question(&subject, host).map(Asked::One)
    }
}

/// The curves that are the arguments `curve` and `other`.
pub(crate) fn read_two(
    host: &impl Host,
    curve: &str,
    other: &str,
) -> Result<(Subject, Subject), Error> {
    at_most_one_pipe([curve, other])?;
    let first = read_curve(host, curve).map_err(|error| error.about("in the first curve"))?;
    Ok((first, read_other(host, other)?))
}

#[derive(Args)]
pub(crate) struct ConventionFlags {
    /// Treat a curve and its inverse as different
    #[arg(long)]
    oriented: bool,
    /// Allow mirror images, so that a type is an orbit under GL₂(ℤ)
    #[arg(long)]
    mirror: bool,
}

impl ConventionFlags {
    pub(crate) fn get(&self) -> Convention {
        Convention::default().with_oriented(self.oriented).with_mirror(self.mirror)
    }
}

#[derive(Args)]
pub(crate) struct ScopeFlag {
    /// Count powers and peripheral curves too
    #[arg(long)]
    all: bool,
}

impl ScopeFlag {
    pub(crate) fn get(&self) -> Scope {
        if self.all { Scope::All } else { Scope::Primitive }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum EngineName {
    /// From the taut form, in linear time
    Taut,
    /// The algorithm of the paper's Section 5
    Rewriting,
}

impl EngineName {
    pub(crate) fn get(self) -> Engine {
        match self {
            Self::Taut => Engine::Taut,
            Self::Rewriting => Engine::Rewriting,
        }
    }
}
