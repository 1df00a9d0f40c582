//! A cyclically reduced word, as its letters and as the turns between them.
//!
//! The letters a, b, A and B are steps east, north, west and south. The turns determine the word up
//! to the quarter turn S. A mirror image has right and left exchanged, and the inverse has them
//! exchanged and in the opposite order.

use freegroup::Letter;

use crate::ring::{self, LOWER_BITS, Ring, SLOT_BITS, Symbol};

/// How the path of a reduced word goes on from one letter to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Turn {
    Right,
    Straight,
    Left,
}

impl Turn {
    pub(crate) const ALL: [Self; 3] = [Self::Right, Self::Straight, Self::Left];

    /// The turn from one letter to the next, or none if they cancel.
    #[inline]
    pub(crate) fn between(letter: Letter, next: Letter) -> Option<Self> {
        // The code is one more than the number of quarter turns anticlockwise, modulo 4.
        (next != letter.inverse()).then(|| Self::from_code((next.code() + 5 - letter.code()) % 4))
    }

    /// The letter to which this turn leads from `letter`.
    #[inline]
    pub(crate) fn after(self, letter: Letter) -> Letter {
        // A right turn, whose code is 0, is three quarter turns anticlockwise.
        letter.rotated(self.code() + 3)
    }

    #[inline]
    pub(crate) fn mirrored(self) -> Self {
        Self::from_code(Self::Left.code() - self.code())
    }
}

impl Symbol for Turn {
    #[inline]
    fn code(self) -> u8 {
        self as u8
    }

    #[inline]
    fn from_code(code: u8) -> Self {
        match code {
            0 => Self::Right,
            1 => Self::Straight,
            _ => Self::Left,
        }
    }
}

impl Symbol for Letter {
    #[inline]
    fn code(self) -> u8 {
        self as u8
    }

    #[inline]
    fn from_code(code: u8) -> Self {
        Self::a.rotated(code)
    }
}

impl Ring<Turn> {
    /// The turns whose codes are the last `len` digits of a number in base 3.
    pub(crate) fn numbered(mut number: u64, len: u32) -> Self {
        (0..len).fold(Self::EMPTY, |turns, _| {
            let turn = Turn::from_code((number % 3) as u8);
            number /= 3;
            turns.preceded_by(turn)
        })
    }

    /// The sum of two [numbers](Self::numbered) of this many digits, without its last carry. They must
    /// have fewer than 32.
    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        // With 1 more in each slot, a slot overflows just when its digit carries. The others give it back.
        let raised = self.slots() + LOWER_BITS;
        let sum = raised + other.slots();
        let carried = (sum ^ raised ^ other.slots()) >> SLOT_BITS;
        let digits = sum - (LOWER_BITS & !carried);
        Self::from_slots(digits, ring::CAPACITY).last(self.len())
    }

    /// The turns with right and left exchanged.
    #[inline]
    pub(crate) fn mirrored(self) -> Self {
        self.each_taken_from(Turn::Left)
    }
}

/// A word of 1 to 32 letters. Turn i leads from letter i to the next, and the last turn leads back
/// to the first letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PackedWord {
    pub(crate) letters: Ring<Letter>,
    pub(crate) turns: Ring<Turn>,
}

impl PackedWord {
    /// The word of some letters, which must be cyclically reduced.
    #[inline]
    pub(crate) fn spelled(letters: Ring<Letter>) -> Self {
        // The code of a turn is next − letter + 1, modulo 4. The complement of a letter's code is
        // −letter − 1, and to flip the upper bit is to add 2.
        let less_two = ring::add_slots(letters.successors().slots(), !letters.slots());
        let codes = (less_two ^ (LOWER_BITS << 1)) & ring::all_slots(letters.len());
        Self { letters, turns: Ring::from_slots(codes, letters.len()) }
    }

    /// The word that starts with a and has these turns, which must lead back to a.
    #[inline]
    pub(crate) fn turning(turns: Ring<Turn>) -> Self {
        // Each slot starts with the quarter turns that lead into it, which are a code plus 3. It gains
        // the slot before it, then the two before those, and so on, until it has all earlier ones.
        let all_slots = ring::all_slots(turns.len());
        let mut codes = (ring::add_slots(turns.slots(), u64::MAX) & all_slots) >> SLOT_BITS;
        for slots in [1, 2, 4, 8, 16] {
            codes = ring::add_slots(codes, codes >> (SLOT_BITS * slots));
        }
        Self { letters: Ring::from_slots(codes, turns.len()), turns }
    }

    #[inline]
    pub(crate) fn inverse(self) -> Self {
        // The code of a letter differs from that of its inverse in just the bit that is set in A.
        let letters = self.letters.reversed().each_xor(Letter::A);
        // Read backwards, a letter is left by the turn that led into it.
        let turns = self.turns.predecessors().reversed().mirrored();
        Self { letters, turns }
    }

    /// The places of a letter and of its inverse.
    #[inline]
    pub(crate) fn places_of_either(self, letter: Letter) -> u64 {
        self.letters.places_of(letter) | self.letters.places_of(letter.inverse())
    }

    /// The places of `letter` at which `next` follows.
    #[inline]
    pub(crate) fn places_of_digram(self, letter: Letter, next: Letter) -> u64 {
        self.letters.places_of(letter) & self.letters.successors().places_of(next)
    }

    /// The number of digrams aa and AA, or of bb and BB.
    #[inline]
    pub(crate) fn squares_of(self, generator: Letter) -> u32 {
        (self.places_of_either(generator) & self.turns.places_of(Turn::Straight)).count_ones()
    }

    /// Whether this is a power of the loop round the puncture: it always turns the same way.
    #[inline]
    pub(crate) fn is_peripheral(self) -> bool {
        self.turns == self.turns.successors() && self.turns.get(0) != Turn::Straight
    }
}
