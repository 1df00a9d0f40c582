//! The paper's rewritings, applied in linear passes.

use std::fmt;

use crate::Stopped;
use crate::spelling::{Symbol, cancel, end_with_commutator};

/// A rewriting by its name in Section 5 of the paper, with its number from 1 to 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// C1 to C4 cancel aA, Aa, bB and Bb.
    Cancellation(u8),
    /// F1 to F4 replace aBᵏAb, BabᵏA, BaᵏbA and aBAᵏb.
    Full(u8),
    /// P1 to P4 replace aBᵏA, abᵏA, Baᵏb and BAᵏb.
    Partial(u8),
}

/// Such as `F2`.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancellation(n) => write!(f, "C{n}"),
            Self::Full(n) => write!(f, "F{n}"),
            Self::Partial(n) => write!(f, "P{n}"),
        }
    }
}

/// `before runᵏ after → head bodyᵏ⁻¹ tail`, for k ≥ 1.
pub(crate) struct Pattern {
    before: &'static [u8],
    run: Symbol,
    after: &'static [u8],
    replacement: [&'static str; 3],
}

const fn pattern(
    before: &'static str,
    run: u8,
    after: &'static str,
    to: [&'static str; 3],
) -> Pattern {
    Pattern { before: before.as_bytes(), run, after: after.as_bytes(), replacement: to }
}

pub(crate) const FULL: [Pattern; 4] = [
    pattern("a", b'B', "Ab", ["", "zB", "z"]),
    pattern("Ba", b'b', "A", ["Z", "bZ", ""]),
    pattern("B", b'a', "bA", ["", "Za", "Z"]),
    pattern("aB", b'A', "b", ["", "zA", "z"]),
];

/// Also the four preferred rewritings of Lemma 2.2.
pub(crate) const PARTIAL: [Pattern; 4] = [
    pattern("a", b'B', "A", ["zB", "zB", ""]),
    pattern("a", b'b', "A", ["bZ", "bZ", ""]),
    pattern("B", b'a', "b", ["Za", "Za", ""]),
    pattern("B", b'A', "b", ["Az", "Az", ""]),
];

/// The other four rewritings of Lemma 2.2.
pub(crate) const SECONDARY: [Pattern; 4] = [
    pattern("A", b'b', "a", ["bAz", "b", "a"]),
    pattern("A", b'B', "a", ["A", "B", "ZaB"]),
    pattern("b", b'a', "B", ["b", "a", "zBa"]),
    pattern("b", b'A', "B", ["AbZ", "A", "B"]),
];

impl Pattern {
    /// The k of a match at the start of `text`, and the match's length.
    #[inline]
    fn matches(&self, text: &[Symbol]) -> Option<(usize, usize)> {
        let rest = text.strip_prefix(self.before)?;
        let k = rest.iter().take_while(|&&x| x == self.run).count();
        let length = self.before.len() + k + self.after.len();
        (k > 0 && rest[k..].starts_with(self.after)).then_some((k, length))
    }
}

/// The first match in `text`: its start, the index of its pattern, its k and its length.
#[inline]
fn find(text: &[Symbol], patterns: &[Pattern; 4]) -> Option<(usize, usize, usize, usize)> {
    // Every pattern has a positive letter beside a negative one, which is rare in a long word of
    // the tree. A match starts at the clash or the run that leads to it, or one letter earlier.
    let mut from = 0;
    loop {
        let clash =
            from + text[from..].windows(2).position(|pair| (pair[0] ^ pair[1]) & 32 != 0)?;
        let run = text[from..=clash].iter().rev().take_while(|&&x| x == text[clash]).count();
        for start in [(clash + 1 - run).saturating_sub(1), clash] {
            for (index, pattern) in patterns.iter().enumerate() {
                if let Some((k, length)) = pattern.matches(&text[start..]) {
                    return Some((start, index, k, length));
                }
            }
        }
        from = clash + 1;
    }
}

/// Told of each move: the number of its rule, and the word after it in two parts.
pub(crate) trait Observer: FnMut(u8, [&[Symbol]; 2]) -> Result<(), Stopped> {}
impl<F: FnMut(u8, [&[Symbol]; 2]) -> Result<(), Stopped>> Observer for F {}

/// Rewrites the matches from left to right, cancelling a letter that is left beside its inverse.
/// Returns whether there was any.
pub(crate) fn pass(
    word: &mut Vec<Symbol>,
    patterns: &[Pattern; 4],
    observe: &mut impl Observer,
) -> Result<bool, Stopped> {
    // No match spans a commutator. Without one, the word is cut where its first match starts.
    if !end_with_commutator(word) {
        let Some((start, ..)) = find(&word.repeat(2), patterns) else { return Ok(false) };
        word.rotate_left(start);
    }
    let (mut done, mut rest): (Vec<Symbol>, &[Symbol]) = (Vec::new(), word);
    while let Some((start, index, k, length)) = find(rest, patterns) {
        done.extend_from_slice(&rest[..start]);
        rest = &rest[start + length..];
        let [head, body, tail] = patterns[index].replacement;
        for symbol in [head]
            .into_iter()
            .chain(std::iter::repeat_n(body, k - 1))
            .chain([tail])
            .flat_map(str::bytes)
        {
            if done.pop_if(|last| cancel(*last, symbol)).is_none() {
                done.push(symbol);
            }
        }
        if let [next, after @ ..] = rest
            && done.pop_if(|last| cancel(*last, *next)).is_some()
        {
            rest = after;
        }
        observe(index as u8 + 1, [&done, rest])?;
    }
    if done.is_empty() {
        return Ok(false);
    }
    done.extend_from_slice(rest);
    *word = done;
    cancel_ends(word, &mut |_, _| Ok(()))?;
    Ok(true)
}

/// Passes until no match is left. A replacement makes a new match only with its last letter, and
/// that one ends in a commutator, so a few passes are enough.
pub(crate) fn exhaust(
    word: &mut Vec<Symbol>,
    patterns: &[Pattern; 4],
    observe: &mut impl Observer,
) -> Result<(), Stopped> {
    while pass(word, patterns, observe)? {}
    Ok(())
}

fn cancellation_number(first: Symbol) -> u8 {
    b"aAbB".iter().position(|&x| x == first).unwrap_or(0) as u8 + 1
}

/// All the cancellation moves, from left to right and then round the end.
pub(crate) fn reduce(word: &mut Vec<Symbol>, observe: &mut impl Observer) -> Result<(), Stopped> {
    let mut kept = 0;
    for i in 0..word.len() {
        if kept > 0 && cancel(word[kept - 1], word[i]) {
            kept -= 1;
            observe(cancellation_number(word[kept]), [&word[..kept], &word[i + 1..]])?;
        } else {
            word[kept] = word[i];
            kept += 1;
        }
    }
    word.truncate(kept);
    cancel_ends(word, observe)
}

fn cancel_ends(word: &mut Vec<Symbol>, observe: &mut impl Observer) -> Result<(), Stopped> {
    let mut core = &word[..];
    while let [first, inner @ .., last] = core
        && cancel(*last, *first)
    {
        observe(cancellation_number(*last), [inner, &[]])?;
        core = inner;
    }
    let pairs = (word.len() - core.len()) / 2;
    word.truncate(word.len() - pairs);
    word.drain(..pairs);
    Ok(())
}
