//! The search for the words that represent their classes.
//!
//! Words are built one turn at a time. A beginning is dropped as soon as some stretch of it, read in
//! either direction and with or without a mirror, is less than its own first turns: no word that
//! begins so has the least turns of its class. Stretches that wrap round the end of the word are not
//! seen here, so each finished word is tested in full by [`SymmetryClass::represented_by`].

use std::cmp::Ordering;

use freegroup::Letter;

use crate::ring::{Ring, SLOT_BITS};
use crate::symmetry_class::SymmetryClass;
use crate::word::{PackedWord, Turn};

/// The beginning of a word.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    letters: Ring<Letter>,
    pub(crate) turns: Ring<Turn>,
    pub(crate) reversed_turns: Ring<Turn>,
    /// The letter that the last turn leads to.
    pub(crate) next_letter: Letter,
    /// The greatest n, short of all the turns, such that the last n turns are the first n.
    overlap: u32,
    /// The greatest n such that the last n turns are the mirror image of the first n.
    mirrored_overlap: u32,
}

impl Prefix {
    /// Every word that represents a class starts with a.
    pub(crate) const START: Self = Self {
        letters: Ring::EMPTY,
        turns: Ring::EMPTY,
        reversed_turns: Ring::EMPTY,
        next_letter: Letter::a,
        overlap: 0,
        mirrored_overlap: 0,
    };

    /// The prefix that has these turns, unless a stretch of them beats it.
    #[inline(always)]
    pub(crate) fn of(turns: Ring<Turn>) -> Option<Self> {
        if turns.len() > 0 && has_a_longer_bend(turns) {
            return None;
        }
        let mut prefix = Self::START;
        for turn in turns.forwards() {
            prefix = prefix.extended(turn)?;
        }
        Some(prefix)
    }

    /// The prefix with one more turn, unless a stretch that ends with that turn beats it.
    #[inline(always)]
    pub(crate) fn extended(&self, turn: Turn) -> Option<Self> {
        let turns = self.turns.followed_by(turn);
        let reversed_turns = self.reversed_turns.preceded_by(turn);
        if reversed_turns < turns || reversed_turns.mirrored() < turns {
            return None;
        }
        let is_first = self.turns.len() == 0;
        Some(Self {
            overlap: if is_first { 0 } else { extend_overlap(turns, self.overlap, turn)? },
            mirrored_overlap: extend_overlap(turns, self.mirrored_overlap, turn.mirrored())?,
            letters: self.letters.followed_by(self.next_letter),
            next_letter: turn.after(self.next_letter),
            turns,
            reversed_turns,
        })
    }

    /// Visits each class of this length whose representative begins with this prefix, which must be
    /// shorter than that.
    pub(crate) fn for_each_class(&self, length: u32, visit: &mut impl FnMut(&SymmetryClass)) {
        if self.turns.len() + 1 < length {
            for turn in Turn::ALL {
                if let Some(longer) = self.extended(turn) {
                    longer.for_each_class(length, visit);
                }
            }
        } else if let Some(class) = self.closed().and_then(SymmetryClass::represented_by) {
            visit(&class);
        }
    }

    /// The word that ends with the next letter. Its last turn must lead back to the first letter.
    #[inline]
    fn closed(&self) -> Option<PackedWord> {
        let whole = self.extended(Turn::between(self.next_letter, Letter::a)?)?;
        Some(PackedWord { letters: whole.letters, turns: whole.turns })
    }
}

/// A quick test that finds most of the beaten prefixes: they start with r right turns, for some r < 4,
/// and have r + 1 right turns or r + 1 left turns in a row.
#[inline]
fn has_a_longer_bend(turns: Ring<Turn>) -> bool {
    const MOST: u32 = 3;
    // The code of a right turn is 0.
    let r = turns.len() - (u64::BITS - turns.slots().leading_zeros()).div_ceil(SLOT_BITS);
    let corners = turns.places_of(Turn::Right) | (turns.places_of(Turn::Left) << 1);
    let bends = (1..MOST + 1).fold(corners, |bends, i| bends & (corners << (SLOT_BITS * i.min(r))));
    bends != 0 && r <= MOST
}

/// A stretch agrees with the first `overlap` of the turns, and goes on with `next`. This gives the new
/// overlap, or none if the stretch is now less than the turns. As in Duval's algorithm for Lyndon
/// words, once the longest overlap is greater so are all the shorter ones.
#[inline]
fn extend_overlap(turns: Ring<Turn>, overlap: u32, next: Turn) -> Option<u32> {
    match next.cmp(&turns.get(overlap)) {
        Ordering::Less => None,
        Ordering::Equal => Some(overlap + 1),
        Ordering::Greater => Some(0),
    }
}
