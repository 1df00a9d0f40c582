//! Plain text as a source of symbols, for the readers that need no tokens.

use std::ops::Range;

use super::{Integer, Mark, Source, superscript_digit};

/// A place in a text, which moves forward. It is `Copy`, so a reader looks ahead on a copy.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    text: &'a str,
    /// What is left to read. It never begins with something to skip.
    rest: &'a str,
    /// The byte offset at which the last symbol that was taken ends.
    taken_to: usize,
    skip: fn(&str) -> &str,
}

impl<'a> Scanner<'a> {
    /// The start of `text`. Between symbols, `skip` is called to strip white space and the like.
    pub fn new(text: &'a str, skip: fn(&str) -> &str) -> Self {
        Self { text, rest: skip(text), taken_to: 0, skip }
    }

    /// The whole text.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// What is left to read.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// The byte offset of the next symbol.
    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// The bytes from the offset `start` to the end of the last symbol that was taken.
    pub fn span_from(&self, start: usize) -> Range<usize> {
        start..self.taken_to.max(start)
    }

    /// Takes the next `bytes` as one symbol.
    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.taken_to = self.offset() + bytes;
        self.rest = (self.skip)(rest);
        taken
    }

    /// Takes the first of the `spellings` that comes next, and says whether there was one.
    pub fn eat(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.take(spelling.len())).is_some()
    }

    /// Takes the run of characters that pass the test, which may be empty.
    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.len() - self.rest.trim_start_matches(test).len())
    }

    /// Whether a raised digit or a raised minus sign comes next.
    pub fn at_superscript(&self) -> bool {
        self.rest.starts_with(|c| c == '⁻' || superscript_digit(c).is_some())
    }

    /// Takes an integer in raised digits, such as `⁻¹²`.
    pub fn take_superscript(&mut self) -> Option<Integer> {
        let negative = self.eat(&["⁻"]);
        let digits = self.take_while(|c| superscript_digit(c).is_some());
        let size = Integer::from_digits(digits.chars().filter_map(superscript_digit))?;
        Some(size.negated_if(negative))
    }
}

impl Source for Scanner<'_> {
    const MAX_DEPTH: usize = crate::MAX_DEPTH;

    fn take_mark(&mut self, mark: Mark) -> bool {
        match mark {
            Mark::Minus => self.eat(&["-", "−"]),
            Mark::Raise => self.eat(&["^", "**"]),
            Mark::Open(bracket) => self.eat(&[bracket.opening()]),
            Mark::Close(bracket) => self.eat(&[bracket.closing()]),
        }
    }

    fn take_number(&mut self) -> Option<Integer> {
        let mut ahead = *self;
        let digits = ahead.take_while(|c| c.is_ascii_digit() || c == '_');
        if !is_grouped_digits(digits) {
            return None;
        }
        *self = ahead;
        Integer::from_digits(digits.chars().filter_map(|c| c.to_digit(10)))
    }
}

/// Whether a text is digits, perhaps in groups as in `1_000`.
pub(super) fn is_grouped_digits(text: &str) -> bool {
    text.split('_').all(|group| !group.is_empty() && group.bytes().all(|x| x.is_ascii_digit()))
}
