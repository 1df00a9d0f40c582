//! The length of a curve as a function on all cusped tori.
//!
//! Three arcs from the cusp to itself, the *edges* 0, 1 and 2, cut the torus into two triangles. Every
//! cusped torus gives them the λ-lengths (λ₀, λ₁, λ₂) = (p, q, 1) for one pair p, q > 0 (Penner). The
//! curve a crosses the edges 1 and 2, and b crosses 2 and 0. With t = λᵢ₊₂/λᵢ₊₁, the holonomy of a curve
//! has one factor for each edge i that it crosses (Fock):
//!
//! ```text
//! [[t, t], [0, 1/t]]  if the next edge is i + 1,      [[t, 0], [1/t, 1/t]]  if it is i − 1.
//! ```
//!
//! No entry is negative, so nothing cancels in a trace.

use super::jet::Jet;
use crate::Stopped;
use crate::freegroup::{CyclicWord, Letter};
use crate::interval::Interval;
use crate::meter::StepMeter;

/// The exponents of p and q in the t of each edge.
const EXPONENTS: [[i8; 2]; 3] = [[0, -1], [1, 0], [-1, 1]];

/// The edges that a closed curve crosses, in order. None comes twice in a row.
pub(super) struct CrossedEdges(Vec<u8>);

/// A function that is `jet` times 2^`exponent`.
pub(super) struct Trace<R> {
    pub(super) jet: Jet<R>,
    pub(super) exponent: u32,
}

impl CrossedEdges {
    pub(super) fn of(word: CyclicWord<'_>) -> Self {
        let mut edges = Vec::new();
        for &letter in word.letters() {
            let crossed = match letter {
                Letter::a => [1, 2],
                Letter::A => [2, 1],
                Letter::b => [2, 0],
                Letter::B => [0, 2],
            };
            for edge in crossed {
                if edges.pop_if(|last| *last == edge).is_none() {
                    edges.push(edge);
                }
            }
        }
        // In a cyclically reduced word, no more than one pair can cancel round the end.
        if edges.first() == edges.last() {
            edges.pop();
            edges.remove(0);
        }
        Self(edges)
    }

    /// The size of the curve's trace, on the torus with these p and q.
    pub(super) fn trace<R: Interval>(
        &self,
        [p, q]: &[R; 2],
        meter: &StepMeter,
    ) -> Result<Trace<R>, Stopped> {
        /// The entries are divided by 2 to this power whenever they have outgrown it.
        const SHIFT: u32 = 32;
        /// Looking at their size takes time, so it is done only after this many edges.
        const EDGES_UNCHECKED: usize = 8;
        let (zero, one) = (p.whole(0), p.whole(1));
        let factors = [[one.over(q), q.clone()], [p.clone(), one.over(p)], [q.over(p), p.over(q)]];
        let mut rows =
            [[&one, &zero], [&zero, &one]].map(|row| row.map(|entry| Jet::constant(entry.clone())));
        let (mut exponent, large) = (0, p.whole(1 << SHIFT));
        for (place, &edge) in self.0.iter().enumerate() {
            meter.charge(monitor::cost::crossed_edge(p.logarithm_cost()))?;
            let ([t, inverse], exponents) =
                (&factors[usize::from(edge)], EXPONENTS[usize::from(edge)]);
            let goes_up = self.0[(place + 1) % self.0.len()] == (edge + 1) % 3;
            for [left, right] in &mut rows {
                *left = left.times_monomial(t, exponents);
                *right = right.times_monomial(inverse, exponents.map(|exponent| -exponent));
                let sum = left.plus(right);
                *(if goes_up { right } else { left }) = sum;
            }
            while place % EDGES_UNCHECKED == 0
                && rows.iter().flatten().any(|entry| large.is_at_most(entry.value()) == Some(true))
            {
                rows = rows.map(|row| row.map(|entry| entry.map(|part| part.over(&large))));
                exponent += SHIFT;
            }
        }
        Ok(Trace { jet: rows[0][0].plus(&rows[1][1]), exponent })
    }
}
