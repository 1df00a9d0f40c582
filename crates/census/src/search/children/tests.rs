//! The search's bounds, fed the taut forms of random curves.

use std::convert::Infallible;

use counting::freegroup::Orientation;
use counting::taut::{self, segments};
use intersection::self_intersection;
use proptest::prelude::*;
use testkit::{config, essential_curves};

use super::*;
use crate::geometry::spelling::spell;
use crate::{Convention, CurveType, Multicurve};

pub(crate) fn primitive_curves(max: usize) -> impl Strategy<Value = Multicurve> {
    let is_primitive = |curve: &Multicurve| curve.components().all(|word| word.exponent() == 1);
    essential_curves(max).prop_filter("a primitive curve", is_primitive)
}

pub(crate) fn crossings_of(curve: &Multicurve) -> i32 {
    self_intersection(curve).try_into().unwrap()
}

/// The slopes of some vectors, after the mapping class that makes the first one (1, 0) and puts the
/// first other slope into 0 ≤ x < y.
fn normalised_slopes(vectors: &[(i32, i32)]) -> Vec<Slope> {
    let (p, q) = vectors[0];
    let bezout = p.extended_gcd(&q);
    let moved = vectors.iter().map(|&(x, y)| (bezout.x * x + bezout.y * y, p * y - q * x));
    let upper = Vec::from_iter(moved.map(|(x, y)| if (y, x) > (0, 0) { (x, y) } else { (-x, -y) }));
    let twists = upper.iter().find(|(_, y)| *y > 0).map_or(0, |(x, y)| x.div_euclid(*y));
    upper.iter().map(|&(x, y)| Slope { x: x - twists * y, y }).collect()
}

/// One period of the passages of a curve's taut form as the search would meet them, from each start.
pub(crate) fn rotations(curve: &Multicurve) -> Vec<Vec<Passage>> {
    // The form of the square is two periods, with their angles unwrapped.
    let square = curve.components().next().unwrap().letters().repeat(2);
    let square = Multicurve::new([square], Orientation::Oriented).unwrap();
    let form = segments(square.components().next().unwrap());
    let period = form.len() / 2;
    form.windows(period + 1).map(passages_along).collect()
}

/// A mapping class keeps the side of a passage, and the number of half turns that it sweeps.
fn passages_along(form: &[taut::Segment]) -> Vec<Passage> {
    let slopes = normalised_slopes(&Vec::from_iter(form.iter().map(|segment| segment.vector())));
    let angle = |segment: &taut::Segment| {
        let ((x, y), half_turns) = (segment.vector(), segment.half_turns());
        let slope = if half_turns % 2 == 0 { Slope { x, y } } else { Slope { x: -x, y: -y } };
        Angle::of(slope).turned(half_turns)
    };
    let mut heading = Angle::EAST;
    let passages = form.windows(2).zip(&slopes[1..]).map(|(pair, &slope)| {
        let (from, to) = (angle(&pair[0]), angle(&pair[1]));
        let (side, turn) = match pair[0].side() {
            taut::Side::Left => (Side::Left, to - from),
            taut::Side::Right => (Side::Right, from - to),
        };
        let shortest = Passage::shortest(heading, side, Angle::of(slope));
        let passage = (0..turn.half_turns()).fold(shortest, |passage, _| passage.lengthened());
        heading = passage.exit;
        passage
    });
    passages.collect()
}

/// Follows one form through the search, and ignores every other path.
struct Follower<'a> {
    form: &'a [Passage],
    /// The child that goes on along the form, if the search has offered it.
    open: Option<Path>,
    has_closed: bool,
}

impl<'a> Follower<'a> {
    fn of(form: &'a [Passage]) -> Self {
        Self { form, open: None, has_closed: false }
    }

    /// Whether the last of some passages is the form's at that place. The others are known to be.
    fn is_on_form(&self, passages: &[Passage]) -> bool {
        let (own, expected) = (passages[passages.len() - 1], self.form[passages.len() - 1]);
        (own.forward(), own.exit.slope) == (expected.forward(), expected.exit.slope)
    }
}

impl Visitor for Follower<'_> {
    type Stop = Infallible;

    fn visit_closed(&mut self, passages: &[Passage]) {
        self.has_closed |= passages.len() == self.form.len() && self.is_on_form(passages);
    }

    fn visit_open(&mut self, path: &mut Path) -> Result<(), Infallible> {
        if path.passages.len() < self.form.len() && self.is_on_form(&path.passages) {
            self.open = Some(path.clone());
        }
        Ok(())
    }
}

/// Whether a form closes, when `step` shows the follower the children of each of its beginnings.
fn closes(form: &[Passage], step: impl Fn(&mut Path, &mut Follower<'_>)) -> bool {
    let (mut follower, mut next) = (Follower::of(form), Some(Path::default()));
    while let Some(mut path) = next {
        step(&mut path, &mut follower);
        next = follower.open.take();
    }
    follower.has_closed
}

/// Whether a form closes within a limit, when only its own passages are offered, however heavy.
fn passes_the_bounds(form: &[Passage], limit: i32) -> bool {
    closes(form, |path, follower| {
        let passage = form[path.passages.len()];
        let slope = passage.exit.slope;
        let segment =
            NewSegment { angle: Angle::of(slope), crossings: path.segment_crossings(slope) };
        let Ok(()) = visit_child(path, passage, segment, limit, None, follower);
    })
}

/// The crossings of all three kinds that the search has counted when a form closes.
pub(crate) fn forced_crossings(form: &[Passage]) -> i32 {
    // A segment is counted with the passage after it, so that the first is not counted again.
    let (mut path, mut total, mut with_earlier_segments) = (Path::default(), 0, 0);
    for &passage in form {
        total += with_earlier_segments + passage.self_crossings();
        total += path.passage_crossings(&passage, i32::MAX).unwrap();
        with_earlier_segments = path.segment_crossings(passage.exit.slope);
        path.passages.push(passage);
    }
    total
}

/// Its three passages interleave three times, and its two segments (1, 0) make a chain, which is seen
/// unless one of them is the first segment.
#[test]
fn the_bounds_find_the_four_crossings_of_the_worked_example() {
    let forms = rotations(&testkit::curve("aabaBB"));
    assert_eq!(Vec::from_iter(forms.iter().map(|form| forced_crossings(form))), [3, 3, 4]);
    assert!(!passes_the_bounds(&forms[2], 3));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_forced_crossings_of_a_whole_form_are_real(curve in primitive_curves(20)) {
        for form in rotations(&curve) {
            prop_assert!(forced_crossings(&form) <= crossings_of(&curve));
        }
    }

    #[test]
    fn no_bound_on_any_rotation_of_a_form_passes_its_self_intersection(curve in primitive_curves(20)) {
        for form in rotations(&curve) {
            prop_assert!(passes_the_bounds(&form, crossings_of(&curve)));
        }
    }

    #[test]
    fn the_search_follows_a_form_from_each_heaviest_passage(curve in primitive_curves(12)) {
        let limit = crossings_of(&curve);
        let kind = |curve: &Multicurve| CurveType::of(curve, Convention::default());
        for form in rotations(&curve) {
            let is_found = closes(&form, |path, follower| {
                let Ok(()) = visit_children(path, limit, follower);
            });
            prop_assert_eq!(is_found, form.iter().all(|passage| passage.weight() <= form[0].weight()));

            let mut word = Vec::new();
            spell(&form, &mut word);
            prop_assert_eq!(kind(&Multicurve::new([word], Orientation::Oriented).unwrap()), kind(&curve));
        }
    }
}
