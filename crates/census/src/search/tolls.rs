//! What the next passage of a path will cost, as a function of its side and its length.
//!
//! All children of a path start their new passage in one direction. As that passage is drawn out, its
//! crossings with the path change by one at each of a few lengths. Those are listed once, so that
//! the cost of each child takes only comparisons. It is the count of [`Path::passage_crossings`].

use std::cmp::Ordering;

use crate::geometry::angle::Sweep;
use crate::geometry::passage::{Departure, Passage, Side};
use crate::geometry::path::Path;

/// The crossings of a new passage on one side, with itself and with a path.
#[derive(Debug, Default)]
pub(crate) struct Toll {
    /// The crossings that it has whatever its length.
    pub(crate) certain: i32,
    /// The other crossings that it starts with.
    avoidable: i32,
    /// It has one crossing more if it is longer than one of these.
    rises: Vec<Sweep>,
    /// It has one crossing fewer if it is as long as one of these.
    falls: Vec<Sweep>,
}

impl Toll {
    /// The crossings of a passage of this length.
    #[inline]
    pub(crate) fn at(&self, length: Sweep) -> i32 {
        // These lists are short, so the sums cannot wrap. Unchecked, they vectorise.
        let add = |sum: i32, is_passed: bool| sum.wrapping_add(is_passed.into());
        let risen = self.rises.iter().map(|&rise| length > rise).fold(0, add);
        let fallen = self.falls.iter().map(|&fall| length >= fall).fold(0, add);
        self.certain + self.avoidable + risen - fallen
    }

    /// Starts again with the passage's crossings with itself: one for each whole turn that it exceeds.
    #[inline]
    fn reset(&mut self, reach: Sweep) {
        (self.certain, self.avoidable) = (0, 0);
        self.falls.clear();
        self.rises.clear();
        let mut turns = Sweep::WHOLE_TURN;
        while turns < reach {
            self.rises.push(turns);
            turns = turns + Sweep::WHOLE_TURN;
        }
    }

    /// Adds the crossings with an old passage of this `length`, and with its copies whole turns away.
    /// Its ends are measured from the start of the new passage, in the direction that the new one takes.
    #[inline(always)]
    fn add_copies(&mut self, far_end: Sweep, length: Sweep, reach: Sweep) {
        let mut far_end = far_end.within_whole_turn();
        while far_end - length < reach {
            let near_end = far_end - length;
            if near_end > Sweep::ZERO {
                // The new passage interleaves with this copy while it ends inside it.
                if far_end < reach {
                    self.rises.push(near_end);
                    self.falls.push(far_end);
                } else {
                    self.cross_past(near_end);
                }
            } else if near_end < Sweep::ZERO && far_end > Sweep::ZERO {
                // It starts inside this copy, and interleaves with it once it has come out.
                self.cross_past(far_end);
            }
            far_end = far_end + Sweep::WHOLE_TURN;
        }
    }

    /// Adds a crossing for the passages that are longer than `length`. None is shorter than a half turn.
    #[inline]
    fn cross_past(&mut self, length: Sweep) {
        if length < Sweep::HALF_TURN { self.certain += 1 } else { self.rises.push(length) }
    }
}

/// The tolls of the two sides.
#[derive(Debug, Default)]
pub(crate) struct Tolls([Toll; 2]);

impl Tolls {
    #[inline]
    pub(crate) fn on(&self, side: Side) -> &Toll {
        &self.0[side as usize]
    }

    /// The crossings that the next passage has, whatever its side and its length.
    #[inline]
    pub(crate) fn certain(&self) -> i32 {
        self.on(Side::Left).certain.min(self.on(Side::Right).certain)
    }

    /// The crossings of one next passage.
    #[inline]
    pub(crate) fn of(&self, passage: &Passage) -> i32 {
        let span = passage.span();
        self.on(passage.side).at(span.high - span.low)
    }

    /// Finds the tolls for the passages that are shorter than `reach`.
    #[inline]
    pub(crate) fn find(&mut self, path: &Path, reach: Sweep) {
        let start = path.heading().turned(1);
        self.0.iter_mut().for_each(|toll| toll.reset(reach));
        for (index, old) in path.passages.iter().enumerate() {
            let (span, [left, right]) = (old.span(), &mut self.0);
            left.add_copies(span.high - start, span.high - span.low, reach);
            right.add_copies(start - span.low, span.high - span.low, reach);
            if old.entry.is_same_direction(start) {
                self.add_chain(old.forward(), path.order_behind_parallel(index));
            }
            if old.exit.is_same_direction(start) {
                self.add_chain(old.backward(), path.order_behind_opposed(index));
            }
        }
    }

    /// Adds a strand that shares the last segment, and then departs as `old`. It crosses the path if the
    /// two are in the order `behind` again when they part.
    ///
    /// A new passage on the other side than the old one parts from it in one order at any length, so
    /// it crosses always or never. On the same side, the order changes where it is as long as the old.
    #[inline]
    fn add_chain(&mut self, old: Departure, behind: Ordering) {
        let [left, right] = &mut self.0;
        match (old.side, behind) {
            (_, Ordering::Equal) => {}
            (Side::Left, Ordering::Less) => {
                left.cross_past(old.sweep);
                right.certain += 1;
            }
            (Side::Right, Ordering::Greater) => {
                right.cross_past(Sweep::ZERO - old.sweep);
                left.certain += 1;
            }
            (Side::Left, Ordering::Greater) => {
                left.avoidable += 1;
                left.falls.push(old.sweep);
            }
            (Side::Right, Ordering::Less) => {
                right.avoidable += 1;
                right.falls.push(Sweep::ZERO - old.sweep);
            }
        }
    }
}
