//! A sum of formulas in which like parts are added up, and nothing else is done yet.
//!
//! Sibling terms are merged once, at the end. So the result does not depend on how the work was split
//! (Lemma 31 of `docs/proofs.md`).
//!
//! Terms φ\[P,Q\](L − shift), rays and points are the parts of a [`Formula`], and L is a length.

use std::hash::Hash;

use counting::freegroup::Orientation;
use counting::{Point, Ray, Term};
use hashbrown::HashMap;

use crate::results::hull::{Hull, HullLeaf};
use crate::{Convention, CurveType, Error, Formula, Total};

/// The coefficient of each part of one kind, by the part's other numbers.
pub(crate) type Coefficients<const N: usize> = HashMap<[u64; N], i64>;

/// A sum of formulas, and the number of types that it counts.
#[derive(Clone, Debug, Default)]
pub(crate) struct PartialSum {
    pub(crate) types: u64,
    /// By P, Q and shift.
    pub(crate) terms: Coefficients<3>,
    /// By start and step.
    pub(crate) rays: Coefficients<2>,
    /// By length.
    pub(crate) points: Coefficients<1>,
}

#[inline]
pub(crate) fn add_to<K: Eq + Hash>(sum: &mut HashMap<K, i64>, key: K, coefficient: i64) {
    *sum.entry(key).or_default() += coefficient;
}

impl PartialSum {
    pub(crate) fn add_type(&mut self, kind: &CurveType) {
        let formula = Formula::of(kind);
        self.types += 1;
        for term in formula.terms() {
            add_to(&mut self.terms, [term.p(), term.q(), term.shift()], term.coefficient());
        }
        for ray in formula.rays() {
            add_to(&mut self.rays, [ray.start(), ray.step()], ray.coefficient());
        }
        for point in formula.points() {
            add_to(&mut self.points, [point.length()], point.coefficient());
        }
    }

    /// Adds some types that have this tree, and together have `weight` curves at each Farey edge.
    pub(crate) fn add_tree(&mut self, hull: &Hull, types: u64, weight: i64) {
        self.types += types;
        if let Some(length) = hull.doubled_root {
            self.add_point(length, -weight);
        }
        hull.inner_lengths.iter().for_each(|&length| self.add_point(length, weight));
        hull.leaves.iter().for_each(|leaf| self.add_leaf(leaf, weight));
    }

    /// Adds the term, the points and the rays of Lemma 13 of `docs/proofs.md`.
    #[inline]
    fn add_leaf(&mut self, leaf: &HullLeaf, weight: i64) {
        let HullLeaf { u, v, extra } = *leaf;
        let (p, q) = (u.norm.min(v.norm), u.norm.max(v.norm));
        add_to(&mut self.terms, [p, q, 2 * extra].map(u64::from), weight);

        // The term puts the edge (u, v) at this length, and the points move it to its true one.
        let length_in_term = u.norm + v.norm + 2 * extra;
        if leaf.length() != length_in_term {
            self.add_point(leaf.length(), weight);
            self.add_point(length_in_term, -weight);
        }
        // The rays move the edges below it that keep u, or keep v, to their true lengths.
        for end in [u, v].into_iter().filter(|end| end.extra != extra) {
            let ray_from = |start: u32| [start, end.norm].map(u64::from);
            let start_in_term = length_in_term + end.norm;
            add_to(&mut self.rays, ray_from(start_in_term + end.extra - extra), weight);
            add_to(&mut self.rays, ray_from(start_in_term), -weight);
        }
    }

    #[inline]
    fn add_point(&mut self, length: u32, coefficient: i64) {
        add_to(&mut self.points, [length.into()], coefficient);
    }

    pub(crate) fn absorb(&mut self, other: &Self) {
        self.types += other.types;
        self.add_multiple(1, other);
    }

    /// Adds some mirror pairs as a convention counts them. Each of their types is two oriented types,
    /// and where mirrors are allowed the two types of a pair are one.
    pub(crate) fn absorb_mirror_pairs(&mut self, pairs: &Self, convention: Convention) {
        let orientations: u8 =
            if convention.orientation() == Orientation::Oriented { 2 } else { 1 };
        let joined = if convention.allows_mirror() { 2 } else { 1 };
        self.types += pairs.types * u64::from(orientations) / joined;
        self.add_multiple(orientations.into(), pairs);
    }

    fn add_multiple(&mut self, factor: i64, other: &Self) {
        other.terms.iter().for_each(|(&key, n)| add_to(&mut self.terms, key, factor * n));
        other.rays.iter().for_each(|(&key, n)| add_to(&mut self.rays, key, factor * n));
        other.points.iter().for_each(|(&key, n)| add_to(&mut self.points, key, factor * n));
    }

    pub(crate) fn total(self, self_intersection: u32) -> Result<Total, Error> {
        const VALID: &str = "it is a part of the formula of a curve, or of a row that was checked";
        let terms = self.terms.into_iter().map(|([p, q, shift], n)| Term::new(n, p, q, shift));
        let rays = self.rays.into_iter().map(|([start, step], n)| Ray::new(n, start, step));
        let points = self.points.into_iter().map(|([length], n)| Point::new(n, length));
        let formula = Formula::from_added_parts(
            terms.collect::<Option<_>>().expect(VALID),
            rays.collect::<Option<_>>().expect(VALID),
            points.collect::<Option<_>>().expect(VALID),
        )?;
        Ok(Total { self_intersection, types: self.types, formula })
    }
}
