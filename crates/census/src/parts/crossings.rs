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
        let turn = |from: Letter, to: Letter| (from.turn_to(to) + 1).cast_unsigned() as u8;
        let mut turns = [0; MOST_LETTERS];
        let (turns, last) = (&mut turns[..word.len()], word[word.len() - 1]);
        turns[0] = turn(last, word[0]);
        turns[1..]
            .iter_mut()
            .zip(word.windows(2))
            .for_each(|(own, pair)| *own = turn(pair[0], pair[1]));
        // Each letter comes with the turn into it. The inverse word turns the other way.
        self.add_rays(word.iter().copied().zip(turns.iter().copied()).rev());
        let inverse = word.iter().map(|letter| letter.inverse());
        self.add_rays(
            [last.inverse()].into_iter().chain(inverse).zip(turns.iter().map(|turn| 2 - turn)),
        );

        // An inversion is a pair with one first letter, of which the lesser ray has the greater label.
        let inversions = |greater_label: &[u128], lesser_label: &[u128]| -> usize {
            // There are fewer than 2¹⁴ pairs, so the count cannot wrap.
            let add_above = |count, ray| {
                lesser_label
                    .iter()
                    .map(|other| usize::from(other > ray))
                    .fold(count, usize::wrapping_add)
            };
            greater_label.iter().fold(0, add_above)
        };
        let of_letter = |[right, straight, left]: &[Vec<u128>; 3]| {
            inversions(left, straight) + inversions(left, right) + inversions(straight, right)
        };
        // Each `aa` or `AA` of the word is an `aa` of the word or of its inverse.
        let [aa, bb] = [Letter::a, Letter::b].map(|letter| self.0[letter as usize][1].len());
        (aa * bb + self.0.iter().map(of_letter).sum::<usize>() / 2) as u64
    }

    /// Adds each rotation of a word, which is given from its end, each letter with its label. Two rays
    /// differ within one period, so it does not matter what follows that in their numbers.
    #[inline]
    fn add_rays(&mut self, backwards: impl Iterator<Item = (Letter, u8)> + Clone) {
        let put_in_front = |ray: u128, turn: u8| ray >> 2 | u128::from(turn) << 126;
        let mut ray = backwards.clone().fold(0, |ray, (_, label)| put_in_front(ray, label));
        for (letter, label) in backwards {
            self.0[letter as usize][usize::from(label)].push(ray);
            ray = put_in_front(ray, label);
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
