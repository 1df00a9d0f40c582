//! What a shard of sums holds: one sum for each self-intersection number and each *kind* of type that
//! a convention or a filter tells apart. So one search serves every selection.
//!
//! Nearly every type has no symmetry, and has one formula with its inverse and its mirror image. Every
//! convention counts those in a fixed proportion, so they are summed once. The few others are summed
//! under each of the four conventions.

use counting::freegroup::{Letter, Orientation};
use hashbrown::HashMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::parts::adding::Additive;
use crate::parts::label::Job;
use crate::results::found::kinds_of_owner;
use crate::results::owner_types::{OwnerTypes, Route, is_filling};
use crate::results::partial_sum::{Coefficients, PartialSum, add_to};
use crate::results::sign::{MAX_LENGTH, is_possible_sum};
use crate::results::sums::{check_summable, totals_of};
use crate::search::division::Division;
use crate::search::owners::{Collector, Owner, Search};
use crate::{Convention, CurveType, Error, Monitor, Scope, Selection, Shard, Total, workers};

/// The greatest count or coefficient in a row. A formula could hold no greater one, and the sum of a
/// million of them, over all kinds, stays below 2⁶³.
const MAX_COUNT: u64 = 1 << 36;

/// Which types a sum is of. Stored shards rely on these names, and on this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    /// Primitive types with no symmetry, each with its mirror image, unoriented and under SL₂(ℤ).
    MirrorPairs { filling: bool },
    /// The rest of the essential types, under one convention.
    Others {
        oriented: bool,
        mirror: bool,
        primitive: bool,
        filling: bool,
        chiral: bool,
        stabiliser: Option<u8>,
    },
}

fn is_oriented(convention: Convention) -> bool {
    convention.orientation() == Orientation::Oriented
}

impl Kind {
    fn of_other(kind: &CurveType, primitive: bool) -> Self {
        Self::Others {
            oriented: is_oriented(kind.convention()),
            mirror: kind.convention().allows_mirror(),
            primitive,
            filling: kind.is_filling(),
            chiral: kind.is_chiral(),
            stabiliser: kind.stabiliser().order(),
        }
    }

    fn of_primitive(convention: Convention, filling: bool, (chiral, order): (bool, u8)) -> Self {
        let (oriented, mirror) = (is_oriented(convention), convention.allows_mirror());
        Self::Others { oriented, mirror, primitive: true, filling, chiral, stabiliser: Some(order) }
    }

    fn is_selected(self, Selection { convention, scope, filter, .. }: Selection) -> bool {
        match self {
            Self::MirrorPairs { filling } => filter.passes_asymmetric(filling),
            Self::Others { oriented, mirror, primitive, filling, chiral, stabiliser } => {
                (oriented, mirror) == (is_oriented(convention), convention.allows_mirror())
                    && (primitive || scope == Scope::All)
                    && filter.admits(filling, chiral, stabiliser)
            }
        }
    }
}

/// The sums of some shards of a census, by self-intersection number and kind.
#[derive(Debug, Default)]
pub struct SumsByKind(HashMap<(u32, Kind), PartialSum>);

impl SumsByKind {
    /// Searches one shard of the census to `limit`, on all threads.
    ///
    /// # Errors
    /// If `limit` is too great for the sums, or the monitor stops the work.
    pub fn search(limit: u32, shard: Shard, monitor: &dyn Monitor) -> Result<Self, Error> {
        let selection = Selection::up_to(limit, Convention::default(), Scope::All);
        check_summable(selection)?;
        let division = Division::new(limit)?;
        let start = || {
            let (sums, owner_types, word) = Default::default();
            Search::new(division, monitor, KindCollector { selection, sums, owner_types, word })
        };
        let mut all = Self::default();
        for search in workers::share(&division.units(shard), monitor, start, Search::search_unit)? {
            search
                .collector
                .sums
                .0
                .iter()
                .for_each(|(&(k, kind), sum)| all.at(k, kind).absorb(sum));
        }
        Ok(all)
    }

    #[inline]
    fn at(&mut self, k: u32, kind: Kind) -> &mut PartialSum {
        self.0.entry((k, kind)).or_default()
    }

    /// What [`search_totals`](crate::search_totals) gives, if these are the sums of all the shards.
    ///
    /// # Errors
    /// If a sum is too large for a formula, or is not one that a search could give.
    pub fn totals(&self, selection: Selection) -> Result<Vec<Total>, Error> {
        let totals = totals_of(selection, |k, total| {
            for (&(own_k, kind), sum) in &self.0 {
                match kind {
                    _ if own_k != k || !kind.is_selected(selection) => {}
                    Kind::MirrorPairs { .. } => {
                        total.absorb_mirror_pairs(sum, selection.convention)
                    }
                    Kind::Others { .. } => total.absorb(sum),
                }
            }
        })?;
        match totals.par_iter().find_first(|total| !is_possible_sum(&total.formula)) {
            Some(total) => Err(Error::ImpossibleSum(total.self_intersection)),
            None => Ok(totals),
        }
    }
}

/// One thread's sums.
struct KindCollector {
    /// Every type, under the default convention.
    selection: Selection,
    sums: SumsByKind,
    /// Buffers for one owner.
    owner_types: OwnerTypes,
    word: Vec<Letter>,
}

impl Collector for KindCollector {
    fn collect(&mut self, owner: Owner<'_>) {
        let k = owner.self_intersection;
        let conventions = [(false, false), (false, true), (true, false), (true, true)].map(
            |(oriented, mirror)| Convention::default().with_oriented(oriented).with_mirror(mirror),
        );
        let filling = is_filling(owner.passages);
        match self.owner_types.route(owner, self.selection) {
            Route::MirrorPair => {
                self.owner_types.add_mirror_pair(self.sums.at(k, Kind::MirrorPairs { filling }));
            }
            Route::EachType => {
                for convention in conventions {
                    let symmetry = self.owner_types.chirality_and_order(convention);
                    let sum = self.sums.at(k, Kind::of_primitive(convention, filling, symmetry));
                    self.owner_types.add_each_type(convention, sum);
                }
            }
            Route::General => {
                for root in kinds_of_owner(owner, &mut self.word) {
                    for convention in conventions {
                        self.add_derived(k, &root, convention);
                    }
                }
            }
        }
    }
}

impl KindCollector {
    /// Adds the types that come from a primitive one with k self-intersections.
    fn add_derived(&mut self, k: u32, root: &CurveType, convention: Convention) {
        Selection { convention, ..self.selection }.derive(k, root, &mut |own_k, kind| {
            // A proper power has more self-intersections than its root.
            self.sums.at(own_k, Kind::of_other(kind, own_k == k)).add_type(kind);
        });
    }
}

/// One sum as it is stored. Each list is sorted, and each of its entries ends with a coefficient that
/// is not 0.
#[derive(Serialize, Deserialize)]
pub struct Row {
    self_intersection: u32,
    kind: Kind,
    types: u64,
    /// P, Q, the shift and the coefficient.
    terms: Vec<[i64; 4]>,
    /// The start, the step and the coefficient.
    rays: Vec<[i64; 3]>,
    /// The length and the coefficient.
    points: Vec<[i64; 2]>,
}

/// The entries of a list in a row. Each has the N numbers of its key, and then its coefficient.
fn entries<const N: usize, const M: usize>(sum: &Coefficients<N>) -> Vec<[i64; M]> {
    let entry = |(key, &coefficient): (&[u64; N], &i64)| {
        std::array::from_fn(|place| key.get(place).map_or(coefficient, |n| n.cast_signed()))
    };
    let mut entries = Vec::from_iter(sum.iter().filter(|(_, n)| **n != 0).map(entry));
    entries.sort_unstable();
    entries
}

fn add_entries<const N: usize, const M: usize>(sum: &mut Coefficients<N>, entries: &[[i64; M]]) {
    for entry in entries {
        add_to(sum, std::array::from_fn(|place| entry[place].cast_unsigned()), entry[N]);
    }
}

/// Whether the keys of a list are in order, and all its numbers are within their bounds.
fn are_possible<const M: usize>(entries: &[[i64; M]]) -> bool {
    let is_small = |entry: &[i64; M]| {
        entry[..M - 1].iter().all(|number| (0..=MAX_LENGTH.into()).contains(number))
            && entry[M - 1].unsigned_abs() <= MAX_COUNT
    };
    entries.iter().all(is_small) && entries.is_sorted_by(|x, y| x[..M - 1] < y[..M - 1])
}

impl Additive for SumsByKind {
    type Row = Row;

    fn key(row: &Row) -> impl Ord {
        (row.self_intersection, row.kind)
    }

    fn is_possible(row: &Row, job: Job) -> bool {
        let has_possible_order = match row.kind {
            Kind::MirrorPairs { .. } => true,
            Kind::Others { stabiliser, .. } => matches!(stabiliser, Some(1..=4 | 6)),
        };
        matches!(job, Job::Sums(limit) if row.self_intersection <= limit)
            && has_possible_order
            && row.types <= MAX_COUNT
            && are_possible(&row.terms)
            && are_possible(&row.rays)
            && are_possible(&row.points)
            && row.terms.iter().all(|&[p, q, _, coefficient]| 1 <= p && p <= q && coefficient > 0)
            && row.rays.iter().all(|&[_, step, _]| step > 0)
    }

    fn add(&mut self, row: Row) {
        let sum = self.at(row.self_intersection, row.kind);
        sum.types += row.types;
        add_entries(&mut sum.terms, &row.terms);
        add_entries(&mut sum.rays, &row.rays);
        add_entries(&mut sum.points, &row.points);
    }

    fn rows(&self) -> Vec<Row> {
        let mut rows = Vec::from_iter(self.0.iter().map(|(&(self_intersection, kind), sum)| Row {
            self_intersection,
            kind,
            types: sum.types,
            terms: entries(&sum.terms),
            rays: entries(&sum.rays),
            points: entries(&sum.points),
        }));
        rows.sort_unstable_by_key(|row| (row.self_intersection, row.kind));
        rows
    }
}
