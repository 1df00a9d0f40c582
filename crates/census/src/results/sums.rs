//! The sum of the formulas of each self-intersection number, with no memory of the types.

use counting::freegroup::{Letter, Orientation};

use crate::parts::runs::PackedRow;
use crate::results::found::{curve_of, kind_of, kinds_of_owner};
use crate::results::owner_types::{OwnerTypes, Route, is_filling};
use crate::results::partial_sum::PartialSum;
use crate::results::shortest::Shortest;
use crate::search::division::Division;
use crate::search::owners::{Collector, Owner, Search};
use crate::selection::Selection;
use crate::{CurveType, Error, Formula, MAX_SELF_INTERSECTION, Monitor, Shard};
use crate::{check_limit, workers};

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
/// If the limit is past [`MAX_SELF_INTERSECTION`], or so great that a sum would be too large for a
/// [`Formula`], which is known before the search. Or if the monitor stops the work.
pub fn search_totals(selection: Selection, monitor: &dyn Monitor) -> Result<Vec<Total>, Error> {
    check_summable(selection)?;
    let division = Division::new(selection.limit)?;
    let start = || Search::new(division, monitor, Sums::new(selection));
    let searches =
        workers::share(&division.units(Shard::WHOLE), monitor, start, Search::search_unit)?;
    Sums::totals(selection, searches.into_iter().map(|search| search.collector))
}

/// Refuses a search whose sums would pass the limit on the coefficients of a [`Formula`].
///
/// At k = 36 a type adds 28 to the coefficients on average, and each further k multiplies their sum by
/// a little over 1.4. The bounds here come from that. The types that have a symmetry or do not fill
/// stay far below the limit.
///
/// # Errors
/// If they would, or the limit is past [`MAX_SELF_INTERSECTION`].
pub fn check_summable(selection: Selection) -> Result<(), Error> {
    check_limit(selection.limit)?;
    let greatest = match selection.convention.orientation() {
        _ if !selection.filter.passes_asymmetric(true) => MAX_SELF_INTERSECTION,
        Orientation::Oriented => 41,
        Orientation::Unoriented => 43,
    };
    if selection.limit > greatest {
        return Err(Error::SumsTooFar(selection.limit, greatest));
    }
    Ok(())
}

/// One thread's sums for each self-intersection number.
#[derive(Debug)]
pub(crate) struct Sums {
    selection: Selection,
    /// The types that every convention counts alike, before the convention is applied.
    mirror_pairs: Vec<PartialSum>,
    /// The rest, under the convention.
    others: Vec<PartialSum>,
    /// Buffers for one owner, or one stored type.
    owner_types: OwnerTypes,
    shortest: Shortest,
    word: Vec<Letter>,
}

impl Sums {
    pub(crate) fn new(selection: Selection) -> Self {
        let others = vec![PartialSum::default(); selection.limit as usize + 1];
        let mirror_pairs = others.clone();
        Self {
            selection,
            mirror_pairs,
            others,
            owner_types: OwnerTypes::default(),
            shortest: Shortest::default(),
            word: Vec::new(),
        }
    }

    /// Adds the selected types that come from a stored one. A census has the mirror image of each of
    /// its types, so a pair that shares a formula is added when its lesser type comes.
    pub(crate) fn add_row(&mut self, row: &PackedRow) {
        let (selection, k) = (self.selection, row.unpack(&mut self.word));
        if !selection.draws_on(k) {
            return;
        }
        let is_lesser = self.shortest.is_lesser_of_mirror_pair(&self.word);
        match is_lesser.filter(|_| !selection.takes_powers_of(k)) {
            None => self.add_kind(k, &kind_of(&curve_of(&self.word))),
            Some(true) => {
                if selection.filter.passes_asymmetric(self.owner_types.walk_stored(&self.word)) {
                    self.owner_types.add_mirror_pair(&mut self.mirror_pairs[k as usize]);
                }
            }
            Some(false) => {}
        }
    }

    /// Adds the selected types that come from a primitive one with k self-intersections.
    pub(crate) fn add_kind(&mut self, k: u32, root: &CurveType) {
        self.selection.derive(k, root, &mut |k, kind| self.others[k as usize].add_type(kind));
    }

    /// Joins the sums of all threads.
    pub(crate) fn totals(
        selection: Selection,
        shares: impl IntoIterator<Item = Self>,
    ) -> Result<Vec<Total>, Error> {
        let shares = Vec::from_iter(shares);
        totals_of(selection, |k, sum| {
            for share in &shares {
                sum.absorb_mirror_pairs(&share.mirror_pairs[k as usize], selection.convention);
                sum.absorb(&share.others[k as usize]);
            }
        })
    }
}

/// The total of each selected k. `add_essential` adds the essential types with that k to a sum, and
/// the peripheral ones are added here.
pub(crate) fn totals_of(
    selection: Selection,
    add_essential: impl Fn(u32, &mut PartialSum),
) -> Result<Vec<Total>, Error> {
    let mut sums = vec![PartialSum::default(); selection.limit as usize + 1];
    selection.derive_peripheral(&mut |k, kind| sums[k as usize].add_type(kind));
    let total = |(k, mut sum): (u32, PartialSum)| {
        add_essential(k, &mut sum);
        sum.total(k)
    };
    (0..).zip(sums).filter(|&(k, _)| k >= selection.least).map(total).collect()
}

impl Collector for Sums {
    fn collect(&mut self, owner: Owner<'_>) {
        let (selection, k) = (self.selection, owner.self_intersection);
        if !selection.draws_on(k) {
            return;
        }
        let filling = is_filling(owner.passages);
        match self.owner_types.route(owner, selection) {
            Route::MirrorPair if selection.filter.passes_asymmetric(filling) => {
                self.owner_types.add_mirror_pair(&mut self.mirror_pairs[k as usize]);
            }
            Route::MirrorPair => {}
            Route::EachType => {
                let (chiral, order) = self.owner_types.chirality_and_order(selection.convention);
                if selection.filter.admits(filling, chiral, Some(order)) {
                    let sum = &mut self.others[k as usize];
                    self.owner_types.add_each_type(selection.convention, sum);
                }
            }
            Route::General => {
                kinds_of_owner(owner, &mut self.word).for_each(|kind| self.add_kind(k, &kind));
            }
        }
    }
}
