//! The beginning of a taut path, and a lower bound on the crossings of any curve that begins so.
//!
//! A path starts with the segment (1, 0), and each passage adds the segment by which it leaves. Two
//! strands are forced to cross in three ways:
//!
//! - (a) Two segments of different slopes cross away from the puncture.
//! - (b) Two passages interleave at the puncture.
//! - (c) Two strands run together along a *chain* of segments, and come out in the opposite order to
//!   that in which they went in.
//!
//! No homotopy removes such a crossing, and none is counted twice. For the lifts of a taut path to
//! the universal cover are geodesics of the flat metric, with the punctures filled in. So two of them
//! meet in one connected piece at most: a point, a puncture or a chain. Having crossed there, they
//! cannot cross back (Lemma 20 of `docs/proofs.md`).

use std::cmp::Ordering;

use crate::geometry::angle::{Angle, Slope};
use crate::geometry::passage::{Departure, Passage};

/// A node of the search tree. The default, which has one segment and no passage, is the root.
#[derive(Clone, Debug, Default)]
pub(crate) struct Path {
    pub(crate) passages: Vec<Passage>,
    /// The crossings of the three kinds among its passages and its segments, of which the last is the
    /// one that leaves the last passage. A chain is counted only once both its ends are known.
    pub(crate) crossings: i32,
}

impl Path {
    /// The direction of travel along the last segment.
    pub(crate) fn heading(&self) -> Angle {
        self.passages.last().map_or(Angle::EAST, |passage| passage.exit)
    }

    /// The first slope of the path that is not horizontal.
    pub(crate) fn second_slope(&self) -> Option<Slope> {
        self.later_slopes().find(|&slope| slope != Slope::HORIZONTAL)
    }

    /// The slopes of all the segments but the first.
    fn later_slopes(&self) -> impl Iterator<Item = Slope> {
        self.passages.iter().map(|passage| passage.exit.slope)
    }

    /// A lower bound on the self-intersections of every primitive curve that goes on from this path
    /// (Lemma 21 of `docs/proofs.md`). A curve that closes at the last passage may have fewer.
    #[inline]
    pub(crate) fn bound(&self) -> i32 {
        self.crossings + self.pending_crossings()
    }

    /// The crossings along chains that have not ended yet, but will cross however they end.
    ///
    /// Say that the path ends in a run of r straight passages on one side. A primitive curve must
    /// leave that run at last. Compare the strand with itself 1, …, r segments later. Each time, one copy
    /// joins the other from the puncture's side, and the other is the first to leave to that side.
    /// So they change places, which makes r crossings. Without these the search would follow a
    /// straight line for ever.
    #[inline]
    fn pending_crossings(&self) -> i32 {
        let Some(last) = self.passages.last() else { return 0 };
        let is_in_run = |passage: &&Passage| passage.side == last.side && passage.is_straight();
        self.passages.iter().rev().take_while(is_in_run).map(|_| 1).sum()
    }

    /// The crossings of kind (a) that a new segment of this slope would add.
    #[inline]
    pub(crate) fn segment_crossings(&self, slope: Slope) -> i32 {
        let with_later: i32 = self.later_slopes().map(|old| slope.crossings_with(old)).sum();
        slope.crossings_with(Slope::HORIZONTAL) + with_later
    }

    /// The crossings of kinds (b) and (c) that a new passage would add with the earlier
    /// ones, or `None` as soon as they are more than `allowed`.
    #[inline]
    pub(crate) fn passage_crossings(&self, new: &Passage, allowed: i32) -> Option<i32> {
        let mut total = 0;
        for (index, old) in self.passages.iter().enumerate() {
            total += new.crossings_with(old);
            // A chain ends at the new passage if the segment before it was used earlier, in the same
            // direction or in the opposite one.
            if old.entry.is_same_direction(new.entry) {
                let ahead = old.forward().cmp(&new.forward());
                total += i32::from(strands_cross(ahead, || self.order_behind_parallel(index)));
            }
            if old.exit.is_same_direction(new.entry) {
                let ahead = old.backward().cmp(&new.forward());
                total += i32::from(strands_cross(ahead, || self.order_behind_opposed(index)));
            }
            if total > allowed {
                return None;
            }
        }
        (total <= allowed).then_some(total)
    }

    /// The passage at `index` is reached along a copy of the last segment, in the same direction.
    /// This compares where that strand and the path go, looking back, at the start of their chain.
    #[inline]
    pub(crate) fn order_behind_parallel(&self, index: usize) -> Ordering {
        let old_strand = self.passages[..index].iter().rev().map(Passage::backward);
        order_on_parting(old_strand, self.passages.iter().rev().map(Passage::backward))
    }

    /// The passage at `index` leaves along the reverse of the last segment. This compares where that
    /// strand and the path go, looking back, at the start of their chain. That strand runs the other
    /// way, so to trace the chain back is to follow it forwards.
    #[inline]
    pub(crate) fn order_behind_opposed(&self, index: usize) -> Ordering {
        // The two strands run towards each other, and part before they meet, since neither a segment
        // nor a passage is its own reverse.
        let old_strand = self.passages[index + 1..].iter().map(Passage::forward);
        order_on_parting(old_strand, self.passages.iter().rev().map(Passage::backward))
    }
}

/// Compares where two strands go when they first part. They are equal if they stay together for as
/// long as both are known.
#[inline]
pub(crate) fn order_on_parting(
    first: impl Iterator<Item = Departure>,
    second: impl Iterator<Item = Departure>,
) -> Ordering {
    for (first, second) in first.zip(second) {
        if first != second {
            return first.cmp(&second);
        }
    }
    Ordering::Equal
}

/// Whether two strands that share a segment have crossed along their chain.
///
/// `ahead` compares where they go at one end of it, and `behind` where they go at the other, looking
/// back. Left and right change places when one looks back, so the strands have crossed if the same one
/// is on the right both times. If they are not known to part at both ends, then nothing is counted.
#[inline]
pub(crate) fn strands_cross(ahead: Ordering, behind: impl FnOnce() -> Ordering) -> bool {
    ahead.is_ne() && behind() == ahead
}
