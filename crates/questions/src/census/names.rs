//! The names that the literature gives to some types, whose canonical curves look quite different.

use std::collections::HashMap;

use counting::{CurveType, Multicurve};

use crate::Convention;

/// The curves of the paper's two tables, and that of its Section 3.
const PAPERS_WORDS: [&str; 9] = [
    "a",
    "aabAB",
    "abaBabAB",
    "aaaabb",
    "aabAbaBAb",
    "aaabbabb",
    "aabbAAb",
    "aaabbb",
    "aabbAAbbAb",
];

/// The paper's words and the words aᵖbᑫ, by the canonical curves of their types.
#[derive(Debug)]
pub struct KnownNames(HashMap<String, String>);

impl KnownNames {
    /// For the types with at most `limit` self-intersections.
    pub fn up_to(limit: u32, convention: Convention) -> Self {
        // aᵖbᑫ has (p − 1)(q − 1) self-intersections. Of two names, that with p ≥ q comes first.
        let powers = (2..=limit as usize + 1).flat_map(|q| {
            let last_p = limit as usize / (q - 1) + 1;
            (2..=last_p).map(move |p| "a".repeat(p) + &"b".repeat(q))
        });
        let mut names = HashMap::new();
        for word in PAPERS_WORDS.map(String::from).into_iter().chain(powers) {
            let curve: Multicurve = word.parse().expect("each is a short word");
            names.entry(CurveType::of(&curve, convention).canonical().to_string()).or_insert(word);
        }
        Self(names)
    }

    /// The other word by which a canonical curve's type is known, if it has one.
    pub fn of(&self, canonical: &Multicurve) -> Option<&str> {
        self.of_word(&canonical.to_string())
    }

    /// The other word by which a type is known, from the letters of its canonical curve.
    pub fn of_word(&self, canonical: &str) -> Option<&str> {
        self.0.get(canonical).map(String::as_str).filter(|&name| name != canonical)
    }
}
