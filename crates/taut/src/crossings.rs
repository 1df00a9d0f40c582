//! f(s) = ‖s‖ + t(s), the number of times that a curve crosses the arc of slope s. For segments vᵢ
//! with unwrapped angles θᵢ,
//!
//! ```text
//! ‖s‖  = Σ |det(s, vᵢ)|
//! t(s) = Σ #{lifts of ±s in the closed interval from θᵢ to θᵢ₊₁}
//!        − #{segments parallel to s that pass both their punctures on the same side}
//! ```
//!
//! and each loop round the puncture adds 2 to t. Between neighbouring slopes of the curve the
//! first is linear and the second constant, so prefix sums over the sorted slopes give both.

use std::ops::Range;

use hashbrown::HashMap;

use crate::funnel::{Funnel, Segment, Vector, det, upper};
use crate::{Multicurve, Slope};

/// What the segments of one slope contribute.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    segments: i32,
    /// How many of the intervals between consecutive angles start here, and how many end here.
    starts: i32,
    ends: i32,
    one_sided: i32,
}

/// The values on the open interval of slopes just below one of the curve's, and on that slope.
#[derive(Clone, Copy, Debug)]
struct Piece {
    /// ‖s‖ = det(s, `gradient`) on the closed interval.
    gradient: (i64, i64),
    extra_below: i64,
    extra_at: i64,
}

/// The crossing function of a multicurve.
#[derive(Clone, Debug)]
pub struct Crossings {
    /// By increasing angle.
    slopes: Vec<(Vector, Tally)>,
    /// One for each slope, and one for what lies above the last.
    pieces: Vec<Piece>,
}

/// How a curve crosses one arc from the puncture to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArcCrossings {
    norm: u64,
    extra: u64,
    below: u32,
    through: u32,
}

impl ArcCrossings {
    /// ‖s‖: the crossings that straight segments would have.
    pub fn norm(self) -> u64 {
        self.norm
    }

    /// t(s): the crossings that turning round the puncture adds.
    pub fn extra(self) -> u64 {
        self.extra
    }

    /// f(s): all the crossings. It counts the `b`-letters for (1,0) and the `a`-letters for (0,1).
    pub fn total(self) -> u64 {
        self.norm + self.extra
    }

    /// Where the arc's slope stands among [`Crossings::slopes`]: an empty range if it is not one.
    pub fn place(self) -> Range<usize> {
        self.below as usize..self.through as usize
    }
}

impl Crossings {
    /// The crossing function of a multicurve. Linear time, but for sorting the distinct slopes, of
    /// which there are O(ℓ^⅔).
    pub fn of(curve: &Multicurve) -> Self {
        let (mut tallies, mut funnel) = (Tallies::default(), Funnel::default());
        let mut lifts = 0;
        for (word, copies) in curve.multiplicities() {
            let root = word.root();
            let weight = (copies * word.letters().len() / root.letters().len()) as i32;
            let mut pass = |from: Segment, to: Segment| {
                let rising = (from.half_turns, 0) <= (to.half_turns, det(from.slope, to.slope));
                lifts += i64::from(weight) * i64::from((to.half_turns - from.half_turns).abs() + 1);
                let (up, down) = if rising { (weight, 0) } else { (0, weight) };
                let left = tallies.get(from.slope);
                (left.starts, left.ends) = (left.starts + up, left.ends + down);
                let reached = tallies.get(to.slope);
                (reached.starts, reached.ends) = (reached.starts + down, reached.ends + up);
                reached.segments += weight;
                reached.one_sided += weight * i32::from(from.side == to.side);
            };
            let mut ends: Option<(Segment, Segment)> = None;
            let turning = funnel.pull(root, |segment| match &mut ends {
                Some((_, last)) => pass(std::mem::replace(last, segment), segment),
                None => ends = Some((segment, segment)),
            });
            match ends {
                Some((mut first, last)) => {
                    first.half_turns += turning;
                    pass(last, first);
                }
                None => lifts += 2 * i64::from(weight),
            }
        }
        Self::from_tallies(tallies.list, lifts)
    }

    /// `lifts` is t as it would be if every interval held a lift for each half turn that it meets.
    fn from_tallies(mut slopes: Vec<(Vector, Tally)>, lifts: i64) -> Self {
        slopes.sort_unstable_by(|x, y| 0.cmp(&det(x.0, y.0)));
        let weighted = |&((x, y), tally): &(Vector, Tally)| {
            (i64::from(x) * i64::from(tally.segments), i64::from(y) * i64::from(tally.segments))
        };
        let mut gradient = slopes.iter().map(weighted).fold((0, 0), |s, v| (s.0 + v.0, s.1 + v.1));
        let mut extra = lifts - slopes.iter().map(|(_, t)| i64::from(t.starts)).sum::<i64>();
        let mut pieces = Vec::with_capacity(slopes.len() + 1);
        for entry @ (_, tally) in &slopes {
            let extra_at = extra + i64::from(tally.starts - tally.one_sided);
            pieces.push(Piece { gradient, extra_below: extra, extra_at });
            extra += i64::from(tally.starts - tally.ends);
            gradient = (gradient.0 - 2 * weighted(entry).0, gradient.1 - 2 * weighted(entry).1);
        }
        pieces.push(Piece { gradient, extra_below: extra, extra_at: extra });
        Self { slopes, pieces }
    }

    /// The distinct slopes of the taut form by increasing angle, each with its number of segments.
    pub fn slopes(&self) -> impl Iterator<Item = (Slope, u64)> {
        self.slopes.iter().filter_map(|&((x, y), tally)| {
            Some((Slope::new(x.into(), y.into())?, tally.segments.unsigned_abs().into()))
        })
    }

    /// How many distinct slopes there are.
    pub fn slope_count(&self) -> usize {
        self.slopes.len()
    }

    /// The crossings with the arc in the direction of a vector, which should be primitive and have
    /// no entry `i32::MIN`. Logarithmic in the number of slopes.
    #[inline]
    pub fn at(&self, vector: (i32, i32)) -> ArcCrossings {
        let s = upper((vector.0.max(-i32::MAX), vector.1.max(-i32::MAX)));
        let below = self.slopes.partition_point(|&(slope, _)| det(slope, s) > 0);
        let on_slope = self.slopes.get(below).is_some_and(|&(slope, _)| slope == s);
        let Piece { gradient: (x, y), extra_below, extra_at } = self.pieces[below];
        ArcCrossings {
            norm: (i64::from(s.0) * y - i64::from(s.1) * x).unsigned_abs(),
            extra: if on_slope { extra_at } else { extra_below }.unsigned_abs(),
            below: below as u32,
            through: below as u32 + u32::from(on_slope),
        }
    }
}

/// Tallies by slope. Nearly all segments of a typical word are short, and those need no hashing.
struct Tallies {
    list: Vec<(Vector, Tally)>,
    /// Places in `list`, counted from 1.
    short: [[u32; 8]; 4],
    long: HashMap<Vector, u32>,
}

impl Default for Tallies {
    fn default() -> Self {
        Self { list: Vec::with_capacity(8), short: Default::default(), long: HashMap::new() }
    }
}

impl Tallies {
    #[inline]
    fn get(&mut self, slope: Vector) -> &mut Tally {
        let place = match slope {
            (x @ -4..4, y @ 0..4) => &mut self.short[y as usize][(x + 4) as usize],
            _ => self.long.entry(slope).or_default(),
        };
        if *place == 0 {
            self.list.push((slope, Tally::default()));
            *place = self.list.len() as u32;
        }
        &mut self.list[*place as usize - 1].1
    }
}
