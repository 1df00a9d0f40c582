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

/// The punctures at which the segments of a taut form start and end.
pub(super) fn corners(form: &[Segment]) -> Vec<Point> {
    let all = form.first().map(start).into_iter().chain(form.iter().map(|segment| segment.end()));
    all.map(|(x, y)| (x.into(), y.into())).collect()
}

/// Where the taut form goes round a puncture.
struct Bend {
    puncture: (i32, i32),
    side: Side,
    /// The directions in which the form arrives and leaves, unwrapped.
    from: f64,
    to: f64,
}

impl Bend {
    fn angle(&self) -> f64 {
        (self.to - self.from).abs()
    }

    fn peg(&self, radius: f64) -> Peg {
        let centre = (self.puncture.0.into(), self.puncture.1.into());
        Peg { centre, radius: if self.side == Side::Left { radius } else { -radius } }
    }
}

/// A disc round a puncture. Its radius is negative if it lies to the right of the path.
#[derive(Clone, Copy)]
struct Peg {
    centre: Point,
    radius: f64,
}

impl Peg {
    /// Where a string that has this direction touches it.
    fn contact(self, direction: f64) -> Point {
        let (sin, cos) = direction.sin_cos();
        (self.centre.0 + self.radius * sin, self.centre.1 - self.radius * cos)
    }

    /// The direction of a straight string from it to another peg, unwrapped to lie near `heading`.
    fn direction_to(self, other: Self, heading: f64) -> f64 {
        let (x, y) = (other.centre.0 - self.centre.0, other.centre.1 - self.centre.1);
        let (sin, cos) = heading.sin_cos();
        let between_centres = heading + (y * cos - x * sin).atan2(x * cos + y * sin);
        between_centres - ((other.radius - self.radius) / x.hypot(y)).asin()
    }
}

/// The taut form as a string that is pulled tight round a peg at each puncture. The pegs have a
/// radius of at least `clearance`. It grows along a path which would otherwise run over itself.
pub(super) fn tight(word: CyclicWord<'_>, form: &[Segment], clearance: f64) -> Vec<Point> {
    let bends = bends(word, form);
    let (least, greatest) = radii(&bends, form, clearance);
    let whole_way: f64 = bends.iter().map(|bend| 1.0 + bend.angle()).sum();
    let radius = |travelled: f64| least + (greatest - least) * travelled / whole_way;

    let mut points = Vec::new();
    // Adds the arc from one direction to another, while the peg changes from `first` to `last`.
    let mut go_round = |[first, last]: [Peg; 2], from: f64, to: f64| {
        // A growing radius can make the string miss a peg at which the form runs straight on.
        let turn = if (to - from) * first.radius > 1e-9 { to - from } else { 0.0 };
        let pieces = (turn.abs() * f64::from(pieces_in_a_bend(word))).ceil();
        for t in (0..=pieces as u32).map(|piece| f64::from(piece) / pieces.max(1.0)) {
            let radius = first.radius + t * (last.radius - first.radius);
            points.push(Peg { radius, ..first }.contact(from + t * turn));
        }
    };
    let (mut travelled, mut arrival) = (0.0, None);
    for (index, bend) in bends.iter().enumerate() {
        let pegs = [travelled, travelled + bend.angle()].map(|way| bend.peg(radius(way)));
        travelled += 1.0 + bend.angle();
        let Some(next) = bends.get(index + 1) else {
            go_round(pegs, arrival.unwrap_or(bend.from), bend.to);
            break;
        };
        let stretches = stretches(pegs[1], next.peg(radius(travelled)), bend.to, clearance);
        let departure = stretches[0].0;
        go_round(pegs, arrival.unwrap_or(departure), departure);
        for (&(from, peg), &(to, _)) in stretches.iter().zip(&stretches[1..]) {
            go_round([peg; 2], from, to);
        }
        arrival = stretches.last().map(|&(direction, _)| direction);
    }
    points
}

/// The radius of the first peg and of the last. A segment of length d passes other punctures at a
/// distance of 1/d, so the pegs are thin enough to leave it straight, if the clearance allows that.
fn radii(bends: &[Bend], form: &[Segment], clearance: f64) -> (f64, f64) {
    const WIDEST: f64 = 0.26;
    let length = |segment: &Segment| f64::from(segment.vector().0).hypot(segment.vector().1.into());
    let longest = form.iter().map(length).fold(1.0, f64::max);
    let room = (0.99 / longest - clearance).min(WIDEST);
    let punctures: BTreeSet<_> = bends.iter().map(|bend| bend.puncture).collect();
    if punctures.len() == bends.len() && bends.iter().all(|bend| bend.angle() < 1.9 * PI) {
        let radius = (0.7 * room).max(clearance);
        return (radius, radius);
    }
    let least = (0.5 * room).max(clearance);
    (least, (2.0 * least).min(WIDEST))
}

/// The straight stretches of the string along one segment, each as its direction and the peg at which
/// it ends. There are several only where the string is held by a peg that the segment passes.
fn stretches(mut from: Peg, end: Peg, heading: f64, clearance: f64) -> Vec<(f64, Peg)> {
    let mut pegs = passed(from, end, clearance);
    pegs.push(end);
    let (mut ahead, mut stretches) = (&pegs[..], Vec::new());
    while !ahead.is_empty() {
        let index = first_touched(from, ahead, heading);
        stretches.push((from.direction_to(ahead[index], heading), ahead[index]));
        (from, ahead) = (ahead[index], &ahead[index + 1..]);
    }
    stretches
}

/// The pegs nearest to a segment, in their order along it. A short segment is clear of them all.
fn passed(start: Peg, end: Peg, clearance: f64) -> Vec<Peg> {
    let (x, y) = (end.centre.0 - start.centre.0, end.centre.1 - start.centre.1);
    if (start.radius.abs().max(end.radius.abs()) + clearance) * x.hypot(y) <= 1.0 {
        return Vec::new();
    }
    let steps = x.abs().max(y.abs());
    let nearest = |step: f64| {
        let (across, up) = ((x * step / steps).round(), (y * step / steps).round());
        let centre = (start.centre.0 + across, start.centre.1 + up);
        Peg { centre, radius: clearance.copysign(x * up - y * across) }
    };
    (1..steps as u32).map(f64::from).map(nearest).collect()
}

/// The index of the next peg that a string touches, on its way past some pegs to the last of them.
///
/// Each peg on the left limits how far left the string can point, and each on the right how far
/// right. When a peg asks for a direction beyond a limit, the peg that set this limit holds the string.
fn first_touched(from: Peg, ahead: &[Peg], heading: f64) -> usize {
    let last = ahead.len() - 1;
    let (mut leftmost, mut rightmost) = ((f64::MAX, last), (f64::MIN, last));
    for (index, &peg) in ahead.iter().enumerate() {
        let (direction, is_left) = (from.direction_to(peg, heading), peg.radius > 0.0);
        if direction > leftmost.0 && (!is_left || index == last) {
            return leftmost.1;
        } else if direction < rightmost.0 && (is_left || index == last) {
            return rightmost.1;
        } else if is_left && direction < leftmost.0 {
            leftmost = (direction, index);
        } else if !is_left && direction > rightmost.0 {
            rightmost = (direction, index);
        }
    }
    last
}

/// A point at the start of the first segment, and a bend at the end of each.
fn bends(word: CyclicWord<'_>, form: &[Segment]) -> Vec<Bend> {
    let letters = word.letters();
    let turns = letters.iter().zip(letters.iter().cycle().skip(1)).map(|(x, y)| x.turn_to(*y));
    let turning = f64::from(turns.sum::<i32>()) * FRAC_PI_2;
    let Some((first, last)) = form.first().zip(form.last()) else {
        // A loop round the puncture has no segment. Its least rotation starts eastwards, and circles
        // the corner on the side to which it turns.
        let (puncture, side) =
            if turning > 0.0 { ((1, 1), Side::Left) } else { ((1, 0), Side::Right) };
        return vec![Bend { puncture, side, from: 0.0, to: turning }];
    };
    let (puncture, from) = (start(first), heading(first));
    let next_headings = form[1..].iter().map(heading).chain([from + turning]);
    let at_ends = form.iter().zip(next_headings).map(|(segment, to)| Bend {
        puncture: segment.end(),
        side: segment.side(),
        from: heading(segment),
        to,
    });
    [Bend { puncture, side: last.side(), from, to: from }].into_iter().chain(at_ends).collect()
}

fn start(segment: &Segment) -> (i32, i32) {
    (segment.end().0 - segment.vector().0, segment.end().1 - segment.vector().1)
}

/// The unwrapped angle of a segment.
fn heading(segment: &Segment) -> f64 {
    let (x, y) = segment.vector();
    let within_half_turn =
        if y == 0 { 0.0 } else { f64::from(y).atan2(f64::from(x)).rem_euclid(PI) };
    PI * f64::from(segment.half_turns()) + within_half_turn
}
