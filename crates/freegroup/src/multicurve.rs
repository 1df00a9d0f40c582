//! Multisets of curves, in a spelling that makes equal ones compare equal.

use std::{cmp::Ordering, fmt, str::FromStr};

use smallvec::SmallVec;

use crate::letter::invert;
use crate::rotation::Packed;
use crate::word::{Letters, cyclic_core, is_reduced};
use crate::{CyclicWord, Letter, MAX_LETTERS, ParseError, Reading, TooLong, Word, least_rotation};

/// Whether a curve is told from its inverse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// A curve and its inverse are the same.
    #[default]
    Unoriented,
    /// A curve and its inverse may differ.
    Oriented,
}

/// A multiset of non-trivial curves, with at most [`MAX_LETTERS`] letters in all. A curve is a
/// multicurve of one component, and the identity is the empty multicurve.
///
/// The components are sorted, and each is in its least rotation. They keep their direction, so `==`
/// compares oriented multicurves; compare [`normalised`](Self::normalised) ones to forget it.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Multicurve {
    letters: Letters,
    /// Where each component ends in `letters`.
    ends: SmallVec<[u32; 4]>,
}

impl Multicurve {
    /// The multicurve of some words, which need not be reduced. Trivial words are dropped. If
    /// unoriented, each component takes the direction that has the lesser spelling.
    ///
    /// Linear time, but for sorting the components.
    ///
    /// # Errors
    /// If more than [`MAX_LETTERS`] letters are left after reduction.
    pub fn new<W: AsRef<[Letter]>>(
        words: impl IntoIterator<Item = W>,
        orientation: Orientation,
    ) -> Result<Self, TooLong> {
        let mut parts = Parts::default();
        for word in words {
            let reduced: Word;
            let mut letters = word.as_ref();
            if !is_reduced(letters) {
                reduced = letters.iter().copied().collect();
                letters = reduced.letters();
            }
            letters = cyclic_core(letters);
            TooLong::check((parts.letters + letters.len()) as u128)?;
            parts.push(letters, orientation);
        }
        Ok(parts.sorted())
    }

    /// The word length: the number of letters in all components.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Whether there is no component.
    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// The components, shorter ones first.
    pub fn components(&self) -> impl ExactSizeIterator<Item = CyclicWord<'_>> + Clone {
        let (letters, mut start) = (self.letters.as_slice(), 0);
        self.ends.iter().map(move |&end| {
            CyclicWord(&letters[std::mem::replace(&mut start, end as usize)..end as usize])
        })
    }

    /// The distinct components, each with the number of times that it occurs.
    pub fn multiplicities(&self) -> impl Iterator<Item = (CyclicWord<'_>, usize)> {
        let mut components = self.components().peekable();
        std::iter::from_fn(move || {
            let word = components.next()?;
            Some((word, 1 + std::iter::from_fn(|| components.next_if_eq(&word)).count()))
        })
    }

    /// The class in homology: the exponent sums of `a` and of `b`.
    pub fn homology(&self) -> (i64, i64) {
        let steps = self.letters.iter().map(|letter| letter.step());
        steps.fold((0, 0), |(x, y), (dx, dy)| (x + i64::from(dx), y + i64::from(dy)))
    }

    /// Whether there is a component, and all components are powers of the loop round the puncture.
    pub fn is_peripheral(&self) -> bool {
        !self.is_empty() && self.components().all(CyclicWord::is_peripheral)
    }

    /// The spelling that all multicurves share which are equal to this one under `orientation`.
    pub fn normalised(&self, orientation: Orientation) -> Self {
        match orientation {
            Orientation::Oriented => self.clone(),
            Orientation::Unoriented => self.respelled(orientation, |_| {}),
        }
    }

    /// The multicurve with every component reversed.
    pub fn inverse(&self) -> Self {
        self.respelled(Orientation::Oriented, invert)
    }

    fn respelled(&self, orientation: Orientation, change: impl Fn(&mut [Letter])) -> Self {
        let mut parts = Parts::default();
        for word in self.components() {
            let mut letters = Letters::from_slice(word.letters());
            change(&mut letters);
            parts.push(&letters, orientation);
        }
        parts.sorted()
    }

    /// The image under the homomorphism that takes the generators to the words `a` and `b`.
    ///
    /// Linear in the length of the image before reduction.
    ///
    /// # Errors
    /// If the image passes [`MAX_LETTERS`], or twice that while it is reduced from the left.
    pub fn substitute(&self, a: &Word, b: &Word) -> Result<Self, TooLong> {
        let images = [a, b, &a.inverse(), &b.inverse()];
        let (mut words, mut written) = (Vec::new(), 0);
        for component in self.components() {
            let mut word = Word::default();
            for &letter in component.letters() {
                word.extend(images[letter as usize].letters().iter().copied());
                if written + word.letters().len() > 2 * MAX_LETTERS {
                    TooLong::check((written + word.letters().len()) as u128)?;
                }
            }
            written += word.letters().len();
            words.push(word);
        }
        Self::new(words, Orientation::Oriented)
    }
}

/// Components in their least spellings, not yet sorted.
#[derive(Default)]
struct Parts {
    short: SmallVec<[Packed; 4]>,
    long: SmallVec<[Vec<Letter>; 1]>,
    letters: usize,
}

impl Parts {
    /// Adds a cyclically reduced word.
    fn push(&mut self, letters: &[Letter], orientation: Orientation) {
        let rotated = |letters: &[Letter]| {
            let (tail, head) = letters.split_at(least_rotation(letters));
            [head, tail].concat()
        };
        self.letters += letters.len();
        if letters.len() > Packed::CAPACITY {
            let mut least = rotated(letters);
            if orientation == Orientation::Unoriented {
                let mut inverse = letters.to_vec();
                invert(&mut inverse);
                least = least.min(rotated(&inverse));
            }
            self.long.push(least);
        } else if !letters.is_empty() {
            self.short.push(Packed::least(letters, orientation));
        }
    }

    fn sorted(mut self) -> Multicurve {
        if self.short.is_empty() && self.long.len() == 1 {
            let ends = SmallVec::from_elem(self.letters as u32, 1);
            return Multicurve { letters: self.long.remove(0).into(), ends };
        }
        self.short.sort_unstable();
        self.long.sort_unstable_by(|x, y| CyclicWord(x).cmp(&CyclicWord(y)));
        let mut letters = Letters::with_capacity(self.letters);
        let mut ends = SmallVec::with_capacity(self.short.len() + self.long.len());
        for word in self.short {
            letters.extend(word.letters());
            ends.push(letters.len() as u32);
        }
        for word in self.long {
            letters.extend_from_slice(&word);
            ends.push(letters.len() as u32);
        }
        Multicurve { letters, ends }
    }
}

/// Component by component.
impl Ord for Multicurve {
    fn cmp(&self, other: &Self) -> Ordering {
        self.components().cmp(other.components())
    }
}

impl PartialOrd for Multicurve {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Reads any spelling that [`Reading`] does.
impl FromStr for Multicurve {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(text.parse::<Reading>()?.curve())
    }
}

/// The components joined by commas, or `1` if there is none.
impl fmt::Display for Multicurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("1");
        }
        for (i, word) in self.components().enumerate() {
            if i > 0 {
                f.write_str(",")?;
            }
            word.fmt(f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Multicurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Multicurve({self})")
    }
}
