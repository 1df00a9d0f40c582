//! How many types a class stands for.
//!
//! The *rank* of a word is its length and then the sum of the squares of its run lengths, and its
//! *neighbours* are its images under the four twists. By Theorem 6 of `docs/proofs.md`, a word that no
//! neighbour beats in rank has the least rank in its type. Up to the quarter turn S, the other words
//! of that rank in the type are then just the neighbours that tie with it.
//!
//! Take a type together with its mirror image and their inverses. Its words of least rank fill at most
//! three classes, and the one with the least turns *owns* these types. So each type has one owner, whose
//! length is the type's least length, and no type needs to be remembered.

use std::cmp::Ordering;

use freegroup::Orientation;

use crate::Convention;
use crate::rays::{OF_INVERSE, OF_WORD, Rays};
use crate::ring;
use crate::symmetry_class::{Matches, SymmetryClass};
use crate::twist::WordTwist;
use crate::word::{PackedWord, Turn};

/// Which of a word's three other images have its oriented type under SL₂(ℤ).
#[derive(Clone, Copy, Default)]
pub(crate) struct EqualImages {
    inverse: bool,
    mirror_image: bool,
    mirrored_inverse: bool,
}

impl EqualImages {
    /// Takes in the matches of the word's turns in some word of its oriented type.
    #[inline]
    fn add(&mut self, matches: Matches) {
        self.inverse |= matches.direct & OF_INVERSE != 0;
        self.mirror_image |= matches.mirrored & OF_WORD != 0;
        self.mirrored_inverse |= matches.mirrored & OF_INVERSE != 0;
    }

    /// Takes in a neighbour of the word's own rank. There is no answer if its class has lesser turns.
    #[inline]
    pub(crate) fn with_tie(mut self, word: PackedWord, neighbour: PackedWord) -> Option<Self> {
        let rays = Rays::of(neighbour);
        self.add(Matches::unless_beaten(word.turns, &rays, rays.all())?);
        Some(self)
    }

    /// The number of types that the word and its three images have under a convention.
    #[inline]
    pub(crate) fn types(self, convention: Convention) -> u32 {
        let Self { inverse, mirror_image, mirrored_inverse } = self;
        let reverses = inverse || convention.orientation() == Orientation::Unoriented;
        let mirrors = mirror_image || convention.allows_mirror();
        // With the identity the three maps form a Klein four-group, which any two of them generate.
        match u32::from(reverses) + u32::from(mirrors) + u32::from(mirrored_inverse) {
            0 => 4,
            1 => 2,
            _ => 1,
        }
    }
}

/// The symmetry of the class's type, if the class owns it.
#[inline]
pub(crate) fn symmetry_if_owner(class: &SymmetryClass) -> Option<EqualImages> {
    let word = class.word();
    let length = word.letters.len();
    let lengths = WordTwist::ALL.map(|twist| twist.length_of_image(word));
    if lengths.iter().any(|&other| other < length) {
        return None;
    }

    let mut symmetry = EqualImages::default();
    symmetry.add(class.matches());
    for (twist, _) in WordTwist::ALL.into_iter().zip(lengths).filter(|&(_, other)| other == length)
    {
        let neighbour = twist.image(word);
        match pairs_within_runs(neighbour).cmp(&pairs_within_runs(word)) {
            Ordering::Less => return None,
            Ordering::Equal => symmetry = symmetry.with_tie(word, neighbour)?,
            Ordering::Greater => {}
        }
    }
    Some(symmetry)
}

/// The number of pairs of letters that lie in one run. A run of n letters has n(n − 1)/2 pairs, so
/// among words of one length this rises with the sum of the squares of the run lengths. A power of a
/// letter, whose run has no ends, has its pairs counted twice and is still the greatest.
fn pairs_within_runs(word: PackedWord) -> u32 {
    let length = word.letters.len();
    let straight = word.turns.places_of(Turn::Straight);
    // These are the places from which the run goes on for one more letter, then for two, and so on.
    let mut places = straight;
    let mut pairs = 0;
    for _ in 1..length {
        if places == 0 {
            break;
        }
        pairs += places.count_ones();
        places = straight & ring::move_back(places, length);
    }
    pairs
}
