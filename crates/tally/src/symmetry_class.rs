//! A class of words, its size and its self-intersection number.
//!
//! The eight symmetries of the square and inversion keep a curve's length and self-intersection
//! number. A *class* is an orbit of these sixteen maps on the oriented curves. The turns of its words
//! are those of the rays of any one of them, and their mirror images. The class is represented by the
//! word that starts with a and has the least turns.

use freegroup::Letter;

use crate::Scope;
use crate::rays::{OF_WORD, RaySet, Rays};
use crate::ring::Ring;
use crate::word::{PackedWord, Turn};

/// The symmetries of the square, each with and without inversion.
const SYMMETRIES: u32 = 16;

/// The rays of a word that have some given turns.
#[derive(Clone, Copy)]
pub(crate) struct Matches {
    /// The rays that have these turns themselves.
    pub(crate) direct: RaySet,
    /// The rays whose mirror images have them.
    pub(crate) mirrored: RaySet,
}

impl Matches {
    /// Compares `turns` with some rays and with the mirror images of all rays. There is no answer if
    /// any of those is less.
    #[inline]
    pub(crate) fn unless_beaten(turns: Ring<Turn>, rays: &Rays, among: RaySet) -> Option<Self> {
        // These sets hold what is left to read of each ray that has agreed so far.
        let (mut direct, mut mirrored) = (among, rays.all());
        for turn in turns.forwards() {
            let (plain, in_mirror) =
                (rays.compared_with(turn), rays.compared_with(turn.mirrored()));
            if (direct & plain.less) | (mirrored & in_mirror.greater) != 0 {
                return None;
            }
            direct = rays.tails(direct & plain.equal);
            mirrored = rays.tails(mirrored & in_mirror.equal);
            if direct | mirrored == 0 {
                break;
            }
        }
        // After a whole period, what is left of a ray is that ray again.
        Some(Self { direct, mirrored })
    }
}

/// A class, held as the word that represents it.
pub(crate) struct SymmetryClass {
    word: PackedWord,
    rays: Rays,
    /// The rays that have the word's own turns.
    matches: Matches,
}

impl SymmetryClass {
    /// The class of a word that starts with a, if this word represents it.
    #[inline]
    pub(crate) fn represented_by(word: PackedWord) -> Option<Self> {
        let rays = Rays::of(word);
        // The word matches itself. It is left out so that the comparison can end early.
        let mut matches = Matches::unless_beaten(word.turns, &rays, rays.all() & !rays.first())?;
        matches.direct |= rays.first();
        Some(Self { word, rays, matches })
    }

    #[inline]
    pub(crate) fn word(&self) -> PackedWord {
        self.word
    }

    #[inline]
    pub(crate) fn matches(&self) -> Matches {
        self.matches
    }

    /// The greatest p such that the word is a p-th power: the number of its rotations that equal it.
    #[inline]
    fn exponent(&self) -> u32 {
        (self.matches.direct & OF_WORD & self.rays.starting_with(Letter::a)).count_ones()
    }

    #[inline]
    pub(crate) fn is_in(&self, scope: Scope) -> bool {
        scope == Scope::All || (self.exponent() == 1 && !self.word.is_peripheral())
    }

    /// The number of unoriented curves in the class.
    #[inline]
    pub(crate) fn unoriented_curves(&self) -> u32 {
        // A match is a symmetry together with a rotation that brings the image back to the word. A
        // symmetry that fixes the curve has one such rotation for each period of the word.
        let matches = self.matches.direct.count_ones() + self.matches.mirrored.count_ones();
        let oriented = SYMMETRIES * self.exponent() / matches;
        // In a free group only the identity is conjugate to its inverse.
        oriented / 2
    }

    /// The self-intersection number is xy + ½ · #inversions + p − 1 (Theorem 16 of `docs/proofs.md`),
    /// for a p-th power with x digrams aa or AA and y digrams bb or BB.
    #[inline]
    pub(crate) fn self_intersection(&self) -> u32 {
        let (x, y) = (self.word.squares_of(Letter::a), self.word.squares_of(Letter::b));
        x * y + self.half_of_the_inversions() + self.exponent() - 1
    }

    /// An *inversion* is a pair of rays with one first letter, of which the lesser is led into by the
    /// greater turn. Two strands that cross give two inversions, one for each direction, and the same
    /// strand has the greater ray in both. It runs forwards in just one of them. So half of the
    /// inversions have a rotation of the word, and not of its inverse, as their greater ray.
    #[inline]
    fn half_of_the_inversions(&self) -> u32 {
        let (rays, word) = (&self.rays, self.word);
        let led_into_by_more = Turn::ALL.map(|turn| rays.tails(rays.compared_with(turn).greater));
        // We walk backwards round the word, and keep the rays that are less than the one that starts
        // where we stand. We set out from the first letter, whose ray is the least of all.
        let mut lesser: RaySet = 0;
        let mut inversions = 0;
        for (letter, turn_in) in word.letters.successors().backwards().zip(word.turns.backwards()) {
            let inverted = lesser & rays.starting_with(letter) & led_into_by_more[turn_in as usize];
            inversions += inverted.count_ones();
            // A ray is less if its first turn is less, or if that is equal and its tail is less.
            let first_turn = rays.compared_with(turn_in);
            lesser = first_turn.less | (first_turn.equal & rays.with_tails(lesser));
        }
        inversions
    }
}
