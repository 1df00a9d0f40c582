//! The words of all lanes, place by place.

use super::bits::{Bits, LANES, WIDTH, transpose};

/// The letter at one place of each lane's word, and the turn after it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The letter is b or B.
    pub(super) vertical: Bits,
    /// The letter is A or B.
    negative: Bits,
    pub(super) right: Bits,
    pub(super) left: Bits,
}

impl Place {
    #[inline(always)]
    pub(super) fn straight(&self) -> Bits {
        !(self.right | self.left)
    }

    /// The lanes in which the letters at two places differ.
    #[inline(always)]
    pub(super) fn differs_from(&self, other: &Self) -> Bits {
        (self.vertical ^ other.vertical) | (self.negative ^ other.negative)
    }
}

/// One word in each lane. All have one length, and start with a.
pub(super) struct Words {
    length: usize,
    /// The places, and then the first half of them again, so that a walk never has to wrap round.
    places: Vec<Place>,
    /// The places of the inverse. Entry i has the inverse of letter −i.
    inverse: Vec<Place>,
    rows: [Bits; 64],
}

impl Words {
    pub(super) fn new(length: usize) -> Self {
        let none = Bits::NONE;
        let place = Place { vertical: none, negative: none, right: none, left: none };
        let (places, inverse) = (vec![place; length + length / 2], vec![place; length]);
        Self { length, places, inverse, rows: [none; 64] }
    }

    /// Takes in the words that have these turns, packed as in a ring.
    #[inline(always)]
    pub(super) fn spell(&mut self, turns: &[u64; LANES]) {
        for (row, turns) in self.rows.iter_mut().zip(turns.chunks_exact(WIDTH)) {
            row.0.copy_from_slice(turns);
        }
        transpose(&mut self.rows);

        // The first turn is in the highest slot. Its code is 1 for straight on, and 2 for left.
        let slots = self.rows[..2 * self.length].rchunks_exact(2);
        let (mut vertical, mut negative) = (Bits::NONE, Bits::NONE);
        for ((slot, place), inverse) in
            slots.zip(&mut self.places).zip(self.inverse.iter_mut().rev())
        {
            let (straight, left) = (slot[0], slot[1]);
            let right = !(straight | left);
            *place = Place { vertical, negative, right, left };
            negative ^= vertical.choose(left, right);
            vertical ^= !straight;
            // The inverse leaves the next letter by the mirror image of this turn.
            *inverse = Place { vertical, negative: !negative, right: left, left: right };
        }
        self.places.copy_within(..self.length / 2, self.length);
    }

    /// Which of the words that [`Self::spell`] took is in this lane.
    #[inline(always)]
    pub(super) fn index_in(lane: usize) -> usize {
        lane % 64 * WIDTH + lane / 64
    }

    #[inline(always)]
    pub(super) fn places(&self) -> &[Place] {
        &self.places[..self.length]
    }

    /// The `count` places before a letter in the first half of the word.
    #[inline(always)]
    pub(super) fn before(&self, letter: usize, count: usize) -> &[Place] {
        &self.places[self.length + letter - count..][..count]
    }

    /// The `count` places of the inverse before the inverse of a letter. They must not pass the end of
    /// the word.
    #[inline(always)]
    pub(super) fn inverse_before(&self, letter: usize, count: usize) -> &[Place] {
        &self.inverse[self.length - letter - count..][..count]
    }
}
