//! N(L) = (4 / order of the stabiliser) × #{Farey edges of length L}.
//!
//! The edges are the nodes of the canonical curve's two trees, whose roots are one edge. Each
//! unstable node is a point. Each stable subtree is a term, with its root and two boundary rays
//! moved from where the term puts them to where they are.

use std::{borrow::Borrow, ops::RangeInclusive};

use hashbrown::HashMap;
use num_rational::BigRational;
use stability::freegroup::Unlimited;
use stability::sl2z::Stabiliser;
use stability::{Node, Twist, walk};

use crate::growth::Growth;
use crate::normal_form::merge_siblings;
use crate::parts::{Part, collect};
use crate::unstopped;
use crate::{CurveType, Engine, Error, Evaluator, Leaf, Monitor, Point, Ray, Stopped, Term};

/// The number of curves of each length in a type, or in a union of types.
///
/// Its terms, rays and points add up to the count at every length. The form is deterministic, but
/// two different forms can be the same function; `==` compares forms.
#[derive(Clone, Debug)]
pub struct Formula {
    terms: Vec<Term>,
    rays: Vec<Ray>,
    points: Vec<Point>,
    growth: Growth,
}

/// What the absolute values of all coefficients may add up to. It keeps every partial sum of a
/// cumulative count below 2¹²⁴. One type stays below 2³¹.
const MAX_WEIGHT: u64 = 1 << 36;

impl Formula {
    /// The formula of a type, in time linear in its canonical curve.
    pub fn of(kind: &CurveType) -> Self {
        unstopped(Self::new(kind, Engine::Taut, &Unlimited))
    }

    /// The same formula, from either engine.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(kind: &CurveType, engine: Engine, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        let doubled = kind.convention().allows_mirror() && kind.is_chiral();
        let weight = (4 << u8::from(doubled), kind.stabiliser().order().unwrap_or(4).into());
        let mut formula = Self::empty(weight);
        let shortest = kind.canonical().len() as u64;
        let mut add = |node: Node| {
            make_room(&mut formula.terms);
            make_room(&mut formula.points);
            match node.leaf() {
                Some(leaf) => formula.add_leaf(leaf),
                None => formula.points.push(Point { coefficient: 1, length: node.length() }),
            }
        };
        let roots = match kind.stabiliser() {
            Stabiliser::Finite(_) => walk(kind.canonical(), engine, monitor, &mut add).map(|()| -1),
            Stabiliser::Twist(_) => {
                // Modulo the twist there is the root, and one subtree below the second root.
                let mut last = None;
                walk(kind.canonical(), engine, monitor, |node| last = node.leaf())?;
                last.into_iter().for_each(|leaf| formula.add_leaf(leaf.past_fixing_twist()));
                Ok(1)
            }
            Stabiliser::Whole => Ok(1),
        };
        formula.points.push(Point { coefficient: roots?, length: shortest });
        weigh(&mut formula.terms, weight);
        weigh(&mut formula.rays, weight);
        weigh(&mut formula.points, weight);
        Ok(formula.normalised())
    }

    /// The number of nodes of each length in one stable subtree (Theorem 1.7 of the paper); `None`
    /// if a twist fixes its root, so that infinitely many nodes have one length.
    pub fn of_leaf(leaf: Leaf) -> Option<Self> {
        let mut formula = Self::empty((1, 1));
        (leaf.p() > 0 && leaf.q() > 0).then(|| {
            formula.add_leaf(leaf);
            formula.normalised()
        })
    }

    /// The sum of some formulas, in normal form. It does not depend on their order.
    ///
    /// # Errors
    /// If the coefficients add up to more than 2³⁶, which takes about a billion types.
    pub fn sum(formulas: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, Error> {
        fn add<P: Part>(sum: &mut HashMap<P::Key, P>, parts: &[P], weight: &mut u64) {
            for mut part in parts.iter().copied() {
                let coefficient = *part.coefficient_mut();
                *weight += coefficient.unsigned_abs();
                let entry = sum.entry(part.key());
                entry.and_modify(|like| *like.coefficient_mut() += coefficient).or_insert(part);
            }
        }
        let (mut terms, mut rays, mut points, mut weight) = Default::default();
        for formula in formulas {
            let formula = formula.borrow();
            add(&mut terms, &formula.terms, &mut weight);
            add(&mut rays, &formula.rays, &mut weight);
            add(&mut points, &formula.points, &mut weight);
            if weight > MAX_WEIGHT {
                return Err(Error::SumTooLarge);
            }
        }
        let mut sum = Self::empty((1, 1));
        sum.terms.extend(terms.into_values());
        sum.rays.extend(rays.into_values());
        sum.points.extend(points.into_values());
        sum = sum.normalised();
        for term in &sum.terms {
            sum.growth.add(term.coefficient.unsigned_abs(), term.p, term.q);
        }
        Ok(sum)
    }

    fn empty(weight: (i64, i64)) -> Self {
        let (terms, points) = (Vec::with_capacity(16), Vec::with_capacity(32));
        Self { terms, rays: Vec::new(), points, growth: Growth::new(weight) }
    }

    fn add_leaf(&mut self, leaf: Leaf) {
        let (p, q, shift) = (leaf.p(), leaf.q(), leaf.shift());
        self.terms.push(Term { coefficient: 1, p: p.min(q), q: p.max(q), shift });
        self.growth.add(1, p, q);
        if leaf.length() != p + q + shift {
            let moved = [(1, leaf.length()), (-1, p + q + shift)];
            self.points.extend(moved.map(|(coefficient, length)| Point { coefficient, length }));
        }
        for (start, expected, step) in [Twist::L, Twist::R].map(|twist| leaf.ray(twist)) {
            if start != expected {
                let moved = [(1, start), (-1, expected)];
                self.rays.extend(moved.map(|(coefficient, start)| Ray {
                    coefficient,
                    start,
                    step,
                }));
            }
        }
    }

    fn normalised(mut self) -> Self {
        merge_siblings(&mut self.terms, &mut self.points);
        collect(&mut self.rays);
        collect(&mut self.points);
        self
    }

    /// The terms, sorted by P, Q and shift.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The rays, sorted by start and step.
    pub fn rays(&self) -> &[Ray] {
        &self.rays
    }

    /// The points, sorted by length.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The growth g: about g·3L²/π² curves have length at most L (Corollary 1.3 of the paper).
    ///
    /// For a long word it can have 10⁵ digits, and take seconds.
    pub fn growth(&self) -> BigRational {
        self.growth.exact()
    }

    /// The growth, if it is quick to find and its denominator has at most `bits` bits.
    pub fn short_growth(&self, bits: u64) -> Option<BigRational> {
        let growth = (self.growth.len() <= 256).then(|| self.growth());
        growth.filter(|growth| growth.denom().bits() <= bits)
    }

    /// The growth to about twelve digits, at once.
    pub fn approximate_growth(&self) -> f64 {
        self.growth.estimate()
    }

    /// The number of curves of one length. See [`Evaluator::count`] for the cost.
    pub fn count(&self, length: u64) -> u128 {
        unstopped(Evaluator::new(self, &Unlimited).count(length))
    }

    /// Each length of a range with its count. See [`Evaluator::counts`] for the cost.
    pub fn counts(&self, lengths: RangeInclusive<u64>) -> impl Iterator<Item = (u64, u128)> {
        Evaluator::new(self, &Unlimited).counts(lengths).map(unstopped)
    }

    /// The number of curves of at most this length. See [`Evaluator::cumulative`] for the cost.
    ///
    /// # Errors
    /// If the length is past [`MAX_CUMULATIVE`](crate::MAX_CUMULATIVE).
    pub fn cumulative(&self, length: u64) -> Result<u128, Error> {
        Evaluator::new(self, &Unlimited).cumulative(length)
    }
}

/// Grows a very long list by an eighth, where doubling it could pass a cap on memory.
fn make_room<P>(parts: &mut Vec<P>) {
    if parts.len() >= 1 << 20 && parts.capacity() - parts.len() < 2 {
        parts.reserve_exact(parts.len() / 8);
    }
}

/// Multiplies by a fraction. Its denominator, the order of the stabiliser, divides the product
/// once like parts are added up, because the stabiliser permutes them.
fn weigh<P: Part>(parts: &mut Vec<P>, (numerator, denominator): (i64, i64)) {
    if numerator % denominator == 0 {
        let weight = numerator / denominator;
        return parts.iter_mut().for_each(|part| *part.coefficient_mut() *= weight);
    }
    collect(parts);
    for coefficient in parts.iter_mut().map(P::coefficient_mut) {
        assert_eq!(*coefficient * numerator % denominator, 0, "the stabiliser acts freely");
        *coefficient = *coefficient * numerator / denominator;
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        (&self.terms, &self.rays, &self.points) == (&other.terms, &other.rays, &other.points)
    }
}

impl Eq for Formula {}
