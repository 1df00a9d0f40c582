//! Checks of the machine-word code on single words and batches, up to its full width of 32 letters. No whole
//! tally can be run at that length.

use std::collections::{BTreeSet, HashSet};

use freegroup::{Letter, Multicurve, Orientation};
use proptest::prelude::*;
use sl2z::CurveType;
use testkit::{all_conventions, class, config, curve, curves};

use crate::division::{Division, MOST_OPEN_TURNS, Units};
use crate::lanes::Search;
use crate::prefix::Prefix;
use crate::symmetry_class::SymmetryClass;
use crate::twist::WordTwist;
use crate::word::{PackedWord, Turn};
use crate::{Counted, Method, Scope, Shard, Sums, types};

/// The mapping classes that [`WordTwist::ALL`] stands for.
const TWISTS: [&str; 4] = ["L", "L^-1", "R", "R^-1"];

fn letters_of(curve: &Multicurve) -> Vec<Letter> {
    curve.components().next().unwrap().letters().to_vec()
}

fn packed(letters: &[Letter]) -> PackedWord {
    PackedWord::spelled(letters.iter().copied().collect())
}

fn unpacked(word: PackedWord) -> Multicurve {
    Multicurve::new([Vec::from_iter(word.letters.forwards())], Orientation::Oriented).unwrap()
}

/// The images of a curve under the symmetries of the square and inversion.
fn images(curve: &Multicurve) -> BTreeSet<Multicurve> {
    let symmetries = ["I", "S", "S^2", "S^3", "J", "J S", "J S^2", "J S^3"];
    let images = symmetries.map(|name| class(name).apply_as(curve, Orientation::Oriented).unwrap());
    images.into_iter().flat_map(|image| [image.inverse(), image]).collect()
}

/// Every rotation of every image of a curve that starts with a, with the least turns first.
fn candidates(curve: &Multicurve) -> Vec<PackedWord> {
    let mut words = Vec::new();
    for mut letters in images(curve).iter().map(letters_of) {
        for _ in 0..letters.len() {
            letters.rotate_left(1);
            words.extend((letters[0] == Letter::a).then(|| packed(&letters)));
        }
    }
    words.sort_by_cached_key(|word| Vec::from_iter(word.turns.forwards()));
    words.dedup();
    words
}

fn class_of(curve: &Multicurve) -> SymmetryClass {
    SymmetryClass::represented_by(candidates(curve)[0])
        .expect("the least word represents the class")
}

fn check_the_search(curve: &Multicurve) {
    let candidates = candidates(curve);
    assert!(candidates[1..].iter().all(|&word| SymmetryClass::represented_by(word).is_none()));

    let turns = Vec::from_iter(candidates[0].turns.forwards());
    let all_but_last = &turns[..turns.len() - 1];
    let prefix = all_but_last.iter().try_fold(Prefix::START, |prefix, &turn| prefix.extended(turn));
    let mut found = Vec::new();
    prefix
        .unwrap()
        .for_each_class(candidates[0].turns.len(), &mut |class| found.push(class.word()));
    assert_eq!(found, candidates[..1]);
}

fn check_the_class(curve: &Multicurve) {
    let class = class_of(curve);
    assert_eq!(u64::from(class.self_intersection()), intersection::self_intersection(curve));
    assert_eq!(2 * class.unoriented_curves() as usize, images(curve).len());
    let is_power = curve.components().any(|word| word.exponent() > 1);
    assert_eq!(class.is_in(Scope::Primitive), !is_power && !curve.is_peripheral());
}

fn neighbours(curve: &Multicurve) -> [Multicurve; 4] {
    TWISTS.map(|name| class(name).apply_as(curve, Orientation::Oriented).unwrap())
}

fn check_the_twists(curve: &Multicurve) {
    let word = packed(&letters_of(curve));
    for (twist, expected) in WordTwist::ALL.into_iter().zip(neighbours(curve)) {
        assert_eq!(twist.length_of_image(word) as usize, expected.len());
        if expected.len() <= 32 {
            assert_eq!(unpacked(twist.image(word)), expected);
        }
    }
}

/// Of the curve, its canonical curve and that one's neighbours, just one class owns the types.
fn check_the_owner(curve: &Multicurve) {
    for convention in all_conventions() {
        let canonical = CurveType::of(curve, convention).canonical().clone();
        let nearby = neighbours(&canonical).into_iter().chain([canonical.clone(), curve.clone()]);
        let mut classes = Vec::from_iter(nearby.filter(|c| c.len() <= 32).map(|c| class_of(&c)));
        classes.sort_by_key(|class| class.word().turns);
        classes.dedup_by_key(|class| class.word());
        let owners = Vec::from_iter(classes.iter().filter_map(|class| {
            let owned = types::symmetry_if_owner(class)?.types(convention);
            Some((class.word().letters.len() as usize, owned as usize))
        }));
        let kinds: HashSet<_> =
            images(curve).iter().map(|c| CurveType::of(c, convention)).collect();
        assert_eq!(owners, [(canonical.len(), kinds.len())]);
    }
}

fn check_everything(curve: &Multicurve) {
    check_the_search(curve);
    check_the_class(curve);
    check_the_twists(curve);
    check_the_owner(curve);
}

/// Curves of exactly 32 letters.
fn longest_curves() -> impl Strategy<Value = Multicurve> {
    let spell = |turns: Vec<Turn>| {
        let mut letters = vec![Letter::a];
        for turn in turns {
            letters.push(turn.after(letters[letters.len() - 1]));
        }
        Multicurve::new([letters], Orientation::Oriented).unwrap()
    };
    prop::collection::vec(prop::sample::select(&Turn::ALL[..]), 31)
        .prop_map(spell)
        .prop_filter("cyclically reduced", |curve| curve.len() == 32)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn random_words_agree_with_the_general_code(curve in curves(32)) {
        check_everything(&curve);
    }

    #[test]
    fn random_words_of_full_width_agree_with_the_general_code(curve in longest_curves()) {
        check_everything(&curve);
    }
}

#[test]
fn symmetric_words_of_full_width_agree_with_the_general_code() {
    for text in [
        "a^32",
        "a^31 b",
        "a^16 b^16",
        "(ab)^16",
        "(abAB)^8",
        "(abaB)^8",
        "(aabbABAB)^4",
        "(a^8 b^8)^2",
        "a^8 b^8 A^8 B^8",
        "a^15 b A^15 B",
        "a^14 b a^16 B",
        "a^4 (abAB)^7",
        "(ab)^8 (AB)^8",
    ] {
        assert_eq!(curve(text).len(), 32, "{text}");
        check_everything(&curve(text));
        check_the_methods_near(&curve(text));
    }
}

/// Each method that this machine can run gives the sums of the plain one.
fn check_the_methods(length: u32, fixed_turns: u32, units: &Units) {
    for counted in [Counted::Curves, Counted::Types] {
        let search = Search::new(length, fixed_turns, counted);
        let sums_by = |method: Method| {
            let mut sums = Sums::empty(length);
            (method.add_batch)(&search, units.clone(), &mut sums);
            sums
        };
        let expected = sums_by(Method::PLAIN);
        assert!(!expected.rows().is_empty(), "there is no class of length {length}");
        for method in Method::available().skip(1) {
            assert_eq!(sums_by(method), expected, "{}, length {length}, {counted:?}", method.name);
        }
    }
}

/// Checks the unit that holds a curve's class. Next to a symmetric word lie the words with the longest
/// runs, the most crossings and the closest readings.
fn check_the_methods_near(curve: &Multicurve) {
    let turns = class_of(curve).word().turns;
    let fixed = (0..turns.len() - MOST_OPEN_TURNS).map(|place| turns.get(place)).collect();
    check_the_methods(turns.len(), turns.len() - MOST_OPEN_TURNS, &Units::just(fixed));
}

#[test]
fn every_method_agrees_with_the_plain_one_on_short_words() {
    for length in 1..=12_u32 {
        for fixed_turns in length.saturating_sub(MOST_OPEN_TURNS)..length {
            let division = Division::with_fixed_turns(fixed_turns, Shard::WHOLE);
            check_the_methods(length, fixed_turns, &division.units());
        }
    }
}

#[test]
fn every_method_agrees_with_the_plain_one_on_batches_of_long_words() {
    let batches = if std::env::var_os("CURVECOUNT_SLOW").is_some() { 8 } else { 1 };
    for length in 13..=32 {
        let division = Division::new(length, Shard::WHOLE);
        for batch in 0..batches {
            check_the_methods(length, division.fixed_turns(), &division.batch(batch));
        }
    }
}
