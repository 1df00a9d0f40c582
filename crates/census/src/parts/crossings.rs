//! The self-intersection number of a stored row, which is nearly always a short word.
//!
//! It is Theorem 16 of `docs/proofs.md`, as in [`intersection`]: the digrams `aa` and `AA` times the
//! digrams `bb` and `BB`, and half of the inversions. But a ray of a short word fits into one number.
//! So the rays are compared directly, and there is no sort.

use counting::freegroup::Letter;

use crate::results::found::curve_of;

/// The most turns that fit into the number of a ray, at two bits each.
const MOST_LETTERS: usize = 64;

/// The rays of the last word, by their first letter and by their *label*, the turn that leads into
/// them. A ray is its turns, with 0 for right, 1 for straight on and 2 for left.
#[derive(Debug, Default)]
pub(crate) struct Rays([[Vec<u128>; 3]; 4]);

impl Rays {
    /// The self-intersection number of a word that is cyclically reduced, not empty and not a power.
    pub(crate) fn self_intersection(&mut self, word: &[Letter]) -> u64 {
        if word.len() > MOST_LETTERS {
            return intersection::self_intersection(&curve_of(word));
        }
        self.0.as_flattened_mut().iter_mut().for_each(Vec::clear);
        self.add_rays(word.iter().copied());
        self.add_rays(word.iter().rev().map(|letter| letter.inverse()));

        // An inversion is a pair with one first letter, of which the lesser ray has the greater label.
        let inversions = |greater_label: &[u128], lesser_label: &[u128]| -> usize {
            let above =
                |ray| lesser_label.iter().map(|other| usize::from(other > ray)).sum::<usize>();
            greater_label.iter().map(above).sum()
        };
        let of_letter = |[right, straight, left]: &[Vec<u128>; 3]| {
            inversions(left, straight) + inversions(left, right) + inversions(straight, right)
        };
        // Each `aa` or `AA` of the word is an `aa` of the word or of its inverse.
        let [aa, bb] = [Letter::a, Letter::b].map(|letter| self.0[letter as usize][1].len());
        (aa * bb + self.0.iter().map(of_letter).sum::<usize>() / 2) as u64
    }

    /// Adds each rotation of a word. Rays of one period that agree for that period are equal.
    fn add_rays(
        &mut self,
        word: impl DoubleEndedIterator<Item = Letter> + ExactSizeIterator + Clone,
    ) {
        let next_letters = word.clone().skip(1).chain(word.clone().take(1));
        let turns = word.clone().zip(next_letters).map(|(letter, next)| letter.turn_to(next) + 1);
        let mut ray = turns.fold(0, |ray, turn| ray << 2 | u128::from(turn.cast_unsigned()));
        // The word is read from its end, by moving the last turn of a ray to its front.
        let front = 2 * (word.len() - 1);
        for letter in word.rev() {
            ray = ray >> 2 | (ray & 3) << front;
            self.0[letter as usize][(ray & 3) as usize].push(ray);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(testkit::config())]

        #[test]
        fn the_number_is_that_of_the_general_code(curve in testkit::essential_curves(80)) {
            for root in curve.components().map(|component| component.root().letters()) {
                let expected = intersection::self_intersection(&curve_of(root));
                prop_assert_eq!(Rays::default().self_intersection(root), expected);
            }
        }
    }
}
