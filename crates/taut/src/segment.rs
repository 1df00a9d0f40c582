//! The straight pieces of a taut path.
//!
//! A path may wind round a puncture many times, so the direction of a segment is an *unwrapped*
//! angle: a real number, not one modulo 2π. It is held exactly, as a number of half turns and a
//! slope with its angle in [0, π).

use crate::vector::Vector;

/// The side of the path on which a puncture lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// To the left, so that the path goes round it anticlockwise.
    Left,
    /// To the right.
    Right,
}

impl Side {
    #[inline]
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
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
    /// The segment between two punctures whose unwrapped angle is within a quarter turn of
    /// `heading`, which is itself counted in quarter turns.
    #[inline]
    pub(crate) fn between(start: Vector, end: Vector, heading: i32, side: Side) -> Self {
        let vector = end - start;
        let slope = vector.upper();
        let quadrant = 2 * i32::from(slope != vector) + i32::from(slope.x <= 0);
        // The angle in quarter turns, rounded down, is `quadrant` modulo 4 and at least `least`.
        let least = heading - 1;
        let quarter_turns = least + (quadrant - least).rem_euclid(4);
        Self { end, slope, half_turns: quarter_turns.div_euclid(2), side }
    }

    /// This segment in a later period of its path: moved by the vector `by`, and turned by `half_turns`.
    #[inline]
    pub(crate) fn shifted(self, by: Vector, half_turns: i32) -> Self {
        Self { end: self.end + by, half_turns: self.half_turns + half_turns, ..self }
    }

    /// Whether its unwrapped angle is at most that of `other`.
    #[inline]
    pub(crate) fn angle_is_at_most(self, other: Self) -> bool {
        self.half_turns.cmp(&other.half_turns).then(self.slope.compare_angle(other.slope)).is_le()
    }

    /// The puncture at its end, when the word starts in the square whose lower left corner is the
    /// origin.
    pub fn end(self) -> (i32, i32) {
        (self.end.x, self.end.y)
    }

    /// From its start to its end: a primitive vector.
    pub fn vector(self) -> (i32, i32) {
        let vector = if self.half_turns % 2 == 0 { self.slope } else { -self.slope };
        (vector.x, vector.y)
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
