//! Searching for the canonical curves themselves, on all threads.

use std::sync::{Mutex, PoisonError};

use counting::freegroup::Letter;

use crate::parts::runs::PackedRow;
use crate::results::found::{curve_of, kind_of, kinds_of_owner};
use crate::results::likeness::Likenesses;
use crate::results::list::CurveLists;
use crate::results::owner_types::{OwnerTypes, is_filling};
use crate::results::shortest::Spelling;
use crate::search::division::{Division, Partition};
use crate::search::overlapping;
use crate::search::owners::{Collector, Owner, Search};
use crate::search::reading::Symmetry;
use crate::selection::Selection;
use crate::{Census, CurveType, Monitor, Shard, Stopped, workers};

/// The canonical curves of some selected types, in no order.
#[derive(Debug)]
pub(crate) struct TypeLister<'a> {
    selection: Selection,
    /// Where the trees of the owners are numbered, if they are.
    likenesses: Option<&'a Likenesses>,
    lists: CurveLists,
    /// Buffers for one owner.
    owner_types: OwnerTypes,
    word: Vec<Letter>,
}

impl TypeLister<'_> {
    pub(crate) fn new(selection: Selection) -> Self {
        Self {
            selection,
            likenesses: None,
            lists: CurveLists::default(),
            owner_types: OwnerTypes::default(),
            word: Vec::new(),
        }
    }

    /// Adds the selected types that come from a stored one.
    pub(crate) fn add_row(&mut self, row: &PackedRow) {
        let k = row.unpack(&mut self.word);
        if self.selection == Selection::as_found(self.selection.limit) {
            self.lists.push_word(k, self.word.iter().copied(), None);
        } else if self.selection.draws_on(k) {
            self.add_kind(k, &kind_of(&curve_of(&self.word)));
        }
    }

    fn add_kind(&mut self, k: u32, root: &CurveType) {
        self.selection.derive(k, root, &mut |k, kind| self.lists.push(k, kind.canonical()));
    }

    /// Joins the listings of all threads.
    pub(crate) fn census(selection: Selection, shares: Vec<Self>) -> Census {
        let mut lists = CurveLists::default();
        shares.into_iter().for_each(|mut share| lists.append(&mut share.lists));
        Census::from_essential(selection, lists)
    }
}

impl Collector for TypeLister<'_> {
    fn collect(&mut self, owner: Owner<'_>) {
        let (selection, k) = (self.selection, owner.self_intersection);
        if !selection.draws_on(k) {
            return;
        }
        if owner.symmetry == Symmetry::Symmetric || selection.takes_powers_of(k) {
            kinds_of_owner(owner, &mut self.word).for_each(|kind| self.add_kind(k, &kind));
        } else if selection.filter.passes_asymmetric(is_filling(owner.passages)) {
            let take = |canonical: Spelling<'_>, likeness| {
                self.lists.push_word(k, canonical.letters(), likeness);
            };
            self.owner_types.for_each_type(
                owner.passages,
                selection.convention,
                self.likenesses,
                take,
            );
        }
    }
}

/// The lists to which every thread hands what it has found, after each unit.
#[derive(Default)]
struct SharedLists(Mutex<CurveLists>);

impl SharedLists {
    fn append(&self, found: &mut CurveLists) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).append(found);
    }

    fn into_lists(self) -> CurveLists {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The selected types that come from those which one shard owns, in no order.
pub(crate) fn search_owned(
    division: Division,
    shard: Shard,
    selection: Selection,
    likenesses: Option<&Likenesses>,
    monitor: &dyn Monitor,
) -> Result<CurveLists, Stopped> {
    let all = SharedLists::default();
    let start =
        || Search::new(division, monitor, TypeLister { likenesses, ..TypeLister::new(selection) });
    workers::share(&division.units(shard), monitor, start, |search, unit| {
        search.search_unit(unit)?;
        all.append(&mut search.collector.lists);
        Ok(())
    })?;
    Ok(all.into_lists())
}

/// The types that one shard finds in [`Partition::Overlapping`], in no order and with repeats.
fn search_overlapping(
    division: Division,
    shard: Shard,
    monitor: &dyn Monitor,
) -> Result<CurveLists, Stopped> {
    let all = SharedLists::default();
    workers::share(&division.units(shard), monitor, CurveLists::default, |found, unit| {
        overlapping::search_unit(unit, division, monitor, found)?;
        all.append(found);
        Ok(())
    })?;
    Ok(all.into_lists())
}

/// The types of one shard, in order and each once.
pub(crate) fn search_part(
    division: Division,
    shard: Shard,
    monitor: &dyn Monitor,
) -> Result<CurveLists, Stopped> {
    let selection = Selection::as_found(division.limit.cast_unsigned());
    let found = match division.partition {
        Partition::Disjoint => search_owned(division, shard, selection, None, monitor)?,
        Partition::Overlapping => search_overlapping(division, shard, monitor)?,
    };
    Ok(found.sorted())
}
