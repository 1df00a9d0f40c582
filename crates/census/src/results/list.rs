//! Lists of curves that take twelve or twenty bytes for nearly every curve.

use std::cmp::Ordering;

use counting::freegroup::Letter;
use rayon::prelude::*;

use crate::Multicurve;
use crate::parts::runs::PackedRow;
use crate::results::found::curve_of;
use crate::results::likeness::Likeness;

/// The most letters that fit into a code.
const MOST_LETTERS: usize = 63;

/// A curve as a number: a leading 1, and then two bits for each letter. Codes are ordered as curves
/// are, by length and then by spelling.
enum Code {
    Short(u64),
    /// The code does not fit into 64 bits.
    Medium(u128),
}

impl Code {
    /// The code of a word of at most [`MOST_LETTERS`].
    fn of(word: impl Iterator<Item = Letter>) -> Self {
        let code = word.fold(1, |code: u128, letter| code << 2 | u128::from(u8::from(letter)));
        u64::try_from(code).map_or(Self::Medium(code), Self::Short)
    }
}

/// The code of a curve, if it is one word that fits.
fn encode(curve: &Multicurve) -> Option<Code> {
    let word = curve.components().next()?.letters();
    let fits = word.len() == curve.len() && word.len() <= MOST_LETTERS;
    fits.then(|| Code::of(word.iter().copied()))
}

fn decode(code: u128, word: &mut Vec<Letter>) {
    let letters = |byte: &u8| [6, 4, 2, 0].map(|shift| Letter::a.rotated(byte >> shift));
    let (start, length) = (word.len(), code.ilog2() as usize / 2);
    // This drops the leading 1, and puts the first letter in the highest bits.
    let bytes = code.unbounded_shl(u128::BITS - code.ilog2()).to_be_bytes();
    word.extend(bytes[..length.div_ceil(4)].iter().flat_map(letters));
    word.truncate(start + length);
}

/// A code, and what is known of its type. Entries are compared by their codes alone.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
struct Entry<C: Copy> {
    code: C,
    likeness: Option<Likeness>,
}

impl<C: Copy + Ord> Ord for Entry<C> {
    fn cmp(&self, other: &Self) -> Ordering {
        // The braces copy each code, since a packed field cannot be borrowed.
        { self.code }.cmp(&{ other.code })
    }
}

impl<C: Copy + Ord> PartialOrd for Entry<C> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<C: Copy + Ord> PartialEq for Entry<C> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<C: Copy + Ord> Eq for Entry<C> {}

/// Some curves. Once it has been sorted, it has each of them once and in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CurveList {
    /// The codes that fit into 64 bits, the other codes, and the curves that have none.
    short: Vec<Entry<u64>>,
    medium: Vec<Entry<u128>>,
    long: Vec<Multicurve>,
}

impl CurveList {
    pub(crate) fn push(&mut self, curve: &Multicurve) {
        match encode(curve) {
            Some(code) => self.push_code(code, None),
            None => self.long.push(curve.clone()),
        }
    }

    fn push_code(&mut self, code: Code, likeness: Option<Likeness>) {
        match code {
            Code::Short(code) => self.short.push(Entry { code, likeness }),
            Code::Medium(code) => self.medium.push(Entry { code, likeness }),
        }
    }

    /// Moves the curves of another list to this one.
    fn append(&mut self, other: &mut Self) {
        append_sparingly(&mut self.short, &mut other.short);
        append_sparingly(&mut self.medium, &mut other.medium);
        append_sparingly(&mut self.long, &mut other.long);
    }

    fn sort(&mut self) {
        sort_without_repeats(&mut self.short);
        sort_without_repeats(&mut self.medium);
        sort_without_repeats(&mut self.long);
    }

    pub(crate) fn len(&self) -> usize {
        self.short.len() + self.medium.len() + self.long.len()
    }

    /// The code at an index, with its likeness, unless the curve there has none.
    fn entry(&self, index: usize) -> Option<Entry<u128>> {
        match self.short.get(index) {
            Some(&Entry { code, likeness }) => Some(Entry { code: code.into(), likeness }),
            None => self.medium.get(index - self.short.len()).copied(),
        }
    }

    fn long_curve(&self, index: usize) -> Option<&Multicurve> {
        self.long.get(index.checked_sub(self.short.len() + self.medium.len())?)
    }

    pub(crate) fn likeness(&self, index: usize) -> Option<Likeness> {
        self.entry(index)?.likeness
    }

    /// Replaces `word` by the letters of the curve at an index, or by none if that is past the end.
    pub(crate) fn spell(&self, index: usize, word: &mut Vec<Letter>) {
        word.clear();
        if let Some(entry) = self.entry(index) {
            decode(entry.code, word);
        } else if let Some(curve) = self.long_curve(index) {
            word.extend(curve.components().flat_map(|component| component.letters()));
        }
    }

    pub(crate) fn get(&self, index: usize) -> Option<Multicurve> {
        let Some(entry) = self.entry(index) else { return self.long_curve(index).cloned() };
        let mut word = Vec::new();
        decode(entry.code, &mut word);
        Some(curve_of(&word))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Multicurve> {
        (0..).map_while(|index| self.get(index))
    }

    /// Whether a sorted list has a curve.
    pub(crate) fn contains(&self, curve: &Multicurve) -> bool {
        let place = match encode(curve) {
            Some(Code::Short(code)) => self.short.binary_search(&Entry { code, likeness: None }),
            Some(Code::Medium(code)) => self.medium.binary_search(&Entry { code, likeness: None }),
            None => self.long.binary_search(curve),
        };
        place.is_ok()
    }
}

/// The list grows by an eighth, where `append` alone would double it.
fn append_sparingly<T>(list: &mut Vec<T>, more: &mut Vec<T>) {
    if list.capacity() - list.len() < more.len() {
        list.reserve_exact(more.len() + list.len() / 8);
    }
    list.append(more);
}

fn sort_without_repeats<T: Ord + Send>(list: &mut Vec<T>) {
    list.par_sort_unstable();
    list.dedup();
}

/// A list of curves for each self-intersection number. Empty lists at the end are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CurveLists(Vec<CurveList>);

impl CurveLists {
    pub(crate) fn push(&mut self, self_intersection: u32, curve: &Multicurve) {
        self.grow_to(self_intersection as usize + 1);
        self.0[self_intersection as usize].push(curve);
    }

    /// Adds the curve of a word that is reduced, and is its own least rotation.
    pub(crate) fn push_word(
        &mut self,
        self_intersection: u32,
        word: impl ExactSizeIterator<Item = Letter>,
        likeness: Option<Likeness>,
    ) {
        self.grow_to(self_intersection as usize + 1);
        let list = &mut self.0[self_intersection as usize];
        match word.len() {
            ..=MOST_LETTERS => list.push_code(Code::of(word), likeness),
            _ => list.long.push(curve_of(&Vec::from_iter(word))),
        }
    }

    /// Moves the curves of some other lists to these.
    pub(crate) fn append(&mut self, other: &mut Self) {
        self.grow_to(other.0.len());
        self.0.iter_mut().zip(&mut other.0).for_each(|(own, other)| own.append(other));
    }

    fn grow_to(&mut self, lists: usize) {
        if self.0.len() < lists {
            self.0.resize_with(lists, CurveList::default);
        }
    }

    /// How many curves the lists have together.
    pub(crate) fn total(&self) -> usize {
        self.0.iter().map(CurveList::len).sum()
    }

    /// Sorts each list, and drops its repeats.
    pub(crate) fn sorted(mut self) -> Self {
        self.0.iter_mut().for_each(CurveList::sort);
        self
    }

    /// The list for one self-intersection number.
    pub(crate) fn at(&self, self_intersection: u32) -> &CurveList {
        static EMPTY: CurveList =
            CurveList { short: Vec::new(), medium: Vec::new(), long: Vec::new() };
        self.0.get(self_intersection as usize).unwrap_or(&EMPTY)
    }

    /// Shows `visit` each word in order, with its self-intersection number.
    pub(crate) fn try_for_each_word<E>(
        &self,
        mut visit: impl FnMut(u32, &[Letter]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut word = Vec::new();
        for (self_intersection, list) in (0..).zip(&self.0) {
            for index in 0..list.len() {
                list.spell(index, &mut word);
                visit(self_intersection, &word)?;
            }
        }
        Ok(())
    }

    /// The words in order, each packed with its self-intersection number.
    pub(crate) fn rows(&self) -> impl Iterator<Item = PackedRow> {
        (0..).zip(&self.0).flat_map(|(self_intersection, list)| {
            let mut word = Vec::new();
            (0..list.len()).map(move |index| {
                list.spell(index, &mut word);
                PackedRow::of(self_intersection, &word)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(testkit::config())]

        #[test]
        fn a_list_is_sorted_as_its_curves_are(mut curves in prop::collection::vec(testkit::essential_curves(140), 0..12)) {
            let mut list = CurveList::default();
            curves.iter().chain(&curves).for_each(|curve| list.push(curve));
            list.sort();
            curves.sort();
            curves.dedup();
            prop_assert!(curves.iter().all(|curve| list.contains(curve)));
            prop_assert_eq!(Vec::from_iter(list.iter()), curves);
        }
    }
}
