//! The least rotation of a cyclic sequence.

use smallvec::SmallVec;

use crate::{Letter, Orientation};

/// Where the lexicographically least rotation of `symbols` starts; the first such place.
///
/// Linear time, and two bytes of memory a symbol.
///
/// ```
/// assert_eq!(freegroup::least_rotation(b"banana"), 5);
/// ```
pub fn least_rotation<T: Copy + Into<u8>>(symbols: &[T]) -> usize {
    let n = symbols.len();
    if n < 2 {
        return 0;
    }
    // Two periods and a little more, so that any rotation can be read eight symbols at a time.
    let mut text = SmallVec::<[u8; 512]>::from_elem(0, 2 * n + 8);
    let text = text.as_mut_slice();
    for (byte, &symbol) in text.iter_mut().zip(symbols) {
        *byte = symbol.into();
    }
    text.copy_within(..n, n);
    for i in 2 * n..text.len() {
        text[i] = text[i - n];
    }
    let eight = |at: usize| u64::from_be_bytes(text[at..at + 8].try_into().unwrap_or_default());

    // Every start before `rival`, except `best`, is beaten by some other start.
    let (mut best, mut rival) = (0, 1);
    loop {
        let head = eight(best);
        while rival < n && eight(rival) > head {
            rival += 1;
        }
        if rival >= n {
            return best;
        }
        let Some(agreed) = (0..n).step_by(8).find(|k| eight(best + k) != eight(rival + k)) else {
            return best;
        };
        let (ours, theirs) = (eight(best + agreed), eight(rival + agreed));
        // The loser also loses from each start within the stretch on which the two agree.
        let beaten = agreed + (ours ^ theirs).leading_zeros() as usize / 8 + 1;
        if ours < theirs {
            rival += beaten;
        } else {
            best = rival.max(best + beaten);
            rival = best + 1;
        }
    }
}

/// A short cyclic word as an integer: a leading 1, then two bits a letter. Integers compare as
/// their words do, shorter ones first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Packed(u64);

impl Packed {
    pub(crate) const CAPACITY: usize = 31;

    /// The least rotation of a non-empty word that fits, or of its inverse if that may be taken.
    pub(crate) fn least(letters: &[Letter], orientation: Orientation) -> Self {
        let width = 2 * letters.len();
        let append = |bits: u64, letter: Letter| bits << 2 | letter as u64;
        let least_of = |mut bits: u64| {
            let mut least = bits;
            for _ in 1..letters.len() {
                bits = (bits << 2 | bits >> (width - 2)) & ((1 << width) - 1);
                least = least.min(bits);
            }
            least
        };
        let mut least = least_of(letters.iter().copied().fold(0, append));
        if orientation == Orientation::Unoriented {
            least = least.min(least_of(letters.iter().rev().map(|x| x.inverse()).fold(0, append)));
        }
        Self(1 << width | least)
    }

    pub(crate) fn letters(self) -> impl Iterator<Item = Letter> {
        (0..self.0.ilog2() / 2).rev().map(move |i| Letter::from_bits((self.0 >> (2 * i)) as u8))
    }
}
