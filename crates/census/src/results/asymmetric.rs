//! The types of an owner that has no symmetry, as nearly all have none.
//!
//! Such an owner stands for four oriented types under SL₂(ℤ): its own, its inverse's, and their mirror
//! images. Each is chiral, and has a stabiliser of order 1. Nothing here needs a
//! [`CurveType`](crate::CurveType).

use counting::freegroup::Letter;

use crate::Convention;
use crate::geometry::passage::Passage;
use crate::geometry::spelling::spell;
use crate::results::hull::Hull;
use crate::results::likeness::{Likeness, Likenesses};
use crate::results::partial_sum::PartialSum;
use crate::results::shortest::{Shortest, Spelling};

/// The curves of an orbit that each Farey edge stands for: one for each power of S (Theorem 14 of
/// `docs/proofs.md`).
const POWERS_OF_S: i64 = 4;

/// Buffers for one owner after another.
#[derive(Debug, Default)]
pub(crate) struct Asymmetric {
    hull: Hull,
    word: Vec<Letter>,
    shortest: Shortest,
    key: Vec<u32>,
}

/// Whether the curve of a closed path fills the torus, which it does if it has two slopes.
pub(crate) fn is_filling(passages: &[Passage]) -> bool {
    !passages.iter().all(Passage::leaves_horizontally)
}

impl Asymmetric {
    fn descend(&mut self, passages: &[Passage]) {
        spell(passages, &mut self.word);
        self.shortest.descend(&self.word, !is_filling(passages));
    }

    /// Shows `take` the canonical curve of each type of an owner. With `likenesses`, each comes with
    /// its likeness.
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

    /// Finds the tree that the canonical curves of all its types share, and says whether they do.
    ///
    /// If so, call [`add_mirror_pair`](Self::add_mirror_pair) next, and if not
    /// [`add_each_type`](Self::add_each_type).
    pub(crate) fn find_common_tree(&mut self, passages: &[Passage]) -> bool {
        if self.hull.walk(passages) {
            return true;
        }
        self.descend(passages);
        self.walk_to_only_root()
    }

    /// Adds the owner's type and that of its mirror image, unoriented and under SL₂(ℤ).
    pub(crate) fn add_mirror_pair(&self, sum: &mut PartialSum) {
        sum.add_tree(&self.hull, 2, 2 * POWERS_OF_S);
    }

    /// Adds the owner's types under one convention, each with the tree of its own canonical curve.
    pub(crate) fn add_each_type(&mut self, convention: Convention, sum: &mut PartialSum) {
        let orbits_in_a_type = if convention.allows_mirror() { 2 } else { 1 };
        for canonical in self.shortest.canonical_curves(convention) {
            self.hull.walk_to(canonical.edge());
            sum.add_tree(&self.hull, 1, orbits_in_a_type * POWERS_OF_S);
        }
    }
}
