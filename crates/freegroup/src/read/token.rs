//! The tokens that the lexer makes and the grammar reads.

use std::ops::Range;

use crate::Letter;
use crate::integer::Bracket;

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// The byte offset in the text at which the token starts.
    pub(super) start: usize,
    /// The byte offset at which it ends.
    pub(super) end: usize,
    pub(super) skipped_before: Skipped,
}

impl Token {
    pub(super) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What the lexer skipped just before a token. It tells `a2` from `a 2`, and `ab` from `"a" "b"`.
#[derive(Clone, Copy, Default)]
pub(super) struct Skipped {
    pub(super) space: bool,
    /// A quotation mark of any kind.
    pub(super) quote: bool,
    /// LaTeX's `\quad` or `\qquad`.
    pub(super) wide_space: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Name(Name),
    /// An integer with its sign. One that passes ±(2⁶³ − 1) is cut down to that, which as an
    /// exponent is past the limit on letters all the same.
    Number(i64),
    /// An integer in raised digits, cut down as a [`Number`](Self::Number) is.
    Superscript(i64),
    /// Unicode's combining bar, as in `b̄`, which follows the letter that it inverts.
    Macron,
    /// `\bar` or `\overline`, which precede what they invert.
    Bar,
    /// `<identity ...>`, `IdWord`, `Id(F)` or `One(F)`.
    Identity,
    /// GAP's `Comm`.
    Comm,
    Caret,
    Times,
    /// `**`, which is a power in Python and a product in Mathematica.
    TimesTimes,
    Slash,
    Comma,
    Open(Bracket),
    Close(Bracket),
    /// The end of the text, which is repeated for as long as tokens are asked for.
    End,
}

impl Kind {
    /// Whether an atom other than the number 1 begins with such a token.
    pub(super) fn begins_word(self) -> bool {
        matches!(self, Self::Name(_) | Self::Open(_) | Self::Bar | Self::Identity | Self::Comm)
    }
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    Letter(Letter),
    /// The loop round the puncture: `z`, or `Z` if inverted.
    Puncture {
        inverted: bool,
    },
}
