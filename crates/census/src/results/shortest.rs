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

use std::cmp::Ordering;

use counting::freegroup::{Letter, Orientation};

use crate::Convention;
use crate::geometry::angle::Slope;

/// The twist that puts the first letter before each second letter. These are L, R and their inverses.
const TWISTS: [(Letter, Letter); 4] = [
    (Letter::a, Letter::b),
    (Letter::A, Letter::b),
    (Letter::b, Letter::a),
    (Letter::B, Letter::a),
];

/// Whether a curve is inverted, and whether it is mirrored.
type Image = (bool, bool);
const ITSELF: Image = (false, false);
const INVERSE: Image = (true, false);
const MIRRORED: Image = (false, true);
const MIRRORED_INVERSE: Image = (true, true);

/// Which images of an oriented curve have its own type under SL₂(ℤ).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Coincidences {
    pub(crate) inverse: bool,
    pub(crate) mirrored: bool,
    pub(crate) mirrored_inverse: bool,
}

/// A cyclically reduced word of the type, with both generators in it.
#[derive(Debug, Default)]
struct Position {
    /// The word twice over, so that each of its rotations is a slice.
    twice: Vec<Letter>,
    /// The Farey edge at which the first word reads as this one.
    edge: [(i32, i32); 2],
    squared_runs: usize,
    /// The length of the longest runs that may begin a spelling, and the places where they start.
    longest: usize,
    starts: Vec<usize>,
}

impl Position {
    fn len(&self) -> usize {
        self.twice.len() / 2
    }

    /// How many letters each of the [`TWISTS`] would add. The twist y ↦ xy adds one for each y or Y,
    /// and then two cancel at each Xy or Yx.
    fn gains(&self) -> [i32; 4] {
        let mut pairs = [[0; 4]; 4];
        for pair in self.twice[..=self.len()].windows(2) {
            pairs[pair[0] as usize][pair[1] as usize] += 1;
        }
        let count = |first: Letter, second: Letter| pairs[first as usize][second as usize];
        TWISTS.map(|(x, y)| {
            let moved: i32 = pairs[y as usize].iter().chain(&pairs[y.inverse() as usize]).sum();
            moved - 2 * (count(x.inverse(), y) + count(y.inverse(), x))
        })
    }

    /// Becomes the image of a position under the twist y ↦ xy, which must not lengthen it.
    fn set_to_image(&mut self, before: &Self, (x, y): (Letter, Letter)) {
        let (x_inverse, y_inverse) = (x.inverse(), y.inverse());
        self.twice.resize(before.len() + 2, x);
        // Each letter is written, and then kept or not. That has no branch to mispredict.
        let mut length = 0;
        for three in before.twice[..before.len() + 2].windows(3) {
            let (last, this, next) = (three[0], three[1], three[2]);
            let (opens, closes) = (next == y, this == y_inverse);
            let cancels = (opens & (this == x_inverse)) | ((last == y_inverse) & (this == x));
            self.twice[length] = this;
            length += usize::from(!cancels);
            self.twice[length] = if opens { x } else { x_inverse };
            length += usize::from((opens & (this != x_inverse)) | (closes & (next != x)));
        }
        self.twice.truncate(length);
        self.twice.extend_from_within(..);

        let (moved, sign) = (usize::from(y == Letter::b), if x.is_positive() { 1 } else { -1 });
        let (vector, fixed) = (before.edge[moved], before.edge[1 - moved]);
        self.edge = before.edge;
        self.edge[moved] = (vector.0 - sign * fixed.0, vector.1 - sign * fixed.1);
    }

    /// Measures the runs. If L fixes the word, a spelling may begin only with a run of `a` or `A`.
    fn find_runs(&mut self, is_twist_fixed: bool) {
        let first = self.twice.iter().take_while(|&&letter| letter == self.twice[0]).count();
        (self.squared_runs, self.longest) = (0, 0);
        self.starts.resize(self.len() + 1, 0);
        let (mut run, mut found) = (0, 0);
        for place in first..first + self.len() {
            let letter = self.twice[place];
            run = if letter == self.twice[place - 1] { run + 1 } else { 1 };
            self.squared_runs += 2 * run - 1;
            let reach = if is_twist_fixed && letter.generator() == Letter::b { 0 } else { run };
            found = if reach > self.longest { 0 } else { found };
            self.longest = self.longest.max(reach);
            self.starts[found] = place + 1 - run;
            found += usize::from(reach == self.longest);
        }
        self.starts.truncate(found);
    }
}

/// One way to spell a position, which begins with `a`.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    position: &'a Position,
    /// A rotation of its word.
    word: &'a [Letter],
    is_inverted: bool,
    is_mirrored: bool,
}

impl Spelling<'_> {
    pub(crate) fn letters(self) -> impl ExactSizeIterator<Item = Letter> {
        let Self { word, is_inverted, is_mirrored, .. } = self;
        // Letters count quarter turns, and a mirror changes their sign. Inverting a letter is a half
        // turn, which the turn to `a` undoes.
        let at =
            move |place| word[if is_inverted { word.len() - 1 - place } else { place }] as usize;
        let (first, sign) = (at(0), if is_mirrored { 3 } else { 1 });
        (0..word.len()).map(move |place| Letter::ALL[sign * (4 + at(place) - first) % 4])
    }

    /// The Farey edge at which the first word reads as this one, up to the symmetries of the square.
    pub(crate) fn edge(self) -> [Slope; 2] {
        self.position.edge.map(|(x, y)| Slope { x, y })
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.letters().cmp(other.letters())
    }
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
        // L fixes a word in which `b` and `B` alternate.
        let upright = || word.iter().filter(|letter| letter.generator() == Letter::b);
        let is_twist_fixed = upright().count() % 2 == 0
            && upright().zip(upright().skip(1)).all(|(last, next)| last != next);
        here.find_runs(is_twist_fixed);
        is_twist_fixed || {
            let gains = here.gains();
            gains.iter().all(|&gain| gain >= 0) && !self.move_along_plateau(gains)
        }
    }

    /// The least spelling of some images of the curve. A symmetry among them would carry it to an equal
    /// one, and then there is none.
    fn strictly_least(&self, images: &[Image]) -> Option<Spelling<'_>> {
        let images = images.iter().copied();
        let mut spellings =
            images.flat_map(|(inverted, mirrored)| self.spellings(inverted, mirrored));
        let first = (spellings.next()?, true);
        let (least, is_strict) =
            spellings.fold(first, |(least, is_strict), next| match next.compare(&least) {
                Ordering::Less => (next, true),
                order => (least, is_strict && order.is_gt()),
            });
        is_strict.then_some(least)
    }

    /// Which images of the curve have its type. It is `None` if the stabiliser of the oriented curve
    /// has an order above 1.
    pub(crate) fn coincidences(&self) -> Option<Coincidences> {
        let own = self.strictly_least(&[ITSELF])?;
        let [inverse, mirrored, mirrored_inverse] =
            [INVERSE, MIRRORED, MIRRORED_INVERSE].map(|(inverted, mirrored)| {
                self.spellings(inverted, mirrored).any(|spelling| spelling.compare(&own).is_eq())
            });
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

    /// The spellings of one image of the curve that may be its least.
    fn spellings(
        &self,
        is_inverted: bool,
        is_mirrored: bool,
    ) -> impl Iterator<Item = Spelling<'_>> {
        self.positions[..self.count].iter().flat_map(move |position| {
            position.starts.iter().map(move |&start| {
                // Read backwards, a rotation must end with the run.
                let start =
                    (start + if is_inverted { position.longest } else { 0 }) % position.len();
                let word = &position.twice[start..start + position.len()];
                Spelling { position, word, is_inverted, is_mirrored }
            })
        })
    }

    /// The canonical curve of each type that the curve, its inverse and their mirror images have under
    /// a convention. If the curve has a symmetry, then some of them are equal.
    pub(crate) fn canonical_curves(
        &self,
        convention: Convention,
    ) -> impl Iterator<Item = Spelling<'_>> {
        // Each choice either tells types apart, or is made within one type.
        const APART: &[&[bool]] = &[&[false], &[true]];
        const WITHIN: &[&[bool]] = &[&[false, true]];
        let is_oriented = convention.orientation() == Orientation::Oriented;
        let directions = if is_oriented { APART } else { WITHIN };
        let hands = if convention.allows_mirror() { WITHIN } else { APART };
        directions.iter().flat_map(move |inverted| {
            hands.iter().filter_map(move |mirrored| {
                let images = inverted.iter().flat_map(|&i| mirrored.iter().map(move |&m| (i, m)));
                images.flat_map(|(i, m)| self.spellings(i, m)).min_by(Spelling::compare)
            })
        })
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
