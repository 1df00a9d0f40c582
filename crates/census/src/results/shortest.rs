//! The canonical curves of one short word, under every convention at once.
//!
//! [`CurveType::of`](crate::CurveType::of) takes any multicurve, and one convention at a time. A census
//! meets millions of short words, and wants the mirror image and the inverse of each too. Those share
//! one descent, which is made here in single steps and allocates nothing.
//!
//! The *rank* of a word is its length, and then the sum of the squares of its runs. A word that no
//! twist lowers in rank has the least rank of its type, and only its neighbours can tie with it
//! (Theorem 6 of `docs/proofs.md`). The canonical curve is the least spelling of one of those
//! *positions*, after a quarter turn. So it begins with a longest run, turned to `a`.

mod position;

use std::cmp::Ordering;

use counting::freegroup::{Letter, Orientation};

pub(crate) use self::position::Spelling;
use self::position::{INVERSE, ITSELF, Image, MIRRORED, MIRRORED_INVERSE, Position, TWISTS};
use crate::Convention;
use crate::geometry::angle::Slope;

/// Which images of an oriented curve have its own type under SL₂(ℤ).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Coincidences {
    pub(crate) inverse: bool,
    pub(crate) mirrored: bool,
    pub(crate) mirrored_inverse: bool,
}

/// The positions of least rank of the last word that was given. Its lists are used again for the next.
#[derive(Debug, Default)]
pub(crate) struct Shortest {
    /// The first `count` of these tie, and the rest are spare. A word has four neighbours.
    positions: [Position; 5],
    count: usize,
}

impl Shortest {
    /// Finds the positions of a word, which need not be reduced. Its curve must fill the torus, or else
    /// be fixed by L and have both generators.
    pub(crate) fn descend(&mut self, word: &[Letter], is_twist_fixed: bool) {
        let [here, spare, ..] = &mut self.positions;
        reduce_into(word, &mut here.twice);
        here.twice.extend_from_within(..);
        here.edge = [(1, 0), (0, 1)];
        self.count = 1;
        if is_twist_fixed {
            return here.find_runs(true);
        }
        let mut gains = here.gains();
        while let Some(twist) = gains.iter().position(|&gain| gain < 0) {
            spare.set_to_image(here, TWISTS[twist]);
            std::mem::swap(here, spare);
            gains = here.gains();
        }
        // The word is now as short as any in its type (Lemma 5 of `docs/proofs.md`).
        here.find_runs(false);
        while self.move_along_plateau(gains) {
            gains = self.positions[0].gains();
        }
    }

    /// Finds the positions of any word, if that is one of them and has both generators.
    fn start_at(&mut self, word: &[Letter]) -> bool {
        let here = &mut self.positions[0];
        here.twice.clear();
        here.twice.extend_from_slice(word);
        here.twice.extend_from_slice(word);
        (here.edge, self.count) = ([(1, 0), (0, 1)], 1);
        if word.len() < 2 {
            return false;
        }
        let pairs = || here.twice[..=word.len()].windows(2).map(|pair| pair[0].turn_to(pair[1]));
        if pairs().fold(false, |turns_back, turn| turns_back | (turn == 2))
            || pairs().all(|turn| turn == 0)
        {
            return false;
        }
        let gains = here.gains();
        if gains.iter().any(|&gain| gain < 0) {
            return false;
        }
        // L fixes a word in which `b` and `B` alternate.
        let upright = || word.iter().filter(|letter| letter.generator() == Letter::b);
        let is_twist_fixed = gains[..2] == [0, 0]
            && upright().count() % 2 == 0
            && upright().zip(upright().skip(1)).all(|(last, next)| last != next);
        here.find_runs(is_twist_fixed);
        is_twist_fixed || !self.move_along_plateau(gains)
    }

    /// The least spelling of some images of the curve, and whether no other is equal to it.
    fn least(&self, images: &[Image]) -> (Spelling<'_>, bool) {
        let first = &self.positions[0];
        let (mut least, mut equals) = (Spelling::new(first, first.ends[0], images[0]), 0);
        for position in &self.positions[..self.count] {
            for &end in &position.ends {
                for &image in images {
                    let next = Spelling::new(position, end, image);
                    match if equals == 0 { Ordering::Less } else { next.compare(&least) } {
                        Ordering::Less => (least, equals) = (next, 1),
                        Ordering::Equal => equals += 1,
                        Ordering::Greater => {}
                    }
                }
            }
        }
        (least, equals == 1)
    }

    /// The least spelling of some images of the curve. A symmetry among them would carry it to an equal
    /// one, and then there is none.
    fn strictly_least(&self, images: &[Image]) -> Option<Spelling<'_>> {
        let (least, is_alone) = self.least(images);
        is_alone.then_some(least)
    }

    /// Which images of the curve have its type. It is `None` if the stabiliser of the oriented curve
    /// has an order above 1.
    pub(crate) fn coincidences(&self) -> Option<Coincidences> {
        let own = self.strictly_least(&[ITSELF])?;
        let [inverse, mirrored, mirrored_inverse] = [INVERSE, MIRRORED, MIRRORED_INVERSE]
            .map(|image| self.least(&[image]).0.compare(&own).is_eq());
        Some(Coincidences { inverse, mirrored, mirrored_inverse })
    }

    /// Whether any word is the canonical curve of a primitive essential type, unoriented and under
    /// SL₂(ℤ), whose stabiliser has the order 1. A power or a peripheral curve has a symmetry.
    pub(crate) fn is_plainly_canonical(&mut self, word: &[Letter]) -> bool {
        self.start_at(word)
            && self
                .strictly_least(&[ITSELF, INVERSE])
                .is_some_and(|least| least.letters().eq(word.iter().copied()))
    }

    /// Whether a canonical curve is less than that of its mirror image. It is `None` unless the curve
    /// has no symmetry and only one position, so that the two types have one formula.
    pub(crate) fn is_lesser_of_mirror_pair(&mut self, word: &[Letter]) -> Option<bool> {
        let has_one_position = self.start_at(word) && self.count == 1;
        let least = has_one_position
            .then(|| self.strictly_least(&[ITSELF, INVERSE, MIRRORED, MIRRORED_INVERSE]))??;
        Some(!least.is_mirrored)
    }

    /// Moves to a neighbour of the same length and a lower rank, and says whether there is one. If
    /// there is none, it keeps the neighbours that tie.
    fn move_along_plateau(&mut self, gains: [i32; 4]) -> bool {
        let [here, neighbours @ ..] = &mut self.positions;
        let mut ties = 0;
        for (twist, _) in TWISTS.into_iter().zip(gains).filter(|&(_, gain)| gain == 0) {
            let next = &mut neighbours[ties];
            next.set_to_image(here, twist);
            next.find_runs(false);
            if next.squared_runs < here.squared_runs {
                std::mem::swap(here, next);
                return true;
            }
            ties += usize::from(next.squared_runs == here.squared_runs);
        }
        self.count = 1 + ties;
        false
    }

    /// The Farey edge of the one position, unless several tie.
    pub(crate) fn only_edge(&self) -> Option<[Slope; 2]> {
        (self.count == 1).then(|| self.positions[0].edge.map(|(x, y)| Slope { x, y }))
    }

    /// The canonical curve of each type that the curve, its inverse and their mirror images have under
    /// a convention. If the curve has a symmetry, then some of them are equal.
    pub(crate) fn canonical_curves(
        &self,
        convention: Convention,
    ) -> impl Iterator<Item = Spelling<'_>> {
        let is_oriented = convention.orientation() == Orientation::Oriented;
        let images_by_type: &[&[Image]] = match (is_oriented, convention.allows_mirror()) {
            (true, false) => &[&[ITSELF], &[INVERSE], &[MIRRORED], &[MIRRORED_INVERSE]],
            (true, true) => &[&[ITSELF, MIRRORED], &[INVERSE, MIRRORED_INVERSE]],
            (false, false) => &[&[ITSELF, INVERSE], &[MIRRORED, MIRRORED_INVERSE]],
            (false, true) => &[&[ITSELF, INVERSE, MIRRORED, MIRRORED_INVERSE]],
        };
        images_by_type.iter().map(|images| self.least(images).0)
    }
}

/// Replaces `reduced` by the cyclic reduction of a word.
fn reduce_into(word: &[Letter], reduced: &mut Vec<Letter>) {
    reduced.clear();
    for &letter in word {
        if reduced.pop_if(|last| *last == letter.inverse()).is_none() {
            reduced.push(letter);
        }
    }
    let ends = reduced.iter().zip(reduced.iter().rev());
    let cancelled = ends.take_while(|&(first, last)| *first == last.inverse()).count();
    reduced.truncate(reduced.len() - cancelled);
    reduced.drain(..cancelled);
}

#[cfg(test)]
mod tests;
