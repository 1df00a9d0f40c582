//! Pulling a path tight, by the funnel algorithm.
//!
//! Each letter crosses a *gate*: a side of a unit square, with a puncture at its left end and one at
//! its right. These punctures are the *pegs*. The *apex* is the last peg that the tight path is
//! known to touch. The *funnel* is the pair of shortest paths from the apex to the two ends of the
//! newest gate: a left chain of pegs that bends left, and a right chain that bends right.
//!
//! A new peg shortens its own chain. If it swings right across the other chain, the path must touch
//! the pegs that it swept past, and the apex advances over them. Each peg enters and leaves a chain
//! once, so the time is linear.
//!
//! A closed curve has no first peg to start from. So the word is walked three times, and the middle
//! period, which neither end disturbs, is kept (Theorem 3 of `docs/proofs.md`).

use std::collections::VecDeque;

use sl2z::freegroup::{CyclicWord, Letter};

use crate::vector::Vector;
use crate::{Segment, Side};

/// One period of the taut form of a curve; nothing for a peripheral one. Linear time.
///
/// A simple curve has two forms, and this is the one with the puncture on its left
/// (Lemma 1 of `docs/proofs.md`).
pub fn segments(word: CyclicWord<'_>) -> Vec<Segment> {
    // The chains of a power can hold all three periods at once, so only its root is pulled tight.
    let root = word.root();
    let mut found = Vec::new();
    let period = Funnel::default().pull(root, |segment| found.push(segment));

    // Angles are counted from the start of the first of the three periods of the whole word.
    let exponent = word.letters().len() / root.letters().len();
    let earlier_turns = (exponent as i32 - 1) * period.half_turns;
    for segment in &mut found {
        *segment = segment.shifted(Vector::default(), earlier_turns);
    }
    append_periods(&mut found, period, exponent - 1);
    found
}

/// Continues one period of segments by `count` more periods.
fn append_periods(segments: &mut Vec<Segment>, period: Period, count: usize) {
    let added = count * segments.len();
    segments.reserve_exact(added);
    for index in 0..added {
        segments.push(segments[index].shifted(period.translation, period.half_turns));
    }
}

/// What one period of a word does to its path.
#[derive(Clone, Copy)]
pub(crate) struct Period {
    translation: Vector,
    /// The total turning, anticlockwise. It is even.
    pub(crate) half_turns: i32,
}

impl Period {
    fn of(letters: &[Letter]) -> Self {
        let (mut translation, mut quarter_turns) = (Vector::default(), 0);
        let mut previous = letters[letters.len() - 1];
        for &letter in letters {
            translation = translation + Vector::step(letter);
            quarter_turns += previous.turn_to(letter);
            previous = letter;
        }
        Self { translation, half_turns: quarter_turns / 2 }
    }
}

/// A puncture beside the path.
#[derive(Clone, Copy, Default)]
struct Peg {
    point: Vector,
    /// The first gate that ends at it, counted from 0.
    gate: u32,
    /// The unwrapped direction in which the word crosses that gate, in quarter turns from east.
    heading: i32,
}

/// The two ends of a gate, from the lower left corner of the square that the path leaves.
struct GateEnds {
    left: Vector,
    right: Vector,
}

/// The gates of `a`, `b`, `A` and `B`.
const GATES: [GateEnds; 4] = [
    GateEnds { left: Vector::new(1, 1), right: Vector::new(1, 0) },
    GateEnds { left: Vector::new(0, 1), right: Vector::new(1, 1) },
    GateEnds { left: Vector::new(0, 0), right: Vector::new(0, 1) },
    GateEnds { left: Vector::new(1, 0), right: Vector::new(0, 0) },
];

/// The values of [`Letter::turn_to`] for the two turns.
const LEFT_TURN: i32 = 1;
const RIGHT_TURN: i32 = -1;

/// The apex and the two chains, which do not hold it. One funnel serves many words, so that the
/// chains are allocated once.
#[derive(Default)]
pub(crate) struct Funnel {
    apex: Peg,
    left: VecDeque<Peg>,
    right: VecDeque<Peg>,
}

impl Funnel {
    /// Emits one period of the segments of a word's taut form, in order.
    pub(crate) fn pull(&mut self, word: CyclicWord<'_>, mut emit: impl FnMut(Segment)) -> Period {
        let letters = word.letters();
        let length = letters.len() as u32;
        let period = Period::of(letters);
        // A loop round the puncture makes a quarter turn at each letter, always to the same side.
        let is_peripheral = 2 * period.half_turns.unsigned_abs() == length;
        if is_peripheral {
            return period;
        }

        // A segment belongs to the period in which its end peg first appears.
        let middle = length..2 * length;
        let mut touch = |from: Peg, to: Peg, side: Side| {
            if middle.contains(&to.gate) {
                emit(Segment::between(from.point, to.point, to.heading, side));
            }
        };

        // The walk starts one period early, at the left end of the first gate.
        let (mut square, mut previous) = (-period.translation, letters[0]);
        let mut heading = previous as i32;
        self.restart(Peg { point: square + GATES[previous as usize].left, gate: 0, heading });
        for (gate, &letter) in (0..3 * length).zip(letters.iter().cycle()) {
            let turn = previous.turn_to(letter);
            heading += turn;
            let ends = &GATES[letter as usize];
            let peg = |corner: Vector| Peg { point: square + corner, gate, heading };
            // A turn pivots on the peg on its own side, so that peg is not new.
            if turn != LEFT_TURN && gate > 0 {
                self.add(peg(ends.left), Side::Left, &mut touch);
            }
            if turn != RIGHT_TURN {
                self.add(peg(ends.right), Side::Right, &mut touch);
            }
            // The path up to the apex is final, and later pegs have later gates.
            if self.apex.gate >= middle.end {
                return period;
            }
            square = square + Vector::step(letter);
            previous = letter;
        }

        // The path ends at the left end of the last gate, so the rest of it is the left chain.
        for &next in &self.left {
            touch(self.apex, next, Side::Left);
            self.apex = next;
        }
        period
    }

    fn restart(&mut self, apex: Peg) {
        self.apex = apex;
        self.left.clear();
        self.right.clear();
    }

    /// Adds a peg to the chain on its side, and calls `touch` for each step that the apex advances.
    /// A peg that the path only grazes, going straight on, counts as touched.
    #[inline(always)]
    fn add(&mut self, new: Peg, side: Side, touch: &mut impl FnMut(Peg, Peg, Side)) {
        let (own, other) = match side {
            Side::Left => (&mut self.left, &mut self.right),
            Side::Right => (&mut self.right, &mut self.left),
        };
        // This is positive if the new peg lies on its own side of the line through two others.
        let outwards = |from: &Peg, through: &Peg| {
            let leftwards = (through.point - from.point).det(new.point - from.point);
            if side == Side::Left { leftwards } else { -leftwards }
        };

        // Drop the pegs of its own chain that the shortest path to the new one does not touch.
        while let Some(last) = own.back() {
            let before = if own.len() > 1 { &own[own.len() - 2] } else { &self.apex };
            if outwards(before, last) >= 0 {
                own.push_back(new);
                return;
            }
            own.pop_back();
        }
        // Its own chain is gone, so that path may have to go round pegs of the other chain.
        while let Some(&first) = other.front()
            && outwards(&self.apex, &first) <= 0
        {
            other.pop_front();
            touch(self.apex, first, side.opposite());
            self.apex = first;
        }
        own.push_back(new);
    }
}
