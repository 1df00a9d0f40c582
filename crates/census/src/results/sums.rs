//! The sum of the formulas of each self-intersection number, with no memory of the types.
//!
//! Like parts are only added up here, and sibling terms are merged once, at the end. So the result does
//! not depend on how the work was split (Lemma 31 of `docs/proofs.md`).
//!
//! Terms φ\[P,Q\](L − shift), rays and points are the parts of a [`Formula`], and L is a length.

use counting::freegroup::{Letter, Orientation};
use counting::{Point, Ray, Term};
use hashbrown::HashMap;

use crate::results::found::{FoundType, kinds_of_owner};
use crate::results::hull::{Hull, HullLeaf, TreeShape};
use crate::search::division::Division;
use crate::search::owners::{Collector, Owner, Search};
use crate::search::reading::Symmetry;
use crate::selection::Selection;
use crate::{CurveType, Error, Formula, Monitor, Shard, workers};

/// The sum over the selected types with one self-intersection number, from [`search_totals`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Total {
    /// The self-intersection number of these types.
    pub self_intersection: u32,
    /// How many types there are.
    pub types: u64,
    /// How many curves they have of each length.
    pub formula: Formula,
}

/// Searches for the selected types on all threads, and gives a total for each self-intersection number
/// of [`Selection::range`], in order.
///
/// No type is kept, so the memory does not grow with the number of types, as that of a
/// [`Census`](crate::Census) does. The monitor is told the progress and charged nothing.
///
/// # Errors
/// If the limit is past [`MAX_SELF_INTERSECTION`](crate::MAX_SELF_INTERSECTION), a sum is too large,
/// or the monitor stops the work.
pub fn search_totals(selection: Selection, monitor: &dyn Monitor) -> Result<Vec<Total>, Error> {
    let division = Division::new(selection.limit)?;
    let start = || Search::new(division, monitor, Sums::new(selection));
    let searches =
        workers::share(&division.units(Shard::WHOLE), monitor, start, Search::search_unit)?;
    Sums::totals(selection, searches.into_iter().map(|search| search.collector))
}

/// A term without its coefficient: φ\[P,Q\](L − shift).
#[derive(Debug, PartialEq, Eq, Hash)]
struct TermKey {
    p: u64,
    q: u64,
    shift: u64,
}

/// A ray without its coefficient.
#[derive(Debug, PartialEq, Eq, Hash)]
struct RayKey {
    start: u64,
    step: u64,
}

/// A sum of formulas, as the coefficient of each term, ray and point.
#[derive(Debug, Default)]
struct PartialSum {
    types: u64,
    terms: HashMap<TermKey, i64>,
    rays: HashMap<RayKey, i64>,
    points: HashMap<u64, i64>,
}

impl PartialSum {
    fn add_type(&mut self, kind: &CurveType) {
        let formula = Formula::of(kind);
        self.types += 1;
        for term in formula.terms() {
            let key = TermKey { p: term.p(), q: term.q(), shift: term.shift() };
            self.add_term(key, term.coefficient());
        }
        for ray in formula.rays() {
            self.add_ray(RayKey { start: ray.start(), step: ray.step() }, ray.coefficient());
        }
        for point in formula.points() {
            self.add_point(point.length(), point.coefficient());
        }
    }

    /// Counts each Farey edge `weight` times, at its length.
    fn add_hull(&mut self, hull: &Hull, shape: TreeShape, weight: i64) {
        if let TreeShape::Filling { root_length } = shape {
            self.add_point(root_length.into(), -weight);
        }
        hull.inner_lengths.iter().for_each(|&length| self.add_point(length.into(), weight));
        hull.leaves.iter().for_each(|leaf| self.add_leaf(leaf, weight));
    }

    /// Adds the term, the points and the rays of Lemma 13 of `docs/proofs.md`.
    #[inline]
    fn add_leaf(&mut self, leaf: &HullLeaf, weight: i64) {
        let HullLeaf { u, v, extra } = *leaf;
        let (p, q) = (u.norm.min(v.norm), u.norm.max(v.norm));
        self.add_term(TermKey { p: p.into(), q: q.into(), shift: (2 * extra).into() }, weight);

        // The term puts the edge (u, v) at this length, and the points move it to its true one.
        let length_in_term = u.norm + v.norm + 2 * extra;
        if leaf.length() != length_in_term {
            self.add_point(leaf.length().into(), weight);
            self.add_point(length_in_term.into(), -weight);
        }
        // The rays move the edges below it that keep u, or keep v, to their true lengths.
        for end in [u, v].into_iter().filter(|end| end.extra != extra) {
            let ray_from = |start: u32| RayKey { start: start.into(), step: end.norm.into() };
            let start_in_term = length_in_term + end.norm;
            self.add_ray(ray_from(start_in_term + end.extra - extra), weight);
            self.add_ray(ray_from(start_in_term), -weight);
        }
    }

    #[inline]
    fn add_term(&mut self, key: TermKey, coefficient: i64) {
        *self.terms.entry(key).or_default() += coefficient;
    }

    #[inline]
    fn add_ray(&mut self, key: RayKey, coefficient: i64) {
        *self.rays.entry(key).or_default() += coefficient;
    }

    #[inline]
    fn add_point(&mut self, length: u64, coefficient: i64) {
        *self.points.entry(length).or_default() += coefficient;
    }

    fn absorb(&mut self, other: Self) {
        self.types += other.types;
        other.terms.into_iter().for_each(|(key, coefficient)| self.add_term(key, coefficient));
        other.rays.into_iter().for_each(|(key, coefficient)| self.add_ray(key, coefficient));
        other.points.into_iter().for_each(|(key, coefficient)| self.add_point(key, coefficient));
    }

    fn total(self, self_intersection: u32) -> Result<Total, Error> {
        const VALID: &str = "it is a part of the formula of a curve";
        let terms = self.terms.into_iter().map(|(key, n)| Term::new(n, key.p, key.q, key.shift));
        let rays = self.rays.into_iter().map(|(key, n)| Ray::new(n, key.start, key.step));
        let points = self.points.into_iter().map(|(length, n)| Point::new(n, length));
        let formula = Formula::from_added_parts(
            terms.collect::<Option<_>>().expect(VALID),
            rays.collect::<Option<_>>().expect(VALID),
            points.collect::<Option<_>>().expect(VALID),
        )?;
        Ok(Total { self_intersection, types: self.types, formula })
    }
}

/// One thread's sum for each self-intersection number.
#[derive(Debug)]
pub(crate) struct Sums {
    selection: Selection,
    sums: Vec<PartialSum>,
    /// Buffers for the tree and the word of an owner.
    hull: Hull,
    word: Vec<Letter>,
}

impl Sums {
    pub(crate) fn new(selection: Selection) -> Self {
        let sums = (0..=selection.limit).map(|_| PartialSum::default()).collect();
        Self { selection, sums, hull: Hull::default(), word: Vec::new() }
    }

    /// Adds the selected types that come from a found one.
    pub(crate) fn add(&mut self, found: &FoundType) {
        if self.selection.draws_on(found.self_intersection) {
            self.add_kind(found.self_intersection, &found.kind());
        }
    }

    fn add_kind(&mut self, k: u32, root: &CurveType) {
        self.selection.derive(k, root, &mut |k, kind| self.sums[k as usize].add_type(kind));
    }

    /// Adds the selected types of an owner that has no symmetry, from its hull.
    fn add_asymmetric(&mut self, k: u32, shape: TreeShape) {
        /// The number of curves of an orbit that each Farey edge stands for (Theorem 14 of
        /// `docs/proofs.md`).
        const POWERS_OF_S: i64 = 4;
        const MIRROR_IMAGES: u8 = 2;
        let Selection { convention, filter, .. } = self.selection;
        if !filter.passes_asymmetric(shape != TreeShape::TwistFixed) {
            return;
        }
        let orientations: u8 =
            if convention.orientation() == Orientation::Oriented { 2 } else { 1 };
        let orbits = MIRROR_IMAGES * orientations;
        let sum = &mut self.sums[k as usize];
        sum.types += u64::from(if convention.allows_mirror() { orientations } else { orbits });
        sum.add_hull(&self.hull, shape, POWERS_OF_S * i64::from(orbits));
    }

    /// Joins the sums of all threads, and adds the peripheral curves if they are selected.
    pub(crate) fn totals(
        selection: Selection,
        shares: impl IntoIterator<Item = Self>,
    ) -> Result<Vec<Total>, Error> {
        let mut sums = Self::new(selection).sums;
        selection.derive_peripheral(&mut |k, kind| sums[k as usize].add_type(kind));
        for share in shares {
            sums.iter_mut().zip(share.sums).for_each(|(sum, share)| sum.absorb(share));
        }
        let selected = (0..).zip(sums).filter(|&(k, _)| k >= selection.least);
        selected.map(|(k, sum)| sum.total(k)).collect()
    }
}

impl Collector for Sums {
    fn collect(&mut self, owner: Owner<'_>) {
        let (selection, k) = (self.selection, owner.self_intersection);
        if !selection.draws_on(k) {
            return;
        }
        if owner.symmetry == Symmetry::Asymmetric
            && !selection.takes_powers_of(k)
            && let Some(shape) = self.hull.walk(owner.passages)
        {
            self.add_asymmetric(k, shape);
        } else {
            kinds_of_owner(owner, &mut self.word).for_each(|kind| self.add_kind(k, &kind));
        }
    }
}
