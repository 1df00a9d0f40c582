//! The whole input as a list of words, which has to be told from a commutator.
//!
//! ```text
//! input = list | "{" list "}" | "[" list "]" | "(" list ")"
//! list  = product { "," product }
//! ```

use super::{Kind, Parsed, Parser};
use crate::{MAX_DEPTH, MAX_LETTERS};

/// What all the items of a list have in common.
struct Items {
    /// Each is a literal or is in quotes, and no commutator is written with those.
    literal: bool,
    /// Each is in square brackets, as in a list of lists.
    bracketed: bool,
}

impl Parser<'_> {
    pub(super) fn input(&mut self) -> Parsed {
        let open = self.token;
        match open.kind {
            Kind::End => {
                return self.refuse(open, "there is no word here: write one such as aabAB");
            }
            Kind::Open(bracket) if self.opens_list(bracket) => self.bracketed_list(bracket)?,
            _ => _ = self.list()?,
        }
        if self.token.kind == Kind::End { Ok(()) } else { self.unexpected() }
    }

    fn opens_list(&self, bracket: char) -> bool {
        // Round brackets make a list only as a tuple of literals or strings.
        let mut lexer = self.lexer;
        let mut tuple = || {
            lexer.next().is_ok_and(|token| token.quoted)
                || matches!(
                    Vec::from_iter(self.ahead().take(4))[..],
                    [Kind::Open(_), Kind::Number(_), Kind::Comma, ..]
                        | [Kind::Open(_), Kind::Open('('), Kind::Name(_), Kind::Comma]
                )
        };
        (bracket != '(' || tuple()) && !self.at_literal() && self.bracket_is_whole_input()
    }

    fn bracket_is_whole_input(&self) -> bool {
        let (mut ahead, mut depth) = (self.ahead(), 1_usize);
        while (1..=MAX_DEPTH).contains(&depth) {
            match ahead.next() {
                Some(Kind::Open(_)) => depth += 1,
                Some(Kind::Close(_)) => depth -= 1,
                Some(_) => {}
                // It is never closed, or holds a bad token. Read as a list, it gives that error.
                None => return true,
            }
        }
        ahead.next().is_none()
    }

    fn bracketed_list(&mut self, bracket: char) -> Parsed {
        let open = self.bump()?;
        self.depth = 1;
        if matches!(self.token.kind, Kind::Close(_)) {
            return self.close(open);
        }
        let items = self.list()?;
        self.close(open)?;
        let message = match (bracket, self.read.ends.len()) {
            _ if items.literal => return Ok(()),
            ('[', 2) => {
                "[u, v] could be a commutator or a list of two curves: \
                         write ([u, v]) for the commutator, or {u, v} for the list"
            }
            ('[', _) if items.bracketed => {
                "this could be a list of lists or a list of commutators: \
                         write {u, v} for one multicurve, or {[u, v]} for a commutator"
            }
            ('(', 2..) => "(u, v) could be a commutator or a list: write Comm(u, v) or {u, v}",
            _ => return Ok(()),
        };
        self.refuse(open, message)
    }

    fn list(&mut self) -> Parsed<Items> {
        let mut items = Items { literal: true, bracketed: true };
        loop {
            if self.read.ends.len() == MAX_LETTERS {
                return self.refuse(self.token, format!("the limit is {MAX_LETTERS} components"));
            }
            let first = self.token;
            let empty = matches!(first.kind, Kind::Open(_))
                && matches!(self.ahead().next(), Some(Kind::Close(_)));
            items.literal &= first.quoted || empty || self.at_literal();
            let several = self.product()?;
            items.bracketed &=
                !several && (first.kind, self.last) == (Kind::Open('['), Kind::Close(']'));
            self.read.ends.push(self.read.letters.len() as u32);
            // Python ends a tuple of one item with a comma.
            if !self.eat(Kind::Comma)? || items.literal && self.token.kind == Kind::Close(')') {
                return Ok(items);
            }
        }
    }
}
