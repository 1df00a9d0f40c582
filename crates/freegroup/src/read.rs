//! Reading words as people and programs write them. A text passes through three stages:
//!
//! 1. The [`cursor`] gives its characters, with typographic variants made plain.
//! 2. The [`lexer`] groups them into [`token`]s, and knows the [`names`] of the generators.
//! 3. The [`grammar`] turns the tokens into letters, and looks ahead for each [`exponent`].
//!
//! For example, the cursor gives `(ab)^−2`, with a typographic minus sign, as `(ab)^-2`. The lexer
//! makes the tokens `(`, `a`, `b`, `)`, `^` and `-2` of it, and the grammar writes `BABA`.
//!
//! The stages run together, each asking the one before for more as it needs it. The first
//! [`mistake`] that a stage meets ends the reading.
//!
//! Many of the forms exist so that text can be pasted from LaTeX, from a PDF, or from the output of
//! the programs GAP, Magma, Sage, Regina and Mathematica.

mod cursor;
mod exponent;
mod grammar;
mod lexer;
mod mistake;
mod names;
mod token;

use std::{fmt, str::FromStr};

use crate::packing::split_at_ends;
use crate::{Letter, Multicurve, Orientation, ParseError, Word, padded};

/// A list of words as it was read, before rotation and sorting lose its spelling.
///
/// | | forms |
/// |---|---|
/// | generators | `a b A B z Z`; or one of `x y X Y`, `f1 f2`, `x0 x1`, `x_{0} x_{1}`, `g0 g1`, `G.1 G.2` for any name of a group, `$.1 $.2` |
/// | powers | `a^3`, `a^{-1}`, `a^(-1)`, `a^(10^6)`, `a**-1`, `a⁻¹`, `a3`, `a−1` |
/// | inverses | `\bar a`, `\overline{ab}`, `ā`, `u/v` |
/// | products | nothing, white space, `*`, `·`, `\cdot`, `**` before a letter |
/// | others | `u^v`, `[u,v]`, `Comm(u,v)`, `[1, 1, 2, -1]`, `((a, 2), (b, -1))`, and `1` for the identity |
/// | lists | `u,v`, `{u, v}`, `[u, v, w]` |
///
/// Here `z` is `aBAb`, `u/v` is uv⁻¹, `u^v` is v⁻¹uv, `[u,v]` is uvu⁻¹v⁻¹ and `Comm(u,v)` is
/// u⁻¹v⁻¹uv.
///
/// A text that could mean two things is refused, and the error says how to write each of them.
///
/// ```
/// use freegroup::Reading;
///
/// let reading: Reading = r"{b^2 \bar a, aA, [1, 2]}".parse()?;
/// assert_eq!(reading.to_string(), "bbA,1,ab");
/// assert_eq!(reading.curve().to_string(), "ab,bbA");
/// assert_eq!("aabc".parse::<Reading>().unwrap_err().position(), (1, 4));
/// # Ok::<(), freegroup::ParseError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// Powers are expanded, but nothing is reduced.
    letters: Vec<Letter>,
    /// Where each word ends in `letters`.
    ends: Vec<u32>,
    /// Whether the text has a commutator `[u,v]` and also looks like GAP's output. GAP means another
    /// word by it, so this gives a warning.
    has_gap_commutator: bool,
}

const GAP_COMMUTATOR: &str = "[u,v] is read as u v u^-1 v^-1, but in GAP's relators it is \
                              Comm(u,v) = u^-1 v^-1 u v: write Comm(u,v) if that is meant";

impl Reading {
    fn slices(&self) -> impl ExactSizeIterator<Item = &[Letter]> {
        split_at_ends(&self.letters, &self.ends)
    }

    /// The words in the order given, trivial ones included.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Word> {
        self.slices().map(|letters| letters.iter().copied().collect())
    }

    /// Warnings for a text that was accepted, but by which its writer may have meant another word.
    #[doc(hidden)]
    pub fn warnings(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.has_gap_commutator.then_some(GAP_COMMUTATOR).into_iter()
    }

    /// The multicurve of the words that are not trivial.
    pub fn curve(&self) -> Multicurve {
        Multicurve::new(self.slices(), Orientation::Oriented)
            .expect("the grammar has enforced the limit on letters")
    }
}

/// Linear in the text and its expansion. A power that would pass the limit on letters is refused
/// before it is expanded.
impl FromStr for Reading {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        grammar::read(text)
    }
}

/// The freely reduced words, joined by commas.
impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, |out| {
            if self.ends.is_empty() {
                return out.write_str("1");
            }
            let mut words = self.words().enumerate();
            words.try_for_each(|(i, word)| write!(out, "{}{word}", if i > 0 { "," } else { "" }))
        })
    }
}

/// Reads one word, in any spelling that [`Reading`] knows.
impl FromStr for Word {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let reading: Reading = text.parse()?;
        if reading.ends.len() > 1 {
            let cause = "this is a list of words; give just one word";
            return Err(ParseError::spanning(text, 0..text.len(), cause));
        }
        Ok(reading.letters.into_iter().collect())
    }
}
