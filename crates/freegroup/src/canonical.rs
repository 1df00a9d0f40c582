//! The canonical spelling of a multicurve: each component in its least rotation, and the components
//! sorted by length and then by spelling.

use smallvec::SmallVec;

use crate::letter::invert;
use crate::packing::end_mark;
use crate::word::Letters;
use crate::{CyclicWord, Letter, Multicurve, Orientation, least_rotation};

/// Gathers components, each in its least spelling, and sorts them at the end.
pub(crate) struct Builder {
    orientation: Orientation,
    /// Most components are short, and are much faster to rotate and to sort as integers.
    short: SmallVec<[ShortWord; 4]>,
    long: SmallVec<[Vec<Letter>; 1]>,
    letters: usize,
}

impl Builder {
    /// If `orientation` allows it, a component will be reversed when that spells it less.
    pub(crate) fn new(orientation: Orientation) -> Self {
        Self { orientation, short: SmallVec::new(), long: SmallVec::new(), letters: 0 }
    }

    /// The number of letters so far.
    pub(crate) fn letters(&self) -> usize {
        self.letters
    }

    /// Adds a cyclically reduced word, unless it is empty. The caller keeps to the limit on letters.
    pub(crate) fn push(&mut self, word: &[Letter]) {
        self.letters += word.len();
        if word.len() > ShortWord::CAPACITY {
            self.long.push(least_spelling(word, self.orientation));
        } else if !word.is_empty() {
            self.short.push(ShortWord::least_spelling(word, self.orientation));
        }
    }

    pub(crate) fn finish(mut self) -> Multicurve {
        // One long word hands over its buffer, and is not copied again.
        if self.short.is_empty() && self.long.len() == 1 {
            let ends = SmallVec::from_elem(end_mark(self.letters), 1);
            return Multicurve { letters: self.long.remove(0).into(), ends };
        }
        self.short.sort_unstable();
        self.long.sort_unstable_by(|x, y| CyclicWord(x).cmp(&CyclicWord(y)));

        let mut letters = Letters::with_capacity(self.letters);
        let mut ends = SmallVec::with_capacity(self.short.len() + self.long.len());
        for word in self.short {
            letters.extend(word.letters());
            ends.push(end_mark(letters.len()));
        }
        for word in self.long {
            letters.extend_from_slice(&word);
            ends.push(end_mark(letters.len()));
        }
        Multicurve { letters, ends }
    }
}

/// The least rotation of a word, or of its inverse if that may be taken and is less.
fn least_spelling(word: &[Letter], orientation: Orientation) -> Vec<Letter> {
    let rotated = |word: &[Letter]| {
        let (before, from_least) = word.split_at(least_rotation(word));
        [from_least, before].concat()
    };
    let forward = rotated(word);
    if orientation == Orientation::Oriented {
        return forward;
    }
    let mut inverse = word.to_vec();
    invert(&mut inverse);
    forward.min(rotated(&inverse))
}

/// A short word as an integer: a leading 1, then two bits for each letter from left to right.
/// These integers compare as their words do, with shorter ones first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ShortWord(u64);

const LETTER_BITS: usize = 2;

impl ShortWord {
    /// The most letters that fit beside the leading 1.
    const CAPACITY: usize = (u64::BITS as usize - 1) / LETTER_BITS;

    /// The [`least_spelling`] of a word that fits and is not empty. It tries every
    /// rotation, since one is only a few instructions.
    fn least_spelling(word: &[Letter], orientation: Orientation) -> Self {
        let width = LETTER_BITS * word.len();
        let leading_one = 1 << width;
        let append = |bits: u64, letter: Letter| (bits << LETTER_BITS) | letter as u64;
        let least_rotation = |mut bits: u64| {
            let mut least = bits;
            for _ in 1..word.len() {
                let first_letter = bits >> (width - LETTER_BITS);
                bits = ((bits << LETTER_BITS) | first_letter) & (leading_one - 1);
                least = least.min(bits);
            }
            least
        };

        let mut least = least_rotation(word.iter().copied().fold(0, append));
        if orientation == Orientation::Unoriented {
            let inverse = word.iter().rev().map(|letter| letter.inverse());
            least = least.min(least_rotation(inverse.fold(0, append)));
        }
        Self(leading_one | least)
    }

    fn letters(self) -> impl Iterator<Item = Letter> {
        let length = self.0.ilog2() as usize / LETTER_BITS;
        let from_right = move |place| Letter::from_bits((self.0 >> (LETTER_BITS * place)) as u8);
        (0..length).rev().map(from_right)
    }
}
