//! Pulling a path tight, by the funnel algorithm.
//!
//! Each letter crosses a gate between two punctures. The funnel is the pair of shortest paths from
//! the last certain puncture, its apex, to the two ends of the newest gate. The word is walked
//! three times, and the middle period, which neither end disturbs, is kept.

use std::collections::VecDeque;

use sl2z::freegroup::{CyclicWord, Letter};

pub(crate) type Vector = (i32, i32);

#[inline]
pub(crate) fn det(u: Vector, v: Vector) -> i64 {
    i64::from(u.0) * i64::from(v.1) - i64::from(u.1) * i64::from(v.0)
}

/// Of ±`v`, the one with its angle in [0, π).
#[inline]
pub(crate) fn upper(v: Vector) -> Vector {
    if (v.1, v.0) > (0, 0) { v } else { (-v.0, -v.1) }
}

/// The side of the path on which a puncture lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// To the left, so that the path goes round it anticlockwise.
    Left,
    /// To the right.
    Right,
}

/// A straight piece of a taut path, from one puncture to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    end: Vector,
    pub(crate) slope: Vector,
    pub(crate) half_turns: i32,
    pub(crate) side: Side,
}

impl Segment {
    /// The puncture at its end, when the word starts in the square whose lower left corner is the
    /// origin.
    pub fn end(self) -> (i32, i32) {
        self.end
    }

    /// From its start to its end: a primitive vector.
    pub fn vector(self) -> (i32, i32) {
        if self.half_turns % 2 == 0 { self.slope } else { (-self.slope.0, -self.slope.1) }
    }

    /// Its unwrapped angle divided by π, rounded down.
    pub fn half_turns(self) -> i32 {
        self.half_turns
    }

    /// The side on which the puncture at its end lies.
    pub fn side(self) -> Side {
        self.side
    }
}

/// One period of the taut form of a curve; nothing for a peripheral one. Linear time.
pub fn segments(word: CyclicWord<'_>) -> Vec<Segment> {
    let mut found = Vec::new();
    Funnel::default().pull(word, |segment| found.push(segment));
    found
}

/// A puncture beside the path, with the first gate that ends at it and the unwrapped heading there,
/// in quarter turns. Three periods of the longest word keep all of these below 2²⁵.
#[derive(Clone, Copy)]
struct Peg {
    point: Vector,
    gate: u32,
    heading: i32,
}

/// For each letter, the left and right ends of its gate, from the square's lower left corner.
const GATES: [[Vector; 2]; 4] =
    [[(1, 1), (1, 0)], [(0, 1), (1, 1)], [(0, 0), (0, 1)], [(1, 0), (0, 0)]];

/// The two chains, kept between words for their memory.
#[derive(Default)]
pub(crate) struct Funnel {
    left: VecDeque<Peg>,
    right: VecDeque<Peg>,
}

impl Funnel {
    /// Emits one period of segments, and returns by how many half turns the period turns.
    pub(crate) fn pull(&mut self, word: CyclicWord<'_>, mut emit: impl FnMut(Segment)) -> i32 {
        let letters = word.letters();
        let n = letters.len();
        let (mut period, mut turning, mut previous) = ((0, 0), 0, letters[n - 1]);
        for &letter in letters {
            period = (period.0 + letter.step().0, period.1 + letter.step().1);
            turning += std::mem::replace(&mut previous, letter).turn_to(letter);
        }
        if turning.unsigned_abs() as usize == n {
            return turning / 2;
        }
        let middle = n as u32..2 * n as u32;
        let mut advance = |apex: &mut Peg, next: Peg, side: Side| {
            if middle.contains(&next.gate) {
                emit(segment(apex.point, next, side));
            }
            *apex = next;
        };

        let Self { left, right } = self;
        left.clear();
        right.clear();
        let (mut square, mut previous): (Vector, Letter) = ((-period.0, -period.1), letters[0]);
        let mut heading = previous as i32;
        let peg = |square: Vector, corner: Vector, gate, heading| Peg {
            point: (square.0 + corner.0, square.1 + corner.1),
            gate,
            heading,
        };
        let mut apex = peg(square, GATES[previous as usize][0], 0, heading);
        for (gate, &letter) in (0..3 * n as u32).zip(letters.iter().cycle()) {
            let bend = previous.turn_to(letter);
            heading += bend;
            let [left_end, right_end] = GATES[letter as usize];
            // A left turn keeps its left puncture.
            if bend != 1 && gate > 0 {
                let new = peg(square, left_end, gate, heading);
                add::<1>(new, left, right, &mut apex, |apex, p| advance(apex, p, Side::Right));
            }
            if bend != -1 {
                let new = peg(square, right_end, gate, heading);
                add::<-1>(new, right, left, &mut apex, |apex, p| advance(apex, p, Side::Left));
            }
            if apex.gate >= middle.end {
                return turning / 2;
            }
            square = (square.0 + letter.step().0, square.1 + letter.step().1);
            previous = letter;
        }
        for &next in left.iter() {
            advance(&mut apex, next, Side::Left);
        }
        turning / 2
    }
}

/// Adds a peg to its own chain, `SIDE` being 1 for the left. Collinear pegs stay on the path.
#[inline(always)]
fn add<const SIDE: i64>(
    new: Peg,
    own: &mut VecDeque<Peg>,
    other: &mut VecDeque<Peg>,
    apex: &mut Peg,
    mut advance: impl FnMut(&mut Peg, Peg),
) {
    let bend = |p: Vector, q: Vector| {
        SIDE * det((q.0 - p.0, q.1 - p.1), (new.point.0 - p.0, new.point.1 - p.1))
    };
    while let Some(last) = own.back() {
        let before = own.get(own.len().wrapping_sub(2)).unwrap_or(apex);
        if bend(before.point, last.point) >= 0 {
            own.push_back(new);
            return;
        }
        own.pop_back();
    }
    while let Some(&first) = other.front()
        && bend(apex.point, first.point) <= 0
    {
        other.pop_front();
        advance(apex, first);
    }
    own.push_back(new);
}

/// Lifts the direction to within a quarter turn of the heading at the end peg's gate.
#[inline]
fn segment(start: Vector, end: Peg, side: Side) -> Segment {
    let vector = (end.point.0 - start.0, end.point.1 - start.1);
    let slope = upper(vector);
    // The angle in quarter turns, rounded down: first modulo 4, then the lift near the heading.
    let quadrant = 2 * i32::from(slope != vector) + i32::from(slope.0 <= 0);
    let quarters = end.heading - 1 + ((quadrant - end.heading + 1) & 3);
    Segment { end: end.point, slope, half_turns: quarters >> 1, side }
}
