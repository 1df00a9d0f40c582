//! Random values for property tests.

use freegroup::{Letter, Multicurve, Orientation, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sl2z::{Convention, MappingClass};

use crate::{all_conventions, class, curve, union};

/// The settings of every property test.
pub fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// Any letters, not reduced.
pub fn letters(max: usize) -> impl Strategy<Value = Vec<Letter>> {
    prop::collection::vec(prop::sample::select(&Letter::ALL[..]), 0..=max)
}

/// Each of the three turns has the weight 1 or 5, so the weights add up to 3, 7, 11 or 15. This is a
/// multiple of all those, and a choice below it is uniform modulo any of them.
const CHOICES: u32 = 3 * 5 * 7 * 11;

/// The letter after a turn. The turns right, straight on and left share the choices by their weights.
fn next_letter(letter: Letter, [right, straight, left]: [u32; 3], choice: u32) -> Letter {
    let choice = choice % (right + straight + left);
    // A right turn is three quarter turns anticlockwise.
    letter.rotated(3 + u8::from(choice >= right) + u8::from(choice >= right + straight))
}

/// Non-trivial curves of at most `max` letters. Many have long runs, staircases or spirals, and
/// some are powers.
pub fn curves(max: usize) -> impl Strategy<Value = Multicurve> {
    let weights = prop::array::uniform3(prop::sample::select(&[1_u32, 1, 5][..]));
    let exponent = prop::sample::select(&[1_usize, 1, 1, 1, 1, 2, 3][..]);
    (0..4_u8, weights, prop::collection::vec(0..CHOICES, 1..=max), exponent)
        .prop_map(move |(first, weights, choices, exponent)| {
            let mut letter = Letter::a.rotated(first);
            let word = choices.iter().map(|&choice| {
                letter = next_letter(letter, weights, choice);
                letter
            });
            let word: Word = word.take((max / exponent).max(1)).collect();
            let power = word.letters().repeat(exponent.min(max));
            Multicurve::new([power], Orientation::Oriented).unwrap_or_default()
        })
        .prop_filter("a non-trivial curve", |curve| !curve.is_empty())
}

/// The curves of [`curves`] that are not peripheral.
pub fn essential_curves(max: usize) -> impl Strategy<Value = Multicurve> {
    curves(max).prop_filter("an essential curve", |curve| !curve.is_peripheral())
}

/// Multicurves of one to three such components with at most `max` letters in all, and now and
/// then a loop round the puncture besides.
pub fn multicurves(max: usize) -> impl Strategy<Value = Multicurve> {
    let parts = prop::sample::select(&[1_usize, 1, 2, 3][..])
        .prop_flat_map(move |n| prop::collection::vec(curves(max / n), n));
    (parts, prop::bool::weighted(0.1)).prop_map(|(mut parts, looped)| {
        parts.extend(looped.then(|| curve("abAB")));
        union(&parts)
    })
}

/// Products of at most `max` generators of SL₂(ℤ).
pub fn classes(max: usize) -> impl Strategy<Value = MappingClass> {
    let generator = prop::sample::select(&["L", "R", "L^-1", "R^-1", "S", "L^3", "R^-4"][..]);
    prop::collection::vec(generator, 0..=max)
        .prop_map(|names| class(&format!("I {}", names.join(" "))))
}

/// Any of the four conventions.
pub fn conventions() -> impl Strategy<Value = Convention> {
    prop::sample::select(all_conventions().to_vec())
}
