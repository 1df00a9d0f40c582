//! Many words in one buffer of letters, with a list of the places where they end.
//!
//! A multicurve of 10⁷ one-letter components then takes five bytes a component.

use crate::{Letter, MAX_LETTERS};

const _: () = assert!(MAX_LETTERS <= u32::MAX as usize, "an end mark must hold any length");

/// The mark for a word that ends after this number of letters, which is at most [`MAX_LETTERS`].
#[inline]
pub fn end_mark(letters: usize) -> u32 {
    debug_assert!(letters <= MAX_LETTERS);
    letters as u32
}

/// The words of `letters` that end at the marks `ends`.
#[inline]
pub fn split_at_ends<'a>(
    letters: &'a [Letter],
    ends: &'a [u32],
) -> impl ExactSizeIterator<Item = &'a [Letter]> + Clone {
    let mut start = 0;
    ends.iter().map(move |&end| {
        let word = &letters[start..end as usize];
        start = end as usize;
        word
    })
}
