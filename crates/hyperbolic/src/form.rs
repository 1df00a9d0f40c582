//! The length of a multicurve from its taut form, by the product formula (`docs/proofs.md`).
//!
//! The curve is homotopic to a path that follows an arc from the boundary to itself for each
//! segment, and the boundary for each *passage* from one segment to the next. With 2d the length of
//! the arc and 2s the signed length of the passage, its holonomy is the product Fₙ ⋯ F₂F₁ of
//!
//! ```text
//! F = [[cosh s, sinh s], [sinh s, cosh s]] · [[0, −e⁻ᵈ], [eᵈ, 0]].
//! ```
//!
//! This module finds the arcs and the passages, and [`Holonomy`] multiplies the factors.

use std::collections::BTreeMap;

use stability::Twist;
use stability::freegroup::CyclicWord;
use stability::taut::{Segment, Side, segments};

use crate::Stopped;
use crate::geometry::{Boundary, Geometry};
use crate::holonomy::Holonomy;
use crate::interval::Interval;
use crate::marking::{Marking, SimpleTrace};
use crate::meter::StepMeter;
use crate::path::RootMarking;
use crate::powers::Powers;

/// The taut form of a multicurve, as the product formula reads it.
pub(crate) struct ProductForm {
    pub(crate) curve: Powers,
    /// The distinct slopes of its segments.
    slopes: Vec<Direction>,
    components: Vec<Component>,
    /// The loops round the boundary that peripheral components make.
    pub(crate) loops: u64,
    /// About how many logarithms one evaluation costs.
    pub(crate) logarithms: u64,
}

/// A slope, as the primitive vector whose angle is in [0, π).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Direction {
    a: i32,
    b: i32,
}

impl Direction {
    fn of(segment: &Segment) -> Self {
        let (a, b) = segment.vector();
        if (b, a) > (0, 0) { Self { a, b } } else { Self { a: -a, b: -b } }
    }

    /// The number of twists that make it the slope of a generator, by Euclid's algorithm.
    fn twists(self) -> u64 {
        let (mut larger, mut smaller, mut twists) =
            (self.a.unsigned_abs(), self.b.unsigned_abs(), 0);
        while smaller > 0 {
            twists += u64::from(larger / smaller);
            (larger, smaller) = (smaller, larger % smaller);
        }
        twists
    }
}

/// A primitive curve, and how often the multicurve runs along it.
struct Component {
    passages: Vec<BoundaryPassage>,
    times: u64,
}

/// From the end of one segment to the start of the next.
struct BoundaryPassage {
    /// The places of the two segments' slopes in [`ProductForm::slopes`].
    from: usize,
    to: usize,
    /// The side of the boundary.
    side: Side,
    /// The half turns that it would sweep if its two slopes were the same: the m of the bounds.
    half_turns: u64,
}

/// A passage as the bounds on the length read it.
pub(crate) struct Winding {
    /// Its m.
    pub(crate) half_turns: u64,
    /// How often the multicurve makes it.
    pub(crate) times: u64,
}

/// The arc of one slope.
struct SlopeArc<R> {
    /// The trace of the simple curve of that slope.
    trace: SimpleTrace<R>,
    /// The stretch from the foot of the arc of slope (1, 0), anticlockwise, to the foot of this one.
    foot: R,
}

impl ProductForm {
    pub(crate) fn of(curve: Powers) -> Self {
        let (mut slopes, mut components, mut loops) = (Slopes::default(), Vec::new(), 0);
        for (word, times) in curve.iter() {
            if word.is_peripheral() {
                loops += times;
            } else {
                components.push(Component { passages: passages(word, &mut slopes), times });
            }
        }
        let passages: usize = components.iter().map(|component| component.passages.len()).sum();
        let twists: u64 = slopes.list.iter().map(|slope| slope.twists()).sum();
        Self { curve, slopes: slopes.list, components, loops, logarithms: twists + passages as u64 }
    }

    /// One for each passage.
    pub(crate) fn windings(&self) -> impl Iterator<Item = Winding> {
        self.components.iter().flat_map(|component| {
            component
                .passages
                .iter()
                .map(|passage| Winding { half_turns: passage.half_turns, times: component.times })
        })
    }

    /// Half the length of the multicurve on a marking at or below `root`. If the multicurve is not
    /// stable, the marking must be the root's own. Each of its [logarithms](Self::logarithms) is
    /// charged `steps`.
    pub(crate) fn half_length<R: Interval>(
        &self,
        geometry: &Geometry<R>,
        root: RootMarking,
        marking: &Marking<R>,
        meter: &StepMeter,
        steps: u64,
    ) -> Result<R, Stopped> {
        let (boundary, charge) = (&geometry.boundary, || meter.charge(steps));
        let mut arcs = Vec::with_capacity(self.slopes.len());
        for &Direction { a, b } in &self.slopes {
            let (across, up) = (a.unsigned_abs(), b.unsigned_abs());
            arcs.push(if a >= 0 {
                SlopeArc::in_first_quadrant(boundary, marking, [across, up], charge)?
            } else {
                // The second quadrant is the first one of the marking turned by S.
                let turned = geometry.root(root.other());
                let arc = SlopeArc::in_first_quadrant(boundary, turned, [up, across], charge)?;
                SlopeArc { foot: boundary.sum(&boundary.corner(marking), &arc.foot), ..arc }
            });
        }
        let mut sum = boundary.half_length_of_loops(self.loops);
        for Component { passages, times } in &self.components {
            let mut holonomy = Holonomy::identity(boundary);
            for passage in passages {
                charge()?;
                let (from, to) = (&arcs[passage.from], &arcs[passage.to]);
                let (behind, ahead) =
                    if passage.side == Side::Left { (from, to) } else { (to, from) };
                let sweep = boundary.sweep(passage.half_turns, &behind.foot, &ahead.foot);
                holonomy.append(&from.trace, &sweep, passage.side);
            }
            sum = sum.plus(&holonomy.half_length().times_whole(*times));
        }
        Ok(sum)
    }
}

/// Numbers the distinct slopes as they come.
#[derive(Default)]
struct Slopes {
    list: Vec<Direction>,
    places: BTreeMap<Direction, usize>,
}

impl Slopes {
    fn place_of(&mut self, segment: &Segment) -> usize {
        let slope = Direction::of(segment);
        *self.places.entry(slope).or_insert_with(|| {
            self.list.push(slope);
            self.list.len() - 1
        })
    }
}

/// The passage after each segment of a primitive word.
fn passages(word: CyclicWord<'_>, slopes: &mut Slopes) -> Vec<BoundaryPassage> {
    let letters = word.letters();
    let next_letters = letters.iter().cycle().skip(1);
    let quarter_turns: i32 = letters.iter().zip(next_letters).map(|(x, &y)| x.turn_to(y)).sum();
    let segments = segments(word);
    let passage = |(place, from): (usize, &Segment)| {
        // The last segment is followed by the first one of the next period.
        let (to, turned) = match segments.get(place + 1) {
            Some(next) => (next, 0),
            None => (&segments[0], quarter_turns / 2),
        };
        BoundaryPassage {
            from: slopes.place_of(from),
            to: slopes.place_of(to),
            side: from.side(),
            half_turns: 1 + u64::from((to.half_turns() + turned).abs_diff(from.half_turns())),
        }
    };
    segments.iter().enumerate().map(passage).collect()
}

impl<R: Interval> SlopeArc<R> {
    /// The arc of the slope (a, b), by Euclid's algorithm. L keeps the first half of the corner
    /// between the generators, and R skips it.
    fn in_first_quadrant(
        boundary: &Boundary<R>,
        start: &Marking<R>,
        [mut a, mut b]: [u32; 2],
        charge: impl Fn() -> Result<(), Stopped>,
    ) -> Result<Self, Stopped> {
        let (mut marking, mut foot) = (start.clone(), start.corner.whole(0));
        while a > 0 && b > 0 {
            charge()?;
            let fork = marking.fork();
            let left = marking.child(&fork, Twist::L);
            if a < b {
                foot = boundary.sum(&foot, &boundary.corner(&left));
                (marking, b) = (marking.child(&fork, Twist::R), b - a);
            } else {
                (marking, a) = (left, a - b);
            }
        }
        if b == 0 {
            return Ok(Self { trace: marking.x, foot });
        }
        Ok(Self { foot: boundary.sum(&foot, &boundary.corner(&marking)), trace: marking.y })
    }
}
