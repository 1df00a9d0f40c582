//! The search tree: every way to add one passage to a path, within a limit on its crossings.
//!
//! The search needs only one closed path of each type, so it makes three choices.
//!
//! - The path starts with a heaviest passage, as a closed path can be started anywhere.
//! - Its first segment is (1, 0), as SL₂(ℤ) carries any primitive vector there.
//! - Its first other slope (x, y) has 0 ≤ x < y, as the twist that fixes (1, 0) adds y to x.
//!
//! Nothing limits the length of a path but [`Path::bound`], which comes to exceed the limit on every branch
//! in the end. Each type within the limit is met as a closed path, often several times
//! (Theorem 22 of `docs/proofs.md`).
//!
//! The order of the children decides which shard searches what, so it is part of the division.

use std::ops::RangeInclusive;

use num_integer::Integer;

use crate::geometry::angle::{Angle, Slope};
use crate::geometry::passage::{Passage, Side};
use crate::geometry::path::Path;
use crate::search::tolls::Tolls;

#[cfg(test)]
pub(crate) mod tests;

/// What a search does with the children of a path. One child may be both closed and open.
pub(crate) trait Visitor {
    /// Why the visitor may stop the search.
    type Stop;

    /// The last passage leads back into the first segment, so the passages make a closed curve.
    /// That curve may still have too many crossings, or be a power.
    fn visit_closed(&mut self, passages: &[Passage]);

    /// The path can go on within the limit. The visitor may search below it, and leaves it as it was.
    fn visit_open(&mut self, path: &mut Path) -> Result<(), Self::Stop>;
}

/// A segment by which a child of some path may leave its new passage.
#[derive(Clone, Copy)]
struct NewSegment {
    /// The angle of its slope, in [0, π).
    angle: Angle,
    /// How often it crosses the segments of that path.
    crossings: i32,
}

/// Shows the visitor each path that has one more passage, and may have at most `limit` crossings.
pub(crate) fn visit_children<V: Visitor>(
    path: &mut Path,
    limit: i32,
    visitor: &mut V,
) -> Result<(), V::Stop> {
    visit_children_by(path, limit, None, visitor)
}

/// Does what [`visit_children`] does, in the same order. The `tolls` of the path make it faster.
pub(crate) fn visit_children_by<V: Visitor>(
    path: &mut Path,
    limit: i32,
    tolls: Option<&Tolls>,
    visitor: &mut V,
) -> Result<(), V::Stop> {
    // The horizontal slope is tried even if a new segment of it would have too many crossings, since
    // a passage that closes the path adds no segment.
    let crossings = path.segment_crossings(Slope::HORIZONTAL);
    visit_children_along(
        path,
        NewSegment { angle: Angle::EAST, crossings },
        limit,
        tolls,
        visitor,
    )?;

    // The other slopes may use up the crossings that the limit has left.
    let room = limit - path.crossings - tolls.map_or(0, Tolls::certain);
    let second_slope = path.second_slope();
    // A segment (x, y) crosses the first segment y − 1 times.
    for y in 1..=room + 1 {
        for x in possible_x(y, second_slope, room - (y - 1)) {
            let slope = Slope { x, y };
            let crossings = path.segment_crossings(slope);
            if crossings <= room && x.gcd(&y) == 1 {
                let segment = NewSegment { angle: Angle::of(slope), crossings };
                visit_children_along(path, segment, limit, tolls, visitor)?;
            }
        }
    }
    Ok(())
}

/// The x for which (x, y) crosses the path's second slope at most `room` times. If the path has no
/// second slope yet, then (x, y) becomes it, and is taken up to the twist.
pub(crate) fn possible_x(y: i32, second_slope: Option<Slope>, room: i32) -> RangeInclusive<i32> {
    let Some(second) = second_slope else { return 0..=y - 1 };
    // Solve |x · second.y − y · second.x| ≤ room + 1 for x.
    let (centre, greatest_det) = (y * second.x, room + 1);
    let least = Integer::div_ceil(&(centre - greatest_det), &second.y);
    let greatest = Integer::div_floor(&(centre + greatest_det), &second.y);
    least..=greatest
}

/// Visits the children that leave along one segment, in either direction. On each side of the
/// puncture, their passages differ by half turns.
fn visit_children_along<V: Visitor>(
    path: &mut Path,
    segment: NewSegment,
    limit: i32,
    tolls: Option<&Tolls>,
    visitor: &mut V,
) -> Result<(), V::Stop> {
    // Only a horizontal passage can close the path, and so save the crossings of its segment.
    let can_close = segment.angle.slope == Slope::HORIZONTAL;
    let room = limit - path.crossings - if can_close { 0 } else { segment.crossings };
    let heaviest = path.passages.first().map(Passage::weight);
    // A longer passage is heavier, and crosses itself no less. So once one fails, the rest do too.
    let is_allowed = |passage: &Passage, room: i32| {
        passage.self_crossings() <= room && heaviest.is_none_or(|most| passage.weight() <= most)
    };
    for side in [Side::Left, Side::Right] {
        let certain = tolls.map_or(0, |tolls| tolls.certain_on(side));
        if certain > room {
            continue;
        }
        let mut passage = Passage::shortest(path.heading(), side, segment.angle);
        // A lasting toll never falls with a whole turn. So once two in a row are too high, all are.
        let mut too_high = 0;
        while too_high < 2 && is_allowed(&passage, room - certain) {
            let lasting = tolls.map_or(0, |tolls| tolls.lasting(&passage));
            too_high = if lasting > room { too_high + 1 } else { 0 };
            if too_high == 0 {
                let toll = tolls.map(|tolls| lasting + tolls.avoidable(&passage));
                visit_child(path, passage, segment, limit, toll, visitor)?;
            }
            passage = passage.lengthened();
        }
    }
    Ok(())
}

/// Visits the path with one more passage, unless that has too many crossings. The `toll` is what the
/// passage adds, if that is known.
#[inline]
fn visit_child<V: Visitor>(
    path: &mut Path,
    passage: Passage,
    segment: NewSegment,
    limit: i32,
    toll: Option<i32>,
    visitor: &mut V,
) -> Result<(), V::Stop> {
    let (before, self_crossings) = (path.crossings, passage.self_crossings());
    let closes = passage.exit.is_same_direction(Angle::EAST);
    // Go on only if the child may be within the limit as a closed path or as an open one. A closed
    // path runs into its first segment, whose crossings are counted already, so it is the cheaper.
    let least_so_far = before + self_crossings + if closes { 0 } else { segment.crossings };
    let allowed = limit - least_so_far;
    let with_earlier = match toll {
        Some(toll) => Some(toll - self_crossings).filter(|&toll| toll <= allowed),
        None => path.passage_crossings(&passage, allowed),
    };
    let Some(with_earlier) = with_earlier else { return Ok(()) };

    // From here on the count is that of the open path, whose new segment is not the first again.
    path.passages.push(passage);
    path.crossings += self_crossings + with_earlier + segment.crossings;
    if closes {
        visitor.visit_closed(&path.passages);
    }
    let outcome = if path.bound() <= limit { visitor.visit_open(path) } else { Ok(()) };
    path.passages.pop();
    path.crossings = before;
    outcome
}
