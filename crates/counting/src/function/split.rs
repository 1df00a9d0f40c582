//! Terms as totients and sawteeth.
//!
//! Let ((x)) be the fractional part of x less ½, and 0 at the integers. With μ the Möbius function, let
//! ψ\[a/q\](n) = Σ μ(d)·((a·(n/d)/q)) over the divisors d of n. For a term φ\[P,Q\], write
//! P = gp and Q = gq with g = gcd(P, Q), and let p′ be the inverse of p modulo q, and q′ that of q
//! modulo p. Popoviciu's formula for the lattice points on a line gives, by Möbius inversion
//! (docs/conjectures.md),
//!
//! ```text
//! φ[P,Q](n) = φ(n/g)/(pq) − ψ[q′/p](n/g) − ψ[p′/q](n/g) − ½[n = P] − ½[n = Q]
//! ```
//!
//! The last two summands are the term's *half points*.
//!
//! The fraction splits in the same way: 1/(pq) = ((q′/p)) + ((p′/q)) + ½\[p = 1\] + ½\[q = 1\]. So all
//! but the half points come from two *ends* of the term, q′/p and p′/q. Neighbouring leaves of a
//! tree have opposite ends unless a slope of the curve lies between them, and ((x)) is odd. Nearly
//! all ends of a long formula therefore cancel, before any fraction is added.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use monitor::cost;
use num_integer::Integer;

use crate::arithmetic::fractions::{Fraction, ModularSum};
use crate::arithmetic::lines::gcd_and_inverse;
use crate::arithmetic::multiply_modulo;
use crate::{Monitor, Point, Stopped, Term};

/// The number of terms between two charges to the monitor.
const TERMS_PER_CHARGE: usize = 1 << 12;

/// `coefficient` · ψ\[`numerator`/`denominator`\]((L − `shift`)/`divisor`).
///
/// Here ψ\[a/q\](n) = Σ μ(d)·((a·(n/d)/q)) over the divisors d of n, and it is 0 off the positive
/// integers. The sawtooth ((x)) is the fractional part of x less ½, and 0 at the integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sawtooth {
    coefficient: i64,
    end: TermEnd,
}

impl Sawtooth {
    /// The multiplier, of either sign.
    pub fn coefficient(self) -> i64 {
        self.coefficient
    }

    /// What is taken off the length.
    pub fn shift(self) -> u64 {
        self.end.shift
    }

    /// What the rest is divided by.
    pub fn divisor(self) -> u64 {
        self.end.divisor
    }

    /// The a of a/q, which is in lowest terms and lies strictly between 0 and ½.
    pub fn numerator(self) -> u64 {
        self.end.numerator
    }

    /// The q of a/q.
    pub fn denominator(self) -> u64 {
        self.end.denominator
    }

    /// The period of [`wave`](Self::wave).
    pub(super) fn period(self) -> u64 {
        self.divisor() * self.denominator()
    }

    /// The odd periodic function of n = L − shift whose Möbius inversion this is:
    /// `coefficient`·((a·(n/`divisor`)/q)) at the multiples of the divisor, and 0 elsewhere. The
    /// fraction always has the denominator 2q.
    pub(super) fn wave(self, n: u64) -> Fraction {
        let TermEnd { divisor, numerator, denominator, .. } = self.end;
        let is_multiple = n.is_multiple_of(divisor);
        let rest =
            if is_multiple { multiply_modulo(numerator, n / divisor, denominator) } else { 0 };
        let height = if rest == 0 { 0 } else { 2 * i128::from(rest) - i128::from(denominator) };
        Fraction { numerator: i128::from(self.coefficient) * height, denominator: 2 * denominator }
    }
}

/// One end of a term: its shift, its g, and q′/p or p′/q. The fraction is 0/1 or lies below ½.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct TermEnd {
    shift: u64,
    divisor: u64,
    denominator: u64,
    numerator: u64,
}

/// The sum of the ends of some terms: the coefficient of each end that has not cancelled.
#[derive(Default)]
struct TermEnds(HashMap<TermEnd, i64>);

impl TermEnds {
    fn of(terms: &[Term], monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let mut ends = Self::default();
        // Memory is charged for the most ends that are ever held at once.
        let mut most_ends = 0;
        for terms in terms.chunks(TERMS_PER_CHARGE) {
            terms.iter().for_each(|term| ends.add_term(term));
            let more_ends = ends.0.len().saturating_sub(most_ends);
            most_ends += more_ends;
            let steps = cost::SPLIT_TERM * terms.len() as u64 + cost::STORED_END * more_ends as u64;
            monitor.spend(steps)?;
        }
        Ok(ends)
    }

    fn add_term(&mut self, term: &Term) {
        for (own, other) in [(term.p, term.q), (term.q, term.p)] {
            let (divisor, inverse) = gcd_and_inverse(other, own);
            let denominator = own / divisor;
            let numerator = inverse % denominator;
            let end = TermEnd { shift: term.shift, divisor, denominator, numerator };
            // The sawtooth is odd, so 1 − x counts as minus x, and ½ counts for nothing.
            if 2 * numerator < denominator {
                self.add(end, term.coefficient);
            } else if 2 * numerator > denominator {
                self.add(TermEnd { numerator: denominator - numerator, ..end }, -term.coefficient);
            }
        }
    }

    fn add(&mut self, end: TermEnd, coefficient: i64) {
        match self.0.entry(end) {
            Entry::Occupied(entry) if *entry.get() == -coefficient => drop(entry.remove()),
            entry => *entry.or_insert(0) += coefficient,
        }
    }
}

/// What the terms with one shift come to, but for their half points.
#[derive(Default)]
pub(super) struct Split {
    /// For each divisor g, fractions that add up to the coefficient of φ((L − shift)/g).
    pub(super) totients: BTreeMap<u64, Vec<Fraction>>,
    /// By increasing divisor.
    pub(super) sawteeth: Vec<Sawtooth>,
}

impl Split {
    /// An end a/q adds ((a/q)) times the totient, less ψ\[a/q\]. The end 0/1 adds half the totient.
    fn add_end(&mut self, end: TermEnd, coefficient: i64) {
        let share_of_totient = if end.denominator == 1 {
            Fraction { numerator: coefficient.into(), denominator: 2 }
        } else {
            self.sawteeth.push(Sawtooth { coefficient: -coefficient, end });
            Sawtooth { coefficient, end }.wave(end.divisor)
        };
        self.totients.entry(end.divisor).or_default().push(share_of_totient);
    }
}

/// The totients and sawteeth of some terms, by shift. A shift whose ends all cancel is left out.
pub(super) fn split_terms(
    terms: &[Term],
    monitor: &dyn Monitor,
) -> Result<BTreeMap<u64, Split>, Stopped> {
    let mut ends = Vec::from_iter(TermEnds::of(terms, monitor)?.0);
    ends.sort_unstable();
    let mut splits = BTreeMap::<u64, Split>::new();
    for (end, coefficient) in ends {
        splits.entry(end.shift).or_default().add_end(end, coefficient);
    }
    Ok(splits)
}

/// Twice the half points of a term: minus its coefficient, at n = P and at n = Q.
pub(super) fn doubled_half_points(term: &Term) -> [Point; 2] {
    [term.p, term.q].map(|n| Point { coefficient: -term.coefficient, length: n + term.shift })
}

/// A number that depends only on the totient part of some terms, and seldom is the same for two
/// such parts. It is the sum of the totients' coefficients, each with a scrambled weight, modulo a
/// prime.
pub(super) fn totient_fingerprint(terms: &[Term]) -> u64 {
    let scrambler = BuildHasherDefault::<DefaultHasher>::default();
    let mut sum = ModularSum::ZERO;
    for term in terms {
        let divisor = term.p.gcd(&term.q);
        let weight = scrambler.hash_one((term.shift, divisor));
        let denominator = u128::from(term.p / divisor) * u128::from(term.q / divisor);
        sum.add(i128::from(term.coefficient) * i128::from(weight), denominator);
    }
    sum.residue()
}
