//! The search in which each type has one owner: the work of one unit.
//!
//! It builds paths as [`children`](crate::search::children) does, and applies the rules that follow the
//! [worked example](super). No rule abandons an owner (Theorem 29 of `docs/proofs.md`). The search
//! knows the self-intersection number of each closed path without its word.
//!
//! Each function's `room` is the number of crossings that the step in hand may still add. A path is
//! closed by one of the endings that its parent listed, in `close`. A unit has no parent here, so
//! `close_unit` tries every last passage. Both end in `close_by`.

use crate::geometry::angle::{Angle, Slope, Sweep};
use crate::geometry::closing::crossings_through_first_segment;
use crate::geometry::passage::{Passage, Side, Weight};
use crate::geometry::path::Path;
use crate::search::division::Division;
use crate::search::prospects::{Ending, NO_ENDING, Obstacle, PossibleSegment, Prospects};
use crate::search::reading::{Symmetry, as_owner, is_beaten};
use crate::search::tolls::Tolls;
use crate::{Monitor, Stopped};

#[cfg(test)]
mod tests;

/// The number of paths that are visited before the monitor is asked again whether to go on.
const PATHS_PER_CHECKPOINT: u64 = 4096;

/// The closed path that stands for a primitive essential type and for its mirror image.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Owner<'a> {
    pub(crate) passages: &'a [Passage],
    pub(crate) self_intersection: u32,
    pub(crate) symmetry: Symmetry,
}

/// What is done with the owners that a search finds.
pub(crate) trait Collector {
    fn collect(&mut self, owner: Owner<'_>);
}

/// What limits the next passage of a path, whichever segment it leads to.
#[derive(Clone, Copy)]
struct NextPassage {
    /// The direction in which the path arrives.
    heading: Angle,
    /// The weight of the path's first passage, which no later one exceeds.
    heaviest: Option<Weight>,
    /// A passage of this length would cross itself more often than the limit allows.
    too_long: Sweep,
}

impl NextPassage {
    #[inline]
    fn of(path: &Path, limit: i32) -> Self {
        Self {
            heading: path.heading(),
            heaviest: path.passages.first().map(Passage::weight),
            // A passage crosses itself once for each whole turn that it exceeds.
            too_long: Sweep::of_half_turns(2 * limit + 3),
        }
    }

    /// The first passage of a path is on the left, and a later one on either side.
    #[inline]
    fn sides(self) -> &'static [Side] {
        if self.heaviest.is_some() { &[Side::Left, Side::Right] } else { &[Side::Left] }
    }

    /// A length that the passage stays below.
    #[inline]
    fn reach(self) -> Sweep {
        self.heaviest.map_or(self.too_long, Weight::reach)
    }

    /// A length that the passage stays below, if it leads to a segment of this slope.
    #[inline]
    fn reach_to(self, slope: Slope) -> Sweep {
        self.heaviest.map_or(self.too_long, |most| most.reach_between(self.heading.slope, slope))
    }
}

/// The search of some units, one after another.
pub(crate) struct Search<'a, C> {
    division: Division,
    monitor: &'a dyn Monitor,
    pub(crate) collector: C,
    path: Path,
    /// The number of passages in the unit that is being searched.
    unit_length: usize,
    paths_visited: u64,
    /// Lists that are not in use, kept for their memory.
    spare_prospects: Vec<Prospects>,
    spare_tolls: Vec<Tolls>,
}

impl<'a, C: Collector> Search<'a, C> {
    pub(crate) fn new(division: Division, monitor: &'a dyn Monitor, collector: C) -> Self {
        Self {
            division,
            monitor,
            collector,
            path: Path::default(),
            unit_length: 0,
            paths_visited: 0,
            spare_prospects: Vec::new(),
            spare_tolls: Vec::new(),
        }
    }

    /// Collects the owners that begin with a unit, apart from those that begin with a longer one.
    pub(crate) fn search_unit(&mut self, unit: &Path) -> Result<(), Stopped> {
        self.path.clone_from(unit);
        self.unit_length = unit.passages.len();
        self.close_unit();
        let mut prospects = self.spare_prospects.pop().unwrap_or_default();
        prospects.list(&self.path, self.division.limit - self.path.bound());
        self.extend(&prospects)?;
        self.spare_prospects.push(prospects);
        Ok(())
    }

    /// Adds each passage and segment that leaves room for an ending.
    fn extend(&mut self, prospects: &Prospects) -> Result<(), Stopped> {
        let cheapest_ending = prospects.cheapest_ending;
        if cheapest_ending == NO_ENDING {
            return Ok(());
        }
        self.paths_visited += 1;
        if self.paths_visited.is_multiple_of(PATHS_PER_CHECKPOINT) {
            self.monitor.checkpoint()?;
        }
        let next = NextPassage::of(&self.path, self.division.limit);
        let mut tolls = self.spare_tolls.pop().unwrap_or_default();
        tolls.find(&self.path, next.reach());
        let unspent = self.division.limit - self.path.crossings;
        let certain = tolls.certain();
        for segment in &prospects.segments {
            // If the new segment is the last, then only the passage of an ending is still to come.
            let room = unspent - segment.crossings - cheapest_ending.min(segment.cheapest_passage);
            if room >= certain {
                self.extend_along(segment, room, next, &tolls, prospects)?;
            }
        }
        self.spare_tolls.push(tolls);
        Ok(())
    }

    /// Adds each passage that leads to one segment. On each side, they differ by half turns.
    #[inline(always)]
    fn extend_along(
        &mut self,
        segment: &PossibleSegment,
        room: i32,
        next: NextPassage,
        tolls: &Tolls,
        prospects: &Prospects,
    ) -> Result<(), Stopped> {
        let slope = segment.angle.slope;
        let reach = next.reach_to(slope);
        for &side in next.sides() {
            let toll = tolls.on(side);
            let mut length = Passage::least_length(next.heading, side, segment.angle);
            while length < reach && toll.certain + length.whole_turns_exceeded() <= room {
                let crossings = toll.at(length);
                if crossings <= room {
                    let passage = Passage::of_length(next.heading, side, length, slope);
                    self.visit_child(passage, crossings, segment, prospects)?;
                }
                length = length + Sweep::HALF_TURN;
            }
        }
        Ok(())
    }

    /// Adds a passage and a segment to the path, and searches below it. The passage adds `crossings`.
    fn visit_child(
        &mut self,
        passage: Passage,
        crossings: i32,
        segment: &PossibleSegment,
        parent: &Prospects,
    ) -> Result<(), Stopped> {
        let before = self.path.crossings;
        self.path.passages.push(passage);
        self.path.crossings += crossings + segment.crossings;
        let room = self.division.limit - self.path.bound();
        // A child of this unit may be a unit of its own. It is searched separately.
        let is_unit = || {
            self.path.passages.len() == self.unit_length + 1 && self.division.is_unit(&self.path)
        };
        if room >= 0 && !is_unit() && !is_beaten(&self.path.passages) {
            // `room` allows for the pending crossings, which are real because a passage is to follow.
            if segment.cheapest_passage <= room {
                self.close(parent.endings_after(segment));
            }
            if parent.cheapest_ending <= room {
                self.search_below(&passage, room, parent)?;
            }
        }
        self.path.passages.pop();
        self.path.crossings = before;
        Ok(())
    }

    /// Finds the prospects of the path, whose last passage is `newest`, and extends it.
    fn search_below(
        &mut self,
        newest: &Passage,
        room: i32,
        parent: &Prospects,
    ) -> Result<(), Stopped> {
        let mut prospects = self.spare_prospects.pop().unwrap_or_default();
        if self.must_list_afresh(newest) {
            prospects.list(&self.path, room);
        } else {
            prospects.inherit(parent, &self.path, room);
        }
        self.extend(&prospects)?;
        self.spare_prospects.push(prospects);
        Ok(())
    }

    /// Whether the newest passage keeps the path from inheriting its parent's prospects. The first two
    /// passages limit the last one, and the second slope ends the freedom to twist.
    fn must_list_afresh(&self, newest: &Passage) -> bool {
        let earlier = &self.path.passages[..self.path.passages.len() - 1];
        earlier.len() < 2
            || (!newest.leaves_horizontally() && earlier.iter().all(Passage::leaves_horizontally))
    }

    /// Closes the path by each of some endings that starts along its last segment. They are those of
    /// its parent, so their crossings leave out its last passage.
    #[inline]
    fn close(&mut self, endings: &[Ending]) {
        let way_back = self.path.heading().turned(1);
        let room = self.division.limit - self.path.crossings;
        let newest = Obstacle::at(self.path.passages.len() - 1, &self.path.passages);
        for Ending { passage, crossings } in endings {
            if passage.entry.is_same_direction(way_back)
                && crossings + newest.crossings_with(passage) <= room
            {
                self.close_by(*passage, room);
            }
        }
    }

    /// Closes a unit in every way. It has no parent here that could have listed the ways.
    fn close_unit(&mut self) {
        let room = self.division.limit - self.path.crossings;
        for side in [Side::Left, Side::Right] {
            let mut passage = Passage::shortest(self.path.heading(), side, Angle::EAST);
            while passage.self_crossings() <= room {
                let starts_on_left = side == Side::Left || !self.path.passages.is_empty();
                if starts_on_left && passage.exit.is_same_direction(Angle::EAST) {
                    self.close_by(passage, room);
                }
                passage = passage.lengthened();
            }
        }
    }

    /// Collects the path with a last passage, if it is an owner and adds at most `room` crossings.
    fn close_by(&mut self, last: Passage, room: i32) {
        let own = last.self_crossings();
        let Some(others) = self.path.passage_crossings(&last, room - own) else { return };
        self.path.passages.push(last);
        let passages = &self.path.passages[..];
        if let Some(through_first) = crossings_through_first_segment(passages)
            && own + others + through_first <= room
            && let Some(symmetry) = as_owner(passages)
        {
            let crossings = self.path.crossings + own + others + through_first;
            let self_intersection = crossings.cast_unsigned();
            self.collector.collect(Owner { passages, self_intersection, symmetry });
        }
        self.path.passages.pop();
    }
}
