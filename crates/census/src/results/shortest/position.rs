//! One word of a type, its images under the twists, and the ways to spell it.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use counting::freegroup::Letter;

use crate::geometry::angle::Slope;

/// The twist that puts the first letter before each second letter. These are L, R and their inverses.
pub(super) const TWISTS: [(Letter, Letter); 4] = [
    (Letter::a, Letter::b),
    (Letter::A, Letter::b),
    (Letter::b, Letter::a),
    (Letter::B, Letter::a),
];

/// What each of the [`TWISTS`] adds for a letter, by that letter and the next. The twist y ↦ xy adds
/// one for each y or Y, and then two cancel at each Xy or Yx.
static GAINS: [[[i32; 4]; 4]; 4] = [
    [[0, 0, 1, 1], [0, -2, 1, 1], [0, 0, 1, 1], [0, 0, 1, 1]],
    [[1, 1, 0, -2], [1, 1, 0, 0], [1, 1, 0, 0], [1, 1, 0, 0]],
    [[0, 0, 1, 1], [-2, 0, -1, 1], [0, 0, 1, 1], [0, 0, 1, -1]],
    [[-1, 1, -2, 0], [1, 1, 0, 0], [1, -1, 0, 0], [1, 1, 0, 0]],
];

/// Whether a curve is inverted, and whether it is mirrored.
pub(super) type Image = (bool, bool);
pub(super) const ITSELF: Image = (false, false);
pub(super) const INVERSE: Image = (true, false);
pub(super) const MIRRORED: Image = (false, true);
pub(super) const MIRRORED_INVERSE: Image = (true, true);

/// A cyclically reduced word of the type, with both generators in it.
#[derive(Debug, Default)]
pub(super) struct Position {
    /// The word twice over, so that each of its rotations is a slice.
    pub(super) twice: Vec<Letter>,
    /// The Farey edge at which the first word reads as this one.
    pub(super) edge: [(i32, i32); 2],
    pub(super) squared_runs: usize,
    /// The length of the longest runs that may begin a spelling, and the place just after each.
    longest: usize,
    pub(super) ends: Vec<usize>,
}

impl Position {
    pub(super) fn len(&self) -> usize {
        self.twice.len() / 2
    }

    /// How many letters each of the [`TWISTS`] would add.
    pub(super) fn gains(&self) -> [i32; 4] {
        let mut gains = [0_i32; 4];
        for pair in self.twice[..=self.len()].windows(2) {
            for (gain, more) in gains.iter_mut().zip(GAINS[pair[0] as usize][pair[1] as usize]) {
                // A letter adds at most 1, so this cannot wrap. Unchecked, it vectorises.
                *gain = gain.wrapping_add(more);
            }
        }
        gains
    }

    /// Becomes the image of a position under the twist y ↦ xy, which must not lengthen it.
    pub(super) fn set_to_image(&mut self, before: &Self, (x, y): (Letter, Letter)) {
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
    pub(super) fn find_runs(&mut self, is_twist_fixed: bool) {
        let first = self.twice.iter().take_while(|&&letter| letter == self.twice[0]).count();
        let pairs = self.twice[first - 1..first + self.len()].windows(2);
        self.ends.resize(self.len() + 1, 0);
        let (ends, mut run, mut squares, mut longest, mut found) = (&mut self.ends[..], 0, 0, 0, 0);
        for (end, pair) in (first + 1..).zip(pairs) {
            run = select_unpredictable(pair[0] == pair[1], run + 1, 1);
            squares += 2 * run - 1;
            let reach =
                select_unpredictable(is_twist_fixed & (pair[1].generator() == Letter::b), 0, run);
            found = select_unpredictable(reach > longest, 0, found);
            longest = longest.max(reach);
            ends[found] = end;
            found += usize::from(reach == longest);
        }
        self.ends.truncate(found);
        (self.squared_runs, self.longest) = (squares, longest);
    }
}

/// One way to spell a position, which begins with `a`.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    position: &'a Position,
    /// A rotation of its word.
    word: &'a [Letter],
    is_inverted: bool,
    pub(super) is_mirrored: bool,
    /// Its first eight letters, a byte each, or 0 if it is shorter. They nearly always decide its order.
    head: u64,
}

impl<'a> Spelling<'a> {
    /// The spelling of an image that begins with the longest run before `end`.
    #[inline(always)]
    pub(super) fn new(
        position: &'a Position,
        end: usize,
        (is_inverted, is_mirrored): Image,
    ) -> Self {
        const ONES: u64 = u64::from_be_bytes([1; 8]);
        // Read backwards, a rotation must end with the run.
        let start = if is_inverted { end } else { end - position.longest };
        let start = if start < position.len() { start } else { start - position.len() };
        let word = &position.twice[start..start + position.len()];
        let bytes = |eight: &[Letter; 8]| eight.map(|letter| letter as u8);
        let eight = match is_inverted {
            true => word.last_chunk().map_or(0, |eight| u64::from_le_bytes(bytes(eight))),
            false => word.first_chunk().map_or(0, |eight| u64::from_be_bytes(bytes(eight))),
        };
        // This does to each byte what `letters` does to each letter.
        let eight = eight ^ (u64::from(is_mirrored) * ONES);
        let head = (eight + (4 - (eight >> 56)) * ONES) & (3 * ONES);
        Self { position, word, is_inverted, is_mirrored, head }
    }

    #[inline]
    pub(crate) fn letters(self) -> impl ExactSizeIterator<Item = Letter> {
        let Self { word, is_inverted, is_mirrored, .. } = self;
        // Letters count quarter turns, and a mirror changes their lowest bit. Inverting a letter is a
        // half turn, which the turn to `a` undoes.
        let at = move |place: usize| {
            word[if is_inverted { word.len() - 1 - place } else { place }] as u8
                ^ u8::from(is_mirrored)
        };
        let first = at(0);
        (0..word.len()).map(move |place| Letter::a.rotated(at(place).wrapping_sub(first)))
    }

    /// The Farey edge at which the first word reads as this one, up to the symmetries of the square.
    pub(crate) fn edge(self) -> [Slope; 2] {
        self.position.edge.map(|(x, y)| Slope { x, y })
    }

    #[inline]
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.head.cmp(&other.head).then_with(|| self.letters().cmp(other.letters()))
    }
}
