//! The taut form, from the pegs of only the first and the last gate of each syllable (Lemma A of
//! `docs/families.md`).
//!
//! A word is a path through the squares of the plane, whose corners are punctures, or *pegs*. Each
//! letter crosses a *gate*, with a peg on each side. The funnel algorithm pulls the path tight, as
//! in the crate `taut`. Here a segment along an axis may stand for many equal ones.

use std::cmp::Ordering;
use std::collections::VecDeque;

use monitor::cost;

use crate::algebra::{Ledger, Vector, det, search};
use crate::freegroup::Letter;
use crate::syllables::{Components, Loop, Syllable, bends};
use crate::{Error, Polynomial};

pub(super) const LEFT: i64 = 1;
const RIGHT: i64 = -1;

/// A straight piece of a taut path, with the turn that leads into it.
pub(super) struct Segment {
    /// Its place in [`TautForm::directions`].
    pub(super) direction: usize,
    /// The number of primitive segments that it stands for.
    pub(super) count: Polynomial,
    /// The sides of the pegs at its two ends: 1 left, −1 right.
    pub(super) start_side: i64,
    pub(super) end_side: i64,
    /// The turn at its start, as the number of directions passed. Its sign is `start_side`, or 0.
    pub(super) turn: Polynomial,
}

/// A multicurve pulled tight.
pub(crate) struct TautForm {
    /// The m slopes of the segments, anticlockwise from (1, 0), and then their m negatives.
    pub(super) directions: Vec<Vector>,
    /// One period of each essential component.
    pub(super) paths: Vec<Vec<Segment>>,
    pub(super) loops: Vec<Loop>,
}

impl TautForm {
    pub(crate) fn new(components: Components, ledger: &mut Ledger<'_>) -> Result<Self, Error> {
        let (mut periods, mut slopes) = (Vec::new(), Vec::<Vector>::new());
        for word in &components.words {
            periods.push(period(word, ledger)?);
        }
        let mut find = |slopes: &[Vector], slope: &Vector| {
            search(0..slopes.len(), &mut |i| ledger.sign(&det(&slopes[i], slope)))
        };
        for chord in periods.iter().flat_map(|period| &period[1..]) {
            if let Err(place) = find(&slopes, &chord.slope)? {
                slopes.insert(place, chord.slope.clone());
            }
        }

        let m = slopes.len();
        let mut paths = Vec::new();
        for period in &periods {
            let mut angles = Vec::new();
            for chord in period {
                let (Ok(place) | Err(place)) = find(&slopes, &chord.slope)?;
                let angle = &chord.half_turns * Polynomial::integer(m.into());
                let direction = place + if chord.is_upper { 0 } else { m };
                angles.push((angle + Polynomial::integer(place.into()), direction));
            }
            let segment = |i: usize| Segment {
                direction: angles[i].1,
                count: period[i].count.clone(),
                start_side: period[i - 1].end_side,
                end_side: period[i].end_side,
                turn: &angles[i].0 - &angles[i - 1].0,
            };
            paths.push((1..period.len()).map(segment).collect());
        }
        let negatives = Vec::from_iter(slopes.iter().map(Vector::negated));
        Ok(Self { directions: [slopes, negatives].concat(), paths, loops: components.loops })
    }

    /// The slopes, anticlockwise from (1, 0).
    pub(crate) fn slopes(&self) -> &[Vector] {
        &self.directions[..self.directions.len() / 2]
    }
}

#[derive(Clone)]
struct Peg {
    point: Vector,
    side: i64,
    /// Which copy of the word its first gate is in.
    copy: u8,
    /// The direction of the path at that gate, in quarter turns, without the spirals.
    heading: i64,
    /// The whole turns of the spirals before that gate.
    spirals: Polynomial,
}

/// The peg on one side of the gate that a letter crosses, from the square's lower left corner.
fn corner(letter: Letter, side: i64) -> Vector {
    let facing = if side == LEFT { letter.rotated(1) } else { letter };
    Vector::new(match facing {
        Letter::a => (1, 0),
        Letter::b => (1, 1),
        Letter::A => (0, 1),
        Letter::B => (0, 0),
    })
}

/// The shortest path through some gates so far: a part that is settled, and from its end a chain of
/// pegs on each side.
#[derive(Default)]
struct Funnel {
    settled: Vec<Peg>,
    left: VecDeque<Peg>,
    right: VecDeque<Peg>,
}

impl Funnel {
    fn add(&mut self, peg: Peg, ledger: &mut Ledger<'_>) -> Result<(), Error> {
        ledger.monitor.spend(cost::STORED_PEG)?;
        let Self { settled, left, right } = self;
        let (own, other) = if peg.side == LEFT { (left, right) } else { (right, left) };
        // This is positive if the line from p through q leaves the new peg on its proper side.
        let clearance = |p: &Peg, q: &Peg| {
            det(&q.point.minus(&p.point), &peg.point.minus(&p.point)).times(peg.side)
        };
        let Some(apex) = settled.last() else {
            settled.push(peg);
            return Ok(());
        };
        while let Some(last) = own.back()
            && !ledger.is_nonnegative(&clearance(own.iter().nth_back(1).unwrap_or(apex), last))?
        {
            own.pop_back();
        }
        while own.is_empty()
            && let (Some(apex), Some(first)) = (settled.last(), other.front())
            && ledger.is_nonnegative(&-&clearance(apex, first))?
        {
            settled.extend(other.pop_front());
        }
        own.push_back(peg);
        Ok(())
    }
}

/// The pegs that the shortest path touches, through three copies of a word.
fn pull_tight(word: &[Syllable], ledger: &mut Ledger<'_>) -> Result<Vec<Peg>, Error> {
    let (mut funnel, mut square) = (Funnel::default(), Vector::default());
    let mut previous = word[0].letter;
    let (mut heading, mut spirals) = (previous as i64, Polynomial::default());
    for (copy, syllable) in (0..3).flat_map(|copy| word.iter().map(move |x| (copy, x))) {
        let Syllable { letter, length, spiral } = syllable;
        let (bend, step) = (i64::from(previous.turn_to(*letter)), Vector::new(letter.step()));
        (heading, spirals) = (heading + bend, spirals + spiral);
        // A turn keeps the peg on its own side from the gate before.
        let mut gates = vec![(square.clone(), bend)];
        if ledger.sign(&length.plus(-1))?.is_gt() {
            gates.push((square.along(&step, &length.plus(-1)), 0));
        }
        for (square, kept) in gates {
            for side in [LEFT, RIGHT].into_iter().filter(|&side| side != kept) {
                let (point, spirals) = (square.plus(&corner(*letter, side)), spirals.clone());
                [&point.x, &point.y, &spirals].into_iter().try_for_each(|x| ledger.charge(x))?;
                funnel.add(Peg { point, side, copy, heading, spirals }, ledger)?;
            }
        }
        (square, previous) = (square.along(&step, length), *letter);
    }
    funnel.settled.extend(funnel.left);
    Ok(funnel.settled)
}

/// A segment before the slopes are sorted.
#[derive(Clone)]
struct Chord {
    /// Its primitive vector up to sign, with an angle in [0, π).
    slope: Vector,
    /// Whether it points along `slope`, and not against it.
    is_upper: bool,
    /// Its unwrapped angle divided by π, rounded down.
    half_turns: Polynomial,
    count: Polynomial,
    end_side: i64,
}

fn chord(start: &Peg, end: &Peg, ledger: &mut Ledger<'_>) -> Result<Chord, Error> {
    let vector = end.point.minus(&start.point);
    let (x_sign, y_sign) = (ledger.sign(&vector.x)?, ledger.sign(&vector.y)?);
    let is_upper = y_sign.then(x_sign).is_gt();
    let (upper, x_sign) =
        if is_upper { (vector, x_sign) } else { (vector.negated(), x_sign.reverse()) };
    let (slope, count) = match (x_sign, y_sign) {
        (_, Ordering::Equal) => (Vector::new((1, 0)), upper.x),
        (Ordering::Equal, _) => (Vector::new((0, 1)), upper.y),
        _ => (upper, 1.into()),
    };
    // The angle is within a quarter turn of the heading. In quarter turns, rounded down, it is
    // `quadrant` modulo 4 and at least `least`.
    let (quadrant, least) = (2 * i64::from(!is_upper) + i64::from(x_sign.is_le()), end.heading - 1);
    let quarter_turns = least + (quadrant - least).rem_euclid(4);
    let half_turns = end.spirals.times(2).plus(quarter_turns.div_euclid(2));
    Ok(Chord { slope, is_upper, half_turns, count, end_side: end.side })
}

/// The last segment of the period before, and then one period of the taut form of a word.
fn period(word: &[Syllable], ledger: &mut Ledger<'_>) -> Result<Vec<Chord>, Error> {
    let mut chords = Vec::new();
    for ends in pull_tight(word, ledger)?.windows(2).filter(|ends| ends[1].copy == 1) {
        chords.push(chord(&ends[0], &ends[1], ledger)?);
    }
    let letters = Vec::from_iter(word.iter().map(|syllable| syllable.letter));
    let plain_half_turns = Polynomial::from(bends(&letters).iter().sum::<i64>() / 2);
    let half_turns = word.iter().fold(plain_half_turns, |sum, x| sum + x.spiral.times(2));
    let mut before = chords.last().expect("by Theorem 3 a period has a segment").clone();
    before.half_turns = before.half_turns - half_turns;
    chords.insert(0, before);
    Ok(chords)
}
