//! Lists of curves that take eight or sixteen bytes for nearly every curve.

use counting::freegroup::{Letter, Orientation};
use rayon::prelude::*;

use crate::Multicurve;
use crate::results::found::FoundType;

/// The most letters that fit into a code.
const MOST_LETTERS: usize = 63;

/// A curve as a number: a leading 1, and then two bits for each letter. Codes are ordered as curves
/// are, by length and then by spelling.
enum Code {
    Short(u64),
    /// The code does not fit into 64 bits.
    Medium(u128),
}

/// The code of a curve, if it is one word that fits.
fn encode(curve: &Multicurve) -> Option<Code> {
    let word = curve.components().next()?.letters();
    if word.len() != curve.len() || word.len() > MOST_LETTERS {
        return None;
    }
    let code = word.iter().fold(1, |code: u128, &letter| code << 2 | u128::from(u8::from(letter)));
    Some(u64::try_from(code).map_or(Code::Medium(code), Code::Short))
}

fn decode(mut code: u128) -> Multicurve {
    let length = code.ilog2() as usize / 2;
    let mut word = [Letter::a; MOST_LETTERS];
    for letter in word[..length].iter_mut().rev() {
        *letter = Letter::ALL[(code % 4) as usize];
        code /= 4;
    }
    Multicurve::new([&word[..length]], Orientation::Oriented).expect("the word is short")
}

/// Some curves. Once it has been sorted, it has each of them once and in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CurveList {
    /// The codes that fit into 64 bits, the other codes, and the curves that have none.
    short: Vec<u64>,
    medium: Vec<u128>,
    long: Vec<Multicurve>,
}

impl CurveList {
    pub(crate) fn push(&mut self, curve: &Multicurve) {
        match encode(curve) {
            Some(Code::Short(short)) => self.short.push(short),
            Some(Code::Medium(medium)) => self.medium.push(medium),
            None => self.long.push(curve.clone()),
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

    pub(crate) fn get(&self, index: usize) -> Option<Multicurve> {
        if let Some(&code) = self.short.get(index) {
            return Some(decode(code.into()));
        }
        let index = index - self.short.len();
        match self.medium.get(index) {
            Some(&code) => Some(decode(code)),
            None => self.long.get(index - self.medium.len()).cloned(),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Multicurve> {
        (0..).map_while(|index| self.get(index))
    }

    /// Whether a sorted list has a curve.
    pub(crate) fn contains(&self, curve: &Multicurve) -> bool {
        let place = match encode(curve) {
            Some(Code::Short(short)) => self.short.binary_search(&short),
            Some(Code::Medium(medium)) => self.medium.binary_search(&medium),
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

    /// The curves in order, where these lists hold what a search found.
    pub(crate) fn found_types(&self) -> impl Iterator<Item = FoundType> {
        (0..).zip(&self.0).flat_map(|(self_intersection, list)| {
            list.iter().map(move |canonical| FoundType { self_intersection, canonical })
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
