//! One period of a curve as a path in the punctured plane, loose and pulled tight.
//!
//! The punctures are the points with integer coordinates.

use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_2, PI};

use counting::freegroup::CyclicWord;
use counting::taut::{Segment, Side};

use super::marks::Point;

/// How many straight pieces stand for a bend of about a radian. A long word's bends are too small
/// to see.
fn pieces_in_a_bend(word: CyclicWord<'_>) -> u32 {
    if word.letters().len() <= 2000 { 6 } else { 1 }
}

/// Through the middles of the squares, with rounded corners.
pub(super) fn loose(word: CyclicWord<'_>) -> Vec<Point> {
    let corners = loose_corners(word);
    let pieces = pieces_in_a_bend(word);
    let between = |p: Point, q: Point, t: f64| (p.0 + t * (q.0 - p.0), p.1 + t * (q.1 - p.1));
    // Each corner is cut by a quadratic Bézier curve.
    let rounded = corners.windows(3).flat_map(|three| {
        let corner = three[1];
        let (from, to) = (between(corner, three[0], 0.25), between(corner, three[2], 0.25));
        let times = (0..=pieces).map(move |piece| f64::from(piece) / f64::from(pieces));
        times.map(move |t| between(between(from, corner, t), between(corner, to, t), t))
    });
    [corners[0]].into_iter().chain(rounded).chain(corners.last().copied()).collect()
}

/// One point in each square. They drift a little, so that two visits to a square can be told apart.
fn loose_corners(word: CyclicWord<'_>) -> Vec<Point> {
    const FIRST_OFFSET: f64 = 0.35;
    const DRIFT: f64 = 0.3;
    let letters = word.letters();
    let (mut square, mut corners) = ((0, 0), vec![(FIRST_OFFSET, FIRST_OFFSET)]);
    for (index, letter) in letters.iter().enumerate() {
        let (last, (east, north)) = (corners[index], letter.step());
        square = (square.0 + east, square.1 + north);
        let offset = FIRST_OFFSET + DRIFT * (index + 1) as f64 / letters.len() as f64;
        corners.push(match north {
            0 => (f64::from(square.0) + offset, last.1),
            _ => (last.0, f64::from(square.1) + offset),
        });
    }
    corners
}

/// Where a tight path goes round a puncture.
struct Bend {
    puncture: (i32, i32),
    /// The directions from the puncture in which the bend starts and ends, unwrapped.
    from: f64,
    to: f64,
}

impl Bend {
    fn angle(&self) -> f64 {
        (self.to - self.from).abs()
    }
}

/// Along the segments of the taut form, and round each puncture at a small distance. That distance
/// grows along a path which would otherwise run over itself.
pub(super) fn tight(word: CyclicWord<'_>, form: &[Segment]) -> Vec<Point> {
    let bends = bends(word, form);
    // A long segment passes close to other punctures, and must stay on its own side of them.
    let length = |segment: &Segment| f64::from(segment.vector().0).hypot(segment.vector().1.into());
    let longest = form.iter().map(length).fold(1.0, f64::max);
    let radius = (0.7 / longest).min(0.26);
    let punctures: BTreeSet<_> = bends.iter().map(|bend| bend.puncture).collect();
    let never_overlaps =
        punctures.len() == bends.len() && bends.iter().all(|bend| bend.angle() < 1.9 * PI);

    let whole_way: f64 = bends.iter().map(|bend| 1.0 + bend.angle()).sum();
    let (mut points, mut travelled) = (Vec::new(), 0.0);
    for bend in bends {
        let (x, y) = bend.puncture;
        let pieces = (bend.angle() * f64::from(pieces_in_a_bend(word))).ceil().max(1.0);
        for t in (0..=pieces as u32).map(|piece| f64::from(piece) / pieces) {
            let share =
                if never_overlaps { 0.5 } else { (travelled + t * bend.angle()) / whole_way };
            let distance = radius * (0.5 + 0.5 * share);
            let (sin, cos) = (bend.from + t * (bend.to - bend.from)).sin_cos();
            points.push((f64::from(x) + distance * cos, f64::from(y) + distance * sin));
        }
        travelled += 1.0 + bend.angle();
    }
    // Short segments keep clear by themselves, and a long word's punctures are too dense to be drawn.
    let is_crowded = (3.0..200.0).contains(&longest) && word.letters().len() <= 2000;
    if is_crowded { kept_clear(&points) } else { points }
}

/// The same path, pushed out of a small disc round every puncture, so that one can see on which side
/// it passes. Each point moves straight away from its nearest puncture, so no side changes.
fn kept_clear(path: &[Point]) -> Vec<Point> {
    /// The radius of that disc, and the distance beyond which nothing moves.
    const CLEARANCE: f64 = 0.2;
    const REACH: f64 = 0.4;
    let offset = |(x, y): Point| (x - x.round(), y - y.round());
    let distance = |point| f64::hypot(offset(point).0, offset(point).1).max(1e-6);
    let pushed = |point: Point| {
        let gain = CLEARANCE * (1.0 - distance(point) / REACH).max(0.0) / distance(point);
        (point.0 + gain * offset(point).0, point.1 + gain * offset(point).1)
    };
    let mut points = Vec::new();
    for (&from, &to) in path.iter().zip(&path[1..]) {
        let (across, up) = (to.0 - from.0, to.1 - from.1);
        let mut share = 0.0;
        while share < 1.0 {
            let point = (from.0 + share * across, from.1 + share * up);
            points.push(pushed(point));
            // Near a puncture the steps are short, so that they go round it in an arc.
            share += 0.3 * distance(point) / across.hypot(up);
        }
    }
    points.extend(path.last().copied().map(pushed));
    points
}

/// A point at the start of the first segment, and a bend at the end of each.
fn bends(word: CyclicWord<'_>, form: &[Segment]) -> Vec<Bend> {
    let letters = word.letters();
    let turns = letters.iter().zip(letters.iter().cycle().skip(1)).map(|(x, y)| x.turn_to(*y));
    let turning = f64::from(turns.sum::<i32>()) * FRAC_PI_2;
    let Some((first, last)) = form.first().zip(form.last()) else {
        // A loop round the puncture has no segment. Its least rotation starts eastwards, and circles
        // the corner on the side to which it turns.
        let from = -turning.signum() * FRAC_PI_2;
        return vec![Bend { puncture: (1, i32::from(turning > 0.0)), from, to: turning + from }];
    };
    let puncture = (first.end().0 - first.vector().0, first.end().1 - first.vector().1);
    let start = heading(first) - towards_puncture(last);
    let next_headings = form[1..].iter().map(heading).chain([heading(first) + turning]);
    let at_ends = form.iter().zip(next_headings).map(|(segment, next_heading)| Bend {
        puncture: segment.end(),
        from: heading(segment) - towards_puncture(segment),
        to: next_heading - towards_puncture(segment),
    });
    [Bend { puncture, from: start, to: start }].into_iter().chain(at_ends).collect()
}

/// The unwrapped angle of a segment.
fn heading(segment: &Segment) -> f64 {
    let (x, y) = segment.vector();
    let within_half_turn =
        if y == 0 { 0.0 } else { f64::from(y).atan2(f64::from(x)).rem_euclid(PI) };
    PI * f64::from(segment.half_turns()) + within_half_turn
}

/// The angle from a segment's heading to the puncture at its end.
fn towards_puncture(segment: &Segment) -> f64 {
    if segment.side() == Side::Left { FRAC_PI_2 } else { -FRAC_PI_2 }
}
