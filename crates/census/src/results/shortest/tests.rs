//! The search's own descent, against the general code.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::CurveType;
use crate::results::found::{curve_of, kind_of, letters_of};

fn mirror_image(word: &[Letter]) -> Vec<Letter> {
    word.iter().map(|letter| letter.mirrored()).collect()
}

proptest! {
    #![proptest_config(testkit::config())]

    #[test]
    fn the_canonical_curves_are_those_of_the_general_code(
        word in prop::collection::vec(prop::sample::select(&Letter::ALL[..]), 4..90),
    ) {
        let kind = kind_of(&curve_of(&word));
        prop_assume!(kind.stabiliser().order().is_some());
        let own = letters_of(kind.canonical());
        prop_assume!(own.iter().any(|&letter| letter != own[0]));
        let mut shortest = Shortest::default();
        shortest.descend(if kind.is_filling() { &word } else { own }, !kind.is_filling());

        let (curve, mirrored) = (curve_of(&word), curve_of(&mirror_image(&word)));
        let images = [curve.inverse(), curve, mirrored.inverse(), mirrored];
        for convention in testkit::all_conventions() {
            let kinds = images.each_ref().map(|image| CurveType::of(image, convention));
            let expected = kinds.iter().map(|kind| letters_of(kind.canonical()).to_vec());
            let found = shortest.canonical_curves(convention).map(|least| Vec::from_iter(least.letters()));
            prop_assert_eq!(BTreeSet::from_iter(found), BTreeSet::from_iter(expected));
        }
    }
}

#[test]
fn of_all_short_words_just_the_canonical_ones_with_no_symmetry_are_recognised() {
    let (mut shortest, mut recognised) = (Shortest::default(), 0);
    for length in 0..=8 {
        for code in 0..1_usize << (2 * length) {
            let word =
                Vec::from_iter((0..length).map(|place| Letter::ALL[code >> (2 * place) & 3]));
            let curve = curve_of(&word);
            let kind = kind_of(&curve);
            let is_expected = kind.stabiliser().order() == Some(1)
                && letters_of(kind.canonical()) == word
                && curve.components().all(|component| component.exponent() == 1);
            assert_eq!(shortest.is_plainly_canonical(&word), is_expected, "{word:?}");
            if let Some(is_lesser) =
                shortest.is_lesser_of_mirror_pair(&word).filter(|_| is_expected)
            {
                let mirrored = kind_of(&curve_of(&mirror_image(&word)));
                assert_ne!(kind, mirrored);
                assert_eq!(is_lesser, kind.canonical() < mirrored.canonical(), "{word:?}");
                recognised += 1;
            }
        }
    }
    assert!(recognised > 0);
}
