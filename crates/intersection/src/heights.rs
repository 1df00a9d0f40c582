//! The order in which strands meet the sides of the square.
//!
//! Closed geodesics cross as seldom as they can, so strands are ordered along each side as the
//! geodesics of one hyperbolic torus meet it. The square has its corners at ∞, −1, 0 and 1 in the
//! upper half plane, and a word is an integer matrix \[\[p,q\],\[r,s\]\]. Its axis meets the line
//! Re z = t at a height whose square is (q + (p − s)t − rt²)/r, so the order is exact. The west side
//! is the line t = −1, and the north side is t = 1.

use std::{cmp::Ordering, collections::BTreeMap};

use freegroup::{CyclicWord, Letter};
use monitor::cost;
use num_bigint::BigInt;

use crate::{Monitor, Multicurve, Stopped};

/// Where a letter crosses the west side or the north side, growing towards their common corner.
pub(crate) struct Height {
    level: PlaceOnSide,
    /// Orders the strands that follow one geodesic.
    lane: i64,
    /// The letter, counted through all components of the multicurve.
    pub(crate) letter_number: usize,
}

impl Height {
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.level.compare(&other.level).then(self.lane.cmp(&other.lane))
    }
}

/// Where on a side the strands of one primitive curve pass together. A loop round the puncture has no
/// geodesic, and keeps to one end of the side.
enum PlaceOnSide {
    LowEnd,
    Geodesic(SideCrossing),
    HighEnd,
}

impl PlaceOnSide {
    /// Where a loop round the puncture crosses the side of `letter`. The puncture is on the hand to
    /// which the loop turns.
    fn of_loop(word: CyclicWord<'_>, letter: Letter) -> Self {
        let turns_left = word.letters()[0].turn_to(word.letters()[1]) > 0;
        if turns_left == grows_leftwards(letter) { Self::HighEnd } else { Self::LowEnd }
    }

    fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Geodesic(own), Self::Geodesic(others)) => own.compare(others),
            (Self::LowEnd, Self::LowEnd) | (Self::HighEnd, Self::HighEnd) => Ordering::Equal,
            (Self::LowEnd, _) | (_, Self::HighEnd) => Ordering::Less,
            (Self::HighEnd, _) | (_, Self::LowEnd) => Ordering::Greater,
        }
    }
}

/// Heights grow to the left of `a` and `b`, and to the right of their inverses.
fn grows_leftwards(letter: Letter) -> bool {
    letter.is_positive()
}

/// How an axis passes through a side, as two fractions.
struct SideCrossing {
    squared_height: BigInt,
    /// Twice the centre of the axis. It decides between axes that meet the side at one point.
    tie_break: BigInt,
    /// The positive denominator of both, until they are rounded.
    denominator: BigInt,
}

impl SideCrossing {
    /// The passage of an isometry's axis through the side that `letter` crosses.
    fn of(Isometry { p, q, r, s }: &Isometry, letter: Letter) -> Self {
        let t = if letter.generator() == Letter::a { -1 } else { 1 };
        let sign = if *r < BigInt::ZERO { -1 } else { 1 };
        Self {
            squared_height: (q + (p - s) * t - r) * sign,
            tie_break: (p - s) * sign,
            denominator: r * sign,
        }
    }

    /// Rounds both fractions to `places` binary places, so that comparing them takes no product.
    fn round(&mut self, places: u64) {
        for numerator in [&mut self.squared_height, &mut self.tie_break] {
            *numerator = (&*numerator << places) / &self.denominator;
        }
        self.denominator = BigInt::ZERO;
    }

    /// Compares two crossings that were [rounded](Self::round) to the same places.
    fn compare(&self, other: &Self) -> Ordering {
        (&self.squared_height, &self.tie_break).cmp(&(&other.squared_height, &other.tie_break))
    }
}

/// The map z ↦ (pz + q)/(rz + s) of the upper half plane.
struct Isometry {
    p: BigInt,
    q: BigInt,
    r: BigInt,
    s: BigInt,
}

impl Isometry {
    fn new([[p, q], [r, s]]: [[i32; 2]; 2]) -> Self {
        Self { p: p.into(), q: q.into(), r: r.into(), s: s.into() }
    }

    fn of_letter(letter: Letter) -> Self {
        Self::new(match letter {
            Letter::a => [[1, 1], [1, 2]],
            Letter::b => [[2, 1], [1, 1]],
            Letter::A => [[2, -1], [-1, 1]],
            Letter::B => [[1, -1], [-1, 2]],
        })
    }

    /// The isometry of a word. After each letter, `on_size` is told the bits of an entry.
    fn of_word(
        letters: &[Letter],
        mut on_size: impl FnMut(u64) -> Result<(), Stopped>,
    ) -> Result<Self, Stopped> {
        letters.iter().try_fold(Self::new([[1, 0], [0, 1]]), |product, &letter| {
            on_size(product.p.bits())?;
            Ok(product.times(&Self::of_letter(letter)))
        })
    }

    fn times(&self, right: &Self) -> Self {
        Self {
            p: &self.p * &right.p + &self.q * &right.r,
            q: &self.p * &right.q + &self.q * &right.s,
            r: &self.r * &right.p + &self.s * &right.r,
            s: &self.r * &right.q + &self.s * &right.s,
        }
    }

    /// The isometry of the same word, with its first letter moved to the end.
    fn rotated_past(&self, first: Letter) -> Self {
        Self::of_letter(first.inverse()).times(self).times(&Self::of_letter(first))
    }
}

/// The heights of the `a`-letters on the west side, and those of the `b`-letters on the north side.
pub(crate) fn heights_by_side(
    curve: &Multicurve,
    monitor: &dyn Monitor,
) -> Result<[Vec<Height>; 2], Stopped> {
    // The whole work is charged as soon as the size of its numbers shows, to refuse it early.
    let mut charged = 0;
    let mut on_size = |bits| {
        let more = cost::diagram(curve.len() as u64, bits).saturating_sub(charged);
        charged += more;
        monitor.spend(more)
    };
    let mut sides = [Vec::new(), Vec::new()];
    // Each time that the multicurve goes round one geodesic, it takes the next lane to the left.
    let mut lanes_taken = BTreeMap::<CyclicWord<'_>, i64>::new();
    let mut letter_number = 0;
    for word in curve.components() {
        let (letters, root) = (word.letters(), word.root());
        let lane = lanes_taken.entry(root).or_default();
        let is_peripheral = word.is_peripheral();
        let mut before = Isometry::of_word(root.letters(), &mut on_size)?;
        for (index, &letter) in letters.iter().enumerate() {
            monitor.checkpoint()?;
            if index.is_multiple_of(root.letters().len()) {
                *lane += 1;
            }
            // The axis of the rotation that starts at a letter leaves the square by that letter's
            // side, and the axis of the next rotation enters by the opposite side.
            let after = before.rotated_past(letter);
            let leaves_west_or_north = matches!(letter, Letter::A | Letter::b);
            let isometry = if leaves_west_or_north { &before } else { &after };
            let level = if is_peripheral {
                PlaceOnSide::of_loop(word, letter)
            } else {
                PlaceOnSide::Geodesic(SideCrossing::of(isometry, letter))
            };
            let lane = if grows_leftwards(letter) { *lane } else { -*lane };
            sides[letter.generator() as usize].push(Height { level, lane, letter_number });
            letter_number += 1;
            before = after;
        }
    }
    for side in &mut sides {
        round_heights(side, monitor)?;
    }
    Ok(sides)
}

/// Rounds the heights on one side, and keeps their order. Two fractions with denominators below 2ᵏ
/// are equal or more than 2⁻²ᵏ apart.
fn round_heights(side: &mut [Height], monitor: &dyn Monitor) -> Result<(), Stopped> {
    let crossings = Vec::from_iter(side.iter_mut().filter_map(|height| match &mut height.level {
        PlaceOnSide::Geodesic(crossing) => Some(crossing),
        PlaceOnSide::LowEnd | PlaceOnSide::HighEnd => None,
    }));
    let bits = crossings.iter().map(|crossing| crossing.denominator.bits()).max().unwrap_or(0);
    crossings.into_iter().try_for_each(|crossing| {
        crossing.round(2 * bits + 1);
        monitor.checkpoint()
    })
}
