//! Where the types of a census come from, and the memory that they need. A census is not charged.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use counting::freegroup::Orientation;

use super::{Assembly, Census, Filter, Growths, Selection, Total, total};
use crate::memory::{self, Unit};
use crate::{Error, Kind, Monitor};

/// Some selected types. What is asked of them is found once, and then kept.
pub struct Source {
    selection: Selection,
    /// All the shards of a search. Without them the types are searched for.
    shards: Option<Assembly>,
    /// The source of all the types before the filter, if other questions may want those too.
    unfiltered: Option<Rc<RefCell<Source>>>,
    census: Option<Arc<Census>>,
    totals: HashMap<Filter, Vec<Total>>,
}

impl Source {
    /// Types that are to be searched for.
    pub fn search(selection: Selection) -> Self {
        Self { selection, shards: None, unfiltered: None, census: None, totals: HashMap::new() }
    }

    /// Types that are to be picked from an unfiltered source, if there is room for all of its types.
    pub fn picked(selection: Selection, unfiltered: Rc<RefCell<Self>>) -> Self {
        Self { unfiltered: Some(unfiltered), ..Self::search(selection) }
    }

    /// Types that are to come from all the shards of a search.
    pub fn shards(selection: Selection, assembly: Assembly) -> Self {
        Self { shards: Some(assembly), ..Self::search(selection) }
    }

    /// The sum over the types with each self-intersection number. This keeps no type, so it takes
    /// little memory.
    ///
    /// # Errors
    /// If the limit is too great, a shard is missing, or the monitor stops the work.
    pub fn totals(&mut self, monitor: &dyn Monitor) -> Result<Vec<Total>, Error> {
        self.totals_of(self.selection, monitor)
    }

    /// The growth of all curves with each self-intersection number, whatever the filter.
    ///
    /// # Errors
    /// As for [`totals`](Self::totals).
    pub fn growths(&mut self, monitor: &dyn Monitor) -> Result<Growths, Error> {
        if let Some(unfiltered) = &self.unfiltered {
            return unfiltered.borrow_mut().growths(monitor);
        }
        Ok(Growths::of(&self.totals_of(self.selection.with_filter(Filter::default()), monitor)?))
    }

    fn totals_of(
        &mut self,
        selection: Selection,
        monitor: &dyn Monitor,
    ) -> Result<Vec<Total>, Error> {
        if let Some(totals) = self.totals.get(&selection.filter) {
            return Ok(totals.clone());
        }
        let named = |total: census::Total| {
            let types = usize::try_from(total.types).map_err(|_| counting::Error::SumTooLarge)?;
            Ok(Total::new(selection, total.self_intersection, types, total.formula))
        };
        let totals: Result<Vec<_>, Error> = match (&self.census, &mut self.shards) {
            (Some(census), _) if selection == self.selection => {
                selection.range().map(|k| total(census, k, monitor)).collect()
            }
            (_, Some(shards)) => {
                shards.totals(selection, monitor)?.into_iter().map(named).collect()
            }
            (_, None) => {
                census::search_totals(selection, monitor)?.into_iter().map(named).collect()
            }
        };
        Ok(self.totals.entry(selection.filter).or_insert(totals?).clone())
    }

    /// The types themselves.
    ///
    /// # Errors
    /// As for [`totals`](Self::totals), or if they would not fit in memory.
    pub fn census(&mut self, monitor: &dyn Monitor) -> Result<Arc<Census>, Error> {
        if let Some(census) = &self.census {
            return Ok(census.clone());
        }
        require_memory_for_types(self.selection, false)?;
        let Selection { least, filter, .. } = self.selection;
        let all =
            self.unfiltered.as_ref().map(|unfiltered| unfiltered.borrow_mut().census(monitor));
        let census = match (all, &mut self.shards) {
            (Some(Ok(all)), _) => all.narrowed(least, filter, monitor)?,
            (Some(Err(error)), _) if error.kind() != Kind::Memory => return Err(error),
            (_, Some(shards)) => shards.types(monitor)?,
            (_, None) => Census::search(self.selection, monitor)?,
        };
        Ok(self.census.insert(census.into()).clone())
    }
}

/// Refuses a census whose types could not be held, alone or in their classes, before the search.
///
/// # Errors
/// If its limit is too great for the search or the memory.
pub fn require_memory_for_types(selection: Selection, in_classes: bool) -> Result<(), Error> {
    let unit = if in_classes { Unit::ClassifiedType } else { Unit::Type };
    memory::require(about_how_many_selected(selection)?, unit)
}

/// An estimate of the number of selected types, unless the limit is too great for the search.
pub(super) fn about_how_many_selected(selection: Selection) -> Result<u64, Error> {
    let Selection { limit, convention, filter, .. } = selection;
    super::check_limit(limit)?;
    let orientations = if convention.orientation() == Orientation::Oriented { 2 } else { 1 };
    let mirror_images = if convention.allows_mirror() { 2 } else { 1 };
    let types = about_how_many_types(limit) * orientations / mirror_images;
    // Symmetric types are rare, but more than the root of all. About a fifth do not fill.
    let is_symmetric = filter.chiral == Some(false) || filter.stabiliser.is_some_and(|n| n != 1);
    Ok(match filter.filling {
        _ if is_symmetric => types.isqrt(),
        Some(false) => types / 5,
        _ => types,
    })
}

/// There are 9.2 million unoriented types up to K = 25, and half as many again with each step.
pub(crate) fn about_how_many_types(limit: u32) -> u64 {
    let fewer = (limit..25).fold(9_200_000, |types, _| types / 3 * 2);
    (25..limit).fold(fewer, |types, _| types / 2 * 3)
}
