//! The three kinds of summand in a formula, and sums of them.
//!
//! L is a length, and φ\[P,Q\](n) counts the coprime x, y ≥ 1 with Px + Qy = n.

use crate::Error;
use crate::long_lists::release_spare_room;

/// The greatest P, Q, shift or step of a part. Those of a curve are far smaller.
const MAX_PARAMETER: u64 = 1 << 50;

/// The greatest length of a point, or start of a ray.
const MAX_PART_LENGTH: u64 = 1 << 53;

/// `coefficient` · φ\[`p`,`q`\](L − `shift`), with 1 ≤ `p` ≤ `q`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub(crate) coefficient: i64,
    pub(crate) p: u64,
    pub(crate) q: u64,
    pub(crate) shift: u64,
}

impl Term {
    /// A term; `None` unless 1 ≤ `p` ≤ `q` ≤ 2⁵⁰ and `shift` ≤ 2⁵⁰.
    pub fn new(coefficient: i64, p: u64, q: u64, shift: u64) -> Option<Self> {
        let is_valid = 1 <= p && p <= q && q.max(shift) <= MAX_PARAMETER;
        is_valid.then_some(Self { coefficient, p, q, shift })
    }

    /// The multiplier. In a [`Formula`](crate::Formula) it is positive.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// The P of φ\[P,Q\].
    pub fn p(self) -> u64 {
        self.p
    }

    /// The Q of φ\[P,Q\].
    pub fn q(self) -> u64 {
        self.q
    }

    /// What is taken off the length L. The paper calls it 4K.
    pub fn shift(self) -> u64 {
        self.shift
    }

    /// The least n at which φ\[P,Q\](n) is not 0: that of x = y = 1.
    pub(crate) fn least_argument(self) -> u64 {
        self.p + self.q
    }

    /// The least length at which it is not 0.
    pub(crate) fn first_length(self) -> u64 {
        self.least_argument() + self.shift
    }
}

/// `coefficient` at each of the lengths `start`, `start + step`, `start + 2·step`, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ray {
    pub(crate) coefficient: i64,
    pub(crate) start: u64,
    pub(crate) step: u64,
}

impl Ray {
    /// A ray; `None` unless `start` ≤ 2⁵³ and 1 ≤ `step` ≤ 2⁵⁰.
    pub fn new(coefficient: i64, start: u64, step: u64) -> Option<Self> {
        let is_valid = start <= MAX_PART_LENGTH && (1..=MAX_PARAMETER).contains(&step);
        is_valid.then_some(Self { coefficient, start, step })
    }

    /// What it adds at each of its lengths.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// The first length.
    pub fn start(self) -> u64 {
        self.start
    }

    /// The distance between its lengths, which is positive.
    pub fn step(self) -> u64 {
        self.step
    }

    /// How many of its lengths are at most `length`.
    fn count_up_to(self, length: u64) -> u64 {
        length.checked_sub(self.start).map_or(0, |past| past / self.step + 1)
    }

    /// The distance from `length` up to the next of its lengths; 0 if it is one.
    pub(crate) fn distance_from(self, length: u64) -> u64 {
        match length.checked_sub(self.start) {
            Some(past) => (self.step - past % self.step) % self.step,
            None => self.start - length,
        }
    }
}

/// `coefficient` at one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub(crate) coefficient: i64,
    pub(crate) length: u64,
}

impl Point {
    /// A point; `None` unless `length` ≤ 2⁵³.
    pub fn new(coefficient: i64, length: u64) -> Option<Self> {
        (length <= MAX_PART_LENGTH).then_some(Self { coefficient, length })
    }

    /// What it adds.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// Where it adds it.
    pub fn length(self) -> u64 {
        self.length
    }
}

/// A sum of terms, rays and points. Each list is sorted by [`FormulaPart::key`], and has no two like
/// parts and no coefficient 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Parts {
    pub(crate) terms: Vec<Term>,
    pub(crate) rays: Vec<Ray>,
    pub(crate) points: Vec<Point>,
}

/// What the absolute values of all coefficients of a sum may add up to. It keeps every partial sum
/// of a cumulative count below 2¹²⁴. One type stays below 2³¹.
const MAX_TOTAL_COEFFICIENT: u64 = 1 << 36;

/// Refuses a sum whose [total coefficient](Parts::total_coefficient) would be past the limit.
pub(crate) fn check_total_coefficient(total: u64) -> Result<(), Error> {
    if total > MAX_TOTAL_COEFFICIENT { Err(Error::SumTooLarge) } else { Ok(()) }
}

impl Parts {
    /// The number of terms, rays and points together.
    pub(crate) fn count(&self) -> u64 {
        (self.terms.len() + self.rays.len() + self.points.len()) as u64
    }

    /// This sum plus a multiple of another. The caller sees to it that the coefficients fit.
    pub(crate) fn plus_multiple(&self, factor: i64, other: &Self) -> Self {
        Self {
            terms: plus_multiple(&self.terms, factor, &other.terms),
            rays: plus_multiple(&self.rays, factor, &other.rays),
            points: plus_multiple(&self.points, factor, &other.points),
        }
    }

    /// The sum of the absolute values of all coefficients, or `u64::MAX` if it is greater.
    pub(crate) fn total_coefficient(&self) -> u64 {
        let terms = self.terms.iter().map(|term| term.coefficient);
        let rays = self.rays.iter().map(|ray| ray.coefficient);
        let points = self.points.iter().map(|point| point.coefficient);
        terms.chain(rays).chain(points).map(i64::unsigned_abs).fold(0, u64::saturating_add)
    }

    /// What the rays and the points add at one length.
    pub(crate) fn rays_and_points_at(&self, length: u64) -> i64 {
        let rays = self.rays.iter().filter(|ray| ray.distance_from(length) == 0);
        let point = self.points.binary_search_by_key(&length, |point| point.length);
        rays.map(|ray| ray.coefficient).sum::<i64>()
            + point.map_or(0, |place| self.points[place].coefficient)
    }

    /// What the rays and the points add over all lengths up to one.
    pub(crate) fn rays_and_points_up_to(&self, length: u64) -> i128 {
        let of_ray = |ray: &Ray| i128::from(ray.coefficient) * i128::from(ray.count_up_to(length));
        let points = self.points.iter().take_while(|point| point.length <= length);
        self.rays.iter().map(of_ray).sum::<i128>()
            + points.map(|point| i128::from(point.coefficient)).sum::<i128>()
    }
}

/// A summand with an integer coefficient. Two with the same key are *like*, and can be added.
pub(crate) trait FormulaPart: Copy {
    type Key: Ord + std::hash::Hash;

    /// Everything but the coefficient, in the order by which a formula lists its parts.
    fn key(&self) -> Self::Key;

    fn coefficient_mut(&mut self) -> &mut i64;
}

impl FormulaPart for Term {
    type Key = [u64; 3];

    fn key(&self) -> Self::Key {
        [self.p, self.q, self.shift]
    }

    fn coefficient_mut(&mut self) -> &mut i64 {
        &mut self.coefficient
    }
}

impl FormulaPart for Ray {
    type Key = [u64; 2];

    fn key(&self) -> Self::Key {
        [self.start, self.step]
    }

    fn coefficient_mut(&mut self) -> &mut i64 {
        &mut self.coefficient
    }
}

impl FormulaPart for Point {
    type Key = u64;

    fn key(&self) -> Self::Key {
        self.length
    }

    fn coefficient_mut(&mut self) -> &mut i64 {
        &mut self.coefficient
    }
}

/// Sorts by `order`, which must tell unlike parts apart, adds up like parts, and drops those that
/// come to zero.
///
/// A long tree gives its parts in a few monotone runs, which the stable sort merges in linear time.
pub(crate) fn combine_like_by<P: FormulaPart, K: Ord>(parts: &mut Vec<P>, order: impl Fn(&P) -> K) {
    release_spare_room(parts);
    parts.sort_by_key(order);
    parts.dedup_by(|next, kept| {
        let are_like = next.key() == kept.key();
        if are_like {
            *kept.coefficient_mut() += *next.coefficient_mut();
        }
        are_like
    });
    parts.retain_mut(|part| *part.coefficient_mut() != 0);
    release_spare_room(parts);
}

/// Adds up like parts, drops those that come to zero, and sorts the rest as a formula lists them.
pub(crate) fn combine_like<P: FormulaPart>(parts: &mut Vec<P>) {
    combine_like_by(parts, P::key);
}

/// One list of parts plus a multiple of another, with like parts combined.
pub(crate) fn plus_multiple<P: FormulaPart>(parts: &[P], factor: i64, others: &[P]) -> Vec<P> {
    let mut sum = [parts, others].concat();
    sum[parts.len()..].iter_mut().for_each(|part| *part.coefficient_mut() *= factor);
    combine_like(&mut sum);
    sum
}
