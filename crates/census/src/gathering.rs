//! Joining the parts of a search, each exactly once.

use hashbrown::{HashMap, HashSet};

use crate::part::PARTITION;
use crate::{Census, Convention, Error, Multicurve, Part, Scope, Shard};

/// The parts of one census, added in any order.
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
    /// The number of parts and the partition, once a part has told them.
    division: Option<(u32, u32)>,
    added: HashSet<Shard>,
    types: HashMap<Multicurve, u32>,
}

impl Gathering {
    /// For a census to `limit` self-intersections.
    pub fn new(limit: u32) -> Self {
        Self { limit, division: None, added: HashSet::new(), types: HashMap::new() }
    }

    /// Adds a part.
    ///
    /// # Errors
    /// If it has been added already, or belongs to another search. Then nothing changes.
    pub fn add(&mut self, part: Part) -> Result<(), Error> {
        let Part { limit, shard, partition, types } = part;
        let mismatched = |reason| Err(Error::Mismatched(shard, reason));
        let division = self.division.unwrap_or((shard.count(), partition));
        if limit != self.limit {
            return mismatched(format!("it is of a census to {limit}, not to {}", self.limit));
        }
        if shard.count() != division.0 {
            return mismatched(format!("the parts before it are of {}", division.0));
        }
        if partition != division.1 {
            return mismatched("another version of the program divided the search for it".into());
        }
        if !self.added.insert(shard) {
            return Err(Error::Repeated(shard));
        }
        self.division = Some(division);
        self.types.extend(types.into_iter().map(|(k, curve)| (curve, k)));
        Ok(())
    }

    /// Checks, before the work is spent, that parts which are searched now would join these.
    ///
    /// # Errors
    /// If another version of the program divided the search for these.
    pub fn check_resumable(&self) -> Result<(), Error> {
        match self.division {
            Some((_, partition)) if partition != PARTITION => Err(Error::Outdated),
            _ => Ok(()),
        }
    }

    /// The census under any convention.
    ///
    /// # Errors
    /// If a part is missing.
    pub fn finish(self, convention: Convention, scope: Scope) -> Result<Census, Error> {
        let count = self.division.map_or(1, |(count, _)| count);
        let all = (1..=count).filter_map(|index| Shard::new(index, count).ok());
        let missing: Vec<_> = all.filter(|shard| !self.added.contains(shard)).collect();
        if !missing.is_empty() {
            return Err(Error::Missing(missing));
        }
        Census::derive(self.limit, self.types, convention, scope)
    }
}
