//! One period of each component as a path through the lattice, and the same path pulled tight.

use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_2, PI};

use counting::freegroup::CyclicWord;
use counting::taut::{Segment, Side, segments};
use counting::{Monitor, Multicurve, Stopped};

use super::canvas::{Anchor, Canvas, FAINT, GREY, Point, colour, text_width};
use crate::abbreviated;

/// Through the middles of the squares, with rounded corners. It drifts a little, so that two visits
/// to a square can be told apart.
fn loose(word: CyclicWord<'_>) -> Vec<Point> {
    let (letters, mut square) = (word.letters(), (0, 0));
    let mut corners = vec![(0.35, 0.35)];
    for (i, letter) in letters.iter().enumerate() {
        square = (square.0 + letter.step().0, square.1 + letter.step().1);
        let (last, offset) = (corners[i], 0.35 + 0.3 * (i + 1) as f64 / letters.len() as f64);
        corners.push(match letter.step() {
            (_, 0) => (f64::from(square.0) + offset, last.1),
            _ => (last.0, f64::from(square.1) + offset),
        });
    }
    let between = |p: Point, q: Point, t: f64| (p.0 + t * (q.0 - p.0), p.1 + t * (q.1 - p.1));
    let steps = if letters.len() <= 2000 { 6 } else { 1 };
    let rounded = corners.windows(3).flat_map(|corner| {
        let (from, to) = (between(corner[1], corner[0], 0.25), between(corner[1], corner[2], 0.25));
        let times = (0..=steps).map(move |i| f64::from(i) / f64::from(steps));
        times.map(move |t| between(between(from, corner[1], t), between(corner[1], to, t), t))
    });
    [corners[0]].into_iter().chain(rounded).chain([corners[letters.len()]]).collect()
}

/// Along the segments, and round each puncture at a small distance. That grows along a path which
/// would otherwise run over itself.
fn tight(word: CyclicWord<'_>) -> Vec<Point> {
    let (letters, path) = (word.letters(), segments(word));
    let turns = letters.iter().zip(letters.iter().cycle().skip(1)).map(|(x, y)| x.turn_to(*y));
    let turning = f64::from(turns.sum::<i32>()) * FRAC_PI_2;
    let angle = |segment: &Segment| {
        let (x, y) = segment.vector();
        let within = f64::from(y).atan2(f64::from(x)).rem_euclid(PI);
        PI * f64::from(segment.half_turns()) + if y == 0 { 0.0 } else { within }
    };
    let side =
        |segment: &Segment| if segment.side() == Side::Left { FRAC_PI_2 } else { -FRAC_PI_2 };
    // Each arc: the puncture, and the directions from it in which the arc starts and ends.
    let mut arcs = Vec::new();
    if let Some((first, last)) = path.first().zip(path.last()) {
        let start = (first.end().0 - first.vector().0, first.end().1 - first.vector().1);
        arcs.push((start, angle(first) - side(last), angle(first) - side(last)));
        let onward = path[1..].iter().map(angle).chain([angle(first) + turning]);
        arcs.extend(
            path.iter().zip(onward).map(|(s, next)| (s.end(), angle(s) - side(s), next - side(s))),
        );
    } else {
        // A least rotation starts eastwards, and circles the corner on the side to which it turns.
        let corner = (1, i32::from(turning > 0.0));
        arcs.push((corner, -turning.signum() * FRAC_PI_2, turning - turning.signum() * FRAC_PI_2));
    }
    // A long segment passes close to other punctures, and must stay on its own side of them.
    let longest =
        path.iter().map(|s| f64::from(s.vector().0).hypot(s.vector().1.into())).fold(1.0, f64::max);
    let (radius, fineness) =
        ((0.7 / longest).min(0.26), if letters.len() <= 2000 { 6.0 } else { 1.0 });
    let total: f64 = arcs.iter().map(|(_, from, to)| 1.0 + (to - from).abs()).sum();
    let punctures = BTreeSet::from_iter(arcs.iter().map(|(puncture, ..)| puncture));
    let apart = punctures.len() == arcs.len()
        && arcs.iter().all(|(_, from, to)| (to - from).abs() < 1.9 * PI);
    let (mut points, mut travelled) = (Vec::new(), 0.0);
    for ((x, y), from, to) in arcs {
        let steps = ((to - from).abs() * fineness).ceil().max(1.0);
        for t in (0..=steps as u32).map(|i| f64::from(i) / steps) {
            let growth = if apart { 0.5 } else { (travelled + t * (to - from).abs()) / total };
            let distance = radius * (0.5 + 0.5 * growth);
            let (sin, cos) = (from + t * (to - from)).sin_cos();
            points.push((f64::from(x) + distance * cos, f64::from(y) + distance * sin));
        }
        travelled += 1.0 + (to - from).abs();
    }
    points
}

/// The picture, with a row for each distinct component.
///
/// # Errors
/// If the monitor stops the work.
pub fn taut(curve: &Multicurve, monitor: &dyn Monitor) -> Result<String, Stopped> {
    const MARGIN: f64 = 24.0;
    const PANEL: f64 = 420.0;
    const CAPTIONS: [&str; 2] = ["through the lattice", "pulled tight"];
    monitor.spend(2000 * curve.len() as u64 + 1_000_000 * curve.multiplicities().count() as u64)?;
    let (mut canvas, mut width, mut top) = (Canvas::default(), 0.0_f64, MARGIN);
    for (i, (word, copies)) in curve.multiplicities().enumerate() {
        let paths = [loose(word), tight(word)];
        let bounds = |axis: fn(&Point) -> f64| {
            let values = || paths.iter().flatten().map(axis);
            (values().fold(f64::MAX, f64::min).floor(), values().fold(f64::MIN, f64::max).ceil())
        };
        let ((left, right), (low, high)) = (bounds(|p| p.0), bounds(|p| p.1));
        // A thin path gets twice the room, and if it lies flat its panels go one above the other.
        let (across, up) = (right - left, high - low);
        let (flat, thin) = (across > 4.0 * up, across.max(up) > 4.0 * across.min(up));
        let cell = (if thin { 2.0 * PANEL } else { PANEL } / across.max(up)).min(64.0);
        let (panel, height) = ((cell * across).max(text_width(CAPTIONS[0])), cell * up);

        let name = abbreviated(&word)
            + &if copies > 1 { format!(", {copies} times") } else { String::new() };
        canvas.text((MARGIN, top), Anchor::Start, &colour(i), &name);
        top += 24.0;
        for (index, (path, caption)) in paths.iter().zip(CAPTIONS).enumerate() {
            let (column, row) = if flat { (0.0, index as f64) } else { (index as f64, 0.0) };
            let middle = MARGIN + panel / 2.0 + column * (panel + 2.0 * MARGIN);
            top += row * (height + 48.0);
            width = width.max(middle + panel / 2.0 + MARGIN);
            let place = |(x, y): Point| {
                (middle + cell * (x - (left + right) / 2.0), top + cell * (high - y))
            };
            if cell >= 5.0 {
                let range = |from: f64, to: f64| (from as i32..=to as i32).map(f64::from);
                range(left, right)
                    .for_each(|x| canvas.line([(x, low), (x, high)].map(place), FAINT, 1.0));
                range(low, high)
                    .for_each(|y| canvas.line([(left, y), (right, y)].map(place), FAINT, 1.0));
                let lattice =
                    range(left, right).flat_map(|x| range(low, high).map(move |y| place((x, y))));
                canvas.punctures(&Vec::from_iter(lattice), (cell / 18.0).max(0.7));
            }
            let points = Vec::from_iter(path.iter().copied().map(place));
            canvas.line(points.iter().copied(), &colour(i), (cell / 14.0).clamp(0.7, 2.2));
            let (last, size) = (points[points.len() - 1], (cell / 4.0).clamp(5.0, 9.0));
            canvas.dots([points[0]], &colour(i), size / 3.0);
            canvas.arrow(
                *points.iter().rfind(|&&p| p != last).unwrap_or(&last),
                last,
                &colour(i),
                size,
            );
            canvas.text((middle, top + height + 22.0), Anchor::Middle, GREY, caption);
        }
        width = width.max(text_width(&name) + 2.0 * MARGIN);
        top += height + 58.0;
    }
    Ok(canvas.finish((width, top - 14.0), &format!("The taut form of {}", abbreviated(curve))))
}
