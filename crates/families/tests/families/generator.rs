//! Random families of many kinds, as text.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

fn pick<T: Copy>(rng: &mut ChaCha8Rng, choices: &[T]) -> T {
    *choices.choose(rng).unwrap()
}

/// Half of these are constant.
fn exponent(rng: &mut ChaCha8Rng, names: &[char]) -> String {
    let constant = ["1", "1", "1", "-1", "-1", "-1", "2", "-2", "3", "-5"];
    let varying = ["x", "x", "-x", "-x", "2x+1", "x-3", "x+1", "2-x", "-2x", "3x-4"];
    let form = pick(rng, &[constant, varying].concat());
    format!("^({})", form.replace('x', &pick(rng, names).to_string()))
}

/// Powers of two blocks in turn.
fn alternating(rng: &mut ChaCha8Rng, names: &[char], blocks: [&str; 2]) -> Vec<String> {
    let count = pick(rng, &[1, 2, 2, 2, 4, 4, 4, 6, 8]);
    (0..count).map(|i| blocks[i % 2].to_owned() + &exponent(rng, names)).collect()
}

/// A text with a, b, A and B replaced.
fn substituted(text: &str, images: [&str; 4]) -> String {
    let image = |c: char| "abAB".find(c).map_or(c.to_string(), |i| images[i].to_owned());
    text.chars().map(image).collect()
}

/// The images of a text under the powers of a substitution.
fn orbit(text: String, images: [&str; 4], order: usize) -> Vec<String> {
    std::iter::successors(Some(text), |text| Some(substituted(text, images))).take(order).collect()
}

/// A multicurve with a symmetry, which a power of a twist then hides.
fn hidden_symmetry(rng: &mut ChaCha8Rng, names: &[char]) -> String {
    let (images, order) = pick(
        rng,
        &[
            (["b", "A", "B", "a"], 4),
            (["b", "BA", "B", "ab"], 3),
            (["b", "Ab", "B", "Ba"], 6),
            (["b", "a", "B", "A"], 2),
        ],
    );
    let word = (0..rng.random_range(1..=5)).map(|_| pick(rng, b"aabbAB") as char).collect();
    let power = exponent(rng, names);
    let twist = ["a", &format!("a{power}b"), "A", &format!("BA{power}")];
    substituted(&orbit(word, images, order).join(","), twist)
}

fn word(rng: &mut ChaCha8Rng, names: &[char], style: u32) -> String {
    let repeated = |rng: &mut ChaCha8Rng, most, part: &dyn Fn(&mut ChaCha8Rng) -> String| {
        (0..rng.random_range(1..=most)).map(|_| part(rng)).collect()
    };
    match style {
        // A twist fixes these.
        0 => {
            repeated(rng, 2, &|rng| format!("a{}ba{}B", exponent(rng, names), exponent(rng, names)))
        }
        // These are nearly straight.
        1 => repeated(rng, 5, &|rng| format!("a^(n{:+})b", rng.random_range(-2..=2))),
        2 => {
            let blocks = pick(rng, &[["(ab)", "a"], ["(aab)", "(ab)"], ["(bab)", "(aBA)"]]);
            alternating(rng, names, blocks).concat()
        }
        3 => {
            let mut parts = alternating(rng, names, ["a", "b"]);
            let spiral = pick(rng, &["(abAB)", "z", "(BabA)"]).to_owned() + &exponent(rng, names);
            parts.insert(rng.random_range(0..=parts.len()), spiral);
            parts.concat()
        }
        _ => alternating(rng, names, ["a", "b"]).concat(),
    }
}

pub(crate) fn random_family(rng: &mut ChaCha8Rng) -> String {
    let names: &[char] = pick(rng, &[&['n'][..], &['n'], &['n'], &['p', 'q'], &['p', 'q', 'r']]);
    let style = rng.random_range(0..12);
    let mut words = match style {
        4 | 5 => vec![hidden_symmetry(rng, names)],
        6 | 7 => {
            let symmetries =
                [(["A", "B", "a", "b"], 2), (["b", "A", "B", "a"], 4), (["a", "B", "A", "b"], 2)];
            let (images, order) = pick(rng, &symmetries);
            let words = orbit(word(rng, names, style), images, order);
            vec![words.join(pick(rng, &["", ","]))]
        }
        _ => (0..pick(rng, &[1, 1, 1, 2, 2, 3])).map(|_| word(rng, names, style)).collect(),
    };
    if rng.random_ratio(1, 10) {
        words.push(format!("z{}", exponent(rng, names)));
    }
    words.join(",")
}
