//! Linking pairs, from their definition (Cohen and Lustig; Section 4 of the paper).
//!
//! A linking pair is two positions whose [axes](crate::axis) link. Where two strands run along common
//! letters, both positions can slide along and still link. The pairs that slide into each other are
//! one class, which is one crossing.

use freegroup::CyclicWord;
use monitor::cost;

use crate::axis::{Axis, AxisEnd};
use crate::{Monitor, Multicurve, Stopped};

/// An overlap of up to this many letters is paid for by the charge for testing its pair.
const PREPAID_OVERLAP: u32 = 8;

/// At most this many classes are stored before they are charged for.
const PAIRS_PER_CHARGE: u64 = 1 << 12;

/// The place just before a letter of a multicurve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    component: u32,
    index: u32,
}

impl Position {
    /// Before the letter `index` of the component `component`, both counted from 0.
    pub fn new(component: u32, index: u32) -> Self {
        Self { component, index }
    }

    /// The component, in the multicurve's order.
    pub fn component(self) -> usize {
        self.component as usize
    }

    /// The letter, in the component's least rotation.
    pub fn index(self) -> usize {
        self.index as usize
    }
}

/// A class of linking pairs, named by the member that comes first along the first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LinkingPair {
    first: Position,
    second: Position,
    overlap: u32,
    opposed: bool,
    /// The lengths of the two components.
    periods: [u32; 2],
}

impl LinkingPair {
    /// The two positions.
    pub fn positions(self) -> (Position, Position) {
        (self.first, self.second)
    }

    /// For how many letters the two strands run together. The class has one member more.
    pub fn overlap(self) -> usize {
        self.overlap as usize
    }

    /// Whether they run together in opposite directions.
    pub fn is_opposed(self) -> bool {
        self.opposed
    }

    /// All the linking pairs of the class.
    pub fn members(self) -> impl Iterator<Item = (Position, Position)> {
        (0..=self.overlap).map(move |steps| self.slid(steps))
    }

    /// The member that is `steps` letters further along the first word.
    fn slid(self, steps: u32) -> (Position, Position) {
        let [first_period, second_period] = self.periods;
        let second_steps = if self.opposed { second_period - steps % second_period } else { steps };
        let moved = |from: Position, by: u32, period| Position {
            index: (from.index + by) % period,
            ..from
        };
        (moved(self.first, steps, first_period), moved(self.second, second_steps, second_period))
    }
}

/// A position with its axis.
#[derive(Clone, Copy)]
struct Site<'a> {
    position: Position,
    axis: Axis<'a>,
}

/// All positions of a multicurve, in increasing order.
fn sites<'a>(curve: &'a Multicurve) -> impl Iterator<Item = Site<'a>> {
    let along = |(word, component): (CyclicWord<'a>, u32)| {
        let letters = word.letters();
        (0..letters.len()).map(move |at| Site {
            position: Position::new(component, at as u32),
            axis: Axis { letters, at },
        })
    };
    curve.components().zip(0..).flat_map(along)
}

/// Two strands that come together, which is a class of linking pairs if they link.
struct Meeting {
    pair: LinkingPair,
    is_linked: bool,
}

/// The strands of `others` that come together with the strand at `first` just there, by increasing
/// position. Each takes time in proportion to its overlap.
fn candidates_at<'a>(first: Site<'a>, others: &'a Multicurve) -> impl Iterator<Item = Meeting> {
    // A strand that shares the letter behind `first` came together with it earlier.
    let behind = first.axis.letter(AxisEnd::Backward, 0);
    let joins_here = move |Site { axis, .. }: &Site<'_>| {
        axis.letter(AxisEnd::Backward, 0) != behind && axis.letter(AxisEnd::Forward, 0) != behind
    };
    sites(others).filter(joins_here).map(move |second| {
        let meeting = first.axis.meet(second.axis);
        let pair = LinkingPair {
            first: first.position,
            second: second.position,
            overlap: meeting.shared_along.max(meeting.shared_against) as u32,
            opposed: meeting.shared_against > 0,
            periods: [first, second].map(|site| site.axis.letters.len() as u32),
        };
        Meeting { pair, is_linked: meeting.is_linked }
    })
}

/// The first of a multicurve's [`self_linking_pairs`], found without listing the others.
pub(crate) fn first_self_linking_pair(
    curve: &Multicurve,
    monitor: &dyn Monitor,
) -> Result<Option<LinkingPair>, Stopped> {
    for site in sites(curve) {
        monitor.spend(cost::TESTED_PAIR * curve.len() as u64)?;
        for Meeting { pair, is_linked } in candidates_at(site, curve) {
            // On a long run, the overlaps at one position add up to the square of its length.
            if pair.overlap > PREPAID_OVERLAP {
                monitor.spend(cost::SHARED_LETTER * u64::from(pair.overlap))?;
            }
            if is_linked {
                return Ok(Some(pair));
            }
        }
    }
    Ok(None)
}

/// The classes between two multicurves that pass the test `keep`.
fn classes_between(
    first: &Multicurve,
    second: &Multicurve,
    keep: impl Fn(&LinkingPair) -> bool,
    monitor: &dyn Monitor,
) -> Result<Vec<LinkingPair>, Stopped> {
    // A letter of `first` runs beside a letter of `second` in one overlap at most. So the overlaps
    // add up to no more than the number of pairs, and this pays for them too.
    monitor.spend(cost::TESTED_PAIR * first.len() as u64 * second.len() as u64)?;
    let mut pairs = Vec::new();
    for site in sites(first) {
        let mut unpaid = 0;
        candidates_at(site, second).try_for_each(|Meeting { pair, is_linked }| {
            if is_linked && keep(&pair) {
                pairs.push(pair);
                unpaid += 1;
            }
            if unpaid == PAIRS_PER_CHARGE {
                monitor.spend(cost::STORED_PAIR * std::mem::take(&mut unpaid))?;
            }
            Ok(())
        })?;
        monitor.spend(cost::STORED_PAIR * unpaid)?;
    }
    Ok(pairs)
}

/// The classes of linking pairs between two multicurves, sorted by their positions. There are as
/// many as the intersection number. Quadratic time.
///
/// # Errors
/// If the monitor stops the work.
pub fn linking_pairs(
    first: &Multicurve,
    second: &Multicurve,
    monitor: &dyn Monitor,
) -> Result<Vec<LinkingPair>, Stopped> {
    classes_between(first, second, |_| true, monitor)
}

/// The classes of linking pairs within a multicurve, sorted by their positions. There are as many
/// as the self-intersection number, but for the p − 1 crossings that closing up a p-th power takes.
/// Quadratic time.
///
/// # Errors
/// If the monitor stops the work.
pub fn self_linking_pairs(
    curve: &Multicurve,
    monitor: &dyn Monitor,
) -> Result<Vec<LinkingPair>, Stopped> {
    // Each class is met from both of its strands, and the lesser of its two names is kept. If the
    // strands are opposed, the other name is at the far end of the overlap.
    let from_lesser_strand = |pair: &LinkingPair| {
        let (first, second) = pair.slid(if pair.opposed { pair.overlap } else { 0 });
        pair.positions() < (second, first)
    };
    classes_between(curve, curve, from_lesser_strand, monitor)
}
