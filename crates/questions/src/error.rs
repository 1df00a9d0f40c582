//! A refusal as a value, which each front end words in its own terms.

use std::{fmt, io, ops::Range};

use counting::freegroup::ParseError;
use counting::{Stopped, TooLong, sl2z};

/// Why a question was not answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The input means nothing, or not what the question needs.
    BadInput,
    /// The input or the answer passes one of the fixed limits.
    Limit,
    /// The work needs more steps than the budget has.
    Budget,
    /// The work needs more memory than this process can get.
    Memory,
    /// The user cancelled the work.
    Stopped,
    /// A named file could not be read or written.
    Storage,
    /// The stream that the answer goes to failed.
    Output,
}

/// What the user could do about a refusal. A front end names its own flag, argument or button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// Allow more steps.
    LargerBudget,
    /// Use the taut engine, which takes linear time.
    TautEngine,
    /// Use the rewriting engine, which alone makes moves.
    RewritingEngine,
    /// Ask for the predominant resolutions, which list the stable subtrees of much deeper trees.
    PredominantForDeepTrees,
    /// Ask for the predominant resolutions, which need no complete list.
    PredominantWithoutList,
    /// Ask for paths with exponents, and not letter by letter.
    AbbreviatedPaths,
    /// Ask for the certificates alone, which take about linear time.
    CertificatesAlone,
    /// Export the formula as a function, which takes a length of any size.
    ExportedFunction,
    /// Ask for the formula of a family, whose exponents may have parameters or be of any size.
    Family,
}

/// A refusal: its kind, its cause, where it lies, and what might be done.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: Kind,
    message: String,
    /// Which input it is about, such as a file's name or "in the second curve".
    input: Option<String>,
    /// The name of the argument that is to blame, by which a page finds its field.
    argument: Option<&'static str>,
    /// The place in that input, if it is text that could not be read.
    misreading: Option<ParseError>,
    hints: Vec<Hint>,
    /// What the operating system said, if it was the cause.
    io_kind: Option<io::ErrorKind>,
}

impl Error {
    /// A refusal with no place and no hint.
    pub fn new(kind: Kind, message: impl ToString) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.to_string(),
            input: None,
            argument: None,
            misreading: None,
            hints: Vec::new(),
            io_kind: None,
        }))
    }

    /// A refusal of the kind [`Kind::BadInput`].
    pub fn bad_input(message: impl ToString) -> Self {
        Self::new(Kind::BadInput, message)
    }

    /// A failure to read or write the file `name`.
    pub fn storage(name: impl ToString, cause: io::ErrorKind, message: impl ToString) -> Self {
        let mut error = Self::new(Kind::Storage, message).about(name);
        error.0.io_kind = Some(cause);
        error
    }

    /// Says which input the refusal is about, before anything that was said of it already.
    #[must_use]
    pub fn about(mut self, input: impl ToString) -> Self {
        let inner = self.0.input.take().map(|inner| format!(": {inner}"));
        self.0.input = Some(input.to_string() + &inner.unwrap_or_default());
        self
    }

    /// Says which argument is to blame. A lack of memory or of steps blames none.
    #[must_use]
    pub fn in_argument(mut self, argument: &'static str) -> Self {
        if matches!(self.kind(), Kind::BadInput | Kind::Limit) {
            self.0.argument = Some(argument);
        }
        self
    }

    /// Adds a hint.
    #[must_use]
    pub fn with_hint(mut self, hint: Hint) -> Self {
        self.0.hints.push(hint);
        self
    }

    /// Adds a cheaper way to an answer, if the work was refused for its cost.
    #[must_use]
    pub(crate) fn or_cheaper(self, hint: Hint) -> Self {
        if self.kind() == Kind::Budget { self.with_hint(hint) } else { self }
    }

    /// The kind.
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The cause, without its place or any advice.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Which input it is about, where there are several.
    pub fn input(&self) -> Option<&str> {
        self.0.input.as_deref()
    }

    /// The name of the argument that is to blame, if one is.
    pub fn argument(&self) -> Option<&'static str> {
        self.0.argument
    }

    /// The bytes of the input at which reading failed.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.misreading.as_ref().map(ParseError::span)
    }

    /// What to write in place of the text that could not be read.
    pub fn spelling_advice(&self) -> Option<&str> {
        self.0.misreading.as_ref()?.hint()
    }

    /// What else might be tried.
    pub fn hints(&self) -> &[Hint] {
        &self.0.hints
    }

    /// What the operating system said, if it was the cause.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io_kind
    }

    /// The whole refusal as text. `word` gives each hint in the terms of a front end, or `None` if
    /// that front end has no such choice.
    pub fn worded(&self, word: impl Fn(Hint) -> Option<&'static str>) -> String {
        let hints: Vec<_> = self.hints().iter().copied().filter_map(word).collect();
        if hints.is_empty() {
            self.to_string()
        } else if self.0.misreading.is_some() {
            // The last line of such a refusal is its caret.
            format!("{self}\n{}", hints.join(", and "))
        } else {
            format!("{self}; {}", hints.join(", and "))
        }
    }
}

/// The input and the cause, with a caret under the place if there is one, and without the hints.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(input) = self.input() {
            write!(f, "{input}: ")?;
        }
        match &self.0.misreading {
            Some(misreading) => write!(f, "{misreading}"),
            None => f.write_str(self.message()),
        }
    }
}

impl std::error::Error for Error {}

impl From<ParseError> for Error {
    fn from(misreading: ParseError) -> Self {
        let mut error = Self::bad_input(misreading.cause());
        error.0.misreading = Some(misreading);
        error
    }
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        match stopped {
            Stopped::OverBudget(_) => {
                let message = format!("{stopped}, so no result is given");
                Self::new(Kind::Budget, message).with_hint(Hint::LargerBudget)
            }
            _ => Self::new(Kind::Stopped, stopped),
        }
    }
}

impl From<TooLong> for Error {
    fn from(error: TooLong) -> Self {
        Self::new(Kind::Limit, error)
    }
}

/// An error of the stream that an answer is written to.
impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        let mut error = match cause.kind() {
            io::ErrorKind::OutOfMemory => Self::new(Kind::Memory, &cause),
            _ => Self::new(Kind::Output, format!("cannot write the output: {cause}")),
        };
        error.0.io_kind = Some(cause.kind());
        error
    }
}

impl From<sl2z::Error> for Error {
    fn from(error: sl2z::Error) -> Self {
        match error {
            sl2z::Error::Stopped(stopped) => stopped.into(),
            sl2z::Error::Overflow | sl2z::Error::TooLong(_) => Self::new(Kind::Limit, error),
            _ => Self::bad_input(error),
        }
    }
}

impl From<counting::Error> for Error {
    fn from(error: counting::Error) -> Self {
        match error {
            counting::Error::Stopped(stopped) => stopped.into(),
            counting::Error::Enumeration(cause) => cause.into(),
            counting::Error::NoCurves(_) => Self::bad_input(error),
            _ => Self::new(Kind::Limit, error),
        }
    }
}

impl From<intersection::Error> for Error {
    fn from(error: intersection::Error) -> Self {
        Self::bad_input(error)
    }
}

impl From<census::Error> for Error {
    fn from(error: census::Error) -> Self {
        match error {
            census::Error::Stopped(stopped) => stopped.into(),
            census::Error::Counting(cause) => cause.into(),
            census::Error::TooFar(_) => Self::new(Kind::Limit, error),
            census::Error::Io(cause) => {
                let mut error = Self::new(Kind::Storage, &cause);
                error.0.io_kind = Some(cause.kind());
                error
            }
            _ => Self::bad_input(error),
        }
    }
}
