//! Which closed path owns a type: the one that is its own greatest reading.
//!
//! A *reading* of a closed path starts at any passage and runs in either direction. It is mirrored if
//! that passage would have the puncture on its right, and moved to the position of the search. Readings
//! are compared by their marks, and then by their slopes. So a curve and its mirror image have one
//! owner between them (Lemma 28 of `docs/proofs.md`).
//!
//! The owner decides which shard finds a type, so this order is part of the division.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::geometry::angle::Slope;
use crate::geometry::passage::{Passage, Side, Weight};

/// What no mapping class, mirror or reversal changes about one passage of a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    weight: Weight,
    is_on_side_of_first: bool,
}

impl Mark {
    /// The mark of a passage, in a reading whose first passage is on the side `first`.
    #[inline]
    pub(crate) fn of(passage: &Passage, first: Side) -> Self {
        Self { weight: passage.weight(), is_on_side_of_first: passage.side == first }
    }
}

/// Whether an owner has another reading that equals its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// It has none. So no mapping class or mirror carries the curve to itself or to its inverse,
    /// but for the twist along its segments if they are all parallel.
    Asymmetric,
    /// It has one.
    Symmetric,
}

/// Whether an open path is *beaten*: its marks already show a reading that is greater than its own.
/// No passage may be heavier than the first, nor the path have been beaten before its last passage.
#[inline]
pub(crate) fn is_beaten(passages: &[Passage]) -> bool {
    let Some((last, earlier)) = passages.split_last() else { return false };
    let heaviest = passages[0].weight();
    let beats_forwards = |start: usize| {
        let side = passages[start].side;
        // The reading was not greater before, so it is now only if its newest mark is.
        Mark::of(last, side) > Mark::of(&passages[earlier.len() - start], Side::Left)
            && passages[start].weight() == heaviest
            && compare_marks(passages[start..].iter(), side, passages).is_gt()
    };
    (last.weight() == heaviest && compare_marks(passages.iter().rev(), last.side, passages).is_gt())
        || (1..earlier.len()).any(beats_forwards)
}

/// The symmetry of a closed path if it is its own greatest reading, and otherwise `None`.
pub(crate) fn as_owner(passages: &[Passage]) -> Option<Symmetry> {
    let heaviest = passages[0].weight();
    let mut symmetry = Symmetry::Asymmetric;
    for (start, passage) in passages.iter().enumerate() {
        if passage.weight() < heaviest {
            continue;
        }
        let forwards = if start == 0 { Ordering::Less } else { compare_forwards(passages, start) };
        match forwards.max(compare_backwards(passages, start)) {
            Ordering::Greater => return None,
            Ordering::Equal => symmetry = Symmetry::Symmetric,
            Ordering::Less => {}
        }
    }
    Some(symmetry)
}

/// Compares the reading that runs forwards from a passage with the path's own.
fn compare_forwards(own: &[Passage], start: usize) -> Ordering {
    let (reading, side) = (own[start..].iter().chain(&own[..start]), own[start].side);
    compare_marks(reading.clone(), side, own).then_with(|| {
        let slopes = reading.map(|passage| passage.entry.slope);
        compare_slopes(slopes, side == Side::Right, own)
    })
}

/// Compares the reading that runs backwards from a passage with the path's own. Reversal exchanges
/// the two sides, and the two ends of each passage.
fn compare_backwards(own: &[Passage], start: usize) -> Ordering {
    let (reading, side) = (own[start + 1..].iter().chain(&own[..=start]).rev(), own[start].side);
    compare_marks(reading.clone(), side, own).then_with(|| {
        let slopes = reading.map(|passage| passage.exit.slope);
        compare_slopes(slopes, side == Side::Left, own)
    })
}

/// Compares the marks of a reading with the path's own, as far as both go.
#[inline]
fn compare_marks<'a>(
    reading: impl Iterator<Item = &'a Passage>,
    first: Side,
    own: &[Passage],
) -> Ordering {
    for (other, own) in reading.zip(own) {
        let order = Mark::of(other, first).cmp(&Mark::of(own, Side::Left));
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}

/// Compares the slopes of a reading with the path's own, once they are in the same position.
fn compare_slopes(
    slopes: impl Iterator<Item = Slope>,
    is_mirrored: bool,
    own: &[Passage],
) -> Ordering {
    let key = |slope: Slope| (slope.y, slope.x);
    in_position(slopes, is_mirrored)
        .map(key)
        .cmp(own.iter().map(|passage| key(passage.entry.slope)))
}

/// Moves some slopes so that the first is (1, 0), and the first other one has 0 ≤ x < y. The matrix
/// has the determinant −1 if they are to be mirrored, and otherwise 1.
fn in_position(
    slopes: impl Iterator<Item = Slope>,
    is_mirrored: bool,
) -> impl Iterator<Item = Slope> {
    let mut slopes = slopes.peekable();
    let first = slopes.peek().copied().unwrap_or(Slope::HORIZONTAL);
    let bezout = first.x.extended_gcd(&first.y);
    let mut twists = None;
    slopes.map(move |slope| {
        // This matrix has the determinant 1, and carries the first slope to (1, 0).
        let (x, y) = (bezout.x * slope.x + bezout.y * slope.y, first.det(slope));
        if y == 0 {
            return Slope::HORIZONTAL;
        }
        // A slope is written with y > 0, and the mirror changes the sign of x.
        let (x, y) = (if (y < 0) == is_mirrored { x } else { -x }, y.abs());
        // The first slope to come this far decides the power of the twist for all of them.
        let twists = *twists.get_or_insert_with(|| x.div_euclid(y));
        Slope { x: x - y * twists, y }
    })
}
