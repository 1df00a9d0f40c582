//! What the next passage of a path will cost, as a function of its side and its length.
//!
//! All children of a path start their new passage in one direction. So the chains that end there are
//! followed back once, and the cost of each child takes only arithmetic. It is the count of
//! [`Path::passage_crossings`].

use std::cmp::Ordering;

use crate::geometry::angle::{Angle, Sweep};
use crate::geometry::passage::{Departure, Passage, Side, Span, Weight};
use crate::geometry::path::Path;

/// The number of passages that one vector instruction takes.
const BLOCK: usize = 4;

/// What is known of the crossings of a new passage on one side.
#[derive(Debug, Default)]
struct Toll {
    /// The passages that [bar](Span::bars) its start.
    bars: i32,
    /// The chains along which it crosses, whatever its length.
    chains: i32,
    /// It crosses along another chain for each of these that it is longer than.
    rises: Vec<Sweep>,
    /// It crosses along another chain for each of these that it is shorter than.
    falls: Vec<Sweep>,
}

/// The tolls of a path.
#[derive(Debug, Default)]
pub(crate) struct Tolls {
    sides: [Toll; 2],
    /// The passages of the path, and then empty ones that fill the last block.
    spans: Vec<Span>,
}

impl Tolls {
    /// The crossings that the next passage has on one side, whatever its length.
    #[inline]
    pub(crate) fn certain_on(&self, side: Side) -> i32 {
        let toll = &self.sides[side as usize];
        toll.bars + toll.chains
    }

    /// The crossings that the next passage has, whatever its side and its length.
    #[inline]
    pub(crate) fn certain(&self) -> i32 {
        self.certain_on(Side::Left).min(self.certain_on(Side::Right))
    }

    /// How many passages of the path bar a direction on one side.
    #[inline]
    fn bars(&self, direction: Angle, side: Side) -> i32 {
        sum(self.spans.iter().map(|old| old.bars(direction)[side as usize].into()))
    }

    /// The passages that are `shortest` and some whole turns, are no heavier than `heaviest`, and have at
    /// most `room` crossings. Each comes with that number.
    #[inline]
    pub(crate) fn within(
        &self,
        shortest: Passage,
        heaviest: Option<Weight>,
        room: i32,
    ) -> impl Iterator<Item = (Passage, i32)> {
        let reach =
            heaviest.map(|most| most.reach_between(shortest.entry.slope, shortest.exit.slope));
        let mut next = shortest;
        std::iter::from_fn(move || {
            // Each whole turn adds a lasting crossing, so this ends.
            while reach.is_none_or(|reach| next.length() < reach) {
                let passage = next;
                next = passage.lengthened().lengthened();
                let lasting = Some(self.lasting(&passage)).filter(|&lasting| lasting <= room)?;
                let crossings = lasting + self.avoidable(&passage);
                if crossings <= room {
                    return Some((passage, crossings));
                }
            }
            None
        })
    }

    /// The crossings of one next passage, with itself and with the path, that it would keep if it were
    /// longer by whole turns.
    #[inline]
    pub(crate) fn lasting(&self, passage: &Passage) -> i32 {
        let (toll, span, length) =
            (&self.sides[passage.side as usize], passage.span(), passage.length());
        let of_block =
            |block: &[Span; BLOCK]| sum(block.iter().map(|&old| span.crossings_with(old)));
        let interleaved: i32 = self.spans.as_chunks().0.iter().map(of_block).sum();
        let risen = toll.rises.iter().map(|&rise| i32::from(length > rise)).sum::<i32>();
        passage.self_crossings() + interleaved + toll.chains + risen
    }

    /// The other crossings of one next passage, which a longer one may avoid.
    #[inline]
    pub(crate) fn avoidable(&self, passage: &Passage) -> i32 {
        let (falls, length) = (&self.sides[passage.side as usize].falls, passage.length());
        falls.iter().map(|&fall| i32::from(length < fall)).sum()
    }

    /// Finds the tolls of a path.
    #[inline]
    pub(crate) fn find(&mut self, path: &Path) {
        let start = path.heading().turned(1);
        self.spans.clear();
        self.spans.extend(path.passages.iter().map(Passage::span));
        let bars = [self.bars(start, Side::Left), self.bars(start, Side::Right)];
        self.spans.resize(self.spans.len().next_multiple_of(BLOCK), Span::EMPTY);
        for (toll, bars) in self.sides.iter_mut().zip(bars) {
            toll.bars = bars;
            toll.chains = 0;
            toll.rises.clear();
            toll.falls.clear();
        }
        for (index, old) in path.passages.iter().enumerate() {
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
        let [left, right] = &mut self.sides;
        match (old.side, behind) {
            (_, Ordering::Equal) => {}
            (Side::Left, Ordering::Less) => {
                left.rises.push(old.sweep);
                right.chains += 1;
            }
            (Side::Right, Ordering::Greater) => {
                right.rises.push(Sweep::ZERO - old.sweep);
                left.chains += 1;
            }
            (Side::Left, Ordering::Greater) => left.falls.push(old.sweep),
            (Side::Right, Ordering::Less) => right.falls.push(Sweep::ZERO - old.sweep),
        }
    }
}

/// Adds a few small numbers for each passage of a path, which cannot wrap. Unchecked, it vectorises.
#[inline]
fn sum(numbers: impl Iterator<Item = i32>) -> i32 {
    numbers.fold(0, i32::wrapping_add)
}
