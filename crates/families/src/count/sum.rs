//! The summands of a family's formula, and sums of them. No value here depends on a sign.

use std::collections::BTreeMap;

use crate::algebra::Ledger;
use crate::{Error, Polynomial};

/// A function of the length L, whose data are polynomials in the parameters.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    /// φ\[P,Q\](L − shift): the number of coprime x, y ≥ 1 with Px + Qy = L − shift.
    Term {
        /// What is taken off the length.
        shift: Polynomial,
        /// P, which need not be the lesser of the two.
        p: Polynomial,
        /// Q.
        q: Polynomial,
    },
    /// 1 at each of the lengths `start`, `start + step`, `start + 2·step`, and so on.
    Ray {
        /// The distance between its lengths, which is positive.
        step: Polynomial,
        /// The first length.
        start: Polynomial,
    },
    /// 1 at each length that is congruent to `residue`.
    Class {
        /// The modulus, which is positive.
        modulus: Polynomial,
        /// Any one of its lengths. It need not be less than the modulus.
        residue: Polynomial,
    },
    /// 1 at one length.
    Point {
        /// That length.
        length: Polynomial,
    },
}

impl Part {
    pub(crate) fn term(p: &Polynomial, q: &Polynomial, shift: &Polynomial) -> Self {
        Self::Term { shift: shift.clone(), p: p.min(q).clone(), q: p.max(q).clone() }
    }

    pub(crate) fn ray(start: Polynomial, step: &Polynomial) -> Self {
        Self::Ray { step: step.clone(), start }
    }

    pub(crate) fn point(length: Polynomial) -> Self {
        Self::Point { length }
    }
}

/// Parts with their coefficients, none of which is identically 0.
#[derive(Clone, Default)]
pub(crate) struct Sum(BTreeMap<Part, Polynomial>);

impl Sum {
    pub(crate) fn add(&mut self, coefficient: impl Into<Polynomial>, part: Part) {
        self.add_polynomial(coefficient.into(), part);
    }

    fn add_polynomial(&mut self, coefficient: Polynomial, part: Part) {
        let total = self.0.remove(&part).unwrap_or_default() + coefficient;
        if !total.is_zero() {
            self.0.insert(part, total);
        }
    }

    pub(crate) fn coefficient(&self, part: &Part) -> Polynomial {
        self.0.get(part).cloned().unwrap_or_default()
    }

    /// The sum divided by an integer, if that divides every coefficient.
    pub(crate) fn over(&self, divisor: i64) -> Option<Self> {
        let mut quotient = self.clone();
        for coefficient in quotient.0.values_mut() {
            *coefficient = coefficient.over(&divisor.into())?;
        }
        Some(quotient)
    }

    /// The coefficients and the parts, in order.
    pub(crate) fn list(&self) -> Vec<(Polynomial, Part)> {
        self.0.iter().map(|(part, c)| (c.clone(), part.clone())).collect()
    }

    /// Merges sibling terms, and lets rays absorb points, for as long as that is possible.
    pub(crate) fn shorten(&mut self, ledger: &Ledger<'_>) -> Result<(), Error> {
        // Terms come first in order, so they are merged before the points that they make are used.
        let mut waiting = Vec::from_iter(self.0.keys().rev().cloned());
        while let Some(part) = waiting.pop() {
            let Some(coefficient) = self.0.get(&part).cloned() else { continue };
            waiting.extend(match &part {
                Part::Term { shift, p, q } => {
                    ledger.charge(q)?;
                    let merged = self.merge(p, q, shift, &coefficient);
                    merged.or_else(|| self.merge(q, p, shift, &coefficient))
                }
                Part::Ray { step, start } => {
                    ledger.charge(start)?;
                    self.absorb(start, step, &coefficient)
                }
                _ => None,
            });
        }
        Ok(())
    }

    /// Uses φ\[P,P+Q\](n) + φ\[Q,P+Q\](n) = φ\[P,Q\](n) − \[n = P+Q\] on the term φ\[P,`both`\], if its
    /// sibling has the same coefficient. Returns their parent.
    fn merge(
        &mut self,
        p: &Polynomial,
        both: &Polynomial,
        shift: &Polynomial,
        coefficient: &Polynomial,
    ) -> Option<Part> {
        let q = both - p;
        let sibling = Part::term(&q, both, shift);
        // The two children of φ[P,P] are the same term.
        let pairs = if q == *p { coefficient.over(&2.into())? } else { coefficient.clone() };
        (self.0.get(&sibling)? == coefficient).then_some(())?;
        self.0.remove(&sibling);
        self.0.remove(&Part::term(p, both, shift));
        self.add(-&pairs, Part::point(both + shift));
        self.add(pairs, Part::term(p, &q, shift));
        Some(Part::term(p, &q, shift))
    }

    /// Moves the start of a ray by one step, if that removes a point. Returns the new ray.
    fn absorb(&mut self, start: &Polynomial, step: &Polynomial, c: &Polynomial) -> Option<Part> {
        let choices = [(start.clone(), -c, start + step), (start - step, c.clone(), start - step)];
        for (length, wanted, new_start) in choices {
            let point = Part::point(length);
            if self.0.get(&point) == Some(&wanted) {
                self.0.remove(&point);
                self.0.remove(&Part::ray(start.clone(), step));
                self.add(c.clone(), Part::ray(new_start.clone(), step));
                return Some(Part::ray(new_start, step));
            }
        }
        None
    }

    /// The sum with each ray read as its residue class and the points dropped; and some lengths,
    /// past all of which that changes no value.
    pub(crate) fn eventually(&self) -> (Self, Vec<Polynomial>) {
        /// A ray is its class less a ray that runs down from one step before its start. This many
        /// of those lengths are taken as points, since they often cancel.
        const WRITTEN_OUT: i64 = 3;
        let (mut eventual, mut difference) = (Self::default(), Self::default());
        for (c, part) in self.list() {
            match &part {
                Part::Ray { step, start } => {
                    let class =
                        Part::Class { modulus: step.clone(), residue: start.divide(step).1 };
                    eventual.add(c.clone(), class);
                    for i in 1..=WRITTEN_OUT {
                        difference.add(-&c, Part::point(start - step.times(i)));
                    }
                    difference.add(-&c, Part::ray(start - step.times(WRITTEN_OUT + 1), &-step));
                }
                Part::Point { .. } => difference.add(c, part),
                _ => eventual.add(c, part),
            }
        }
        let top = |part: Part| match part {
            Part::Ray { start: length, .. } | Part::Point { length } => Some(length),
            _ => None,
        };
        (eventual, difference.0.into_keys().filter_map(top).collect())
    }
}
