//! Closed curves written by their turns.
//!
//! Read `a`, `b`, `A` and `B` as steps east, north, west and south. A reduced word is then a path in
//! the plane, which after each letter turns right, goes straight on or turns left.
//!
//! A *strand* is a cyclic word or its inverse, written with one *symbol* for each letter: the letter
//! and the turn after it. For example `aab` is (a, straight), (a, left), (b, right), where the last
//! turn leads from `b` back to the first `a`. One trip round a strand is its *period*.
//!
//! A *ray* starts at one symbol of a strand and goes round it for ever. Symbols are ordered by letter
//! and then by turn. As a letter and a turn decide the next letter, the dictionary order of rays is
//! by their first letter and then by their turns. So of two rays that set out together, the lesser
//! is the one that is on the right when they part.

use std::ops::Range;

use freegroup::{Letter, least_rotation};

/// What a path does between two letters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Turn {
    Right,
    Straight,
    Left,
}

impl Turn {
    pub(crate) const COUNT: u8 = 3;
}

/// A letter with a turn, as a number from 1 to 12. That leaves 0 to mark the end of a text.
pub(crate) type Symbol = u8;

/// The symbol of a letter that is followed by `next`.
#[inline]
fn symbol(letter: Letter, next: Letter) -> Symbol {
    // `turn_to` gives −1, 0 and 1 where `Turn` has 0, 1 and 2.
    let turn = (letter.turn_to(next) + 1) as u8;
    1 + Turn::COUNT * letter as u8 + turn
}

/// The letter and the turn of a symbol.
#[inline]
pub(crate) fn letter_and_turn(symbol: Symbol) -> (Letter, Turn) {
    use Letter::{A, B, a, b};
    use Turn::{Left, Right, Straight};
    #[rustfmt::skip]
    const MEANINGS: [(Letter, Turn); 12] = [
        (a, Right), (a, Straight), (a, Left),
        (b, Right), (b, Straight), (b, Left),
        (A, Right), (A, Straight), (A, Left),
        (B, Right), (B, Straight), (B, Left),
    ];
    MEANINGS[usize::from(symbol) - 1]
}

/// The symbol with the letter of `own` and the turn of `other`.
#[inline]
pub(crate) fn with_turn_of(own: Symbol, other: Symbol) -> Symbol {
    // Symbols run from 1 to 12, so nothing overflows. The wrapping operations only leave out the
    // overflow checks, so that the compiler can vectorise a loop over this function.
    let turn = |symbol: Symbol| symbol.wrapping_sub(1) % Turn::COUNT;
    own.wrapping_sub(turn(own)).wrapping_add(turn(other))
}

/// The strands of some words. Strand 2i is word i, and strand 2i + 1 is its inverse.
pub(crate) struct Strands {
    /// All strands in one list, each written from the start of its least ray. The sort is right
    /// from any start, but from this one a short pad seldom misleads it.
    symbols: Vec<Symbol>,
    layouts: Vec<StrandRange>,
}

/// Where a strand lies in the list of symbols. Two multicurves have fewer than 2²⁶ symbols, so
/// 32 bits are enough.
struct StrandRange {
    start: u32,
    length: u32,
    /// How many letters of the word, or of its inverse, come before the start of the least ray.
    rotation: u32,
}

impl Strands {
    /// The words must be primitive, and differ as unoriented curves. Then all rays differ.
    pub(crate) fn of<'a>(words: impl ExactSizeIterator<Item = &'a [Letter]> + Clone) -> Self {
        let letters: usize = words.clone().map(<[_]>::len).sum();
        let mut strands = Self {
            symbols: Vec::with_capacity(2 * letters),
            layouts: Vec::with_capacity(2 * words.len()),
        };
        for word in words {
            let (first, last) = (word[0], word[word.len() - 1]);
            let steps = || word.iter().zip(&word[1..]).map(|(&from, &to)| (from, to));
            strands.push(steps().chain([(last, first)]));
            let backwards = steps().rev().chain([(last, first)]);
            strands.push(backwards.map(|(from, to)| (to.inverse(), from.inverse())));
        }
        strands
    }

    /// Adds a strand. Each step is one of its letters and the letter after that, in order.
    fn push(&mut self, steps: impl Iterator<Item = (Letter, Letter)>) {
        let start = self.symbols.len();
        self.symbols.extend(steps.map(|(letter, next)| symbol(letter, next)));
        let strand = &mut self.symbols[start..];
        let rotation = least_rotation(strand);
        strand.rotate_left(rotation);
        let [start, length, rotation] = [start, strand.len(), rotation].map(|n| n as u32);
        self.layouts.push(StrandRange { start, length, rotation });
    }

    /// The indices of all strands.
    pub(crate) fn indices(&self) -> Range<usize> {
        0..self.layouts.len()
    }

    /// The number of symbols in one period of a strand.
    #[inline]
    pub(crate) fn length(&self, strand: usize) -> usize {
        self.layouts[strand].length as usize
    }

    /// One period of a strand, from its least ray.
    #[inline]
    pub(crate) fn period(&self, strand: usize) -> &[Symbol] {
        &self.symbols[self.layouts[strand].start as usize..][..self.length(strand)]
    }

    /// The endless symbols of the ray that starts `offset` symbols into a strand's period.
    pub(crate) fn ray(&self, strand: usize, offset: usize) -> impl Iterator<Item = &Symbol> {
        let period = self.period(strand);
        period[offset..].iter().chain(period.iter().cycle())
    }

    /// The place of a ray's first letter, counted from 0, when the words and their inverses are
    /// written one after another as they were given, before any rotation.
    pub(crate) fn letter_number(&self, strand: usize, offset: usize) -> u32 {
        let StrandRange { start, length, rotation } = self.layouts[strand];
        start + (rotation + offset as u32) % length
    }
}
