//! The types of an owner, from its hull and its shortest words, with no [`CurveType`](crate::CurveType).
//!
//! An owner stands for four oriented types under SL₂(ℤ): its own, its inverse's, and their mirror
//! images. For nearly every owner the four are different, and have one tree.

use counting::freegroup::{Letter, Orientation};

use crate::geometry::passage::Passage;
use crate::geometry::spelling::spell;
use crate::results::found::curve_of;
use crate::results::hull::Hull;
use crate::results::likeness::{Likeness, Likenesses};
use crate::results::partial_sum::PartialSum;
use crate::results::shortest::{Coincidences, Shortest, Spelling};
use crate::search::owners::Owner;
use crate::search::reading::Symmetry;
use crate::{Convention, Selection};

/// The curves of an orbit that each Farey edge stands for: one for each power of S (Theorem 14 of
/// `docs/proofs.md`).
const POWERS_OF_S: i64 = 4;

/// Buffers for one owner after another.
#[derive(Debug, Default)]
pub(crate) struct OwnerTypes {
    hull: Hull,
    word: Vec<Letter>,
    shortest: Shortest,
    coincidences: Coincidences,
    key: Vec<u32>,
}

/// How the formulas of an owner are to be added up.
pub(crate) enum Route {
    /// By [`OwnerTypes::add_mirror_pair`], which serves every convention.
    MirrorPair,
    /// By [`OwnerTypes::add_each_type`], for each convention that is wanted.
    EachType,
    /// By the general code.
    General,
}

/// Whether the curve of a closed path fills the torus, which it does if it has two slopes.
pub(crate) fn is_filling(passages: &[Passage]) -> bool {
    !passages.iter().all(Passage::leaves_horizontally)
}

impl OwnerTypes {
    fn descend(&mut self, passages: &[Passage]) {
        spell(passages, &mut self.word);
        self.shortest.descend(&self.word, !is_filling(passages));
    }

    /// Shows `take` the canonical curve of each type of an owner that has no symmetry. With
    /// `likenesses`, each comes with its likeness.
    pub(crate) fn for_each_type(
        &mut self,
        passages: &[Passage],
        convention: Convention,
        likenesses: Option<&Likenesses>,
        mut take: impl FnMut(Spelling<'_>, Option<Likeness>),
    ) {
        self.descend(passages);
        let Some(likenesses) = likenesses else {
            return self.shortest.canonical_curves(convention).for_each(|curve| take(curve, None));
        };
        let has_one_tree = self.hull.walk(passages) || self.walk_to_only_root();
        let common = has_one_tree.then(|| likenesses.of(&mut self.hull, &mut self.key));
        for canonical in self.shortest.canonical_curves(convention) {
            let own = || {
                self.hull.walk_to(canonical.edge());
                likenesses.of(&mut self.hull, &mut self.key)
            };
            take(canonical, common.unwrap_or_else(own));
        }
    }

    /// Finds the tree from the edge of least rank, and says whether there is just one such edge.
    fn walk_to_only_root(&mut self) -> bool {
        self.shortest.only_edge().map(|root| self.hull.walk_to(root)).is_some()
    }

    /// Does what the route of an owner needs first, and says which that is.
    pub(crate) fn route(&mut self, owner: Owner<'_>, selection: Selection) -> Route {
        // The word of a simple curve has only one generator.
        if owner.self_intersection == 0 || selection.takes_powers_of(owner.self_intersection) {
            return Route::General;
        }
        let is_asymmetric = owner.symmetry == Symmetry::Asymmetric;
        if self.hull.walk(owner.passages) && is_asymmetric {
            return Route::MirrorPair;
        }
        self.descend(owner.passages);
        if is_asymmetric && self.walk_to_only_root() {
            return Route::MirrorPair;
        }
        let Some(coincidences) = self.shortest.coincidences() else { return Route::General };
        self.coincidences = coincidences;
        Route::EachType
    }

    /// Does for a stored type what [`Route::MirrorPair`] needs, and says whether it fills.
    pub(crate) fn walk_stored(&mut self, canonical: &[Letter]) -> bool {
        curve_of(canonical).components().for_each(|word| self.hull.walk_curve(word));
        self.hull.doubled_root.is_some()
    }

    /// Adds the owner's type and that of its mirror image, unoriented and under SL₂(ℤ).
    pub(crate) fn add_mirror_pair(&self, sum: &mut PartialSum) {
        sum.add_tree(&self.hull, 2, 2 * POWERS_OF_S);
    }

    /// Whether the owner's types under a convention are chiral, and the order of their stabilisers.
    pub(crate) fn chirality_and_order(&self, convention: Convention) -> (bool, u8) {
        let Coincidences { inverse, mirrored, mirrored_inverse } = self.coincidences;
        match convention.orientation() {
            Orientation::Oriented => (!mirrored, 1),
            Orientation::Unoriented => (!mirrored && !mirrored_inverse, 1 + u8::from(inverse)),
        }
    }

    /// Adds the owner's types under one convention, each with the tree of its own canonical curve.
    pub(crate) fn add_each_type(&mut self, convention: Convention, sum: &mut PartialSum) {
        let (is_chiral, order) = self.chirality_and_order(convention);
        let orbits_in_a_type = if convention.allows_mirror() && is_chiral { 2 } else { 1 };
        let mut distinct = Vec::from_iter(self.shortest.canonical_curves(convention));
        distinct.sort_unstable_by(Spelling::compare);
        distinct.dedup_by(|next, kept| next.compare(kept).is_eq());
        for canonical in distinct {
            self.hull.walk_to(canonical.edge());
            sum.add_tree(&self.hull, 1, orbits_in_a_type * POWERS_OF_S / i64::from(order));
        }
    }
}
