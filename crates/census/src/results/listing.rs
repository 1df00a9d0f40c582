//! Searching for the canonical curves themselves, on all threads.

use std::sync::{Mutex, PoisonError};

use counting::freegroup::Letter;

use crate::results::found::{FoundType, kinds_of_owner};
use crate::results::list::CurveLists;
use crate::search::division::{Division, Partition};
use crate::search::overlapping;
use crate::search::owners::{Collector, Owner, Search};
use crate::selection::Selection;
use crate::{Census, CurveType, Monitor, Shard, Stopped, workers};

/// The canonical curves of some selected types, in no order.
#[derive(Debug)]
pub(crate) struct TypeLister {
    selection: Selection,
    lists: CurveLists,
    /// A buffer for the word of an owner.
    word: Vec<Letter>,
}

impl TypeLister {
    pub(crate) fn new(selection: Selection) -> Self {
        Self { selection, lists: CurveLists::default(), word: Vec::new() }
    }

    /// Adds the selected types that come from a found one.
    pub(crate) fn add(&mut self, found: &FoundType) {
        let FoundType { self_intersection: k, canonical } = found;
        if self.selection == Selection::as_found(self.selection.limit) {
            self.lists.push(*k, canonical);
        } else if self.selection.draws_on(*k) {
            self.add_kind(*k, &found.kind());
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

impl Collector for TypeLister {
    fn collect(&mut self, owner: Owner<'_>) {
        let k = owner.self_intersection;
        if self.selection.draws_on(k) {
            kinds_of_owner(owner, &mut self.word).for_each(|kind| self.add_kind(k, &kind));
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
    monitor: &dyn Monitor,
) -> Result<CurveLists, Stopped> {
    let all = SharedLists::default();
    let start = || Search::new(division, monitor, TypeLister::new(selection));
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

/// The types of one part, in order and each once.
pub(crate) fn search_part(
    division: Division,
    shard: Shard,
    monitor: &dyn Monitor,
) -> Result<CurveLists, Stopped> {
    let selection = Selection::as_found(division.limit.cast_unsigned());
    let found = match division.partition {
        Partition::Disjoint => search_owned(division, shard, selection, monitor)?,
        Partition::Overlapping => search_overlapping(division, shard, monitor)?,
    };
    Ok(found.sorted())
}
