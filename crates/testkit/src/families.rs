//! Long words of the shapes that are hard for some stage, as text.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A family's name, and the function that gives its word of about a given length.
pub type Family = (&'static str, fn(usize) -> String);

/// The families that the benchmarks and the tests at scale run.
pub const ALL: [Family; 8] = [
    ("random", |n| random(n, 1)),
    ("aⁿb", |n| "a".repeat(n - 1) + "b"),
    ("aⁿbⁿ", |n| "a".repeat(n / 2) + &"b".repeat(n / 2)),
    ("(aⁿb)²b²ⁿ", |n| ("a".repeat((n - 2) / 4) + "b").repeat(2) + &"bb".repeat((n - 2) / 4)),
    ("Fibonacci, one letter changed", fibonacci),
    ("short word, long mapping class", disguised),
    ("high power", |n| "aabbAAb".repeat(n / 7)),
    ("many components", |n| {
        let letters = random(n, 2);
        (0..n / 10).map(|i| &letters[10 * i..10 * i + 10]).collect::<Vec<_>>().join(",")
    }),
];

/// A uniformly random reduced word.
pub fn random(letters: usize, seed: u64) -> String {
    let (mut rng, mut heading) = (ChaCha8Rng::seed_from_u64(seed), 0_u32);
    let step = |_| {
        // Three, four or five quarter turns lead right, straight on or left.
        heading = (heading + rng.random_range(3..6)) % 4;
        ['a', 'b', 'A', 'B'][heading as usize]
    };
    (0..letters).map(step).collect()
}

/// A beginning of the Fibonacci word, with its middle letter changed.
fn fibonacci(letters: usize) -> String {
    let (mut shorter, mut word) = (String::from("a"), String::from("ab"));
    while word.len() < letters {
        (word, shorter) = (word.clone() + &shorter, word);
    }
    word.truncate(letters);
    let middle = letters / 2..=letters / 2;
    let changed = if &word[middle.clone()] == "a" { "b" } else { "a" };
    word.replace_range(middle, changed);
    word
}

/// `aaabb` under a random positive mapping class, with nine tenths of the letters or more.
fn disguised(letters: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    loop {
        let (mut a, mut b) = (String::from("a"), String::from("b"));
        while 3 * a.len() + 2 * b.len() < letters / 10 * 9 {
            if rng.random() { b.insert_str(0, &a) } else { a.push_str(&b) }
        }
        if 3 * a.len() + 2 * b.len() <= letters {
            return a.repeat(3) + &b.repeat(2);
        }
    }
}
