//! Counts the classes of a *block*: one word in each lane.
//!
//! The words represent their classes, and have no symmetry. So each class has eight unoriented curves,
//! which are primitive and essential. If its word has a lower rank than all its neighbours, it owns
//! types that have no symmetry either. If a neighbour ties with it, they are compared as single words.

use super::bits::{Bits, LANES, one_set_at_a_time, transpose};
use super::crossings;
use super::number::{Counter, DIGITS};
use super::rank::Ranking;
use super::words::Words;
use crate::ring::Ring;
use crate::twist::WordTwist;
use crate::types::EqualImages;
use crate::word::PackedWord;
use crate::{Counted, Sums};

const CURVES_IN_A_CLASS: u64 = 8;

/// The turns for a lane that holds no word. They all go right, so a word with them has symmetries.
pub(super) const NO_WORD: u64 = 0;

/// A lane's *verdict* is its self-intersection number, and this bit if it holds a word.
const IS_WORD: usize = 1 << DIGITS;

/// The bit of a verdict which says that the word has a lower rank than all its neighbours.
const IS_OWNER: usize = 2 * IS_WORD;

const VERDICTS: usize = 2 * IS_OWNER;

/// The space for one block after another, and what has been counted in it.
pub(super) struct Block {
    length: u32,
    words: Words,
    counter: Counter,
    /// Present if types are counted.
    ranking: Option<Ranking>,
    /// How often each verdict was given. A batch has fewer than 2³² words, so none wraps.
    verdicts: [u32; VERDICTS],
}

impl Block {
    pub(super) fn new(length: u32, counted: Counted) -> Self {
        let (words, counter) = (Words::new(length as usize), Counter::default());
        let ranking = (counted == Counted::Types).then(|| Ranking::new(length as usize));
        Self { length, words, counter, ranking, verdicts: [0; VERDICTS] }
    }

    /// Counts the words that have these turns. The types of words that tie go straight to the sums.
    #[inline(always)]
    pub(super) fn count(&mut self, turns: &[u64; LANES], sums: &mut Sums) {
        self.words.spell(turns);
        let places = self.words.places();

        // Row d holds bit d of the verdicts.
        let mut rows = [Bits::NONE; 16];
        rows[..DIGITS]
            .copy_from_slice(&crossings::self_intersection(&self.words, &mut self.counter).digits);
        let mut is_word = Bits::NONE;
        for place in places {
            one_set_at_a_time();
            is_word |= !place.right;
        }
        rows[DIGITS] = is_word;
        let mut tied = [Bits::NONE; 4];
        if let Some(ranking) = &mut self.ranking {
            let least = ranking.least_rank(places, &mut self.counter);
            (rows[DIGITS + 1], tied) = (least.alone, least.tied);
        }

        // After this, each sixteen bits in a row are the verdict of one lane.
        transpose(&mut rows);
        for row in &rows {
            for four_verdicts in row.0 {
                for shift in [0, 16, 32, 48] {
                    let times = &mut self.verdicts[(four_verdicts >> shift) as usize % VERDICTS];
                    *times = times.wrapping_add(1);
                }
            }
        }

        (is_word & (tied[0] | tied[1] | tied[2] | tied[3])).for_each_lane(|lane| {
            let word =
                PackedWord::turning(Ring::from_slots(turns[Words::index_in(lane)], self.length));
            if let Some(symmetry) = symmetry_if_owner(word, &tied, lane) {
                let verdict = rows[lane % 16].0[lane / 64] >> (lane % 64 / 16 * 16);
                sums.add_types(verdict as u32 % IS_WORD as u32, true, symmetry, 1);
            }
        });
    }

    /// Adds the verdicts of all the blocks to the sums.
    pub(super) fn add_to(&self, sums: &mut Sums) {
        for k in 0..IS_WORD {
            let owners = u64::from(self.verdicts[IS_OWNER | IS_WORD | k]);
            let classes = owners + u64::from(self.verdicts[IS_WORD | k]);
            if classes > 0 {
                sums.add_curves(k as u32, true, CURVES_IN_A_CLASS * classes);
                sums.add_types(k as u32, true, EqualImages::default(), owners);
            }
        }
    }
}

/// The symmetry of a word's type, if its class owns it. For each twist, `tied` has the lanes in which
/// that neighbour has the word's rank.
#[inline(always)]
fn symmetry_if_owner(word: PackedWord, tied: &[Bits; 4], lane: usize) -> Option<EqualImages> {
    let mut ties = WordTwist::ALL.iter().zip(tied).filter(|(_, tied)| tied.contains(lane));
    ties.try_fold(EqualImages::default(), |symmetry, (twist, _)| {
        symmetry.with_tie(word, twist.image(word))
    })
}
