//! The curves, mapping classes and fixtures that every crate's tests share.
//!
//! Property tests are seeded. `PROPTEST_CASES` sets how many cases each one runs.
//!
//! ```
//! assert_eq!(testkit::all_curves(2).len(), 4); // aa, ab, aB, bb
//! ```

pub mod families;

use freegroup::{Letter, Multicurve, Orientation, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sl2z::{Convention, MappingClass, Stabiliser};

/// A curve for each stabiliser that an unoriented curve can have.
pub const STABILISERS: [(&str, Stabiliser); 8] = [
    ("aabaBB", Stabiliser::Finite(1)),
    ("aaabb", Stabiliser::Finite(2)),
    ("aabbABAB", Stabiliser::Finite(3)),
    ("a,b", Stabiliser::Finite(4)),
    ("a,b,ab", Stabiliser::Finite(6)),
    ("aabAB", Stabiliser::Twist(1)),
    ("a", Stabiliser::Twist(2)),
    ("abAB", Stabiliser::Whole),
];

/// φ\[P,Q\](n) from its definition: the coprime x, y ≥ 1 with Px + Qy = n.
pub fn phi(p: u64, q: u64, n: u64) -> u64 {
    let xs = (1..).take_while(|x| p * x + q <= n).filter(|x| (n - p * x).is_multiple_of(q));
    xs.filter(|&x| num_integer::gcd(x, (n - p * x) / q) == 1).count() as u64
}

/// The settings of every property test.
pub fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// The multicurve that a literal spells.
pub fn curve(text: &str) -> Multicurve {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The mapping class that a literal spells.
pub fn class(text: &str) -> MappingClass {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The four conventions.
pub fn all_conventions() -> [Convention; 4] {
    [0, 1, 2, 3].map(|i| Convention::default().with_oriented(i % 2 == 1).with_mirror(i > 1))
}

/// The rows of a table in `tests/data`, without its header.
pub fn fixture(name: &str) -> Vec<Vec<String>> {
    let path = format!("{}/../../tests/data/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

/// Every oriented curve of one length, sorted.
pub fn all_oriented_curves(length: usize) -> Vec<Multicurve> {
    let (mut found, mut todo) = (Vec::new(), Letter::ALL.map(|letter| vec![letter]).to_vec());
    while let Some(word) = todo.pop() {
        if word.len() < length {
            let last = word[word.len() - 1];
            let next = Letter::ALL.into_iter().filter(|&x| x >= word[0] && x != last.inverse());
            todo.extend(next.map(|letter| [&word[..], &[letter]].concat()));
        } else if let Ok(curve) = Multicurve::new([&word], Orientation::Oriented)
            && curve.components().any(|least| least.letters() == word)
        {
            found.push(curve);
        }
    }
    found.sort();
    found
}

/// Every unoriented curve of one length, sorted.
pub fn all_curves(length: usize) -> Vec<Multicurve> {
    let mut curves = all_oriented_curves(length);
    curves.retain(|curve| *curve == curve.normalised(Orientation::Unoriented));
    curves
}

/// Any letters, not reduced.
pub fn letters(max: usize) -> impl Strategy<Value = Vec<Letter>> {
    prop::collection::vec(prop::sample::select(&Letter::ALL[..]), 0..=max)
}

/// Non-trivial curves of at most `max` letters. Many have long runs, staircases or spirals, and
/// some are powers.
pub fn curves(max: usize) -> impl Strategy<Value = Multicurve> {
    let weights = prop::array::uniform3(prop::sample::select(&[1_u32, 1, 5][..]));
    let exponent = prop::sample::select(&[1_usize, 1, 1, 1, 1, 2, 3][..]);
    (0..4_u8, weights, prop::collection::vec(0..1155_u32, 1..=max), exponent)
        .prop_map(move |(first, [right, straight, left], choices, exponent)| {
            let mut letter = Letter::a.rotated(first);
            let word = choices.iter().map(|choice| {
                let choice = choice % (right + straight + left);
                let turn = 3 + u8::from(choice >= right) + u8::from(choice >= right + straight);
                letter = letter.rotated(turn);
                letter
            });
            let word: Word = word.take((max / exponent).max(1)).collect();
            let power = word.letters().repeat(exponent.min(max));
            Multicurve::new([power], Orientation::Oriented).unwrap_or_default()
        })
        .prop_filter("a non-trivial curve", |curve| !curve.is_empty())
}

/// The same, without the peripheral ones.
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

/// All the components of some multicurves.
pub fn union(parts: &[Multicurve]) -> Multicurve {
    let words = parts.iter().flat_map(Multicurve::components);
    Multicurve::new(words, Orientation::Oriented).unwrap_or_else(|error| panic!("{error}"))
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
