//! The arcs in which a taut path goes round the puncture, and how two of them cross.
//!
//! A path reaches the puncture along one segment, goes round it on a tiny circle, and leaves along
//! the next segment. That arc is a *passage*. It sweeps at least a half turn, or else the path could
//! be pulled tighter. It is *straight* if it sweeps exactly a half turn: then the path only brushes
//! past the puncture, and keeps its direction.

use crate::geometry::angle::{Angle, Slope, Sweep};

/// The side of a path on which the puncture lies. `Left` is the lesser, as [`Departure`] needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    /// The path goes round the puncture anticlockwise.
    Left,
    /// The path goes round the puncture clockwise.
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

    /// 1 if angles grow along a passage on this side, and −1 if they fall.
    #[inline]
    fn sign(self) -> i32 {
        match self {
            Self::Left => 1,
            Self::Right => -1,
        }
    }
}

/// An arc round the puncture, from the direction of one segment to that of the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    pub(crate) side: Side,
    /// The direction from the puncture back along the segment by which the path arrives.
    pub(crate) entry: Angle,
    /// The direction in which the path leaves.
    pub(crate) exit: Angle,
}

/// Where a strand goes at the end of a segment.
///
/// Strands that arrive along one segment can be drawn without crossing in only one order, and it is
/// the order of this type. From right to left come those with the puncture on their left, by
/// increasing length of passage, and then those with it on their right, by decreasing length. (The
/// sweeps of the latter are negative.)
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Departure {
    pub(crate) side: Side,
    pub(crate) sweep: Sweep,
}

/// A size for passages that neither a mapping class nor reversal changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Weight {
    /// How many full half turns the passage sweeps. This is compared first.
    half_turns: i32,
    /// |det| of the slopes of its two segments.
    determinant: i32,
}

impl Weight {
    /// Passages of at most this weight, between segments of these two slopes, are shorter than the
    /// result.
    #[inline]
    pub(crate) fn reach_between(self, from: Slope, to: Slope) -> Sweep {
        Sweep::of_half_turns(self.half_turns + i32::from(from.det(to).abs() <= self.determinant))
    }
}

/// The two ends of a passage, whichever way it is travelled, measured from the east.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    low: Sweep,
    high: Sweep,
}

impl Passage {
    /// The shortest passage on one side that takes a path, travelling in the direction `heading`,
    /// on to a segment whose slope has the angle `line`, in [0, π). It sweeps at least a half turn,
    /// and less than a whole one.
    #[inline]
    pub(crate) fn shortest(heading: Angle, side: Side, line: Angle) -> Self {
        // Going straight on is the least that a passage can do, so the exit is the first angle of
        // the slope at or past the heading. If the slope's angle in the heading's own half turn
        // comes before the heading, it is the one in the next half turn.
        let exit = line.turned(heading.half_turns());
        let comes_before = side.sign() * heading.slope.det(line.slope) < 0;
        let exit = if comes_before { exit.turned(side.sign()) } else { exit };
        Self { side, entry: heading.turned(-side.sign()), exit }
    }

    /// The shortest passage on one side that takes a path from the direction `heading` to the
    /// direction `exit`, which counts modulo 2π.
    #[inline]
    pub(crate) fn shortest_towards(heading: Angle, side: Side, exit: Angle) -> Self {
        let turn = match side {
            Side::Left => (exit - heading).within_whole_turn(),
            Side::Right => Sweep::ZERO - (heading - exit).within_whole_turn(),
        };
        Self { side, entry: heading.turned(-side.sign()), exit: heading.swept(turn, exit.slope) }
    }

    /// The shortest passage on one side that takes a path from a segment whose slope has the angle
    /// `line`, in [0, π), on to the first segment.
    pub(crate) fn shortest_into_first_segment(side: Side, line: Angle) -> Self {
        let reversed = Self::shortest(Angle::EAST.turned(1), side.opposite(), line);
        Self { side, entry: reversed.exit, exit: reversed.entry }
    }

    /// The passage that begins a half turn earlier.
    #[inline]
    pub(crate) fn begun_earlier(self) -> Self {
        Self { entry: self.entry.turned(-self.side.sign()), ..self }
    }

    /// The passage that goes on for another half turn.
    #[inline]
    pub(crate) fn lengthened(self) -> Self {
        Self { exit: self.exit.turned(self.side.sign()), ..self }
    }

    #[inline]
    pub(crate) fn span(&self) -> Span {
        let (entry, exit) = (self.entry - Angle::EAST, self.exit - Angle::EAST);
        Span { low: entry.min(exit), high: entry.max(exit) }
    }

    #[inline]
    pub(crate) fn length(&self) -> Sweep {
        let Span { low, high } = self.span();
        high - low
    }

    /// Where a strand goes that takes this passage in the direction of the path.
    #[inline]
    pub(crate) fn forward(&self) -> Departure {
        Departure { side: self.side, sweep: self.exit - self.entry }
    }

    /// Where a strand goes that takes this passage against the direction of the path.
    #[inline]
    pub(crate) fn backward(&self) -> Departure {
        Departure { side: self.side.opposite(), sweep: self.entry - self.exit }
    }

    #[inline]
    pub(crate) fn weight(&self) -> Weight {
        Weight {
            half_turns: self.length().half_turns(),
            determinant: self.entry.slope.det(self.exit.slope).abs(),
        }
    }

    #[inline]
    pub(crate) fn leaves_horizontally(&self) -> bool {
        self.exit.slope == Slope::HORIZONTAL
    }

    #[inline]
    pub(crate) fn is_straight(&self) -> bool {
        self.length() == Sweep::HALF_TURN
    }

    /// How often the passage must cross itself, because it sweeps more than a whole turn: once for
    /// each copy that starts inside it.
    #[inline]
    pub(crate) fn self_crossings(&self) -> i32 {
        self.length().whole_turns_exceeded()
    }

    /// How often two different passages must cross.
    #[inline(always)]
    pub(crate) fn crossings_with(&self, other: &Self) -> i32 {
        self.span().crossings_with(other.span())
    }
}

impl Span {
    /// It crosses nothing.
    pub(crate) const EMPTY: Self = Self { low: Sweep::ZERO, high: Sweep::ZERO };

    /// How often two different passages must cross.
    #[inline(always)]
    pub(crate) fn crossings_with(self, other: Self) -> i32 {
        self.overhangs(other).wrapping_add(other.overhangs(self))
    }

    /// Whether the passage *bars* a direction, on the left and on the right: a copy of it holds the
    /// direction, and ends less than a half turn from it on that side. No passage is so short. So one
    /// that starts in that direction, and goes to that side, crosses this one.
    #[inline]
    pub(crate) fn bars(self, direction: Angle) -> [bool; 2] {
        let direction = direction - Angle::EAST;
        [self.high - direction, direction - self.low].map(Sweep::is_within_open_half_turn)
    }

    /// How many copies of `other`, moved by whole turns, start strictly inside this arc and end
    /// strictly after it. Such a copy *interleaves* with the arc: neither can be drawn inside the
    /// other, so they cross.
    #[inline]
    fn overhangs(self, other: Self) -> i32 {
        // Moved by this many turns or fewer, the copy starts or ends too early.
        let too_few_turns = (self.low - other.low).max(self.high - other.high).whole_turns();
        // Moved by more turns than this, it starts too late.
        let most_turns = (self.high - other.low).whole_turns_exceeded();
        most_turns.wrapping_sub(too_few_turns).max(0)
    }
}
