//! The two ways in which a word is refused.

use std::fmt;

use crate::MAX_LETTERS;

/// A curve would have more than [`MAX_LETTERS`] letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the curve would have at least {letters} letters, and the limit is {MAX_LETTERS} letters")]
pub struct TooLong {
    letters: u128,
}

impl TooLong {
    /// A number of letters as a size, if a curve may have so many.
    ///
    /// # Errors
    /// If it passes [`MAX_LETTERS`].
    pub fn check(letters: u128) -> Result<usize, Self> {
        if letters > MAX_LETTERS as u128 { Err(Self { letters }) } else { Ok(letters as usize) }
    }
}

/// Text that was refused: why, and where. It prints with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ParseError {
    message: String,
    line: usize,
    column: usize,
    /// The text around the place, and how far into it the caret goes.
    excerpt: String,
    indent: usize,
}

impl ParseError {
    /// An error at the character of `text` that holds byte `offset`.
    pub fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        const SHOWN: usize = 36;
        let boundary = (0..=offset.min(text.len())).rfind(|&i| text.is_char_boundary(i));
        let (before, after) = text.split_at(boundary.unwrap_or(0));
        let start = before.rsplit('\n').next().unwrap_or("");
        let end = after.lines().next().unwrap_or("");
        let column = start.chars().count() + 1;

        let visible = |c: char| match c {
            '\t' => ' ',
            c if c.is_control() => char::REPLACEMENT_CHARACTER,
            c => c,
        };
        let mut excerpt = String::from(if column > SHOWN + 1 { "…" } else { "" });
        excerpt.extend(start.chars().skip(column.saturating_sub(SHOWN + 1)).map(visible));
        // Combining accents take no room on the screen.
        let indent = excerpt.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).count();
        excerpt.extend(end.chars().take(SHOWN).map(visible));
        excerpt.extend(end.chars().nth(SHOWN).map(|_| '…'));
        let line = before.matches('\n').count() + 1;
        // A message may quote the text, so what cannot be seen in it is escaped.
        let escaped =
            |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
        Self {
            message: message.into().chars().map(escaped).collect(),
            line,
            column,
            excerpt,
            indent,
        }
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column of the place, both counted from 1, in characters.
    pub fn position(&self) -> (usize, usize) {
        (self.line, self.column)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("at ")?;
        if self.line > 1 {
            write!(f, "line {}, ", self.line)?;
        }
        let Self { column, message, excerpt, indent, .. } = self;
        write!(f, "column {column}: {message}\n  {excerpt}\n  {:indent$}^", "")
    }
}
