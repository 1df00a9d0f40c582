//! The function f = ‖·‖ + t of a taut form (Theorem 2 of `docs/proofs.md`).
//!
//! f(s) is how often the multicurve crosses the arc of slope s. Its *norm* ‖s‖ is the sum of
//! |det(s, v)| over the segments v. The *extra* t(s) counts the crossings close to the puncture.
//! Between two neighbouring slopes of the form, the norm is linear and the extra is constant. Both
//! are tabulated, so that a value costs one binary search.

use std::cmp::Ordering;

use super::TautForm;
use crate::algebra::{Ledger, Vector, det, search};
use crate::{Error, Polynomial};

pub(crate) struct Lengths<'a> {
    pub(super) slopes: &'a [Vector],
    /// The number of primitive segments.
    pub(super) segments: Polynomial,
    /// From slope i to the next, ‖s‖ = det(`gradients[i]`, s).
    gradients: Vec<Vector>,
    /// What all slopes have of t.
    pub(super) least_extra: Polynomial,
    /// The rest of t: at 2i on slope i, and at 2i + 1 between it and the next.
    more_extra: Vec<i64>,
}

impl<'a> Lengths<'a> {
    pub(crate) fn new(form: &'a TautForm) -> Self {
        let (slopes, m) = (form.slopes(), form.slopes().len());
        let mut least_extra =
            form.loops.iter().fold(Polynomial::default(), |sum, x| sum + x.turns.times(2));
        let mut counts = vec![Polynomial::default(); m];
        // The differences of `more_extra`, twice round, so that no interval wraps.
        let mut rises = vec![0; 4 * m + 1];
        for segment in form.paths.iter().flatten() {
            let slope = segment.direction % m;
            counts[slope] = &counts[slope] + &segment.count;
            // A turn crosses each slope once for each half turn, and once more those in the closed
            // interval that is left over.
            let size = segment.turn.times(segment.start_side);
            let (half_turns, rest) = size.divide(&Polynomial::integer(m.into()));
            let rest = rest.as_constant().and_then(|rest| usize::try_from(rest).ok());
            let rest = rest.expect("only whole turns have parameters");
            least_extra = least_extra + half_turns;
            let first = if segment.start_side > 0 { (slope + m - rest) % m } else { slope };
            rises[2 * first] += 1;
            rises[2 * (first + rest) + 1] -= 1;
            if segment.start_side == segment.end_side {
                rises[2 * slope] -= 1;
                rises[2 * slope + 1] += 1;
            }
        }
        let (mut more_extra, mut height) = (vec![0; 2 * m], 0);
        for (place, rise) in rises[..4 * m].iter().enumerate() {
            height += rise;
            more_extra[place % (2 * m)] += height;
        }

        let weighted = || slopes.iter().zip(&counts);
        let mut gradient = weighted().fold(Vector::default(), |sum, (s, k)| sum.along(s, &-k));
        let past = |(slope, count): (&Vector, &Polynomial)| {
            gradient = gradient.along(slope, &count.times(2));
            gradient.clone()
        };
        let gradients = weighted().map(past).collect();
        let segments = counts.iter().fold(Polynomial::default(), |sum, count| sum + count);
        Self { slopes, segments, gradients, least_extra, more_extra }
    }

    /// The norm of slope number i.
    pub(crate) fn norm_of_slope(&self, i: usize) -> Polynomial {
        det(&self.gradients[i], &self.slopes[i])
    }

    /// The area of the unit ball of the norm, as fractions: each a numerator and two factors of its
    /// denominator. For one slope it is 1/K², with K the number of segments.
    pub(crate) fn areas(&self) -> Vec<[Polynomial; 3]> {
        let m = self.slopes.len();
        if m == 1 {
            return vec![[1.into(), self.segments.clone(), self.segments.clone()]];
        }
        let area = |i: usize| {
            let next = (i + 1) % m;
            let det =
                det(&self.slopes[i], &self.slopes[next]).times(if next == 0 { -1 } else { 1 });
            [det, self.norm_of_slope(i), self.norm_of_slope(next)]
        };
        (0..m).map(area).collect()
    }

    /// ‖s‖. On a slope both neighbouring gradients are right, so weak signs are enough.
    pub(super) fn norm(&self, s: &Vector, ledger: &mut Ledger<'_>) -> Result<Polynomial, Error> {
        let s = if ledger.weak_sign(&det(&self.slopes[0], s))? { s } else { &s.negated() };
        let (Ok(next) | Err(next)) = search(1..self.slopes.len(), &mut |i| {
            let is_past = ledger.weak_sign(&det(&self.slopes[i], s))?;
            Ok(if is_past { Ordering::Greater } else { Ordering::Less })
        })?;
        Ok(det(&self.gradients[next - 1], s))
    }

    /// 2i if s is parallel to slope i, and 2i + 1 if it lies between that and the next.
    pub(super) fn place(&self, s: &Vector, ledger: &mut Ledger<'_>) -> Result<usize, Error> {
        let s = match ledger.sign(&det(&self.slopes[0], s))? {
            Ordering::Equal => return Ok(0),
            Ordering::Greater => s,
            Ordering::Less => &s.negated(),
        };
        let found = search(1..self.slopes.len(), &mut |i| ledger.sign(&det(&self.slopes[i], s)))?;
        Ok(found.map_or_else(|next| 2 * next - 1, |slope| 2 * slope))
    }

    /// t at a [place](Self::place).
    pub(super) fn extra_at(&self, place: usize) -> Polynomial {
        self.least_extra.plus(self.more_extra[place])
    }

    /// t(s).
    pub(super) fn extra(&self, s: &Vector, ledger: &mut Ledger<'_>) -> Result<Polynomial, Error> {
        Ok(self.extra_at(self.place(s, ledger)?))
    }

    /// f(s).
    pub(super) fn crossings(
        &self,
        s: &Vector,
        ledger: &mut Ledger<'_>,
    ) -> Result<Polynomial, Error> {
        let extra = self.extra(s, ledger)?;
        Ok(self.norm(s, ledger)? + extra)
    }
}
