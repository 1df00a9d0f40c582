//! The figures of `docs/proofs.md`. They are laid out for short words.

use std::f64::consts::PI;
use std::io;

use counting::freegroup::{CyclicWord, Letter};
use counting::stability::{Place, StableTree};
use counting::taut::{Segment, Side, segments};
use counting::{Leaf, Multicurve};

use render::Sink;
use render::picture::canvas::{Canvas, picture};
use render::picture::marks::{Anchor, COLOURS, FAINT, GREY, INK, Point};

const BLUE: &str = COLOURS[0];
const RED: &str = COLOURS[1];
/// Pale fills, for regions.
const TINTS: [&str; 3] = ["#dcecf6", "#fbe5d4", "#d9f1e9"];
const PEG_RADIUS: f64 = 4.0;

/// The point at a distance from `centre`, in a direction that is anticlockwise from east.
fn towards(centre: Point, angle: f64, distance: f64) -> Point {
    (centre.0 + distance * angle.cos(), centre.1 - distance * angle.sin())
}

/// The arc round `centre` from one angle to another.
fn arc(centre: Point, radius: f64, from: f64, to: f64) -> impl Iterator<Item = Point> {
    const STEPS: u8 = 16;
    let angle = move |step| from + (to - from) * f64::from(step) / f64::from(STEPS);
    (0..=STEPS).map(move |step| towards(centre, angle(step), radius))
}

/// Draws three periods of the sleeve of a word that is not peripheral, with its taut form.
pub(super) fn sleeve(sink: &mut Sink<'_>, word: CyclicWord<'_>) -> io::Result<()> {
    let sleeve = Sleeve::of(word);
    picture(sink, &format!("Three periods of {word}, pulled tight"), |canvas| {
        sleeve.paint_squares(canvas);
        sleeve.paint_form(canvas, &segments(word));
        let (right, bottom) = sleeve.place((sleeve.greatest.0 + 1, sleeve.least.1));
        (right + Sleeve::MARGIN, bottom + Sleeve::MARGIN)
    })
}

struct Sleeve<'a> {
    letters: &'a [Letter],
    /// The lower left corners of the squares. The middle period starts at the origin.
    squares: Vec<(i32, i32)>,
    translation: (i32, i32),
    least: (i32, i32),
    greatest: (i32, i32),
}

impl<'a> Sleeve<'a> {
    const CELL: f64 = 68.0;
    const MARGIN: f64 = 24.0;

    fn of(word: CyclicWord<'a>) -> Self {
        let letters = word.letters();
        let step = |(x, y): (i32, i32), letter: &Letter| (x + letter.step().0, y + letter.step().1);
        let translation = letters.iter().fold((0, 0), step);
        let mut squares = vec![(-translation.0, -translation.1)];
        for letter in letters.repeat(3) {
            squares.push(step(squares[squares.len() - 1], &letter));
        }
        let extreme = |pick: fn(i32, i32) -> i32| {
            squares.iter().fold((0, 0), |(x, y), square| (pick(x, square.0), pick(y, square.1)))
        };
        let (least, greatest) = (extreme(i32::min), extreme(i32::max));
        Self { letters, squares, translation, least, greatest }
    }

    fn place(&self, (x, y): (i32, i32)) -> Point {
        let scaled = |cells: i32| Self::MARGIN + Self::CELL * f64::from(cells);
        (scaled(x - self.least.0), scaled(self.greatest.1 + 1 - y))
    }

    /// Paints the squares and their corners, and writes each letter on its gate.
    fn paint_squares(&self, canvas: &mut Canvas<'_>) {
        let corners = |(x, y)| [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        let period = self.letters.len();
        for (index, &square) in self.squares.iter().enumerate() {
            let fill = if index / period == 1 { TINTS[0] } else { "#f5f5f5" };
            canvas.polygon(corners(square).map(|corner| self.place(corner)), fill, "#c4c4c4");
        }
        for (&square, letter) in self.squares.iter().zip(self.letters.repeat(3)) {
            let ((left, bottom), (x, y)) = (self.place(square), letter.step());
            let along = |step: i32| Self::CELL * (0.5 + 0.39 * f64::from(step));
            let at = (left + along(x), bottom - along(y));
            canvas.text(at, Anchor::Middle, GREY, &letter.to_string());
        }
        let pegs = self.squares.iter().flat_map(|&square| corners(square));
        canvas.punctures(&Vec::from_iter(pegs.map(|peg| self.place(peg))), PEG_RADIUS);
    }

    /// Paints three periods of the form, and the middle one in colour.
    fn paint_form(&self, canvas: &mut Canvas<'_>, form: &[Segment]) {
        // The path keeps to the far side of each peg, half-way round its passage.
        let beside_peg = |index: usize, period: i32| {
            let (own, next) = (form[index], form[(index + 1) % form.len()]);
            let unit = |(x, y): (i32, i32)| {
                let (x, y) = (f64::from(x), f64::from(y));
                (x / x.hypot(y), y / x.hypot(y))
            };
            let (before, after) = (unit(own.vector()), unit(next.vector()));
            let heading = (before.1 + after.1).atan2(before.0 + after.0);
            let away = if own.side() == Side::Left { -PI / 2.0 } else { PI / 2.0 };
            let ((x, y), (dx, dy)) = (own.end(), self.translation);
            towards(self.place((x + period * dx, y + period * dy)), heading + away, 7.0)
        };
        for (period, ink, width) in [(-1, GREY, 1.6), (1, GREY, 1.6), (0, BLUE, 3.0)] {
            let start = beside_peg(form.len() - 1, period - 1);
            let rest = (0..form.len()).map(|index| beside_peg(index, period));
            canvas.line([start].into_iter().chain(rest), ink, width);
        }
    }
}

/// Draws the unit ball of the norm of a curve that fills, cut into the cones of its leaves.
pub(super) fn unit_ball(sink: &mut Sink<'_>, curve: &Multicurve) -> io::Result<()> {
    const CENTRE: Point = (390.0, 200.0);
    const UNIT: f64 = 300.0;
    let on_sphere = |(x, y): (i64, i64), norm: u64, sign: f64| {
        let scale = sign * UNIT / norm as f64;
        (CENTRE.0 + scale * x as f64, CENTRE.1 - scale * y as f64)
    };
    let cones = cones(curve);
    picture(sink, &format!("The unit ball of {curve}"), |canvas| {
        for (Cone { u, v, leaf }, tint) in cones.iter().zip(TINTS.iter().cycle()) {
            let ends = |sign| [on_sphere(*u, leaf.p(), sign), on_sphere(*v, leaf.q(), sign)];
            let ([first, second], opposite) = (ends(1.0), ends(-1.0));
            canvas.polygon([CENTRE, first, second], tint, GREY);
            canvas.polygon([CENTRE, opposite[0], opposite[1]], "white", FAINT);
            canvas.line([first, second], INK, 2.0);
            canvas.line(opposite, INK, 2.0);

            // A cone is widest near its outer side.
            let near_side = |centre: f64, a: f64, b: f64| 0.2 * centre + 0.4 * (a + b);
            let inside =
                (near_side(CENTRE.0, first.0, second.0), near_side(CENTRE.1, first.1, second.1));
            canvas.text(inside, Anchor::Middle, INK, &format!("φ[{},{}]", leaf.p(), leaf.q()));
            for (point, (x, y), norm) in [(first, u, leaf.p()), (second, v, leaf.q())] {
                let (anchor, aside) =
                    if *x < 0 { (Anchor::End, -8.0) } else { (Anchor::Start, 8.0) };
                let divisor = if norm > 1 { format!("/{norm}") } else { String::new() };
                let label = format!("({x},{y}){divisor}").replace('-', "−");
                canvas.dots([point], INK, 3.5);
                canvas.text((point.0 + aside, point.1 - 12.0), anchor, INK, &label);
            }
        }
        (2.0 * CENTRE.0, 2.0 * CENTRE.1 - 24.0)
    })
}

/// A leaf with its Farey edge, in the upper half plane.
struct Cone {
    u: (i64, i64),
    v: (i64, i64),
    leaf: Leaf,
}

fn cones(curve: &Multicurve) -> Vec<Cone> {
    let (mut place, mut cones, mut u) = (Place::default(), Vec::new(), (-1, 0));
    for node in StableTree::of(curve).nodes() {
        place.enter(node);
        if let Some(leaf) = node.leaf() {
            // Up to sign, v is the second column of the inverse of the node's matrix.
            let [[_, x], [_, y]] = place.matrix().inverse().rows();
            let v = if (y, x) > (0, 0) { (x, y) } else { (-x, -y) };
            cones.push(Cone { u, v, leaf });
            u = v;
        }
    }
    cones
}

/// Draws the three ways in which two lifts of a taut form are forced to cross.
pub(super) fn forced_crossings(sink: &mut Sink<'_>) -> io::Result<()> {
    const MIDDLE: f64 = 100.0;
    picture(sink, "Three kinds of forced crossing", |canvas| {
        paint_crossing_segments(canvas, (110.0, MIDDLE));
        paint_interleaving_passages(canvas, (330.0, MIDDLE));
        paint_chain(canvas, (600.0, MIDDLE));
        for (x, caption) in
            [(110.0, "(a) segments"), (330.0, "(b) passages"), (600.0, "(c) a chain")]
        {
            canvas.text((x, 2.0 * MIDDLE), Anchor::Middle, GREY, caption);
        }
        (760.0, 2.0 * MIDDLE + 24.0)
    })
}

fn paint_crossing_segments(canvas: &mut Canvas<'_>, centre: Point) {
    for (angle, ink) in [(PI / 4.0, BLUE), (3.0 * PI / 4.0, RED)] {
        let ends = [80.0, -80.0].map(|distance| towards(centre, angle, distance));
        canvas.line(ends, ink, 2.4);
        canvas.punctures(&ends, PEG_RADIUS);
    }
}

fn paint_interleaving_passages(canvas: &mut Canvas<'_>, peg: Point) {
    const ARM: f64 = 80.0;
    for (from, to, radius, ink) in [(-PI, PI / 4.0, 16.0, BLUE), (-PI / 4.0, 0.8 * PI, 28.0, RED)] {
        let path = [towards(peg, from, ARM)].into_iter().chain(arc(peg, radius, from, to));
        canvas.line(path.chain([towards(peg, to, ARM)]), ink, 2.4);
    }
    canvas.punctures(&[peg], PEG_RADIUS);
}

/// Both strands pass under both pegs. The one that bends at a peg is the nearer to it there.
fn paint_chain(canvas: &mut Canvas<'_>, (x, y): Point) {
    const NEAR: f64 = 10.0;
    const FAR: f64 = 22.0;
    let pegs = [(x - 60.0, y + 10.0), (x + 60.0, y + 10.0)];
    for (bend, straight, sign, ink) in
        [(pegs[0], pegs[1], -1.0, BLUE), (pegs[1], pegs[0], 1.0, RED)]
    {
        let under = |peg: Point, beyond: f64| (peg.0 - sign * beyond, peg.1 + FAR);
        let last_angle = -PI / 2.0 + sign * PI / 4.0;
        let arm = towards(towards(bend, last_angle, NEAR), last_angle + sign * PI / 2.0, 90.0);
        let path = [under(straight, 70.0), under(straight, 0.0)].into_iter();
        canvas.line(path.chain(arc(bend, NEAR, -PI / 2.0, last_angle)).chain([arm]), ink, 2.4);
    }
    canvas.punctures(&pegs, PEG_RADIUS);
}
