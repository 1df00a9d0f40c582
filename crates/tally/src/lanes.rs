//! The sums of a batch, found for hundreds of words at once.
//!
//! Each word has a *lane*: one bit in each of many vectors. One vector says in which lanes the third
//! turn is left, another in which the lowest digit of a count is 1, and so on. One instruction then
//! does a step of logic for every lane. This is known as bit slicing.
//!
//! The sieve finds the words that represent their classes, and they wait until they fill the lanes.
//! The few words that may have a symmetry are left to the plain code.
//!
//! Whatever works on lanes is `#[inline(always)]`, so that each [`Method`](crate::Method) compiles it
//! anew with its own instructions. The loops hold no call that returns, such as `Vec::push`, since the
//! compiler would then keep the vectors in memory.

mod bits;
mod block;
mod crossings;
mod number;
mod rank;
mod sieve;
mod words;

use bits::LANES;
use block::{Block, NO_WORD};
use sieve::{MOST_ENDINGS, Sieve};

use crate::division::Units;
use crate::ring::Ring;
use crate::symmetry_class::SymmetryClass;
use crate::word::PackedWord;
use crate::{Counted, Sums};

/// What all the batches of a search share.
pub(crate) struct Search {
    pub(crate) length: u32,
    pub(crate) counted: Counted,
    sieve: Sieve,
}

impl Search {
    /// A search whose units fix this many turns, and leave from one to eight open.
    pub(crate) fn new(length: u32, fixed_turns: u32, counted: Counted) -> Self {
        Self { length, counted, sieve: Sieve::new(length - fixed_turns) }
    }

    /// Adds the classes of one batch to the sums.
    #[inline(always)]
    pub(crate) fn add_in_lanes(&self, mut batch: Units, sums: &mut Sums) {
        let mut block = Block::new(self.length, self.counted);
        // The turns of the words that wait are the first `len` of these.
        let (mut waiting, mut len) = ([NO_WORD; LANES + MOST_ENDINGS], 0);
        let mut is_done = false;
        while !is_done {
            if let Some(prefix) = batch.next() {
                let survivors = self.sieve.sift(&prefix);
                survivors.certain.for_each_lane(|lane| {
                    waiting[len] = survivors.turns(lane);
                    len += 1;
                });
                survivors.doubtful.for_each_lane(|lane| self.add_word(survivors.turns(lane), sums));
            } else {
                waiting[len..LANES].fill(NO_WORD);
                (len, is_done) = (len.next_multiple_of(LANES), true);
            }
            while let Some(turns) = waiting[..len].last_chunk() {
                block.count(turns, sums);
                len -= LANES;
            }
        }
        block.add_to(sums);
    }

    /// Adds the class that the word with these turns represents, if any, by the plain code.
    #[inline(never)]
    fn add_word(&self, turns: u64, sums: &mut Sums) {
        let word = PackedWord::turning(Ring::from_slots(turns, self.length));
        if let Some(class) = SymmetryClass::represented_by(word) {
            sums.add_class(&class, self.counted);
        }
    }
}
