//! Multicurves between two twists, and the action of any power of a twist in one pass.
//!
//! Lᵏ changes only the runs of `a` between consecutive `b`-letters. It adds k to the exponent of a
//! run between b and b, −k between B and B, and nothing to any other; no `b`-letter ever cancels.
//! Rᵏ does the same with the generators exchanged.

use freegroup::Letter;
use freegroup::packing::{end_mark, split_at_ends};
use smallvec::SmallVec;

use crate::{Multicurve, Orientation, TooLong, Twist};

/// A multicurve whose words are cyclically reduced and within the limit on letters, but are neither
/// in their least rotations nor sorted. That work is saved until the last twist has been applied.
#[derive(Clone, Default)]
pub(crate) struct UnsortedCurve {
    letters: Vec<Letter>,
    /// Where each word ends in `letters`.
    ends: SmallVec<[u32; 4]>,
}

/// What the descent lowers. Ranks compare by length first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    length: usize,
    /// The sum of the squares of the lengths of the runs of equal letters.
    squared_runs: u64,
}

impl UnsortedCurve {
    pub(crate) fn of(curve: &Multicurve) -> Self {
        let mut letters = Vec::with_capacity(curve.len());
        let mut ends = SmallVec::with_capacity(curve.components().len());
        for word in curve.components() {
            letters.extend_from_slice(word.letters());
            ends.push(end_mark(letters.len()));
        }
        Self { letters, ends }
    }

    pub(crate) fn sorted(&self, orientation: Orientation) -> Multicurve {
        Multicurve::new(self.words(), orientation).expect("it is within the limit on letters")
    }

    fn words(&self) -> impl Iterator<Item = &[Letter]> {
        split_at_ends(&self.letters, &self.ends)
    }

    /// Applies the mirror J.
    pub(crate) fn mirror(&mut self) {
        for letter in &mut self.letters {
            *letter = letter.mirrored();
        }
    }

    /// Applies the quarter turn S, `quarter_turns` times.
    pub(crate) fn rotate(&mut self, quarter_turns: u8) {
        for letter in &mut self.letters {
            *letter = letter.rotated(quarter_turns);
        }
    }

    pub(crate) fn rank(&self) -> Rank {
        Rank { length: self.letters.len(), squared_runs: self.words().map(squared_runs).sum() }
    }

    /// Replaces the contents of `powers` by one number for each run that the twist changes: the
    /// power of the twist that makes that run empty.
    ///
    /// The length of the image under the k-th power is a constant plus the sum of the distances
    /// from k to these numbers.
    pub(crate) fn find_emptying_powers(&self, twist: Twist, powers: &mut Vec<i32>) {
        powers.clear();
        for word in self.words() {
            for_each_run(word, fixed_generator(twist), |run| {
                if run.drift != 0 {
                    // An exponent is at most the limit on letters, so it fits.
                    powers.push((-run.exponent * run.drift) as i32);
                }
            });
        }
    }

    /// The image under a power of a twist. One that is too long is refused before it is written.
    pub(crate) fn twisted(&self, twist: Twist, power: i64) -> Result<Self, TooLong> {
        let fixed = fixed_generator(twist);
        let length = TooLong::check(self.twisted_length(fixed, power))?;

        let mut letters = vec![fixed; length + SHORT_RUN];
        let mut ends = SmallVec::with_capacity(self.ends.len());
        let mut written = 0;
        for word in self.words() {
            let has_runs = for_each_run(word, fixed, |run| {
                let exponent = run.exponent + run.drift * power;
                written = write_power(&mut letters, written, fixed, exponent);
                letters[written] = run.followed_by;
                written += 1;
            });
            if !has_runs {
                letters[written..written + word.len()].copy_from_slice(word);
                written += word.len();
            }
            ends.push(end_mark(written));
        }
        letters.truncate(length);
        Ok(Self { letters, ends })
    }

    /// The length of the image under a power of the twist that fixes the generator `fixed`.
    fn twisted_length(&self, fixed: Letter, power: i64) -> u128 {
        let mut length = self.letters.len() as i128;
        for word in self.words() {
            for_each_run(word, fixed, |run| {
                let new_exponent = i128::from(run.exponent) + i128::from(run.drift * power);
                length += new_exponent.abs() - i128::from(run.exponent.abs());
            });
        }
        length.unsigned_abs()
    }
}

fn fixed_generator(twist: Twist) -> Letter {
    match twist {
        Twist::L => Letter::a,
        Twist::R => Letter::b,
    }
}

/// The power of a twist's fixed generator that stands between two letters of the other generator.
struct Run {
    /// It is 0 if the two letters are neighbours.
    exponent: i64,
    /// What one twist adds to the exponent: 1, −1 or 0.
    drift: i64,
    /// The second of the two letters.
    followed_by: Letter,
}

/// Visits the runs of the generator `fixed` in a cyclic word, and returns whether there are any.
/// There are none if the whole word is a power of `fixed`.
#[inline]
fn for_each_run(word: &[Letter], fixed: Letter, mut visit: impl FnMut(Run)) -> bool {
    let Some(last) = word.iter().rposition(|x| x.generator() != fixed) else { return false };
    let sign = |letter: Letter| if letter.is_positive() { 1 } else { -1 };

    // The first run begins after `last`, and goes on round the end of the word.
    let mut preceded_by = word[last];
    let mut exponent = word[last + 1..].iter().map(|&x| sign(x)).sum();
    for &letter in &word[..=last] {
        if letter.generator() == fixed {
            exponent += sign(letter);
        } else {
            let drift = (sign(preceded_by) + sign(letter)) / 2;
            visit(Run { exponent, drift, followed_by: letter });
            preceded_by = letter;
            exponent = 0;
        }
    }
    true
}

/// Most runs are no longer than this.
const SHORT_RUN: usize = 8;

/// Writes a power of `generator` at `start`, and returns where it ends.
///
/// The length of a run cannot be predicted, so a loop over it would be slow. Instead [`SHORT_RUN`]
/// letters are always written, for which the buffer needs room. What comes next overwrites the excess.
#[inline]
fn write_power(letters: &mut [Letter], start: usize, generator: Letter, exponent: i64) -> usize {
    let letter = if exponent < 0 { generator.inverse() } else { generator };
    // The length of the whole image has been checked, so this fits.
    let length = exponent.unsigned_abs() as usize;
    letters[start..start + SHORT_RUN].fill(letter);
    if length > SHORT_RUN {
        letters[start..start + length].fill(letter);
    }
    start + length
}

/// The sum of the squares of the lengths of the runs of equal letters in a cyclic word.
fn squared_runs(word: &[Letter]) -> u64 {
    // Letters at the end that equal the first letter belong to the first run.
    let wrapped = word.iter().rev().take_while(|&&x| x == word[0]).count();
    let mut runs = word[..word.len() - wrapped].chunk_by(|x, y| x == y).map(<[_]>::len);
    let first_run = wrapped + runs.next().unwrap_or(0);
    runs.chain([first_run]).map(|run| (run as u64).pow(2)).sum()
}
