//! A place among the tokens of a typed formula, and the mistakes that are marked there.

use std::ops::Range;

use counting::freegroup::ParseError;

use super::tokens::{Token, Token::Sign, tokens};
use crate::{Error, Monitor};

pub(super) struct Reader<'a> {
    text: &'a str,
    tokens: Vec<(Token, Range<usize>)>,
    /// The index of the next token.
    pub(super) place: usize,
    pub(super) depth: u32,
    /// What the text calls the length.
    pub(super) length_name: Option<&'a str>,
    pub(super) monitor: &'a dyn Monitor,
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a str, monitor: &'a dyn Monitor) -> Result<Self, Error> {
        Ok(Self { text, tokens: tokens(text)?, place: 0, depth: 0, length_name: None, monitor })
    }

    pub(super) fn ahead(&self, distance: usize) -> Token {
        self.tokens.get(self.place + distance).map_or(Token::End, |(token, _)| *token)
    }

    /// Passes the next token if it is this one.
    pub(super) fn take(&mut self, token: Token) -> bool {
        let is_there = self.ahead(0) == token;
        self.place += usize::from(is_there);
        is_there
    }

    pub(super) fn last_spelling(&self) -> &'a str {
        &self.text[self.tokens[self.place - 1].1.clone()]
    }

    pub(super) fn expect(&mut self, sign: char) -> Result<(), Error> {
        if self.take(Sign(sign)) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        self.mistake(self.place, &format!("{what} is expected here"))
    }

    /// A mistake in what has been read since the token `first`, or else in that token.
    pub(super) fn mistake(&self, first: usize, cause: &str) -> Error {
        let last = self.place.saturating_sub(1).max(first);
        let span = self.tokens[first].1.start..self.tokens[last].1.end;
        ParseError::spanning(self.text, span, cause).into()
    }

    /// Reads something between brackets of any shape.
    pub(super) fn enclosed<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let pairs = [('(', ')'), ('{', '}'), ('[', ']')];
        let (_, close) = pairs
            .into_iter()
            .find(|(open, _)| self.take(Sign(*open)))
            .ok_or_else(|| self.expected("`(`"))?;
        let value = read(self)?;
        self.expect(close).map(|()| value)
    }
}
