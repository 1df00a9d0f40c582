//! A word as a program's data: a Tietze list `[1, 1, -2]`, or the syllables `((a, 2), (b, -1))`.

use super::{Kind, Parsed, Parser};
use crate::Letter;

impl Parser<'_> {
    pub(super) fn at_literal(&self) -> bool {
        self.at_tietze_list() || self.at_syllables()
    }

    pub(super) fn literal(&mut self) -> Parsed {
        let item = if self.at_syllables() { Self::syllable } else { Self::tietze_letter };
        let (open, start) = (self.bump()?, self.read.letters.len());
        while !matches!(self.token.kind, Kind::Close(_) | Kind::End) {
            item(self)?;
            if !self.eat(Kind::Comma)? {
                break;
            }
        }
        if open.kind == Kind::Open('[') && self.read.letters.len() > start + 1 {
            self.last_word = open.at;
        }
        self.close(open)
    }

    /// `[1]` and `(1,)` are Tietze lists; `(1)` is the identity, and so is the 1 of `[1, a, b]`.
    fn at_tietze_list(&self) -> bool {
        let Kind::Open(bracket @ ('[' | '(')) = self.token.kind else { return false };
        let mut ahead = self.ahead();
        matches!(ahead.next(), Some(Kind::Number(_)))
            && match ahead.next() {
                Some(Kind::Close(_)) => bracket == '[',
                Some(Kind::Comma) => matches!(ahead.next(), Some(Kind::Number(_) | Kind::Close(_))),
                _ => false,
            }
    }

    fn tietze_letter(&mut self) -> Parsed {
        let letter = match self.token.kind {
            Kind::Number(1) => Letter::a,
            Kind::Number(2) => Letter::b,
            Kind::Number(-1) => Letter::A,
            Kind::Number(-2) => Letter::B,
            _ => return self.refuse(self.token, "a Tietze list holds only 1, 2, -1 and -2"),
        };
        self.reserve(1, self.token)?;
        self.read.letters.push(letter);
        self.bump().map(drop)
    }

    fn at_syllables(&self) -> bool {
        let mut ahead = self.ahead();
        matches!(self.token.kind, Kind::Open('(' | '['))
            && ahead.next() == Some(Kind::Open('('))
            && syllable_power(ahead).is_some()
    }

    fn syllable(&mut self) -> Parsed {
        let power = syllable_power(self.ahead()).filter(|_| self.token.kind == Kind::Open('('));
        let Some(power) = power else {
            return self.refuse(self.token, "a syllable is a name and a power, as in (a, -2)");
        };
        let (open, start) = (self.bump()?, self.read.letters.len());
        self.atom()?;
        self.bump()?;
        self.raise(start, power, self.token)?;
        self.bump()?;
        self.close(open)
    }
}

/// The n of `name, n)`.
fn syllable_power(mut tokens: impl Iterator<Item = Kind>) -> Option<i64> {
    let Kind::Name(_) = tokens.next()? else { return None };
    match [tokens.next()?, tokens.next()?, tokens.next()?] {
        [Kind::Comma, Kind::Number(power), Kind::Close(')')] => Some(power),
        _ => None,
    }
}
