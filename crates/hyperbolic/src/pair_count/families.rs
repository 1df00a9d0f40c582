//! Which leaves share a table, and how many rows it has.
//!
//! The floats here are estimates. They choose between exact methods, and change no count.

use std::collections::BTreeMap;

use super::Method;
use super::table::PointTable;
use crate::judge::LengthJudge;
use crate::path::{Homology, RootMarking};
use crate::pieces::OrbitPiece;

// These are measured times, in nanoseconds.
/// Looking up one row of a table.
const PER_ROW: f64 = 4.0;
/// Marking one point in a table.
const PER_POINT: f64 = 3.0;
/// Clearing and adding up one cell of a table.
const PER_CELL: f64 = 0.15;
/// Walking through one marking.
const PER_NODE: f64 = 60.0;

/// A piece that is stable, with its class.
#[derive(Clone, Copy)]
pub(super) struct StablePiece {
    pub(super) piece: OrbitPiece,
    pub(super) class: Homology,
}

impl StablePiece {
    /// `None` for an inner node of the stable tree.
    pub(super) fn of(piece: &OrbitPiece) -> Option<Self> {
        Some(Self { piece: *piece, class: piece.class? })
    }
}

/// The leaves whose classes have one [primitive pair](Homology::primitive_pair). They can share a table.
pub(super) struct LeafFamily {
    pub(super) pair: Homology,
    pub(super) leaves: Vec<StablePiece>,
    /// The rows of that table, if it is worth building.
    pub(super) last_row: Option<u32>,
    /// About how many lattice points lie under the lines of all the leaves together.
    points: f64,
}

/// The families of some leaves, each of which is counted on `branch_count` of the three branches.
pub(super) fn families(
    leaves: &[StablePiece],
    judge: &LengthJudge,
    branch_count: usize,
    method: Method,
) -> Vec<LeafFamily> {
    let mut by_pair = BTreeMap::<Homology, Vec<StablePiece>>::new();
    for &leaf in leaves {
        by_pair.entry(leaf.class.primitive_pair()).or_default().push(leaf);
    }
    let family = |(pair, leaves): (Homology, Vec<StablePiece>)| {
        let points = estimated_points(&leaves, judge, branch_count);
        let last_row = match method {
            Method::Walk => None,
            Method::Table(rows) => Some(rows.min(PointTable::MOST_ROWS)),
            Method::Fastest | Method::Lattice => best_last_row(pair, points),
        };
        let last_row = last_row.filter(|&rows| u64::from(rows) >= pair.b);
        LeafFamily { pair, leaves, last_row, points }
    };
    by_pair.into_iter().map(family).collect()
}

fn estimated_points(leaves: &[StablePiece], judge: &LengthJudge, branch_count: usize) -> f64 {
    let root = judge.geometry.root(RootMarking::Reduced);
    let area = judge.half_bound.high.powi(2) / (root.x.log.low * root.y.log.low);
    let shares = leaves.iter().map(|leaf| (leaf.class.multiplicity() as f64).powi(-2));
    area * shares.sum::<f64>() * branch_count as f64 / 3.0
}

/// The size of table that should take the least time, or `None` if walking takes less.
///
/// With k rows the table takes k²·`building`, and its use about `points`/k rows. The sum is least
/// where the second takes twice as long as the first.
#[expect(clippy::cast_possible_truncation, reason = "any number of rows will do")]
fn best_last_row(pair: Homology, points: f64) -> Option<u32> {
    let density = 1.0 / (pair.a as f64 * pair.b as f64);
    let building = PER_POINT * density + PER_CELL;
    let rows = libm::cbrt(PER_ROW * points / (2.0 * building)).min(PointTable::MOST_ROWS.into());
    let (by_table, by_walking) = (3.0 * building * rows * rows, PER_NODE * points * density);
    (by_table < by_walking).then_some(rows as u32)
}

impl LeafFamily {
    /// The rows of a large table miss the cache. That is charged before any is read, so that a
    /// hopeless bound is refused at once.
    #[expect(clippy::cast_possible_truncation, reason = "a charge that saturates is too much")]
    pub(super) fn cost_of_cache_misses(&self) -> u64 {
        self.last_row.map_or(0, |last_row| (self.points / f64::from(last_row)) as u64)
    }
}
