//! Vectors of the plane whose coordinates are polynomials.

use super::{Ledger, Polynomial};
use crate::Error;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Vector {
    pub(crate) x: Polynomial,
    pub(crate) y: Polynomial,
}

/// The determinant, which is positive if `v` is anticlockwise from `u`.
pub(crate) fn det(u: &Vector, v: &Vector) -> Polynomial {
    &u.x * &v.y - &u.y * &v.x
}

impl Vector {
    pub(crate) fn new((x, y): (i32, i32)) -> Self {
        Self { x: i64::from(x).into(), y: i64::from(y).into() }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self { x: &self.x + &other.x, y: &self.y + &other.y }
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self { x: &self.x - &other.x, y: &self.y - &other.y }
    }

    pub(crate) fn negated(&self) -> Self {
        Self { x: -&self.x, y: -&self.y }
    }

    /// This vector plus `count` times `step`.
    pub(crate) fn along(&self, step: &Self, count: &Polynomial) -> Self {
        Self { x: &self.x + count * &step.x, y: &self.y + count * &step.y }
    }

    /// For this primitive vector s, the u with det(s, u) = `hand` that is farthest from s in the
    /// closed cone from s to `next`. That cone runs anticlockwise if `hand` is 1, and clockwise if
    /// it is −1.
    pub(crate) fn neighbour(
        &self,
        next: &Self,
        hand: i64,
        ledger: &mut Ledger<'_>,
    ) -> Result<Self, Error> {
        // Euclid's algorithm on det(s, u) and det(s, v), which stay at least 0.
        let mut axis = |axis: Self| {
            let is_left = ledger.weak_sign(&det(self, &axis))?;
            Ok::<_, Error>(if is_left { axis } else { axis.negated() })
        };
        let (mut u, mut v) = (axis(Self::new((0, 1)))?, axis(Self::new((-1, 0)))?);
        while ledger.sign(&det(self, &v))?.is_ne() {
            let quotient = ledger.floor(&det(self, &u), &det(self, &v))?;
            (u, v) = (v.clone(), u.along(&v, &-&quotient));
        }
        let u = if hand > 0 { u } else { u.negated() };
        let excess = ledger.floor(&det(&u, next).times(hand), &det(self, next).times(hand))?;
        Ok(u.along(self, &-&excess))
    }
}
