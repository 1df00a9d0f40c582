//! The segments that a path can still take within the limit, and the ways in which it can still end.
//!
//! An *ending* is a last segment with a passage from it back into the first segment. Its crossings with
//! a path only grow as the path does. So a child takes over the lists of its parent, adds the crossings
//! with one more passage and segment, and drops what would now pass the limit. A path that has no ending
//! left is abandoned (Theorem 29 of `docs/proofs.md`).
//!
//! A segment costs more than its own crossings. The passages at its two ends are still unknown, but each
//! must cross the old passages that [bar](Span::bars) its way.

use std::cmp::Ordering;
use std::ops::Range;

use num_integer::Integer;

use crate::geometry::angle::{Angle, Slope};
use crate::geometry::passage::{Departure, Passage, Side, Span};
use crate::geometry::path::{Path, strands_cross};
use crate::search::children::possible_x;
use crate::search::reading::Mark;

/// The cost of ending where there is no way to. It is more than any limit.
pub(crate) const NO_ENDING: i32 = 1 << 20;

/// A segment that a path may still take. Its *directions* are 0 for its angle, and 1 for the opposite.
#[derive(Clone, Debug)]
pub(crate) struct PossibleSegment {
    /// The angle of its slope, in [0, π).
    pub(crate) angle: Angle,
    /// How often it crosses the segments of the path.
    pub(crate) crossings: i32,
    /// How many passages of the path bar each direction, on each side.
    bars: [[i32; 2]; 2],
    /// The fewest crossings of an ending that follows it, in each direction.
    pub(crate) cheapest_passage: [i32; 2],
    /// Where its endings are in the list of all endings.
    endings: Range<usize>,
}

impl PossibleSegment {
    #[inline]
    fn add_bars(&mut self, old: Span) {
        let more = [old.bars(self.angle), old.bars(self.angle.turned(1))];
        for (count, &is_barred) in self.bars.as_flattened_mut().iter_mut().zip(more.as_flattened())
        {
            // This is at most the number of passages.
            *count = count.wrapping_add(is_barred.into());
        }
    }

    /// The bars that a passage on one side must cross, to leave along the segment in one direction.
    #[inline]
    pub(crate) fn bars_before(&self, direction: usize, side: Side) -> i32 {
        self.bars[direction][side.opposite() as usize]
    }

    /// The bars that any passage must cross, if it has an end in one direction.
    #[inline]
    pub(crate) fn fewest_bars(&self, direction: usize) -> i32 {
        let [left, right] = self.bars[direction];
        left.min(right)
    }

    /// The fewest crossings that it adds, with the passages at its two ends.
    #[inline]
    fn least_cost(&self) -> i32 {
        self.crossings + self.fewest_bars(0) + self.fewest_bars(1)
    }
}

/// A passage from a last segment into the first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ending {
    pub(crate) passage: Passage,
    /// How often it crosses itself, and each [`Obstacle`] of the path.
    pub(crate) crossings: i32,
}

/// What one passage of a path adds to the crossings of every ending.
#[derive(Clone, Copy)]
pub(crate) struct Obstacle {
    passage: Passage,
    /// If the segment before the passage is horizontal, its strand runs beside the first segment.
    beside_first_segment: Option<ParallelStrand>,
}

/// A strand that runs beside the first segment of a path.
#[derive(Clone, Copy)]
struct ParallelStrand {
    /// Where it goes at the start of the first segment.
    at_start: Departure,
    /// How the path compares with it where the two leave the end of that segment.
    order_at_end: Ordering,
}

impl ParallelStrand {
    /// The strand along the horizontal segment before the passage at `index`, which is not 0.
    #[inline]
    fn before(index: usize, passages: &[Passage]) -> Self {
        let (forward, backward) = (passages[index].forward(), passages[index - 1].backward());
        let runs_west = passages[index].entry.is_same_direction(Angle::EAST);
        let (at_start, at_end) = if runs_west { (forward, backward) } else { (backward, forward) };
        Self { at_start, order_at_end: passages[0].forward().cmp(&at_end) }
    }
}

impl Obstacle {
    #[inline]
    pub(crate) fn at(index: usize, passages: &[Passage]) -> Self {
        let passage = passages[index];
        let is_beside = index > 0 && passage.entry.slope == Slope::HORIZONTAL;
        let beside_first_segment = is_beside.then(|| ParallelStrand::before(index, passages));
        Self { passage, beside_first_segment }
    }

    /// The crossings of kind (b), and that of a chain which is the first segment alone.
    #[inline(always)]
    pub(crate) fn crossings_with(&self, last: &Passage) -> i32 {
        let crosses = |strand: ParallelStrand| {
            strands_cross(strand.order_at_end, || last.backward().cmp(&strand.at_start))
        };
        self.passage.crossings_with(last)
            + i32::from(self.beside_first_segment.is_some_and(crosses))
    }
}

/// All that one path can still do. While all its segments are horizontal, the other slopes are listed
/// only up to the twist that fixes it.
#[derive(Debug, Default)]
pub(crate) struct Prospects {
    pub(crate) segments: Vec<PossibleSegment>,
    endings: Vec<Ending>,
    /// The fewest crossings that an ending adds, with its segment and the bars before that.
    pub(crate) cheapest_ending: i32,
}

impl Prospects {
    /// The endings whose last segment is this one, in either direction.
    #[inline]
    pub(crate) fn endings_after(&self, segment: &PossibleSegment) -> &[Ending] {
        &self.endings[segment.endings.clone()]
    }

    /// Lists from scratch what a path can do, if it may have `room` more crossings.
    pub(crate) fn list(&mut self, path: &Path, room: i32) {
        self.clear();
        self.list_slope(path, Slope::HORIZONTAL, room);
        let second_slope = path.second_slope();
        // A segment (x, y) crosses each horizontal segment y − 1 times.
        let later_horizontals =
            path.passages.iter().filter(|passage| passage.leaves_horizontally());
        let horizontals = 1 + later_horizontals.map(|_| 1).sum::<i32>();
        for y in 1..=room / horizontals + 1 {
            for x in possible_x(y, second_slope, room - horizontals * (y - 1)) {
                self.list_slope(path, Slope { x, y }, room);
            }
        }
        let room = room - self.cheapest_ending;
        self.segments.retain(|segment| !segment.endings.is_empty() || segment.least_cost() <= room);
    }

    /// Lists the segment of one slope with its endings, if it adds at most `room` crossings.
    fn list_slope(&mut self, path: &Path, slope: Slope, room: i32) {
        let crossings = path.segment_crossings(slope);
        if crossings > room || slope.x.gcd(&slope.y) != 1 {
            return;
        }
        let mut segment = self.begin_segment(Angle::of(slope), crossings, [[0; 2]; 2]);
        path.passages.iter().for_each(|old| segment.add_bars(old.span()));
        if segment.least_cost() > room {
            return;
        }
        for side in [Side::Left, Side::Right] {
            let mut passage = Passage::shortest_into_first_segment(side, segment.angle);
            while passage.self_crossings() <= room - crossings && may_be_last(&passage, path) {
                let with_path = (0..path.passages.len())
                    .map(|index| Obstacle::at(index, &path.passages).crossings_with(&passage));
                let ending = Ending {
                    passage,
                    crossings: passage.self_crossings() + with_path.sum::<i32>(),
                };
                self.offer(ending, &mut segment, room);
                passage = passage.begun_earlier();
            }
        }
        self.segments.push(segment);
    }

    /// Lists what a path can do by updating the prospects of its parent. The two must have the same
    /// second slope, or both have none.
    #[inline]
    pub(crate) fn inherit(&mut self, parent: &Self, path: &Path, room: i32) {
        self.clear();
        let newest = Obstacle::at(path.passages.len() - 1, &path.passages);
        for inherited in &parent.segments {
            let PossibleSegment { angle, crossings, bars, .. } = *inherited;
            let crossings = crossings + angle.slope.crossings_with(newest.passage.exit.slope);
            let mut segment = self.begin_segment(angle, crossings, bars);
            segment.add_bars(newest.passage.span());
            let cost = segment.least_cost();
            if cost > room {
                continue;
            }
            for &Ending { passage, crossings: before } in parent.endings_after(inherited) {
                let ending =
                    Ending { passage, crossings: before + newest.crossings_with(&passage) };
                self.offer(ending, &mut segment, room);
            }
            // No ending has become cheaper.
            if !segment.endings.is_empty() || cost + parent.cheapest_ending <= room {
                self.segments.push(segment);
            }
        }
    }

    /// A segment whose endings are the next to be listed.
    #[inline]
    fn begin_segment(&self, angle: Angle, crossings: i32, bars: [[i32; 2]; 2]) -> PossibleSegment {
        let endings = self.endings.len()..self.endings.len();
        PossibleSegment { angle, crossings, bars, cheapest_passage: [NO_ENDING; 2], endings }
    }

    /// Keeps an ending if there is room for it and for the crossings of its segment.
    #[inline]
    fn offer(&mut self, ending: Ending, segment: &mut PossibleSegment, room: i32) {
        // The entry points back along the segment.
        let direction = usize::from(ending.passage.entry.half_turns() % 2 == 0);
        let cost = segment.crossings + segment.fewest_bars(direction) + ending.crossings;
        if cost <= room {
            self.endings.push(ending);
            segment.endings.end = self.endings.len();
            let cheapest = &mut segment.cheapest_passage[direction];
            *cheapest = ending.crossings.min(*cheapest);
            self.cheapest_ending = self.cheapest_ending.min(cost);
        }
    }

    fn clear(&mut self) {
        self.segments.clear();
        self.endings.clear();
        self.cheapest_ending = NO_ENDING;
    }
}

/// Whether an owner that begins with this path can end with this passage. If it cannot, it cannot end
/// with a longer one either. The last passage comes second in the reading backwards from the first.
fn may_be_last(passage: &Passage, path: &Path) -> bool {
    match &path.passages[..] {
        [] => true,
        [first] => passage.weight() <= first.weight(),
        [_, second, ..] => Mark::of(passage, Side::Left) <= Mark::of(second, Side::Left),
    }
}
