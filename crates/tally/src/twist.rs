//! The four twists that lead from a word to its neighbours.

use freegroup::Letter::{self, A, B, a, b};

use crate::ring::Ring;
use crate::word::PackedWord;

/// The automorphism that puts `factor` before the generator `moved`, and fixes the other generator.
#[derive(Clone, Copy)]
pub(crate) struct WordTwist {
    moved: Letter,
    factor: Letter,
}

impl WordTwist {
    /// On cyclic words these are L, L⁻¹, R and R⁻¹.
    pub(crate) const ALL: [Self; 4] = [
        Self { moved: b, factor: a },
        Self { moved: b, factor: A },
        Self { moved: a, factor: b },
        Self { moved: a, factor: B },
    ];

    /// The length of a word's image. Under b ↦ ab, each b or B brings in one letter. That letter
    /// cancels in the digrams Ab and Ba, and nothing else does (Lemma 4 of `docs/proofs.md`).
    #[inline]
    pub(crate) fn length_of_image(self, word: PackedWord) -> u32 {
        let Self { moved, factor } = self;
        let cancelling = word.places_of_digram(factor.inverse(), moved)
            | word.places_of_digram(moved.inverse(), factor);
        word.letters.len() + word.places_of_either(moved).count_ones() - 2 * cancelling.count_ones()
    }

    /// The cyclically reduced image of a word. It must have at most 32 letters.
    pub(crate) fn image(self, word: PackedWord) -> PackedWord {
        let Self { moved, factor } = self;
        let cancels =
            |digram| digram == (factor.inverse(), moved) || digram == (moved.inverse(), factor);
        let (before, after) = (word.letters.predecessors(), word.letters.successors());
        let mut image = Ring::EMPTY;
        for (place, letter) in (0..).zip(word.letters.forwards()) {
            let cancels_before = cancels((before.get(place), letter));
            let cancels_after = cancels((letter, after.get(place)));
            if letter == moved && !cancels_before {
                image = image.followed_by(factor);
            }
            if letter.generator() == moved || !(cancels_before || cancels_after) {
                image = image.followed_by(letter);
            }
            if letter == moved.inverse() && !cancels_after {
                image = image.followed_by(factor.inverse());
            }
        }
        PackedWord::spelled(image)
    }
}
