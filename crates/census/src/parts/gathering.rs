//! Joining the shards of a search in memory, each exactly once.

use crate::parts::label::Job;
use crate::parts::roll::Roll;
use crate::results::list::CurveLists;
use crate::results::listing::TypeLister;
use crate::search::division::Partition;
use crate::selection::Selection;
use crate::{Census, Convention, Error, Monitor, Part, Scope, Shard, check_limit, workers};

/// The shards of one census, added in any order.
///
/// ```
/// use census::{Convention, Gathering, Part, Scope, Shard, freegroup::Unlimited};
///
/// let mut gathering = Gathering::new(4);
/// for index in 1..=3 {
///     let mut file = Vec::new();
///     Part::search(4, Shard::new(index, 3)?, &Unlimited)?.write(&mut file)?;
///     gathering.add(Part::read(&file[..])?)?;
/// }
/// assert_eq!(gathering.finish(Convention::default(), Scope::Primitive)?.types(4).len(), 33);
/// # Ok::<(), census::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gathering {
    limit: u32,
    roll: Roll,
    /// The types of all shards so far, in no order and perhaps with repeats.
    types: CurveLists,
}

impl Gathering {
    /// An empty gathering, for a census to `limit` self-intersections.
    pub fn new(limit: u32) -> Self {
        Self { limit, roll: Roll::new(Job::Types(limit)), types: CurveLists::default() }
    }

    /// Adds a shard.
    ///
    /// # Errors
    /// If it has been added already, or belongs to another search. Then nothing changes.
    pub fn add(&mut self, mut part: Part) -> Result<(), Error> {
        self.roll.enter(part.label())?;
        self.types.append(&mut part.types);
        Ok(())
    }

    /// Checks, before the work is spent, that shards from [`Part::search`] would join these.
    ///
    /// # Errors
    /// If another version of the program divided the search for these. [`Gathering::search`] may still
    /// be able to finish it.
    pub fn check_resumable(&self) -> Result<(), Error> {
        if self.roll.partition()? == Partition::CURRENT { Ok(()) } else { Err(Error::Outdated) }
    }

    /// Searches a shard that joins these, also if an earlier release began the search.
    ///
    /// # Errors
    /// As [`Part::search`], or if this version cannot divide the search as it was divided for these.
    pub fn search(&self, shard: Shard, monitor: &dyn Monitor) -> Result<Part, Error> {
        Part::search_in(self.roll.partition()?, self.limit, shard, monitor)
    }

    /// The census under any convention.
    ///
    /// # Errors
    /// If a shard is missing, or two that should be disjoint are not.
    pub fn finish(self, convention: Convention, scope: Scope) -> Result<Census, Error> {
        self.roll.check_complete()?;
        check_limit(self.limit)?;
        let selection = Selection::up_to(self.limit, convention, scope);
        let (with_repeats, types) = (self.types.total(), self.types.sorted());
        if self.roll.are_disjoint() && types.total() < with_repeats {
            return Err(Error::Overlap);
        }
        let found = types.rows().map(Ok);
        let listings =
            workers::share_stream(found, || TypeLister::new(selection), TypeLister::add_row)?;
        Ok(TypeLister::census(selection, listings))
    }
}
