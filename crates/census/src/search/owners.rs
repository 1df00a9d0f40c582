//! The search in which each type has one owner: the work of one unit.
//!
//! It builds paths as [`children`](crate::search::children) does, and applies the rules that follow the
//! [worked example](super). No rule abandons an owner (Theorem 29 of `docs/proofs.md`). The search
//! knows the self-intersection number of each closed path without its word.
//!
//! Each function's `room` is the number of crossings that the step in hand may still add. A path is
//! closed by one of the endings that its parent listed, in `close`. A unit has no parent here, so
//! `close_unit` tries every last passage. Both end in `close_by`.

use crate::geometry::angle::Angle;
use crate::geometry::closing::crossings_through_first_segment;
use crate::geometry::passage::{Passage, Side};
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

/// The fewest crossings that are still to come after a new segment.
#[derive(Clone, Copy)]
struct ToCome {
    /// If it is the last segment: those of the passage of an ending.
    if_last: i32,
    /// If it is not: the bars at its far end, and a whole ending.
    otherwise: i32,
}

impl ToCome {
    #[inline]
    fn least(self) -> i32 {
        self.if_last.min(self.otherwise)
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
    #[expect(clippy::vec_box, reason = "one is taken out and put back for every path")]
    spare_outlooks: Vec<Box<(Tolls, Prospects)>>,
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
            spare_outlooks: Vec::new(),
        }
    }

    /// Collects the owners that begin with a unit, apart from those that begin with a longer one.
    pub(crate) fn search_unit(&mut self, unit: &Path) -> Result<(), Stopped> {
        self.path.clone_from(unit);
        self.unit_length = unit.passages.len();
        self.close_unit();
        self.search_below(None)
    }

    /// Finds the tolls and the prospects of the path, and extends it. A unit has no `parent` here.
    fn search_below(&mut self, parent: Option<&Prospects>) -> Result<(), Stopped> {
        let mut outlook = self.spare_outlooks.pop().unwrap_or_default();
        let (tolls, prospects) = &mut *outlook;
        tolls.find(&self.path);
        let least = self.path.bound().max(self.path.crossings + tolls.certain());
        let room = self.division.limit - least;
        if parent.map_or(0, |parent| parent.cheapest_ending) <= room {
            match parent.filter(|_| !self.must_list_afresh()) {
                Some(parent) => prospects.inherit(parent, &self.path, room),
                None => prospects.list(&self.path, room),
            }
            self.extend(tolls, prospects)?;
        }
        self.spare_outlooks.push(outlook);
        Ok(())
    }

    /// Adds each passage and segment that leaves room for an ending.
    fn extend(&mut self, tolls: &Tolls, prospects: &Prospects) -> Result<(), Stopped> {
        if prospects.cheapest_ending == NO_ENDING {
            return Ok(());
        }
        self.paths_visited += 1;
        if self.paths_visited.is_multiple_of(PATHS_PER_CHECKPOINT) {
            self.monitor.checkpoint()?;
        }
        // The first passage is on the left, and no later one is heavier.
        let (heading, heaviest) =
            (self.path.heading(), self.path.passages.first().map(Passage::weight));
        let sides = if heaviest.is_some() { &[Side::Left, Side::Right][..] } else { &[Side::Left] };
        let unspent = self.division.limit - self.path.crossings;
        for segment in &prospects.segments {
            for direction in 0..2 {
                let to_come = ToCome {
                    if_last: segment.cheapest_passage[direction],
                    otherwise: segment.fewest_bars(1 - direction) + prospects.cheapest_ending,
                };
                let room = unspent - segment.crossings - to_come.least();
                for &side in sides {
                    if tolls.certain_on(side) + segment.bars_before(direction, side) <= room {
                        let exit = segment.angle.turned(direction as i32);
                        let shortest = Passage::shortest_towards(heading, side, exit);
                        for (passage, crossings) in tolls.within(shortest, heaviest, room) {
                            self.visit_child(passage, crossings, segment, to_come, prospects)?;
                        }
                    }
                }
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
        to_come: ToCome,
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
        if to_come.least() <= room && !is_unit() && !is_beaten(&self.path.passages) {
            // `room` allows for the pending crossings, which are real because a passage is to follow.
            if to_come.if_last <= room {
                self.close(parent.endings_after(segment));
            }
            if to_come.otherwise <= room {
                self.search_below(Some(parent))?;
            }
        }
        self.path.passages.pop();
        self.path.crossings = before;
        Ok(())
    }

    /// Whether the newest passage keeps the path from inheriting its parent's prospects. The first two
    /// passages limit the last one, and the second slope ends the freedom to twist.
    fn must_list_afresh(&self) -> bool {
        let Some((newest, earlier)) = self.path.passages.split_last() else { return true };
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
        if let Some(through_first) = crossings_through_first_segment(passages, room - own - others)
            && let Some(symmetry) = as_owner(passages)
        {
            let crossings = self.path.crossings + own + others + through_first;
            let self_intersection = crossings.cast_unsigned();
            self.collector.collect(Owner { passages, self_intersection, symmetry });
        }
        self.path.passages.pop();
    }
}
