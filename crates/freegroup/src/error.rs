//! The two ways in which a word is refused.

use std::{fmt, ops::Range};

use crate::{MAX_LETTERS, padded};

/// A curve would have more than [`MAX_LETTERS`] letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub struct TooLong {
    letters: u128,
}

impl TooLong {
    pub(crate) fn new(letters: u128) -> Self {
        Self { letters }
    }

    /// A number of letters as a size, if it is within the limit for a curve.
    ///
    /// # Errors
    /// If it passes [`MAX_LETTERS`].
    #[inline]
    pub fn check(letters: u128) -> Result<usize, Self> {
        let size = usize::try_from(letters).ok().filter(|&size| size <= MAX_LETTERS);
        size.ok_or(Self::new(letters))
    }
}

impl fmt::Display for TooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, |out| {
            write!(out, "the curve would have at least {} letters, ", self.letters)?;
            write!(out, "and the limit is {MAX_LETTERS} letters")
        })
    }
}

/// Text that was refused: why, where, and what to write. It prints with a caret under the place.
///
/// ```
/// let error = "ab f1".parse::<freegroup::Word>().unwrap_err();
/// assert_eq!(error.span(), 3..5);
/// assert_eq!(error.cause(), "`f1` is not of the pair `a b` used before it");
/// assert_eq!(error.hint(), Some("keep to one pair"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ParseError(Box<Details>);

/// These are boxed so that the result of each step of a reader stays small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    cause: String,
    hint: Option<String>,
    span: Range<usize>,
    line: usize,
    column: usize,
    excerpt: Excerpt,
}

impl ParseError {
    /// An error at the character of `text` that holds byte `offset`.
    pub fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        Self::spanning(text, offset..offset, &message.into())
    }

    /// An error about the characters of `text` that hold the bytes `span`. An empty span stands
    /// for the one character at its place.
    #[doc(hidden)]
    #[cold]
    pub fn spanning(text: &str, span: Range<usize>, cause: &str) -> Self {
        let is_boundary = |offset: &usize| text.is_char_boundary(*offset);
        let start = (0..=span.start.min(text.len())).rfind(is_boundary).unwrap_or(0);
        let end = (span.end.max(start + 1)..text.len()).find(is_boundary).unwrap_or(text.len());

        let (before, after) = text.split_at(start);
        let line_before = before.rsplit('\n').next().unwrap_or("");
        let line_after = after.lines().next().unwrap_or("");
        let message = escape_invisible(cause);
        Self(Box::new(Details {
            cause: message.clone(),
            hint: None,
            message,
            span: start..end,
            line: before.matches('\n').count() + 1,
            column: line_before.chars().count() + 1,
            excerpt: Excerpt::new(line_before, line_after),
        }))
    }

    /// This error with advice on what to write.
    #[doc(hidden)]
    #[must_use]
    pub fn with_hint(mut self, hint: &str) -> Self {
        let hint = escape_invisible(hint);
        self.0.message = format!("{}: {hint}", self.0.cause);
        self.0.hint = Some(hint);
        self
    }

    /// This error with advice that implies the cause, and so is the whole message.
    #[doc(hidden)]
    #[must_use]
    pub fn with_hint_as_message(mut self, hint: &str) -> Self {
        self.0.message = escape_invisible(hint);
        self.0.hint = Some(self.0.message.clone());
        self
    }

    /// One line that gives the cause and the hint, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What is wrong, without the hint or the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// Advice on what to write, if there is any.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The bytes of the text that are at fault. They are whole characters, and the span is empty
    /// only at the end of the text.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line and the column at which the span starts, both counted from 1, in characters.
    pub fn position(&self) -> (usize, usize) {
        (self.0.line, self.0.column)
    }
}

/// Three lines: the place with the message, the text round the place, and a caret.
impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { line, column, message, excerpt: Excerpt { text, indent }, .. } = &*self.0;
        padded(f, |out| {
            out.write_str("at ")?;
            if *line > 1 {
                write!(out, "line {line}, ")?;
            }
            write!(out, "column {column}: {message}\n  {text}\n  {:indent$}^", "")
        })
    }
}

/// A message may quote the text, so what cannot be seen in it is escaped.
fn escape_invisible(message: &str) -> String {
    let escape =
        |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
    message.chars().map(escape).collect()
}

/// The part of a line that is shown with an error.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    text: String,
    /// How many places on the screen come before the caret.
    indent: usize,
}

impl Excerpt {
    /// The most characters that are shown on each side of the place.
    const REACH: usize = 36;

    fn new(before: &str, after: &str) -> Self {
        let visible = |c: char| match c {
            '\t' => ' ',
            c if c.is_control() => char::REPLACEMENT_CHARACTER,
            c => c,
        };
        let is_combining_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);

        let left_out = before.chars().count().saturating_sub(Self::REACH);
        let mut text = String::from(if left_out > 0 { "…" } else { "" });
        text.extend(before.chars().skip(left_out).map(visible));
        let indent = text.chars().filter(|c| !is_combining_accent(c)).count();
        text.extend(after.chars().take(Self::REACH).map(visible));
        if after.chars().nth(Self::REACH).is_some() {
            text.push('…');
        }
        Self { text, indent }
    }
}
