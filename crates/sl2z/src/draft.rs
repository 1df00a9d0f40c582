//! Multicurves between two twists: reduced, but neither rotated nor sorted.
//!
//! Lᵏ changes only the runs of `a` between consecutive `b`-letters. It adds k to the exponent of a
//! run between b and b, −k between B and B, and nothing to any other; no `b`-letter ever cancels.
//! Rᵏ does the same with the generators exchanged. So any power is one pass.

use freegroup::Letter;
use smallvec::SmallVec;

use crate::{Multicurve, Orientation, TooLong, Twist};

#[derive(Clone, Default)]
pub(crate) struct Draft {
    letters: Vec<Letter>,
    ends: SmallVec<[u32; 4]>,
}

/// A run of the letter that a twist fixes, perhaps empty, with the letter that ends it.
struct Gap {
    exponent: i64,
    /// What one twist adds to the exponent: 1, −1 or 0.
    drift: i64,
    end: Letter,
}

fn fixed_by(twist: Twist) -> Letter {
    match twist {
        Twist::L => Letter::a,
        Twist::R => Letter::b,
    }
}

/// Visits the gaps of a cyclic word, and returns false if it has none, being a power of `fixed`.
#[inline]
fn for_each_gap(word: &[Letter], fixed: Letter, mut visit: impl FnMut(Gap)) -> bool {
    let Some(last) = word.iter().rposition(|x| x.generator() != fixed) else { return false };
    let sign = |letter: Letter| if letter.is_positive() { 1 } else { -1 };
    let mut previous = word[last];
    let mut exponent = word[last + 1..].iter().map(|&x| sign(x)).sum();
    for &letter in &word[..=last] {
        if letter.generator() == fixed {
            exponent += sign(letter);
        } else {
            visit(Gap { exponent, drift: (sign(previous) + sign(letter)) / 2, end: letter });
            (previous, exponent) = (letter, 0);
        }
    }
    true
}

impl Draft {
    pub(crate) fn of(curve: &Multicurve) -> Self {
        let mut draft = Self { letters: Vec::with_capacity(curve.len()), ..Self::default() };
        for word in curve.components() {
            draft.letters.extend_from_slice(word.letters());
            draft.ends.push(draft.letters.len() as u32);
        }
        draft
    }

    fn words(&self) -> impl Iterator<Item = &[Letter]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.letters[start as usize..end as usize])
    }

    pub(crate) fn curve(&self, orientation: Orientation) -> Multicurve {
        Multicurve::new(self.words(), orientation).expect("a draft is within the limit on letters")
    }

    pub(crate) fn rename(&mut self, image: impl Fn(Letter) -> Letter) {
        for letter in &mut self.letters {
            *letter = image(*letter);
        }
    }

    pub(crate) fn rotate(&mut self, quarter_turns: u8) {
        self.rename(|letter| letter.rotated(quarter_turns));
    }

    /// For each run that the twist changes, the power of the twist that empties it. The length of
    /// the k-th image is a constant plus the sum of the distances from k to these.
    pub(crate) fn zeros(&self, twist: Twist, zeros: &mut Vec<i32>) {
        zeros.clear();
        for word in self.words() {
            for_each_gap(word, fixed_by(twist), |gap| {
                if gap.drift != 0 {
                    zeros.push((-gap.exponent * gap.drift) as i32);
                }
            });
        }
    }

    pub(crate) fn twisted(&self, twist: Twist, power: i64) -> Result<Self, TooLong> {
        let fixed = fixed_by(twist);
        let mut length = self.letters.len() as i128;
        for word in self.words() {
            for_each_gap(word, fixed, |gap| {
                let after = i128::from(gap.exponent) + i128::from(gap.drift * power);
                length += after.abs() - i128::from(gap.exponent.abs());
            });
        }
        let length = TooLong::check(length.unsigned_abs())?;

        // Most runs are short and of unforeseeable length: each is written as a block of fixed
        // size, whose excess the next letters overwrite.
        const BLOCK: usize = 8;
        let mut image = Self { letters: vec![fixed; length + BLOCK], ..Self::default() };
        let mut at = 0;
        for word in self.words() {
            let moved = for_each_gap(word, fixed, |gap| {
                let exponent = gap.exponent + gap.drift * power;
                let letter = if exponent < 0 { fixed.inverse() } else { fixed };
                let run = exponent.unsigned_abs() as usize;
                image.letters[at..at + BLOCK].fill(letter);
                if run > BLOCK {
                    image.letters[at..at + run].fill(letter);
                }
                image.letters[at + run] = gap.end;
                at += run + 1;
            });
            if !moved {
                image.letters[at..at + word.len()].copy_from_slice(word);
                at += word.len();
            }
            image.ends.push(at as u32);
        }
        image.letters.truncate(length);
        Ok(image)
    }

    /// The length, then the sum of the squares of the lengths of the runs.
    pub(crate) fn rank(&self) -> (usize, u64) {
        let squares = self.words().map(|word| {
            // A run that wraps round the end of the word is counted whole, with the first.
            let wrapped = word.iter().rev().take_while(|&&x| x == word[0]).count();
            let mut runs = word[..word.len() - wrapped].chunk_by(|x, y| x == y).map(<[_]>::len);
            let first = wrapped + runs.next().unwrap_or(0);
            runs.chain([first]).map(|run| (run as u64).pow(2)).sum::<u64>()
        });
        (self.letters.len(), squares.sum())
    }
}
