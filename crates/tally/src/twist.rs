//! The four twists that lead from a word to its neighbours.

use std::sync::LazyLock;

use freegroup::Letter::{self, A, B, a, b};

use crate::ring::Ring;
use crate::word::PackedWord;

/// The automorphism that puts `factor` before the generator `moved`, and fixes the other generator.
#[derive(Clone, Copy)]
pub(crate) struct WordTwist {
    moved: Letter,
    factor: Letter,
}

/// The [piece](WordTwist::piece) of each digram, for the twist that has each letter as its factor.
static PIECES: LazyLock<[[[Ring<Letter>; 4]; 4]; 4]> = LazyLock::new(|| {
    let mut twists = WordTwist::ALL;
    twists.sort_by_key(|twist| twist.factor);
    twists.map(|twist| Letter::ALL.map(|letter| Letter::ALL.map(|next| twist.piece(letter, next))))
});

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
    #[inline]
    pub(crate) fn image(self, word: PackedWord) -> PackedWord {
        let pieces = &PIECES[self.factor as usize];
        let (mut image, mut next) = (Ring::EMPTY, word.letters.get(0));
        for letter in word.letters.backwards() {
            image = pieces[letter as usize][next as usize].joined_to(image);
            next = letter;
        }
        PackedWord::spelled(image)
    }

    /// What a digram gives to the image. Under b ↦ ab, cut the image of each letter in two: a|, ab|, |A
    /// and B|A. The piece is what lies between two cuts, and letters cancel only within a piece.
    fn piece(self, letter: Letter, next: Letter) -> Ring<Letter> {
        let Self { moved, factor } = self;
        let ends_with_inverse = letter == factor.inverse() || letter == moved.inverse();
        let starts_with_factor = next == factor || next == moved;
        let letters = [
            (ends_with_inverse && !starts_with_factor).then_some(factor.inverse()),
            (starts_with_factor && !ends_with_inverse).then_some(factor),
            (next.generator() == moved).then_some(next),
        ];
        letters.into_iter().flatten().collect()
    }
}
