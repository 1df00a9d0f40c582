//! Cyclic words in a, b, z and their inverses, where z = aBAb counts as a letter of its own.

use std::fmt;

use taut::freegroup::{Letter, Orientation, least_rotation};

use crate::{Multicurve, TooLong, Twist};

/// One of the bytes of `abzABZ`.
pub(crate) type Symbol = u8;

pub(crate) fn is_commutator(symbol: Symbol) -> bool {
    symbol | 32 == b'z'
}

/// Whether two symbols cancel. The commutators never do.
#[inline]
pub(crate) fn cancel(x: Symbol, y: Symbol) -> bool {
    x ^ y == 32 && !is_commutator(x)
}

/// A multicurve spelled in `abzABZ`. Its components keep their order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spelling {
    pub(crate) words: Vec<Vec<Symbol>>,
}

impl Spelling {
    /// The image of a multicurve under a power of S, with no z.
    pub(crate) fn of(curve: &Multicurve, quarter_turns: u8) -> Self {
        let symbol = |letter: &Letter| letter.rotated(quarter_turns).to_char() as u8;
        Self {
            words: curve.components().map(|w| w.letters().iter().map(symbol).collect()).collect(),
        }
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.words.iter().map(Vec::len).sum()
    }

    /// Whether there is no component.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The oriented multicurve that is spelled.
    ///
    /// # Errors
    /// If it has too many letters.
    pub fn curve(&self) -> Result<Multicurve, TooLong> {
        let letter = |symbol| Letter::ALL.into_iter().find(|x| x.to_char() as u8 == symbol);
        let letters = |word| expanded(word).into_iter().filter_map(letter).collect::<Vec<_>>();
        Multicurve::new(self.words.iter().map(|word| letters(word)), Orientation::Oriented)
    }

    /// The paper's μ, which each step of its algorithm lowers.
    pub fn mu(&self) -> u64 {
        self.words.iter().map(|word| mu(word)).sum()
    }

    /// The complexity of an admissible form: the number of letters in those stretches between
    /// commutators that have both positive and negative letters.
    pub fn complexity(&self) -> u64 {
        let of_word = |word: &Vec<Symbol>| -> usize {
            let mut word = word.clone();
            end_with_commutator(&mut word);
            let mixed = |part: &&[u8]| part.iter().any(|x| (x ^ part[0]) & 32 != 0);
            word.split(|&x| is_commutator(x)).filter(mixed).map(<[_]>::len).sum()
        };
        self.words.iter().map(of_word).sum::<usize>() as u64
    }

    /// Whether no positive letter stands beside a negative one.
    pub(crate) fn is_terminal(&self) -> bool {
        let clash =
            |x: Symbol, y: Symbol| (x ^ y) & 32 != 0 && !is_commutator(x) && !is_commutator(y);
        self.words.iter().all(|word| {
            !word.windows(2).any(|pair| clash(pair[0], pair[1]))
                && !clash(word[word.len() - 1], word[0])
        })
    }

    /// How often a symbol or its inverse occurs.
    pub(crate) fn count(&self, lower_case: Symbol) -> u64 {
        let count = |word: &Vec<Symbol>| word.iter().filter(|&&x| x | 32 == lower_case).count();
        self.words.iter().map(count).sum::<usize>() as u64
    }

    /// The image under a twist, which fixes z. Nothing is cancelled.
    pub(crate) fn twisted(&self, twist: Twist) -> Self {
        let moved = if twist == Twist::L { b'b' } else { b'a' };
        let image = |word: &Vec<Symbol>| {
            let (mut image, mut at) = (vec![0; 2 * word.len()], 0);
            for &symbol in word {
                let doubled = symbol | 32 == moved;
                let pair = if symbol == moved { *b"ab" } else { *b"BA" };
                image[at..at + 2].copy_from_slice(&if doubled { pair } else { [symbol; 2] });
                at += 1 + usize::from(doubled);
            }
            image.truncate(at);
            image
        };
        Self { words: self.words.iter().map(image).collect() }
    }

    /// The word length of the multicurve.
    pub(crate) fn reduced_length(&self) -> u64 {
        self.words.iter().map(|word| expanded(word).len() as u64).sum()
    }

    /// The paper's c: how many pairs of letters cancel once the commutators are written out.
    pub(crate) fn cancelling_pairs(&self) -> u64 {
        (self.len() as u64 + 3 * self.count(b'z') - self.reduced_length()) / 2
    }

    /// Turns each word to its least rotation with z < Z < a < b < A < B, so that it starts with a
    /// commutator as the paper's stable words do.
    pub(crate) fn standardise(&mut self) {
        for word in &mut self.words {
            let rank = |symbol: &u8| b"zZabAB".iter().position(|x| x == symbol).unwrap_or(0) as u8;
            let start = least_rotation(&word.iter().map(rank).collect::<Vec<_>>());
            word.rotate_left(start);
        }
    }
}

/// Turns a word so that it ends with a commutator, and returns whether it has one.
pub(crate) fn end_with_commutator(word: &mut [Symbol]) -> bool {
    let after = word.iter().rev().position(|&x| is_commutator(x));
    word.rotate_right(after.unwrap_or(0));
    after.is_some()
}

/// The cyclically reduced word in `abAB`.
fn expanded(word: &[Symbol]) -> Vec<Symbol> {
    let mut letters = Vec::with_capacity(word.len() + 8);
    let mut push = |x: Symbol| match letters.last() {
        Some(&last) if last ^ x == 32 => drop(letters.pop()),
        _ => letters.push(x),
    };
    for &symbol in word {
        match symbol {
            b'z' => b"aBAb".iter().copied().for_each(&mut push),
            b'Z' => b"BabA".iter().copied().for_each(&mut push),
            letter => push(letter),
        }
    }
    let pairs = letters.iter().zip(letters.iter().rev()).take_while(|&(x, y)| x ^ y == 32).count();
    letters.truncate(letters.len() - pairs);
    letters.drain(..pairs);
    letters
}

/// A run counts in full if it is of `a` after B, of B after a, of A before b, or of b before A.
pub(crate) fn mu(word: &[Symbol]) -> u64 {
    let Some(cut) = word.iter().position(|&x| x != word[0]) else { return 0 };
    let turned = [&word[cut..], &word[..cut]].concat();
    let runs = || turned.chunk_by(|x, y| x == y);
    let pairs = runs().zip(runs().skip(1).chain(runs()));
    let weight = |(first, second): (&[u8], &[u8])| match &[first[0], second[0]] {
        b"Ba" | b"aB" => second.len() as u64,
        b"Ab" | b"bA" => first.len() as u64,
        _ => 0,
    };
    pairs.map(weight).sum()
}

/// The components joined by commas, or `1` if there is none.
impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.words.join(&b',');
        f.write_str(if text.is_empty() { "1" } else { str::from_utf8(&text).unwrap_or_default() })
    }
}
