//! N(T) = (2 / order of the stabiliser) × #{pieces and markings on which the curve is within T}.
//!
//! The markings are the two roots, and for a leaf all below them. Each pair stands for two mapping
//! classes, which differ by −I and so give curves of one length.
//!
//! | module | its job |
//! |---|---|
//! | `branches` | Splits the markings into three subtrees, of which a symmetric surface needs fewer |
//! | `walk` | Visits the markings of a subtree one by one, as far as `bounds` allows |
//! | `table` | Counts a whole subtree at once; `families` chooses the sizes of the tables |
//! | `lattice` | Counts simple curves as the lattice points of `primitive`, which uses `mertens` |

mod bounds;
pub(crate) mod branches;
mod families;
mod lattice;
mod mertens;
mod primitive;
mod table;
pub(crate) mod walk;

use rayon::prelude::*;
use stability::Twist;

use self::branches::{Representative, distinct_branches};
use self::families::{LeafFamily, StablePiece, families};
use self::table::PointTable;
use self::walk::LeafWalk;
use crate::form::ProductForm;
use crate::judge::LengthJudge;
use crate::meter::StepMeter;
use crate::path::RootMarking;
use crate::pieces::{EssentialOrbit, OrbitPiece};
use crate::{Error, Monitor};

/// How the curves below a leaf are counted. Every method gives the same count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Whichever should be fastest.
    Fastest,
    /// One at a time, in time O(T²).
    Walk,
    /// By a table with the given number of rows, in time O(T^(4/3)) at best.
    Table(u32),
    /// By convexity and floor sums, in time below O(T). It serves only for simple curves.
    Lattice,
}

/// From this half-length on, the lattice is the fastest way to count simple curves.
const LATTICE_FROM: f64 = 20_000.0;

/// The most memory for the tables that are held at once.
const TABLE_BYTES: u64 = 200 << 20;

/// The curves of an orbit that are within a judge's bound.
pub(crate) fn count(
    orbit: &EssentialOrbit,
    judge: &LengthJudge,
    method: Method,
    meter: &StepMeter,
) -> Result<u128, Error> {
    let pieces = orbit.pieces_within(judge, meter)?;
    let branches = distinct_branches(judge.surface, meter)?;
    let counter = PairCounter { orbit, judge, branches, method, monitor: meter.monitor() };
    let inner_nodes = pieces.par_iter().filter(|piece| piece.class.is_none());
    let leaves = Vec::from_iter(pieces.iter().filter_map(StablePiece::of));
    let pairs =
        sum(inner_nodes.map(|piece| counter.on_roots(piece)))? + counter.of_leaves(&leaves)?;
    assert!((2 * pairs).is_multiple_of(orbit.order.into()), "the stabiliser acts freely");
    Ok(2 * pairs / u128::from(orbit.order))
}

fn sum(counts: impl ParallelIterator<Item = Result<u128, Error>>) -> Result<u128, Error> {
    counts.try_reduce(|| 0, |left, right| Ok(left + right))
}

/// Counts the pairs of a piece of one orbit and a marking that are within the bound.
struct PairCounter<'a> {
    orbit: &'a EssentialOrbit,
    judge: &'a LengthJudge<'a>,
    branches: Vec<Representative>,
    method: Method,
    monitor: &'a dyn Monitor,
}

impl PairCounter<'_> {
    /// On how many of some nodes a curve is within the bound.
    fn on_nodes(
        &self,
        form: &ProductForm,
        nodes: impl IntoIterator<Item = Representative>,
    ) -> Result<u128, Error> {
        let (meter, mut count) = (StepMeter::new(self.monitor), 0);
        for Representative { place, copies } in nodes {
            if self.judge.is_within(form, &self.judge.node_at(place), &meter)? {
                count += u128::from(copies);
            }
        }
        Ok(count)
    }

    /// The count for an inner node of the stable tree.
    fn on_roots(&self, piece: &OrbitPiece) -> Result<u128, Error> {
        self.on_nodes(&self.orbit.form_of(piece)?, RootMarking::BOTH.map(Representative::root))
    }

    /// The count for all leaves, at and below both roots.
    fn of_leaves(&self, leaves: &[StablePiece]) -> Result<u128, Error> {
        let is_far = self.judge.half_bound.low >= LATTICE_FROM;
        let prefers_lattice =
            self.method == Method::Lattice || self.method == Method::Fastest && is_far;
        match leaves {
            [leaf] if prefers_lattice && self.orbit.is_simple() => self.by_lattice(leaf),
            _ => self.by_families(leaves),
        }
    }

    fn by_lattice(&self, leaf: &StablePiece) -> Result<u128, Error> {
        let form = self.orbit.form_of(&leaf.piece)?;
        let below = lattice::count(self.judge, &form, leaf.class.a, &self.branches, self.monitor)?;
        Ok(self.on_nodes(&form, [Representative::root(RootMarking::Reduced)])? + below)
    }

    /// The families are taken in batches, so that their tables fit in memory together.
    fn by_families(&self, leaves: &[StablePiece]) -> Result<u128, Error> {
        let families = families(leaves, self.judge, self.branches.len(), self.method);
        for family in &families {
            self.monitor.spend(family.cost_of_cache_misses())?;
        }
        let most_rows = families.iter().filter_map(|family| family.last_row).max().unwrap_or(0);
        let at_once =
            usize::try_from(TABLE_BYTES / PointTable::bytes(most_rows)).unwrap_or(usize::MAX);
        let batches = families.chunks(at_once.max(1));
        batches.map(|batch| sum(batch.par_iter().map(|family| self.of_family(family)))).sum()
    }

    fn of_family(&self, family: &LeafFamily) -> Result<u128, Error> {
        let build =
            |last_row| PointTable::new(family.pair, last_row, &StepMeter::new(self.monitor));
        let table = family.last_row.map(build).transpose()?;
        sum(family.leaves.par_iter().map(|leaf| self.of_leaf(leaf, table.as_ref())))
    }

    /// The branches are split once more, so that two threads have work even where one branch stands
    /// for all three.
    fn of_leaf(&self, leaf: &StablePiece, table: Option<&PointTable>) -> Result<u128, Error> {
        let form = self.orbit.form_of(&leaf.piece)?;
        let walk = LeafWalk::new(self.judge, &form, leaf.class);
        let children =
            |branch: &Representative| [Twist::L, Twist::R].map(|twist| branch.child(twist));
        let below = sum(self.branches.par_iter().flat_map(children).map(|subtree| {
            let count =
                walk.count(subtree.place, table, &StepMeter::new(self.monitor), |_| Ok(()))?;
            Ok(u128::from(subtree.copies) * count)
        }))?;
        let above =
            self.branches.iter().copied().chain([Representative::root(RootMarking::Reduced)]);
        Ok(self.on_nodes(&form, above)? + below)
    }
}
