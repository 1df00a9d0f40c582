//! The rays of a word, as sets of bits.
//!
//! A *ray* is a rotation of the word or of its inverse, repeated for ever. It has a first letter
//! and then its turns, by which rays are compared. Its *tail* is the ray that starts one letter
//! later. A word has at most 64 rays, so a set of them is one machine word, and one operation compares
//! a turn with a turn of every ray.

use freegroup::Letter::{self, A, B, a, b};

use crate::ring::{self, LOWER_BITS, SLOT_BITS};
use crate::word::{PackedWord, Turn};

/// A set of rays, with one slot of two bits for each place. The lower bit is the ray that starts at
/// that place of the word, and the upper bit the ray that starts at that place of the inverse.
pub(crate) type RaySet = u64;

/// The rays that are rotations of the word.
pub(crate) const OF_WORD: RaySet = LOWER_BITS;

/// The rays that are rotations of its inverse.
pub(crate) const OF_INVERSE: RaySet = LOWER_BITS << 1;

/// The rays, sorted by how their first turn compares with a given turn.
#[derive(Clone, Copy)]
pub(crate) struct RaysByTurn {
    pub(crate) less: RaySet,
    pub(crate) equal: RaySet,
    pub(crate) greater: RaySet,
}

/// The rays of one word, by first letter and by first turn.
pub(crate) struct Rays {
    len: u32,
    by_letter: [RaySet; 4],
    by_turn: [RaysByTurn; 3],
}

impl Rays {
    #[inline]
    pub(crate) fn of(word: PackedWord) -> Self {
        let inverse = word.inverse();
        let starting =
            |letter| word.letters.places_of(letter) | inverse.letters.places_of(letter) << 1;
        let turning = |turn| word.turns.places_of(turn) | inverse.turns.places_of(turn) << 1;
        let [right, straight, left] =
            [turning(Turn::Right), turning(Turn::Straight), turning(Turn::Left)];
        let by_turn = [
            RaysByTurn { less: 0, equal: right, greater: straight | left },
            RaysByTurn { less: right, equal: straight, greater: left },
            RaysByTurn { less: right | straight, equal: left, greater: 0 },
        ];
        let by_letter = [starting(a), starting(b), starting(A), starting(B)];
        Self { len: word.letters.len(), by_letter, by_turn }
    }

    #[inline]
    pub(crate) fn all(&self) -> RaySet {
        ring::all_slots(self.len)
    }

    /// The ray that is the word as it is written.
    #[inline]
    pub(crate) fn first(&self) -> RaySet {
        1 << (SLOT_BITS * (self.len - 1))
    }

    #[inline]
    pub(crate) fn starting_with(&self, letter: Letter) -> RaySet {
        self.by_letter[letter as usize]
    }

    #[inline]
    pub(crate) fn compared_with(&self, turn: Turn) -> RaysByTurn {
        self.by_turn[turn as usize]
    }

    /// The tails of some rays.
    #[inline]
    pub(crate) fn tails(&self, rays: RaySet) -> RaySet {
        ring::move_on(rays, self.len)
    }

    /// The rays that have these tails.
    #[inline]
    pub(crate) fn with_tails(&self, tails: RaySet) -> RaySet {
        ring::move_back(tails, self.len)
    }
}
