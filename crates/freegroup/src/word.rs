//! Elements of the free group, and free and cyclic reduction.

use std::{fmt, ops::Mul};

use smallvec::SmallVec;

use crate::Letter;
use crate::letter::{invert, write_letters};

pub(crate) type Letters = SmallVec<[Letter; 32]>;

/// An element of the free group: a word with no letter beside its inverse.
///
/// ```
/// use freegroup::{Letter, Word};
///
/// let word = Word::from_iter([Letter::a, Letter::b, Letter::B, Letter::b]);
/// assert_eq!(word.to_string(), "ab");
/// assert_eq!((&word * &word.inverse()).to_string(), "1");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(Letters);

impl Word {
    /// The letters, from left to right.
    pub fn letters(&self) -> &[Letter] {
        &self.0
    }

    /// The inverse element.
    pub fn inverse(&self) -> Self {
        let mut letters = self.0.clone();
        invert(&mut letters);
        Self(letters)
    }
}

/// Multiplies on the right, reducing as it goes.
impl Extend<Letter> for Word {
    fn extend<I: IntoIterator<Item = Letter>>(&mut self, letters: I) {
        for letter in letters {
            if self.0.last() == Some(&letter.inverse()) {
                self.0.pop();
            } else {
                self.0.push(letter);
            }
        }
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Self {
        let mut word = Self::default();
        word.extend(letters);
        word
    }
}

impl Mul for &Word {
    type Output = Word;

    fn mul(self, right: Self) -> Word {
        self.0.iter().chain(&right.0).copied().collect()
    }
}

impl AsRef<[Letter]> for Word {
    fn as_ref(&self) -> &[Letter] {
        &self.0
    }
}

/// The letters, or `1` for the identity.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() { f.write_str("1") } else { write_letters(&self.0, f) }
    }
}

/// Whether no letter stands beside its inverse. It does not stop early, so that it vectorises.
pub(crate) fn is_reduced(letters: &[Letter]) -> bool {
    let pairs = letters.iter().zip(letters.iter().skip(1));
    !pairs.fold(false, |found, (x, y)| found | (x.inverse() == *y))
}

/// The part of a reduced word that is left when its ends have cancelled each other.
pub(crate) fn cyclic_core(mut letters: &[Letter]) -> &[Letter] {
    while let [first, inner @ .., last] = letters
        && first.inverse() == *last
    {
        letters = inner;
    }
    letters
}
