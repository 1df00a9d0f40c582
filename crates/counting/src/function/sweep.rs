//! The least length at which a sum of terms, rays and points is not 0.
//!
//! For a curve of ℓ letters that length can be near ℓ²/4. So only the lengths where some part adds
//! something are visited, in increasing order.
//!
//! A ray adds at its start, and goes on as a ray one step later. A term adds at its
//! first length, and goes on as its two children:
//!
//! ```text
//! φ[P,Q](n) = [n = P+Q] + φ[P,P+Q](n) + φ[Q,P+Q](n)
//! ```
//!
//! Like parts that meet on the way are combined, so what cancels is not followed further.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use monitor::cost;

use crate::long_lists::push_sparingly;
use crate::parts::Parts;
use crate::{Monitor, Stopped};

/// What is left of a part: it adds `coefficient` at `length`, and nothing before.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pending {
    length: u64,
    shape: PartShape,
    coefficient: i64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum PartShape {
    Point,
    Ray { step: u64 },
    Term { p: u64, q: u64 },
}

/// The pending parts, the one of least length on top.
struct PendingParts(BinaryHeap<Reverse<Pending>>);

impl PendingParts {
    fn new(parts: Parts) -> Self {
        let mut pending = Vec::new();
        let mut add = |length, shape, coefficient| {
            push_sparingly(&mut pending, Reverse(Pending { length, shape, coefficient }));
        };
        for term in parts.terms {
            add(term.first_length(), PartShape::Term { p: term.p, q: term.q }, term.coefficient);
        }
        for ray in parts.rays {
            add(ray.start, PartShape::Ray { step: ray.step }, ray.coefficient);
        }
        for point in parts.points {
            add(point.length, PartShape::Point, point.coefficient);
        }
        Self(pending.into())
    }

    fn next_length(&self) -> Option<u64> {
        self.0.peek().map(|Reverse(least)| least.length)
    }

    /// Takes out a part of the least length together with those like it, if that is `length`.
    fn take_at(&mut self, length: u64) -> Option<Pending> {
        if self.next_length()? != length {
            return None;
        }
        let Reverse(mut taken) = self.0.pop()?;
        while let Some(Reverse(next)) = self.0.peek()
            && (next.length, next.shape) == (length, taken.shape)
        {
            taken.coefficient += next.coefficient;
            self.0.pop();
        }
        Some(taken)
    }

    /// Puts back what a part adds after its length, as far as lengths have 64 bits.
    fn put_back_rest(&mut self, Pending { length, shape, coefficient }: Pending) {
        let mut add_later = |distance: u64, shape: PartShape| {
            if let Some(length) = length.checked_add(distance) {
                self.0.push(Reverse(Pending { length, shape, coefficient }));
            }
        };
        match shape {
            PartShape::Point => {}
            PartShape::Ray { step } => add_later(step, shape),
            PartShape::Term { p, q } => {
                add_later(p, PartShape::Term { p, q: p + q });
                add_later(q, PartShape::Term { p: q, q: p + q });
            }
        }
    }
}

/// The least length up to `last` at which some parts do not add up to 0.
pub(super) fn first_nonzero(
    parts: Parts,
    last: u64,
    monitor: &dyn Monitor,
) -> Result<Option<u64>, Stopped> {
    let mut sweep = PendingParts::new(parts);
    while let Some(length) = sweep.next_length().filter(|&length| length <= last) {
        let mut sum = 0_i128;
        while let Some(part) = sweep.take_at(length) {
            monitor.spend(cost::SWEPT_PART)?;
            sum += i128::from(part.coefficient);
            if part.coefficient != 0 {
                sweep.put_back_rest(part);
            }
        }
        if sum != 0 {
            return Ok(Some(length));
        }
    }
    Ok(None)
}
